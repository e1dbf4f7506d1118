"""Four tests that tableaux are uniform. Each gives a p-value, and takes them as independent.

A tableau is given as its word: the row of the entry 1, that of 2, and so on, counting from 0.
"""

import math
from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import gmpy2
import numpy as np
from numpy.typing import NDArray

from shifted_differential.conformance.chances import Floats, Parts, corner_chances, without_corner
from shifted_differential.conformance.each_entry import bias_at_an_entry
from shifted_fast.counting import count
from shifted_spec.shapes import Shape

Word = NDArray[np.int32]

FALSE_ALARMS = 0.001
SHARES = {"largest entries": 0.7, "each entry": 0.15, "drift": 0.1, "repeats": 0.05}
"""How the false alarms are shared out among the tests."""

LEAST_EXPECTED = 20
"""In a class. With fewer, the tail of chi-squared is a poor guide."""
MOST_CLASSES, DEEPEST = 2048, 200
STEPS, FEWEST_CHOICES = 40_000, 100
TILTS = np.array([-1, -1 / 4, -1 / 16, 1 / 16, 1 / 4, 1])


class Samples:
    """Each different word with its count, and the first ones in their order."""

    def __init__(self, shape: Shape) -> None:
        self.shape, self.size = shape, 0
        self.counts: Counter[bytes] = Counter()
        self.first: list[bytes] = []

    def add(self, word: bytes) -> None:
        self.counts[word] += 1
        self.size += 1
        if self.size * min(self.shape.n, 100) <= STEPS:
            self.first.append(word)


def as_word(stored: bytes) -> Word:
    return np.frombuffer(stored, np.int32)


def classes(shape: Shape, tops: Word, counts: Floats, floor: float) -> list[Floats]:
    """(chance, count) for classes of tableaux that agree in the cells of their largest entries.

    A class is split for as long as that gives one with a chance of `floor`. What is too rare
    joins one class with the other rare ones. The classes do not depend on what was drawn.
    """
    found, rare = [], np.zeros(2)
    waiting = [(shape.parts, 0, 1.0, np.arange(len(counts)))]
    while waiting:
        parts, depth, chance, members = waiting.pop()
        is_deeper = depth < tops.shape[1]
        rows, chances = corner_chances(parts, shape.shifted) if is_deeper else ([], np.zeros(1))
        if chance * chances.max() < floor:
            found.append(np.array([chance, counts[members].sum()]))
            continue
        for row, share in zip(rows, chance * chances, strict=True):
            inside = members[tops[members, depth] == row]
            if share >= floor:
                waiting.append((without_corner(parts, row), depth + 1, share, inside))
            else:
                rare += share, counts[inside].sum()
    if rare[0] >= floor:
        return [*found, rare]
    return [found[0] + rare, *found[1:]]


def chi_squared(found: list[Floats]) -> float:
    chances, seen = np.array(found).T
    statistic = float(((seen - chances * seen.sum()) ** 2 / (chances * seen.sum())).sum())
    half = (len(found) - 1) / 2
    return float(gmpy2.gamma_inc(half, statistic / 2) / gmpy2.gamma(half))


class Test(NamedTuple):
    p_value: float
    scope: int
    """How much there was to see: classes, entries, choices of a corner, or pairs."""
    suspects: range = range(0)
    """The entries at which a bias shows most."""


def largest_entries(samples: Samples) -> Test:
    """Chi-squared on the finest classes, and on those of the 1, 2, 4, ... largest entries alone.

    A bias in the first few choices would be lost among many classes.
    """
    words = [as_word(word)[: -DEEPEST - 1 : -1] for word in samples.counts]
    tops, counts = np.array(words), np.array([*samples.counts.values()], float)
    floor = max(LEAST_EXPECTED / samples.size, 1 / MOST_CLASSES)
    if floor > 1 / 2 or len(finest := classes(samples.shape, tops, counts, floor)) == 1:
        return Test(1, 1)
    coarser: dict[int, float] = {}
    depth = 1
    while 2 * len(found := classes(samples.shape, tops[:, :depth], counts, floor)) <= len(finest):
        if len(found) > 1:
            coarser[len(found)] = chi_squared(found)
        depth *= 2
    if not coarser:
        return Test(chi_squared(finest), len(finest))
    weighted = [chi_squared(finest) / 0.75, *(p * len(coarser) / 0.25 for p in coarser.values())]
    return Test(min(1, *weighted), len(finest))


