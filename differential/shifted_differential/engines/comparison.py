"""The reference against the fast engine, on one input, after every stage of every row."""

import json
from collections.abc import Callable
from functools import partial

import shifted_reference as reference
from shifted_differential.engines.stepping import Stepper
from shifted_fast import bijection
from shifted_fast.arrays import entries_of, pointers_of, to_hook_tabloid, to_tabloid
from shifted_fast.running import COMPILED, Runner
from shifted_reference.ordinary import mirrored, mirrored_pointers
from shifted_spec.drawing import labelled
from shifted_spec.events import Event, StageEnded, only, recording
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


class Mismatch(AssertionError):
    """The engines differ. The message says where, draws both states, and replays the input."""


class Comparer:
    def __init__(self, T: Tabloid, H: HookTabloid | None, run: Runner, as_printed: bool) -> None:
        self.T, self.H, self.run, self.as_printed = T, H, run, as_printed

    def agree(self, where: str, wanted: object, fast: Callable[[], object]) -> None:
        try:
            got = fast()
        except IndexError as error:
            got = f"IndexError: {error}"
        if got != wanted:
            given = self.T if self.H is None else (self.T, self.H)
            states = labelled({"input": given, "reference": wanted, "fast": got})
            raise Mismatch(f"the engines first differ {where}\n{states}\nreplay: {self.command()}")

    def command(self) -> str:
        data: dict[str, object] = {"tabloid": self.T.rows}
        if self.H is not None:
            data = {"tableau": self.T.rows, "hook_tabloid": self.H.rows}
        flags = " --ordinary" * (not self.T.shape.shifted) + " --as-printed" * self.as_printed
        return f"echo '{json.dumps(data, separators=(',', ':'))}' | shifted-hooks compare{flags}"

    def stages(self, events: list[Event]) -> None:
        T, H, line = self.T, self.H or HookTabloid.empty(self.T.shape), "row"
        if not T.shape.shifted:
            T, H, line = mirrored(T), mirrored_pointers(H), "column (drawn as a row)"
        stepper = Stepper(T, H, self.run)
        for end in only(StageEnded, events):
            fast = partial(stepper.stage, end.stage, end.i, self.as_printed)
            self.agree(f"in {line} {end.i}, after {end.stage}", (end.T, end.H), fast)


def compare_split(T: Tabloid, run: Runner = COMPILED, as_printed: bool = False) -> None:
    """With `as_printed`, the fast engine takes the printed C', and the reference does not."""
    shape, comparer = T.shape, Comparer(T, None, run, as_printed)
    with recording() as events:
        S, H = reference.SPLIT(T) if shape.shifted else reference.NPS_SPLIT(T)
    comparer.stages(events)

    def split() -> Pair:
        entries, pointers = bijection.split(shape, entries_of(T), run, as_printed)
        return to_tabloid(shape, entries), to_hook_tabloid(shape, pointers)

    def sort() -> Tabloid:
        return to_tabloid(shape, bijection.stand_split(shape, entries_of(T), run))

    comparer.agree("in the whole SPLIT", (S, H), split)
    comparer.agree("in STAND_SPLIT", S, sort)


def compare_merge(S: Tabloid, H: HookTabloid, run: Runner = COMPILED) -> None:
    shape, comparer = S.shape, Comparer(S, H, run, as_printed=False)
    with recording() as events:
        T = reference.MERGE(S, H) if shape.shifted else reference.NPS_MERGE(S, H)
    comparer.stages(events)

    def merge() -> Tabloid:
        return to_tabloid(shape, bijection.merge(shape, entries_of(S), pointers_of(H), run))

    comparer.agree("in the whole MERGE", T, merge)
