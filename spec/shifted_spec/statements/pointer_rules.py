"""Sections 3 and 5: the rules for one pointer, as laws about integers alone.

A pointer (p, q) stands in column j or k of row i, with j <= k. Hooks are those of the endless
diagram. A pointer stays in a real diagram if it moves up and left, or to a cell that lies above
an existing (k, k); so only RSHIFT can leave one.
"""

from collections.abc import Callable
from itertools import product

from shifted_spec.domains import ONCE
from shifted_spec.routines import Routines
from shifted_spec.shapes import Cell, in_endless_hook
from shifted_spec.statements.model import (
    Instance,
    Instances,
    Statement,
    implies,
    printed,
)
from shifted_spec.tabloids import HookTabloid, Tabloid

Law = Callable[[Routines, int, int, int, Cell], Instance]


def is_north_west(one: Cell, other: Cell) -> bool:
    return one[0] <= other[0] and one[1] <= other[1]


def is_in_line(cell: Cell, pointer: Cell) -> bool:
    return in_endless_hook(cell, pointer) and (pointer[0] == cell[0] or pointer[1] == cell[1])


def shift_law(paper: Routines, i: int, j: int, k: int, pointer: Cell) -> Instance:
    moved = paper.shifted_pointer(pointer, i)
    return implies(
        i <= j == k - 1 and in_endless_hook((i, k), pointer),
        lambda: (
            in_endless_hook((i, j), moved)
            and is_north_west(moved, pointer)
            and paper.reshifted_pointer(moved, i, k) == pointer
        ),
    )


def reshift_law(paper: Routines, i: int, j: int, k: int, pointer: Cell) -> Instance:
    moved = paper.reshifted_pointer(pointer, i, k)
    return implies(
        i <= j == k - 1 and in_endless_hook((i, j), pointer),
        lambda: in_endless_hook((i, k), moved) and paper.shifted_pointer(moved, i) == pointer,
    )


def transfer_law(paper: Routines, i: int, j: int, k: int, pointer: Cell) -> Instance:
    moved = paper.transferred_pointer(pointer, i, k)
    return implies(
        i <= j <= k and is_in_line((i, j), pointer),
        lambda: (
            is_in_line((i, k), moved)
            and (moved == pointer or is_north_west(moved, (k, k)))
            and paper.retransferred_pointer(moved, i, k, j) == pointer
        ),
    )


def retransfer_law(paper: Routines, i: int, j: int, k: int, pointer: Cell) -> Instance:
    moved = paper.retransferred_pointer(pointer, i, k, j)
    return implies(
        i <= j <= k and is_in_line((i, k), pointer),
        lambda: (
            is_in_line((i, j), moved)
            and is_north_west(moved, pointer)
            and paper.transferred_pointer(moved, i, k) == pointer
        ),
    )


LAWS: list[Law] = [shift_law, reshift_law, transfer_law, retransfer_law]


def for_small_numbers(paper: Routines, T: Tabloid, H: HookTabloid, _: int) -> Instances:
    for law, (i, j, k, p, q) in product(LAWS, product(range(1, 7), repeat=5)):
        about: dict[str, object] = {"law": law.__name__, "i": i, "j": j, "k": k, "pointer": (p, q)}
        yield law(paper, i, j, k, (p, q))._replace(about=about)


STATEMENTS = [
    Statement(
        "pointer-rules",
        "Sections 3 and 5",
        "For one pointer, SHIFT and RSHIFT, and TRANS and RTRANS, undo each other within the hook.",
        [printed(ONCE, for_small_numbers)],
    )
]
