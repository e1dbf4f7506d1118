"""Section 6.3: AFTER_SPLIT 1, and that SPLIT 1 and MERGE 1 undo each other."""

from shifted_spec import laws
from shifted_spec.candidates import HORIZONTAL, candidates, candidates_through
from shifted_spec.domains import AFTER_1, UNSPLIT
from shifted_spec.invariants import after_split_prime_1, rows_are_filled
from shifted_spec.paths import smallest
from shifted_spec.routines import Pick, Routines
from shifted_spec.stability import unstable_cells
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Reach,
    Result,
    Statement,
    always,
    both,
    implies,
    printed,
    reading,
    rejected,
)
from shifted_spec.statements.reach import having
from shifted_spec.statements.runs import (
    after_split_1_clauses,
    has_after_split_1,
    has_property,
    is_unsplit,
)
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching_from_pair import contacts_read_after_split_1


def establishes_clause(number: int) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        pair = paper.VARIANT_SPLIT_1(T, H, i)
        yield always(after_split_1_clauses(paper, *pair, i)[number - 1], pair=pair)

    return check


def fills_the_lower_rows(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = paper.VARIANT_SPLIT_1(T, HookTabloid.empty(T.shape), i)
    yield always(lambda: rows_are_filled(pair[1], i), pair=pair)


def establishes_prime(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = paper.SPLIT_1(T, H, i)
    yield always(lambda: laws.split_1_establishes_its_property(paper, T, H, i), pair=pair)


def merge_1_undoes_prime(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: Comparison(*laws.merge_1_undoes_split_1(paper, T, H, i)))


def claim_1_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = paper.VARIANT_SPLIT_1(T, H, i)
    yield always(
        lambda: (
            has_property(1, paper, *pair, i)
            and Comparison(paper.MERGE_1(*pair, i), (T, H), "MERGE 1 gives the input back")
        ),
    )


def split_1_restores(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    merged = paper.MERGE_1(T, H, i)
    return is_unsplit(*merged, i) and Comparison(
        paper.VARIANT_SPLIT_1(*merged, i), (T, H), "SPLIT 1 undoes MERGE 1"
    )


def claim_1_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(has_after_split_1(paper, T, H, i), lambda: split_1_restores(paper, T, H, i))


def pre_merge_changes_nothing(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for pick in (min, max):
        yield implies(
            has_after_split_1(paper, T, H, i),
            lambda: Comparison(
                paper.MERGE_1(*paper.PRE_MERGE_1(T, H, i, pick), i), paper.MERGE_1(T, H, i)
            ),
            first_j=pick.__name__,
        )


def pre_merge_establishes_prime(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        has_after_split_1(paper, T, H, i),
        lambda: after_split_prime_1(*paper.PRE_MERGE_1(T, H, i), i),
    )


def prime_undoes_merge_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        after_split_prime_1(T, H, i),
        lambda: Comparison(*laws.split_1_undoes_merge_1(paper, T, H, i)),
    )


def post_split_completes(pick: Pick) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        pair = paper.SPLIT_1(T, H, i)
        yield always(
            lambda: Comparison(paper.POST_SPLIT_1(*pair, i, pick), paper.VARIANT_SPLIT_1(T, H, i)),
            pair=pair,
        )

    return check


def pre_merge_undoes_post_split(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        after_split_prime_1(T, H, i),
        lambda: Comparison(paper.PRE_MERGE_1(*paper.POST_SPLIT_1(T, H, i), i), (T, H)),
    )


def post_split_undoes_pre_merge(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(
        has_after_split_1(paper, T, H, i),
        lambda: Comparison(paper.POST_SPLIT_1(*paper.PRE_MERGE_1(T, H, i), i), (T, H)),
    )


def subjects_of_clause_4(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> set[int]:
    return contacts_read_after_split_1(*paper.VARIANT_SPLIT_1(T, H, i), i).touched


def subjects_of_clause_5(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> set[int]:
    U, _ = paper.VARIANT_SPLIT_1(T, H, i)
    return {U[cell] for cell in unstable_cells(U, i)} - subjects_of_clause_4(paper, T, H, i)


def post_split_1_moves(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> bool:
    return paper.POST_SPLIT_1(T, H, i) != (T, H)


TOUCHED = having("touched", "an entry is exceptional or touched", subjects_of_clause_4, True)
UNTOUCHED = having(
    "untouched", "an unstable entry is neither exceptional nor touched", subjects_of_clause_5
)
MOVED_BACK = having(
    "moved back",
    "PRE-MERGE 1 moves an entry",
    lambda paper, T, H, i: paper.PRE_MERGE_1(T, H, i) != (T, H),
)
MOVED_ON = having("moved on", "POST-SPLIT 1 moves an entry", post_split_1_moves)
MOVED_ON_LATER = having(
    MOVED_ON.name,
    MOVED_ON.means,
    lambda paper, T, H, i: post_split_1_moves(paper, *paper.SPLIT_1(T, H, i), i),
)


def clause(number: int, says: str, reach: tuple[Reach, ...] | None = None) -> Statement:
    return Statement(
        f"after-split-1.{number}",
        "Section 6.3",
        f"After the variant of SPLIT 1, {says}",
        both(UNSPLIT, establishes_clause(number)),
        reach=reach,
    )


def smallest_through_is_smallest(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for j in range(i, T.shape.r + 1):
        through = candidates_through(T, H, i, (j, j))
        right = [e for e in candidates(T, H, i, HORIZONTAL) if T.cell_of(e)[1] >= j]
        yield implies(
            bool(through) and through != right,
            lambda: smallest(T, through, i) == smallest(T, right, i),
            j=j,
        )


PROOF = "Section 6.3, proof of Claim 1"

STATEMENTS = [
    clause(1, "H is filled from row i down."),
    clause(2, "no candidate is vertical."),
    clause(3, "only horizontal candidates on the diagonal are unstable."),
    clause(4, "an exceptional or touched entry has not passed a diagonal cell.", (TOUCHED,)),
    clause(
        5,
        "any other unstable entry touches from above, and is in its place of change.",
        (UNTOUCHED,),
    ),
    Statement(
        "lower-rows",
        "Section 6.3, Claim 1.1",
        "Clause 1 follows from the hypothesis of Claim 1.1 on H.",
        [
            rejected(UNSPLIT, fills_the_lower_rows, "only row i is empty"),
            reading(UNSPLIT, establishes_clause(1), "the lower rows are filled, as in Section 3"),
        ],
    ),
    Statement(
        "claim-1.1",
        "Section 6.3",
        "SPLIT 1 establishes AFTER_SPLIT 1, and MERGE 1 undoes it.",
        both(UNSPLIT, claim_1_1),
    ),
    Statement(
        "claim-1.2",
        "Section 6.3",
        "On a pair with AFTER_SPLIT 1, SPLIT 1 undoes MERGE 1.",
        both(AFTER_1, claim_1_2),
    ),
    Statement(
        "after-split-prime-1",
        PROOF,
        "The SPLIT 1 of Section 3 establishes AFTER_SPLIT' 1.",
        [printed(UNSPLIT, establishes_prime)],
    ),
    Statement(
        "split-prime-1.1",
        PROOF,
        "MERGE 1 undoes the SPLIT 1 of Section 3.",
        [printed(UNSPLIT, merge_1_undoes_prime)],
    ),
    Statement(
        "split-prime-1.2",
        PROOF,
        "On a pair with AFTER_SPLIT' 1, the SPLIT 1 of Section 3 undoes MERGE 1.",
        [printed(AFTER_1, prime_undoes_merge_1)],
    ),
    Statement(
        "pre-merge-1.1",
        PROOF,
        "PRE-MERGE 1, from the top or from the bottom, does not change what MERGE 1 yields.",
        both(AFTER_1, pre_merge_changes_nothing),
        reach=(MOVED_BACK,),
    ),
    Statement(
        "pre-merge-1.2",
        PROOF,
        "PRE-MERGE 1 establishes AFTER_SPLIT' 1.",
        both(AFTER_1, pre_merge_establishes_prime),
        reach=(MOVED_BACK,),
    ),
    Statement(
        "pre-merge-1.3",
        PROOF,
        "The smallest candidate that passes (j,j) is the smallest from column j on.",
        [printed(AFTER_1, smallest_through_is_smallest)],
    ),
    Statement(
        "post-split-1.1",
        PROOF,
        "The SPLIT 1 of Section 3 and then POST-SPLIT 1 make the variant of SPLIT 1.",
        [
            reading(UNSPLIT, post_split_completes(min), "highest entry first"),
            reading(UNSPLIT, post_split_completes(max), "lowest entry first"),
        ],
        reach=(MOVED_ON_LATER,),
    ),
    Statement(
        "post-split-1.2",
        PROOF,
        "PRE-MERGE 1 undoes POST-SPLIT 1.",
        both(AFTER_1, pre_merge_undoes_post_split),
        reach=(MOVED_ON,),
    ),
    Statement(
        "post-split-1.3",
        PROOF,
        "POST-SPLIT 1 undoes PRE-MERGE 1.",
        both(AFTER_1, post_split_undoes_pre_merge),
        reach=(MOVED_BACK,),
    ),
]
