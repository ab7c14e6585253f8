"""Runs the solver, the checker and the programs to compare them with on one instance."""
import json
import re
import tempfile
from dataclasses import dataclass, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from .instances import Instance
from .mip_solvers import MIP_SOLVERS
from .process import Finished, run
from .records import ANSWERS, Attempt, Record

MIBS_TOLERANCE = Fraction(1, 10**5)  # It prints six digits.


@dataclass(frozen=True)
class Setup:
    programs: Path  # The folder of bicert and bicert-check.
    time_limit: float
    scratch: Path | None = None
    threads: int = 1
    solve_flags: tuple[str, ...] = ()
    certificate_cost: bool = False
    speed_up: bool = False
    mibs: Path | None = None
    skip_hopeless_mibs: bool = False
    baseline: Path | None = None  # The folder of a second bicert and its checker.
    mip_solvers: tuple[tuple[str, Path], ...] = ()  # Names in MIP_SOLVERS, each with its program.


def json_of(finished: Finished) -> dict[str, Any]:
    try:
        fields = json.loads(finished.output)
    except ValueError:
        return {}
    return fields if isinstance(fields, dict) else {}


def statement_of(fields: dict[str, Any]) -> tuple[str, Fraction | None, Fraction | None]:
    """The status and the bounds in the JSON of either program."""
    status = fields.get("status", "error")
    texts = [fields.get(key if status == "limit" else "value") for key in ("lower", "upper")]
    lower, upper = (None if text is None else Fraction(text) for text in texts)
    return status, lower, upper


def solve(instance: Instance, setup: Setup, folder: Path, threads: int, certificate: Path | None) -> Finished:
    """The solver stops itself at the limit. It is killed only if it then takes far too long to finish."""
    return run([setup.programs / "bicert", "solve", *instance.files, "--json", "--time-limit", str(setup.time_limit),
                "--threads", str(threads), *setup.solve_flags,
                *(["-o", str(certificate)] if certificate else ["--no-certificate"])],
               folder, 2 * setup.time_limit + 30)


def solve_and_check(instance: Instance, setup: Setup, folder: Path, record: Record) -> None:
    certificate = folder / "proof.cert"
    solved = solve(instance, setup, folder, setup.threads, certificate)
    fields = json_of(solved)
    status, lower, upper = statement = statement_of(fields)
    record.status, record.nodes = status, fields.get("nodes")
    record.solve_seconds, record.solve_megabytes = solved.seconds, solved.megabytes
    record.solve_cpu_seconds = solved.cpu_seconds
    record.agrees = instance.agreement(*statement)
    if status == "error":
        record.add_note("killed long after the time limit" if solved.timed_out else solved.complaint())
        return
    record.value = fields.get("value") or ""
    if status == "limit":
        record.value = f"[{'-inf' if lower is None else lower}, {'inf' if upper is None else upper}]"
    if "solution" in fields:
        record.point = fields["objective"]
        record.standing = instance.standing(Fraction(record.point))
    if record.agrees == "no" or instance.status == "open":
        record.add_note(f"listed as {instance.status} {'' if instance.value is None else instance.value}".strip())

    checked = run([setup.programs / "bicert-check", certificate, *instance.files, "--json"], folder,
                  10 * setup.time_limit + 30)
    verdict = json_of(checked)
    record.check_seconds, record.check_megabytes = checked.seconds, checked.megabytes
    record.check_cpu_seconds = checked.cpu_seconds
    proved = checked.exit_status == 0 and verdict.get("model_matched") and statement_of(verdict) == statement
    record.verified = "yes" if proved else "no"
    if not proved:
        record.add_note(f"the checker: {verdict.get('reason') or checked.complaint()}")
    if certificate.exists():
        record.certificate_bytes = certificate.stat().st_size
        certificate.unlink()

    def solve_again(threads: int, output: Path | None) -> float | None:
        again = solve(instance, setup, folder, threads, output)
        repeated = statement_of(json_of(again))
        if repeated != statement and repeated[0] != "limit":
            record.agrees = "no"
            record.add_note(f"a repeated run gave {repeated[0]} {repeated[1]}")
        return again.seconds if repeated == statement else None

    if status in ANSWERS and setup.certificate_cost:
        record.no_certificate_seconds = solve_again(setup.threads, None)
    if status in ANSWERS and setup.speed_up:
        record.two_thread_seconds = solve_again(2, certificate)


