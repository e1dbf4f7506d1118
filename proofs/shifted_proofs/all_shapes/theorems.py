"""What is proved for all shapes. No proof stands in this file.

Each theorem is an ordinary function. It returns NO_CLAIM if its input misses the hypothesis, and
otherwise whether the conclusion holds. The checker proves that, on every input, the function ends,
raises nothing, breaks no precondition of a routine, and does not return False.

"Every input" means: any one shape, any tabloids T or S of that shape with distinct entries, any
filling H of that shape with cells or None, and any integers, truth values and sets of cells. The
routines are taken without their postconditions and cross-checks.

A conclusion that is also a statement of the audit stands in `shifted_spec.laws`, where the audit
finds it too. `shifted-hooks prove --list ID` prints the two together.
"""

from typing import Annotated, Any

import shifted_reference
from shifted_proofs.all_shapes.converse import maps
from shifted_reference import (
    JS,
    MERGE_2,
    MERGE_3,
    MERGE_ROW,
    NPS_MERGE,
    NPS_SPLIT,
    RSHIFT,
    RTRANS,
    SHIFT,
    SPLIT,
    SPLIT_1,
    SPLIT_2,
    SPLIT_ROW,
    STAND_SPLIT,
    TRANS,
    merge_2,
)
from shifted_reference.conditions import (
    can_be_merged,
    is_pair,
    is_rearranged,
    is_split_of,
    row_is_split,
    row_is_unsplit,
)
from shifted_reference.conditions.pointers import can_be_transferred, is_stretch
from shifted_reference.split_2 import choose_case
from shifted_spec import laws
from shifted_spec.candidates import is_diagonal_candidate
from shifted_spec.invariants import (
    after_split_2_up_to_clause_3,
    after_split_prime_1,
    can_be_taken_back,
)
from shifted_spec.laws import are_equal
from shifted_spec.paths import row_of
from shifted_spec.shapes import Cells
from shifted_spec.stability import is_ordered_up_to
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid, is_partial_hook_tabloid

Entry = Annotated[int, "an entry of a tabloid, which can only be compared"]
Verdict = bool | None
NO_CLAIM = None
reference: Any = shifted_reference
"""The routines for a law to run. In the audit, that argument is one edition of the paper."""


# What a count needs to know about a result. Python does not enforce annotations, so without these
# a map could return an object that looks like a tabloid or a bit, and that hides its whole input.


def is_plain(T: Tabloid) -> bool:
    """T is a Tabloid, and holds nothing but its shape and its entries."""
    return Tabloid(T.shape, T.values) == T


def is_plain_pair(pair: Pair) -> bool:
    """The same for a Tabloid and a HookTabloid, which have one shape."""
    T, H = pair
    return is_plain(T) and T.shape == H.shape and HookTabloid(H.shape, H.values) == H


def is_a_bit(bit: bool) -> bool:
    return bit in (False, True)


# all-shapes.pointers


def has_one_gap(H: HookTabloid, i: int, j: int, k: int, gap: int) -> bool:
    """Of the cells from (i, j) to (i, k), only (i, gap) is empty."""
    return is_stretch(H, i, j, k) and all((H[i, l] is None) == (l == gap) for l in range(j, k + 1))


def rshift_undoes_shift(H: HookTabloid, i: int, j: int, k: int) -> Verdict:
    """SHIFT keeps each pointer in its hook, and RSHIFT undoes it."""
    if not has_one_gap(H, i, j, k, gap=j):
        return NO_CLAIM
    in_the_hooks = is_partial_hook_tabloid(SHIFT(H, i, j, k))
    return in_the_hooks and are_equal(laws.rshift_undoes_shift(reference, H, i, j, k))


def shift_undoes_rshift(H: HookTabloid, i: int, j: int, k: int) -> Verdict:
    """If RSHIFT keeps each pointer in its hook, SHIFT undoes it."""
    if not (has_one_gap(H, i, j, k, gap=k) and is_partial_hook_tabloid(RSHIFT(H, i, k, j))):
        return NO_CLAIM
    return are_equal(laws.shift_undoes_rshift(reference, H, i, j, k))


def is_over_the_diagonal(H: HookTabloid, i: int, j: int, k: int) -> bool:
    """The cells (i, j) and (i, k), in this order, lie in columns that reach the main diagonal."""
    return H.shape.shifted and is_stretch(H, i, j, k) and k <= H.shape.r


def rtrans_undoes_trans(H: HookTabloid, i: int, j: int, k: int) -> Verdict:
    """TRANS keeps each pointer in its hook, and RTRANS undoes it."""
    if not (
        is_over_the_diagonal(H, i, j, k)
        and can_be_transferred(H, i, j)
        and all(H[i, l] == (l, l) for l in range(j + 1, k + 1))
    ):
        return NO_CLAIM
    in_the_hooks = is_partial_hook_tabloid(TRANS(H, i, j, k))
    return in_the_hooks and are_equal(laws.rtrans_undoes_trans(reference, H, i, j, k))


