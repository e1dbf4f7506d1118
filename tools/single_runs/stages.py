"""What each stage of each row does to an example, in terms that both engines can give."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from shifted_differential.engines.branches import kernel_branches_of
from shifted_differential.engines.stepping import Stepper, by_rows
from shifted_differential.inputs.corpus import Example
from shifted_fast.kernels.board import Branch
from shifted_fast.running import Runner
from shifted_spec import events as ev
from shifted_spec.drawing import labelled
from shifted_spec.events import Stage
from shifted_spec.paths import slid_along
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


class Effect(NamedTuple):
    pair: Pair
    branches: Counter[Branch]

    def __str__(self) -> str:
        return "\n" + labelled(
            {
                "pair": self.pair,
                "branches": {branch.name: times for branch, times in self.branches.items()},
            }
        )


Effects = dict[tuple[int, Stage], Effect]


def start_of(example: Example, merging: bool) -> Pair:
    return by_rows(example.S, example.H) if merging else by_rows(example.T)


def effects_in_the_kernels(example: Example, run: Runner, merging: bool) -> Effects:
    stepper = Stepper(*start_of(example, merging), run)
    effects: Effects = {}
    before: Counter[Branch] = Counter()
    for end in stepper.stages(merging):
        after = stepper.branches()
        effects[end.i, end.stage], before = Effect((end.T, end.H), after - before), after
    return effects


def effect_in_the_reference(
    routine: Callable[[Tabloid, HookTabloid, int], Pair], pair: Pair, i: int
) -> Effect:
    """The trace must tell the truth too: its slides, one after another, give the result."""
    with ev.recording() as events:
        result = routine(*pair, i)
    T = pair[0]
    for slid in ev.only(ev.Slid, events):
        T = slid_along(T, slid.path)
        if T != slid.T or T[slid.path[-1]] != slid.e:
            raise AssertionError(f"the trace has {slid.e} slide along {slid.path}, but it did not")
    return Effect(result, kernel_branches_of(events))
