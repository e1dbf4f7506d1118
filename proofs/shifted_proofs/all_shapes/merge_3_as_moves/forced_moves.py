"""The evidence of a move leaves MERGE 3 no choice.

There is only one leader, and only one candidate to pull. An entry that has moved is the one to
move next, until it is at the end of its slide. And the fences say what the backward paths order
of the reference says.
"""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, diagonal_is_less
from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.moves.commuting import around
from shifted_proofs.all_shapes.moves.courses import (
    Course,
    Move,
    comes_through,
    is_alone,
    leads,
    stay_right,
)
from shifted_proofs.all_shapes.moves.positions import (
    HORIZONTAL_ON_THE_DIAGONAL,
    Position,
    never_cross,
)
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class Plan:
    """A course, with its first and its last position."""

    course: Course
    start: Position
    end: Position

    @staticmethod
    def arbitrary(p: Proof) -> Plan:
        ends = Position.arbitrary(p, "start"), Position.arbitrary(p, "end")
        return Plan(Course.arbitrary(p, "run"), *ends)

    def facts(self) -> Facts:
        return self.course.facts(self.start, self.end)

    def is_at(self, s: Position, n: Term) -> Facts:
        """The position s is the one that is n moves from the end."""
        planned = self.course.position(n)
        index = (n >= 0) & (n <= self.course.length) & eq(planned.z, s.z)
        return {"index": index, **planned.agrees_below(s, s.z)}

    def move_at(self, s: Position, n: Term) -> Facts:
        return self.course.move(n).takes(s, self.course.position(n - 1)) | {"is_due": n >= 1}


@lemma
def a_move_is_due(p: Proof) -> None:
    """While a vertical candidate is left below row z, the course has another move."""
    plan, s, (n, g) = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.integers("n g")
    known, here = plan.facts(), plan.is_at(s, n)
    given(p, plan, s, n, g)
    requires(p, known, here, left=(g > s.z) & s.vertical(g - 1))
    ensures(p)
    have(p, is_due=n >= 1)
    step = plan.course.step(n)
    have(p, step)
    have(p, plan.move_at(s, n), at=around, by="entries marks")
    conclude(p, plan.move_at(s, n))


def is_the_leader(s: Position, b: Cell, wall: Fn[Term]) -> Facts:
    return leads(s, b, wall, s.z + 1) | is_alone(s, b)


@lemma
def the_leader_moves(p: Proof) -> None:
    """The next move of the course is that of the greatest vertical candidate.

    Two leaders in different rows are impossible: the wall of the lower one, a right fence, would
    have to cross the wall of the upper one, a left fence.
    """
    plan, s, n = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.unknown("n")
    b, wall = p.cell("b"), p.function("wall", 1, INT)
    own = is_the_leader(s, b, wall)
    given(p, plan, s, n, b, wall)
    requires(p, plan.facts(), plan.is_at(s, n), own)
    ensures(p)
    p.use(a_move_is_due, plan, s, n, b[0])
    move, step = plan.course.move(n), plan.move_at(s, n)
    both = (b[0], wall), (move.x, move.wall)
    for (x, upper), (g, lower) in both, both[::-1]:
        with p.supposing(x < g):
            have(p, is_off=s.offset(x - 1) > 0)
            never_cross(p, (lower, upper), x, g)
            have(p, is_absurd=FALSE)
    conclude(p, step, same_leader=eq(move.leader, b))


def leads_on(s: Position, b: Cell, wall: Fn[Term]) -> Facts:
    """The candidate in b is the leader, unless it has come to the diagonal above another."""
    may_wait = (b[0] < b[1]) | (b[0] > s.z + 1)
    return leads(s, b, wall, s.z + 1) | {"alone": s.of_the_verticals(lambda *_: may_wait, b[0])}


@lemma
def the_leader_leads_on(p: Proof) -> Fn[Term]:
    """After its move the entry is still the greatest. Its wall only has to follow it."""
    s, after, move = Position.arbitrary(p, "s"), Position.arbitrary(p, "a"), Move.arbitrary(p, "m")
    step = move.takes(s, after)
    moves = ~move.pulls & ~move.turns & ~move.finishes(s)
    given(p, s, after, move)
    requires(p, step, moves=moves)
    ensures(p)
    x, y = b = s.parent(move.source)
    wall = by_row(lambda g: choice(eq(g, x) | eq(move.x, move.y) & (g > x), y, move.wall(g)))

    conclude(p, leads_on(move.result(s), b, wall))
    return wall


