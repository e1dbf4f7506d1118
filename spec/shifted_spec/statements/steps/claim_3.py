"""Section 6.6: the proof of Claim 3, which sets two successive steps of SPLIT 3 against MERGE 3.

The step of e_1 leaves (U, J), and that of e_2 leaves (U', J').
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

from shifted_spec.candidates import HORIZONTAL, VERTICAL, Role, candidates, candidates_through
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import Slid, only
from shifted_spec.paths import backward_path, diagonal_cells, is_stable_entry, row_of
from shifted_spec.routines import Routines
from shifted_spec.stability import is_stable
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Result,
    implies,
    that,
)
from shifted_spec.statements.steps.listing import BEFORE_SPLIT_3, PrintedProof
from shifted_spec.statements.steps.rare_runs import DROP, TOUCHING_IN_SPLIT, for_split_3
from shifted_spec.statements.steps.stepwise import (
    MergeStep,
    SplitStep,
    events_in,
    merge_step,
    split_run,
)
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from shifted_spec.touching import is_irreducible_for_split


@dataclass(frozen=True)
class Turn:
    """Two successive steps. After each, the vertical candidates down to row z are still unslid."""

    paper: Routines
    start: list[int]
    """The entries of C' at the beginning."""
    first: SplitStep
    second: SplitStep
    z_prime: int
    z_double_prime: int

    @property
    def is_fresh(self) -> bool:
        """The proof's "re 1": e_2 is the vertical candidate that has been waiting in row z'."""
        return row_of(self.first.after.T, self.second.e) == self.z_prime

    @cached_property
    def back(self) -> MergeStep:
        """One step of MERGE 3 on (U', J') with z = z''."""
        step = merge_step(self.paper, self.second.after, self.z_double_prime)
        if step is None:
            raise ImpossibleState("MERGE 3 has no step to take")
        return step


