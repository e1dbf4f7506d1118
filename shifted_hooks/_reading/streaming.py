"""Many tableaux in one input, each given out as soon as it is whole.

The text is cut into pieces wherever an item could end. A blank line may also stand inside an item,
but a tabloid holds 1 only once: so of the pieces of one item, at most one is a tabloid by itself.
"""

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cached_property

from shifted_hooks._grid import Grid
from shifted_hooks._reading import read
from shifted_hooks._reading.decoding import Decoder, check_length
from shifted_spec.errors import InvalidInput

BLOCK = 2**20
# Reading a longer text on trial at every pause would take quadratic time.
LONGEST_TRIAL = 2**15

RECORD = re.compile(r"""[\s\ufeff]*+\{\s*+["']""")
ALL_ROWS = re.compile(r"[0-9)] ?/ ?[0-9(]|[\])}] ?[\]}]|\\[A-Za-z]*?(?:[Tt]ableau|young)")
CONTENT = re.compile(r"^[^#%\n]*?[\w\[]", re.MULTILINE)
ROW = re.compile(r"^[^\w#%\n]*+[0-9]", re.MULTILINE)


@dataclass
class Piece:
    text: str
    lines_before: int
    read: Callable[[str], list[Grid]]

    @cached_property
    def grids(self) -> list[Grid]:
        """Empty if it does not read."""
        try:
            return self.read(self.text)
        except InvalidInput:
            return []

    @property
    def has_tabloid(self) -> bool:
        return bool(self.grids) and not self.grids[0].has_pointers

    @property
    def is_pair(self) -> bool:
        return len(self.grids) == 2 or (self.has_tabloid and not self.grids[0].shape.n)

    def checked(self) -> list[Grid]:
        """An error counts lines from the start of the whole input."""
        return self.grids or self.read("\n" * self.lines_before + self.text)


def joined(pieces: list[Piece]) -> Piece:
    if len(pieces) == 1:
        return pieces[0]
    return Piece("".join(piece.text for piece in pieces), pieces[0].lines_before, pieces[0].read)


def lines_of(stream: io.BufferedIOBase) -> Iterator[str | None]:
    """Each line; and None wherever the writer has paused at the end of one."""
    block, is_typed = stream.read1(BLOCK), stream.isatty()
    decode, start, length = Decoder(block), [], 0
    while block:
        *lines, rest = decode(block, is_last=False).split("\n")
        for line in lines:
            yield "".join([*start, line, "\n"])
            start, length = [], 0
        start.append(rest)
        check_length(length := length + len(rest))
        # A terminal hands over what is pasted line by line.
        if not (length or is_typed) and len(block) < BLOCK:
            yield None
        block = stream.read1(BLOCK)
    yield "".join([*start, decode(b"", is_last=True)])


def first_item(held: list[Piece]) -> tuple[Piece, list[Piece]]:
    """The longest likely start that reads, or else the one to blame; and the rest."""
    if (whole := joined(held)).grids:
        return whole, []
    at = next((k for k, piece in enumerate(held) if piece.has_tabloid), None)
    if at is None:
        # Rows that are all a blank line apart, or items that are all bad.
        has_rows = len(held) > 1 and (
            len(ROW.findall(held[0].text)) > 1 or ALL_ROWS.search(held[0].text)
        )
        return (held[0], held[1:]) if has_rows else (whole, [])
    for end in range(min(len(held) - 1, at + 3), at, -1):
        if (start := joined(held[:end])).grids:
            return start, held[end:]
    return joined(held[:at]), held[at:]


class Gatherer:
    """Takes lines, and gives each item with whether the input is plainly a stream."""

    def __init__(self, read: Callable[[str], list[Grid]], pairs: bool) -> None:
        self.read, self.pairs = read, pairs
        self.held: list[Piece] = []
        self.lines: list[str] = []
        self.lines_before = self.depth = self.length = self.given = 0
        self.has_content = self.has_tabloid = False

    def take(self, line: str) -> Iterator[tuple[Piece, bool]]:
        is_record = self.depth == 0 and RECORD.match(line) and line.rstrip().endswith("}")
        self.lines.append(line)
        self.length += len(line)
        check_length(self.length)
        self.depth += sum(map(line.count, "[{")) - sum(map(line.count, "]}"))
        self.has_content = self.has_content or CONTENT.match(line) is not None
        if is_record and self.depth == 0:
            yield from self.close(self.open_piece())
            yield from self.give(is_stream=True, certain=len(self.held))
        elif self.has_content and self.depth <= 0 and could_end(line):
            yield from self.close(self.open_piece())

    def pause(self) -> Iterator[tuple[Piece, bool]]:
        is_short = self.length < LONGEST_TRIAL
        if self.has_content:
            # A pair needs no blank line to show where it ends.
            if not (is_short and (piece := self.open_piece()).has_tabloid):
                return
            if not (self.pairs and piece.is_pair):
                yield from self.give(is_stream=True, certain=self.has_tabloid)
                return
            yield from self.close(piece)
        if is_short or len(self.held) == 1:
            yield from self.give(is_stream=False, certain=0)

    def finish(self) -> Iterator[tuple[Piece, bool]]:
        if self.has_content or any(map(str.strip, self.lines)) or not self.held:
            yield from self.close(self.open_piece())
        yield from self.give(is_stream=False, certain=len(self.held))

    def open_piece(self) -> Piece:
        return Piece("".join(self.lines), self.lines_before, self.read)

    def close(self, piece: Piece) -> Iterator[tuple[Piece, bool]]:
        self.lines_before += len(self.lines)
        self.lines, self.depth, self.has_content = [], 0, False
        if self.has_tabloid and piece.has_tabloid:
            yield from self.give(is_stream=True, certain=1)
        self.held.append(piece)
        self.has_tabloid = self.has_tabloid or piece.has_tabloid

    def give(self, is_stream: bool, certain: int) -> Iterator[tuple[Piece, bool]]:
        """So many items for certain, and then those that do not need what is yet to come."""
        while self.held:
            item, rest = first_item(self.held)
            is_whole = item.is_pair if self.pairs else bool(item.grids)
            is_bad = self.given and not item.grids and ROW.search(item.text)
            if not (certain > 0 or is_whole or is_bad):
                break
            self.held, certain = rest, certain - 1
            if not self.given or CONTENT.search(item.text):
                self.given += 1
                yield item, is_stream or self.given > 1 or bool(rest)
        self.length = sum(len(piece.text) for piece in self.held) + sum(map(len, self.lines))
        self.has_tabloid = any(piece.has_tabloid for piece in self.held)


def could_end(line: str) -> bool:
    return line.rstrip() in ("", "]", "}") or ALL_ROWS.search(line) is not None


@contextmanager
def naming(name: str) -> Iterator[None]:
    try:
        yield
    except InvalidInput as error:
        raise type(error)(f"{name}: {error}" if name else str(error)) from None


def items(
    stream: io.BufferedIOBase, shifted: bool | None, pairs: bool = False
) -> Iterator[tuple[str, list[Grid]]]:
    """Each item after its name for messages, which is empty if it may be the only one."""

    def gathered() -> Iterator[tuple[Piece, bool]]:
        gatherer = Gatherer(lambda text: read(text, shifted), pairs)
        for line in lines_of(stream):
            yield from gatherer.pause() if line is None else gatherer.take(line)
        yield from gatherer.finish()

    for number, (item, is_stream) in enumerate(gathered(), 1):
        with naming(name := f"item {number}" * is_stream):
            grids = item.checked()
        yield name, grids
