"""Choosing statements or obligations by their ids."""

import difflib
from collections.abc import Collection, Sequence

from shifted_spec.errors import InvalidInput


def whole_of(name: str) -> str:
    return name.partition(".")[0]


def select(asked: Sequence[str], known: Collection[str], what: str) -> list[str]:
    """An id stands for its parts too, and no id for everything."""
    valid = {*known, *map(whole_of, known)}
    for name in asked:
        if name not in valid:
            close = " or ".join(difflib.get_close_matches(name.lower(), sorted(valid)))
            hint = f"; did you mean {close}?" if close else "; `--list` shows them all"
            raise InvalidInput(f"there is no {what} {name!r}{hint}")
    return [name for name in known if not asked or name in asked or whole_of(name) in asked]
