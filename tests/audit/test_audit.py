import json
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from random import Random

import pytest

from command import ROOT, output, run, shell
from shifted_audit import verdicts
from shifted_audit.causes import mended_in_turn
from shifted_audit.reports import errata, explanation, records, summary, verdict_table
from shifted_audit.reports.pages import pages
from shifted_audit.search import DEFAULT, Aimed, FormId, Scope
from shifted_audit.tally import Tally, Witness
from shifted_differential.engines.editions import evaluate, reached
from shifted_differential.inputs.aiming import goals, near_the_diagonal
from shifted_differential.inputs.known_failures import known_failures
from shifted_differential.inputs.witnesses import from_json
from shifted_proofs.recorded import current_proofs
from shifted_proofs.results import ProofResult
from shifted_reference.contracts import unchecked
from shifted_spec.domains import UNSPLIT
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.explaining import explained
from shifted_spec.statements.model import Kind, Origin, Weight, always, corrected, implies
from shifted_spec.statements.reach import THIRD_STAGE, reach_of
from shifted_spec.statements.runs import all_hold
from shifted_spec.tabloids import Tabloid

TINY = Scope(depth=3, width=None, samples=0, seed=0)
CLAIMS = ["claim-3", "claim-4", "claim-5", "claim-6"]


@cache
def small_audit():
    """One statement of each kind, on little more than the recorded witnesses."""
    ids = ["c-prime", "c-too-wide", "c-prime-above-c.1", "stable-js", "theorem-3", "history"]
    ids += ["variant-split-2.1", "variant-split-2.4", "stages-invert", "example-3", "claim-2.1"]
    return {each.statement.id: each for each in verdicts.audit(ids, TINY, workers=1)}


@pytest.mark.current
def test_the_default_audit_is_as_recorded_strong_and_in_the_manual():
    """One test, so that one process runs the audit."""
    proofs = current_proofs()
    assert proofs, "the code has changed since the recorded proofs; run `make docs`"
    reports = verdicts.audit((), DEFAULT, proofs)
    assert [(f.id, f.surprise) for each in reports for f in each.forms if f.surprise] == []
    assert {r.statement.id: r.reach for r in reports if r.thinly_reached} == {}
    for each in reports:
        statement = each.statement
        assert each.correction_holds is not False, statement.id
        assert (each.verdict == "unchecked") <= bool(statement.note), statement.id
        assert bool(statement.erratum) == each.is_root, statement.id
        assert bool(each.causes) <= each.fails, statement.id
        if each.verdict == "false" and statement.origin is Origin.PAPER:
            assert each.causes, statement.id
        assert all(STATEMENTS[name].erratum for name in each.causes), statement.id
        if statement.origin is Origin.PAPER or statement.reading:
            is_rejected = not all(form.holds for form in each.of_kind(Kind.REJECTED))
            has_two_readings = is_rejected or each.verdict == "ambiguous"
            assert has_two_readings == bool(statement.reading or statement.rests_on), statement.id
    claims = [each for each in reports if re.fullmatch(r"claim-[\d.]+", each.statement.id)]
    for root, _ in summary.roots(reports)[Weight.BREAKS_THE_PROOF]:
        assert any(root.statement.id in each.causes for each in claims), root.statement.id
    assert summary.findings(reports) == summary.findings(verdicts.findings((), DEFAULT))
    screen = f"{summary.findings(reports)}\n{summary.conclusion(reports)}".splitlines()
    assert len(screen) <= 24 and max(map(len, screen)) <= 80
    for path, text in pages(reports, ROOT).items():
        assert path.read_text("utf-8") == text, f"{path.name} is stale; run `make docs`"


@pytest.mark.thorough
def test_the_one_word_repair_is_enough_within_4321_and_on_large_aimed_inputs():
    repair = FormId("c-prime", "the smallest unstable candidate").form
    forms, rng = [repair, *STATEMENTS["least-repair.1"].forms], Random(0)
    shapes = [shape for shape in UNSPLIT.shapes(10) if shape.parts[0] <= 4]
    cases = [case for s in shapes for frame in UNSPLIT.frames_of(s) for case in frame.cases()]
    cases += [near_the_diagonal(rng, UNSPLIT, rows=range(7, 11)) for _ in range(1500)]
    reach = Counter()
    with unchecked():
        for case in cases:
            memory = {}
            assert not any(evaluate(form, case, memory).failure for form in forms), case
            if case.T.shape.r > 4:
                reach.update(reached(THIRD_STAGE[UNSPLIT], case, 1, memory))
    assert len(cases) > 10_080 + 1500 and min(reach["touching"], reach["reducible"]) >= 100


