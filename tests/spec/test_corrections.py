"""Inputs on which a weaker correction fails. They are too rare for a small audit to meet."""

from dataclasses import replace

import pytest

from shifted_differential.engines.editions import edition, evaluate
from shifted_differential.inputs.witnesses import from_json
from shifted_reference.contracts import unchecked
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.steps import claim_6, parts
from shifted_spec.statements.steps.stepwise import merge_run

PAPER = edition(frozenset())

# Corollary 3 fails if 11 stops on entering row 3, and if 14 stops on the main diagonal.
STOPPED_IN_THE_NEXT_ROW = {
    "tabloid": [[1, 2, 3, 4, 12], [5, 6, 11, 9], [7, 8, 10]],
    "i": 2,
    "columns": [4, 5],
}
STOPPED_ON_THE_DIAGONAL = {
    "tabloid": [[1, 2, 13, 3, 5], [4, 14, 6, 9], [7, 8, 11], [10, 12]],
    "i": 2,
    "columns": [3, 3],
}
# V_1 is above row k = 4 from the start, but its 13 must move before the 14 of V_2.
GREATER_ABOVE_ROW_K = {
    "tabloid": [[1, 2, 3, 5, 7], [4, 6, 9, 11], [8, 10, 13], [12, 14], [15]],
    "i": 1,
    "hook_row": [[2, 2], [3, 5], [4, 5], [4, 4], [5, 5]],
}
# Here MERGE 3.1 must hold its retransfer back.
RETRANSFER_WAITS = {
    "tabloid": [[1, 2, 3, 4, 5], [6, 7, 8, 9], [10, 11, 12], [13, 14], [15]],
    "i": 1,
    "hook_row": [[2, 2], [1, 5], [4, 4], [5, 5], [5, 5]],
}


def assert_only_the_correction_holds(name, case):
    printed, corrected = STATEMENTS[name].forms
    assert case in corrected.domain
    with unchecked():
        assert evaluate(printed, case).failure
    result = evaluate(corrected, case)
    assert result.met
    assert result.failure is None


@pytest.mark.parametrize("given", [STOPPED_IN_THE_NEXT_ROW, STOPPED_ON_THE_DIAGONAL])
def test_corollary_3_excludes_an_unstable_entry_whose_row_is_reached(given):
    assert_only_the_correction_holds("corollary-3", from_json(given))


def test_merge_3_2_waits_for_a_greater_candidate_above_row_k():
    case = from_json(GREATER_ABOVE_ROW_K)
    assert_only_the_correction_holds("claim-6-proof.5", case)
    T, H = merge_run(PAPER, case.T, case.H, case.i).steps[-1].after.pair
    assert_only_the_correction_holds("claim-5-proof.6", replace(case, T=T, H=H))


@pytest.mark.parametrize("given", [GREATER_ABOVE_ROW_K, RETRANSFER_WAITS])
def test_the_correction_allows_the_order_that_merge_3_takes(given):
    case = from_json(given)
    whole = merge_run(PAPER, case.T, case.H, case.i)
    run = claim_6.Division(PAPER, whole.steps, whole.change)
    now = parts.Merging(run.start, case.i, case.i)
    for step in run.steps:
        allowed = parts.merge_moves(PAPER, now, run.V_1, run.V_2, run.k, repaired=True)
        (now,) = (later for later in allowed.values() if later.state == step.after)
