"""A worked example for each erratum, which a reader can follow with the paper and a pencil.

Every number in an example comes from a run of the reference. `sheet` collects the lines of one
example, and `sentences` puts the events of a run into the paper's words. The other modules have
one recipe for each kind of erratum. The reports decide how the lines are laid out.
"""

from collections.abc import Callable

from shifted_audit.verdicts import FormReport, StatementReport
from shifted_audit.worked import lemmas, routines, steps, variants
from shifted_audit.worked.sheet import Sheet, WorkedExample
from shifted_reference.contracts import unchecked

PRINTED = "as printed"

# By the id of a statement and the label of one of its printed forms.
RECIPES: dict[tuple[str, str], Callable[[Sheet], WorkedExample]] = {
    ("sorting-box", PRINTED): routines.boxed_loop,
    ("rjt-definition", PRINTED): routines.reverse_slide,
    ("c-prime", PRINTED): routines.forgotten_candidate,
    ("c-too-wide", PRINTED): routines.C_of_example_6,
    ("example-3", PRINTED): routines.pointer_of_example_3,
    ("example-6", PRINTED): routines.entry_of_example_6,
    ("reshift-use", PRINTED): routines.third_situation,
    ("retransfer-use", PRINTED): routines.other_pointers,
    **{(f"variant-split-2.{k}", PRINTED): variants.against_section_3 for k in (1, 2, 3, 4)},
    ("after-split-1-strength", "run the later stages on the pair"): variants.no_output_of_split_1,
    ("after-split-1-strength", "read it off the paths"): variants.off_the_diagonal,
    ("application-of-split", "run the later stages on the pair"): variants.no_output_of_split_2,
    ("after-split-2-strength.2", PRINTED): variants.only_neighbours,
    ("after-split-2-strength.3", PRINTED): variants.candidate_of_both_kinds,
    ("corollary-2", PRINTED): lemmas.corollary_2,
    ("lemma-3", PRINTED): lemmas.lemma_3,
    ("variant-diagonal.4", PRINTED): lemmas.remark_after_lemma_3,
    ("lemma-4", "without it"): lemmas.lemma_4,
    ("corollary-3", PRINTED): lemmas.corollary_3,
    ("claim-1-proof.4", PRINTED): steps.induction_for_claim_1,
    ("claim-3-and-4-proofs", PRINTED): steps.stable_protagonist,
    ("claim-5-and-6-proofs", PRINTED): steps.mixed_order,
}


def worked_example(form: FormReport) -> WorkedExample | None:
    """On the smallest input on which the form fails, if it fails and has a recipe."""
    if form.tally.witness is None or form.id not in RECIPES:
        return None
    # The printed routines are run on purpose where their contracts do not hold.
    with unchecked():
        return RECIPES[form.id](Sheet(form.form, form.tally.witness.case))


def worked_examples(report: StatementReport) -> list[tuple[FormReport, WorkedExample]]:
    return [(form, example) for form in report.forms if (example := worked_example(form))]
