"""What one cell may hold: an entry, a pointer, or padding."""

import operator
import re

from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Cell

Value = int | Cell | None

LARGEST = 10**9
PADDING = frozenset(["", ".", "-", "_", "*", "None", "null", "Null", "nothing"])
WHOLE = re.compile(r"([+-]?[0-9]{1,30})(?:\.0)?")
POINTER = re.compile(r"\(\s*(-?[0-9]{1,9})\s*[,;]\s*(-?[0-9]{1,9})\s*\)")


def quoted(thing: object) -> str:
    text = repr(str(thing)[:31])
    return text if len(text) <= 32 else f"{text[:28]}...{text[0]}"


def whole_number(thing: object) -> int:
    """From an integer of any library, or from its text."""
    try:
        number = None if isinstance(thing, bool) else operator.index(thing)  # type: ignore[arg-type]
    except TypeError:
        number = None
    if number is None:
        text = str(thing).strip()
        if not (match := WHOLE.fullmatch(text)):
            raise InvalidInput(f"{quoted(text)} is not a whole number{likely_fix(text)}")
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
    if thing is None:
        return None
    if isinstance(thing, str):
        if thing.isascii() and thing.isdigit() and len(thing) < 10:
            return int(thing)
        if thing.strip() in PADDING:
            return None
        if match := POINTER.fullmatch(thing.strip()):
            return int(match[1]), int(match[2])
    return whole_number(thing)