@pytest.mark.parametrize("domain", THIRD_STAGE, ids=lambda domain: domain.name)
def test_aimed_inputs_lie_in_their_domain_and_meet_their_goal(domain):
    with unchecked():
        for k, goal in enumerate(goals(domain)):
            for case in Aimed(0, range(3), k).cases(domain):
                assert case in domain
                met = reached(goal, case, 1, {})
                assert {kind: kind.name in met for kind in goal} == goal


def test_claims_3_to_6_name_touching_and_reducible():
    for name in CLAIMS:
        assert {"touching", "reducible"} <= {kind.name for kind in STATEMENTS[name].reach}


def test_a_proof_counts_only_if_its_scope_has_the_hard_cases():
    def evidence(scope, *reached):
        proof = ProofResult("p", "confirmed", "confirmed", "", scope, 1, 0.0, ["theorem-3.1"], "")
        proof = replace(proof, reach={"theorem-3.1": list(reached)})
        return replace(small_audit()["theorem-3.1"], confirmed=[proof]).evidence

    assert evidence("(3,2,1)") == evidence("(3,2,1)", "touching") == "enumerated"
    assert evidence("(4,3,2,1)", "touching", "reducible") == "enumerated"
    hard = ["touching", "reducible", "printed form fails"]
    assert evidence("(4,3,2,1)", *hard) == "proved for certain shapes"
    assert evidence("all shapes") == "proved for all shapes"


def test_a_proof_of_a_false_statement_is_said_to_be_of_its_correction():
    proof = ProofResult(
        "p", "confirmed", "confirmed", "", "all shapes", 1, 0.0, ["theorem-3.1"], ""
    )
    found = replace(small_audit()["theorem-3.1"], confirmed=[proof])
    assert "The correction is proved for all shapes" in explanation.explanation([found])


def test_causes_are_found_by_mending_in_turn():
    causes = {name: each.causes for name, each in small_audit().items()}
    assert causes["c-prime"] == causes["theorem-3.1"] == ("c-prime",)
    assert causes["c-prime-above-c.1"] == ("c-too-wide",)
    assert causes["stable-js"] == causes["history"] == ()
    assert {"c-prime", "variant-split-2.1", "variant-split-2.4"} <= {*causes["stages-invert"]}


def test_a_failure_that_no_mending_cures_is_blamed_on_nothing():
    form = replace(STATEMENTS["theorem-3.1"].forms[0], check=lambda *_: [always(lambda: False)])
    witness = known_failures()["c-prime", "as printed"].witness
    assert [each.causes for each in mended_in_turn(form, [witness])] == [()]


def test_one_word_repairs_split_and_only_the_repair_rests_on_a_reading():
    found = small_audit()["c-prime"]
    assert (found.verdict, found.readings) == ("false", ())
    assert found.working.id.label == "the smallest unstable candidate"
    assert "stable-js" in found.correction_readings


def test_the_totals_keep_roots_heirs_and_our_sentences_apart():
    ids = ["c-prime", "example-3", "theorem-3.1", "theorem-3.2", "stable-js", "history"]
    reports = [small_audit()[name] for name in ids]
    assert summary.root_counts(reports) == (
        "2 passages of the paper need a correction: 1 changes results and 1 is a slip of the pen."
    )
    assert summary.totals(reports) == (
        "Of 5 statements of the paper, 2 need a correction, 2 fail only because of those and 1 is "
        "unchecked. With the corrections, none fails on any input that we tried. These numbers "
        "leave out 1 statement of our own."
    )
    assert "8 10 2 5 / 1 3 4 / 6 7 / 9" in summary.findings(reports)


