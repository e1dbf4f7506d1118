"""A routine that cannot go on, or a conclusion that fails, says so in plain words."""

from shifted_differential.engines.editions import evaluate, routines
from shifted_differential.inputs.witnesses import from_json
from shifted_reference.contracts import unchecked
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import Split3Chose, events_of, only
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.breakdowns import breakdown
from shifted_spec.statements.explaining import explained


def test_a_breakdown_names_the_routine_the_step_and_its_need():
    case = from_json({"tabloid": [[2, 1, 3], [4, 5], [6]], "hook_row": [[1, 1], [2, 2], [1, 3]]})
    with unchecked():
        why = evaluate(STATEMENTS["claim-5"].forms[0], case).breakdown
    assert why.startswith("SPLIT 3 cannot go on in Case 2, with e = 2.")
    assert "needs a transfer from (i,h-2). But i = 1 and h = 2" in why


def test_an_unforeseen_breakdown_still_names_the_last_step():
    paper = routines(None, {})
    case = from_json({"tabloid": [[5, 2, 3], [1, 4]]})
    first = paper.SPLIT_1(case.T, case.H, 1)
    second = paper.VARIANT_SPLIT_2(*first, 1)
    for routine, pair, step in [
        ("SPLIT_1", (case.T, case.H), "SPLIT 1 cannot go on. It needs"),
        ("SPLIT_2", first, "SPLIT 2 cannot go on in Case 1. It needs"),
        ("VARIANT_SPLIT_2", first, "loops of POST-SPLIT 2. It needs"),
        ("SPLIT_ROW", (case.T, case.H), "in Case 1 of SPLIT 3, with e = 5. It needs"),
        ("MERGE_3", second, "MERGE 3 cannot go on in the step with e = 5. It needs"),
        ("MERGE_2", second, "MERGE 2 cannot go on in Case 1. It needs"),
    ]:
        events = events_of(getattr(paper, routine), *pair, 1)
        message = str(breakdown(routine, events, ImpossibleState("the cause")))
        assert step in message and message.endswith(": the cause")


def test_a_transfer_that_has_its_cell_is_not_blamed():
    case = from_json({"tabloid": [[1, 5, 6], [2, 3], [4]]})
    steps = only(Split3Chose, events_of(routines(None, {}).SPLIT_ROW, case.T, case.H, 1))
    message = str(breakdown("SPLIT_3", steps[:1], ImpossibleState("the cause")))
    assert "in Case 2, with e = 5. It needs" in message


def test_a_truth_value_in_a_failure_is_shown_as_a_word():
    assert explained({"irreducible": True, "stable": False}) == "irreducible: yes\nstable: no"
