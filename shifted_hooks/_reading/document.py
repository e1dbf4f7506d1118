"""What every form is parsed to: rows of items as they were written, and what was said of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

# Comments that the writers add where the picture alone would not say it.
ORDINARY_MARKER, FRENCH_MARKER = "ordinary shape", "French notation"


class Row(NamedTuple):
    place: str
    items: Sequence[object]
    offset: int | None = 0
    """The column of the first item, from 0; None if the form does not show it."""


class Title(NamedTuple):
    """Text beside the rows. Its numbers are accounted for once the shape is known."""

    place: str
    text: str
    is_prose: bool = False


class Form(Enum):
    """It decides what an indented first row means: French notation, or a skew shape."""

    DRAWN = auto()
    """As the writers draw French, so it is French."""
    PADDED = auto()
    """French, unless the entries increase as those of a skew tableau do."""
    LISTED = auto()
    """A program gives the first row first, so it is skew."""


class Standing(Enum):
    PLAIN = auto()
    LIKELY = auto()
    """If no reading is valid, the error is this one's."""
    FALLBACK = auto()
    """It counts only if no other is valid."""
    RIVAL = auto()
    """It is never taken, but casts doubt on any other."""


@dataclass(frozen=True)
class Document:
    """One reading of an input. Its blocks are a tabloid, a hook tabloid, or both."""

    blocks: Sequence[Sequence[Row]]
    form: Form = Form.PADDED
    is_picture: bool = False
    """The form draws a diagram, so rows that are flush left are meant to be."""
    titles: Sequence[Title] = ()
    shifted: bool | None = None
    french: bool | None = None
    is_marked: bool = False
    """It has our marker of an ordinary shape, so a French rectangle would have its marker too."""
    parts: tuple[int, ...] | None = None
    is_ordinary_by_name: bool = False
    """As `StandardTableau` is. The caller may overrule that."""
    is_turned: bool = False
    """It is Russian, which a caller who says French or English rules out."""
    how: tuple[str, ...] = ()
    """What sets this reading apart, as in "with zeros as padding"."""
    is_guess: bool = False
    """The user should be told how it was read."""
    standing: Standing = Standing.PLAIN


class Wishes(NamedTuple):
    """What the caller says of the input; None leaves it open."""

    shifted: bool | None = None
    french: bool | None = None
