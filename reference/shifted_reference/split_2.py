"""Section 3: SPLIT 2 deals with the run of unstable entries at the top of the diagonal.

The *run* is our word for the entries in (i, i) to (i', i'). The variant of Section 6.1 repeats
most of this routine, so each paragraph of the paper's box is a function here.
"""

from typing import NamedTuple

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    is_shifted_pair,
    result_has,
    stays_in_its_rows,
)
from shifted_reference.conditions.split_2 import (
    only_the_run_slides,
    run_has_dropped,
    stop_where_the_trial_did,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.jeu_de_taquin import CJT, JT
from shifted_reference.slides import JS
from shifted_spec.candidates import HORIZONTAL, candidates, lowest_vertical_row, shows_case_2
from shifted_spec.events import Split2Chose, Stage, StageBegan, StageEnded, emit, emit_slide
from shifted_spec.invariants import (
    after_split_1_up_to_clause_3,
    after_split_prime_1,
    is_ready_for_split_3,
)
from shifted_spec.paths import is_smaller, row_of
from shifted_spec.shapes import Cell
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(after_split_prime_1)
@require(lambda T, H, i: is_shifted_pair(T, H, i) and H[i, i] == (i, i))
@cross_check(cross.merge_2_undoes_it)
@ensure(run_has_dropped)
@ensure(only_the_run_slides)
@ensure(lambda T, H, i, result: lowest_vertical_row(result[0], result[1], i) == end_of_run(T, H, i))
@ensure(stays_in_its_rows)
@ensure(result_has(is_ready_for_split_3))
@ensure(
    lambda T, H, i, result: (
        shows_case_2(result[0], result[1], i) == (choose_case(T, H, i).case == 2)
    )
)
def SPLIT_2(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """Move the run off the diagonal, so that it gives the first vertical candidates. Section 3."""
    emit(StageBegan(T, H, i, Stage.SPLIT_2))
    case, i_prime, h, U = choose_case(T, H, i)
    emit(Split2Chose(T, H, i, case, i_prime, h, U))
    if case == 1:
        T, H = case_1(T, H, i, i_prime)
    else:
        # Case 2. The lowest entry of the run slides at most into the next row, and stays a
        # horizontal candidate. Then each entry above it slides into its next row.
        T, H = JS(T, H, i, T[i_prime, i_prime], T.shape.row(i_prime + 1))
        T, H = drop_one_row(T, H, i, start=i_prime - 1)
    emit(StageEnded(T, H, i, Stage.SPLIT_2))
    return T, H


class Choice(NamedTuple):
    """The case that SPLIT 2 takes, and the paper's variables at that point."""

    case: int
    i_prime: int
    h: int | None
    U: Tabloid


def choose_case(T: Tabloid, H: HookTabloid, i: int) -> Choice:
    """The first part of the box, up to the heading of Case 1."""
    i_prime = end_of_run(T, H, i)
    # A run of one entry needs no trial, and takes Case 2.
    if i_prime == i:
        return Choice(2, i_prime, None, T)
    U, _, h = trial(T, i, i_prime)
    # Case 2 is taken if there is no h. It is also taken if h = i' and some horizontal candidate
    # below row i' precedes the entry from (h - 1, h - 1) in the backward paths order of U.
    lower = candidates(U, H, i, HORIZONTAL, below=i_prime)
    overtaken = h == i_prime and any(is_smaller(U, e, T[h - 1, h - 1], i) for e in lower)
    return Choice(2 if h is None or overtaken else 1, i_prime, h, U)


def end_of_run(T: Tabloid, H: HookTabloid, i: int) -> int:
    """i': go down the diagonal while the entry is unstable and the next one is a candidate."""
    k = i + 1
    while H[i, k] == (k, k) and not is_stable(T, (k - 1, k - 1)):
        k += 1
    return k - 1


def trial(T: Tabloid, i: int, i_prime: int) -> tuple[Tabloid, dict[int, Cell], int | None]:
    """Slide each entry of the run at most one row down, the lowest first.

    This gives U, the cell in which each entry stopped, and h: the highest row of the run whose
    entry is not in the next row of U.
    """
    U, endcells = T, {}
    for g in range(i_prime, i - 1, -1):
        U = JT(U, T[g, g], T.shape.row(g + 1))
        endcells[g] = U.cell_of(T[g, g])
    h = min((h for h in range(i, i_prime + 1) if row_of(U, T[h, h]) != h + 1), default=None)
    return U, endcells, h


@require(
    lambda T, H, i, i_prime: i < i_prime == end_of_run(T, H, i) and bool(trial(T, i, i_prime)[2])
)
@require(lambda T, H, i: is_shifted_pair(T, H, i) and after_split_1_up_to_clause_3(T, H, i))
@ensure(lambda T, i, i_prime, result: stop_where_the_trial_did(T, i, i_prime, result[0]))
def case_1(T: Tabloid, H: HookTabloid, i: int, i_prime: int) -> Pair:
    """Case 1: the entry of row h comes to rest, and the others become vertical candidates."""
    _, endcells, h = trial(T, i, i_prime)
    assert h is not None, "Case 1 is chosen only if h exists"
    # Below row h, each entry slides along its own row, to the column where the trial left it.
    for g in range(i_prime, h, -1):
        before, e, k = T, T[g, g], endcells[g][1]
        T, H = JT(T, e, frozenset({(g, k)})), H.updated({(i, g - 1): (g, k)})
        emit_slide(before, T, H, i, e)

    # The entry of row h slides until it is stable, in (h, k). Column i' of H records how far it
    # went.
    before, e = T, T[h, h]
    _, k = CJT(T, e)
    pointer = (i, i - h + k) if h - k <= i - i_prime else (i_prime + h - k, i_prime)
    T, H = JT(T, e), H.updated({(i, i_prime): pointer})
    emit_slide(before, T, H, i, e)

    # Above row h, each entry slides into the next row.
    return drop_one_row(T, H, i, start=h - 1)


def drop_one_row(T: Tabloid, H: HookTabloid, i: int, start: int) -> Pair:
    """The loop that ends both cases: from row `start` up, each entry slides into the next row."""
    for g in range(start, i - 1, -1):
        before, e, next_row = T, T[g, g], T.shape.row(g + 1)
        H = H.updated({(i, g): CJT(T, e, next_row)})
        T = JT(T, e, next_row)
        emit_slide(before, T, H, i, e)
    return T, H
