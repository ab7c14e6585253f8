"""The options of the command line, as keyword arguments."""
import operator
import os
import threading
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Literal, NamedTuple, TypeAlias, TypedDict

from . import _core
from ._numbers import Number, exact, upper_bound
from ._search import Progress

FilePath: TypeAlias = str | os.PathLike[str]


class AuditOptions(TypedDict, total=False):
    verify: bool
    certificate: bool | FilePath | None
    time_limit: Number | None
    node_limit: int | None
    memory_limit: str | int | None
    threads: int
    settings: Mapping[str, float | bool | str]
    quiet: bool
    progress: Callable[[Progress], object] | None
    cancel: threading.Event | None


class SolveOptions(AuditOptions, total=False):
    epsilon: Number
    method: Literal["auto", "branch", "bisect"]
    checkpoint: FilePath | None
    checkpoint_every: Number


class Parameter(NamedTuple):
    """What `settings` can change. No setting changes an answer, and the names may differ between releases."""

    name: str
    default: float
    least: float
    greatest: float
    help: str


def parameters() -> list[Parameter]:
    """The list of `bicert parameters`."""
    return [Parameter(*row) for row in _core.parameters()]


def require_known(options: Mapping[str, object], known: Mapping[str, object]) -> None:
    for name in options:
        if name not in known:
            raise TypeError(f"there is no option '{name}'; the options are {', '.join(known)}")


def certificate_path(options: AuditOptions) -> Path | None:
    certificate = options.get("certificate")
    return None if certificate is None or isinstance(certificate, bool) else Path(certificate).absolute()


def search_options(options: SolveOptions, inputs: Sequence[Path]) -> _core.Options:
    """Refuses, before any search, a certificate that cannot be written or would replace one of the inputs."""
    chosen = _core.Options()
    chosen.certificate = options.get("certificate") is not False
    if options.get("verify") and not chosen.certificate:
        raise ValueError("verify=True needs a certificate")
    if path := certificate_path(options):
        chosen.scratch_directory = _core.checked_folder(path, inputs)
    if (seconds := upper_bound(options.get("time_limit"))) is not None:
        chosen.time_limit = float(max(-1, min(seconds, 10**9)))
    if (nodes := options.get("node_limit")) is not None:
        chosen.node_limit = _count("node_limit", nodes, 0, 2**63 - 1)
    if (size := options.get("memory_limit")) is not None:
        chosen.set_memory_limit(str(size))
    chosen.threads = _count("threads", options.get("threads", 1), 1, 1024)
    chosen.settings = [(name, str(int(value) if isinstance(value, bool) else value))
                       for name, value in options.get("settings", {}).items()]
    if "epsilon" in options:
        chosen.epsilon = exact(options["epsilon"])
    if (checkpoint := options.get("checkpoint")) is not None:
        if path and path.resolve() == Path(checkpoint).resolve():
            raise ValueError("the checkpoint and the certificate cannot be the same file")
        chosen.checkpoint = Path(checkpoint).absolute()
    if "checkpoint_every" in options:
        chosen.checkpoint_every = float(max(-1, min(exact(options["checkpoint_every"]), 10**9)))
    chosen.set_method(options.get("method", "auto"))
    return chosen


def is_rounded(numbers: str) -> bool:
    if numbers not in ("exact", "rounded"):
        raise ValueError(f"numbers takes 'exact' or 'rounded', not {numbers!r}")
    return numbers == "rounded"


def _count(name: str, value: int, least: int, most: int) -> int:
    if not hasattr(value, "__index__") or not least <= value <= most:
        raise ValueError(f"{name} takes a whole number from {least} to {most}, not {value!r}")
    return operator.index(value)
