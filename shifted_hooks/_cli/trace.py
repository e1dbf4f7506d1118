"""The command `trace`."""

import json
from enum import StrEnum
from typing import Annotated

from typer import Exit, Option

import shifted_hooks as sh
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, input_bytes, is_file, say, writing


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
