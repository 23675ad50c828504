"""Textbook finite-domain models, spelt as Z3Py's `sexpr()` would write them."""

import random
from collections.abc import Callable, Iterable
from itertools import combinations, product

Term = str | int


def call(operator: str, arguments: Iterable[Term]) -> str:
    words = (f"(- {-word})" if isinstance(word, int) and word < 0 else str(word) for word in arguments)
    return f"({operator} {' '.join(words)})"


def op(operator: str, *arguments: Term) -> str:
    return call(operator, arguments)


def count(conditions: Iterable[str]) -> str:
    return call("+", (op("ite", condition, 1, 0) for condition in conditions))


def distance(a: Term, b: Term) -> str:
    return op("ite", op(">=", op("-", a, b), 0), op("-", a, b), op("-", b, a))


class Model:
    def __init__(self, seed: int) -> None:
        self.chance = random.Random(seed)
        self.lines: list[str] = []

    def declare(self, name: str, sort: str = "Bool", parameters: str = "") -> str:
        self.lines.append(f"(declare-fun {name} ({parameters}) {sort})")
        return name

    def integer(self, name: str, low: int, high: int | None = None) -> str:
        self.declare(name, "Int")
        self.add(op(">=", name, low) if high is None else op("and", op(">=", name, low), op("<=", name, high)))
        return name

    def add(self, *formulas: str) -> None:
        self.lines += (op("assert", formula) for formula in formulas)

    def minimise(self, cost: str) -> None:
        self.lines.append(op("minimize", cost))

    def text(self) -> str:
        objectives = ["(get-objectives)"] if self.lines[-1].startswith("(minimize") else []
        return "\n".join([*self.lines, "(check-sat)", *objectives, ""])


def golfers(m: Model, groups: int = 5, size: int = 4, weeks: int = 3) -> None:
    players = range(groups * size)
    group = [[m.integer(f"g_{w}_{p}", 1, groups) for p in players] for w in range(weeks)]
    for week, g in product(group, range(1, groups + 1)):
        m.add(op("=", count(op("=", x, g) for x in week), size))
    for p, q in combinations(players, 2):
        m.add(op("<=", count(op("=", week[p], week[q]) for week in group), 1))


