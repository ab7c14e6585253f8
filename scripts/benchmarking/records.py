"""What was measured on one instance, the figures that follow from it, and its CSV form."""
import csv
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass, fields
from pathlib import Path
from typing import Any, NamedTuple

ANSWERS = ("optimal", "unattained", "infeasible", "unbounded")
SHORTEST_COMPARED = 0.5  # Seconds. Below this, a ratio would mostly compare start-up times.


class Attempt(NamedTuple):
    """A MIP solver's run on the model written by hand. Each field is a column, after the solver's name."""

    status: str  # One of ANSWERS, "limit" or "error"; empty if it was not run.
    value: str
    seconds: float | None
    agrees: str  # With what the certificate proves: "yes", "no" or "unknown".


@dataclass
class Record:
    """A number that was not measured is None."""

    model: str
    time_limit: float
    threads: float = 1
    status: str = ""  # One of ANSWERS, "limit" or "error".
    value: str = ""  # At a limit, the proved bounds.
    agrees: str = ""  # With expected.csv: "yes", "no" or "unknown".
    verified: str = ""  # "yes" or "no".
    nodes: float | None = None
    solve_seconds: float | None = None
    check_seconds: float | None = None
    solve_megabytes: float | None = None
    check_megabytes: float | None = None
    certificate_bytes: float | None = None
    no_certificate_seconds: float | None = None
    two_thread_seconds: float | None = None
    mibs_status: str = ""  # "optimal", "infeasible", "limit" or "error"; empty if it was not run.
    mibs_value: str = ""
    mibs_seconds: float | None = None
    mibs_megabytes: float | None = None
    note: str = ""
    solve_cpu_seconds: float | None = None
    check_cpu_seconds: float | None = None
    point: str = ""  # The objective at the best point; empty if there is none.
    listed_status: str = ""
    listed_value: str = ""
    listed_seconds: float | None = None  # The best published time.
    standing: str = ""  # Of the point against the listed value: "lower", "equal" or "higher".
    baseline_status: str = ""  # Of a second bicert; "error" also for a fault, and empty if it was not run.
    baseline_value: str = ""
    baseline_point: str = ""
    baseline_seconds: float | None = None  # Solve plus check.
    baseline_cpu_seconds: float | None = None
    highs_cpu_seconds: float | None = None
    cbc_status: str = ""
    cbc_value: str = ""
    cbc_seconds: float | None = None
    cbc_agrees: str = ""
    highs_status: str = ""
    highs_value: str = ""
    highs_seconds: float | None = None
    highs_agrees: str = ""
    baseline_certificate_bytes: float | None = None

    def add_note(self, note: str) -> None:
        self.note = f"{self.note}; {note}" if self.note else note

    def faulty(self) -> bool:
        return self.agrees == "no" or self.verified == "no" or self.status == "error" and self.agrees != "yes"

    def own_time(self) -> float | None:
        """Solve plus check, if that gave a right and verified answer within the limit."""
        if self.status not in ANSWERS or self.faulty() or self.solve_seconds is None or self.check_seconds is None:
            return None
        total = self.solve_seconds + self.check_seconds
        return total if total <= self.time_limit else None

    def cpu_time(self) -> float:
        return (self.solve_cpu_seconds or 0) + (self.check_cpu_seconds or 0)

    def megabytes(self) -> float:
        return max(self.solve_megabytes or 0, self.check_megabytes or 0)

    def baseline_time(self) -> float | None:
        seconds = self.baseline_seconds
        return seconds if self.baseline_status in ANSWERS and seconds and seconds <= self.time_limit else None

    def mibs_time(self) -> float | None:
        return self.mibs_seconds if self.mibs_status in ANSWERS else None

    def ratio(self) -> float | None:
        """MibS's time over ours, a time-out counting as the limit. None where the instance does not count.

        A run of MibS that ends in an error has no time to compare, so it does not count either.
        """
        own, theirs = self.own_time(), self.mibs_time()
        if self.mibs_status in ("", "error") or own is None and theirs is None:
            return None
        own, theirs = own or self.time_limit, theirs or self.time_limit
        return theirs / own if max(own, theirs) >= SHORTEST_COMPARED else None

    def by_hand(self, solver: str) -> Attempt:
        return Attempt(*(getattr(self, f"{solver.lower()}_{name}") for name in Attempt._fields))

    def set_by_hand(self, solver: str, attempt: Attempt) -> None:
        for name, cell in attempt._asdict().items():
            setattr(self, f"{solver.lower()}_{name}", cell)

    def by_hand_ratio(self, solver: str) -> float | None:
        """The solver's time over ours, a time-out counting as the limit. None if it has no time."""
        attempt = self.by_hand(solver)
        theirs = self.time_limit if attempt.status == "limit" else attempt.seconds
        return None if theirs is None else theirs / (self.own_time() or self.time_limit)


def saved(records: Iterable[Record], path: Path) -> Iterator[Record]:
    """Passes the records on, writing each as it comes, so that an interrupted run keeps its rows."""
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, [field.name for field in fields(Record)], lineterminator="\n")
        writer.writeheader()
        for record in records:
            writer.writerow({name: round(cell, 6) if isinstance(cell, float) else cell
                             for name, cell in asdict(record).items()})
            file.flush()
            yield record


def read_records(path: Path) -> list[Record]:
    records = []
    with path.open(newline="") as file:
        rows = csv.DictReader(file)
        names = list(rows.fieldnames or ())  # An older run lacks the later columns.
        if "note" not in names or names != [field.name for field in fields(Record)][:len(names)]:
            raise ValueError(f"{path}:1: these are not the columns that the benchmark writes")
        for row in rows:
            if None in row or None in row.values():
                raise ValueError(f"{path}:{rows.line_num}: the row has the wrong number of cells")
            cells: dict[str, Any] = dict(row)
            for name in (field.name for field in fields(Record)[:len(names)] if field.type is not str):
                try:
                    cells[name] = float(row[name]) if row[name] else None
                except ValueError:
                    raise ValueError(f"{path}:{rows.line_num}: {row[name]!r} is not a number") from None
            records.append(Record(**cells))
    return records
