"""Sections 6.6 and 6.7: that SPLIT 3 and MERGE 3 undo each other."""

from dataclasses import replace
from itertools import pairwise

from shifted_spec.candidates import VERTICAL, candidates
from shifted_spec.domains import AFTER_2, ONCE, SPLIT, UNSPLIT
from shifted_spec.events import Merge3Chose, Slid, Split3Chose, events_of, only, recording
from shifted_spec.paths import backward_path, greatest, row_of
from shifted_spec.routines import Passage, Routines
from shifted_spec.statements.examples import first_row_input
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Form,
    Instances,
    Kind,
    Result,
    Statement,
    always,
    both,
    implies,
    printed,
    that,
)
from shifted_spec.statements.reach import PASSING, THIRD_STAGE, irreducible_only
from shifted_spec.statements.runs import (
    after_split_2_clauses,
    after_variants,
    all_hold,
    going_back,
    has_after_split_2,
    has_property,
    is_split,
    split_3,
    split_3_events,
    without_bystanders,
)
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import (
    contacts_in_merge,
    contacts_in_split,
    is_irreducible_for_merge,
    is_irreducible_for_split,
    second_protagonist,
)


def merge_3_restores(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    pair = split_3(paper, T, H, i)
    return is_split(*pair, i) and Comparison(
        paper.MERGE_3(*pair, i), (T, H), "MERGE 3 undoes SPLIT 3"
    )


def split_3_restores(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    pair = paper.MERGE_3(T, H, i)
    return has_property(2, paper, *pair, i) and Comparison(
        split_3(paper, *pair, i), (T, H), "SPLIT 3 undoes MERGE 3"
    )


def claim_3(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        has_after_split_2(paper, T, H, i)
        and is_irreducible_for_split(split_3_events(paper, T, H, i)),
        lambda: merge_3_restores(paper, T, H, i),
    )


def claim_4(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        is_irreducible_for_merge(events_of(paper.MERGE_3, T, H, i)),
        lambda: split_3_restores(paper, T, H, i),
    )


def claim_5(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(has_after_split_2(paper, T, H, i), lambda: merge_3_restores(paper, T, H, i))


def claim_6(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: split_3_restores(paper, T, H, i))


def merge_3_passes_going_back(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    """The first half of Claims 4 and 6, under another reading of "in the application of SPLIT"."""
    events, pair = events_of(paper.MERGE_3, T, H, i), paper.MERGE_3(T, H, i)
    yield implies(
        is_irreducible_for_merge(events),
        lambda: that(
            all_hold(after_split_2_clauses(paper, *pair, i, going_back)),
            "the output has AFTER_SPLIT 2",
            result=pair,
        ),
    )


GOING_BACK = replace(
    printed(SPLIT, merge_3_passes_going_back, "if touching is found by going back"),
    kind=Kind.REJECTED,
)


def stages_invert(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    first = paper.VARIANT_SPLIT_1(T, H, i)
    second = paper.VARIANT_SPLIT_2(*first, i)
    third = split_3(paper, *second, i)
    yield always(lambda: Comparison(paper.MERGE_1(*first, i), (T, H), "MERGE 1 undoes SPLIT 1"))
    yield always(lambda: Comparison(paper.MERGE_2(*second, i), first, "MERGE 2 undoes SPLIT 2"))
    yield always(
        lambda: (
            is_split(*third, i)
            and Comparison(paper.MERGE_3(*third, i), second, "MERGE 3 undoes SPLIT 3")
        )
    )


def split_irreducibility_test(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    if has_after_split_2(paper, T, H, i):
        irreducible = is_irreducible_for_split(split_3_events(paper, T, H, i))
        events = events_of(paper.SPLIT_3, T, H, i, without_bystanders(paper, T, H, i))
        passes = not any(step.case == 3 or step.refilled for step in only(Split3Chose, events))
        yield always(lambda: irreducible == passes, irreducible=irreducible)


def merge_irreducibility_test(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    events = events_of(paper.MERGE_3, T, H, i)
    passes = all(
        following.e_prime == second_protagonist(step)
        for step, following in pairwise(only(Merge3Chose, events))
        if step.case == 1
    )
    irreducible = is_irreducible_for_merge(events)
    yield always(lambda: irreducible == passes, irreducible=irreducible)


def contacts_mirror(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    with recording() as events:
        pair = paper.MERGE_2(*paper.MERGE_3(T, H, i), i)
    below, above = contacts_in_merge(events), paper.contacts_after_split_1(*pair, i)
    yield always(lambda: Comparison(below.exceptional, above.exceptional))
    for e in above.touched:
        yield always(lambda: e in below.touching, e=e)


def second_is_on_first_path(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for step in only(Merge3Chose, events_of(paper.MERGE_3, T, H, i)):
        cell = step.T.cell_of(second_protagonist(step))
        yield implies(
            second_protagonist(step) != step.e,
            lambda: cell in backward_path(step.T, step.e, i),
            pair=(step.T, step.H),
        )


def example_3_is_reducible(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    events = split_3_events(paper, *after_variants(paper, *first_row_input("example-3"), 1), 1)
    contacts = contacts_in_split(events)
    yield always(lambda: not is_irreducible_for_split(events))
    steps = only(Split3Chose, events)
    T, C = steps[0].T, steps[0].C
    e = max((e for e in C if e in contacts.touching - contacts.touched), key=T.cell_of)
    touched_from_afar = [
        step.e_prime
        for step in steps
        if step.case == 2 and step.e_prime and step.P[0][0] < row_of(T, e) < row_of(T, step.e_prime)
    ]
    yield always(lambda: Comparison((e, min(touched_from_afar, key=T.cell_of)), (49, 63)))


def case_3_is_vertical(bystanders: bool) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        if has_after_split_2(paper, T, H, i):
            sets = paper.sets(T, H, i) if bystanders else without_bystanders(paper, T, H, i)
            for step in only(Split3Chose, events_of(paper.SPLIT_3, T, H, i, sets)):
                yield implies(
                    step.case == 3,
                    lambda: step.e.role is VERTICAL,
                    pair=(step.T, step.H),
                    e=step.e,
                    C=list(step.C),
                    at_fault=step.P[:1],
                )

    return check


def last_moved_is_greatest(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    if has_after_split_2(paper, T, H, i):
        for slide in only(Slid, split_3_events(paper, T, H, i)):
            lower = candidates(slide.T, slide.H, i, VERTICAL, below=slide.path[0][0] - 1)
            yield implies(
                slide.role is VERTICAL and len(slide.path) > 1 and lower != [slide.e],
                lambda: greatest(slide.T, lower, i) == slide.e,
                pair=(slide.T, slide.H),
                e=slide.e,
            )


STATEMENTS = [
    Statement(
        "touching-from-below",
        "Section 6.6, used in the proof of Claim 6",
        "MERGE finds the same exceptional entries as SPLIT, and an entry that is touched from "
        "above touches from below.",
        both(SPLIT, contacts_mirror),
        reach=THIRD_STAGE[SPLIT],
    ),
    Statement(
        "irreducible.1",
        "Section 6.6",
        "A pair is irreducible for SPLIT just if Case 3 never occurs and C' never runs empty.",
        both(AFTER_2, split_irreducibility_test),
        reach=THIRD_STAGE[AFTER_2],
    ),
    Statement(
        "irreducible.2",
        "Section 6.6",
        "A pair is irreducible for MERGE just if each horizontal second protagonist is the e' "
        "of the next step.",
        [printed(SPLIT, merge_irreducibility_test)],
        reach=THIRD_STAGE[SPLIT],
    ),
    Statement(
        "claim-3",
        "Section 6.6",
        "On a pair that is irreducible for SPLIT, SPLIT 3 orders the rows and MERGE 3 undoes it.",
        both(AFTER_2, claim_3),
        reach=irreducible_only(AFTER_2),
    ),
    Statement(
        "last-moved-is-greatest",
        "Section 6.6, proof of Claim 3",
        "After a slide in SPLIT 3, a vertical candidate is the greatest from its old row down.",
        both(AFTER_2, last_moved_is_greatest),
        reach=THIRD_STAGE[AFTER_2],
    ),
    Statement(
        "claim-4",
        "Section 6.6",
        "On a pair that is irreducible for MERGE, MERGE 3 establishes AFTER_SPLIT 2 and SPLIT 3 "
        "undoes it.",
        [*both(SPLIT, claim_4), GOING_BACK],
        reach=irreducible_only(SPLIT),
    ),
    Statement(
        "protagonists",
        "Section 6.6, proof of Claim 4",
        "The backward path of the first protagonist includes the cell of the second.",
        [printed(SPLIT, second_is_on_first_path)],
        reach=THIRD_STAGE[SPLIT][:1],
    ),
    Statement(
        "example-3-reducible",
        "Section 6.7",
        "Example 3 is reducible: the proof of Claim 5 picks e = 49 and e' = 63.",
        both(ONCE, example_3_is_reducible),
    ),
    Statement(
        "case-3-vertical",
        "Section 6.7, opening",
        "In Case 3 of SPLIT 3 the protagonist is a vertical candidate.",
        [
            *both(AFTER_2, case_3_is_vertical(bystanders=False)),
            Form(
                Kind.REJECTED,
                "with all of the printed C",
                AFTER_2,
                case_3_is_vertical(bystanders=True),
                frozenset({Passage.WIDE_C}),
            ),
        ],
        reach=(PASSING,),
    ),
    Statement(
        "claim-5",
        "Section 6.7",
        "On a pair with AFTER_SPLIT 2, SPLIT 3 orders the rows and MERGE 3 undoes it.",
        both(AFTER_2, claim_5),
        reach=THIRD_STAGE[AFTER_2],
    ),
    Statement(
        "claim-6",
        "Section 6.7",
        "MERGE 3 establishes AFTER_SPLIT 2, and SPLIT 3 undoes it.",
        [*both(SPLIT, claim_6), GOING_BACK],
        reach=THIRD_STAGE[SPLIT],
    ),
    Statement(
        "stages-invert",
        "Section 6.1, opening",
        "With the variants, SPLIT 3 leaves the rows ordered and each MERGE k undoes SPLIT k.",
        both(UNSPLIT, stages_invert),
        reach=THIRD_STAGE[UNSPLIT],
    ),
]
