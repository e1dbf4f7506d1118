"""The errata as a page of Markdown, with the witnesses that the audit has just run."""

from collections.abc import Iterator

from shifted_differential.audit.report import StatementReport
from shifted_hooks._reports.tables import markdown_table, paragraph
from shifted_hooks._reports.verdicts import how_small, witness_lines
from shifted_spec.statements.model import Kind, Weight

OPENING = """\
# Errata

For Ilse Fischer, *A bijective proof of the hook-length formula for shifted standard tableaux*,
arXiv math/0112261v1. Written by `shifted-hooks audit --format errata`.

The hook-length formula and Theorem 2 are not in doubt, and MERGE needs no change. With the
corrections below, every statement that was checked holds on every input that was tried;
[the verdicts](verdicts.md) say how many those were. That is evidence, not a new proof.
[Slips of the pen](slips.md) are listed apart.

In a witness, the hook tabloid stands to the right of its tabloid, and only its row i matters.
A dash is an empty cell. Each command runs its witness again, and `shifted-hooks trace ID` shows
it step by step."""

HEADINGS = {
    Weight.CHANGES_RESULTS: "Defects that change results",
    Weight.BREAKS_THE_PROOF: "Defects in the proof",
    Weight.FALSE_STEP: "False steps",
    Weight.MINOR: "Minor defects",
    Weight.SLIP: "Slips",
}


def section(report: StatementReport) -> Iterator[str]:
    statement = report.statement
    assert statement.erratum is not None
    yield f"### {statement.id}"
    yield paragraph(f"**Place.** {statement.place}.")
    yield paragraph(f"**What should hold.** {statement.says}")
    yield paragraph(f"**Defect.** {statement.erratum.defect}")
    yield paragraph(f"**Correction.** {statement.erratum.correction}")
    if statement.note:
        yield paragraph(statement.note)
    drawn = set()
    for form in report.forms:
        if form.tally.witness and form.tally.witness.drawing not in drawn:
            drawn.add(form.tally.witness.drawing)
            kind = "a rejected correction: " * (form.form.kind is Kind.REJECTED)
            yield paragraph(f"*{kind}{form.id.label}.* {how_small(form)}:")
            yield f"```text\n{witness_lines(form)}\n```"


def errata(reports: list[StatementReport]) -> str:
    failing = [report for report in reports if report.verdict in ("false", "ambiguous")]
    parts = [OPENING]
    for weight, heading in HEADINGS.items():
        parts.append(f"## {heading}")
        for report in failing:
            if report.statement.erratum and report.statement.erratum.weight is weight:
                parts += section(report)
    heirs = [
        [
            f"`{report.statement.id}`",
            report.statement.says,
            ", ".join(f"[{name}](#{name.replace('.', '')})" for name in report.inherits),
        ]
        for report in failing
        if report.inherits
    ]
    parts += [
        "## Statements that fail through these defects",
        "Each needs no change of its own. `shifted-hooks audit ID` draws its witness.",
        markdown_table(["statement", "says", "its witness fails through"], heirs),
    ]
    return "\n\n".join(parts)
