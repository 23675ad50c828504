"""What the bench-* scripts share.

A count of solved files comes from `sweep`, which limits whole process trees and compares answers. `run` and
`medians` are for what a sweep cannot measure: other commands than solving, and times of a few milliseconds.
"""

import argparse
import csv
import hashlib
import os
import random
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, NoReturn

SCRIPTS = Path(__file__).resolve().parent
ROOT = SCRIPTS.parent
SYMBREAK = ROOT / "hybrid-runner" / "symbreak"
JAVA_BIN = Path(os.environ["JAVA_HOME"], "bin") if "JAVA_HOME" in os.environ else Path()
BUILT = ROOT / ("target" if (ROOT / "pom.xml").exists() else "lib")
CLASS_PATH = f"{BUILT}/symbreak.jar:{BUILT}/lib/*"
PARTS = ("held-out", "tuning")

# The exit codes of every script, beside 2 for wrong arguments. The last is that of `sweep` too.
MISSED, CONTRADICTION = 1, 3

Word = str | Path | int | float
Job = Callable[[], object]
Clauses = list[list[int]]


class Run(NamedTuple):
    out: str
    err: str
    seconds: float
    megabytes: float  # Peak memory, which is at least that of this script when it forked.
    exit_code: int


def words(command: Iterable[Word]) -> list[str]:
    return [str(word) for word in command]


def quoted(*command: Word) -> str:
    return shlex.join(words(command))


def run(*command: Word, limit: float = 600, keep_output: bool = True) -> Run:
    """Runs a command, and ends it and its children at the limit."""
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        start = time.perf_counter()
        with subprocess.Popen(
            words(command),
            stdin=subprocess.DEVNULL,
            stdout=out if keep_output else subprocess.DEVNULL,
            stderr=err,
            start_new_session=True,
        ) as process:

            def stop() -> None:
                with suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGTERM)

            timer = threading.Timer(limit, stop)
            timer.start()
            try:
                _, status, usage = os.wait4(process.pid, 0)
                seconds = time.perf_counter() - start
            except KeyboardInterrupt:
                stop()
                raise
            finally:
                timer.cancel()
        out.seek(0)
        err.seek(0)
        texts = out.read().decode(errors="replace"), err.read().decode(errors="replace")
    return Run(*texts, seconds, usage.ru_maxrss * 1024 / 1e6, os.waitstatus_to_exitcode(status))


def succeed(*command: Word, printing: str = "", keep_output: bool = True) -> Run:
    """Runs a command whose output must start as given. A failure ends the measurement."""
    result = run(*command, keep_output=keep_output)
    # SAT solvers exit with 10 and 20.
    if result.exit_code not in (0, 10, 20) or not result.out.startswith(printing):
        sys.exit(f"{quoted(*command)} ended with code {result.exit_code}:\n{result.out[:200]}{result.err[-1000:]}")
    return result


def job(*command: Word, printing: str = "") -> Job:
    return lambda: succeed(*command, printing=printing, keep_output=bool(printing))


