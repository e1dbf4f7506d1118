"""Many tableaux in one input, each given out as soon as it is whole.

The text is cut into pieces wherever an item could end. A blank line may also stand inside an item,
but a tabloid holds 1 only once: so of the pieces of one item, at most one is a tabloid by itself.
"""

import io
import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from shifted_hooks._grid import Grid
from shifted_hooks._reading import read
from shifted_hooks._reading.decoding import Decoder, check_length
from shifted_hooks._reading.document import Wishes
from shifted_hooks._reading.pasting import PROMPT
from shifted_spec.errors import InvalidInput

BLOCK = 2**20
# Reading a longer text on trial at every pause would take quadratic time.
LONGEST_TRIAL = 2**15
LONGEST_REMEMBERED = 256

RECORD = re.compile(r"""[\s\ufeff]*+\{\s*+["']""")
ALL_ROWS = re.compile(r"[0-9)] ?/ ?[0-9(]|[\])}] ?[\]}]|\\[A-Za-z]*?(?:[Tt]ableau|young)")
CONTENT = re.compile(r"^[^#%\n]*?[\w\[]", re.MULTILINE)
ROW = re.compile(r"^[^\w#%\n]*+[0-9]", re.MULTILINE)


class Piece(NamedTuple):
    text: str
    lines_before: int
    grids: list[Grid]
    notes: list[str]

    @property
    def has_tabloid(self) -> bool:
        return bool(self.grids) and not self.grids[0].has_pointers

    @property
    def is_pair(self) -> bool:
        return len(self.grids) == 2 or (self.has_tabloid and not self.grids[0].shape.n)


def tried(text: str, wishes: Wishes) -> tuple[list[Grid], list[str]]:
    """The grids and the notes; none if the text does not read."""
    with suppress(InvalidInput):
        return read(text, wishes)[:2]
    return [], []


# Many samples of a small shape are mostly repeats.
remembered = lru_cache(maxsize=2**15)(tried)


def lines_of(stream: io.BufferedIOBase) -> Iterator[str | None]:
    """Each line; and None wherever the writer has paused at the end of one."""
    block, is_typed = stream.read1(BLOCK), stream.isatty()
    decode, length = Decoder(block), 0
    line_ends = io.IncrementalNewlineDecoder(None, translate=True)
    start: list[str] = []
    while block:
        *lines, rest = line_ends.decode(decode(block, is_last=False)).split("\n")
        if lines:
            lines[0], start, length = "".join([*start, lines[0]]), [], 0
            yield from [line + "\n" for line in lines]
        start.append(rest)
        check_length(length := length + len(rest))
        # A terminal hands over what is pasted line by line.
        if not (length or is_typed) and len(block) < BLOCK:
            yield None
        block = stream.read1(BLOCK)
    if last := "".join([*start, line_ends.decode(decode(b"", is_last=True), final=True)]):
        yield last


