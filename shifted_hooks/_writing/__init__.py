"""Grids as text, boxes, JSON, LaTeX or SVG."""

import json
from collections.abc import Sequence
from enum import StrEnum

from shifted_hooks._grid import Grid
from shifted_hooks._reading.document import FRENCH_MARK, ORDINARY_MARK
from shifted_hooks._writing import drawings, latex, svg
from shifted_hooks._writing.large_grids import is_large, rows_as_text
from shifted_spec.errors import InvalidInput


class Format(StrEnum):
    TEXT = "text"
    BOXED = "boxed"
    JSON = "json"
    LATEX = "latex"
    SVG = "svg"


def check_room(style: Format, results: int) -> None:
    if style is Format.SVG and results > 1:
        raise InvalidInput("an SVG file holds one tableau; ask for one, or for another format")


def as_lists(grid: Grid) -> list[list[object]]:
    rows = [row.tolist() for row in grid.rows()]
    if grid.has_pointers and not grid.values.all():
        return [[pointer if pointer[0] else None for pointer in row] for row in rows]
    return rows


def as_json(grid: Grid) -> str:
    """What `json.dumps` gives for the rows, but without making a list for each pointer."""
    form = "[%d, %d]" if grid.has_pointers else "%d"
    if is_large(grid):
        rows = rows_as_text(grid, form, ", ")
    else:
        rows = [drawings.formatted(x, form, ", ").replace("[0, 0]", "null") for x in grid.rows()]
    return "[" + ", ".join(f"[{row}]" for row in rows) + "]"


def markers(grid: Grid, french: bool) -> Sequence[str]:
    is_rectangle = grid.shape.r > 1 and len(set(grid.shape.parts)) == 1
    return [ORDINARY_MARK] * (not grid.shape.shifted) + [FRENCH_MARK] * (french and is_rectangle)


def for_sage(grids: Sequence[Grid]) -> str:
    comments = [f"% {marker}" for marker in markers(grids[0], french=False)]
    return "\n".join(
        [*comments, "\n\\qquad\n".join(latex.array(drawings.placed(x, False)) for x in grids)]
    )


def write(grids: dict[str, Grid], style: Format, french: bool = False) -> str:
    """Grids of one shape, by their keys in JSON. There is no final newline."""
    first = next(iter(grids.values()))
    if style is Format.JSON:
        about = {"shape": first.shape.parts} | ({} if first.shape.shifted else {"shifted": False})
        fillings = "".join(f', "{key}": {as_json(grid)}' for key, grid in grids.items())
        return f"{json.dumps(about).removesuffix('}')}{fillings}}}"
    if style is Format.SVG:
        return svg.picture(list(grids.values()), french)
    if style is Format.LATEX:
        comments = [f"% {marker}" for marker in markers(first, french)]
        return "\n".join([*comments, latex.together(list(grids.values()), french)])
    lines = [f"# {marker}" for marker in markers(first, french)]
    if first.shape.n == 0:
        return "\n".join([*lines, "[]"])
    for key, grid in grids.items():
        lines += [f"{key.replace('_', ' ')}:"] * (len(grids) > 1)
        lines.append((drawings.boxed if style is Format.BOXED else drawings.plain)(grid, french))
    return "\n".join(lines)
