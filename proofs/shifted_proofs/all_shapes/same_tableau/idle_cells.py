"""Lemmas 18 and 19: the sort moves nothing from a least cell, and which cells are least."""

from collections.abc import Callable

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.same_tableau.records import Record, of_two_cells
from shifted_proofs.all_shapes.vocabulary import *


@lemma
def bounds_are_kept(p: Proof) -> None:
    """A lower bound for a region that is closed to the south-east holds throughout the sort.

    Each cell c names one region, of the cells d with `region(c, d)`, whose bound is `low(c)`.
    """
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    low, region, has = p.function("low", 2, ENTRY), p.function("region", 4), S.contains

    def is_bound(c: Cell, d: Cell) -> Term:
        return region(*c, *down(d)) & region(*c, *right(d)) & (low(c) <= T[d])

    kept = for_cells(lambda r, c, d: implies(has(r) & region(*c, *d), low(c) <= w.B(*r, *d)))
    given(p, w, low, region)
    requires(
        p, w.slides(has), bound=for_cells(lambda c, d: implies(region(*c, *d), is_bound(c, d)))
    )
    ensures(p, kept=kept)

    # A slide replaces an entry only by a larger one, or by the entry below it or to its right.
    have(p, kept=kept, induction=lambda g, q, *_: w.rank(g, q), by="bound found left path ranked")


def stretch(a: Cell, b: Cell) -> Property:
    """The cells after a in reading order, up to and including b."""
    return lambda c: precedes(a, c) & ~precedes(b, c)


@lemma
def least_cells_are_idle(p: Proof) -> None:
    """Lemma 18: the sort moves nothing while it goes through cells that are least at the start."""
    w = Record.arbitrary(p, T := p.tabloid(S := p.shape(shifted=True)))
    a, b, has = p.cell("a"), p.cell("b"), S.contains

    def is_idle(r: Cell) -> Term:
        return has(r) & stretch(a, b)(r)

    def leave(entry: Callable[[Cell, Cell], Term]) -> Term:
        """Each slide from a cell r of the stretch leaves this entry in the cell c."""
        return for_cells(
            lambda r, c: implies(
                is_idle(r) & has(c) & ~precedes(c, r), eq(w.X(*r, *c), entry(r, c))
            )
        )

    idle = leave(lambda _, c: w.B(*b, *c))
    given(p, w, a, b)
    requires(p, w.slides(has), has_b=has(b), least=are_least(T, stretch(a, b)))
    ensures(p, idle=idle)

    # A least entry stays a lower bound for its south-east, so its slide leaves what it finds.
    p.use(bounds_are_kept, w, T.at, of_two_cells(lambda c, d: is_idle(c) & north_west(c, d)))
    have(p, stays=leave(lambda r, c: w.B(*r, *c)))
    # And each slide finds what the one before it left.
    have(p, idle=idle, induction=lambda g, q, *_: w.rank(g, q))


@lemma
def stable_is_least(p: Proof) -> None:
    """Lemma 19: if after a only diagonal cells are unstable, the stable ones there are least."""
    T, a = p.tabloid(S := p.shape(shifted=True)), p.cell("a")
    off = each(lambda c: S.contains(c) & precedes(a, c) & (c[0] < c[1]), lambda c: stable(T, c))
    least = are_least(T, lambda c: precedes(a, c) & stable(T, c))
    given(p, T, a)
    requires(p, off_the_diagonal=off)
    ensures(p, least=least)

    # A walk that goes right first and then down leaves no diagonal cell but the one where it began.
    have(p, least=least, induction=lambda g, q, x, y: x + y - g - q)
