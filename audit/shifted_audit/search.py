"""The work of an audit, cut into tasks. The result does not depend on who does which."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice, product
from math import perm
from random import Random
from typing import NamedTuple

from shifted_audit.causes import mended_in_turn, read_otherwise
from shifted_audit.tally import Tally as Tally
from shifted_audit.tally import Witness, witness_of
from shifted_differential.engines.editions import Memory, evaluate, reached
from shifted_differential.inputs.aiming import aimed_case, goals
from shifted_differential.inputs.generators import random_case
from shifted_differential.inputs.known_failures import recorded_inputs
from shifted_differential.inputs.rare_runs import DRAWS
from shifted_differential.inputs.witnesses import size
from shifted_spec.domains import Case, Domain
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.explaining import CONCLUSION
from shifted_spec.statements.explaining import describe as describe
from shifted_spec.statements.model import Form, Kind, Statement
from shifted_spec.statements.reach import THIRD_STAGE, reach_of

CASES_IN_A_TASK = 400
RANDOM_CASES_IN_A_TASK = 25
AIMED_PERCENT = 18
FAILURES_KEPT_IN_A_TASK = 3

Statements = Mapping[str, Statement]


class FormId(NamedTuple):
    statement: str
    label: str

    def among(self, statements: Statements) -> Form:
        return next(form for form in statements[self.statement].forms if form.label == self.label)

    @property
    def form(self) -> Form:
        return self.among(STATEMENTS)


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
        draw = (
            DRAWS.get(domain)
            or domain.draw
            or partial(random_case, domain=domain, rows=domain.rows)
        )
        return (draw(Random(f"{self.seed} {k}")) for k in self.numbers)


@dataclass(frozen=True)
class Aimed(Sampled):
    goal: int
    """Its place among the goals of the domain."""

    def cases(self, domain: Domain) -> Iterable[Case]:
        goal = goals(domain)[self.goal]
        return (
            aimed_case(Random(f"{self.seed} {self.goal} {k}"), domain, goal) for k in self.numbers
        )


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


DEFAULT = Scope(depth=6, width=None, samples=600, seed=0)


def plan(
    forms: Iterable[FormId],
    scope: Scope,
    witnesses: Collection[Case] = (),
    statements: Statements = STATEMENTS,
) -> Iterator[Task]:
    by_domain: dict[Domain, list[FormId]] = {}
    for form_id in forms:
        by_domain.setdefault(form_id.among(statements).domain, []).append(form_id)
    for domain, sharing in by_domain.items():
        shapes = [s for s in domain.shapes(scope.depth) if s.parts[0] <= (scope.width or s.n)]
        for shape in shapes:
            # Each task walks the whole shape to find its share, so there are not too many.
            rough_size = perm(shape.n, shape.parts[0]) if domain.random_percent else 0
            parts = min(64, 1 + rough_size // CASES_IN_A_TASK)
            yield from (Task(tuple(sharing), Listed(shape, k, parts)) for k in range(parts))
        if domain.random_percent:
            unlisted = (c for c in witnesses if c.T.shape not in shapes or c.i != domain.top_row)
            yield Task(tuple(sharing), Given(tuple(unlisted)))
        for some in batches(scope.samples, domain.random_percent):
            yield Task(tuple(sharing), Sampled(scope.seed, some))
        if aiming := [form for form in sharing if wants_aim(statements[form.statement], domain)]:
            every = product(range(len(goals(domain))), batches(scope.samples, AIMED_PERCENT))
            yield from (Task(tuple(aiming), Aimed(scope.seed, some, k)) for k, some in every)


def batches(samples: int, percent: int) -> list[range]:
    numbers = range(-(-samples * percent // 100))
    return [numbers[k : k + RANDOM_CASES_IN_A_TASK] for k in numbers[::RANDOM_CASES_IN_A_TASK]]


def wants_aim(statement: Statement, domain: Domain) -> bool:
    return domain in THIRD_STAGE and any(kind.is_rare for kind in reach_of(statement))


def carry_out(task: Task, statements: Statements = STATEMENTS) -> dict[FormId, Tally]:
    forms = {form_id: form_id.among(statements) for form_id in task.forms}
    kinds = {form_id: reach_of(statements[form_id.statement]) for form_id in forms}
    tallies = {form_id: Tally() for form_id in forms}
    counter = {Listed: "listed", Given: "given"}.get(type(task.source), "random")
    domain = forms[task.forms[0]].domain
    for case in task.source.cases(domain):
        memory: Memory = {}
        for form_id, form in forms.items():
            tally, (met, failure, breakdown) = tallies[form_id], evaluate(form, case, memory)
            setattr(tally, counter, getattr(tally, counter) + met)
            if not domain.is_fixed:
                tally.reach.update(reached(kinds[form_id], case, met, memory))
            if failure is not None:
                tally.failures.add(case)
                if precedes(case, tally.witness):
                    says = statements[form_id.statement].says
                    named = {CONCLUSION: says} if says else {}
                    tally.witness = witness_of(form, case, named | failure)
            if breakdown is not None:
                tally.breakdowns += 1
                if precedes(case, tally.breakdown):
                    tally.breakdown = witness_of(form, case, {"a routine breaks down": breakdown})
    for tally in tallies.values():
        first = sorted(tally.failures, key=size)[:FAILURES_KEPT_IN_A_TASK]
        tally.failures &= {*first, *recorded_inputs()}
    return tallies


def precedes(case: Case, witness: Witness | None) -> bool:
    return witness is None or size(case) < size(witness.case)


class Inquiry(NamedTuple):
    """Forms that share a domain, each with some of the inputs on which it fails."""

    failures: dict[FormId, list[Case]]
    into_readings: bool


def inquiries(tallies: Mapping[FormId, Tally]) -> Iterator[Inquiry]:
    """What is left to ask once the search is over."""
    for form_id, tally in tallies.items():
        is_root = STATEMENTS[form_id.statement].erratum is not None
        if tally.failures and form_id.form.as_printed and not is_root:
            yield Inquiry({form_id: sorted(tally.failures, key=size)}, into_readings=False)
    for domain in THIRD_STAGE:
        if sharing := {
            form_id: sorted(tally.failures, key=size)
            for form_id, tally in tallies.items()
            if form_id.form.domain == domain and form_id.form.kind is not Kind.REJECTED
        }:
            yield Inquiry(sharing, into_readings=True)


def answer(inquiry: Inquiry) -> dict[FormId, Tally]:
    forms = [(form_id.form, cases) for form_id, cases in inquiry.failures.items()]
    if inquiry.into_readings:
        found = [Tally(fails_otherwise=outcome) for outcome in read_otherwise(forms)]
    else:
        found = [Tally(in_turn=mended_in_turn(*each)) for each in forms]
    return dict(zip(inquiry.failures, found, strict=True))
