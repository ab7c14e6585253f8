"""Runs the second checker on many certificates, and prints one verdict a line.

The input file is a sequence of records: a line with the lengths of a certificate and of its model (-1 for none) and
perhaps the word "rounded", and then those bytes.
"""
import io
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "reference"))

from check import check  # noqa: E402
from problem import Rejected  # noqa: E402


def verdict(certificate: bytes, model: bytes | None, rounding: bool) -> str:
    try:
        problem, claim = check(io.BytesIO(certificate), model, rounding)
    except Rejected as rejection:
        return f"rejected at line {rejection.line}: {ascii(str(rejection))}"
    low, high = (-claim.upper, -claim.lower) if problem.leader.maximize else (claim.lower, claim.upper)
    values = {"optimal": [low], "unattained": [low], "limit": [low, high]}.get(claim.status, [])
    return " ".join(["verified", claim.status, *map(str, values), claim.verdict]).strip()


with open(sys.argv[1], "rb") as batch:
    while header := batch.readline():
        certificate_size, model_size = map(int, header.split()[:2])
        print(verdict(batch.read(certificate_size), batch.read(model_size) if model_size >= 0 else None,
                      b"rounded" in header))
