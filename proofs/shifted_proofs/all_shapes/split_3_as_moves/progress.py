"""The whole invariant of SPLIT 3: the layout, a course of MERGE 3 from there, and its ending."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.moves.courses import Course, without_moves
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.vocabulary import *


def next_cell(s: Position, c: Cell) -> Cell:
    """The neighbour below or right of c that has the smaller entry."""
    cell: Cell = ite(s.at(down(c)) < s.at(right(c)), down(c), right(c))
    return cell


@dataclass(frozen=True)
class Route:
    """The forward path from the cell a, as far as the cell b. `on` says which cells it has."""

    on: Fn[Term]
    a: Cell
    b: Cell

    @staticmethod
    def arbitrary(p: Proof) -> Route:
        return Route(p.function("on", 2), p.cell("a"), p.cell("b"))

    def facts(self, s: Position) -> Facts:
        on, a, b = self.on, self.a, self.b

        def goes_on(c: Cell) -> Term:
            d = next_cell(s, c)
            return on(d) & (s.at(d) < s.at(a)) & ~eq(s.at(down(c)), s.at(right(c)))

        return {
            "ends": on(a) & on(b) & north_west(a, b) & (a[0] <= a[1]) & (b[0] <= b[1]),
            "within": each(on, lambda c: north_west(a, c) & north_west(c, b) & (c[0] <= c[1])),
            "chain": is_chain(on),
            "steps": each(on, lambda c: eq(c, b) | goes_on(c)),
            "entered": each(on, lambda c: eq(c, a) | on(up(c)) | on(left(c))),
        }

    def up_to(self, here: Cell) -> Route:
        return Route(Fn.of_cell(lambda c: self.on(c) & north_west(c, here)), self.a, here)

    def slid(self, s: Position, vertical: Term) -> Position:
        """The position after JS along the route."""

        def entry(c: Cell) -> Term:
            passed = choice(self.on(c), s.at(next_cell(s, c)), s.at(c))
            return choice(eq(c, self.b), s.at(self.a), passed)

        return replace(s.shifted(self.a, self.b, vertical), at=Fn.of_cell(entry))


def start_in(b: Beginning, h: Term) -> Cell:
    """Where SPLIT 2 leaves the horizontal candidate that SPLIT 3 may slide from row h."""
    return h, choice(eq(h, b.last + 1) & (b.lead > b.last), b.lead, h)


def may_slide(b: Beginning, h: Term) -> Term:
    """Row h has a horizontal member of the first C' or C."""
    return choice(eq(h, b.last + 1) & (b.lead > b.last), b.lead > h, b.waits(h))


def advanced_row(v: Position, g: Term, start: Term, end: Term, q: Term) -> Term:
    """The entry in (g, q), after the entry in the column `start` has gone along row g to `end`."""
    passed = choice((start <= q) & (q < end), v.at(g, q + 1), v.at(g, q))
    return choice(eq(q, end), v.at(g, start), passed)


