"""Has the checker prove a function of `theorems`. This file is trusted, like the checker."""

import inspect
from collections.abc import Callable
from functools import cache, wraps
from typing import Any

from shifted_proofs.all_shapes.theorems import Entry, Verdict
from shifted_proofs.checker import (
    BOOL,
    ENTRY,
    FALSE,
    Maybe,
    Proof,
    Refused,
    Steps,
    Term,
    Theorem,
)
from shifted_spec.shapes import Cells
from shifted_spec.tabloids import HookTabloid, Tabloid

Statement = Callable[..., Verdict]
# It gets the proof and the unknown input. It returns the steps to take ahead of some calls.
LastStep = Callable[..., Steps]


def any_input(p: Proof, statement: Statement, shifted: bool | None) -> list[Any]:
    """An unknown for each parameter, by its annotation. The fillings have one shape."""
    shape = cache(lambda: p.shape(shifted))
    makers: dict[object, Callable[[str], object]] = {
        Tabloid: lambda _: p.tabloid(shape()),
        HookTabloid: lambda _: p.hooks(shape()),
        Cells: p.cells,
        int: p.unknown,
        Entry: lambda name: p.unknown(name, ENTRY),
        bool: lambda name: p.unknown(name, BOOL),
    }
    parameters = inspect.signature(statement).parameters.values()
    for each in parameters:
        if each.annotation not in makers:
            raise Refused(
                f"the parameter {each.name} of a theorem has the type {each.annotation}, but it "
                "must be a Tabloid, a HookTabloid, Cells, an Entry, an int or a bool"
            )
    return [makers[each.annotation](each.name) for each in parameters]


def check_that_nothing_is_claimed(statement: Statement, shifted: bool) -> None:
    """On the kind of shape that a proof leaves out, the theorem must return NO_CLAIM at once."""
    p = Proof()
    if p.evaluate(statement, *any_input(p, statement, shifted)) is not None or p.conditions:
        kind = "shifted" if shifted else "ordinary"
        raise Refused(f"the proof leaves out {kind} shapes, but the hypothesis does not")


class ProofOf(Theorem[None]):
    """That `statement` ends on every input, and returns True or NO_CLAIM.

    The steps can only add facts that are proved, so they have no say in what the theorem is.
    """

    def __init__(self, statement: Statement, steps: LastStep, shifted: bool | None) -> None:
        @wraps(statement)
        def write(p: Proof) -> None:
            if shifted is not None:
                check_that_nothing_is_claimed(statement, not shifted)
            p.given(*(unknowns := any_input(p, statement, shifted)))
            verdict = p.evaluate(statement, *unknowns, before=steps(p, *unknowns))
            verdict = verdict if isinstance(verdict, Maybe) else Maybe(FALSE, verdict)
            if not (isinstance(verdict.value, Term) and verdict.value.sort == BOOL):
                raise Refused(f"{statement.__name__} returns no truth value")
            with p.supposing(~verdict.absent):
                p.conclude(conclusion=verdict.value)

        super().__init__(write)
        self.statement, self.steps, self.shifted = statement, steps, shifted


def proves(statement: Statement, shifted: bool | None = None) -> Callable[[LastStep], ProofOf]:
    """Decorates the last step of a proof. Give `shifted` if the hypothesis admits one kind."""
    return lambda steps: ProofOf(statement, steps, shifted)
