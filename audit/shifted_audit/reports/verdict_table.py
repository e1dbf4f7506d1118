"""Every verdict of an audit, as a table for a terminal and for the manual."""

from shifted_audit.reports.summary import Reports, answer, root_counts, totals
from shifted_audit.reports.tables import SCREEN, markdown_table, paragraph, terminal_table
from shifted_audit.verdicts import StatementReport
from shifted_spec.statements.model import Origin, Statement

HEADINGS = ["statement", "as printed", "corrected", "why", "evidence", "cases", "reach"]
LEGEND = (
    "The evidence is for the corrected form where there is one. It is exhaustive up to the "
    "number of cells that it names. Cases met the hypothesis, and reach counts the inputs that "
    "are not trivial."
)


def why(report: StatementReport) -> str:
    """All that qualifies the verdict."""
    statement = report.statement
    parts = ["ours"] * (statement.origin is Origin.OURS)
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
    reach = ", ".join(f"{name} {count:,}" for name, count in report.reach.items())
    return [*start, evidence, f"{form.cases:,}", reach]


def table(reports: Reports) -> str:
    rows = terminal_table(HEADINGS, map(row_of, reports))
    return "\n\n".join([answer(reports), rows, paragraph(LEGEND, SCREEN)])


def listing(statements: list[Statement]) -> str:
    margin = " " * (2 + max(len(statement.id) for statement in statements))
    return "\n".join(
        statement.id + paragraph(statement.says, SCREEN, margin)[len(statement.id) :]
        for statement in statements
    )


def markdown(reports: Reports) -> str:
    def line(report: StatementReport) -> list[str]:
        name, verdict, *rest = row_of(report)
        statement = report.statement
        verdict = f"**{verdict}**" if report.is_root else verdict
        return [f"`{name}`", f"{statement.place}. {statement.says}", verdict, *rest]

    noted = [(f"`{r.statement.id}`", r.statement.note) for r in reports if r.statement.note]
    return "\n\n".join(
        [
            "# Verdicts",
            "Written by `shifted-hooks audit --format markdown`. [The audit](audit.md) says what "
            "a verdict means, [the errata](errata.md) explain the root defects, which are in "
            "bold, and [the readings](readings.md) have a page too.",
            paragraph(f"{root_counts(reports)} {totals(reports)}"),
            paragraph(LEGEND),
            markdown_table(
                [HEADINGS[0], "place and paraphrase", *HEADINGS[1:]], map(line, reports)
            ),
            "## Notes, and why a statement is unchecked",
            markdown_table(["statement", "note"], noted),
        ]
    )