def medians(rounds: int, *jobs: Job) -> list[float]:
    """The median wall time of each job. They take turns, so that a change in the host's load hits all."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for one, samples in zip(jobs, times):
            start = time.perf_counter()
            one()
            samples.append(time.perf_counter() - start)
    return [statistics.median(samples) for samples in times]


def ratio(name: str, ours: float, reference: float, target: float | None = None, unit: str = "s") -> bool:
    """Prints a line, and tells whether the ratio is within its target."""
    met = target is None or ours / reference <= target
    goal = "" if target is None else f"  (target {target}{'' if met else ', MISSED'})"
    print(f"{name[:44]:45}{ours:9.3f} {unit} / {reference:8.3f} {unit} = {ours / reference:5.2f}{goal}")
    return met


def sweep(files: Sequence[Path], out: Path, limit: float, *options: Word, quiet: bool = False) -> list[dict[str, str]]:
    """Runs what the folder lacks, and returns the rows of its results.csv."""
    command = words([SYMBREAK, "sweep", "--out", out, "--timeout", limit, *options, "--", *files])
    done = subprocess.run(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE if quiet else None, text=True, check=False
    )
    if done.returncode not in (0, CONTRADICTION):
        sys.exit(done.stderr or done.returncode)
    with open(out / "results.csv", encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


def new_out() -> Path:
    """A folder for a sweep that is not to be resumed. It outlasts the script, for the sake of its report."""
    return Path(tempfile.mkdtemp(prefix="sweep-", dir=BUILT))


def report(out: Path, *options: Word) -> int:
    """Prints the tables of a sweep, and returns CONTRADICTION if two answers differ."""
    return subprocess.run(words([SYMBREAK, "report", out, *options]), check=False).returncode


def java_helper(scratch: Path, name: str, *options: str) -> list[Word]:
    """Compiles a class from a folder below this one, and returns the command that runs it."""
    (source,) = SCRIPTS.glob(f"*/{name.rpartition('.')[2]}.java")
    succeed(JAVA_BIN / "javac", "-cp", CLASS_PATH, "-d", scratch, source)
    return [JAVA_BIN / "java", "-XX:+UseSerialGC", *options, "-cp", f"{CLASS_PATH}:{scratch}", name]


def write(file: Path, text: str) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return file


def generate(folder: Path, family: str, seed: int = 1) -> Path:
    """Writes a problem of `symbreak generate`, shuffled and renamed."""
    name = family.replace(" ", "_") + (".cnf" if "--cnf" in family else ".smt2")
    return write(folder / name, succeed(SYMBREAK, "generate", *family.split(), "--shuffle", seed).out)


def random_3sat(variables: int, clauses_per_variable: float) -> Clauses:
    chance = random.Random(1)
    return [
        [v * chance.choice((1, -1)) for v in chance.sample(range(1, variables + 1), 3)]
        for _ in range(int(variables * clauses_per_variable))
    ]


def write_cnf(file: Path, clauses: Clauses) -> Path:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = "".join(" ".join(map(str, clause)) + " 0\n" for clause in clauses)
    return write(file, f"p cnf {variables} {len(clauses)}\n{lines}")


def files_below(place: Path, *suffixes: str) -> list[Path]:
    found = sorted(file for file in (place, *place.rglob("*")) if file.suffix in suffixes and file.is_file())
    return found or sys.exit(f"no {' or '.join(suffixes)} file at {place}")


def program_of(name: str) -> str:
    """VeryMax names its files SUITE__PROGRAM.EXTENSION__QUERY; elsewhere the name ends at the first dot."""
    return (name.split("__", 1)[1] if name.count("__") >= 2 else name).split(".")[0]


def part_of(file: Path) -> str:
    """Queries from one program are alike, so a hash of the program's name decides their part."""
    digest = hashlib.sha256(f"{program_of(file.name)}\n".encode()).hexdigest()
    # The quarter that the first test leaves out has been profiled, so it cannot be held out.
    return "held-out" if int(digest[:8], 16) % 4 != 0 and int(digest[8:16], 16) % 3 == 1 else "tuning"


def in_part(files: Iterable[Path], part: str | None) -> list[Path]:
    """The files of one part, or all if none is named."""
    return [file for file in files if part in (None, part_of(file))]


def arguments(description: str | None) -> argparse.ArgumentParser:
    return argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter, allow_abbrev=False
    )


def one_of(names: Iterable[str]) -> Callable[[str], str]:
    """An argument's type. Unlike `choices`, it lets a list of arguments be empty."""

    def check(name: str) -> str:
        if name not in names:
            raise argparse.ArgumentTypeError(f"{name} is none of {', '.join(names)}")
        return name

    return check


def add_limit(parser: argparse.ArgumentParser, seconds: float = 10) -> None:
    parser.add_argument(
        "--limit",
        type=float,
        default=os.environ.get("TIMEOUT", seconds),
        metavar="SECONDS",
        help=f"the limit of each run (default: $TIMEOUT, or {seconds})",
    )


def start(measure: Callable[[Path], int | None]) -> NoReturn:
    """Builds what is out of date, measures with a scratch folder, and exits with the code that gives."""
    sys.stdout.reconfigure(line_buffering=True)  # type: ignore[attr-defined]
    try:
        succeed(SYMBREAK, "--version")
        with tempfile.TemporaryDirectory() as scratch:
            sys.exit(measure(Path(scratch)))
    except (FileNotFoundError, PermissionError) as error:
        sys.exit(f"{error.filename}: {error.strerror}")
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
