"""What array and table programs add to a tableau: fillers, a header, and an index."""

import re
from collections.abc import Iterator, Sequence

from shifted_hooks._reading.document import Document, Row, Standing
from shifted_hooks._reading.values import FILLER, quoted, value_of
from shifted_spec.errors import InvalidInput


def number_in(item: object) -> object:
    """The item's value, or its text if it has none."""
    try:
        return value_of(item)
    except InvalidInput:
        return str(item).strip()


def other_readings(document: Document) -> Iterator[Document]:
    """For rows that are no tableau as they stand. None of these can be valid if they are."""
    if not document.blocks or not document.blocks[0]:
        return
    rows = [row._replace(items=[*map(number_in, row.items)]) for row in document.blocks[0]]
    yield from without_fillers(document, rows)
    if all(len(row.items) > 1 and row.items[-1] is None for row in rows):
        rows = [row._replace(items=row.items[:-1]) for row in rows]  # a separator ends each line
    for body, how in without_frame(document, rows):
        is_sure = len(body) < len(rows) and rows[0].items[0] is None
        inner = document.varied(body, how, Standing.LIKELY if is_sure else Standing.PLAIN)
        yield inner
        yield from without_fillers(inner, body)


def without_fillers(document: Document, rows: Sequence[Row]) -> Iterator[Document]:
    is_array = len({len(row.items) for row in rows}) == 1

    def is_filler(item: object) -> bool:
        is_word = isinstance(item, str) and FILLER.fullmatch(item) is not None
        return is_word or item == 0 or (is_array and item == -1 and len(rows) > 1)

    fillers = [(i, x) for i, row in enumerate(rows) for x in row.items if is_filler(x)]
    if not fillers:
        return
    padded = [r._replace(items=[None if is_filler(x) else x for x in r.items]) for r in rows]
    while padded and all(item is None for item in padded[-1].items):
        padded.pop()
    if not padded:
        return
    i, filler = fillers[0]
    how = f"with {'zeros' if filler == 0 else quoted(filler)} as padding"
    is_likely = len(fillers) > 1 or (filler != 0 and rows[i].items[0] == filler)
    might_be_entry = filler == 0 and len(fillers) == 1
    if might_be_entry and i == 0:
        return  # as in a standard tableau that counts from 0
    yield document.varied(padded, how, Standing.LIKELY if is_likely else Standing.PLAIN)
    if might_be_entry and not (is_array and i < len(padded)):
        higher = [r._replace(items=[x + 1 if type(x) is int else x for x in r.items]) for r in rows]
        yield document.varied(higher, "if the entries count from 0: add 1 to each", Standing.RIVAL)


def counts_from(start: int, items: Sequence[object]) -> bool:
    return bool(items) and list(items) == list(range(start, start + len(items)))


def without_frame(document: Document, rows: Sequence[Row]) -> Iterator[tuple[Sequence[Row], str]]:
    """Numbers from 0 are no entries. Those from 1 need a header with a corner, or of words."""

    def unindexed(body: Sequence[Row], starts: Sequence[int]) -> list[Row]:
        index = [row.items[0] if row.items else None for row in body]
        is_index = any(counts_from(start, index) for start in starts)
        return [row._replace(items=row.items[1:]) for row in body] if is_index else []

    (_, head, offset), body = rows[0], rows[1:]
    width = max(len(row.items) for row in rows)
    has_corner = bool(head) and type(head[0]) is not int
    labels = head[has_corner:]
    if body and len(labels) == width - 1 and (has_corner or offset != 0 or labels[:1] == [0]):
        is_header = counts_from(0, labels) or counts_from(1, labels)
        if is_header and (inner := unindexed(body, [0, 1])):
            yield inner, "without its header and its index"
    if body and counts_from(0, head) and len(head) == max(len(row.items) for row in body):
        yield body, "without its header"
    title = document.titles[-1].text if document.titles else ""
    is_array = all(len(row.items) == width for row in rows)
    fields = len(re.split("[,;|\t]", title.strip(" ").removeprefix("|").removesuffix("|")))
    words = len(title.split()) + 1 if title.startswith("  ") else 0
    has_header = is_array and width > 1 and width in (fields, words)
    if (body or has_header) and (inner := unindexed(rows, [0, 1][: 1 + has_header])):
        yield inner, "without its index"
