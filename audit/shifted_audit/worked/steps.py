"""Recipes for the errata on single steps of the proofs of Claims 1, 3 and 5."""

from shifted_audit.worked.routines import name_the_candidates, name_the_sets
from shifted_audit.worked.sentences import backward_paths, listed
from shifted_audit.worked.sheet import Line, Sheet, WorkedExample
from shifted_spec.candidates import candidates_through
from shifted_spec.drawing import pointer_text
from shifted_spec.statements.steps import claim_3, claim_5
from shifted_spec.statements.steps.stepwise import merge_step, split_step, split_steps


def induction_for_claim_1(sheet: Sheet) -> WorkedExample:
    i, j, (T, H) = sheet.i, sheet.failure["j"], sheet.failure["result"]
    (cell,) = sheet.failure["at_fault"]
    sheet.begin(f"Apply MERGE 1 to row i = {i} of this pair, which has AFTER_SPLIT' 1.")
    passing = [e for e in candidates_through(T, H, i, cell) if e != T[cell]]
    sheet.say(
        f"Consider the moment at which MERGE 1 is about to fill ({i},{j}). "
        f"{name_the_candidates((T, H), i)} {backward_paths(T, passing, i)}"
    )
    return sheet.end(
        Line(
            f"The cell {pointer_text(cell)} of the main diagonal lies strictly between the ends of "
            f"the backward path of {listed(passing)}.",
            T,
            H,
            marked=[cell],
        ),
        Line("By the induction hypothesis, only the ends of such a path can be on the diagonal."),
    )


def stable_protagonist(sheet: Sheet) -> WorkedExample:
    i, U, e_1, e_2 = sheet.i, sheet.failure["U"], sheet.failure["e_1"], sheet.failure["e_2"]
    sheet.begin(f"Apply SPLIT 3 to row i = {i} of this pair, which is irreducible.")
    for number, (step, z) in enumerate(claim_3.run_of(sheet.paper, *sheet.pair, i), 1):
        sheet.write(f"Step {number} of SPLIT 3.", step.events, step.after.pair)
        if step.e == e_2 and step.before.pair == U:
            sheet.say(f"Take e_1 = {e_1} and e_2 = {e_2}. The present pair is (U,J) and (U',J').")
            back = merge_step(sheet.paper, step.after, z)
            events, pair = (back.events, back.after.pair) if back else ([], U)
            sheet.write(f"One step of MERGE 3, with z = z'' = {z}.", events, pair)
            break
    return sheet.end_apart(
        "The step of MERGE 3 ends with this pair.",
        "Since e_2 is a vertical candidate, the step yields (U,J), which is this pair.",
        U,
    )


def mixed_order(sheet: Sheet) -> WorkedExample:
    paper, i, order = sheet.paper, sheet.i, sheet.failure["order"]
    run = claim_5.division_of(paper, *sheet.pair, i)
    assert run is not None, "the statement fails only on a reducible pair"
    sheet.begin(f"Apply SPLIT 3 to row i = {i} of this pair, first as a whole and then in parts.")
    for number, step in enumerate(run.steps, 1):
        sheet.write(f"Step {number} of SPLIT 3.", step.events, step.after.pair)

    state, sets = run.start, {"1": run.halves.first, "2": run.halves.second}
    sheet.pair = sheet.input
    sheet.say(
        f"The proof of Claim 5 takes e = {run.e} and k = {run.k}. SPLIT 3.1 starts with "
        f"{name_the_sets(sets['1'])}, and SPLIT 3.2 with {name_the_sets(sets['2'])}. Go back to "
        f"the input, and take their steps in the order {order}, where 1 stands for a step of "
        "SPLIT 3.1 and 2 for a step of SPLIT 3.2. The text allows this order."
    )
    for part in order.split(","):
        step = split_step(paper, state, sets[part])
        sheet.write(f"SPLIT 3.{part}.", step.events, step.after.pair)
        state, sets[part] = step.after, step.sets

    *_, last = split_steps(paper, run.start, run.halves.second)
    *_, last = last, *split_steps(paper, last.after, run.halves.first)
    also = "also gives" if last.after.pair == run.end.pair else "does not give"
    return sheet.end_apart(
        f"The order {order} ends with this pair.",
        "Every such order ends with the output of SPLIT 3, which is this pair. (The order in "
        f"which all of SPLIT 3.2 goes first {also} this pair.)",
        run.end.pair,
    )
