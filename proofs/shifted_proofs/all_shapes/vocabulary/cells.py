"""Words for cells and rows: neighbours, stability, and claims on all of them.

A cell is a pair (row, column), and row 1 is at the top. `T[c]` is infinite outside the diagram,
whereas `T.at(c)` means something only inside it.
"""

from collections.abc import Callable

from shifted_proofs.checker import (
    FALSE,
    INT,
    Cell,
    Cells,
    Fn,
    Tabloid,
    Term,
    cells_where,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
)

Property = Callable[[Cell], Term]

NOWHERE = cells_where(lambda _: FALSE)


def only(cell: Cell) -> Cells:
    """The set with this one cell."""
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
    """Row plus column. A step down or right adds one, so it measures progress along a path."""
    return c[0] + c[1]


def north_west(c: Cell, d: Cell) -> Term:
    """c is weakly above d and weakly left of it."""
    return (c[0] <= d[0]) & (c[1] <= d[1])


def each(where: Property, claim: Property) -> Term:
    """Every cell of which `where` is true meets the claim."""
    return for_cells(lambda c: implies(where(c), claim(c)))


def stable(T: Tabloid, c: Cell) -> Term:
    """Neither the entry below c nor the entry right of it is smaller than that in c."""
    return (T[c] <= T[down(c)]) & (T[c] <= T[right(c)])


def at_next(T: Tabloid, c: Cell, read: Property) -> Term:
    """Reads the cell to which jeu de taquin goes from c: that of the smaller neighbour."""
    return choice(T[down(c)] < T[right(c)], read(down(c)), read(right(c)))


def goes_up(T: Tabloid, i: Term, c: Cell) -> Term:
    """The cell rises: a backward path goes up from it, and not left. Row i is the fixed row."""
    return (c[0] > i) & (eq(c[1], T.shape.first(c[0])) | (T[up(c)] > T[left(c)]))


def at_parent(T: Tabloid, i: Term, c: Cell, read: Property) -> Term:
    """Reads the cell to which reverse jeu de taquin goes from c, with i as the fixed row."""
    return choice(goes_up(T, i, c), read(up(c)), read(left(c)))


def is_chain(on: Property) -> Term:
    """No cell of the set is strictly above and strictly right of another."""
    return for_cells(lambda c, d: implies(on(c) & on(d) & (c[0] < d[0]), c[1] <= d[1]))


Row = Callable[[Term], Term]


def between(low: Term, high: Term, claim: Row) -> Term:
    """Every integer from `low` to `high` meets the claim."""
    return for_ints(lambda k: implies((low <= k) & (k <= high), claim(k)))


def by_row(value: Row) -> Fn[Term]:
    """A function of the row, as a value that a lemma can take or return."""
    return Fn.of([INT], lambda key: value(key[0]))


def on_diagonal(c: Cell) -> Term:
    return eq(c[0], c[1])


def larger(a: Term, b: Term) -> Term:
    return choice(a >= b, a, b)


def lesser(a: Term, b: Term) -> Term:
    return choice(a <= b, a, b)
