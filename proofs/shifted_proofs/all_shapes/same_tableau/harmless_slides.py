"""A slide that passes only least cells does not change how the sort ends."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.slides import Slide
from shifted_proofs.all_shapes.same_tableau.least_cells import (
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
    """After a harmless slide, the tabloid has a record with the same end as before.

    Let the slide go from a to b. The old sort is idle from b until it reaches a, and its slide from
    a begins with the given one. The new sort makes the rest of that slide from b, and is then idle
    through a.
    """
    T = p.tabloid(S := p.shape(shifted=True))
    s = Slide(T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", T))
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, s, w, goal)
    requires(p, s.facts(), w.facts(goal), is_harmless(s))
    ensures(p)
    U, P, a, b, has = s.U, s.P.has, s.P.first, s.P.last, S.contains

    def is_passed(c: Cell) -> Term:
        return ~precedes(c, a) & precedes(c, b)

    def A(c: Cell) -> Term:
        return w.B(*a, *c)

    have(p, starts=has(a) & eq(T.at(a), s.e) & eq(U.at(b), s.e))
    have(p, least=is_harmless(s)["least_before"])
    p.use(least_cells_are_idle, w, a, b)
    have(p, as_at_b=for_cells(lambda c: eq(A(c), w.B(*b, *c))))
    have(p, as_in_T=each(lambda c: ~has(c) | ~precedes(b, c), lambda c: eq(A(c), T[c])))
    have(p, off_the_path=each(lambda c: ~P(c), lambda c: eq(U[c], T[c])))
    region = of_two_cells(lambda c, d: has(c) & is_passed(c) & north_west(c, d) & precedes(b, d))
    have(p, bound=for_cells(lambda c, d: implies(region(*c, *d), U.at(c) <= T[d])))
    p.use(bounds_are_kept, w, U.at, region)
    have(p, low=for_cells(lambda c, d: implies(region(*c, *d), U.at(c) <= A(d))))

    def picks(c: Cell) -> Term:
        n, x = choice(P(down(c)), A(down(c)), A(right(c))), U.at(c)
        return (
            (P(down(c)) | P(right(c)))
            & eq(n, x)
            & (x < s.e)
            & choice(P(down(c)), x < A(right(c)), x <= A(down(c)))
            & ~(P(down(c)) & P(right(c)))
        )

    have(p, picks=each(lambda c: P(c) & ~eq(c, b), picks))
    have(
        p,
        follows=each(lambda c: P(c) | ~north_west(b, c), lambda c: eq(w.on(*a, *c), P(c))),
        induction=lambda g, q: g + q - level(a),
    )
    have(p, as_in_U=each(lambda c: has(c) & is_passed(c), lambda c: eq(w.X(*a, *c), U.at(c))))
    have(p, less=each(lambda c: w.on(*a, *c), lambda c: eq(c, a) | (A(c) < s.e)))
    have(p, reaches_b=w.on(*a, *b))
    have(
        p,
        stays_least=for_cells(
            lambda c, d: implies(
                has(c) & is_passed(c) & has(d) & north_west(c, d), U.at(c) <= w.X(*a, *d)
            )
        ),
    )

    def on(r: Cell, c: Cell) -> Term:
        rest = choice(eq(r, b), w.on(*a, *c) & north_west(b, c), w.on(*r, *c))
        return choice(is_passed(r), eq(c, r), rest)

    X = of_two_cells(lambda r, c: choice(is_passed(r) | eq(r, b), w.X(*a, *c), w.X(*r, *c)))
    new = replace(w, T=U, X=p.define("X", X), on=p.define("on", of_two_cells(on)))
    new = replace(new, B=p.define("B", of_two_cells(new.found)))

    def finds(r: Cell, c: Cell) -> Term:
        later = choice(is_passed(r), choice(has(c), w.X(*a, *c), T[c]), w.B(*r, *c))
        return implies(has(r) & precedes(r, c), eq(new.B(*r, *c), later)) & implies(
            has(r) & eq(r, c), eq(new.B(*r, *c), U.at(c))
        )

    have(p, finds=for_cells(finds))
    claims = new.facts(goal)

    def places(*k: Term) -> list[tuple[Term, ...]]:
        r, c = (k[0], k[1]), (k[2], k[3])
        cells = c, up(c), left(c), down(c), right(c), right(up(c)), down(left(c))
        return [r, *cells, *((*x, *y) for x in (r, a) for y in cells)]

    cases: list[Property] = [
        lambda r: has(r) & is_passed(r),
        lambda r: has(r) & eq(r, b),
        lambda r: has(r) & ~is_passed(r) & ~eq(r, b),
    ]
    using = "finds found stays_least as_in_U follows as_at_b off_the_path within"
    for name in "path", "left":
        body = claims[name]
        for case in cases:
            part = new.slides(case)[name]
            have(p, {f"new{name}": part}, by=f"{name} {using}", at=places)
        have(p, {f"all{name}": body})
    have(p, new_ends=claims["ends"])
    conclude(p, claims)
    return new
