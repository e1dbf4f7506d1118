"""The form of a lemma, and what an open condition says."""

import ast
import re
from pathlib import Path

import pytest

from proving import first_open
from shifted_proofs import all_shapes
from shifted_proofs.all_shapes.run import doubt_of_z3
from shifted_proofs.all_shapes.vocabulary import (
    each,
    ensures,
    eq,
    for_ints,
    given,
    have,
    implies,
    lemma,
    requires,
    some_int,
    stable,
    together,
)
from shifted_proofs.checker import INT, Proof, Refused
from shifted_proofs.search.wording import Writer

FOLDER = Path(all_shapes.__file__).parent
PROOFS = [
    *(x for x in FOLDER.glob("*/*.py") if x.parent.name != "vocabulary"),
    FOLDER / "last_steps.py",
]
WITHOUT_CONCLUDE = [
    "stage_1",
    "split_2",
    "merge_2",
    "merge_3",
    "merge_3_as_moves",
    "stage_3_undone",
    "bijection",
]


def between_lemma(gap):
    @lemma
    def between(p):
        a, b = p.integers("a b")
        given(p, a, b)
        requires(p, {"apart": a < b}, apart=a + gap <= b)
        ensures(p, lambda x, y: {"within": (a < x) & (y < b)})
        ensures(p, in_order=lambda x, y: x < y, plain=a < b)
        return a + 1, a + 2

    return between


def test_a_lemma_must_prove_all_that_it_ensures_and_a_user_all_that_it_requires():
    assert first_open(between_lemma(3).proof.conditions) is None
    assert first_open(between_lemma(2).proof.conditions) == "within"

    def user(distance):
        @lemma
        def write(p):
            given(p, a := p.unknown("a"))
            ensures(p, in_order=lambda x, y: x < y)
            return p.use(between_lemma(3), a, a + distance)

        return first_open(write.proof.conditions)

    assert (user(3), user(2)) == (None, "between needs apart")


@pytest.mark.parametrize(
    "write",
    [
        lambda p: None,
        lambda p: given(p),
        lambda p: ensures(p),
        lambda p: (given(p), ensures(p), requires(p)),
    ],
)
def test_an_opening_that_is_incomplete_or_out_of_order_is_refused(write):
    with pytest.raises(Refused, match=r"given|before `ensures`"):
        _ = lemma(write).proof


def test_by_leaves_out_all_but_the_facts_named_and_the_namesake():
    def outcome(name, by):
        @lemma
        def write(p):
            given(p, f := p.function("f", 1), g := p.function("g", 1))
            requires(p, f=for_ints(lambda k: f(k)), g=for_ints(lambda k: g(k)))
            ensures(p)
            have(p, {name: f(0)}, by=by)

        return first_open(write.proof.conditions)

    assert [outcome("x", None), outcome("x", "f"), outcome("f", "g")] == [None] * 3
    assert outcome("x", "g") == "x"


def test_facts_of_one_name_are_all_kept():
    a, b = Proof().integers("a b")
    assert together({"x": a < b}, {"x": a > 0})["x"] is (a < b) & (a > 0)


def test_a_formula_is_written_as_a_person_would_write_it():
    p = Proof()
    (a, b), f, T = p.integers("a b"), p.function("f", 1, INT), p.tabloid(p.shape(shifted=True))
    other = p.unknown("a")
    for formula, texts in [
        (a <= b, ["a ≤ b", "b ≥ a"]),
        (a < b, ["a < b", "b > a"]),
        (a + 2 < b, ["a ≤ b - 3", "b > a + 2"]),
        (~eq(f(a - 1), 0), ["f(a - 1) ≠ 0"]),
        (eq(a + a, other), ["2·a = a'", "a' = 2·a"]),
        (
            ((a > 0) | (b > 0)) & eq(a, 5),
            ["(a > 0 or b > 0) and a = 5", "(a ≤ 0 ⇒ b > 0) and a = 5"],
        ),
        (for_ints(lambda k: implies(k > 0, f(k) > 0)), ["for all a: a > 0 ⇒ f(a) > 0"]),
        (some_int(lambda k: eq(f(k), 3)), ["for some a: f(a) = 3"]),
        (T[a, b] <= T.at(a, a), ["T[a, b] ≤ T(a, a)", "T(a, a) ≥ T[a, b]"]),
    ]:
        assert Writer(formula.free).formula(formula) in texts


def test_an_open_condition_shows_its_line_its_goal_and_values_that_make_it_false():
    @lemma
    def grows(p):
        given(p, f := p.function("f", 1, INT), T := p.tabloid(S := p.shape()))
        requires(p, positive=for_ints(lambda k: f(k) > 0))
        ensures(p, large=for_ints(lambda k: implies(k > 3, f(k) > 1)))
        have(p, ordered=each(S.contains, lambda c: stable(T, c)))

    step, conclusion = map(doubt_of_z3, grows.proof.conditions)
    assert re.search(r"proof: .*in grows: have\(p, ordered", step) and "T[a + 1, b]" in step
    assert re.search(r"proof: .*in grows: ensures\(p, large", conclusion)
    assert "goal:    for all a: a > 3 ⇒ f(a) > 1" in conclusion
    (a, there, value) = re.search(r"false for: a = (\d), f\((\d)\) = (\d)$", conclusion).groups()
    assert a == there and int(a) > 3 and value == "1"
    assert "!" not in step + conclusion and "steps.py" not in step + conclusion


def calls_in(node):
    return [ast.unparse(each.func) for each in ast.walk(node) if isinstance(each, ast.Call)]


def test_every_lemma_opens_with_what_it_says_and_takes_its_steps_in_one_way():
    lemmas = 0
    for file in PROOFS:
        tree = ast.parse(file.read_text("utf-8"))
        others = re.compile(r"Theorem|.*\.(show|show_all|conclude|given)")
        assert not any(map(others.fullmatch, calls_in(tree))), file
        for function in ast.walk(tree):
            if "lemma" in map(ast.unparse, getattr(function, "decorator_list", ())):
                lemmas += 1
                plain = [x for x in function.body if not isinstance(x, ast.FunctionDef)]
                calls = [name for statement in plain for name in calls_in(statement)]
                assert ast.get_docstring(function), function.name
                if "given" not in calls and "conclude(" in file.read_text("utf-8"):
                    continue  # It shares its opening with another lemma.
                last = max(k for k, name in enumerate(calls) if name == "ensures")
                assert not {"have", "p.use", "p.run"} & set(calls[:last]), function.name
    assert lemmas > 100


@pytest.mark.parametrize("folder", WITHOUT_CONCLUDE)
def test_these_lemmas_state_all_their_conclusions_at_the_top(folder):
    files = [*(FOLDER / folder).glob("*.py")]
    assert files and not any("conclude" in calls_in(ast.parse(x.read_text())) for x in files)
