"""Section 6.7: the proof of Claim 5, which takes the lowest irreducible part out of SPLIT 3."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise, takewhile

from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate
from shifted_spec.paths import is_smaller, row_of
from shifted_spec.routines import Routines
from shifted_spec.sets import Sets
from shifted_spec.statements.model import (
    Check,
    Instances,
    Result,
    implies,
    that,
)
from shifted_spec.statements.runs import without_bystanders
from shifted_spec.statements.steps import parts, rare_runs
from shifted_spec.statements.steps.listing import BEFORE_SPLIT_3, PrintedProof
from shifted_spec.statements.steps.parts import Parts, all_give
from shifted_spec.statements.steps.stepwise import (
    NamedPair,
    SplitStep,
    events_in,
    first_failure,
    merge_run,
    split_run,
)
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import contacts_in_split, is_irreducible_for_split


@dataclass(frozen=True)
class Division:
    """The whole run of SPLIT 3 on a reducible pair, and the proof's e."""

    paper: Routines
    steps: list[SplitStep]
    sets: Sets
    e: int

    @property
    def start(self) -> NamedPair:
        return self.steps[0].before

    @property
    def end(self) -> NamedPair:
        return self.steps[-1].after

    @property
    def k(self) -> int:
        return row_of(self.start.T, self.e)

    @cached_property
    def halves(self) -> Parts:
        """C_1 is the entries above e together with those from e' down."""
        T, k, (C_prime, C) = self.start.T, self.k, self.sets
        touched_from_afar = [
            row_of(T, step.chose.C[0])
            for step in self.steps
            if step.chose.case == 2 and step.path[0][0] < k
        ]
        row_of_e_prime = min((row for row in touched_from_afar if row > k), default=T.shape.r + 1)
        C_2 = tuple(c for c in C if k < row_of(T, c) < row_of_e_prime)
        C_1 = tuple(c for c in C if c not in (self.e, *C_2))
        return Parts(self.start, k, Sets(C_prime, C_1), Sets((Candidate(self.e, HORIZONTAL),), C_2))

    def is_in_part_2(self, step: SplitStep) -> bool:
        return step.e in self.halves.second.members

    @cached_property
    def V_2(self) -> set[int]:
        names = {self.start.name_of(e, HORIZONTAL) for e in self.halves.second.members}
        return names & set(self.end.verticals())

    @cached_property
    def V_1(self) -> set[int]:
        return set(self.end.verticals()) - self.V_2

    @cached_property
    def crossings(self) -> list[SplitStep]:
        """The steps in which a protagonist of SPLIT 3.1 moves from above row k into it."""
        return [s for s in self.steps if s.path[0][0] < self.k <= s.path[-1][0]]


