"""Nested sequences: Python's, NumPy's, pandas' and Sage's, and what the bracket forms parse to."""

import re
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

import numpy as np

from shifted_fast.layout import MAX_CELLS, check_size
from shifted_hooks._grid import Grid
from shifted_hooks._reading.document import Document, Form, Row
from shifted_hooks._reading.shapes import part_of
from shifted_hooks._reading.values import is_sequence, pointer_of, quoted, whole_number
from shifted_hooks._validation import check_entries, check_pointers
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

KEYS = ("tabloid", "tableau", "hook_tabloid")
# Other keys are passed over, but these would change what the rows mean.
WEIGHTY = re.compile(r"skew|inner|french|ordinary", re.IGNORECASE)
ORDINARY = re.compile(r"(?:(?:Row|Semi)?standard_?)?(?:Young_?)?Tableaux?", re.IGNORECASE)


def are_ordinary(names: list[str]) -> bool:
    """By the names of classes, or of heads: Sage's `StandardTableau` is never shifted."""
    return any(map(ORDINARY.fullmatch, names)) and "shifted" not in " ".join(names).lower()


def listed(thing: object, what: str) -> list[object]:
    if type(thing) is list:
        return thing
    if hasattr(thing, "columns") and hasattr(thing, "iloc"):
        # A data frame would list the labels of its columns.
        thing = thing.to_numpy()  # type: ignore[attr-defined]
    if isinstance(thing, np.ndarray):
        check_size(thing.size // 2)
        thing = thing.tolist()
    if not (is_sequence(thing) and isinstance(thing, Iterable)):
        flat = "; a flat list needs a shape" * what.startswith("row 1")
        raise InvalidInput(
            f"{what} must be a list, not {type(thing).__name__}; write [[1, 2], [3]]{flat}"
        )
    items = list(islice(thing, MAX_CELLS + 1))
    check_size(len(items))
    return items


def block(thing: object, name: str = "") -> list[Row]:
    rows = enumerate(listed(thing, "a tableau"), 1)
    found = [Row(f"row {i}{name}", listed(row, f"row {i}{name}")) for i, row in rows]
    while found and not found[-1].items:
        found.pop()
    return found


def is_pair(items: list[object]) -> bool:
    """Rows of entries, and then rows of pointers, which are nested one level deeper."""
    inner: object = items[1] if len(items) == 2 else None
    if len(items) == 2 and all(isinstance(item, list) and not item for item in items):
        return True
    for _ in range(2):
        inner = inner[0] if isinstance(inner, list | tuple) and inner else None
    return isinstance(inner, list | tuple)


def parse(thing: object) -> Document:
    if isinstance(thing, Mapping):
        return parse_record(thing)
    items = listed(thing, "a tableau")
    if is_pair(items):
        return Document([block(items[0]), block(items[1], " of the hook tabloid")], Form.LISTED)
    is_ordinary = are_ordinary([kind.__name__ for kind in type(thing).__mro__])
    return Document([block(items)], Form.LISTED, is_ordinary_by_name=is_ordinary)


def with_pointers(record: Mapping[object, object]) -> Mapping[object, object]:
    """The usual hook tableau of an ordinary shape has k for k cells right, and -k for k down."""
    rows = [row.items for row in block(record.get("hook_tabloid", []), ' of "hook_tabloid"')]
    numbers = [[k for k in row if type(k) is int] for row in rows]
    if not rows or numbers != rows:
        return record
    if record.get("shifted") is not False:
        raise InvalidInput('a pointer is [row, column]; signed integers need "shifted": false')
    pointers = [
        [(i + max(-k, 0), j + max(k, 0)) for j, k in enumerate(row, 1)]
        for i, row in enumerate(numbers, 1)
    ]
    return {**record, "hook_tabloid": pointers}


def parse_record(record: Mapping[object, object]) -> Document:
    record = with_pointers(record)
    blocks = [block(record[key], f' of "{key}"') for key in KEYS if key in record]
    if not blocks and "rows" in record:
        blocks = [block(record["rows"])]
    for key, value in record.items():
        if WEIGHTY.search(str(key)) and str(value) not in ("False", "None", "[]", "()"):
            raise InvalidInput(
                f"the key {quoted(key)} is not understood; list the rows of a shape that is not "
                'skew from the first, and add "shifted": false if it is ordinary'
            )
    if not blocks:
        raise InvalidInput('the object has none of the keys "tabloid", "tableau", "hook_tabloid"')
    if not isinstance(shifted := record.get("shifted"), bool | None):
        raise InvalidInput('"shifted" must be true or false')
    parts = None
    if "shape" in record:
        given = (part_of(part, '"shape"') for part in listed(record["shape"], '"shape"'))
        parts = tuple(part for part in given if part)
    return Document(blocks, Form.LISTED, shifted=shifted, parts=parts)


def is_flat(thing: object, has_pointers: bool) -> bool:
    """Whether it lists the values of the cells, and not rows of them."""
    if not isinstance(thing, list | tuple | range | np.ndarray) or not is_sequence(thing):
        return False
    first = thing[0] if len(thing) else None
    if has_pointers and is_sequence(first):
        first = next(iter(listed(first, "a pointer")), None)
    return not is_sequence(first)


def flat_grid(thing: Any, shape: Shape, has_pointers: bool) -> Grid:
    """From the values of the cells in reading order."""
    if len(thing) != shape.n:
        raise InvalidInput(f"{len(thing):,} values cannot fill shape {shape}, of {shape.n:,} cells")
    if isinstance(thing, np.ndarray) and thing.dtype.kind in "iu" and thing.size:
        whole_number(max(int(thing.max()), -int(thing.min())))
        values = thing.astype(np.int32)
    elif has_pointers:
        values = np.array([pointer_of(x) for x in thing], np.int32).reshape(-1, 2)
    else:
        values = np.array([whole_number(x) for x in thing], np.int32)
    if values.shape[1:] != (2,) * has_pointers:
        raise InvalidInput("a pointer is [row, column]")
    (check_pointers if has_pointers else check_entries)(grid := Grid(shape, values))
    return grid
