"""The commands that begin from a shape."""

import signal
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import shifted_hooks as sh
from shifted_fast import counting
from shifted_fast.running import Progress
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import (
    emit,
    input_bytes,
    progress_of,
    replacing,
    warn_of_long_rows,
    writing,
)
from shifted_hooks._grid import Grid
from shifted_hooks._options import Method
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._tableaux import drawn, source_of
from shifted_hooks._writing import Format, check_room, write
from shifted_spec.errors import InvalidInput

ENTRIES_IN_A_BATCH = 2**19


def count(
    shape: opt.ShapeWords,
    ordinary: opt.Ordinary = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
) -> None:
    """Print the number of standard tableaux of a shape."""
    checked = read_shape(" ".join(shape), not ordinary)
    # GMP cannot be interrupted, and there is nothing to tidy up.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    digits = counting.count(checked).digits()
    emit(f'{{"shape": {list(checked.parts)}, "count": {digits}}}' if style == "json" else digits)


def hooks(
    shape: opt.ShapeWords,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """Show the hook lengths of a shape."""
    emit(
        sh.hook_lengths(" ".join(shape), shifted=not ordinary).format(style, french=french), output
    )


def write_all(
    grids: Iterable[Grid], style: Format, french: bool, output: Path | None, key: str = "tableau"
) -> None:
    if style is Format.SVG:
        check_room(style, len(grids := list(islice(grids, 2))))
    with writing(output) as stream:
        for k, grid in enumerate(grids):
            gap = "\n" if k and style is not Format.JSON else ""
            stream.write(f"{gap}{write({key: grid}, style, french)}\n")


def tableaux(
    shape: opt.ShapeWords,
    limit: Annotated[int | None, Option(min=0, max=10**18, help="Stop after this many.")] = None,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """List the standard tableaux of a shape, as they are found."""
    every = sh.standard_tableaux(" ".join(shape), shifted=not ordinary)
    write_all((S._grid for S in islice(every, limit)), style, french, output)


def sample(
    shape: opt.ShapeWords,
    count: Annotated[int, Option(min=0, max=10**12, help="How many to draw.")] = 1,
    seed: opt.Seed = None,
    method: opt.MethodChoice = Method.HOOK_WALK,
    tabloid: Annotated[
        bool, Option("--tabloid", help="Draw unsorted fillings, for split.")
    ] = False,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """Draw uniformly random standard tableaux."""
    checked, source = read_shape(" ".join(shape), not ordinary), source_of(seed)
    batch = 1 if tabloid else max(1, ENTRIES_IN_A_BATCH // max(1, checked.n))

    if method is Method.JEU_DE_TAQUIN and not tabloid:
        warn_of_long_rows(checked.parts)
    # A bar would get in the way of tableaux that scroll by on the same terminal.
    is_watched = output is None and sys.stdout.isatty()

    def grids(progress: Progress) -> Iterator[Grid]:
        for done in range(0, count, batch):
            if not is_watched and count > 1:
                progress(done, count)
            if tabloid:
                yield sh.random_tabloid(checked.parts, seed=source, shifted=not ordinary)._grid
            else:
                size = min(batch, count - done)
                array = drawn(checked, size, source, method, progress if count == 1 else None)
                yield from (Grid(checked, entries) for entries in array)

    with progress_of("sampling") as progress:
        write_all(grids(progress), style, french, output, "tabloid" if tabloid else "tableau")


def plot(
    output: Annotated[Path, Option("--output", "-o", help="A .png, .pdf or .svg file.")],
    shape: Annotated[
        list[str] | None, Argument(metavar="[SHAPE]", help="Without it, a tableau is read.")
    ] = None,
    seed: opt.Seed = None,
    ordinary: opt.Ordinary = False,
    french: opt.French = False,
) -> None:
    """Draw a random tableau as a heat map with level curves."""
    if (kind := output.suffix.lower()[1:]) not in ("png", "pdf", "svg"):
        raise InvalidInput(f"{output}: the name must end in .png, .pdf or .svg")
    with replacing(output) as stream, progress_of("sampling") as progress:
        if shape:
            tableau = sh.sample(" ".join(shape), seed=seed, shifted=not ordinary, progress=progress)
        else:
            tableau = sh.Tabloid(input_bytes(None), shifted=False if ordinary else None)
        sh.plot(tableau, french=french).savefig(stream, format=kind, dpi=110)
