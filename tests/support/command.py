"""Runs the command as a user would. conftest.py sees to it that it imports this clone."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from forking import Forker

ROOT = Path(__file__).parents[2]
BIN = Path(sys.executable).parent
SPARE_BIN = ROOT / "tests" / "support" / "bin"
COMMAND = str((BIN if (BIN / "shifted-hooks").exists() else SPARE_BIN) / "shifted-hooks")
ENVIRONMENT = {
    **{name: value for name, value in os.environ.items() if name != "SHIFTED_HOOKS_CONTRACTS"},
    "PATH": os.pathsep.join([str(BIN), str(SPARE_BIN), os.environ["PATH"]]),
}
# For a process that imports the tests' own modules.
FOLDERS = [str(ROOT / "tests" / "support"), str(ROOT / "tools"), os.environ.get("PYTHONPATH")]
WITH_SUPPORT = ENVIRONMENT | {"PYTHONPATH": os.pathsep.join(filter(None, FOLDERS))}
OPTIONS = {"env": ENVIRONMENT, "encoding": "utf-8"}


forker = cache(lambda: Forker(ENVIRONMENT))


def run(*arguments, stdin=""):
    """By a fork. Where it matters how Python starts, use `shell` or `start`."""
    return forker().run([COMMAND, *map(str, arguments)], stdin, timeout=600)


def output(*arguments, stdin=""):
    result = run(*arguments, stdin=stdin)
    assert result.returncode == 0, result.stderr
    return result.stdout


def shell(line, cwd=None):
    return subprocess.run(["sh", "-c", line], cwd=cwd, capture_output=True, timeout=600, **OPTIONS)


def start(*arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen([COMMAND, *map(str, arguments)], **pipes, **OPTIONS)
