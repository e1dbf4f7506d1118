"""A position allows only one move, whichever fences are given as its evidence.

There is only one leader, and only one candidate to pull. An entry that has moved is the one to
move next, until it is at the end of its slide.
"""

from __future__ import annotations

from dataclasses import dataclass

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
        """In what MERGE 3 still reads, s is the position that is n moves from the end."""
        planned = self.course.position(n)
        index = (n >= 0) & (n <= self.course.length) & eq(planned.z, s.z)
        return {"index": index, **planned.agrees_below(s, s.z)}

    def move_at(self, s: Position, n: Term) -> Facts:
        """The course has a move n, and MERGE 3 makes that move in s."""
        return self.course.move(n).takes(s, self.course.position(n - 1)) | {"is_due": n >= 1}


@lemma
def a_move_is_due(p: Proof) -> None:
    """While a vertical candidate is left below row z, the course has another move."""
    plan, s, (n, g) = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.integers("n g")
    given(p, plan, s, n, g)
    requires(p, plan.facts(), plan.is_at(s, n), left=(g > s.z) & s.vertical(g - 1))
    ensures(p, plan.move_at(s, n))

    # The last position has no such candidate. The move reads only what s shares with position n.
    have(p, is_due=n >= 1)
    have(p, plan.course.step(n))
    have(p, plan.move_at(s, n))


def is_the_leader(s: Position, b: Cell, wall: Fn[Term]) -> Facts:
    """The greatest vertical candidate below row z is in b, as the fence `wall` shows."""
    return leads(s, b, wall, s.z + 1) | is_alone(s, b)


@lemma
def the_leader_moves(p: Proof) -> None:
    """The next move of the course has the same leader as any wall shows."""
    plan, s, n = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.unknown("n")
    b, wall = p.cell("b"), p.function("wall", 1, INT)
    move, step, own = plan.course.move(n), plan.move_at(s, n), is_the_leader(s, b, wall)
    given(p, plan, s, n, b, wall)
    requires(p, plan.facts(), plan.is_at(s, n), own)
    ensures(p, step, same_leader=eq(move.leader, b))

    p.use(a_move_is_due, plan, s, n, b[0])
    # If there were two leaders, the wall of the lower one, a right fence, would have to cross the
    # wall of the upper one, a left fence.
    both = (b[0], wall), (move.x, move.wall)
    for (x, upper), (g, lower) in both, both[::-1]:
        with p.supposing(x < g):
            have(p, is_off_the_diagonal=s.offset(x - 1) > 0)
            never_cross(p, (lower, upper), x, g)
            have(p, is_absurd=FALSE)


def leads_on(s: Position, b: Cell, wall: Fn[Term]) -> Facts:
    """The candidate in b is the leader, unless it has come to the diagonal above another vertical
    candidate. In row z + 1 it does not do that.
    """
    may_be_above = (b[0] < b[1]) | (b[0] > s.z + 1)
    alone = s.of_the_verticals(lambda *_: may_be_above, b[0])
    return leads(s, b, wall, s.z + 1) | {"alone": alone}


@lemma
def the_leader_leads_on(p: Proof) -> Fn[Term]:
    """A vertical candidate that has gone one cell back leads on. The lemma returns its new wall."""
    s, after, move = Position.arbitrary(p, "s"), Position.arbitrary(p, "a"), Move.arbitrary(p, "m")
    x, y = b = s.parent(move.source)
    given(p, s, after, move)
    requires(p, move.takes(s, after), moves=~move.pulls & ~move.turns & ~move.finishes(s))
    ensures(p, lambda wall: leads_on(move.result(s), b, wall))

    # The wall only has to follow the entry. If that has left the diagonal, no candidate is lower.
    wall = by_row(lambda g: choice(eq(g, x) | eq(move.x, move.y) & (g > x), y, move.wall(g)))
    have(p, part(leads_on(move.result(s), b, wall), "wall_holds"), at=[SAME], by="")
    return wall


@dataclass(frozen=True)
class Pull:
    """The candidate that the leader in (h, h) pulls is in c. As in a `Move`, the left fence `inner`
    holds its backward path, and the right fence `outer` those of the horizontal candidates below.
    """

    c: Cell
    inner: Fn[Term]
    outer: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> Pull:
        return Pull(p.cell("c"), p.function("inner", 1, INT), p.function("outer", 1, INT))

    @staticmethod
    def of(move: Move) -> Pull:
        """If the move turns a chain, the candidate has arrived."""
        c = ite(move.pulls, move.source, (move.x + 1, move.x + 1))
        inner = by_row(lambda g: choice(move.pulls, move.inner(g), move.x + 1))
        return Pull(c, inner, move.outer)

    def facts(self, s: Position, h: Term) -> Facts:
        """The leader is unstable. The candidate has arrived in (h + 1, h + 1), or else it is the
        smallest horizontal one below row h, and its backward path passes that cell.
        """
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
    """The move pulls the candidate of any `Pull`, or turns the chain if that candidate has arrived.

    The lemma returns the `Pull` of the same candidate after the move.
    """
    s, after, move = Position.arbitrary(p, "s"), Position.arbitrary(p, "a"), Move.arbitrary(p, "m")
    pull, h = Pull.arbitrary(p), move.x
    (x, y), step, own = pull.c, move.takes(s, after), pull.facts(s, h)
    is_away, moved = y > h + 1, s.moved_back(pull.c, FALSE)
    is_the_same = eq(move.turns, ~is_away) & implies(is_away, move.pulls & eq(move.source, pull.c))
    given(p, s, after, move, pull)
    requires(p, step, own, diagonal=eq(move.y, h))
    ensures(p, lambda new: when(is_away, new.facts(moved, h)), is_the_same=is_the_same)

    # If the move pulled nothing, or a higher or a lower candidate, then the outer fence of the one
    # would have to cross the inner fence of the other.
    have(p, turns=eq(move.turns, ~is_away))
    g = move.source_row
    for case, first, last, outer, inner in (
        (~move.pulls, h, x, move.outer, pull.inner),
        (g < x, g, x, move.outer, pull.inner),
        (x < g, x, g, pull.outer, move.inner),
    ):
        with p.supposing(is_away & case):
            never_cross(p, (outer, inner), first, last - 1)
            have(p, is_absurd=FALSE)

    # The inner fence follows the candidate, and the outer one passes right of the cell it has left.
    c = s.parent(pull.c)
    return Pull(
        c,
        by_row(lambda g: lesser(pull.inner(g), c[1])),
        by_row(lambda g: choice(g < x, y + 1, larger(pull.outer(g), y + 1))),
    )
