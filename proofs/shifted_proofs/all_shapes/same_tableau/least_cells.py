"""Which cells are least, and that the sort moves nothing from such a cell."""

from collections.abc import Callable

from shifted_proofs.all_shapes.basics.cells import (
    Property,
    down,
    each,
    north_west,
    right,
    stable,
)
from shifted_proofs.all_shapes.basics.members import (
    are_least,
)
from shifted_proofs.all_shapes.same_tableau.records import Record, of_two_cells
from shifted_proofs.checker import (
    ENTRY,
    Cell,
    Proof,
    Term,
    Theorem,
    eq,
    for_cells,
    implies,
    precedes,
)


@Theorem
def bounds_are_kept(p: Proof) -> None:
    """A lower bound for a region that is closed to the south-east holds throughout the sort."""
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    low, region, has = p.function("low", 2, ENTRY), p.function("region", 4), S.contains

    def is_bound(c: Cell, d: Cell) -> Term:
        return region(*c, *down(d)) & region(*c, *right(d)) & (low(c) <= T[d])

    bound = for_cells(lambda c, d: implies(region(*c, *d), is_bound(c, d)))
    p.given(w, low, region, **w.slides(has), bound=bound)
    kept = for_cells(lambda r, c, d: implies(has(r) & region(*c, *d), low(c) <= w.B(*r, *d)))

    def places(*k: Term) -> list[tuple[Term, ...]]:
        r, c, d = (k[0], k[1]), (k[2], k[3]), (k[4], k[5])
        x, near = w.previous(r), (d, down(d), right(d))
        return [r, x, (*r, *d), (*x, *d), (*x, *x), (*c, *d), *((*x, *c, *n) for n in near)]

    p.show(
        "bound _ranked _found _path _left",
        hints=places,
        induction=lambda g, q, *_: w.rank(g, q),
        _kept=kept,
    )
    p.conclude(_kept=kept)


def stretch(a: Cell, b: Cell) -> Property:
    """The cells after a in reading order, up to and including b."""
    return lambda c: precedes(a, c) & ~precedes(b, c)


@Theorem
def least_cells_are_idle(p: Proof) -> None:
    """The sort moves nothing while it goes through cells that are least at the start."""
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    a, b, has = p.cell("a"), p.cell("b"), S.contains
    p.given(w, a, b, **w.slides(has), has_b=has(b), least=are_least(T, stretch(a, b)))

    def is_idle(r: Cell) -> Term:
        return has(r) & stretch(a, b)(r)

    p.use(bounds_are_kept, w, T.at, of_two_cells(lambda c, d: is_idle(c) & north_west(c, d)))

    def claim(body: Callable[[Cell, Cell], Term]) -> Term:
        return for_cells(lambda r, c: implies(is_idle(r) & has(c) & ~precedes(c, r), body(r, c)))

    p.show(
        "_kept _found _path _left",
        hints=lambda g, q, x, y: [
            (g, q, x, y),
            *((g, q, g, q, *n) for n in ((x, y), (x + 1, y), (x, y + 1))),
        ],
        _stays=claim(lambda r, c: eq(w.X(*r, *c), w.B(*r, *c))),
    )
    idle = claim(lambda r, c: eq(w.X(*r, *c), w.B(*b, *c)))
    p.show(
        "_stays _ranked _found",
        hints=lambda g, q, x, y: [
            (g, q),
            (g, q, x, y),
            (*b, x, y),
            w.previous((g, q)),
            (*w.previous((g, q)), x, y),
        ],
        induction=lambda g, q, *_: w.rank(g, q),
        _idle=idle,
    )
    p.conclude(_idle=idle)


@Theorem
def stable_is_least(p: Proof) -> None:
    """If the cells after a are stable off the diagonal, then each stable cell after a is least.

    A walk that goes right first and then down leaves no diagonal cell but the one where it began.
    """
    T, a = p.tabloid(S := p.shape(shifted=True)), p.cell("a")
    off = each(lambda c: S.contains(c) & precedes(a, c) & (c[0] < c[1]), lambda c: stable(T, c))
    p.given(T, a, off_the_diagonal=off)
    least = are_least(T, lambda c: precedes(a, c) & stable(T, c))
    p.show(
        "off_the_diagonal",
        hints=lambda g, q, x, y: [(g + 1, q, x, y), (g, q + 1, x, y), (g + 1, q), (g, q + 1)],
        induction=lambda g, q, x, y: x + y - g - q,
        _least=least,
    )
    p.conclude(_least=least)
