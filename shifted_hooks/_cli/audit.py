"""The command `audit`."""

import json
from enum import StrEnum
from pathlib import Path
from textwrap import indent
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, progress_of, say, writing
from shifted_spec.errors import InvalidInput

if TYPE_CHECKING:
    from shifted_audit.paper.lookup import Question
    from shifted_audit.reports.summary import Reports
    from shifted_audit.verified import Verified
    from shifted_proofs.results import ProofResult

# How a PDF, a gzip file and a zip file begin. arXiv serves the first two.
PACKED = (b"%PDF", b"\x1f\x8b", b"PK\x03\x04")
SEARCH_HAS_BEGUN = """\
These findings come from running the stored counterexamples. The search for
further ones has now begun; the whole of it takes one to three minutes."""


class AuditFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    MARKDOWN = "markdown"
    ERRATA = "errata"
    READINGS = "readings"
    LATEX = "latex"


def audit(
    asked: Annotated[
        list[str] | None,
        Argument(
            metavar="[ID or PLACE]...",
            help='Check only these. A place, such as "Lemma 2", "Section 6.2", "SPLIT 3" or a '
            "LaTeX label of the paper, gets a short answer. An id is explained in full.",
        ),
    ] = None,
    depth: Annotated[int, Option(min=1, help="Try every input with up to this many cells.")] = 6,
    width: Annotated[
        int | None,
        Option(
            min=1, help="Limit --depth to shapes with at most this many cells in the first row."
        ),
    ] = None,
    samples: Annotated[
        int, Option(min=0, help="Also try this many random inputs of each kind.")
    ] = 600,
    seed: Annotated[int, Option(min=0, help="The seed for the random inputs.")] = 0,
    replay: Annotated[
        str | None,
        Option(metavar="JSON", help="Do not search; run the statements on this one input."),
    ] = None,
    proofs: Annotated[
        Path | None,
        Option(
            metavar="FILE",
            help="Show the proofs in this output of `prove --format json`, not the recorded ones.",
        ),
    ] = None,
    workers: opt.Workers = None,
    everything: Annotated[
        bool, Option("--all", help="Print the summary and a table of every verdict.")
    ] = False,
    listing: Annotated[
        bool,
        Option(
            "--list",
            help="Check nothing; list the statements, with their code if you name any.",
        ),
    ] = False,
    annotate: Annotated[
        Path | None,
        Option(
            metavar="PAPER.tex",
            help="Write this copy of the paper's source with our verdicts and corrections in it.",
        ),
    ] = None,
    style: Annotated[
        AuditFormat,
        Option(
            "--format",
            help="markdown is the page of verdicts, errata and readings are the pages of those "
            "names, and latex is a note for the author.",
        ),
    ] = AuditFormat.TEXT,
    output: opt.Output = None,
) -> None:
    """Check the statements of the paper, and give a verdict on each.

    The known defects are run on their stored inputs and printed at once. Then each statement is
    tried on every small input and on random larger ones, which takes one to three minutes. Some
    statements are false as printed, so exit status 0 means that exactly the known ones failed, and
    that some input met the hypothesis of each statement.

    Example: shifted-hooks audit --list "Lemma 2"
    Example: shifted-hooks audit "Lemma 4" --depth 4 --samples 20
    Example: shifted-hooks audit --annotate paper.tex --output annotated.tex
    Example: shifted-hooks audit --format latex --output note.tex
    """
    from shifted_audit.paper.lookup import questions_in, statements_for
    from shifted_audit.reports.listing import index, with_code
    from shifted_spec.statements import STATEMENTS

    names = statements_for(questions := questions_in(asked or (), say))
    # An output file that ends in .tex has already chosen the format latex.
    is_other_format = style not in (AuditFormat.TEXT, AuditFormat.LATEX)
    if annotate and (listing or replay is not None or everything or is_other_format):
        raise InvalidInput(
            "--annotate writes LaTeX, so it does not go with --list, --replay, --all or --format"
        )
    if listing:
        emit((with_code if asked else index)([STATEMENTS[name] for name in names]), output)
        return

    from shifted_audit import verdicts
    from shifted_audit.reports import summary
    from shifted_audit.search import Scope

    verdicts.check_scope(scope := Scope(depth, width, samples, seed))
    if replay is not None:
        raise Exit(run_replay(names, replay, as_json=style == "json"))
    source, encoding = read_paper(annotate, output) if annotate else ("", "utf-8")
    is_summary = style == AuditFormat.TEXT and not annotate and (everything or not asked)
    # A bad file of the user's is refused before anything is printed. Our own record can wait.
    proved = current_proofs(proofs) if proofs else []
    with writing(output) as stream:
        if is_summary:
            found = summary.findings(verdicts.findings(names, scope))
            print(f"{found}\n\n{SEARCH_HAS_BEGUN}\n", file=stream, flush=True)
        proved = proved if proofs else current_proofs(None)
        with progress_of("audit") as progress:
            reports = verdicts.audit(names, scope, proved, workers, progress)
        if annotate:
            stream.buffer.write(annotated_paper(source, reports).encode(encoding))
        elif style == AuditFormat.TEXT and not is_summary:
            print(answers(questions, reports), file=stream)
        else:
            print(rendered(reports, proved, style, everything), file=stream)
    surprises = [form for each in reports for form in each.forms if form.surprise]
    for form in surprises:
        say(f"{form.id.statement} ({form.id.label}): {form.surprise}")
    raise Exit(1 if surprises else 0)


