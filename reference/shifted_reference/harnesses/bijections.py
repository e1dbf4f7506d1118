"""The sorts and the whole bijections: on every tabloid of a small shape, and some of a larger."""

from icontract import ensure, require

from shifted_reference import (
    MERGE,
    NPS_MERGE,
    NPS_SPLIT,
    NPS_STAND_SPLIT,
    SPLIT,
    SPLIT_AS_PRINTED,
    STAND_SPLIT,
    STAND_SPLIT_AS_PRINTED,
)
from shifted_reference.harnesses.frames import HARD, near
from shifted_reference.harnesses.inputs import Numbers, one_of
from shifted_spec.domains import Frame
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_ordered_up_to, is_standard
from shifted_spec.tabloids import HookTabloid, Tabloid

SHIFTED = [
    Frame(HookTabloid.empty(Shape((3, 2))), 1, ()),
    near([[10, 9, 8, 7], [6, 5, 4], [3, 2], [1]], free=1),
    near(HARD[0], free=1),
]
ORDINARY = [
    Frame(HookTabloid.empty(Shape((2, 2), shifted=False)), 1, ()),
    near([[8, 7, 6], [5, 4, 3], [2, 1]], free=1, shifted=False),
]


@require(lambda a, b, c: a != b != c != a)
@ensure(lambda a, b, c, result: result.rows == ((a, b), (c,)))
def there_and_back(a: int, b: int, c: int) -> Tabloid:
    """This one is traced in full."""
    return MERGE(*SPLIT(Tabloid.from_rows([[a, b], [c]])))


@ensure(lambda result: result)
def stand_split_sorts(which: int, numbers: Numbers) -> bool:
    with one_of(SHIFTED, which, numbers) as (T, _):
        return is_standard(STAND_SPLIT(T)) and is_ordered_up_to(STAND_SPLIT_AS_PRINTED(T), (1, 2))


@ensure(lambda result: result)
def merge_undoes_split(which: int, numbers: Numbers) -> bool:
    with one_of(SHIFTED, which, numbers) as (T, _):
        return MERGE(*SPLIT(T)) == T


@ensure(lambda result: result)
def the_printed_split_is_right_if_it_sorts(which: int, numbers: Numbers) -> bool:
    with one_of(SHIFTED, which, numbers) as (T, _):
        S, H = SPLIT_AS_PRINTED(T)
        return not is_standard(S) or MERGE(S, H) == T


@ensure(lambda result: result)
def nps_merge_undoes_nps_split(which: int, numbers: Numbers) -> bool:
    with one_of(ORDINARY, which, numbers) as (T, _):
        S, H = NPS_SPLIT(T)
        return NPS_STAND_SPLIT(T) == S and NPS_MERGE(S, H) == T
