"""Each path through the fast engine, against the answers in the corpus."""

from collections.abc import Container, Iterator
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import shifted_reference as reference
from shifted_differential.engines.stepping import (
    PATHS,
    StrictRunner,
    merge_by_kernels,
    sort_by_kernels,
    split_by_kernels,
)
from shifted_differential.inputs.corpus import Example
from shifted_fast.kernels import split
from shifted_fast.running import INTERPRETED, Runner
from single_runs import SingleRun, naming
from single_runs.stages import Effects, effects_in_the_kernels

STRICT = StrictRunner(compiled=False)
STRICT_PATHS: dict[str, Runner] = {name: StrictRunner(**vars(run)) for name, run in PATHS.items()}
COMPILED_PATHS = {name: replace(run, compiled=True) for name, run in PATHS.items()}
# The other paths differ from these only in how a whole run is cut up.
LAYOUTS = ("usual", "packed")


def stages_in_lanes(example: Example, run: Runner) -> Effects:
    """SPLIT 3 otherwise takes to lanes only if C' is long. A compiled kernel cannot be patched."""
    with patch.object(split, "SLIDES_WORTH_LANES", 1):
        return effects_in_the_kernels(example, run, merging=False)


def runs_of_the_kernels(
    example: Example, paths: dict[str, Runner], in_stages: Container[str] = ("usual",)
) -> Iterator[SingleRun]:
    """Stages are compared with the uncompiled kernels, which `of_reference` checks in turn.

    Only the paths `in_stages` are also run stage by stage.
    """
    T, S, H = example
    with naming("a stage by the uncompiled kernels", T):
        states = {way: effects_in_the_kernels(example, INTERPRETED, way) for way in (False, True)}
    with naming("the reference's SPLIT_AS_PRINTED", T):
        printed = reference.SPLIT_AS_PRINTED(T) if T.shape.shifted else None
    for path, run in paths.items():
        by = f"by the {'compiled' if run.compiled else 'uncompiled'} kernels ({path})"
        yield SingleRun(f"SPLIT {by}", T, partial(split_by_kernels, T, run), (S, H))
        yield SingleRun(f"STAND_SPLIT {by}", T, partial(sort_by_kernels, T, run), S)
        yield SingleRun(f"MERGE {by}", (S, H), partial(merge_by_kernels, S, H, run), T)
        if printed and (path == "usual" or printed != (S, H)):
            yield SingleRun(
                f"SPLIT as printed {by}, against the reference,",
                T,
                partial(split_by_kernels, T, run, True),
                printed,
            )
        for merging, wanted in states.items() if path in in_stages else ():
            stages = partial(effects_in_the_kernels, example, run, merging)
            yield SingleRun(f"a stage of {'MERGE' if merging else 'SPLIT'} {by}", T, stages, wanted)
        if path in in_stages and T.shape.shifted and not run.compiled:
            in_lanes = partial(stages_in_lanes, example, run)
            yield SingleRun(f"SPLIT 3 in lanes {by}", T, in_lanes, states[False])


def strict_runs(example: Example) -> Iterator[SingleRun]:
    """These are slow, so an example near a staircase takes the usual path and one other."""
    shape, (usual, *others) = example.T.shape, STRICT_PATHS
    if shape.shifted and shape.r > 3 and shape.parts[0] < 2 * shape.r:
        others = [others[sum(example.T.row(1)) % len(others)]]
    paths = {path: STRICT_PATHS[path] for path in (usual, *others)}
    return runs_of_the_kernels(example, paths, LAYOUTS)
