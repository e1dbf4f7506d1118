"""Fillings as aligned text, and plain text as LaTeX."""

from collections.abc import Sequence

from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Tabloid

LATEX_ESCAPES = {
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "≤": r"$\le$",
    "≠": r"$\ne$",
    "≥": r"$\ge$",
}


def escaped_for_latex(text: str) -> str:
    return "".join(LATEX_ESCAPES.get(sign, sign) for sign in text)


def pointer_text(pointer: Cell | None) -> str:
    return "-" if pointer is None else f"({pointer[0]},{pointer[1]})"


def aligned(rows: Sequence[Sequence[str]], shifted: bool, width: int = 0) -> list[str]:
    width = max([width, *(len(text) for row in rows for text in row)])
    return [
        " " * (width + 1) * k * shifted + " ".join(text.rjust(width) for text in row)
        for k, row in enumerate(rows)
    ]


def beside(left: list[str], right: list[str]) -> list[str]:
    width = max(map(len, left), default=0) + 4
    return [a.ljust(width) + b for a, b in zip(left, right, strict=True)]


def drawn(value: object) -> list[str]:
    """The lines that show a filling, a pair of fillings, a set of cells, or anything else."""
    match value:
        case Tabloid():
            return aligned([[str(e) for e in row] for row in value.rows], value.shape.shifted)
        case HookTabloid():
            return aligned([[*map(pointer_text, row)] for row in value.rows], value.shape.shifted)
        case (Tabloid() as T, HookTabloid() as H):
            return beside(drawn(T), drawn(H))
        case set() | frozenset():
            return ["{" + ", ".join(map(str, sorted(value))) + "}"]
        case _:
            return [str(value)]


def labelled(values: dict[str, object]) -> str:
    """One named value under another."""
    lines = []
    for name, value in values.items():
        picture = drawn(value)
        if len(picture) == 1 and not isinstance(value, Tabloid | HookTabloid):
            lines.append(f"{name}: {picture[0]}")
        else:
            lines += [f"{name}:", *(f"    {line}" for line in picture)]
    return "\n".join(lines)
