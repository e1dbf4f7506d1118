"""Section 6.7: SPLIT 3.1 and 3.2, MERGE 3.1 and 3.2, and every way to interleave them.

A part of SPLIT 3 has its own sets C' and C. A part of MERGE 3 takes its first protagonists from
its own pointers. Either way the steps are those of the whole stage, on the one pair.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple, TypeVar

from shifted_spec.candidates import HORIZONTAL, VERTICAL
from shifted_spec.paths import is_smaller, row_of
from shifted_spec.routines import Routines
from shifted_spec.sets import Sets
from shifted_spec.statements.model import Result, that
from shifted_spec.statements.steps.stepwise import (
    MergeStep,
    NamedPair,
    first_failure,
    first_protagonist,
    merge_step,
    split_step,
)
from shifted_spec.tabloids import Pair

Position = TypeVar("Position")
# For each step in turn, whether it is one of part 1 or of part 2.
Order = tuple[int, ...]
Outputs = Iterator[tuple[Pair, Order]]


class Parts(NamedTuple):
    """SPLIT 3.2 begins in (k, k)."""

    state: NamedPair
    k: int
    first: Sets
    second: Sets


def ends(
    start: Position, moves: Callable[[Position], dict[int, Position]]
) -> Iterator[tuple[Position, Order]]:
    """The positions without a move, each once, with one order of moves that leads there."""
    orders: dict[Position, Order] = {start: ()}
    todo = [start]
    while todo:
        if not (following := moves(position := todo.pop())):
            yield position, orders[position]
        for part, later in following.items():
            if later not in orders:
                orders[later] = (*orders[position], part)
                todo.append(later)


def part_1_needs_the_pointer(now: Parts) -> bool:
    """SPLIT 3.2 begins by transferring the pointer in (i, k - 1), which may still be in use."""
    horizontal = [*(e for e, role in now.first.C_prime if role is HORIZONTAL), *now.first.C]
    return any(row_of(now.state.T, e) < now.k for e in horizontal)


def split_in_any_order(paper: Routines, parts: Parts, repaired: bool) -> Outputs:
    """SPLIT 3.1 may get to row k only once SPLIT 3.2 is over."""

    def moves(now: Parts) -> dict[int, Parts]:
        following = {}
        if now.first.members:
            step = split_step(paper, now.state, now.first)
            if step.path[-1][0] < now.k or not now.second.members:
                following[1] = now._replace(state=step.after, first=step.sets)
        if now.second.members and not (repaired and part_1_needs_the_pointer(now)):
            step = split_step(paper, now.state, now.second)
            following[2] = now._replace(state=step.after, second=step.sets)
        return following

    return ((end.state.pair, order) for end, order in ends(parts, moves))


def has_left(state: NamedPair, V_1: Collection[int], k: int) -> bool:
    """Each pointer of V_1 is strictly above row k, or is vertical no longer."""
    return not any(name in V_1 for name in state.verticals(k - 1))


class Merging(NamedTuple):
    """Each part has its own z."""

    state: NamedPair
    z_1: int
    z_2: int


def merge_moves(
    paper: Routines, now: Merging, V_1: set[int], V_2: set[int], k: int, repaired: bool
) -> dict[int, Merging]:
    """MERGE 3.2 may go once V_1 has left the rows from k down.

    With the repair it also waits for each greater candidate of V_1, and MERGE 3.1 makes no
    retransfer while MERGE 3.2 can go.
    """
    (state, z_1, z_2), T, following = now, now.state.T, {}
    e_1, e_2 = first_protagonist(state, z_1, V_1), first_protagonist(state, z_2, V_2)
    e_1_is_greater = e_1 and e_2 and is_smaller(T, e_2, e_1, state.i)
    part_2_waits = not has_left(state, V_1, k) or (repaired and e_1_is_greater)
    if not part_2_waits and (step := merge_step(paper, state, z_2, V_2)):
        following[2] = now._replace(state=step.after, z_2=step.z)
    part_1_waits = repaired and following and e_1 and T.cell_of(e_1) in T.shape.MD
    if not part_1_waits and (step := merge_step(paper, state, z_1, V_1)):
        following[1] = now._replace(state=step.after, z_1=step.z)
    return following


def merge_in_any_order(
    paper: Routines, start: NamedPair, V_1: set[int], V_2: set[int], k: int, repaired: bool
) -> Outputs:
    def moves(now: Merging) -> dict[int, Merging]:
        return merge_moves(paper, now, V_1, V_2, k, repaired)

    return ((end.state.pair, order) for end, order in ends(Merging(start, start.i, start.i), moves))


def all_give(outputs: Outputs, wanted: Pair) -> Result:
    return first_failure(
        that(
            pair == wanted,
            "every order of the steps of the two parts gives the same pair",
            order=",".join(map(str, order)),
            got=pair,
            wanted=wanted,
        )
        for pair, order in outputs
    )


def merges_part_1_first(steps: Iterable[MergeStep], V_1: Collection[int], k: int) -> Result:
    return first_failure(
        that(
            step.before.name_of(step.chose.e, VERTICAL) in V_1 or has_left(step.before, V_1, k),
            f"{step.chose.e} waits until V_1 has left the rows from {k} down",
            result=step.before.pair,
        )
        for step in steps
    )
