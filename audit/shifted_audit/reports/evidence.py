"""A verdict and its strongest evidence, in words that need no legend. Backticks mark commands."""

from shifted_audit.reports.summary import counted, listed
from shifted_audit.verdicts import ENOUGH, FOR_ALL, FormReport, StatementReport
from shifted_audit.verified import COVERED, Verified
from shifted_spec.statements.model import Kind


def verdict_in_words(report: StatementReport) -> str:
    if report.is_root and (erratum := report.statement.erratum):
        return f"{report.verdict} ({erratum.weight.label})"
    return "unchecked in this run" if report.was_not_reached else report.verdict


def after_correction(report: StatementReport) -> str:
    """Empty if the statement does not fail as printed, or has no corrected form."""
    if not report.fails or not report.of_kind(Kind.CORRECTED):
        return ""
    if report.correction_holds is None:
        return "its correction is unchecked in this run"
    return "holds once corrected" if report.correction_holds else "its correction is false too"


def by_search(form: FormReport) -> str:
    if form.bound is None:
        return "checked on its own data"
    if not form.tally.listed:
        return "checked on random inputs"
    text = f"checked on every input with up to {counted(form.bound, 'cell', 'cells')}"
    if form.scope.width:
        text += f" and a first row of up to {form.scope.width}"
    return f"{text}, and on random ones" if form.tally.random else text


def by_verify(verified: Verified) -> str:
    text = f"checked on every input with up to {verified.cells} cells"
    if verified.larger:
        text += f" or of the shape {listed(map(str, verified.larger))}"
    return f"{text} (`verify`)"


def strongest_evidence(report: StatementReport, verified: Verified | None) -> str:
    """For the form that holds, which is the corrected one if there is one."""
    if (form := report.working) is None:
        return ""
    if not report.is_checked(form):
        return "no input met the hypothesis"
    for proof in report.proofs:
        if proof.scope in FOR_ALL:
            return f"{FOR_ALL[proof.scope]} (`prove {proof.id}`)"
    if report.counted_from:
        command = f"`prove {' '.join(report.counted_from)}`"
        return f"{report.evidence} ({command}); the last step, a count, is by hand"
    if verified and report.statement.id in COVERED and verified.cells > (form.bound or 0):
        return by_verify(verified)
    kinds = [by_search(form)] if form.cases else []
    kinds += [f"proved for certain shapes (`prove {proof.id}`)" for proof in report.proofs[:1]]
    return "; ".join(kinds)


def evidence_in_a_sentence(report: StatementReport, verified: Verified | None) -> str:
    """Empty if no form holds."""
    if not (evidence := strongest_evidence(report, verified)):
        return ""
    subject = "the correction" if report.fails and report.of_kind(Kind.CORRECTED) else "it"
    if report.evidence == "none":
        return f"There is no evidence for {subject}, since {evidence}."
    sentence = f"The strongest evidence for {subject}: {evidence}."
    if report.thinly_reached and report.evidence not in FOR_ALL.values():
        sentence += f" This run met fewer than {ENOUGH} hard inputs of some kind, which is weak."
    return sentence
