"""What the pointers in a row of the hook tabloid mean, and what a step leaves of the other rows.

`H[i, q]` is the pointer in slot q of row i. It may be `absent`, and otherwise its `value` is the
cell at which it points. The entry in that cell is a candidate, unless the cell is in row i and
right of column q.
"""

from shifted_proofs.all_shapes.vocabulary import *


def is_vertical(H: Hooks, i: Term, q: Term) -> Term:
    """Slot q points neither along row i nor down its column, but at a vertical candidate."""
    g, k = H.at(i, q).value
    return H.shape.contains((i, q)) & ~eq(g, i) & ~eq(k, q)


def is_filled_from(H: Hooks, i: Term) -> Term:
    """The rows above i are empty, and every other cell points into its hook."""

    def is_sound(c: Cell) -> Term:
        g, k = target = H.at(c).value
        in_hook = eq(g, c[0]) & (k >= c[1]) | eq(k, c[1]) & (g >= c[0]) | eq(g, c[1] + 1)
        return choice(
            c[0] < i, H.at(c).absent, ~H.at(c).absent & H.shape.contains(target) & in_hook
        )

    return each(H.shape.contains, is_sound)


def is_split_from(T: Tabloid, H: Hooks, i: Term) -> Facts:
    """The rows from i down are in order and have their pointers. Those above have none."""
    ordered = each(lambda c: T.shape.contains(c) & (c[0] >= i), lambda c: stable(T, c))
    return {"rows_ordered": ordered, "rows_filled": is_filled_from(H, i)}


def is_horizontal(H: Hooks, i: Term, q: Term) -> Term:
    """Slot q points into its own column, at a horizontal candidate."""
    return ~H[i, q].absent & eq(H[i, q].value[1], q)


def waits(H: Hooks, i: Term, c: Cell) -> Term:
    """The cell is on the main diagonal, and holds a horizontal candidate."""
    return H.shape.shifted & eq(c[0], c[1]) & eq(H[i, c[1]], c)


def row_state(T: Tabloid, H: Hooks, i: Term, j: Term, G: Fn[Term]) -> Facts:
    """The invariant of SPLIT 1 and MERGE 1: the columns of row i from j on are split.

    Just those slots are `filled`, and none of their `pointers` is vertical. From (i, j) on, each
    entry is stable or waits (`ordered`). The set G of cells has every horizontal candidate, and
    with each cell its backward path as far as (i, j). Its entries on the diagonal all wait.
    """
    S = T.shape

    def in_row(claim: Row) -> Term:
        return for_ints(lambda q: implies(S.contains((i, q)), claim(q)))

    def is_sound(q: Term) -> Term:
        g, k = target = H.at(i, q).value
        along_the_row, down_the_column = eq(g, i) & (k > q), eq(k, q) & (g >= i) & G(target)
        return H.at(i, q).absent | (S.contains(target) & (along_the_row | down_the_column))

    def leads_back(c: Cell) -> Term:
        return eq(c, (i, j)) | at_parent(T, i, c, G)

    return {
        "filled": in_row(lambda q: eq(H.at(i, q).absent, q < j)),
        "pointers": in_row(is_sound),
        "ordered": each(
            lambda c: S.contains(c) & ~precedes(c, (i, j)), lambda c: stable(T, c) | waits(H, i, c)
        ),
        "G_within": each(G, lambda c: S.contains(c) & (c[0] >= i) & (c[1] >= j)),
        "G_leads_back": each(G, leads_back),
        "G_waits": each(lambda c: G(c) & S.shifted & eq(c[0], c[1]), lambda c: waits(H, i, c)),
    }


def other_rows(H: Hooks, old: Hooks, i: Term) -> Term:
    """H differs from `old` in row i alone."""
    return each(lambda c: H.shape.contains(c) & ~eq(c[0], i), lambda c: eq(H.at(c), old.at(c)))


def stays_in_row(old: tuple[Tabloid, Hooks], T: Tabloid, H: Hooks, i: Term) -> Facts:
    """The rows of T above i are the old ones, and so are all rows of H but that one."""
    above = each(lambda c: T.shape.contains(c) & (c[0] < i), lambda c: eq(T.at(c), old[0].at(c)))
    return {"rows_above": above, "other_rows": other_rows(H, old[1], i)}