def trans_undoes_rtrans(H: HookTabloid, i: int, j: int, k: int) -> Verdict:
    """RTRANS keeps each pointer in its hook, and TRANS undoes it."""
    if not (
        is_over_the_diagonal(H, i, j, k)
        and can_be_transferred(H, i, k)
        and all(H[i, l] == (l + 1, l + 1) for l in range(j, k))
    ):
        return NO_CLAIM
    in_the_hooks = is_partial_hook_tabloid(RTRANS(H, i, k, j))
    return in_the_hooks and are_equal(laws.trans_undoes_rtrans(reference, H, i, j, k))


# all-shapes.slide and all-shapes.sort


def is_next_to_slide(T: Tabloid, i: int, j: int) -> bool:
    """(i, j) is the first cell past the ordered part of T."""
    return (i, j) in T.shape and is_ordered_up_to(T, (i, j + 1))


def is_entry_from_row(T: Tabloid, e: int, i: int) -> bool:
    return e in T.values and 1 <= i <= row_of(T, e)


def jt_extends_the_order(T: Tabloid, i: int, j: int) -> Verdict:
    """A full slide from the first cell past the ordered part adds that cell to it."""
    if not is_next_to_slide(T, i, j):
        return NO_CLAIM
    return laws.jt_extends_the_order(reference, T, i, j)


def rjt_undoes_jt(T: Tabloid, i: int, j: int, D: Cells) -> Verdict:
    """RJT takes back a slide from the first cell past the ordered part, wherever it stopped."""
    if not is_next_to_slide(T, i, j):
        return NO_CLAIM
    return are_equal(laws.rjt_undoes_jt(reference, T, i, j, D))


def jt_undoes_rjt(T: Tabloid, i: int, j: int, e: Entry) -> Verdict:
    """Slide e back to the last ordered cell. The rest stays in order, and JT undoes the slide."""
    if not ((i, j) in T.shape and is_entry_from_row(T, e, i) and laws.can_return(T, i, j, e)):
        return NO_CLAIM
    stays_ordered = laws.rjt_keeps_the_order(reference, T, i, j, e)
    return stays_ordered and are_equal(laws.jt_undoes_rjt(reference, T, i, j, e))


def stand_split_sorts(T: Tabloid) -> Verdict:
    """STAND_SPLIT turns any tabloid into a standard tableau with the same entries."""
    S = STAND_SPLIT(T)
    return laws.stand_split_sorts(reference, T) and is_plain(S) and is_rearranged(T, S)


# all-shapes.lemmas


def lemma_1_1(T: Tabloid, i: int, s: Entry, z: Entry, brackets: bool) -> Verdict:
    """In the backward paths order, s is at most z just if z lies north-east of the path of s."""
    if not (is_entry_from_row(T, s, i) and is_entry_from_row(T, z, i)):
        return NO_CLAIM
    return laws.lemma_1_1(T, i, s, z, brackets)


def lemma_1_2(T: Tabloid, i: int, g: Entry, z: Entry, brackets: bool) -> Verdict:
    """In the backward paths order, z is at most g just if z lies south-west of the path of g."""
    if not (is_entry_from_row(T, g, i) and is_entry_from_row(T, z, i)):
        return NO_CLAIM
    return laws.lemma_1_2(T, i, g, z, brackets)


def lemma_2(T: Tabloid, i: int, j: int, D: Cells, e: Entry, brackets: bool) -> Verdict:
    """An entry whose backward path has (i, j + 1) lies north-east of the slide from (i, j),
    unless that slide touches it.
    """
    if not (
        is_next_to_slide(T, i, j)
        and is_entry_from_row(T, e, i)
        and laws.lemma_2_applies(T, i, j, D, e)
    ):
        return NO_CLAIM
    return laws.lemma_2(T, i, j, D, e, brackets)


def increases_but_for(T: Tabloid, from_row: int, left_out: Cells) -> bool:
    """Rows and columns increase from a row down, if some cells are left out."""
    return all(
        T[c] < T[d]
        for c in T.shape.cells
        for d in T.shape.cells
        if from_row <= c[0] and c < d and (c[0] == d[0] or c[1] == d[1])
        if c not in left_out and d not in left_out
    )


def lemma_4(
    T: Tabloid, i: int, m: int, n: int, D: Cells, D_prime: Cells, brackets: bool
) -> Verdict:
    """Slide from (i, m) and then from (i - 1, n), where m <= n and all else is in order. The first
    entry ends south-west of the path of the second.
    """
    exist = (i, m) in T.shape and (i - 1, n) in T.shape
    if not (exist and m <= n and increases_but_for(T, i - 1, frozenset({(i, m), (i - 1, n)}))):
        return NO_CLAIM
    return laws.lemma_4(reference, T, i, m, n, D, D_prime, brackets)


