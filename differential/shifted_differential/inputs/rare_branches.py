"""Breeds inputs on which the step for the first row takes a turn that no smaller input takes.

Long chains on the diagonal are too rare even for the aimed generators. But a pair that is close
to one with a chain often has a longer one, so the rarest pairs so far are changed a little.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise
from random import Random

import shifted_reference as reference
from shifted_differential.inputs.corpus import Example
from shifted_differential.inputs.generators import (
    nearby_pair,
    random_pair,
    random_shape,
    random_tabloid,
)
from shifted_spec import events as ev
from shifted_spec.paths import row_of
from shifted_spec.sets import sets_as_printed, sets_corrected
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Pair

Turn = tuple[object, ...]

# Longer chains and larger sets count as this one.
LONG = 3


def choices(events: list[ev.Event]) -> Iterator[tuple[Turn, tuple[int, ...]]]:
    """Each branch that was taken, with the lengths of the chains and sets that it handled."""
    slides = 0
    for event in events:
        slides = slides + 1 if isinstance(event, ev.Slid) else slides
        match event:
            case ev.Split2Chose(i=i, h=h):
                yield ("SPLIT 2", event.case), (event.i_prime - (h or i), (h or i - 1) - i)
            case ev.Split3Chose():
                yield ("SPLIT 3", event.case, event.e.role), (len(event.C_prime) - 1,)
            case ev.Transferred():
                yield ("transfer", event.target > event.source), (abs(event.target - event.source),)
            case ev.Merge3Chose():
                slides, row = 0, row_of(event.T, event.e)
                yield ("MERGE 3", event.case), (row - (event.h_prime or row), event.z > event.i)
            case ev.Merge3Stopped():
                yield ("stop", event.condition), (slides // 2,)
            case ev.Merge2Chose():
                yield ("MERGE 2", event.case), (event.i_double_prime - event.i,)


def turns(pair: Pair) -> set[Turn]:
    """Each choice, each two in a row, and each in a step that goes wrong as printed."""
    with ev.recording() as events:
        before = reference.MERGE_ROW(*pair, 1)
        reference.SPLIT_ROW(*before, 1)
    made = [(branch, *(min(x, LONG) for x in lengths)) for branch, lengths in choices(events)]
    found: set[Turn] = {*made, *((one[0], other) for one, other in pairwise(made))}
    found |= {(one, other[0]) for one, other in pairwise(made)}
    start = next(end for end in ev.only(ev.StageEnded, events) if end.stage is ev.Stage.SPLIT_2)
    printed = sets_as_printed(start.T, start.H, 1)
    if printed != sets_corrected(start.T, start.H, 1):
        goes_wrong = reference.SPLIT_3(start.T, start.H, 1, printed) != pair
        found |= {("as printed", goes_wrong, choice) for choice in (made if goes_wrong else [()])}
    return found


def fresh(rng: Random, shifted: bool, rows: range) -> Pair:
    shape = random_shape(rng, rows, shifted)
    if rng.randrange(3):
        return random_pair(rng, shape)
    return (reference.SPLIT if shifted else reference.NPS_SPLIT)(random_tabloid(rng, shape))


def example_of(pair: Pair) -> Example:
    merge = reference.MERGE if pair[0].shape.shifted else reference.NPS_MERGE
    return Example(merge(*pair), *pair)


def breed(rng: Random, tries: int) -> tuple[list[Example], list[Example]]:
    """The smallest input found for each turn, and all that took a turn while it was rare."""
    seen: Counter[Turn] = Counter()
    smallest: dict[Turn, Pair] = {}
    rare: list[Pair] = []
    for k in range(tries):
        if k < tries // 4 or not rng.randrange(4):
            pair = fresh(rng, True, range(2, 4 + 4 * min(k, tries // 8) // (tries // 8)))
        else:
            turn = min(rng.sample([*smallest], 8), key=seen.__getitem__)
            pair = nearby_pair(rng, smallest[turn])
        taken = turns(pair)
        if any(seen[turn] < 6 for turn in taken):
            rare.append(pair)
        seen.update(taken)
        for turn in sorted(taken, key=str):
            if turn not in smallest or pair[0].shape.n < smallest[turn][0].shape.n:
                smallest[turn] = pair
    return [*map(example_of, set(smallest.values()))], [*map(example_of, set(rare))]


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
