"""Sizes at which a narrow integer overflows, and work that is cut into slices.

The reference cannot go this far. A round trip stands in for it, and two plain oracles.
"""

from array import array
from bisect import bisect
from dataclasses import replace
from functools import partial
from math import comb, inf
from zlib import crc32

import numpy as np
import pytest

import shifted_hooks as sh
from arrays import merge_and_back, split_and_back
from scopes import quick_and_slow
from shifted_differential.inputs.large_arrays import aimed_entries, aimed_pointers
from shifted_fast import bijection, samplers
from shifted_fast.layout import new_board, row_starts
from shifted_fast.running import COMPILED, Runner
from shifted_spec.enumeration import staircase
from shifted_spec.shapes import Shape, in_endless_hook
from single_runs.of_kernels import COMPILED_PATHS, LAYOUTS

pytestmark = [pytest.mark.differential, pytest.mark.usefixtures("watched")]

NEVER_THIN = replace(COMPILED, thinness=10**9)
EDGES = [2**8, 2**15, 2**16]

# Each with a row or a column of some length. An ordinary shape is worked on in a mirror.
LONG = {
    "a row": lambda k: Shape((k, 5)),
    "two rows": lambda k: Shape((k + 1, k)),
    "a row on a staircase": lambda k: Shape((k, *range(12, 0, -1))),
    "ordinary rows": lambda k: Shape((k, k), shifted=False),
    "ordinary columns": lambda k: Shape((2,) * k, shifted=False),
    "a hook": lambda k: Shape((k, *[1] * k), shifted=False),
}


def plainly_sorted(shape, entries):
    """Jeu de taquin on a dictionary: by rows if the shape is shifted, else by columns."""
    down, right = (shape.n + 2, 1) if shape.shifted else (1, shape.n + 2)
    T = dict(zip([i * down + j * right for i, j in shape.cells], entries.tolist(), strict=True))
    for at in sorted(T, reverse=True):
        while True:
            ahead = at + (down if T.get(at + down, inf) < T.get(at + right, inf) else right)
            if T[at] < T.get(ahead, inf):
                break
            T[at], T[ahead], at = T[ahead], T[at], ahead
    return [*T.values()]


def with_far_slides(rng, shape):
    """Nearly standard, so that it is quick on any path; but the largest entries come first."""
    entries = np.arange(1, shape.n + 1, dtype=np.int32)
    first, last = [0, 1, shape.parts[0] % shape.n], [shape.n - 1, shape.parts[0] - 1, shape.n - 2]
    for one, other in [*zip(first, last, strict=True), rng.integers(shape.n, size=2)]:
        entries[[one, other]] = entries[[other, one]]
    return entries


@pytest.mark.parametrize("edge", [2**8, pytest.param(2**15, marks=pytest.mark.slow), 2**16])
@pytest.mark.parametrize("kind", LONG)
def test_a_length_past_an_edge(kind, edge):
    rng, shape = np.random.default_rng(edge), LONG[kind](edge + 40)
    tableau, pointers = split_and_back(shape, aimed_entries(rng, shape))
    if shape.shifted:
        merge_and_back(shape, tableau, aimed_pointers(rng, shape, pointers))

    entries = with_far_slides(rng, shape)
    tableau, pointers = split_and_back(shape, entries, NEVER_THIN)
    assert tableau.tolist() == plainly_sorted(shape, entries)
    assert np.array_equal(bijection.split(shape, entries)[1], pointers)


@pytest.mark.parametrize("cells", [edge + more for edge in EDGES for more in (-1, 0, 1)])
def test_one_row_at_an_edge_is_an_insertion_sort(cells):
    shape, later, wanted = Shape((cells,)), array("i"), array("i")
    entries = aimed_entries(np.random.default_rng(cells), shape)
    for column, e in reversed([*enumerate(entries.tolist(), 1)]):
        later.insert(smaller := bisect(later, e), e)
        wanted.insert(smaller, column + smaller)
    assert split_and_back(shape, entries)[1].tolist() == [[1, column] for column in wanted]


