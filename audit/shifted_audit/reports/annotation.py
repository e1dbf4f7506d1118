"""The user's copy of the paper's source, with our verdicts and corrections put in.

Nothing of the source is changed or removed. What is added is ASCII and needs no package, so that
the result compiles wherever the source does.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from shifted_audit.paper.outline import Outline, numbered_result
from shifted_audit.paper.source import Structure, structure_of
from shifted_audit.reports.conventions import CONVENTIONS
from shifted_audit.reports.evidence import after_correction, strongest_evidence, verdict_in_words
from shifted_audit.reports.explanation import about_proof
from shifted_audit.reports.summary import Reports, listed, root_counts, totals
from shifted_audit.reports.typesetting import tex
from shifted_audit.verdicts import StatementReport
from shifted_audit.verified import Verified
from shifted_spec.drawing import escaped_for_latex
from shifted_spec.errors import InvalidInput
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Origin

BEGIN, END = "% Added by shifted-hooks, from here", "% Added by shifted-hooks, up to here"

# A box could not break across pages, so a note is plain text between two rules.
PREAMBLE = r"""\newenvironment{auditnote}
  {\par\addvspace{8pt}\normalfont\footnotesize\sffamily
   \leftskip=2em \rightskip=0pt plus 4em \parindent=0pt \parskip=3pt
   \noindent\leaders\hrule height 3pt depth -2.2pt\hfill\ \textbf{Audit}\par\nobreak}
  {\par\nobreak\vskip-8pt\noindent\leaders\hrule height 0.4pt\hfill\null\par\addvspace{8pt}}"""

OPENING = """\
This copy of the paper has notes from the program shifted-hooks, which runs the paper's routines and
statements. The notes are in this type, between two rules, and are not the author's; all else is her
text, unchanged. They were written by a language model and have not been refereed, but each verdict
was computed by a run of the program.

A note follows the passage that it is about. It gives the verdict on the text as printed, our
paraphrase of the statement, and the strongest evidence for it, or for its correction if it has one.
The name in brackets is the statement's id. The command `shifted-hooks audit ID` shows the details,
with a worked counterexample if the statement is false."""


def checked_structure(source: str, outline: Outline) -> Structure:
    """Refuses any text but the one that the outline describes."""
    if BEGIN in source:
        raise InvalidInput("it has been annotated already; give the original source")
    structure = structure_of(source)
    wanted = {name: section.digest for name, section in outline.sections.items()}
    found = structure.digests
    differing = [name for name in wanted | found if wanted.get(name) != found.get(name)]
    if differing:
        where = "" if set(wanted) <= set(differing) else f": it differs in {listed(differing)}"
        raise InvalidInput(
            f"it is not the text that was audited{where}. Give the unchanged source of "
            "arXiv math/0112261v1; line breaks, comments and figures do not matter"
        )
    return structure


def words(text: str) -> str:
    """Ids and commands, which stand in backticks, must not be taken for formulas."""
    return "".join(
        identifier(part) if k % 2 else tex(part) for k, part in enumerate(text.split("`"))
    )


def identifier(name: str) -> str:
    return r"\texttt{" + escaped_for_latex(name).replace("--", "-{}-") + "}"


def capitalised(sentence: str) -> str:
    return sentence[:1].upper() + sentence[1:]


def remarks(report: StatementReport, verified: Verified | None) -> Iterator[str]:
    if report.causes and not report.is_root:
        yield f"It fails only because of {listed(f'`{name}`' for name in report.causes)}"
    if report.readings:
        yield f"The verdict depends on a reading; see {listed(f'`{n}`' for n in report.readings)}"
    if report.statement.caveat:
        yield f"Caveat: {report.statement.caveat}"
    if evidence := strongest_evidence(report, verified):
        yield ": ".join(filter(None, [after_correction(report), evidence]))
    elif after_correction(report):
        yield after_correction(report)
    if not report.forms and report.statement.note:
        yield report.statement.note.removesuffix(".")


def entry(report: StatementReport, verified: Verified | None) -> Iterator[str]:
    """The paragraphs on one statement."""
    statement = report.statement
    subject = numbered_result(statement.id)
    if statement.origin is Origin.OURS:
        subject = "a statement of ours"
    verdict = ": ".join(filter(None, [subject, verdict_in_words(report)]))
    sentences = [statement.says, *(f"{capitalised(each)}." for each in remarks(report, verified))]
    yield (
        rf"\textbf{{{tex(capitalised(verdict))}.}} {words(' '.join(sentences))} "
        rf"\mbox{{[{identifier(statement.id)}]}}"
    )
    if report.is_root and (erratum := statement.erratum):
        yield rf"\textbf{{{tex(erratum.title)}.}} {words(erratum.defect)}"
        yield rf"\textbf{{Correction.}} {words(erratum.correction)}"
    if report.printed_proof:
        status = f"The printed proof, with the definitions corrected: {report.printed_proof}."
        yield words(f"{status} {about_proof(report)}")


def note(paragraphs: list[str]) -> str:
    return "\\begin{auditnote}\n" + "\n\n".join(paragraphs) + "\n\\end{auditnote}"


def opening_note(reports: Reports) -> str:
    counts = f"{root_counts(reports)} {totals(reports)}"
    if len(reports) < len(STATEMENTS):
        counts = f"Only some statements were audited for this copy, and are counted here. {counts}"
    return note([words(OPENING), words(counts), words(CONVENTIONS)])


def annotated(
    source: str, reports: Reports, outline: Outline, verified: Verified | None = None
) -> str:
    structure = checked_structure(source, outline)
    by_id = {report.statement.id: report for report in reports}
    entries: dict[int, list[str]] = defaultdict(list)
    for name in outline.in_order(by_id):
        place = outline.place_of(STATEMENTS[name])
        if place.landmark:
            position = structure.ends[place.landmark][place.passage - 1]
        else:
            position = structure.section_ends[place.section]
        entries[position] += entry(by_id[name], verified)
    additions = {position: note(paragraphs) for position, paragraphs in entries.items()}
    additions[structure.end_of_preamble] = PREAMBLE
    additions[structure.first_section] = opening_note(reports)

    line_end = found[0] if (found := re.search(r"\r\n?|\n", source)) else "\n"
    pieces, start = [], 0
    for position, addition in sorted(additions.items()):
        pieces += [
            source[start:position],
            f"\n{BEGIN}\n{addition}\n{END}\n".replace("\n", line_end),
        ]
        start = position
    return "".join([*pieces, source[start:]])
