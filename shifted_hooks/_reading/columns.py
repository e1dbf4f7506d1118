"""Where the items of a text stand: under one another, in boxes, or turned by 45 degrees."""

import re
from collections.abc import Sequence
from itertools import pairwise
from math import gcd

from shifted_hooks._reading.document import Row
from shifted_hooks._reading.separators import fields_in, item_of
from shifted_hooks._reading.values import EMPTY_BOX, PADDING, SPACE

WORD = re.compile(r"[^\s;,|]++")
Spans = list[tuple[int, int]]


def rows_of(texts: Sequence[tuple[str, str]], is_aligned: bool, is_boxed: bool) -> list[Row]:
    """From the place and the text of each row. `is_aligned` says that each had its own line."""
    cut = [fields_in(text) for _, text in texts]
    if all(sign == "|" and not fields[0].strip() for fields, sign in cut):
        return walled(texts, is_boxed)
    has_lines = is_aligned and len(texts) > 1
    rows = [row_of(*each, fields, has_lines) for each, (fields, _) in zip(texts, cut, strict=True)]
    is_spaced = not any(fields for fields, _ in cut) and all(row.items for row in rows)
    is_flush = not any(text[0].isspace() or "  " in text.rstrip() for _, text in texts)
    if is_aligned and is_spaced and not is_flush:
        return in_columns(rows, [spans_in(text) for _, text in texts])
    return rows


def row_of(place: str, text: str, fields: list[str], has_lines: bool) -> Row:
    """An indent of spaces alone does not yet say in which column the row begins."""
    items = [item_of(field) for field in fields or WORD.findall(text)]
    is_padded = bool(fields) or (bool(items) and items[0] in PADDING)
    return Row(place, items, None if has_lines and text[0].isspace() and not is_padded else 0)


def in_columns(rows: list[Row], spans: list[Spans]) -> list[Row]:
    """Place the items by their right edges if those line up, or else by their left edges."""
    # Dots say where a row begins, so then only even columns say more.
    has_dots = any(row.items[0] in PADDING for row in rows)
    for edge in (1, 0):
        if column_at := columns_at(spans, edge, must_be_even=has_dots):
            found = [[column_at[span[edge]] for span in line] for line in spans]
            if not (has_dots and any(columns[0] for columns in found)):
                return list(map(placed, rows, found))
    return rows if has_dots else [row._replace(offset=None) for row in rows]


def spans_in(text: str) -> Spans:
    return [word.span() for word in WORD.finditer(text.expandtabs())]


def columns_at(spans: list[Spans], edge: int, must_be_even: bool) -> dict[int, int]:
    """If all items line up by their left or right edge: the column at each such edge."""
    edges = sorted({span[edge] for line in spans for span in line})
    steps = {b[edge] - a[edge] for line in spans for a, b in pairwise(line)}
    pitch = gcd(*(at - edges[0] for at in edges))
    widest = max(end - start for line in spans for start, end in line)
    # Evenly spaced columns show a gap even in the longest row.
    if len(spans) > 1 and pitch in steps and pitch > widest:
        return {at: (at - edges[0]) // pitch for at in edges}
    is_under_longest = not must_be_even and len(edges) == max(map(len, spans))
    return {at: k for k, at in enumerate(edges)} if is_under_longest else {}


def placed(row: Row, columns: list[int]) -> Row:
    items: list[object] = [SPACE] * (columns[-1] - columns[0] + 1)
    for column, item in zip(columns, row.items, strict=True):
        items[column - columns[0]] = item
    return Row(row.place, items, columns[0])


def walled(texts: Sequence[tuple[str, str]], is_boxed: bool) -> list[Row]:
    walls = max(([m.start() for m in re.finditer(r"\|", text)] for _, text in texts), key=len)
    column_at = {at: k for k, at in enumerate(walls)}
    rows = []
    for place, text in texts:
        fields = text.strip().removeprefix("|").removesuffix("|").split("|")
        offset = column_at.get(text.index("|"), None if is_boxed else 0)
        rows.append(Row(place, [item_of(field) for field in fields], offset))
    if not is_boxed or is_full_grid(rows):
        return rows
    return [r._replace(items=[EMPTY_BOX if x in PADDING else x for x in r.items]) for r in rows]


def is_full_grid(rows: Sequence[Row]) -> bool:
    """A table with all its lines drawn, in which a shifted diagram has to leave boxes empty."""
    is_filled = [[item is not None and item not in PADDING for item in row.items] for row in rows]
    is_rectangle = len({(row.offset, len(row.items)) for row in rows}) == 1
    has_indent = is_rectangle and not all(row[0] for row in is_filled)
    return has_indent and all(map(any, zip(*is_filled, strict=True)))


def turned(texts: Sequence[tuple[str, str]]) -> tuple[list[Row], int] | None:
    """The rows of a diagram that stands on its corner, and how far apart its items are."""
    if len(texts) < 2 or len(WORD.findall(texts[-1][1])) != 1:
        return None
    cells: dict[tuple[int, int], str] = {}
    below: dict[int, tuple[int, int]] = {}
    pitches = []
    for _, text in reversed(texts):
        line = {}
        for word in WORD.finditer(text.expandtabs()):
            cell, near = (0, 0), min(below, key=lambda at: abs(at - word.end()), default=None)
            if near is not None:
                i, j = below[near]
                cell = (i, j + 1) if word.end() > near else (i + 1, j)
            if near == word.end() or cell in cells or not word[0].isdigit():
                return None
            cells[cell], line[word.end()] = word[0], cell
        pitches += [b - a for a, b in pairwise(line)]
        below = line
    if any((i and (i - 1, j) not in cells) or (j and (i, j - 1) not in cells) for i, j in cells):
        return None
    rows: list[list[str]] = [[] for _, j in cells if j == 0]
    for (i, _), item in sorted(cells.items()):
        rows[i].append(item)
    first, second = (spans_in(text)[0][1] for _, text in texts[-2:])
    pitch = min(pitches, default=2 * abs(first - second))
    return [Row(f"row {i}", row) for i, row in enumerate(rows, 1)], pitch
