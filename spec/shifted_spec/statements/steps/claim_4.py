"""Section 6.6: the proof of Claim 4, which builds the sets C' and C along a run of MERGE 3."""

from collections.abc import Callable
from functools import lru_cache
from itertools import islice, takewhile
from typing import NamedTuple

from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate
from shifted_spec.events import Transferred
from shifted_spec.paths import backward_path, is_smaller, row_of
from shifted_spec.routines import Routines
from shifted_spec.sets import Sets
from shifted_spec.statements.model import (
    Check,
    Instances,
    Result,
    implies,
    that,
)
from shifted_spec.statements.steps.listing import BEFORE_MERGE_3, PrintedProof
from shifted_spec.statements.steps.rare_runs import CHAIN, RELAY, TOUCHING_IN_MERGE
from shifted_spec.statements.steps.stepwise import MergeStep, merge_run, split_steps
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


class Moment(NamedTuple):
    """A step, the sets after it, and each step up to it with the sets before that."""

    paper: Routines
    step: MergeStep
    sets: Sets
    history: list[tuple[MergeStep, Sets]]


def sets_after(step: MergeStep, sets: Sets) -> Sets:
    """Those that touch from below go from C' to C, and the second protagonist joins C'."""
    T, chose = step.opened.T, step.chose
    h = row_of(chose.T, chose.e)
    rows = range(chose.h_prime + 1, h + 1 + (chose.case == 1)) if chose.h_prime else ()
    chain = [T[j, j] for j in rows]
    kept = [member for member in sets.C_prime if member.entry not in [*chain, step.second]]
    C = sorted({*sets.C, *chain}, key=step.after.T.cell_of)
    return Sets((*kept, Candidate(step.second, step.role)), tuple(C))


@lru_cache(maxsize=1)
def run_of(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Moment]:
    """Empty unless the pair is irreducible."""
    if not (run := merge_run(paper, T, H, i)).is_irreducible:
        return []
    moments: list[Moment] = []
    sets = Sets((), ())
    for step in run.steps:
        history = [*(moments[-1].history if moments else ()), (step, sets)]
        sets = sets_after(step, sets)
        moments.append(Moment(paper, step, sets, history))
    return moments


