"""The stages of the step for row 1, and AFTER_SPLIT 1 and 2: on (3,2,1), (3,2), the hard frames.

What leads up to a stage runs unchecked, as it has a harness of its own.
"""

from icontract import ensure

from shifted_reference import (
    HOOK_SPLIT,
    MERGE_1,
    MERGE_2,
    MERGE_3,
    MERGE_ROW,
    POST_SPLIT_1,
    POST_SPLIT_2,
    PRE_MERGE_1,
    SPLIT_1,
    SPLIT_2,
    SPLIT_3,
    SPLIT_ROW,
    VARIANT_SPLIT_1,
    VARIANT_SPLIT_2,
)
from shifted_reference.contracts import unchecked
from shifted_reference.harnesses.inputs import EASY, EASY_AND_HARD, Numbers, one_of
from shifted_reference.split_2 import choose_case
from shifted_spec.invariants import (
    after_split_1,
    after_split_2,
    after_split_prime_1,
    is_ready_for_split_3,
)
from shifted_spec.sets import sets_corrected
from shifted_spec.stability import is_standard


@ensure(lambda result: result)
def split_1_gives_after_split_prime_1(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        return after_split_prime_1(*SPLIT_1(*start, 1), 1)


@ensure(lambda result: result)
def split_2_prepares_split_3(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        with unchecked():
            first = SPLIT_1(*start, 1)
            choice = choose_case(*first, 1)
        second = SPLIT_2(*first, 1)
        return is_ready_for_split_3(*POST_SPLIT_2(*second, 1, choice.case, choice.i_prime), 1)


@ensure(lambda result: result)
def split_3_sorts(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        with unchecked():
            second = SPLIT_2(*SPLIT_1(*start, 1), 1)
        return is_standard(SPLIT_3(*second, 1, sets_corrected(*second, 1))[0])


@ensure(lambda result: result)
def after_split_1_holds_and_merge_1_undoes_it(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        first = VARIANT_SPLIT_1(*start, 1)
        return after_split_1(*first, 1) and MERGE_1(*first, 1) == start


@ensure(lambda result: result)
def pre_merge_1_undoes_post_split_1(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        with unchecked():
            first = SPLIT_1(*start, 1)
        return PRE_MERGE_1(*POST_SPLIT_1(*first, 1), 1) == first


@ensure(lambda result: result)
def after_split_2_holds_and_merge_2_undoes_it(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        with unchecked():
            first = VARIANT_SPLIT_1(*start, 1)
        second = VARIANT_SPLIT_2(*first, 1)
        return after_split_2(*second, 1) and MERGE_2(*second, 1) == first


@ensure(lambda result: result)
def merge_3_gives_after_split_2(which: int, numbers: Numbers) -> bool:
    with one_of(EASY_AND_HARD, which, numbers) as start:
        with unchecked():
            third = SPLIT_ROW(*start, 1)
        return after_split_2(*MERGE_3(*third, 1), 1)


@ensure(lambda result: result)
def merge_row_undoes_split_row(numbers: Numbers) -> bool:
    with one_of(EASY, 0, numbers) as start:
        S, H = SPLIT_ROW(*start, 1)
        return HOOK_SPLIT(*start, 1) == H and MERGE_ROW(S, H, 1) == start
