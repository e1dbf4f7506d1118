"""Looks for a bias in the place of any one entry, in all the samples.

We count events whose chance in a uniform tableau is known, such as "the entry 5 lies in row 2,
given the cells of all larger entries". Each count gives a likelihood ratio: how much better a
slightly or grossly changed chance would explain it. For a uniform sampler every such ratio has a
mean of at most 1. So has an average of ratios, which by Markov's inequality passes 1/p with a
chance of at most p, however the events depend on each other. Leaving a term out only lowers it.
A bias that is spread over many rows is slight in each, so `all_classes` also tests them together.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from shifted_differential.conformance.chances import Floats, GrowingShapes
from shifted_spec.shapes import Shape

Words = NDArray[np.int32]
"""A row for each different tableau. It holds the row of the entry 1, that of 2, ..., from 0."""
Labels = NDArray[np.intp]

TILTS = np.outer([-1, 1], 2 ** np.arange(-9, 2.5, 0.5)).ravel()
"""The changes of an event's log-odds that are tried."""
FEWEST_IN_A_GROUP = 20
MOST_ENTRIES, MOST_TOTALS, MOST_WORK = 2000, 200_000, 10**9
"""Limits for `from_corners`: on entries, entries × rows, and entries × rows × samples.
`from_orders` is cheap, and takes every entry."""
MOST_PAIRS, MOST_WORK_ON_PAIRS = 10_000, 3 * 10**7
"""Limits on entries × partners, and on entries × partners × samples. A partner is a larger entry
by whose row the samples are grouped."""
ENTRIES_AT_ONCE = 10**6
CLASSES, CLASSES_IN_A_PAIR = 8, 4
"""`all_classes` takes rows and columns modulo these numbers, which bounds its work."""
VARIANCES = 4.0 ** np.arange(-7, 2)
"""Those of the random tilts in `all_classes`."""


class Evidence(NamedTuple):
    log_ratio: float
    """With its weight in the average. The weights of all evidence add up to at most 1."""
    entries: range


def log_ratios(trials: Floats, expected: Floats, seen: Floats) -> Floats:
    """For each event, the log of its mean likelihood ratio over the tilts.

    The chance may differ from trial to trial. We use its mean, which can only lower the ratio,
    since the logarithm is concave. Events within two standard deviations are left out.
    """
    trials = np.broadcast_to(trials, seen.shape)
    chance = np.clip(expected / np.maximum(trials, 1), 0, 1)
    is_odd = (seen - expected) ** 2 > 4 * expected * (1 - chance) + 1e-6
    logs = seen[is_odd, None] * TILTS
    logs -= trials[is_odd, None] * np.log1p(chance[is_odd, None] * np.expm1(TILTS))
    ratios = np.full(seen.shape, -np.inf)
    ratios[is_odd] = np.logaddexp.reduce(logs, axis=1) - math.log(len(TILTS))
    return ratios


def pooled(totals: Floats, entries: range, weight: float) -> Iterator[Evidence]:
    """`totals[k]` has the trials, the expected and the seen counts of the events at `entries[k]`.

    A slight bias that many entries share shows in the sums over 4, 16, 64, ... of them.
    """
    widths = [4**k for k in range(32) if 4**k < 4 * len(totals)]
    for width in widths:
        sums = np.add.reduceat(totals, np.arange(0, len(totals), width))
        ratios = np.logaddexp.reduce(log_ratios(*sums.swapaxes(0, 1)), axis=1)
        share = weight / len(widths) / sums[:, 0].size
        for k in np.flatnonzero(ratios > -np.inf):
            yield Evidence(ratios[k] + math.log(share), entries[k * width : (k + 1) * width])