def current_proofs(file: Path | None) -> "list[ProofResult]":
    from shifted_proofs import recorded

    proved, stale = recorded.read(file or recorded.RECORDED)
    if stale:
        which = f"these are not shown: {', '.join(stale)}" if proved else "none is shown"
        say(f"The code has changed since the proofs were found, so {which}. Run `prove` again.")
    return proved


def rendered(
    reports: "Reports", proofs: "list[ProofResult]", style: AuditFormat, everything: bool
) -> str:
    from shifted_audit.reports import errata, note, records, summary, verdict_page, verdict_table

    match style:
        case AuditFormat.TEXT:
            table = f"{verdict_table.table(reports)}\n\n" if everything else ""
            return table + summary.conclusion(reports)
        case AuditFormat.JSON:
            return json.dumps(records.as_json(reports))
        case AuditFormat.MARKDOWN:
            return verdict_page.markdown(reports, recorded_verification())
        case AuditFormat.ERRATA:
            return errata.errata(reports)
        case AuditFormat.READINGS:
            return errata.readings(reports)
        case AuditFormat.LATEX:
            return note.note(reports, proofs)


def answers(questions: "list[Question]", reports: "Reports") -> str:
    from shifted_audit.reports.explanation import explanation
    from shifted_audit.reports.short_answer import short_answer
    from shifted_audit.reports.tables import RULE
    from shifted_audit.verified import COVERED

    by_id = {report.statement.id: report for report in reports}
    verified = recorded_verification() if COVERED & set(by_id) else None
    return RULE.join(
        short_answer(question, by_id, verified)
        if question.place
        else explanation([by_id[name] for name in question.names], verified)
        for question in questions
    )


def recorded_verification() -> "Verified | None":
    from shifted_audit import verified

    if (found := verified.read()) is None:
        say("The code has changed since the recorded run of `verify`, so that run is not shown.")
    return found


def read_paper(paper: Path, output: Path | None) -> tuple[str, str]:
    """The source, and the encoding in which to write it back. Any other text is refused here."""
    from shifted_audit.paper.outline import the_outline
    from shifted_audit.reports.annotation import checked_structure
    from shifted_hooks._reading.decoding import Decoder, decoded

    data = paper.read_bytes()
    if output and output.exists() and output.samefile(paper):
        raise InvalidInput(f"{paper}: --output must be another file, so that the original is kept")
    try:
        if data.startswith(PACKED):
            raise InvalidInput("it is a PDF or an archive; give the unpacked .tex file")
        # pdflatex cannot read UTF-16 or UTF-32, so those become UTF-8. Any other encoding must
        # stay as the preamble declares it, and Latin-1 gives every byte back unchanged.
        encoding = "utf-8" if Decoder(data).encoding else "latin-1"
        source = decoded(data) if encoding == "utf-8" else data.decode(encoding)
        checked_structure(source, the_outline())
    except InvalidInput as error:
        raise InvalidInput(f"cannot annotate {paper}: {error}") from None
    return source, encoding


def annotated_paper(source: str, reports: "Reports") -> str:
    from shifted_audit.paper.outline import the_outline
    from shifted_audit.reports.annotation import annotated

    return annotated(source, reports, the_outline(), recorded_verification())


def run_replay(ids: list[str], text: str, as_json: bool) -> int:
    from shifted_audit import verdicts
    from shifted_differential.inputs.witnesses import from_json

    try:
        data = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InvalidInput(f"--replay takes a witness in JSON: {error}") from None
    # A whole witness from the audit's JSON will do as well as its "input".
    case = from_json(data["input"] if isinstance(data, dict) and "input" in data else data)
    results, lines = [], []
    tallies = verdicts.replay(ids, case)
    for (name, label), tally in tallies.items():
        outcome = "fails" if tally.witness else "holds" if tally.given else "hypothesis not met"
        if tally.breakdown and not tally.witness:
            outcome = "hypothesis undecided"
        results.append({"id": name, "form": label, "outcome": outcome})
        lines += [f"{name} ({label}): {outcome}"]
        lines += [
            indent(shown.drawing, "    ") for shown in (tally.witness, tally.breakdown) if shown
        ]
    emit(json.dumps({"replays": results}) if as_json else "\n".join(lines))
    return 1 if any(tally.witness for tally in tallies.values()) else 0
