"""Section 5: MERGE 3 takes back the slides of SPLIT 3, the greatest vertical candidate first."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import result_has, row_is_split, stays_in_its_rows
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.pointers import RTRANS
from shifted_reference.slides import RJS
from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    candidates,
    candidates_through,
    is_candidate,
)
from shifted_spec.events import (
    Merge3Chose,
    Merge3Stopped,
    Stage,
    StageBegan,
    StageEnded,
    Transferred,
    emit,
)
from shifted_spec.invariants import after_split_2
from shifted_spec.paths import backward_path, greatest, row_of, smallest
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@require(lambda T, H, i: T.shape.shifted and row_is_split(T, H, i))
@cross_check(cross.split_3_undoes_it)
@ensure(stays_in_its_rows)
@ensure(result_has(after_split_2))
def MERGE_3(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """Slide vertical candidates back until each turns horizontal or is in row z + 1. Section 5."""
    emit(StageBegan(T, H, i, Stage.MERGE_3))
    # The rows down to z are finished: their vertical candidates are left for MERGE 2.
    z = i
    while vertical := candidates(T, H, i, VERTICAL, below=z):
        T, H, z = merge_3_step(T, H, i, z, greatest(T, vertical, i))
    emit(StageEnded(T, H, i, Stage.MERGE_3))
    return T, H


def merge_3_step(
    T: Tabloid, H: HookTabloid, i: int, z: int, e: int
) -> tuple[Tabloid, HookTabloid, int]:
    """A step, as Section 6.6 counts them, with e as first protagonist. It also gives the new z."""
    # If e is on the diagonal, a transfer of SPLIT 3 is undone first. That may change e.
    if T.cell_of(e) in T.shape.MD:
        T, H, e = undo_transfer(T, H, i, z, row_of(T, e))
    else:
        emit(Merge3Chose(T, H, i, 0, z, e))
    # The retransfer may have turned e horizontal. If not, e slides back.
    if is_candidate(H, i, T.cell_of(e), VERTICAL):
        T, H = slide_back(T, H, i, z, e)
    # A candidate that has got to row z + 1 finishes that row.
    if row_of(T, e) == z + 1:
        z += 1
    return T, H, z


def undo_transfer(
    T: Tabloid, H: HookTabloid, i: int, z: int, h: int
) -> tuple[Tabloid, HookTabloid, int]:
    """The bracket that opens a step if e is in (h, h). It also gives the new e."""
    # h' is the highest row of the unstable vertical candidates that lead down the diagonal to e.
    h_prime = h
    while is_unstable_vertical(T, H, i, h_prime - 1):
        h_prime -= 1
    lower = candidates(T, H, i, HORIZONTAL, below=h)
    if (
        not is_stable(T, (h, h))
        and lower
        and (h + 1, h + 1) in backward_path(T, e_prime := smallest(T, lower, i), i)
    ):
        # e is unstable, and the smallest horizontal candidate e' below it came through the next
        # diagonal cell. So e' goes back there, and the entry in (h', h') turns horizontal too.
        emit(Merge3Chose(T, H, i, 1, z, T[h, h], e_prime, h_prime))
        T, H = RJS(T, H, i, e_prime, frozenset({(h + 1, h + 1)}))  # the paper's marker (*)
        j = h_prime - 1
    else:
        # Otherwise the entry in (h', h') stays vertical, and only those below it turn horizontal.
        emit(Merge3Chose(T, H, i, 2, z, T[h, h], None, h_prime))
        j = h_prime
    H = RTRANS(H, i, h, j)
    emit(Transferred(T, H, i, h, j))
    return T, H, T[h_prime, h_prime]


def slide_back(T: Tabloid, H: HookTabloid, i: int, z: int, e: int) -> Pair:
    """The inner loop: from one diagonal cell to the next, until a stop condition holds."""
    while True:
        k, column = T.cell_of(e)
        # From the diagonal, e first goes one cell up, or the next slide would stop at once.
        if k == column and k != z + 1:
            T, H = RJS(T, H, i, e, frozenset({(k - 1, k)}), VERTICAL)
        T, H = RJS(T, H, i, e, T.shape.MD | T.shape.row(z + 1), VERTICAL)
        if condition := stop_condition(T, H, i, z, e):
            emit(Merge3Stopped(T, H, i, e, condition))
            return T, H


def stop_condition(T: Tabloid, H: HookTabloid, i: int, z: int, e: int) -> int | None:
    """The number of the first stop condition that holds. Past the first, e is in (l, l)."""
    l = row_of(T, e)
    # 1. e has got to the highest row that is not finished.
    if l == z + 1:
        return 1
    # 2. There is a vertical candidate below e.
    if candidates(T, H, i, VERTICAL, below=l):
        return 2
    # 3. The backward path of a horizontal candidate goes through the next diagonal cell.
    if candidates_through(T, H, i, (l + 1, l + 1)):
        return 3
    # 4. The diagonal cell before e holds an unstable vertical candidate.
    if is_unstable_vertical(T, H, i, l - 1):
        return 4
    return None


def is_unstable_vertical(T: Tabloid, H: HookTabloid, i: int, k: int) -> bool:
    return is_candidate(H, i, (k, k), VERTICAL) and not is_stable(T, (k, k))