class Gatherer:
    """Takes lines, and lists each whole item in `ready`, with whether it is plainly of a stream."""

    def __init__(self, wishes: Wishes, pairs: bool) -> None:
        self.wishes, self.pairs = wishes, pairs
        self.ready: list[tuple[Piece, bool]] = []
        self.held: list[Piece] = []
        self.lines: list[str] = []
        self.lines_before = self.depth = self.length = self.given = 0
        self.has_content = self.has_tabloid = False

    def take(self, line: str) -> None:
        self.lines.append(line)
        self.length += len(line)
        check_length(self.length)
        was_open = self.depth > 0
        if any(bracket in line for bracket in "[]{}"):
            self.depth += line.count("[") + line.count("{") - line.count("]") - line.count("}")
        self.has_content = self.has_content or CONTENT.match(line) is not None
        if self.depth > 0 or not self.has_content:
            return
        if not was_open and line.rstrip().endswith("}") and RECORD.match(line):
            self.close(self.open_piece())
            self.give(is_stream=True, certain=len(self.held))
        elif could_end(line):
            self.close(self.open_piece())

    def pause(self) -> None:
        is_short = self.length < LONGEST_TRIAL
        if self.has_content:
            if not (is_short and (piece := self.open_piece()).has_tabloid):
                return
            # A pair needs no blank line to show where it ends.
            if not (self.pairs and piece.is_pair):
                self.give(is_stream=True, certain=self.has_tabloid)
                return
            self.close(piece)
        if is_short or len(self.held) == 1:
            self.give(is_stream=False, certain=0)

    def finish(self) -> None:
        if any(map(str.strip, self.lines)) or not self.held:
            self.close(self.open_piece())
        self.give(is_stream=False, certain=len(self.held))

    def piece(self, text: str, lines_before: int) -> Piece:
        attempt = remembered if len(text) < LONGEST_REMEMBERED else tried
        return Piece(text, lines_before, *attempt(text, self.wishes))

    def open_piece(self) -> Piece:
        return self.piece("".join(self.lines), self.lines_before)

    def joined(self, pieces: list[Piece]) -> Piece:
        if len(pieces) == 1:
            return pieces[0]
        return self.piece("".join(piece.text for piece in pieces), pieces[0].lines_before)

    def close(self, piece: Piece) -> None:
        self.lines_before += len(self.lines)
        self.lines, self.depth, self.has_content = [], 0, False
        if self.has_tabloid and piece.has_tabloid:
            self.give(is_stream=True, certain=1)
        self.held.append(piece)
        self.has_tabloid = self.has_tabloid or piece.has_tabloid

    def give(self, is_stream: bool, certain: int) -> None:
        """So many items for certain, and then those that do not need what is yet to come."""
        while self.held:
            item, rest = self.first_item()
            is_whole = item.is_pair if self.pairs else bool(item.grids)
            is_bad = self.given and not item.grids and ROW.search(item.text)
            if not (certain > 0 or is_whole or is_bad):
                break
            self.held, certain = rest, certain - 1
            self.length -= len(item.text)
            if item.grids or not self.given or CONTENT.search(item.text):
                members = self.members(item)
                self.given += len(members)
                is_one_of_many = is_stream or self.given > 1 or bool(rest)
                self.ready += [(member, is_one_of_many) for member in members]
        self.has_tabloid = bool(self.held) and any(piece.has_tabloid for piece in self.held)

    def members(self, item: Piece) -> list[Piece]:
        """Of a JSON array that is no item itself, but begins with one; or else the item alone."""
        if item.grids:
            return [item]
        with suppress(ValueError, RecursionError):
            values = json.loads(item.text.lstrip("\ufeff"))
            if isinstance(values, list) and values and all(map(could_be_an_item, values)):
                found = [self.piece(json.dumps(value), item.lines_before) for value in values]
                is_whole = found[0].is_pair if self.pairs else found[0].has_tabloid
                if is_whole or isinstance(values[0], dict):
                    return found
        return [item]

    def first_item(self) -> tuple[Piece, list[Piece]]:
        """The longest likely start that reads, or else the one to blame; and the rest."""
        held = self.held
        if (whole := self.joined(held)).grids:
            return whole, []
        at = next((k for k, piece in enumerate(held) if piece.has_tabloid), None)
        if at is None:
            # Items that are all bad, or rows that are all a blank line apart.
            has_rows = len(ROW.findall(held[0].text)) > 1 or ALL_ROWS.search(held[0].text)
            return (held[0], held[1:]) if has_rows else (whole, [])
        for end in range(min(len(held) - 1, at + 3), at, -1):
            if (start := self.joined(held[:end])).grids:
                return start, held[end:]
        return self.joined(held[:at]), held[at:]


def could_be_an_item(value: object) -> bool:
    """A flat list is a row, and never a tableau with one row."""
    return isinstance(value, dict) or (isinstance(value, list) and {*map(type, value)} == {list})


def could_end(line: str) -> bool:
    """A line with a prompt cannot, since its result may follow."""
    is_whole = any(sign in line for sign in "/]}\\") and ALL_ROWS.search(line) is not None
    return (is_whole or line.rstrip() in ("", "]", "}")) and not PROMPT.match(line)


@contextmanager
def naming(name: str) -> Iterator[None]:
    try:
        yield
    except InvalidInput as error:
        raise type(error)(f"{name}: {error}" if name else str(error)) from None


def items(
    stream: io.BufferedIOBase,
    shifted: bool | None,
    pairs: bool = False,
    french: bool | None = None,
    note: Callable[[str], object] = lambda _: None,
) -> Iterator[tuple[str, list[Grid]]]:
    """Each item after its name, which is empty if it may be the only one. No note comes twice."""
    gatherer, number, noted = Gatherer(Wishes(shifted, french), pairs), 0, set[str]()
    for line in chain(lines_of(stream), [""]):
        if line:
            gatherer.take(line)
        elif line is None:
            gatherer.pause()
        else:
            gatherer.finish()
        for item, is_stream in gatherer.ready:
            number += 1
            name = f"item {number}" if is_stream else ""
            if not item.grids:
                with naming(name):
                    # Once more for the error, with its lines counted from the very start.
                    read("\n" * item.lines_before + item.text, gatherer.wishes)
            for text in (text for text in item.notes if text not in noted):
                note(f"{name}: {text}" if name else text)
            noted.update(item.notes)
            yield name, item.grids
        gatherer.ready.clear()
