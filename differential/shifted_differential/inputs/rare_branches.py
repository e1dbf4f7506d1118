"""Searches for small inputs that take rare branches, to be added to the corpus.

Long chains on the diagonal are too rare even for the aimed generators. But a pair that is close
to one with a chain often has a longer one, so the search varies the rarest pairs found so far.
"""

from collections import Counter
from itertools import pairwise
from random import Random

import shifted_reference as reference
from shifted_differential.engines.branches import branches_with_sizes
from shifted_differential.inputs.corpus import Example
from shifted_differential.inputs.generators import (
    nearby_pair,
    random_pair,
    random_shape,
    random_tabloid,
)
from shifted_spec import events as ev
from shifted_spec.sets import sets_as_printed, sets_corrected
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Pair

Feature = tuple[object, ...]

# Longer chains and larger sets count as this size.
LONG = 3


def features_of(pair: Pair) -> set[Feature]:
    """What the first row's step does: branches, successive branches, and failure as printed."""
    with ev.recording() as events:
        before = reference.MERGE_ROW(*pair, 1)
        reference.SPLIT_ROW(*before, 1)
    made = [(name, *(min(x, LONG) for x in sizes)) for name, sizes in branches_with_sizes(events)]
    found: set[Feature] = {*made, *((one[0], other) for one, other in pairwise(made))}
    found |= {(one, other[0]) for one, other in pairwise(made)}
    start = next(end for end in ev.only(ev.StageEnded, events) if end.stage is ev.Stage.SPLIT_2)
    printed = sets_as_printed(start.T, start.H, 1)
    if printed != sets_corrected(start.T, start.H, 1):
        goes_wrong = reference.SPLIT_3(start.T, start.H, 1, printed) != pair
        found |= {("as printed", goes_wrong, choice) for choice in (made if goes_wrong else [()])}
    return found


def fresh(rng: Random, rows: range) -> Pair:
    shape = random_shape(rng, rows)
    if rng.randrange(3):
        return random_pair(rng, shape)
    return reference.SPLIT(random_tabloid(rng, shape))


def example_of(pair: Pair) -> Example:
    merge = reference.MERGE if pair[0].shape.shifted else reference.NPS_MERGE
    return Example(merge(*pair), *pair)


def taking_rare_branches(rng: Random, tries: int) -> list[Example]:
    """The smallest input found with each feature, and the first few inputs that had it."""
    seen: Counter[Feature] = Counter()
    smallest: dict[Feature, Pair] = {}
    rare: list[Pair] = []
    for k in range(tries):
        if k < tries // 4 or not rng.randrange(4):
            pair = fresh(rng, range(2, 4 + 4 * min(k, tries // 8) // (tries // 8)))
        else:
            feature = min(rng.sample([*smallest], 8), key=seen.__getitem__)
            pair = nearby_pair(rng, smallest[feature])
        taken = features_of(pair)
        if any(seen[feature] < 6 for feature in taken):
            rare.append(pair)
        seen.update(taken)
        for feature in sorted(taken, key=str):
            if feature not in smallest or pair[0].shape.n < smallest[feature][0].shape.n:
                smallest[feature] = pair
    return [example_of(pair) for pair in {*smallest.values(), *rare}]


def of_other_shapes(rng: Random, count: int) -> list[Example]:
    """For the lanes, trees and stacks of the kernels: long, tall, ordinary or large."""
    examples = []
    for k in range(count):
        parts = sorted((rng.randrange(1, 24) for _ in range(rng.randrange(1, 5))), reverse=True)
        ordinary = Shape(tuple(parts), shifted=False)
        shape = [
            ordinary,
            ordinary.conjugate(),
            Shape(tuple(dict.fromkeys(parts))),
            random_shape(rng, range(2, 9), shifted=False),
            random_shape(rng, range(7, 12)),
        ][k % 5]
        examples.append(example_of(random_pair(rng, shape)))
    return examples
