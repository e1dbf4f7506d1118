"""A verdict and its strongest evidence, in words that need no legend. Backticks mark commands."""

from shifted_audit.reports.summary import counted, listed
from shifted_audit.verdicts import FOR_ALL, FormReport, StatementReport
from shifted_audit.verified import COVERED, Verified


def verdict_in_words(report: StatementReport) -> str:
    if report.is_root and (erratum := report.statement.erratum):
        return f"{report.verdict} ({erratum.weight.label})"
    return report.verdict


def after_correction(report: StatementReport) -> str:
    """Empty if the statement does not fail as printed, or has no corrected form."""
    if not report.fails or report.correction_holds is None:
        return ""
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
    if not form.cases and not report.proofs:
        return "no input met the hypothesis"
    for proof in report.proofs:
        if proof.scope in FOR_ALL:
            return f"{FOR_ALL[proof.scope]} (`prove {proof.id}`)"
    if verified and report.statement.id in COVERED and verified.cells > (form.bound or 0):
        return by_verify(verified)
    if report.proofs:
        return f"{by_search(form)}; proved for certain shapes (`prove {report.proofs[0].id}`)"
    return by_search(form)
