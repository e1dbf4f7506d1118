import copy
import pickle
from itertools import islice

import numpy as np
import pytest

import shifted_hooks as sh

T = sh.Tabloid([[11, 4, 9, 8, 1], [12, 6, 2, 3], [10, 5], [7]])


@pytest.mark.parametrize("engine", ["auto", "fast", "reference"])
@pytest.mark.parametrize("shifted", [True, False])
def test_each_engine_splits_and_merges(engine, shifted):
    for rows in (T.tolist(), []):
        S, H = sh.split(rows, shifted=shifted, engine=engine)
        assert sh.stand_split(rows, shifted=shifted, engine=engine) == S and S.is_standard
        assert sh.merge(S, H, engine=engine).tolist() == rows
        assert sh.merge(S.tolist(), H.tolist(), shifted=shifted, engine=engine).tolist() == rows
    if shifted:
        assert sh.stand_split(T, engine=engine).tolist() == [
            [1, 2, 3, 6, 8],
            [4, 5, 7, 12],
            [9, 10],
            [11],
        ]


def test_results_are_values():
    S, H = pair = sh.split(T)
    assert len({T, sh.Tabloid(T.tolist()), S, H, sh.Tabloid(T.tolist(), shifted=False)}) == 4
    assert sorted([T, S]) == [S, T] and S <= S and T.tolist() != T
    assert pickle.loads(pickle.dumps(pair)) == copy.deepcopy(pair) == pair
    assert eval(repr(H), vars(sh)) == H and eval(repr(T), vars(sh)) == T
    assert (T[2, 2], H[4, 4], T.shape, list(T)[-1]) == (12, (4, 4), (5, 4, 2, 1), [7])
    with pytest.raises(AttributeError):
        T.shape = ()
    with pytest.raises(IndexError):
        T[2, 1]
    for each in (T, S, H, sh.sample([3, 1])):
        with pytest.raises(ValueError, match="read-only"):
            each.to_numpy()[0] = 5


def test_as_printed_says_when_it_goes_wrong():
    rows = [[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]]
    with pytest.warns(sh.NotStandardWarning, match=r"row 1; cell \(3,4\) holds 10"):
        assert not sh.split(rows, as_printed=True).tableau.is_standard
    with pytest.warns(sh.NotStandardWarning, match="step for row 2"):
        S, H = sh.split([[11, 12, 13, 14, 15], *rows], as_printed=True)
    assert H.tolist()[0] == [None] * 5
    with pytest.raises(sh.InvalidInput, match="hook tabloid"):
        sh.merge(sh.stand_split(S), H)


def test_enumeration_is_lazy():
    first, second = islice(sh.standard_tableaux("staircase:70"), 2)
    assert first.is_standard and second.is_standard and first != second
    assert len(set(sh.standard_tableaux([4, 3, 3, 1], shifted=False))) == 1188


def test_a_batch_begins_with_the_single_sample():
    batch = sh.sample_array([5, 4, 2, 1], 50, seed=4)
    assert (
        batch.shape == (50, 12) and (batch[0] == sh.sample([5, 4, 2, 1], seed=4).to_numpy()).all()
    )
    source = np.random.default_rng(0)
    assert len({sh.sample([5, 4, 2, 1], seed=source) for _ in range(20)}) > 10


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: sh.merge(T, sh.split(T)[1]), r"not standard: cell \(1,1\) holds 11"),
        (lambda: sh.merge("1 2 4 / 3", "(1,1) (1,2) / (2,2)"), "has shape"),
        (lambda: sh.merge("1 3 4 / 2", sh.split("1 2 3 / 4")[1]), r"2 below it in cell \(2,2\)"),
        (lambda: sh.merge(T), "expected a tableau with a hook tabloid"),
        (lambda: sh.split(sh.split(T)), "expected a tabloid"),
        (lambda: sh.split(T, engine="slow"), "one of auto, fast, reference"),
        (lambda: sh.split([[1]], shifted=False, as_printed=True), "shifted shapes only"),
        (lambda: sh.split(sh.sample("staircase:70"), engine="reference"), "use the fast engine"),
        (lambda: sh.sample([2], method="guess"), "one of hook-walk"),
        (lambda: sh.sample([2], seed=-1), "the seed"),
        (lambda: sh.sample_array([2], 1.5), "the count"),
        (lambda: sh.sample_array([2], 10**10), "in batches"),
        (lambda: T.format("pdf"), "one of text"),
    ],
)
def test_bad_arguments_are_value_errors(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()
