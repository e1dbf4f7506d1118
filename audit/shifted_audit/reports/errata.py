"""The errata and the readings as pages of Markdown, with witnesses that the audit has just run."""

import re
from collections.abc import Iterator

from shifted_audit.reports.explanation import about_proof, how_small
from shifted_audit.reports.summary import (
    GRAVE,
    HEADINGS,
    Reports,
    counted,
    first_failing,
    listed,
    of_the_paper,
    one_line,
    root_counts,
    roots,
    totals,
)
from shifted_audit.reports.tables import markdown_table, paragraph
from shifted_audit.verdicts import StatementReport
from shifted_differential.jobs.selection import whole_of
from shifted_spec.drawing import pointer_text
from shifted_spec.statements.model import Erratum, Weight

ERRATA = """\
# Errata

For Ilse Fischer, *A bijective proof of the hook-length formula for shifted standard tableaux*,
arXiv math/0112261v1. Written by `shifted-hooks audit --format errata`.
`shifted-hooks audit ID` gives any entry in full, with its witness drawn, and `trace ID` steps
through it. See also [the readings](readings.md), [slips of the pen](slips.md) and
[all verdicts](verdicts.md).

The hook-length formula and Theorem 2 are not in doubt, and MERGE needs no change."""

ARROWS = """\
An arrow means that the claim fails as printed through that defect. A claim without one holds as we
read it. The proof of Theorem 3 uses all six claims."""

READINGS = """\
# Readings

Written by `shifted-hooks audit --format readings`. Where the text can be read in two ways and the
choice changes a result, we take the most charitable reading that agrees with the worked examples.
Each witness tells the two apart, and `shifted-hooks audit ID` draws it. In a witness a stroke ends
a row of T, and H is row i of the hook tabloid.

[Slips](errata.md#slips) are read as they were meant, everywhere but in their own entries."""


def title_of(name: str) -> str:
    """
    >>> title_of("claim-1.2")
    'Claim 1.2'
    """
    return name.replace("-", " ").capitalize()


def brief_witness(report: StatementReport) -> str:
    form = first_failing(report)
    assert form.tally.witness is not None
    case = form.tally.witness.case
    if not form.bound:
        return "The paper's own examples"
    if not form.form.domain.random_percent:
        return f"The shape {case.T.shape}"
    row = case.H.row(case.i)
    parts = [f"T = `{one_line(form)}`", f"i = {case.i}" * (case.i > 1)]
    parts.append(f"H = `{' '.join(map(pointer_text, row))}`" * (None not in row))
    return ", ".join(filter(None, parts))


def node(claim: str) -> str:
    return f'{claim.replace("-", "")}(["{title_of(claim)}"])'


def diagram(reports: Reports) -> str:
    """Defects on which the same claims rest share a box."""
    claims = [r for r in reports if re.fullmatch(r"(claim-\d|theorem-3)(\.\d)?", r.statement.id)]
    boxes: dict[tuple[str, ...], list[str]] = {}
    for weight in GRAVE:
        for root, _ in roots(reports).get(weight, []):
            name = root.statement.id
            resting = {whole_of(r.statement.id) for r in claims if name in r.causes}
            boxes.setdefault(tuple(sorted(resting)), []).append(name)
    lines = []
    for k, (resting_claims, names) in enumerate(boxes.items(), 1):
        targets = " & ".join(map(node, resting_claims))
        lines.append(f'    defect{k}["{"<br>".join(names)}"]' + f" --> {targets}" * bool(targets))
    free = {whole_of(r.statement.id) for r in claims} - {c for box in boxes for c in box}
    lines += [f"    {node(claim)}" for claim in sorted(free)]
    return "\n".join(["```mermaid", "flowchart LR", *lines, "```"])


def section(report: StatementReport, erratum: Erratum, reports: Reports) -> Iterator[str]:
    statement, form = report.statement, first_failing(report)
    heirs = sum(statement.id in r.causes and not r.is_root for r in of_the_paper(reports))
    yield f"### {statement.id}"
    yield paragraph(f"**{erratum.title}** ({statement.place}). {erratum.defect}")
    yield paragraph(f"**Correction.** {erratum.correction}")
    dragged = f"It drags down {counted(heirs, 'other statement', 'other statements')}."
    if erratum.weight is Weight.CHANGES_RESULTS and form.tally.witness:
        yield f"{how_small(form)}:\n\n```text\n{form.tally.witness.drawing}\n```"
        yield paragraph(f"{dragged} {statement.note}")
    else:
        yield paragraph(f"Witness: {brief_witness(report)}. {dragged * bool(heirs)}")


def errata(reports: Reports) -> str:
    parts = [
        ERRATA,
        paragraph(f"**{root_counts(reports)}** {totals(reports)}"),
        "## Which claim rests on which defect",
        ARROWS,
        diagram(reports),
    ]
    for weight, found in roots(reports).items():
        parts.append(f"## {HEADINGS[weight]}")
        if weight <= Weight.FALSE_STEP:
            parts += [part for each in found for part in section(*each, reports)]
        else:
            rows = [(f"`{r.statement.id}`", e.title, e.correction) for r, e in found]
            parts.append(markdown_table(["id", "defect", "correction"], rows))
    if proved := [r for r in reports if r.printed_proof]:
        rows = [(f"`{r.statement.id}`", str(r.printed_proof), about_proof(r)) for r in proved]
        parts += [
            "## The printed proofs, once the definitions are corrected",
            markdown_table(["claim", "its proof", "steps, and what is missing"], rows),
        ]
    return "\n\n".join(parts)


def readings(reports: Reports) -> str:
    parts = [READINGS]
    for report in reports:
        if (choice := report.statement.reading) and not all(f.holds for f in report.forms):
            name = report.statement.id
            others = [f"`{r.statement.id}`" for r in reports if name in r.readings and r != report]
            mended = [
                f"`{r.statement.id}`"
                for r in reports
                if r.is_root and name in r.correction_readings
            ]
            points = [
                f"**Taken.** {choice.taken}",
                f"**Other.** {choice.other}",
                f"**Witness.** {brief_witness(report)}.",
                *([f"**Verdicts that depend on it.** {listed(others)}."] if others else []),
                *([f"**Corrections that depend on it.** {listed(mended)}."] if mended else []),
            ]
            parts += [
                f"## {name}",
                paragraph(f"{report.statement.place}. {choice.question}"),
                "\n".join("-" + paragraph(point, margin="  ")[1:] for point in points),
            ]
    return "\n\n".join(parts)
