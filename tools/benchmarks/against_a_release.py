"""The commands of the README, in this clone and in an earlier commit: `make bench-release`.

Both get a new copy of their files, so both must compile their kernels, as they do for a new user.
Each command runs once on each side, since that alone takes minutes.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.timing import at_most, best_of, cpu_time, heading, timed

ROOT = Path(__file__).parents[2]
LAYERS = ["", "spec", "reference", "fast", "differential", "proofs", "audit", "tools"]
COMMAND = [sys.executable, "-m", "shifted_hooks"]
PYTEST = [sys.executable, "-m", "pytest", "-q"]


def copy_of(commit: str | None, folder: Path) -> Path:
    """Without a commit, of the files as they are now."""
    if commit is None:
        return shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__"))
    folder.mkdir()
    archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
    subprocess.run(["tar", "-x"], input=archive, cwd=folder, check=True)
    return folder


def start(clone: Path, words: list[str]) -> subprocess.Popen[str]:
    variables = os.environ | {"PYTHONPATH": os.pathsep.join(str(clone / x) for x in LAYERS)}
    variables.pop("PYTHONDONTWRITEBYTECODE", None)
    return subprocess.Popen(
        words, cwd=clone, env=variables, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )


def run(clone: Path, words: list[str]) -> tuple[float, float]:
    """The CPU time, and the time by the clock."""
    cpu, clock = cpu_time(), time.perf_counter()
    printed, _ = (command := start(clone, words)).communicate()
    if command.returncode:
        sys.exit(f"{' '.join(words[2:])} failed in the copy `{clone.name}`:\n{printed[-3000:]}")
    return cpu_time() - cpu, time.perf_counter() - clock


def until_the_findings(clone: Path) -> float:
    clock = time.perf_counter()
    with start(clone, [*COMMAND, "audit"]) as audit:
        assert audit.stdout and any("has now begun" in line for line in audit.stdout)
        seconds = time.perf_counter() - clock
        audit.terminate()
    return seconds


def side_by_side(work: str, words: list[str], commit: str, ours: Path, theirs: Path) -> None:
    (their_cpu, their_clock), (cpu, clock) = run(theirs, words), run(ours, words)
    at_most(f"{work}, CPU time", commit, cpu, their_cpu, 0.5)
    at_most(f"{work}, by the clock", commit, clock, their_clock, 0.5)


def main(commit: str) -> None:
    heading()
    with tempfile.TemporaryDirectory() as name:
        pair = copy_of(None, Path(name, "ours")), copy_of(commit, Path(name, commit))
        count = timed(lambda: run(pair[0], [*COMMAND, "count", "3,1"]), clock=time.perf_counter)
        times = best_of(5, lambda: until_the_findings(pair[0]), count)
        at_most("`audit`, until its findings", "`count 3,1`", times[0], times[1], 10)
        side_by_side("`audit`", [*COMMAND, "audit"], commit, *pair)
        side_by_side("`make test`", [*PYTEST, "-n", "auto", "--dist", "worksteal"], commit, *pair)
        # The README runs this after `make test`, which has left the compiled kernels on disk.
        side_by_side("`pytest -m differential`", [*PYTEST, "-m", "differential"], commit, *pair)


if __name__ == "__main__":
    main(sys.argv[1])
