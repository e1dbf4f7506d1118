"""Where a path turns. A staircase is a set of cells that leads from a to b, down and right."""

from shifted_proofs.all_shapes.vocabulary import *


@lemma
def lowest_cells(p: Proof) -> Fn[Term]:
    """A staircase has a cell in each column at which it turns right or ends. Returns its row."""
    on, a, b = p.function("on", 2), p.cell("a"), p.cell("b")
    given(p, on, a, b)
    requires(
        p,
        ends=on(a) & on(b),
        within=each(on, lambda c: north_west(c, b)),
        goes_on=each(on, lambda c: eq(c, b) | on(down(c)) | on(right(c))),
    )

    def is_lowest(g: Term, q: Term) -> Term:
        return on(g, q) & choice(q < b[1], on(g, q + 1), eq(g, b[0]))

    ensures(p, lowest=lambda bottom: between(a[1], b[1], lambda q: is_lowest(bottom(q), q)))

    def has_lowest(q: Term) -> Term:
        return some_int(lambda g: is_lowest(g, q))

    # Follow the staircase from any cell: it cannot get past a column without turning in it.
    reached = for_ints(lambda g, k, q: implies(on(g, k) & (k <= q) & (q <= b[1]), has_lowest(q)))
    have(p, reached=reached, induction=lambda g, k, q: level(b) - g - k)

    def lowest(q: Term) -> Term:
        with p.supposing((a[1] <= q) & (q <= b[1])):
            return p.obtain("lowest", has_lowest(q))[0]

    return p.for_any([INT], lowest)


def lowest_rows(p: Proof, on: Property, a: Cell, b: Cell) -> Fn[Term]:
    """For each column of a staircase, the row of its lowest cell there."""
    return p.use(lowest_cells, Fn.of_cell(on), a, b)


def last_columns(p: Proof, on: Property, a: Cell, b: Cell) -> Fn[Term]:
    """The same in a mirror: for each row, the column in which the staircase leaves it."""
    return lowest_rows(p, lambda c: on(c[::-1]), a[::-1], b[::-1])
