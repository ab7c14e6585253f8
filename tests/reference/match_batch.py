"""Reads many native models, and compares each with the problem of a certificate. Prints one line for each.

The input file is a sequence of records: a line with the lengths of a certificate and of its model and perhaps the word
"rounded", and then those bytes. The certificate is well formed, with no comment or blank line.
"""
import sys
from fractions import Fraction
from urllib.parse import unquote

from native import read_native
from problem import Bound, Objective, Problem, Rejected, Row, Terms, Variable


def bound(token: str) -> Bound:
    return float(token) if token.endswith("inf") else Fraction(token)


def terms(tokens: list[str]) -> Terms:
    pairs = (token.split(":") for token in tokens)
    return {int(j): Fraction(text) for j, text in pairs if Fraction(text)}


def stated_problem(certificate: bytes) -> Problem:
    problem = Problem([], [], Objective(), Objective())
    for line in certificate.splitlines():
        match [unquote(token.decode("latin-1"), "latin-1") for token in line.split()]:
            case ["variable", name, level, kind, low, high]:
                problem.variables.append(
                    Variable(name, level == "follower", kind == "integer", bound(low), bound(high)))
            case ["row", name, level, low, high, *rest]:
                problem.rows.append(Row(name, level == "follower", bound(low), bound(high), terms(rest)))
            case ["leader", sense, constant, *rest]:
                problem.leader = Objective(sense == "maximize", Fraction(constant), terms(rest))
            case ["follower", sense, *rest]:
                problem.follower = Objective(sense == "maximize", Fraction(0), terms(rest))
    return problem


def compare(certificate: bytes, model: bytes, rounding: bool) -> str:
    try:
        read = read_native(model, rounding)
    except Rejected as rejection:
        return f"refused: {ascii(str(rejection))}"
    return "same" if read.content() == stated_problem(certificate).content() else "another problem"


if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(100_000)

with open(sys.argv[1], "rb") as batch:
    while header := batch.readline():
        certificate_size, model_size = map(int, header.split()[:2])
        print(compare(batch.read(certificate_size), batch.read(model_size), b"rounded" in header))
