"""Words for the proofs: neighbours, stability, and staircases of cells."""

from collections.abc import Callable

from shifted_proofs.checker import (
    FALSE,
    INT,
    Cell,
    Cells,
    Fn,
    Proof,
    Tabloid,
    Term,
    Theorem,
    cells_where,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
    some_int,
)

Facts = dict[str, Term]
Property = Callable[[Cell], Term]

NOWHERE = cells_where(lambda _: FALSE)


def only(cell: Cell) -> Cells:
    return cells_where(lambda c: eq(c, cell))


def down(c: Cell) -> Cell:
    return c[0] + 1, c[1]


def right(c: Cell) -> Cell:
    return c[0], c[1] + 1


def up(c: Cell) -> Cell:
    return c[0] - 1, c[1]


def left(c: Cell) -> Cell:
    return c[0], c[1] - 1


def level(c: Cell) -> Term:
    return c[0] + c[1]


def north_west(c: Cell, d: Cell) -> Term:
    """c is weakly above d and weakly left of it."""
    return (c[0] <= d[0]) & (c[1] <= d[1])


def each(where: Property, claim: Property) -> Term:
    """Every cell of which `where` is true meets the claim."""
    return for_cells(lambda c: implies(where(c), claim(c)))


def stable(T: Tabloid, c: Cell) -> Term:
    return (T[c] <= T[down(c)]) & (T[c] <= T[right(c)])


def at_next(T: Tabloid, c: Cell, read: Property) -> Term:
    """Reads the cell to which jeu de taquin goes from c: that of the smaller neighbour."""
    return choice(T[down(c)] < T[right(c)], read(down(c)), read(right(c)))


def goes_up(T: Tabloid, i: Term, c: Cell) -> Term:
    return (c[0] > i) & (eq(c[1], T.shape.first(c[0])) | (T[up(c)] > T[left(c)]))


def at_parent(T: Tabloid, i: Term, c: Cell, read: Property) -> Term:
    """Reads the cell to which reverse jeu de taquin goes from c, with i as the fixed row."""
    return choice(goes_up(T, i, c), read(up(c)), read(left(c)))


def is_chain(on: Property) -> Term:
    """No cell of the set is strictly above and strictly right of another."""
    return for_cells(lambda c, d: implies(on(c) & on(d) & (c[0] < d[0]), c[1] <= d[1]))


@Theorem
def lowest_cells(p: Proof) -> Fn[Term]:
    """A staircase from a down to b has a lowest cell in each column, and turns right there.

    Follow it from any cell: it cannot get past a column without turning in it.
    """
    on, a, b = p.function("on", 2), p.cell("a"), p.cell("b")
    p.given(
        on,
        a,
        b,
        ends=on(a) & on(b),
        within=each(on, lambda c: north_west(c, b)),
        goes_on=each(on, lambda c: eq(c, b) | on(down(c)) | on(right(c))),
    )

    def is_lowest(g: Term, q: Term) -> Term:
        return on(g, q) & choice(q < b[1], on(g, q + 1), eq(g, b[0]))

    def has_lowest(q: Term) -> Term:
        return some_int(lambda g: is_lowest(g, q))

    p.show(
        reached=for_ints(lambda g, k, q: implies(on(g, k) & (k <= q) & (q <= b[1]), has_lowest(q))),
        induction=lambda g, k, q: level(b) - g - k,
        hints=lambda g, k, q: [(g + 1, k, q), (g, k + 1, q)],
    )

    def lowest(q: Term) -> Term:
        with p.supposing((a[1] <= q) & (q <= b[1])):
            p.show(exists=has_lowest(q), at=[(*a, q)])
            return p.obtain("lowest", has_lowest(q))[0]

    bottom = p.for_any([INT], lowest)
    p.conclude(
        lowest=for_ints(lambda q: implies((a[1] <= q) & (q <= b[1]), is_lowest(bottom(q), q)))
    )
    return bottom


def lowest_rows(p: Proof, on: Property, a: Cell, b: Cell) -> Fn[Term]:
    """For each column of a staircase, the row of its lowest cell there."""
    return p.use(lowest_cells, Fn.of_cell(on), a, b)


def last_columns(p: Proof, on: Property, a: Cell, b: Cell) -> Fn[Term]:
    """The same in a mirror: for each row, the column in which the staircase leaves it."""
    return lowest_rows(p, lambda c: on(c[::-1]), a[::-1], b[::-1])
