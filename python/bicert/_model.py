"""The model, and all that can be done with one."""
from __future__ import annotations

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Literal, cast

from . import _core, _solving
from ._claims import ClaimedStatus, stated_claim
from ._display import counted
from ._errors import ModelError
from ._expression import Variable
from ._level import Level, checked_name
from ._numbers import Number, exact
from ._options import AuditOptions, FilePath, SolveOptions, is_rounded, require_known
from ._result import Audit, Result
from ._rewriting import Rewriting
from ._tables import CONSTANT, LEADER, Column, Key, Objective, Row, Tables, Terms

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Model:
    """A bilevel mixed integer program, built through its levels: `leader`, and `follower` or several followers.

    Ties among a follower's best responses go to the leader.
    """

    __slots__ = ("_tables", "_variables", "_levels", "_notes", "_files", "_listed_columns")

    def __init__(self, name: str = "") -> None:
        self._tables = Tables(name if name == "" else checked_name(name))
        self._variables: dict[str, Variable] = {}
        self._levels = {"leader": Level(self._tables, LEADER, self._variables)}
        self._notes: list[str] = []
        self._files: list[Path] = []  # Those it was read from.
        self._listed_columns: list[int] = []  # The aux file's order, by which MibS numbers the follower's variables.

    @property
    def name(self) -> str:
        return self._tables.name

    @property
    def leader(self) -> Level:
        return self._levels["leader"]

    @property
    def follower(self) -> Level:
        """The only follower, which is there as soon as it is asked for."""
        if len(self._levels) > 2:
            raise ModelError("the model has several followers; take one from model.followers")
        return self.add_follower("follower") if len(self._levels) == 1 else self._levels[self._tables.levels[1]]

    @property
    def followers(self) -> Mapping[str, Level]:
        """By name."""
        return {name: self._levels[name] for name in self._tables.levels[1:]}

    def add_follower(self, name: str) -> Level:
        """Each follower answers the leader on its own. Its rows and objective hold no variable of another."""
        if checked_name(name) in self._levels:
            raise ModelError(f"there are two levels named '{name}'")
        self._levels[name] = Level(self._tables, len(self._levels), self._variables)
        self._tables.levels.append(name)
        return self._levels[name]

    @property
    def variables(self) -> Mapping[str, Variable]:
        """Those of all levels, by name."""
        return MappingProxyType(self._variables)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed in reading or converting the model."""
        return tuple(self._notes)

    def write(self, path: FilePath) -> list[str]:
        """Writes the model, after any rewriting: MPS with an aux file for NAME.mps, and else the native format.

        A name that ends in .gz is compressed. Returns notes on what other programs would read differently.
        """
        return Rewriting(self._tables).model.write(path)

    def solve(self, **options: Unpack[SolveOptions]) -> Result:
        """Solves the model exactly. Ctrl-C stops the search as a limit does, with the best point and proved bounds.

        verify        Run the separate checker, and raise VerificationError unless it proves the result.
        certificate   A path to write it to, or False for none. By default it stays in the result.
        time_limit    In seconds.
        node_limit
        memory_limit  For the whole process, such as "500M" or "2G".
        threads       1 by default, which gives the same certificate on every run.
        settings      Values for names from bicert.parameters().
        quiet         Print no progress.
        progress      Called in this thread about once a second with a Progress, in place of printing it.
        cancel        A threading.Event that stops the search as a limit does.
        epsilon       An unattained value v comes with a point within epsilon * max(1, |v|). 1e-6 by default.
        method        "auto", "branch", or "bisect" for the algorithm of Köppe, Queyranne and Ryan.
        checkpoint    A file in which the search is saved, and from which it goes on if the file exists.
        checkpoint_every  In seconds; 300 by default.
        """
        require_known(options, SolveOptions.__annotations__)
        return _solving.solve(Rewriting(self._tables), options, self._files, self._notes)

    def audit(self, claim: FilePath | None = None, *, value: Number | None = None,
              point: Mapping[Any, Number | None] | None = None, status: ClaimedStatus | None = None,
              tolerance: Number | None = None, **options: Unpack[AuditOptions]) -> Audit:
        """Judges the claim in a solver's solution file, or else the one made by `value`, `point` and `status`.

        The status is "optimal" by default. The point maps variables or their names to numbers; one that is not listed
        is zero, and one that is None is left open. Ints and Fractions are taken exactly, text and Decimals get the
        room for their digits, and floats that for a solver's raw output. `tolerance` replaces all of these.

        The options are those of `solve`, but for epsilon and method.
        """
        require_known(options, AuditOptions.__annotations__)
        rewriting, inputs = Rewriting(self._tables), self._files
        if claim is None:
            stated = stated_claim(rewriting, status, value, point)
        elif any(part is not None for part in (value, point, status)):
            raise ValueError("a claim in a file goes with no value, point or status")
        elif not isinstance(claim, (str, os.PathLike)):
            raise TypeError("a claim that is not a file is given as value=... or point=...")
        else:
            stated, inputs = self._claim_in(claim, rewriting), [*inputs, Path(claim).absolute()]
        if tolerance is not None:
            if exact(tolerance) < 0:
                raise ValueError("the tolerance cannot be negative")
            stated.set_tolerance(exact(tolerance))
        return _solving.audit(rewriting, cast(SolveOptions, options), inputs, self._notes, stated)

    def __repr__(self) -> str:
        tables = self._tables
        return (f"<bicert.Model{f' {tables.name!r}' if tables.name else ''}: "
                f"{counted(len(tables.columns), 'variable')}, {counted(len(tables.rows), 'constraint')}, "
                f"{counted(len(tables.levels) - 1, 'follower')}>")

    def __copy__(self) -> Model:
        raise TypeError("a shallow copy would change with its model; use copy.deepcopy")

    def _claim_in(self, file: FilePath, rewriting: Rewriting) -> _core.Claim:
        """The file may be about the model that `write` gave. Its added variables follow from the others."""
        followers = sum(is_followers for _, is_followers, *_ in rewriting.model.variables())
        claim = _core.read_claim(file, rewriting.model,
                                 self._listed_columns if len(self._listed_columns) == followers else [])
        claim.point = claim.point[:len(self._variables)]
        return claim


def read(path: FilePath, aux: FilePath | None = None, *, numbers: Literal["exact", "rounded"] = "exact") -> Model:
    """Reads a native model, an MPS or LP file with its aux file, or an aux file that names its instance.

    Without `aux` it looks beside the file. With numbers="rounded", 0.10000000000000001 is 1/10; otherwise such a
    number is taken as written, with a warning. Raises InputError.
    """
    loaded = _core.read_model(path, "" if aux is None else aux, is_rounded(numbers))
    model = Model()
    tables, follower = model._tables, model.follower._number
    tables.name = loaded.model.name
    model.leader._declare([Column(name, follower if is_followers else LEADER, integer, lower, upper)
                           for name, is_followers, integer, lower, upper in loaded.model.variables()])
    for name, is_followers, terms, lower, upper in loaded.model.rows():
        tables.rows[name] = Row(follower if is_followers else LEADER, cast(Terms, terms), lower, upper)
    for level in (LEADER, follower):
        maximize, terms, constant = loaded.model.objective(level == follower)
        with_constant: list[tuple[Key, Any]] = [*terms.items(), (CONSTANT, constant)]
        tables.objectives[level] = Objective(maximize, {key: value for key, value in with_constant if value})
    model._notes = loaded.notes
    model._files = [file.absolute() for file in (loaded.model_file, loaded.aux_file) if file.name]
    model._listed_columns = loaded.listed_columns
    if loaded.rounded_numbers and numbers == "exact":
        warnings.warn(loaded.notes[0].replace("--numbers rounded", 'numbers="rounded"'), stacklevel=2)
    return model
