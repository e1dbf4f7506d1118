"""The bijection of Novelli, Pak and Stoyanovskii for ordinary shapes, cited in Section 2.

Without a main diagonal to stop on, SPLIT 1 finishes a row alone and MERGE 1 undoes it. Their
bijection goes column by column, so it is those two stages seen in a mirror.
"""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    can_be_merged,
    is_ordinary_tabloid,
    is_rearranged,
    is_split_of,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.jeu_de_taquin import STAND_SPLIT
from shifted_reference.merge import MERGE_1
from shifted_reference.split import SPLIT_1
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(is_ordinary_tabloid)
@cross_check(cross.is_the_tableau_of_nps_split)
@ensure(lambda T, result: is_rearranged(T, result) and is_standard(result))
def NPS_STAND_SPLIT(T: Tabloid) -> Tabloid:
    """Sort T by columns from the right, each from the bottom. Section 2, after Corollary 1."""
    return mirrored(STAND_SPLIT(mirrored(T)))


@require(is_ordinary_tabloid)
@cross_check(cross.nps_merge_undoes_it)
@ensure(lambda T, result: is_split_of(T, result))
def NPS_SPLIT(T: Tabloid) -> Pair:
    """SPLIT 1 of Section 3 on each column, from the right. Its events show the mirror image."""
    T = mirrored(T)
    H = HookTabloid.empty(T.shape)
    for i in range(T.shape.r, 0, -1):
        T, H = SPLIT_1(T, H, i)
    return mirrored(T), mirrored_pointers(H)


@require(lambda S, H: not S.shape.shifted and can_be_merged(S, H))
@cross_check(lambda S, H, result: NPS_SPLIT(result) == (S, H))
@ensure(lambda S, result: is_rearranged(S, result))
def NPS_MERGE(S: Tabloid, H: HookTabloid) -> Tabloid:
    """MERGE 1 of Section 5 on each column, from the left. Its events show the mirror image."""
    T, H = mirrored(S), mirrored_pointers(H)
    for i in range(1, T.shape.r + 1):
        T, H = MERGE_1(T, H, i)
    return mirrored(T)


def mirrored(T: Tabloid) -> Tabloid:
    shape = T.shape.conjugate()
    return Tabloid(shape, tuple(T[j, i] for i, j in shape.cells))


def mirrored_pointers(H: HookTabloid) -> HookTabloid:
    shape = H.shape.conjugate()
    pointers = [H[j, i] for i, j in shape.cells]
    return HookTabloid(shape, tuple(pointer and (pointer[1], pointer[0]) for pointer in pointers))
