"""Horizontal and vertical candidates with respect to row i of a hook tabloid (Section 2).

Two pointers can share a target, so one entry can be a candidate of both kinds at once. Whatever
moves a candidate is therefore told its role.
"""

from enum import Enum
from typing import NamedTuple

from shifted_spec.paths import backward_path, is_smaller, row_of, smallest
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Tabloid


class Role(Enum):
    HORIZONTAL = "horizontal"
    VERTICAL = "vertical"


HORIZONTAL, VERTICAL = Role.HORIZONTAL, Role.VERTICAL


class Candidate(NamedTuple):
    entry: int
    role: Role


def role_of(cell: Cell, pointer: Cell | None) -> Role | None:
    """What the pointer in a cell makes of its target. One along its own row makes nothing."""
    if pointer is None:
        return None
    if pointer[1] == cell[1]:
        return HORIZONTAL
    return None if pointer[0] == cell[0] else VERTICAL


def slot_of(target: Cell, role: Role) -> int:
    """The column of H that holds the pointer to a candidate in the cell `target`."""
    return target[1] if role is HORIZONTAL else target[0] - 1


def is_candidate(H: HookTabloid, i: int, target: Cell, role: Role) -> bool:
    cell = (i, slot_of(target, role))
    return H[cell] == target and role_of(cell, target) is role


def candidates(T: Tabloid, H: HookTabloid, i: int, role: Role, below: int = 0) -> list[int]:
    """The candidates of one kind strictly below a row, in the order of their pointers."""
    return [
        T[pointer]
        for j, pointer in zip(H.shape.columns(i), H.row(i), strict=True)
        if pointer is not None and pointer[0] > below and role_of((i, j), pointer) is role
    ]


def is_diagonal_candidate(H: HookTabloid, i: int, k: int) -> bool:
    """Whether the entry in (k, k) is a horizontal candidate."""
    return H[i, k] == (k, k)


def candidates_through(T: Tabloid, H: HookTabloid, i: int, cell: Cell) -> list[int]:
    """The horizontal candidates whose backward paths include a cell."""
    return [e for e in candidates(T, H, i, HORIZONTAL) if cell in backward_path(T, e, i)]


def lowest_vertical_row(T: Tabloid, H: HookTabloid, i: int) -> int:
    """The row of the lowest vertical candidate, or i if there is none: MERGE 2's i''."""
    return max((row_of(T, e) for e in candidates(T, H, i, VERTICAL)), default=i)


def shows_case_2(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """The test by which MERGE 2 tells which case SPLIT 2 took (Sections 3 and 5)."""
    vertical = candidates(T, H, i, VERTICAL)
    lower = candidates(T, H, i, HORIZONTAL, below=lowest_vertical_row(T, H, i))
    return not vertical or (
        bool(lower) and is_smaller(T, smallest(T, lower, i), smallest(T, vertical, i), i)
    )
