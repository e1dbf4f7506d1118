"""Recipes for the errata on the variants of Section 6.1, and on AFTER_SPLIT 1 and 2."""

from shifted_audit.worked.routines import name_the_candidates, name_the_sets
from shifted_audit.worked.sentences import backward_paths, listed, who_touches
from shifted_audit.worked.sheet import Line, Sheet, WorkedExample
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates, is_diagonal_candidate
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import Event, events_of
from shifted_spec.paths import is_stable_entry
from shifted_spec.stability import unstable_cells
from shifted_spec.tabloids import Pair
from shifted_spec.touching import contacts_in_split
from shifted_spec.touching_from_pair import contacts_read_after_split_1

VARIANT_2 = "Variant of SPLIT 2."


def run_section_3(sheet: Sheet) -> Pair:
    """The variant of SPLIT 1 depends on this run. The sheet is left at the pair that it had."""
    start = sheet.pair
    sheet.run("SPLIT 1 of Section 3.", sheet.paper.SPLIT_1)
    sheet.run("SPLIT 2 of Section 3.", sheet.paper.SPLIT_2)
    sheet.run_split_3()
    output, sheet.pair = sheet.pair, start
    return output


def run_variant_1(sheet: Sheet) -> None:
    paper, i = sheet.paper, sheet.i
    contacts = paper.contacts_after_split_1(*paper.SPLIT_1(*sheet.pair, i), i)
    sheet.lines.append(
        Line(
            "When the stages of Section 3 are applied to this tabloid, with POST-SPLIT 2 before "
            f"SPLIT 3, we find that {who_touches(contacts)}.",
            sheet.pair[0],
        )
    )
    sheet.run("Variant of SPLIT 1.", paper.VARIANT_SPLIT_1)


def run_variant_2(sheet: Sheet) -> list[Event]:
    events = sheet.run(VARIANT_2, sheet.paper.VARIANT_SPLIT_2)
    if not events:
        sheet.lines[-1] = Line(f"{VARIANT_2} Here i' = i = {sheet.i}, so the variant stops.")
    return events


def against_section_3(sheet: Sheet) -> WorkedExample:
    paper, i = sheet.paper, sheet.i
    sheet.begin(f"Apply SPLIT to row i = {i} of this tabloid, with and without the variants.")
    output = run_section_3(sheet)
    run_variant_1(sheet)
    mended = Line(
        "With the correction, the variant of SPLIT 2 ends with this pair.",
        *sheet.corrected.VARIANT_SPLIT_2(*sheet.pair, i),
    )
    same_output = "Section 6.1 says that the variants give the output of Section 3, which is this."
    try:
        run_variant_2(sheet)
    except ImpossibleState:
        why = sheet.failure["a routine breaks down"]
        return sheet.end(Line(f"{why}."), Line(same_output, *output), mended)
    second = sheet.pair
    sheet.run_split_3()
    if sheet.pair != output:
        return sheet.end_apart("The variants end with this pair.", same_output, output, mended)
    sheet.run("That is the output of Section 3. Now apply MERGE 3.", paper.MERGE_3)
    undoes = "Section 6.1 says that MERGE 3 undoes SPLIT 3, which began with this pair."
    return sheet.end_apart("MERGE 3 ends with this pair.", undoes, second, mended)


def begin_with_a_pair(sheet: Sheet, k: int) -> None:
    sheet.begin(
        f"Take this pair, with i = {sheet.i}. It has clauses 1 to 3 of AFTER_SPLIT {k}. "
        + name_the_candidates(sheet.pair, sheet.i)
    )


def watch_the_later_stages(sheet: Sheet, k: int) -> None:
    sheet.say("To decide clauses 4 and 5, apply the rest of SPLIT to the pair.")
    events = run_variant_2(sheet) if k == 1 else []
    events += sheet.run_split_3()
    sheet.say(
        f"In this run {who_touches(contacts_in_split(events), k == 1)}. So clauses 4 and 5 hold, "
        f"and the pair has AFTER_SPLIT {k}. Now go back to the pair, and test Claim {k}.2 on it."
    )
    sheet.pair = sheet.input