@lru_cache(maxsize=1)
def run_of(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[tuple[SplitStep, int]]:
    """The steps on an irreducible pair, each with its z'. Any other pair has none."""
    steps = split_run(paper, T, H, i)
    if not is_irreducible_for_split(events_in(steps)):
        return []
    run, waiting = [], candidates(T, H, i, VERTICAL)
    for step in steps:
        waiting = [e for e in waiting if e != step.e]
        run.append((step, max((row_of(T, e) for e in waiting), default=i)))
    return run


def of_each_turn(applies: Callable[[Turn], bool], holds: Callable[[Turn], Result]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        run = run_of(paper, T, H, i)
        for (first, z_prime), (second, z_double_prime) in pairwise(run):
            start = [e for e, _ in run[0][0].chose.C_prime]
            turn = Turn(paper, start, first, second, z_prime, z_double_prime)
            yield implies(
                applies(turn), lambda: holds(turn), U=first.after.pair, e_1=first.e, e_2=second.e
            )

    return check


def z_counts_down(turn: Turn) -> Result:
    waited = turn.second.e in turn.start and turn.is_fresh
    return Comparison(turn.z_double_prime, turn.z_prime - waited, "z'' is z' - 1 or z'")


def end_of_chain_is_greatest(step: SplitStep, z: int) -> Result:
    U, h_prime = step.after.T, step.h_prime
    last = h_prime - (step.chose.e.role is HORIZONTAL)
    return step.after.tops(U[h_prime, h_prime], z) and step.after.is_greatest(U[last, last], z)


def hypothesis(case: int) -> Check:
    """It is checked after every step, and so after the first, where the proof does not begin it."""

    def holds(step: SplitStep, z: int, following: list[tuple[SplitStep, int]]) -> Result:
        if case == 2:
            next_is_end = following[0][0].e == step.after.T[step.h_prime, step.h_prime]
            return that(next_is_end, "e_2 is the entry in (h',h')") and end_of_chain_is_greatest(
                step, z
            )
        if step.chose.e.role is VERTICAL or not following:
            return step.after.tops(step.e, z)
        second, z_double_prime = following[0]
        return step.after.tops(step.e, z) and step.after.is_greatest(second.e, z_double_prime)

    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        run = run_of(paper, T, H, i)
        for done, (step, z) in enumerate(run, 1):
            yield implies(step.chose.case == case, lambda: holds(step, z, run[done:]), e_1=step.e)

    return check


def greatest_waits_above(turn: Turn) -> Result:
    U, after = turn.first.after.T, turn.second.after
    k, column = U.cell_of(turn.second.e)
    above = U[k - 1, k - 1]
    return that(
        k == column and after.T[k - 1, k - 1] == above, "e_2 is in (k,k), and (k-1,k-1) is kept"
    ) and after.is_greatest(above, turn.z_double_prime)


def is_fresh_or_follows(turn: Turn) -> Result:
    (U, _, i, _), e_1, e_2 = turn.first.after, turn.first.e, turn.second.e
    k, column = U.cell_of(e_2)
    waited = e_2 in turn.start and turn.is_fresh and turn.start[turn.start.index(e_2) + 1] == e_1
    follows = (
        k == column and not is_stable(U, (k, k)) and (k + 1, k + 1) in backward_path(U, e_1, i)
    )
    return that(waited or follows, "one of the two cases applies")


def enters_right_of_e_1(turn: Turn) -> Result:
    (U, _, i, _), row = turn.first.after, turn.z_prime + 1
    forward = next(cell for cell in turn.second.path if cell[0] == row)
    backward = next(cell for cell in backward_path(U, turn.first.e, i) if cell[0] == row)
    return that(forward >= backward, f"e_2 enters row {row} weakly right of the path of e_1")


def meets_nothing(turn: Turn) -> Result:
    state, step = turn.first.after, turn.second
    U, J, i, _ = state
    met = [k for k, _ in diagonal_cells(U, step.path)]
    passed = [k for k, _ in diagonal_cells(U, step.path[:-1])]
    rows = range(turn.z_prime + 1, step.path[-1][0] + 1)
    band = [cell for cell in U.shape.cells if cell[0] in rows]
    return (
        that(not any(state.verticals(k) for k in met), "no vertical candidate is below (k,k)")
        and that(
            not any(candidates_through(U, J, i, (k + 1, k + 1)) for k in passed),
            "no horizontal candidate came through (k+1,k+1)",
        )
        and that(
            all(U[p, q] < U[c] for p, q in band for c in [(p, q + 1), (p + 1, q)] if c in band),
            "the rows that e_2 crosses are standard",
        )
    )


def has_the_protagonists(turn: Turn) -> Result:
    step, back = turn.second, turn.back
    first = step.after.T[step.h_prime, step.h_prime] if step.chose.case == 2 else step.e
    return Comparison((back.chose.e, back.second), (first, step.e), "these are the protagonists")


def stops_with(condition: int) -> Callable[[Turn], Result]:
    def holds(turn: Turn) -> Result:
        back = turn.back
        return Comparison(back.after.pair, turn.first.after.pair, "MERGE 3 gives (U,J)") and that(
            back.stop == condition, f"the loop stops with {condition}", stop=back.stop
        )

    return holds


def before_transfer(step: SplitStep) -> Pair:
    (slide,) = only(Slid, step.events)
    return slide.T, slide.H


def undoes_both(turn: Turn) -> Result:
    back = turn.back
    return Comparison(
        (back.chose.e_prime, back.second), (turn.second.e, turn.first.e), "e' = e_2, and e = e_1"
    ) and Comparison(back.after.pair, before_transfer(turn.first), "the transfer is undone")


def undoes_by_the_marker(turn: Turn) -> Result:
    back = turn.back
    following = merge_step(turn.paper, back.after, back.z)
    if back.second != turn.second.e or not following or following.chose.e_prime != turn.second.e:
        return that(False, "e_2 is the second protagonist, and the e' of the next step")
    slide = only(Slid, following.events)[0]
    return Comparison((slide.T, slide.H), turn.first.after.pair, "at the marker, it is (U,J)")


def is_undone(turn: Turn) -> Result:
    """The aim of the induction, with its three alternatives."""
    back = turn.back
    is_horizontal_touch = turn.first.chose.case == 2 and turn.first.chose.e.role is HORIZONTAL
    holds = (
        back.after.pair == turn.first.after.pair
        or (is_horizontal_touch and back.after.pair == before_transfer(turn.first))
        or undoes_by_the_marker(turn)
    )
    return that(holds, "one of the three pairs comes out", result=back.after.pair)


def after_rest(turn: Turn) -> bool:
    return turn.first.chose.case == 1


def is_re_1(turn: Turn) -> bool:
    return after_rest(turn) and turn.is_fresh


def is_re_2(role: Role) -> Callable[[Turn], bool]:
    return lambda turn: after_rest(turn) and not turn.is_fresh and turn.first.chose.e.role is role


def ends_chain(role: Role, case: int | None = None) -> Callable[[Turn], bool]:
    return lambda turn: (
        not after_rest(turn)
        and turn.second.chose.e.role is role
        and case in (None, turn.second.chose.case)
    )


def changes_nothing(turn: Turn) -> bool:
    """After Case 2, e_2 is vertical and stable, so its step changes neither T nor H."""
    return ends_chain(VERTICAL)(turn) and is_stable_entry(turn.first.after.T, turn.second.e)


def has_vertical_e_2(turn: Turn) -> bool:
    return turn.second.chose.e.role is VERTICAL


def unless_nothing_changes(applies: Callable[[Turn], bool]) -> Callable[[Turn], bool]:
    return lambda turn: applies(turn) and not changes_nothing(turn)


def rests_horizontal(turn: Turn) -> bool:
    return turn.second.chose.case == 1 and turn.second.chose.e.role is HORIZONTAL


def e_2_is_greatest(turn: Turn) -> Result:
    return turn.first.after.is_greatest(turn.second.e, turn.z_prime - 1)


def has_lower_rivals(turn: Turn) -> bool:
    return is_re_1(turn) and bool(turn.first.after.verticals(turn.z_prime))


def leaves_its_row(turn: Turn) -> bool:
    return is_re_1(turn) and turn.second.path[-1][0] > turn.z_prime


PROOF = PrintedProof(
    "claim-3", "Section 6.6, proof of Claim 3", BEFORE_SPLIT_3, (TOUCHING_IN_SPLIT,)
)

STATEMENTS = [
    PROOF.step(
        1,
        "z'' = z' - 1 if e_2 is the vertical candidate that waited in row z', and else z'' = z'.",
        of_each_turn(lambda turn: True, z_counts_down),
    ),
    PROOF.step(
        2,
        "After Case 1, no vertical candidate below row z' is greater than e_1; and if e_1 is "
        "horizontal, e_2 is the greatest.",
        hypothesis(1),
    ),
    PROOF.step(
        3,
        "After Case 2, e_2 is in (h',h') and no vertical candidate below row z' is greater; if e_2 "
        "is horizontal, the entry in (h'-1,h'-1) is the greatest.",
        hypothesis(2),
    ),
    PROOF.step(
        4,
        "A horizontal e_2 that comes to rest began just below the greatest vertical candidate.",
        of_each_turn(rests_horizontal, greatest_waits_above),
    ),
    PROOF.step(
        5,
        "After Case 1, either e_2 waited in row z', or it is unstable just above where e_1 began.",
        of_each_turn(after_rest, is_fresh_or_follows),
    ),
    PROOF.step(
        6,
        "If e_2 waited in row z', it is the greatest vertical candidate from there down.",
        of_each_turn(has_lower_rivals, e_2_is_greatest),
    ),
    PROOF.step(
        7,
        "If it then leaves its row, it enters the next weakly right of the backward path of e_1.",
        of_each_turn(leaves_its_row, enters_right_of_e_1),
        reach=(TOUCHING_IN_SPLIT, for_split_3(DROP)),
    ),
    PROOF.step(
        8,
        "On its way there is nothing at which MERGE 3 would stop by condition 2, 3 or 4.",
        of_each_turn(is_re_1, meets_nothing),
        reach=(for_split_3(DROP),),
    ),
    PROOF.step(
        9,
        "A vertical e_2 is the second protagonist in MERGE 3. The first is e_2, or the entry in "
        "(h',h') if the step of e_2 is in Case 2.",
        of_each_turn(has_vertical_e_2, has_the_protagonists),
        of_each_turn(unless_nothing_changes(has_vertical_e_2), has_the_protagonists),
        repeats="claim-3-and-4-proofs",
    ),
    PROOF.step(
        10,
        "If e_2 waited in row z', MERGE 3 gives (U,J) and stops by condition 1.",
        of_each_turn(is_re_1, stops_with(1)),
    ),
    PROOF.step(
        11,
        "If e_2 follows a vertical e_1 that came to rest, MERGE 3 gives (U,J) by condition 2.",
        of_each_turn(is_re_2(VERTICAL), stops_with(2)),
    ),
    PROOF.step(
        12,
        "If e_2 follows a horizontal e_1 that came to rest, MERGE 3 gives (U,J) by condition 3.",
        of_each_turn(is_re_2(HORIZONTAL), stops_with(3)),
    ),
    PROOF.step(
        13,
        "After Case 2, if e_2 is vertical, MERGE 3 gives (U,J) and stops by condition 4.",
        of_each_turn(ends_chain(VERTICAL), stops_with(4)),
        of_each_turn(unless_nothing_changes(ends_chain(VERTICAL)), stops_with(4)),
        repeats="claim-3-and-4-proofs",
    ),
    PROOF.step(
        14,
        "After Case 2, if e_2 is horizontal and comes to rest, MERGE 3 also undoes the transfer.",
        of_each_turn(ends_chain(HORIZONTAL, 1), undoes_both),
    ),
    PROOF.step(
        15,
        "If it touches instead, the next step of MERGE 3 has (U,J) at its marker.",
        of_each_turn(ends_chain(HORIZONTAL, 2), undoes_by_the_marker),
    ),
    PROOF.step(
        "claim-3-and-4-proofs",
        "On an irreducible pair, a step of MERGE 3 undoes a step of SPLIT 3, in one of three ways.",
        of_each_turn(lambda turn: True, is_undone),
        of_each_turn(lambda turn: not changes_nothing(turn), is_undone),
    ),
]