@lru_cache(maxsize=1)
def division_of(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Division | None:
    steps = split_run(paper, T, H, i)
    if is_irreducible_for_split(events := events_in(steps)):
        return None
    sets, touched = without_bystanders(paper, T, H, i), contacts_in_split(events).touched
    e = max((e for e in sets.C if e not in touched), key=T.cell_of)
    return Division(paper, steps, sets, e)


def of_the_division(
    holds: Callable[[Division], Result], applies: Callable[[Division], object] = bool
) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        if run := division_of(paper, T, H, i):
            C_1, C_2 = list(run.halves.first.C), list(run.halves.second.C)
            yield implies(bool(applies(run)), lambda: holds(run), e=run.e, C_1=C_1, C_2=C_2)

    return check


def horizontal_is_new(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for last, step in pairwise(split_run(paper, T, H, i)):
        yield implies(
            step.chose.e.role is HORIZONTAL and step.chose.case != 2,
            lambda: that(
                last.chose.case == 2 and step.e == last.after.T[last.h_prime, last.h_prime],
                "it is the entry in (h',h') of the step before",
            ),
            e=step.e,
        )


def joins_untouched(run: Division) -> Result:
    holds = any(
        (step.chose.case == 3 and step.chose.e_prime == run.e)
        or (step.chose.refilled and step.e == run.e)
        for step in run.steps
    )
    return that(holds, "e joins C' in Case 3, or when C' is empty")


def parts_interleave(repaired: bool) -> Callable[[Division], Result]:
    return lambda run: all_give(
        parts.split_in_any_order(run.paper, run.halves, repaired), run.end.pair
    )


def e_leads_part_2(run: Division) -> Result:
    last = [step for step in run.steps if run.is_in_part_2(step)][-1]
    later = run.steps[run.steps.index(last) :]

    def leads(state: NamedPair) -> Result:
        own = [e for name, e in state.verticals().items() if name in run.V_2]
        holds = run.e in own and not any(is_smaller(state.T, run.e, e, state.i) for e in own)
        return that(holds, "e is the greatest of SPLIT 3.2", result=state.pair)

    return first_failure(
        leads(step.after) for step in takewhile(lambda step: step not in run.crossings, later)
    ) and that(last.e == run.e, "e is the last protagonist of SPLIT 3.2")


def outdoes(step: SplitStep, name: int) -> Result:
    """A candidate that the protagonist passes is shifted, so it is known by its pointer."""
    T, _, i, _ = state = step.after
    other = T[state.target(name)]
    return that(
        is_smaller(T, other, step.e, i), f"{step.e} is greater than {other}", result=state.pair
    )


def first_crossing_outdoes_e(run: Division) -> Result:
    first = run.crossings[0]
    return that(first.chose.e.role is VERTICAL, f"{first.e} is a vertical candidate") and outdoes(
        first, run.start.name_of(run.e, HORIZONTAL)
    )


def first_crossing_outdoes_the_entry(run: Division) -> Result:
    first = run.crossings[0]
    holds = is_smaller(first.after.T, run.e, first.e, first.after.i)
    return that(holds, f"{first.e} is greater than {run.e}", result=first.after.pair)


def crossings_increase(run: Division) -> Result:
    return first_failure(
        outdoes(step, last.after.name_of(last.e, VERTICAL))
        for last, step in pairwise(run.crossings)
    )


def part_1_goes_first(run: Division) -> Result:
    """The run of MERGE 3 names the pointers afresh, by the columns in which SPLIT 3 left them."""
    i = run.end.i
    V_1 = {i + run.end.names.index(name) for name in run.V_1}
    return parts.merges_part_1_first(merge_run(run.paper, *run.end.pair, i).steps, V_1, run.k)


def merges_back(repaired: bool) -> Check:
    def holds(run: Division) -> Result:
        outputs = parts.merge_in_any_order(run.paper, run.end, run.V_1, run.V_2, run.k, repaired)
        return all_give(outputs, run.start.pair)

    return of_the_division(holds)


REDUCIBLE = rare_runs.REDUCIBLE_IN_SPLIT
PASSED_TWICE, TOUCHED_BEYOND = map(
    rare_runs.for_split_3, (rare_runs.PASSED_TWICE, rare_runs.TOUCHED_BEYOND)
)
PLACE = "Section 6.7, proof of Claim 5"
PROOF = PrintedProof("claim-5", PLACE, BEFORE_SPLIT_3, (REDUCIBLE, PASSED_TWICE, TOUCHED_BEYOND))

STATEMENTS = [
    PROOF.step(
        1,
        "A horizontal protagonist that does not touch is the first of all, or is the entry in "
        "(h',h') of a step in Case 2.",
        horizontal_is_new,
        reach=(rare_runs.TOUCHING_IN_SPLIT, REDUCIBLE),
    ),
    PROOF.step(
        2,
        "The lowest untouched member e of C joins C' in Case 3, or when C' has run empty.",
        of_the_division(joins_untouched),
    ),
    PROOF.step(
        "claim-5-and-6-proofs",
        "SPLIT 3.1 and 3.2 make SPLIT 3 in any order, if 3.2 is over before 3.1 gets to row k.",
        of_the_division(parts_interleave(repaired=False)),
        of_the_division(parts_interleave(repaired=True)),
    ),
    PROOF.step(
        3,
        "e is the last protagonist of SPLIT 3.2, and the greatest of its vertical candidates.",
        of_the_division(e_leads_part_2),
    ),
    PROOF.step(
        4,
        "The first protagonist of SPLIT 3.1 to get to row k is vertical, and greater than e.",
        of_the_division(first_crossing_outdoes_e, lambda run: run.crossings),
        to_the_letter=of_the_division(first_crossing_outdoes_the_entry, lambda run: run.crossings),
    ),
    PROOF.step(
        5,
        "Each later one to get there is greater than the one before.",
        of_the_division(crossings_increase, lambda run: run.crossings[1:]),
        reach=(REDUCIBLE, PASSED_TWICE),
    ),
    PROOF.step(
        6,
        "MERGE 3.1 and 3.2 give the pair back, if 3.2 starts once V_1 is above row k.",
        merges_back(repaired=False),
        merges_back(repaired=True),
        repeats="claim-5-and-6-proofs",
    ),
    PROOF.step(
        7,
        "MERGE 3 takes only steps of MERGE 3.1 until then.",
        of_the_division(part_1_goes_first, lambda run: run.crossings),
    ),
]
