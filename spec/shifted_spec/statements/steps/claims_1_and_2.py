"""Sections 6.3 and 6.5: the steps of the proofs of Claims 1 and 2 that no other statement has."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    candidates,
    candidates_through,
    is_candidate,
    is_diagonal_candidate,
)
from shifted_spec.domains import AFTER_1, UNSPLIT
from shifted_spec.events import Slid, Split2Chose, events_of, only
from shifted_spec.invariants import after_split_prime_1
from shifted_spec.laws import is_north_east
from shifted_spec.paths import Path, backward_path, diagonal_cells, smallest
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell
from shifted_spec.statements.diagonal import slides_of_split_1
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Reach,
    Result,
    always,
    implies,
    that,
)
from shifted_spec.statements.reach import having
from shifted_spec.statements.runs import choice_of_split_2
from shifted_spec.statements.steps.listing import PrintedProof
from shifted_spec.statements.steps.stepwise import first_failure
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def ends_left_of_the_visited(skipped_rows: int) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        rows = range(i + skipped_rows, T.shape.r + 1)
        for before, slide in pairwise(slides_of_split_1(paper, T, H, i)):
            visited = [k for k in rows if candidates_through(before.T, before.H, i, (k, k))]
            yield implies(
                bool(visited),
                lambda: slide.path[-1][1] < visited[0],
                pair=(before.T, before.H),
                e=slide.e,
            )

    return check


def each_slide_is_undone(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    def undone(slide: Slid) -> Pair:
        e, home = smallest(slide.T, candidates(slide.T, slide.H, i, HORIZONTAL), i), slide.path[0]
        U, J = paper.RJS(slide.T, slide.H, i, e, frozenset({home}), HORIZONTAL)
        return U, J.updated({home: None})

    before = T, H
    for slide in slides_of_split_1(paper, T, H, i):
        yield always(lambda: Comparison(undone(slide), before), e=slide.e)
        before = slide.T, slide.H


class Refill(NamedTuple):
    """The step of MERGE 1 that takes the smallest candidate e along P to (i, j)."""

    paper: Routines
    before: Pair
    after: Pair
    i: int
    j: int
    e: int
    P: Path

    def ways_back(self) -> Iterator[Path]:
        """Those of the horizontal candidates before the step, as far as (i, j)."""
        (T, H), i = self.before, self.i
        home = frozenset({(i, self.j)})
        return (backward_path(T, e, i, home) for e in candidates(T, H, i, HORIZONTAL))


def of_each_refill(holds: Callable[[Refill], Result]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        if after_split_prime_1(T, H, i):
            before = T, H
            for j, slide in enumerate(only(Slid, events_of(paper.MERGE_1, T, H, i)), i):
                after = slide.T, slide.H.updated({(i, j): None})
                refill = Refill(paper, before, after, i, j, slide.e, slide.path)
                yield always(lambda: holds(refill), j=j)
                before = after

    return check


def all_lead_home(now: Refill) -> Result:
    return all(Q[-1] == (now.i, now.j) for Q in now.ways_back())


def meet_the_diagonal_only_in(allowed: Callable[[Refill, Cell], bool]) -> Check:
    def holds(now: Refill) -> Result:
        T = now.before[0]
        return first_failure(
            that(
                allowed(now, cell),
                f"the backward path of {T[Q[0]]} avoids this diagonal cell",
                result=now.before,
                at_fault=[cell],
            )
            for Q in now.ways_back()
            for cell in diagonal_cells(T, Q[1:-1])
        )

    return of_each_refill(holds)


def holds_a_candidate(now: Refill, cell: Cell) -> bool:
    return is_diagonal_candidate(now.before[1], now.i, cell[0])


def first_columns_are_ordered(now: Refill) -> Result:
    T, last = now.before[0], now.P[0][1]
    cells = [(p, q) for p, q in T.shape.cells if (p, q) >= (now.i, now.j) and q <= last]
    return all(T[p, q] < T[c] for p, q in cells for c in [(p, q + 1), (p + 1, q)] if c in cells)


def slides_forward_again(now: Refill) -> Result:
    T, H = now.after
    pair = now.paper.JS(T, H, now.i, T[now.i, now.j], T.shape.MD, HORIZONTAL)
    return Comparison(pair, now.before, "the slide of SPLIT' 1 undoes the step")


def others_are_north_east(now: Refill) -> Result:
    T, H = now.after
    return all(
        is_north_east(backward_path(T, T[cell], now.i), now.P[::-1], brackets)
        for cell in filter(None, H.row(now.i))
        for brackets in (True, False)
    )


def endcells_are_kept(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    before = paper.VARIANT_SPLIT_1(T, H, i)
    events = events_of(paper.VARIANT_SPLIT_2, *before, i)
    (choice,), (U, J) = only(Split2Chose, events), paper.VARIANT_SPLIT_2(*before, i)
    for slide in only(Slid, events):
        is_the_exception = choice.case == 1 and slide.path[0] == (choice.h, choice.h)
        yield implies(
            not is_the_exception,
            lambda: is_candidate(J, i, U.cell_of(slide.e), slide.role or VERTICAL),
            pair=(U, J),
            e=slide.e,
        )


def case_1_picks_in_turn(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    if choice_of_split_2(paper, T, H, i).case == 1:
        before = paper.VARIANT_SPLIT_1(T, H, i)
        after = paper.VARIANT_SPLIT_2(*before, i)
        for g, slide in enumerate(only(Slid, events_of(paper.MERGE_2, *after, i)), i):
            yield always(lambda: Comparison(slide.e, before[0][g, g]), pair=after, g=g)


def paths_through_the_diagonal(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Path]:
    paths = (backward_path(T, e, i) for e in candidates(T, H, i, HORIZONTAL))
    return [Q for Q in paths if diagonal_cells(T, Q[1:-1])]


THROUGH_THE_DIAGONAL = having(
    "through",
    "the backward path of a candidate has a diagonal cell between its ends",
    paths_through_the_diagonal,
)
CASE_1 = Reach(
    "case 1",
    "SPLIT 2 takes Case 1",
    lambda paper, T, H, i, _: choice_of_split_2(paper, T, H, i).case == 1,
)
RE_1 = PrintedProof("claim-1", "Section 6.3, proof of Claim 1.1", UNSPLIT)
RE_2 = PrintedProof("claim-1", "Section 6.3, proof of Claim 1.2", AFTER_1)
CLAIM_2 = PrintedProof("claim-2", "Section 6.5, proof of Claim 2", UNSPLIT)

STATEMENTS = [
    RE_1.step(
        1,
        "A slide ends left of the highest diagonal cell on the backward path of any candidate.",
        ends_left_of_the_visited(skipped_rows=0),
        ends_left_of_the_visited(skipped_rows=1),
        repeats="variant-diagonal.4",
    ),
    RE_1.step(2, "Each step of MERGE 1 undoes one slide of SPLIT 1.", each_slide_is_undone),
    RE_2.step(
        3,
        "When MERGE 1 is to fill (i,j), each horizontal candidate has it on its backward path.",
        of_each_refill(all_lead_home),
    ),
    RE_2.step(
        4,
        "Between its ends, such a path has no diagonal cell.",
        meet_the_diagonal_only_in(lambda now, cell: False),
        meet_the_diagonal_only_in(holds_a_candidate),
        reach=(THROUGH_THE_DIAGONAL,),
    ),
    RE_2.step(
        5,
        "The columns up to that of the smallest candidate are ordered up to (i,j).",
        of_each_refill(first_columns_are_ordered),
    ),
    RE_2.step(
        6,
        "So a slide from (i,j) to the diagonal undoes the step.",
        of_each_refill(slides_forward_again),
    ),
    RE_2.step(
        7,
        "After the step, the other pointers lie north-east of its path.",
        of_each_refill(others_are_north_east),
    ),
    CLAIM_2.step(
        1,
        "H points at each entry that SPLIT 2 has slid, but for that of row h in Case 1.",
        endcells_are_kept,
    ),
    CLAIM_2.step(
        2,
        "In spite of that one, Case 1 of MERGE 2 picks for each (g,g) the entry that came from it.",
        case_1_picks_in_turn,
        reach=(CASE_1,),
    ),
]
