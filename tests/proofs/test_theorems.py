"""A theorem is one function: the checker proves it, real inputs run it, and the audit shares it."""

import inspect
import re
from random import Random

import pytest

from planting import bug_for, bugs_for, planted
from proving import readable
from shifted_differential.engines.editions import evaluate
from shifted_differential.inputs.generators import random_filling
from shifted_proofs.all_shapes import concrete_runs, run, theorems
from shifted_proofs.all_shapes.concrete_runs import Inputs, Runs, run_on
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_proofs.all_shapes.theorems import NO_CLAIM
from shifted_proofs.checker import Refused
from shifted_proofs.fixed_shapes.obligations import working_forms
from shifted_proofs.listing import described
from shifted_proofs.search import settle
from shifted_reference.contracts import unchecked
from shifted_spec import laws
from shifted_spec.domains import Case
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.tabloids import Tabloid

PROOFS = [proof for obligation in ALL_SHAPES.values() for proof in obligation.theorems]
HYPOTHESES = {"can_return", "lemma_2_applies"}
SHARED = [(each, name) for each in ALL_SHAPES.values() for name in each.statements]


@pytest.fixture(scope="module")
def inputs():
    made = Inputs()
    with unchecked():
        assert made.rows and made.wholes
    return made


def test_every_theorem_stands_in_one_file_and_belongs_to_an_obligation():
    functions = [each for each in vars(theorems).values() if inspect.isfunction(each)]
    stated = {each for each in functions if each.__annotations__.get("return") == theorems.Verdict}
    assert stated == {proof.statement for proof in PROOFS}
    assert all(each.__module__ == theorems.__name__ and each.__doc__ for each in stated)


