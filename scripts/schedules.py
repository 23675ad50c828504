"""Replays a race on records of single lanes, and derives its turns from them. All times are in milliseconds."""

import heapq
import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

PLAIN = "plain"

# What a new process takes before the plain lane starts, and from then until the first turn. The records lack both.
START_UP = 200
BEFORE_FIRST_TURN = 300

# Another file needs a little more than a recorded one did, and no solver starts in less than the shortest turn.
MARGIN = 1.3
SHORTEST_TURN = 300

# A file counts this much less for each lane that solves it already. An unseen one like it may need another lane.
WEIGHT_OF_SOLVED = 0.3

# A lane that the cover does not need holds up the others for no longer than this.
LONGEST_EXTRA_TURN = 1200


class Record(NamedTuple):
    solved: bool
    millis: int  # Until the answer, or until the lane gave up. Infinite if it was still at work at the limit.


class Case(NamedTuple):
    """One file. A lane without a record counts as one that never ends."""

    family: str
    program: str
    name: str
    table: str
    records: dict[str, Record]

    def needs(self, lane: str) -> float:
        record = self.records.get(lane)
        return record.millis if record and record.solved else math.inf


class Turn(NamedTuple):
    lane: str
    millis: int


NEVER = Record(False, 10**9)


def restarts(lane: str) -> bool:
    return lane.startswith("reseed")


def simulate(case: Case, turns: Sequence[Turn], limit: float, cores: int) -> float:
    """When the race would answer; infinite if not within the limit. It follows `Turns` and `Race`."""
    best = START_UP + case.needs(PLAIN)
    if cores == 1 and case.needs(PLAIN) > BEFORE_FIRST_TURN / 2:
        best = math.inf
    worked = {PLAIN: BEFORE_FIRST_TURN / 2}
    free_at = {turn.lane: 0.0 for turn in turns}
    jobs = [float(START_UP + BEFORE_FIRST_TURN)] * max(1, cores - 1)
    passes = 0
    while jobs[0] < min(best, limit) and any(time < math.inf for time in free_at.values()):
        whole = sum(turn.millis for turn in turns if free_at[turn.lane] < math.inf)
        most_growth = max(1.0, (limit - jobs[0]) * max(1 / (1 + PLAIN_SHARE), cores - 1) / whole)
        for lane, millis in turns:
            if free_at[lane] > jobs[0]:
                continue
            record = case.records.get(lane, NEVER)
            length = millis * min(most_growth, (1.5 if restarts(lane) else 2) ** min(passes, 40))
            left = record.millis - (0 if restarts(lane) else worked.get(lane, 0))
            now = jobs[0] + min(length, left)
            worked[lane] = worked.get(lane, 0) + length
            free_at[lane] = math.inf if left <= length else now
            best = min(best, now) if record.solved and left <= length else best
            if cores == 1:
                share = PLAIN_SHARE * min(length, left)
                if case.needs(PLAIN) <= worked[PLAIN] + share:
                    best = min(best, now + max(0, case.needs(PLAIN) - worked[PLAIN]))
                worked[PLAIN] += share
                now += share
            heapq.heapreplace(jobs, now)
        if min(free_at.values()) > jobs[0]:
            heapq.heapreplace(jobs, min(free_at.values()))
        passes += 1
    if cores == 1 and jobs[0] < limit:
        best = min(best, jobs[0] + max(0, case.needs(PLAIN) - worked[PLAIN]))
    return best if best <= limit else math.inf


# On one core, the plain lane's time for each millisecond of the others.
PLAIN_SHARE = 1.0


def padded(millis: float) -> int:
    return max(SHORTEST_TURN, 100 * math.ceil(MARGIN * millis / 100))


def derive(cases: Sequence[Case], lanes: Sequence[str]) -> list[Turn]:
    """A greedy cover: each next turn is the one that solves most files for the time that it costs on them all.

    Then each other lane that ever beat the plain one gets a turn, since other files may need it. Those go in
    the order of their wins for each millisecond.
    """
    hard = [case for case in cases if any(case.needs(lane) + BEFORE_FIRST_TURN < case.needs(PLAIN) for lane in lanes)]
    given = dict.fromkeys(lanes, 0)
    solvers: list[set[str]] = [set() for _ in hard]
    turns: list[Turn] = []

    def newly_solved(lane: str, total: float) -> list[int]:
        able = (i for i, case in enumerate(hard) if case.needs(lane) < math.inf and lane not in solvers[i])
        return [i for i in able if padded(hard[i].needs(lane)) <= total]

    def worth(lane: str, total: int) -> float:
        weights = [WEIGHT_OF_SOLVED ** len(known) for known in solvers]
        times = (max(0, min(total, case.records.get(lane, NEVER).millis) - given[lane]) for case in hard)
        cost = sum(weight * time for weight, time in zip(weights, times))
        return sum(weights[i] for i in newly_solved(lane, total)) / (cost + SHORTEST_TURN)

    while not all(solvers):
        options = {(lane, padded(hard[i].needs(lane))) for lane in lanes for i in newly_solved(lane, math.inf)}
        lane, total = max(sorted(options), key=lambda option: worth(*option))
        length = max(SHORTEST_TURN, total - given[lane])
        given[lane] = 0 if restarts(lane) else given[lane] + length
        for i in newly_solved(lane, length if restarts(lane) else given[lane]):
            solvers[i].add(lane)
        if turns and turns[-1].lane == lane:
            length += 0 if restarts(lane) else turns[-1].millis
            turns.pop()
        turns.append(Turn(lane, length))
    wins = {lane: [case.needs(lane) for case in hard if case.needs(lane) < case.needs(PLAIN)] for lane in lanes}
    unused = [lane for lane in lanes if wins[lane] and all(turn.lane != lane for turn in turns)]
    extra = [Turn(lane, min(LONGEST_EXTRA_TURN, padded(statistics.median(wins[lane])))) for lane in unused]
    return turns + sorted(extra, key=lambda turn: -len(wins[turn.lane]) / turn.millis)
