"""The plain words of the errata, and fillings, in LaTeX that needs no package but amsmath."""

import re
from collections.abc import Collection

from shifted_spec.drawing import escaped_for_latex, pointer_text
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Tabloid

# A variable is a letter on its own, other than the words "a", "A" and "I", or the s of "'s".
VARIABLE = r"(?<![\w'\\])[b-zB-HJ-Z](?:_\w|_\{\w[+-]\w\}|\d)?'*(?!\w)"
CELL = r"\([a-zA-Z\d'+-]{1,6},[a-zA-Z\d'+-]{1,6}\)"
SET = r"(?:∅|\{[\d(), ]+\})"
TERM = rf"(?:\b[TH]{CELL}|{CELL}|{VARIABLE}|{SET})"
FORMULA = re.compile(rf"({TERM}(?: ?[-+=<>≤≥≠] ?(?:{TERM}|\d+))*)")
SYMBOLS = str.maketrans({"≤": r"\le ", "≥": r"\ge ", "≠": r"\ne ", "∅": r"\emptyset "})


def formula(text: str) -> str:
    """The plain words write T(p,q) for the entry that the paper writes with a subscript."""
    text = re.sub(r"\{([\d(), ]+)\}", r"\\{\1\\}", text)
    text = re.sub(r"([TH])\((.*?)\)", r"\1_{\2}", text)
    return f"${text.translate(SYMBOLS)}$"


def tex(text: str) -> str:
    r"""Formulas are set as such, and all else stays text.

    >>> print(tex('If i = h + 1, "C" has 5% of AFTER_SPLIT in (i,j)'))
    If $i = h + 1$, ``$C$'' has 5\% of AFTER\_SPLIT in $(i,j)$
    >>> print(tex("T(k,k) ≤ v_{k+1} and C = {1, 2}"))
    $T_{k,k} \le  v_{k+1}$ and $C = \{1, 2\}$
    """
    pieces = [
        formula(piece) if k % 2 else escaped_for_latex(piece.replace("`", ""))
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


def pointers(H: HookTabloid, i: int, marked: Collection[Cell] = ()) -> str:
    texts = (
        rf"\boxed{{{pointer_text(H[cell])}}}" if cell in marked else pointer_text(H[cell])
        for cell in sorted(H.shape.row(i))
    )
    return r"\bigl(" + r",\allowbreak ".join(texts) + r"\bigr)"
