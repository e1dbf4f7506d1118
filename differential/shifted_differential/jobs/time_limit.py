"""A limit on the time of a block, against code that never ends.

When the time is up, the block is interrupted with OutOfTime, and again every half second. A block
that catches the exception and then ends is out of time all the same. Python cannot interrupt one
long operation of compiled code, nor a sleep outside the main thread.
"""

import ctypes
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial
from types import FrameType
from typing import Any

SECONDS_BETWEEN_INTERRUPTS = 0.5


class OutOfTime(BaseException):
    """Not an Exception, so that `except Exception` in the code under test lets it pass."""

    when_discarded: Callable[[], None] | None = None

    def __del__(self) -> None:
        if self.when_discarded:
            self.when_discarded()


class TimeLimit:
    """A context manager for one use. A timer of the caller goes on afterwards."""

    def __init__(self, seconds: float, timer: str, alarm: str, clock: Callable[[], float]) -> None:
        self._seconds, self._timer, self._alarm, self._clock = seconds, timer, alarm, clock
        self._interrupts = 0
        self._has_ended = False
        self._clean_up = ExitStack()

    def __enter__(self) -> None:
        self._start, self._block = self._clock(), sys._getframe(1)
        self._tracer = sys.gettrace()
        if hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread():
            self._watch_by_signal()
        else:
            self._watch_from_another_thread()

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._has_ended = True
        self._clean_up.close()
        if self._interrupts > 1:
            sys.settrace(self._tracer)
        if self._interrupts and (kind is None or issubclass(kind, Exception)):
            raise self._error()

    def _error(self) -> OutOfTime:
        return OutOfTime(f"still running after {self._seconds:g} s")

    def _watch_by_signal(self) -> None:
        which, number = getattr(signal, self._timer), getattr(signal, self._alarm)
        handler = signal.signal(number, self._interrupt)
        delay, interval = signal.setitimer(which, self._seconds, SECONDS_BETWEEN_INTERRUPTS)

        @self._clean_up.callback
        def restore() -> None:
            signal.setitimer(which, 0)
            signal.signal(number, handler)
            if delay:
                signal.setitimer(which, max(delay - (self._clock() - self._start), 0.001), interval)

    def _interrupt(self, _: int, frame: FrameType | None) -> None:
        self._interrupts += 1
        # An exception in our own entry or exit would leave the timer running.
        if self._has_ended or (frame and frame.f_globals is globals()):
            return
        if self._interrupts == 1:
            raise self._error()
        self._stop_at_the_next_line()
        raise self._insistent_error()

    def _insistent_error(self) -> OutOfTime:
        error = self._error()
        error.when_discarded = self._stop_at_the_next_line
        return error

    def _stop_at_the_next_line(self) -> None:
        """A loop around a bare `except` would catch every interrupt.

        So a trace function raises once more inside the handler, which its `try` does not cover.
        Python then removes the trace function. If an outer handler discards that exception too,
        we come back here.
        """
        inside: list[FrameType] = []
        frame: FrameType | None = sys._getframe(1)
        while frame and frame is not self._block:
            inside.append(frame)
            frame = frame.f_back
        if self._has_ended or frame is None:
            return
        for each in inside:
            if each.f_globals is not globals():
                each.f_trace = self._trace
        sys.settrace(lambda *_: None)

    def _trace(self, frame: FrameType, event: str, argument: object) -> Any:
        if event == "line" and not self._has_ended:
            raise self._insistent_error()
        return self._trace

    def _watch_from_another_thread(self) -> None:
        thread, ended = threading.get_ident(), threading.Event()

        def watch() -> None:
            while not ended.wait(min(self._seconds, SECONDS_BETWEEN_INTERRUPTS)):
                if self._clock() - self._start >= self._seconds and not self._has_ended:
                    self._interrupts += 1
                    raise_in(ctypes.c_ulong(thread), ctypes.py_object(OutOfTime))

        raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
        threading.Thread(target=watch, daemon=True).start()
        self._clean_up.callback(ended.set)


wall_clock_limit = partial(TimeLimit, timer="ITIMER_REAL", alarm="SIGALRM", clock=time.monotonic)
cpu_limit = partial(TimeLimit, timer="ITIMER_PROF", alarm="SIGPROF", clock=time.process_time)
"""Counts only this process's own time, so a busy machine changes nothing."""
