"""What is proved for all shapes, in sentences. It is read off the results of `prove`."""

import re
from collections.abc import Sequence

from shifted_audit.counts import ALL_SHAPES
from shifted_audit.reports.summary import Reports, listed, title_of
from shifted_audit.verdicts import FOR_ALL
from shifted_proofs.results import ProofResult

NUMBERED = re.compile(r"(theorem|lemma|corollary|claim)-\d(\.\d)?")


def for_all_shapes(proofs: Sequence[ProofResult], confirmed: bool) -> list[str]:
    """What each of these proofs says: of those that are complete, or of those that are not."""
    return [
        proof.says
        for proof in proofs
        if proof.scope == ALL_SHAPES and (proof.status == "confirmed") == confirmed
    ]


def numbered_results(reports: Reports) -> str:
    """Which of the paper's numbered results have such a proof, and which have none."""
    proved, counted, others = list[str](), list[str](), list[str]()
    for report in reports:
        if NUMBERED.fullmatch(report.statement.id):
            name = title_of(report.statement.id)
            if report.evidence != FOR_ALL[ALL_SHAPES]:
                others.append(name)
            else:
                group = counted if report.counted_from else proved
                group.append(f"{name} (as corrected)" if report.fails else name)
    sentences = []
    if proved:
        sentences.append(
            f"Of the paper's numbered results, these are proved for all shapes: {listed(proved)}."
        )
    if counted:
        sentences.append(
            "The following are proved for all shapes with a last step that is done by hand, and "
            f"that compares the sizes of two finite sets: {listed(counted)}."
        )
    if others:
        sentences.append(
            "The program has tested the others, but has not proved them in the form in which the "
            f"paper states them: {listed(others)}."
        )
    return " ".join(sentences)