@pytest.mark.parametrize("path", ["usual", "packed"])
@pytest.mark.parametrize(
    "shape",
    [staircase(257), staircase(363), Shape((260,) * 260, shifted=False)],
    ids=["2^8 rows and 2^15 cells", "2^16 cells", "a square"],
)
def test_a_plump_shape_past_an_edge(shape, path):
    rng, run = np.random.default_rng(shape.n), COMPILED_PATHS[path]
    tableau, pointers = split_and_back(shape, aimed_entries(rng, shape), run)
    merge_and_back(shape, tableau, aimed_pointers(rng, shape, pointers), run)


@pytest.mark.parametrize("shifted", [True, False])
@quick_and_slow("stride", 13, 1)
def test_the_paths_agree_on_every_width(shifted, stride):
    """The spacing of rows, the lanes and the blocks of the trees all change with it.

    Trees and slices are slow here, so past the first widths they are forced once in a `stride`.
    """
    rng = np.random.default_rng(3)
    for width in [*range(1, 150), *range(490, 530), *range(990, 1030, 3)]:
        rows = rng.integers(1, min(width, 40 if width < 150 else 3) + 1)
        lower = rng.choice(width - shifted, rows - 1, replace=not shifted) + 1
        shape = Shape((width, *sorted(lower.tolist(), reverse=True)), shifted)
        shape = shape.conjugate() if not shifted and rng.integers(2) else shape
        entries = aimed_entries(rng, shape)
        paths = COMPILED_PATHS if width < 20 or width % stride == 0 else LAYOUTS
        first, *others = (split_and_back(shape, entries, COMPILED_PATHS[path]) for path in paths)
        assert all(np.array_equal(first[k], other[k]) for other in others for k in (0, 1))


@pytest.mark.parametrize(
    "shape",
    [
        *(Shape((length, 3, 1)) for length in range(501, 506)),
        *(Shape((length + 1, length)) for length in range(999, 1004)),
        *(Shape((length, *[1] * length), shifted=False) for length in range(498, 503)),
        Shape((6000, 4100, 4000, 1700, 600, 40, 3)),
        Shape((*[3000, 2400, 1600], *[4] * 1200, *[2] * 900, *[1] * 700), shifted=False),
    ],
    ids=lambda shape: f"{shape.n} cells",
)
def test_the_switch_to_trees_changes_nothing(shape):
    """Just under and over the lengths at which it is made, and with many thin_parts."""
    entries = aimed_entries(np.random.default_rng(shape.n), shape)
    plain = bijection.split(shape, entries, NEVER_THIN)
    assert all(map(np.array_equal, split_and_back(shape, entries), plain))


@pytest.mark.parametrize(
    "shape",
    [Shape(tuple(range(420, 380, -2))), Shape((400,) * 20, False), Shape((20,) * 400, False)],
    ids=["shifted", "rows", "columns"],
)
def test_trees_with_many_lines_and_long_blocks(shape):
    entries = aimed_entries(np.random.default_rng(4), shape)
    by_trees = split_and_back(shape, entries, replace(COMPILED, thinness=9, steps_in_a_slice=9999))
    assert all(map(np.array_equal, by_trees, bijection.split(shape, entries)))


@pytest.mark.parametrize("steps", [1, 200, 333, 1000, 5000])
@pytest.mark.parametrize(
    "shape",
    [staircase(20), Shape((9, 9, 7, 4, 4, 1), shifted=False), Shape((1100, 7, 2))],
    ids=lambda shape: f"{shape.n} cells",
)
def test_slicing_changes_nothing_and_progress_only_grows(shape, steps):
    entries, reports = aimed_entries(np.random.default_rng(steps), shape), []
    tableau, pointers = split_and_back(shape, entries)
    run = replace(COMPILED, steps_in_a_slice=steps, progress=lambda *pair: reports.append(pair))
    for job, wanted in [
        (lambda: bijection.stand_split(shape, entries, run), tableau),
        (lambda: bijection.split(shape, entries, run)[1], pointers),
        (lambda: bijection.merge(shape, tableau, pointers, run), entries),
    ]:
        reports.clear()
        assert np.array_equal(job(), wanted)
        done, totals = zip(*reports, strict=True)
        assert set(totals) == {shape.n} and [*done] == sorted(done)
        assert done[0] == 0 and done[-1] < shape.n
        assert steps > 1 or max(np.diff([*done, shape.n])) <= 4


