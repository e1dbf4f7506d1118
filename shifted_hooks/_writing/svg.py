"""Grids side by side as one SVG picture."""

from shifted_hooks._grid import Grid
from shifted_hooks._writing.drawings import placed
from shifted_spec.errors import TooLarge

MAX_CELLS = 20_000
HEIGHT, GAP, CHARACTER = 30, 30, 8


def picture(grids: list[Grid], french: bool) -> str:
    shape = grids[0].shape
    if shape.n > MAX_CELLS:
        raise TooLarge(f"SVG is for up to {MAX_CELLS:,} cells; `plot` draws larger tableaux")
    boxes, texts, left = [], [], 1
    for grid in grids:
        rows = placed(grid, french)
        width = max([HEIGHT, *(CHARACTER * len(text) + 10 for _, row in rows for text in row)])
        for k, (indent, row) in enumerate(rows):
            for c, text in enumerate(row, indent):
                x, y = left + c * width, 1 + k * HEIGHT
                boxes.append(f'<rect x="{x}" y="{y}" width="{width}" height="{HEIGHT}"/>')
                texts.append(f'<text x="{x + width // 2}" y="{y + HEIGHT // 2 + 5}">{text}</text>')
        left += len(shape.columns(1)) * width + GAP
    width, height = left - GAP + 1, shape.r * HEIGHT + 2
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}">',
            '<g fill="white" stroke="black">',
            *boxes,
            '</g>\n<g fill="black" font-family="sans-serif" font-size="14" text-anchor="middle">',
            *texts,
            "</g>\n</svg>",
        ]
    )
