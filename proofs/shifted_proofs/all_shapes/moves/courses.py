"""MERGE 3 as a course of moves of one cell, each with the evidence that MERGE 3 would make it.

The leader is the greatest vertical candidate below row z. A move is one of these:

- The leader is in row z + 1. That row is finished.
- The leader is off the diagonal. It goes one cell back.
- The leader is unstable in (x, x), and the backward path of a horizontal candidate passes
  (x + 1, x + 1). The smallest such candidate is pulled one cell back. If it is there already, the
  chain of unstable vertical candidates that ends in the leader turns horizontal.
- Otherwise the chain turns horizontal but for its top, which goes one cell up.

The evidence consists of fences, so that a move depends on nothing but the rows that it names.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from shifted_proofs.all_shapes.moves.positions import (
    HORIZONTAL_ON_THE_DIAGONAL,
    ZERO,
    Position,
    is_left_fence,
    is_right_fence,
    never_recedes,
)
from shifted_proofs.all_shapes.vocabulary import *


def leads(s: Position, b: Cell, wall: Fn[Term], first: Term) -> Facts:
    """Of the vertical candidates from the row `first` down, the greatest is in the cell b.

    Above b the wall is a right fence, and the others are left of it. Below b it is a left fence
    that holds the others. If b is on the diagonal, `is_alone` takes the place of the latter.
    """
    x, y = b

    def is_behind(g: Term, q: Term) -> Term:
        return choice(g < x, q < wall(g), eq(x, y) | (q <= wall(g)))

    return {
        "leader": (first <= x) & (x <= y) & s.vertical(x - 1) & eq((s.column(x), wall(x)), (y, y)),
        "wall_rises": is_right_fence(s, wall, lambda g: (first < g) & (g <= x)),
        "wall_grows": never_recedes(wall, lambda g: (first <= g) & (g <= x)),
        "wall_holds": is_left_fence(s, wall, lambda g: (g > x) & (x < y)),
        "behind": s.of_the_verticals(is_behind, first - 1),
    }


def is_alone(s: Position, b: Cell) -> Facts:
    """If b is on the diagonal, no lower row has a vertical candidate."""
    return {"alone": s.of_the_verticals(lambda *_: b[0] < b[1], b[0])}


def stay_right(s: Position, outer: Fn[Term], h: Term, on: Term) -> Facts:
    """If `on` holds, the right fence `outer` holds the horizontal candidates below row h."""
    return {
        "outer_rises": is_right_fence(s, outer, lambda g: on & (g > h)),
        "outer_grows": never_recedes(outer, lambda g: on & (g >= h)),
        "outside": s.of_the_horizontals(lambda g, q: implies(on, q >= outer(g - 1)), h),
    }


def comes_through(s: Position, c: Cell, inner: Fn[Term], h: Term, on: Term) -> Facts:
    """If `on` holds, the backward path of the horizontal candidate in c passes (h + 1, h + 1), and
    passes left of the horizontal candidates above c. The left fence `inner` shows both.
    """
    x, y = c
    is_there = (h < x) & (x <= y) & eq(s.mark(y), (FALSE, y - x))
    return {
        "pulled": implies(on, is_there & eq(inner(h), h + 1) & eq(inner(x), y)),
        "inner_holds": is_left_fence(s, inner, lambda g: on & (h < g) & (g <= x)),
        "inner_range": between(h, x - 1, lambda g: implies(on, (g < inner(g)) & (inner(g) <= y))),
        "inside": s.of_the_horizontals(lambda g, q: implies(on & (g <= x), q >= inner(g)), h),
    }


@dataclass(frozen=True)
class Move:
    """The leader is in (x, y), as `wall` shows, and its chain begins in the row `top`.

    The move `pulls` a horizontal candidate back, or `turns` the whole chain, or does neither. The
    entry that moves, if any, is in (source_row, source_column). The fence `inner` shows that the
    pulled candidate comes to the leader, and `outer` that no lower horizontal candidate is smaller.
    If the leader is unstable and nothing is pulled or turned, `outer` shows that none comes.
    """

    x: Term
    y: Term
    top: Term
    pulls: Term
    turns: Term
    source_row: Term
    source_column: Term
    wall: Fn[Term]
    inner: Fn[Term]
    outer: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof, name: str) -> Move:
        x, y, top = (p.unknown(f"{name}_{each}") for each in ("x", "y", "top"))
        pulls, turns = (p.unknown(f"{name}_{each}", BOOL) for each in ("pulls", "turns"))
        wall, inner, outer = (p.function(f"{name}_{f}", 1, INT) for f in ("wall", "inner", "outer"))
        return Move(x, y, top, pulls, turns, *p.cell(f"{name}_source"), wall, inner, outer)

    @staticmethod
    def plain(b: Cell, wall: Fn[Term]) -> Move:
        """The leader finishes its row, or goes back without a chain."""
        return Move(*b, b[0], FALSE, FALSE, *b, wall, wall, wall)

    @property
    def leader(self) -> Cell:
        return self.x, self.y

    @property
    def source(self) -> Cell:
        return self.source_row, self.source_column

    def finishes(self, s: Position) -> Term:
        return eq(self.x, s.z + 1)

    def is_on_the_diagonal(self, s: Position) -> Term:
        return eq(self.x, self.y) & ~self.finishes(s)

    def has_outer(self, s: Position) -> Term:
        """The move has to show something about the lower horizontal candidates."""
        return self.pulls | self.is_on_the_diagonal(s) & ~self.turns & s.is_unstable(self.x)

    def result(self, s: Position) -> Position:
        turned = s.retransferred(self.x, choice(self.turns, self.top - 1, self.top))
        parent = s.parent(self.source)
        moved = turned.exchanged(self.source, parent).reshifted(self.source, parent, ~self.pulls)
        after: Position = ite(self.finishes(s) | self.turns, turned, moved)
        return after

    def kind(self, s: Position, after: Position) -> Term:
        """What the flags and the chain's top must be, and what the move needs next to its cell."""
        x, top, pulls, turns, (g, q) = self.x, self.top, self.pulls, self.turns, self.source
        finishes, diagonal = self.finishes(s), self.is_on_the_diagonal(s)
        top_is_right = (
            (s.z + 1 < top) & ~s.is_unstable_vertical(top - 1) & (self.wall(top - 1) <= top)
        )
        # These two comparisons keep the entry the greatest, or the smallest, after its move.
        is_in_order = choice(
            s.rises(g, q),
            ~pulls | (s.at(g - 1, q) < s.at(g - 1, q + 1)),
            pulls | finishes | (s.at(g, q - 1) < s.at(g + 1, q - 1)),
        )
        is_clear = ~s.is_unstable(x) | (self.outer(x) > x + 1)
        return (
            eq(after.z, choice(finishes, s.z + 1, s.z))
            & choice(diagonal & ~pulls, (top <= x) & top_is_right, eq(top, x))
            & implies(pulls | turns, diagonal & s.is_unstable(x) & ~(pulls & turns))
            & implies(finishes & eq(x, self.y), ~s.is_unstable(x))
            & implies(diagonal & ~pulls & ~turns, is_clear)
            & implies(turns, eq(s.mark(x + 1), HORIZONTAL_ON_THE_DIAGONAL))
            & implies(pulls, (q > x + 1) & (self.outer(g) > q))
            & (pulls | eq((g, q), ite(diagonal, (top, top), self.leader)))
            & is_in_order
        )

    @remembered
    def takes(self, s: Position, after: Position, first: Term | None = None) -> Facts:
        """MERGE 3 makes this move from s to `after`, if it sees only the vertical candidates from
        the row `first` down. By default it sees all that are below row z.
        """
        x, pulls = self.x, self.pulls
        return {
            "kind": self.kind(s, after),
            **leads(s, self.leader, self.wall, s.z + 1 if first is None else first),
            **is_alone(s, self.leader),
            "chain": between(self.top, x - 1, s.is_unstable_vertical),
            **stay_right(s, self.outer, choice(pulls, self.source_row, x), self.has_outer(s)),
            **comes_through(s, self.source, self.inner, x, pulls),
            **after.agrees_below(self.result(s), after.z),
        }


