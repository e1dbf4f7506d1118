"""Each path through the fast engine, against the answers in the corpus."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from unittest.mock import patch

import shifted_reference as reference
from shifted_differential.engines.stepping import PATHS
from shifted_differential.inputs.corpus import Example
from shifted_fast import bijection
from shifted_fast.arrays import entries_of, pointers_of, to_hook_tabloid, to_tabloid
from shifted_fast.kernels import split
from shifted_fast.running import INTERPRETED, Runner
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from single_runs import Probe, naming
from single_runs.stages import Effects, effects_in_the_kernels
from single_runs.strict import StrictRunner

STRICT = StrictRunner(compiled=False)
STRICT_PATHS: dict[str, Runner] = {name: StrictRunner(**vars(run)) for name, run in PATHS.items()}
COMPILED_PATHS = {name: replace(run, compiled=True) for name, run in PATHS.items()}


def split_by_kernels(T: Tabloid, run: Runner, as_printed: bool = False) -> Pair:
    entries, pointers = bijection.split(T.shape, entries_of(T), run, as_printed)
    return to_tabloid(T.shape, entries), to_hook_tabloid(T.shape, pointers)


def sort_by_kernels(T: Tabloid, run: Runner) -> Tabloid:
    return to_tabloid(T.shape, bijection.stand_split(T.shape, entries_of(T), run))


def merge_by_kernels(S: Tabloid, H: HookTabloid, run: Runner) -> Tabloid:
    return to_tabloid(S.shape, bijection.merge(S.shape, entries_of(S), pointers_of(H), run))


def stages_in_lanes(example: Example, run: Runner) -> Effects:
    """SPLIT 3 otherwise takes to lanes only if C' is long. A compiled kernel cannot be patched."""
    with patch.object(split, "SLIDES_WORTH_LANES", 1):
        return effects_in_the_kernels(example, run, merging=False)


def probes_of_the_kernels(example: Example, paths: dict[str, Runner]) -> Iterator[Probe]:
    """The probes of the reference vouch for the states of the plain uncompiled kernels."""
    T, S, H = example
    with naming("a stage by the uncompiled kernels", T):
        states = {way: effects_in_the_kernels(example, INTERPRETED, way) for way in (False, True)}
    with naming("the reference's SPLIT_AS_PRINTED", T):
        printed = reference.SPLIT_AS_PRINTED(T) if T.shape.shifted else None
    for path, run in paths.items():
        by = f"by the {'' if run.compiled else 'un'}compiled kernels ({path})"
        yield Probe(f"SPLIT {by}", T, partial(split_by_kernels, T, run), (S, H))
        yield Probe(f"STAND_SPLIT {by}", T, partial(sort_by_kernels, T, run), S)
        yield Probe(f"MERGE {by}", (S, H), partial(merge_by_kernels, S, H, run), T)
        if printed and (path == "usual" or printed != (S, H)):
            yield Probe(
                f"SPLIT as printed {by}, against the reference,",
                T,
                partial(split_by_kernels, T, run, True),
                printed,
            )
        # The other paths differ only in how a whole run is cut up.
        for merging, wanted in states.items() if path in ("usual", "packed") else ():
            stages = partial(effects_in_the_kernels, example, run, merging)
            yield Probe(f"a stage of {'MERGE' if merging else 'SPLIT'} {by}", T, stages, wanted)
        if path in ("usual", "packed") and T.shape.shifted and not run.compiled:
            in_lanes = partial(stages_in_lanes, example, run)
            yield Probe(f"SPLIT 3 in lanes {by}", T, in_lanes, states[False])


def strict_probes(example: Example) -> Iterator[Probe]:
    """These are slow. An example that is there for its diagonal takes only one unusual path."""
    shape, (usual, *others) = example.T.shape, STRICT_PATHS
    if shape.shifted and shape.r > 3 and shape.parts[0] < 2 * shape.r:
        others = [others[sum(example.T.row(1)) % len(others)]]
    return probes_of_the_kernels(example, {path: STRICT_PATHS[path] for path in (usual, *others)})
