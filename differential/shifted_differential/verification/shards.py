"""The cases of a shape, cut into shards that any machine can check on its own."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from math import perm, prod
from typing import NamedTuple

import numpy as np

from shifted_differential.jobs.fingerprint import fingerprint_of_this_run, imported_sources
from shifted_fast.kernels.board import OUTSIDE, Board, Branch, place
from shifted_fast.kernels.exhaustive_check import Grids, check_cases
from shifted_fast.layout import Array, new_board
from shifted_fast.running import COMPILED, Runner
from shifted_spec.enumeration import count_standard_tableaux, standard_tableaux
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

# Under a second of work, so that Ctrl-C is prompt and a lost shard is cheap.
CASES_IN_A_SHARD = 2**20

# A vector loop over a grid is far quicker if it leaves no remainder.
PLACES_IN_A_STRIDE = 64

ANY_CORNER = "*"


class Shard(NamedTuple):
    """Some first rows, each above every standard filling of the other rows.

    The corner is the cell (1,1). The arrangements of the rest of the first row are numbered in
    lexicographic order. A shard takes `arrangements` of them from `start` on, each with every rank
    for the corner, so that its cases can share work. Its stored key begins with `ANY_CORNER`.
    State of format 1 numbered whole first rows instead. Such a shard is `by_whole_rows`.
    """

    shape: Shape
    start: int
    arrangements: int
    as_printed: bool
    code: str
    by_whole_rows: bool = False

    @property
    def key(self) -> str:
        return str(self.start) if self.by_whole_rows else f"{ANY_CORNER}{self.start}"


@dataclass(frozen=True)
class Findings:
    cases: int = 0
    failures: int = 0
    branches: tuple[int, ...] = (0,) * len(Branch)
    first_failure: tuple[int, ...] = ()
    """A number to sort by (the start of a shard by whole rows, or else 0), then the entries."""

    def __add__(self, other: "Findings") -> "Findings":
        return Findings(
            self.cases + other.cases,
            self.failures + other.failures,
            tuple(a + b for a, b in zip(self.branches, other.branches, strict=True)),
            min(filter(None, [self.first_failure, other.first_failure]), default=()),
        )


@cache
def kernel_fingerprint() -> str:
    """Of the code that decides what a shard holds and what is found in it."""
    return fingerprint_of_this_run(imported_sources(__name__))


def as_rows(shape: Shape) -> Shape:
    return shape if shape.shifted else shape.conjugate()


def lower_part(shape: Shape) -> Shape:
    return Shape(as_rows(shape).parts[1:], shape.shifted)


def expected_cases(shape: Shape) -> int:
    """The number of possible outputs of the step, found without listing any case."""
    rows = as_rows(shape)
    return count_standard_tableaux(rows) * prod(map(rows.hook_length, rows.row(1)))


def shards_of(shape: Shape, as_printed: bool, by_whole_rows: bool = False) -> Iterator[Shard]:
    corners = 1 if by_whole_rows else shape.n
    total = perm(shape.n, as_rows(shape).parts[0]) // corners
    step = max(1, CASES_IN_A_SHARD // (corners * count_standard_tableaux(lower_part(shape))))
    for start in range(0, total, step):
        size = min(step, total - start)
        yield Shard(shape, start, size, as_printed, kernel_fingerprint(), by_whole_rows)


def remaining_shards(
    shape: Shape, as_printed: bool, done: Collection[str], stored: Collection[str]
) -> Iterator[Shard]:
    """Shards of the two kinds overlap, so a shape keeps the kind with which it was begun."""
    by_whole_rows = any(not key.startswith(ANY_CORNER) for key in stored)
    return (shard for shard in shards_of(shape, as_printed, by_whole_rows) if shard.key not in done)


def places_on(board: Board, shape: Shape) -> Array:
    return np.array([place(board, i - 1, j - 1) for i, j in shape.cells], np.int32)


@lru_cache(maxsize=8)
def patterns(shape: Shape) -> Array:
    """For each standard lower part, the places of the first row and then of its 1, 2, ..."""
    rows = as_rows(shape)
    first, lower = np.split(places_on(new_board(rows, packed=False), rows), [rows.parts[0]])
    orders = np.argsort([S.values for S in standard_tableaux(lower_part(shape))])
    return np.hstack([np.tile(first, (len(orders), 1)), lower[orders]]).ravel()


def arrangement(n: int, width: int, number: int) -> list[int]:
    rest, head = list(range(1, n + 1)), []
    for k in range(1, width + 1):
        choice, number = divmod(number, perm(n - k, width - k))
        head.append(rest.pop(choice))
    return head + rest


def blocks_of(shard: Shard) -> Iterator[tuple[range, range]]:
    """The ranks of the corner, from 0, with the numbers of the arrangements beside it."""
    n, stop = shard.shape.n, shard.start + shard.arrangements
    if not shard.by_whole_rows:
        yield range(n), range(shard.start, stop)
        return
    each = perm(n - 1, as_rows(shard.shape).parts[0] - 1)
    for rank in range(shard.start // each, (stop - 1) // each + 1):
        numbers = range(max(shard.start - rank * each, 0), min(stop - rank * each, each))
        yield range(rank, rank + 1), numbers


def check_block(shard: Shard, ranks: range, numbers: range, run: Runner) -> Findings:
    shape = as_rows(shard.shape)
    board = new_board(shape, packed=False)
    size = -(-len(board.grid) // PLACES_IN_A_STRIDE) * PLACES_IN_A_STRIDE
    board = board._replace(grid=np.full(size + board.pitch, OUTSIDE, np.int32))
    grids = Grids(*np.full((len(Grids._fields), size), OUTSIDE, np.int32))
    first = 2 * np.array(arrangement(shape.n - 1, shape.parts[0] - 1, numbers.start), np.int32)
    cases, failures = run(check_cases)(
        board,
        grids,
        (2 * ranks[0] + 1, 2 * ranks[-1] + 1),
        first,
        len(numbers),
        np.zeros_like(first),
        patterns(shard.shape),
        shard.as_printed,
    )
    branches = tuple(int(board.tally[branch]) for branch in Branch)
    entries = np.asarray(grids.first_failure)[places_on(board, shape)].argsort().argsort() + 1
    failure = (shard.start if shard.by_whole_rows else 0, *entries.tolist())
    return Findings(cases, failures, branches, failure if failures else ())


def check(shard: Shard, run: Runner = COMPILED) -> Findings:
    if shard.code != kernel_fingerprint():
        raise InvalidInput("a worker has other kernel code; install the same version everywhere")
    return sum((check_block(shard, *block, run) for block in blocks_of(shard)), Findings())
