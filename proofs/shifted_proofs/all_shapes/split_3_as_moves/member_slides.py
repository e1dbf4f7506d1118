"""Cases 1 and 2 of SPLIT 3 keep the invariant: a member begins to move, slides, and stops."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.moves.commuting import vertical_change_is_undone
from shifted_proofs.all_shapes.moves.courses import Course, without_moves
from shifted_proofs.all_shapes.split_3_as_moves.advancing import (
    advanced,
    has_a_course,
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
)
from shifted_proofs.all_shapes.split_3_as_moves.sliding import (
    ends_in_a_chain,
    horizontal_slides,
    may_slide_along,
    restarted,
    vertical_slides,
)
from shifted_proofs.all_shapes.split_3_as_moves.touching import (
    before_the_chain,
    horizontal_touches,
    horizontal_touches_at_once,
    rests,
    show_the_rest,
    transfer_of_a_horizontal,
    vertical_touches,
    vertical_touches_at_once,
    with_a_chain,
)
from shifted_proofs.all_shapes.vocabulary import *


def slides_along(b: Beginning, layout: Layout, route: Route, bottom: Term, vertical: Term) -> Facts:
    """The member slides along the route, and rests or touches a chain down to `bottom`."""
    at_rest = (bottom > route.b[0]) | rests(route.slid(layout.s, vertical), route.b)
    chain = ends_in_a_chain(b, layout, route, bottom, vertical)
    return may_slide_along(b, layout, route) | chain | {"rests": at_rest}


def shows(p: Proof, b: Beginning, new: Progress, view: View) -> Progress:
    have(p, new.view(b).is_the_same(view))
    return new


def either(p: Proof, b: Beginning, view: View, test: Term, yes: Progress, no: Progress) -> Progress:
    for case, progress in (test, yes), (~test, no):
        with p.supposing(case):
            have(p, progress.showing(b, view))
    return p.use(either_progress, b, view, test, yes, no)


@lemma
def vertical_goes_on(p: Proof) -> Progress:
    """A vertical member that is under way slides to the end of its route, and rests or touches."""
    b, first, route = Beginning.arbitrary(p), Layout.arbitrary(p), Route.arbitrary(p)
    (g, bottom), view = p.integers("g bottom"), View.arbitrary(p)
    course, ending, c = Course.arbitrary(p, "run"), Ending.arbitrary(p), route.b
    known, path = (
        first.vertical_is_under_way(b, g, route.a),
        slides_along(b, first, route, bottom, TRUE),
    )
    expected = View.of(b, first, FALSE, c).after(route, TRUE, bottom).is_the_same(view)
    leaves_its_row = (route.a[0] > first.s.z + 1) | ~route.on(right(route.a))
    given(p, (b, first, route, g, bottom, course, ending, view))
    requires(
        p,
        b.facts(),
        known,
        path,
        expected,
        has_a_course(b, first, course, ending),
        may_begin=leaves_its_row & (~eq(route.a, c) | eq(bottom, c[0])),
    )
    ensures(p)
    last, course = p.use(vertical_slides, b, first, route, g, bottom, course, ending.end)
    now = last.vertical_is_under_way(b, g, c)
    touches = bottom > c[0]
    with p.supposing(touches):
        have(p, has_left=g < c[0])
        have(p, before_the_chain(b, last, g, c[0], True, False))
        have(p, last.ends_the_chain(b, last.s, (c[0], c[0]), bottom))
        p.use(vertical_touches, b, last, g, c[0], bottom)
        yes = Progress(
            with_a_chain(last, c[0], bottom, True, False), FALSE, (bottom, bottom), course, ending
        )
        have(p, yes.of_the_ending(b))
        shows(p, b, yes, view)
    with p.supposing(~touches):
        have(p, rests=rests(last.s, c))
        show_the_rest(p, b, last, now, c)
        no = Progress(last, FALSE, c, course, ending)
        restarted(p, course, last.s.transferred(c[0], bottom), last.s, ending.end)
        have(p, no.of_the_ending(b))
        shows(p, b, no, view)
    new = either(p, b, view, touches, yes, no)
    conclude(p, new.showing(b, view))
    return new


def given_a_slide(p: Proof, vertical: Term) -> tuple[Beginning, Progress, Route, Term, View, Facts]:
    b, old, route, bottom = (
        Beginning.arbitrary(p),
        Progress.arbitrary(p),
        Route.arbitrary(p),
        p.unknown("bottom"),
    )
    path = slides_along(b, old.layout, route, bottom, vertical) | starts_at_the_lowest(
        b, old, route
    )
    view = View.arbitrary(p)
    expected = old.view(b).after(route, vertical, bottom).is_the_same(view)
    facts = together(b.facts(), path, expected)
    given(p, b, old, route, bottom, view)
    requires(p, old.facts(b), facts, role=eq(old.has_horizontal, ~vertical))
    ensures(p)
    return b, old, route, bottom, view, path | {f"view_{x}": fact for x, fact in expected.items()}


def at_once(layout: Layout, has_horizontal: Term, bottom: Term) -> Progress:
    return Progress(
        layout, has_horizontal, (bottom, bottom), without_moves(layout.s), Ending.at_once(layout.s)
    )


@lemma
def vertical_member_slides(p: Proof) -> Progress:
    """The slide of a vertical member keeps the invariant.

    The member has halted on the diagonal before, or it first goes along row z, or it touches from
    row z without moving at all.
    """
    b, old, route, bottom, view, path = given_a_slide(p, TRUE)
    first, (g, q), c = (old.layout, route.a, route.b)
    z = first.s.z
    has_halted, stays = g > z, eq(route.a, c) & (bottom > c[0])
    is_due = (g >= z) & (~has_halted | ~stays & (g > z + 1)) & first.s.vertical(g - 1)
    have(p, is_due=is_due)

    def goes_on(
        layout: Layout, route: Route, course: Course, ending: Ending, *using: Facts | Term
    ) -> Progress:
        claims = View.of(b, layout, FALSE, c).after(route, TRUE, bottom).is_the_same(view)
        have(p, claims)
        return p.use(vertical_goes_on, (b, layout, route, g, bottom, course, ending, view))

    with p.supposing(has_halted):
        layout = replace(
            first, halted=Fn.of(first.halted.sorts, lambda x: first.halted(x) & (x[0] < g))
        )
        have(p, layout.vertical_is_under_way(b, g, route.a))
        have(p, old.ending.facts(b, z, first.edge + 1))
        halted = goes_on(layout, route, old.course, old.ending)
    with p.supposing(~has_halted):
        none_halted = for_ints(lambda x: ~first.halted(x))
        have(p, none_halted=none_halted)
        with p.supposing(stays):
            have(p, before_the_chain(b, first, g, z, True, True))
            have(p, first.ends_the_chain(b, first.s, (z, z), bottom))
            p.use(vertical_touches_at_once, b, first, g, z, bottom)
            chained = at_once(with_a_chain(first, z, bottom, True, True), FALSE, bottom)
            shows(p, b, chained, view)
        with p.supposing(~stays):
            have(
                p,
                within=for_ints(lambda x, y: implies(route.on(y, x), north_west((x, y), c[::-1]))),
            )
            have(
                p,
                goes_on=for_ints(
                    lambda x, y: implies(
                        route.on(y, x),
                        eq((x, y), c[::-1]) | route.on(y, x + 1) | route.on(y + 1, x),
                    )
                ),
            )
            turn = last_columns(p, route.on, route.a, c)(z)
            have(p, turns=route.on(z, turn) & ~route.on(z, turn + 1) & (q <= turn) & (turn <= c[1]))
            along = between(q, turn, lambda x: route.on(z, x))
            have(p, along=along, induction=lambda x: turn - x)
            have(p, may_advance(b, old, turn), by="along chain lowest none_halted steps within")
            course, ending = p.use(member_advances, b, old, turn)
            layout = advanced(first, turn)
            have(p, layout.vertical_is_under_way(b, g, (z, turn)))
            rest = Route(Fn.of_cell(lambda x: route.on(x) & north_west((z, turn), x)), (z, turn), c)
            same = rest.slid(layout.s, TRUE).is_the_same(route.slid(first.s, TRUE))
            have(p, same)
            have(p, slides_along(b, layout, rest, bottom, TRUE))
            have(p, moves=~eq((z, turn), c) | eq(bottom, c[0]))
            moved = goes_on(layout, rest, course, ending, same, path["none_waits"])
        unmoved = either(p, b, view, stays, chained, moved)
    new = either(p, b, view, has_halted, halted, unmoved)
    conclude(p, new.showing(b, view))
    return new


@lemma
def horizontal_member_slides(p: Proof) -> Progress:
    """The slide of a horizontal member keeps the invariant.

    The member slides, and then rests or touches. The transfer is one more move for MERGE 3.
    """
    b, old, route, bottom, view, _ = given_a_slide(p, FALSE)
    first, g, c = old.layout, route.a[0], route.b
    last, course, ending = p.use(horizontal_slides, b, old, route)
    now = last.horizontal_is_under_way(b, g, c)
    touches, top = (bottom > c[0], c[0])
    is_next = eq(top, first.s.z + 1)
    with p.supposing(touches):
        have(p, last.horizontal_is_under_way(b, g, (top, top)))
        have(p, last.ends_the_chain(b, last.s, (top, top), bottom))
        with p.supposing(is_next):
            p.use(horizontal_touches_at_once, b, last, g, top, bottom)
            chained = at_once(with_a_chain(last, top, bottom, False, True), TRUE, bottom)
            shows(p, b, chained, view)
        with p.supposing(~is_next):
            p.use(horizontal_touches, b, last, g, top, bottom)
            longer = p.use(
                vertical_change_is_undone,
                transfer_of_a_horizontal(last, top, bottom),
                course,
                ending.end,
            )
            halted = Progress(
                with_a_chain(last, top, bottom, False, False),
                TRUE,
                (bottom, bottom),
                longer,
                ending,
            )
            have(p, halted.of_the_ending(b))
            shows(p, b, halted, view)
        yes = either(p, b, view, is_next, chained, halted)
    with p.supposing(~touches):
        have(p, rests=rests(last.s, c))
        show_the_rest(p, b, last, now, c)
        no = shows(p, b, Progress(last, FALSE, c, course, ending), view)
    new = either(p, b, view, touches, yes, no)
    conclude(p, new.showing(b, view))
    return new
