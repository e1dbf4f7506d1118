"""Lemma 12: the invariant of SPLIT 3 is kept when the first member of C joins C'."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.positions import fences_never_cross, is_the_way, way_exists
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, Route
from shifted_proofs.all_shapes.vocabulary import *


def is_first(b: Beginning, layout: Layout, h: Term) -> Facts:
    """Row h has the first member of C."""
    return {"waits": layout.is_waiting(b, h), "is_first": layout.none_waits_up_to(b, h - 1)}


def may_join(b: Beginning, old: Progress, g: Term, h: Term, way: Fn[Term]) -> Facts:
    """Row h has the first member of C, and row g the lowest of C', which is vertical. The way back
    from (h, h) comes to row g within the fence, and not from directly under a member on the
    diagonal. If C' is empty, g is i.
    """
    layout = old.layout
    is_behind = (way(g) <= layout.fence(g)) & ~(eq(g, h - 1) & eq(layout.s.offset(g - 1), 0))
    return {
        "is_behind": ~old.has_horizontal & (g < h) & (eq(g, b.i) | is_behind),
        **is_first(b, layout, h),
        "is_held": eq(g, layout.s.z) | layout.halted(g),
        "is_lowest": for_ints(lambda x: implies(layout.halted(x), x <= g)),
        **is_the_way(layout.s, way, h, g),
    }


@lemma
def first_joins(p: Proof) -> Progress:
    """The invariant is kept when the first member of C joins C', if its way back allows that."""
    b, old = Beginning.arbitrary(p), Progress.arbitrary(p)
    (g, h), way = p.integers("g h"), p.function("way", 1, INT)
    given(p, b, old, g, h, way)
    requires(p, old.facts(b), b.facts(), may_join(b, old, g, h, way))
    ensures(p, lambda new: new.showing(b, old.view(b).joined(h)))

    # Below row g the fence takes in the way back. Both are left fences, and the way is within the
    # fence in row g, so the result is a left fence. The position and the course stay.
    was = old.layout
    fence = by_row(lambda x: choice(x > g, larger(was.fence(x), way(x)), was.fence(x)))
    have(p, is_passed=(g >= was.s.z) & (eq(g, was.s.z) | (was.fence(g) > g)))
    new = replace(old, layout=replace(was, fence=fence, edge=h), has_horizontal=TRUE, cell=(h, h))
    # The way keeps off the diagonal until it comes to column h, which is the new edge.
    have(p, part(new.of_the_layout(b), "reaches"), by="is_right never_recedes starts")
    return new


def starts_at_the_lowest(b: Beginning, old: Progress, route: Route) -> Facts:
    """The route begins in the cell of the lowest member of C'."""
    (g, q), layout = route.a, old.layout
    is_vertical = layout.is_held(b, g) & eq(q, layout.s.column(g))
    return {
        "starts": choice(old.has_horizontal, eq(route.a, old.cell), is_vertical),
        "is_lowest": for_ints(lambda x: implies(layout.is_held(b, x), x <= g)),
    }


def misses(route: Route, h: Term) -> Term:
    """The route gets to column h without touching the entry in (h, h)."""
    return (route.b[1] >= h) & ~(route.on(h - 1, h - 1) & route.on(h - 1, h))


@lemma
def passes_above(p: Proof) -> Fn[Term]:
    """If the lowest member of C' would pass above the first member of C, the latter may join C'."""
    b, old = Beginning.arbitrary(p), Progress.arbitrary(p)
    route, h = Route.arbitrary(p), p.unknown("h")
    layout, s, (g, q) = old.layout, old.layout.s, route.a
    given(p, b, old, route, h)
    requires(p, b.facts(), old.of_the_layout(b), route.facts(s), is_first(b, layout, h))
    requires(p, starts_at_the_lowest(b, old, route), misses=misses(route, h))
    ensures(p, lambda way: may_join(b, old, g, h, way))

    def cannot_begin_left_of(fence: Row) -> None:
        # A forward path can cross a right fence only where that meets the diagonal, and there it
        # would touch. So it would stay left of this fence, and never get to column h.
        is_left = each(route.on, lambda c: (c[0] < h) & (c[1] < fence(c[0])))
        have(p, is_left=is_left, induction=lambda x, y: x + y - g - q)
        have(p, is_absurd=FALSE, at=[route.b, (route.b[0], h - 1)])

    # The outer fence leads through (h, h), and a horizontal member begins left of it.
    have(p, rows=(b.i < g) & (g <= layout.edge) & eq(b.outer(h - 1), h))
    with p.supposing(old.has_horizontal):
        cannot_begin_left_of(b.outer)
    # So the member is vertical. Suppose that the way back comes to its row right of the fence.
    way = p.use(way_exists, s, h, g)
    with p.supposing(way(g) > layout.fence(g)):
        # The way is then right of the fence in the lower rows too, and from the edge on it is
        # weakly right of the outer fence. So it keeps off the diagonal until it comes to (h, h).
        p.use(fences_never_cross, s, way, layout.fence, g, h - 1)
        p.use(fences_never_cross, s, b.outer, way, larger(layout.edge, g + 1), h - 1)
        have(p, avoids=between(g + 1, h - 2, lambda x: way(x) > x + 1))
        # The member is within the fence, and so begins left of the way.
        have(p, begins=(q < way(g)) & implies(eq(q, g) & route.on(g, g + 1), way(g) > g + 1))
        cannot_begin_left_of(way)
    return way
