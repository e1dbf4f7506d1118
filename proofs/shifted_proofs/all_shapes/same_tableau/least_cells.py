"""Which cells are least, and that the sort moves nothing from such a cell."""

from collections.abc import Callable

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.same_tableau.records import Record, of_two_cells
from shifted_proofs.all_shapes.vocabulary import *


@lemma
def bounds_are_kept(p: Proof) -> None:
    """A lower bound for a region that is closed to the south-east holds throughout the sort."""
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    low, region, has = p.function("low", 2, ENTRY), p.function("region", 4), S.contains

    def is_bound(c: Cell, d: Cell) -> Term:
        return region(*c, *down(d)) & region(*c, *right(d)) & (low(c) <= T[d])

    bound = for_cells(lambda c, d: implies(region(*c, *d), is_bound(c, d)))
    given(p, w, low, region)
    requires(p, w.slides(has), bound=bound)
    ensures(p)
    kept = for_cells(lambda r, c, d: implies(has(r) & region(*c, *d), low(c) <= w.B(*r, *d)))

    have(p, kept=kept, induction=lambda g, q, *_: w.rank(g, q), by="bound found left path ranked")
    conclude(p, kept=kept)


def stretch(a: Cell, b: Cell) -> Property:
    """The cells after a in reading order, up to and including b."""
    return lambda c: precedes(a, c) & ~precedes(b, c)


@lemma
def least_cells_are_idle(p: Proof) -> None:
    """The sort moves nothing while it goes through cells that are least at the start."""
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    a, b, has = p.cell("a"), p.cell("b"), S.contains
    given(p, w, a, b)
    requires(p, w.slides(has), has_b=has(b), least=are_least(T, stretch(a, b)))
    ensures(p)

    def is_idle(r: Cell) -> Term:
        return has(r) & stretch(a, b)(r)

    p.use(bounds_are_kept, w, T.at, of_two_cells(lambda c, d: is_idle(c) & north_west(c, d)))

    def claim(body: Callable[[Cell, Cell], Term]) -> Term:
        return for_cells(lambda r, c: implies(is_idle(r) & has(c) & ~precedes(c, r), body(r, c)))

    have(p, stays=claim(lambda r, c: eq(w.X(*r, *c), w.B(*r, *c))))
    idle = claim(lambda r, c: eq(w.X(*r, *c), w.B(*b, *c)))
    have(p, idle=idle, induction=lambda g, q, *_: w.rank(g, q))
    conclude(p, idle=idle)


@lemma
def stable_is_least(p: Proof) -> None:
    """If the cells after a are stable off the diagonal, then each stable cell after a is least.

    A walk that goes right first and then down leaves no diagonal cell but the one where it began.
    """
    T, a = p.tabloid(S := p.shape(shifted=True)), p.cell("a")
    off = each(lambda c: S.contains(c) & precedes(a, c) & (c[0] < c[1]), lambda c: stable(T, c))
    given(p, T, a)
    requires(p, off_the_diagonal=off)
    ensures(p)
    least = are_least(T, lambda c: precedes(a, c) & stable(T, c))
    have(p, least=least, induction=lambda g, q, x, y: x + y - g - q)
    conclude(p, least=least)
