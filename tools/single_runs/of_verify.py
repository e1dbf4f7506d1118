"""The kernel of `verify`: what it finds in a shard, against what the reference finds there."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice, permutations
from math import perm
from typing import Any, NamedTuple
from unittest.mock import patch

import shifted_reference as reference
from shifted_differential.engines.branches import kernel_branches_of
from shifted_differential.verification.shards import Findings, Shard, as_rows, check, shards_of
from shifted_fast.kernels import exhaustive_check
from shifted_fast.kernels.board import Board, Branch, entry_at, mark_at, put, set_mark
from shifted_fast.running import Runner
from shifted_spec.domains import with_row
from shifted_spec.enumeration import standard_tableaux
from shifted_spec.events import recording
from shifted_spec.sets import sets_as_printed, sets_corrected
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import Tabloid
from single_runs import SingleRun

STAGES = ("split_1", "split_2", "split_3", "merge_3", "merge_2", "merge_1")


def shard_of(shape: Shape, numbers: range, as_printed: bool = False, whole: bool = False) -> Shard:
    first = next(shards_of(shape, as_printed, whole))
    return first._replace(start=numbers.start, arrangements=len(numbers))


def first_rows_of(shard: Shard) -> list[tuple[int, ...]]:
    n, width = shard.shape.n, as_rows(shard.shape).parts[0]
    numbers = shard.start, shard.start + shard.arrangements
    if shard.by_whole_rows:
        return [*islice(permutations(range(1, n + 1), width), *numbers)]
    return [
        (corner, *(e + (e >= corner) for e in rest))
        for corner in range(1, n + 1)
        for rest in islice(permutations(range(1, n), width - 1), *numbers)
    ]


def cases_of(shard: Shard) -> Iterator[Tabloid]:
    shape = as_rows(shard.shape)
    for first_row in first_rows_of(shard):
        rest = [e for e in range(1, shape.n + 1) if e not in first_row]
        for S in standard_tableaux(Shape(shape.parts[1:], shape.shifted)):
            yield Tabloid(shape, (*first_row, *(rest[e - 1] for e in S.values)))


def failures_among(failing: list[Tabloid], shard: Shard) -> tuple[int, tuple[int, ...]]:
    return len(failing), (shard.start * shard.by_whole_rows, *failing[0].values) if failing else ()


def comparable(found: Findings, shard: Shard) -> Findings:
    """The printed C also holds entries that are at rest, for which the kernels take no step."""
    return replace(found, branches=()) if shard.as_printed else found


def found_by_the_kernels(shard: Shard, run: Runner) -> Findings:
    return comparable(check(shard, run), shard)


def found_by_the_reference(shard: Shard) -> Findings:
    choose = sets_as_printed if shard.as_printed else sets_corrected
    cases, failing, tally = [*cases_of(shard)], [], Counter[Branch]()
    for T in cases if shard.shape.shifted else ():
        with recording() as events:
            S, H = reference.SPLIT_ROW(T, with_row(T.shape, 1, [None] * len(T.row(1))), 1, choose)
            if not is_standard(S) or reference.MERGE_ROW(S, H, 1)[0] != T:
                failing.append(T)
        tally += kernel_branches_of(events)
    failures, first = failures_among(failing, shard)
    branches = tuple(tally[branch] for branch in Branch)
    return comparable(Findings(len(cases), failures, branches, first), shard)


class Fault(NamedTuple):
    """Damage after one stage, in the cases that have one of some entries in the first cell."""

    stage: str
    damage: Callable[[Board], None]
    corners: Container[int]


def exchange_the_ends_of_two_rows(board: Board) -> None:
    one, other = ((row, board.last[row]) for row in (0, 1))
    first, second = entry_at(board, *one), entry_at(board, *other)
    put(board, *one, second)
    put(board, *other, first)


def rank_of_the_corner(board: Board) -> int:
    return sum(board.grid[at] <= entry_at(board, 0, 0) for at in range(len(board.grid)))


def found_with(fault: Fault, shard: Shard, run: Runner) -> object:
    """Damage to SPLIT's result is mended before MERGE, so that only its own test can find it."""
    kernels, corner = {stage: getattr(exhaustive_check, stage) for stage in STAGES}, 0
    sound: list[tuple[Any, int, int]] = []

    def faulty(stage: str, board: Board, *arguments: Any) -> None:
        nonlocal corner
        corner = rank_of_the_corner(board) if stage in STAGES[:2] else corner
        for array, at, value in sound if stage == "merge_3" else ():
            array[at] = value
        sound.clear()
        kernels[stage](board, *arguments)
        if stage == fault.stage and corner in fault.corners:
            sound.extend((a, at, a[at]) for a in (board.grid, board.marks) for at in range(len(a)))
            fault.damage(board)

    with patch.dict(vars(exhaustive_check), {stage: partial(faulty, stage) for stage in STAGES}):
        found = check(shard, run)
    return found.failures, found.first_failure


