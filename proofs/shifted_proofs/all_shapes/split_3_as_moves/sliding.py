"""After a whole slide of SPLIT 3 there is a course of MERGE 3, as there is after each move."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.moves.commuting import (
    horizontal_change_is_undone_or_kept,
    vertical_change_is_undone,
)
from shifted_proofs.all_shapes.moves.courses import Course
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import (
    Ending,
    Progress,
    Route,
    has_a_course,
    next_cell,
)
from shifted_proofs.all_shapes.split_3_as_moves.single_moves import (
    horizontal_change,
    horizontal_moves_on,
    vertical_change,
    vertical_move_is_undone,
    vertical_moves_on,
)
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class PartWay:
    """A slide has come to the cell `here`, and `course` is the course of MERGE 3 from there.

    Of the layout, `changed` keeps only the parts that a slide changes.
    """

    here: Cell
    changed: tuple[Fn[Term], Fn[Term], Fn[Term], Fn[Term], Term]
    course: Course

    @staticmethod
    def of(here: Cell, now: Layout, course: Course) -> PartWay:
        return PartWay(here, (now.s.at, now.s.vertical, now.s.offset, now.fence, now.edge), course)

    def layout(self, first: Layout) -> Layout:
        """The whole layout, if the slide began in `first`."""
        at, vertical, offset, fence, edge = self.changed
        return replace(first, s=Position(at, vertical, offset, first.s.z), fence=fence, edge=edge)


def may_slide_along(b: Beginning, layout: Layout, route: Route) -> Facts:
    """The route is a forward path that stays left of C."""
    return route.facts(layout.s) | {"none_waits": layout.none_waits_up_to(b, route.b[1])}


def has_slid(first: Layout, now: Layout, route: Route, vertical: Term) -> Facts:
    """A slide along the route takes the layout `first` to the layout `now`."""
    slid = now.s.is_the_same(route.slid(first.s, vertical))
    return {"edge": eq(now.edge, larger(first.edge, route.b[1])), **prefixed("slid", slid)}


def has_come(first: Layout, now: Layout, route: Route, here: Cell, vertical: Term) -> Facts:
    """The same, for the part of the route that ends `here`."""
    is_on = route.on(here) & north_west(route.a, here) & north_west(here, route.b)
    return {"is_on": is_on, **has_slid(first, now, route.up_to(here), vertical)}


def show_the_next_move(
    p: Proof, b: Beginning, first: Layout, route: Route, so_far: PartWay, vertical: Term
) -> Cell:
    """The cell to which the entry moves next."""
    c, d, now = so_far.here, next_cell(first.s, so_far.here), so_far.layout(first)
    # The cells ahead of the entry are untouched, so it goes on along its route.
    have(p, goes_on=route.on(d) & north_west(d, route.b) & (d[0] <= d[1]))
    have(p, now.may_move(b, c, d), has_come(first, now.moved(c, d, vertical), route, d, vertical))
    return d


def restarted(
    p: Proof, course: Course, old: Position, new: Position, end: Position, *using: Facts
) -> None:
    """The course begins in `new` as well, which is the same position as `old`."""
    have(p, course.joins(new, end))


def may_begin(layout: Layout, route: Route, bottom: Term) -> Term:
    """A vertical member neither goes along row z + 1, nor touches a chain without having moved."""
    leaves_its_row = (route.a[0] > layout.s.z + 1) | ~route.on(right(route.a))
    return leaves_its_row & (~eq(route.a, route.b) | eq(bottom, route.b[0]))


@lemma
def vertical_slides(p: Proof) -> tuple[Layout, Course]:
    """After the slide of a vertical member, and the transfer of the chain that it touches down to
    the row `bottom`, MERGE 3 ends as it did before.
    """
    b, first, route = Beginning.arbitrary(p), Layout.arbitrary(p), Route.arbitrary(p)
    g, bottom = p.integers("g bottom")
    course, end = Course.arbitrary(p, "run"), Position.arbitrary(p, "end")
    given(p, b, first, route, g, bottom, course, end)
    requires(p, b.facts(), first.vertical_is_under_way(b, g, route.a))
    requires(p, may_slide_along(b, first, route), may_begin=may_begin(first, route, bottom))
    requires(p, first.ends_the_chain(b, route.slid(first.s, TRUE), route.b, bottom))
    requires(p, course.facts(first.s, end))
    ensures(p, lambda last, _: last.vertical_is_under_way(b, g, route.b))
    ensures(p, lambda last, _: has_slid(first, last, route, TRUE))
    ensures(p, lambda last, new: new.facts(last.s.transferred(route.b[0], bottom), end))

    # Lemma 8 applies to each move. The last move counts together with the transfer.
    def bottom_at(here: Cell) -> Term:
        return choice(eq(here, route.b), bottom, here[0])

    def invariant(so_far: PartWay) -> Facts:
        here, now = so_far.here, so_far.layout(first)
        return together(
            now.vertical_is_under_way(b, g, here),
            has_come(first, now, route, here, TRUE),
            so_far.course.facts(now.s.transferred(here[0], bottom_at(here)), end),
            {"has_left": eq(here, route.a) | (here[0] > first.s.z + 1)},
        )

    def move(so_far: PartWay) -> PartWay:
        c, now = so_far.here, so_far.layout(first)
        d = show_the_next_move(p, b, first, route, so_far, TRUE)
        p.use(vertical_moves_on, b, now, g, c, d)
        p.use(vertical_move_is_undone, b, now, g, c, d, bottom_at(d))
        change = vertical_change(b, now, g, c, d, bottom_at(d))
        longer = p.use(vertical_change_is_undone, change, so_far.course, end)
        return PartWay.of(d, now.moved(c, d, TRUE), longer)

    start = PartWay.of(route.a, first, course)
    done = repeat(p, start, invariant, lambda so_far: level(route.b) - level(so_far.here), move)
    return done.layout(first), done.course


def with_a_slide(ending: Ending, end: Position, route: Route) -> Ending:
    """The ending in the position `end`, which has one more slide below all the others."""
    g = route.a[0]
    return Ending(
        end,
        by_row(lambda h: ending.slid(h) | eq(h, g)),
        Fn.of([INT] * 3, lambda key: choice(eq(key[0], g), route.on(key[1:]), ending.on(key))),
        by_row(lambda h: choice(eq(h, g), route.b[0], ending.row(h))),
        by_row(lambda h: choice(eq(h, g), route.b[1], ending.column(h))),
        by_row(lambda h: choice(h >= g, g, ending.owner(h))),
    )


@lemma
def horizontal_slides(p: Proof) -> tuple[Layout, Course, Ending]:
    """After the slide of a horizontal member, MERGE 3 leaves a first part of that slide."""
    b, old, route = Beginning.arbitrary(p), Progress.arbitrary(p), Route.arbitrary(p)
    first, g = old.layout, route.a[0]
    given(p, b, old, route)
    requires(p, old.facts(b), b.facts(), may_slide_along(b, first, route))
    requires(p, starts=old.has_horizontal & eq(route.a, old.cell))
    ensures(p, lambda last, *_: last.horizontal_is_under_way(b, g, route.b))
    ensures(p, lambda last, *_: has_slid(first, last, route, FALSE))
    ensures(p, lambda last, course, ending: has_a_course(b, last, course, ending))

    # By Lemma 9, MERGE 3 undoes each move, or keeps all that the slide has done so far. So its
    # `end` is as before above row g, and from there on has the slide as far as some cell `kept`.
    def invariant(state: tuple[PartWay, Cell, Position]) -> Facts:
        so_far, kept, end = state
        here, now = so_far.here, so_far.layout(first)
        return together(
            now.horizontal_is_under_way(b, g, here),
            has_come(first, now, route, here, FALSE),
            so_far.course.facts(now.s, end),
            {"is_kept": route.on(kept) & north_west(kept, here) & eq(end.z, first.k)},
            end.is_the_same(old.ending.end.spliced(route.up_to(kept).slid(first.s, FALSE), g, g)),
        )

    def move(state: tuple[PartWay, Cell, Position]) -> tuple[PartWay, Cell, Position]:
        so_far, kept, end = state
        c, now = so_far.here, so_far.layout(first)
        d = show_the_next_move(p, b, first, route, so_far, FALSE)
        p.use(horizontal_moves_on, b, now, g, c, d)
        change = horizontal_change(b, now, g, c, d)
        longer, is_undone = p.use(horizontal_change_is_undone_or_kept, change, so_far.course, end)
        further = PartWay.of(d, now.moved(c, d, FALSE), longer)
        return further, ite(is_undone, kept, d), change.new_end(end, is_undone)

    start = PartWay.of(route.a, first, old.course), route.a, old.ending.end
    done, kept, end = repeat(p, start, invariant, lambda x: level(route.b) - level(x[0].here), move)
    # The part that is kept is a slide as the ending allows, since the rows from g down were still
    # as SPLIT 2 left them.
    ending = with_a_slide(old.ending, end, route.up_to(kept))
    have(p, ending.slide_in(b, g))
    return done.layout(first), done.course, ending
