"""Lemmas 8 and 9: one move of SPLIT 3 adds at most one move to the course of MERGE 3.

A move of SPLIT 3 is here called a change. It takes the position b to the position a, and alters
only the rows from g down. The old course begins in b, and we build a new course from a:

    a ---> a1 ---> a2                    Each new position is an old one with the change made.
                   |                     The new course copies the old moves, until it is time to
    b ---> b1 ---> b2 ---> ... ---> end  undo the change. There the two courses meet.

For each kind of change, one lemma finds the next move of the new course, and `new_course` strings
these moves together. After a horizontal change, both courses may end before they meet.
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
    fences_never_cross,
    is_left_fence,
    is_the_way,
    way_exists,
)
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class OldStep:
    """The old course is in the position s. If it `goes_on`, its `move` leads to `after`."""

    s: Position
    goes_on: Term
    move: Move
    after: Position

    @staticmethod
    def arbitrary(p: Proof) -> OldStep:
        s, after = Position.arbitrary(p, "s"), Position.arbitrary(p, "after")
        return OldStep(s, p.unknown("goes_on", BOOL), Move.arbitrary(p, "move"), after)

    def facts(self) -> Facts:
        """The move is one of MERGE 3, and the course goes on while a vertical candidate is left."""
        goes_on = self.s.of_the_verticals(lambda *_: self.goes_on, self.s.z)
        return when(self.goes_on, self.move.takes(self.s, self.after)) | {"goes_on": goes_on}


@dataclass(frozen=True)
class NewStep:
    """What the new course does next. If it `meets` the old one now, it makes the move `undo`.
    Otherwise it makes the move `copy`, which is the old move with other fences.
    """

    meets: Term
    undo: Move
    copy: Move

    def facts(self, change: VerticalChange | HorizontalChange, old: OldStep) -> Facts:
        """The move closes the square in the picture above, and a copy leaves the change alone."""
        here, copies = change.made_in(old.s), old.goes_on & ~self.meets
        return together(
            prefixed("undo", when(self.meets, self.undo.takes(here, old.s))),
            prefixed("copy", when(copies, self.copy.takes(here, change.made_in(old.after)))),
            prefixed("after", when(copies, change.is_untouched_in(old.after))),
        )


@dataclass(frozen=True)
class VerticalChange:
    """A move of a vertical candidate, or a transfer, in the rows from g down.

    The move `undo` takes a back to b, and MERGE 3 would make it if it saw no vertical candidate
    above row g. `fence` is a left fence in b.
    """

    a: Position
    b: Position
    g: Term
    undo: Move
    fence: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> VerticalChange:
        a, b = Position.arbitrary(p, "a"), Position.arbitrary(p, "b")
        fence = p.function("fence", 1, INT)
        return VerticalChange(a, b, p.unknown("g"), Move.arbitrary(p, "undo"), fence)

    def facts(self) -> Facts:
        """The hypotheses of Lemma 8. The backward paths of the vertical candidates from row g down
        pass (g, g): in a the wall of `undo` shows that, and in b the fence. Row g - 1 has no
        vertical candidate off the diagonal. Neither is needed if g is z + 1.
        """
        a, b, g, undo, fence = self.a, self.b, self.g, self.undo, self.fence
        is_low = g > b.z + 1
        lands_in = choice(undo.turns, undo.top, a.parent(undo.source)[0])
        both_pass = eq((undo.wall(g - 1), fence(g - 1)), (g, g)) & (undo.wall(g) >= g)
        return undo.takes(a, b, g) | {
            "rows": eq(a.z, b.z) & (g > b.z) & (lands_in >= g) & ~undo.pulls,
            "above": implies(is_low, both_pass & (~b.vertical(g - 2) | eq(b.offset(g - 2), 0))),
            "wall_is_left": is_left_fence(a, undo.wall, lambda x: is_low & (x >= g)),
            "fence_is_left": is_left_fence(b, fence, lambda x: is_low & (x >= g)),
            "in_the_fence": b.of_the_verticals(lambda x, q: implies(is_low, q <= fence(x)), g - 1),
        }

    def made_in(self, s: Position) -> Position:
        """The position s, with the rows from g down and their slots as in a."""
        return s.spliced(self.a, self.g, self.g - 1)

    def is_untouched_in(self, s: Position) -> Facts:
        """The old course has come to s without touching the rows from g - 1 down."""
        g, z = self.g, self.b.z
        same = s.agrees_where(
            self.b, lambda c: (c[0] >= g - 1) & (c[0] > s.z), lambda q: (q >= g - 2) & (q >= s.z)
        )
        return same | {"z": eq(s.z, z) | (z < s.z) & (s.z <= g - 2)}


def is_beyond(s: Position, way: Row, g: Term, x: Term) -> Term:
    """Row x is above row g, and has a vertical candidate in the column way(x) or right of it."""
    return (s.z < x) & (x < g) & s.vertical(x - 1) & (s.column(x) >= way(x))


@lemma
def leader_is_beyond(p: Proof) -> None:
    """If a vertical candidate above row g is beyond the way back from (g, g), so is the leader.
    The leader is then off the diagonal, and above row g - 1.
    """
    change, old = VerticalChange.arbitrary(p), OldStep.arbitrary(p)
    way, row = p.function("way", 1, INT), p.unknown("row")
    s, g, wall, (x, y) = old.s, change.g, old.move.wall, old.move.leader
    given(p, change, old, way, row)
    requires(p, change.facts(), change.is_untouched_in(s), old.facts())
    requires(p, is_the_way(s, way, g, s.z), is_beyond=is_beyond(s, way, g, row))
    ensures(p, has_a_leader=old.goes_on, is_beyond=(y >= way(x)) & (x < y) & (x < g - 1))

    have(p, has_a_leader=old.goes_on)
    # The way and the fence of the change join to one left fence. If that held a leader below the
    # candidate, the leader's wall could not cross it, and would not have the candidate on its left.
    fence = by_row(lambda r: choice(r < g, way(r), change.fence(r)))
    have(p, holds=is_left_fence(s, fence, lambda r: r > s.z + 1))
    p.use(fences_never_cross, s, wall, fence, s.z + 1, x)
    # If a leader above the candidate were left of the way, its wall could not cross the way, which
    # is a right fence too. So the wall would not hold the candidate.
    with p.supposing(x < y):
        p.use(fences_never_cross, s, way, wall, x, row)


@lemma
def step_after_a_vertical_change(p: Proof) -> NewStep:
    """After a vertical change, the new course copies the old move or undoes the change. It undoes
    the change at the latest when the old course ends.
    """
    change, old = VerticalChange.arbitrary(p), OldStep.arbitrary(p)
    given(p, change, old)
    requires(p, change.facts(), change.is_untouched_in(old.s), old.facts())
    ensures(p, lambda new: new.facts(change, old), in_time=lambda new: old.goes_on | new.meets)

    s, g, move, undo, here = old.s, change.g, old.move, change.undo, change.made_in(old.s)
    # The change leaves row g - 1 alone, so from there down the new position is still a.
    have(p, as_in_a=here.agrees_below(change.a, larger(g - 2, s.z))["entries"])
    # The courses meet when no vertical candidate is beyond the way back from (g, g).
    way = p.use(way_exists, s, g, s.z)
    row = p.first(family(Range(s.z + 1, g - 1)).where(lambda x: is_beyond(s, way, g, x[0])))
    meets = ~is_beyond(s, way, g, row)

    # In that case the way continues the wall of `undo` upwards, with the higher candidates on its
    # left. So MERGE 3 makes that move although it sees them.
    longer_wall = by_row(lambda x: choice(x < g, way(x), undo.wall(x)))
    with p.supposing(meets):
        have(p, none_is_beyond=between(s.z + 1, g - 1, lambda x: ~is_beyond(s, way, g, x)))

    # Otherwise the leader moves above row g - 1, where the two positions agree. Only the part of
    # its wall below it has to be laid anew, since that must hold the changed candidates. It takes
    # in the way, and from row g down it is the wall of `undo`. Both pieces are left fences.
    lower_wall = by_row(lambda x: choice(x < g, larger(move.wall(x), way(x)), undo.wall(x)))
    wall = by_row(lambda x: choice(x <= move.x, move.wall(x), lower_wall(x)))
    with p.supposing(~meets):
        p.use(leader_is_beyond, change, old, way, row)
        holds = is_left_fence(here, wall, lambda x: x > move.x)
        have(p, holds=holds, by="wall_holds left_fence starts as_in_a wall_is_left", at=[SAME])
    return NewStep(meets, replace(undo, wall=longer_wall), replace(move, wall=wall))


@dataclass(frozen=True)
class HorizontalChange:
    """The smallest horizontal candidate from slot g on has moved from `source` to the next cell,
    `target`. `inner` and `outer` are the fences with which MERGE 3 would pull it back.
    """

    a: Position
    b: Position
    g: Term
    source: Cell
    target: Cell
    inner: Fn[Term]
    outer: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> HorizontalChange:
        a, b = Position.arbitrary(p, "a"), Position.arbitrary(p, "b")
        fences = p.function("inner", 1, INT), p.function("outer", 1, INT)
        return HorizontalChange(a, b, p.unknown("g"), p.cell("source"), p.cell("target"), *fences)

    def facts(self) -> Facts:
        """The hypotheses of Lemma 9. The backward path of the candidate passes (g, g) in both
        positions, unless g is z + 1. The vertical candidates are left of column g.
        """
        a, b, g, source, target, inner = (
            self.a,
            self.b,
            self.g,
            self.source,
            self.target,
            self.inner,
        )
        (old_x, old_y), (x, y), is_low = source, target, g > b.z + 1
        is_in_order = ~is_low | ~a.rises(x, y) | (a.at(x - 1, y) < a.at(x - 1, y + 1))
        is_neighbour = eq(source, up(target)) | eq(source, left(target))
        was_there = (g <= old_x) & (old_x <= old_y) & eq(b.mark(old_y), (FALSE, old_y - old_x))
        return {
            "rows": eq(a.z, b.z) & (g > b.z) & was_there,
            "moved": choice(is_low, eq(a.parent(target), source), is_neighbour),
            "is_there": eq(a.mark(y), (FALSE, y - x)) & is_in_order & (self.outer(x) > y),
            **comes_through(a, target, inner, g - 1, is_low),
            **stay_right(a, self.outer, x, is_low),
            "was_held": is_left_fence(b, inner, lambda r: is_low & (g <= r) & (r <= old_x)),
            "was_inside": implies(is_low, old_y <= inner(old_x)),
            "are_left": self.verticals_are_left(b),
            **b.agrees_below(a.exchanged(target, source).reshifted(target, source, FALSE), b.z),
        }

    def verticals_are_left(self, s: Position) -> Term:
        return s.of_the_verticals(lambda r, q: (r < self.g) & (q < self.g), s.z)

    def made_in(self, s: Position) -> Position:
        """The position s, with the rows and slots from g on as in a."""
        return s.spliced(self.a, self.g, self.g)

    def is_untouched_in(self, s: Position) -> Facts:
        """The old course has come to s without touching the rows and columns from g on."""
        g = self.g
        same = s.agrees_where(
            self.b, lambda c: ((c[0] >= g) | (c[1] >= g)) & (c[0] > s.z), lambda q: q >= g
        )
        return same | {"z": (self.b.z <= s.z) & (s.z < g), "are_left": self.verticals_are_left(s)}

    def new_end(self, end: Position, is_undone: Term) -> Position:
        """Where the new course ends, if the old one ends in `end`."""
        new: Position = ite(is_undone, end, self.made_in(end))
        return new


@lemma
def step_after_a_horizontal_change(p: Proof) -> NewStep:
    """After a horizontal change, the new course copies the old move or undoes the change, or else
    both courses have ended.
    """
    change, old = HorizontalChange.arbitrary(p), OldStep.arbitrary(p)
    given(p, change, old)
    requires(p, change.facts(), change.is_untouched_in(old.s), old.facts())
    ensures(p, lambda new: new.facts(change, old))

    # The vertical candidates are left of column g in both positions. So the leader is the same,
    # and its wall can be cut off before that column.
    s, g, move, here = old.s, change.g, old.move, change.made_in(old.s)
    have(p, leader_is_left=implies(old.goes_on, (move.x < g) & (move.y < g)))
    have(p, still_left=change.verticals_are_left(here))
    wall = by_row(lambda r: lesser(move.wall(r), g - 1))

    # The old move reads the slots from g on only in search of a horizontal candidate. If it finds
    # one there, the new course pulls the changed entry back. Its inner fence leads through (g, g).
    found = choice(move.pulls, move.source_column, move.x + 1)
    meets = old.goes_on & (move.pulls | move.turns) & (found >= g)

    def inner(r: Term) -> Term:
        upper = choice(move.pulls & (r < move.source_row), lesser(move.inner(r), g), g)
        return choice(r < g, upper, change.inner(r))

    undo = Move(
        *move.leader, move.x, TRUE, FALSE, *change.target, wall, by_row(inner), change.outer
    )

    # Otherwise the outer fence of the old move, if it has one, holds the entry that is to change.
    # It cannot cross that entry's inner fence, so it passes weakly left of (g, g). From there it
    # may go straight down.
    copy = replace(move, wall=wall, outer=by_row(lambda r: lesser(move.outer(r), g)))
    with p.supposing(old.goes_on & ~meets):
        with p.supposing(move.has_outer(s)):
            p.use(fences_never_cross, s, move.outer, change.inner, g - 1, change.source[0] - 1)
            have(p, passes_left=move.outer(g - 1) <= g)
        copies = copy.takes(here, change.made_in(old.after))
        have(p, copies, by="wall_grows outer_grows inner_range still_left", at=[SAME])
    return NewStep(meets, undo, copy)


def new_course(
    p: Proof,
    change: VerticalChange | HorizontalChange,
    step_lemma: Theorem[NewStep],
    old: Course,
    new_end: Callable[[Term], Position],
) -> tuple[Course, Term]:
    """The course from a, and whether it meets the old one. Given that, `new_end` is its end."""

    def untouched(n: Term) -> Facts:
        return change.is_untouched_in(old.position(n))

    is_untouched = p.define("is_untouched", by_row(lambda n: all_of(untouched(n).values())))

    def new_step(n: Term) -> NewStep:
        step = OldStep(old.position(n), n >= 1, old.move(n), old.position(n - 1))
        with p.supposing((n >= 0) & (n <= old.length) & is_untouched(n)):
            new = p.use(step_lemma, change, step)
            have(p, stays_untouched=implies(step.goes_on & ~new.meets, is_untouched(n - 1)))
        return new

    # A course counts its positions down to 0. The two meet first at the index m, or else m is 0.
    steps = p.for_any([INT], new_step)
    meets = p.define("meets", by_row(lambda n: steps(n).meets))
    m = p.first(family(Range(ZERO, old.length, -1)).where(lambda n: meets(n[0]) | eq(n[0], 0)))
    have(p, m=(m >= 0) & (m <= old.length) & (meets(m) | eq(m, 0)), at=[(ZERO,)], by="")
    have(p, apart=between(m + 1, old.length, lambda n: ~meets(n)))
    # The changed rows are untouched at first, and each copied move leaves them so.
    have(p, untouched(old.length))
    have(p, at_first=is_untouched(old.length))
    so_far = between(m, old.length, is_untouched)
    have(p, so_far=so_far, induction=lambda n: old.length - n, by="stays_untouched")
    # So the copies lead to the index m, where the change is undone if the courses meet.
    positions = table_of(lambda n: change.made_in(old.position(n)))
    copies = Course(old.length, positions, table_of(lambda n: steps(n).copy))
    course = p.use(detour_is_a_course, Detour(old, copies, m, meets(m), steps(m).undo))
    # The rows that are finished until then are above the change, so they end as they did before.
    have(p, untouched(m), rows=between(m, old.length, lambda n: untouched(n)["z"]))
    if isinstance(change, VerticalChange):
        have(p, in_time=meets(m))
    return abstracted(p, (course, meets(m)), lambda new: new[0].facts(change.a, new_end(new[1])))


@lemma
def vertical_change_is_undone(p: Proof) -> Course:
    """Lemma 8: after a move of a vertical candidate, or a transfer, MERGE 3 ends as before."""
    change, old = VerticalChange.arbitrary(p), Course.arbitrary(p, "old")
    end = Position.arbitrary(p, "end")
    given(p, change, old, end)
    requires(p, change.facts(), old.facts(change.b, end))
    ensures(p, lambda new: new.facts(change.a, end))

    return new_course(p, change, step_after_a_vertical_change, old, lambda _: end)[0]


@lemma
def horizontal_change_is_undone_or_kept(p: Proof) -> tuple[Course, Term]:
    """Lemma 9: after a move of a horizontal candidate, MERGE 3 ends as it did before. Or else it
    never touches the rows and slots from g on, and does above them what it did before.
    """
    change, old = HorizontalChange.arbitrary(p), Course.arbitrary(p, "old")
    end = Position.arbitrary(p, "end")
    given(p, change, old, end)
    requires(p, change.facts(), old.facts(change.b, end))
    ensures(p, lambda new, is_undone: new.facts(change.a, change.new_end(end, is_undone)))

    step_lemma = step_after_a_horizontal_change
    return new_course(p, change, step_lemma, old, lambda is_undone: change.new_end(end, is_undone))
