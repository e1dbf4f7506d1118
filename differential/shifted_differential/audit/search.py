"""The work of an audit, cut into tasks. The result does not depend on who does which."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import islice
from math import perm
from random import Random
from typing import NamedTuple

from shifted_differential.audit.evaluation import Memory, evaluate
from shifted_differential.generators import random_case
from shifted_differential.witnesses import size
from shifted_spec.domains import Case, Domain
from shifted_spec.drawing import labelled
from shifted_spec.routines import Passage
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form

CASES_IN_A_TASK = 400
RANDOM_CASES_IN_A_TASK = 25


class FormId(NamedTuple):
    statement: str
    label: str

    @property
    def form(self) -> Form:
        return next(form for form in STATEMENTS[self.statement].forms if form.label == self.label)


class Witness(NamedTuple):
    case: Case
    drawing: str
    causes: tuple[str, ...] = ()
    """The errata of the definitions without which this input would not fail."""


@dataclass
class Tally:
    """Instances that met the hypothesis, by where their input came from."""

    listed: int = 0
    random: int = 0
    given: int = 0
    witness: Witness | None = None

    def add(self, other: "Tally") -> None:
        self.listed += other.listed
        self.random += other.random
        self.given += other.given
        if other.witness and self.prefers(other.witness.case):
            self.witness = other.witness

    def prefers(self, case: Case) -> bool:
        return self.witness is None or size(case) < size(self.witness.case)


@dataclass(frozen=True)
class Listed:
    """Every `parts`-th input of a shape."""

    shape: Shape
    part: int
    parts: int

    def cases(self, domain: Domain) -> Iterable[Case]:
        frames = list(domain.frames_of(self.shape))
        if len(frames) >= 4 * self.parts:
            return (case for frame in frames[self.part :: self.parts] for case in frame.cases())
        every = (case for frame in frames for case in frame.cases())
        return islice(every, self.part, None, self.parts)


@dataclass(frozen=True)
class Sampled:
    seed: int
    numbers: range

    def cases(self, domain: Domain) -> Iterable[Case]:
        return (random_case(Random(f"{self.seed} {k}"), domain) for k in self.numbers)


@dataclass(frozen=True)
class Given:
    given: tuple[Case, ...]

    def cases(self, domain: Domain) -> Iterable[Case]:
        return (case for case in self.given if case in domain)


@dataclass(frozen=True)
class Task:
    """Forms that share a domain, and some of its inputs."""

    forms: tuple[FormId, ...]
    source: Listed | Sampled | Given


@dataclass(frozen=True)
class Scope:
    depth: int
    """Inputs with up to this many cells are listed; some domains go further."""
    width: int | None
    """If set, only shapes whose first row is at most this long are listed."""
    samples: int
    seed: int


def plan(forms: Iterable[FormId], scope: Scope, witnesses: Collection[Case] = ()) -> Iterator[Task]:
    by_domain: dict[Domain, list[FormId]] = {}
    for form_id in forms:
        by_domain.setdefault(form_id.form.domain, []).append(form_id)
    for domain, sharing in by_domain.items():
        for shape in domain.shapes(scope.depth):
            if scope.width is None or shape.parts[0] <= scope.width:
                # Each task walks the whole shape to find its share, so there are not too many.
                rough_size = perm(shape.n, shape.parts[0]) if domain.random_percent else 0
                parts = min(64, 1 + rough_size // CASES_IN_A_TASK)
                yield from (Task(tuple(sharing), Listed(shape, k, parts)) for k in range(parts))
        if domain.random_percent:
            yield Task(tuple(sharing), Given(tuple(witnesses)))
        numbers = range(-(-scope.samples * domain.random_percent // 100))
        for start in numbers[::RANDOM_CASES_IN_A_TASK]:
            some = numbers[start : start + RANDOM_CASES_IN_A_TASK]
            yield Task(tuple(sharing), Sampled(scope.seed, some))


def carry_out(task: Task) -> dict[FormId, Tally]:
    forms = {form_id: form_id.form for form_id in task.forms}
    tallies = {form_id: Tally() for form_id in forms}
    counter = {Listed: "listed", Sampled: "random", Given: "given"}[type(task.source)]
    for case in task.source.cases(task.forms[0].form.domain):
        memory: Memory = {}
        for form_id, form in forms.items():
            tally, (met, failure) = tallies[form_id], evaluate(form, case, memory)
            setattr(tally, counter, getattr(tally, counter) + met)
            if failure is not None and tally.prefers(case):
                tally.witness = Witness(case, labelled(describe(form.domain, case) | failure))
    for form_id, tally in tallies.items():
        if tally.witness:
            tally.witness = tally.witness._replace(
                causes=causes(forms[form_id], tally.witness.case)
            )
    return tallies


def causes(form: Form, case: Case) -> tuple[str, ...]:
    """Correct one printed passage after another, as long as the input goes on failing."""
    for passage in Passage:
        fewer = replace(form, as_printed=form.as_printed - {passage})
        if evaluate(fewer, case).failure is not None:
            form = fewer
    return tuple(passage.value for passage in Passage if passage in form.as_printed)


def describe(domain: Domain, case: Case) -> dict[str, object]:
    if domain.is_fixed:
        return {}
    if not domain.random_percent:
        return {"shape": case.T.shape}
    has_pointers = None not in case.H.row(case.i)
    shown: dict[str, object] = {"input": (case.T, case.H) if has_pointers else case.T, "i": case.i}
    return shown | dict(zip("j" if len(case.columns) == 1 else "mn", case.columns, strict=False))
