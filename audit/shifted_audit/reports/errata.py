"""The errata and the readings as pages of Markdown, with examples that the audit has just run."""

import re
from collections.abc import Iterator

from shifted_audit.reports.conventions import CONVENTIONS
from shifted_audit.reports.explanation import about_proof, how_small
from shifted_audit.reports.summary import (
    HEADINGS,
    Reports,
    counted,
    first_failing,
    listed,
    of_the_paper,
    one_line,
    root_counts,
    roots,
    title_of,
    totals,
)
from shifted_audit.reports.tables import markdown_table, paragraph
from shifted_audit.reports.worked_text import for_markdown
from shifted_audit.verdicts import StatementReport
from shifted_audit.worked import worked_examples
from shifted_differential.jobs.selection import whole_of
from shifted_spec.drawing import pointer_text
from shifted_spec.statements.model import Erratum, Weight

ERRATA = """\
# Errata

These are the corrections that we propose to Ilse Fischer, *A bijective proof of the hook-length
formula for shifted standard tableaux*, arXiv math/0112261v1. Each comes with an example, taken from
a real run, that can be checked with the paper and a pencil. The command
`shifted-hooks audit --format errata` writes this page, and `shifted-hooks audit ID` gives one entry
with its evidence. See also [the readings](readings.md), [further slips of the pen](slips.md) and
[all verdicts](verdicts.md).

The hook-length formula and Theorem 2 are not in doubt, and MERGE needs no change."""

ARROWS = """\
An arrow means that the claim fails as printed because of that passage. A claim without an arrow
holds as we read it. The proof of Theorem 3 uses all six claims."""

READINGS = """\
# Readings

Where the text of the paper can be read in two ways and the choice changes a result, we take the
most charitable reading that agrees with its worked examples. Each entry below gives an input that
tells the two readings apart, and `shifted-hooks audit ID` shows what happens on it. A stroke ends a
row of T, and H is row i of the hook tabloid. The command `shifted-hooks audit --format readings`
writes this page.

[Slips](errata.md#slips) are read as they were meant, everywhere but in their own entries."""


def brief_witness(report: StatementReport) -> str:
    form = first_failing(report)
    assert form.tally.witness is not None
    case = form.tally.witness.case
    if not form.bound:
        return "The paper's own examples"
    if not form.form.domain.random_percent:
        return f"The shape {case.T.shape}"
    row = case.H.row(case.i)
    parts = [f"T = `{one_line(form)}`"]
    if case.i > 1:
        parts.append(f"i = {case.i}")
    if None not in row:
        parts.append(f"H = `{' '.join(map(pointer_text, row))}`")
    return ", ".join(parts)


def node(claim: str) -> str:
    return f'{claim.replace("-", "")}(["{title_of(claim)}"])'


def diagram(reports: Reports) -> str:
    """Defects on which the same claims rest share a box."""
    claims = [r for r in reports if re.fullmatch(r"(claim-\d|theorem-3)(\.\d)?", r.statement.id)]
    boxes: dict[tuple[str, ...], list[str]] = {}
    for found in roots(reports).values():
        for root, _ in found:
            name = root.statement.id
            if resting := {whole_of(r.statement.id) for r in claims if name in r.causes}:
                boxes.setdefault(tuple(sorted(resting)), []).append(name)
    lines = [
        f'    defect{k}["{"<br>".join(names)}"] --> {" & ".join(map(node, resting_claims))}'
        for k, (resting_claims, names) in enumerate(boxes.items(), 1)
    ]
    free = {whole_of(r.statement.id) for r in claims} - {c for box in boxes for c in box}
    lines += [f"    {node(claim)}" for claim in sorted(free)]
    return "\n".join(["```mermaid", "flowchart LR", *lines, "```"])


def section(report: StatementReport, erratum: Erratum, reports: Reports) -> Iterator[str]:
    statement = report.statement
    yield f"### {statement.id}"
    yield paragraph(f"**{erratum.title}** ({statement.place}). {erratum.defect}")
    yield paragraph(f"**Correction.** {erratum.correction}")
    if statement.note:
        yield paragraph(statement.note)
    if heirs := sum(statement.id in r.causes and not r.is_root for r in of_the_paper(reports)):
        others = counted(heirs, "other statement fails", "other statements fail")
        yield f"{others} because of this passage."
    for form, example in worked_examples(report):
        summary = f"<summary>A worked example. {how_small(form)}".strip() + "</summary>"
        yield (
            f"<details open>{summary}"
            if erratum.weight is Weight.CHANGES_RESULTS
            else f"<details>{summary}"
        )
        yield from for_markdown(example)
        yield "</details>"


def errata(reports: Reports) -> str:
    parts = [
        ERRATA,
        paragraph(f"**{root_counts(reports)}** {totals(reports)}"),
        "## Which claim rests on which passage",
        ARROWS,
        diagram(reports),
        "## Conventions",
        paragraph(f"{CONVENTIONS} In the examples, brackets mark what is at fault."),
    ]
    for weight, found in roots(reports).items():
        parts.append(f"## {HEADINGS[weight]}")
        parts += [part for each in found for part in section(*each, reports)]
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
                f"**Input.** {brief_witness(report)}.",
                *([f"**Verdicts that depend on it.** {listed(others)}."] if others else []),
                *([f"**Corrections that depend on it.** {listed(mended)}."] if mended else []),
            ]
            parts += [
                f"## {name}",
                paragraph(f"{report.statement.place}. {choice.question}"),
                "\n".join("-" + paragraph(point, margin="  ")[1:] for point in points),
            ]
    return "\n\n".join(parts)
