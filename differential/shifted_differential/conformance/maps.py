"""The three maps that can be checked, and what the reference says of each."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import pairwise
from typing import Any

import shifted_reference as reference
from shifted_differential.engines import branches
from shifted_differential.inputs.corpus import Example
from shifted_reference.contracts import unchecked
from shifted_spec.events import Slid, only, recording

Fillings = tuple[Any, ...]
"""What a map takes or gives: (T,), (S,) or (S, H)."""

TABLOID, TABLEAU, PAIR = ("tabloid",), ("tableau",), ("tableau", "hook_tabloid")


class Job(StrEnum):
    SPLIT = "split"
    MERGE = "merge"
    SORT = "sort"

    @property
    def takes(self) -> tuple[str, ...]:
        return PAIR if self is Job.MERGE else TABLOID

    @property
    def gives(self) -> tuple[str, ...]:
        return {Job.SPLIT: PAIR, Job.MERGE: TABLOID, Job.SORT: TABLEAU}[self]

    @property
    def inverse(self) -> "Job":
        return {Job.SPLIT: Job.MERGE, Job.MERGE: Job.SPLIT}[self]

    def input_of(self, example: Example) -> Fillings:
        return (example.S, example.H) if self is Job.MERGE else (example.T,)


def right_answer(job: Job, given: Fillings) -> Fillings:
    shifted = given[0].shape.shifted
    with unchecked():
        if job is Job.SPLIT:
            return (reference.SPLIT if shifted else reference.NPS_SPLIT)(*given)
        if job is Job.MERGE:
            return ((reference.MERGE if shifted else reference.NPS_MERGE)(*given),)
        return ((reference.STAND_SPLIT if shifted else reference.NPS_STAND_SPLIT)(*given),)


def printed_answer(job: Job, given: Fillings) -> tuple[Fillings, str] | None:
    """Where the paper as printed gives a wrong answer: that answer, and the erratum."""
    if job is Job.MERGE or not given[0].shape.shifted:
        return None
    found: tuple[Fillings, str]
    with unchecked():
        if job is Job.SPLIT:
            found = reference.SPLIT_AS_PRINTED(*given), "c-prime"
        else:
            found = (reference.STAND_SPLIT_AS_PRINTED(*given),), "sorting-box"
    return None if found[0] == right_answer(job, given) else found


def every_branch(job: Job, shifted: bool) -> list[str]:
    ways = ["left", "up"] if job is Job.MERGE else ["right", "down"]
    stages = {Job.SPLIT: ["SPLIT 2", "SPLIT 3"], Job.MERGE: ["MERGE 3", "MERGE 2"], Job.SORT: []}
    moves = [f"slide: {way}" for way in [*ways, "stays"]]
    return moves + branches.in_order(stages[job] if shifted else [])


def moves_of(job: Job, slides: list[Slid], shifted: bool) -> Iterator[str]:
    along, across = ("left", "up") if job is Job.MERGE else ("right", "down")
    for slid in slides:
        yield from ["slide: stays"] * (len(slid.path) == 1)
        for one, other in pairwise(slid.path):
            # The events of an ordinary shape show its mirror image.
            yield f"slide: {along if (one[0] == other[0]) == shifted else across}"


def answer_and_branches(job: Job, given: Fillings) -> tuple[Fillings, set[str]]:
    """The sort leaves no events. Its exchanges are those of SPLIT, which stands in for it."""
    with recording() as events:
        answer = right_answer(Job.SPLIT if job is Job.SORT else job, given)[: len(job.gives)]
    moves = moves_of(job, only(Slid, events), given[0].shape.shifted)
    return answer, {*moves, *branches.branches_of(events)}
