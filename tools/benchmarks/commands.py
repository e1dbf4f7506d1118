"""`split FILE` and `merge FILE` as whole processes, against the same call in Python."""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

import shifted_hooks as sh
from benchmarks.timing import at_most, best_of, line, timed

COMMAND = Path(sys.executable).with_name("shifted-hooks")
MAX_RATIO, MAX_MEGABYTES = 2.5, 350

# A child inherits the peak memory of its parent, so a small process starts the command.
PEAK_OF_A_COMMAND = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


def peak_megabytes(words: list[str | Path]) -> float:
    peak = float(subprocess.check_output([sys.executable, "-c", PEAK_OF_A_COMMAND, *words]))
    return peak * (1 if sys.platform == "darwin" else 1024) / 1e6


def against_the_call(
    function: Callable[..., sh.Tabloid | sh.Pair], given: sh.Tabloid | sh.Pair, style: str
) -> None:
    """The command starts Python, reads, checks and writes. The call does none of that."""
    wanted, name = function(given).format(style), function.__name__
    with tempfile.TemporaryDirectory() as folder:
        source, result = Path(folder, "given"), Path(folder, "result")
        source.write_text(given.format(style) + "\n")
        words: list[str | Path] = [COMMAND, name, source, "--format", style, "--output", result]
        peak = peak_megabytes(words)
        assert result.read_text() == wanted + "\n"
        command = timed(lambda: subprocess.run(words, check=True))
        times = best_of(3, command, timed(lambda: function(given)))
    work = f"`{name} FILE`, {'JSON' if style == 'json' else style}"
    at_most(work, "the call", *times, MAX_RATIO)
    met = "met" if peak <= MAX_MEGABYTES else "**missed**"
    line(f"{work}, peak memory", "", "", f"{peak:.0f} MB", f"≤ {MAX_MEGABYTES} MB, {met}")


def commands() -> None:
    tabloid = sh.random_tabloid("staircase:1414", seed=1)
    pair = sh.split(tabloid)
    for style in ("text", "json"):
        against_the_call(sh.split, tabloid, style)
        against_the_call(sh.merge, pair, style)
