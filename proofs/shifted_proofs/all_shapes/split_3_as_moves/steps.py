"""A step of SPLIT 3 keeps the invariant, whichever case it takes."""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.moves.positions import way_exists
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning
from shifted_proofs.all_shapes.split_3_as_moves.joining import (
    first_joins,
    is_first,
    misses,
    passes_above,
    starts_at_the_lowest,
)
from shifted_proofs.all_shapes.split_3_as_moves.member_slides import (
    either,
    horizontal_member_slides,
    vertical_member_slides,
)
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, Route, View
from shifted_proofs.all_shapes.split_3_as_moves.touching import rests
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class Choice:
    """What a step of SPLIT 3 does once C' has a member. The lowest member has the forward path
    `route`. Either the first member of C, in row h, `joins`, or the lowest member slides.
    In that case `bottom` is the last row of the chain that turns, or else the row where it rests.
    """

    route: Route
    joins: Term
    h: Term
    bottom: Term

    @staticmethod
    def arbitrary(p: Proof) -> Choice:
        return Choice(Route.arbitrary(p), p.unknown("joins", BOOL), *p.integers("h bottom"))

    def cases(self, old: View, new: View) -> tuple[Facts, Facts]:
        """What holds if a member joins, and what holds if one slides."""
        route, h, bottom, g, c = self.route, self.h, self.bottom, self.route.a[0], self.route.b
        slid = route.slid(old.s, TRUE)

        def touches(x: Term) -> Term:
            return slid.is_unstable(x) & old.waiting(x + 1)

        ends = choice(
            bottom > c[0], eq(c[0], c[1]) & ~touches(bottom), eq(bottom, c[0]) & rests(slid, c)
        )
        joins = is_first_in(old, h) | {"misses": misses(route, h), **new.is_the_same(old.joined(h))}
        slides = {
            "none_waits": for_ints(lambda x: implies(old.waiting(x), x > c[1])),
            "chain_ends": ends,
            "chain_goes_on": between(c[0], bottom - 1, touches),
            **new.is_the_same(old.after(route, old.vertical(g), bottom)),
        }
        return joins, slides

    def facts(self, old: View, new: View) -> Facts:
        """The step takes the view `old` to the view `new`."""
        route, (g, q), (joins, slides) = self.route, self.route.a, self.cases(old, new)
        return {
            "starts": old.held(g) & eq(q, old.column(g)),
            "is_lowest": for_ints(lambda x: implies(old.held(x), x <= g)),
            **route.facts(old.s),
            **prefixed("joins", when(self.joins, joins)),
            **prefixed("slides", when(~self.joins, slides)),
        }


def is_first_in(view: View, h: Term) -> Facts:
    """Row h has the first member of C."""
    return {
        "waits": view.waiting(h),
        "is_first": for_ints(lambda x: implies(view.waiting(x), h <= x)),
    }


@lemma
def choice_keeps_the_invariant(p: Proof) -> Progress:
    """Lemmas 11 and 12 together: each case of SPLIT 3 keeps the invariant."""
    b, old, chosen = Beginning.arbitrary(p), Progress.arbitrary(p), Choice.arbitrary(p)
    view, after = View.arbitrary(p), View.arbitrary(p)
    given(p, b, old, view, chosen, after)
    requires(p, old.showing(b, view), b.facts(), chosen.facts(view, after))
    ensures(p, lambda new: new.showing(b, after))

    # What is given of the view holds of the layout. The lowest member is the horizontal one, if
    # there is one.
    route, h, bottom, g = chosen.route, chosen.h, chosen.bottom, chosen.route.a[0]
    have(p, route.facts(old.layout.s), starts_at_the_lowest(b, old, route))
    have(p, role=eq(view.vertical(g), ~old.has_horizontal))
    with p.supposing(chosen.joins):
        have(p, is_first(b, old.layout, h))
        joined = p.use(first_joins, b, old, g, h, p.use(passes_above, b, old, route, h))
    with p.supposing(~chosen.joins):
        with p.supposing(old.has_horizontal):
            horizontal = p.use(horizontal_member_slides, b, old, route, bottom, after)
        with p.supposing(~old.has_horizontal):
            vertical = p.use(vertical_member_slides, b, old, route, bottom, after)
        slid = either(p, b, after, old.has_horizontal, horizontal, vertical)
    return either(p, b, after, chosen.joins, joined, slid)


def refills(old: View, new: View, is_empty: Term, h: Term) -> Facts:
    """If C' is empty, the first member of C, in row h, joins it."""
    none_is_held = {"is_empty": for_ints(lambda g: ~old.held(g))}
    filled = none_is_held | is_first_in(old, h) | new.is_the_same(old.joined(h))
    return together(
        prefixed("filled", when(is_empty, filled)),
        prefixed("kept", when(~is_empty, new.is_the_same(old))),
    )


@lemma
def refill_keeps_the_invariant(p: Proof) -> Progress:
    """Refilling an empty C' keeps the invariant."""
    b, old = Beginning.arbitrary(p), Progress.arbitrary(p)
    view, after = View.arbitrary(p), View.arbitrary(p)
    is_empty, h = p.unknown("is_empty", BOOL), p.unknown("h")
    given(p, b, old, view, after, is_empty, h)
    requires(p, old.showing(b, view), b.facts(), refills(view, after, is_empty, h))
    ensures(p, lambda new: new.showing(b, after))

    with p.supposing(is_empty):
        # With no member left, z is i, and the fence may take in any backward path.
        have(p, none=eq(old.layout.s.z, b.i) & ~old.has_horizontal, by="filled_is_empty members")
        have(p, is_first(b, old.layout, h))
        joined = p.use(first_joins, b, old, b.i, h, p.use(way_exists, old.layout.s, h, b.i))
    return either(p, b, after, is_empty, joined, old)
