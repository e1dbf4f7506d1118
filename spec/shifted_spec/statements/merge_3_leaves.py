"""Two statements of ours on what MERGE 3 leaves of SPLIT 3. MERGE undoes SPLIT because of them."""

from shifted_spec import laws
from shifted_spec.candidates import is_diagonal_candidate
from shifted_spec.domains import UNSPLIT
from shifted_spec.routines import Routines
from shifted_spec.statements.model import Check, Instances, Statement, always, reading
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.tabloids import HookTabloid, Tabloid


def upper_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    back = laws.there_and_back(paper, T, H, i)[2]
    yield always(lambda: laws.merge_3_leaves_the_upper_rows(paper, T, H, i), pair=back)


def lower_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    after_1, _, back = laws.there_and_back(paper, T, H, i)
    for h in T.shape.columns(i):
        if is_diagonal_candidate(after_1[1], i, h):
            yield always(lambda: laws.merge_3_leaves_a_slide(paper, T, H, i, h), pair=back, h=h)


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
