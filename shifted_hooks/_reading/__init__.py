"""From whatever a user brings to checked grids. Nothing is ever evaluated as code.

A parser drops nothing that it does not understand. It gives every reading of its input as a
Document, and `only_reading` takes the only valid one. The entries must be 1 to n, so few are.
"""

import os
import re
from contextlib import suppress
from itertools import chain
from pathlib import Path

from shifted_hooks._reading import brackets, latex, lines, objects, pasting, strict, tables, words
from shifted_hooks._reading.decoding import MAX_BYTES, check_length, decoded, normalised
from shifted_hooks._reading.document import FRENCH_MARK, ORDINARY_MARK, Document, Standing, Wishes
from shifted_hooks._reading.layout import Reading, assemble
from shifted_hooks._reading.values import sketch
from shifted_spec.errors import InvalidInput, TooLarge


def parse(text: str) -> list[Document]:
    text, names = pasting.without_inputs(pasting.unquoted(text))
    if latex.recognises(text):
        documents = [latex.parse(text)]
    else:
        document = brackets.parse(text := pasting.without_markup(text))
        documents = [document] if document else lines.parse(text)
    if words.are_ordinary(names):
        documents = [each._replace(is_ordinary_by_name=True) for each in documents]
    markers = re.findall(rf"[#%] ({FRENCH_MARK}|{ORDINARY_MARK})[ \t]*$", text, re.M)
    if FRENCH_MARK in markers:
        documents = [each._replace(french=True) for each in documents]
    if ORDINARY_MARK in markers:
        documents = [each._replace(shifted=False, is_marked=True) for each in documents]
    return list(map(words.heeded, documents))


def contents(source: object) -> object:
    """Of a path or an open file. Anything else is its own content."""
    if isinstance(source, os.PathLike):
        check_length(Path(source).stat().st_size)
        with Path(source).open("rb") as stream:
            return contents(stream)
    if not callable(take := getattr(source, "read", None)):
        return source
    try:
        return take(MAX_BYTES + 1)
    except UnicodeDecodeError as error:
        raise InvalidInput(f"the file is not {error.encoding}; open it in binary mode") from None


def read(source: object, wishes: Wishes) -> Reading:
    """`source` is text, bytes, a path, an open file, or nested sequences."""
    if not isinstance(source := contents(source), str | bytes):
        return only_reading([objects.parse(source)], wishes)
    if document := strict.parse(text := decoded(source)):
        with suppress(InvalidInput):
            return assemble(document, wishes)
    return only_reading(parse(normalised(text)), wishes)


def only_reading(documents: list[Document], wishes: Wishes) -> Reading:
    valid: list[tuple[Document, Reading]] = []
    errors: list[InvalidInput] = []
    for document in documents:
        if document.is_turned and (wishes.french is not None or wishes.shifted):
            continue
        for each in chain([document], tables.other_readings(document)):
            try:
                valid.append((each, assemble(each, wishes)))
                if each is document:
                    break
            except TooLarge:
                raise
            except InvalidInput as error:
                errors.insert(0 if each.standing is Standing.LIKELY else len(errors), error)
    if all(document.standing is Standing.RIVAL for document, _ in valid):
        raise errors[0]
    if any(document.standing in (Standing.PLAIN, Standing.LIKELY) for document, _ in valid):
        valid = [each for each in valid if each[0].standing is not Standing.FALLBACK]
    distinct: dict[object, tuple[Document, Reading]] = {}
    for found in valid:
        distinct.setdefault(tuple((x.shape, x.values.tobytes()) for x in found[1].grids), found)
    if len(distinct) > 1:
        both = " or ".join(described(*each) for each in list(distinct.values())[:2])
        raise InvalidInput(f"this has two readings: {both}; give the one that you mean")
    return valid[0][1]


def described(document: Document, reading: Reading) -> str:
    rows = sketch([row.tolist() for row in reading.grids[0].rows()])
    return f"{rows} ({', '.join(document.how)})" if document.how else rows
