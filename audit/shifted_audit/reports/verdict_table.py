"""Every verdict of an audit, as a table for a terminal."""

from shifted_audit.reports.summary import Reports
from shifted_audit.reports.tables import SCREEN, paragraph, terminal_table
from shifted_audit.verdicts import StatementReport
from shifted_spec.statements.model import Origin

HEADINGS = ["statement", "as printed", "corrected", "why", "evidence", "cases", "reach"]
LEGEND = (
    'The evidence is for the corrected statement where there is one. "Enumerated to 6" means that '
    "every input with up to 6 cells was tried. The cases are those that met the hypothesis, and "
    'the reach counts the inputs among them that are not trivial. "Root" marks a passage that '
    'needs a correction of its own, and "through" names the passages that make a statement fail.'
)


def why(report: StatementReport) -> str:
    """All that qualifies the verdict."""
    statement = report.statement
    parts = ["ours"] if statement.origin is Origin.OURS else []
    if statement.erratum and report.is_root:
        parts.append(f"root: {statement.erratum.weight.label}")
    elif report.causes:
        parts.append(f"through {', '.join(report.causes)}")
    if report.readings:
        parts.append(f"reading: {', '.join(report.readings)}")
    if broken := max((form.tally.breakdowns for form in report.forms), default=0):
        parts.append(f"breakdowns: {broken:,}")
    return "; ".join(filter(None, [*parts, statement.caveat]))


def row_of(report: StatementReport) -> list[str]:
    corrected = {None: "", True: "holds", False: "false"}[report.correction_holds]
    start = [report.statement.id, report.verdict, corrected, why(report)]
    if (form := report.working) is None:
        return [*start, "", "", ""]
    evidence = report.evidence
    if form.bound and evidence == "enumerated":
        evidence += f" to {form.bound}"
    if report.counted_from:
        evidence += " (count by hand)"
    reach = ", ".join(f"{name} {count:,}" for name, count in report.reach.items())
    return [*start, evidence, f"{form.cases:,}", reach]


def table(reports: Reports) -> str:
    rows = terminal_table(HEADINGS, map(row_of, reports))
    return f"{rows}\n\n{paragraph(LEGEND, SCREEN)}"
