"""The inner steps of the proofs, and AFTER_SPLIT 1 and 2 as read off a pair."""

import pytest

import shifted_reference as reference
from planting import Bug, planted
from shifted_audit.search import FormId, Scope, carry_out, plan
from shifted_differential.engines.editions import edition
from shifted_differential.jobs.selection import select
from shifted_proofs.fixed_shapes.obligations import working_forms
from shifted_reference.contracts import unchecked
from shifted_spec.candidates import VERTICAL
from shifted_spec.domains import AFTER_1, AFTER_2, UNSPLIT
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import recording
from shifted_spec.invariants import after_split_1, after_split_2
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS, steps
from shifted_spec.statements.examples import first_row_input
from shifted_spec.statements.runs import after_variants
from shifted_spec.statements.steps import claim_3, claim_5

PAPER = edition(frozenset())


@pytest.fixture(autouse=True)
def without_contracts():
    with unchecked():
        yield


def pairs_of(domain, shape):
    return [(case.T, case.H) for frame in domain.frames_of(shape) for case in frame.cases()]


# Touching and reducible pairs first occur on (4,3,2,1).
@pytest.mark.parametrize("parts", [(3, 2, 1), pytest.param((4, 3, 2, 1), marks=pytest.mark.slow)])
def test_the_properties_describe_exactly_the_outputs(parts):
    shape = Shape(parts)
    inputs = pairs_of(UNSPLIT, shape)
    first = {reference.VARIANT_SPLIT_1(*pair, 1) for pair in inputs}
    second = {reference.VARIANT_SPLIT_2(*pair, 1) for pair in first}
    assert len(inputs) == len(first) == len(second)
    with recording() as events:
        assert {pair for pair in pairs_of(AFTER_1, shape) if after_split_1(*pair, 1)} == first
        assert {pair for pair in pairs_of(AFTER_2, shape) if after_split_2(*pair, 1)} == second
    assert events == [], "a routine was run"


def example_3():
    return claim_5.division_of(PAPER, *after_variants(PAPER, *first_row_input("example-3"), 1), 1)


def test_example_3_is_divided_as_the_proof_of_claim_5_says():
    run = example_3()
    first, second = run.halves.first, run.halves.second
    assert (run.e, first.C[-1]) == (49, 63)
    assert (first.members, second.members) == ([64, 35, 36, 63], [49, 51])


def test_a_pointer_keeps_its_name_through_shifts_and_transfers():
    run = example_3()
    assert run.end.target(run.start.name_of(64, VERTICAL)) == run.end.T.cell_of(64) == (9, 11)


def test_a_step_of_merge_3_that_is_not_there_is_a_breakdown():
    turn = claim_3.Turn(PAPER, [], *example_3().steps[:2], z_prime=10, z_double_prime=10)
    with pytest.raises(ImpossibleState, match="no step"):
        claim_3.has_the_protagonists(turn)


def test_only_the_history_and_the_figures_are_unchecked():
    assert [name for name, each in STATEMENTS.items() if not each.forms] == ["history", "figures"]


def test_each_step_belongs_to_a_proof():
    listed = {name for statement in STATEMENTS.values() for name in statement.steps}
    loose = {step.id for step in steps.STATEMENTS} - listed
    assert loose == {"inner-steps", "split-3-cases", "examples-cover"}


def is_refuted(name, samples):
    parts = select([name], STATEMENTS, "statement")
    forms = [FormId(part, form.label) for part, form in working_forms(*parts)]
    tasks = plan(forms, Scope(depth=4, width=None, samples=samples, seed=0))
    return any(tally.witness for task in tasks for tally in carry_out(task).values())


# A fault in each function behind the routine-free properties.
BUGS = [
    (
        "touching_from_pair.visitors",
        "smallest(T, entries, i)",
        "entries[-1]",
        "after-split-1-exact",
    ),
    ("touching_from_pair.grazed_rows", "q + 1", "q", "after-split-2-exact"),
    (
        "touching_from_pair.contacts_from_paths",
        "for k in first",
        "for k in ()",
        "after-split-1-exact.2",
    ),
    ("touching_from_pair.run_drops_behind", "return False", "pass", "after-split-1-exact"),
    (
        "touching_from_pair.contacts_read_after_split_1",
        "if in_case_2",
        "if False",
        "after-split-1-exact.1",
    ),
    (
        "touching_from_pair.contacts_read_after_split_1",
        "i_prime + 1",
        "i_prime",
        "after-split-1-exact.1",
    ),
    (
        "touching_from_pair.contacts_read_after_split_2",
        "candidates(T, H, i, VERTICAL)",
        "[]",
        "after-split-2-exact",
    ),
]


@pytest.mark.slow
@pytest.mark.parametrize(("function", "old", "new", "name"), BUGS)
def test_a_fault_is_noticed(function, old, new, name):
    with planted(Bug(f"shifted_spec.{function}", old, new)):
        assert is_refuted(name, samples=300)