Table = tuple[Fn[Term], ...]
"""A sequence of positions or of moves: each of their fields with the index as first argument."""


def table_of(make: Callable[[Term], Position | Move]) -> Table:
    def column(name: str, sample: Term | Fn[Term]) -> Fn[Term]:
        if isinstance(sample, Term):
            return Fn.of([INT], lambda key: getattr(make(key[0]), name))
        return Fn.of([INT, *sample.sorts], lambda key: getattr(make(key[0]), name)(key[1:]))

    fields = vars(make(ZERO))
    return tuple(column(name, sample) for name, sample in fields.items())


def fields_at(table: Table, n: Term) -> list[Any]:
    def field(column: Fn[Term]) -> Term | Fn[Term]:
        rest = column.sorts[1:]
        return Fn.of(rest, lambda key: column(n, key)) if rest else column(n)

    return [field(column) for column in table]


@dataclass(frozen=True)
class Course:
    """Position n is n moves from the end, and move n leads from it to position n - 1."""

    length: Term
    positions: Table
    moves: Table

    @staticmethod
    def arbitrary(p: Proof, name: str) -> Course:
        def table(*columns: tuple[str, int, str]) -> Table:
            return tuple(p.function(f"{name}_{x}", arity, sort) for x, arity, sort in columns)

        positions = table(
            ("at", 3, ENTRY), ("vertical", 2, BOOL), ("offset", 2, INT), ("z", 1, INT)
        )
        moves = table(
            *((x, 1, INT) for x in ("x", "y", "top")),
            *((x, 1, BOOL) for x in ("pulls", "turns")),
            *((x, 1, INT) for x in ("source_row", "source_column")),
            *((x, 2, INT) for x in ("wall", "inner", "outer")),
        )
        return Course(p.unknown(f"{name}_length"), positions, moves)

    def position(self, n: Term) -> Position:
        return Position(*fields_at(self.positions, n))

    def move(self, n: Term) -> Move:
        return Move(*fields_at(self.moves, n))

    def step(self, n: Term) -> Facts:
        return self.move(n).takes(self.position(n), self.position(n - 1))

    @remembered
    def steps(self) -> Facts:
        return for_each_index(lambda n: (n >= 1) & (n <= self.length), self.step)

    @remembered
    def joins(self, start: Position, end: Position) -> Facts:
        """The course begins in `start`. Each row is as in `end` when finished, or at last."""
        first, last = self.position(self.length), self.position(ZERO)

        def is_finished(n: Term) -> Term:
            return (n >= 1) & (n <= self.length) & (self.position(n - 1).z > self.position(n).z)

        def row_is_final(n: Term, q: Term) -> Term:
            s = self.position(n)
            return implies(is_finished(n), eq(s.at(s.z + 1, q), end.at(s.z + 1, q)))

        def mark_is_final(n: Term) -> Term:
            s = self.position(n)
            return implies(is_finished(n), eq(s.mark(s.z), end.mark(s.z)))

        return {
            "length": (self.length >= 0) & eq(first.z, start.z) & eq(last.z, end.z),
            **prefixed("first", first.agrees_below(start, start.z)),
            **prefixed("last", last.agrees_below(end, end.z)),
            "none_is_left": end.of_the_verticals(lambda *_: FALSE, end.z),
            "z_grows": between(ZERO, self.length, lambda n: self.position(n).z >= start.z),
            "rows_are_final": for_ints(row_is_final),
            "marks_are_final": for_ints(mark_is_final),
        }

    def facts(self, start: Position, end: Position) -> Facts:
        """This is a course of MERGE 3 from `start` to `end`."""
        return self.steps() | self.joins(start, end)


