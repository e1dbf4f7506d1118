"""One form of a statement on one input."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, NamedTuple, cast

from shifted_reference.edition import Edition
from shifted_spec.domains import Case
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import emit, recording
from shifted_spec.routines import Passage, Reading, Routines
from shifted_spec.statements.explaining import CONCLUSION
from shifted_spec.statements.model import Comparison, Finding, Form, Reach, Result, Undecided

# What is known about one input. It lives only as long as that input is in hand.
Memory = dict[object, Any]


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


class Remembering:
    """An edition that runs each routine once for each input. Most statements share their runs."""

    def __init__(
        self, as_printed: frozenset[Passage], otherwise: frozenset[Reading], memory: Memory
    ) -> None:
        self.as_printed, self._memory = as_printed, memory
        self._otherwise = otherwise

    def __getattr__(self, name: str) -> Callable[..., object]:
        routine = shared_routine(name, self.as_printed, self._otherwise)

        def remembered(*arguments: object) -> object:
            key = (routine, *arguments)
            if (known := self._memory.get(key)) is None:
                with recording() as events:
                    known = self._memory[key] = routine(*arguments), events
            for event in known[1]:
                emit(event)
            return known[0]

        setattr(self, name, remembered)
        return remembered


class Evaluation(NamedTuple):
    met: int
    """How many instances met the hypothesis."""
    failure: dict[str, object] | None
    """For the first whose conclusion failed, the values that show it."""
    breakdown: str | None = None
    """Why a routine broke down inside the hypothesis, which is then neither true nor false."""


def routines(form: Form | None, memory: Memory) -> Routines:
    """The edition that a form is about, or the corrected one."""
    key = (form.as_printed, form.otherwise) if form else (frozenset(), frozenset())
    if key not in memory:
        memory[key] = Remembering(*key, memory)
    return cast(Routines, memory[key])


def shown_by(result: Result) -> dict[str, object]:
    match result:
        case Comparison(got, wanted, says):
            return ({CONCLUSION: says} if says else {}) | {"got": got, "wanted": wanted}
        case Finding(_, says, shown):
            return {CONCLUSION: says} | shown
    return {}


def evaluate(form: Form, case: Case, memory: Memory | None = None) -> Evaluation:
    paper = routines(form, {} if memory is None else memory)
    met, concluding = 0, False
    about: dict[str, object] = {}
    failure: dict[str, object] | None = None
    try:
        for hypothesis, conclusion, about in form.check(
            paper, case.T, case.H, case.i, *case.columns
        ):
            if hypothesis:
                met, concluding = met + 1, True
                if not (result := conclusion()) and failure is None:
                    failure = about | shown_by(result)
            about, concluding = {}, False
    except (ImpossibleState, Undecided) as error:
        if isinstance(error, Undecided) and not concluding:
            return Evaluation(met, failure, str(error))
        return Evaluation(max(met, 1), failure or about | {"a routine breaks down": str(error)})
    return Evaluation(met, failure)


def reached(kinds: Iterable[Reach], case: Case, met: int, memory: Memory) -> dict[str, int]:
    """Which kinds of case an input is, given how often it met the hypothesis. None is 0."""
    counts = {}
    for kind in kinds:
        if kind.excluded != bool(met):
            if kind.measure not in memory:
                paper = routines(None, memory)
                try:
                    memory[kind.measure] = kind.measure(paper, case.T, case.H, case.i, case.columns)
                except (ImpossibleState, Undecided):
                    memory[kind.measure] = 0
            if memory[kind.measure]:
                counts[kind.name] = int(memory[kind.measure])
    return counts
