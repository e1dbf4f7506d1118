"""Someone's program as a child process, which may do anything but outlast the check."""

import io
import json
import os
import selectors
import shlex
import subprocess
import time
import uuid
from collections.abc import Sequence
from contextlib import suppress
from typing import IO, Any, Self, cast

import psutil

from shifted_differential.conformance.records import Record
from shifted_spec.errors import InvalidInput

TIMES_AS_LONG_TO_START = 3
BYTES_IN_A_LINE = 2**20
LAST_BYTES, LAST_LINES = 4000, 12
MARK = "SHIFTED_HOOKS_SUBJECT"
SHELL_WORDS = {"|", "||", "&&", ";", "<", ">", ">>", "2>", "2>&1"}


class Lost(Exception):
    """The subject can be asked nothing more."""


def words_of(command: str) -> list[str]:
    try:
        words = shlex.split(command)
    except ValueError as error:
        raise InvalidInput(f"the command cannot be split into words: {error}") from None
    if operator := next((word for word in words if word in SHELL_WORDS), None):
        raise InvalidInput(f"{operator} needs a shell, and none is used; write sh -c '...'")
    return words


class Program:
    def __init__(
        self, words: Sequence[str], timeout: float, longest: int = BYTES_IN_A_LINE
    ) -> None:
        if not words:
            raise InvalidInput("the command is empty")
        self.timeout, self._limit = timeout, timeout * TIMES_AS_LONG_TO_START
        self._mark, self._last_bytes = uuid.uuid4().hex, b""
        self._unread, self._unsent, self._longest = bytearray(), b"", longest
        try:
            self._process = subprocess.Popen(
                words,
                bufsize=0,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env={**os.environ, "PYTHONUNBUFFERED": "1", MARK: self._mark},
                start_new_session=True,
            )
        except OSError as error:
            raise InvalidInput(f"{words[0]} cannot be started: {error.strerror}") from None
        pipes = self._process.stdin, self._process.stdout, self._process.stderr
        self._in, self._out, self._errors = cast(tuple[IO[bytes], ...], pipes)
        os.set_blocking(self._in.fileno(), False)
        self._selector = selectors.DefaultSelector()
        for pipe in self._out, self._errors:
            self._selector.register(pipe, selectors.EVENT_READ)

    @property
    def last_words(self) -> str:
        """The end of its standard error."""
        lines = self._last_bytes.decode(errors="replace").strip().splitlines()
        return "\n".join(lines[-LAST_LINES:])

    def _is_open(self, pipe: IO[bytes]) -> bool:
        return pipe in self._selector.get_map()

    def _exchange(self, seconds: float) -> bool:
        """Moves what bytes it can, and says whether there were any."""
        if self._unsent:
            with suppress(BlockingIOError, BrokenPipeError):
                self._unsent = self._unsent[os.write(self._in.fileno(), self._unsent) :]
        ready = self._selector.select(min(seconds, 0.001 if self._unsent else 0.2))
        for key, _ in ready:
            if not (block := os.read(key.fd, 2**16)):
                self._selector.unregister(key.fileobj)
            elif key.fileobj is self._errors:
                self._last_bytes = (self._last_bytes + block)[-LAST_BYTES:]
            elif len(self._unread) <= self._longest:
                self._unread += block
        return bool(ready)

    def line(self) -> bytes:
        """The next line of its output; none at the end."""
        deadline = time.monotonic() + self._limit
        while not (end := self._unread.find(b"\n", 0, self._longest + 1) + 1):
            if len(self._unread) > self._longest:
                raise Lost(f"it wrote a line of over {self._longest:,} bytes")
            if (left := deadline - time.monotonic()) <= 0:
                raise Lost(
                    f"no whole line came within {self._limit:g} s: it hangs, or it does not end "
                    "each answer with a newline and flush it"
                )
            # A child of its own can keep the pipe open after it has ended.
            has_ended = self._process.poll() is not None
            if not self._is_open(self._out) or (not self._exchange(left) and has_ended):
                end = len(self._unread)
                break
        line, self._limit = bytes(self._unread[:end]), self.timeout
        del self._unread[:end]
        return line

    def block(self) -> bytes:
        """A line, and all that has come with it."""
        block, self._unread = self.line() + self._unread, bytearray()
        return block

    def status(self) -> int | None:
        """After a moment in which to end, and to say its last words."""
        self._in.close()
        self._unsent, deadline = b"", time.monotonic() + 1
        while time.monotonic() < deadline:
            has_ended = self._process.poll() is not None
            if not self._exchange(0.02) and has_ended:
                break
        return self._process.poll()

    def ending(self) -> str:
        if (status := self.status()) is None:
            return "it closed its output"
        return f"it died of signal {-status}" if status < 0 else f"it ended with status {status}"

    def answer(self) -> Record:
        deadline = time.monotonic() + self._limit
        while (line := self.line()).isspace():
            if time.monotonic() > deadline:
                raise Lost(f"it wrote only blank lines for {self.timeout:g} s")
        if not line:
            raise Lost(f"{self.ending()} before it answered")
        with suppress(ValueError, RecursionError):
            if isinstance(record := json.loads(line), dict):
                return record
        raise Lost(f"it wrote a line that is no JSON object: {line.strip()[:200]!r}")

    def ask(self, record: Record) -> Record:
        self._unsent += f"{json.dumps(record)}\n".encode()
        return self.answer()

    def _family(self) -> list[psutil.Process]:
        """Its session, and whatever has left that but inherited its environment."""
        found, born = [], psutil.Process().create_time()
        for each in psutil.process_iter():
            with suppress(psutil.Error, OSError):
                if each.create_time() < born or each.status() == psutil.STATUS_ZOMBIE:
                    continue
                in_session = os.getsid(each.pid) == self._process.pid
                if in_session or each.environ().get(MARK) == self._mark:
                    found.append(each)
        return found

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, *_: object) -> None:
        try:
            if kind is None:
                self.status()
        finally:
            deadline = time.monotonic() + 1
            while time.monotonic() < deadline and (family := self._family()):
                for each in family:
                    with suppress(psutil.Error):
                        each.kill()
            self._process.kill()
            self._selector.close()
            self._process.__exit__(None, None, None)


class Output(io.RawIOBase):
    """All that a program writes, as a file. It must end well."""

    def __init__(self, program: Program) -> None:
        self._program, self._block = program, io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if size := self._block.readinto(buffer):
            return size
        self._block = io.BytesIO(self._program.block())
        if not (size := self._block.readinto(buffer)) and self._program.status():
            raise Lost(self._program.ending())
        return size
