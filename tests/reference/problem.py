"""The problem: sections 1 and 6 of SPEC.md.

Text is held with one character a byte, so names compare as bytes.
"""
from dataclasses import dataclass, field
from fractions import Fraction

Bound = Fraction | float  # The only floats are inf and -inf, and they are only ever compared.
Terms = dict[int, Fraction]  # Without zeros.


class Rejected(Exception):
    """A syntax error or a failed condition."""


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


@dataclass
class Variable:
    name: str
    follower: bool
    integer: bool
    lower: Bound
    upper: Bound


@dataclass
class Row:
    name: str
    follower: bool
    lower: Bound
    upper: Bound
    terms: Terms


@dataclass
class Objective:
    maximize: bool = False
    constant: Fraction = Fraction(0)
    terms: Terms = field(default_factory=dict)


@dataclass
class Problem:
    variables: list[Variable]
    rows: list[Row]
    leader: Objective
    follower: Objective

    def validate(self) -> None:
        require(len({v.name for v in self.variables}) == len(self.variables), "two variables share a name")
        require(len({r.name for r in self.rows}) == len(self.rows), "two rows share a name")
        require(self.follower.constant == 0 and all(self.variables[j].follower for j in self.follower.terms),
                "the follower's objective has a constant or a leader variable")

    def content(self) -> object:
        """What section 6 compares: everything but the order."""
        def named(terms: Terms) -> dict[str, Fraction]:
            return {self.variables[j].name: c for j, c in terms.items()}

        return ({v.name: v for v in self.variables},
                {r.name: (r.follower, r.lower, r.upper, named(r.terms)) for r in self.rows},
                [(o.maximize, o.constant, named(o.terms)) for o in (self.leader, self.follower)])
