"""The commands that begin from a shape."""

import os
import re
import signal
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Annotated

import gmpy2
from typer import Argument, Option

from shifted_fast import counting
from shifted_fast.running import Progress
from shifted_hooks import _pictures, _tableaux
from shifted_hooks._cli import options as opt
from shifted_hooks._cli import ticker
from shifted_hooks._cli.inputs import one_input
from shifted_hooks._cli.running import STOPS
from shifted_hooks._cli.streams import (
    emit,
    is_file,
    progress_of,
    replacing,
    writing,
)
from shifted_hooks._grid import Grid
from shifted_hooks._options import Method
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import Tabloid
from shifted_hooks._writing import Format, check_room, write
from shifted_spec.errors import InvalidInput, TooLarge

ENTRIES_IN_A_BATCH = 2**19
CELLS_WORTH_A_FLUSH = 500
CELLS_QUICKLY_COUNTED = 10_000
TABLEAUX_IN_A_REPORT = 64
# Of a longer list, no share worth showing will ever be done.
MOST_WITH_AN_END = 10**10
MAX_BYTES_LISTED = 10**10
# What a tableau may have in it, and a shape never has.
NESTED_OR_CUT = re.compile(r"[/|]|[\[{(]\s*[\[{(]|\\(?:begin|y)|\.[A-Za-z]")


def count(
    shape: opt.ShapeWords,
    ordinary: opt.Ordinary = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
    output: opt.Output = None,
) -> None:
    """Print the number of standard tableaux of a shape.

    Example: shifted-hooks count 5,4,2,1
    Example: shifted-hooks count 3^2,1 --ordinary
    """
    checked = read_shape(" ".join(shape), not ordinary)
    with stopped_at_once():
        ticker.show("count: multiplying")
        number = counting.count(checked)
        ticker.show(f"count: working out about {number.num_digits():,} digits")
        digits = number.digits()
    record = f'{{"shape": {list(checked.parts)}, "count": {digits}}}'
    emit(record if style == "json" else digits, output)


@contextmanager
def stopped_at_once() -> Iterator[None]:
    """GMP gives no handler of a signal its turn, and there is nothing to tidy up."""
    caught = [number for number in STOPS if callable(signal.getsignal(number))]
    handlers = {number: signal.signal(number, signal.SIG_DFL) for number in caught}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)


