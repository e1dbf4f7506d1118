"""What the command says first, and what it says of a statement that no input has reached."""

import re
from dataclasses import replace
from functools import cache

import pytest

from command import output, start
from planting import Bug, planted
from shifted_audit import verdicts
from shifted_audit.paper.lookup import questions_in
from shifted_audit.reports import annotation, note, records, summary, verdict_page
from shifted_audit.reports.explanation import explanation
from shifted_audit.reports.short_answer import short_answer
from shifted_audit.search import DEFAULT, Scope
from shifted_audit.tally import Tally
from shifted_proofs.results import ProofResult
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind

ONE_CELL = Scope(depth=1, width=None, samples=0, seed=0)
(LEMMA_2,) = questions_in(["Lemma 2"], print)


@cache
def on_one_cell():
    reports = verdicts.audit([*LEMMA_2.names, "lemma-4", "lemma-4-note"], ONE_CELL, workers=1)
    return {report.statement.id: report for report in reports}


def proved(report):
    name = report.statement.id
    proof = ProofResult("p", "confirmed", "confirmed", "", "all shapes", 1, 0.0, [name], "")
    return replace(report, confirmed=[proof])


def test_each_root_defect_fails_on_its_own_witness():
    found = {each.statement.id for each in verdicts.findings((), DEFAULT) if each.is_root}
    assert found == {name for name, statement in STATEMENTS.items() if statement.erratum}


def test_the_findings_are_computed():
    mended = Bug(
        "shifted_reference.jeu_de_taquin.STAND_SPLIT_AS_PRINTED", "total_order[:-1]", "total_order"
    )
    assert "sorting-box" in summary.findings(verdicts.findings(["sorting-box"], DEFAULT))
    with planted(mended):
        assert "sorting-box" not in summary.findings(verdicts.findings(["sorting-box"], DEFAULT))


def test_the_findings_come_before_the_search():
    """This search would take days."""
    with start("audit", "--depth", 11, "--workers", 1) as command:
        lines = []
        while "has now begun" not in "".join(lines):
            lines.append(command.stdout.readline())
            assert lines[-1], command.stderr.read()
        command.terminate()
    assert lines[0].startswith("24 passages") and "8 10 2 5 / 1 3 4 / 6 7 / 9" in "".join(lines)


def test_a_new_counterexample_is_the_result_of_the_search():
    true, false = on_one_cell()["lemma-2"], on_one_cell()["lemma-4"]
    assert "refuted nothing that was not known" in summary.conclusion([true, false])
    broken = replace(true, forms=[replace(true.forms[0], tally=false.forms[0].tally)])
    assert "a new counterexample to lemma-2." in summary.result_of_the_search([broken, false])


def test_a_place_gets_its_verdict_first_and_a_line_for_each_related_statement():
    lines = output("audit", "Claim 5", "--depth", 1, "--samples", 0, "--workers", 1).splitlines()
    assert lines[0] == "Claim 5 is false as printed, and holds once corrected."
    related = lines[lines.index("Related statements:") + 1 : -3]
    (question,) = questions_in(["Claim 5"], print)
    assert [line.split()[0] for line in related] == [x for x in question.names if x != "claim-5"]
    assert len(lines) <= 30 and max(map(len, lines)) <= 80 and "--list" in lines[-1]


def test_a_section_gets_its_totals_first():
    question = LEMMA_2._replace(place="Section 6.4", names=["lemma-4", "lemma-4-note"])
    assert " ".join(short_answer(question, on_one_cell(), None).split()).startswith(
        "Section 6.4 has 2 statements. As printed, 1 is false and 1 is unchecked. "
        "A correction is needed for lemma-4."
    )


@pytest.mark.parametrize(
    "written",
    [
        lambda r: explanation([r]),
        lambda r: short_answer(LEMMA_2, on_one_cell() | {"lemma-2": r}, None),
    ],
)
def test_a_proved_statement_is_not_said_to_have_weak_evidence(written):
    report = on_one_cell()["lemma-2"]
    assert "weak" in written(report) and "proved" not in written(report)
    assert "weak" not in written(proved(report)) and "for all shapes" in written(proved(report))
    assert "def " not in written(report)


@pytest.mark.parametrize(
    "written",
    [
        lambda report: summary.totals([report]),
        lambda report: note.note([report]),
        lambda report: " ".join(annotation.entry(report, None)),
        lambda report: verdict_page.row(report, None)[2],
        lambda report: explanation([report]),
        lambda report: records.as_json([report])["statements"][0]["verdict"],
    ],
)
def test_a_statement_that_no_input_reached_is_unchecked_unless_it_is_proved(written):
    report = on_one_cell()["lemma-4-note"]
    assert [form.cases for form in report.forms] == [0]
    says_it_holds = re.compile(r"holds as printed|: holds|^holds|\{Holds")
    assert "unchecked" in written(report).lower() and not says_it_holds.search(written(report))
    assert says_it_holds.search(written(proved(report)))


def test_neither_a_correction_nor_a_printed_proof_passes_without_a_case():
    lemma = on_one_cell()["lemma-4"]
    forms = [replace(x, tally=Tally()) if x.form.kind is Kind.CORRECTED else x for x in lemma.forms]
    unreached = replace(lemma, forms=forms)
    assert (lemma.correction_holds, unreached.correction_holds) == (True, None)
    assert (unreached.evidence, proved(unreached).correction_holds) == ("none", True)
    assert on_one_cell()["lemma-2"].printed_proof == "unchecked"
    assert "printed proof" not in summary.totals([on_one_cell()["lemma-2"]])


def test_a_proof_whose_shapes_lack_the_hard_inputs_checks_nothing():
    report = proved(on_one_cell()["lemma-4-note"])
    small = replace(report, confirmed=[replace(report.confirmed[0], scope="(2,1)")])
    assert (report.verdict, small.verdict) == ("holds", "unchecked")


def test_no_part_of_a_result_is_listed_again_as_related():
    (question,) = questions_in(["Theorem 3"], print)
    reports = {
        name: replace(on_one_cell()["lemma-2"], statement=STATEMENTS[name])
        for name in question.names
    }
    results, related = short_answer(question, reports, None).split("Related statements:")
    assert "Theorem 3.2 holds" in results and "theorem-3" not in related
