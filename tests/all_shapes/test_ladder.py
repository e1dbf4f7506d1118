"""The theorems: each is about something, each falls to planted bugs, and no gap is hidden."""

import ast
import inspect
from dataclasses import replace
from pathlib import Path

import pytest

import shifted_reference as reference
from proving import is_broken_at, misread
from shifted_differential.all_shapes import checker, run, theorems
from shifted_differential.all_shapes.checker import FALSE, Theorem
from shifted_differential.all_shapes.checker.context import Condition
from shifted_differential.all_shapes.examples import conditions_on
from shifted_differential.all_shapes.ladder import RUNGS, STANDARD, UNSPLIT, Rung
from shifted_differential.all_shapes.replay import answer_of_cvc5, doubt_of_either
from shifted_differential.all_shapes.search import settle
from shifted_differential.all_shapes.theorems import (
    lemmas,
    order,
    ordinary,
    pointers,
    slides,
    sorting,
    stage_1,
    stage_1_converse,
)
from shifted_reference import pointers as rules
from shifted_reference.ordinary import mirrored_pointers
from shifted_spec import paths, positions
from shifted_spec.statements import STATEMENTS

FIRST_SIX = ["pointers", "slide", "sort", "lemmas", "split-1", "ordinary"]
JT, RJT = reference.JT, reference.RJT

