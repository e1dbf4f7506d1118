"""What every form is parsed to: rows of items as they were written, and what was said of them."""

from collections.abc import Sequence
from enum import Enum, IntEnum, auto
from typing import NamedTuple

# Comments that the writers add where the picture alone would not say it.
ORDINARY_MARK, FRENCH_MARK = "ordinary shape", "French notation"


class Row(NamedTuple):
    place: str
    items: Sequence[object]
    offset: int | None = 0  # the column of the first item; None if the form does not show it


class Title(NamedTuple):
    """Text beside the rows. Its numbers are accounted for once the shape is known."""

    place: str
    text: str
    is_prose: bool = False


class Form(Enum):
    """It decides what an indented first row means: French notation, or a skew shape."""

    DRAWN = auto()  # French, since the writers draw French so
    PADDED = auto()  # French, unless the entries increase as those of a skew tableau do
    LISTED = auto()  # skew, since a program gives the first row first


class Standing(IntEnum):
    PLAIN = auto()
    LIKELY = auto()  # if no reading is valid, the error is this one's
    FALLBACK = auto()  # it counts only if no other is valid
    RIVAL = auto()  # it is never taken, but casts doubt on any other


class Document(NamedTuple):
    """One reading of an input. Its blocks are a tabloid, a hook tabloid, or both."""

    blocks: Sequence[Sequence[Row]]
    form: Form = Form.PADDED
    is_picture: bool = False  # a diagram is drawn, so rows that are flush left are meant to be
    titles: Sequence[Title] = ()
    unknown: Sequence[str] = ()  # the words and keys that were not understood
    shifted: bool | None = None
    french: bool | None = None
    is_marked: bool = False  # it has our ordinary marker, so it would have our French one too
    parts: tuple[int, ...] | None = None
    is_ordinary_by_name: bool = False  # as `StandardTableau` is; the caller may overrule that
    is_turned: bool = False  # it is Russian, which a caller who says French or English rules out
    how: tuple[str, ...] = ()  # what sets this reading apart, as in "with zeros as padding"
    is_guess: bool = False  # the user should be told how it was read
    standing: Standing = Standing.PLAIN

    def ranked(self, standing: Standing) -> "Document":
        """A reading that is already doubtful does not become surer."""
        return self._replace(standing=max(standing, self.standing))

    def varied(self, rows: Sequence[Row], how: str, standing: Standing) -> "Document":
        """A guess at other rows for the first block."""
        blocks, how_in_all = [rows, *self.blocks[1:]], (*self.how, how)
        return self._replace(blocks=blocks, how=how_in_all, is_guess=True).ranked(standing)


class Wishes(NamedTuple):
    """What the caller says of the input; None leaves it open."""

    shifted: bool | None = None
    french: bool | None = None
