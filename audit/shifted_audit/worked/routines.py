"""Recipes for the errata of Sections 2 to 5, on the routines and the examples."""

from shifted_audit.worked.sentences import as_set, backward_paths, listed, movement
from shifted_audit.worked.sheet import Line, Sheet, WorkedExample, differences
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates
from shifted_spec.drawing import pointer_text
from shifted_spec.events import Split3Chose, events_of, only
from shifted_spec.paths import backward_path, forward_path, is_smaller, is_stable_entry, row_of
from shifted_spec.sets import Sets, sets_least_repair
from shifted_spec.stability import unstable_cells
from shifted_spec.statements.examples import first_row_input
from shifted_spec.tabloids import Pair


def boxed_loop(sheet: Sheet) -> WorkedExample:
    S = T = sheet.case.T
    sheet.begin("Apply the boxed algorithm of Section 2 to this tabloid.")
    for rho in T.shape.total_order[:-1]:
        text = f"In the round for the cell {pointer_text(rho)}, "
        text += movement(S[rho], forward_path(S, S[rho]))
        S = sheet.paper.JT(S, S[rho])
        sheet.say(text, S, "S")
    sheet.say("The next cell is (1,1), so the loop ends.")
    return sheet.end(
        Line("The marked entry is unstable.", S, name="S", marked=unstable_cells(S)),
        Line(
            "The output is a shifted standard tableau. One more round would give this one.",
            sheet.paper.STAND_SPLIT(T),
            name="S",
        ),
    )


def reverse_slide(sheet: Sheet) -> WorkedExample:
    T, i, e, paper = sheet.case.T, sheet.i, sheet.failure["e"], sheet.paper
    home = T.cell_of(e)
    sheet.begin(
        f"Perform jeu de taquin with {e} in this tabloid, and then reverse jeu de taquin with "
        f"respect to {pointer_text(home)}, with {i} as the fixed row."
    )
    U = paper.JT(T, e)
    sheet.say(f"In jeu de taquin, {movement(e, forward_path(T, e))}", U, "U")
    exchange = backward_path(U, e, i)[:2]
    U = paper.RJT(U, e, i, frozenset(exchange[1:]))
    sheet.say(f"In the first exchange of the reverse routine, {movement(e, exchange)}", U, "U'")
    onwards = movement(e, forward_path(U, e, frozenset({home})))
    sheet.say(f"As printed, the routine goes on with jeu de taquin, in which {onwards}")
    got = sheet.failure["got"]
    return sheet.end(
        Line("The routine ends with this tabloid.", got, marked=differences(got, T)),
        Line("Reverse jeu de taquin gives the input back.", T, marked=differences(got, T)),
    )


def name_the_candidates(pair: Pair, i: int) -> str:
    vertical, horizontal = (as_set(candidates(*pair, i, role)) for role in (VERTICAL, HORIZONTAL))
    return f"The set of vertical candidates is {vertical}, and of horizontal ones {horizontal}."


def name_the_sets(sets: Sets) -> str:
    return f"C' = {as_set(e for e, _ in sets.C_prime)} and C = {as_set(sets.C)}"


def forgotten_candidate(sheet: Sheet) -> WorkedExample:
    paper, i = sheet.paper, sheet.i
    sheet.begin(f"Apply SPLIT 1, 2 and 3 of Section 3 to row i = {i} of this tabloid.")
    sheet.run("SPLIT 1.", paper.SPLIT_1)
    sheet.run("SPLIT 2.", paper.SPLIT_2)
    T, H = before = sheet.pair
    every = {*candidates(T, H, i, VERTICAL), *candidates(T, H, i, HORIZONTAL)}
    order = sorted(every, key=lambda e: sum(is_smaller(T, other, e, i) for other in every - {e}))
    sets, repaired = paper.sets(T, H, i), sets_least_repair(T, H, i)
    forgotten = next(e for e in order if not is_stable_entry(T, e))
    sheet.say(
        f"{name_the_candidates(before, i)} {backward_paths(T, order, i)} In increasing backward "
        f"paths order the candidates are {listed(order)}. The smallest, {order[0]}, is stable. So "
        f"{name_the_sets(sets)}, and the unstable entry {forgotten} is in neither set."
    )
    sheet.run_split_3()
    wrong = sheet.pair[0]
    return sheet.end(
        Line(
            "SPLIT 3 has ended, but the marked entry is unstable.",
            *sheet.pair,
            marked=unstable_cells(wrong, i),
        ),
        Line(
            f"The output is ordered up to ({i},{i}), as Theorem 3 needs, and is the tabloid that "
            f"the sorting of Section 2 gives. With the correction, {name_the_sets(repaired)}, and "
            "SPLIT 3 ends with this pair.",
            *paper.SPLIT_3(*before, i, repaired),
        ),
    )