# A theorem, a condition of it, a routine and a passage. Then two changes to that passage: a plain
# bug, and one that only a shape with hundreds of cells can show.
BUGS = [
    (
        pointers.rshift_undoes_shift,
        "undone",
        rules.reshifted_pointer,
        "q >= k",
        "q > k",
        "k <= q < 900",
    ),
    (
        pointers.shift_undoes_rshift,
        "undone",
        rules.shifted_pointer,
        "p == i",
        "p <= i + 1",
        "p == i or q == 900",
    ),
    (
        pointers.rtrans_undoes_trans,
        "undone",
        rules.retransferred_pointer,
        "q + i - p",
        "q",
        "q + i - p + (p > 50)",
    ),
    (
        pointers.trans_undoes_rtrans,
        "undone",
        rules.transferred_pointer,
        "p + k - q",
        "p",
        "p + k - q - (k > 50)",
    ),
    (slides.slide, "lands", JT, "(i, j) in D", "(i, j) in D or i == j", "(i, j) in D or i == 50"),
    (
        slides.reverse_slide,
        "on_the_path, after",
        RJT,
        "if p == i:",
        "if p <= i + 1:",
        "if p == i or q == 900:",
    ),
    (
        sorting.stand_split_sorts,
        "ordered, after",
        reference.STAND_SPLIT,
        "S[rho])",
        "S[rho], T.shape.MD)",
        "S[rho], T.shape.row(50))",
    ),
    (lemmas.lemma_1_1, "above", positions.is_above, "p > cell", "p >= cell", "50 > p > cell"),
    (
        lemmas.lemma_1_2,
        "enters",
        positions.enters_row_weakly_left,
        "<= cell[1]",
        "< cell[1]",
        "<= cell[1] < 900",
    ),
    (lemmas.lemma_2, "never_below", positions.touches_from_above, "p == q", "p < q", "p == q < 50"),
    (lemmas.lemma_4, "below", positions.is_below, "p < cell", "p > cell", "p != 50 and p < cell"),
    (
        order.is_smaller_is_less,
        "found",
        paths.is_smaller,
        "(p, q + 1) in P2",
        "(p, q + 1) in P1",
        "(p, q + 1) in P2 and q < 900",
    ),
    (
        stage_1.split_1,
        "passes_below",
        reference.SPLIT_1,
        "T.shape.MD",
        "T.shape.row(0)",
        "T.shape.MD if j < 900 else T.shape.row(0)",
    ),
    (
        stage_1_converse.merge_1,
        "filled, after",
        reference.MERGE_1,
        ": None}",
        ": (i, j)}",
        ": None if j < 900 else (i, j)}",
    ),
    (
        ordinary.nps_merge_undoes_nps_split,
        "hook_tabloid",
        mirrored_pointers,
        "pointer[0])",
        "pointer[1])",
        "min(pointer[0], 50))",
    ),
    (
        ordinary.nps_split_undoes_nps_merge,
        "one range",
        reference.NPS_SPLIT,
        "T.shape.r,",
        "T.shape.r - 1,",
        "min(T.shape.r, 50),",
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize("size", [0, 1], ids=["plain", "large"])
@pytest.mark.parametrize("bug", BUGS, ids=[bug[0].name for bug in BUGS])
def test_a_planted_bug_breaks_the_proof(bug, size):
    theorem, condition, routine, old, *new = bug
    assert is_broken_at(condition, theorem, routine, old, new[size])


@pytest.mark.slow
@pytest.mark.parametrize("name", FIRST_SIX)
def test_each_theorem_rests_on_one_with_planted_bugs(name):
    for theorem in RUNGS[f"all-shapes.{name}"].theorems:
        assert {bug[0] for bug in BUGS} & {*run.with_lemmas([theorem])}


@pytest.mark.slow
def test_no_proof_ends_in_a_plain_contradiction():
    """The examples speak for the theorems. This covers their lemmas, whose ghosts have none."""
    for lemma in run.with_lemmas(theorem for rung in RUNGS.values() for theorem in rung.theorems):
        assert not settle(Condition("", lemma.proof.context.known(), FALSE), 4).closed, lemma.name


def result_of(rung):
    """As `run.prove` has it, but in this process."""
    results = [run.Result(run.doubt_of_z3(each), 0) for _, each in run.conditions_of(rung)]
    return run.summed_up(rung, results)


def test_a_rung_is_confirmed_only_as_the_code_stands():
    rung = RUNGS["all-shapes.pointers"]
    (proof,) = run.prove([rung.id], workers=1)
    assert (proof.status, proof.scope, proof.detail) == ("confirmed", "all shapes", "")
    with misread(rules.shifted_pointer, "p == i", "p == i or q == 900"):
        again = {Theorem(each.write): example for each, example in rung.theorems.items()}
        proof = result_of(replace(rung, theorems=again))
    assert (proof.status, proof.expected) == ("inconclusive", "confirmed")


def test_code_that_a_proof_no_longer_fits_is_inconclusive(monkeypatch):
    for old, new in [
        ("S = T", "S = T if T else T"),
        ("S = JT(S, S[rho])\n    return S", "JT(S, 1)"),
    ]:
        rung = Rung(new, "", {Theorem(sorting.stand_split_sorts.write): (UNSPLIT,)})
        monkeypatch.setitem(RUNGS, rung.id, rung)
        with misread(reference.STAND_SPLIT, old, new):
            (proof,) = run.prove([rung.id])
        assert (proof.status, proof.expected) == ("inconclusive", "confirmed")
        assert "refuses" in proof.detail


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


def test_a_rung_that_rests_on_an_assumption_is_never_confirmed():
    hidden = result_of(Rung("id", "", {built_on_it: ()}))
    assert (hidden.status, hidden.expected) == ("inconclusive", "confirmed")
    assert "everything" in hidden.detail
    owned = result_of(Rung("id", "", {built_on_it: ()}, open="Not all of it."))
    assert (owned.status, owned.expected) == ("inconclusive", "inconclusive")
    assert result_of(Rung("id", "", {unproved: ()}, open="Not all of it.")).expected == "confirmed"


def test_only_a_whole_rung_is_evidence_for_statements_of_the_audit():
    for rung in RUNGS.values():
        assert set(rung.statements) <= set(STATEMENTS)
        assert not (rung.open and rung.statements)


def test_the_proofs_keep_to_the_checkers_front_door():
    """A proof is Python, so it could write to the facts. None does, or makes up a container."""
    for file in Path(theorems.__path__[0]).glob("*.py"):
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
            if isinstance(node, ast.ImportFrom) and node.module.startswith("shifted_differential"):
                assert node.module.startswith(checker.__name__), file


def test_cvc5_answers_the_same_queries():
    condition = pointers.rshift_undoes_shift.proof.conditions[-1]
    assert doubt_of_either(condition) == ""
    assert answer_of_cvc5(settle(replace(condition, facts=())).query.script()) == "sat"
