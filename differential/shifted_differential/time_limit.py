"""A limit on the time of a block, against code that never ends."""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager


class OutOfTime(BaseException):
    """Not an Exception, so that the code under test cannot swallow it."""


@contextmanager
def wall_clock_limit(seconds: float) -> Iterator[None]:
    """Raises OutOfTime, in the main thread only. A timer of the caller goes on afterwards."""

    def interrupt(*_: object) -> None:
        raise OutOfTime

    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return
    start, handler = time.monotonic(), signal.signal(signal.SIGALRM, interrupt)
    delay, interval = signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        if delay:
            left = delay - (time.monotonic() - start)
            signal.setitimer(signal.ITIMER_REAL, max(left, 0.001), interval)
