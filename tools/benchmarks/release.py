"""This code against the first release, which is taken from the history of the repository."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import mean

from benchmarks.timing import Timed, at_most, best_of, timed

ROOT = Path(__file__).parents[2]
RELEASE = "46700aa"

# Some shards of each shape, evenly spread.
SHARDS = {
    "staircase:6": ("shifted 6,5,4,3,2,1", range(666, 10_600, 1333)),
    "(5,4,3,2,1)": ("shifted 5,4,3,2,1", range(4)),
    "the ordinary (4,4,3,2)": ("ordinary 4,4,3,2", range(2)),
}


def python_in(tree: Path, *words: object) -> subprocess.Popen[str]:
    path = os.pathsep.join(
        str(tree / layer) for layer in ["", "spec", "reference", "fast", "differential"]
    )
    return subprocess.Popen(
        [sys.executable, *map(str, words)],
        cwd=tree,
        # An installed program has its bytecode.
        env=os.environ | {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": ""},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def ask(process: subprocess.Popen[str], request: str) -> float:
    assert process.stdin and process.stdout
    print(request, file=process.stdin, flush=True)
    return float(process.stdout.readline())


def small_split(tree: Path) -> Timed:
    def work() -> None:
        process = python_in(tree, "-m", "shifted_hooks", "split")
        process.communicate("11 4 9 8 1 / 12 6 2 3 / 10 5 / 7")
        assert process.returncode == 0

    return timed(work)


def compare_with(tree: Path) -> None:
    script = ROOT / "benchmarks" / "shard_times.py"
    with python_in(ROOT, script) as ours, python_in(tree, script) as theirs:
        for process in ours, theirs:
            ask(process, "shifted 2,1 0")
        for name, (shape, numbers) in SHARDS.items():
            turns = [[ask(each, f"{shape} {k}") for each in (ours, theirs)] for k in numbers]
            at_most(
                f"`verify` of {name}, a case", RELEASE, *map(mean, zip(*turns, strict=True)), 0.5
            )
    times = best_of(11, small_split(ROOT), small_split(tree))
    at_most("`split`, 12 cells, whole process", RELEASE, *times, 1)


def release() -> None:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        print(f"{RELEASE} was not timed: this is no clone that has it.", file=sys.stderr)
        return
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        compare_with(Path(folder))
