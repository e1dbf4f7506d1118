"""Lemma 20: a slide that passes only least cells does not change how the sort ends."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.slides import Slide
from shifted_proofs.all_shapes.same_tableau.idle_cells import (
    bounds_are_kept,
    least_cells_are_idle,
    stretch,
)
from shifted_proofs.all_shapes.same_tableau.records import Record, of_two_cells
from shifted_proofs.all_shapes.vocabulary import *


def is_harmless(s: Slide) -> Facts:
    """Between the two ends of the slide, in reading order, every other cell is least."""
    a, b = s.P.first, s.P.last
    return {
        "least_before": are_least(s.T, stretch(a, b)),
        "least_after": are_least(s.U, lambda c: ~precedes(c, a) & precedes(c, b)),
    }


@lemma
def harmless_slide(p: Proof) -> Record:
    """Lemma 20: after a harmless slide, the tabloid has a record with the same end as before."""
    T = p.tabloid(S := p.shape(shifted=True))
    s = Slide(T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", T))
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, s, w, goal)
    requires(p, s.facts(), w.facts(goal), is_harmless(s))
    ensures(p, lambda new: new.facts(goal))

    # The slide goes from a to b. A is the tabloid that the old sort finds when it reaches a.
    U, P, a, b, has = s.U, s.P.has, s.P.first, s.P.last, S.contains

    def is_passed(c: Cell) -> Term:
        return ~precedes(c, a) & precedes(c, b)

    def A(c: Cell) -> Term:
        return w.B(*a, *c)

    # The old sort is idle from b until it reaches a. So up to b, it finds the entries of T there.
    have(p, starts=has(a) & eq(T.at(a), s.e) & eq(U.at(b), s.e))
    p.use(least_cells_are_idle, w, a, b)
    have(p, as_at_b=for_cells(lambda c: eq(A(c), w.B(*b, *c))))
    have(p, as_in_T=each(lambda c: ~has(c) | ~precedes(b, c), lambda c: eq(A(c), T[c])))
    # The passed cells are least in U. Their entries stay lower bounds for their south-east after b.
    have(p, off_the_path=each(lambda c: ~P(c), lambda c: eq(U[c], T[c])))
    region = of_two_cells(lambda c, d: has(c) & is_passed(c) & north_west(c, d) & precedes(b, d))
    p.use(bounds_are_kept, w, U.at, region)
    have(p, low=for_cells(lambda c, d: implies(region(*c, *d), U.at(c) <= A(d))))

    def picks(c: Cell) -> Term:
        x, goes_down = U.at(c), P(down(c))
        is_smaller = choice(goes_down, x < A(right(c)), x <= A(down(c))) & (x < s.e)
        is_next = eq(x, choice(goes_down, A(down(c)), A(right(c))))
        return eq(goes_down, ~P(right(c))) & is_next & is_smaller

    # So the next cell of the given slide has the smaller neighbour in A too, and the slide of the
    # old sort from a begins with the given one.
    have(p, picks=each(lambda c: P(c) & ~eq(c, b), picks))
    follows = each(lambda c: P(c) | ~north_west(b, c), lambda c: eq(w.on(*a, *c), P(c)))
    have(p, follows=follows, induction=lambda g, q: g + q - level(a))
    # It leaves the entries of U in the passed cells, and they are still least.
    have(p, as_in_U=each(lambda c: has(c) & is_passed(c), lambda c: eq(w.X(*a, *c), U.at(c))))
    stays_least = for_cells(
        lambda c, d: implies(
            has(c) & is_passed(c) & has(d) & north_west(c, d), U.at(c) <= w.X(*a, *d)
        )
    )
    have(p, reaches_b=w.on(*a, *b), stays_least=stays_least)

    def on(r: Cell, c: Cell) -> Term:
        rest = choice(eq(r, b), w.on(*a, *c) & north_west(b, c), w.on(*r, *c))
        return choice(is_passed(r), eq(c, r), rest)

    # The new sort makes the rest of that slide from b, and is then idle through a.
    X = of_two_cells(lambda r, c: choice(is_passed(r) | eq(r, b), w.X(*a, *c), w.X(*r, *c)))
    new = replace(w, T=U, X=p.define("X", X), on=p.define("on", of_two_cells(on)))
    new = replace(new, B=p.define("B", of_two_cells(new.found)))

    def finds(r: Cell, c: Cell) -> Term:
        later = choice(is_passed(r), choice(has(c), w.X(*a, *c), T[c]), w.B(*r, *c))
        finds_later = implies(has(r) & precedes(r, c), eq(new.B(*r, *c), later))
        return finds_later & implies(has(r) & eq(r, c), eq(new.B(*r, *c), U.at(c)))

    # Its slides from the passed cells find what the old slide from a left. The others find what
    # they found before.
    have(p, finds=for_cells(finds))

    def neighbours(*k: Term) -> list[Key]:
        r, c = (k[0], k[1]), (k[2], k[3])
        cells = c, up(c), left(c), down(c), right(c), right(up(c)), down(left(c))
        return [r, *cells, *((*x, *y) for x in (r, a) for y in cells)]

    # So the rules hold for the idle slides, for the slide from b, and for the unchanged slides.
    for case in (
        new.slides(lambda r: has(r) & is_passed(r)),
        new.slides(lambda r: has(r) & eq(r, b)),
        new.slides(lambda r: has(r) & ~is_passed(r) & ~eq(r, b)),
    ):
        have(
            p,
            part(case, "path left"),
            by="finds found stays_least as_in_U follows as_at_b off_the_path within",
            at=neighbours,
        )
    return new
