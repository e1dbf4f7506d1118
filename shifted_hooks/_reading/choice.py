"""Of all the readings of an input, the only valid one."""

from collections.abc import Iterable

from shifted_hooks._reading import tables
from shifted_hooks._reading.document import Document, Standing, Wishes
from shifted_hooks._reading.layout import Reading, assemble
from shifted_hooks._reading.values import sketch
from shifted_spec.errors import InvalidInput, TooLarge


def only_reading(documents: Iterable[Document], wishes: Wishes) -> Reading:
    valid: list[tuple[Document, Reading]] = []
    errors: list[InvalidInput] = []

    def is_valid(document: Document) -> bool:
        try:
            valid.append((document, assemble(document, wishes)))
        except TooLarge:
            raise
        except InvalidInput as error:
            errors.insert(0 if document.standing is Standing.LIKELY else len(errors), error)
            return False
        return True

    for document in documents:
        if document.is_turned and (wishes.french is not None or wishes.shifted):
            continue
        if not is_valid(document):
            for other in tables.other_readings(document):
                is_valid(other)
    if all(document.standing is Standing.RIVAL for document, _ in valid):
        raise errors[0]
    if any(document.standing in (Standing.PLAIN, Standing.LIKELY) for document, _ in valid):
        valid = [each for each in valid if each[0].standing is not Standing.FALLBACK]
    first = valid[0]
    for second in valid[1:]:
        if identity(first[1]) != identity(second[1]):
            both = " or ".join(described(*each) for each in (first, second))
            raise InvalidInput(f"this has two readings: {both}; give the one that you mean")
    return first[1]


def identity(reading: Reading) -> object:
    return [(grid.shape, grid.values.tobytes()) for grid in reading.grids]


def described(document: Document, reading: Reading) -> str:
    rows = sketch([row.tolist() for row in reading.grids[0].rows()])
    return f"{rows} ({', '.join(document.how)})" if document.how else rows