def test_a_job_that_is_sliced_of_itself_reports_and_can_be_stopped():
    T, reports = sh.random_tabloid("staircase:450", seed=1), []

    def interrupt(done, total):
        if done:
            raise KeyboardInterrupt

    pair = sh.split(T, progress=lambda *report: reports.append(report))
    assert len(reports) > 1 and pair.tableau == sh.stand_split(T) and sh.merge(pair) == T
    for job, given in [(sh.split, T), (sh.stand_split, T), (sh.merge, pair)]:
        with pytest.raises(KeyboardInterrupt):
            job(given, progress=interrupt)


def kernels_used(job, run):
    """Their names, and "packed" if one was given such a board."""
    used = set()

    class Watching(Runner):
        def __call__(self, kernel):
            def watched(first, *others):
                used.add(kernel.__name__)
                used.update(["packed"] * (getattr(first, "base", None) is not None))
                return run(kernel)(first, *others)

            return watched

    job(Watching(**vars(run)))
    return used


ARM, LEG = {"split_arm", "mark_arm", "merge_arm"}, {"split_leg", "merge_leg"}


@pytest.mark.parametrize(
    ("shape", "path", "wanted"),
    [
        (staircase(100), "usual", set()),
        (LONG["a row"](5000), "usual", ARM),
        (LONG["two rows"](5000), "usual", ARM),
        (LONG["a row on a staircase"](5000), "usual", {*ARM, "packed"}),
        (LONG["ordinary rows"](5000), "usual", LEG),
        (LONG["ordinary columns"](5000), "usual", ARM),
        (LONG["a hook"](5000), "usual", {*ARM, *LEG, "packed"}),
        (Shape((3, 1)), "packed", {"packed"}),
        (Shape((2, 1, 1), shifted=False), "thin", ARM | LEG),
        (Shape((4, 1, 1, 1), shifted=False), "thin and packed", {*ARM, *LEG, "packed"}),
    ],
)
def test_a_shape_takes_the_path_that_is_meant_for_it(shape, path, wanted):
    """A switch that is stuck changes no result, but leaves a path untested, or a job quadratic."""
    entries = with_far_slides(np.random.default_rng(6), shape)
    used = kernels_used(partial(split_and_back, shape, entries), COMPILED_PATHS[path])
    assert used & {*ARM, *LEG, "packed"} == wanted


@pytest.mark.parametrize(("count", "kernel"), [(1, "walk_batch"), (20_000, "walk_table")])
def test_only_many_samples_are_drawn_by_a_table(count, kernel):
    samples = np.zeros((count, 6), np.int32)
    job = partial(samplers.by_hook_walk, staircase(3), samples, samplers.seeded(0))
    assert kernels_used(job, COMPILED) == {kernel}


@pytest.mark.parametrize("kind", LONG)
def test_a_thin_shape_takes_linear_space(kind):
    shape = LONG[kind](5000)
    assert sum(a.nbytes for a in new_board(shape) if isinstance(a, np.ndarray)) < 100 * shape.n


