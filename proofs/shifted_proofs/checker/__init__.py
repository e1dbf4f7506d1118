"""The trusted part: all that must be right for a proof to mean something.

A proof imports from here alone. It gets its values from a `Proof` or from the routines that it
runs, and never builds a shape, a filling or a sequence itself.
"""

from shifted_proofs.checker.containers import (
    Cells,
    Family,
    Path,
    Range,
    cells_where,
    family,
)
from shifted_proofs.checker.fillings import Hooks, Shape, Tabloid
from shifted_proofs.checker.hints import CELL, SAME, K, Places
from shifted_proofs.checker.loops import Loop, LoopState, Undo
from shifted_proofs.checker.proofs import Loops, Proof, Steps, Theorem
from shifted_proofs.checker.terms import (
    BOOL,
    ENTRY,
    FALSE,
    INT,
    TRUE,
    Refused,
    Term,
    all_of,
    any_of,
    choice,
    constant,
    implies,
)
from shifted_proofs.checker.values import (
    Cell,
    Fn,
    Key,
    Maybe,
    eq,
    for_cells,
    for_entries,
    for_ints,
    for_keys,
    ite,
    lifted,
    precedes,
    some_cell,
    some_int,
)

__all__ = [
    "BOOL",
    "CELL",
    "ENTRY",
    "FALSE",
    "INT",
    "SAME",
    "TRUE",
    "Cell",
    "Cells",
    "Family",
    "Fn",
    "Hooks",
    "K",
    "Key",
    "Loop",
    "LoopState",
    "Loops",
    "Maybe",
    "Path",
    "Places",
    "Proof",
    "Range",
    "Refused",
    "Shape",
    "Steps",
    "Tabloid",
    "Term",
    "Theorem",
    "Undo",
    "all_of",
    "any_of",
    "cells_where",
    "choice",
    "constant",
    "eq",
    "family",
    "for_cells",
    "for_entries",
    "for_ints",
    "for_keys",
    "implies",
    "ite",
    "lifted",
    "precedes",
    "some_cell",
    "some_int",
]
