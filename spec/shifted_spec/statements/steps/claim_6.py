"""Section 6.7: the proof of Claim 6, which takes the lowest irreducible part out of MERGE 3."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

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
from shifted_spec.statements.runs import split_3_events, without_bystanders
from shifted_spec.statements.steps import parts
from shifted_spec.statements.steps.claim_4 import sets_after
from shifted_spec.statements.steps.listing import BEFORE_MERGE_3, PrintedProof
from shifted_spec.statements.steps.parts import Parts, all_give, has_left
from shifted_spec.statements.steps.rare_runs import (
    LONG_PART,
    PASSED_TWICE,
    REDUCIBLE_IN_MERGE,
    TOUCHED_BEYOND,
)
from shifted_spec.statements.steps.stepwise import MergeStep, NamedPair, first_failure, merge_run
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import contacts_in_split


@dataclass(frozen=True)
class Division:
    """The whole run of MERGE 3 on a reducible pair. Protagonists go by their pointers."""

    paper: Routines
    steps: list[MergeStep]
    change: MergeStep
    """The step in which e turns horizontal."""

    @property
    def start(self) -> NamedPair:
        return self.steps[0].before

    @property
    def end(self) -> NamedPair:
        return self.steps[-1].after

    @property
    def e(self) -> int:
        return self.change.second

    @property
    def name(self) -> int:
        return self.change.chain[0]

    @property
    def k(self) -> int:
        return row_of(self.change.chose.T, self.e)

    @cached_property
    def part_2(self) -> set[int]:
        """V_2, and the horizontal pointers that touch it. Later steps lie nearer to e."""
        names = {self.name}
        for step in reversed(self.steps):
            if names & set(step.chain[:1]):
                names.update(step.chain)
        return names

    @property
    def V_2(self) -> set[int]:
        return self.part_2 & set(self.start.verticals())

    @property
    def V_1(self) -> set[int]:
        return set(self.start.verticals()) - self.part_2

    @property
    def phase(self) -> list[MergeStep]:
        """From the first step of e up to the one in which it turns horizontal."""
        first = next(n for n, step in enumerate(self.steps) if self.name in step.protagonists)
        return self.steps[first : self.steps.index(self.change) + 1]


def of_the_division(
    holds: Callable[[Division], Result], applies: Callable[[Division], object] = bool
) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        if not (whole := merge_run(paper, T, H, i)).is_irreducible:
            run = Division(paper, whole.steps, whole.change)
            yield implies(bool(applies(run)), lambda: holds(run), e=run.e, k=run.k)

    return check


def another_of_V_2_leads(run: Division) -> bool:
    return any(step.protagonists & run.V_2 - {run.name} for step in run.steps)


def part_1_starts_low(run: Division) -> bool:
    return not has_left(run.start, run.V_1, run.k)


def e_has_rivals(run: Division) -> bool:
    return any(step.after.verticals(step.z).keys() - {run.name} for step in run.phase[:-1])


def others_follow_e(run: Division) -> Result:
    return first_failure(
        that(
            step in run.phase[1:] and step.before.target(run.name)[0] < step.before.target(name)[0],
            "e has been protagonist, and is in a higher row",
            result=step.before.pair,
        )
        for step in run.steps
        for name in step.protagonists & run.V_2 - {run.name}
    )


def e_waits_for_part_1(run: Division) -> Result:
    return first_failure(
        that(has_left(step.before, run.V_1, run.k), "V_1 has left", result=step.before.pair)
        for step in run.steps
        if run.name in step.protagonists
    )


def e_divides_the_rows(run: Division) -> Result:
    place = {name: s.before.target(name)[0] for s in run.steps for name in s.chain}

    def is_on_its_side(state: NamedPair, name: int, other: int) -> bool:
        row, own = state.target(name)[0], row_of(state.T, run.e)
        if row < own:
            return is_smaller(state.T, other, run.e, state.i)
        return is_smaller(state.T, run.e, other, state.i) and place.get(name, 0) > own

    return first_failure(
        that(
            is_on_its_side(step.after, name, other),
            f"{other} is smaller than e if above it, and greater if below",
            result=step.after.pair,
        )
        for step in run.phase[:-1]
        for name, other in step.after.verticals(step.z).items()
        if name != run.name
    )


def parts_interleave(repaired: bool) -> Check:
    def holds(run: Division) -> Result:
        pairs = parts.merge_in_any_order(run.paper, run.start, run.V_1, run.V_2, run.k, repaired)
        return all_give(pairs, run.end.pair)

    return of_the_division(holds)


def splits_back(run: Division, repaired: bool) -> Result:
    """SPLIT 3.2 gets the sets that the proof of Claim 4 builds along MERGE 3.2."""
    second = Sets((), ())
    for step in run.steps:
        if step.protagonists & run.V_2:
            second = sets_after(step, second)
    C_prime, C = without_bystanders(run.paper, *run.end.pair, run.end.i)
    first = Sets(C_prime, tuple(e for e in C if e not in second.members))
    halves = Parts(run.end, run.k, first, second)
    return all_give(parts.split_in_any_order(run.paper, halves, repaired), run.start.pair)


def e_is_not_touched(run: Division) -> Result:
    touched = contacts_in_split(split_3_events(run.paper, *run.end.pair, run.end.i)).touched
    return that(run.e not in touched, "e is not touched from above", result=run.end.pair)


PLACE = "Section 6.7, proof of Claim 6"
PROOF = PrintedProof(
    "claim-6", PLACE, BEFORE_MERGE_3, (REDUCIBLE_IN_MERGE, PASSED_TWICE, TOUCHED_BEYOND)
)

STATEMENTS = [
    PROOF.step(
        1,
        "Another candidate of V_2 is protagonist only once e has been, and is in a higher row.",
        of_the_division(others_follow_e, another_of_V_2_leads),
        reach=(REDUCIBLE_IN_MERGE, LONG_PART),
    ),
    PROOF.step(
        2,
        "When e is protagonist, each vertical candidate from row k down belongs to V_2.",
        of_the_division(e_waits_for_part_1, part_1_starts_low),
    ),
    PROOF.step(
        3,
        "From then until it turns horizontal, e is greater than the vertical candidates above it; "
        "those below it are greater, and change below it.",
        of_the_division(e_divides_the_rows, e_has_rivals),
    ),
    PROOF.step(
        4,
        "So no candidate of V_2 is protagonist until V_1 is above row k, or horizontal.",
        of_the_division(
            lambda run: parts.merges_part_1_first(run.steps, run.V_1, run.k), part_1_starts_low
        ),
    ),
    PROOF.step(
        5,
        "MERGE 3.1 and 3.2 make MERGE 3 in any order in which 3.2 waits until then.",
        parts_interleave(repaired=False),
        parts_interleave(repaired=True),
        repeats="claim-5-and-6-proofs",
    ),
    PROOF.step(
        6,
        "SPLIT 3.1 and 3.2 give the pair back, if 3.2 is over before 3.1 gets to row k.",
        of_the_division(lambda run: splits_back(run, repaired=False)),
        of_the_division(lambda run: splits_back(run, repaired=True)),
        repeats="claim-5-and-6-proofs",
    ),
    PROOF.step(7, "In SPLIT 3, e is not touched from above.", of_the_division(e_is_not_touched)),
]
