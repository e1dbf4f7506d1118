"""What happens to an entry "in the application of SPLIT": run the rest of the step, and watch.

Section 6.1 defines this for the stages of Section 3. A pair from the variants is first taken
back to where those begin. The audit's `application-of-split` shows why nothing shorter will do.
"""

from shifted_reference.merge_2 import MERGE_2
from shifted_reference.post_split_2 import POST_SPLIT_2
from shifted_reference.pre_merge_1 import PRE_MERGE_1
from shifted_reference.split_2 import SPLIT_2, choose_case
from shifted_reference.split_3 import SPLIT_3
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import recording
from shifted_spec.invariants import can_be_taken_back
from shifted_spec.sets import ChooseSets, sets_corrected
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import Contacts, contacts_in_split


def contacts_after_split_1(
    T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets = sets_corrected
) -> Contacts:
    """For a pair with clauses 1 to 3 of AFTER_SPLIT 1."""
    with recording() as events:
        T, H = PRE_MERGE_1(T, H, i)
        choice = choose_case(T, H, i)
        T, H = POST_SPLIT_2(*SPLIT_2(T, H, i), i, choice.case, choice.i_prime)
        SPLIT_3(T, H, i, choose(T, H, i))
    return contacts_in_split(events)


def contacts_after_split_2(
    T: Tabloid, H: HookTabloid, i: int, choose: ChooseSets = sets_corrected
) -> Contacts:
    """For a pair with clauses 1 to 3 of AFTER_SPLIT 2."""
    if not can_be_taken_back(T, H, i):
        raise ImpossibleState("an unstable horizontal candidate is off the diagonal")
    with recording():
        return contacts_after_split_1(*MERGE_2(T, H, i), i, choose)
