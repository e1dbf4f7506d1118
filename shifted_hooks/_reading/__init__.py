"""From whatever a user brings to checked grids. Nothing is ever evaluated as code.

A parser drops nothing that it does not understand. It gives every reading of its input as a
Document, and `choice` takes the only valid one. As the entries are 1, ..., n, few are valid.
"""

import os
import re
from dataclasses import replace
from pathlib import Path

from shifted_hooks._reading import brackets, latex, lines, objects, pasting, titles
from shifted_hooks._reading.choice import only_reading
from shifted_hooks._reading.decoding import MAX_BYTES, check_length, normalised
from shifted_hooks._reading.document import FRENCH_MARKER, ORDINARY_MARKER, Document, Wishes
from shifted_hooks._reading.layout import Reading
from shifted_spec.errors import InvalidInput


def parse(text: str) -> list[Document]:
    text, names = pasting.without_inputs(pasting.unquoted(text))
    if latex.recognises(text):
        documents = [latex.parse(text)]
    elif document := brackets.parse(text := pasting.without_markup(text)):
        documents = [document]
    else:
        documents = lines.parse(text)
    documents = list(map(titles.heeded, documents))
    if objects.are_ordinary(names):
        documents = [replace(each, is_ordinary_by_name=True) for each in documents]

    def has(marker: str) -> bool:
        return marker in text and re.search(rf"[#%] {marker}[ \t]*$", text, re.M) is not None

    if has(FRENCH_MARKER):
        documents = [replace(each, french=True) for each in documents]
    if has(ORDINARY_MARKER):
        documents = [replace(each, shifted=False, is_marked=True) for each in documents]
    return documents


def contents(source: object) -> object:
    """Of a path or an open file. Anything else is its own content."""
    if isinstance(source, os.PathLike):
        check_length(Path(source).stat().st_size)
        with Path(source).open("rb") as stream:
            return stream.read(MAX_BYTES + 1)
    if not callable(take := getattr(source, "read", None)):
        return source
    try:
        return take(MAX_BYTES + 1)
    except UnicodeDecodeError as error:
        raise InvalidInput(f"the file is not {error.encoding}; open it in binary mode") from None


def read(source: object, wishes: Wishes) -> Reading:
    """`source` is text, bytes, a path, an open file, or nested sequences."""
    if isinstance(source := contents(source), str | bytes):
        return only_reading(parse(normalised(source)), wishes)
    return only_reading([objects.parse(source)], wishes)