@dataclass(frozen=True)
class Pull:
    """The smallest horizontal candidate below row h is in c, and comes through (h + 1, h + 1)."""

    c: Cell
    inner: Fn[Term]
    outer: Fn[Term]

    @staticmethod
    def of(move: Move) -> Pull:
        c = ite(move.pulls, move.source, (move.x + 1, move.x + 1))
        inner = by_row(lambda g: choice(move.pulls, move.inner(g), move.x + 1))
        return Pull(c, inner, move.outer)

    def facts(self, s: Position, h: Term) -> Facts:
        """Nothing needs to be known of the other candidates once c is (h + 1, h + 1)."""
        (x, y), is_away = self.c, self.c[1] > h + 1
        has_arrived = eq(self.c, (h + 1, h + 1)) & eq(s.mark(y), HORIZONTAL_ON_THE_DIAGONAL)
        return {
            "is_due": s.is_unstable(h) & (h > s.z + 1) & (is_away | has_arrived),
            "is_first": implies(is_away, self.outer(x) > y),
            **comes_through(s, self.c, self.inner, h, is_away),
            **stay_right(s, self.outer, x, is_away),
        }


@lemma
def the_pull_goes_on(p: Proof) -> Pull:
    """A pull goes on until its candidate has arrived, and then the chain turns.

    A candidate that comes through (h + 1, h + 1) crosses every right fence that avoids that cell.
    So the move pulls this very candidate, or turns the chain if the candidate has arrived.
    """
    s, after, move = Position.arbitrary(p, "s"), Position.arbitrary(p, "a"), Move.arbitrary(p, "m")
    pull = Pull(p.cell("c"), p.function("inner", 1, INT), p.function("outer", 1, INT))
    h, (x, y) = move.x, pull.c
    step, own = move.takes(s, after), pull.facts(s, h)
    given(p, s, after, move, pull)
    requires(p, step, own, diagonal=eq(move.y, h))
    ensures(p)
    is_away = y > h + 1

    def is_not_right_of(outer: Row, first: Term, of_outer: Facts, c: Cell, *rest: Facts) -> None:
        inner = move.inner if c is not pull.c else pull.inner
        never_cross(p, (outer, inner), first, c[0] - 1)
        have(p, is_absurd=FALSE)

    have(p, turns=eq(move.turns, ~is_away))
    with p.supposing(is_away & ~move.pulls):
        is_not_right_of(move.outer, h, step, pull.c, own)
    with p.supposing(is_away & (move.source_row < x)):
        is_not_right_of(move.outer, move.source_row, step, pull.c, own)
    with p.supposing(is_away & (x < move.source_row)):
        is_not_right_of(pull.outer, x, own, move.source, step)
    is_the_same = eq(move.turns, ~is_away) & implies(is_away, move.pulls & eq(move.source, pull.c))
    have(p, is_the_same=is_the_same)
    conclude(p, is_the_same=is_the_same)
    _, column = c = s.parent(pull.c)
    inner = by_row(lambda g: lesser(pull.inner(g), column))
    outer = by_row(lambda g: choice(g < x, y + 1, larger(pull.outer(g), y + 1)))
    new, moved = Pull(c, inner, outer), s.moved_back(pull.c, FALSE)

    with p.supposing(is_away):
        conclude(p, new.facts(moved, h))
    return new


def show_less(p: Proof, o: Order, where: Property, pair: tuple[Cell | None, Cell | None]) -> None:
    """Each of these cells is less than a given one, or greater: None stands for it in the pair.
    The claim passes from a cell's parent to the cell.
    """
    other = pair[0] or pair[1]
    assert other is not None
    claim = each(lambda c: o.has(c) & where(c), lambda c: o.less(pair[0] or c, pair[1] or c))

    def places(g: Term, q: Term) -> list[Key]:
        cells = (g, q), up((g, q)), left((g, q))
        return [*cells[1:], (g,), (g - 1, g), *((*other, *c) for c in cells), (g, q, *other)]

    have(p, compared=claim, induction=lambda g, q: g + q, at=places)


