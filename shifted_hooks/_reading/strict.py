"""A quick way through large inputs: our own text and JSON, and plain rows of numbers.

NumPy takes in a whole row at once. Any other text is left to the general parsers, and so is every
error. A property test holds the two ways together.
"""

import re
from typing import Any

import numpy as np

from shifted_hooks._reading.document import ORDINARY_MARK, Document, Form, Row

NUMBER, LISTED = "[1-9][0-9]{0,8}+(?![0-9])", r"\[{0}(?:, ?{0})*+\]".format
POINTER, LISTED_POINTER = rf"\({NUMBER},{NUMBER}\)", rf"\[{NUMBER}, ?{NUMBER}\]"
TEXT = re.compile(
    rf"\n*+(# {ORDINARY_MARK}\n)?(?:tableau:\n)?((?:(?: *+{NUMBER})++(?:\n|\Z))++)"
    rf"(?:hook tabloid:\n((?:(?: *+{POINTER})++(?:\n|\Z))++))?\n*+"
)
JSON = re.compile(
    rf'\n*+(?:\{{"shape": ?({LISTED(NUMBER)}), ?("shifted": ?false, ?)?"tabl(?:oid|eau)": ?)?'
    rf"({LISTED(LISTED(NUMBER))})"
    rf'(?(1)(?:, ?"hook_tabloid": ?({LISTED(LISTED(LISTED_POINTER))}))?\}})\n*+'
)
PUNCTUATION = str.maketrans("()[],", "     ")


def parse(text: str) -> Document | None:
    if match := JSON.fullmatch(text):
        shape, ordinary, entries, pointers = match.groups()
        blocks = [[Row("", numbers_in(row)) for row in entries.split("],")]]
        if pointers:
            blocks.append([Row("", numbers_in(row, True)) for row in pointers.split("]],")])
        parts = tuple(numbers_in(shape).tolist()) if shape else None
        return Document(blocks, Form.LISTED, shifted=False if ordinary else None, parts=parts)
    if not (match := TEXT.fullmatch(text)):
        return None
    blocks = [placed_rows(block.rstrip("\n").split("\n")) for block in match.group(2, 3) if block]
    document = Document(blocks, Form.DRAWN, shifted=False if match[1] else None)
    return document._replace(is_marked=bool(match[1])) if all(blocks) else None


def numbers_in(row: str, has_pointers: bool = False) -> Any:
    """An array, which serves as the items of a row."""
    numbers = np.fromstring(row.translate(PUNCTUATION), np.int32, sep=" ")
    return numbers.reshape(-1, 2) if has_pointers else numbers


def placed_rows(lines: list[str]) -> list[Row]:
    """No rows, unless the items are one space apart, or end at evenly spaced columns."""
    rows = [Row("", numbers_in(line, "(" in line)) for line in lines]
    sizes = [(len(row.items), line) for row, line in zip(rows, lines, strict=True)]
    if all(line[0] != " " and line.count(" ") == size - 1 for size, line in sizes):
        return rows
    size, longest = max(sizes)
    pitch = max(2, (len(longest) + 1) // size)
    for k, (size, line) in enumerate(sizes):
        ends, gaps = line[pitch - 2 :: pitch], line[pitch - 1 :: pitch]
        if (len(line) + 1) % pitch or gaps.strip() or [*map(len, ends.split())] != [size]:
            return []
        rows[k] = rows[k]._replace(offset=len(ends) - size)
    return rows
