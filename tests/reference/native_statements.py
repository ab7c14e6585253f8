"""The tokens and statements of a native model: section 2 of SPEC.md."""
import re
from dataclasses import dataclass, field

from problem import Rejected, require

SENSES = ("minimize", "minimise", "maximize", "maximise")
KEYWORDS = ("model", "leader", "follower", "real", "integer", "binary", "in", "free", "inf", "infinity") + SENSES
RELATIONS = ("<=", ">=", "=", "==")
SIGNS = ("+", "-")
INDEX = r"[ \t]* [-A-Za-z0-9_.\x80-\xff]+ [ \t]*"
TOKEN = re.compile(rf"""[ \t]* (?: (?P<end>\#.*|$)
    | (?P<number>[0-9]+/[0-9]+(?![0-9.]) | (?:[0-9]+\.?[0-9]* | \.[0-9]+) (?:[eE](?P<exponent>[+-]?[0-9]+))?)
    | (?P<keyword>(?ai:{"|".join(KEYWORDS)})) (?![A-Za-z0-9_.\x80-\xff])
    | (?P<bare>[A-Za-z_\x80-\xff][A-Za-z0-9_.\x80-\xff]* (?:\[ {INDEX} (?:,{INDEX})* \])*)
    | (?P<quoted>"(?:[^"\\] | \\["\\])+")
    | (?P<symbol><= | >= | == | [-+*/,:;=\[\]()]))""", re.VERBOSE)
TYPESET = {typeset.encode().decode("latin-1"): plain
           for typeset, plain in zip("≤⩽≥⩾−–×·\u00a0", ["<=", "<=", ">=", ">=", "-", "-", "*", "*", " "])}


def in_ascii(text: str) -> str:
    """Replaces the typeset operators outside quotes and comments."""
    pattern = "|".join([r'"(?:[^"\\\n]|\\.)*"', "#.*", *TYPESET])
    for match in re.finditer(pattern, text):
        around = text[max(match.start() - 1, 0):match.end() + 1]
        require(not re.fullmatch("[0-9]\xc2\xb7[0-9]", around), "a raised dot stands between digits")
    return re.sub(pattern, lambda match: TYPESET.get(match[0], match[0]), text)


@dataclass
class Token:
    kind: str  # "name", "number", or the keyword or symbol itself.
    text: str

    def name(self) -> str:
        return re.sub(r"\\(.)", r"\1", self.text[1:-1]) if self.text[0] == '"' else re.sub("[ \t]", "", self.text)


@dataclass
class Piece:
    indent: int
    detached: bool
    tokens: list[Token] = field(default_factory=list)

    def kind(self, position: int) -> str:
        return self.tokens[position].kind if position < len(self.tokens) else ""

    def words(self, count: int) -> list[str]:
        return [token.text.lower() for token in self.tokens[:count]]

    def has_relation(self) -> bool:
        return any(token.kind in RELATIONS for token in self.tokens)

    def is_unfinished(self) -> bool:
        kinds = [token.kind for token in self.tokens]
        return (kinds[-1] in (*SIGNS, *RELATIONS, *"*/,:(") or kinds.count("(") > kinds.count(")")
                or " ".join(self.words(2)) in (*SENSES, "min", "max"))


def tokenize(line: str) -> list[Token]:
    tokens: list[Token] = []
    position = 0
    while match := TOKEN.match(line, position):
        position = match.end()
        if match["end"] is not None:
            return tokens
        text = match[0].lstrip(" \t")
        if match["number"]:
            require(abs(int(match["exponent"] or 0)) <= 10_000, "the exponent is too large")
            require(not re.search("/0+$", text), "a denominator is zero")
        tokens.append(Token("number" if match["number"] else "name" if match["bare"] or match["quoted"]
                            else text.lower(), text))
    raise Rejected(f"cannot read {line[position:]!r} in the model")


def cut_pieces(text: str) -> list[Piece]:
    pieces: list[Piece] = []
    closed = True
    for line in text.split("\n"):
        indent = len(line[:len(line) - len(line.lstrip(" \t"))].expandtabs())
        for position, token in enumerate(tokenize(line)):
            if token.kind != ";":
                if closed or (position == 0 and token.kind not in RELATIONS and not pieces[-1].is_unfinished()):
                    pieces.append(Piece(indent, closed))
                pieces[-1].tokens.append(token)
            closed = token.kind == ";"
    return pieces


def without_headings(pieces: list[Piece], declared: set[str]) -> list[Piece]:
    for piece, following in zip(pieces, [*pieces[1:], Piece(0, True)]):
        length = 0
        if piece.words(2) == ["subject", "to"]:
            length = 3 if piece.kind(2) == ":" else 2
        elif piece.words(1) == ["s.t."] and piece.kind(1) != ":":
            length = 0 if piece.kind(1) in (*SIGNS, *RELATIONS, "*", "/") and piece.tokens[0].text in declared else 1
        del piece.tokens[:length]
        piece.detached |= length > 0
        following.detached |= not piece.tokens
    return [piece for piece in pieces if piece.tokens]


def continuation(head: Piece, signed: list[Piece]) -> int:
    """How many of the signed pieces after a complete statement belong to it."""
    loose = next((k for k, piece in enumerate(signed) if piece.has_relation()), len(signed))
    if loose in (0, len(signed)):
        return loose
    row = next((k for k, piece in enumerate(signed) if piece.indent <= head.indent), len(signed))
    require(row <= loose and all(piece.indent > signed[row].indent for piece in signed[row + 1:loose + 1]),
            "a line may continue a statement or begin a row")
    return row


def statements(text: str) -> list[list[Token]]:
    pieces = cut_pieces(text)
    declared = {token.name() for piece in pieces for before, token in zip(piece.tokens, piece.tokens[1:])
                if before.text.lower() in (",", "real", "integer", "binary", "int")}
    pieces = without_headings(pieces, declared)
    found = []
    while pieces:
        head = pieces.pop(0)
        first = head.tokens[0]
        if head.words(1) in (["min"], ["max"]) and not head.has_relation() and head.kind(1) not in ("*", "/"):
            require(head.kind(1) != ":" and not (head.kind(1) in SIGNS and first.text in declared),
                    "a line may start an objective or a row")
            first.kind = first.text.lower() + "imize"
        if head.words(1) == ["int"] and head.kind(1) == "name":
            first.kind = "integer"
        if first.kind not in KEYWORDS or first.kind in ("inf", "infinity", *SENSES):
            end = next((k for k, piece in enumerate(pieces) if piece.detached or piece.kind(0) not in SIGNS), None)
            signed = pieces[:end]
            while signed and first.kind not in SENSES and not head.has_relation():
                head.tokens += signed.pop(0).tokens
                del pieces[0]
            for _ in range(continuation(head, signed)):
                head.tokens += pieces.pop(0).tokens
        found.append(head.tokens)
    return found
