"""A mistake in a user's claim, or a change in a library, never becomes a confirmation or a hang."""

import subprocess
import sys
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from fractions import Fraction

import icontract
import numpy as np
import pytest

import shifted_hooks as sh
from command import ENVIRONMENT
from shifted_hooks.testing import _asking, audit, prove, search
from shifted_proofs.fixed_shapes import exploring, icontract_internals
from shifted_reference import JT, MERGE, SPLIT, STAND_SPLIT
from shifted_spec import crosshair_internals, symbolic

WAYS = {
    "prove": lambda claim, **options: prove(claim, (2, 1), **options),
    "search": lambda claim, **options: search(claim, 3, **options),
    "audit": lambda claim, **options: audit(
        lambda s: claim(s.T), "MERGE 1", depth=3, samples=0, **options
    ),
}
each_way = pytest.mark.parametrize("way", WAYS.values(), ids=WAYS)


@each_way
@pytest.mark.parametrize("answer", [-3, 2, 0.5, float("nan"), NotImplemented, np.int64(7), 1j])
def test_what_is_no_truth_value_is_refused(way, answer):
    with pytest.raises(sh.InvalidInput, match="True or False"):
        way(lambda t: answer)


@pytest.mark.parametrize("kind", [bool, int, np.bool_, np.int8, Fraction])
def test_truth_values_and_0_and_1_count(kind):
    assert search(lambda t: kind(1), 2) and search(lambda t: kind(0), 2).status == "refuted"


@each_way
def test_counting_from_0_gets_a_warning_and_keeps_its_value(way):
    with pytest.warns(UserWarning, match=r"cell \(0, 0\).*count from 1") as caught:
        found = way(lambda t: t[0, 0] <= t[0, 1])
    assert found and "count from 1" in found.detail
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.parametrize(
    "reading",
    [
        lambda t: t[1, 0],
        lambda t: t[-1, -1],
        lambda t: t.row(0),
        lambda t: STAND_SPLIT(t)[0, 1],
        lambda t: SPLIT(t)[0][0, 1],
        lambda t: SPLIT(t)[1][0, 1],
        lambda t: MERGE(*SPLIT(t))[0, 1],
    ],
)
def test_so_does_any_other_reading_below_1(reading):
    with pytest.warns(UserWarning, match="count from 1"):
        search(lambda t: reading(t) != 0, 2)


def test_a_witness_warns_at_once_and_a_filter_refutes_nothing():
    with pytest.warns(UserWarning, match="count from 1"):
        search(lambda t: False).witness[0, 1]
    with warnings.catch_warnings(action="error"), pytest.raises(UserWarning):
        search(lambda t: t[0, 0] > t[1, 1], 2)


@pytest.mark.filterwarnings("error")
def test_the_routines_and_the_far_border_get_no_warning():
    assert search(lambda t: MERGE(*SPLIT(t)) == t and JT(t, t[1, 1])[1, 1] < t[9, 1], 3)


def spins():
    while True:
        pass


def sleeps():
    time.sleep(1000)


def catches_and_returns():
    with suppress(BaseException):
        spins()
    return True


def catches_and_raises():
    try:
        spins()
    except BaseException as error:
        raise ValueError from error


def catches_for_ever():
    while True:
        try:
            while True:
                try:  # noqa: SIM105
                    sleeps()
                except BaseException:
                    pass
        except BaseException:
            continue


def stuck_on_one_order(hang):
    return lambda t: hang() if t.shape == (2, 1) and t[2, 2] < t[1, 1] < t[1, 2] else True


@pytest.mark.parametrize(
    ("way", "hang"),
    [
        ("prove", catches_for_ever),
        ("search", catches_and_raises),
        *(
            pytest.param(way, hang, marks=pytest.mark.slow)
            for way in WAYS
            for hang in (spins, sleeps, catches_and_returns, catches_for_ever)
        ),
    ],
)
def test_a_claim_that_never_returns_is_stopped_and_its_input_named(way, hang, monkeypatch):
    # The one input gets this long, whenever a busy machine comes to it.
    monkeypatch.setattr(_asking, "time", type("Stopped", (), {"monotonic": lambda: 0}))
    tracer, found = sys.gettrace(), WAYS[way](stuck_on_one_order(hang), timeout=Fraction(1))
    assert found.status == "inconclusive" and "2 3" in str(found)
    assert getattr(found.witness, "T", found.witness) == sh.Tabloid("2 3 / 1")
    assert sys.gettrace() is tracer and prove(lambda t: t[1, 1] != t[1, 2], (2, 1))


