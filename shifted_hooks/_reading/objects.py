"""Nested sequences: Python's, NumPy's and Sage's, and what the bracket forms parse to."""

from collections.abc import Iterable, Mapping, Set
from itertools import islice

from shifted_fast.layout import MAX_CELLS, check_size
from shifted_hooks._reading.layout import Document, Row, row_from
from shifted_hooks._reading.shapes import part_of
from shifted_hooks._reading.values import Value, value_of, whole_number
from shifted_spec.errors import InvalidInput

KEYS = ("tabloid", "tableau", "hook_tabloid")


def is_sequence(thing: object) -> bool:
    has_no_axis = getattr(thing, "ndim", 1) == 0
    return isinstance(thing, Iterable) and not (
        isinstance(thing, str | bytes | Mapping | Set) or has_no_axis
    )


def listed(thing: object, what: str) -> list[object]:
    if not (is_sequence(thing) and isinstance(thing, Iterable)):
        raise InvalidInput(
            f"{what} must be a list, not {type(thing).__name__}; write [[1, 2], [3]]"
        )
    items = list(islice(thing, MAX_CELLS + 1))
    check_size(len(items))
    return items


def cell_value(thing: object) -> Value:
    if type(thing) is int or not is_sequence(thing):
        if isinstance(thing, Mapping | Set):
            raise InvalidInput("a cell holds a number, or a pointer [row, column]")
        return value_of(thing)
    pointer = listed(thing, "a pointer")
    if len(pointer) != 2 or any(isinstance(x, Iterable) and type(x) is not str for x in pointer):
        raise InvalidInput("the lists are nested too deeply, or a pointer is not [row, column]")
    return whole_number(pointer[0]), whole_number(pointer[1])


def block(thing: object, name: str = "") -> list[Row]:
    raw = [listed(row, f"row {i}{name}") for i, row in enumerate(listed(thing, "a tableau"), 1)]
    rows = [row_from(f"row {i}{name}", row, cell_value) for i, row in enumerate(raw, 1)]
    while rows and rows[-1] is None and not raw[len(rows) - 1]:
        rows.pop()
    if None in rows:
        raise InvalidInput(f"row {rows.index(None) + 1}{name} is empty")
    return [row for row in rows if row is not None]


def is_pair(items: list[object]) -> bool:
    """Rows of entries, and then rows of pointers, which are nested one level deeper."""
    inner: object = items[1] if len(items) == 2 else None
    for _ in range(2):
        inner = inner[0] if isinstance(inner, list | tuple) and inner else None
    return isinstance(inner, list | tuple)


def parse(thing: object) -> Document:
    if isinstance(thing, Mapping):
        return parse_record(thing)
    items = listed(thing, "a tableau")
    if is_pair(items):
        return Document([block(items[0]), block(items[1], " of the hook tabloid")])
    return Document([block(items)])


def parse_record(record: Mapping[object, object]) -> Document:
    blocks = [block(record[key], f' of "{key}"') for key in KEYS if key in record]
    if not blocks:
        raise InvalidInput('the object has none of the keys "tabloid", "tableau", "hook_tabloid"')
    if not isinstance(shifted := record.get("shifted"), bool | None):
        raise InvalidInput('"shifted" must be true or false')
    parts = None
    if "shape" in record:
        given = (part_of(part, '"shape"') for part in listed(record["shape"], '"shape"'))
        parts = tuple(part for part in given if part)
    return Document(blocks, shifted=shifted, parts=parts)
