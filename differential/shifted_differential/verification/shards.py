"""The cases of a shape, cut into shards that any machine can check on its own."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from math import perm, prod
from typing import NamedTuple

import numpy as np

from shifted_differential.fingerprint import fingerprint_of_this_run, imported_sources
from shifted_fast.kernels.board import Board, Branch, place
from shifted_fast.kernels.checking import Grids, check_cases
from shifted_fast.layout import Array, new_board
from shifted_fast.running import COMPILED, Runner
from shifted_spec.enumeration import count_standard_tableaux, standard_tableaux
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

# Under a second of work, so that Ctrl-C is prompt and a lost shard is cheap.
CASES_IN_A_SHARD = 2**20


class Shard(NamedTuple):
    """The first rows with these numbers in lexicographic order, above all standard lower parts."""

    shape: Shape
    start: int
    arrangements: int
    as_printed: bool
    code: str


@dataclass(frozen=True)
class Findings:
    cases: int = 0
    failures: int = 0
    branches: tuple[int, ...] = (0,) * len(Branch)
    first_failure: tuple[int, ...] = ()
    """The number of its shard's first arrangement, and then its entries."""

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
    """The size of the step's target, which shares nothing with the way the cases are listed."""
    rows = as_rows(shape)
    return count_standard_tableaux(rows) * prod(map(rows.hook_length, rows.row(1)))


def shards_of(shape: Shape, as_printed: bool) -> Iterator[Shard]:
    total = perm(shape.n, as_rows(shape).parts[0])
    step = max(1, CASES_IN_A_SHARD // count_standard_tableaux(lower_part(shape)))
    for start in range(0, total, step):
        yield Shard(shape, start, min(step, total - start), as_printed, kernel_fingerprint())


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


def check(shard: Shard, run: Runner = COMPILED) -> Findings:
    if shard.code != kernel_fingerprint():
        raise InvalidInput("a worker has other kernel code; install the same version everywhere")
    shape = as_rows(shard.shape)
    board = new_board(shape, packed=False)
    case, plain, failure = np.tile(np.asarray(board.grid), (3, 1))
    first = np.array(arrangement(shape.n, shape.parts[0], shard.start), np.int32)
    cases, failures = run(check_cases)(
        board,
        Grids(case, plain, failure),
        first,
        shard.arrangements,
        np.zeros_like(first),
        patterns(shard.shape),
        shard.as_printed,
    )
    branches = tuple(int(board.tally[branch]) for branch in Branch)
    entries = failure[places_on(board, shape)].tolist()
    return Findings(cases, failures, branches, (shard.start, *entries) if failures else ())
