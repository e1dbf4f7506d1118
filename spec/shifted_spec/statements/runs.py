"""Compositions of routines and properties that several statements share."""

from collections.abc import Callable
from functools import cache, lru_cache

from shifted_spec import invariants
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import Event, Split2Chose, events_of, only, recording
from shifted_spec.routines import Passage, Routines
from shifted_spec.sets import Sets
from shifted_spec.stability import unstable_cells
from shifted_spec.statements.model import Result, Undecided, that
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid, is_hook_tabloid, row_is_empty
from shifted_spec.touching import Contacts, contacts_in_split
from shifted_spec.touching_from_pair import (
    contacts_read_after_split_1,
    contacts_read_after_split_2,
)

Clause = Callable[[], bool]
Meaning = Callable[[int, Routines, Tabloid, HookTabloid, int], Contacts]


def before_split_3(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Pair:
    """After SPLIT 1 and SPLIT 2 of Section 3."""
    return paper.SPLIT_2(*paper.SPLIT_1(T, H, i), i)


def choice_of_split_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Split2Chose:
    return only(Split2Chose, events_of(paper.SPLIT_2, *paper.SPLIT_1(T, H, i), i))[0]


def after_post_split_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Pair:
    choice = choice_of_split_2(paper, T, H, i)
    return paper.POST_SPLIT_2(*before_split_3(paper, T, H, i), i, choice.case, choice.i_prime)


def after_variants(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Pair:
    return paper.VARIANT_SPLIT_2(*paper.VARIANT_SPLIT_1(T, H, i), i)


def split_3(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Pair:
    return paper.SPLIT_3(T, H, i, paper.sets(T, H, i))


def split_3_events(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[Event]:
    with recording() as events:
        split_3(paper, T, H, i)
    return events


def without_bystanders(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Sets:
    """C without the members that neither touch nor are touched, as from Section 6.2 on."""
    C_prime, C = paper.sets(T, H, i)
    contacts = contacts_in_split(split_3_events(paper, T, H, i))
    return Sets(C_prime, tuple(e for e in C if e in contacts.touching | contacts.touched))


def is_in_order(T: Tabloid, i: int, name: str = "the output") -> Result:
    faults = unstable_cells(T, i)
    return that(not faults, f"{name} is ordered up to ({i},{i})", result=T, at_fault=faults)


def is_split(T: Tabloid, H: HookTabloid, i: int) -> Result:
    return is_in_order(T, i) and that(
        is_hook_tabloid(H, from_row=i), f"from row {i} down, H is a hook tabloid", result=(T, H)
    )


def is_unsplit(T: Tabloid, H: HookTabloid, i: int) -> Result:
    return is_split(T, H, i + 1) and that(
        row_is_empty(H, i), f"row {i} of H is empty", result=(T, H)
    )


def watching_the_rest(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Contacts:
    """Touching as Section 6.1 defines it: run the stages after SPLIT k on the pair."""
    with recording() as events:
        split_3(paper, *(paper.VARIANT_SPLIT_2(T, H, i) if k == 1 else (T, H)), i)
    return contacts_in_split(events)


def going_back(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Contacts:
    """Take the pair back to where the SPLIT 2 of Section 3 begins, and watch from there."""
    return (paper.contacts_after_split_1 if k == 1 else paper.contacts_after_split_2)(T, H, i)


def reading_the_paths(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Contacts:
    """The correction, which runs no routine."""
    return (contacts_read_after_split_1 if k == 1 else contacts_read_after_split_2)(T, H, i)


def after_split_1_clauses(
    paper: Routines, T: Tabloid, H: HookTabloid, i: int, meaning: Meaning = watching_the_rest
) -> list[Clause]:
    """`meaning` is that of "in the application of SPLIT", as long as that is not corrected."""
    is_printed = Passage.AFTER_SPLIT_1_CLAUSES in paper.as_printed
    contacts = cache(lambda: (meaning if is_printed else reading_the_paths)(1, paper, T, H, i))
    clause_4 = (
        invariants.waiting_entries_are_preceded_as_printed
        if is_printed
        else invariants.waiting_entries_are_preceded
    )
    return [
        lambda: invariants.rows_are_filled(H, i),
        lambda: invariants.no_candidate_is_vertical(T, H, i),
        lambda: invariants.only_diagonal_candidates_are_unstable(T, H, i),
        lambda: clause_4(T, H, i, contacts()),
        lambda: invariants.other_unstable_entries_touch(T, H, i, contacts()),
    ]


def after_split_2_clauses(
    paper: Routines, T: Tabloid, H: HookTabloid, i: int, meaning: Meaning = watching_the_rest
) -> list[Clause]:
    is_printed = Passage.APPLICATION in paper.as_printed
    contacts = cache(lambda: (meaning if is_printed else reading_the_paths)(2, paper, T, H, i))
    clause_3 = (
        invariants.only_members_are_unsorted_as_printed
        if Passage.AFTER_SPLIT_2_CLAUSE_3 in paper.as_printed
        else invariants.only_members_are_unsorted
    )
    clause_5 = (
        invariants.untouched_entries_touch_as_printed
        if Passage.AFTER_SPLIT_2_CLAUSE_5 in paper.as_printed
        else invariants.untouched_entries_touch
    )
    return [
        lambda: invariants.rows_are_filled(H, i),
        lambda: (
            invariants.verticals_fill_their_rows(T, H, i)
            and invariants.verticals_decrease(T, H, i)
            and invariants.verticals_are_about_to_drop(T, H, i)
            and invariants.chain_is_complete_as_printed(T, H, i)
        ),
        lambda: clause_3(T, i, paper.sets(T, H, i).members),
        lambda: invariants.touched_entries_are_preceded(T, H, i, contacts()),
        lambda: clause_5(T, H, i, contacts()),
    ]


def first_unmet(clauses: list[Clause]) -> int | None:
    """The number of the first clause that fails. As printed, two run routines, which may break."""
    try:
        return next((number for number, clause in enumerate(clauses, 1) if not clause()), None)
    except ImpossibleState as error:
        raise Undecided(str(error)) from error


def all_hold(clauses: list[Clause]) -> bool:
    return first_unmet(clauses) is None


def has_property(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    """AFTER_SPLIT k as a conclusion, which names the clause that fails."""
    if (has_after_split_1 if k == 1 else has_after_split_2)(paper, T, H, i):
        return True
    clauses = (after_split_1_clauses if k == 1 else after_split_2_clauses)(paper, T, H, i)
    says = f"the output has clause {first_unmet(clauses)} of AFTER_SPLIT {k}"
    return that(False, says, result=(T, H), at_fault=unstable_cells(T, i))


# Every statement in turn asks about the same pair.
@lru_cache(maxsize=8)
def has_after_split_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    return all_hold(after_split_1_clauses(paper, T, H, i))


@lru_cache(maxsize=8)
def has_after_split_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    return all_hold(after_split_2_clauses(paper, T, H, i))
