"""The audit as a note in LaTeX, for the author or a journal. Its fixed words are in `note.tex`."""

import re
from importlib.resources import files
from string import Template

from shifted_audit.reports.errata import title_of
from shifted_audit.reports.summary import (
    Reports,
    counted,
    first_failing,
    listed,
    root_counts,
    roots,
    totals,
)
from shifted_audit.reports.typesetting import array, entries, path, pointers, tex
from shifted_audit.verdicts import FormReport, StatementReport
from shifted_differential.engines.editions import edition
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates
from shifted_spec.events import Slid, Split2Chose, events_of, only
from shifted_spec.paths import backward_path, is_stable_entry, smallest
from shifted_spec.sets import sets_as_printed, sets_least_repair
from shifted_spec.stability import unstable_cells
from shifted_spec.statements.model import Erratum, Kind, Weight


class Passages:
    """The parts of `note.tex`, each of which begins with a line `%% name`."""

    class WithAt(Template):
        delimiter = "@"

    def __init__(self) -> None:
        text = files("shifted_audit.reports").joinpath("note.tex").read_text("utf-8")
        _, *parts = re.split(r"^%% (.*)\n", text, flags=re.MULTILINE)
        self._parts = dict(zip(parts[::2], parts[1::2], strict=True))

    def __call__(self, name: str, **values: object) -> str:
        return self.WithAt(self._parts[name]).substitute(values)


def slides_in_words(slides: list[Slid]) -> str:
    return listed(
        [
            f"${s.e}$ moves along ${path(s.path)}$" if s.path[1:] else f"${s.e}$ stays"
            for s in slides
        ]
    )


def worked_witness(form: FormReport) -> dict[str, object]:
    """Every value of the worked example, from a run of the reference."""
    assert form.tally.witness is not None
    case, paper = form.tally.witness.case, edition(frozenset())
    T, H, i = case.T, case.H, case.i
    first = paper.SPLIT_1(T, H, i)
    T2, H2 = paper.SPLIT_2(*first, i)
    second_stage = events_of(paper.SPLIT_2, *first, i)
    (choice,) = only(Split2Chose, second_stage)
    vertical, horizontal = (candidates(T2, H2, i, role) for role in (VERTICAL, HORIZONTAL))
    left, order = {*vertical, *horizontal}, []
    while left:
        order.append(smallest(T2, left, i))
        left.remove(order[-1])
    printed, repaired = sets_as_printed(T2, H2, i), sets_least_repair(T2, H2, i)
    wrong, _ = paper.SPLIT_3(T2, H2, i, printed)
    right, H3 = paper.SPLIT_ROW(T, H, i)
    forgotten = next(e for e in order if not is_stable_entry(T2, e))
    return {
        "shape": T.shape,
        "i": i,
        "least": f"No input with fewer than {form.none_below} cells fails.",
        "T": array(T),
        "T1": array(first[0]),
        "H1": pointers(first[1], i),
        "slides1": slides_in_words(only(Slid, events_of(paper.SPLIT_1, T, H, i))),
        "i_prime": choice.i_prime,
        "case": choice.case,
        "slides2": slides_in_words(only(Slid, second_stage)),
        "T2": array(T2),
        "H2": pointers(H2, i),
        "vertical": entries(vertical),
        "horizontal": entries(horizontal),
        "paths": r" \\ ".join(f"{e}\\colon &\\ {path(backward_path(T2, e, i))}" for e in order),
        "order": " <_T ".join(map(str, order)),
        "smallest": order[0],
        "forgotten": forgotten,
        "C_prime": entries([e for e, _ in printed.C_prime]),
        "C": entries(printed.C),
        "wrong": array(wrong, unstable_cells(wrong, i)),
        "repaired": entries([e for e, _ in repaired.C_prime]),
        "right": array(right),
        "H3": pointers(H3, i),
    }


def words_of(report: StatementReport, erratum: Erratum) -> dict[str, str]:
    return {
        "title": tex(erratum.title),
        "place": tex(report.statement.place),
        "defect": tex(erratum.defect),
        "correction": tex(erratum.correction),
    }


def defect_in_full(report: StatementReport, erratum: Erratum, passages: Passages) -> str:
    witness = first_failing(report).tally.witness
    assert witness is not None
    T, H, i = witness.case.T, witness.case.H, witness.case.i
    return passages(
        "defect",
        **words_of(report, erratum),
        T=array(T),
        H=f"$H_{i} = {pointers(H, i)}$" * (None not in H.row(i)),
    )


def evidence_row(report: StatementReport) -> str:
    assert report.working is not None
    tally, reach = report.working.tally, report.reach
    numbers = [f"{n:,}" for n in (tally.listed, tally.random, reach["touching"])]
    is_excluded = any(kind.excluded for kind in report.statement.reach or ())
    numbers.append("--" if is_excluded else f"{reach['reducible']:,}")
    proof = report.evidence.removeprefix("proved for ") if report.proofs else "--"
    return " & ".join([title_of(report.statement.id), *numbers, proof]) + r" \\"


def note(reports: Reports) -> str:
    passages, found = Passages(), roots(reports)
    by_id = {report.statement.id: report for report in reports}
    parts = [passages("opening", counts=tex(root_counts(reports)), totals=tex(totals(reports)))]
    if (split := by_id.get("c-prime")) and split.is_root:
        repair = split.of_kind(Kind.CORRECTED)[0]
        parts.append(passages("split", **worked_witness(first_failing(split))))
        if repair.holds:
            tried = {"listed": f"{repair.tally.listed:,}", "random": f"{repair.tally.random:,}"}
            parts.append(passages("repair", bound=repair.bound, **tried, **split.reach))
    if grave := found.get(Weight.BREAKS_THE_PROOF):
        items = "".join(defect_in_full(*each, passages) for each in grave)
        parts.append(passages("proof", items=items))
    lesser = {
        name: "".join(passages("item", **words_of(*each)) for each in found[weight])
        for name, weight in [("steps", Weight.FALSE_STEP), ("minor", Weight.MINOR)]
        if weight in found
    }
    slips = counted(len(found.get(Weight.SLIP, [])), "slip", "slips")
    parts += [passages(name, items=items, slips=slips) for name, items in lesser.items()]
    parts.append(passages("evidence"))
    main = [r for r in reports if re.match(r"(claim-[3-6]$|theorem-3)", r.statement.id)]
    if rows := [evidence_row(report) for report in main if report.working]:
        parts.append(passages("table", rows="\n".join(rows), bound=main[0].forms[0].bound))
    statuses: dict[str, list[str]] = {}
    for report in reports:
        if report.printed_proof:
            statuses.setdefault(report.printed_proof, []).append(title_of(report.statement.id))
    parts += [passages(status, claims=tex(listed(claims))) for status, claims in statuses.items()]
    return "".join([*parts, passages("closing")]).rstrip()
