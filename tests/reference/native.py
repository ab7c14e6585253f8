"""The grammar and meaning of a native model: section 2 of SPEC.md. It must be in UTF-8, and uncompressed."""
import re
from fractions import Fraction
from math import inf, isqrt

from native_statements import RELATIONS, SENSES, SIGNS, Token, in_ascii, statements
from problem import Bound, Objective, Problem, Rejected, Row, Terms, Variable, require

Expression = dict[str, Fraction]  # By variable name. The constant is under the empty name.


def rounded(text: str) -> Fraction:
    """What `--numbers rounded` makes of an unsigned number."""
    x = Fraction(text)
    digits = text.lower().partition("e")[0].replace(".", "").strip("0")
    if "/" in text or x.denominator == 1 or not 12 < len(digits) <= 17:
        return x
    unit = x / int(digits) * 10**(len(digits) - 12)  # Of the twelfth digit.
    tolerance = unit / 2000 if len(digits) <= 15 else x / 10**15
    decimal = round(x / unit) * unit
    if abs(decimal - x) <= tolerance:
        return decimal
    fraction = x.limit_denominator(isqrt(int(10**10 / x)) + 1)
    return fraction if abs(fraction - x) <= tolerance and fraction.numerator * fraction.denominator <= 10**10 else x


def add(total: Expression, other: Expression, factor: Fraction) -> Expression:
    for name, coefficient in other.items():
        total[name] = total.get(name, 0) + factor * coefficient
    return total


class Statement:
    """The tokens of one statement, consumed from the left."""

    def __init__(self, tokens: list[Token], rounding: bool) -> None:
        self.tokens = tokens
        self.rounding = rounding

    def kinds(self, count: int | None = None) -> list[str]:
        return [token.kind for token in self.tokens[:count]]

    def accept(self, *kinds: str) -> str:
        """The next token's kind if it is one of these, else the empty string."""
        return self.tokens.pop(0).kind if self.tokens and self.tokens[0].kind in kinds else ""

    def expect(self, *kinds: str) -> Token:
        require(self.tokens and self.tokens[0].kind in kinds, f"expected {' or '.join(kinds)} in the model")
        return self.tokens.pop(0)

    def value(self, number: Token) -> Fraction:
        return rounded(number.text) if self.rounding else Fraction(number.text)

    def bound(self, of_variable: bool) -> Bound:
        sign = -1 if self.accept(*SIGNS) == "-" else 1
        if self.accept("inf", "infinity"):
            return sign * inf
        number = self.expect("number")
        if of_variable and "e" in number.text.lower() and self.value(number) >= 10**20:
            return sign * inf
        return sign * self.value(number)

    def factor(self, first: Token) -> Expression:
        if first.kind != "(":
            return {first.name(): Fraction(1)} if first.kind == "name" else {"": self.value(first)}
        inner = self.expression()
        self.expect(")")
        return inner

    def term(self) -> Expression:
        product = {"": Fraction(1)}
        link = "*"
        while link:
            negative = False
            while sign := self.accept(*SIGNS):
                negative ^= sign == "-"
            first = self.expect("number", "name", "(")
            factor = add({}, self.factor(first), Fraction(-1 if negative else 1))
            if any(factor):
                require(link != "/" and not any(product), "the model is not linear")
                product = add({}, factor, product[""])
            else:
                require(link != "beside a divisor" and (link != "/" or (factor[""] and "/" not in first.text)),
                        "a divisor is ambiguous or zero")
                product = add({}, product, 1 / factor[""] if link == "/" else factor[""])
            if first.kind != "name" and self.kinds(1) in (["name"], ["("]):
                link = "beside a divisor" if link == "/" else "*"
            else:
                link = self.accept("*", "/")
        return product

    def expression(self) -> Expression:
        total = self.term()
        while self.kinds(1) in (["+"], ["-"]):
            add(total, self.term(), Fraction(1))
        return total

    def domain(self) -> tuple[Bound, Bound]:
        kind = self.accept("in", ">=", "<=", "free")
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
        if sum(kind in RELATIONS for kind in self.kinds()) == 2:
            first = self.bound(False)
            relation = self.expect("<=", ">=").kind
            expression = self.expression()
            self.expect(relation)
            last = self.bound(False)
            return (first, last, expression) if relation == "<=" else (last, first, expression)
        expression = self.expression()
        relation = self.expect(*RELATIONS).kind
        add(expression, self.expression(), Fraction(-1))
        return -inf if relation == "<=" else Fraction(0), inf if relation == ">=" else Fraction(0), expression


def read_native(data: bytes, rounding: bool = False) -> Problem:
    text = re.sub("\r\n?", "\n", data.decode("latin-1").removeprefix("\xef\xbb\xbf"))
    try:
        return read_text(text, rounding)
    except Rejected:
        return read_text(in_ascii(text), rounding)


def read_text(text: str, rounding: bool) -> Problem:
    variables: list[Variable] = []
    rows: list[tuple[str, bool, Bound, Bound, Expression]] = []
    objectives: dict[bool, tuple[bool, Expression]] = {}
    model_name = level = ""
    for tokens in statements(text):
        statement = Statement(tokens, rounding)
        follower = level == "follower"
        if statement.accept("model"):
            require(not model_name, "the model is named twice")
            model_name = statement.expect("name").name()
        elif word := statement.accept("leader", "follower"):
            level = word
        elif not level:
            raise Rejected("a statement precedes 'leader' and 'follower'")
        elif kind := statement.accept("real", "integer", "binary"):
            names = [statement.expect("name")]
            while statement.accept(","):
                names.append(statement.expect("name"))
            require(kind == "binary" or statement.tokens or all(in_ascii(name.text) == name.text for name in names),
                    "a domain is missing")
            lower, upper = (Fraction(0), Fraction(1)) if kind == "binary" else statement.domain()
            require(lower != inf and upper != -inf, "a bound is infinite on the wrong side")
            variables += [Variable(name.name(), follower, kind != "real", lower, upper) for name in names]
        elif sense := statement.accept(*SENSES):
            require(follower not in objectives, "a level has two objectives")
            objectives[follower] = sense.startswith("max"), statement.expression()
        else:
            name = f"_r{len(rows)}"
            if statement.kinds(2) == ["name", ":"]:
                name = statement.expect("name").name()
                statement.expect(":")
            lower, upper, expression = statement.row()
            require(lower != inf and upper != -inf, "a bound is infinite on the wrong side")
            rows.append((name, follower, lower, upper, expression))
        require(not statement.tokens, "a statement of the model has a token too many")
    require(level, "the model has no 'leader' or 'follower' part")

    index = {variable.name: j for j, variable in enumerate(variables)}

    def terms(expression: Expression) -> Terms:
        require(all(name in index for name in expression if name), "a variable is not declared")
        return {index[name]: c for name, c in expression.items() if name and c}

    def shifted(bound: Bound, expression: Expression) -> Bound:
        return bound if isinstance(bound, float) else bound - expression.get("", 0)

    leader_maximizes, leader = objectives.get(False, (False, {}))
    follower_maximizes, stated = objectives.get(True, (False, {}))
    costs = {j: c for j, c in terms(stated).items() if variables[j].follower}
    problem = Problem(variables,
                      [Row(name, owner, shifted(lo, e), shifted(hi, e), terms(e)) for name, owner, lo, hi, e in rows],
                      Objective(leader_maximizes, leader.get("", Fraction(0)), terms(leader)),
                      Objective(follower_maximizes, Fraction(0), costs))
    problem.validate()
    return problem
