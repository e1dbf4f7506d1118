"""How one form of a statement is evaluated on one input.

The specification has no routines of its own, so the caller passes them in as `paper`.
`shifted_differential.engines.editions` does that with the routines of the reference.
"""

from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from shifted_spec.domains import Case
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import emit, recording
from shifted_spec.routines import Passage, Routines
from shifted_spec.statements.breakdowns import breakdown
from shifted_spec.statements.explaining import CONCLUSION
from shifted_spec.statements.model import Comparison, Finding, Form, Reach, Result, Undecided

# What is known about one input. It lives only as long as that input is in hand.
Memory = dict[object, Any]


class RememberingRoutines:
    """Runs each routine once for each input, because most statements ask for the same runs."""

    def __init__(
        self,
        routine_named: Callable[[str], Callable[..., object]],
        as_printed: frozenset[Passage],
        memory: Memory,
    ) -> None:
        self.as_printed = as_printed
        self._routine_named, self._memory = routine_named, memory

    def __getattr__(self, name: str) -> Callable[..., object]:
        routine = self._routine_named(name)

        def remembered(*arguments: object) -> object:
            key = (routine, *arguments)
            if (known := self._memory.get(key)) is None:
                with recording() as events:
                    try:
                        known = self._memory[key] = routine(*arguments), events
                    except ImpossibleState as error:
                        raise breakdown(name, events, error) from error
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


def shown_by(result: Result) -> dict[str, object]:
    match result:
        case Comparison(got, wanted, says):
            return ({CONCLUSION: says} if says else {}) | {"got": got, "wanted": wanted}
        case Finding(_, says, shown):
            return {CONCLUSION: says} | shown
    return {}


def evaluate_with(paper: Routines, form: Form, case: Case) -> Evaluation:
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


def reached_with(
    paper: Routines, kinds: Iterable[Reach], case: Case, met: int, memory: Memory
) -> dict[str, int]:
    """The measure of an input for each kind of case that it belongs to.

    `met` is how often the input met the hypothesis. A kind that measures 0 is left out, and so is
    a kind whose measure cannot be taken because a routine stops.
    """
    counts = {}
    for kind in kinds:
        if kind.excluded != bool(met):
            if kind.measure not in memory:
                try:
                    memory[kind.measure] = kind.measure(paper, case.T, case.H, case.i, case.columns)
                except (ImpossibleState, Undecided):
                    memory[kind.measure] = 0
            if memory[kind.measure]:
                counts[kind.name] = int(memory[kind.measure])
    return counts
