"""Section 6.5: AFTER_SPLIT 2, and that SPLIT 2 and MERGE 2 undo each other."""

from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates, shows_case_2
from shifted_spec.domains import AFTER_1, AFTER_2, UNSPLIT
from shifted_spec.events import Split2Chose, events_of, only
from shifted_spec.paths import is_stable_entry
from shifted_spec.routines import Passage, Routines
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
    isolating,
)
from shifted_spec.statements.reach import having
from shifted_spec.statements.runs import (
    after_split_2_clauses,
    after_variants,
    has_after_split_1,
    has_after_split_2,
    has_property,
)
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching_from_pair import contacts_read_after_split_2


def establishes_clause(number: int) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        yield always(
            lambda: after_split_2_clauses(paper, *after_variants(paper, T, H, i), i)[number - 1]()
        )

    return check


def is_established(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    pair = after_variants(paper, T, H, i)
    yield always(lambda: has_property(2, paper, *pair, i))


def merge_2_restores(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    pair = paper.VARIANT_SPLIT_2(T, H, i)
    return has_property(2, paper, *pair, i) and Comparison(
        paper.MERGE_2(*pair, i), (T, H), "MERGE 2 undoes SPLIT 2"
    )


def claim_2_1(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(has_after_split_1(paper, T, H, i), lambda: merge_2_restores(paper, T, H, i))


def split_2_restores(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    pair = paper.MERGE_2(T, H, i)
    return has_property(1, paper, *pair, i) and Comparison(
        paper.VARIANT_SPLIT_2(*pair, i), (T, H), "SPLIT 2 undoes MERGE 2"
    )


def claim_2_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(has_after_split_2(paper, T, H, i), lambda: split_2_restores(paper, T, H, i))


def cases_agree(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    before = paper.VARIANT_SPLIT_1(T, H, i)
    for choice in only(Split2Chose, events_of(paper.VARIANT_SPLIT_2, *before, i)):
        yield always(
            lambda: shows_case_2(*paper.VARIANT_SPLIT_2(*before, i), i) == (choice.case == 2),
            after_split_1=before,
            case=choice.case,
        )


def subjects_of_clause_2(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> list[int]:
    return candidates(*after_variants(paper, T, H, i), i, VERTICAL)


def subjects_of_clause_4(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> set[int]:
    return contacts_read_after_split_2(*after_variants(paper, T, H, i), i).touched


def subjects_of_clause_5(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> set[int]:
    U, J = after_variants(paper, T, H, i)
    spared = {*subjects_of_clause_2(paper, T, H, i), *subjects_of_clause_4(paper, T, H, i)}
    return {e for e in candidates(U, J, i, HORIZONTAL) if not is_stable_entry(U, e)} - spared


VERTICAL_LEFT = having("vertical", "SPLIT 2 leaves a vertical candidate", subjects_of_clause_2)
TOUCHED = having("touched", "a horizontal candidate is touched", subjects_of_clause_4, True)
UNTOUCHED = having(
    "untouched", "an unstable horizontal candidate is not touched", subjects_of_clause_5, True
)


def clause(number: int, says: str, reach: tuple[Reach, ...] | None = None) -> Statement:
    return Statement(
        f"after-split-2.{number}",
        "Section 6.5",
        f"After the variants of SPLIT 1 and 2, {says}",
        both(UNSPLIT, establishes_clause(number)),
        reach=reach,
    )


STATEMENTS = [
    clause(1, "H is filled from row i down."),
    clause(
        2,
        "each row from i + 1 to i'' has a vertical candidate, as clause 2 describes.",
        (VERTICAL_LEFT,),
    ),
    clause(3, "only members of C' and C are out of order."),
    clause(4, "a touched entry has not passed a diagonal cell below row i''.", (TOUCHED,)),
    clause(
        5,
        "any other unstable horizontal candidate touches, and is in its place of change.",
        (UNTOUCHED,),
    ),
    Statement(
        "after-split-2-strength.2",
        "Section 6.5, AFTER_SPLIT 2, clause 3",
        "Claim 2.2, with this clause as printed and all else corrected.",
        isolating(Passage.AFTER_SPLIT_2_CLAUSE_3, AFTER_2, claim_2_2),
    ),
    Statement(
        "after-split-2-strength.3",
        "Section 6.5, AFTER_SPLIT 2, clause 5",
        "SPLIT 2 establishes the property, with this clause as printed and all else corrected.",
        isolating(Passage.AFTER_SPLIT_2_CLAUSE_5, UNSPLIT, is_established),
    ),
    Statement(
        "claim-2.1",
        "Section 6.5",
        "SPLIT 2 takes AFTER_SPLIT 1 to AFTER_SPLIT 2, and MERGE 2 undoes it.",
        both(AFTER_1, claim_2_1),
    ),
    Statement(
        "claim-2.2",
        "Section 6.5",
        "MERGE 2 takes AFTER_SPLIT 2 to AFTER_SPLIT 1, and SPLIT 2 undoes it.",
        both(AFTER_2, claim_2_2),
    ),
    Statement(
        "cases-agree",
        "Section 6.5, proof of Claim 2",
        "MERGE 2 takes the case that the variant of SPLIT 2 took.",
        both(UNSPLIT, cases_agree),
    ),
]
