import os
import subprocess
import sys

import pytest

from command import ENVIRONMENT
from shifted_hooks._cli.estimates import Estimate

pty = pytest.importorskip("pty")

# Holds Python's lock, as GMP does, until the test has seen the status line.
STUCK = """
import ctypes
from shifted_hooks._cli.ticker import ticking
with ticking("stuck: working"):
    ctypes.PyDLL(None).getchar()
    print("the result")
"""


def test_a_terminal_hears_from_a_command_that_holds_the_lock():
    screen, terminal = pty.openpty()
    streams = {"stdin": subprocess.PIPE, "stdout": terminal, "stderr": terminal}
    with subprocess.Popen([sys.executable, "-c", STUCK], env=ENVIRONMENT, **streams) as process:
        os.close(terminal)
        assert os.read(screen, 1000).startswith(b"\rstuck: working (0:0")
        process.stdin.close()
        rest = b""
        while not rest.endswith(b"\n"):
            rest += os.read(screen, 1000)
    os.close(screen)
    # The line is wiped before the result is written.
    assert rest.endswith(b" " * len("stuck: working (0:01)") + b"\rthe result\r\n")


def estimates(done_at, total=1000):
    estimate = Estimate()
    return [estimate.seconds_left(k / 2, done_at(k / 2), total) for k in range(21)]


def test_an_estimate_waits_for_a_steady_pace():
    steady = estimates(lambda seconds: int(20 * seconds))
    assert steady[:6] == [None] * 6 and steady[-1] == pytest.approx(40)
    assert set(estimates(lambda seconds: int(seconds**3))) == {None}
    assert set(estimates(lambda seconds: int(2 * seconds))) == {None}


def test_the_time_for_compiling_is_not_taken_for_the_pace():
    assert estimates(lambda seconds: max(0, int(100 * (seconds - 5))))[-1] == pytest.approx(5)
