"""A failure as text, in the paper's notation, with the cells at fault in brackets."""

import re
from collections.abc import Collection
from itertools import zip_longest
from textwrap import fill
from typing import cast

from shifted_spec.candidates import Candidate
from shifted_spec.domains import Case, Domain
from shifted_spec.drawing import aligned, beside, pointer_text
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import HookTabloid, Tabloid

CONCLUSION = "the conclusion that fails"
AT_FAULT = ("at_fault", "at_fault_in_H")
WIDTH = 76
NAMES = {"pair": "(T,H)", "got": "result", "wanted": "should be"}


def describe(domain: Domain, case: Case) -> dict[str, object]:
    if domain.is_fixed:
        return {}
    if not domain.random_percent:
        return {"shape": case.T.shape}
    has_pointers = None not in case.H.row(case.i)
    shown: dict[str, object] = {"input": (case.T, case.H) if has_pointers else case.T, "i": case.i}
    return shown | dict(zip("j" if len(case.columns) == 1 else "mn", case.columns, strict=False))


def notation(name: str) -> str:
    """
    >>> notation("T_double_prime"), notation("after_merge_3")
    ("T''", 'after MERGE 3')
    """
    name = NAMES.get(name, name).replace("_double_prime", "''").replace("_prime", "'")
    return re.sub(r"(split|merge)(?= \d)", lambda stage: stage[0].upper(), name.replace("_", " "))


def fillings(value: object) -> list[Tabloid | HookTabloid]:
    parts = value if isinstance(value, tuple) else (value,)
    return [part for part in parts if isinstance(part, Tabloid | HookTabloid)]


def picture(filling: Tabloid | HookTabloid, marked: Collection[Cell]) -> list[str]:
    def text(cell: Cell) -> str:
        plain = str(filling[cell]) if isinstance(filling, Tabloid) else pointer_text(filling[cell])
        return f"[{plain}]" if cell in marked else plain + " " * bool(marked)

    shape = filling.shape
    rows = [[text((i, j)) for j in shape.columns(i)] for i in range(1, shape.r + 1)]
    return aligned(rows, shape.shifted)


def inline(value: object) -> str:
    match value:
        case Candidate(entry, role):
            return f"{entry} ({role.value})"
        case (int(p), int(q)) if isinstance(value, tuple):
            return f"({p},{q})"
        case set() | frozenset():
            return inline(sorted(value))
        case list():
            return "{" + ", ".join(map(inline, value)) + "}"
        case tuple():
            return " ".join(map(inline, value))
        case bool():
            return "yes" if value else "no"
    return "none" if value is None else re.sub(r"\((\d+), (\d+)\)", r"(\1,\2)", str(value))


def cells_at_fault(values: dict[str, object]) -> dict[str, list[Collection[Cell]]]:
    """By the name of a value, for each filling in it."""
    got, wanted = fillings(values.get("got")), fillings(values.get("wanted"))
    if got and [f.shape for f in got] == [f.shape for f in wanted]:
        differences: list[Collection[Cell]] = [
            [cell for cell in a.shape.cells if a[cell] != b[cell]]
            for a, b in zip(got, wanted, strict=True)
        ]
        return {"got": differences, "wanted": differences}
    last = [name for name, value in values.items() if fillings(value)][-1:]
    return {
        name: [cast(Collection[Cell], values.get(key, ())) for key in AT_FAULT] for name in last
    }


def words_at_fault(got: object, wanted: object) -> dict[str, object]:
    """For the rows of pointers that the examples print."""
    if not (isinstance(got, str) and isinstance(wanted, str)):
        return {}
    pairs = list(zip_longest(got.split(), wanted.split(), fillvalue=""))
    marked = [(a, b) if a == b else (f"[{a}]", f"[{b}]") for a, b in pairs]
    return {"got": " ".join(a for a, _ in marked), "wanted": " ".join(b for _, b in marked)}


def explained(values: dict[str, object]) -> str:
    """One named value under another. Of H, only the row i that a step works on is drawn."""
    marks, lines, i = cells_at_fault(values), [], cast(int, values.get("i", 1))
    values = values | words_at_fault(values.get("got"), values.get("wanted"))
    for name, value in sorted(values.items(), key=lambda item: item[0] != CONCLUSION):
        if parts := fillings(value):
            pictures = [*map(picture, parts, marks.get(name, [(), ()]))]
            if len(pictures) == 2 and is_filler_below(parts[1], i):
                pictures[1] = [line * (k == i) for k, line in enumerate(pictures[1], 1)]
            drawn = beside(*pictures) if len(pictures) == 2 else pictures[0]
            lines += [f"{notation(name)}:", *(f"    {line}".rstrip() for line in drawn)]
        elif name not in AT_FAULT:
            lines.append(
                fill(f"{notation(name)}: {inline(value)}", WIDTH, subsequent_indent="    ")
            )
    return "\n".join(lines)


def is_filler_below(H: Tabloid | HookTabloid, i: int) -> bool:
    """In an input, each cell below row i points at itself."""
    return all(H[cell] == cell for cell in H.shape.cells if cell[0] > i)
