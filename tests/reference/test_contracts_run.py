"""The contracts accept right results, and take their rarer roads as they should."""

from types import SimpleNamespace

import icontract
import pytest

import shifted_reference as reference
from shifted_proofs.fixed_shapes.icontract_internals import switch_on
from shifted_reference import contracts, cross_checks
from shifted_reference.conditions import are_about_to_drop
from shifted_reference.contracts import Violation, cross_check, ensure, require, unchecked
from shifted_reference.harnesses.frames import HARD
from shifted_reference.lookahead import contacts_after_split_2
from shifted_spec.domains import AFTER_2, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.invariants import is_ready_for_split_3
from shifted_spec.sets import sets_corrected
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import Tabloid


def pair_of(rows, *pointers):
    T = Tabloid.from_rows(rows)
    return T, with_row(T.shape, 1, pointers or [None] * len(rows[0]))


@pytest.mark.parametrize("rows", HARD, ids=str)
def test_the_routines_of_section_6_keep_their_contracts(rows):
    start = pair_of(rows)
    first = reference.VARIANT_SPLIT_1(*start, 1)
    assert reference.POST_SPLIT_1(*reference.SPLIT_1(*start, 1), 1) == first
    second = reference.VARIANT_SPLIT_2(*first, 1)
    assert cross_checks.comes_from_split_2(*second, 1)


def test_the_sorts_keep_their_contracts():
    ordinary = Tabloid.from_rows([[5, 2], [6, 1], [3, 4]], shifted=False)
    assert is_standard(reference.STAND_SPLIT(Tabloid.from_rows(HARD[0])))
    assert is_standard(reference.SPLIT_AS_PRINTED(Tabloid.from_rows([[3, 2], [1]]))[0])
    assert is_standard(reference.STAND_SPLIT(ordinary))
    assert is_standard(reference.NPS_STAND_SPLIT(ordinary))


def test_split_3_also_sorts_a_pair_that_no_earlier_stage_gives():
    cases = [case for frame in AFTER_2.frames_of(Shape((3, 2, 1))) for case in frame.cases()]
    ready = [(case.T, case.H) for case in cases if is_ready_for_split_3(case.T, case.H, 1)]
    with unchecked():
        strays = [pair for pair in ready if not cross_checks.comes_from_split_2(*pair, 1)]
    assert 0 < len(strays) < len(ready)
    for pair in strays[::5]:
        assert is_standard(reference.SPLIT_3(*pair, 1, sets_corrected(*pair, 1))[0])


def test_a_chain_that_was_not_taken_is_noticed():
    T, H = pair_of([[1, 2, 3], [6, 4], [5]], (2, 2), (1, 2), (3, 3))
    (chain,) = [c for c in reference.POST_SPLIT_2.after if "whole_chain" in c.condition.__name__]
    assert not chain.condition(T, H, 1, 1, 2, None, (T, H))
    assert not are_about_to_drop(T, [6]) and are_about_to_drop(T, [5])


def test_a_pair_that_cannot_be_taken_back_has_no_contacts():
    with pytest.raises(ImpossibleState, match="off the diagonal"):
        contacts_after_split_2(*pair_of([[1, 2, 3], [4, 6], [5]], (1, 1), (1, 2), (2, 3)), 1)


@require(lambda x: x >= 0)
@ensure(lambda x, result: result == 2 * x)
def double(x):
    return 2 * x + (x == 3)


@cross_check(lambda x, result: double(x) == 2 * x and 1 // x >= 0)
@ensure(lambda x, result: result == x)
def same(x):
    return x


@cross_check(lambda x, result: same(x) == result + 1)
def checked_by_a_partner(x):
    return x


def test_a_wrong_call_is_left_to_python_or_blamed_on_the_caller():
    with pytest.raises(TypeError):
        double(y=1)
    with pytest.raises(Violation, match="the call breaks the precondition") as raised:
        double(-1)
    assert raised.value.routine is None


def test_a_cross_check_blames_the_routine_at_fault():
    assert same(1) == 1
    for x, culprit in [(3, "double"), (0, "same")]:
        with pytest.raises(Violation) as raised:
            same(x)
        assert raised.value.routine == culprit
    with pytest.raises(Violation, match="unless the fault is in what that runs: same"):
        checked_by_a_partner(1)


def test_a_violation_without_a_culprit_leaves_the_blame_where_it_was():
    def refuse():
        raise Violation("no routine")

    with pytest.raises(Violation) as raised:
        cross_check(lambda: refuse())(lambda: None)()
    assert raised.value.routine == "<lambda>"


@pytest.mark.parametrize("forks", [False, True])
def test_under_a_tracer_a_failure_raises_or_leaves_the_path_unexplored(monkeypatch, forks):
    """CrossHair itself is run in test_stock_crosshair.py; here a stand-in decides the fork."""
    from crosshair import statespace
    from crosshair.util import UnexploredPath

    space = SimpleNamespace(smt_fork=lambda probability_true: forks)
    monkeypatch.setattr(contracts, "is_traced", lambda: True)
    monkeypatch.setattr(statespace, "optional_context_statespace", lambda: space)
    assert double(2) == 4
    with pytest.raises(UnexploredPath if forks else Violation):
        double(3)


def test_a_users_own_icontract_condition_on_a_routine_is_checked():
    def is_large(result):
        return result > 100

    # An earlier test in this process may have loaded CrossHair, which switches icontract off.
    switch_on()
    with pytest.raises(icontract.ViolationError, match="is_large"):
        icontract.ensure(is_large)(double)(2)
