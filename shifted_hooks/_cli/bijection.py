"""The commands that begin from a tabloid or a pair."""

import json
import warnings
from enum import StrEnum
from typing import Annotated

from typer import Argument, Exit, Option

import shifted_hooks as sh
from shifted_fast.arrays import to_hook_tabloid, to_tabloid
from shifted_hooks._bijection import check_printed_exists, check_reference_size, checked_pair
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import (
    emit,
    input_bytes,
    is_file,
    progress_of,
    say,
    warn_of_long_rows,
    writing,
)
from shifted_hooks._options import Engine
from shifted_hooks._writing import Format


def source_of(file: str | None) -> object:
    if file is not None and not is_file(file):
        from shifted_hooks._named import named_input

        if named := named_input(file):
            return named.case.T.rows
    return input_bytes(file)


def split(
    file: opt.InputFile = None,
    engine: opt.EngineChoice = Engine.AUTO,
    as_printed: opt.AsPrinted = False,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """Take a tabloid to a standard tableau and a hook tabloid."""
    T = sh.Tabloid(source_of(file), shifted=False if ordinary else None)
    warn_of_long_rows(T.shape)
    with writing(output) as stream:
        with warnings.catch_warnings(record=True) as caught, progress_of("split") as progress:
            warnings.simplefilter("always", sh.NotStandardWarning)
            pair = sh.split(T, engine=engine, as_printed=as_printed, progress=progress)
        print(pair.format(style, french=french), file=stream, flush=True)
        for warning in caught:
            if warning.category is sh.NotStandardWarning:
                say(str(warning.message))
                raise Exit(1)


def merge(
    file: Annotated[
        str | None, Argument(metavar="[FILE]", help="Standard input without it.")
    ] = None,
    engine: opt.EngineChoice = Engine.AUTO,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.French = False,
    output: opt.Output = None,
) -> None:
    """Take what split wrote back to the tabloid."""
    pair = checked_pair(input_bytes(file), None, False if ordinary else None)
    warn_of_long_rows(pair.tableau.shape)
    with writing(output) as stream:
        with progress_of("merge") as progress:
            T = sh.merge(pair, engine=engine, progress=progress)
        print(T.format(style, french=french), file=stream)


class TraceFormat(StrEnum):
    TEXT = "text"
    HTML = "html"
    JSON = "json"


def trace(
    file: opt.InputFile = None,
    merge: Annotated[bool, Option("--merge", help="Split first, and show the way back.")] = False,
    row: Annotated[int | None, Option(min=1, help="Show only the step for this row.")] = None,
    as_printed: opt.AsPrinted = False,
    ordinary: opt.Ordinary = False,
    style: Annotated[
        TraceFormat | None, Option("--format", help="Default: html for a .html file, else text.")
    ] = None,
    output: opt.Output = None,
) -> None:
    """Show SPLIT on a tabloid, or MERGE on a pair, step by step.

    FILE may name an example (example-1 to example-6) or an erratum (such as c-prime).
    """
    from rich.console import Console

    from shifted_hooks._named import named_input
    from shifted_hooks._tracing.page import as_data
    from shifted_hooks._tracing.terminal import rendered

    source = file if file and not is_file(file) and named_input(file) else input_bytes(file)
    shifted = False if ordinary else None
    found = sh.trace(source, merge=merge, row=row, as_printed=as_printed, shifted=shifted)
    if style == "html" or (not style and output and output.suffix.lower() in (".html", ".htm")):
        emit(found.to_html(), output)
    elif style == "json":
        emit(json.dumps(as_data(found.title, found.steps)), output)
    else:
        with writing(output) as stream:
            console = Console(file=stream, soft_wrap=True)
            with console.capture() as captured:
                for line in rendered(found.title, found.steps):
                    console.print(line, end="\n")
            stream.write(captured.get())
    if not found.is_standard:
        say("the output of SPLIT as printed is not standard")
        raise Exit(1)


def compare(
    file: opt.InputFile = None,
    as_printed: Annotated[
        bool, Option("--as-printed", help="Give the fast engine alone the printed set C'.")
    ] = False,
    ordinary: opt.Ordinary = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
) -> None:
    """Compare the two engines, stage by stage, on one tabloid or pair."""
    from shifted_differential.comparison import Mismatch, compare_merge, compare_split

    found = sh.read(source_of(file), shifted=False if ordinary else None)
    grid = (found.tableau if isinstance(found, sh.Pair) else sh.Tabloid(found))._grid
    check_reference_size(grid.shape)
    check_printed_exists(grid.shape, as_printed)
    mismatch = None
    try:
        if isinstance(found, sh.Pair):
            H = checked_pair(found, None, None).hook_tabloid
            compare_merge(to_tabloid(*grid), to_hook_tabloid(*H._grid))
        else:
            compare_split(to_tabloid(*grid), as_printed=as_printed)
    except Mismatch as error:
        mismatch = str(error)
    emit(json.dumps({"mismatch": mismatch}) if style == "json" else mismatch or "the engines agree")
    raise Exit(1 if mismatch else 0)
