"""`check sample` passes uniform samplers, and catches others."""

import json
from itertools import product
from random import Random

import numpy as np
import pytest

import shifted_hooks as sh
from command import run, shell
from false_alarms import (
    false_alarms,
    favouring_the_top_corner,
    samples_of,
    words_by,
    words_of,
    words_with,
)
from shifted_differential.conformance import each_entry
from shifted_differential.conformance.chances import GrowingShapes, corner_chances, without_corner
from shifted_differential.conformance.uniformity import FALSE_ALARMS, uniformity
from shifted_fast.layout import coordinates
from shifted_hooks.testing import check_sample
from shifted_spec.enumeration import count_standard_tableaux, shapes_up_to, staircase
from shifted_spec.shapes import Shape


@pytest.mark.parametrize("shifted", [True, False])
def test_the_chances_are_those_that_counting_gives(shifted):
    for shape in shapes_up_to(11 if shifted else 8, shifted):
        rows, chances = corner_chances((*shape.parts, 0), shifted)
        rests = [tuple(filter(None, without_corner(shape.parts, row))) for row in rows]
        counts = [count_standard_tableaux(Shape(parts, shifted)) for parts in rests]
        assert sum(counts) == count_standard_tableaux(shape)
        assert chances * sum(counts) == pytest.approx(counts, rel=1e-12)


@pytest.mark.parametrize(
    "shape", [staircase(7), Shape((30, 2)), Shape((5, 5, 2, 1, 1), False), Shape((2, 1, 1), False)]
)
def test_the_chances_of_growing_shapes_are_the_same(shape):
    words = words_of(shape, sh.sample_array(shape.parts, 8, seed=1, shifted=shape.shifted))
    shapes = GrowingShapes(len(words), shape, shape.n)
    for m in range(1, shape.n + 1):
        for word, found in zip(words, shapes.add_cells(words[:, m - 1]), strict=True):
            rows, chances = corner_chances(tuple(np.bincount(word[:m])), shape.shifted)
            assert np.flatnonzero(found).tolist() == rows and found[rows] == pytest.approx(chances)
    assert (shapes.last_columns() == [shape.columns(i + 1)[-1] for i in range(shape.r)]).all()


@pytest.mark.parametrize("method", ["hook-walk", "jeu-de-taquin"])
@pytest.mark.parametrize(
    ("shape", "shifted", "size"),
    [([4, 3, 2, 1], True, 2000), ("staircase:30", True, 10), ([5, 5, 2, 1, 1], False, 500)],
)
def test_our_samplers_pass(method, shape, shifted, size):
    options = {"method": method, "shifted": shifted, "seed": np.random.default_rng(1)}
    assert check_sample(sh.sample(shape, **options) for _ in range(size)).cases == size


def by_uniform_corners(shape, size, below=10**9):
    """It goes wrong only for the entries below some bound."""

    def weights(parts, chances):
        return chances if sum(parts) >= below else None

    return samples_of(shape, words_by(weights, shape, size, Random(0)))


@pytest.mark.parametrize(
    ("shape", "size", "below"),
    [
        (staircase(4), 1000, 100),
        (staircase(40), 1, 1000),
        (Shape((6, 6, 6, 6), False), 100, 100),
        (staircase(12), 60, 15),
    ],
    ids=str,
)
def test_a_sampler_that_picks_corners_uniformly_is_caught(shape, size, below):
    assert uniformity(by_uniform_corners(shape, size, below)).is_rejected


def test_a_slight_bias_in_the_largest_entry_alone_is_not_lost_among_many_classes():
    shape = Shape((7, 5, 4, 2, 1))

    def weights(parts, chances):
        return chances + np.array([0, 0.022, -0.022]) if parts == shape.parts else chances

    drawn = words_by(weights, shape, 10_000, Random(2))
    assert uniformity(samples_of(shape, drawn)).is_rejected


def opposite_errors(parts, chances):
    """At the entry 9, half of the shapes favour the top corner, and the others shun it."""
    return favouring_the_top_corner(9, 2.5 if parts[0] % 2 else 0.4)(parts, chances)


@pytest.mark.parametrize(
    ("shape", "change", "entry"),
    [
        (staircase(8), favouring_the_top_corner(5, 1.5), 5),
        (staircase(8), favouring_the_top_corner(18, 1.6), 18),
        (Shape((6,) * 5, False), favouring_the_top_corner(3, 0.7), 3),
        (Shape((6,) * 5, False), opposite_errors, 9),
    ],
)
def test_a_bias_at_one_entry_is_caught_and_located(shape, change, entry):
    words = words_with(change, shape, 4000, np.random.default_rng(3))
    found = uniformity(samples_of(shape, words))
    assert found.is_rejected and entry in found.tests["each entry"].suspects


