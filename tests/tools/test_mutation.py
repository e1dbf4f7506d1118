"""The tool behind `make mutants`, which must tell a killed mutant from a survivor."""

import subprocess
import sys
from functools import partial
from importlib.util import find_spec

import pytest

from command import ROOT, WITH_SUPPORT
from single_runs import SingleRun

pytestmark = pytest.mark.skipif(not find_spec("mutmut"), reason="needs mutmut")


def halvings(n):
    steps = 0
    while n > 1:
        n //= 2
        steps += 1
    if steps > 100:
        return 0
    return steps


def test_each_kind_of_failure_is_told_apart_and_the_function_is_put_back():
    # Importing mutmut is slow, so only the worker that runs this test does it.
    from mutation.killing import MutantKiller
    from mutation.mutants import mutants_of

    runs = [SingleRun("halvings", n, partial(halvings, n), steps) for n, steps in [(2, 1), (8, 3)]]
    killer = MutantKiller([(run, None) for run in runs], [halvings])
    mutants = {mutant.change: mutant for mutant in mutants_of(halvings)}
    for change, cause in [
        ("break after: steps += 1", "wrong result"),
        ("without: n //= 2", "endless loop"),
        ("steps = None", "exception"),
    ]:
        assert killer.first_failure(mutants[change]).cause == cause
    assert killer.first_failure(mutants["never: if steps > 100:"]) is None
    assert killer.first_failure(mutants["return 1"]) is None
    assert halvings(8) == 3


@pytest.mark.slow
def test_the_command_counts_the_listed_survivors_of_a_function():
    words = [sys.executable, "-m", "mutation", "merge_3.undo_transfer", "pointers.RTRANS"]
    result = subprocess.run(words, cwd=ROOT, env=WITH_SUPPORT, capture_output=True, text=True)
    assert result.returncode == 0 and "and 0 not" in result.stdout, result.stdout + result.stderr
