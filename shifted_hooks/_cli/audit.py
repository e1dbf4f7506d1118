"""The command `audit`."""

import json
from enum import StrEnum
from pathlib import Path
from textwrap import indent
from typing import Annotated

from typer import Argument, Exit, Option

from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, progress_of, say, writing
from shifted_spec.errors import InvalidInput


class AuditFormat(StrEnum):
    TEXT = "text"
    JSON = "json"
    MARKDOWN = "markdown"
    ERRATA = "errata"
    READINGS = "readings"
    LATEX = "latex"


def audit(
    ids: Annotated[
        list[str] | None,
        Argument(
            metavar="[ID]...", help="Explain these. Default: the root defects and the totals."
        ),
    ] = None,
    depth: Annotated[int, Option(min=1, help="List every input with up to so many cells.")] = 6,
    width: Annotated[
        int | None, Option(min=1, help="List only shapes whose first row is no longer.")
    ] = None,
    samples: Annotated[int, Option(min=0, help="Random inputs of a kind, beyond those.")] = 600,
    seed: Annotated[int, Option(min=0, help="For the random inputs.")] = 0,
    replay: Annotated[
        str | None, Option(metavar="JSON", help="Run the statements on this input alone.")
    ] = None,
    proofs: Annotated[
        Path | None, Option(metavar="FILE", help="Take the proofs from this output of prove.")
    ] = None,
    workers: opt.Workers = None,
    everything: Annotated[bool, Option("--all", help="Add the table of every verdict.")] = False,
    listing: opt.Listing = False,
    style: Annotated[AuditFormat, Option("--format", help="How to write it.")] = AuditFormat.TEXT,
    output: opt.Output = None,
) -> None:
    """Check the statements of the paper, and give a verdict on each.

    Exit status 0 means that every verdict is the recorded one.

    Example: shifted-hooks audit lemma-4 --depth 4 --samples 20
    Example: shifted-hooks audit --format latex --output note.tex
    """
    from shifted_audit import verdicts
    from shifted_audit.reports import errata, explanation, note, records, summary, verdict_table
    from shifted_audit.search import Scope
    from shifted_differential.jobs.selection import select
    from shifted_proofs import recorded
    from shifted_spec.statements import STATEMENTS

    names = select(ids or (), STATEMENTS, "statement")
    verdicts.check_scope(scope := Scope(depth, width, samples, seed))
    if listing:
        emit(verdict_table.listing([STATEMENTS[name] for name in names]))
        return
    if replay is not None:
        raise Exit(run_replay(ids or [], replay, as_json=style == "json"))
    proved, stale = recorded.read(proofs or recorded.RECORDED)
    if stale:
        which = f"these are not shown: {', '.join(stale)}" if proved else "none is shown"
        say(f"The code has changed since the proofs were found, so {which}. Run `prove` again.")
    with writing(output) as stream:
        with progress_of("audit") as progress:
            reports = verdicts.audit(names, scope, proved, workers, progress)
        as_text = explanation.explanation if ids else summary.answer
        render = {
            AuditFormat.TEXT: verdict_table.table if everything else as_text,
            AuditFormat.JSON: lambda reports: json.dumps(records.as_json(reports)),
            AuditFormat.MARKDOWN: verdict_table.markdown,
            AuditFormat.ERRATA: errata.errata,
            AuditFormat.READINGS: errata.readings,
            AuditFormat.LATEX: lambda reports: note.note(reports, proved or ()),
        }[style]
        print(render(reports), file=stream)
    surprises = [form for each in reports for form in each.forms if form.surprise]
    for form in surprises:
        say(f"{form.id.statement} ({form.id.label}): {form.surprise}")
    raise Exit(1 if surprises else 0)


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
