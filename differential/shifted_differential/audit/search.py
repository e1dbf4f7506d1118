"""The work of an audit, cut into tasks. The result does not depend on who does which."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import perm
from random import Random
from typing import NamedTuple

from shifted_differential.audit.aiming import aimed_case
from shifted_differential.audit.causes import mended_in_turn
from shifted_differential.audit.evaluation import Memory, evaluate, reached
from shifted_differential.audit.explaining import describe as describe
from shifted_differential.audit.tally import Tally as Tally
from shifted_differential.audit.tally import Witness, witness_of
from shifted_differential.generators import random_case
from shifted_differential.witnesses import size
from shifted_spec.domains import Case, Domain
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form, Statement
from shifted_spec.statements.reach import THIRD_STAGE, reach_of

CASES_IN_A_TASK = 400
RANDOM_CASES_IN_A_TASK = 25
AIMED_PERCENT = 40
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
        draw = domain.draw or partial(random_case, domain=domain, rows=domain.rows)
        return (draw(Random(f"{self.seed} {k}")) for k in self.numbers)


@dataclass(frozen=True)
class Aimed(Sampled):
    """Entries touch in each of these, and every other one is reducible."""

    def cases(self, domain: Domain) -> Iterable[Case]:
        return (aimed_case(Random(f"{self.seed} {k}"), domain, k % 2 == 1) for k in self.numbers)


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
        for shape in domain.shapes(scope.depth):
            if scope.width is None or shape.parts[0] <= scope.width:
                # Each task walks the whole shape to find its share, so there are not too many.
                rough_size = perm(shape.n, shape.parts[0]) if domain.random_percent else 0
                parts = min(64, 1 + rough_size // CASES_IN_A_TASK)
                yield from (Task(tuple(sharing), Listed(shape, k, parts)) for k in range(parts))
        if domain.random_percent:
            yield Task(tuple(sharing), Given(tuple(witnesses)))
        for some in batches(scope.samples, domain.random_percent):
            yield Task(tuple(sharing), Sampled(scope.seed, some))
        if aiming := [form for form in sharing if wants_aim(statements[form.statement], domain)]:
            for some in batches(scope.samples, AIMED_PERCENT):
                yield Task(tuple(aiming), Aimed(scope.seed, some))


def batches(samples: int, percent: int) -> list[range]:
    numbers = range(-(-samples * percent // 100))
    return [numbers[k : k + RANDOM_CASES_IN_A_TASK] for k in numbers[::RANDOM_CASES_IN_A_TASK]]


def wants_aim(statement: Statement, domain: Domain) -> bool:
    return any(kind in reach_of(statement) for kind in THIRD_STAGE.get(domain, ()))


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
                    tally.witness = witness_of(form, case, failure)
            if breakdown is not None:
                tally.breakdowns += 1
                if precedes(case, tally.breakdown):
                    tally.breakdown = witness_of(form, case, {"a routine breaks down": breakdown})
    if counter != "given":
        for tally in tallies.values():
            tally.failures = set(sorted(tally.failures, key=size)[:FAILURES_KEPT_IN_A_TASK])
    return tallies


def precedes(case: Case, witness: Witness | None) -> bool:
    return witness is None or size(case) < size(witness.case)


def diagnose(job: tuple[FormId, set[Case]]) -> tuple[FormId, list[Witness]]:
    form_id, failures = job
    return form_id, mended_in_turn(form_id.form, failures)
