"""From rows as they were written to grids: padding, orientation, and shifted or ordinary."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from shifted_fast.layout import check_size
from shifted_hooks._grid import Grid
from shifted_hooks._reading.document import Document, Form, Row, Wishes
from shifted_hooks._reading.shapes import checked_shape
from shifted_hooks._reading.values import SPACE, sketch, value_of
from shifted_hooks._reading.words import check_title, note_on
from shifted_hooks._validation import check_same_shape, check_values
from shifted_spec.errors import InvalidInput

NOT_SKEW = "skew shapes are not covered"
AS_FRENCH = "read as French, since the longest row is last; --french or --english settles it"
AS_ENGLISH = "a rectangle, read as English, first row on top; --french or --english settles it"


class Reading(NamedTuple):
    grids: list[Grid]  # a tabloid, a hook tabloid, or both in that order
    notes: list[str]  # what had to be inferred, and what was not understood
    warning: str = ""  # the note on what was not understood


def cells_of(row: Row) -> Row | None:
    """The row without its padding. A row of padding alone is no row."""
    if isinstance(row.items, np.ndarray):  # from `strict`, whose rows have no padding
        return row
    values = []
    for k, item in enumerate(row.items, 1):
        try:
            values.append(value_of(item))
        except InvalidInput as error:
            raise type(error)(f"{row.place}, item {k}: {error}") from None
    filled = [k for k, value in enumerate(values) if value is not None]
    if not filled:
        return None
    values = values[filled[0] : filled[-1] + 1]
    for k, value in enumerate(values, filled[0] + 1):
        if value is None:
            cell = ": a cell" if row.items[k - 1] is SPACE else f", item {k}: the cell"
            raise InvalidInput(f"{row.place}{cell} is empty, but a row has no gaps")
        if type(value) is not type(values[0]):
            raise InvalidInput(f"{row.place}, item {k}: entries and pointers are mixed in one row")
    return Row(row.place, values, None if row.offset is None else row.offset + filled[0])


def has_pointers(row: Row) -> bool:
    return isinstance(row.items[0], tuple | np.ndarray)


def filled_rows(rows: Sequence[Row], form: Form) -> list[Row]:
    found = [cells_of(row) for row in rows]
    if form is Form.LISTED and None in found:
        raise InvalidInput(f"{rows[found.index(None)].place} is empty; {NOT_SKEW}")
    filled = [k for k, cells in enumerate(found) if cells]
    for upper, lower in pairwise(filled):
        if lower > upper + 1 and rows[upper + 1].items:
            raise InvalidInput(f"{rows[upper + 1].place} is empty, but a tableau has no gaps")
    check_row_ends([rows[k] for k in filled], form)
    return [cells for cells in found if cells]


def check_row_ends(rows: Sequence[Row], form: Form) -> None:
    """Only an array needs a mark after a row. Elsewhere it stands for a cell with no entry."""
    ends = [(len(row.items), len(row.items) + (row.offset or 0)) for row in rows]
    if any(len(set(widths)) == 1 for widths in zip(*ends, strict=True)):
        return
    for row in rows:
        if isinstance(row.items, np.ndarray) or value_of(last := row.items[-1]) is not None:
            continue
        if form is Form.LISTED or (last and not (last == "." and row is rows[-1])):
            raise InvalidInput(f"{row.place}, item {len(row.items)}: the cell is empty")


def assemble(document: Document, wishes: Wishes) -> Reading:
    filled = ((filled_rows(rows, document.form), rows) for rows in document.blocks)
    blocks = [found for found, rows in filled if found or not rows]
    if not blocks:
        raise InvalidInput("the input holds no tableau; write one row a line, or [] for no cells")
    shifted = is_shifted(document, blocks[0], wishes)
    french, note = is_french(document, blocks[0], wishes)
    grids = [grid_of(rows[::-1] if french else rows, document, shifted) for rows in blocks]
    tabloids = [grid for grid in grids if not grid.has_pointers]
    hook_tabloids = [grid for grid in grids if grid.has_pointers]
    if all(grid.shape.n == 0 for grid in grids):
        tabloids = grids = grids[:1]
    for found, name in [(tabloids, "tableaux"), (hook_tabloids, "hook tabloids")]:
        if len(found) > 1:
            raise InvalidInput(f"the input holds {len(found)} {name}; give one at a time")
    if document.parts not in (None, grids[0].shape.parts):
        raise InvalidInput(f'the rows have shape {grids[0].shape}, which is not the given "shape"')
    if tabloids and hook_tabloids:
        check_same_shape(tabloids[0], hook_tabloids[0])
    grids = [check_values(grid) for grid in tabloids + hook_tabloids]
    for title in document.titles:
        check_title(title, grids[0].shape)
    guess = f"read {' and '.join(document.how)}" if document.is_guess else ""
    warning = note_on(document.unknown)
    return Reading(grids, [x for x in (guess, note, warning) if x], warning)


def is_shifted(document: Document, rows: list[Row], wishes: Wishes) -> bool:
    said = document.shifted if wishes.shifted is None else wishes.shifted
    if said is None:
        return not document.is_ordinary_by_name or len({row.offset for row in rows}) > 1
    if document.shifted not in (None, said):
        says, asked = ("ordinary", "shifted") if said else ("shifted", "ordinary")
        raise InvalidInput(f"the input says that its shape is {says}, but {asked} was asked for")
    return bool(said)


def is_french(document: Document, rows: list[Row], wishes: Wishes) -> tuple[bool, str]:
    """Whether the first row is at the bottom; and a note if that is only inferred."""
    lengths = [len(row.items) for row in rows]
    said = wishes.french if document.french is None else document.french
    if len(rows) < 2 or any(upper > lower for upper, lower in pairwise(lengths)):
        return False, ""
    top, bottom = rows[0].offset or 0, rows[-1].offset or 0
    if document.french and wishes.french is False:
        raise InvalidInput("the input says that it is French, but English was asked for")
    if lengths[0] == lengths[-1]:
        if document.form is Form.LISTED or document.is_marked or top != bottom:
            return bool(document.french), ""
        return bool(said), AS_ENGLISH if said is None else ""
    # Short rows that step to the right are not French, but an English tableau gone wrong.
    if top < bottom or said is not None:
        return bool(said) and top >= bottom, ""
    if top > bottom and document.form is not Form.DRAWN and not has_pointers(rows[0]):
        check_not_skew(rows, document.form)
    return True, f"{AS_FRENCH} ({NOT_SKEW})" if top > bottom else AS_FRENCH


def check_not_skew(rows: list[Row], form: Form) -> None:
    padded = [[None] * (row.offset or 0) + list(row.items) for row in rows]
    lines = [*padded, *(pair for a, b in pairwise(padded) for pair in zip(a, b, strict=False))]
    entries = ([x for x in line if isinstance(x, int)] for line in lines)
    if form is Form.LISTED or all(line == sorted(line) for line in entries):
        french = sketch([row.items for row in reversed(rows)])
        raise InvalidInput(
            f"this has two readings: the skew tableau {sketch(padded)}, which is not covered, or "
            f"{french} in French notation; for that, give --french (french=True)"
        )


def grid_of(rows: list[Row], document: Document, shifted: bool) -> Grid:
    check_size(sum(len(row.items) for row in rows))
    for row in rows:
        if has_pointers(row) != has_pointers(rows[0]):
            raise InvalidInput(f"{row.place}: entries and pointers are mixed in one tableau")
    if document.form is Form.LISTED and rows and rows[0].offset:
        raise InvalidInput(f"{rows[0].place} begins with an empty cell; {NOT_SKEW}")
    check_indents(rows, shifted, document.is_picture)
    shape = checked_shape(tuple(len(row.items) for row in rows), shifted)
    values = [np.asarray(row.items, np.int32) for row in rows]
    return Grid(shape, np.concatenate(values) if values else np.zeros(0, np.int32))


def check_indents(rows: list[Row], shifted: bool, is_picture: bool) -> None:
    if len(rows) < 2 or any(row.offset is None for row in rows):
        return
    steps = [(row.offset or 0) - (rows[0].offset or 0) for row in rows]
    is_flush, is_stepped = not any(steps), steps == list(range(len(rows)))
    if is_flush and shifted and is_picture:
        raise InvalidInput(
            f"{rows[1].place}: the rows are drawn flush left, as in an ordinary diagram; indent "
            "each by one more cell, or ask for an ordinary shape (--ordinary, shifted=False)"
        )
    if is_stepped and not shifted:
        cause = "the rows are indented as in a shifted diagram, but an ordinary shape was asked for"
        raise InvalidInput(f"{rows[1].place}: {cause}")
    if not (is_flush or is_stepped):
        k = next(k for k, step in enumerate(steps) if step != k * shifted)
        fault = f"is indented by {steps[k]} cells instead of {k * shifted}"
        fault = "begins left of row 1" if steps[k] < 0 else fault
        cause = f"so a cell is empty or the shape is skew; {NOT_SKEW}"
        raise InvalidInput(f"{rows[k].place}: row {k + 1} {fault}, {cause}")
