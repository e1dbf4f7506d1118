"""Uniform tabloids and uniform standard tableaux. A seed gives the same result, compiled or not."""

import numpy as np

from shifted_fast.bijection import Job, longest_path
from shifted_fast.kernels import sampling
from shifted_fast.layout import Array, check_size, new_board, new_walk
from shifted_fast.running import STEPS_IN_A_SLICE, Runner
from shifted_fast.tabulation import tabulate
from shifted_spec.shapes import Shape

# A random number, and a walk, cost about as much as this many steps of a slide.
STEPS_IN_A_DRAW = 8
STEPS_IN_A_WALK = 32
WALKS_IN_A_SLICE = STEPS_IN_A_SLICE // STEPS_IN_A_WALK
SAMPLES_WORTH_A_TABLE = 20_000


def seeded(seed: int | None) -> np.random.Generator:
    """SFC64 is NumPy's fastest generator, and a batch of small samples does little else."""
    return np.random.Generator(np.random.SFC64(seed))


def random_tabloid(shape: Shape, source: np.random.Generator, run: Runner) -> Array:
    check_size(shape.n)
    run, entries = run.decided(shape.n * STEPS_IN_A_DRAW), np.zeros(shape.n, np.int32)
    for done in range(0, shape.n, WALKS_IN_A_SLICE):
        run(sampling.shuffle)(source, entries, 0, done, min(shape.n, done + WALKS_IN_A_SLICE))
    return entries


def by_hook_walk(shape: Shape, samples: Array, source: np.random.Generator, run: Runner) -> None:
    """Fill each row of `samples`: Sagan's walk, or that of Greene, Nijenhuis and Wilf."""
    run, walk = run.decided(samples.size * STEPS_IN_A_WALK), new_walk(shape)
    if batch := WALKS_IN_A_SLICE // shape.n:
        by_table = shape.n <= sampling.TABLE_CELLS and len(samples) >= SAMPLES_WORTH_A_TABLE
        for done in range(0, len(samples), batch):
            run.report(done, len(samples))
            entries = samples[done : done + batch].ravel()
            if by_table:
                run(sampling.walk_table)(tabulate(shape), source, entries, shape.n, walk.slope)
            else:
                run(sampling.walk_batch)(walk, source, entries, shape.n)
        return
    for k, entries in enumerate(samples):
        run(sampling.restore)(walk)
        for high in range(shape.n, 0, -WALKS_IN_A_SLICE):
            run.report((k + 1) * shape.n - high, samples.size)
            low = max(1, high - WALKS_IN_A_SLICE + 1)
            run(sampling.walk_cells)(walk, source, entries, 0, high, low)


def by_sorting(shape: Shape, samples: Array, source: np.random.Generator, run: Runner) -> None:
    """Fill each row of `samples` with a random tabloid sorted by rows, as in Corollary 1."""
    steps = shape.n * longest_path(shape)
    run = run.decided(len(samples) * steps)
    if batch := STEPS_IN_A_SLICE // steps:
        board = new_board(shape)
        for done in range(0, len(samples), batch):
            run.report(done, len(samples))
            run(sampling.sort_batch)(board, source, samples[done : done + batch].ravel(), shape.n)
        return
    for entries in samples:
        job = Job(shape, random_tabloid(shape, source, run), run, by_rows=True)
        job.split(record=False)
        entries[:] = job.entries()
