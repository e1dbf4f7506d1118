"""The verdicts of an audit: as a table, explained one by one, and as JSON."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from textwrap import indent
from typing import Any

from shifted_differential.audit.report import FormReport, StatementReport
from shifted_differential.selection import whole_of
from shifted_differential.witnesses import replay_command, to_json
from shifted_hooks._reports.tables import markdown_table, paragraph, terminal_table
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind

# From the one that decides the verdict on a whole, given those on its parts.
VERDICTS = ["false", "ambiguous", "unchecked", "holds"]
HEADINGS = ["statement", "as printed", "corrected", "evidence", "cells", "listed", "random"]


def row_of(report: StatementReport) -> list[str]:
    corrected = {None: "", True: "holds", False: "false"}[report.correction_holds]
    start = [report.statement.id, report.verdict, corrected]
    if (form := report.working) is None:
        return [*start, "", "", "", ""]
    counts = [f"{n:,}" if n else "" for n in (form.tally.listed, form.tally.random)]
    return [*start, report.evidence, str(form.bound or ""), *counts]


def summary(reports: list[StatementReport]) -> str:
    tally = Counter(report.verdict for report in reports)
    repaired = sum(r.verdict == "false" and bool(r.correction_holds) for r in reports)
    return (
        f"{len(reports)} statements. As printed, {tally['holds']} hold, {tally['false']} are "
        f"false, {tally['ambiguous']} are ambiguous and {tally['unchecked']} are unchecked. "
        f"Of the false ones, {repaired} hold once corrected."
    )


LEGEND = (
    "The evidence is for the corrected form where there is one. The check is exhaustive up to so "
    "many cells; listed and random count the cases that met the hypothesis."
)


def table(reports: list[StatementReport]) -> str:
    more = "`shifted-hooks audit ID` explains one statement."
    notes = [paragraph(text) for text in (summary(reports), f"{LEGEND} {more}")]
    return "\n\n".join([terminal_table(HEADINGS, map(row_of, reports)), *notes])


def markdown(reports: list[StatementReport]) -> str:
    def line(report: StatementReport) -> list[str]:
        name, verdict, *rest = row_of(report)
        statement = report.statement
        verdict = verdict if verdict in ("holds", "unchecked") else f"**{verdict}**"
        return [f"`{name}`", f"{statement.place}. {statement.says}", verdict, *rest]

    noted = [(f"`{r.statement.id}`", r.statement.note) for r in reports if r.statement.note]
    return "\n\n".join(
        [
            "# Verdicts",
            "Written by `shifted-hooks audit --format markdown`. [The audit](audit.md) says what "
            "a verdict means, and [the errata](errata.md) explain the false ones.",
            summary(reports),
            LEGEND,
            markdown_table(
                [HEADINGS[0], "place and paraphrase", *HEADINGS[1:]], map(line, reports)
            ),
            "## Notes, and why a statement is unchecked",
            markdown_table(["statement", "note"], noted),
        ]
    )


def how_small(form: FormReport) -> str:
    assert form.tally.witness is not None
    if form.bound is None:
        return "Witness"
    cells = form.tally.witness.case.T.shape.n
    if cells == form.none_below:
        return f"A smallest witness, with {cells} cells"
    return f"A witness with {cells} cells (none has fewer than {form.none_below})"


def witness_lines(form: FormReport) -> str:
    assert form.tally.witness is not None
    name, (case, drawing, _) = form.id.statement, form.tally.witness
    command = replay_command(name, case) if form.bound else f"shifted-hooks audit {name}"
    return f"{drawing}\n\n{command}"


def explained(report: StatementReport) -> Iterator[str]:
    statement = report.statement
    yield f"{statement.id}: {report.verdict}\n{statement.place}\n{paragraph(statement.says)}"
    if statement.note:
        yield paragraph(statement.note)
    if statement.erratum:
        yield paragraph(f"Defect: {statement.erratum.defect}")
        yield paragraph(f"Correction: {statement.erratum.correction}")
    if report.inherits:
        yield paragraph(f"Its witness fails through the erratum {' and '.join(report.inherits)}.")
    for form in report.forms:
        tally, rejected = form.tally, " (a rejected correction)" * (form.form.kind is Kind.REJECTED)
        scope = (
            f"{form.form.domain.name} with up to {form.bound} cells"
            if form.bound
            else "its own data"
        )
        if form.bound and form.scope.width:
            scope += f" and a first row of up to {form.scope.width}"
        yield (
            f"{form.id.label}{rejected}: {'holds' if form.holds else 'false'}\n"
            f"  The hypothesis held in {tally.listed:,} cases from {scope}"
            + f", and in {tally.random:,} random ones" * bool(tally.random)
            + "."
        )
        if not form.holds:
            yield f"  {how_small(form)}:\n{indent(witness_lines(form), '    ')}"
    for proof in report.proofs:
        yield f"Proved by CrossHair for {proof.scope} (`prove {proof.id}`)."


def explanation(reports: list[StatementReport]) -> str:
    return f"\n\n{'-' * 100}\n".join("\n\n".join(explained(report)) for report in reports)


def form_as_json(form: FormReport) -> dict[str, Any]:
    witness = form.tally.witness and {
        "input": to_json(form.tally.witness.case),
        "none_below": form.none_below,
        "drawing": form.tally.witness.drawing,
        "replay": witness_lines(form).rpartition("\n")[2],
    }
    return {
        "label": form.id.label,
        "kind": form.form.kind,
        "holds": form.holds,
        "cases": form.cases,
        "random_cases": form.tally.random,
        "exhaustive_up_to": form.bound,
        "witness": witness,
    }


def statement_as_json(report: StatementReport) -> dict[str, Any]:
    forms = [form_as_json(form) for form in report.forms]
    printed = [form for form in forms if form["kind"] is Kind.PRINTED]
    return {
        "id": report.statement.id,
        "verdict": report.verdict,
        "cases": min((form["cases"] for form in printed), default=0),
        "witness": next((form["witness"] for form in printed if form["witness"]), None),
        "place": report.statement.place,
        "says": report.statement.says,
        "note": report.statement.note,
        "correction_holds": report.correction_holds,
        "evidence": report.evidence,
        "proved_for": [proof.scope for proof in report.proofs],
        "forms": forms,
    }


def as_json(reports: list[StatementReport]) -> dict[str, Any]:
    """A statement with parts gets a record of its own too, if all of them were audited."""
    records = []
    for whole, group in groupby(map(statement_as_json, reports), lambda part: whole_of(part["id"])):
        parts = list(group)
        names = [name for name in STATEMENTS if whole_of(name) == whole]
        if names != [whole] and len(parts) == len(names):
            worst = min(parts, key=lambda part: VERDICTS.index(part["verdict"]))
            cases = sum(part["cases"] for part in parts)
            shared = {key: worst[key] for key in ("verdict", "witness")}
            records.append({"id": whole, **shared, "cases": cases, "parts": names})
        records += parts
    return {"statements": records}