@pytest.mark.parametrize(("obligation", "name"), SHARED, ids=[name for _, name in SHARED])
def test_the_audit_tries_the_conclusion_of_the_theorem_under_its_hypothesis(
    obligation, name, monkeypatch
):
    """Wherever the statement calls a law, the theorem with that law has something to say."""
    calls = []

    def spy_on(law, statement):
        def spy(*args):
            calls.append((statement, inspect.signature(law).bind(*args).arguments))
            return law(*args)

        return spy

    with unchecked():
        with monkeypatch.context() as patch:
            for statement in (proof.statement for proof in obligation.theorems):
                for law in (
                    set(re.findall(r"laws\.(\w+)", inspect.getsource(statement))) - HYPOTHESES
                ):
                    patch.setattr(laws, law, spy_on(getattr(laws, law), statement))
            met, rng = 0, Random(0)
            for _, form in working_forms(name):
                frames = list(form.domain.frames_of(Shape((4, 2, 1), form.domain.shifted)))
                for frame in frames[:: 1 + len(frames) // 6]:
                    met += sum(evaluate(form, random_filling(rng, frame)).met for _ in range(8))
        assert len(calls) == met > 0
        for statement, values in calls:
            assert statement(*(values[x] for x in inspect.signature(statement).parameters)) is True


@pytest.mark.parametrize("bug", bugs_for("concrete_run"), ids=str)
def test_a_theorem_that_fails_shows_its_input(bug, inputs):
    statement = getattr(theorems, bug.checks["concrete_run"])
    with planted(bug):
        counterexample = run_on(statement, inputs).counterexample
    assert statement.__name__ in counterexample
    assert "\nT:\n" in counterexample and "\ni: " in counterexample


def test_a_failure_refutes_the_obligation_even_if_every_condition_is_closed(inputs):
    bug = bug_for("refuted")
    obligation = ALL_SHAPES[bug.checks["refuted"]]
    with planted(bug):
        runs = [run_on(theorems.rshift_undoes_shift, inputs)]
    proof = run.summed_up(obligation, [run.Result("", 0)], runs)
    assert (proof.status, proof.expected) == ("refuted", "confirmed")
    assert "the conclusion of rshift_undoes_shift fails for\nH:" in proof.detail


def test_a_theorem_that_does_not_end_is_a_doubt(inputs, monkeypatch):
    monkeypatch.setattr(concrete_runs, "SECONDS_FOR_A_CALL", 0.2)
    with planted(bug := bug_for("endless")):
        runs = run_on(getattr(theorems, bug.checks["endless"]), inputs)
    assert "still running" in runs.doubt and not runs.counterexample


def about_huge_shapes(T: Tabloid):
    if T.shape.r < 1000:
        return NO_CLAIM
    return T.shape.r > 0


def false_on_huge_shapes(T: Tabloid):
    return T.shape.r < 1000


def false_on_ordinary_shapes(T: Tabloid):
    return T.shape.shifted


def returns_a_number(T: Tabloid):
    return T.shape.r + 1


def without_steps(statement, shifted=None):
    return ProofOf(readable(statement), lambda *_: {}, shifted).proof


def test_a_hypothesis_that_no_input_meets_confirms_nothing(inputs):
    assert all(settle(each).closed for each in without_steps(about_huge_shapes).conditions)
    runs = run_on(about_huge_shapes, inputs)
    proof = run.summed_up(ALL_SHAPES["all-shapes.sort"], [run.Result("", 0)], [Runs(5), runs])
    assert proof.status == "inconclusive" and "no test input meets" in proof.detail


def test_a_theorem_that_passes_every_run_still_needs_its_proof(inputs):
    runs = run_on(false_on_huge_shapes, inputs)
    assert runs == Runs(runs.met) and runs.met > 200
    assert not all(settle(each).closed for each in without_steps(false_on_huge_shapes).conditions)


def test_a_proof_cannot_leave_out_a_kind_of_shape_that_the_theorem_is_about():
    with pytest.raises(Refused, match="leaves out ordinary shapes"):
        without_steps(false_on_ordinary_shapes, shifted=True)


def test_a_theorem_returns_a_truth_value(inputs):
    with pytest.raises(Refused, match="no truth value"):
        without_steps(returns_a_number)
    assert run_on(returns_a_number, inputs).counterexample


def about_numbers(n: int):
    return n < n + 1


def about_a_shape(shape: Shape):
    return shape.r >= 0


def asks_for_a_missing_entry(T: Tabloid):
    return T.cell_of(-5) in T.shape


def test_a_theorem_needs_no_tabloid(inputs):
    assert all(settle(each).closed for each in without_steps(about_numbers).conditions)
    assert run_on(about_numbers, inputs).met


def test_a_parameter_of_another_type_is_refused_and_refutes_nothing(inputs):
    with pytest.raises(Refused, match="must be a Tabloid, "):
        without_steps(about_a_shape)
    runs = run_on(about_a_shape, inputs)
    assert runs.doubt and not runs.counterexample


def test_an_exception_in_a_concrete_run_has_its_file_and_line(inputs):
    shown = run_on(asks_for_a_missing_entry, inputs).counterexample
    assert re.search(r"shifted_spec/tabloids.py:\d+, in cell_of: raise", shown)
    assert f"test_theorems.py:{asks_for_a_missing_entry.__code__.co_firstlineno + 1}," in shown


def test_the_listing_prints_the_theorem_with_the_code_that_it_shares():
    text = described(["all-shapes.slide"], deep=False)
    for function in theorems.rjt_undoes_jt, theorems.is_next_to_slide, laws.rjt_undoes_jt:
        assert inspect.getsource(function).strip() in text
    assert "def split_sorts" not in text
    assert STATEMENTS["claim-5"].says[:40] in described(["converses"], deep=False)


def test_the_one_word_repair_gives_the_output_that_the_proofs_are_about(inputs):
    """This is not proved, so it is tested here, and by the statement `least-repair.1`."""
    ((_, form),) = working_forms("least-repair.1")
    with unchecked():
        unsplit = [
            case for case in inputs.rows if theorems.is_next_to_split(case.T, case.H, case.i)
        ]
        found = [evaluate(form, Case(case.T, case.H, case.i)) for case in unsplit]
    assert [each.failure for each in found if each.failure or each.breakdown] == []
    assert sum(each.met for each in found) > 300
