"""The invariant of SPLIT 3 is kept when the first member of C joins C'."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.positions import (
    is_right_fence,
    is_the_way,
    never_cross,
    way_exists,
)
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, Route
from shifted_proofs.all_shapes.split_3_as_moves.touching import of_the_beginning
from shifted_proofs.all_shapes.vocabulary import *


def is_first(b: Beginning, layout: Layout, h: Term) -> Facts:
    return {"waits": layout.is_waiting(b, h), "is_first": layout.none_waits_up_to(b, h - 1)}


def is_lowest(layout: Layout, g: Term) -> Facts:
    """Row g has the lowest vertical member of C'. If there is none, g is i."""
    none_lower = for_ints(lambda x: implies(layout.halted(x), x <= g))
    return {"is_held": eq(g, layout.s.z) | layout.halted(g), "is_lowest": none_lower}


def may_join(b: Beginning, old: Progress, g: Term, h: Term, way: Fn[Term]) -> Facts:
    """The way back from (h, h) comes to row g within the fence, and not from under the diagonal."""
    layout = old.layout
    is_behind = (way(g) <= layout.fence(g)) & ~(eq(g, h - 1) & eq(layout.s.offset(g - 1), 0))
    return {
        "is_behind": ~old.has_horizontal & (g < h) & (eq(g, b.i) | is_behind),
        **is_first(b, layout, h),
        **is_lowest(layout, g),
        **is_the_way(layout.s, way, h, g),
    }


@lemma
def first_joins(p: Proof) -> Progress:
    """The invariant is kept when the first member of C joins C'.

    The fence takes in the way back from the new member.
    """
    b, old, (g, h), way = (
        Beginning.arbitrary(p),
        Progress.arbitrary(p),
        p.integers("g h"),
        p.function("way", 1, INT),
    )
    may = may_join(b, old, g, h, way)
    given(p, b, old, g, h, way)
    requires(p, old.facts(b), b.facts(), may)
    ensures(p)
    was = old.layout
    fence = by_row(lambda x: choice(x > g, larger(was.fence(x), way(x)), was.fence(x)))
    new = replace(old, layout=replace(was, fence=fence, edge=h), has_horizontal=TRUE, cell=(h, h))
    is_passed = (g >= was.s.z) & (eq(g, was.s.z) | (was.fence(g) > g))
    have(p, is_passed=is_passed)

    have(
        p,
        new.of_the_layout(b),
        by="entries halted held is_first is_lowest is_right left_fence marks "
        "never_recedes offsets outer_waits outside reaches starts verticals",
    )
    have(p, new.of_the_ending(b))
    joined = old.view(b).joined(h)
    have(p, new.view(b).is_the_same(joined))
    conclude(p, new.showing(b, joined))
    return new


def starts_at_the_lowest(b: Beginning, old: Progress, route: Route) -> Facts:
    (g, q), layout = route.a, old.layout
    is_vertical = layout.is_held(b, g) & eq(q, layout.s.column(g))
    return {
        "starts": choice(old.has_horizontal, eq(route.a, old.cell), is_vertical),
        "is_lowest": for_ints(lambda x: implies(layout.is_held(b, x), x <= g)),
    }


def misses(route: Route, h: Term) -> Term:
    return (route.b[1] >= h) & ~(route.on(h - 1, h - 1) & route.on(h - 1, h))


@lemma
def passes_above(p: Proof) -> Fn[Term]:
    """In Case 3, the first member of C may join C'.

    A forward path that begins left of a right fence can cross it only where the fence meets the
    diagonal, and there it would touch. So the path that passes above the first member of C begins
    weakly right of that member's way back. A horizontal member never does.
    """
    b, old, route, h = (
        Beginning.arbitrary(p),
        Progress.arbitrary(p),
        Route.arbitrary(p),
        p.unknown("h"),
    )
    layout, s, (g, q) = old.layout, old.layout.s, route.a
    path, first = route.facts(s), is_first(b, layout, h) | starts_at_the_lowest(b, old, route)
    facts = together(b.facts(), old.of_the_layout(b), path, first)
    given(p, b, old, route, h)
    requires(p, facts, misses=misses(route, h))
    ensures(p)
    known = old.of_the_layout(b) | first | of_the_beginning(b)
    have(p, rows=(b.i < g) & (g <= layout.edge) & eq(b.outer(h - 1), h))

    with p.supposing(~old.has_horizontal):
        lowest = is_lowest(layout, g) | {"is_low": g >= s.z}
        have(p, lowest)

    def stays_left(fence: Row, *using: Facts | Term) -> None:
        is_left = each(route.on, lambda c: (c[0] < h) & (c[1] < fence(c[0])))

        have(p, is_left=is_left, induction=lambda x, y: x + y - g - q)
        have(p, is_absurd=FALSE)

    with p.supposing(old.has_horizontal):
        stays_left(
            b.outer,
            part(known, "b_outer_rises b_outer_grows b_outer_waits unmoved_entries is_first"),
        )
    way = p.use(way_exists, s, h, g)
    back = is_the_way(s, way, h, g)
    have(p, way=eq(way(h - 1), h) & (way(g) > g))
    with p.supposing(way(g) > layout.fence(g)):
        first_row = larger(layout.edge, g + 1)
        rises = is_right_fence(s, b.outer, lambda x: x > first_row)
        have(p, rises=rises)
        never_cross(p, (b.outer, way), first_row, h - 1)
        outside = between(g, h - 1, lambda x: way(x) > layout.fence(x))
        have(
            p,
            outside=outside,
            induction=lambda x: x - g,
            at=lambda x: [(x - 1,), (x, way(x - 1)), (x - 1, x)],
            by="holds never_recedes right_fence",
        )
        avoids = between(g + 1, h - 2, lambda x: way(x) > x + 1)
        have(p, avoids=avoids)
        begins = (q < way(g)) & implies(eq(q, g) & route.on(g, g + 1), way(g) > g + 1)
        have(p, begins=begins)
        stays_left(way, part(back, "right_fence never_recedes"), avoids)
    is_above = ~(eq(g, h - 1) & eq(q, g))
    have(p, is_above=is_above)
    conclude(p, may_join(b, old, g, h, way) | is_lowest(layout, g))
    return way
