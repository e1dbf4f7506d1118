"""Where a command finds its tableaux: in a file, on standard input, or in the argument."""

import io
import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import cast

from shifted_hooks import _reading
from shifted_hooks._cli.streams import is_file, say
from shifted_hooks._reading import streaming
from shifted_hooks._reading.decoding import check_length
from shifted_hooks._reading.document import Wishes
from shifted_hooks._results import HookTabloid, Pair, Tabloid, result_of
from shifted_spec.errors import InvalidInput

Found = Tabloid | HookTabloid | Pair

ROWS = re.compile(r"[\[{]|\\young|[0-9)][ \t,;|/&]*[ \t\n,;|&][ \t]*[0-9(]|^[0-9/ ]+$|[:=] *[0-9]")
EXTENSION = re.compile(r"\.[A-Za-z]\w{0,5}$")


def is_tableau(argument: str) -> bool:
    """Anything else is taken for a file, so that a mistyped name is reported as one."""
    is_like_rows = ROWS.search(argument) and not EXTENSION.search(argument)
    return bool(is_like_rows) and not os.path.exists(argument)  # noqa: PTH110


def named_rows(argument: str | None) -> object:
    """Those of an example or an erratum, if the argument names one and no file."""
    if argument is None or is_file(argument) or EXTENSION.search(argument):
        return None
    from shifted_hooks._named import looks_like_a_name, named_input

    return looks_like_a_name(argument) and (named := named_input(argument)) and named.case.T.rows


@contextmanager
def opened(argument: str | None) -> Iterator[io.BufferedIOBase]:
    if argument is None or argument == "-":
        if sys.stdin is None:
            raise InvalidInput("standard input is closed; give a tableau or a file")
        if sys.stdin.isatty():
            say("Paste a tableau, and then press Ctrl-D.")
        yield cast(io.BufferedIOBase, sys.stdin.buffer)
    elif is_tableau(argument):
        yield io.BytesIO(os.fsencode(argument))
    elif rows := named_rows(argument):
        yield io.BytesIO(str(rows).encode())
    else:
        check_length(Path(argument).stat().st_size)
        with Path(argument).open("rb") as stream:
            yield stream


def wishes_of(ordinary: bool, french: bool, english: bool) -> Wishes:
    if french and english:
        raise InvalidInput("give --french or --english, not both")
    return Wishes(False if ordinary else None, french if french or english else None)


def note(text: str) -> None:
    say(f"note: {text}")


def one_input(
    argument: str | None, ordinary: bool = False, french: bool = False, english: bool = False
) -> Found:
    wishes = wishes_of(ordinary, french, english)
    with opened(argument) as stream:
        grids, notes, _ = _reading.read(stream, wishes)
    for text in notes:
        note(text)
    return result_of(grids)


def each_input(
    argument: str | None,
    ordinary: bool = False,
    french: bool = False,
    english: bool = False,
    *,
    pairs: bool = False,
) -> Iterator[tuple[str, Found]]:
    """Each item as it arrives, after its name for messages, such as "item 3"."""
    wishes = wishes_of(ordinary, french, english)
    with opened(argument) as stream:
        for name, grids in streaming.items(stream, wishes.shifted, pairs, wishes.french, note):
            yield name, result_of(grids)
