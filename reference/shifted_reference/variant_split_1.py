"""Sections 6.1 and 6.3: the variant of SPLIT 1, and POST-SPLIT 1, which gets to it in two goes."""

from shifted_reference import cross_checks as cross
from shifted_reference.conditions import (
    has_after_split_1,
    is_shifted_pair,
    row_is_unsplit,
    stays_in_its_rows,
)
from shifted_reference.contracts import cross_check, ensure, require
from shifted_reference.lookahead import contacts_after_split_1
from shifted_reference.slides import JS
from shifted_reference.split import SPLIT_1
from shifted_spec.events import recording
from shifted_spec.invariants import after_split_prime_1, on_diagonal
from shifted_spec.paths import is_stable_entry, row_of
from shifted_spec.routines import Pick
from shifted_spec.sets import ChooseSets, sets_corrected
from shifted_spec.shapes import Cells
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from shifted_spec.touching import Contacts


@require(lambda T, H, i: T.shape.shifted and row_is_unsplit(T, H, i))
@cross_check(cross.merge_1_undoes_it)
@ensure(stays_in_its_rows)
@ensure(has_after_split_1)
def VARIANT_SPLIT_1(
    T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets = sets_corrected
) -> Pair:
    """Like SPLIT 1, but an entry stops on the diagonal only if it is needed there. Section 6.1."""
    # Run the step of Section 3 aside, to learn which entries touch, are touched or are exceptional.
    with recording():
        contacts = contacts_after_split_1(*SPLIT_1(T, H, i), i, choose)
    for j in reversed(T.shape.columns(i)):
        e = T[i, j]
        # An exceptional or touched entry stops on the diagonal. One that only touches stops at its
        # place of change. Any other slides until it is stable.
        D = T.shape.MD if contacts.waits_on_diagonal(e) else place_of_change(e, contacts)
        T, H = JS(T, H, i, e, D)
    return T, H


@require(lambda T, H, i: is_shifted_pair(T, H, i) and after_split_prime_1(T, H, i))
@cross_check(cross.merge_1_sees_no_change)
@ensure(stays_in_its_rows)
@ensure(has_after_split_1)
def POST_SPLIT_1(
    T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets = sets_corrected, pick: Pick = max
) -> Pair:
    """Slide on each entry that SPLIT 1 stopped on the diagonal without need.

    Section 6.3, proof of Claim 1. The paper leaves open which j comes first; `pick` decides.
    """
    contacts = contacts_after_split_1(T, H, i, choose)
    # These rows have an unstable entry on the diagonal that the variant would not stop there.
    while stopped := [
        row_of(T, e)
        for e in on_diagonal(T, H, i)
        if not is_stable_entry(T, e)
        and not contacts.waits_on_diagonal(e)
        and T.cell_of(e) not in place_of_change(e, contacts)
    ]:
        j = pick(stopped)
        T, H = JS(T, H, i, T[j, j], place_of_change(T[j, j], contacts))
    return T, H


def place_of_change(e: int, contacts: Contacts) -> Cells:
    """As a stopping set; it is empty for an entry that has no such place."""
    return frozenset(cell for entry, cell in contacts.place_of_change.items() if entry == e)
