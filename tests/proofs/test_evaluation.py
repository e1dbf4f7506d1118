"""Evaluating a proof on a real input shows a fault of the checker on which the proof leans."""

from dataclasses import dataclass, replace

import pytest

from planting import bugs_for, planted
from programs import loaded
from proving import first_open
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, UNSPLIT
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import (
    BOOL,
    INT,
    Fn,
    Loop,
    Refused,
    Theorem,
    Undo,
    constant,
    eq,
    for_cells,
    implies,
    ite,
    some_int,
)
from shifted_proofs.evaluation import choosing, inputs, run
from shifted_proofs.evaluation.checks import evaluate

MODULE = """\
from typing import NamedTuple

class Three(NamedTuple):
    x: int
    def __bool__(self):
        return self.x == 3

def is_true(n):
    return bool(Three(n))

def extends(n):
    numbers = list(range(0, 0))
    alias = numbers if n > 0 else None
    alias += list(range(0, n))
    return bool(numbers)

def shares(n):
    one, other = list(range(0, 1)), list(range(0, n))
    alias = next(each for each in (one, other) if each)
    one.pop(0)
    return bool(alias)

def doubles(n):
    return n + n

def loses_keys(n):
    return {(k, None): 0 for k in range(0, n)}

def adds(x, n):
    for k in range(0, n):
        x = x + 1
    return x

def takes(x, n):
    for k in reversed(range(0, n)):
        x = x - 1
    return x

def exchanges(T):
    for cell in T.shape.cells:
        T = T.exchanged(cell, cell)
    return T

def halves(n):
    half = 0
    while n > 1:
        n, half = n - 2, half + 1
    return half
"""


def routine(name):
    return loaded(MODULE)[name]


def rows_of_any_tabloid(p):
    T = p.tabloid(p.shape(True))
    p.given(T, has_a_row=T.shape.r > 0)
    return T.shape.r


# Each of these is a proof that the checker refuses or leaves open, unless it has a fault.


def witness_under_a_binder(p):
    p.given(p.tabloid(S := p.shape(True)))
    Fn.of([INT], lambda k: p.obtain("same", some_int(lambda m: eq(S.last(m), S.last(k))))[0])


def tabloid_under_a_binder(p):
    @Theorem
    def holds_its_entries(p):
        p.given(T := p.tabloid(S := p.shape(True)))
        p.conclude(holds=implies(S.r > 0, T.holds(T.at(1, 1))))

    p.given(T := p.tabloid(p.shape(True)))
    other = p.shape(True)
    of_either_shape = Fn.of([BOOL], lambda b: p.tabloid(ite(b[0], T.shape, other)))
    p.use(holds_its_entries, of_either_shape(True))


@dataclass(frozen=True)
class Rows:
    r: object
    last: object


def attribute_that_is_no_field(p):
    @Theorem
    def is_not_negative(p):
        S = p.shape(True)
        rows = Rows(S.r, S.last)
        vars(rows)["shape"] = S
        p.given(rows)
        p.conclude(claim=rows.r >= 0)

    p.given(T := p.tabloid(p.shape(True)))
    p.use(is_not_negative, Rows(constant(24) - T.shape.r, T.shape.last))
    p.conclude(few_rows=T.shape.r < 25)


def pass_too_many(p):
    n, adds = rows_of_any_tabloid(p), routine("adds")
    x = p.run(adds, 0, n, loops={adds: Loop(lambda v: {"counts": eq(v.x, v.k)})})
    p.conclude(wrong=eq(x, n + 1))


def claiming(name, result):
    return lambda p: p.conclude(wrong=eq(p.run(routine(name), rows_of_any_tabloid(p)), result))


# Each with a part of what the evaluation says.
LEANING = {
    "a witness under a binder": (witness_under_a_binder, "the fact `same` is false"),
    "a tabloid under a binder": (tabloid_under_a_binder, "is neither given nor defined"),
    "an attribute that is no field": (attribute_that_is_no_field, "the fact `axiom` is false"),
    "a pass too many": (pass_too_many, "the fact `counts` is false"),
    "a list that += changes": (claiming("extends", False), "extends(3) returns True in CPython"),
    "a list within a tuple": (claiming("shares", True), "shares(3) returns False in CPython"),
    "a class with __bool__": (claiming("is_true", False), "is_true(3) returns True in CPython"),
    "a key that is no cell": (
        lambda p: p.run(routine("loses_keys"), rows_of_any_tabloid(p)),
        "loses_keys(3) returns {(0, None): 0",
    ),
}


def is_proved(theorem):
    try:
        return not any(first_open(each.proof.conditions) for each in with_lemmas([theorem]))
    except Refused:
        return False


@pytest.mark.slow
@pytest.mark.parametrize("bug", bugs_for("evaluation"), ids=lambda bug: bug.checks["evaluation"])
def test_it_shows_a_fault_that_the_solver_does_not(bug):
    write, words = LEANING[bug.checks["evaluation"]]
    assert not is_proved(Theorem(write))
    with planted(bug):
        assert is_proved(theorem := Theorem(write))
    assert words in "\n".join(evaluate(theorem, [UNSPLIT]).faults.values())


