"""Shapes, as text or as a sequence of parts."""

import re
from collections.abc import Iterable
from itertools import islice

from shifted_fast.layout import MAX_CELLS, check_size
from shifted_hooks._reading.decoding import decoded, normalised
from shifted_hooks._reading.values import is_sequence, quoted, unwrapped, whole_number
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

RAISED = re.compile("[⁰¹²³⁴-⁹]+")
LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
EXAMPLES = "write it as 5,4,2,1 or staircase:100"


def read_shape(source: object, shifted: bool) -> Shape:
    text = normalised(decoded(source)) if isinstance(source, str) else None
    items = unwrapped(source if text is None else items_of_text(text), is_flat=True)
    if not is_sequence(items):
        raise InvalidInput(f"a shape is a sequence of row lengths, not {type(source).__name__}")
    parts, cells = [], 0
    for k, item in enumerate(islice(items, MAX_CELLS + 1), 1):
        parts.append(part := part_of(item, f"row {k} of the shape"))
        check_size(cells := cells + part)
    while parts and parts[-1] == 0:
        parts.pop()
    return checked_shape(tuple(parts), shifted)


def part_of(item: object, place: str) -> int:
    try:
        return whole_number(item)
    except InvalidInput as error:
        raise InvalidInput(f"{place}: {str(error).partition(';')[0]}; {EXAMPLES}") from None


def items_of_text(text: str) -> Iterable[object]:
    text = text.strip()
    name, colon, argument = text.partition(":")
    if colon:
        if name.strip().lower() != "staircase" or (rows := part_of(argument, "the staircase")) < 0:
            raise InvalidInput(f"{quoted(text)} is not a shape; {EXAMPLES}")
        check_size(rows * (rows + 1) // 2)
        return range(rows, 0, -1)
    text = re.sub(r"^Partition\((.*)\)$", r"\1", re.sub(r"^\\?[^\W\d]+ ?= ?", "", text))
    if text[:1] + text[-1:] in ("()", "[]", "{}"):
        text = text[1:-1].strip()
    text = " ".join(text.removesuffix(",").split())
    text = RAISED.sub(lambda match: f"^{match[0].translate(LOWERED)} ", text).strip()
    items = re.split(" ?[,;] ?| ", re.sub(r" ?\^ ?", "^", text)) if text else []
    return with_repeats(items) if "^" in text else items


def with_repeats(items: list[str]) -> list[int]:
    """From `3^2,1`. That notation may also begin with the shortest row."""
    parts: list[int] = []
    for k, item in enumerate(items, 1):
        base, is_raised, power = item.partition("^")
        place = f"item {k} of the shape"
        part, times = part_of(base, place), part_of(power.strip("{}") if is_raised else 1, place)
        if times < 0:
            raise InvalidInput(f"{place}: a row cannot come {times} times")
        check_size(len(parts) + max(part, 1) * times)
        parts += [part] * times
    return parts[::-1] if parts == sorted(parts) else parts


def checked_shape(parts: tuple[int, ...], shifted: bool) -> Shape:
    try:
        return Shape(parts, shifted)
    except InvalidInput as error:
        if min(parts) < 1:
            raise
        advice = "the shape is not strict; for an ordinary one use --ordinary (shifted=False)"
        advice = advice if sorted(parts, reverse=True) == [*parts] else "put the longest first"
        raise InvalidInput(f"{error}: {advice}") from None
