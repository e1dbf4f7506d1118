"""The steps of SPLIT and MERGE as typed events. Nothing is kept outside `recording()`."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import StrEnum
from typing import TypeVar

from shifted_spec.candidates import Candidate, Role
from shifted_spec.paths import Path, backward_path, forward_path
from shifted_spec.shapes import NOWHERE, Cells
from shifted_spec.tabloids import HookTabloid, Tabloid


class Stage(StrEnum):
    SPLIT_1 = "SPLIT 1"
    SPLIT_2 = "SPLIT 2"
    SPLIT_3 = "SPLIT 3"
    MERGE_3 = "MERGE 3"
    MERGE_2 = "MERGE 2"
    MERGE_1 = "MERGE 1"


@dataclass(frozen=True)
class Event:
    """Something happened in the step for row i, and left the pair (T, H)."""

    T: Tabloid
    H: HookTabloid
    i: int


@dataclass(frozen=True)
class StageBegan(Event):
    stage: Stage


@dataclass(frozen=True)
class StageEnded(Event):
    stage: Stage


@dataclass(frozen=True)
class Slid(Event):
    """Entry e went along the path, forward or in reverse, and H was brought up to date.

    JS and RJS also give the role in which they moved it, and their stopping set.
    """

    e: int
    path: Path
    role: Role | None = None
    D: Cells = NOWHERE


@dataclass(frozen=True)
class Transferred(Event):
    """TRANS, or in MERGE RTRANS, took a pointer from one column of row i to another."""

    source: int
    target: int


@dataclass(frozen=True)
class Split2Chose(Event):
    """SPLIT 2 chose its case after the trial run U. It makes no trial if i' = i."""

    case: int
    i_prime: int
    h: int | None
    U: Tabloid


@dataclass(frozen=True)
class PostSplit2Chose(Event):
    """POST-SPLIT 2 has found i'' and made its transfer, if there is one."""

    case: int
    i_prime: int
    i_double_prime: int


@dataclass(frozen=True)
class Split3Chose(Event):
    """A step of SPLIT 3 begins with these sets, the protagonist e and its forward path P."""

    case: int
    e: Candidate
    e_prime: int | None
    P: Path
    C_prime: tuple[Candidate, ...]
    C: tuple[int, ...]
    refilled: bool
    """C' was empty, and e has just been taken from C."""


@dataclass(frozen=True)
class Merge3Chose(Event):
    """A step of MERGE 3 begins with the first protagonist e.

    `case` is 0 if e is off the diagonal, and otherwise 1 or 2 for the two branches of the
    opening condition. Only in the first of these does the horizontal candidate e' move.
    """

    case: int
    z: int
    e: int
    e_prime: int | None = None
    h_prime: int | None = None


@dataclass(frozen=True)
class Merge3Stopped(Event):
    """The inner loop of MERGE 3 left e alone; `condition` is the first of the four that held."""

    e: int
    condition: int


@dataclass(frozen=True)
class Merge2Chose(Event):
    """MERGE 2 chose its case; i'' is the row of the lowest vertical candidate."""

    case: int
    i_double_prime: int


_log: ContextVar[list[Event] | None] = ContextVar("log", default=None)


def emit(event: Event) -> None:
    if (log := _log.get()) is not None:
        log.append(event)


def emit_slide(
    before: Tabloid,
    T: Tabloid,
    H: HookTabloid,
    i: int,
    e: int,
    role: Role | None = None,
    D: Cells = NOWHERE,
) -> None:
    """Tell that e has slid since `before`. Its path is worked out only if events are recorded."""
    if _log.get() is not None:
        start, end = before.cell_of(e), T.cell_of(e)
        if start <= end:
            path = forward_path(before, e, frozenset({end}))
        else:
            path = backward_path(before, e, i, frozenset({end}))
        emit(Slid(T, H, i, e, path, role, D))


@contextmanager
def recording() -> Iterator[list[Event]]:
    """Collect the events of a block. An enclosing recording does not see them."""
    log: list[Event] = []
    token = _log.set(log)
    try:
        yield log
    finally:
        _log.reset(token)


def events_of(routine: Callable[..., object], *arguments: object) -> list[Event]:
    with recording() as events:
        routine(*arguments)
    return events


Kind = TypeVar("Kind", bound=Event)


def only(kind: type[Kind], events: list[Event]) -> list[Kind]:
    return [event for event in events if isinstance(event, kind)]
