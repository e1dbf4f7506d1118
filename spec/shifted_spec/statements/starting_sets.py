"""Section 3: the sets C' and C with which SPLIT 3 starts, and how that stage is to be read."""

from collections.abc import Callable
from dataclasses import replace

from shifted_spec.candidates import (
    VERTICAL,
    candidates,
)
from shifted_spec.domains import ONCE, UNSPLIT
from shifted_spec.events import Split3Chose, only
from shifted_spec.examples import printed_values
from shifted_spec.paths import row_of
from shifted_spec.routines import Passage, Reading, Routines
from shifted_spec.sets import (
    ChooseSets,
    sets_as_printed,
    sets_corrected,
    sets_least_repair,
    sets_with_narrow_C,
    sets_with_narrow_C_prime,
)
from shifted_spec.statements.examples import first_row_input
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Form,
    Instances,
    Kind,
    Statement,
    always,
    both,
    corrected,
    implies,
    isolating,
    printed,
    reading,
)
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import (
    before_split_3,
    is_split,
    split_3_events,
)
from shifted_spec.tabloids import HookTabloid, Tabloid

WIDE_C = frozenset({Passage.WIDE_C})


def sets_lead_back(choose: ChooseSets | None = None) -> Check:
    """Theorem 3.1, with the sets of the edition unless others are given."""

    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        T2, H2 = before_split_3(paper, T, H, i)
        sets = (choose or paper.sets)(T2, H2, i)
        T3, H3 = paper.SPLIT_3(T2, H2, i, sets)
        yield always(
            lambda: (
                is_split(T3, H3, i)
                and Comparison(paper.MERGE_ROW(T3, H3, i)[0], T, "MERGE undoes SPLIT")
            ),
            before_split_3=(T2, H2),
            C_prime=[e for e, _ in sets.C_prime],
            C=list(sets.C),
        )

    return check


def with_wide_C(label: str, choose: ChooseSets) -> Form:
    """A repair of C' alone."""
    return Form(Kind.CORRECTED, label, UNSPLIT, sets_lead_back(choose), WIDE_C)


def repairs_agree(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = before_split_3(paper, T, H, i)
    for one, other in [(sets_least_repair, sets_corrected), (sets_as_printed, sets_with_narrow_C)]:
        sets, others = one(*pair, i), other(*pair, i)
        yield implies(
            sets != others,
            lambda: Comparison(paper.SPLIT_3(*pair, i, sets), paper.SPLIT_3(*pair, i, others)),
            before_split_3=pair,
        )


def C_of_example_6_is_lower(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    return lie_above_C(members_of_C_prime, slice(1))(paper, *first_row_input("example-6"), 1)


def examples_keep_their_sets(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for name in list(printed_values())[1:]:
        pair = before_split_3(paper, *first_row_input(name), 1)
        yield always(lambda: sets_least_repair(*pair, 1) == sets_as_printed(*pair, 1), example=name)


def steps_of_split_3(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Split3Chose]:
    return only(Split3Chose, split_3_events(paper, *before_split_3(paper, T, H, i), i))


def lie_above_C(upper: Callable[[Split3Chose], list[int]], steps: slice) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for step in steps_of_split_3(paper, T, H, i)[steps]:
            lowest = max((row_of(step.T, e) for e in upper(step)), default=0)
            too_high = [step.T.cell_of(e) for e in step.C if row_of(step.T, e) <= lowest]
            yield implies(
                bool(upper(step) and step.C),
                lambda: not too_high,
                pair=(step.T, step.H),
                C_prime=members_of_C_prime(step),
                C=list(step.C),
                at_fault=too_high,
            )

    return check


def members_of_C_prime(step: Split3Chose) -> list[int]:
    return [e for e, _ in step.C_prime]


def verticals(step: Split3Chose) -> list[int]:
    return candidates(step.T, step.H, step.i, VERTICAL)


def protagonist_is_unique(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for step in steps_of_split_3(paper, T, H, i):
        rows = [row_of(step.T, e) for e in members_of_C_prime(step)]
        yield always(
            lambda: rows.count(max(rows)) == 1,
            pair=(step.T, step.H),
            C_prime=members_of_C_prime(step),
            at_fault=[step.T.cell_of(e) for e in members_of_C_prime(step)],
        )


def two_readings(passage: Reading, of: str, as_printed: frozenset[Passage]) -> Statement:
    taken = Form(Kind.PRINTED, "as we read it", UNSPLIT, sets_lead_back(), as_printed)
    other = replace(
        taken, kind=Kind.REJECTED, label="read the other way", otherwise=frozenset({passage})
    )
    says = f"With C' repaired and our reading of {of}, MERGE undoes SPLIT."
    return Statement(passage.value, "Section 3, SPLIT 3", says, [taken, other])


STATEMENTS = [
    Statement(
        "c-prime",
        "Section 3, before SPLIT 3",
        "From the sets C' and C, SPLIT 3 orders the rows, and MERGE undoes the step (Theorem 3).",
        [
            printed(UNSPLIT, sets_lead_back()),
            with_wide_C("the smallest unstable candidate", sets_least_repair),
            with_wide_C("C' corrected but not C", sets_with_narrow_C_prime),
            corrected(UNSPLIT, sets_lead_back()),
        ],
        reach=THIRD_STAGE[UNSPLIT],
    ),
    Statement(
        "least-repair.1",
        "Not in the paper",
        "The one-word repair gives the output of `split`. Narrowing C changes no output.",
        [Form(Kind.PRINTED, "as stated", UNSPLIT, repairs_agree, WIDE_C)],
        reach=THIRD_STAGE[UNSPLIT][:1],
    ),
    Statement(
        "least-repair.2",
        "Not in the paper",
        "The one-word repair changes neither C' nor C in any worked example.",
        [reading(ONCE, examples_keep_their_sets, "as stated")],
    ),
    Statement(
        "c-too-wide",
        "Section 3, before SPLIT 3",
        "In Example 6, as everywhere, the members of C' are above those of C.",
        isolating(Passage.WIDE_C, ONCE, C_of_example_6_is_lower),
    ),
    Statement(
        "c-prime-above-c.1",
        "Section 3, before SPLIT 3",
        "At the start, every member of C' is in a higher row than every member of C.",
        both(UNSPLIT, lie_above_C(members_of_C_prime, slice(1))),
    ),
    Statement(
        "c-prime-above-c.2",
        "Section 3, before SPLIT 3",
        "That stays so throughout SPLIT 3.",
        both(UNSPLIT, lie_above_C(members_of_C_prime, slice(None))),
    ),
    Statement(
        "c-prime-above-c.3",
        "Section 3, before SPLIT 3",
        "Throughout, every vertical candidate is in a higher row than every member of C.",
        both(UNSPLIT, lie_above_C(verticals, slice(None))),
    ),
    Statement(
        "split-3-protagonist",
        "Section 3, SPLIT 3",
        "One member of C' is lower than all others, so the choice of e is determined.",
        both(UNSPLIT, protagonist_is_unique),
    ),
    two_readings(Reading.BOTH_ROLES, "an entry with two roles", frozenset()),
    two_readings(Reading.LOWEST_TIE, "two members of C' in the lowest row", WIDE_C),
    two_readings(Reading.STABLE_JS, "JS on a stable entry", WIDE_C),
]
