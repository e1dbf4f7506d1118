"""The theorems: each is about something, and no gap is hidden."""

import ast
import inspect
import re
from dataclasses import replace
from pathlib import Path

import pytest

from planting import bug_for, bugs_for, planted
from shifted_proofs import checker, recorded
from shifted_proofs.all_shapes import last_steps, run
from shifted_proofs.all_shapes.basics import sorting
from shifted_proofs.all_shapes.examples import conditions_on
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, STANDARD, UNSPLIT, AllShapesObligation
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_proofs.all_shapes.replay import answer_of_cvc5, doubt_of_either
from shifted_proofs.checker import FALSE, Theorem
from shifted_proofs.checker.context import Condition
from shifted_proofs.search import settle
from shifted_reference import pointers as rules
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS
from shifted_spec.tabloids import HookTabloid, Tabloid


@pytest.mark.thorough
def test_no_proof_ends_in_a_plain_contradiction():
    """The examples speak for the theorems. This covers their lemmas, whose ghosts have none."""
    for lemma in run.with_lemmas(
        theorem for obligation in ALL_SHAPES.values() for theorem in obligation.theorems
    ):
        assert not settle(Condition("", lemma.proof.context.known(), FALSE), 4).closed, lemma.name


def is_possible(example, proof):
    """No contradiction shows, with more rounds than it took to see that the example fits."""
    conditions = conditions_on(example, proof)
    rounds = 2 + max(settle(each).rounds for each in conditions)
    return not any(settle(replace(each, goal=FALSE), rounds).closed for each in conditions)


@pytest.mark.thorough
@pytest.mark.parametrize("obligation", ALL_SHAPES.values(), ids=ALL_SHAPES)
def test_no_example_meets_its_hypotheses_by_being_impossible(obligation):
    for theorem, example in obligation.theorems.items():
        assert example is None or is_possible(example, theorem.proof), theorem.name


def test_an_example_with_a_repeated_entry_or_of_the_wrong_kind_is_impossible():
    assert not is_possible((Tabloid.from_rows([[1, 1]]),), sorting.stand_split_sorts.proof)
    empty = HookTabloid.empty(Shape((2,), shifted=False))
    assert not is_possible((empty, 1, 1, 1), last_steps.rtrans_undoes_trans.proof)


def result_of(obligation):
    """As `run.prove` has it, but in this process."""
    results = [run.Result(run.doubt_of_z3(each), 0) for _, each in run.conditions_of(obligation)]
    return run.summed_up(obligation, results, [])


def test_an_obligation_is_confirmed_only_as_the_code_stands():
    obligation = ALL_SHAPES["all-shapes.pointers"]
    (proof,) = run.prove([obligation.id], workers=1)
    assert (proof.status, proof.scope, proof.detail) == ("confirmed", "all shapes", "")
    with planted(bug_for("unconfirmed")):
        again = {Theorem(each.write): example for each, example in obligation.theorems.items()}
        proof = result_of(replace(obligation, theorems=again))
    assert (proof.status, proof.expected) == ("inconclusive", "confirmed")


def test_code_that_the_checker_refuses_is_not_confirmed(monkeypatch):
    """The first bug changes no result. The second does, and an input shows it."""
    for bug, status in zip(bugs_for("refused"), ["inconclusive", "refuted"], strict=True):
        lemma = Theorem(sorting.stand_split_sorts.write)
        monkeypatch.setattr(sorting, "stand_split_sorts", lemma)
        step = last_steps.stand_split_sorts
        theorem = ProofOf(step.statement, step.steps, step.shifted)
        monkeypatch.setitem(
            ALL_SHAPES, bug.new, AllShapesObligation(bug.new, "", {theorem: (UNSPLIT,)})
        )
        with planted(bug):
            (proof,) = run.prove([bug.new])
        assert (proof.status, proof.expected) == (status, "confirmed")
        assert ("refuses" in proof.detail) == (status == "inconclusive")


@pytest.mark.slow
def test_an_obligation_that_an_input_refutes_is_not_given_to_the_solver():
    bug, judged = bug_for("refuted"), []
    with planted(bug):
        (proof,) = run.prove([bug.checks["refuted"]], workers=1, judge=judged.append)
    assert (proof.status, proof.paths, judged) == ("refuted", 0, [])


