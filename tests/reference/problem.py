"""The problem and the native model format: sections 1, 2 and 6 of SPEC.md.

Text is held with one character a byte, so names compare as bytes. A model must be in UTF-8, and uncompressed.
"""
import re
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf

Bound = Fraction | float  # The only floats are inf and -inf, and they are only ever compared.
Terms = dict[int, Fraction]  # Without zeros.


class Rejected(Exception):
    """A syntax error or a failed condition."""

    line = 0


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


SENSES = ("minimize", "minimise", "maximize", "maximise")
KEYWORDS = ("model", "leader", "follower", "real", "integer", "binary", "in", "free", "inf", "infinity") + SENSES
CONTINUING = ("+", "-", "*", ",", ":", "<=", ">=", "=")
TOKEN = re.compile(r"""[ \t]* (?: (?P<end>\#.*|$)
    | (?P<number>[0-9]+/[0-9]+ | (?:[0-9]+\.?[0-9]* | \.[0-9]+) (?:[eE](?P<exponent>[+-]?[0-9]+))?)
    | (?P<word>[A-Za-z_\x80-\xff][A-Za-z0-9_.\x80-\xff]*)
    | "(?P<quoted>(?:[^"\\] | \\["\\])+)"
    | (?P<symbol><= | >= | [-+*,:=\[\]]))""", re.VERBOSE)

Token = tuple[str, str]  # The kind ("name", "number", or the keyword or symbol itself) and the text.
Expression = dict[str, Fraction]  # By variable name. The constant is under the empty name.


def tokenize(line: str) -> list[Token]:
    tokens: list[Token] = []
    position = 0
    while match := TOKEN.match(line, position):
        position = match.end()
        if match["end"] is not None:
            return tokens
        if match["number"]:
            require(abs(int(match["exponent"] or 0)) <= 10_000, "the exponent is too large")
            require(not re.search("/0+$", match["number"]), "a denominator is zero")
            tokens.append(("number", match["number"]))
        elif word := match["word"]:
            tokens.append((word.lower() if word.lower() in KEYWORDS else "name", word))
        elif match["quoted"]:
            tokens.append(("name", re.sub(r"\\(.)", r"\1", match["quoted"])))
        else:
            tokens.append((match["symbol"], match["symbol"]))
    raise Rejected(f"cannot read {line[position:]!r} in the model")


class Statement:
    """The tokens of one statement, consumed from the left."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens

    def kinds(self) -> list[str]:
        return [kind for kind, _ in self.tokens]

    def accept(self, *kinds: str) -> str:
        """The next token's text if it is of one of these kinds, else the empty string."""
        return self.tokens.pop(0)[1] if self.tokens and self.tokens[0][0] in kinds else ""

    def expect(self, *kinds: str) -> str:
        text = self.accept(*kinds)
        require(text, f"expected {' or '.join(kinds)} in the model")
        return text

    def bound(self, of_variable: bool) -> Bound:
        sign = -1 if self.accept("+", "-") == "-" else 1
        if self.accept("inf", "infinity"):
            return sign * inf
        text = self.expect("number")
        if of_variable and "e" in text.lower() and Fraction(text) >= 10**20:
            return sign * inf
        return sign * Fraction(text)

    def add_expression(self, total: Expression, factor: int = 1) -> Expression:
        sign = self.accept("+", "-") or "+"
        while sign:
            number = self.accept("number")
            name = self.expect("name") if not number or self.accept("*") else self.accept("name")
            total[name] = total.get(name, 0) + (-factor if sign == "-" else factor) * Fraction(number or 1)
            sign = self.accept("+", "-")
        return total

    def domain(self) -> tuple[Bound, Bound]:
        kind = self.expect("in", ">=", "<=", "free").lower()
        if kind != "in":
            return self.bound(True) if kind == ">=" else -inf, self.bound(True) if kind == "<=" else inf
        self.expect("[")
        lower = self.bound(True)
        self.expect(",")
        upper = self.bound(True)
        self.expect("]")
        return lower, upper

    def row(self) -> tuple[Bound, Bound, Expression]:
        """The expression keeps its constant."""
        if self.kinds().count("<=") == 2:
            lower = self.bound(False)
            self.expect("<=")
            expression = self.add_expression({})
            self.expect("<=")
            return lower, self.bound(False), expression
        expression = self.add_expression({})
        relation = self.expect("<=", ">=", "=")
        self.add_expression(expression, -1)
        return -inf if relation == "<=" else Fraction(0), inf if relation == ">=" else Fraction(0), expression


def statements(text: str) -> list[Statement]:
    found = []
    pending: list[Token] = []
    for line in re.split("[\r\n]", text.removeprefix("\xef\xbb\xbf")):
        pending += tokenize(line)
        if pending and pending[-1][0] not in CONTINUING:
            found.append(Statement(pending))
            pending = []
    require(not pending, "the model ends inside a statement")
    return found


def read_native(data: bytes) -> Problem:
    variables: list[Variable] = []
    rows: list[tuple[str, bool, Bound, Bound, Expression]] = []
    objectives: dict[bool, tuple[bool, Expression]] = {}
    model_name = level = ""
    for statement in statements(data.decode("latin-1")):
        follower = level == "follower"
        if statement.accept("model"):
            require(not model_name, "the model is named twice")
            model_name = statement.expect("name")
        elif word := statement.accept("leader", "follower").lower():
            level = word
        elif not level:
            raise Rejected("a statement precedes 'leader' and 'follower'")
        elif kind := statement.accept("real", "integer", "binary").lower():
            names = [statement.expect("name")]
            while statement.accept(","):
                names.append(statement.expect("name"))
            lower, upper = (Fraction(0), Fraction(1)) if kind == "binary" else statement.domain()
            require(lower != inf and upper != -inf, "a bound is infinite on the wrong side")
            variables += [Variable(name, follower, kind != "real", lower, upper) for name in names]
        elif sense := statement.accept(*SENSES).lower():
            require(follower not in objectives, "a level has two objectives")
            objectives[follower] = sense.startswith("max"), statement.add_expression({})
        else:
            name = f"_r{len(rows)}"
            if statement.kinds()[:2] == ["name", ":"]:
                name = statement.expect("name")
                statement.expect(":")
            lower, upper, expression = statement.row()
            require(lower != inf and upper != -inf, "a bound is infinite on the wrong side")
            rows.append((name, follower, lower, upper, expression))
        require(not statement.tokens, "a statement of the model has a token too many")

    index = {variable.name: j for j, variable in enumerate(variables)}

    def terms(expression: Expression) -> Terms:
        require(all(name in index for name in expression if name), "a variable is not declared")
        return {index[name]: c for name, c in expression.items() if name and c}

    def shifted(bound: Bound, expression: Expression) -> Bound:
        return bound if isinstance(bound, float) else bound - expression.get("", 0)

    def objective(of_follower: bool) -> Objective:
        maximize, expression = objectives.get(of_follower, (False, {}))
        return Objective(maximize, expression.get("", Fraction(0)), terms(expression))

    problem = Problem(variables,
                      [Row(name, owner, shifted(lo, e), shifted(hi, e), terms(e)) for name, owner, lo, hi, e in rows],
                      objective(False), objective(True))
    problem.validate()
    return problem