@dataclass(frozen=True)
class Ending:
    """MERGE 3 ends in `end`. There, each vertical candidate has only gone along its row. Below
    them the horizontal candidate of a row h may have `slid` on, and nothing else has happened.

    That slide is `on` some cells and stops in (`row`, `column`). It changes the rows and slots
    from h to that column, and h is their `owner`.
    """

    end: Position
    slid: Fn[Term]
    on: Fn[Term]
    row: Fn[Term]
    column: Fn[Term]
    owner: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof, name: str = "") -> Ending:
        rows = (p.function(f"{name}{x}", 1, INT) for x in ("row", "column", "owner"))
        slid, on = p.function(f"{name}slid", 1), p.function(f"{name}slid_on", 3)
        return Ending(Position.arbitrary(p, f"{name}end"), slid, on, *rows)

    @staticmethod
    def at_once(s: Position) -> Ending:
        """MERGE 3 ends in s, and nothing has slid."""
        same = by_row(lambda g: g)
        return Ending(
            s, by_row(lambda _: FALSE), Fn.of([INT] * 3, lambda _: FALSE), same, same, same
        )

    def route(self, b: Beginning, h: Term) -> Route:
        on = Fn.of_cell(lambda c: self.on(h, c))
        return Route(on, start_in(b, h), (self.row(h), self.column(h)))

    def is_changed(self, g: Term) -> Term:
        """Some slide has changed row g or slot g."""
        h = self.owner(g)
        return self.slid(h) & (h <= g) & (g <= self.column(h))

    def slide_in(self, b: Beginning, h: Term) -> Facts:
        """The slide from row h follows a forward path, and passes no waiting entry."""
        route = self.route(b, h)

        def is_passed(g: Term) -> Term:
            return (h <= g) & (g <= route.b[1])

        slid = route.slid(b.v, FALSE)
        return {
            "starts": (h > self.end.z) & may_slide(b, h),
            "passes_none": between(h + 1, route.b[1], lambda g: ~b.waits(g)),
            **route.facts(b.v),
            **self.end.agrees_where(slid, lambda c: is_passed(c[0]), is_passed),
        }

    def upper_rows(self, b: Beginning, z: Term) -> Facts:
        """Each vertical candidate below row z has only gone along its row."""
        end, k = self.end, self.end.z
        chained = b.v.transferred(b.last, k)

        def has_advanced(g: Term) -> Term:
            is_at_rest = (end.column(g) > g) | ~b.v.is_unstable(g)
            return end.vertical(g - 1) & (chained.column(g) <= end.column(g)) & is_at_rest

        def entry(c: Cell) -> Term:
            g, q = c
            return eq(end.at(c), advanced_row(b.v, g, chained.column(g), end.column(g), q))

        return {
            "transferred": eq(end.mark(k), chained.mark(k)),
            "advanced": between(z + 1, k, has_advanced),
            "advanced_rows": for_cells(lambda c: implies((z < c[0]) & (c[0] <= k), entry(c))),
        }

    @remembered
    def facts(self, b: Beginning, z: Term, front: Term) -> Facts:
        """The rows down to z are still to come. No slide has reached the column `front`."""

        def is_kept(g: Term) -> Term:
            return (g > self.end.z) & ~self.is_changed(g)

        return {
            **self.upper_rows(b, z),
            **prefixed("slide", for_each_index(self.slid, lambda h: self.slide_in(b, h))),
            "slide_stops": for_ints(lambda h: implies(self.slid(h), self.column(h) < front)),
            **prefixed("kept", self.end.agrees_where(b.v, lambda c: is_kept(c[0]), is_kept)),
        }


@dataclass(frozen=True)
class View:
    """What the reference knows of a state of SPLIT 3: the position s, and the members.

    A row is `held` if it has a member of C', which lies in some `column` and may be `vertical`.
    A row is `waiting` if it has a member of C.
    """

    s: Position
    held: Fn[Term]
    vertical: Fn[Term]
    column: Fn[Term]
    waiting: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> View:
        held, vertical = p.function("view_held", 1), p.function("view_vertical", 1)
        column, waiting = p.function("view_column", 1, INT), p.function("view_waiting", 1)
        return View(Position.arbitrary(p, "view"), held, vertical, column, waiting)

    @staticmethod
    def of_members(m: Members) -> View:
        return View(Position.of(m.T, m.H, m.i, m.i), m.held, m.vertical, m.column, m.waiting)

    @staticmethod
    def of(b: Beginning, layout: Layout, has_horizontal: Term, cell: Cell) -> View:
        def is_held(g: Term) -> Term:
            return layout.is_held(b, g)

        return View(
            layout.s,
            by_row(lambda g: is_held(g) | has_horizontal & eq(g, cell[0])),
            by_row(is_held),
            by_row(lambda g: choice(is_held(g), layout.s.column(g), cell[1])),
            by_row(lambda g: layout.is_waiting(b, g)),
        )

    @remembered
    def is_the_same(self, other: View) -> Facts:
        def same_member(g: Term) -> Term:
            same = eq(self.vertical(g), other.vertical(g)) & eq(self.column(g), other.column(g))
            return eq(self.held(g), other.held(g)) & implies(self.held(g), same)

        return self.s.is_the_same(other.s) | {
            "members": for_ints(same_member),
            "waiting": for_ints(lambda g: eq(self.waiting(g), other.waiting(g))),
        }

    def joined(self, h: Term) -> View:
        """The first member of C, in row h, has joined C'."""
        return View(
            self.s,
            by_row(lambda g: self.held(g) | eq(g, h)),
            by_row(lambda g: self.vertical(g) & ~eq(g, h)),
            by_row(lambda g: choice(eq(g, h), h, self.column(g))),
            by_row(lambda g: self.waiting(g) & (g > h)),
        )

    def after(self, route: Route, vertical: Term, bottom: Term) -> View:
        """The lowest member has slid along the route. If the row `bottom` is below the route's
        end, then the member has touched, and has joined C' again with the chain down to that row.
        """
        first, top = route.a[0], route.b[0]
        j, k = ite(vertical, (top, bottom), (top - 1, bottom - 1))

        def is_in_the_chain(g: Term) -> Term:
            return (top <= g) & (g <= bottom) & (top < bottom)

        return View(
            route.slid(self.s, vertical).transferred(j, k),
            by_row(lambda g: choice(g < first, self.held(g), is_in_the_chain(g))),
            by_row(lambda g: choice(g < first, self.vertical(g), g <= k)),
            by_row(lambda g: choice(g < first, self.column(g), g)),
            by_row(lambda g: self.waiting(g) & (g > bottom)),
        )


