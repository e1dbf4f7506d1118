"""Starts the subjects of a check of SPLIT, MERGE or the sort, and ends them."""

import json
import os
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from typing import NamedTuple

from shifted_differential.conformance.cases import cases
from shifted_differential.conformance.functions import Function, Served
from shifted_differential.conformance.judges import Judge, JudgeOfLaws, Subject
from shifted_differential.conformance.maps import Job
from shifted_differential.conformance.programs import Program, words_of
from shifted_differential.conformance.report import last_words, report
from shifted_differential.conformance.trial import trial
from shifted_fast.running import Progress
from shifted_hooks._conformance import Checked
from shifted_hooks._options import natural, seconds
from shifted_spec.errors import InvalidInput


class FunctionName(NamedTuple):
    name: str


Implementation = Callable[..., object] | str | os.PathLike[str] | Sequence[object]


def started(subject: Implementation, job: Job, timeout: float, stack: ExitStack) -> Subject:
    match subject:
        case FunctionName(name):
            return stack.enter_context(Served(name, job, timeout))
        case str():
            words = words_of(subject)
        case os.PathLike():
            words = [os.path.abspath(subject)]  # noqa: PTH100 - a link keeps its name
        case Sequence():
            words = [str(word) for word in subject]
        case _ if callable(subject):
            return Function(subject, job, timeout)
        case _:
            raise InvalidInput(f"a subject is a function or a command, not {subject!r:.60}")
    return stack.enter_context(Program(words, timeout))


def check_timeout(timeout: object) -> float:
    return seconds(timeout, 10**6)


def check_signed(signed: bool, shifted: bool) -> None:
    if signed and shifted:
        raise InvalidInput("signed integers stand for the pointers of ordinary shapes only")


def check_maps(
    subjects: dict[Job, Implementation],
    laws: bool,
    shifted: bool,
    signed: bool,
    seed: int,
    random: int,
    timeout: float,
    progress: Progress | None = None,
) -> Checked:
    timeout = check_timeout(timeout)
    check_signed(signed, shifted)
    chosen = cases(shifted, natural(seed, "the seed"), natural(random, "the number of cases"))
    with ExitStack() as stack:
        running = {job: started(each, job, timeout, stack) for job, each in subjects.items()}
        judge = (JudgeOfLaws if laws else Judge)(running, signed)
        found = trial(judge, chosen, progress)
    said = last_words(subject.last_words for subject in running.values()) if found.failures else ""
    witness = json.loads(json.dumps(found.witness))
    return Checked(found.cases, found.failures, witness, report(found, judge, shifted), said)
