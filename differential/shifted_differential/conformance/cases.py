"""The cases of `check` and `vectors`, from small to large."""

from collections.abc import Iterator
from random import Random
from typing import NamedTuple

from shifted_differential.conformance.maps import Job, right_answer
from shifted_differential.inputs.corpus import Example, corpus
from shifted_differential.inputs.generators import random_shape, tabloids_and_pairs
from shifted_differential.inputs.known_failures import known_failures
from shifted_spec.enumeration import shapes_up_to, staircase, tabloids
from shifted_spec.errors import TooLarge
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Pair, Tabloid

MAX_RANDOM_CASES = 10**6
ALL_UP_TO = {True: 6, False: 5}
"""Cells, for shifted and for ordinary shapes."""

# Their entries, and the columns or rows of the thin ones, do not fit in a byte.
LARGE = [staircase(23), Shape((258, 3))]
LARGE += [Shape(parts, shifted=False) for parts in [(17,) * 16, (258, 3), (3, 2, *[1] * 256)]]


class Case(NamedTuple):
    source: str
    start: Tabloid | Pair

    @property
    def example(self) -> Example:
        """With the other side of the bijection, from the reference."""
        if isinstance(self.start, Tabloid):
            return Example(self.start, *right_answer(Job.SPLIT, (self.start,)))
        return Example(right_answer(Job.MERGE, self.start)[0], *self.start)

    def input_for(self, job: Job) -> tuple[object, ...]:
        if isinstance(self.start, Tabloid) and job is not Job.MERGE:
            return (self.start,)
        if isinstance(self.start, tuple) and job is Job.MERGE:
            return self.start
        return job.input_of(self.example)


def aimed(shifted: bool, seed: int, count: int) -> Iterator[Tabloid | Pair]:
    rng = Random(seed)
    shapes = [random_shape(rng, range(3, 8), shifted) for _ in range(count)]
    shapes += [shape for shape in LARGE if shape.shifted == shifted and count]
    return tabloids_and_pairs(rng, shapes)


def cases(shifted: bool, seed: int, random: int) -> list[Case]:
    if random > MAX_RANDOM_CASES:
        raise TooLarge(f"there may be up to {MAX_RANDOM_CASES:,} random cases")
    witnesses = {known.witness.T for known in known_failures().values()}
    sources = {
        "small": (
            T for shape in shapes_up_to(ALL_UP_TO[shifted], shifted) for T in tabloids(shape)
        ),
        "corpus": (example.T for example in corpus(shifted)),
        "errata": sorted(
            (T for T in witnesses if T.shape.shifted == shifted),
            key=lambda T: (T.shape.n, T.shape.parts, T.values),
        ),
        "random": aimed(shifted, seed, random),
    }
    found: dict[Tabloid | Pair, Case] = {}
    for source, starts in sources.items():
        for start in starts:
            found.setdefault(start, Case(source, start))
    return list(found.values())
