"""The cache of compiled kernels may save time, and must do nothing else."""

import os
import shutil
import subprocess
import sys

import pytest

from command import ENVIRONMENT, ROOT

KERNEL = "from shifted_fast.kernels.helper import helper\ndef kernel():\n    return helper()\n"
HELPER = "VALUE = 1\ndef helper():\n    return VALUE + 10\n"
LOAD = "from shifted_fast.kernels.example import kernel\n"
RUN = """
from shifted_fast.compiler import compiled
print(compiled(kernel)(), sum(compiled(kernel).stats.cache_hits.values()))
"""


@pytest.fixture
def copy(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "fast/shifted_fast", tmp_path / "shifted_fast", ignore=ignore)
    (tmp_path / "shifted_fast/kernels/example.py").write_text(KERNEL)
    (tmp_path / "shifted_fast/kernels/helper.py").write_text(HELPER)
    return tmp_path


def python(folder, script, **variables):
    environment = {name: value for name, value in ENVIRONMENT.items() if "NUMBA" not in name}
    result = subprocess.run(
        [sys.executable, "-B", "-c", script],
        cwd=folder,
        env=environment | variables,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    return result.stdout.split()


@pytest.mark.parametrize(("old", "new", "value"), [("10", "20", "21"), ("= 1", "= 2", "12")])
def test_a_helper_that_changes_after_import_leaves_no_stale_code(copy, old, new, value):
    edit = f"open('shifted_fast/kernels/helper.py', 'w').write({HELPER.replace(old, new)!r})"
    assert python(copy, LOAD + edit + RUN) == ["11", "0"]
    assert python(copy, LOAD + RUN) == [value, "0"]


def test_the_cache_is_used_and_a_damaged_one_is_replaced(copy):
    assert python(copy, LOAD + RUN) == ["11", "0"]
    for file in copy.rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:40])
    assert python(copy, LOAD + RUN) == ["11", "0"]
    assert python(copy, LOAD + RUN) == ["11", "1"]


def no_cache_folder(copy):
    # A file in the place of each folder stops root too.
    (copy / "shifted_fast/kernels/__pycache__").touch()
    return {"HOME": os.devnull, "XDG_CACHE_HOME": os.devnull}


def test_a_kernel_runs_without_a_cache_folder(copy):
    assert python(copy, LOAD + RUN, **no_cache_folder(copy)) == ["11", "0"]


@pytest.mark.slow
def test_a_sample_is_drawn_without_a_cache_folder(copy):
    script = "from shifted_hooks._cli import app; app(['sample', 'staircase:100'])"
    assert len(python(copy, script, **no_cache_folder(copy))) == 5050
