"""Nested sequences: Python's, NumPy's, pandas', Sage's and SymPy's, and parsed brackets."""

from collections.abc import Iterator, Mapping
from itertools import islice
from numbers import Integral
from typing import Any

import numpy as np

from shifted_fast.layout import MAX_CELLS, check_size
from shifted_hooks._grid import Grid
from shifted_hooks._reading import words
from shifted_hooks._reading.document import Document, Form, Row
from shifted_hooks._reading.shapes import part_of
from shifted_hooks._reading.values import is_sequence, pointer_of, quoted, unwrapped, whole_number
from shifted_hooks._validation import check_values
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

KEYS = ("tabloid", "tableau", "hook_tabloid")
# Any other key gets a note, but these would change what the rows mean.
WEIGHTY = ("skew", "inner", "french", "ordinary")


def listed(thing: Any, what: str) -> list[object]:
    if type(thing := unwrapped(thing, is_flat=what != "a tableau")) is list:
        return thing
    if isinstance(thing, np.ndarray):
        check_size(thing.size // 2)
        thing = thing.tolist()
    if not is_sequence(thing):
        advice = "write [[1, 2], [3]]" + ("; a flat list needs a shape" if what == "row 1" else "")
        raise InvalidInput(f"{what} must be a list, not {type(thing).__name__}; {advice}")
    items = list(islice(thing, MAX_CELLS + 1))
    check_size(len(items))
    return items


def block(thing: object, name: str) -> list[Row]:
    rows = enumerate(listed(thing, "a tableau"), 1)
    found = [Row(f"row {i}{name}", listed(row, f"row {i}{name}")) for i, row in rows]
    while found and not found[-1].items:
        found.pop()
    return found


def first_of(thing: Any) -> object:
    """Without using up an iterator."""
    is_listed = is_sequence(thing) and not isinstance(thing, Iterator)
    return next(iter(thing), None) if is_listed else None


def parse(thing: object) -> Document:
    if isinstance(thing, Mapping):
        return parse_record(thing)
    items = listed(thing, "a tableau")
    is_empty = all(isinstance(item, list) and not item for item in items)
    # In a pair, the rows of pointers are nested one level deeper than those of entries.
    if len(items) == 2 and (is_empty or is_sequence(first_of(first_of(items[1])))):
        return described([block(items[0], ""), block(items[1], " of the hook tabloid")], items)
    return described([block(items, "")], [thing])


def described(blocks: list[list[Row]], sources: list[object]) -> Document:
    """With what the classes of the sources say. Those of our own results know their shapes."""
    names = [kind.__name__ for source in sources for kind in type(source).__mro__]
    document = Document(blocks, Form.LISTED)
    if words.are_ordinary(names) or any(getattr(x, "shifted", None) is False for x in sources):
        return document._replace(is_ordinary_by_name=True)
    return words.with_names(document, [name for name in names if name.endswith("Tableau")])


def with_pointers(rows: list[Row], shifted: object) -> list[Row]:
    """The usual hook tableau of an ordinary shape has k for k cells right, and -k for k down."""
    if not rows or not all(isinstance(k, Integral) for row in rows for k in row.items):
        return rows
    if shifted is not False:
        raise InvalidInput('a pointer is [row, column]; signed integers need "shifted": false')
    for i, row in enumerate(rows, 1):
        steps = enumerate(map(whole_number, row.items), 1)
        rows[i - 1] = row._replace(items=[(i + max(-k, 0), j + max(k, 0)) for j, k in steps])
    return rows


def parse_record(record: Mapping[object, object]) -> Document:
    keys = [key for key in KEYS if key in record] or [key for key in ["rows"] if key in record]
    # `is_shifted` and `isShifted` are other spellings of `shifted`.
    flags = [key for key in record if words.parts_of(str(key)) in (["shifted"], ["is", "shifted"])]
    shifted, unknown = record[flags[0]] if flags else None, []
    if not isinstance(shifted, bool | None) or any(record[key] is not shifted for key in flags):
        raise InvalidInput('"shifted" must be either true or false')
    for key, value in record.items():
        is_weighty = any(word in str(key).lower() for word in WEIGHTY)
        if is_weighty and str(value) not in ("False", "None", "[]", "()"):
            raise InvalidInput(
                f"the key {quoted(key)} is not understood; list the rows of a shape that is not "
                'skew from the first, and add "shifted": false if it is ordinary'
            )
        if key not in (*keys, *flags, "shape", "skew"):
            unknown.append(str(key))
    if not keys and unknown and not any(map(str.isalpha, unknown[0])):
        raise InvalidInput("a dictionary from cells to entries is not read; write [[1, 2], [3]]")
    if not keys:
        raise InvalidInput('the object has none of the keys "tabloid", "tableau", "hook_tabloid"')
    blocks = [block(record[key], f' of "{key}"') for key in keys]
    if "hook_tabloid" in keys:
        blocks[-1] = with_pointers(blocks[-1], shifted)
    document = described(blocks, [record[key] for key in keys])
    if "shape" in record:
        given = (part_of(part, '"shape"') for part in listed(record["shape"], '"shape"'))
        document = document._replace(parts=tuple(part for part in given if part))
    return document._replace(shifted=shifted, unknown=[*document.unknown, *unknown])


def is_flat(thing: object, has_pointers: bool) -> bool:
    """Whether it lists the values of the cells, and not rows of them."""
    first = first_of(first_of(thing)) if has_pointers else first_of(thing)
    return is_sequence(thing) and hasattr(thing, "__len__") and not is_sequence(first)


def flat_grid(thing: Any, shape: Shape, has_pointers: bool) -> Grid:
    """From the values of the cells in reading order."""
    if len(thing) != shape.n:
        raise InvalidInput(f"{len(thing):,} values cannot fill shape {shape}, of {shape.n:,} cells")
    if isinstance(thing, np.ndarray) and thing.dtype.kind in "iu" and thing.size:
        whole_number(max(int(thing.max()), -int(thing.min())))
        values = thing.astype(np.int32)
    else:
        values = np.array([*map(pointer_of if has_pointers else whole_number, thing)], np.int32)
    if shape.n and values.shape[1:] != (2,) * has_pointers:
        raise InvalidInput("a pointer is [row, column]")
    return check_values(Grid(shape, values.reshape(-1, 2) if has_pointers else values))
