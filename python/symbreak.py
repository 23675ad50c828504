"""Races a Z3Py `Solver` or `Optimize` with symbreak.

    answer, model = symbreak.check(solver, timeout=60)

The query travels as SMT-LIB text to the `symbreak` command, and its model comes back as a Z3Py model.
"""

from __future__ import annotations

import os
import re
import shutil
import signal
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import z3

__all__ = ["Result", "SymbreakError", "check"]

_TOKEN = re.compile(r';[^\n]*|\|(?:\\\||[^|])*\||"(?:""|[^"])*"|[()]|[^\s()|";]+')
_ANSWERS = {"sat": z3.Z3_L_TRUE, "unsat": z3.Z3_L_FALSE, "unknown": z3.Z3_L_UNDEF}


class SymbreakError(z3.Z3Exception):  # type: ignore[misc]
    """The command is missing, or has refused the query or an option."""


class Result(z3.CheckSatResult):  # type: ignore[misc]
    """Equal to `z3.sat`, `z3.unsat` or `z3.unknown`. It also unpacks into that answer and the model, or None."""

    def __init__(self, answer: int, model: z3.ModelRef | None) -> None:
        super().__init__(answer)
        self._model = model

    def model(self) -> z3.ModelRef:
        """After `unknown`, an `Optimize` may have its best solution so far."""
        if self._model is None:
            raise z3.Z3Exception("model is not available")
        return self._model

    def __iter__(self) -> Iterator[Any]:
        return iter((z3.CheckSatResult(self.r), self._model))


def check(
    solver: z3.Solver | z3.Optimize, *assumptions: z3.BoolRef, timeout: float | None = None, options: Sequence[str] = ()
) -> Result:
    """Answers as `solver.check(*assumptions)` would. The timeout is in seconds, and the options are the command's."""
    optimises = isinstance(solver, z3.Optimize)
    if not optimises and not isinstance(solver, z3.Solver):
        raise TypeError(f"expected a z3.Solver or a z3.Optimize, not {type(solver).__name__}")
    assumed = [one for given in assumptions for one in (given if isinstance(given, (list, tuple)) else [given])]
    formulas = [*solver.assertions(), *assumed]
    # The text of a solver that has been used may hold notes of z3's own, and a new one's has none.
    fresh = z3.Solver(ctx=solver.ctx)
    fresh.add(assumed if optimises else formulas)
    script = _merged(solver.sexpr(), fresh.sexpr()) if optimises else fresh.sexpr()
    limit = [] if timeout is None else [f"--timeout={timeout}"]
    answer, definitions = _run(script + "(check-sat)\n(get-model)\n", [*limit, *options])
    if definitions is None or (answer == "unknown" and not (optimises and solver.objectives())):
        return Result(_ANSWERS["unknown" if answer == "sat" else answer], None)
    applications = _applications([*formulas, *(solver.objectives() if optimises else [])])
    model = _model(definitions, applications, solver.ctx)
    if answer == "unknown" and any(z3.is_false(model.eval(formula, model_completion=True)) for formula in formulas):
        return Result(_ANSWERS[answer], None)
    if _breaks_tracked_assertion(solver, model, applications):
        own = _copy(solver)
        if timeout is not None and own is not solver:
            own.set(timeout=int(1000 * timeout))
        verdict = own.check(*assumed)
        return Result(verdict.r, own.model() if verdict == z3.sat else None)
    return Result(_ANSWERS[answer], model)


def _command() -> str:
    beside = Path(__file__).resolve().parent.parent / "hybrid-runner" / "symbreak"
    found = str(beside) if beside.is_file() else shutil.which("symbreak")
    if found is None:
        raise SymbreakError("there is no symbreak command on PATH, and none in the folder that this module came with")
    return found


def _run(script: str, options: Sequence[str]) -> tuple[str, list[str] | None]:
    """The answer, and the definitions of the model if there is one."""
    # In a session of its own, Ctrl-C reaches only us, and we end all its processes.
    pipe = subprocess.PIPE
    with subprocess.Popen([_command(), *options], stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True) as run:
        try:
            out, err = (text.decode(errors="replace") for text in run.communicate(script.encode()))
        except BaseException:
            with suppress(ProcessLookupError):
                os.killpg(run.pid, signal.SIGKILL)
            run.wait()
            raise
    replies = _members(out)
    if not replies or replies[0] not in _ANSWERS:
        raise SymbreakError(f"symbreak gave no answer: {replies[0] if replies else err.strip()}")
    if len(replies) < 2 or replies[1].startswith("(error"):
        return replies[0], None
    return replies[0], [member for member in _members(replies[1][1:-1]) if member.startswith("(")]


def _members(text: str) -> list[str]:
    """The whole S-expressions in a text."""
    members, depth, start = [], 0, 0
    for token in _TOKEN.finditer(text):
        start = token.start() if depth == 0 else start
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if depth == 0 and not token[0].startswith(";"):
            members.append(text[start:token.end()])
    return members


def _merged(script: str, more: str) -> str:
    """The commands of both without a check, and without declaring a name twice."""
    own = [command for command in _members(script) if command != "(check-sat)"]
    known = {command for command in own if not command.startswith("(assert")}
    return "\n".join([*own, *(command for command in _members(more) if command not in known), ""])


def _applications(roots: Sequence[z3.ExprRef]) -> list[tuple[z3.ExprRef, bool]]:
    """Each constant and each call of a declared function, and whether it is outside all quantifiers."""
    found, seen, pending = [], set(), [(root, True) for root in roots]
    while pending:
        term, ground = pending.pop()
        if term.get_id() not in seen and not z3.is_var(term):
            seen.add(term.get_id())
            pending += [(child, ground and not z3.is_quantifier(term)) for child in term.children()]
            if z3.is_app(term) and term.decl().kind() == z3.Z3_OP_UNINTERPRETED:
                found.append((term, ground))
    return found


