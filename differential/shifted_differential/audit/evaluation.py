"""One form of a statement on one input."""

from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from shifted_reference.edition import Edition
from shifted_spec.domains import Case
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import emit, recording
from shifted_spec.routines import Passage, Routines
from shifted_spec.statements.model import Comparison, Form

# What is known about one input. It lives only as long as that input is in hand.
Memory = dict[object, Any]


@cache
def edition(as_printed: frozenset[Passage]) -> Routines:
    return Edition(as_printed)


class Remembering:
    """An edition that runs each routine once for each input. Most statements share their runs."""

    def __init__(self, as_printed: frozenset[Passage], memory: Memory) -> None:
        self.as_printed, self._memory = as_printed, memory

    def __getattr__(self, name: str) -> Callable[..., object]:
        routine = getattr(edition(self.as_printed), name)

        def remembered(*arguments: object) -> object:
            key = (routine, *arguments)
            if (known := self._memory.get(key)) is None:
                with recording() as events:
                    known = self._memory[key] = routine(*arguments), events
            for event in known[1]:
                emit(event)
            return known[0]

        return remembered


class Outcome(NamedTuple):
    met: int
    """How many instances met the hypothesis."""
    failure: dict[str, object] | None
    """For the first whose conclusion failed, the values that show it."""


def evaluate(form: Form, case: Case, memory: Memory | None = None) -> Outcome:
    memory = {} if memory is None else memory
    paper = memory.setdefault(form.as_printed, Remembering(form.as_printed, memory))
    met = 0
    about: dict[str, object] = {}
    failure: dict[str, object] | None = None
    try:
        for hypothesis, conclusion, about in form.check(
            paper, case.T, case.H, case.i, *case.columns
        ):
            if hypothesis:
                met += 1
                if not (result := conclusion()) and failure is None:
                    failure = dict(about)
                    if isinstance(result, Comparison):
                        failure |= {"got": result.got, "wanted": result.wanted}
            about = {}
    except ImpossibleState as error:
        return Outcome(max(met, 1), failure or about | {"a routine breaks down": str(error)})
    return Outcome(met, failure)
