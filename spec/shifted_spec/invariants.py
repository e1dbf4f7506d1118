"""The AFTER_SPLIT properties of Sections 6.3 and 6.5, with a named predicate for each clause.

Where a clause needs a correction, the printed form stands beside it, ending in `_as_printed`.
"""

from shifted_spec.candidates import (
    HORIZONTAL,
    VERTICAL,
    candidates,
    candidates_through,
    is_candidate,
    is_diagonal_candidate,
    lowest_vertical_row,
)
from shifted_spec.paths import (
    backward_path,
    diagonal_cells,
    forward_path,
    is_smaller,
    is_stable_entry,
    row_of,
)
from shifted_spec.sets import sets_corrected
from shifted_spec.stability import is_stable, unstable_cells
from shifted_spec.tabloids import HookTabloid, Tabloid, is_hook_tabloid
from shifted_spec.touching import Contacts
from shifted_spec.touching_from_pair import (
    contacts_read_after_split_1,
    contacts_read_after_split_2,
)


def rows_are_filled(H: HookTabloid, i: int) -> bool:
    """Clause 1 of each of the three properties."""
    return is_hook_tabloid(H, from_row=i)


def no_candidate_is_vertical(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 1, clause 2."""
    return not candidates(T, H, i, VERTICAL)


def only_diagonal_candidates_are_unstable(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 1, clause 3."""
    return all(
        (p, q) in T.shape.MD and is_diagonal_candidate(H, i, q) for p, q in unstable_cells(T, i)
    )


def waiting_entries_are_preceded_as_printed(
    T: Tabloid, H: HookTabloid, i: int, f: Contacts
) -> bool:
    """AFTER_SPLIT 1, clause 4 as printed: it speaks only of candidates on the diagonal."""
    return all(is_preceded(T, H, i, e) for e in on_diagonal(T, H, i) if f.waits_on_diagonal(e))


def waiting_entries_are_preceded(T: Tabloid, H: HookTabloid, i: int, f: Contacts) -> bool:
    """AFTER_SPLIT 1, clause 4 for every horizontal candidate, as AFTER_SPLIT 2 has it."""
    horizontal = candidates(T, H, i, HORIZONTAL)
    return all(is_preceded(T, H, i, e) for e in horizontal if f.waits_on_diagonal(e))


def other_unstable_entries_touch(T: Tabloid, H: HookTabloid, i: int, f: Contacts) -> bool:
    """AFTER_SPLIT 1, clause 5."""
    return all(
        rests_or_touches(T, e, f) for e in on_diagonal(T, H, i) if not f.waits_on_diagonal(e)
    )


def after_split_1_up_to_clause_3(T: Tabloid, H: HookTabloid, i: int) -> bool:
    return (
        rows_are_filled(H, i)
        and no_candidate_is_vertical(T, H, i)
        and only_diagonal_candidates_are_unstable(T, H, i)
    )


def after_split_1(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 1, corrected: the outputs of the variant of SPLIT 1, and no other pair."""
    return (
        after_split_1_up_to_clause_3(T, H, i)
        and waiting_entries_are_preceded(T, H, i, contacts := contacts_read_after_split_1(T, H, i))
        and other_unstable_entries_touch(T, H, i, contacts)
    )


def paths_meet_the_diagonal_in_candidates(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """The clause that AFTER_SPLIT' 1 has in place of clauses 4 and 5."""
    return all(
        is_diagonal_candidate(H, i, k)
        for e in candidates(T, H, i, HORIZONTAL)
        for k, _ in diagonal_cells(T, backward_path(T, e, i))
    )


def after_split_prime_1(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT' 1, which describes the SPLIT 1 of Section 3."""
    return after_split_1_up_to_clause_3(T, H, i) and paths_meet_the_diagonal_in_candidates(T, H, i)


def verticals_fill_their_rows(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, clause 2, first part: there is one in each row from i + 1 down to i''."""
    return len(candidates(T, H, i, VERTICAL)) == lowest_vertical_row(T, H, i) - i


def verticals_decrease(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, clause 2, second part: each is greater than those below it."""
    vertical = candidates(T, H, i, VERTICAL)
    return all(
        is_smaller(T, lower, upper, i)
        for upper in vertical
        for lower in vertical
        if row_of(T, lower) > row_of(T, upper)
    )


def verticals_are_about_to_drop(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, clause 2, third part: slid from the lowest up, none begins sideways."""
    sideways = False
    for e in reversed(candidates(T, H, i, VERTICAL)):
        P = forward_path(T, e)
        p, q = P[0]
        sideways = sideways or (p, q + 1) in P
        for cell in P:  # `slid_along`, in a form that the proofs for all shapes can read
            T = T.exchanged(T.cell_of(e), cell)
    return not sideways


def chain_is_complete(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, clause 2, last part, less the alternative that clauses 4 and 5 rule out."""
    k = lowest_vertical_row(T, H, i)
    return (
        (is_candidate(H, i, (k, k), VERTICAL) and is_stable(T, (k, k)))
        or not is_diagonal_candidate(H, i, k + 1)
        or is_stable(T, (k + 1, k + 1))
    )


def chain_is_complete_as_printed(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, clause 2, last part as printed."""
    k = lowest_vertical_row(T, H, i)
    return chain_is_complete(T, H, i) or not is_diagonal_candidate(H, i, k + 2)


def only_members_are_unsorted_as_printed(T: Tabloid, i: int, members: list[int]) -> bool:
    """AFTER_SPLIT 2, clause 3 as printed: it compares an entry with its two neighbours only."""
    return all(T[cell] in members for cell in unstable_cells(T, i))


def only_members_are_unsorted(T: Tabloid, i: int, members: list[int]) -> bool:
    """AFTER_SPLIT 2, clause 3: outside C' and C, an entry is the least of its south-east."""
    cells = T.shape.cells
    return all(
        T[p, q] < T[other]
        for p, q in cells
        if p >= i and T[p, q] not in members
        for other in cells
        if other > (p, q) and other[1] >= q
    )


def touched_entries_are_preceded(T: Tabloid, H: HookTabloid, i: int, f: Contacts) -> bool:
    """AFTER_SPLIT 2, clause 4."""
    below = lowest_vertical_row(T, H, i)
    horizontal = candidates(T, H, i, HORIZONTAL)
    return all(is_preceded(T, H, i, e, below) for e in horizontal if e in f.touched)


def untouched_entries_touch_as_printed(T: Tabloid, H: HookTabloid, i: int, f: Contacts) -> bool:
    """AFTER_SPLIT 2, clause 5 as printed."""
    horizontal = candidates(T, H, i, HORIZONTAL)
    return all(rests_or_touches(T, e, f) for e in horizontal if e not in f.touched)


def untouched_entries_touch(T: Tabloid, H: HookTabloid, i: int, f: Contacts) -> bool:
    """AFTER_SPLIT 2, clause 5, sparing an entry that is a vertical candidate as well."""
    horizontal, spared = candidates(T, H, i, HORIZONTAL), candidates(T, H, i, VERTICAL)
    return all(rests_or_touches(T, e, f) for e in horizontal if e not in [*f.touched, *spared])


def is_ready_for_split_3(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """The part of AFTER_SPLIT 2 that already holds after the SPLIT 2 of Section 3."""
    return (
        rows_are_filled(H, i)
        and verticals_fill_their_rows(T, H, i)
        and only_members_are_unsorted(T, i, sets_corrected(T, H, i).members)
    )


def after_split_2_up_to_clause_3(T: Tabloid, H: HookTabloid, i: int) -> bool:
    return (
        is_ready_for_split_3(T, H, i)
        and verticals_decrease(T, H, i)
        and verticals_are_about_to_drop(T, H, i)
        and chain_is_complete(T, H, i)
    )


def can_be_taken_back(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """MERGE 2 leaves horizontal candidates where they are. Clause 5 implies this."""
    movable = [*candidates(T, H, i, VERTICAL), *on_diagonal(T, H, i)]
    return all(T[cell] in movable for cell in unstable_cells(T, i))


def after_split_2(T: Tabloid, H: HookTabloid, i: int) -> bool:
    """AFTER_SPLIT 2, corrected: the outputs of the variant of SPLIT 2, and no other pair."""
    return (
        after_split_2_up_to_clause_3(T, H, i)
        and can_be_taken_back(T, H, i)
        and touched_entries_are_preceded(T, H, i, contacts := contacts_read_after_split_2(T, H, i))
        and untouched_entries_touch(T, H, i, contacts)
    )


def on_diagonal(T: Tabloid, H: HookTabloid, i: int) -> list[int]:
    """The set C of AFTER_SPLIT 1."""
    return [e for e in candidates(T, H, i, HORIZONTAL) if T.cell_of(e) in T.shape.MD]


def is_preceded(T: Tabloid, H: HookTabloid, i: int, e: int, below: int = 0) -> bool:
    """A smaller horizontal candidate passes each diagonal cell on the way back from e."""
    return all(
        any(is_smaller(T, other, e, i) for other in candidates_through(T, H, i, cell))
        for cell in diagonal_cells(T, backward_path(T, e, i)[1:])
        if cell[0] > below
    )


def rests_or_touches(T: Tabloid, e: int, f: Contacts) -> bool:
    """e is stable, or it touches from above and sits in its place of change."""
    return is_stable_entry(T, e) or (e in f.touching and f.place_of_change.get(e) == T.cell_of(e))