def _sorts(declarations: Sequence[z3.FuncDeclRef]) -> dict[str, z3.SortRef]:
    """The declared sorts and datatypes in some signatures, by name."""
    found = {}
    pending = [sort for one in declarations for sort in (one.range(), *map(one.domain, range(one.arity())))]
    while pending:
        sort = pending.pop()
        if sort.kind() == z3.Z3_ARRAY_SORT:
            pending += [sort.domain(), sort.range()]
        elif sort.kind() in (z3.Z3_UNINTERPRETED_SORT, z3.Z3_DATATYPE_SORT) and sort.name() not in found:
            found[sort.name()] = sort
            pending += [field.range() for field in _members_of(sort)]
    return found


def _members_of(sort: z3.SortRef) -> list[z3.FuncDeclRef]:
    """The constructors and selectors of a datatype."""
    count = sort.num_constructors() if sort.kind() == z3.Z3_DATATYPE_SORT else 0
    constructors = [sort.constructor(i) for i in range(count)]
    return constructors + [sort.accessor(i, j) for i, one in enumerate(constructors) for j in range(one.arity())]


def _model(commands: Sequence[str], applications: Sequence[tuple[z3.ExprRef, bool]], ctx: z3.Context) -> z3.ModelRef:
    """z3 parses each definition as an equation. A name that it declares again is the caller's own function."""
    own = list({term.decl().get_id(): term.decl() for term, _ in applications}.values())
    sorts = _sorts(own)
    parts = [_members(command[1:-1]) for command in commands]
    defined = [part[1:] for part in parts if part[0] == "define-fun"]
    elements = [part for part in parts if part[0] == "declare-fun"]
    text = [f"(declare-fun {name} () {sort})" for _, name, _, sort in elements]
    equations = [f"(assert (= {name} {name}))" for _, name, _, _ in elements]
    for name, parameters, sort, body in defined:
        variables = [_members(parameter[1:-1]) for parameter in _members(parameters[1:-1])]
        text.append(f"(declare-fun {name} ({' '.join(sort for _, sort in variables)}) {sort})")
        head = f"({name} {' '.join(name for name, _ in variables)})" if variables else f"(as {name} {sort})"
        # A model numbers its variables from the first argument, and a quantifier from its last variable.
        binder = " ".join(f"({name} {sort})" for name, sort in reversed(variables))
        equations.append(f"(assert (forall ({binder}) (= {head} {body})))" if binder else f"(assert (= {head} {body}))")
    members = {member.name(): member for sort in sorts.values() for member in _members_of(sort)}
    try:
        parsed = list(z3.parse_smt2_string("".join(text + equations), sorts=sorts, ctx=ctx))
    except z3.Z3Exception:
        # Older versions do not know a datatype's members from its sort.
        parsed = list(z3.parse_smt2_string("".join(text + equations), sorts=sorts, decls=members, ctx=ctx))
    values = _element_values([equation.arg(0) for equation in parsed[: len(elements)]], ctx)
    by_spelling = {one.sexpr(): one for one in own}
    model = z3.ModelRef(z3.Z3_mk_model(ctx.ref()), ctx)
    for equation in parsed[len(elements):]:
        application, meaning = (equation.body() if z3.is_quantifier(equation) else equation).children()
        function = by_spelling.get(application.decl().sexpr(), application.decl())
        meaning = z3.substitute(meaning, *values) if values else meaning
        if function.arity() == 0:
            value = z3.simplify(meaning)
            z3.Z3_add_const_interp(ctx.ref(), model.model, function.ast, value.as_ast())
        else:
            z3.Z3_add_func_interp(ctx.ref(), model.model, function.ast, meaning.as_ast())
    return model


def _element_values(elements: Sequence[z3.ExprRef], ctx: z3.Context) -> list[tuple[z3.ExprRef, z3.ExprRef]]:
    """Only a solver can make values of a declared sort."""
    if not elements:
        return []
    maker = z3.Solver(ctx=ctx)
    for sort in {element.sort() for element in elements}:
        maker.add(z3.Distinct(z3.FreshConst(sort), *(element for element in elements if element.sort() == sort)))
    maker.check()
    return [(element, maker.model().eval(element, model_completion=True)) for element in elements]


def _copy(solver: z3.Solver | z3.Optimize) -> z3.Solver | z3.Optimize:
    """The solver itself where z3 cannot copy it: inside a scope, or an `Optimize`."""
    try:
        return solver.__deepcopy__() if isinstance(solver, z3.Solver) and solver.num_scopes() == 0 else solver
    except z3.Z3Exception:
        return solver


def _breaks_tracked_assertion(
    solver: z3.Solver | z3.Optimize, model: z3.ModelRef, applications: Sequence[tuple[z3.ExprRef, bool]]
) -> bool:
    """z3 shows a tracked assertion as a mere implication, so only z3 can tell whether its name must be true."""
    names = [one.arg(0) for one in solver.assertions() if z3.is_implies(one) and z3.is_const(one.arg(0))]
    denied = [z3.Not(name) for name in names if not z3.is_true(model.eval(name))]
    if not denied:
        return False
    ground_terms = (term for term, ground in applications if ground)
    terms = (term for term in ground_terms if z3.is_bool(term) or z3.is_arith(term) or z3.is_bv(term))
    pins = [term == model.eval(term, model_completion=True) for term in terms]
    return bool(_copy(solver).check(*denied, *pins) != z3.sat)
