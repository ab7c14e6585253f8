"""The lines and tokens of a certificate: "Text" in section 3 of SPEC.md."""
import re
from collections.abc import Iterable
from fractions import Fraction

from problem import Bound, Rejected, Terms, require


def index(token: str) -> int:
    require(re.fullmatch("[0-9]+", token), f"{token!r} is not an index")
    return integer(token)


def integer(token: str) -> int:
    require(re.fullmatch("-?[0-9]{1,100000}", token), f"{token!r} is not an integer")
    return int(token)


def rational(token: str) -> Fraction:
    numerator, slash, denominator = token.partition("/")
    require(not slash or index(denominator), "a denominator is zero")
    return Fraction(integer(numerator), int(denominator or 1))


class Line:
    """The tokens of one line, consumed from the left."""

    def __init__(self, tokens: list[str]) -> None:
        self.rest = tokens[::-1]

    def peek(self) -> str:
        return self.rest[-1] if self.rest else ""

    def take(self, *choices: str) -> str:
        require(self.rest, "a token is missing")
        require(not choices or self.peek() in choices, f"expected {' or '.join(choices)}")
        return self.rest.pop()

    def name(self) -> str:
        token = self.take()
        require(not re.search("%(?![0-9A-Fa-f]{2})", token), "a name has a stray %")
        return re.sub("%(..)", lambda match: chr(int(match[1], 16)), token)

    def interval(self) -> tuple[Bound, Bound]:
        low, high = self.take(), self.take()
        return float(low) if low == "-inf" else rational(low), float(high) if high == "inf" else rational(high)

    def pairs(self) -> list[tuple[int, str]]:
        """The run of tokens INDEX:TEXT that comes next."""
        found = []
        while ":" in self.peek():
            left, _, right = self.take().partition(":")
            found.append((index(left), right))
        return found

    def increasing_pairs(self, count: int) -> list[tuple[int, str]]:
        found = self.pairs()
        indices = [j for j, _ in found] + [count]
        require(all(j < k for j, k in zip(indices, indices[1:])), "an index is out of order or out of range")
        return found

    def terms(self, count: int) -> Terms:
        return {j: value for j, text in self.increasing_pairs(count) if (value := rational(text))}

    def integer_terms(self, count: int) -> dict[int, int]:
        return {j: value for j, text in self.increasing_pairs(count) if (value := integer(text))}


class Reader:
    """The lines that are not skipped. Moving on from a line requires that it was read to its end."""

    def __init__(self, lines: Iterable[bytes]) -> None:
        self.lines = enumerate(lines, 1)
        self.number = 0
        self.current = Line([])
        self.ahead: tuple[int, list[str]] | None = None

    def peek(self) -> str:
        """The keyword of the next line, or the empty string at the end of the text."""
        require(not self.current.rest, "a token too many")
        while self.ahead is None:
            number, raw = next(self.lines, (0, b""))
            if not number:
                return ""
            tokens = re.findall("[^ \t]+", raw.decode("latin-1").removesuffix("\n").removesuffix("\r"))
            if tokens and not tokens[0].startswith("#"):
                self.ahead = number, tokens
        return self.ahead[1][0]

    def take(self, keyword: str) -> Line:
        """The rest of the next line, which must start with this keyword."""
        self.peek()
        if self.ahead is None:
            raise Rejected("the certificate ends early")
        self.number, tokens = self.ahead
        self.current, self.ahead = Line(tokens), None
        self.current.take(keyword)
        return self.current
