"""The reference against the fast engine, on one input, after every stage of every row."""

import json
from collections.abc import Callable
from functools import partial

import shifted_reference as reference
from shifted_differential.engines.stepping import (
    Stepper,
    by_rows,
    merge_by_kernels,
    sort_by_kernels,
    split_by_kernels,
)
from shifted_fast.running import COMPILED, Runner
from shifted_spec.drawing import labelled
from shifted_spec.events import Event, StageEnded, only, recording
from shifted_spec.tabloids import HookTabloid, Tabloid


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
        words = ["shifted-hooks compare"]
        if not self.T.shape.shifted:
            words.append("--ordinary")
        if self.as_printed:
            words.append("--as-printed")
        return f"echo '{json.dumps(data, separators=(',', ':'))}' | {' '.join(words)}"

    def stages(self, events: list[Event]) -> None:
        stepper = Stepper(*by_rows(self.T, self.H), self.run)
        fast = stepper.stages(merging=self.H is not None, as_printed=self.as_printed)
        pairs = ((end.T, end.H) for end in fast)
        line = "row" if self.T.shape.shifted else "column (drawn as a row)"
        for end in only(StageEnded, events):
            self.agree(f"in {line} {end.i}, after {end.stage}", (end.T, end.H), lambda: next(pairs))


def compare_split(T: Tabloid, run: Runner = COMPILED, as_printed: bool = False) -> None:
    """With `as_printed`, the fast engine takes the printed C', and the reference does not."""
    shape, comparer = T.shape, Comparer(T, None, run, as_printed)
    with recording() as events:
        S, H = reference.SPLIT(T) if shape.shifted else reference.NPS_SPLIT(T)
    comparer.stages(events)
    comparer.agree("in the whole SPLIT", (S, H), partial(split_by_kernels, T, run, as_printed))
    comparer.agree("in STAND_SPLIT", S, partial(sort_by_kernels, T, run))


def compare_merge(S: Tabloid, H: HookTabloid, run: Runner = COMPILED) -> None:
    shape, comparer = S.shape, Comparer(S, H, run, as_printed=False)
    with recording() as events:
        T = reference.MERGE(S, H) if shape.shifted else reference.NPS_MERGE(S, H)
    comparer.stages(events)
    comparer.agree("in the whole MERGE", T, partial(merge_by_kernels, S, H, run))
