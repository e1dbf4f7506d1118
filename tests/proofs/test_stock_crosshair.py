"""CrossHair's own command, as a user runs it."""

import re
import subprocess

import pytest

from command import BIN, ENVIRONMENT, ROOT, WITH_SUPPORT

# Each harness asks next to nothing, so only the contract of SHIFT can object.
HARNESSES = '''
import icontract

from shifted_reference import SHIFT, pointers
from shifted_spec.tabloids import HookTabloid

if {is_buggy}:
    pointers.shifted_pointer = lambda pointer, i: (i, pointer[1] - 1)


def shift(q):
    return SHIFT(HookTabloid.from_rows([[None, (1, q), (1, 3)], [None, None]]), 1, 1, 2)


def with_a_docstring(q: int) -> object:
    """
    pre: 2 <= q <= 3
    post: True
    """
    return shift(q)


def in_its_precondition(q: int) -> None:
    """
    pre: q == 0 or (2 <= q <= 3 and shift(q))
    post: True
    """


def catching(q: int) -> object:
    """
    pre: 2 <= q <= 3
    post: True
    """
    try:
        return shift(q)
    except Exception:
        return None


@icontract.require(lambda q: 2 <= q <= 3)
@icontract.ensure(lambda result: True)
def with_decorators(q: int) -> object:
    return shift(q)


def with_asserts(q: int) -> object:
    assert 2 <= q <= 3
    return shift(q)
'''


def verdicts(folder, is_buggy, *options):
    (folder / "mine.py").write_text(HARNESSES.format(is_buggy=is_buggy))
    # What cannot be confirmed would go on until the time is up, so the paths are counted too.
    limits = ["--per_condition_timeout", "60", "--max_uninteresting_iterations", "5"]
    words = [BIN / "crosshair", "check", "mine.py", "--report_all", *limits]
    result = subprocess.run(
        [*words, *options], cwd=folder, env=ENVIRONMENT, capture_output=True, text=True
    )
    return sorted(re.findall(r"(?:info|error): (Confirmed|Not confirmed|\w+: \w+)", result.stdout))


def test_a_harness_that_calls_a_buggy_routine_is_never_confirmed(tmp_path):
    assert verdicts(tmp_path, True) == ["Not confirmed"] * 2 + ["Violation: SHIFT"] * 2


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "unsure"), [("PEP316", 2), ("icontract", 0), ("asserts", 0)])
def test_nor_under_any_one_kind_of_analysis(tmp_path, kind, unsure):
    found = verdicts(tmp_path, True, "--analysis_kind", kind)
    assert found == ["Not confirmed"] * unsure + ["Violation: SHIFT"]


@pytest.mark.slow
def test_without_the_bug_they_are_confirmed(tmp_path):
    found = verdicts(tmp_path, False, "--analysis_kind", "PEP316,icontract,asserts")
    assert found == ["Confirmed"] * 5


UNDECIDED = 'def f(x: int) -> int:\n    """post: str(hash(_)) != str(None)"""\n    return x\n'


@pytest.mark.slow
@pytest.mark.parametrize("passes", [True, False])
def test_make_crosshair_passes_the_manual_s_harness_and_fails_on_not_confirmed(tmp_path, passes):
    manual = (ROOT / "docs" / "proofs.md").read_text("utf-8")
    source = tmp_path / "mine.py"
    source.write_text(re.search(r"```python\n(.*?)```", manual, re.S)[1] if passes else UNDECIDED)
    words = ["make", "crosshair", f"HARNESSES={source}", f"BIN={BIN}", "INSTALLED="]
    result = subprocess.run(words, cwd=ROOT, capture_output=True, text=True)
    assert (result.returncode == 0, "Not confirmed" in result.stdout) == (passes, not passes)


ENGINES = "shifted_proofs.fixed_shapes.two_engines"
BUGGY_KERNEL = f"""
from planting import bug_for, planted
from {ENGINES} import fast

(block := planted(bug_for("diffbehavior"))).__enter__()
"""


def differences(fast, folder):
    words = [BIN / "crosshair", "diffbehavior", f"{ENGINES}.reference", fast]
    words += ["--per_condition_timeout", "60"]
    return subprocess.run(
        words, cwd=folder, env=WITH_SUPPORT, capture_output=True, text=True
    ).stdout


@pytest.mark.slow
def test_diffbehavior_tells_the_engines_apart_only_with_a_bug(tmp_path):
    assert "All paths exhausted" in differences(f"{ENGINES}.fast", tmp_path)
    (tmp_path / "buggy.py").write_text(BUGGY_KERNEL)
    assert "Given: (a=3," in differences("buggy.fast", tmp_path)
