"""Section 6.1: the four passages that need a correction, each as printed and as corrected.

The first two are in the variant of SPLIT 2, and the last two in POST-SPLIT 2.
"""

from collections.abc import Callable
from typing import NamedTuple

from shifted_spec.candidates import (
    candidates_through,
    is_diagonal_candidate,
)
from shifted_spec.stability import is_stable
from shifted_spec.tabloids import HookTabloid, Tabloid

IsTouched = Callable[[Tabloid, HookTabloid, int, int], bool]


RowsToAdvance = Callable[[int, int, int], range]


def stops_as_printed(i: int, i_prime: int) -> bool:
    return i_prime == i


def stops_corrected(i: int, i_prime: int) -> bool:
    """With i' = i there can still be work to do: go on with Case 2, as Section 3 does."""
    return False


def may_be_overtaken_as_printed(T: Tabloid, i_prime: int, h: int) -> bool:
    return is_stable(T, (i_prime, i_prime))


def may_be_overtaken_corrected(T: Tabloid, i_prime: int, h: int) -> bool:
    """Keep the demand h = i' of Section 3. Without it, Case 2 may need to move a stable entry."""
    return is_stable(T, (i_prime, i_prime)) and h == i_prime


def is_touched_as_printed(T: Tabloid, H: HookTabloid, i: int, k: int) -> bool:
    """In Case 2, i'' reaches row k - 1 only if (k, k) holds a horizontal candidate."""
    return is_diagonal_candidate(H, i, k)


def is_touched_corrected(T: Tabloid, H: HookTabloid, i: int, k: int) -> bool:
    """The variant of SPLIT 1 may have slid that candidate on, so look for its backward path."""
    return bool(candidates_through(T, H, i, (k, k)))


def rows_as_printed(i: int, i_prime: int, i_double_prime: int) -> range:
    """The last two loops advance only the vertical candidates that this routine made."""
    return range(i_double_prime, i_prime, -1)


def rows_corrected(i: int, i_prime: int, i_double_prime: int) -> range:
    """MERGE 3 leaves every vertical candidate at its last cell in its row, so advance them all."""
    return range(i_double_prime, i, -1)


class Wording(NamedTuple):
    """The four passages, each corrected unless its printed form is passed."""

    stops: Callable[[int, int], bool] = stops_corrected
    may_be_overtaken: Callable[[Tabloid, int, int], bool] = may_be_overtaken_corrected
    is_touched: IsTouched = is_touched_corrected
    rows_to_advance: RowsToAdvance = rows_corrected


CORRECTED = Wording()
