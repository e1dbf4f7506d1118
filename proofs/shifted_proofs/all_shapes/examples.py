"""Ties the unknowns of a theorem to real values, to see that its hypotheses can be met."""

from collections.abc import Iterator, Sequence

from shifted_proofs.checker import (
    ENTRY,
    Cells,
    Hooks,
    Proof,
    Shape,
    Tabloid,
    Term,
    any_of,
    constant,
    eq,
    for_cells,
)
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.values import Value


def pins(unknown: Value, real: Value) -> Iterator[Term]:
    """Formulas which together say that a value of the model is this value of Python."""
    match unknown:
        case Shape():
            yield eq((unknown.shifted, unknown.r), (real.shifted, real.r))
            for i in range(1, real.r + 1):
                yield eq(unknown.last(i), real.columns(i)[-1])
        case Tabloid() | Hooks():
            yield from pins(unknown.shape, real.shape)
            for cell, value in zip(real.shape.cells, real.values, strict=True):
                yield from pins(unknown.at(cell), value)
        case Cells():
            yield for_cells(lambda c: eq(unknown.has(c), any_of(eq(c, d) for d in sorted(real))))
        case Term() if unknown.sort == ENTRY:
            yield eq(unknown, constant(real, ENTRY))
        case tuple():
            for part, value in zip(unknown, real, strict=True):
                yield from pins(part, value)
        case _:
            yield eq(unknown, real)


def conditions_on(example: Sequence[object], proof: Proof) -> list[Condition]:
    """That the example meets the hypotheses of a theorem, and those of its conclusions."""
    pinned = tuple(pins(proof.parameters, example))
    return [
        Condition(f"the example meets {name}", (*facts, *pinned), formula)
        for name, facts, formula in proof.situations
    ]