def merge_and_split_again(sheet: Sheet, k: int) -> WorkedExample:
    if k == 2:
        sheet.run("MERGE 2.", sheet.paper.MERGE_2)
    sheet.run("MERGE 1.", sheet.paper.MERGE_1)
    run_variant_1(sheet)
    if k == 2:
        run_variant_2(sheet)
    promise = "Claim 1.2 says" if k == 1 else "Claims 1.2 and 2.2 together say"
    return sheet.end_apart(
        f"The variant of SPLIT {k} ends with this pair.",
        f"{promise} that the input comes back.",
        sheet.input,
    )


def no_output_of_split_1(sheet: Sheet) -> WorkedExample:
    begin_with_a_pair(sheet, 1)
    watch_the_later_stages(sheet, 1)
    return merge_and_split_again(sheet, 1)


def no_output_of_split_2(sheet: Sheet) -> WorkedExample:
    begin_with_a_pair(sheet, 2)
    watch_the_later_stages(sheet, 2)
    return merge_and_split_again(sheet, 2)


def off_the_diagonal(sheet: Sheet) -> WorkedExample:
    (T, H), i = sheet.pair, sheet.i
    begin_with_a_pair(sheet, 1)
    contacts = contacts_read_after_split_1(T, H, i)
    missed = [e for e in contacts.touched if T.cell_of(e) not in T.shape.MD]
    sheet.say(
        "This time, read touching off the pair as in the correction, but keep clause 4 as printed. "
        f"{backward_paths(T, candidates(T, H, i, HORIZONTAL), i)} "
        f"So {who_touches(contacts, False)}. "
        f"Clause 4 speaks only of the main diagonal, and so says nothing of {listed(missed)}. "
        "Hence the pair has AFTER_SPLIT 1."
    )
    return merge_and_split_again(sheet, 1)


def only_neighbours(sheet: Sheet) -> WorkedExample:
    (T, H), i = sheet.pair, sheet.i
    sheet.begin(f"Take this pair, with i = {i}. {name_the_candidates(sheet.pair, i)}")
    sheet.say(
        f"Here {name_the_sets(sheet.paper.sets(T, H, i))}, and no entry is unstable except "
        f"{listed(T[cell] for cell in unstable_cells(T, i))}. So the pair has clause 3 of "
        "AFTER_SPLIT 2 as printed. It has the other clauses too."
    )
    sheet.run("MERGE 2.", sheet.paper.MERGE_2)
    U, J = sheet.pair
    odd = [(p, q) for p, q in unstable_cells(U, i) if p != q or not is_diagonal_candidate(J, i, q)]
    return sheet.end(
        Line(
            "The marked entry is unstable, and is no horizontal candidate on the main diagonal.",
            U,
            J,
            marked=odd,
        ),
        Line("Claim 2.2 says that this pair has AFTER_SPLIT 1, whose clause 3 forbids that."),
    )


def candidate_of_both_kinds(sheet: Sheet) -> WorkedExample:
    paper, i = sheet.paper, sheet.i
    sheet.begin(f"Apply the variants of SPLIT 1 and SPLIT 2 to row i = {i} of this tabloid.")
    run_variant_1(sheet)
    run_variant_2(sheet)
    T, H = sheet.pair
    both = set(candidates(T, H, i, HORIZONTAL)) & set(candidates(T, H, i, VERTICAL))
    e = min(e for e in both if not is_stable_entry(T, e))
    contacts = contacts_in_split(events_of(paper.SPLIT_3, T, H, i, paper.sets(T, H, i)))
    return sheet.end(
        Line(
            f"The entry {e} is unstable, and is both a horizontal and a vertical candidate. When "
            f"SPLIT 3 is applied, {who_touches(contacts, False)}.",
            T,
            H,
            marked=[T.cell_of(e)],
        ),
        Line(
            "The pair has AFTER_SPLIT 2. By clause 5, an unstable horizontal candidate that is not "
            "touched from above touches from above."
        ),
    )