def test_the_totals_do_not_pass_off_a_printed_proof_as_repaired():
    claim = small_audit()["theorem-3.1"]
    sound = replace(claim, steps=[small_audit()["stable-js"]])
    with_a_gap = replace(sound, statement=replace(claim.statement, missing="A case."))
    text = summary.totals([sound, with_a_gap, with_a_gap])
    assert "of the 3 that we followed, 1 is complete and 2 have a gap or a false step" in text
    assert "Every printed proof that we followed is complete" in summary.totals([sound])


def test_a_step_that_repeats_a_mistake_is_false_but_is_not_charged_again():
    claim, step = verdicts.audit(["claim-1.1", "claim-1-proof.1"], TINY, workers=1)
    assert (step.verdict, step.is_root, step.causes) == ("false", False, ("variant-diagonal.4",))
    # Two more of its steps fail as printed, but only through a definition.
    assert sum(each.fails for each in claim.steps) == 3
    assert claim.false_steps == ["claim-1-proof.1"]


def test_reach_leaves_out_the_inputs_of_which_a_clause_says_nothing():
    def reach(*rows):
        case = from_json({"tabloid": rows})
        with unchecked():
            return reached(reach_of(STATEMENTS["after-split-2.4"]), case, 1, {})

    # In both, SPLIT 1 stops an unstable entry below row 1. Only in the second is one touched.
    assert reach([5, 6, 2], [1, 3], [4]) == {}
    assert reach([13, 2, 14, 9, 3], [1, 4, 5, 6], [7, 8, 11], [10, 12]) == {"touched": 1}


def test_a_printed_proof_is_judged_by_its_steps():
    def status(*steps, missing=""):
        claim = small_audit()["theorem-3.1"]
        statement = replace(claim.statement, missing=missing)
        return replace(claim, statement=statement, steps=steps).printed_proof

    true, false = small_audit()["stable-js"], small_audit()["example-3"]
    assert (status(), status(true), status(true, false)) == (None, "works", "needs repair")
    assert status(true, missing="A case.") == status(small_audit()["history"]) == "incomplete"
    assert status(replace(false, forms=false.of_kind(Kind.PRINTED))) == "fails"


def test_a_breakdown_is_counted_in_a_hypothesis_and_fails_in_a_conclusion():
    def in_hypothesis(paper, T, H, i):
        yield implies(all_hold([lambda: T.cell_of(2)]), lambda: True)

    def in_conclusion(paper, T, H, i):
        yield always(lambda: all_hold([lambda: T.cell_of(2)]))

    tally = verdicts.judge(corrected(UNSPLIT, in_hypothesis), TINY)
    assert (tally.breakdowns, tally.witness, tally.breakdown.case.T.rows) == (1, None, ((1,),))
    assert evaluate(corrected(UNSPLIT, in_conclusion), tally.breakdown.case).failure
    found = replace(small_audit()["stable-js"], forms=[form_report("theorem-2", tally)])
    assert "On 1 input the hypothesis could not be decided" in explanation.explanation([found])
    assert "breakdowns: 1" in verdict_table.table([found])
    assert records.as_json([found])["statements"][0]["breakdowns"] == 1


def test_an_explanation_names_the_conclusion_and_marks_the_cells():
    text = explanation.explanation([small_audit()["theorem-3.1"]])
    assert "the conclusion that fails: the output is ordered up to (1,1)" in text
    assert re.findall(r"\[(\d+)\]\n", text) == ["10"]
    drawings = explanation.explanation([*small_audit().values()])
    assert not re.search(r"_prime|before_|after_|at_fault|\(\d+, \d+\)", drawings)
    got, wanted = Tabloid.from_rows([[1, 2, 3]]), Tabloid.from_rows([[1, 3, 2]])
    assert explained({"got": got, "wanted": wanted}).split("\n")[1].split() == ["1", "[2]", "[3]"]


def test_the_pages_show_what_rests_on_what():
    reports = [*small_audit().values()]
    assert re.search(r'\["c-prime"\] --> .*"Theorem 3"', errata.errata(reports))
    assert "**Input.** T = `1 5 6 / 2 3 / 4`" in errata.readings(reports)


