"""What each stage of each row does to an example, in terms that both engines can give."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from shifted_differential.engines.branches import branches_of
from shifted_differential.engines.stepping import Stepper
from shifted_differential.inputs.corpus import Example
from shifted_fast.kernels.board import Branch
from shifted_fast.running import Runner
from shifted_reference.ordinary import mirrored, mirrored_pointers
from shifted_spec import events as ev
from shifted_spec.drawing import labelled
from shifted_spec.events import Stage
from shifted_spec.paths import slid_along
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

# The branches that the kernels count too.
TALLIED = {
    "SPLIT 2: Case 1, h = i": Branch.SPLIT_2_CASE_1,
    "SPLIT 2: Case 1, i < h < i'": Branch.SPLIT_2_CASE_1,
    "SPLIT 2: Case 1, h = i'": Branch.SPLIT_2_CASE_1,
    "SPLIT 2: Case 2, no run": Branch.SPLIT_2_CASE_2_NO_RUN,
    "SPLIT 2: Case 2, all drop": Branch.SPLIT_2_CASE_2_ALL_DROP,
    "SPLIT 2: Case 2, overtaken": Branch.SPLIT_2_CASE_2_OVERTAKEN,
    "SPLIT 3: Case 1": Branch.SPLIT_3_CASE_1,
    "SPLIT 3: Case 2, horizontal": Branch.SPLIT_3_CASE_2_HORIZONTAL,
    "SPLIT 3: Case 2, vertical": Branch.SPLIT_3_CASE_2_VERTICAL,
    "SPLIT 3: Case 3": Branch.SPLIT_3_CASE_3,
    **{f"MERGE 3: opening {k}": Branch[f"MERGE_3_OPENING_{k}"] for k in (1, 2)},
    **{f"MERGE 3: stop {k}": Branch[f"MERGE_3_STOP_{k}"] for k in (1, 2, 3, 4)},
    "MERGE 2: Case 1": Branch.MERGE_2_CASE_1,
    "MERGE 2: Case 2, no vertical": Branch.MERGE_2_CASE_2,
    "MERGE 2: Case 2": Branch.MERGE_2_CASE_2,
}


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


def by_rows(example: Example) -> Example:
    """An ordinary shape is worked on in a mirror."""
    T, S, H = example
    return example if T.shape.shifted else Example(mirrored(T), mirrored(S), mirrored_pointers(H))


def effects_in_the_kernels(example: Example, run: Runner, merging: bool) -> Effects:
    T, S, H = by_rows(example)
    stepper = Stepper(S, H, run) if merging else Stepper(T, HookTabloid.empty(T.shape), run)
    stages = [*Stage][3:] if merging else [*Stage][:3]
    effects: Effects = {}
    counted: Counter[Branch] = Counter()
    for i in range(1, T.shape.r + 1)[:: 1 if merging else -1]:
        for stage in stages if T.shape.shifted else [Stage.MERGE_1 if merging else Stage.SPLIT_1]:
            pair = stepper.stage(stage, i)
            tally = Counter({branch: int(stepper.board.tally[branch]) for branch in Branch})
            effects[i, stage], counted = Effect(pair, tally - counted), tally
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
    return Effect(result, tally_of(events))


def tally_of(events: list[ev.Event]) -> Counter[Branch]:
    return Counter(TALLIED[name] for name in branches_of(events) if name in TALLIED)
