"""A status line on the terminal, for whenever a command has been silent for a second.

Another process draws it, since GMP and the compiler can hold Python's lock for a minute.
"""

import ctypes
import io
import mmap
import os
import signal
import sys
import threading
import time
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

QUIET_SECONDS, SECONDS_IN_A_TICK = 1, 0.25
# Set for the programs that a command starts, so that only one of them ticks.
IS_TICKING = "SHIFTED_HOOKS_TICKING"


class Status(ctypes.Structure):
    _fields_ = (
        ("text", ctypes.c_char * 120),
        ("quiet_since", ctypes.c_double),
        ("width_shown", ctypes.c_int),
        ("is_waiting", ctypes.c_bool),
        ("is_in_a_line", ctypes.c_bool),
        ("is_over", ctypes.c_bool),
    )


STATUS = Status.from_buffer(mmap.mmap(-1, ctypes.sizeof(Status)))


def show(text: str) -> str:
    """Gives the text that it replaces."""
    before: bytes = STATUS.text
    STATUS.text = text.encode("ascii", "replace")[:119]
    return before.decode()


def clock(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return (
        f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes > 59 else f"{minutes}:{rest:02}"
    )


def draw(line: str) -> None:
    """The cursor stays in view, and at the start of the line."""
    padded, STATUS.width_shown = line.ljust(STATUS.width_shown), len(line)
    if padded:
        os.write(2, f"\r{padded}\r".encode())


def is_in_the_background() -> bool:
    with suppress(OSError, AttributeError):
        return os.tcgetpgrp(2) != os.getpgrp()
    return False


def tick(parent: int) -> None:
    start = time.monotonic()
    while not STATUS.is_over and parent in (os.getpid(), os.getppid()):
        now, width = time.monotonic(), os.get_terminal_size(2).columns or 80
        is_held = is_in_the_background() or STATUS.is_waiting or STATUS.is_in_a_line
        if not is_held and now - STATUS.quiet_since >= QUIET_SECONDS:
            draw(f"{STATUS.text.decode()} ({clock(now - start)})"[: width - 1])
        time.sleep(SECONDS_IN_A_TICK)


class Watched(io.FileIO):
    """A standard stream, which holds the status line back while it is in use."""

    @contextmanager
    def in_use(self) -> Iterator[None]:
        STATUS.is_waiting = True
        try:
            if self.isatty():
                draw("")
            yield
        finally:
            if self.isatty():
                STATUS.quiet_since = time.monotonic()
            STATUS.is_waiting = False

    def readinto(self, buffer: Any, /) -> int | None:
        with self.in_use():
            return super().readinto(buffer)

    def write(self, data: Any, /) -> int:
        with self.in_use():
            written = super().write(data)
            if written and self.isatty():
                STATUS.is_in_a_line = data[written - 1] != ord("\n")
            return written


def watch_the_streams() -> None:
    for name in ("stdin", "stdout", "stderr"):
        if (old := getattr(sys, name)) is not None:
            raw = Watched(old.fileno(), "r" if name == "stdin" else "w", closefd=False)
            buffer = io.BufferedReader(raw) if name == "stdin" else io.BufferedWriter(raw)
            new = io.TextIOWrapper(buffer, old.encoding, old.errors, line_buffering=old.isatty())
            setattr(sys, name, new)


def start_a_process() -> int:
    parent = os.getpid()
    with warnings.catch_warnings():
        # The child takes no lock that one of NumPy's threads could hold.
        warnings.simplefilter("ignore", DeprecationWarning)
        if child := os.fork():
            return child
    try:
        signal.set_wakeup_fd(-1)
        os.closerange(0, 2)
        tick(parent)
    finally:
        os._exit(0)


@contextmanager
def ticking(text: str) -> Iterator[None]:
    show(text)
    if not (sys.stderr and sys.stderr.isatty()) or IS_TICKING in os.environ:
        yield
        return
    os.environ[IS_TICKING] = "yes"
    STATUS.quiet_since, child = time.monotonic(), 0
    watch_the_streams()
    if hasattr(os, "fork"):
        with suppress(OSError):
            child = start_a_process()
    if not child:
        threading.Thread(target=tick, args=[os.getpid()], daemon=True).start()
    try:
        yield
    finally:
        STATUS.is_over = True
        with suppress(OSError):
            if child:
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
            draw("")