def each_entry(samples: Samples) -> Test:
    words = as_word(b"".join(samples.counts)).reshape(len(samples.counts), -1)
    counts = np.array([*samples.counts.values()], float)
    p_value, suspects = bias_at_an_entry(samples.shape, words, counts)
    return Test(p_value, samples.shape.n, suspects)


@lru_cache(maxsize=2**12)
def log_ratios(parts: Parts, shifted: bool) -> dict[int, Floats]:
    """For each corner, how much likelier some biased rules make it than the right rule does.

    They favour or shun the unlikely corners, the low ones, or the outer ones.
    """
    rows, chances = corner_chances(parts, shifted)
    place = np.cumsum(chances) - chances / 2
    leanings = np.stack([-np.log(chances), 2 * place, 4 * abs(place - 1 / 2)], axis=1)
    logs = (leanings[:, :, None] * TILTS).reshape(len(rows), -1)
    return dict(zip(rows, logs - np.log(chances @ np.exp(logs)), strict=True))


def choices(samples: Samples) -> Iterator[tuple[Parts, int]]:
    """The shape of the entries up to m and the row of m, for values m spread over each word."""
    n, r = samples.shape.n, samples.shape.r
    steps = min(STEPS, 1 + 4 * 10**8 // (1 + r * r))
    stride = math.ceil(len(samples.first) * n / steps)
    for k, word in enumerate(map(as_word, samples.first)):
        lengths, start = [0] * r, k * stride // len(samples.first)
        for place, row in enumerate(word.tolist()):
            lengths[row] += 1
            if place % stride == start:
                yield tuple(lengths), row


def drift(samples: Samples) -> Test:
    """A likelihood ratio has the mean 1, so it passes 1/p with a chance of at most p.

    So does the mean of several: here one for each rule, on all entries and on each range of them.
    """
    n, seen = samples.shape.n, 0
    ranges = np.zeros((5, 3 * len(TILTS)))
    for (parts, row), times in Counter(choices(samples)).items():
        ratios, m = log_ratios(parts, samples.shape.shifted), sum(parts)
        ranges[0 if m <= 16 else 1 + 4 * (m - 1) // n] += times * ratios[row]
        seen += times * (len(ratios) > 1)
    logs = np.append(ranges, ranges.sum(axis=0))
    log_mean = np.logaddexp.reduce(logs) - math.log(len(logs))
    return Test(math.exp(min(0, -log_mean)), seen)


def repeats(samples: Samples) -> Test:
    """Markov's inequality on the pairs of equal tableaux. A seed that is stuck shows here."""
    pairs = math.comb(samples.size, 2)
    equal = sum(math.comb(times, 2) for times in samples.counts.values())
    return Test(min(1, float(pairs / (equal * count(samples.shape)))) if equal else 1, pairs)


class Uniformity(NamedTuple):
    tests: dict[str, Test]

    @property
    def p_value(self) -> float:
        return min(1, *(test.p_value / SHARES[name] for name, test in self.tests.items()))

    @property
    def is_rejected(self) -> bool:
        return self.p_value < FALSE_ALARMS

    @property
    def saw_enough(self) -> bool:
        return (
            self.tests["drift"].scope >= FEWEST_CHOICES or self.tests["largest entries"].scope > 1
        )


def uniformity(samples: Samples) -> Uniformity:
    tests = [largest_entries(samples), each_entry(samples), drift(samples), repeats(samples)]
    return Uniformity(dict(zip(SHARES, tests, strict=True)))


def visible_bias(size: int, classes: int) -> float:
    """Roughly, the relative error in the classes' chances that is caught 19 times in 20."""
    return math.sqrt((20 + 7.7 * math.sqrt(classes - 1)) / size)