def test_the_counts_in_the_readme_are_written_between_their_marks(tmp_path):
    readme = tmp_path / "README.md"
    readme.write_text("a\n<!-- counts -->\nold\n<!-- end of counts -->\nb")
    text = pages([small_audit()["c-prime"]], tmp_path)[readme]
    assert (
        "-->\n**1 passage of the paper needs a correction: 1 changes" in text
        and "old\n" not in text
    )
    readme.write_text("a")
    with pytest.raises(ValueError, match="needs the lines"):
        pages([], tmp_path)


def test_the_list_and_the_titles_fit_a_screen():
    lines = output("audit", "--list").splitlines()
    assert max(map(len, lines)) <= 80
    assert sorted(line.split()[0] for line in lines if line[0] != " ") == sorted(STATEMENTS)
    assert all(0 < len(s.erratum.title) <= 52 for s in STATEMENTS.values() if s.erratum)


def test_everything_numbered_in_the_paper_has_a_statement():
    numbered = {"theorem": 3, "lemma": 4, "corollary": 3, "remark": 1, "claim": 6, "example": 6}
    wholes = {name.partition(".")[0] for name in STATEMENTS}
    assert wholes >= {f"{kind}-{k}" for kind, last in numbered.items() for k in range(1, last + 1)}


def test_the_record_names_only_forms_that_exist():
    for name, label in known_failures():
        assert FormId(name, label).form.label == label


def form_report(name, tally):
    form_id = FormId(name, "as printed")
    return verdicts.FormReport(form_id, form_id.form, DEFAULT, tally)


def test_any_difference_from_the_record_fails_the_audit():
    witness = Witness(known_failures()["c-prime", "as printed"].witness, "")
    assert form_report("theorem-2", Tally(listed=1)).surprise is None
    assert form_report("theorem-2", Tally()).surprise == "no case met the hypothesis"
    assert "but it fails" in form_report("theorem-2", Tally(1, witness=witness)).surprise
    assert "but it holds" in form_report("c-prime", Tally(listed=1)).surprise


def test_a_hypothesis_that_never_holds_gives_status_1():
    result = run("audit", "ordinary-orders.3", "--depth", 1, "--samples", 0, "--workers", 1)
    assert result.returncode == 1 and "no case met the hypothesis" in result.stderr


def test_json_has_a_witness_whose_command_replays_it():
    scope = ["--depth", 3, "--samples", 0, "--workers", 1]
    text = output("audit", "theorem-3", *scope, "--format", "json")
    whole, first, second = json.loads(text)["statements"]
    assert [each["id"] for each in (whole, first, second)] == [
        "theorem-3",
        "theorem-3.1",
        "theorem-3.2",
    ]
    assert (whole["verdict"], first["correction_holds"]) == ("false", True)
    assert all(
        (each["origin"], each["causes"]) == ("paper", ["c-prime"]) for each in (whole, first)
    )
    assert set(whole["reach"]) == {"touching", "reducible"}
    assert whole["cases"] == first["cases"] + second["cases"] > 0
    replayed = shell(first["witness"]["replay"])
    assert replayed.returncode == 1
    assert re.findall(r"\((.*)\): (\w+)", replayed.stdout) == [
        ("as printed", "fails"),
        ("corrected", "holds"),
    ]


def test_a_witness_is_found_without_the_record(monkeypatch):
    monkeypatch.setattr(verdicts, "recorded_inputs", list)
    (found,) = verdicts.audit(["lemma-3"], replace(DEFAULT, width=3, samples=0), workers=1)
    assert found.forms[0].tally.witness.case.T.rows == ((5, 6, 2), (1, 3), (4,))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["lema-3"], "did you mean lemma-3"),
        (["--depth", 30], "the depth may be up to"),
        (["c-prime", "--replay", "{"], "in JSON"),
        (["c-prime", "--replay", "[1]"], "a witness looks like"),
        (["c-prime", "--replay", '{"tabloid": [[1, 1]]}'], "the entries 1 to 2"),
        (["c-prime", "--replay", '{"tabloid": [[1, 2, 3], [5, 4]]}'], "outside the statement"),
        (["c-prime", "--proofs", ROOT / "README.md"], "not the output of `prove"),
    ],
)
def test_bad_input_gets_one_line(arguments, cause):
    result = run("audit", *arguments)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1) and cause in result.stderr