def corner_events(chances: Floats, rows: Words, counts: Floats) -> Floats:
    """The entry lies in a given row; in it or above; in an end corner; in an unlikely corner."""
    each, r = np.arange(len(rows)), chances.shape[1]
    expected, seen = counts @ chances, np.bincount(rows, counts, r)
    is_corner = chances > 0
    highest, lowest = is_corner.argmax(axis=1), r - 1 - is_corner[:, ::-1].argmax(axis=1)
    is_unlikely = chances * is_corner.sum(axis=1, keepdims=True) < 0.999
    kinds = [(chances[each, end], rows == end) for end in (highest, lowest)]
    kinds.append(((chances * is_unlikely).sum(axis=1), is_unlikely[each, rows]))
    expected = np.r_[expected, expected.cumsum(), [counts @ chance for chance, _ in kinds]]
    seen = np.r_[seen, seen.cumsum(), [counts @ happened for _, happened in kinds]]
    return np.array([np.full(len(seen), counts.sum()), expected, seen])


def within_groups(keys: NDArray[np.uint64], chances: Floats, rows: Words, counts: Floats) -> float:
    """The entry lies in a given row, among the samples with one key. Large groups weigh more."""
    _, group = np.unique(keys, return_inverse=True)
    sizes = np.bincount(group, counts).astype(float)
    if not (is_large := sizes >= FEWEST_IN_A_GROUP).any():
        return -math.inf
    members, r = np.flatnonzero(is_large[group]), chances.shape[1]
    group, sizes = (is_large.cumsum() - 1)[group[members]], sizes[is_large, None]
    expected, seen = np.zeros((2, len(sizes), r))
    expected[group] = chances[members]
    np.add.at(seen, (group, rows[members]), counts[members])
    ratios = log_ratios(sizes, sizes * expected, seen) + np.log(sizes / counts.sum() / r)
    return float(np.logaddexp.reduce(ratios.ravel()))


def all_classes(labels: Labels, k: int, chances: Floats, rows: Words, groups: Floats) -> Floats:
    """Tests all k classes of corners at once, as chi-squared would, so that their errors add up.

    A corner's class is its label modulo k. `groups[a, b]` has the counts of the samples in the
    group b of the partition a. The result has the log of a ratio for each partition.

    Tilt the classes by a vector t, and let x be t · (seen - expected) for one sample. Its mean is
    0, and exp(x - x²/6) ≤ 1 + x + x²/3, so exp(x - x²/6 - Var(x)/3) has a mean of at most 1
    (Delyon, "Exponential inequalities for sums of weakly dependent variables", 2009). We multiply
    these over a group, and average over a normal t, which is a Gaussian integral.
    """
    each = np.arange(len(rows))
    places = np.broadcast_to(labels % k, chances.shape) * len(rows) + each[:, None]
    sums = np.bincount(places.ravel(), chances.ravel(), k * len(rows))
    expected = np.asarray(sums, float).reshape(k, -1)
    errors = -expected
    errors.flat[places[each, rows]] += 1
    members = groups.reshape(-1, len(rows))

    def products(values: Floats) -> Floats:
        """Summed over each group. The two ways differ only in speed."""
        if len(members) == 1:
            return ((members * values) @ values.T)[None]
        return (members @ (values[:, None] * values).reshape(k * k, -1).T).reshape(-1, k, k)

    covariance = (members @ expected.T)[:, None] * np.eye(k) - products(expected)
    spreads, axes = np.linalg.eigh((products(errors) + 2 * covariance) / 3)
    squares = ((members @ errors.T)[:, None] @ axes).reshape(-1, 1) ** 2
    widening = 1 + spreads.reshape(-1, 1).clip(0) * VARIANCES
    logs = (squares * VARIANCES / widening - np.log(widening)) / 2
    totals = logs.reshape(len(groups), -1, len(VARIANCES)).sum(axis=1)
    ratios: Floats = np.logaddexp.reduce(totals, axis=1) - math.log(len(VARIANCES))
    return ratios


