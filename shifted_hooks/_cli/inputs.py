"""Where a command finds its tableaux: in a file, on standard input, or in the argument."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import cast

from shifted_hooks._cli.streams import is_file, say
from shifted_hooks._reading import streaming
from shifted_hooks._reading.decoding import MAX_BYTES, check_length
from shifted_hooks._results import HookTabloid, Pair, Tabloid, result_of

Found = Tabloid | HookTabloid | Pair


def named_rows(name: str) -> object:
    from shifted_hooks._named import looks_like_a_name, named_input

    return looks_like_a_name(name) and (named := named_input(name)) and named.case.T.rows


@contextmanager
def opened(argument: str | None) -> Iterator[io.BufferedIOBase]:
    if argument is None or argument == "-":
        if sys.stdin.isatty():
            say("Paste a tableau, and then press Ctrl-D.")
        yield cast(io.BufferedIOBase, sys.stdin.buffer)
    elif not is_file(argument) and (rows := named_rows(argument)):
        yield io.BytesIO(str(rows).encode())
    else:
        check_length(Path(argument).stat().st_size)
        with Path(argument).open("rb") as stream:
            yield stream


def whole_input(argument: str | None) -> bytes:
    with opened(argument) as stream:
        return stream.read(MAX_BYTES + 1)


def each_input(
    argument: str | None, ordinary: bool = False, *, pairs: bool = False
) -> Iterator[tuple[str, Found]]:
    """Each item as it arrives, after its name for messages, such as "item 3"."""
    with opened(argument) as stream:
        for name, grids in streaming.items(stream, False if ordinary else None, pairs):
            yield name, result_of(grids)