def found_if_nothing_moves(shard: Shard, run: Runner) -> object:
    """SPLIT then agrees with the plain sort, and MERGE undoes it, but it does not sort."""
    idle = dict.fromkeys((*STAGES, "plain_slide"), lambda *arguments: arguments[-1])
    with patch.dict(vars(exhaustive_check), idle):
        found = check(shard, run)
    return found.failures, found.first_failure


# For the shape (4,2).
FAULTS = {
    "another tableau": Fault("split_3", exchange_the_ends_of_two_rows, {3, 5}),
    "a pointer past its row": Fault("split_3", lambda board: set_mark(board, 0, 0, 2 * 4), {6}),
    "one past a lower row": Fault("split_3", lambda board: set_mark(board, 0, 3, 2 * 2), {1}),
    "one below the last row": Fault("split_3", lambda board: set_mark(board, 0, 3, 0), {2}),
    "a SPLIT 1 that depends on the least corner": Fault(
        "split_1", exchange_the_ends_of_two_rows, {1}
    ),
    "a SPLIT 1 that depends on the greatest": Fault("split_1", exchange_the_ends_of_two_rows, {6}),
    "other entries after MERGE 2": Fault("merge_2", exchange_the_ends_of_two_rows, {3}),
    "another pointer after MERGE 2": Fault(
        "merge_2", lambda board: set_mark(board, 0, 2, 6 - mark_at(board, 0, 2)), {2, 4}
    ),
    "another tabloid": Fault("merge_1", exchange_the_ends_of_two_rows, range(7)),
    "another tabloid, with the greatest corner": Fault(
        "merge_1", exchange_the_ends_of_two_rows, {6}
    ),
}


def run_with_a_fault(name: str, fault: Fault, shard: Shard, run: Runner) -> SingleRun:
    wanted = failures_among([T for T in cases_of(shard) if T[1, 1] in fault.corners], shard)
    return SingleRun(
        f"verify, on {name}", shard.shape, partial(found_with, fault, shard, run), wanted
    )


def runs_of_verify(run: Runner) -> Iterator[SingleRun]:
    for shard in [
        shard_of(Shape((3,)), range(2)),
        shard_of(Shape((3, 1)), range(perm(3, 2))),
        shard_of(Shape((3, 2)), range(perm(4, 2))),
        shard_of(Shape((2, 2, 1), shifted=False), range(3, perm(4, 2))),
        shard_of(Shape((4, 3, 1)), range(160, 164)),
        shard_of(Shape((4, 2)), range(57, 63), whole=True),
        # The printed C' fails on first rows that begin with 8, 10.
        shard_of(Shape((4, 3, 2, 1)), range(3984, 3996), as_printed=True, whole=True),
        shard_of(Shape((4, 3, 2, 1)), range(457, 460), as_printed=True),
    ]:
        name = f"verify from arrangement {shard.start}"
        yield SingleRun(
            name,
            shard.shape,
            partial(found_by_the_kernels, shard, run),
            found_by_the_reference(shard),
        )
    if run.compiled:
        return  # Compiled kernels cannot be patched.
    for name, fault in FAULTS.items():
        # In the second, an entry stops on the diagonal, and so the cases share MERGE 1.
        for numbers in (range(13, 15), range(58, 60)):
            yield run_with_a_fault(name, fault, shard_of(Shape((4, 2)), numbers), run)
    for shard in [
        shard_of(Shape((3, 1)), range(1, perm(3, 2))),
        shard_of(Shape((3, 3), shifted=False), range(2, 4)),
    ]:
        yield run_with_a_fault("another tabloid", FAULTS["another tabloid"], shard, run)
    shard = shard_of(Shape((3, 2, 1)), range(perm(5, 2)))
    wanted = failures_among([T for T in cases_of(shard) if not is_standard(T)], shard)
    found = partial(found_if_nothing_moves, shard, run)
    yield SingleRun("verify, on a SPLIT that does nothing", shard.shape, found, wanted)
