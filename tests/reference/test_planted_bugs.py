"""At least one small bug in each routine of the reference, and what catches it."""

import re
import subprocess
import sys
from contextlib import suppress
from functools import cache
from itertools import islice, starmap

import pytest

import shifted_reference as reference
from command import ROOT, WITH_SUPPORT
from jobs import audit_objects, elsewhere
from planting import bugs_for, planted
from shifted_reference.contracts import Violation, unchecked
from shifted_reference.harnesses.frames import HARD
from shifted_spec.domains import UNSPLIT, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

T = Tabloid.from_rows([[3, 2], [1]])
SQUARE = Tabloid.from_rows([[4, 3], [2, 1]], shifted=False)

# Arguments on which the contracts of a routine must object to its bugs.
ARGUMENTS = {
    "JT": (T, 2),
    "CRJT": (T, 1, 1),
    "STAND_SPLIT_AS_PRINTED": (T,),
    "HOOK_SPLIT": (T, with_row(T.shape, 1, [None, None]), 1),
    "SPLIT_AS_PRINTED": (T,),
    "NPS_STAND_SPLIT": (SQUARE,),
}


def test_every_routine_has_a_bug():
    for bugs in (bugs_for("audit") + bugs_for("contract"), bugs_for("harness")):
        assert {bug.name for bug in bugs} >= set(reference.__all__)


@pytest.mark.slow
def test_the_audit_catches_each_bug():
    tasks = [(bug, statement) for bug in bugs_for("audit") for statement in bug.checks["audit"]]
    caught = elsewhere(audit_objects, tasks)
    assert [str(bug) for (bug, _), seen in zip(tasks, caught, strict=True) if not seen] == []


@pytest.mark.parametrize("bug", bugs_for("contract"), ids=str)
def test_a_contract_catches_the_bug(bug):
    routine, arguments = getattr(reference, bug.name), ARGUMENTS[bug.name]
    routine(*arguments)
    with planted(bug), pytest.raises(Violation):
        routine(*arguments)


@cache
def round_trips():
    small = [case.T for case in next(UNSPLIT.frames_of(Shape((3, 2, 1)))).cases()]
    with unchecked():
        return [(T, reference.SPLIT(T)) for T in [*map(Tabloid.from_rows, HARD), *small]]


def goes_wrong(T, pair):
    """The first call that gives a wrong answer or breaks down without contracts, if any."""
    for routine, arguments, wanted in [(reference.SPLIT, [T], pair), (reference.MERGE, pair, T)]:
        with unchecked(), suppress(ImpossibleState):
            if routine(*arguments) == wanted:
                continue
        return routine, arguments
    return None


@pytest.mark.parametrize("bug", bugs_for("violation_names"), ids=str)
def test_a_wrong_answer_is_a_violation_that_names_the_routine(bug):
    cases, culprit = round_trips(), bug.checks["violation_names"]
    with planted(bug):
        calls = list(islice(filter(None, starmap(goes_wrong, cases)), 3))
        assert calls
        for routine, arguments in calls:
            with pytest.raises(Violation) as raised:
                routine(*arguments)
            assert re.search(rf"\b{culprit}\b", str(raised.value).partition("\n")[0])


@pytest.mark.slow
def test_the_stock_crosshair_finds_a_bug_in_each_routine():
    script = ROOT / "tests" / "support" / "stock_crosshair.py"
    missed = subprocess.check_output([sys.executable, script], env=WITH_SUPPORT, text=True)
    assert missed == ""