def built_again(monkeypatch, name):
    """An obligation whose last steps are read anew, by the checker as it is now."""
    theorems = {ProofOf(x.statement, x.steps, x.shifted): None for x in ALL_SHAPES[name].theorems}
    monkeypatch.setitem(ALL_SHAPES, name, replace(ALL_SHAPES[name], theorems=theorems))
    return name


@pytest.mark.slow
@pytest.mark.parametrize("bug", bugs_for("evaluated"), ids=lambda bug: bug.name)
def test_the_real_proofs_show_a_wrong_model(bug, monkeypatch, capsys):
    with planted(bug):
        found = run.findings_of(built_again(monkeypatch, bug.checks["evaluated"]))
    assert run.report(found) == 1
    assert "This is in the proof of" in capsys.readouterr().out


@Theorem
def with_loops(p):
    n, adds, takes, halves = rows_of_any_tabloid(p), *map(routine, ["adds", "takes", "halves"])
    there = Loop(lambda v: {"counts": eq(v.x, v.k)})
    p.run(takes, p.run(adds, 0, n, loops={adds: there}), n, loops={takes: Undo(there)})
    p.run(adds, 1, n, loops={adds: Loop(lambda v: {"on": eq(v.x, v.partner[0] + 1)}, beside=there)})
    halving = Loop(
        lambda v: {"taken": eq(v.taken, v.half + v.half) & eq(v.n + v.taken, n)},
        variant=lambda v: v.n,
        ghosts=lambda _: {"taken": 0},
        after_pass=lambda before, _: {"taken": before.taken + 2},
    )
    p.run(halves, n, loops={halves: halving})


def test_each_kind_of_loop_is_run_with_its_ghosts():
    found = evaluate(with_loops, [UNSPLIT])
    assert is_proved(with_loops) and not found.faults and set(found.parts) == set(found.reached)
    # The `while` loop also comes to its test once more.
    assert [times for part, times in found.reached.items() if part.kind == "loop"] == [3, 3, 3, 2]


def test_a_lemma_that_is_not_reached_still_returns_a_tabloid():
    """A proof may pass it on to another lemma, which takes the axioms of a tabloid for granted."""

    @Theorem
    def exchanges(p):
        p.given(T := p.tabloid(p.shape(True)))
        loop = routine("exchanges")
        return p.run(loop, T, loops={loop: Loop(lambda _: {})})

    @Theorem
    def passes_it_on(p):
        p.given(T := p.tabloid(p.shape(True)))
        with p.supposing(T.shape.r > 24):
            U = p.use(exchanges, T)
        p.use(Theorem(lambda p: p.given(p.tabloid(p.shape(True)))), U)

    assert not evaluate(passes_it_on, [UNSPLIT]).faults


def test_an_invariant_that_fails_only_in_a_later_pass_is_shown():
    @Theorem
    def skips_2(p):
        adds, loop = routine("adds"), Loop(lambda v: {"not_2": ~eq(v.x, 2)})
        p.run(adds, 0, rows_of_any_tabloid(p), loops={adds: loop})

    assert [*evaluate(skips_2, [UNSPLIT]).faults.values()] == ["skips_2: the fact `not_2` is false"]


def test_a_lemma_or_a_routine_that_no_input_reaches_fails_and_skipped_facts_are_counted(capsys):
    @Theorem
    def rare(p):
        p.given()

    @Theorem
    def with_many_rows(p):
        with p.supposing((n := rows_of_any_tabloid(p)) > 24):
            p.use(rare)
            p.evaluate(routine("doubles"), n)
        p.admit(wide=for_cells(lambda a, b, c: eq(a, b) | eq(b, c)))

    assert run.report(evaluate(with_many_rows, [UNSPLIT])) == 1
    said = capsys.readouterr().out
    assert "The lemma rare is never entered." in said
    assert "The routine shifted_samples.doubles is never compared." in said
    assert "1 skipped: more than 4 variables are bound at once" in said


def test_every_theorem_has_inputs_that_meet_its_hypothesis():
    for obligation in ALL_SHAPES.values():
        for theorem in obligation.theorems:
            kept = inputs.inputs_for(theorem.statement)
            assert kept, f"run `{run.COMMAND} --choose {obligation.id}`"
            assert theorem.statement(**kept[-1]) is True


@pytest.mark.slow
def test_inputs_that_are_chosen_again_reach_everything(monkeypatch, tmp_path):
    name = "all-shapes.sort"
    monkeypatch.setattr(inputs, "FILE", tmp_path / "inputs.json")
    inputs.FILE.write_text("{}")
    assert run.findings_of(name).missing()
    inputs.keep(choosing.choose(name))
    assert run.report(run.findings_of(name)) == 0


@pytest.mark.slow
def test_the_proofs_up_to_the_first_stage_agree_with_cpython(capsys):
    """`make evaluate-proofs` takes all the obligations."""
    names = ["pointers", "slide", "sort", "lemmas", "split-1", "ordinary"]
    assert run.main([f"all-shapes.{name}" for name in names]) == 0, capsys.readouterr().out
