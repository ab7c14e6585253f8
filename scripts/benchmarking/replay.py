"""A simulation of many workers, from the subtrees that `bicert-mpi --record` timed."""
import csv
import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from heapq import heapify, heappop, heappush
from pathlib import Path

from .tables import figure, markdown

MODEL = """\
This is a simulation. A subtree takes its recorded time, and can start once rank 0 has its parent's result. Rank 0
serves one at a time, at the recorded cost, in the recorded order where it has a choice. Left out: recalling a dive
for idle workers, the stock that hides the latency, and all that a different order does to incumbents and the size of
the tree."""


@dataclass
class Subtree:
    start: float
    seconds: float
    serving_seconds: float
    bytes: int
    children: list[int] = field(default_factory=list)  # Positions in the list of all.


@dataclass(frozen=True)
class Estimate:
    workers: int
    copies: int
    seconds: float
    efficiency: float  # The time of one worker, over that of all together.
    busy_share: float  # Of rank 0.
    subtrees_per_second: float
    bytes_per_second: float


def duration(text: str) -> float:
    seconds = float(text)
    if not 0 <= seconds < math.inf:
        raise ValueError(text)
    return seconds


def read_subtrees(path: Path) -> list[Subtree]:
    """A child that a solution closed before its turn has no row."""
    with path.open(newline="") as file:
        rows = list(csv.DictReader(file))
    subtrees = []
    position = {(row.get("tree"), row.get("subtree")): i for i, row in enumerate(rows)}
    for line, row in enumerate(rows, 2):
        try:
            first = int(row["first_child"])
            keys = [(row["tree"], str(child)) for child in range(first, first + int(row["children"]))]
            start, seconds, serving = (duration(row[name]) for name in ("start", "seconds", "serving_seconds"))
            subtrees.append(Subtree(start, seconds, serving, int(row["bytes"]),
                                    [position[key] for key in keys if key in position]))
        except (KeyError, TypeError, ValueError):
            raise ValueError(f"{path}, line {line}: this is not a row of bicert-mpi --record") from None
    if not subtrees:
        raise ValueError(f"{path} has no subtrees")
    return subtrees


def simulate(subtrees: Sequence[Subtree], workers: int, copies: int, latency: float) -> Estimate:
    """With that many copies of all subtrees under one root, which rank 0 searches alone."""
    parents = Counter(child for subtree in subtrees for child in subtree.children)
    ready = [(subtree.start, i) for i, subtree in enumerate(subtrees) if i not in parents] * copies
    heapify(ready)
    root_seconds = clock = ready[0][0]
    results: list[tuple[float, int]] = []
    while ready or results:
        if ready and len(results) < workers:
            i = heappop(ready)[1]
            clock += subtrees[i].serving_seconds / 2
            heappush(results, (clock + subtrees[i].seconds + 2 * latency, i))
            continue
        arrival, i = heappop(results)
        clock = max(clock, arrival) + subtrees[i].serving_seconds / 2
        for child in subtrees[i].children:
            heappush(ready, (subtrees[child].start, child))
    alone = root_seconds + copies * sum(subtree.seconds for subtree in subtrees)
    rate = copies / clock
    return Estimate(workers, copies, clock, alone / (workers * clock), rate * sum(s.serving_seconds for s in subtrees),
                    rate * len(subtrees), rate * sum(s.bytes for s in subtrees))


def report(record: Path, workers: Sequence[int], copies: Sequence[int], latency: float) -> str:
    subtrees = read_subtrees(record)
    table = markdown([
        ("workers", lambda e: str(e.workers)),
        ("copies", lambda e: str(e.copies)),
        ("seconds", lambda e: figure(e.seconds)),
        ("efficiency", lambda e: f"{e.efficiency:.0%}"),
        ("rank 0 busy", lambda e: f"{e.busy_share:.0%}"),
        ("subtrees a second", lambda e: figure(e.subtrees_per_second)),
        ("MB a second", lambda e: figure(e.bytes_per_second / 1e6))],
        [simulate(subtrees, number, times, latency) for number in workers for times in copies])
    return f"## Replay of {len(subtrees)} subtrees\n\n{table}\n\n{MODEL}"
