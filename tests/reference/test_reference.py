import inspect
import re
import subprocess
import sys

import icontract
import pytest
from hypothesis import given, settings

import shifted_reference as reference
from command import ENVIRONMENT
from jobs import elsewhere, first_row_steps
from shifted_audit.search import FormId, Scope, carry_out, plan
from shifted_differential.inputs.strategies import pairs, tabloids
from shifted_differential.verification.shards import expected_cases
from shifted_proofs.fixed_shapes.obligations import working_forms
from shifted_spec.domains import with_row
from shifted_spec.enumeration import shapes_up_to, staircase
from shifted_spec.events import StageEnded, events_of, only
from shifted_spec.shapes import Shape
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import Tabloid

WITNESS = Tabloid.from_rows([[8, 10, 2, 5], [1, 3, 4], [6, 7], [9]])


@pytest.mark.parametrize("name", reference.__all__)
def test_each_routine_cites_its_place_and_has_contracts(name):
    routine = getattr(reference, name)
    assert re.search(r"Section \d", inspect.getdoc(routine))
    assert routine.before and routine.after


def test_contracts_fire_and_can_be_switched_off():
    with pytest.raises(icontract.ViolationError):
        reference.JT(Tabloid.from_rows([[1, 1]]), 1)
    code = "import shifted_reference as r; print(hasattr(r.JT, 'before'))"
    for switch, shown in [({}, b"True\n"), ({"SHIFTED_HOOKS_CONTRACTS": "off"}, b"False\n")]:
        assert (
            subprocess.check_output([sys.executable, "-c", code], env=ENVIRONMENT | switch) == shown
        )


def test_the_printed_split_fails_where_the_corrected_one_does_not():
    S, H = reference.SPLIT(WITNESS)
    assert S.rows == ((1, 2, 4, 7), (3, 5, 8), (6, 9), (10,))
    assert H.row(1) == ((2, 4), (1, 3), (1, 3), (4, 4))
    assert reference.SPLIT_AS_PRINTED(WITNESS)[0].rows == ((1, 2, 4, 7), (3, 5, 8), (6, 10), (9,))


def test_the_printed_split_stops_after_the_step_that_goes_wrong():
    S, H = reference.SPLIT_AS_PRINTED(Tabloid.from_rows([[11, 12, 13, 14, 15], *WITNESS.rows]))
    assert not is_standard(S)
    assert H.row(1) == (None,) * 5 and None not in H.row(2)


def test_the_small_routines_give_their_parts():
    T = Tabloid.from_rows([[3, 1], [2]])
    assert reference.CJT(T, 3) == (2, 2)
    assert reference.CRJT(reference.JT(T, 3), 3, 1) == (1, 1)
    assert reference.HOOK_SPLIT(T, with_row(T.shape, 1, [None, None]), 1).row(1) == ((1, 2), (2, 2))
    assert reference.STAND_SPLIT_AS_PRINTED(T) == T


def test_events_come_in_the_order_of_the_paper():
    ends = only(StageEnded, events_of(reference.SPLIT, Tabloid.from_rows([[3, 1], [2]])))
    assert [(end.i, end.stage[-1]) for end in ends] == [(i, k) for i in (2, 1) for k in "123"]


def test_the_ordinary_bijection_goes_by_columns():
    T = Tabloid.from_rows([[6, 2], [4, 3], [5, 1]], shifted=False)
    S, H = reference.NPS_SPLIT(T)
    assert S.rows == ((1, 4), (2, 5), (3, 6))
    assert H.rows == (((1, 1), (3, 2)), ((2, 1), (2, 2)), ((3, 2), (3, 2)))
    assert reference.NPS_MERGE(S, H) == T


@settings(max_examples=25)
@given(tabloids())
def test_merge_undoes_split(T):
    assert reference.MERGE(*reference.SPLIT(T)) == T


@settings(max_examples=25)
@given(pairs())
def test_split_undoes_merge(pair):
    assert reference.SPLIT(reference.MERGE(*pair)) == pair


@pytest.mark.slow
def test_no_contract_fires_on_the_inputs_of_section_6():
    names = ["claim-1.2", "claim-2.1", "claim-2.2", "claim-5", "post-split-1.3", "stages-invert"]
    forms = [FormId(name, form.label) for name, form in working_forms(*names)]
    for task in plan(forms, Scope(depth=3, width=None, samples=60, seed=1)):
        assert not any(tally.witness for tally in carry_out(task).values())


@pytest.mark.parametrize(
    "shapes",
    [
        list(shapes_up_to(6)),
        *(
            pytest.param(shapes, marks=pytest.mark.slow)
            for shapes in (
                [shape for shape in shapes_up_to(7) if shape.n == 7],
                [Shape((4, 3, 1)), Shape((4, 3, 2))],
                [staircase(4)],
            )
        ),
    ],
)
def test_the_row_step_is_a_bijection(shapes):
    assert elsewhere(first_row_steps, shapes) == [expected_cases(shape) for shape in shapes]
