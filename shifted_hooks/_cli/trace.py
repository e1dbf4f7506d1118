"""The command `trace`."""

import json
from enum import StrEnum
from typing import Annotated

from typer import Exit, Option

import shifted_hooks as sh
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.inputs import named_rows, one_input, wishes_of
from shifted_hooks._cli.streams import emit, say, writing


class TraceFormat(StrEnum):
    TEXT = "text"
    HTML = "html"
    JSON = "json"
    LATEX = "latex"


def trace(
    file: opt.InputFile = None,
    merge: Annotated[bool, Option("--merge", help="Split first, and show the way back.")] = False,
    row: Annotated[int | None, Option(min=1, help="Show only the step for this row.")] = None,
    as_printed: opt.AsPrinted = False,
    ordinary: opt.Ordinary = False,
    style: Annotated[
        TraceFormat,
        Option("--format", help="How to write it. Or end --output in .html, .json or .tex."),
    ] = TraceFormat.TEXT,
    french: opt.FrenchBothWays = False,
    english: opt.English = False,
    output: opt.Output = None,
) -> None:
    """Show SPLIT on a tabloid, or MERGE on a pair, step by step.

    INPUT may name an example (example-1 to example-6) or an erratum (such as c-prime).

    Example: shifted-hooks trace "5 2 4 / 3 1"
    Example: shifted-hooks trace example-3 --output steps.html
    """
    from rich.console import Console

    from shifted_hooks._tracing.page import as_data
    from shifted_hooks._tracing.terminal import rendered

    shifted = wishes_of(ordinary, french, english).shifted
    source = file if named_rows(file) else one_input(file, ordinary, french, english)
    found = sh.trace(
        source, merge=merge, row=row, as_printed=as_printed, shifted=shifted, french=french
    )
    if style is TraceFormat.HTML:
        emit(found.to_html(), output)
    elif style is TraceFormat.LATEX:
        emit(found.to_latex(), output)
    elif style is TraceFormat.JSON:
        emit(json.dumps(as_data(found.title, found.steps)), output)
    else:
        with writing(output) as stream:
            console = Console(file=stream, soft_wrap=True)
            with console.capture() as captured:
                for line in rendered(found.title, found.steps, french):
                    console.print(line, end="\n")
            stream.write(captured.get())
    if not found.is_standard:
        say("the output of SPLIT as printed is not standard")
        raise Exit(1)
