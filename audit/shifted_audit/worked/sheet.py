"""The lines of one worked example, and the sheet on which a recipe writes them down."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from shifted_audit.worked.sentences import in_steps, sentence
from shifted_differential.engines.editions import edition, evaluate
from shifted_spec.domains import Case
from shifted_spec.events import Event, Merge3Chose, Split2Chose, Split3Chose, recording
from shifted_spec.shapes import Cell
from shifted_spec.statements.model import Form
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


class Line(NamedTuple):
    """Some sentences, and the arrays that they lead to. Of H, only row i is to be shown."""

    text: str
    T: Tabloid | None = None
    H: HookTabloid | None = None
    name: str = "T"
    marked: Collection[Cell] = ()
    marked_in_H: Collection[Cell] = ()


class WorkedExample(NamedTuple):
    i: int
    start: Line
    run: list[Line]
    result: Line
    wanted: list[Line]

    @property
    def parts(self) -> dict[str, list[Line]]:
        return {
            "Input": [self.start],
            "Run": self.run,
            "What comes out": [self.result],
            "What the paper says": self.wanted,
        }


def differences(one: Tabloid | HookTabloid, other: Tabloid | HookTabloid) -> list[Cell]:
    return [cell for cell in one.shape.cells if one[cell] != other[cell]]


def against(text: str, pair: Pair, other: Pair) -> Line:
    """A pair, marked where it differs from another."""
    marked, marked_in_H = differences(pair[0], other[0]), differences(pair[1], other[1])
    return Line(text, *pair, marked=marked, marked_in_H=marked_in_H)


class Sheet:
    """Holds the pair that the example has got to, and the lines that led there."""

    def __init__(self, form: Form, case: Case) -> None:
        self.case, self.i = case, case.i
        self.paper = edition(form.as_printed, form.otherwise)
        self.corrected = edition(frozenset())
        # The values that the statement itself shows for its failure, by their names in its check.
        self.failure: dict[str, Any] = evaluate(form, case).failure or {}
        self.input: Pair = case.T, case.H
        self.pair = self.input
        self.lines: list[Line] = []

    def begin(self, text: str, pair: Pair | None = None) -> None:
        """Name the input. That is the failing case, unless the statement brings its own data."""
        self.pair = self.input = T, H = pair or self.input
        has_pointers = None not in H.row(self.i)
        self._start = Line(text, T, H if has_pointers else None)

    def say(self, text: str, T: Tabloid | None = None, name: str = "T") -> None:
        self.lines.append(Line(text, T, name=name))

    def run(self, heading: str, routine: Callable[..., Pair], *more: object) -> list[Event]:
        """Apply a routine to the pair. If it cannot go on, its steps so far are still written."""
        result = None
        with recording() as events:
            try:
                result = routine(*self.pair, self.i, *more)
            finally:
                self.write(heading, events, result)
        return events

    def run_split_3(self) -> list[Event]:
        return self.run("SPLIT 3.", self.paper.SPLIT_3, self.paper.sets(*self.pair, self.i))

    def write(self, heading: str, events: list[Event], result: Pair | None) -> None:
        steps = in_steps(events)
        if not steps:
            self.say(f"{heading} There is nothing to do.")
        for step, following in zip(steps, [*steps[1:], None], strict=False):
            if isinstance(choice := step[0], Split2Chose) and choice.i_prime > choice.i:
                self.say(f"{heading} {sentence(choice)}".strip(), choice.U, "U")
                heading, step = f"Case {choice.case}.", step[1:]
            if step:
                text = " ".join([heading, *map(sentence, step)]).strip()
                self._move_on(text, pair_after(step, following, result))
            heading = ""

    def _move_on(self, text: str, pair: Pair) -> None:
        if pair == self.pair:
            self.say(f"{text} Nothing changes.")
        else:
            self.lines.append(Line(text, pair[0], pair[1] if any(pair[1].row(self.i)) else None))
        self.pair = pair

    def end(self, result: Line, *wanted: Line) -> WorkedExample:
        return WorkedExample(self.i, self._start, self.lines, result, [*wanted])

    def end_apart(self, result: str, wanted: str, pair: Pair, *more: Line) -> WorkedExample:
        """The example has got to one pair, and the paper promises another."""
        return self.end(against(result, self.pair, pair), against(wanted, pair, self.pair), *more)


def pair_after(step: list[Event], following: list[Event] | None, result: Pair | None) -> Pair:
    if following is None and result:
        return result
    begins_with_the_pair = following and isinstance(following[0], Split3Chose | Merge3Chose)
    last = following[0] if following and begins_with_the_pair else step[-1]
    return last.T, last.H