def is_between_steps(b: Beginning, layout: Layout, has_horizontal: Term, cell: Cell) -> Facts:
    """No member is under way. A horizontal member in `cell` is still where SPLIT 2 left it."""
    g = cell[0]
    unmoved = layout.s.agrees_where(
        b.v, lambda c: has_horizontal & (c[0] >= g), lambda q: has_horizontal & (q >= g)
    )
    return {
        **layout.horizontal_is_under_way(b, g, cell, has_horizontal),
        "unmoved": implies(has_horizontal, eq(cell, start_in(b, g)) & may_slide(b, g)),
        **prefixed("unmoved", unmoved),
    }


def has_a_course(b: Beginning, layout: Layout, course: Course, ending: Ending) -> Facts:
    """Parts 3 and 4 of the invariant, while a member of C' is under way."""
    facts = ending.facts(b, layout.s.z, layout.edge + 1) | {"same_k": eq(ending.end.z, layout.k)}
    return together(course.facts(layout.s, ending.end), facts)


@dataclass(frozen=True)
class Progress:
    """A state between two steps of SPLIT 3, with a course of MERGE 3 from there and its ending.

    C' may have one horizontal member, which is then in `cell`.
    """

    layout: Layout
    has_horizontal: Term
    cell: Cell
    course: Course
    ending: Ending

    @staticmethod
    def arbitrary(p: Proof, name: str = "") -> Progress:
        layout, has = Layout.arbitrary(p, name), p.unknown(f"{name}has_horizontal", BOOL)
        course = Course.arbitrary(p, f"{name}run")
        return Progress(layout, has, p.cell(f"{name}cell"), course, Ending.arbitrary(p, name))

    @staticmethod
    def at_once(layout: Layout, has_horizontal: Term, cell: Cell) -> Progress:
        """With a course that has no moves."""
        s = layout.s
        return Progress(layout, has_horizontal, cell, without_moves(s), Ending.at_once(s))

    def view(self, b: Beginning) -> View:
        return View.of(b, self.layout, self.has_horizontal, self.cell)

    @remembered
    def of_the_layout(self, b: Beginning) -> Facts:
        same_k = {"same_k": eq(self.ending.end.z, self.layout.k)}
        return is_between_steps(b, self.layout, self.has_horizontal, self.cell) | same_k

    def of_the_course(self) -> Facts:
        return self.course.facts(self.layout.s, self.ending.end)

    def of_the_ending(self, b: Beginning) -> Facts:
        front = choice(self.has_horizontal, self.cell[0], self.layout.edge + 1)
        return self.ending.facts(b, self.layout.s.z, front)

    def facts(self, b: Beginning) -> Facts:
        """The invariant of SPLIT 3."""
        course = prefixed("course", self.of_the_course())
        return together(self.of_the_layout(b), course, self.of_the_ending(b))

    def showing(self, b: Beginning, view: View) -> Facts:
        """The invariant holds, and the reference sees this state as `view`."""
        return together(self.facts(b), self.view(b).is_the_same(view))


@lemma
def either_progress(p: Proof) -> Progress:
    """If the invariant holds in each of two cases, it holds. The result names neither case."""
    b, view, test = Beginning.arbitrary(p), View.arbitrary(p), p.unknown("test", BOOL)
    yes, no = Progress.arbitrary(p, "yes_"), Progress.arbitrary(p, "no_")
    given(p, b, view, test, yes, no)
    requires(p, when(test, yes.showing(b, view)), when(~test, no.showing(b, view)))
    ensures(p, lambda new: new.showing(b, view))

    # Each fact follows from its namesakes in the two cases. The positions of the course get names,
    # so that the search sees that the facts about them are built alike.
    chosen: Progress = ite(test, yes, no)
    positions = tuple(p.define("position", column) for column in chosen.course.positions)
    chosen = replace(chosen, course=replace(chosen.course, positions=positions))
    have(p, chosen.showing(b, view), by="")
    return abstracted(p, chosen, lambda new: new.showing(b, view))
