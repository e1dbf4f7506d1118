"""What a user waits for when no compiled code is on disk yet."""

import os
import subprocess
import sys
import tempfile

import shifted_hooks as sh
from benchmarks.timing import Timed, at_most, best_of, timed

AFTER_A_SAMPLE = """
import time, shifted_hooks as sh
sh.sample("staircase:1414")
start = time.process_time()
sh.split("3 1 / 2")
print(time.process_time() - start)
"""


def python(*words: str, stdin: str = "") -> str:
    """Each run has an empty cache of its own."""
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"NUMBA_CACHE_DIR": folder}
        command = [sys.executable, *words]
        return subprocess.check_output(command, input=stdin, env=environment, text=True)


def first_split(rows: int) -> Timed:
    text = str(sh.random_tabloid(f"staircase:{rows}", seed=1))
    return timed(lambda: python("-m", "shifted_hooks", "split", stdin=text))


def empty_cache() -> None:
    tiny, middle = best_of(5, first_split(2), first_split(60))
    at_most("a first `split` of 1,830 cells", "of 3 cells", middle, tiny, 3)
    after = float(python("-c", AFTER_A_SAMPLE))
    at_most("`split` of 3 cells after a large `sample`", "a first one", after, tiny, 1)
    large = first_split(450)()
    at_most("a first `split` of 101,475 cells, which compiles", "of 3 cells", large, tiny, None)