@pytest.mark.parametrize("kind", ["a row", "ordinary rows", "ordinary columns"])
def test_the_public_functions_past_the_last_edge(kind):
    shape = LONG[kind](2**16 + 40)
    entries = with_far_slides(np.random.default_rng(5), shape)
    rows = [row.tolist() for row in np.split(entries, row_starts(shape)[1:-1])]
    T = sh.Tabloid(rows, shifted=shape.shifted)
    pair = sh.split(T)
    for got, wanted in zip(pair, bijection.split(shape, entries), strict=True):
        assert np.array_equal(got.to_numpy(), wanted)
    assert sh.stand_split(T) == pair.tableau and sh.merge(pair) == T


@pytest.mark.parametrize("kind", LONG)
def test_hook_lengths_past_the_last_edge(kind):
    shape = LONG[kind](2**16 + 40)
    lengths = sh.hook_lengths(shape.parts, shifted=shape.shifted)
    cells = np.array(shape.cells).T
    for i in (1, 2, shape.r):
        for j in (*shape.columns(i)[:2], shape.columns(i)[-1]):
            assert lengths[i, j] == in_endless_hook((i, j), cells, shape.shifted).sum()


def test_a_count_past_the_last_edge():
    k = 2**16 + 40
    assert sh.count((2,) * k, shifted=False) == comb(2 * k, k) // (k + 1) == sh.count((k + 1, k))


def checksum(array):
    return crc32(array.astype("<i4").tobytes())


# The checksums are of what the first release gave for seed 1.
RELEASED = {
    "long rows": ("hook-walk", (66000, 65900, 5), True, 1, 3014969288),
    "long columns": ("hook-walk", (2,) * 66000, False, 1, 281484309),
    "squares": ("hook-walk", (300,) * 300, False, 2, 2448012813),
    "batches by a table": ("hook-walk", (5, 4, 2, 1), True, 100_000, 959362372),
    "the largest table": ("hook-walk", (6, 6, 5, 4, 3), False, 20_000, 1319171298),
    "batches too large for one": ("hook-walk", (9, 7, 5, 3, 1), True, 45_000, 3395236908),
    "a long row, sorted": ("jeu-de-taquin", (33000, 5), True, 1, 615350013),
    "columns, sorted": ("jeu-de-taquin", (3,) * 1500, False, 2, 2636494998),
    "rows, sorted": ("jeu-de-taquin", (1500,) * 3, False, 2, 1794115921),
    "staircases, sorted": ("jeu-de-taquin", "staircase:363", True, 2, 1324184508),
    "batches, sorted": ("jeu-de-taquin", "staircase:40", True, 600, 367734312),
}


@pytest.mark.parametrize("name", RELEASED)
def test_a_seed_gives_the_samples_that_it_gave_before(name):
    method, shape, shifted, count, wanted = RELEASED[name]
    samples = sh.sample_array(shape, count, seed=1, method=method, shifted=shifted)
    assert checksum(samples) == wanted


@pytest.mark.parametrize(
    ("method", "size", "wanted"),
    [
        ("hook-walk", 25, [(done, 7) for done in range(0, 7, 2)]),
        ("jeu-de-taquin", 25, [(done, 7) for done in range(0, 7, 2)]),
        ("hook-walk", 4, [(10 * k + done, 70) for k in range(7) for done in (0, 4, 8)]),
    ],
)
def test_the_progress_of_a_sampler_counts_what_is_done(method, size, wanted, monkeypatch):
    monkeypatch.setattr(samplers, "WALKS_IN_A_SLICE", size)
    monkeypatch.setattr(samplers, "STEPS_IN_A_SLICE", 8 * size)
    reports = []
    sh.sample_array((4, 3, 2, 1), 7, method=method, progress=lambda *pair: reports.append(pair))
    assert reports == wanted


def test_a_million_cells_are_sampled_in_slices_and_stay_in_arrays():
    S, T = sh.sample("staircase:1450", seed=1), sh.random_tabloid("staircase:1450", seed=1)
    assert (checksum(S.to_numpy()), checksum(T.to_numpy())) == (3745929697, 3922419854)
    assert S.is_standard and len(repr(S)) < 120 and "1,051,975 cells" in repr(S)
    assert "cells" not in vars(S._grid.shape)