def test_there_is_a_limit_by_default_and_outside_the_main_thread(monkeypatch):
    monkeypatch.setattr(_asking, "SECONDS_FOR_ONE_INPUT", 0.3)
    with ThreadPoolExecutor() as pool:
        found = pool.submit(search, lambda t: spins()).result()
    assert (found.status, found.witness) == ("inconclusive", sh.Tabloid("1"))


@each_way
def test_the_limit_is_on_all_inputs_together(way):
    found = way(lambda t: time.sleep(0.05) or t.is_standard or True, timeout=0.06)
    assert found.status == "inconclusive" and "0.06 s ran out" in found.detail


def test_a_refutation_outlasts_the_limit():
    failures = iter([False])
    found = search(lambda t: next(failures, None) is None and sleeps(), timeout=0.3)
    assert found.status == "refuted" and "time ran out" in found.scope


def test_a_claim_that_swallows_crosshairs_own_exception_is_not_confirmed(monkeypatch):
    class Undecidable:
        def __bool__(self):
            raise crosshair_internals.unexplored_path()

    def claim(t):
        with suppress(BaseException):
            return t[1, 1] < t[1, 2]
        return True

    assert exploring.crosshair_passes_its_test()
    monkeypatch.setattr(symbolic.Order, "condition", lambda *_: Undecidable())
    assert "cut short" in prove(claim, (2,)).detail


AFTER_HYPOTHESIS = """
import icontract
from hypothesis import given, settings, strategies

@settings(backend="crosshair", database=None, deadline=None, max_examples=2)
@given(strategies.booleans())
def earlier(b): pass
earlier()

from shifted_hooks.testing import search

@icontract.require(lambda t: t.is_standard)
def claim(t): return True
assert search(claim, 2).status == "refuted"
"""


@pytest.mark.slow
def test_a_contract_counts_after_hypothesis_has_loaded_crosshair(tmp_path):
    (tmp_path / "mine.py").write_text(AFTER_HYPOTHESIS)
    subprocess.run([sys.executable, tmp_path / "mine.py"], env=ENVIRONMENT, check=True)


@pytest.mark.parametrize("check", ["preconditions", "postconditions", "invariant"])
def test_each_kind_of_contract_is_switched_on_again(check, monkeypatch):
    crosshair_internals.load()
    claims = {
        "preconditions": icontract.require(lambda: False, error=KeyError())(lambda t: True),
        "postconditions": icontract.ensure(lambda: False, error=KeyError())(lambda t: True),
        "invariant": icontract.invariant(lambda: False, error=KeyError())(type("Mine", (), {})),
    }

    def claim(t):
        return bool(claims[check]() if check == "invariant" else claims[check](t))

    for way in WAYS.values():
        setattr(icontract._checkers, f"_assert_{check}", lambda *_, **__: None)
        with suppress(KeyError):  # `audit` lets an exception through.
            assert way(claim).status == "refuted"


def test_an_icontract_that_stays_off_is_no_verdict(monkeypatch):
    monkeypatch.setattr(icontract_internals, "calls_that_break_a_contract", lambda: [int])
    with pytest.raises(RuntimeError, match="does not notice a broken contract"):
        search(lambda t: True)


@pytest.mark.parametrize(
    ("where", "name", "changed"),
    [
        (crosshair_internals, "doubts_about", lambda *_: None),
        (symbolic.Order, "decide", lambda *_: True),
    ],
    ids=["it confirms everything", "it takes one branch only"],
)
def test_a_changed_crosshair_confirms_nothing(where, name, changed, monkeypatch, request):
    exploring.crosshair_passes_its_test.cache_clear()
    request.addfinalizer(exploring.crosshair_passes_its_test.cache_clear)
    monkeypatch.setattr(where, name, changed)
    found = prove(lambda t: t[1, 1] < t[1, 2], (2,))
    assert found.status == "inconclusive" and "known claim" in found.detail
