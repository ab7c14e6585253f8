"""The C++ library, as python/binding defines it. A whole number comes back as an int."""
from collections.abc import Mapping, Sequence
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Literal, TypeAlias

_Exact: TypeAlias = int | Fraction
_Bound: TypeAlias = int | Fraction | None
_Path: TypeAlias = str | PathLike[str]
_Terms: TypeAlias = Mapping[int, _Exact]

version: str

def exact_number(text: str, /) -> _Exact: ...
def rounded_number(text: str, /) -> _Exact: ...
def fraction_text(value: _Exact, /) -> str: ...
def with_decimal(value: _Exact, /) -> str: ...
def list_of_names(names: Sequence[str], /) -> str: ...

class Model:
    name: str
    def add_variable(self, name: str, follower: bool, integer: bool, lower: _Bound, upper: _Bound, /) -> None: ...
    def add_row(self, name: str, follower: bool, terms: _Terms, lower: _Bound, upper: _Bound, /) -> None: ...
    def set_objective(self, follower: bool, maximize: bool, terms: _Terms, constant: _Exact, /) -> None: ...
    # These three return the arguments of those three.
    def variables(self) -> list[tuple[str, bool, bool, _Bound, _Bound]]: ...
    def rows(self) -> list[tuple[str, bool, _Terms, _Bound, _Bound]]: ...
    def objective(self, follower: bool, /) -> tuple[bool, _Terms, _Exact]: ...
    def write(self, path: _Path, /) -> list[str]: ...

class LoadedModel:
    model: Model
    model_file: Path
    aux_file: Path
    notes: list[str]
    listed_columns: list[int]
    rounded_numbers: int

def read_model(model: _Path, aux: _Path, rounded: bool, /) -> LoadedModel: ...

class ClaimedNumber:
    value: _Exact
    room: _Exact
    def __init__(self, value: _Exact, room: _Exact, /) -> None: ...

class Claim:
    kind: str
    value: ClaimedNumber | None
    point: list[ClaimedNumber | None]
    notes: list[str]
    def set_tolerance(self, tolerance: _Exact, /) -> None: ...
    def room_allowed(self) -> str: ...

def printed_number(text: str, from_solver: bool, integer: bool, /) -> ClaimedNumber: ...
def value_claim(text: str, /) -> Claim: ...
def read_claim(file: _Path, model: Model, listed_columns: Sequence[int], /) -> Claim: ...

class Result:
    status: Literal["optimal", "unattained", "infeasible", "unbounded", "limit"]
    value: _Bound
    solution: list[_Exact] | None
    objective: _Bound
    ray: list[_Exact]
    lower: _Bound
    upper: _Bound
    nodes: int
    queries: int
    seconds: float
    notes: list[str]
    statistics: list[tuple[str, int, float, int]]
    has_certificate: bool
    # The verdict is empty but for an audit. Returns a sentence if an earlier file was set aside.
    def save_certificate(self, path: _Path, verdict: str, /) -> str | None: ...

class Audit:
    verdict: Literal["confirmed", "refuted", "undecided"]
    reason: str
    witness: list[_Exact] | None
    witness_objective: _Bound
    response: list[_Exact]
    result: Result

# The folder of an output, unless that cannot be written or is one of the inputs.
def checked_folder(output: _Path, inputs: Sequence[_Path], /) -> Path: ...
def point_and_ray_in(certificate: _Path, /) -> tuple[list[_Exact] | None, list[_Exact] | None]: ...

class Options:
    time_limit: float | None
    node_limit: int | None
    threads: int
    epsilon: _Exact
    certificate: bool
    scratch_directory: Path
    settings: list[tuple[str, str]]
    checkpoint: Path
    checkpoint_every: float
    def set_method(self, name: str, /) -> None: ...
    def set_memory_limit(self, size: str, /) -> None: ...

class Progress:
    seconds: float
    nodes: int
    lower: _Bound
    upper: _Bound
    unbounded_variables: list[str]
    def line(self) -> str: ...

class Search:
    # Without a claim it solves, and only the outcome's `result` counts.
    def __init__(self, model: Model, options: Options, claim: Claim | None, /) -> None: ...
    def cancel(self) -> None: ...
    def ends_within(self, seconds: float, /) -> bool: ...
    def take_progress(self) -> Progress | None: ...
    def take_outcome(self) -> Audit: ...

def parameters() -> list[tuple[str, float, float, float, str]]: ...
