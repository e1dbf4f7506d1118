"""What CrossHair explores: a function of some integers that tries some claims on them.

A piece refutes only with an input that fails when it is run concretely. CrossHair is slow to
import, so that waits until a piece is explored.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import shifted_reference as reference
from shifted_differential.engines.branches import (
    backward_branches,
    branches_of,
    forward_branches,
    recorded_slide_branches,
)
from shifted_differential.engines.editions import Evaluation, Memory, evaluate, reached
from shifted_differential.inputs.known_failures import known_failures
from shifted_differential.inputs.witnesses import replay_command
from shifted_fast.kernels.board import OUTSIDE
from shifted_reference.contracts import unchecked
from shifted_spec.domains import Case, Frame
from shifted_spec.events import recording
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.explaining import describe, explained
from shifted_spec.statements.model import Form, Instance, Kind
from shifted_spec.statements.reach import PRINTED_FORM_FAILS, reach_of
from shifted_spec.tabloids import INFINITY

Numbers = Sequence[int]


class Refuted(Exception):
    """The arguments are a drawing of the failure, and the tabloid if there is one."""


@dataclass
class Coverage:
    met: set[str] = field(default_factory=set)
    """The claims whose hypothesis held."""
    reach: set[tuple[str, str]] = field(default_factory=set)
    """Each claim with the named cases in which it did."""
    branches: set[str] = field(default_factory=set)

    def add(self, other: "Coverage") -> None:
        self.met |= other.met
        self.reach |= other.reach
        self.branches |= other.branches


@dataclass(frozen=True)
class LawPiece:
    """A law whose every variable is a symbolic integer. CrossHair traces all of it."""

    scope: str
    name: str
    variables: Sequence[str]
    law: Callable[[Numbers], Instance]
    branches: Callable[[Numbers], list[str]]

    @property
    def arity(self) -> int:
        return len(self.variables)

    @property
    def claims(self) -> set[str]:
        return {self.name}

    def explore(self, numbers: Numbers) -> Coverage:
        from crosshair import NoTracing, deep_realize

        from shifted_spec.symbolic import Unmodelled

        try:
            instance = self.law(numbers)
            if not instance.hypothesis:
                return Coverage()
            if instance.conclusion():
                taken = self.branches(numbers)
                with NoTracing():
                    return Coverage({self.name}, branches={*taken})
        except Exception:
            pass
        concrete = deep_realize(numbers)
        with NoTracing():
            self.replay(concrete)
            raise Unmodelled(f"a symbolic failure at {concrete} does not replay")

    def replay(self, numbers: Numbers) -> None:
        values = ", ".join(f"{name} = {x}" for name, x in zip(self.variables, numbers, strict=True))
        try:
            instance = self.law(numbers)
            fails = instance.hypothesis and not instance.conclusion()
        except Exception as error:
            raise Refuted(f"{self.name} raises {error!r} for {values}", None) from error
        if fails:
            raise Refuted(f"{self.name} fails for {values}", None)


@dataclass(frozen=True)
class FramePiece:
    """Statements on some frames of one shape. The last number picks the frame."""

    scope: str
    forms: Sequence[tuple[str, Form]]
    frames: Sequence[Frame]
    lead_in: Callable[[Case], Case] | None = None
    """Takes a filling of a frame into the domain of the statements, if it is not there yet."""

    @property
    def arity(self) -> int:
        return self.frames[0].H.shape.n + 1

    @property
    def claims(self) -> set[str]:
        return {name for name, _ in self.forms}

    def explore(self, numbers: Numbers) -> Coverage:
        """Each path is run on integers too, since `type(e)` and `is` get past a symbolic entry."""
        from shifted_spec.symbolic import Unmodelled, filled, picked, sample_of

        frame = picked(self.frames, numbers[-1])
        with filled(frame, numbers, above_all=(INFINITY, OUTSIDE)) as T:
            case = Case(T, frame.H, frame.i, frame.columns)
            try:
                met = {name for name, outcome, _ in self.outcomes(case, Memory()) if outcome.met}
            except Refuted:
                met = None
            sample = replace(case, T=sample_of(T))
            if (covered := self.coverage(sample)).met != met:
                raise Unmodelled(f"the code tells symbolic entries from those of {sample.T.rows}")
            return covered

    def outcomes(self, start: Case, memory: Memory) -> Iterator[tuple[str, Evaluation, Case]]:
        from shifted_spec.symbolic import Unmodelled

        case = start
        for name, form in self.forms:
            try:
                if self.lead_in and case is start:
                    with recording():
                        case = self.lead_in(start)
                outcome = evaluate(form, case, memory)
            except Exception as error:
                summary = {type(error).__name__: str(error).partition("\n")[0]}
                raise refutation(name, form, case, summary) from error
            if outcome.failure is not None:
                raise refutation(name, form, case, outcome.failure)
            if outcome.breakdown is not None:
                raise Unmodelled(f"the hypothesis of {name} is undecided: {outcome.breakdown}")
            yield name, outcome, case

    def coverage(self, sample: Case) -> Coverage:
        memory = Memory()
        with recording() as events:
            outcomes = list(self.outcomes(sample, memory))
        covered = Coverage(branches={*branches_of(events), *branches_in_memory(memory)})
        for name, outcome, case in outcomes:
            if outcome.met:
                covered.met.add(name)
            if name in STATEMENTS:
                kinds = reached(reach_of(STATEMENTS[name]), case, outcome.met, memory)
                covered.reach.update((name, kind) for kind in kinds)
                if fails_as_printed(name, case):
                    covered.reach.add((name, PRINTED_FORM_FAILS))
        return covered


def fails_as_printed(name: str, case: Case) -> bool:
    """A scope without such an input cannot tell a correction from the printed text."""
    forms = [form for form in STATEMENTS[name].forms if (name, form.label) in known_failures()]
    with unchecked(), recording():
        return any(
            form.kind is Kind.PRINTED and case in form.domain and evaluate(form, case).failure
            for form in forms
        )


def branches_in_memory(memory: Memory) -> Iterator[str]:
    """Of every run of a routine that the statements asked for."""
    for key, known in memory.items():
        if type(key) is tuple and callable(key[0]):
            routine, *arguments = key
            yield from branches_of(known[1])
            if routine is reference.JT:
                yield from forward_branches(*arguments)
            elif routine is reference.RJT:
                yield from backward_branches(*arguments)
            elif routine in (reference.JS, reference.RJS):
                yield from recorded_slide_branches(routine is reference.JS, *arguments)


def refutation(name: str, form: Form, case: Case, failure: Mapping[str, object]) -> Refuted:
    """Only a concrete input is drawn."""
    if any(type(e) is not int for e in case.T.values):
        return Refuted()
    # On one line, so that it can be pasted.
    replay = f"\nreplay: {replay_command(name, case)}" if name in STATEMENTS else ""
    drawing = explained({"fails": name} | describe(form.domain, case) | {**failure})
    return Refuted(drawing + replay, case.T)


Piece = LawPiece | FramePiece