def hooks(
    shape: opt.ShapeWords,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """Show the hook lengths of a shape.

    Example: shifted-hooks hooks 5,4,2,1 --format boxed
    """
    emit(
        _tableaux.hook_lengths(" ".join(shape), shifted=not ordinary).format(style, french=french),
        output,
    )


def write_all(
    grids: Iterable[Grid],
    style: Format,
    french: bool,
    output: Path | None,
    key: str = "tableau",
    total: int = 0,
) -> None:
    """If the total is known, each comes with the blank line that tells a reader it is whole."""
    if style is Format.SVG:
        check_room(style, len(grids := list(islice(grids, 2))))
    gap = "\n" * (style is not Format.JSON)
    with writing(output) as stream:
        for k, grid in enumerate(grids, 1):
            text = write({key: grid}, style, french)
            stream.write(f"{gap * (k > 1 and not total)}{text}\n{gap * (k < total)}")
            if grid.shape.n > CELLS_WORTH_A_FLUSH:
                stream.flush()


def takes_up_room(output: Path | None) -> bool:
    """A pipe or a terminal does not, and its reader can stop the list."""
    if output is None or str(output) == "-":
        return stat.S_ISREG(os.fstat(1).st_mode)
    return output.is_file() or not output.exists()


def check_it_fits(number: gmpy2.mpz, size: int) -> None:
    if number * size <= MAX_BYTES_LISTED:
        return
    length = number.num_digits()
    # GMP may count one digit too many.
    start = str(number // gmpy2.mpz(10) ** (scale := max(0, length - 20)))
    power = scale + len(start) - 1
    count = f"about {start[0]}.{start[1:3]}e+{power}" if scale else f"{int(number):,}"
    exactly = f" (exactly {number})" if scale and length <= 1000 else ""
    raise TooLarge(
        f"this shape has {count} standard tableaux{exactly}, which would take more than "
        f"{MAX_BYTES_LISTED // 10**9} GB; say how many to write with --limit"
    )


def tableaux(
    shape: opt.ShapeWords,
    limit: Annotated[int | None, Option(min=0, max=10**18, help="Stop after this many.")] = None,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """List the standard tableaux of a shape, as they are found.

    Example: shifted-hooks tableaux 4,2
    Example: shifted-hooks tableaux staircase:30 --limit 5 --output first.json
    """
    checked = read_shape(" ".join(shape), not ordinary)
    is_unbounded, total = limit is None and takes_up_room(output), limit
    if is_unbounded or checked.n <= CELLS_QUICKLY_COUNTED:
        with stopped_at_once():
            number = counting.count(checked)
        total = int(min(number, MOST_WITH_AN_END + 1 if limit is None else limit))
        if is_unbounded:
            check_it_fits(number, checked.n * (len(str(checked.n)) + 1))

    def grids(progress: Progress) -> Iterator[Grid]:
        every = _tableaux.standard_tableaux(checked.parts, shifted=checked.shifted)
        for done, S in enumerate(islice(every, limit)):
            if done % TABLEAUX_IN_A_REPORT == 0 and total and total <= MOST_WITH_AN_END:
                progress(done, total)
            yield S._grid

    with progress_of("tableaux") as progress:
        write_all(grids(progress), style, french, output)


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
    """Draw uniformly random standard tableaux.

    Example: shifted-hooks sample 5,4,2,1 --count 3 --seed 1
    """
    checked, source = read_shape(" ".join(shape), not ordinary), _tableaux.source_of(seed)
    batch = 1 if tabloid else max(1, ENTRIES_IN_A_BATCH // max(1, checked.n))

    def grids(progress: Progress) -> Iterator[Grid]:
        for done in range(0, count, batch):
            if count > 1:
                progress(done, count)
            if tabloid:
                yield _tableaux.random_tabloid(
                    checked.parts, seed=source, shifted=not ordinary
                )._grid
            else:
                size = min(batch, count - done)
                array = _tableaux.drawn(
                    checked, size, source, method, progress if count == 1 else None
                )
                yield from (Grid(checked, entries) for entries in array)

    with progress_of("sampling") as progress:
        write_all(
            grids(progress), style, french, output, "tabloid" if tabloid else "tableau", count
        )


def plot(
    output: Annotated[Path, Option("--output", "-o", help="A .png, .pdf or .svg file.")],
    shape: Annotated[
        list[str] | None,
        Argument(metavar="[SHAPE]", help="Or a tableau, or its file. Standard input without it."),
    ] = None,
    seed: opt.Seed = None,
    ordinary: opt.Ordinary = False,
    french: opt.FrenchBothWays = False,
    english: opt.English = False,
) -> None:
    """Draw a random tableau as a heat map: with its entries if it is small, else level curves.

    Example: shifted-hooks plot 5,4,2,1 --output small.svg
    Example: shifted-hooks plot staircase:100 --seed 1 --output staircase.png
    """
    if (kind := output.suffix.lower()[1:]) not in ("png", "pdf", "svg"):
        raise InvalidInput(f"{output}: the name must end in .png, .pdf or .svg")
    words = " ".join(shape or [])
    with replacing(output) as stream, progress_of("sampling") as progress:
        if shape and not is_file(words) and not NESTED_OR_CUT.search(words):
            tableau = _tableaux.sample(words, seed=seed, shifted=not ordinary, progress=progress)
        else:
            tableau = Tabloid(one_input(words or None, ordinary, french, english))
        ticker.show("plot: drawing")
        _pictures.plot(tableau, french=french).savefig(stream, format=kind, dpi=110)
