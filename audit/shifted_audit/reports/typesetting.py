"""The plain words of the errata, and fillings, in LaTeX that needs no package but amsmath."""

import re
from collections.abc import Collection, Iterable

from shifted_spec.drawing import escaped_for_latex, pointer_text
from shifted_spec.paths import Path
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Tabloid

# A variable is a letter on its own, other than the words "a", "A" and "I", or the s of "'s".
VARIABLE = r"(?<![\w'])[b-zB-HJ-Z](?:_\w|\d)?'*(?!\w)"
TERM = rf"(?:\([\w'+-]{{1,6}},[\w'+-]{{1,6}}\)|{VARIABLE})"
FORMULA = re.compile(rf"({TERM}(?: ?[-+=<>] ?(?:{TERM}|\d+))*)")


def tex(text: str) -> str:
    r"""Formulas are set as such, and all else stays text.

    >>> print(tex('If i = h + 1, "C" has 5% of AFTER_SPLIT in (i,j)'))
    If $i = h + 1$, ``$C$'' has 5\% of AFTER\_SPLIT in $(i,j)$
    """
    pieces = [
        f"${piece}$" if k % 2 else escaped_for_latex(piece.replace("`", ""))
        for k, piece in enumerate(FORMULA.split(text))
    ]
    quoted = re.sub(r'"([^"]*)"', r"``\1''", "".join(pieces))
    return re.sub(r"(SPLIT|MERGE|Section|Case|Claim|Lemma|Corollary|clause) (?=\d)", r"\1~", quoted)


def array(T: Tabloid, marked: Collection[Cell] = ()) -> str:
    def entry(cell: Cell) -> str:
        return (
            ""
            if cell not in T.shape
            else rf"\boxed{{{T[cell]}}}"
            if cell in marked
            else str(T[cell])
        )

    columns = T.shape.columns(1)
    rows = (" & ".join(entry((i, j)) for j in columns) for i in range(1, T.shape.r + 1))
    return rf"\begin{{array}}{{{'c' * len(columns)}}} " + r" \\ ".join(rows) + r" \end{array}"


def pointers(H: HookTabloid, i: int) -> str:
    return r"\bigl(" + r",\allowbreak ".join(map(pointer_text, H.row(i))) + r"\bigr)"


def path(P: Path) -> str:
    return r",\allowbreak ".join(map(pointer_text, P))


def entries(members: Iterable[int]) -> str:
    inner = ", ".join(map(str, members))
    return rf"\{{{inner}\}}" if inner else r"\emptyset"
