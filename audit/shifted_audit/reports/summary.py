"""The answer of an audit: the root defects by weight, and the totals.

A root defect is a passage of the paper that needs a correction of its own. Other statements can
fail through it, and need none.
"""

from collections import Counter
from collections.abc import Iterator
from textwrap import fill

from shifted_audit.reports.tables import SCREEN, paragraph
from shifted_audit.verdicts import FormReport, StatementReport
from shifted_audit.worked.sentences import listed as listed
from shifted_spec.statements.model import Erratum, Kind, Origin, Weight

Reports = list[StatementReport]

# What to say of one root defect of each weight, and of several.
PHRASES = {
    Weight.CHANGES_RESULTS: ("changes results", "change results"),
    Weight.BREAKS_THE_PROOF: ("breaks the proof", "break the proof"),
    Weight.FALSE_STEP: ("is a false step in a proof", "are false steps in proofs"),
    Weight.MINOR: ("is minor", "are minor"),
    Weight.SLIP: ("is a slip of the pen", "are slips of the pen"),
}
HEADINGS = {
    Weight.CHANGES_RESULTS: "Changes results",
    Weight.BREAKS_THE_PROOF: "Breaks the proof",
    Weight.FALSE_STEP: "False steps",
    Weight.MINOR: "Minor",
    Weight.SLIP: "Slips",
}
GRAVE = (Weight.CHANGES_RESULTS, Weight.BREAKS_THE_PROOF)


def title_of(name: str) -> str:
    """
    >>> title_of("claim-1.2")
    'Claim 1.2'
    """
    return name.replace("-", " ").capitalize()


def counted(number: int, one: str, several: str) -> str:
    return f"{number:,} {one if number == 1 else several}"


def of_the_paper(reports: Reports) -> Reports:
    return [report for report in reports if report.statement.origin is Origin.PAPER]


def roots(reports: Reports) -> dict[Weight, list[tuple[StatementReport, Erratum]]]:
    """Only the weights that occur, the gravest first."""
    found = [(r, e) for r in of_the_paper(reports) if (e := r.statement.erratum) and r.is_root]
    weights = sorted({erratum.weight for _, erratum in found})
    return {weight: [each for each in found if each[1].weight is weight] for weight in weights}


def first_failing(report: StatementReport) -> FormReport:
    """A printed form if one fails, and otherwise any that does."""
    return next(form for form in [*report.of_kind(Kind.PRINTED), *report.forms] if not form.holds)


def one_line(form: FormReport) -> str:
    """The input of a witness, with a stroke between its rows."""
    assert form.tally.witness is not None
    return " / ".join(" ".join(map(str, row)) for row in form.tally.witness.case.T.rows)


def passages_to_correct(reports: Reports) -> str:
    number = sum(map(len, roots(reports).values()))
    if not number:
        return "No passage of the paper needs a correction"
    return counted(number, "passage of the paper needs", "passages of the paper need") + (
        " a correction"
    )


def root_counts(reports: Reports) -> str:
    parts = [counted(len(found), *PHRASES[weight]) for weight, found in roots(reports).items()]
    total = passages_to_correct(reports)
    return f"{total}: {listed(parts)}." if parts else f"{total}."


def standing(report: StatementReport) -> tuple[str, str]:
    if report.is_root:
        return "needs a correction", "need a correction"
    if report.causes:
        return "fails only because of those", "fail only because of those"
    if report.verdict == "holds":
        return "holds as printed", "hold as printed"
    if report.was_not_reached:
        return (
            "is unchecked in this run (no input met its hypothesis)",
            "are unchecked in this run (no input met their hypotheses)",
        )
    return f"is {report.verdict}", f"are {report.verdict}"


def about_the_printed_proofs(reports: Reports) -> str:
    """A statement can hold although its printed proof does not show that."""
    statuses = [r.printed_proof for r in reports if r.printed_proof not in (None, "unchecked")]
    if not statuses:
        return ""
    complete, proofs = statuses.count("works"), len(statuses)
    if complete == proofs:
        return "Every printed proof that we followed is complete."
    return (
        f"That does not repair the printed proofs: of the {proofs} that we followed, "
        f"{counted(complete, 'is', 'are')} complete and "
        f"{counted(proofs - complete, 'has', 'have')} a gap or a false step."
    )


def totals(reports: Reports) -> str:
    paper = of_the_paper(reports)
    in_order = sorted(
        paper, key=lambda r: (r.verdict != "holds", not r.is_root, not r.causes, r.was_not_reached)
    )
    parts = [counted(number, *words) for words, number in Counter(map(standing, in_order)).items()]
    sentences = []
    if paper:
        statements = counted(len(paper), "statement", "statements")
        sentences.append(f"Of {statements} of the paper, {listed(parts)}.")
    if unrepaired := sum(bool(r.forms) and r.working is None for r in paper):
        sentences.append(f"{counted(unrepaired, 'has', 'have')} no correction that holds.")
    else:
        sentences.append("With the corrections, none fails on any input that we tried.")
        sentences.append(about_the_printed_proofs(reports))
    if ours := len(reports) - len(paper):
        left_out = counted(ours, "statement", "statements")
        sentences.append(f"These numbers leave out {left_out} of our own.")
    return " ".join(filter(None, sentences))


def lines_on_the_roots(reports: Reports) -> Iterator[str]:
    opening = f"{passages_to_correct(reports)}. "
    for weight, found in roots(reports).items():
        heading, opening = f"{opening}{counted(len(found), *PHRASES[weight])}:", ""
        if weight not in GRAVE:
            text = " ".join([heading, *(report.statement.id for report, _ in found)])
            yield fill(text, SCREEN, subsequent_indent="  ", break_on_hyphens=False)
            continue
        yield heading
        for report, erratum in found:
            yield f"  {report.statement.id:<25} {erratum.title}"
            if weight is Weight.CHANGES_RESULTS:
                rows, in_short = one_line(first_failing(report)), erratum.correction.split("\n")[0]
                text = f"It does so on the tabloid with the rows {rows}. Correction: {in_short}"
                yield paragraph(text, SCREEN, "    ")


def findings(reports: Reports) -> str:
    return "\n".join(lines_on_the_roots(reports)) or root_counts(reports)


def result_of_the_search(reports: Reports) -> str:
    """What it adds to the stored witnesses."""
    forms = [form for report in reports for form in report.forms]
    opening = f"The search checked {counted(sum(form.cases for form in forms), 'case', 'cases')}"
    if further := dict.fromkeys(f.id.statement for f in forms if f.surprise and not f.holds):
        return f"{opening}, and found a new counterexample to {listed(further)}."
    return f"{opening}, and refuted nothing that was not known to fail."


def conclusion(reports: Reports) -> str:
    advice = "`shifted-hooks audit ID` works through one; --all lists every verdict."
    return f"{paragraph(f'{result_of_the_search(reports)} {totals(reports)}', SCREEN)}\n{advice}"
