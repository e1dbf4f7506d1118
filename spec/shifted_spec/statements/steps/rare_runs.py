"""The runs of the third stage that the rarest cases of the proofs of Claims 3 to 6 need."""

from collections.abc import Callable
from itertools import pairwise

from shifted_spec.domains import AFTER_2, SPLIT
from shifted_spec.paths import row_of
from shifted_spec.routines import Routines
from shifted_spec.statements.model import Reach
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import split_3
from shifted_spec.statements.steps.stepwise import MergeRun, MergeStep, merge_run
from shifted_spec.tabloids import HookTabloid, Tabloid


def kind(name: str, means: str, test: Callable[[MergeRun], bool]) -> Reach:
    return Reach(name, means, lambda paper, T, H, i, _: test(merge_run(paper, T, H, i)))


def for_split_3(reach: Reach) -> Reach:
    """The same kind, for a pair that SPLIT 3 has yet to take."""

    def count(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> int:
        return reach.measure(paper, *split_3(paper, T, H, i), i, ())

    return reach._replace(measure=count)


def passes(run: MergeRun) -> list[MergeStep]:
    """In a reducible run, the steps that take a protagonist up out of the lowest part."""
    if run.is_irreducible:
        return []
    k = row_of(run.change.before.T, run.change.second)
    return [
        step
        for step in run.steps
        if row_of(step.after.T, step.second) < k <= row_of(step.opened.T, step.second)
    ]


CHAIN = kind(
    "chain",
    "in an irreducible pair, a vertical candidate touches an unstable entry",
    lambda run: run.is_irreducible and any(step.stop == 4 for step in run.steps),
)
DROP = kind(
    "drop",
    "in an irreducible pair, a vertical candidate that has waited for another leaves its row",
    lambda run: (
        run.is_irreducible
        and any(
            step.stop == 1 and row_of(step.opened.T, step.second) > step.z
            for step in run.steps[:-1]
        )
    ),
)
RELAY = kind(
    "relay",
    "in an irreducible pair, a touched entry slides on as a horizontal candidate, and touches",
    lambda run: (
        run.is_irreducible
        and any(following.chose.e_prime == step.second for step, following in pairwise(run.steps))
    ),
)
PASSED_TWICE = kind(
    "passed twice",
    "two protagonists pass above the lowest irreducible part",
    lambda run: len(passes(run)) > 1,
)
TOUCHED_BEYOND = kind(
    "touched beyond",
    "a protagonist passes above that part and touches an entry below it: Claim 5's e'",
    lambda run: any(len(step.chain) > 1 for step in passes(run)),
)
LONG_PART = kind(
    "long part",
    "that part begins with three or more entries, each of which touches the next",
    lambda run: not run.is_irreducible and len(run.change.chain) > 2,
)

TOUCHING_IN_SPLIT, REDUCIBLE_IN_SPLIT = THIRD_STAGE[AFTER_2]
TOUCHING_IN_MERGE, REDUCIBLE_IN_MERGE = THIRD_STAGE[SPLIT]
