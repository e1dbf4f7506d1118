"""Lemma 11: Cases 1 and 2 of SPLIT 3 keep the invariant. A member slides, and rests or touches."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.moves.courses import Course
from shifted_proofs.all_shapes.split_3_as_moves.advancing import (
    advanced,
    may_advance,
    member_advances,
)
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.joining import starts_at_the_lowest
from shifted_proofs.all_shapes.split_3_as_moves.progress import (
    Ending,
    Progress,
    Route,
    View,
    either_progress,
    has_a_course,
)
from shifted_proofs.all_shapes.split_3_as_moves.sliding import (
    horizontal_slides,
    may_begin,
    may_slide_along,
    vertical_slides,
)
from shifted_proofs.all_shapes.split_3_as_moves.touching import (
    horizontal_touches,
    horizontal_touches_at_once,
    rests,
    vertical_touches,
    vertical_touches_at_once,
)
from shifted_proofs.all_shapes.vocabulary import *


def slides_along(b: Beginning, layout: Layout, route: Route, bottom: Term, vertical: Term) -> Facts:
    """The member slides along the route, and rests or touches a chain down to the row `bottom`."""
    slid = route.slid(layout.s, vertical)
    return {
        **may_slide_along(b, layout, route),
        **layout.ends_the_chain(b, slid, route.b, bottom),
        "rests": (bottom > route.b[0]) | rests(slid, route.b),
    }


def either(p: Proof, b: Beginning, view: View, test: Term, yes: Progress, no: Progress) -> Progress:
    """Joins two cases. Shows the invariant for `yes` if the test holds, and otherwise for `no`."""
    for case, progress in (test, yes), (~test, no):
        with p.supposing(case):
            have(p, progress.showing(b, view))
    return p.use(either_progress, b, view, test, yes, no)


@lemma
def vertical_goes_on(p: Proof) -> Progress:
    """The invariant is kept when a vertical member that is under way finishes its slide."""
    b, first, route = Beginning.arbitrary(p), Layout.arbitrary(p), Route.arbitrary(p)
    (g, bottom), view = p.integers("g bottom"), View.arbitrary(p)
    course, ending, c = Course.arbitrary(p, "run"), Ending.arbitrary(p), route.b
    given(p, b, first, route, g, bottom, course, ending, view)
    requires(p, b.facts(), first.vertical_is_under_way(b, g, route.a))
    requires(p, slides_along(b, first, route, bottom, TRUE))
    requires(p, View.of(b, first, FALSE, c).after(route, TRUE, bottom).is_the_same(view))
    requires(p, has_a_course(b, first, course, ending), may_begin=may_begin(first, route, bottom))
    ensures(p, lambda new: new.showing(b, view))

    last, course = p.use(vertical_slides, b, first, route, g, bottom, course, ending.end)
    touches = bottom > c[0]
    with p.supposing(touches):
        chained = p.use(vertical_touches, b, last, g, c[0], bottom)
    with p.supposing(~touches):
        # An entry that is smaller than its two neighbours is least, because they are.
        have(p, rests=rests(last.s, c))
    halted = Progress(chained, FALSE, (bottom, bottom), course, ending)
    return either(p, b, view, touches, halted, Progress(last, FALSE, c, course, ending))


@lemma
def vertical_member_slides(p: Proof) -> Progress:
    """The slide of a vertical member keeps the invariant."""
    b, old, route = Beginning.arbitrary(p), Progress.arbitrary(p), Route.arbitrary(p)
    bottom, view = p.unknown("bottom"), View.arbitrary(p)
    given(p, b, old, route, bottom, view)
    requires(p, old.facts(b), b.facts(), slides_along(b, old.layout, route, bottom, TRUE))
    requires(p, starts_at_the_lowest(b, old, route), is_vertical=~old.has_horizontal)
    requires(p, old.view(b).after(route, TRUE, bottom).is_the_same(view))
    ensures(p, lambda new: new.showing(b, view))

    # The member has halted below row z + 1, and then moves before it touches. Or it is in row z.
    first, (g, q), c, z = old.layout, route.a, route.b, old.layout.s.z
    has_halted, stays = g > z, eq(route.a, c) & (bottom > c[0])
    have(p, is_due=(g >= z) & (~has_halted | ~stays & (g > z + 1)) & first.s.vertical(g - 1))
    with p.supposing(has_halted):
        # It is under way as soon as it no longer counts as halted.
        layout = replace(first, halted=by_row(lambda x: first.halted(x) & (x < g)))
        resumed = p.use(vertical_goes_on, b, layout, route, g, bottom, old.course, old.ending, view)
    with p.supposing(~has_halted):
        have(p, none_halted=for_ints(lambda x: ~first.halted(x)))
        with p.supposing(stays):
            chained = p.use(vertical_touches_at_once, b, first, bottom)
        with p.supposing(~stays):
            # The route goes along row z as far as the column `turn`, and so does the member.
            turn = last_columns(p, route.on, route.a, c)(z)
            have(p, turns=route.on(z, turn) & ~route.on(z, turn + 1) & (q <= turn) & (turn <= c[1]))
            have(p, along=between(q, turn, lambda x: route.on(z, x)), induction=lambda x: turn - x)
            have(p, may_advance(b, old, turn))
            course, ending = p.use(member_advances, b, old, turn)
            # The rest of the route then leads to the same position as the whole route did.
            layout, corner = advanced(first, turn), (z, turn)
            rest = Route(Fn.of_cell(lambda x: route.on(x) & north_west(corner, x)), corner, c)
            have(p, rest.slid(layout.s, TRUE).is_the_same(route.slid(first.s, TRUE)))
            moved = p.use(vertical_goes_on, b, layout, rest, g, bottom, course, ending, view)
        from_row_z = either(p, b, view, stays, chained, moved)
    return either(p, b, view, has_halted, resumed, from_row_z)


@lemma
def horizontal_member_slides(p: Proof) -> Progress:
    """The slide of a horizontal member keeps the invariant."""
    b, old, route = Beginning.arbitrary(p), Progress.arbitrary(p), Route.arbitrary(p)
    bottom, view = p.unknown("bottom"), View.arbitrary(p)
    given(p, b, old, route, bottom, view)
    requires(p, old.facts(b), b.facts(), slides_along(b, old.layout, route, bottom, FALSE))
    requires(p, starts_at_the_lowest(b, old, route), is_horizontal=old.has_horizontal)
    requires(p, old.view(b).after(route, FALSE, bottom).is_the_same(view))
    ensures(p, lambda new: new.showing(b, view))

    last, course, ending = p.use(horizontal_slides, b, old, route)
    g, c, top = route.a[0], route.b, route.b[0]
    touches, at_once = bottom > top, eq(top, last.s.z + 1)
    with p.supposing(touches):
        with p.supposing(at_once):
            chained = p.use(horizontal_touches_at_once, b, last, g, top, bottom)
        with p.supposing(~at_once):
            layout, longer = p.use(horizontal_touches, b, last, g, top, bottom, course, ending.end)
        halted = Progress(layout, TRUE, (bottom, bottom), longer, ending)
        touched = either(p, b, view, at_once, chained, halted)
    with p.supposing(~touches):
        # An entry that is smaller than its two neighbours is least, because they are.
        have(p, rests=rests(last.s, c))
    return either(p, b, view, touches, touched, Progress(last, FALSE, c, course, ending))
