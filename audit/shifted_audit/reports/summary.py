"""The answer of an audit: the root defects by weight, and the totals."""

from collections import Counter
from collections.abc import Iterator
from textwrap import fill

from shifted_audit.reports.tables import SCREEN, paragraph
from shifted_audit.verdicts import FormReport, StatementReport
from shifted_spec.statements.model import Erratum, Kind, Origin, Weight

Reports = list[StatementReport]

# What to say of one root defect of each weight, and of several.
PHRASES = {
    Weight.CHANGES_RESULTS: ("changes results", "change results"),
    Weight.BREAKS_THE_PROOF: ("breaks the proof", "break the proof"),
    Weight.FALSE_STEP: ("is a false step in a proof", "are false steps in proofs"),
    Weight.MINOR: ("is minor", "are minor"),
    Weight.SLIP: ("is a slip", "are slips"),
}
HEADINGS = {
    Weight.CHANGES_RESULTS: "Changes results",
    Weight.BREAKS_THE_PROOF: "Breaks the proof",
    Weight.FALSE_STEP: "False steps",
    Weight.MINOR: "Minor",
    Weight.SLIP: "Slips",
}
GRAVE = (Weight.CHANGES_RESULTS, Weight.BREAKS_THE_PROOF)


def listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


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


def root_counts(reports: Reports) -> str:
    by_weight = roots(reports)
    parts = [counted(len(found), *PHRASES[weight]) for weight, found in by_weight.items()]
    total = counted(sum(map(len, by_weight.values())), "root defect", "root defects")
    return f"{total}: {listed(parts)}." if parts else "No root defect."


def standing(report: StatementReport) -> tuple[str, str]:
    if report.is_root:
        return "is a root defect", "are root defects"
    if report.causes:
        return "fails only through those", "fail only through those"
    if report.verdict == "holds":
        return "holds as printed", "hold as printed"
    return f"is {report.verdict}", f"are {report.verdict}"


def totals(reports: Reports) -> str:
    paper = of_the_paper(reports)
    in_order = sorted(paper, key=lambda r: (r.verdict != "holds", not r.is_root, not r.causes))
    parts = [counted(number, *words) for words, number in Counter(map(standing, in_order)).items()]
    unrepaired = sum(bool(r.forms) and r.working is None for r in paper)
    sentences = [
        f"Of {counted(len(paper), 'statement', 'statements')} of the paper, {listed(parts)}."
        * bool(paper),
        f"{counted(unrepaired, 'has', 'have')} no correction that holds."
        if unrepaired
        else "Once corrected, all that were checked hold.",
    ]
    if ours := len(reports) - len(paper):
        sentences.append(f"Not counted: {counted(ours, 'sentence', 'sentences')} of ours.")
    return " ".join(filter(None, sentences))


def breakdowns(reports: Reports) -> str:
    names = [r.statement.id for r in reports if any(form.tally.breakdowns for form in r.forms)]
    which = counted(len(names), "statement", "statements")
    return f"A routine broke down in the hypothesis of {which}." * bool(names)


def lines_on_the_roots(reports: Reports) -> Iterator[str]:
    by_weight = roots(reports)
    opening = f"{counted(sum(map(len, by_weight.values())), 'root defect', 'root defects')}. "
    for weight, found in by_weight.items():
        heading, opening = f"{opening}{counted(len(found), *PHRASES[weight])}:", ""
        if weight not in GRAVE:
            text = " ".join([heading, *(report.statement.id for report, _ in found)])
            yield fill(text, SCREEN, subsequent_indent="  ", break_on_hyphens=False)
            continue
        yield heading
        for report, erratum in found:
            yield f"  {report.statement.id:<25} {erratum.title}"
            if weight is Weight.CHANGES_RESULTS:
                yield f"    Witness: {one_line(first_failing(report))}"
                yield paragraph(f"Repair: {erratum.correction}", SCREEN, "    ")


def answer(reports: Reports) -> str:
    rest = [totals(reports), breakdowns(reports), "For more: `audit ID`, `audit --all`."]
    defects = "\n".join(lines_on_the_roots(reports)) or root_counts(reports)
    return f"{defects}\n\n{paragraph(' '.join(filter(None, rest)), SCREEN)}"