def partner_groups(words: Words, counts: Floats, last: int) -> tuple[Labels, Floats]:
    """Evenly spread entries, all if we can afford it, and the partition by the row of each."""
    how_many = min(last, min(MOST_PAIRS, MOST_WORK_ON_PAIRS // int(counts.sum())) // last)
    partners = last - np.arange(how_many) * last // max(how_many, 1)
    classes = words.T[partners - 1, None] % CLASSES_IN_A_PAIR
    return partners, (classes == np.arange(CLASSES_IN_A_PAIR)[:, None]) * counts


def from_corners(shape: Shape, words: Words, counts: Floats, last: int) -> Iterator[Evidence]:
    """The entry m lies in a corner of the shape of the entries up to m, with known chances."""
    shapes, totals = GrowingShapes(len(words), shape, last), []
    # The sum of these over a shape's cells tells it from other shapes.
    labels = np.random.default_rng(0).integers(2**64, size=(2, shape.r), dtype=np.uint64)
    keys = np.zeros(len(words), np.uint64)
    partners, groups = partner_groups(words, counts, last)
    for m in range(1, last + 1):
        rows = words[:, m - 1].copy()
        chances = shapes.add_cells(rows)
        totals.append(corner_events(chances, rows, counts))
        # Errors of opposite signs cancel in the totals. So we also group the samples by that
        # shape, and by that shape together with the row of m + 1.
        keys += labels[0, rows]
        for by in [keys, *(keys + labels[1, words[:, m : m + 1].T])]:
            ratio = within_groups(by, chances, rows, counts)
            yield Evidence(ratio + math.log(0.1 / last), range(m, m + 1))
        if counts.sum() < FEWEST_IN_A_GROUP:
            continue
        by_row = np.arange(chances.shape[1])
        tests = [(by, CLASSES, counts[None, None]) for by in (by_row, shapes.last_columns())]
        # The chances are those given all larger entries, so only these may define the groups.
        if larger := np.count_nonzero(partners > m):
            tests.append((by_row, CLASSES_IN_A_PAIR, groups[:larger]))
        for classes, k, partitions in tests:
            ratios = all_classes(classes, k, chances, rows, partitions)
            weight = 0.2 / 3 / last / len(ratios)
            yield Evidence(np.logaddexp.reduce(ratios) + math.log(weight), range(m, m + 1))
    yield from pooled(np.array(totals), range(1, last + 1), 0.4)


def from_orders(shape: Shape, words: Words, counts: Floats) -> Iterator[Evidence]:
    """If m and m + 1 are no neighbours, they can be exchanged, so each is as likely to be higher.

    Exchanges of pairs that share no entry are independent, so only those are pooled.
    """
    totals = np.zeros((shape.n - 1, 3, 1))
    in_reading_order = np.concatenate([np.array(shape.columns(i + 1)) for i in range(shape.r)])
    step = 1 + ENTRIES_AT_ONCE // shape.n
    for start in range(0, len(words), step):
        rows, times = words[start : start + step], counts[start : start + step]
        columns = np.empty_like(rows)
        np.put_along_axis(columns, rows.argsort(axis=1, kind="stable"), in_reading_order, axis=1)
        down = np.diff(rows)
        is_free = (down != 0) & (np.diff(columns) != 0)
        totals[:, 0, 0] += times @ is_free
        totals[:, 2, 0] += times @ (is_free & (down > 0))
    totals[:, 1] = totals[:, 0] / 2
    for first in (0, 1):
        if len(some := totals[first::2]):
            for ratio, starts in pooled(some, range(first + 1, shape.n, 2), 0.1):
                yield Evidence(ratio, range(starts[0], starts[-1] + 2))


def bias_at_an_entry(shape: Shape, words: Words, counts: Floats) -> tuple[float, range]:
    """A p-value, and the entries at which the evidence is strongest."""
    # The weights must not depend on what was drawn, so equal samples count towards the limits.
    affordable = min(MOST_TOTALS, MOST_WORK // int(counts.sum())) // shape.r
    last = max(1, min(shape.n, MOST_ENTRIES, affordable))
    found = [*from_corners(shape, words, counts, last), *from_orders(shape, words, counts)]
    log_mean = np.logaddexp.reduce([each.log_ratio for each in found])
    return math.exp(min(0, -log_mean)), max(found, key=lambda each: each.log_ratio).entries
