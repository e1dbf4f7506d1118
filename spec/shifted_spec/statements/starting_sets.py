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
    Reach,
    Statement,
    always,
    both,
    corrected,
    implies,
    isolating,
    printed,
    reading,
    that,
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


def same_output(one: ChooseSets, other: ChooseSets) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        pair = before_split_3(paper, T, H, i)
        sets, others = one(*pair, i), other(*pair, i)
        yield implies(
            sets != others,
            lambda: Comparison(paper.SPLIT_3(*pair, i, sets), paper.SPLIT_3(*pair, i, others)),
            before_split_3=pair,
        )

    return check


def steps_of_split_3(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Split3Chose]:
    return only(Split3Chose, split_3_events(paper, *before_split_3(paper, T, H, i), i))


def lie_above_C(upper: Callable[[Split3Chose], list[int]], steps: slice) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for step in steps_of_split_3(paper, T, H, i)[steps]:
            lowest = max((row_of(step.T, e) for e in upper(step)), default=0)
            too_high = [step.T.cell_of(e) for e in step.C if row_of(step.T, e) <= lowest]
            yield implies(
                bool(upper(step) and step.C),
                lambda: that(not too_high, "each member of C is in a lower row"),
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


def C_of_example_6_is_lower(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    return lie_above_C(members_of_C_prime, slice(1))(paper, *first_row_input("example-6"), 1)


def examples_stay(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for name, values in list(printed_values().items())[1:]:
        pair = before_split_3(paper, *first_row_input(name), 1)
        both_sets = sets_least_repair(*pair, 1), sets_as_printed(*pair, 1)
        repaired, as_printed = (paper.SPLIT_3(*pair, 1, sets) for sets in both_sets)
        yield always(lambda: Comparison(repaired, as_printed), example=name)
        yield implies("SPLIT 3, step 0: C" in values, lambda: Comparison(*both_sets), example=name)


def has_a_tie(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    T, H = before_split_3(paper, T, H, i)
    rows = {row_of(T, e) for e in candidates(T, H, i, VERTICAL)}
    return any(row_of(T, e) in rows for e in sets_as_printed(T, H, i).C)


def two_readings(passage: Reading, taken: Form) -> list[Form]:
    otherwise = taken.otherwise | {passage}
    other = replace(taken, kind=Kind.REJECTED, label="read the other way", otherwise=otherwise)
    return [taken, other]


OUR_WAY = reading(UNSPLIT, sets_lead_back(), "as we read it")
# What `split --as-printed` does in the reference, against what it does in the fast engine.
TO_THE_LETTER = replace(
    OUR_WAY,
    domain=replace(UNSPLIT, rows=range(3, 5), random_percent=400),
    check=same_output(sets_as_printed, sets_with_narrow_C),
    otherwise=frozenset({Reading.STABLE_JS}),
)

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
        "The one-word repair gives the output of `split`, which narrows C' and C instead.",
        [
            Form(
                Kind.PRINTED,
                "as stated",
                UNSPLIT,
                same_output(sets_least_repair, sets_corrected),
                WIDE_C,
            )
        ],
        reach=THIRD_STAGE[UNSPLIT][:1],
    ),
    Statement(
        "least-repair.2",
        "Not in the paper",
        "The one-word repair changes no set and no output that a worked example prints.",
        [Form(Kind.PRINTED, "as stated", ONCE, examples_stay, WIDE_C)],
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
    Statement(
        "both-roles",
        "Section 3, JS and SPLIT 3",
        "If a member of C' keeps its role, MERGE undoes the corrected SPLIT.",
        two_readings(Reading.BOTH_ROLES, OUR_WAY),
    ),
    Statement(
        "stable-js",
        "Section 3, SPLIT 3, Case 1",
        "If a stable protagonist changes nothing, it is enough to repair C'.",
        two_readings(Reading.STABLE_JS, replace(OUR_WAY, as_printed=WIDE_C)),
    ),
    Statement(
        "lowest-tie",
        "Section 3, SPLIT 3",
        "If the last to join C' wins a tie, SPLIT as printed is the same with C wide or narrow.",
        two_readings(Reading.LOWEST_TIE, TO_THE_LETTER),
        reach=(Reach("tie", "a member of C is level with a vertical candidate", has_a_tie),),
    ),
]