def as_the_order_says(o: Order, s: Position, move: Move) -> Facts:
    h, c, is_pulled = move.x, Pull.of(move).c, move.pulls | move.turns
    is_clear = move.is_on_the_diagonal(s) & s.is_unstable(h) & ~is_pulled
    return {
        "is_greatest": s.of_the_verticals(lambda g, q: eq(g, h) | o.less((g, q), move.leader), s.z),
        "is_smallest": s.of_the_horizontals(
            lambda g, q: implies(is_pulled, eq(q, c[1]) | o.less(c, (g, q))), h
        ),
        "comes_through": implies(is_pulled, o.way(c, h + 1, h + 1)),
        "none_comes_through": s.of_the_horizontals(
            lambda g, q: implies(is_clear, ~o.way(g, q, h + 1, h + 1)), h
        ),
    }


def are_inside(s: Position, o: Order) -> Facts:
    return {
        "verticals": s.of_the_verticals(lambda g, q: o.has((g, q)), o.i),
        "horizontals": s.of_the_horizontals(lambda g, q: o.has((g, q)), o.i),
    }


@lemma
def fences_give_the_order(p: Proof) -> None:
    """What is left of a left fence is less than the fence's cells in the rows above, and what is
    right of a right fence is greater than what is left of it there.
    """
    o = Order.of(p, T := p.tabloid(S := p.shape(shifted=True)), p.unknown("i"))
    H, z, after, move = (
        p.hooks(S),
        p.unknown("z"),
        Position.arbitrary(p, "a"),
        Move.arbitrary(p, "m"),
    )
    s = Position.of(T, H, o.i, z)
    step, filled = move.takes(s, after), is_filled_from(H, o.i)
    given(p, o, H, z, after, move)
    requires(p, o.facts(), step, filled=filled, z=o.i <= z)
    ensures(p)
    inside = are_inside(s, o)
    have(p, inside)
    p.use(diagonal_is_less, o)
    claims, (x, y), wall = as_the_order_says(o, s, move), move.leader, move.wall
    have(p, leader=o.has((x, y)))

    def above(g: Term) -> Term:
        c = g, s.column(g)
        with p.supposing((z < g) & (g < x) & s.vertical(g - 1)):
            have(p, there=o.has(c) & (c[1] < wall(g)))
            show_less(
                p, o, lambda d: (g < d[0]) & (d[0] <= x) & (d[1] >= wall(d[0] - 1)), (c, None)
            )
            have(p, is_less=o.less(c, (x, y)))
        return g

    p.for_any([INT], above)
    show_less(p, o, lambda d: (x < y) & (x < d[0]) & (d[1] <= wall(d[0])), (None, (x, y)))
    have(p, part(claims, "is_greatest"))

    h, c, inner, outer = x, Pull.of(move).c, move.inner, move.outer
    have(p, pulled=implies(move.pulls | move.turns, o.has(c)))
    with p.supposing(move.pulls):

        def higher(q: Term) -> Term:
            g, _ = d = s.row(q), q
            with p.supposing(s.is_horizontal_below(q, h) & (g < c[0])):
                have(p, there=o.has(d) & (q >= inner(g)))
                show_less(
                    p, o, lambda e: (g < e[0]) & (e[0] <= c[0]) & (e[1] <= inner(e[0])), (None, d)
                )
                have(p, is_greater=o.less(c, d))
            return q

        p.for_any([INT], higher)
        show_less(p, o, lambda d: (c[0] < d[0]) & (d[1] >= outer(d[0] - 1)), (c, None))
        have(p, part(claims, "is_smallest"))
        passes = each(
            lambda d: o.way(c, d) & (d[0] > h) & (d[1] <= inner(d[0])),
            lambda _: o.way(c, h + 1, h + 1),
        )
        have(p, passes=passes, induction=lambda g, q: g + q)
        have(p, part(claims, "comes_through"), at=[c], by="passes way_ends")
    have(p, part(claims, "comes_through"))
    with p.supposing(~move.pulls):
        have(p, part(claims, "is_smallest"))
    have(p, part(claims, "is_smallest"))

    def keeps_clear(q: Term) -> Term:
        d = s.row(q), q
        is_clear = move.is_on_the_diagonal(s) & s.is_unstable(h) & ~move.pulls & ~move.turns
        with p.supposing(is_clear & s.is_horizontal_below(q, h)):
            have(p, there=q >= outer(d[0] - 1))
            stays = each(lambda e: o.way(d, e) & (e[0] > h), lambda e: e[1] >= outer(e[0] - 1))
            have(p, stays=stays, induction=lambda g, k: level(d) - g - k)
            have(p, keeps_clear=~o.way(d, h + 1, h + 1))
        return q

    p.for_any([INT], keeps_clear)
    have(p, part(claims, "none_comes_through"))
    conclude(p, claims)
