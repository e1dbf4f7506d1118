"""The cache of compiled kernels may save time, and must do nothing else."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from command import ENVIRONMENT, ROOT
from shifted_fast import compiler

KERNEL = "from shifted_fast.kernels.helper import helper\ndef kernel():\n    return helper()\n"
HELPER = """from shifted_fast.kernels.hints import choose
VALUE = 1
def helper():
    return choose(VALUE > 0, VALUE + 10, 0)
"""
LOAD = "from shifted_fast.kernels.example import kernel\n"
RUN = """
from shifted_fast.compiler import compiled
print(compiled(kernel)(), sum(compiled(kernel).dispatcher.stats.cache_hits.values()))
"""
NO_CACHE = "each process compiles anew"


@pytest.fixture
def copy(tmp_path):
    ignore = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "fast/shifted_fast", tmp_path / "shifted_fast", ignore=ignore)
    (tmp_path / "shifted_fast/kernels/example.py").write_text(KERNEL)
    (tmp_path / "shifted_fast/kernels/helper.py").write_text(HELPER)
    return tmp_path


def python(folder, script, warns="", **variables):
    environment = {name: value for name, value in ENVIRONMENT.items() if "NUMBA" not in name}
    result = subprocess.run(
        [sys.executable, "-B", "-c", script],
        cwd=folder,
        env=environment | variables,
        capture_output=True,
        text=True,
    )
    assert result.returncode == 0, result.stderr
    assert warns in result.stderr if warns else not result.stderr
    return result.stdout.split()


@pytest.mark.parametrize(
    ("old", "new", "value"),
    [("10", "20", "21"), pytest.param("= 1", "= 2", "12", marks=pytest.mark.slow)],
)
def test_a_helper_that_changes_after_import_leaves_no_stale_code(copy, old, new, value):
    edit = f"open('shifted_fast/kernels/helper.py', 'w').write({HELPER.replace(old, new)!r})"
    assert python(copy, LOAD + edit + RUN) == ["11", "0"]
    assert python(copy, LOAD + RUN) == [value, "0"]


def test_the_cache_is_used_and_a_damaged_one_is_replaced(copy):
    assert python(copy, LOAD + RUN) == ["11", "0"]
    for file in copy.rglob("*.nb?"):
        file.write_bytes(file.read_bytes()[:40])
    assert python(copy, LOAD + RUN, warns="could not read") == ["11", "0"]
    assert python(copy, LOAD + RUN) == ["11", "1"]


TWO_AT_ONCE = """
import os
from shifted_fast.compiler import compiled
if child := os.fork():
    compiled(kernel)()
    os.waitpid(child, 0)
"""


def test_of_two_processes_one_compiles_and_the_other_waits_for_its_code(copy):
    assert sorted(python(copy, LOAD + TWO_AT_ONCE + RUN)) == ["0", "1", "11", "11"]


def test_a_process_does_not_wait_for_ever_for_another(tmp_path, monkeypatch):
    monkeypatch.setattr(compiler, "SECONDS_TO_WAIT_FOR_ANOTHER", 0.1)
    start = time.monotonic()
    with compiler.taking_turns(tmp_path / "lock"), compiler.taking_turns(tmp_path / "lock"):
        assert time.monotonic() - start >= 0.1


def no_cache_folder(copy):
    # A file in the place of each folder stops root too.
    (copy / "shifted_fast/kernels/__pycache__").touch()
    return {"HOME": os.devnull, "XDG_CACHE_HOME": os.devnull}


@pytest.mark.slow
def test_a_kernel_runs_without_a_cache_folder(copy):
    assert python(copy, LOAD + RUN, NO_CACHE, **no_cache_folder(copy)) == ["11", "0"]


@pytest.mark.slow
def test_a_sample_is_drawn_without_a_cache_folder(copy):
    script = "from shifted_hooks._cli import app; app(['sample', 'staircase:300'])"
    assert len(python(copy, script, NO_CACHE, **no_cache_folder(copy))) == 45150


CHANGES_IN_NUMBA = {
    "the cache class is gone": ("del numba.core.caching.FunctionCache", NO_CACHE),
    "the cache is kept elsewhere": (
        "null = numba.core.caching.NullCache()\n"
        "numba.core.dispatcher.Dispatcher._cache = property(lambda _: null, lambda *_: None)",
        NO_CACHE,
    ),
    "saving fails": ("numba.core.caching.Cache.save_overload = None", NO_CACHE),
    "hints cannot be registered": ("del numba.extending.lower_builtin", "cannot give its hints"),
    "the code of a hint fails": (
        "from shifted_fast import numba_internals; numba_internals.select = lambda *_: 1 / 0",
        "cannot give its hints",
    ),
    "helpers cannot be translated": (
        "from shifted_fast import numba_internals; numba_internals.register_helper = None",
        "cannot take its short cut",
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize(("change", "warns"), CHANGES_IN_NUMBA.values(), ids=CHANGES_IN_NUMBA)
def test_a_change_in_numba_costs_only_time_and_is_told(copy, change, warns):
    # Numba imports much of itself late, and must still find its own names.
    script = f"import numba; numba.njit(lambda: 0)()\n{change}\n{LOAD}{RUN}"
    assert python(copy, script, warns) == ["11", "0"]


IF_CACHED = """
from shifted_fast import compiler
found = compiler.compiled(kernel)
print(found.if_cached(), len(found.dispatcher.signatures))
"""


def test_a_small_job_takes_compiled_code_only_if_it_is_there(copy):
    assert python(copy, LOAD + IF_CACHED + RUN) == ["11", "0", "11", "0"]
    assert python(copy, LOAD + IF_CACHED) == ["11", "1"]


def test_a_kernel_is_compiled_once_it_has_run_long_enough_uncompiled(copy):
    impatient = "compiler.SECONDS_OF_A_SHORT_CALL = compiler.SECONDS_WORTH_COMPILING = -1"
    assert python(copy, LOAD + IF_CACHED + impatient + IF_CACHED) == ["11", "0", "11", "1"]


@pytest.mark.slow
def test_a_small_split_compiles_nothing_after_a_large_sample(copy):
    script = """
import shifted_hooks as shk
from shifted_fast.compiler import compiled
from shifted_fast.kernels import sampling, split
shk.sample_array([5, 3], 10**5, seed=1)
shk.split("3 1 / 2")
for kernel in sampling.walk_table, split.split_cells:
    print(len(compiled(kernel).dispatcher.signatures))
"""
    assert python(copy, script) == ["1", "0"]
