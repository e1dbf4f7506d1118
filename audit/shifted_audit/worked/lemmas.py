"""Recipes for the errata on the lemmas and corollaries of Sections 6.2 and 6.4."""

from shifted_audit.worked.sentences import as_set, backward_paths, cells, movement
from shifted_audit.worked.sheet import Line, Sheet, WorkedExample
from shifted_audit.worked.variants import run_variant_1
from shifted_spec.candidates import candidates_through
from shifted_spec.drawing import pointer_text
from shifted_spec.paths import backward_path, forward_path, is_stable_entry, smallest
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import Tabloid


def slide(sheet: Sheet, e: int, before: Tabloid, after: Tabloid, name: str) -> None:
    """The statement shows only the two tabloids, from which the stopping set can be told."""
    end = after.cell_of(e)
    D = "the empty set" if is_stable_entry(after, e) else f"the cell {pointer_text(end)}"
    path = forward_path(before, e, frozenset({end}))
    sheet.say(f"In jeu de taquin with respect to {D}, {movement(e, path)}", after, name)


def corollary(sheet: Sheet, first: Cell, second: Cell, is_smallest: bool) -> WorkedExample:
    """Corollaries 2 and 3 differ in the two cells, and in the direction of the order."""
    T, T1, T2 = sheet.case.T, sheet.failure["T_prime"], sheet.failure["T_double_prime"]
    e, follower, fixed_row = T[first], T[second], second[0]
    extreme, promised, found = (
        ("smallest", "smaller", "greater") if is_smallest else ("greatest", "greater", "smaller")
    )
    old, (_, new) = sheet.failure["cell_of_Z_prime"], sheet.failure["at_fault"]
    Z_prime = sorted({T1.cell_of(e), old})
    slide(sheet, e, T, T1, "T'")
    sheet.say(
        f"Let Z' = {as_set(map(pointer_text, Z_prime))}. Then {e} is the {extreme} entry in a cell "
        "of Z', as the corollary assumes."
    )
    slide(sheet, follower, T1, T2, "T''")
    sheet.say(
        f"The cell {pointer_text(old)} of Z' gives the cell {pointer_text(new)} of Z'', which "
        f"holds {T2[new]}. {backward_paths(T2, [follower, T2[new]], fixed_row)}"
    )
    return sheet.end(
        Line(
            f"In the backward paths order of T'', {follower} is {found} than {T2[new]}.",
            T2,
            name="T''",
            marked=sheet.failure["at_fault"],
        ),
        Line(f"The entry {follower} is {promised} than every entry in a cell of Z''."),
    )


def corollary_2(sheet: Sheet) -> WorkedExample:
    i, (j,) = sheet.i, sheet.case.columns
    sheet.begin(f"Apply Corollary 2 to this tabloid, with i = {i} and j = {j}.")
    return corollary(sheet, (i, j), (i, j - 1), is_smallest=True)


def corollary_3(sheet: Sheet) -> WorkedExample:
    i, (m, n) = sheet.i, sheet.case.columns
    sheet.begin(f"Apply Corollary 3 to this tabloid, with i = {i}, m = {m} and n = {n}.")
    return corollary(sheet, (i, m), (i - 1, n), is_smallest=False)


def lemma_4(sheet: Sheet) -> WorkedExample:
    T, i, (m, n) = sheet.case.T, sheet.i, sheet.case.columns
    T1, P, lower = sheet.failure["T_prime"], sheet.failure["P"], T[i, m]
    sheet.begin(f"Apply Lemma 4 to this tabloid, with i = {i}, m = {m} and n = {n}.")
    slide(sheet, lower, T, T1, "T'")
    longer = (*((i - 1, q) for q in range(m, n)), *P)
    Q = backward_path(T1, lower, i, frozenset({(i, m)}))
    sheet.say(
        f"In T', the forward path of {T[i - 1, n]} is {cells(P)}, so e = {T1[P[-1]]}. The path P' "
        f"is {cells(longer)}. The backward path of {lower} with respect to ({i},{m}) is {cells(Q)}."
    )
    return sheet.end(
        Line(
            f"The entry {lower} is in column {Q[0][1]}, where it is below no cell of P'. Its "
            f"backward path does not enter row {P[-1][0]} weakly left of e.",
            T1,
            name="T'",
            marked=sheet.failure["at_fault"],
        ),
        Line(f"Either {lower} is below P', or its backward path enters that row weakly left of e."),
    )


def lemma_3(sheet: Sheet) -> WorkedExample:
    earlier, later, k = (sheet.failure[name] for name in ("earlier", "later", "k"))
    U = sheet.failure["before_the_later_slide"]
    sheet.begin(f"Apply the variant of SPLIT 1 to row i = {sheet.i} of this tabloid.")
    run_variant_1(sheet)
    sheet.say(
        f"The forward path of {earlier} first meets the main diagonal in ({k},{k}). The whole "
        f"forward path of {later} is {cells(forward_path(U, later))}, which ends weakly right of "
        f"column {k}. So Lemma 3 applies, with k = {k}."
    )
    return sheet.end(
        Line(
            f"Just before {later} is moved, {earlier} is in {pointer_text(U.cell_of(earlier))}.",
            U,
            marked=[U.cell_of(earlier)],
        ),
        Line(f"In this tabloid, {earlier} is in ({k},{k})."),
    )


def remark_after_lemma_3(sheet: Sheet) -> WorkedExample:
    i, k, (T, H) = sheet.i, sheet.failure["k"], sheet.failure["pair"]
    sheet.begin(f"Apply the variant of SPLIT 1 to row i = {i} of this tabloid, and let k = {k}.")
    run_variant_1(sheet)
    e = smallest(T, candidates_through(T, H, i, (k, k)), i)
    return sheet.end(
        Line(
            f"On the way, SPLIT 1 has this pair. {backward_paths(T, [e], i)} So {e} is the "
            f"smallest horizontal candidate whose backward path contains ({k},{k}). But the "
            f"forward path of {e} did not contain that cell.",
            T,
            H,
        ),
        Line(f"The forward path of that candidate contained ({k},{k})."),
    )