def of_each_step(applies: Callable[[Moment], bool], holds: Callable[[Moment], Result]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for now in run_of(paper, T, H, i):
            yield implies(
                applies(now),
                lambda: holds(now),
                U=now.step.before.pair,
                U_prime=now.step.after.pair,
                e=now.step.second,
                C_prime=[e for e, _ in now.sets.C_prime],
                C=list(now.sets.C),
            )

    return check


def rows_of(T: Tabloid, sets: Sets, but: int) -> list[int]:
    return [row_of(T, e) for e, _ in sets.C_prime if e != but]


def is_lowest(now: Moment, e: int) -> Result:
    T = now.step.after.T
    holds = all(row < row_of(T, e) for row in rows_of(T, now.sets, but=e))
    return that(holds, f"{e} is below every other member of C'")


def horizontal_members(now: Moment) -> list[int]:
    return [e for e, role in now.sets.C_prime if role is HORIZONTAL]


def one_is_horizontal(now: Moment) -> Result:
    e, *others = horizontal_members(now)
    return that(not others, "only one member of C' is horizontal") and is_lowest(now, e)


def is_vertical(now: Moment) -> bool:
    return now.step.role is VERTICAL


def stops_early(now: Moment) -> bool:
    return is_vertical(now) and now.step.z == now.step.chose.z


def has_other_members(now: Moment) -> bool:
    return len(now.sets.C_prime) > 1


def has_rivals(now: Moment) -> bool:
    return any(e != now.step.second for e in now.step.opened.verticals(now.step.chose.z).values())


def stops_above_others(now: Moment) -> bool:
    state = now.step.after
    return stops_early(now) and bool(state.verticals(row_of(state.T, now.step.second)))


def stops_below_others(now: Moment) -> bool:
    state, k = now.step.after, row_of(now.step.after.T, now.step.second)
    return stops_early(now) and state.verticals(now.step.z) != state.verticals(k - 1)


def ends_on_the_diagonal(now: Moment) -> Result:
    T = now.step.after.T
    return that(T.cell_of(now.step.second) in T.shape.MD, "e ends on the diagonal")


def lower_ones_are_greater(now: Moment) -> Result:
    state, e = now.step.after, now.step.second
    T, k = state.T, row_of(state.T, e)
    return that(
        all(
            (k + 1, k + 1) in backward_path(T, lower, state.i) and is_smaller(T, e, lower, state.i)
            for lower in state.verticals(k).values()
        ),
        "each lower vertical candidate has (k+1,k+1) on its backward path, and is greater than e",
    )


def higher_ones_are_smaller(now: Moment) -> Result:
    state, e, z = now.step.after, now.step.second, now.step.z
    T, H, i, _ = state
    k = row_of(T, e)
    higher = [other for other in state.verticals(z).values() if row_of(T, other) < k]
    kept = all(H[i, g] == now.step.before.H[i, g] for g in range(z, k - 1))
    return that(kept, "their pointers are unchanged") and that(
        all(is_smaller(T, other, e, i) for other in higher), "e is greater than each of them"
    )


def keeps_below_the_others(now: Moment) -> Result:
    """If e is itself in C', the lowest of the others is the proof's second lowest."""
    step = now.step
    others = rows_of(step.after.T, now.sets, but=step.second)
    rows = [row_of(state.T, step.second) for state in (step.opened, step.after)]
    return that(max(others, default=0) < min(rows), "e starts and ends below the rest of C'")


def within(step: MergeStep, sets: Sets) -> tuple[Pair, Sets]:
    """The pair just before the retransfer. The chain is then in C', though no step put it there."""
    T, H = step.before.then(
        takewhile(lambda event: not isinstance(event, Transferred), step.events)
    ).pair
    chain = [Candidate(step.opened.T[step.opened.target(name)], VERTICAL) for name in step.chain]
    return (T, H), sets._replace(C_prime=(*sets.C_prime, *chain))


def is_undone(within_steps: bool) -> Check:
    def as_sets(pair: Pair, sets: Sets) -> object:
        return pair, {e for e, _ in sets.C_prime}, set(sets.C)

    def holds(now: Moment) -> Result:
        earlier = [(step.before.pair, sets) for step, sets in now.history]
        earlier += [within(step, sets) for step, sets in now.history if step.chain and within_steps]
        steps = islice(split_steps(now.paper, now.step.after, now.sets), 2)
        wanted = [as_sets(*each) for each in earlier]
        found = any(as_sets(step.after.pair, step.sets) in wanted for step in steps)
        return that(found, "SPLIT 3 gets to an earlier pair, with its sets")

    return of_each_step(lambda now: True, holds)


def tops_the_rest(now: Moment) -> Result:
    return now.step.opened.tops(now.step.second, now.step.chose.z)


PLACE = "Section 6.6, proof of Claim 4"
PROOF = PrintedProof("claim-4", PLACE, BEFORE_MERGE_3, (TOUCHING_IN_MERGE, CHAIN, RELAY))

STATEMENTS = [
    PROOF.step(
        1,
        "C' has at most one horizontal member, and that is the lowest.",
        of_each_step(
            lambda now: bool(horizontal_members(now)) and has_other_members(now), one_is_horizontal
        ),
        reach=(TOUCHING_IN_MERGE, RELAY),
    ),
    PROOF.step(
        2,
        "A vertical second protagonist ends in row z + 1, or in a cell (k,k).",
        of_each_step(stops_early, ends_on_the_diagonal),
    ),
    PROOF.step(
        3,
        "After the opening bracket, no vertical candidate below row z is greater than it.",
        of_each_step(has_rivals, tops_the_rest),
    ),
    PROOF.step(
        4,
        "If in (k,k), each lower vertical candidate came through (k+1,k+1), and is greater.",
        of_each_step(stops_above_others, lower_ones_are_greater),
    ),
    PROOF.step(
        5,
        "Those between rows z and k keep their pointers, and are still smaller.",
        of_each_step(stops_below_others, higher_ones_are_smaller),
    ),
    PROOF.step(
        6,
        "It starts and ends below the other members of C'.",
        of_each_step(
            lambda now: is_vertical(now) and has_other_members(now), keeps_below_the_others
        ),
    ),
    PROOF.step(
        7,
        "So SPLIT 3, with these sets, would choose the second protagonist.",
        of_each_step(has_other_members, lambda now: is_lowest(now, now.step.second)),
    ),
    PROOF.step(
        8,
        "One or two steps of SPLIT 3 lead back to an earlier pair of the run, with its sets.",
        is_undone(within_steps=True),
        to_the_letter=is_undone(within_steps=False),
    ),
]
