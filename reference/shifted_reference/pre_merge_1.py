"""Section 6.3: PRE-MERGE 1 leads from the variant of SPLIT 1 to the SPLIT 1 of Section 3."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import is_shifted_pair, result_has, stays_in_its_rows
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.slides import RJS
from shifted_spec.candidates import candidates_through, is_diagonal_candidate
from shifted_spec.invariants import after_split_1_up_to_clause_3, after_split_prime_1
from shifted_spec.paths import smallest
from shifted_spec.routines import Pick
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i: is_shifted_pair(T, H, i) and after_split_1_up_to_clause_3(T, H, i))
@cross_check(cross.merge_1_sees_no_change)
@ensure(stays_in_its_rows)
@ensure(result_has(after_split_prime_1))
def PRE_MERGE_1(T: Tabloid, H: HookTabloid, i: int, pick: Pick = min) -> Pair:
    """Bring back to each diagonal cell the smallest candidate that passed through it.

    Section 6.3, proof of Claim 1. The paper leaves open which j comes first; `pick` decides.
    """
    # These diagonal cells hold no horizontal candidate, but lie on the backward path of one.
    while passed := [
        j
        for j in range(i, T.shape.r + 1)
        if not is_diagonal_candidate(H, i, j) and candidates_through(T, H, i, (j, j))
    ]:
        # In one of them, undo the slide of the smallest such candidate.
        j = pick(passed)
        e = smallest(T, candidates_through(T, H, i, (j, j)), i)
        T, H = RJS(T, H, i, e, frozenset({(j, j)}))
    return T, H
