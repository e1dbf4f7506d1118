"""A step of SPLIT 3 keeps the invariant, whichever case it takes."""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.moves.positions import way_exists
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning
from shifted_proofs.all_shapes.split_3_as_moves.joining import (
    first_joins,
    is_first,
    may_join,
    misses,
    passes_above,
    starts_at_the_lowest,
)
from shifted_proofs.all_shapes.split_3_as_moves.member_slides import (
    either,
    horizontal_member_slides,
    slides_along,
    vertical_member_slides,
)
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, Route, View
from shifted_proofs.all_shapes.split_3_as_moves.touching import rests
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class Choice:
    """What a step of SPLIT 3 does once C' has a member. The lowest member has the forward path
    `route`. Either the first member of C, in row h, `joins`, or the lowest member slides.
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
        route, (g, q), (joins, slides) = self.route, self.route.a, self.cases(old, new)
        return {
            "starts": old.held(g) & eq(q, old.column(g)),
            "is_lowest": for_ints(lambda x: implies(old.held(x), x <= g)),
            **route.facts(old.s),
            **{f"joins_{name}": fact for name, fact in when(self.joins, joins).items()},
            **{f"slides_{name}": fact for name, fact in when(~self.joins, slides).items()},
        }


def is_first_in(view: View, h: Term) -> Facts:
    return {
        "waits": view.waiting(h),
        "is_first": for_ints(lambda x: implies(view.waiting(x), h <= x)),
    }


def with_the_view(p: Proof, b: Beginning, new: Progress, own: View, view: View) -> None:
    """The progress shows the view `own`, which the listed facts make equal to the other."""
    have(p, new.view(b).is_the_same(view))


@lemma
def choice_keeps_the_invariant(p: Proof) -> Progress:
    """Each case of SPLIT 3 keeps the invariant.

    Whichever case the step takes, one of the lemmas above applies.
    """
    b, old, chosen = Beginning.arbitrary(p), Progress.arbitrary(p), Choice.arbitrary(p)
    view, after = View.arbitrary(p), View.arbitrary(p)
    facts = chosen.facts(view, after)
    given(p, b, old, view, chosen, after)
    requires(p, old.showing(b, view), b.facts(), facts)
    ensures(p)
    route, layout, h, bottom = (chosen.route, old.layout, chosen.h, chosen.bottom)
    g = route.a[0]

    path = route.facts(layout.s)
    have(p, path)
    have(p, starts_at_the_lowest(b, old, route))
    have(p, role=eq(view.vertical(g), ~old.has_horizontal))
    with p.supposing(chosen.joins):
        have(p, is_first(b, layout, h))
        way = p.use(passes_above, b, old, route, h)
        joined = p.use(first_joins, b, old, g, h, way)
        with_the_view(p, b, joined, old.view(b).joined(h), after)
    with p.supposing(~chosen.joins):
        results = []
        for role, test, theorem in (
            (FALSE, old.has_horizontal, horizontal_member_slides),
            (TRUE, ~old.has_horizontal, vertical_member_slides),
        ):
            with p.supposing(test):
                claims = slides_along(b, layout, route, bottom, role)
                claims = {name: claims[name] for name in claims if name not in path}
                have(p, claims)
                expected = old.view(b).after(route, role, bottom).is_the_same(after)
                have(p, expected)
                results.append(p.use(theorem, b, old, route, bottom, after))
        slid = either(p, b, after, old.has_horizontal, *results)
    new = either(p, b, after, chosen.joins, joined, slid)
    conclude(p, new.showing(b, after))
    return new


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
    """Refilling an empty C' keeps the invariant.

    With no vertical member left, the fence may take in any way back.
    """
    b, old, view, after = (
        Beginning.arbitrary(p),
        Progress.arbitrary(p),
        View.arbitrary(p),
        View.arbitrary(p),
    )
    is_empty, h = p.unknown("is_empty", BOOL), p.unknown("h")
    facts = refills(view, after, is_empty, h)
    given(p, b, old, view, after, is_empty, h)
    requires(p, old.showing(b, view), b.facts(), facts)
    ensures(p)

    with p.supposing(is_empty):
        layout = old.layout
        have(p, none=eq(layout.s.z, b.i) & ~old.has_horizontal, by="filled_is_empty members")
        have(p, is_first(b, layout, h))
        way = p.use(way_exists, layout.s, h, b.i)
        have(p, part(may_join(b, old, b.i, h, way), "is_lowest"))
        joined = p.use(first_joins, b, old, b.i, h, way)
        with_the_view(p, b, joined, old.view(b).joined(h), after)
    with p.supposing(~is_empty):
        with_the_view(p, b, old, view, after)
    new = either(p, b, after, is_empty, joined, old)
    conclude(p, new.showing(b, after))
    return new
