"""The answer about one place in the paper: its verdict, and a line for each related statement."""

from collections import Counter
from collections.abc import Iterator, Mapping
from textwrap import shorten

from shifted_audit.paper.lookup import Question
from shifted_audit.paper.outline import numbered_result
from shifted_audit.reports.evidence import after_correction, evidence_in_a_sentence
from shifted_audit.reports.summary import Reports, counted, listed
from shifted_audit.reports.tables import SCREEN, paragraph
from shifted_audit.verdicts import StatementReport
from shifted_audit.verified import Verified
from shifted_spec.statements.model import Origin

VERDICTS = {
    "holds": "holds as printed",
    "false": "is false as printed",
    "ambiguous": "is false in one reading of the text",
    "unchecked": "is unchecked in this run",
}
PRINTED_PROOFS = {
    "works": "has no false step or gap that we could find",
    "incomplete": "has no false step, but leaves a part out",
    "needs repair": "has a false step, which can be corrected",
    "fails": "has a false step, for which we know no correction",
    "unchecked": "is unchecked in this run, since no input reached some of its steps",
}
ADVICE = (
    "`shifted-hooks audit ID` explains one statement in full, with a worked counterexample if it "
    "is false. Add --list for its Python code."
)


def about_a_result(report: StatementReport, verified: Verified | None) -> str:
    statement = report.statement
    title = numbered_result(statement.id)
    verdict = ", and ".join(filter(None, [VERDICTS[report.verdict], after_correction(report)]))
    details = [f"It says: {statement.says}"]
    if report.is_root and statement.erratum:
        details.append(f"What is wrong: {statement.erratum.title}.")
    elif report.causes:
        details.append(f"It fails only because of {listed(report.causes)}.")
    if statement.caveat:
        details.append(f"Caveat: {statement.caveat}.")
    details.append(evidence_in_a_sentence(report, verified))
    if status := report.printed_proof:
        details.append(f"With the definitions corrected, its proof {PRINTED_PROOFS[status]}.")
    details.append(f"Its id is {statement.id}.")
    lines = [paragraph(text, SCREEN, "  ") for text in details if text]
    return "\n".join([paragraph(f"{title} {verdict}.", SCREEN), *lines])


def about_a_passage(place: str, reports: Reports) -> str:
    """For a place that is no numbered result, such as a section."""
    verdicts = Counter(report.verdict for report in reports)
    parts = [
        counted(number, "holds", "hold")
        if verdict == "holds"
        else counted(number, f"is {verdict}", f"are {verdict}")
        for verdict, number in verdicts.items()
    ]
    text = f"{place} has {counted(len(reports), 'statement', 'statements')}."
    text += f" As printed, {listed(parts)}."
    if roots := [report.statement.id for report in reports if report.is_root]:
        text += f" A correction is needed for {listed(roots)}."
    return paragraph(text, SCREEN)


def in_a_few_words(report: StatementReport) -> str:
    statement = report.statement
    if report.is_root and statement.erratum:
        return f"Defect: {statement.erratum.title}"
    if report.causes:
        return f"Only because of {listed(report.causes)}"
    return f"(ours) {statement.says}" if statement.origin is Origin.OURS else statement.says


def one_line_each(reports: Reports) -> Iterator[str]:
    ids = max(len(report.statement.id) for report in reports)
    verdicts = max(len(report.verdict) for report in reports)
    for report in reports:
        start = f"  {report.statement.id:<{ids}}  {report.verdict:<{verdicts}}  "
        yield start + shorten(in_a_few_words(report), SCREEN - len(start), placeholder=" ...")


def short_answer(
    question: Question, reports: Mapping[str, StatementReport], verified: Verified | None
) -> str:
    parts = [about_a_result(reports[name], verified) for name in question.results]
    related = [reports[name] for name in question.names if name not in question.results]
    if related:
        heading = "Related statements:" if parts else about_a_passage(question.place, related)
        parts.append("\n".join([heading, *one_line_each(related)]))
    return "\n\n".join([*parts, paragraph(ADVICE, SCREEN)])
