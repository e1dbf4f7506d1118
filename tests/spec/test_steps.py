"""The inner steps of the proofs, and AFTER_SPLIT 1 and 2 as read off a pair."""

import pytest

import shifted_reference as reference
from shifted_differential.engines.editions import edition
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