# all-shapes.split-1 and all-shapes.ordinary


def merge_1_undoes_split_1(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """The SPLIT 1 of Section 3 establishes AFTER_SPLIT' 1, and MERGE 1 undoes it."""
    if not row_is_unsplit(T, H, i):
        return NO_CLAIM
    is_established = laws.split_1_establishes_its_property(reference, T, H, i)
    return is_established and are_equal(laws.merge_1_undoes_split_1(reference, T, H, i))


def split_1_undoes_merge_1(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """On any pair with AFTER_SPLIT' 1, the SPLIT 1 of Section 3 undoes MERGE 1."""
    if not (is_pair(T, H, i) and after_split_prime_1(T, H, i)):
        return NO_CLAIM
    return are_equal(laws.split_1_undoes_merge_1(reference, T, H, i))


def nps_merge_undoes_nps_split(T: Tabloid) -> Verdict:
    """On an ordinary shape, NPS_SPLIT gives a standard tableau with the same entries and a hook
    tabloid, and NPS_MERGE undoes it.
    """
    if T.shape.shifted:
        return NO_CLAIM
    pair = NPS_SPLIT(T)
    has_the_entries = is_plain_pair(pair) and is_rearranged(pair[0], T)
    return has_the_entries and laws.nps_merge_undoes_nps_split(reference, T)


def nps_split_undoes_nps_merge(S: Tabloid, H: HookTabloid) -> Verdict:
    """On an ordinary shape, NPS_MERGE keeps the entries, and NPS_SPLIT undoes it."""
    if S.shape.shifted or not can_be_merged(S, H):
        return NO_CLAIM
    T = NPS_MERGE(S, H)
    return is_plain(T) and is_rearranged(T, S) and NPS_SPLIT(T) == (S, H)


# all-shapes.split-2


def is_empty_above(H: HookTabloid, i: int) -> bool:
    return all(H[p, q] is None for p, q in H.shape.cells if p < i)


def is_next_to_split(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """The pair is as it is when SPLIT comes to row i."""
    return T.shape.shifted and row_is_unsplit(T, H, i) and is_empty_above(H, i)


def the_case_is_shown(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """After SPLIT 1 and SPLIT 2, `shows_case_2` tells which case SPLIT 2 took. Case 1 leaves a
    vertical candidate.
    """
    if not is_next_to_split(T, H, i):
        return NO_CLAIM
    case = choose_case(*SPLIT_1(T, H, i), i).case
    is_shown = laws.the_case_is_shown(reference, T, H, i, case)
    return is_shown and laws.case_1_leaves_a_vertical(reference, T, H, i, case)


def opening_of_split_2(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """The part of SPLIT 2 that is left to MERGE 1: the JS that opens Case 2, and none of Case 1."""
    choice = choose_case(T, H, i)
    k = choice.i_prime
    return (T, H) if choice.case == 1 else JS(T, H, i, T[k, k], T.shape.row(k + 1))


def each_case_is_undone(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """After SPLIT 1, each case of MERGE 2 undoes that case of SPLIT 2, up to its opening."""
    if not is_next_to_split(T, H, i):
        return NO_CLAIM
    T, H = SPLIT_1(T, H, i)
    choice, (U, J) = choose_case(T, H, i), SPLIT_2(T, H, i)
    back = (merge_2.case_1 if choice.case == 1 else merge_2.case_2)(U, J, i, choice.i_prime)
    return back == opening_of_split_2(T, H, i)


def merge_2_may_begin(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """The preconditions of MERGE 2, for a shifted pair."""
    return after_split_2_up_to_clause_3(T, H, i) and can_be_taken_back(T, H, i)


def merge_2_undoes_split_2(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """MERGE 2 itself does so, whenever the result of SPLIT 2 meets its preconditions.

    Not every result does: the paper writes MERGE 2 for the variant of SPLIT 2 in Section 6.
    """
    if not is_next_to_split(T, H, i):
        return NO_CLAIM
    T, H = SPLIT_1(T, H, i)
    U, J = SPLIT_2(T, H, i)
    if not merge_2_may_begin(U, J, i):
        return NO_CLAIM
    return MERGE_2(U, J, i) == opening_of_split_2(T, H, i)


# all-shapes.split-sorts, all-shapes.merge-3 and all-shapes.bijection


def split_sorts(T: Tabloid) -> Verdict:
    """SPLIT gives a standard tableau with the same entries, and a hook tabloid."""
    if not T.shape.shifted:
        return NO_CLAIM
    pair = SPLIT(T)
    return is_plain_pair(pair) and is_split_of(T, pair)


def has_other_rows_of(H: HookTabloid, J: HookTabloid, i: int) -> bool:
    """J differs from H at most in row i."""
    return all(J[p, q] == H[p, q] for p, q in H.shape.cells if p != i)


def merge_3_ends(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """MERGE 3 keeps the entries, the rows of T above i, and all rows of H but row i. Its result
    meets the preconditions of MERGE 2.
    """
    if not (T.shape.shifted and row_is_split(T, H, i) and is_empty_above(H, i)):
        return NO_CLAIM
    U, J = MERGE_3(T, H, i)
    return (
        is_rearranged(T, U)
        and all(U[p, q] == T[p, q] for p, q in T.shape.cells if p < i)
        and has_other_rows_of(H, J, i)
        and is_pair(U, J, i)
        and merge_2_may_begin(U, J, i)
    )


def merge_3_leaves_the_upper_rows(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """After the step of SPLIT for row i and then MERGE 3, the pair shows the case that SPLIT 2
    took. Its vertical candidates are those of SPLIT 2 and perhaps a chain, each moved along its
    row.
    """
    if not is_next_to_split(T, H, i):
        return NO_CLAIM
    return laws.merge_3_leaves_the_upper_rows(reference, T, H, i)


def merge_3_leaves_a_slide(T: Tabloid, H: HookTabloid, i: int, h: int) -> Verdict:
    """Below the vertical candidates of that pair, the entry that SPLIT 1 left in (h, h) may have
    slid on. Down to the next such entry, nothing else has changed since SPLIT 2.
    """
    if not (is_next_to_split(T, H, i) and is_diagonal_candidate(SPLIT_1(T, H, i)[1], i, h)):
        return NO_CLAIM
    return laws.merge_3_leaves_a_slide(reference, T, H, i, h)


def merge_row_undoes_split_row(T: Tabloid, H: HookTabloid, i: int) -> Verdict:
    """The step of SPLIT for row i splits that row, and keeps the entries and the other rows of H.
    The step of MERGE undoes it.
    """
    if not is_next_to_split(T, H, i):
        return NO_CLAIM
    U, J = SPLIT_ROW(T, H, i)
    is_split = is_plain_pair((U, J)) and row_is_split(U, J, i)
    keeps_the_rest = is_rearranged(T, U) and has_other_rows_of(H, J, i)
    is_undone = are_equal(laws.merge_row_undoes_split_row(reference, T, H, i))
    return is_split and keeps_the_rest and is_undone and MERGE_ROW(U, J, i)[1] == H


def merge_undoes_split(T: Tabloid) -> Verdict:
    """On every shifted shape, SPLIT gives a standard tableau with the same entries and a hook
    tabloid, and MERGE undoes SPLIT.
    """
    if not T.shape.shifted:
        return NO_CLAIM
    pair = SPLIT(T)
    is_split = is_plain_pair(pair) and is_split_of(T, pair)
    return is_split and are_equal(laws.merge_undoes_split(reference, T))


# all-shapes.same-tableau


def split_is_the_sort(T: Tabloid) -> Verdict:
    """On every shifted shape, SPLIT gives the tableau of STAND_SPLIT, the sort of Section 2."""
    if not T.shape.shifted:
        return NO_CLAIM
    return are_equal(laws.split_is_the_sort(reference, T))


# all-shapes.converse
#
# The maps in these two theorems are ours. They need not be trusted or even read: whatever they do,
# a map that another one undoes is an injection, and each theorem says in which set its values lie.


def split_rows_inject(T: Tabloid, H: HookTabloid, i: int, bit: bool) -> Verdict:
    """An injection takes a split row and a bit to an unsplit row with the same entries and a bit.

    So there are no more split rows than unsplit rows.
    """
    if not (T.shape.shifted and row_is_split(T, H, i) and is_empty_above(H, i)):
        return NO_CLAIM
    U, J, new_bit = maps.row_back(T, H, bit, i)
    is_unsplit = is_plain_pair((U, J)) and is_rearranged(T, U) and is_next_to_split(U, J, i)
    return is_unsplit and is_a_bit(new_bit) and maps.row_forth(U, J, new_bit, i) == (T, H, bit)


def pairs_inject(S: Tabloid, H: HookTabloid, bit: bool) -> Verdict:
    """An injection takes a standard tableau, a hook tabloid and a bit to a tabloid with the same
    entries and a bit. So there are no more such pairs than tabloids.
    """
    if not (S.shape.shifted and can_be_merged(S, H)):
        return NO_CLAIM
    T, J, new_bit = maps.back(S, H, bit)
    is_a_tabloid = is_plain(T) and is_rearranged(S, T) and HookTabloid.empty(S.shape) == J
    return is_a_tabloid and is_a_bit(new_bit) and maps.forth(T, J, new_bit) == (S, H, bit)
