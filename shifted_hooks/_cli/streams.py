"""Output and progress, as every command does them."""

import io
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, TextIO

from shifted_fast.running import Progress
from shifted_hooks._cli import ticker
from shifted_hooks._cli.estimates import Estimate
from shifted_spec.errors import InvalidInput

SECONDS_BETWEEN_LINES = 10

# Unfinished output files, for a process that must leave without unwinding.
DRAFTS: set[Path] = set()


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def is_file(name: str) -> bool:
    """False, and no error, for a text that is too long to be a name."""
    return os.path.isfile(name)  # noqa: PTH113


@contextmanager
def replacing(path: Path) -> Iterator[IO[bytes]]:
    """The file changes only if the block succeeds, and then all at once."""
    if path.exists() and not path.is_file():
        with path.open("wb") as device:
            yield device
        return
    target = path.resolve()
    if not target.parent.is_dir():
        raise InvalidInput(f"{path}: there is no folder {path.parent}")
    draft = target.with_name(f".{target.name}.{os.getpid()}.part")
    DRAFTS.add(draft)
    try:
        with draft.open("wb") as stream:
            yield stream
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
        DRAFTS.discard(draft)


@contextmanager
def writing(path: Path | None = None) -> Iterator[TextIO]:
    """To a file, or to standard output. If its reader has left, that is no error."""
    if path is not None and str(path) != "-":
        with replacing(path) as stream, io.TextIOWrapper(stream, "utf-8", newline="\n") as text:
            yield text
        return
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    try:
        yield sys.stdout
        sys.stdout.flush()
    except BrokenPipeError:
        # Python flushes once more on leaving.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def emit(text: str, path: Path | None = None) -> None:
    with writing(path) as stream:
        print(text, file=stream)


@contextmanager
def progress_of(what: str) -> Iterator[Progress]:
    """Silent for quick work; then in the status line on a terminal, and now and then elsewhere."""
    start = last_shown = time.monotonic()
    estimate, before = Estimate(), ticker.show(f"{what}: working")

    def report(done: int, total: int) -> None:
        nonlocal last_shown
        left = estimate.seconds_left(now := time.monotonic(), done, total)
        if now - start < ticker.QUIET_SECONDS or done == estimate.first:
            return
        line = f"{what}: {done * 100 // max(total, 1)}%"
        line += "" if left is None else f", about {ticker.clock(left)} left"
        if sys.stderr.isatty():
            ticker.show(line)
        elif last_shown == start or now - last_shown >= SECONDS_BETWEEN_LINES:
            say(line)
            last_shown = now

    try:
        yield report
    finally:
        ticker.show(before)
