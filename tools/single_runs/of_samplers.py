"""Each path through the samplers, against the samples that the first release gave for a seed."""

import json
from collections.abc import Iterator
from functools import partial
from unittest.mock import Mock, patch

import numpy as np

from shifted_differential.inputs.corpus import EXAMPLES
from shifted_fast import samplers
from shifted_fast.kernels.sampling import draw
from shifted_fast.running import Runner
from shifted_spec.shapes import Shape
from single_runs import SingleRun

SAMPLES = EXAMPLES.with_name("samples.jsonl")

PATHS = {
    "in a batch": {"SAMPLES_WORTH_A_TABLE": 10**9},
    "by a table": {"SAMPLES_WORTH_A_TABLE": 1},
    "sliced": {"WALKS_IN_A_SLICE": 3, "STEPS_IN_A_SLICE": 3},
}


def sampled(sampler: str, shape: Shape, count: int, seed: int, path: str, run: Runner) -> object:
    samples = np.zeros((count, shape.n), np.int32)
    with patch.dict(vars(samplers), PATHS[path]):
        getattr(samplers, sampler)(shape, samples, samplers.seeded(seed), run)
    return samples.tolist()


def drawn_from(words: list[int], bound: int) -> tuple[int, int]:
    """The number, and how many words it took."""
    random = Mock(side_effect=[word / 2**32 for word in words])
    return draw(Mock(random=random), bound), random.call_count


def runs_of_the_samplers(run: Runner) -> Iterator[SingleRun]:
    for line in map(json.loads, SAMPLES.read_text("utf-8").splitlines()):
        shape, wanted = Shape(tuple(line["shape"]), line["shifted"]), line["samples"]
        for path in PATHS:
            again = partial(sampled, line["sampler"], shape, len(wanted), line["seed"], path, run)
            yield SingleRun(
                f"{line['sampler']} ({path}) with seed {line['seed']}", shape, again, wanted
            )
    # No seed comes upon a word that must be rejected. These are at the edge of that.
    for bound in (3, 7, 2**31 - 1):
        spare = 2**32 % bound
        for low in (spare - 1, spare):
            words = [low * pow(bound, -1, 2**32) % 2**32, 2**32 - 1]
            wanted = words[low < spare] * bound >> 32, 1 + (low < spare)
            yield SingleRun(
                f"a draw below {bound}", words, partial(drawn_from, words, bound), wanted
            )
