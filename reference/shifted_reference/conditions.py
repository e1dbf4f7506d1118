"""Conditions that the contracts of several routines share.

icontract passes arguments by name, so a parameter here has the name that it has in the routines.
"""

from collections.abc import Callable

from shifted_spec.order import is_ordered_from_row
from shifted_spec.tabloids import (
    HookTabloid,
    Pair,
    Tabloid,
    has_distinct_entries,
    is_hook_tabloid,
    is_partial_hook_tabloid,
    row_is_empty,
)


def is_entry(T: Tabloid, e: int) -> bool:
    return has_distinct_entries(T) and e in T.values


def is_pair(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """A tabloid and a partial hook tabloid of one shape, which has a row i."""
    return (
        T.shape == H.shape
        and 1 <= i <= T.shape.r
        and has_distinct_entries(T)
        and is_partial_hook_tabloid(H)
    )


def is_shifted_pair(T: Tabloid, H: HookTabloid, i: int) -> bool:
    return T.shape.shifted and is_pair(T, H, i)


def row_is_unsplit(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """Where the step of SPLIT for row i begins, and that of MERGE ends."""
    lower_rows_are_split = is_ordered_from_row(T, i + 1) and is_hook_tabloid(H, from_row=i + 1)
    return is_pair(T, H, i) and lower_rows_are_split and row_is_empty(H, i)


def row_is_split(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """Where the step of SPLIT for row i ends, and that of MERGE begins."""
    return is_pair(T, H, i) and is_ordered_from_row(T, i) and is_hook_tabloid(H, from_row=i)


def stays_in_its_rows(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """The frame of every stage: T is rearranged from row i down, and H changes in row i alone."""
    T_after, H_after = result
    lower = [cell for cell in T.shape.cells if cell[0] >= i]
    return (
        T.agrees_with(T_after, except_in=lower)
        and all(e in T_after.values for e in T.values)
        and H.agrees_with(H_after, except_in=H.shape.row(i))
        and is_partial_hook_tabloid(H_after)
    )


def result_has(predicate: Callable[[Tabloid, HookTabloid, int], bool]) -> Callable[..., bool]:
    """A property of pairs as a postcondition."""

    def condition(i: int, result: Pair) -> bool:
        return predicate(*result, i)

    condition.__name__ = predicate.__name__
    return condition
