"""Prints the tables of docs/performance.md. Name some parts to run only those."""

import ctypes
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

os.environ["SHIFTED_HOOKS_CONTRACTS"] = "off"

import gmpy2
import numpy as np

import shifted_hooks as sh
import shifted_reference as reference
from benchmarks.commands import commands
from benchmarks.empty_cache import empty_cache
from benchmarks.lopsided import footprint, thin
from benchmarks.timing import Timed, at_most, best_of, bytes_a_cell, faster, heading, timed
from shifted_differential.inputs.generators import random_filling
from shifted_differential.verification.run import job_of, verify
from shifted_fast import counting
from shifted_spec.domains import UNSPLIT
from shifted_spec.enumeration import staircase
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import Tabloid, is_hook_tabloid

HERE = Path(__file__).parent
COMMAND = Path(sys.executable).with_name("shifted-hooks")


@cache
def c_library() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as folder:
        library = f"{folder}/baseline.so"
        subprocess.run(
            ["cc", "-O3", "-shared", "-fPIC", HERE / "baseline.c", "-o", library], check=True
        )
        return ctypes.CDLL(library)


def c_loop(T: sh.Tabloid) -> Timed:
    """Only the loop is timed, not the filling of its array.

    An ordinary shape is sorted column by column. C gets it mirrored, as the kernels do.
    """
    rows, wanted = len(T.shape), sh.stand_split(T).to_numpy()
    cells = np.triu_indices(rows) if T.shifted else np.divmod(np.arange(rows**2), rows)[::-1]

    def seconds() -> float:
        square = np.full((rows + 1, rows + 1), 2**31 - 1, np.int32)
        square[cells] = T.to_numpy()
        arguments = ctypes.c_void_p(square.ctypes.data), *map(ctypes.c_int64, (rows, T.shifted))
        sort = c_library().sort_rows
        taken = timed(lambda: sort(*arguments))()
        assert np.array_equal(square[cells], wanted)
        return taken

    return seconds


def against_c(name: str, T: sh.Tabloid) -> None:
    pair = sh.split(T)
    c, sort, split, merge, walk = best_of(
        3,
        c_loop(T),
        timed(lambda: sh.stand_split(T)),
        timed(lambda: sh.split(T)),
        timed(lambda: sh.merge(pair)),
        timed(lambda: sh.sample(T.shape, shifted=T.shifted, seed=1)),
    )
    at_most(f"`stand_split`, {name}", "C", sort, c, 0.6)
    at_most(f"`split`, {name}", "C", split, c, 0.9)
    at_most(f"`merge`, {name}", "C", merge, c, 1.5)
    at_most(f"`sample`, {name}", "C", walk, c, 0.2)


def bijection() -> None:
    against_c("staircase", sh.random_tabloid("staircase:1414", seed=1))
    against_c("square", sh.random_tabloid([1000] * 1000, shifted=False, seed=1))


def memory() -> None:
    """In a process of its own, whose peak includes Python, NumPy and Numba."""
    code = (
        "import resource, time, shifted_hooks as sh; start = time.perf_counter();"
        "sh.sample('staircase:4472');"
        "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
    )
    seconds, peak = map(float, subprocess.check_output([sys.executable, "-c", code]).split())
    per_cell = peak * (1 if sys.platform == "darwin" else 1024) / staircase(4472).n
    bytes_a_cell("`sample`, 10⁷ cells", f"{seconds:.3g} s", per_cell)


def batch() -> None:
    shape, entries = Shape((5, 4, 2, 1)), range(1, 13)

    def by_reference() -> None:
        for _ in range(3000):
            reference.STAND_SPLIT(Tabloid(shape, tuple(random.sample(entries, 12))))

    ours = timed(lambda: sh.sample_array(shape.parts, 10**6, seed=1), per=10**6)
    times = best_of(7, ours, timed(by_reference, per=3000))
    faster("10⁶ samples of (5,4,2,1), each", "reference", *times, 500)


def verification() -> None:
    shape = Shape((5, 4, 3, 1))
    (frame,) = UNSPLIT.frames_of(shape)
    cases = [random_filling(random.Random(k), frame) for k in range(500)]

    def by_reference() -> None:
        for case in cases:
            S, H = reference.SPLIT_ROW(case.T, case.H, 1)
            plain = case.T
            for j in reversed(shape.columns(1)):
                plain = reference.JT(plain, plain[1, j])
            assert plain == S and is_standard(S) and is_hook_tabloid(H)
            assert reference.MERGE_ROW(S, H, 1)[0] == case.T

    # Enough shards that the last one, which runs alone, counts for little.
    small, large = job_of([shape]), job_of([Shape((7, 4, 1)), Shape((7, 3, 2))])
    one_core = timed(lambda: verify(small, workers=1), per=small[shape])
    faster(
        "`verify` of (5,4,3,1), a case",
        "reference",
        *best_of(3, one_core, timed(by_reference, 500)),
        300,
    )
    runs = (timed(lambda k=k: verify(large, workers=k), clock=time.perf_counter) for k in (2, 1))
    two, one = best_of(2, *runs)
    faster("`verify`, two workers", "one worker", two, one, 1.7)


def count() -> None:
    ours = timed(lambda: counting.count(staircase(1414)).digits())
    times = best_of(3, ours, timed(lambda: gmpy2.fac(10**6).digits()))
    at_most("`count`, 10⁶ cells, all digits", "GMP's 10⁶!", *times, 3)


def start_up() -> None:
    def process(*words: object, stdin: bytes = b"") -> Timed:
        # An empty cache, so that any need of the compiler would show.
        environment = os.environ | {"NUMBA_CACHE_DIR": tempfile.gettempdir() + "/no-kernels"}
        return timed(
            lambda: subprocess.run(
                words, input=stdin, env=environment, capture_output=True, check=True
            )
        )

    commands = {
        "`--help`": process(COMMAND, "--help"),
        "`count 5,4,2,1`": process(COMMAND, "count", "5,4,2,1"),
        "`split`, 12 cells": process(COMMAND, "split", stdin=b"11 4 9 8 1 / 12 6 2 3 / 10 5 / 7"),
    }
    numpy, *times = best_of(9, process(sys.executable, "-c", "import numpy"), *commands.values())
    for name, seconds in zip(commands, times, strict=True):
        at_most(f"{name}, whole process", "`import numpy`", seconds, numpy, 4)


def sage() -> None:
    python = os.environ.get("SAGE_PYTHON", sys.executable)
    result = subprocess.run([python, HERE / "sage_times.py"], capture_output=True)
    if result.returncode:
        print("Sage was not timed: set SAGE_PYTHON to a Python that has it.", file=sys.stderr)
        return
    theirs = json.loads(result.stdout)
    square, small, counted = best_of(
        5,
        timed(lambda: sh.sample([100] * 100, shifted=False)),
        timed(lambda: sh.sample_array([5, 4, 2, 1], 10**5, shifted=False), per=10**5),
        timed(lambda: sh.count("staircase:8")),
    )
    faster("`sample`, ordinary 100 × 100", "Sage", square, theirs["square"], 100)
    faster("10⁵ samples of the ordinary (5,4,2,1), each", "Sage", small, theirs["small"], None)
    faster("`count staircase:8`", "Sage's poset", counted, theirs["count"], None)


PARTS = [
    memory,  # First, since a child process inherits the peak memory of this one.
    bijection,
    commands,
    empty_cache,
    thin,
    footprint,
    batch,
    verification,
    count,
    start_up,
    sage,
]

heading()
for part in PARTS:
    if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
        part()
