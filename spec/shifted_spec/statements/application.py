"""Sections 6.3 and 6.5: whether AFTER_SPLIT 1 and 2 describe the outputs of their stages.

That turns on what "in the application of SPLIT" means for a pair that may come from no run.
"""

from dataclasses import replace

from shifted_spec.domains import AFTER_1, AFTER_2, UNSPLIT, Domain
from shifted_spec.invariants import after_split_1, after_split_2
from shifted_spec.routines import Passage, Routines
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Form,
    Instances,
    Kind,
    Result,
    Statement,
    always,
    corrected,
    implies,
    reading,
    that,
)
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import (
    Meaning,
    after_split_1_clauses,
    after_split_2_clauses,
    after_variants,
    all_hold,
    going_back,
    has_after_split_1,
    has_after_split_2,
    reading_the_paths,
    watching_the_rest,
)
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

DOMAINS: dict[int, Domain] = {1: AFTER_1, 2: AFTER_2}
PROPERTIES = {1: after_split_1, 2: after_split_2}
CLAUSES = {1: after_split_1_clauses, 2: after_split_2_clauses}
LABELS: dict[Meaning, str] = {
    watching_the_rest: "run the later stages on the pair",
    going_back: "go back to Section 3's stages and run those",
    reading_the_paths: "read it off the paths",
}


def output_of(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Pair:
    return paper.VARIANT_SPLIT_1(T, H, i) if k == 1 else after_variants(paper, T, H, i)


def is_an_output(k: int, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Result:
    """MERGE undoes each stage, so it finds the only input from which the pair can come."""
    source = paper.MERGE_1(*((T, H) if k == 1 else paper.MERGE_2(T, H, i)), i)
    return Comparison(output_of(k, paper, *source, i), (T, H), f"the pair comes from SPLIT {k}")


def clauses_admit_only_outputs(k: int, meaning: Meaning) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        admitted = all_hold(CLAUSES[k](paper, T, H, i, meaning))
        yield implies(admitted, lambda: is_an_output(k, paper, T, H, i))

    return check


def meaning_form(k: int, meaning: Meaning) -> Form:
    """If the variant of SPLIT 2 is watched, it stops for i' = i: that turns more pairs away."""
    kept = {Passage.AFTER_SPLIT_1_CLAUSES if k == 1 else Passage.APPLICATION}
    if k == 1 and meaning is watching_the_rest:
        kept.add(Passage.VARIANT_STOP)
    check = clauses_admit_only_outputs(k, meaning)
    return Form(Kind.PRINTED, LABELS[meaning], DOMAINS[k], check, frozenset(kept))


def correction(k: int) -> Form:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        admitted = (has_after_split_1 if k == 1 else has_after_split_2)(paper, T, H, i)
        yield implies(admitted, lambda: is_an_output(k, paper, T, H, i))

    return corrected(DOMAINS[k], check)


# The clauses of AFTER_SPLIT 2 need no change for this meaning, so it is a reading of them.
BY_THE_PATHS = replace(correction(2), kind=Kind.PRINTED, label=LABELS[reading_the_paths])


def exactness(k: int) -> list[Statement]:
    def outputs_have_it(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        pair = output_of(k, paper, T, H, i)
        yield always(lambda: that(PROPERTIES[k](*pair, i), "the output has it", result=pair))

    def only_outputs_have_it(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        yield implies(PROPERTIES[k](T, H, i), lambda: is_an_output(k, paper, T, H, i))

    place = f"Section 6.{2 * k + 1}, AFTER_SPLIT {k}"
    return [
        Statement(
            f"after-split-{k}-exact.1",
            place,
            f"Each output of SPLIT {k} has AFTER_SPLIT {k}, as stated from (T,H) alone.",
            [reading(UNSPLIT, outputs_have_it, "as stated")],
            reach=THIRD_STAGE[UNSPLIT],
        ),
        Statement(
            f"after-split-{k}-exact.2",
            place,
            f"Each pair with that property is an output of SPLIT {k}.",
            [reading(DOMAINS[k], only_outputs_have_it, "as stated")],
            reach=THIRD_STAGE[DOMAINS[k]],
        ),
    ]


STATEMENTS = [
    Statement(
        "application-of-split",
        "Section 6.5, AFTER_SPLIT 2, clauses 4 and 5",
        "With touching found in the application of SPLIT, AFTER_SPLIT 2 admits only outputs.",
        [meaning_form(2, watching_the_rest), BY_THE_PATHS, correction(2)],
        reach=THIRD_STAGE[AFTER_2],
    ),
    Statement(
        "after-split-1-strength",
        "Section 6.3, AFTER_SPLIT 1, clauses 4 and 5",
        "With these clauses, every pair that has the property comes from SPLIT 1 (Claim 1.2).",
        [*(meaning_form(1, meaning) for meaning in LABELS), correction(1)],
        reach=THIRD_STAGE[AFTER_1],
    ),
    Statement(
        "after-split-2-strength.1",
        "Section 6.5, AFTER_SPLIT 2, end of clause 2",
        "With these four alternatives, every pair that has the property comes from SPLIT 2.",
        [meaning_form(2, going_back), BY_THE_PATHS],
        reach=THIRD_STAGE[AFTER_2],
    ),
    *exactness(1),
    *exactness(2),
]
