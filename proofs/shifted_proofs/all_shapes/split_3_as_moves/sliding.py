"""A whole slide of SPLIT 3 keeps the invariant, since each of its moves does."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.commuting import (
    end_after,
    horizontal_change_is_undone_or_kept,
    vertical_change_is_undone,
)
from shifted_proofs.all_shapes.moves.courses import Course
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Progress, Route, next_cell
from shifted_proofs.all_shapes.split_3_as_moves.single_moves import (
    horizontal_change,
    horizontal_moves_on,
    vertical_change,
    vertical_move_is_undone,
    vertical_moves_on,
)
from shifted_proofs.all_shapes.vocabulary import *

Changed = tuple[Fn[Term], Fn[Term], Fn[Term], Fn[Term], Term]
"""The parts of a layout that a slide changes."""


def changed_in(layout: Layout) -> Changed:
    return layout.s.at, layout.s.vertical, layout.s.offset, layout.fence, layout.edge


def with_changes(layout: Layout, parts: Changed) -> Layout:
    return replace(layout, s=Position(*parts[:3], layout.s.z), fence=parts[3], edge=parts[4])


def has_come(first: Layout, now: Layout, route: Route, here: Cell, vertical: Term) -> Facts:
    slid = now.s.is_the_same(route.up_to(here).slid(first.s, vertical))
    is_on = route.on(here) & north_west(route.a, here) & north_west(here, route.b)
    return {
        "is_on": is_on & eq(now.edge, larger(first.edge, here[1])),
        **{f"slid_{name}": fact for name, fact in slid.items()},
    }


def may_slide_along(b: Beginning, layout: Layout, route: Route) -> Facts:
    return route.facts(layout.s) | {"none_waits": layout.none_waits_up_to(b, route.b[1])}


def show_the_next_move(
    p: Proof, b: Beginning, first: Layout, now: Layout, route: Route, c: Cell, vertical: Term
) -> Cell:
    """The cells ahead of the entry are untouched, so it goes on along its route."""
    d = next_cell(first.s, c)
    have(p, goes_on=route.on(d) & north_west(d, route.b) & (d[0] <= d[1]))
    have(p, now.may_move(b, c, d))
    after = has_come(first, now.moved(c, d, vertical), route, d, vertical)
    have(p, after)
    return d


def restarted(p: Proof, course: Course, old: Position, new: Position, end: Position) -> None:
    """The course begins in `new` as well, which is the same position as `old`."""
    have(p, course.joins(new, end))


def ends_in_a_chain(
    b: Beginning, layout: Layout, route: Route, bottom: Term, vertical: Term
) -> Facts:
    return layout.ends_the_chain(b, route.slid(layout.s, vertical), route.b, bottom)


@lemma
def vertical_slides(p: Proof) -> tuple[Layout, Course]:
    """After the slide of a vertical member, MERGE 3 ends as it did before.

    Each move adds a move to the course, which then ends as before. The last move counts together
    with the transfer that follows it.
    """
    b, first, route = Beginning.arbitrary(p), Layout.arbitrary(p), Route.arbitrary(p)
    (g, bottom), course, end = (
        p.integers("g bottom"),
        Course.arbitrary(p, "run"),
        Position.arbitrary(p, "end"),
    )
    known, path = first.vertical_is_under_way(b, g, route.a), may_slide_along(b, first, route)
    chain, z = ends_in_a_chain(b, first, route, bottom, TRUE), first.s.z
    facts = together(b.facts(), known, path, chain, course.facts(first.s, end))
    leaves_its_row = (route.a[0] > z + 1) | ~route.on(right(route.a))
    moves_first = ~eq(route.a, route.b) | eq(bottom, route.b[0])
    given(p, b, first, route, g, bottom, course, end)
    requires(p, facts, may_begin=leaves_its_row & moves_first)
    ensures(p)
    State = tuple[Cell, Changed, Course]

    def bottom_at(here: Cell) -> Term:
        return choice(eq(here, route.b), bottom, here[0])

    def start(now: Layout, here: Cell) -> Position:
        return now.s.transferred(here[0], bottom_at(here))

    def invariant(state: State) -> Facts:
        here, now = state[0], with_changes(first, state[1])
        return (
            together(
                now.vertical_is_under_way(b, g, here),
                has_come(first, now, route, here, TRUE),
                state[2].facts(start(now, here), end),
            )
        ) | {"has_left": eq(here, route.a) | (here[0] > z + 1)}

    def step(state: State) -> State:
        c, now, old = state[0], with_changes(first, state[1]), state[2]
        d = show_the_next_move(p, b, first, now, route, c, TRUE)
        new = now.moved(c, d, TRUE)
        p.use(vertical_moves_on, b, now, g, c, d)
        have(p, now.ends_the_chain(b, new.s, d, bottom_at(d)))
        p.use(vertical_move_is_undone, b, now, g, c, d, bottom_at(d))
        restarted(p, old, start(now, c), now.s, end)
        change = vertical_change(b, now, g, c, d, bottom_at(d))
        return d, changed_in(new), p.use(vertical_change_is_undone, change, old, end)

    restarted(p, course, first.s, start(first, route.a), end)
    have(p, has_come(first, first, route, route.a, TRUE))
    state = repeat(
        p,
        (route.a, changed_in(first), course),
        invariant,
        lambda s: level(route.b) - level(s[0]),
        step,
    )
    last, here = with_changes(first, state[1]), state[0]
    claims = last.vertical_is_under_way(b, g, route.b)
    have(p, claims)
    slid = has_slid(first, last, route, TRUE)
    have(p, slid)
    begins = last.s.transferred(route.b[0], bottom)
    restarted(p, state[2], start(last, here), begins, end)
    conclude(p, claims, slid, state[2].facts(begins, end))
    return last, state[2]


def has_slid(first: Layout, last: Layout, route: Route, vertical: Term) -> Facts:
    slid = last.s.is_the_same(route.slid(first.s, vertical))
    edge = eq(last.edge, larger(first.edge, route.b[1]))
    return {"edge": edge, **{f"slid_{name}": fact for name, fact in slid.items()}}


def with_a_slide(ending: Ending, end: Position, route: Route) -> Ending:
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
    """After the slide of a horizontal member, MERGE 3 leaves a first part of that slide.

    MERGE 3 undoes each move, or keeps all that the slide has done so far. So it ends as before
    above the slide's first row, and from there on with the entry in some cell of its route.
    """
    b, old, route = Beginning.arbitrary(p), Progress.arbitrary(p), Route.arbitrary(p)
    first, g, ending = old.layout, route.a[0], old.ending
    path = may_slide_along(b, first, route)
    facts = together(b.facts(), path)
    given(p, b, old, route)
    requires(p, old.facts(b), facts, starts=old.has_horizontal & eq(route.a, old.cell))
    ensures(p)
    State = tuple[Cell, Changed, Course, Cell, Position]

    def is_kept(reached: Cell, end: Position, here: Cell) -> Facts:
        spliced = ending.end.spliced(route.up_to(reached).slid(first.s, FALSE), g, g)
        is_on = route.on(reached) & north_west(reached, here) & eq(end.z, first.k)
        return {"is_on": is_on, **end.is_the_same(spliced)}

    def invariant(state: State) -> Facts:
        here, parts, course, reached, end = state
        now = with_changes(first, parts)
        return together(
            now.horizontal_is_under_way(b, g, here),
            has_come(first, now, route, here, FALSE),
            course.facts(now.s, end),
            is_kept(reached, end, here),
        )

    def step(state: State) -> State:
        c, parts, course, reached, end = state
        now = with_changes(first, parts)
        d = show_the_next_move(p, b, first, now, route, c, FALSE)
        new, change = now.moved(c, d, FALSE), horizontal_change(b, now, g, c, d)
        p.use(horizontal_moves_on, b, now, g, c, d)
        longer, is_undone = p.use(horizontal_change_is_undone_or_kept, change, course, end)
        after: State = (
            d,
            changed_in(new),
            longer,
            ite(is_undone, reached, d),
            end_after(change, end, is_undone),
        )
        have(p, is_kept(after[3], after[4], d))
        return after

    have(p, first.horizontal_is_under_way(b, g, route.a))
    have(p, has_come(first, first, route, route.a, FALSE))
    have(p, is_kept(route.a, ending.end, route.a))
    start: State = route.a, changed_in(first), old.course, route.a, ending.end
    _, parts, course, reached, end = repeat(
        p, start, invariant, lambda s: level(route.b) - level(s[0]), step
    )
    last = with_changes(first, parts)
    claims = last.horizontal_is_under_way(b, g, route.b)
    have(p, claims)
    slid = has_slid(first, last, route, FALSE)
    have(p, slid)

    shorter = route.up_to(reached)
    new = with_a_slide(ending, end, shorter)

    own = new.slide_in(b, g)
    have(p, part(own, "passes_none"))
    have(p, {name: own[name] for name in own if name != "passes_none"})
    after = new.facts(b, last.s.z, last.edge + 1)
    have(p, after)
    conclude(p, claims, slid, course.facts(last.s, end), after)
    conclude(p, same_k=eq(end.z, last.k))
    return last, course, new