def run_mibs(mibs: Path, instance: Instance, folder: Path, record: Record) -> None:
    finished = run([mibs, "-Alps_instance", instance.files[0], "-MibS_auxiliaryInfoFile", instance.files[1]],
                   folder, record.time_limit)
    record.mibs_seconds, record.mibs_megabytes = finished.seconds, finished.megabytes
    cost = re.search(r"Optimal solution:\s+Cost = (-?[0-9.]+(?:e[-+]?[0-9]+)?)", finished.output)
    if finished.timed_out:
        record.mibs_status = "limit"
    elif cost:
        record.mibs_status, record.mibs_value = "optimal", cost[1]
    elif "Problem is infeasible" in finished.output:
        record.mibs_status = "infeasible"
    else:
        record.mibs_status = "error"
        record.add_note(f"MibS: {finished.complaint()}")
    if record.mibs_status in ANSWERS:
        status, value = instance.status, instance.value
        if record.status in ANSWERS:
            status, value = record.status, Fraction(record.value) if record.value else None
        theirs = Fraction(cost[1]) if cost else None
        if Instance("", (), status, value, MIBS_TOLERANCE).agreement(record.mibs_status, theirs, theirs) == "no":
            record.add_note(f"MibS says {record.mibs_status} {record.mibs_value}".strip())


def agreement_with_proof(record: Record, status: str, value: str, tolerance: Fraction) -> str:
    """Judges another program's answer by the verified status and value, or by the verified bounds at a limit."""
    if record.verified != "yes" or status not in ANSWERS:
        return "unknown"
    ends = [None if end in ("", "-inf", "inf") else Fraction(end) for end in record.value.strip("[]").split(", ")]
    theirs = Instance("", (), status, Fraction(value) if value else None, tolerance)
    agrees = theirs.agreement(record.status, ends[0], ends[-1])
    if record.status != "limit" or agrees == "no":
        return agrees
    return "no" if status == "infeasible" and record.point else "unknown"


def run_by_hand(solver: str, program: Path, model: Path, folder: Path, record: Record) -> None:
    outcome = MIP_SOLVERS[solver].run(program, model, folder, record.time_limit)
    agrees = agreement_with_proof(record, outcome.status, outcome.value, MIP_SOLVERS[solver].tolerance)
    record.set_by_hand(solver, Attempt(outcome.status, outcome.value, outcome.seconds, agrees))
    if outcome.status == "error":
        record.add_note(f"{solver}: {outcome.complaint}")
    if agrees == "no":
        record.add_note(f"by hand, {solver} says {outcome.status} {outcome.value}".strip())


def run_baseline(programs: Path, instance: Instance, setup: Setup, folder: Path, record: Record) -> None:
    other = Record(instance.name, setup.time_limit)
    solve_and_check(instance, replace(setup, programs=programs, certificate_cost=False, speed_up=False), folder, other)
    record.baseline_status = "error" if other.faulty() else other.status
    record.baseline_value, record.baseline_point = other.value, other.point
    record.baseline_seconds = (other.solve_seconds or 0) + (other.check_seconds or 0)
    record.baseline_cpu_seconds = other.cpu_time()
    record.baseline_certificate_bytes = other.certificate_bytes
    if other.faulty():
        record.add_note(f"the baseline: {other.note}")


def measure(instance: Instance, setup: Setup) -> Record:
    record = Record(instance.name, setup.time_limit, setup.threads, listed_status=instance.status,
                    listed_value="" if instance.value is None else str(instance.value),
                    listed_seconds=instance.best_seconds)
    with tempfile.TemporaryDirectory(prefix="bicert-benchmark-", dir=setup.scratch) as scratch:
        folder = Path(scratch).resolve()
        solve_and_check(instance, setup, folder, record)
        if setup.baseline:
            run_baseline(setup.baseline, instance, setup, folder, record)
        hopeless = record.own_time() is None and not instance.mibs_finishes
        if setup.mibs and len(instance.files) == 2 and not (setup.skip_hopeless_mibs and hopeless):
            run_mibs(setup.mibs, instance, folder, record)
        if instance.by_hand:
            for solver, program in setup.mip_solvers:
                run_by_hand(solver, program, instance.by_hand, folder, record)
    record.note = re.sub(r"(?<![\w.])/(?:[^\s/:]+/)+", "", record.note)  # Folders mean nothing on another machine.
    return record
