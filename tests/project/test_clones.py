"""What is run in a clone checks that clone, whichever copy of the project is installed."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from command import BIN, ENVIRONMENT, ROOT, run

MARK = "the bug that is planted in this clone"
BUG = f"""

def exchanged(*_):
    raise RuntimeError("{MARK}")


Tabloid.exchanged = exchanged
"""
SAVING_TIME = {
    "PIP_COMPILE": "0",
    "PYTEST_ADDOPTS": "--exitfirst",
    "PYTEST_XDIST_AUTO_NUM_WORKERS": "1",
}


@pytest.fixture
def clone(tmp_path):
    """The files of this clone as they are now. The sound code stays on PYTHONPATH, as a decoy."""
    folder = tmp_path / "a clone"
    skipped = shutil.ignore_patterns(".*", "__pycache__", "build", "dist", "venv")
    shutil.copytree(ROOT, folder, ignore=skipped)
    return folder


def plant(clone):
    with (clone / "spec/shifted_spec/tabloids.py").open("a") as file:
        file.write(BUG)


def in_folder(folder, *words, **variables):
    """As from a user's shell, outside pytest and make."""
    outside = {k: v for k, v in ENVIRONMENT.items() if not k.startswith(("PYTEST_", "MAKE"))}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    return subprocess.run(words, cwd=folder, env=outside | variables, text=True, **pipes)


@pytest.mark.thorough
def test_the_commands_of_the_readme_find_a_bug_in_a_fresh_clone(clone):
    block = re.search(r"```sh\n(.*?)```", (ROOT / "README.md").read_text("utf-8"), re.S)[1]
    commands = block.splitlines()
    assert [line.split()[:2] for line in commands[:2]] == [["make", "audit"], ["make", "test"]]
    plant(clone)
    for line in commands:
        result = in_folder(clone, "sh", "-c", line, **SAVING_TIME)
        assert result.returncode and MARK in result.stdout, f"{line}\n{result.stdout[-3000:]}"
        assert (clone / ".venv/bin/pytest").exists() != line.startswith("make audit")


@pytest.mark.slow
def test_pytest_and_the_commands_that_it_starts_run_the_clone(clone):
    plant(clone)
    (clone / "tests/test_mine.py").write_text(
        "from command import run\n"
        "from shifted_spec.tabloids import Tabloid\n"
        "def test_here(): assert Tabloid.exchanged.__qualname__ == 'exchanged'\n"
        f"def test_command(): assert {MARK!r} in run('compare', 'example-1').stderr\n"
    )
    assert MARK not in run("compare", "example-1").stderr
    result = in_folder(clone, sys.executable, "-m", "pytest", "tests/test_mine.py")
    assert "2 passed" in result.stdout, result.stdout


@pytest.mark.slow
@pytest.mark.parametrize("from_inside", [True, False])
def test_crosshair_checks_the_clone_or_says_why_it_cannot(clone, from_inside):
    harnesses = clone / "reference/shifted_reference/harnesses/pointers.py"
    words = [BIN / "crosshair", "check", harnesses, "--report_all"]
    if from_inside:
        assert "Confirmed" in in_folder(clone, *words).stdout, "an equal copy will do"
    plant(clone)
    # Only the lowest layer is the decoy's, as after a plain `pip install`.
    path = os.pathsep.join([str(clone / "reference"), str(ROOT / "spec")])
    result = in_folder(clone if from_inside else clone.parent, *words, PYTHONPATH=path)
    assert result.returncode == 2 and "would not check the clone" in result.stdout


def test_make_says_which_python_it_needs(tmp_path):
    for name in ("Makefile", "pyproject.toml"):
        shutil.copy(ROOT / name, tmp_path)
    result = in_folder(tmp_path, "make", "audit", "PYTHON=no-such-python")
    assert result.returncode and "needs Python 3.11 or later" in result.stdout