def test_no_message_and_no_name_in_front_of_one_is_repeated():
    name = "all-shapes.pointers"
    conditions = run.listed(name)
    places = [run.Place(name, k, c.name, len(conditions)) for k, (_, c) in enumerate(conditions)]
    results = [*run.carry_out(lambda _: "open", places).values()]
    lines = run.summed_up(ALL_SHAPES[name], results * 2, []).detail.splitlines()
    assert len(lines) == len(set(lines)) > 1
    assert not any(re.search(r"\b(\w+): \1:", line) for line in lines)


def test_a_worker_that_reads_other_code_confirms_nothing():
    conditions = run.listed("all-shapes.pointers")
    place = run.Place("all-shapes.pointers", 0, conditions[0][1].name, len(conditions))
    places = [place, place._replace(name="another"), place._replace(among=1)]
    results = run.carry_out(run.doubt_of_z3, places)
    assert [bool(result.doubt) for result in results.values()] == [False, True, True]


def test_the_fingerprint_covers_the_checker_the_proofs_and_the_routines():
    package = Path(run.__file__).parent
    proofs = [Path(inspect.getfile(each.steps)) for r in ALL_SHAPES.values() for each in r.theorems]
    due = {
        *package.parent.glob("checker/*.py"),
        package / "obligations.py",
        *proofs,
        Path(rules.__file__),
    }
    assert due <= {*recorded.sources()}


def test_an_example_that_misses_the_hypotheses_is_an_open_condition():
    proof = sorting.jt_extends_the_order.proof
    for T, meets in [(STANDARD, True), (UNSPLIT, False)]:
        assert all(settle(each).closed for each in conditions_on((T, 1, 1), proof)) == meets


@Theorem
def assumed(p):
    p.given()
    p.admit(everything=FALSE)
    p.conclude(absurd=FALSE)


@Theorem
def built_on_it(p):
    p.given()
    p.use(assumed)


@Theorem
def unproved(p):
    p.given()
    p.conclude(absurd=FALSE)


def test_an_obligation_that_rests_on_an_assumption_is_never_confirmed():
    hidden = result_of(AllShapesObligation("id", "", {built_on_it: ()}))
    assert (hidden.status, hidden.expected) == ("inconclusive", "confirmed")
    assert "everything" in hidden.detail
    owned = result_of(AllShapesObligation("id", "", {built_on_it: ()}, open="Not all of it."))
    assert (owned.status, owned.expected) == ("inconclusive", "inconclusive")
    assert (
        result_of(AllShapesObligation("id", "", {unproved: ()}, open="Not all of it.")).expected
        == "confirmed"
    )


def test_only_a_whole_obligation_is_evidence_for_statements_of_the_audit():
    for obligation in ALL_SHAPES.values():
        assert set(obligation.statements) <= set(STATEMENTS)
        assert not (obligation.open and obligation.statements)


def test_the_proofs_keep_to_the_checkers_front_door():
    """A proof is Python, so it could write to the facts. None does, or makes up a container."""
    for file in [*Path(run.__file__).parent.glob("*/*.py"), Path(last_steps.__file__)]:
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom):
                assert not node.module.startswith(f"{checker.__name__}."), file
            elif isinstance(node, ast.Attribute):
                assert node.attr not in ("context", "conditions", "conclusions", "proof"), file
            elif isinstance(node, ast.Call):
                made = ast.unparse(node.func).partition(".")[0]
                assert made not in ("Shape", "Tabloid", "Hooks", "Family", "Path"), file


def test_the_checker_imports_nothing_that_is_not_trusted():
    for file in Path(inspect.getfile(checker)).parent.glob("*.py"):
        for node in ast.walk(ast.parse(file.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("shifted_proofs"):
                assert node.module.startswith(checker.__name__), file


def test_cvc5_answers_the_same_queries():
    condition = last_steps.rshift_undoes_shift.proof.conditions[-1]
    assert doubt_of_either(condition) == ""
    assert answer_of_cvc5(settle(replace(condition, facts=())).query.script()) == "sat"
