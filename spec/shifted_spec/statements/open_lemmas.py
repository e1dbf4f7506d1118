"""Three open statements of ours on MERGE 3. From them it is proved that MERGE undoes SPLIT."""

from functools import lru_cache

from shifted_spec import invariants
from shifted_spec.candidates import is_diagonal_candidate, shows_case_2
from shifted_spec.domains import UNSPLIT
from shifted_spec.leftovers import has_slid_on, keeps_the_frame, upper_rows_have_advanced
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


def merging_can_go_on(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    _, after_2, back = there_and_back(paper, T, H, i)
    yield always(
        lambda: (
            that(set(back[0].values) == set(T.values), "the entries are kept")
            and that(keeps_the_frame(after_2, back, i), "the other rows are kept")
            and that(
                invariants.after_split_2_up_to_clause_3(*back, i)
                and invariants.can_be_taken_back(*back, i),
                "MERGE 2 may begin",
            )
            and that(
                invariants.after_split_1_up_to_clause_3(*paper.MERGE_2(*back, i), i),
                "MERGE 1 may begin",
            )
        ),
        pair=back,
    )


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
        "the other rows are as they were, and MERGE 2 and MERGE 1 find their preconditions met.",
        merging_can_go_on,
    ),
    lemma(
        2,
        "the vertical candidates are those of SPLIT 2 and perhaps a chain, each moved along its "
        "row, and the pair shows the same case.",
        upper_rows,
    ),
    lemma(
        3,
        "the rows below them are as SPLIT 2 left them, but that an entry from the diagonal may "
        "have slid on, short of the column of the next.",
        lower_rows,
    ),
]
