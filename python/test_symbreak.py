import os
import signal
import threading
import unittest

import z3

import symbreak


def pigeons(count, holes):
    """z3 alone does not refute 16 of them in 15 holes."""
    places = [[z3.Bool(f"pigeon {p} in {h}") for h in range(holes)] for p in range(count)]
    solver = z3.Solver()
    solver.add([z3.Or(row) for row in places])
    solver.add([z3.Not(z3.And(a[h], b[h])) for a in places for b in places if a is not b for h in range(holes)])
    return solver


def ruler(marks):
    """With 14 marks, nobody proves the shortest soon."""
    at = z3.IntVector("mark", marks)
    optimiser = z3.Optimize()
    optimiser.add(at[0] == 0, at[-1] < 999, *(a < b for a, b in zip(at, at[1:])))
    optimiser.add(z3.Distinct([at[j] - at[i] for j in range(marks) for i in range(j)]))
    optimiser.minimize(at[-1])
    return optimiser, at[-1]


class CheckTest(unittest.TestCase):
    def assert_model(self, solver, model):
        self.assertIsInstance(model, z3.ModelRef)
        for formula in solver.assertions():
            self.assertTrue(z3.is_true(model.eval(formula, model_completion=True)), f"{formula} in {model}")

    def test_it_refutes_what_z3_cannot(self):
        result = symbreak.check(pigeons(16, 15), timeout=60, options=["--jobs=2"])
        self.assertEqual(result, z3.unsat)
        self.assertRaises(z3.Z3Exception, result.model)

    def test_a_model_of_every_kind_is_real_and_the_solver_is_as_it_was(self):
        colour, (red, green, blue) = z3.EnumSort("Colour", ["red", "green", "blue"])
        pair = z3.Datatype("Pair")
        pair.declare("pair", ("first", z3.IntSort()), ("second", colour))
        pair = pair.create()
        person = z3.DeclareSort("Person")
        ann, bob = z3.Consts("ann bob", person)
        shirt = z3.Function("shirt", person, colour)
        cost = z3.Function("cost", z3.IntSort(), colour, z3.RealSort())
        table = z3.Array("table", z3.IntSort(), z3.BitVecSort(8))
        x, word, both = z3.Int("x; é"), z3.String("word"), z3.Const("both", pair)
        solver = z3.Solver()
        solver.add(shirt(ann) != shirt(bob), shirt(ann) == blue, cost(x, red) * 3 == 1, cost(-2, green) < -5)
        solver.push()
        solver.add(table[x] == 7, table[2] == 9, x < -4, word == z3.StringVal('a "b" )'), both == pair.pair(x, green))
        before = solver.sexpr()
        answer, model = symbreak.check(solver)
        self.assertEqual(answer, z3.sat)
        self.assert_model(solver, model)
        self.assertLess(model[x].as_long(), -4)
        self.assertEqual((solver.sexpr(), solver.num_scopes()), (before, 1))

    def test_objectives_soft_constraints_and_assumptions(self):
        optimiser, length = ruler(6)
        optimiser.set(timeout=60_000)
        extra = z3.Bool("extra")
        optimiser.add_soft(extra)
        self.assertEqual(symbreak.check(optimiser).model()[length].as_long(), 17)
        model = symbreak.check(optimiser, length > 20).model()
        self.assertEqual((model[length].as_long(), bool(model[extra])), (21, True))

    def test_a_timeout_gives_the_best_solution(self):
        optimiser, _ = ruler(14)
        # Without --jobs a busy machine runs only z3, and on a slow one the first solution needs longer.
        for seconds in 3, 10, 40:
            answer, model = symbreak.check(optimiser, timeout=seconds, options=["--jobs=2"])
            if model is not None:
                break
        self.assertEqual(answer, z3.unknown)
        self.assert_model(optimiser, model)

    def test_a_tracked_assertion_holds(self):
        x = z3.Int("x")
        for solver in z3.Solver(), z3.Optimize():
            solver.add(x < 0, z3.Implies(z3.Bool("untracked"), x > 5))
            self.assertEqual(symbreak.check(solver), z3.sat)
            solver.assert_and_track(x > 0, "tracked")
            self.assertEqual(symbreak.check(solver), z3.unsat)

    def test_ctrl_c_interrupts(self):
        previous = signal.signal(signal.SIGINT, signal.default_int_handler)
        self.addCleanup(signal.signal, signal.SIGINT, previous)
        optimiser, _ = ruler(14)
        threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
        self.assertRaises(KeyboardInterrupt, symbreak.check, optimiser)
        self.assertRaises(ChildProcessError, os.wait)

    def test_a_wrong_option_is_named(self):
        with self.assertRaisesRegex(symbreak.SymbreakError, "--no-such"):
            symbreak.check(z3.Solver(), options=["--no-such"])
