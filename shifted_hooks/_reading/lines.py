"""Forms with a row to a line, or rows between slashes: aligned text, boxes, CSV and TSV."""

import io
import re
from typing import NamedTuple

from shifted_hooks._reading.layout import Document, Row, row_from
from shifted_hooks._reading.values import quoted, value_of
from shifted_spec.errors import InvalidInput

# A spreadsheet's error, such as #N/A or #REF!, begins no comment.
COMMENT = re.compile(
    r"#(?!N/A|[A-Z/0]{3,6}[!?]).*|(?<![0-9])%.*|//(?=\s*+[A-Za-z]).*|^\s*+(?://|```).*"
)
BORDER = re.compile(r"[\s+=|:\u2500-\u257f-]*+")
WALL = re.compile(r"[|\u2502\u2503\u2551]")
NAME = re.compile(r"\s*+[STUH]'?\s*+=")
TITLE = re.compile(
    r"[\s\"'$*,;|]*+(?!None|null)[^\W\d_]|.{0,200}?(?<![A-Za-z])(?!None|null)[A-Za-z]{3}"
)
# The words after which a line of numbers is still a title, as in `shape 5,4,2,1`.
NUMBERED_TITLE = re.compile("shape|partition|lambda|tabl|example", re.IGNORECASE)
WORD = re.compile(r"\([^()]{0,40}\)|[^\s,;]++")
# A separator, or a pointer, whose comma is none.
SEPARATOR = re.compile(r"\([^()]{0,40}\)|([,;\t])")


class Line(NamedTuple):
    row: Row
    spans: list[tuple[int, int]]
    """Where its items stand, if they are set apart by spaces."""


def fields_of(text: str) -> list[str] | None:
    """The items of a line of CSV or TSV; None if spaces do the separating."""
    cuts = [match.start() for match in SEPARATOR.finditer(text) if match[1]]
    if any(text[cut] != "\t" for cut in cuts):
        cuts = [cut for cut in cuts if text[cut] != "\t"]
    fields = [
        text[a + 1 : b].strip().strip('"')
        for a, b in zip([-1, *cuts], [*cuts, len(text)], strict=True)
    ]
    if not cuts or (text[cuts[0]] == "\t" and any(len(WORD.findall(x)) > 1 for x in fields)):
        return None
    return fields


def is_title(text: str) -> bool:
    """Words, and not a row with one spoilt cell, as in `NaN,4,2`."""
    if not TITLE.match(text):
        return False
    items = WORD.findall(text[:200].replace('"', ""))
    is_mostly_numbers = 2 * sum(item.isdigit() for item in items) > len(items)
    return not is_mostly_numbers or NUMBERED_TITLE.match(items[0]) is not None


def rows_in(text: str) -> list[str]:
    """Semicolons part rows as slashes do, if spaces part the entries."""
    if text.strip()[:1] + text.strip()[-1:] in ("[]", "{}"):
        text = text.strip()[1:-1]
    return re.split("[/;]" if re.search("[0-9] +[0-9]", text) else "(?<![A-Za-z])/", text)


def line_from(place: str, text: str) -> Line | None:
    fields = fields_of(text)
    words = [] if fields else list(WORD.finditer(text.expandtabs()))
    row = row_from(place, fields or [word[0].strip('"') for word in words], value_of)
    if row is None:
        return None
    return Line(row, [word.span() for word in words])


def measure_indents(lines: list[Line]) -> None:
    """If all items stand under those of the longest row, the spaces show indents and gaps."""
    if any(line.spans and line.row.indent for line in lines):
        return  # padded with dots or the like
    longest = max((line.spans for line in lines), key=len)
    for edge in (1, 0) if all(line.spans for line in lines) else ():
        column_at = {span[edge]: k for k, span in enumerate(longest)}
        columns = [[column_at.get(span[edge], -1) for span in line.spans] for line in lines]
        if all(-1 not in found for found in columns):
            for (row, _), found in zip(lines, columns, strict=True):
                if found[-1] - found[0] >= len(found):
                    raise InvalidInput(f"{row.place}: a cell is empty, but a row has no gaps")
                row.indent = found[0]
            return
    for row, spans in lines:
        if spans and (len(spans) > 1 or spans[0][0] > 0):
            row.indent = None


def parse(text: str) -> Document:
    blocks: list[list[Line]] = []
    words_between, is_boxed, has_slashes = "", False, False
    for number, source in enumerate(io.StringIO(text), 1):
        source = COMMENT.sub("", source.rstrip("\n"))
        if name := NAME.match(source):
            source = " " * name.end() + source[name.end() :]
        if BORDER.fullmatch(source):
            is_boxed = is_boxed or "+-" in source or not source.isascii()
        elif is_title(source):
            words_between = f"line {number}: {quoted(source.strip())}" if blocks else ""
        else:
            pieces = rows_in(WALL.sub(" ", source))
            has_slashes = has_slashes or len(pieces) > 1
            for k, piece in enumerate(pieces, 1):
                place = f"line {number}" + f", row {k}" * (len(pieces) > 1)
                if line := line_from(place, piece):
                    if not blocks or blocks[-1][0].row.has_pointers != line.row.has_pointers:
                        blocks.append([])
                        words_between = ""
                    blocks[-1].append(line)
            # Words are a title before a tableau. Anywhere else they may be a mistyped row.
            if words_between:
                break
    if words_between:
        raise InvalidInput(f"{words_between} is not a row of numbers; begin a comment with #")
    for lines in [] if has_slashes else blocks:
        measure_indents(lines)
    return Document([[line.row for line in lines] for lines in blocks], is_picture=is_boxed)
