"""What one cell may hold: an entry, a pointer, or padding."""

import operator
import re
from collections.abc import Iterable, Mapping, Sequence, Set, Sized
from itertools import islice
from typing import Any

from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Cell

Value = int | Cell | None

LARGEST = 10**9
PADDING = frozenset(["", ".", "-", "_", "*", *"·⋅–—", "None", "null", "Null", "nothing", "nil"])
# These are padding only if the rows are no tableau otherwise. The paper pads with infinity.
FILLER = re.compile(r"(?i:(?:np\.|math\.|\+|\\)?(?:nan|inf(?:inity|ty)?|oo|∞)|<?na>?|missing|--)")
# Stands for a box with nothing in it, which unlike padding is a cell of the diagram.
EMPTY_BOX = "\N{WHITE SQUARE}"
# A column that a row of aligned text passes over.
SPACE = " "
WHOLE = re.compile(r"([+-]?[0-9]{1,30})(?:\.0*|L)?")
# As NumPy's savetxt writes it.
SCIENTIFIC = re.compile(r"[0-9](?:\.[0-9]{1,30})?[eE]\+0[0-9]")
POINTER = re.compile(r"\(\s*(-?[0-9]{1,9})\s*[,;]\s*(-?[0-9]{1,9})\s*\)")


def quoted(thing: object) -> str:
    text = repr(str(thing)[:31])
    return text if len(text) <= 32 else f"{text[:28]}...{text[0]}"


def sketch(rows: Sequence[Sequence[object]]) -> str:
    """Rows for a message, in a form that can be given back if it is short enough to be whole."""
    text = " / ".join(" ".join("." if x is None else str(x) for x in row[:40]) for row in rows[:40])
    return f'"{text}"' if len(text) <= 60 else f'"{text[:57]}..."'


def is_sequence(thing: object) -> bool:
    """Sage's vectors have a length, but do not count as iterable."""
    if isinstance(thing, str | bytes | Mapping | Set) or getattr(thing, "ndim", 1) == 0:
        return False
    return isinstance(thing, Iterable | Sized)


def unwrapped(thing: Any, is_flat: bool) -> Any:
    """The contents of an object that would list something else, or nothing."""
    if hasattr(thing, "columns") and hasattr(thing, "iloc"):  # pandas
        return thing.to_numpy()
    if getattr(thing, "is_Matrix", False) is True:  # SymPy
        return list(thing) if is_flat and 1 in thing.shape else thing.tolist()
    return thing.partition if type(thing).__name__ == "IntegerPartition" else thing


def pointer_of(thing: Any) -> Cell:
    parts = list(islice(thing, 3)) if is_sequence(thing) else []
    if len(parts) != 2 or any(map(is_sequence, parts)):
        raise InvalidInput("the lists are nested too deeply, or a pointer is not [row, column]")
    return whole_number(parts[0]), whole_number(parts[1])


def whole_number(thing: Any) -> int:
    """From an integer of any library, or from its text."""
    try:
        number = operator.index(None if isinstance(thing, bool) else thing)  # type: ignore[arg-type]
    except TypeError:
        if SCIENTIFIC.fullmatch(text := str(thing).strip()):
            text = str(float(text))
        if not (match := WHOLE.fullmatch(text)):
            raise InvalidInput(f"{quoted(text)} is not a whole number{likely_fix(text)}") from None
        number = int(match[1])
    if abs(number) > LARGEST:
        raise InvalidInput(f"a number is larger than {LARGEST:,}; is a separator missing?")
    return number


def likely_fix(text: str) -> str:
    if re.fullmatch(r"[0-9]{1,9}\s*(['′’p]|\^\{?\\prime\}?)", text):
        return "; primed entries are not part of this bijection, so standardise the tableau first"
    if re.fullmatch(r"[0-9]{1,9}\.5", text):
        return "; if it stands for a primed entry, standardise the tableau first"
    if re.fullmatch(r"[0-9]{1,9}\.[0-9]{1,9}", text):
        return "; write it without a decimal point, or separate two entries by a space"
    return "; a cell holds one of 1, 2, ..., n, or a pointer such as (2,3)"


def value_of(thing: object) -> Value:
    if thing is None or (type(thing) is int and abs(thing) <= LARGEST):
        return thing
    if isinstance(thing, str):
        if thing.isascii() and thing.isdigit() and len(thing) < 10:
            return int(thing)
        if thing.strip() in PADDING:
            return None
        if match := POINTER.fullmatch(thing.strip()):
            return int(match[1]), int(match[2])
        if thing == EMPTY_BOX:
            raise InvalidInput("a box is drawn, but it is empty, and every cell needs an entry")
    elif isinstance(thing, Mapping | Set):
        raise InvalidInput("a cell holds a number, or a pointer [row, column]")
    elif is_sequence(thing):
        return pointer_of(thing)
    return whole_number(thing)
