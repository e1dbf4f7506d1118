"""SPLIT 3 and MERGE 3 one step at a time, as Sections 6.6 and 6.7 follow them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Generic, NamedTuple, TypeVar

from shifted_spec.candidates import HORIZONTAL, VERTICAL, Role, candidates, slot_of
from shifted_spec.events import (
    Event,
    Merge3Chose,
    Merge3Stopped,
    Slid,
    Split3Chose,
    Transferred,
    only,
    recording,
)
from shifted_spec.paths import Path, greatest, is_smaller, row_of
from shifted_spec.routines import Routines
from shifted_spec.sets import Sets
from shifted_spec.shapes import Cell
from shifted_spec.statements.model import Result, that
from shifted_spec.statements.runs import has_after_split_2, without_bystanders
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from shifted_spec.touching import is_irreducible_for_merge, second_protagonist


class NamedPair(NamedTuple):
    """A pair, with a name for each pointer in row i: the column in which it started.

    Shifts and transfers only move a pointer along the row, so it can be followed through a run.
    """

    T: Tabloid
    H: HookTabloid
    i: int
    names: tuple[int, ...]

    @classmethod
    def start(cls, T: Tabloid, H: HookTabloid, i: int) -> "NamedPair":
        return cls(T, H, i, tuple(T.shape.columns(i)))

    @property
    def pair(self) -> Pair:
        return self.T, self.H

    def name_of(self, e: int, role: Role) -> int:
        return self.names[slot_of(self.T.cell_of(e), role) - self.i]

    def target(self, name: int) -> Cell:
        return self.H.pointer((self.i, self.i + self.names.index(name)))

    def verticals(self, below: int = 0) -> dict[int, int]:
        """The vertical candidates strictly below a row, by the names of their pointers."""
        entries = candidates(self.T, self.H, self.i, VERTICAL, below)
        return {self.name_of(e, VERTICAL): e for e in entries}

    def then(self, events: Iterable[Event]) -> "NamedPair":
        T, H, i, names = self.T, self.H, self.i, list(self.names)
        for event in events:
            T, H = event.T, event.H
            match event:
                case Slid(path=path, role=Role() as role):
                    names.insert(slot_of(path[-1], role) - i, names.pop(slot_of(path[0], role) - i))
                case Transferred(source=source, target=target):
                    names.insert(target - i, names.pop(source - i))
        return NamedPair(T, H, i, tuple(names))

    def tops(self, e: int, z: int) -> Result:
        """e is at least as great as each vertical candidate strictly below row z."""
        greater = [v for v in self.verticals(z).values() if is_smaller(self.T, e, v, self.i)]
        says = f"no vertical candidate below row {z} is greater than {e}"
        return that(not greater, says, result=self.pair, at_fault=[*map(self.T.cell_of, greater)])

    def is_greatest(self, e: int, z: int) -> Result:
        """e is the greatest vertical candidate strictly below row z."""
        says = f"{e} is a vertical candidate below row {z}"
        return that(e in self.verticals(z).values(), says, result=self.pair) and self.tops(e, z)


Choice = TypeVar("Choice", Split3Chose, Merge3Chose)


@dataclass(frozen=True)
class StageStep(Generic[Choice]):
    before: NamedPair
    chose: Choice
    events: list[Event]
    after: NamedPair


@dataclass(frozen=True)
class SplitStep(StageStep[Split3Chose]):
    sets: Sets
    """Those that the step leaves."""

    @property
    def e(self) -> int:
        return self.chose.e.entry

    @property
    def path(self) -> Path:
        """The part of its forward path that the protagonist covers in this step."""
        return next((slide.path for slide in only(Slid, self.events)), self.chose.P[:1])

    @property
    def h_prime(self) -> int:
        """In Case 2, the row of the last entry of the chain."""
        return only(Transferred, self.events)[0].target + (self.chose.e.role is HORIZONTAL)


@dataclass(frozen=True)
class MergeStep(StageStep[Merge3Chose]):
    z: int
    """The one that the step leaves."""

    @property
    def second(self) -> int:
        return second_protagonist(self.chose)

    @property
    def role(self) -> Role:
        """That of the second protagonist."""
        return HORIZONTAL if self.chose.case == 1 else VERTICAL

    @property
    def opened(self) -> NamedPair:
        """The state after the bracket that opens the step."""
        transfers = only(Transferred, self.events)
        done = self.events.index(transfers[0]) + 1 if transfers else 0
        return self.before.then(self.events[:done])

    @property
    def protagonists(self) -> set[int]:
        """The pointers of the first and the second."""
        return {self.before.name_of(e, VERTICAL) for e in (self.chose.e, self.second)}

    @property
    def chain(self) -> list[int]:
        """The pointers that the opening bracket deals with. Each touches the last from below."""
        chose, state = self.chose, self.before
        rows = range(chose.h_prime, row_of(chose.T, chose.e) + 1) if chose.h_prime else ()
        lowest = [state.name_of(chose.e_prime, HORIZONTAL)] if chose.e_prime else []
        return [*(state.name_of(chose.T[j, j], VERTICAL) for j in rows), *lowest]

    @property
    def stop(self) -> int | None:
        return next((stop.condition for stop in only(Merge3Stopped, self.events)), None)


def split_step(paper: Routines, state: NamedPair, sets: Sets) -> SplitStep:
    with recording() as events:
        *_, left = paper.split_3_step(*state.pair, state.i, sets)
    return SplitStep(state, only(Split3Chose, events)[0], events, state.then(events), left)


def split_steps(paper: Routines, state: NamedPair, sets: Sets) -> Iterator[SplitStep]:
    while sets.members:
        yield (step := split_step(paper, state, sets))
        state, sets = step.after, step.sets


def first_protagonist(state: NamedPair, z: int, among: Collection[int] | None) -> int | None:
    entries = [e for name, e in state.verticals(z).items() if among is None or name in among]
    return greatest(state.T, entries, state.i) if entries else None


def merge_step(
    paper: Routines, state: NamedPair, z: int, among: Collection[int] | None = None
) -> MergeStep | None:
    """The next step, if there is one. `among` names the pointers that may be first protagonist."""
    if (e := first_protagonist(state, z, among)) is None:
        return None
    with recording() as events:
        *_, z = paper.merge_3_step(*state.pair, state.i, z, e)
    return MergeStep(state, only(Merge3Chose, events)[0], events, state.then(events), z)


@dataclass(frozen=True)
class MergeRun:
    steps: list[MergeStep]

    @cached_property
    def is_irreducible(self) -> bool:
        return is_irreducible_for_merge([event for step in self.steps for event in step.events])

    @cached_property
    def change(self) -> MergeStep:
        """Of the protagonists that turn horizontal and touch nothing, the step of the lowest."""
        touching = {name for step in self.steps for name in step.chain[1:]}
        turning = [step for step in self.steps if step.role is HORIZONTAL]
        loose = [step for step in turning if step.chain[0] not in touching]
        return max(loose, key=lambda step: row_of(step.before.T, step.second))


# Every step of a proof in turn asks about the same pair.
@lru_cache(maxsize=1)
def merge_run(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> MergeRun:
    steps, state, z = [], NamedPair.start(T, H, i), i
    while step := merge_step(paper, state, z):
        steps.append(step)
        state, z = step.after, step.z
    return MergeRun(steps)


@lru_cache(maxsize=1)
def split_run(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[SplitStep]:
    """Without the members of C that Section 6.1 omits. Empty if AFTER_SPLIT 2 does not hold."""
    if not has_after_split_2(paper, T, H, i):
        return []
    return [*split_steps(paper, NamedPair.start(T, H, i), without_bystanders(paper, T, H, i))]


def events_in(steps: list[SplitStep]) -> list[Event]:
    return [event for step in steps for event in step.events]


def first_failure(results: Iterable[Result]) -> Result:
    return next((result for result in results if not result), True)
