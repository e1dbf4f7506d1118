"""The predicates that the contracts use, set aside so that the routines read like the paper.

This file has the general ones. Each module beside it serves the file of routines with its name.
A contract passes arguments by name, so a parameter here has the name that it has in the routine.
"""

from collections.abc import Callable
from typing import NamedTuple

from shifted_spec.candidates import VERTICAL, role_of
from shifted_spec.invariants import after_split_1, after_split_2
from shifted_spec.paths import forward_path, slid_along
from shifted_spec.sets import ChooseSets, sets_corrected
from shifted_spec.shapes import in_endless_hook
from shifted_spec.stability import is_ordered_from_row, is_standard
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


def is_rearranged(T: Tabloid, result: Tabloid) -> bool:
    return T.shape == result.shape and all(e in result.values for e in T.values)


def is_split_of(T: Tabloid, result: Pair) -> bool:
    S, H = result
    return is_rearranged(T, S) and is_standard(S) and H.shape == T.shape and is_hook_tabloid(H)


class Mark(NamedTuple):
    """What no routine changes in a pointer that it only moves. In a hook, one pointer has it."""

    offset: int
    """The column less the row."""
    is_vertical: bool


def mark(H: HookTabloid, i: int, j: int) -> Mark | None:
    if (pointer := H[i, j]) is None:
        return None
    return Mark(pointer[1] - pointer[0], role_of((i, j), pointer) is VERTICAL)


def keeps_the_marks(H: HookTabloid, i: int, source: int, result: HookTabloid, target: int) -> bool:
    """Row i without one cell before, and without another after, has the same marks in order."""
    before = [j for j in H.shape.columns(i) if j != source]
    after = [j for j in H.shape.columns(i) if j != target]
    return all(
        mark(H, i, j) == mark(result, i, k)
        and (
            result[i, k] is None or in_endless_hook((i, k), result.pointer((i, k)), H.shape.shifted)
        )
        for j, k in zip(before, after, strict=True)
    )


def are_about_to_drop(T: Tabloid, entries: list[int]) -> bool:
    """Slid in turn, none of them begins to the right."""
    for e in entries:
        P = forward_path(T, e)
        if len(P) > 1 and P[1][0] == P[0][0]:
            return False
        T = slid_along(T, P)
    return True


def stays_in_its_rows(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    """The frame of every stage: T is rearranged from row i down, and H changes in row i alone."""
    T_after, H_after = result
    lower = [cell for cell in T.shape.cells if cell[0] >= i]
    return (
        T.agrees_with(T_after, except_in=lower)
        and is_rearranged(T, T_after)
        and H.agrees_with(H_after, except_in=H.shape.row(i))
        and is_partial_hook_tabloid(H_after)
    )


def result_has(predicate: Callable[[Tabloid, HookTabloid, int], bool]) -> Callable[..., bool]:
    """A property of pairs as a postcondition."""

    def condition(i: int, result: Pair) -> bool:
        return predicate(*result, i)

    condition.__name__ = predicate.__name__
    return condition


def can_be_merged(S: Tabloid, H: HookTabloid) -> bool:
    return S.shape == H.shape and has_distinct_entries(S) and is_standard(S) and is_hook_tabloid(H)


def leads_back_to_after_split_1(T: Tabloid, H: HookTabloid, i: int, result: Pair) -> bool:
    return after_split_1(*result, i) or not after_split_2(T, H, i)


def is_ordinary_tabloid(T: Tabloid) -> bool:
    return not T.shape.shifted and has_distinct_entries(T)


def has_after_split_1(i: int, choose: ChooseSets, result: Pair) -> bool:
    return choose is not sets_corrected or after_split_1(*result, i)
