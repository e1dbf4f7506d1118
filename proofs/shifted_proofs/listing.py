"""What `prove --list ID` prints: an obligation in words, and its theorems as code."""

import ast
import inspect
from collections.abc import Iterator, Sequence
from textwrap import fill
from types import FunctionType
from typing import Any

from shifted_differential.jobs.definitions import dotted
from shifted_differential.jobs.selection import select
from shifted_proofs.all_shapes import theorems
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, SCOPE, AllShapesObligation
from shifted_proofs.fixed_shapes.obligations import Obligation, obligations
from shifted_spec import laws
from shifted_spec.statements import STATEMENTS

WIDTH = 100
MEANING = (
    "Each theorem below is a function that returns NO_CLAIM if its input misses the hypothesis, "
    "and otherwise whether the conclusion holds. To prove it is to show that on every input it "
    "ends, raises nothing, breaks no precondition and does not return False. The routines are "
    "taken without their postconditions and cross-checks."
)


def with_helpers(function: FunctionType, found: dict[FunctionType, None]) -> None:
    """Adds a function, and then those of `theorems` and `laws` that it mentions."""
    found[function] = None
    for node in ast.walk(ast.parse(inspect.getsource(function))):
        if names := dotted(node):
            value: Any = function.__globals__.get(names[0])
            value = getattr(value, names[-1], None) if value is laws else value
            is_new = isinstance(value, FunctionType) and value not in found
            if is_new and inspect.getmodule(value) in (theorems, laws):
                with_helpers(value, found)


def paragraphs_on(obligation: Obligation | AllShapesObligation) -> Iterator[str]:
    scope = obligation.scope if isinstance(obligation, Obligation) else SCOPE
    yield fill(f"{obligation.id}: {obligation.says} Scope: {scope}.", WIDTH)
    if obligation.statements:
        rows = (f"{name}: {STATEMENTS[name].says}" for name in obligation.statements)
        indented = (fill(x, WIDTH, initial_indent="  ", subsequent_indent="    ") for x in rows)
        yield "\n".join(["It is evidence for these statements of the audit:", *indented])
    if isinstance(obligation, AllShapesObligation):
        yield fill(MEANING, WIDTH)
        if obligation.open:
            yield fill(f"This is not proved in full. {obligation.open}", WIDTH)
        functions: dict[FunctionType, None] = {}
        for proof in obligation.theorems:
            assert isinstance(proof.statement, FunctionType)
            with_helpers(proof.statement, functions)
        for function in functions:
            origin = f"# from {laws.__name__}\n" if function.__module__ == laws.__name__ else ""
            yield origin + inspect.getsource(function).rstrip()


def described(ids: Sequence[str], deep: bool) -> str:
    every: dict[str, Obligation | AllShapesObligation] = {**obligations(deep), **ALL_SHAPES}
    chosen = [every[name] for name in select(ids, every, "obligation")]
    return "\n\n".join(paragraph for each in chosen for paragraph in paragraphs_on(each))
