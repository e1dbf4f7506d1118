"""One move of SPLIT 3 adds at most one move to the course of MERGE 3, and that move undoes it.

SPLIT 3 moves an entry in the rows from g down, and so takes the position b to the position a. From
a, MERGE 3 first makes the same moves above row g as it does from b. Then it takes the entry back,
and the two courses have met. If the entry is horizontal, MERGE 3 may also end without taking it
back.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.moves.courses import (
    Course,
    Detour,
    Move,
    comes_through,
    detour_is_a_course,
    stay_right,
    table_of,
)
from shifted_proofs.all_shapes.moves.positions import (
    ZERO,
    Position,
    is_left_fence,
    never_cross,
    way_exists,
)
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class Moment:
    """The course from b is in the position s. If there is `more` to do, `move` leads to `after`."""

    s: Position
    more: Term
    move: Move
    after: Position

    @staticmethod
    def arbitrary(p: Proof) -> Moment:
        s, after = Position.arbitrary(p, "s"), Position.arbitrary(p, "after")
        return Moment(s, p.unknown("more", BOOL), Move.arbitrary(p, "move"), after)

    def facts(self) -> Facts:
        s = self.s
        ended = s.of_the_verticals(lambda *_: self.more, s.z)
        return when(self.more, self.move.takes(s, self.after)) | {"ended": ended}


Answer = tuple[Term, Move, Move]
"""Whether the courses meet now. If so, the move by which they do. If not, the move from a's side.
"""


@dataclass(frozen=True)
class VerticalChange:
    """`move` undoes the change, and MERGE 3 would make it if no row above g had a vertical
    candidate. In both positions, the vertical candidates from row g down come through (g, g): in
    a the wall of the move shows that, and in b the `fence`. Row g - 1 has none off the diagonal.
    """

    a: Position
    b: Position
    g: Term
    move: Move
    fence: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> VerticalChange:
        a, b = Position.arbitrary(p, "a"), Position.arbitrary(p, "b")
        fence = p.function("fence", 1, INT)
        return VerticalChange(a, b, p.unknown("g"), Move.arbitrary(p, "undo"), fence)

    def facts(self) -> Facts:
        a, b, g, move, fence = self.a, self.b, self.g, self.move, self.fence
        is_low = g > b.z + 1
        lands_in = choice(move.turns, move.top, a.parent(move.source)[0])
        above = eq((move.wall(g - 1), fence(g - 1)), (g, g)) & (
            ~b.vertical(g - 2) | eq(b.offset(g - 2), 0)
        )
        return move.takes(a, b, g) | {
            "rows": eq(a.z, b.z) & (g > b.z) & (lands_in >= g) & ~move.pulls,
            "above": implies(is_low, above & (move.wall(g) >= g)),
            "wall_is_left": is_left_fence(a, move.wall, lambda x: is_low & (x >= g)),
            "fence_is_left": is_left_fence(b, fence, lambda x: is_low & (x >= g)),
            "in_the_fence": b.of_the_verticals(lambda x, q: implies(is_low, q <= fence(x)), g - 1),
        }

    def beside(self, s: Position) -> Position:
        return s.spliced(self.a, self.g, self.g - 1)

    def is_ahead(self, s: Position) -> Facts:
        """The course from b has not yet touched the rows from g - 1 down."""
        g, z = self.g, self.b.z
        same = s.agrees_where(
            self.b, lambda c: (c[0] >= g - 1) & (c[0] > s.z), lambda q: (q >= g - 2) & (q >= s.z)
        )
        return same | {"z": eq(s.z, z) | (z < s.z) & (s.z <= g - 2)}


def outcomes(change: VerticalChange | HorizontalChange, now: Moment, answer: Answer) -> Facts:
    """What `vertical_moment` and `horizontal_moment` conclude."""
    meets, extra, passing = answer
    beside, passes = change.beside(now.s), now.more & ~meets
    return together(
        when(meets, extra.takes(beside, now.s)),
        when(passes, passing.takes(beside, change.beside(now.after))),
        when(passes, change.is_ahead(now.after)),
    )


def around(*key: Term) -> list[Key]:
    """The row or cell of a claim, and the places that a comparison in it reads."""
    if len(key) == 2:
        g, q = key
        return [(g - 1, q), (g, q - 1), (g,)]
    return [(key[0] - 1,)] if key else []


@lemma
def vertical_moment(p: Proof) -> Answer:
    """After a vertical change, the two courses make the same move, or else they meet.

    Look for a vertical candidate above row g that is right of the way back from (g, g). If there is
    none, the move that undoes the change is due. If there is one, the leader is one too. It is off
    the diagonal and above row g - 1, so its move is the same in both courses.
    """
    change, now = VerticalChange.arbitrary(p), Moment.arbitrary(p)
    s, g, move, undo = now.s, change.g, now.move, change.move
    known, ahead, step = change.facts(), change.is_ahead(s), now.facts()
    given(p, change, now)
    requires(p, known, ahead, step)
    ensures(p)
    way = p.use(way_exists, s, g, s.z)
    have(p, passes_above=way(g - 1) >= g)

    def blocks(x: Term) -> Term:
        return (s.z < x) & (x < g) & s.vertical(x - 1) & (s.column(x) >= way(x))

    row = p.first(family(Range(s.z + 1, g - 1)).where(lambda x: blocks(x[0])))
    meets = ~blocks(row)
    beside = change.beside(s)
    extra = replace(undo, wall=by_row(lambda x: choice(x < g, way(x), undo.wall(x))))
    with p.supposing(meets):
        free = between(s.z + 1, g - 1, lambda x: ~blocks(x))
        have(p, free=free)
        have(p, extra.takes(beside, s), by="entries free marks never_recedes right_fence starts")

    def wall(x: Term) -> Term:
        lower = choice(x < g, larger(move.wall(x), way(x)), undo.wall(x))
        return choice(x <= move.x, move.wall(x), lower)

    passing = replace(move, wall=by_row(wall))
    have(p, more=now.more | meets)
    with p.supposing(now.more & ~meets):
        fence = by_row(lambda x: choice(x < g, way(x), change.fence(x)))
        holds = is_left_fence(s, fence, lambda x: x > s.z + 1)
        have(p, holds=holds, at=around, by="entries fence_is_left left_fence")
        never_cross(p, (move.wall, fence), s.z + 1, move.x)
        lower = between(move.x, row, lambda x: implies(move.y < way(move.x), move.wall(x) < way(x)))
        with p.supposing(move.x < move.y):
            have(p, lower=lower, induction=lambda x: x - move.x)
        have(p, is_above=(move.x < g - 1) & (move.y >= way(move.x)) & (move.y > move.x))
        have(p, passing.takes(beside, change.beside(now.after)))
        have(p, change.is_ahead(now.after))
    answer = meets, extra, passing
    conclude(p, outcomes(change, now, answer))
    conclude(p, meets_in_time=now.more | meets)
    return answer


@dataclass(frozen=True)
class HorizontalChange:
    """The smallest horizontal candidate from slot g on has moved one cell on, from `old` to `new`.
    It comes through (g, g), as `inner` shows, and the vertical candidates are left of column g.
    """

    a: Position
    b: Position
    g: Term
    old: Cell
    new: Cell
    inner: Fn[Term]
    outer: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> HorizontalChange:
        a, b = Position.arbitrary(p, "a"), Position.arbitrary(p, "b")
        fences = p.function("inner", 1, INT), p.function("outer", 1, INT)
        return HorizontalChange(a, b, p.unknown("g"), p.cell("old"), p.cell("new"), *fences)

    def facts(self) -> Facts:
        a, b, g, (x, y), inner = self.a, self.b, self.g, self.new, self.inner
        old_x, old_y = self.old
        is_low = g > b.z + 1
        is_in_order = ~is_low | ~a.rises(x, y) | (a.at(x - 1, y) < a.at(x - 1, y + 1))
        is_next = eq(self.old, up(self.new)) | eq(self.old, left(self.new))
        back = a.exchanged(self.new, self.old).reshifted(self.new, self.old, FALSE)
        was_there = (g <= old_x) & (old_x <= old_y) & eq(b.mark(old_y), (FALSE, old_y - old_x))
        return {
            "rows": eq(a.z, b.z) & (g > b.z) & was_there,
            "moved": choice(is_low, eq(a.parent(self.new), self.old), is_next),
            "is_there": eq(a.mark(y), (FALSE, y - x)) & is_in_order & (self.outer(x) > y),
            **comes_through(a, self.new, inner, g - 1, is_low),
            **stay_right(a, self.outer, x, is_low),
            "was_held": is_left_fence(b, inner, lambda r: is_low & (g <= r) & (r <= old_x)),
            "was_inside": implies(is_low, old_y <= inner(old_x)),
            "are_left": b.of_the_verticals(lambda r, q: (r < g) & (q < g), b.z),
            **b.agrees_below(back, b.z),
        }

    def beside(self, s: Position) -> Position:
        return s.spliced(self.a, self.g, self.g)

    def is_ahead(self, s: Position) -> Facts:
        """The course from b has not yet touched the rows and columns from g on."""
        g = self.g
        same = s.agrees_where(
            self.b, lambda c: ((c[0] >= g) | (c[1] >= g)) & (c[0] > s.z), lambda q: q >= g
        )
        are_left = s.of_the_verticals(lambda r, q: (r < g) & (q < g), s.z)
        return same | {"z": (self.b.z <= s.z) & (s.z < g), "are_left": are_left}


@lemma
def horizontal_moment(p: Proof) -> Answer:
    """After a horizontal change, the two courses make the same move, meet, or both end.

    A move from b sees the slots from g on only when it looks for the smallest horizontal candidate.
    If it finds one there, then the course from a pulls the changed entry back first. Otherwise its
    right fence passes left of (g, g), and so of all that has changed.
    """
    change, now = HorizontalChange.arbitrary(p), Moment.arbitrary(p)
    s, g, move = now.s, change.g, now.move
    known, ahead, step = change.facts(), change.is_ahead(s), now.facts()
    given(p, change, now)
    requires(p, known, ahead, step)
    ensures(p)
    beside, x, (old_x, _) = change.beside(s), move.x, change.old
    pulled = choice(move.pulls, move.source_column, x + 1)
    meets = now.more & (move.pulls | move.turns) & (pulled >= g)
    wall = by_row(lambda r: lesser(move.wall(r), g - 1))

    def inner(r: Term) -> Term:
        upper = choice(move.pulls & (r < move.source_row), lesser(move.inner(r), g), g)
        return choice(r < g, upper, change.inner(r))

    extra = Move(*move.leader, x, TRUE, FALSE, *change.new, wall, by_row(inner), change.outer)
    outer = by_row(lambda r: lesser(move.outer(r), g))
    passing = replace(move, wall=wall, outer=outer)
    have(p, is_left=implies(now.more, (x < g) & (move.y < g)))
    none_lower = beside.of_the_verticals(lambda r, q: (r < g) & (q < g), s.z)
    have(p, none_lower=none_lower)
    with p.supposing(meets):
        claims = extra.takes(beside, s)
        have(p, claims)
    with p.supposing(now.more & ~meets):
        first = choice(move.pulls, move.source_row, x)
        has_outer = move.pulls | move.is_on_the_diagonal(s) & ~move.turns & s.is_unstable(x)
        with p.supposing(has_outer):
            holds = is_left_fence(s, change.inner, lambda r: (g <= r) & (r <= old_x))
            have(p, holds=holds)
            fences = move.outer, change.inner
            never_cross(p, fences, g - 1, old_x - 1)
            have(p, passes_left=(first < g) & (move.outer(g - 1) <= g))
        have(
            p,
            passing.takes(beside, change.beside(now.after)),
            by="wall_grows outer_grows inner_range none_lower",
            at=[SAME],
        )
        have(p, change.is_ahead(now.after))
    answer = meets, extra, passing
    conclude(p, outcomes(change, now, answer))
    return answer


def commute(
    p: Proof,
    change: VerticalChange | HorizontalChange,
    lemma: Theorem[Answer],
    old: Course,
    end: Position,
    new_end: Callable[[Term], Position],
) -> tuple[Course, Term]:
    """The course from a: beside the old course until the two meet, if they do, and then the old
    course.
    """
    length = old.length

    def ahead(n: Term) -> Facts:
        return change.is_ahead(old.position(n))

    is_ahead = p.define("is_ahead", by_row(lambda n: all_of(ahead(n).values())))

    def examine(n: Term) -> Answer:
        now = Moment(old.position(n), n >= 1, old.move(n), old.position(n - 1))
        with p.supposing((n >= 0) & (n <= length) & is_ahead(n)):
            have(p, ahead(n))
            have(p, now.facts())
            answer = p.use(lemma, change, now)
            have(p, goes_on=implies(now.more & ~answer[0], is_ahead(n - 1)))
        return answer

    answers = p.for_any([INT], examine)
    meets = p.define("meets", by_row(lambda n: answers(n)[0]))
    m = p.first(family(Range(ZERO, length, -1)).where(lambda n: meets(n[0]) | eq(n[0], 0)))
    have(p, m=(m >= 0) & (m <= length) & (meets(m) | eq(m, 0)), at=[(ZERO,)], by="")
    apart = between(m + 1, length, lambda n: ~meets(n))
    have(p, apart=apart)
    have(p, ahead(length))
    have(p, at_first=is_ahead(length))
    so_far = between(m, length, is_ahead)
    have(p, so_far=so_far, induction=lambda n: length - n, by="goes_on")
    beside = Course(
        length,
        table_of(lambda n: change.beside(old.position(n))),
        table_of(lambda n: answers(n)[2]),
    )
    d = Detour(old, beside, m, meets(m), answers(m)[1])
    groups = d.groups()
    for name, fact in groups["beside"].items():
        have(p, {name: fact})
    for name, fact in groups["extra"].items():
        have(p, {name: fact})
    course = p.use(detour_is_a_course, d)
    have(p, ahead=is_ahead(m))
    if isinstance(change, VerticalChange):
        have(p, meet=d.meet)
    at_m = ahead(m)
    have(p, at_m)
    rows = between(m, length, lambda n: ahead(n)["z"])
    have(p, rows=rows)

    have(p, course.joins(change.a, new_end(d.meet)))

    def leads_there(result: tuple[Course, Term]) -> Facts:
        return result[0].facts(change.a, new_end(result[1]))

    result = abstracted(p, (course, d.meet), leads_there)
    conclude(p, leads_there(result))
    return result


@lemma
def vertical_change_is_undone(p: Proof) -> Course:
    """After a move of a vertical candidate, or a transfer, MERGE 3 ends as it did before."""
    change, old = VerticalChange.arbitrary(p), Course.arbitrary(p, "old")
    end = Position.arbitrary(p, "end")
    given(p, change, old, end)
    requires(p, change.facts(), old.facts(change.b, end))
    ensures(p)
    return commute(p, change, vertical_moment, old, end, lambda _: end)[0]


def end_after(change: HorizontalChange, end: Position, is_undone: Term) -> Position:
    new: Position = ite(is_undone, end, change.beside(end))
    return new


@lemma
def horizontal_change_is_undone_or_kept(p: Proof) -> tuple[Course, Term]:
    """After a move of a horizontal candidate, MERGE 3 ends as it did before. Or else it never
    touches the rows and slots from g on, and does above them what it did before.
    """
    change, old = HorizontalChange.arbitrary(p), Course.arbitrary(p, "old")
    end = Position.arbitrary(p, "end")
    given(p, change, old, end)
    requires(p, change.facts(), old.facts(change.b, end))
    ensures(p)
    return commute(p, change, horizontal_moment, old, end, lambda met: end_after(change, end, met))
