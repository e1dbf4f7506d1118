"""A limit on the time of a block, against code that never ends."""

import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial


class OutOfTime(BaseException):
    """Not an Exception, so that the code under test cannot swallow it."""


@contextmanager
def time_limit(
    seconds: float, timer: str, alarm: str, clock: Callable[[], float]
) -> Iterator[None]:
    """Raises OutOfTime, in the main thread only. A timer of the caller goes on afterwards."""

    def interrupt(*_: object) -> None:
        raise OutOfTime(f"still running after {seconds:g} s")

    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return
    which, number = getattr(signal, timer), getattr(signal, alarm)
    start, handler = clock(), signal.signal(number, interrupt)
    delay, interval = signal.setitimer(which, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(which, 0)
        signal.signal(number, handler)
        if delay:
            signal.setitimer(which, max(delay - (clock() - start), 0.001), interval)


wall_clock_limit = partial(time_limit, timer="ITIMER_REAL", alarm="SIGALRM", clock=time.monotonic)
cpu_limit = partial(time_limit, timer="ITIMER_PROF", alarm="SIGPROF", clock=time.process_time)
"""Counts only this process's own time, so a busy machine changes nothing."""
