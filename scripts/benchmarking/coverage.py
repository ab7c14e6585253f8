"""Tables for a library of hard instances: what finishes, what has a point, and what became of the open ones."""
from collections.abc import Callable
from fractions import Fraction

from .records import Record
from .tables import answer, counted_mean, families_of, figure, largest, markdown, quotient, size


def share(records: list[Record], holds: Callable[[Record], object]) -> str:
    return f"{sum(bool(holds(r)) for r in records)} of {len(records)}" if records else ""


def family_table(records: list[Record]) -> str:
    families = families_of(records)

    def having(family: str, holds: Callable[[Record], object]) -> list[Record]:
        return [r for r in families[family] if holds(r)]

    def settled(r: Record) -> bool:
        return r.listed_status != "open"

    def total_size(family: str, of: Callable[[Record], float | None]) -> str:
        both = having(family, lambda r: r.certificate_bytes and r.baseline_certificate_bytes)
        return size(sum(of(r) or 0 for r in both)) if both else ""

    return markdown([
        ("family", lambda f: f),
        ("settled, finished", lambda f: share(having(f, settled), Record.own_time)),
        ("baseline", lambda f: share(having(f, lambda r: settled(r) and r.baseline_status), Record.baseline_time)),
        ("open, closed", lambda f: share(having(f, lambda r: not settled(r)), Record.own_time)),
        ("baseline", lambda f: share(having(f, lambda r: not settled(r) and r.baseline_status), Record.baseline_time)),
        ("with a point", lambda f: share(having(f, lambda r: r.listed_value), lambda r: r.point)),
        ("baseline", lambda f: share(having(f, lambda r: r.listed_value and r.baseline_status),
                                     lambda r: r.baseline_point)),
        ("speed-up", lambda f: counted_mean(quotient(r.baseline_cpu_seconds, r.cpu_time())
                                            for r in having(f, lambda r: r.own_time() and r.baseline_time()))),
        ("certificates", lambda f: total_size(f, lambda r: r.certificate_bytes)),
        ("baseline", lambda f: total_size(f, lambda r: r.baseline_certificate_bytes)),
        ("longest solve s", lambda f: figure(largest(r.solve_seconds for r in families[f]))),
        ("most MB", lambda f: figure(largest(r.megabytes() for r in families[f])))], families)


def open_table(records: list[Record]) -> str:
    return markdown([
        ("instance", lambda r: r.model),
        ("known value", lambda r: r.listed_value and f"{float(Fraction(r.listed_value)):.9g}"),
        ("result", answer),
        ("point", lambda r: r.standing),
        ("closed in s", lambda r: figure(r.own_time()))], records)


def report(records: list[Record]) -> str:
    """Empty unless there is a baseline or an open instance."""
    if not any(r.baseline_status or r.listed_status == "open" for r in records):
        return ""
    text = f"""

## Coverage

{family_table(records)}

Points are counted over the instances with a listed value. The speed-up is the baseline's processor time over ours,
each for solve plus check, where both finish. Certificates are added up where both wrote one, at a limit too."""
    news = [r for r in records
            if r.listed_status == "open" and not r.faulty() and (r.own_time() or r.standing == "lower")]
    heading = "## Open instances closed, or with a point below the known value"
    return text + (f"\n\n{heading}\n\n{open_table(news)}" if news else "")
