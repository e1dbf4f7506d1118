"""What is wrong with a subject's answer to one input: by the reference, or by the laws alone."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Protocol

from shifted_differential.conformance.maps import PAIR, Fillings, Job, answer_and_branches
from shifted_differential.conformance.programs import Lost
from shifted_differential.conformance.records import (
    BadAnswer,
    Record,
    fillings_of,
    is_signed,
    record_of,
)
from shifted_spec.shapes import hook_product
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import is_hook_tabloid


class Subject(Protocol):
    @property
    def last_words(self) -> str: ...
    def ask(self, record: Record) -> Record: ...


@dataclass
class Failure(Exception):
    job: Job
    given: Fillings
    problem: str
    got: Fillings | None = None
    wanted: Fillings | None = None
    more: dict[str, Fillings] = field(default_factory=dict)
    """Further pictures, by their titles."""
    is_last: bool = False
    """The subject can be asked nothing more."""


def flaw_in(job: Job, answer: Fillings) -> str | None:
    """Why an answer lies outside the set that any such map goes to."""
    n = answer[0].shape.n
    if sorted(answer[0].values) != [*range(1, n + 1)]:
        return f"its entries are not 1 to {n}"
    if job is not Job.MERGE and not is_standard(answer[0]):
        return "its tableau is not standard"
    if job is Job.SPLIT and not is_hook_tabloid(answer[1]):
        return "a pointer is missing or lies outside its hook"
    return None


class Judge:
    """Holds each answer against that of the reference."""

    def __init__(self, subjects: dict[Job, Subject], signed: bool) -> None:
        self.subjects, self.signed = subjects, signed
        self.branches: Counter[str] = Counter()

    def ask(self, job: Job, given: Fillings) -> Fillings:
        try:
            record = self.subjects[job].ask(record_of(job.takes, given, self.signed))
            answer = fillings_of(record, job.gives, given[0].shape)
        except (BadAnswer, Lost) as error:
            raise Failure(job, given, str(error), is_last=isinstance(error, Lost)) from None
        if job.gives == PAIR and is_signed(record):
            self.signed = True
        return answer

    def judge(self, job: Job, given: Fillings, counts: bool) -> None:
        """Raises a Failure. `counts` is false for an input that is tried only while shrinking."""
        wanted, branches = answer_and_branches(job, given)
        self.branches.update(branches if counts else ())
        if (got := self.ask(job, given)) != wanted:
            raise Failure(job, given, flaw_in(job, got) or "its answer differs", got, wanted)


class JudgeOfLaws(Judge):
    """Each map lands in its target, is one-to-one, and is undone by the other, if there is one.

    A sort is not one-to-one: it must take equally many tabloids to each tableau.
    """

    def __init__(self, subjects: dict[Job, Subject], signed: bool) -> None:
        super().__init__(subjects, signed)
        self._sources: dict[Fillings, set[Fillings]] = defaultdict(set)

    def valid_answer(self, job: Job, given: Fillings) -> Fillings:
        if flaw := flaw_in(job, got := self.ask(job, given)):
            raise Failure(job, given, flaw, got)
        return got

    def judge(self, job: Job, given: Fillings, counts: bool) -> None:
        got = self.valid_answer(job, given)
        if len(self.subjects) > 1:
            if (back := self.valid_answer(job.inverse, got)) != given:
                problem = f"{job.inverse} does not undo {job}"
                raise Failure(job, given, problem, got, more={f"{job.inverse} of that": back})
            return
        others = self._sources[got] - {given}
        if job is Job.SORT and len(others) >= (share := hook_product(got[0].shape)):
            raise Failure(job, given, f"it takes more than {share} tabloids to one tableau", got)
        if job is not Job.SORT and others:
            more = {"the other input": others.pop()}
            raise Failure(job, given, "it gives the same answer to two inputs", got, more=more)
        self._sources[got].add(given)
