"""Every verdict of an audit as a page of Markdown, arranged like the paper."""

import re
from collections.abc import Iterator

from shifted_audit.paper.outline import numbered_result, the_outline
from shifted_audit.reports.evidence import after_correction, strongest_evidence, verdict_in_words
from shifted_audit.reports.python_code import core_of, declaration_of
from shifted_audit.reports.summary import Reports, counted, listed, root_counts, totals
from shifted_audit.reports.tables import markdown_table, paragraph
from shifted_audit.verdicts import StatementReport
from shifted_audit.verified import Verified
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Origin, Statement

OPENING = """\
# Verdicts

This page gives the verdict on each statement of Ilse Fischer's paper, and the strongest evidence
for it. The command `shifted-hooks audit --format markdown` writes it, and
[the audit](audit.md) explains the terms."""

LEGEND = """\
A verdict is on the text as printed. It is in bold, with a link to [the errata](errata.md), if the
passage needs a correction of its own. The evidence is for the corrected statement where there is
one. The cases are those that met the hypothesis; after them stand the numbers of inputs that are
not trivial, by kind. Each statement links to the file with its Python code, and
`shifted-hooks audit --list ID` prints that code."""

HEADINGS = ["statement", "what it says", "verdict", "strongest evidence"]


def as_text(words: str) -> str:
    """Outside backticks, nothing may start emphasis or an HTML tag."""
    return re.sub(r"(`[^`]*`)|(\*|<(?=[a-zA-Z/]))", lambda m: m[1] or f"\\{m[2]}", words)


def code_link(statement: Statement) -> str:
    """It names a function and no line, so that an edit elsewhere in the file leaves it right."""
    excerpts = core_of(statement) or filter(None, [declaration_of(statement)])
    found = [f"[`{each.name or each.file.name}`](../{each.path_in_project})" for each in excerpts]
    return f"Code: {', '.join(found)}." if found else ""


def short_verdict(report: StatementReport) -> str:
    verdict = verdict_in_words(report)
    if report.is_root:
        verdict = f"[**{verdict}**](errata.md#{anchor(report.statement.id)})"
    return "; ".join(filter(None, [verdict, after_correction(report)]))


def anchor(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


def links(names: tuple[str, ...], page: str) -> str:
    return listed(f"[{name}]({page}#{anchor(name)})" for name in names)


def full_verdict(report: StatementReport) -> str:
    parts = [short_verdict(report)]
    if report.causes and not report.is_root:
        parts.append(f"fails only because of {links(report.causes, 'errata.md')}")
    if report.readings:
        parts.append(f"depends on the reading of {links(report.readings, 'readings.md')}")
    if undecided := max((form.tally.breakdowns for form in report.forms), default=0):
        parts.append(f"hypothesis undecided on {counted(undecided, 'input', 'inputs')}")
    return "; ".join(filter(None, [*parts, as_text(report.statement.caveat)]))


def row(report: StatementReport, verified: Verified | None) -> list[str]:
    statement, evidence = report.statement, strongest_evidence(report, verified)
    name = f"`{statement.id}`"
    if title := numbered_result(statement.id):
        name = f"**{title}**<br>{name}"
    within = statement.place.partition(", ")[2]
    remarks = [within] if statement.origin is Origin.PAPER else ["ours, not the paper's", within]
    if remark := "; ".join(filter(None, remarks)):
        name += f"<br>({as_text(remark)})"
    if report.working and evidence:
        counts = [counted(report.working.cases, "case", "cases")]
        counts += [f"{kind}: {number:,}" for kind, number in report.reach.items()]
        evidence += f"<br><sub>The audit's own search: {'; '.join(counts)}</sub>"
    says = f"{as_text(statement.says)} {code_link(statement)}".strip()
    return [name, says, full_verdict(report), evidence]


def folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def is_inner_step(statement: Statement) -> bool:
    is_a_step = any(statement.id in other.steps for other in STATEMENTS.values())
    return (is_a_step or ", proof of" in statement.place) and not numbered_result(statement.id)


def section_of(report: StatementReport) -> str:
    return the_outline().place_of(report.statement).section


def heading_of(section: str) -> str:
    return f"{section}: {the_outline().sections[section].topic}"


def overview(reports: Reports, verified: Verified | None) -> Iterator[str]:
    rows = [
        [
            f"[{title}](#{anchor(heading_of(section_of(report)))})",
            short_verdict(report),
            strongest_evidence(report, verified),
        ]
        for report in reports
        if (title := numbered_result(report.statement.id))
    ]
    if rows:
        yield "## The numbered results"
        yield markdown_table(["result", *HEADINGS[2:]], rows)


def one_section(reports: Reports, verified: Verified | None) -> Iterator[str]:
    steps = [report for report in reports if is_inner_step(report.statement)]
    others = [report for report in reports if not is_inner_step(report.statement)]
    others.sort(key=lambda report: numbered_result(report.statement.id) is None)
    if others:
        yield markdown_table(HEADINGS, (row(report, verified) for report in others))
    if steps:
        summary = counted(len(steps), "step inside the proofs", "steps inside the proofs")
        if failing := sum(report.fails for report in steps):
            summary += f", of which {counted(failing, 'fails', 'fail')} as printed"
        yield folded(summary, markdown_table(HEADINGS, (row(step, verified) for step in steps)))
    if noted := [report.statement for report in reports if report.statement.note]:
        notes = (paragraph(f"`{each.id}`: {as_text(each.note)}", margin="  ") for each in noted)
        summary = f"Notes on {counted(len(noted), 'statement', 'statements')}"
        yield folded(summary, "\n".join(f"-{note[1:]}" for note in notes))


def markdown(reports: Reports, verified: Verified | None = None) -> str:
    by_id = {report.statement.id: report for report in reports}
    ordered = [by_id[name] for name in the_outline().in_order(by_id)]
    parts = [OPENING, paragraph(f"{root_counts(reports)} {totals(reports)}"), LEGEND]
    parts += overview(ordered, verified)
    for section in dict.fromkeys(map(section_of, ordered)):
        parts.append(f"## {heading_of(section)}")
        parts += one_section([r for r in ordered if section_of(r) == section], verified)
    return "\n\n".join(parts)
