"""From whatever a user brings to checked grids. Nothing is ever evaluated as code."""

from shifted_hooks._grid import Grid
from shifted_hooks._reading import brackets, latex, lines, objects
from shifted_hooks._reading.decoding import normalised
from shifted_hooks._reading.layout import Document, assemble


def parse(text: str) -> Document:
    if latex.recognises(text):
        document = latex.parse(text)
    elif (value := brackets.find(text)) is not None:
        document = objects.parse(value)
    else:
        document = lines.parse(text)
    return document.with_markers(text)


def read(source: object, shifted: bool | None) -> list[Grid]:
    """`source` is text, bytes, or nested sequences."""
    if isinstance(source, str | bytes):
        return assemble(parse(normalised(source)), shifted)
    return assemble(objects.parse(source), shifted)