def tournament(m: Model, teams: int = 8) -> None:
    weeks, periods = range(teams - 1), range(teams // 2)
    slot = {(w, p, s): m.integer(f"t_{w}_{p}_{s}", 1, teams) for w in weeks for p in periods for s in (0, 1)}
    m.add(*(call("distinct", (slot[w, p, s] for p in periods for s in (0, 1))) for w in weeks))
    m.add(*(op("<", slot[w, p, 0], slot[w, p, 1]) for w in weeks for p in periods))
    m.add(call("distinct", (op("+", op("*", teams, slot[w, p, 0]), slot[w, p, 1]) for w in weeks for p in periods)))
    for p, team in product(periods, range(1, teams + 1)):
        m.add(op("<=", count(op("=", slot[w, p, s], team) for w in weeks for s in (0, 1)), 2))


def magic_square(m: Model, n: int = 6) -> None:
    rows = [[m.integer(f"c_{i}_{j}", 1, n * n) for j in range(n)] for i in range(n)]
    m.add(call("distinct", (cell for row in rows for cell in row)))
    diagonals = [[rows[i][i] for i in range(n)], [rows[i][n - 1 - i] for i in range(n)]]
    m.add(*(op("=", call("+", line), n * (n * n + 1) // 2) for line in (*rows, *zip(*rows), *diagonals)))


def golomb_ruler(m: Model, n: int = 8) -> None:
    marks = [m.integer(f"mark_{i}", 0, n * n) for i in range(n)]
    m.add(op("=", marks[0], 0), *(op("<", a, b) for a, b in zip(marks, marks[1:])))
    m.add(call("distinct", (op("-", b, a) for a, b in combinations(marks, 2))))
    m.minimise(marks[-1])


def job_shop(m: Model, jobs: int = 12, machines: int = 8) -> None:
    end = m.integer("makespan", 0)
    tasks: list[list[tuple[str, int]]] = [[] for _ in range(machines)]
    for job in range(jobs):
        ready: Term = 0
        for machine in m.chance.sample(range(machines), machines):
            start, length = m.integer(f"s_{job}_{machine}", 0), m.chance.randint(1, 99)
            m.add(op(">=", start, ready))
            tasks[machine].append((start, length))
            ready = op("+", start, length)
        m.add(op(">=", end, ready))
    for (a, a_length), (b, b_length) in (pair for queue in tasks for pair in combinations(queue, 2)):
        m.add(op("or", op("<=", op("+", a, a_length), b), op("<=", op("+", b, b_length), a)))
    m.minimise(end)


def salesman(m: Model, n: int = 9) -> None:
    places = [(m.chance.randrange(100), m.chance.randrange(100)) for _ in range(n)]
    m.declare("dist", "(Array Int (Array Int Int))")
    for (i, (a, b)), (j, (c, d)) in product(enumerate(places), repeat=2):
        m.add(op("=", op("select", op("select", "dist", i), j), abs(a - c) + abs(b - d)))
    tour = [m.integer(f"stop_{i}", 0, n - 1) for i in range(n)]
    m.add(call("distinct", tour), op("=", tour[0], 0))
    m.minimise(call("+", (op("select", op("select", "dist", tour[i - 1]), tour[i]) for i in range(n))))


def bin_packing(m: Model, items: int = 30, bins: int = 16) -> None:
    sizes = [m.chance.randint(20, 70) for _ in range(items)]
    put = [[m.declare(f"x_{i}_{b}") for b in range(bins)] for i in range(items)]
    used = [m.declare(f"used_{b}") for b in range(bins)]
    m.add(*(op("=", count(row), 1) for row in put))
    for b in range(bins):
        load = call("+", (op("ite", row[b], size, 0) for row, size in zip(put, sizes)))
        m.add(op("<=", load, op("ite", used[b], 100, 0)))
    m.minimise(count(used))


def facility_layout(m: Model, n: int = 7) -> None:
    m.declare("gap", "Int", "Int Int")
    for i, j in product(range(n), repeat=2):
        m.add(op("=", op("gap", i, j), abs(i % 3 - j % 3) + abs(i // 3 - j // 3)))
    site = [m.integer(f"site_{i}", 0, n - 1) for i in range(n)]
    m.add(call("distinct", site))
    m.minimise(call("+", (op("*", m.chance.randint(0, 9), op("gap", a, b)) for a, b in combinations(site, 2))))


def langford(m: Model, n: int = 20) -> None:
    places = [[m.integer(f"p_{k}_{copy}", 1, 2 * n) for copy in (0, 1)] for k in range(1, n + 1)]
    m.add(call("distinct", (place for pair in places for place in pair)))
    m.add(*(op("=", distance(a, b), k + 1) for k, (a, b) in enumerate(places, 1)))


def costas_array(m: Model, n: int = 13) -> None:
    column = [m.integer(f"x_{i}", 1, n) for i in range(n)]
    m.add(call("distinct", column))
    m.add(*(call("distinct", (op("-", b, a) for a, b in zip(column, column[k:]))) for k in range(1, n - 1)))


def block_design(m: Model, points: int = 13, size: int = 3) -> None:
    blocks = points * (points - 1) // (size * (size - 1))
    member = [[m.integer(f"m_{p}_{b}", 0, 1) for b in range(blocks)] for p in range(points)]
    m.add(*(op("=", call("+", row), (points - 1) // (size - 1)) for row in member))
    m.add(*(op("=", call("+", block), size) for block in zip(*member)))
    for first, second in combinations(member, 2):
        m.add(op("=", call("+", (op("*", a, b) for a, b in zip(first, second))), 1))


def nurse_roster(m: Model, nurses: int = 14, days: int = 14) -> None:
    m.lines.append("(declare-datatypes ((Shift 0)) (((off) (early) (late) (night))))")
    plan = [[m.declare(f"s_{n}_{d}", "Shift") for d in range(days)] for n in range(nurses)]
    for day, (shift, need) in product(zip(*plan), (("early", 4), ("late", 3), ("night", 2))):
        m.add(op("=", count(op("=", cell, shift) for cell in day), need))
    for row in plan:
        m.add(op("=", count(op("distinct", cell, "off") for cell in row), 9))
        m.add(op("<=", count(op("=", cell, "night") for cell in row), 2))
        for today, tomorrow in zip(row, row[1:]):
            m.add(op("=>", op("=", today, "night"), op("or", op("=", tomorrow, "night"), op("=", tomorrow, "off"))))
        m.add(*(call("or", (op("=", cell, "off") for cell in row[d:d + 5])) for d in range(days - 4)))
    m.minimise(count(op("distinct", m.chance.choice(m.chance.choice(plan)), "off") for _ in range(90)))


MODELS: tuple[Callable[[Model], None], ...] = (
    golfers,
    tournament,
    magic_square,
    golomb_ruler,
    job_shop,
    salesman,
    bin_packing,
    facility_layout,
    langford,
    costas_array,
    block_design,
    nurse_roster,
)


def texts(seed: int) -> dict[str, str]:
    """The seed chooses the data of the models that have any."""
    written = {}
    for build in MODELS:
        model = Model(seed)
        build(model)
        written[build.__name__] = model.text()
    return written
