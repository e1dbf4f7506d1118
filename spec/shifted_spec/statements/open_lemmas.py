"""Two open statements of ours on MERGE 3. From them it is proved that MERGE undoes SPLIT."""

from functools import lru_cache

from shifted_spec.after_merge_3 import has_slid_on, upper_rows_have_advanced
from shifted_spec.candidates import is_diagonal_candidate, shows_case_2
from shifted_spec.domains import UNSPLIT
from shifted_spec.routines import Routines
from shifted_spec.statements.model import Check, Instances, Statement, always, reading, that
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import split_3
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


@lru_cache(maxsize=8)
def there_and_back(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> tuple[Pair, Pair, Pair]:
    """After SPLIT 1, after SPLIT 2, and after SPLIT 3 and MERGE 3."""
    after_1 = paper.SPLIT_1(T, H, i)
    after_2 = paper.SPLIT_2(*after_1, i)
    return after_1, after_2, paper.MERGE_3(*split_3(paper, *after_2, i), i)


def upper_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    _, after_2, back = there_and_back(paper, T, H, i)
    yield always(
        lambda: (
            that(shows_case_2(*back, i) == shows_case_2(*after_2, i), "the same case is shown")
            and upper_rows_have_advanced(paper.TRANS, after_2, back, i)
        ),
        pair=back,
    )


def lower_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    after_1, after_2, back = there_and_back(paper, T, H, i)
    for h in T.shape.columns(i):
        if is_diagonal_candidate(after_1[1], i, h):
            yield always(
                lambda: has_slid_on(paper.JS, after_1, after_2, back, i, h), pair=back, h=h
            )


def lemma(number: int, says: str, check: Check) -> Statement:
    return Statement(
        f"merge-3-leaves.{number}",
        "in place of Sections 6.6 and 6.7",
        f"After the stages of Section 3 and MERGE 3, {says}",
        [reading(UNSPLIT, check, "with C' corrected")],
        reach=THIRD_STAGE[UNSPLIT],
    )


STATEMENTS = [
    lemma(
        1,
        "the vertical candidates are those of SPLIT 2 and perhaps a chain, each moved along its "
        "row, and the pair shows the same case.",
        upper_rows,
    ),
    lemma(
        2,
        "the rows below them are as SPLIT 2 left them, but that an entry from the diagonal may "
        "have slid on, short of the column of the next.",
        lower_rows,
    ),
]
