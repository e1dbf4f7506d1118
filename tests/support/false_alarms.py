"""Measures how often `check sample` rejects a uniform sampler, and the column order."""

import numpy as np

import shifted_hooks as sh
from shifted_differential.conformance.chances import corner_chances, without_corner
from shifted_differential.conformance.uniformity import Samples, uniformity
from shifted_fast.layout import coordinates
from shifted_spec.enumeration import staircase
from shifted_spec.shapes import Shape


def words_by(weights, shape, size, rng):
    """From a sampler that fills in the largest entry first."""
    for _ in range(size):
        parts, word = shape.parts, []
        while any(parts):
            rows, chances = corner_chances(parts, shape.shifted)
            word += rng.choices(rows, weights(parts, chances))
            parts = without_corner(parts, word[-1])
        yield word[::-1]


def words_of(shape, tableaux):
    return coordinates(shape)[0][np.argsort(tableaux, axis=1)] - 1


def samples_of(shape, words):
    samples = Samples(shape)
    for word in np.array(list(words), np.int32):
        samples.add(word.tobytes())
    return samples


def false_alarms(shape, size, runs):
    def is_rejected(seed):
        drawn = sh.sample_array(shape.parts, size, seed=seed, shifted=shape.shifted)
        return uniformity(samples_of(shape, words_of(shape, drawn))).is_rejected

    return sum(map(is_rejected, range(runs)))


def alarms_on_the_staircase(order, size, runs):
    """The counts of the 12 tableaux are drawn at once, from the exact distribution."""
    shape, (found,) = staircase(4), sh.orders([4, 3, 2, 1], order)
    words = words_of(shape, [S.to_numpy() for S in found.counts]).astype(np.int32)
    chances = np.array([*found.counts.values()]) / sum(found.counts.values())
    rng, alarms = np.random.default_rng(0), 0
    for _ in range(runs):
        samples = samples_of(shape, words[rng.choice(12, 400, p=chances)])
        for word, times in zip(words, rng.multinomial(size - 400, chances), strict=True):
            samples.counts[word.tobytes()] += int(times)
        samples.size = size
        alarms += uniformity(samples).is_rejected
    return alarms


if __name__ == "__main__":
    for shape, size in [(staircase(4), 250), (Shape((4, 3, 3), False), 100), (staircase(6), 50)]:
        print(f"{shape}, {size} samples: {false_alarms(shape, size, 2000)} of 2,000 runs")
    print(f"(4,3,2,1), 10^6 samples: {alarms_on_the_staircase('row', 10**6, 2000)} of 2,000 runs")
    for size in (200_000, 500_000, 1_000_000):
        print(f"column order, {size:,}: {alarms_on_the_staircase('column', size, 200)} of 200 runs")