@pytest.mark.parametrize(
    ("event", "odds", "entry"),
    [
        (lambda rows, columns: rows[17] % 2 == 0, 0.68, 17),
        (lambda rows, columns: columns[14] % 2 == 0, 0.68, 14),
        (lambda rows, columns: rows[9] % 2 == rows[17] % 2, 0.65, 9),
    ],
    ids=["rows", "columns", "a pair"],
)
def test_a_bias_that_is_spread_over_many_cells_is_caught(event, odds, entry):
    shape, size = Shape((8, 7, 5, 4, 2)), 3000
    drawn = sh.sample_array(shape.parts, 2 * size, seed=4)
    rows, columns = (dict(enumerate(of[drawn.argsort()].T, 1)) for of in coordinates(shape))
    is_kept = ~event(rows, columns) | (np.random.default_rng(4).random(2 * size) < odds)
    found = uniformity(samples_of(shape, words_of(shape, drawn[is_kept][:size])))
    assert found.is_rejected and entry in found.tests["each entry"].suspects


def test_the_ratio_for_all_classes_has_a_mean_just_below_1():
    """Summed over every outcome of five samples, alone and in two groups."""
    chances = np.array([[0.5, 0.3, 0.2], [0.9, 0.1, 0], [0.02, 0.08, 0.9], *[[0.6, 0, 0.4]] * 2])
    for groups in (np.ones((1, 1, 5)), np.array([[[1.0, 1, 0, 0, 1], [0, 0, 1, 1, 0]]])):
        mean = 0
        for rows in map(np.array, product(range(3), repeat=5)):
            (ratio,) = each_entry.all_classes(np.arange(3), 4, chances, rows, groups)
            mean += chances[range(5), rows].prod() * np.exp(ratio)
        assert 0.9 < mean <= 1


def test_the_order_of_two_entries_is_tested_past_the_limit_on_chances(monkeypatch):
    monkeypatch.setattr(each_entry, "MOST_ENTRIES", 10)

    def with_30_below_31(flat):
        if flat.index(30) < flat.index(31):
            exchanged = sh.Tabloid([{30: 31, 31: 30}.get(e, e) for e in flat], "staircase:10")
            if exchanged.is_standard:
                return exchanged
        return sh.Tabloid(flat, "staircase:10")

    with pytest.raises(AssertionError, match="the entries 30 to 31"):
        check_sample(map(with_30_below_31, sh.sample_array("staircase:10", 80, seed=1).tolist()))


def column_order(size, seed):
    (found,) = sh.orders([4, 3, 2, 1], "column")
    weights = np.array([*found.counts.values()])
    picks = np.random.default_rng(seed).choice(12, size, p=weights / weights.sum())
    return list(found.counts), picks


@pytest.mark.slow
def test_the_column_order_is_caught(tmp_path):
    tableaux, picks = column_order(1_000_000, seed=0)
    lines = [f"{S.format('json')}\n" for S in tableaux]
    (tmp_path / "drawn").write_text("".join(lines[k] for k in picks))
    result = run("check", "sample", tmp_path / "drawn")
    assert result.returncode == 1 and "1,000,000 cases, 1 failure: not uniform" in result.stdout


def test_a_seed_that_is_stuck_is_caught():
    with pytest.raises(AssertionError, match=r"repeats +[0-9.]+e-"):
        check_sample(sh.sample("staircase:10", seed=seed % 19) for seed in range(20))


@pytest.mark.thorough
def test_false_alarms_are_rare():
    # Of 2,000 runs at the stated rate, more than 8 raise an alarm once in 4,000 times.
    assert FALSE_ALARMS == 0.001 and false_alarms(Shape((5, 3, 1)), 100, runs=2000) <= 8


@pytest.mark.parametrize(
    ("stream", "cause", "witness"),
    [
        ("1 2 / 3\n1 3 / 2", "item 2: it is not standard", [[1, 3], [2]]),
        ("1 2 / 3\n1 2 3", "item 2: it has shape (3)", [[1, 2, 3]]),
        ("1 2 / 3\n\n1 2 / 2", "item 2", None),
    ],
)
def test_an_invalid_tableau_is_a_failure(stream, cause, witness):
    result = run("check", "sample", "--format", "json", stdin=stream)
    found = json.loads(result.stdout)
    assert result.returncode == 1 and cause in result.stderr
    assert (found["cases"], (found["witness"] or {}).get("tableau")) == (2, witness)


@pytest.mark.parametrize(("stream", "cause"), [("", "no tableau"), ("1 2 3 / 4", "too few")])
def test_too_little_to_judge_is_no_pass(stream, cause):
    result = run("check", "sample", stdin=stream)
    assert result.returncode == 2 and cause in result.stderr


def test_a_sampler_may_be_run_and_be_endless_but_must_not_crash():
    result = run("check", "sample", "--run", "yes '1 2 3 / 4'", "--limit", 500)
    assert result.returncode == 1 and "500 cases, 1 failure: not uniform" in result.stdout
    result = shell("""shifted-hooks check sample --run "sh -c 'echo 1; echo alas >&2; exit 3'" """)
    assert result.returncode == 1 and "status 3" in result.stdout and "alas" in result.stderr
