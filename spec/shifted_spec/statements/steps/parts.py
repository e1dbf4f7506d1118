"""Section 6.7: SPLIT 3.1 and 3.2, MERGE 3.1 and 3.2, and every way to interleave them.

A part of SPLIT 3 has its own sets C' and C. A part of MERGE 3 takes its first protagonists from
its own pointers. Either way the steps are those of the whole stage, on the one pair.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import NamedTuple, TypeVar

from shifted_spec.candidates import HORIZONTAL, VERTICAL
from shifted_spec.paths import row_of
from shifted_spec.routines import Routines
from shifted_spec.sets import Sets
from shifted_spec.statements.model import Comparison, Result, that
from shifted_spec.statements.steps.stepwise import (
    MergeStep,
    NamedPair,
    first_failure,
    merge_step,
    split_step,
)
from shifted_spec.tabloids import Pair

Position = TypeVar("Position")


class Parts(NamedTuple):
    """SPLIT 3.2 begins in (k, k)."""

    state: NamedPair
    k: int
    first: Sets
    second: Sets


def ends(start: Position, moves: Callable[[Position], list[Position]]) -> Iterator[Position]:
    """The positions without a move, each once, that some sequence of moves leads to."""
    seen, todo = {start}, [start]
    while todo:
        if not (following := moves(position := todo.pop())):
            yield position
        todo += [later for later in following if later not in seen]
        seen.update(following)


def part_1_needs_the_pointer(now: Parts) -> bool:
    """SPLIT 3.2 begins by transferring the pointer in (i, k - 1), which may still be in use."""
    horizontal = [*(e for e, role in now.first.C_prime if role is HORIZONTAL), *now.first.C]
    return any(row_of(now.state.T, e) < now.k for e in horizontal)


def split_in_any_order(paper: Routines, parts: Parts, repaired: bool) -> Iterator[Pair]:
    """SPLIT 3.1 may get to row k only once SPLIT 3.2 is over."""

    def moves(now: Parts) -> list[Parts]:
        following = []
        if now.first.members:
            step = split_step(paper, now.state, now.first)
            if step.path[-1][0] < now.k or not now.second.members:
                following.append(now._replace(state=step.after, first=step.sets))
        if now.second.members and not (repaired and part_1_needs_the_pointer(now)):
            step = split_step(paper, now.state, now.second)
            following.append(now._replace(state=step.after, second=step.sets))
        return following

    return (end.state.pair for end in ends(parts, moves))


def has_left(state: NamedPair, V_1: Collection[int], k: int) -> bool:
    """Each pointer of V_1 is strictly above row k, or is vertical no longer."""
    return not any(name in V_1 for name in state.verticals(k - 1))


def merge_in_any_order(
    paper: Routines, start: NamedPair, V_1: set[int], V_2: set[int], k: int, repaired: bool
) -> Iterator[Pair]:
    """Each part has its own z. MERGE 3.2 may go once V_1 has left the rows from k down.

    The repair mirrors that of SPLIT: MERGE 3.1 makes no retransfer while MERGE 3.2 can go.
    """

    def moves(now: tuple[NamedPair, int, int]) -> list[tuple[NamedPair, int, int]]:
        (state, z_1, z_2), following = now, []
        if has_left(state, V_1, k) and (step := merge_step(paper, state, z_2, V_2)):
            following.append((step.after, z_1, step.z))
        step = merge_step(paper, state, z_1, V_1)
        if step and not (repaired and step.chain and following):
            following.append((step.after, step.z, z_2))
        return following

    return (state.pair for state, *_ in ends((start, start.i, start.i), moves))


def all_give(pairs: Iterable[Pair], wanted: Pair) -> Result:
    return first_failure(Comparison(pair, wanted, "every order gives this pair") for pair in pairs)


def merges_part_1_first(steps: Iterable[MergeStep], V_1: Collection[int], k: int) -> Result:
    return first_failure(
        that(
            step.before.name_of(step.chose.e, VERTICAL) in V_1 or has_left(step.before, V_1, k),
            f"{step.chose.e} waits until V_1 has left the rows from {k} down",
            result=step.before.pair,
        )
        for step in steps
    )