@dataclass(frozen=True)
class Detour:
    """A second course, `beside`, keeps step with the `old` one down to the index m. If the courses
    `meet`, the move `extra` then leads from the second course into the old one. If not, m is 0.
    """

    old: Course
    beside: Course
    m: Term
    meet: Term
    extra: Move

    def facts(self) -> Facts:
        old, beside, m = self.old, self.beside, self.m
        return together(
            old.steps() | {"m": (m >= 0) & (m <= old.length) & (self.meet | eq(m, 0))},
            for_each_index(lambda n: (m < n) & (n <= old.length), beside.step),
            when(self.meet, self.extra.takes(beside.position(m), old.position(m))),
        )

    def course(self) -> Course:
        old, beside, m, meet = self.old, self.beside, self.m, self.meet

        def index(n: Term) -> Term:
            return choice(meet, n - 1, n)

        def position(n: Term) -> Position:
            s: Position = ite(meet & (n <= m), old.position(n), beside.position(index(n)))
            return s

        def move(n: Term) -> Move:
            later = ite(meet & eq(n, m + 1), self.extra, beside.move(index(n)))
            made: Move = ite(meet & (n <= m), old.move(n), later)
            return made

        return Course(choice(meet, old.length + 1, old.length), table_of(position), table_of(move))


@lemma
def detour_is_a_course(p: Proof) -> Course:
    """The moves beside the old course, the extra move and the later old moves form a course."""
    old, beside = Course.arbitrary(p, "old"), Course.arbitrary(p, "beside")
    d = Detour(old, beside, p.unknown("m"), p.unknown("meet", BOOL), Move.arbitrary(p, "extra"))
    given(p, d)
    requires(p, d.facts())
    ensures(p, Course.steps)

    # Each fact about a move follows from its namesake for one of the three.
    have(p, d.course().steps(), by="")
    return d.course()


def without_moves(s: Position) -> Course:
    return Course(ZERO, table_of(lambda _: s), table_of(lambda _: Move.plain((s.z, s.z), s.offset)))
