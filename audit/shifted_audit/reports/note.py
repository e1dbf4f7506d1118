"""The audit as a note in LaTeX, for the author or a journal. Its fixed words are in `note.tex`."""

import re
from collections.abc import Iterator, Sequence
from importlib.resources import files
from string import Template

from shifted_audit.reports import proved
from shifted_audit.reports.conventions import NOTATION, OPEN_CHOICES, TOGETHER
from shifted_audit.reports.explanation import how_small
from shifted_audit.reports.summary import Reports, listed, root_counts, roots, title_of, totals
from shifted_audit.reports.typesetting import array, pointers, tex
from shifted_audit.verdicts import StatementReport
from shifted_audit.worked import worked_examples
from shifted_audit.worked.sheet import Line
from shifted_proofs.results import ProofResult
from shifted_spec.statements.model import Erratum, Kind, Weight

# An array with more columns than this leaves no room for text beside it.
NARROW = 7


class Passages:
    """The parts of `note.tex`, each of which begins with a line `%% name`."""

    class WithAt(Template):
        delimiter = "@"

    def __init__(self) -> None:
        text = files("shifted_audit.reports").joinpath("note.tex").read_text("utf-8")
        _, *parts = re.split(r"^%% (.*)\n", text, flags=re.MULTILINE)
        self._parts = dict(zip(parts[::2], parts[1::2], strict=True))

    def __call__(self, name: str, /, **values: object) -> str:
        return self.WithAt(self._parts[name]).substitute(values)


def typeset(line: Line, heading: str, i: int, passages: Passages) -> str:
    text = rf"\emph{{{heading}.}} {tex(line.text)}" if heading else tex(line.text)
    if line.T is None:
        return passages("line", text=text)
    H = "" if line.H is None else f"$H_{i} = {pointers(line.H, i, line.marked_in_H)}$"
    layout = "line beside" if line.T.shape.parts[0] <= NARROW else "line above"
    return passages(layout, text=text, name=line.name, T=array(line.T, line.marked), H=H)


def in_full(report: StatementReport, erratum: Erratum, passages: Passages) -> Iterator[str]:
    yield passages(
        "erratum",
        title=tex(erratum.title),
        place=tex(report.statement.place),
        id=report.statement.id,
        defect=tex(erratum.defect),
        correction=tex(erratum.correction),
    )
    for form, example in worked_examples(report):
        yield passages("example", size=how_small(form))
        for heading, lines in example.parts.items():
            for k, line in enumerate(lines):
                yield typeset(line, "" if k else heading, example.i, passages)


def errata_of(reports: Reports, weight: Weight, passages: Passages) -> Iterator[str]:
    if found := roots(reports).get(weight):
        yield passages(weight.label)
        for report, erratum in found:
            yield from in_full(report, erratum, passages)


def the_repair_of_split(reports: Reports, passages: Passages) -> Iterator[str]:
    for report in reports:
        if report.statement.id == "c-prime" and report.correction_holds:
            repair = report.of_kind(Kind.CORRECTED)[0]
            tried = {"listed": repair.tally.listed, "random": repair.tally.random, **report.reach}
            yield passages("repair", bound=repair.bound, **{k: f"{n:,}" for k, n in tried.items()})


def what_is_proved(
    reports: Reports, proofs: Sequence[ProofResult], passages: Passages
) -> Iterator[str]:
    yield passages("proofs")
    if not proved.for_all_shapes(proofs, confirmed=True):
        yield passages("nothing proved")
        return
    for name, confirmed in [("proved", True), ("not proved", False)]:
        if sentences := proved.for_all_shapes(proofs, confirmed):
            yield passages(name, items="\n".join(rf"\item {tex(says)}" for says in sentences))
    yield passages("line", text=tex(proved.numbered_results(reports)))


def evidence_row(report: StatementReport) -> str:
    assert report.working is not None
    tally, reach = report.working.tally, report.reach
    numbers = [f"{n:,}" for n in (tally.listed, tally.random, reach["touching"])]
    is_excluded = any(kind.excluded for kind in report.statement.reach or ())
    numbers.append("--" if is_excluded else f"{reach['reducible']:,}")
    proof = report.evidence.removeprefix("proved for ") if report.proved_for else "--"
    if report.counted_from:
        proof += ", by a count"
    return " & ".join([title_of(report.statement.id), *numbers, proof]) + r" \\"


def what_is_tested(reports: Reports, passages: Passages) -> Iterator[str]:
    main = [r for r in reports if re.match(r"(claim-[3-6]$|theorem-3)", r.statement.id)]
    if rows := [evidence_row(report) for report in main if report.working]:
        yield passages("table", rows="\n".join(rows), bound=main[0].forms[0].bound)


def the_printed_proofs(reports: Reports, passages: Passages) -> Iterator[str]:
    """A false step is named by the title of the erratum that mends it."""
    titles = {r.statement.id: e.title for found in roots(reports).values() for r, e in found}
    items = []
    for report in (report for report in reports if report.printed_proof):
        false = [step for step in report.steps if step.statement.id in report.false_steps]
        causes = dict.fromkeys(cause for step in false for cause in step.causes)
        mended = listed(f'"{titles[cause]}"' for cause in causes if cause in titles)
        outcome = {
            "works": "Every step that we ran holds, and we see no gap.",
            "incomplete": "Every step that we ran holds, but the proof is not complete.",
            "needs repair": "It has a false step" + (f"; see {mended}." if mended else "."),
            "unchecked": "It is unchecked in this run, since no input reached some of its steps.",
            "fails": "It has a false step, for which we have found no correction.",
        }[str(report.printed_proof)]
        text = tex(f"{outcome} {report.statement.missing}")
        items.append(rf"\item \emph{{{title_of(report.statement.id)}.}} {text}")
    if items:
        yield passages("printed proofs", items="\n".join(items))


def note(reports: Reports, proofs: Sequence[ProofResult] = ()) -> str:
    passages = Passages()
    opening = {"counts": root_counts(reports), "totals": totals(reports), "notation": NOTATION}
    parts = [
        passages("opening", **{name: tex(text) for name, text in opening.items()}),
        *errata_of(reports, Weight.CHANGES_RESULTS, passages),
        *the_repair_of_split(reports, passages),
        *what_is_proved(reports, proofs, passages),
        *what_is_tested(reports, passages),
        passages("choices", choices=tex(OPEN_CHOICES), together=tex(TOGETHER)),
        *errata_of(reports, Weight.BREAKS_THE_PROOF, passages),
        *errata_of(reports, Weight.FALSE_STEP, passages),
        *the_printed_proofs(reports, passages),
        passages("appendix"),
        *errata_of(reports, Weight.MINOR, passages),
        *errata_of(reports, Weight.SLIP, passages),
        passages("closing"),
    ]
    return "".join(parts).rstrip()
