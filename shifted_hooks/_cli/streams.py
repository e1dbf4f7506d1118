"""Input, output and progress, as every command does them."""

import io
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from pathlib import Path
from typing import IO, TextIO

from shifted_fast.running import Progress
from shifted_hooks._reading.decoding import MAX_BYTES, check_length
from shifted_spec.errors import InvalidInput

QUIET_SECONDS, SECONDS_BETWEEN_LINES = 1, 10
LONG_ROW = 50_000

# Unfinished output files, for a process that must leave without unwinding.
DRAFTS: set[Path] = set()


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def warn_of_long_rows(parts: tuple[int, ...]) -> None:
    if parts and (longest := max(parts[0], len(parts))) > LONG_ROW:
        say(f"A line of {longest:,} cells is slow: sliding takes time quadratic in its length.")


def is_file(name: str) -> bool:
    """False, and no error, for a text that is too long to be a name."""
    return os.path.isfile(name)  # noqa: PTH113


def input_bytes(file: str | None) -> bytes:
    if file in (None, "-"):
        if sys.stdin.isatty():
            say("Paste a tableau, and then press Ctrl-D.")
        return sys.stdin.buffer.read(MAX_BYTES + 1)
    path = Path(str(file))
    check_length(path.stat().st_size)
    with path.open("rb") as stream:
        return stream.read(MAX_BYTES + 1)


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
    """Silent for quick work; then a bar on a terminal, and now and then a line elsewhere."""
    start = last_shown = time.monotonic()
    first: int | None = None
    with ExitStack() as stack:
        show = None

        def report(done: int, total: int) -> None:
            nonlocal first, last_shown, show
            now, first = time.monotonic(), done if first is None else first
            if now - start < QUIET_SECONDS or done == first:
                return
            left = timedelta(seconds=round((now - start) * (total - done) / (done - first)))
            line = f"{what}: {done / total:.0%}, about {left} left"
            if sys.stderr.isatty():
                show = show or stack.enter_context(bar())
                show(line, done, total)
            elif last_shown == start or now - last_shown >= SECONDS_BETWEEN_LINES:
                say(line)
                last_shown = now

        yield report


@contextmanager
def bar() -> Iterator[Callable[[str, int, int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn
    from rich.progress import Progress as Bars

    console = Console(stderr=True)
    with Bars(
        BarColumn(), "{task.description}", console=console, transient=True, redirect_stdout=False
    ) as bars:
        # Left visible, so that even a killed run does not hide it for good.
        console.show_cursor()
        task = bars.add_task("")
        yield lambda line, done, total: bars.update(
            task, description=line, completed=done, total=total
        )