def C_of_example_6(sheet: Sheet) -> WorkedExample:
    paper = sheet.paper
    sheet.begin("Take the tabloid of Example 6, with i = 1.", first_row_input("example-6"))
    T, H = pair = paper.SPLIT_2(*paper.SPLIT_1(*sheet.pair, 1), 1)
    text = "SPLIT 1 and SPLIT 2 give this pair, as the example shows."
    sheet.lines.append(Line(f"{text} {name_the_candidates(pair, 1)}", T, H))
    sets = paper.sets(T, H, 1)
    too_high = listed(f"{T[cell]} is in row {cell[0]}" for cell in sheet.failure["at_fault"])
    rows = listed(f"{e} is in row {row_of(T, e)}" for e, _ in sets.C_prime)
    return sheet.end(
        Line(f"So {name_the_sets(sets)}. Of C', {rows}. Of C, {too_high}."),
        Line(
            "Every entry of C' is strictly above every entry of C. With the correction, "
            f"{name_the_sets(sheet.corrected.sets(T, H, 1))}."
        ),
    )


def pointer_of_example_3(sheet: Sheet) -> WorkedExample:
    number = int(sheet.failure["moment"].removeprefix("SPLIT 3, step ").removesuffix(": H"))
    events = events_of(sheet.paper.SPLIT_ROW, *first_row_input("example-3"), 1)
    step, following = only(Split3Chose, events)[number - 1 : number + 1]
    sheet.begin(
        f"Take the pair that Example 3 has before step {number} of SPLIT 3, with i = 1.",
        (step.T, step.H),
    )
    taken = events[events.index(step) : events.index(following)]
    sheet.write(f"Step {number} of SPLIT 3.", taken, (following.T, following.H))
    computed, printed = sheet.failure["wanted"].split(), sheet.failure["got"].split()
    j = next(j for j, (a, b) in enumerate(zip(computed, printed, strict=True), 1) if a != b)
    return sheet.end(
        Line(f"The step leaves H(1,{j}) = {computed[j - 1]}."),
        Line(f"The example prints H(1,{j}) = {printed[j - 1]}."),
    )


def entry_of_example_6(sheet: Sheet) -> WorkedExample:
    sheet.begin("Take the tabloid of Example 6, with i = 1.", first_row_input("example-6"))
    sheet.run("SPLIT 1.", sheet.paper.SPLIT_1)
    computed, printed = sheet.pair[0], sheet.failure["got"]
    (cell,) = differences(computed, printed)
    return sheet.end(
        Line(f"SPLIT 1 leaves T{pointer_text(cell)} = {computed[cell]}."),
        Line(f"The example prints T{pointer_text(cell)} = {printed[cell]}."),
    )


def third_situation(sheet: Sheet) -> WorkedExample:
    i, e, (T, H) = sheet.i, sheet.failure["e"], sheet.failure["pair"]
    sheet.begin(f"Apply MERGE 3 to row i = {i} of this pair.")
    sheet.run("MERGE 3.", sheet.paper.MERGE_3)
    return sheet.end(
        Line(
            f"In this pair of the run, the horizontal candidate {e} is moved back with a reshift, "
            f"although the set of vertical candidates is {as_set(candidates(T, H, i, VERTICAL))}.",
            T,
            H,
            marked=[T.cell_of(e)],
        ),
        Line("A reshift is made for a horizontal candidate only if no candidate is vertical."),
    )


def other_pointers(sheet: Sheet) -> WorkedExample:
    i, j, k, (T, H) = sheet.i, sheet.failure["j"], sheet.failure["k"], sheet.failure["pair"]
    sheet.begin(f"Apply MERGE 3 and MERGE 2 to row i = {i} of this pair.")
    sheet.run("MERGE 3.", sheet.paper.MERGE_3)
    sheet.run("MERGE 2.", sheet.paper.MERGE_2)
    odd = [(i, l) for l in range(j, k) if H[i, l] != (l + 1, l + 1)]
    expected = listed(f"H({i},{l}) = ({l + 1},{l + 1})" for _, l in odd)
    return sheet.end(
        Line(
            f"The retransfer from ({i},{k}) to ({i},{j}) is applied to this pair.",
            T,
            H,
            marked_in_H=odd,
        ),
        Line(f"Whenever that retransfer is applied, {expected}."),
    )
