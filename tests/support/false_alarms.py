"""Measures how often `check sample` rejects a uniform sampler, and some biased ones."""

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


def words_with(change, shape, size, rng):
    """The same for many words at once. `change` gets the shape and the right chances."""
    words, waiting = np.zeros((size, shape.n), np.int32), {shape.parts: [np.arange(size)]}
    for m in range(shape.n, 0, -1):
        current, waiting = waiting, {}
        for parts, members in current.items():
            members = np.concatenate(members)
            rows, chances = corner_chances(parts, shape.shifted)
            weights = np.cumsum(change(parts, chances))
            picks = np.searchsorted(weights, rng.random(len(members)) * weights[-1])
            for k in set(picks.tolist()):
                words[members[picks == k], m - 1] = rows[k]
                waiting.setdefault(without_corner(parts, rows[k]), []).append(members[picks == k])
    return words


def favouring_the_top_corner(entry, odds):
    def change(parts, chances):
        return np.r_[chances[0] * odds, chances[1:]] if sum(parts) == entry else chances

    return change


def alarms_with(change, shape, size, runs):
    drawn = (words_with(change, shape, size, np.random.default_rng(seed)) for seed in range(runs))
    return sum(uniformity(samples_of(shape, words)).is_rejected for words in drawn)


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
    for shape, size in [(staircase(4), 250), (Shape((4, 3, 3), False), 100)]:
        print(f"{shape}, {size} samples: {false_alarms(shape, size, 1000)} of 1,000 runs")
    print(f"(4,3,2,1), 10^6 samples: {alarms_on_the_staircase('row', 10**6, 1000)} of 1,000 runs")
    for size in (200_000, 1_000_000):
        print(f"column order, {size:,}: {alarms_on_the_staircase('column', size, 100)} of 100 runs")
    for size in (500, 2000):
        alarms = alarms_with(favouring_the_top_corner(5, 1.5), staircase(6), size, 20)
        print(f"odds times 1.5 at the entry 5, {size:,}: {alarms} of 20 runs")
