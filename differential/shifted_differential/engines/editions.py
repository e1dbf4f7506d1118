"""Evaluates statements with the routines of the reference.

An edition is the reference with some passages of the paper taken as printed, and the rest as
corrected. Each form of a statement says which edition it is about.
"""

from collections.abc import Callable, Iterable
from functools import cache
from typing import cast

from shifted_reference.edition import Edition
from shifted_spec.domains import Case
from shifted_spec.routines import Passage, Reading, Routines
from shifted_spec.statements.evaluation import Evaluation as Evaluation
from shifted_spec.statements.evaluation import Memory as Memory
from shifted_spec.statements.evaluation import RememberingRoutines, evaluate_with, reached_with
from shifted_spec.statements.model import Form, Reach


@cache
def edition(
    as_printed: frozenset[Passage], otherwise: frozenset[Reading] = frozenset()
) -> Routines:
    return Edition(as_printed, otherwise)


@cache
def shared_routine(
    name: str, as_printed: frozenset[Passage], otherwise: frozenset[Reading]
) -> Callable[..., object]:
    """The same object for all editions in which the routine is the same."""
    least = Edition(as_printed, otherwise).enough_for(name)
    return cast(Callable[..., object], getattr(edition(least.as_printed, least.otherwise), name))


def routines(form: Form | None, memory: Memory) -> Routines:
    """The edition that a form is about, or the corrected one."""
    key = (form.as_printed, form.otherwise) if form else (frozenset(), frozenset())
    if key not in memory:
        memory[key] = RememberingRoutines(lambda name: shared_routine(name, *key), key[0], memory)
    return cast(Routines, memory[key])


def evaluate(form: Form, case: Case, memory: Memory | None = None) -> Evaluation:
    return evaluate_with(routines(form, {} if memory is None else memory), form, case)


def reached(kinds: Iterable[Reach], case: Case, met: int, memory: Memory) -> dict[str, int]:
    return reached_with(routines(None, memory), kinds, case, met, memory)
