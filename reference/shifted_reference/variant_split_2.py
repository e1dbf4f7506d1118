"""Section 6.1: the variant of SPLIT 2, which MERGE 2 undoes once four passages are corrected.

`passages` has each of them as printed and as corrected, and `text` says which to use.
"""

from shifted_reference.conditions import is_shifted_pair, stays_in_its_rows
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.merge_2 import MERGE_2
from shifted_reference.passages import CORRECTED, Wording
from shifted_reference.post_split_2 import POST_SPLIT_2
from shifted_reference.split_2 import case_1, drop_one_row, end_of_run, trial
from shifted_spec.candidates import HORIZONTAL, candidates
from shifted_spec.events import Split2Chose, emit
from shifted_spec.invariants import after_split_1, after_split_2
from shifted_spec.paths import backward_path
from shifted_spec.positions import enters_row_weakly_left
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i: is_shifted_pair(T, H, i) and after_split_1(T, H, i))
@cross_check(
    lambda T, H, i, text, result: text != CORRECTED or MERGE_2(result[0], result[1], i) == (T, H)
)
@ensure(stays_in_its_rows)
@ensure(lambda i, text, result: text != CORRECTED or after_split_2(result[0], result[1], i))
def VARIANT_SPLIT_2(T: Tabloid, H: HookTabloid, i: int, text: Wording = CORRECTED) -> Pair:
    """SPLIT 2 for a pair from the variant of SPLIT 1, ending with POST-SPLIT 2. Section 6.1."""
    # i', U and h are found as in Section 3.
    i_prime = end_of_run(T, H, i)
    if text.stops(i, i_prime):
        return T, H
    U, _, h = (T, {}, None) if i_prime == i else trial(T, i, i_prime)
    # Case 2 is taken if there is no h, or if a lower horizontal candidate enters row i' weakly left
    # of the entry from (i' - 1, i' - 1).
    in_case_2 = h is None or (
        text.may_be_overtaken(T, i_prime, h)
        and is_overtaken(U, H, i, i_prime, T[i_prime - 1, i_prime - 1])
    )
    case = 2 if in_case_2 else 1
    emit(Split2Chose(T, H, i, case, i_prime, h, U))

    if case == 1:
        # Case 1 is that of Section 3.
        T, H = case_1(T, H, i, i_prime)
    else:
        # Case 2 lacks the first slide of Section 3, which the variant of SPLIT 1 has made.
        if not is_stable(T, (i_prime, i_prime)):
            i_prime += 1
        T, H = drop_one_row(T, H, i, start=i_prime - 1)
    return POST_SPLIT_2(T, H, i, case, i_prime, text.is_touched, text.rows_to_advance)


def is_overtaken(U: Tabloid, H: HookTabloid, i: int, i_prime: int, e: int) -> bool:
    """e is in row i', and a horizontal candidate from below enters that row weakly left of it."""
    return U.cell_of(e)[0] == i_prime and any(
        enters_row_weakly_left(backward_path(U, other, i), U.cell_of(e))
        for other in candidates(U, H, i, HORIZONTAL, below=i_prime)
    )
