"""Grids in LaTeX: for the package ytableau, or for no package. No setting outlives its picture."""

from collections.abc import Sequence
from typing import NamedTuple

from shifted_hooks._grid import Grid
from shifted_hooks._writing.drawings import placed

EMPTY = r"\ensuremath{\emptyset}"
# In em: the package's own box, and the room on a page of the class article.
BOX, GAP, PAGE_WIDTH, PAGE_HEIGHT = 1.5, 2, 30, 44

Rows = Sequence[tuple[int, Sequence[str]]]


class Picture(NamedTuple):
    rows: Rows
    """From the top down, each with its indent."""
    colours: Sequence[Sequence[str]] = ()

    @property
    def box(self) -> float:
        longest = max(len(text) for _, row in self.rows for text in row)
        return BOX if longest <= 2 else longest / 2 + 0.3

    @property
    def width(self) -> float:
        return self.box * max(indent + len(row) for indent, row in self.rows)

    @property
    def height(self) -> float:
        return self.box * len(self.rows)


def ytableau(picture: Picture, room: float = PAGE_HEIGHT) -> str:
    """Smaller than usual if it would be wider than a page, or higher than `room`."""
    scale = min(1, PAGE_WIDTH / picture.width, room / picture.height)
    lines = []
    for k, (indent, row) in enumerate(picture.rows):
        cells = [f"\\cell{{{text}}}" for text in row] if scale < 1 else list(row)
        for j, colour in enumerate(picture.colours[k] if picture.colours else ()):
            cells[j] = f"*({colour}) {cells[j]}" if colour else cells[j]
        lines.append(" & ".join([r"\none"] * indent + cells))
    body = "\\begin{ytableau}\n" + " \\\\\n".join(lines) + "\n\\end{ytableau}"
    if scale == 1 and picture.box == BOX:
        return body
    size, font = f"{picture.box:.1f}em", ""
    if scale < 1:
        # Each rule between two boxes takes room too.
        size = f"\\dimexpr{picture.box * scale:.4f}em-0.4pt\\relax"
        font = f"\\font\\cellfont=cmr10 at {scale * 0.9:.4f}em "
        font += "\\def\\cell#1{\\hbox{\\cellfont #1}}%\n"
    # \ytableausetup would change the size for the rest of the document.
    local = f"\\expandafter\\def\\csname macro@boxdim@YT\\endcsname{{{size}}}"
    return f"\\mbox{{{local}%\n{font}{body}}}"


def together(grids: Sequence[Grid], french: bool) -> str:
    """Side by side if they fit, and else one above the other; in text or in mathematics."""
    if grids[0].shape.n == 0:
        return "\n\\qquad\n".join([EMPTY] * len(grids))
    pictures = [Picture(placed(grid, french)) for grid in grids]
    if len(grids) == 1 or sum(picture.width for picture in pictures) + GAP <= PAGE_WIDTH:
        return "\n\\qquad\n".join(map(ytableau, pictures))
    share = PAGE_HEIGHT / sum(picture.box for picture in pictures)
    boxes = (f"\\hbox{{%\n{ytableau(picture, share * picture.box)}}}" for picture in pictures)
    return "\\leavevmode\\vbox{" + "\n\\bigskip\n".join(boxes) + "}"


def array(rows: Rows) -> str:
    """For mathematics mode, with nothing that Sage's preamble or MathJax lacks."""
    if not rows:
        return r"\emptyset"
    longest = max(len(text) for _, row in rows for text in row)

    def box(text: str) -> str:
        fill = f"\\phantom{{{'0' * (longest - len(text))}}}" * (len(text) < longest)
        return f"\\fbox{{${fill}{text}$}}"

    lines = (" & ".join([""] * indent + [*map(box, row)]) for indent, row in rows)
    body = " \\\\\n".join(lines)
    return f"\\begin{{array}}{{{'@{}c' * len(rows[0][1])}@{{}}}}\n{body}\n\\end{{array}}"
