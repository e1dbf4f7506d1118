"""Cases and answers as the JSON that `split` and `merge` write.

An answer is read to the letter, unlike a user's input: a guess could hide a wrong answer.
"""

import json
from typing import Any

from shifted_differential.conformance.maps import PAIR, TABLOID, Fillings
from shifted_differential.inputs.corpus import Example
from shifted_spec.shapes import Cell, Shape
from shifted_spec.tabloids import HookTabloid, Tabloid

Record = dict[str, Any]

VECTORS_VERSION = 1


class BadAnswer(Exception):
    """An answer came, but it holds no fillings of the right shape."""


def as_signed(H: HookTabloid) -> Tabloid:
    """k stands for k cells to the right, and -k for k cells down."""
    steps = (H.pointer((i, j))[1] - j + i - H.pointer((i, j))[0] for i, j in H.shape.cells)
    return Tabloid(H.shape, tuple(steps))


def record_of(keys: tuple[str, ...], fillings: Fillings, signed: bool = False) -> Record:
    shape = fillings[0].shape
    record = {"shape": shape.parts}
    for key, filling in zip(keys, fillings, strict=True):
        record[key] = (as_signed(filling) if signed and key == "hook_tabloid" else filling).rows
    return record if shape.shifted else record | {"shifted": False}


def vector_line(example: Example, source: str, signed: bool) -> str:
    record = record_of(TABLOID + PAIR, tuple(example), signed)
    return json.dumps({"version": VECTORS_VERSION, "source": source} | record)


def whole(value: object, key: str) -> int:
    if type(value) is int or (type(value) is float and value.is_integer()):
        return int(value)
    raise BadAnswer(f'"{key}" has {json.dumps(value):.40} where a whole number belongs')


def pointer(value: object, cell: Cell, shifted: bool) -> Cell | None:
    if value is None:
        return None
    if isinstance(value, list) and len(value) == 2:
        return whole(value[0], "hook_tabloid"), whole(value[1], "hook_tabloid")
    if shifted or isinstance(value, list):
        raise BadAnswer(f'"hook_tabloid" has {json.dumps(value):.40} where [row, column] belongs')
    (i, j), steps = cell, whole(value, "hook_tabloid")
    return (i, j + steps) if steps >= 0 else (i - steps, j)


def filling_of(record: Record, key: str, shape: Shape) -> Tabloid | HookTabloid:
    if key not in record:
        raise BadAnswer(f'the answer has no "{key}"')
    rows = record[key]
    if not isinstance(rows, list) or not all(isinstance(row, list) for row in rows):
        raise BadAnswer(f'"{key}" is not a list of rows')
    if tuple(map(len, rows)) != shape.parts:
        raise BadAnswer(
            f'the rows of "{key}" do not have the lengths {shape}; they take no padding'
        )
    values = [value for row in rows for value in row]
    if key != "hook_tabloid":
        return Tabloid(shape, tuple(whole(value, key) for value in values))
    cells = zip(values, shape.cells, strict=True)
    return HookTabloid(shape, tuple(pointer(*each, shape.shifted) for each in cells))


def fillings_of(record: Record, keys: tuple[str, ...], shape: Shape) -> Fillings:
    if record.get("error") and not all(key in record for key in keys):
        raise BadAnswer(f"it reports an error: {str(record['error'])[-2000:]}")
    if record.get("shape", [*shape.parts]) != [*shape.parts]:
        raise BadAnswer(f'the answer has "shape": {json.dumps(record["shape"]):.60}')
    return tuple(filling_of(record, key, shape) for key in keys)


def is_signed(record: Record) -> bool:
    """For a record that has been read."""
    return isinstance(record["hook_tabloid"][0][0], int | float)
