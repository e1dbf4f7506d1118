"""Paragraphs and tables, for a terminal and for Markdown."""

import re
import sys
from collections.abc import Iterable, Sequence
from textwrap import fill

SCREEN = 80
RULE = f"\n\n{'-' * SCREEN}\n"
COLOURS = {
    "holds": "green",
    "confirmed": "green",
    "false": "red",
    "refuted": "red",
    "ambiguous": "yellow",
    "inconclusive": "yellow",
    "unchecked": "dim",
}


def paragraph(text: str, width: int = 100, margin: str = "") -> str:
    """An empty line still ends a paragraph. No line ends inside a formula such as i + 1."""
    unbroken = re.sub(r" ([-+=<>≤≥≠]) ", r"\0\1\0", text)
    return "\n\n".join(
        fill(part, width, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)
        for part in unbroken.split("\n\n")
    ).replace("\0", " ")


def terminal_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for k, heading in enumerate(headings):
        table.add_column(heading, overflow="fold", no_wrap=k == 0)
    for row in rows:
        table.add_row(*(Text(cell, COLOURS.get(cell, "")) for cell in row))
    console = Console(width=None if sys.stdout.isatty() else 200)
    with console.capture() as captured:
        console.print(table)
    return "\n".join(line.rstrip() for line in captured.get().splitlines())


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join(
        "| " + " | ".join(cell.replace("|", r"\|") for cell in line) + " |" for line in lines
    )
