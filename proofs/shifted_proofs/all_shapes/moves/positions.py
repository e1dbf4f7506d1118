"""Positions of stage 3, and fences.

A position is a tabloid with one row of pointers. It knows no shape: a cell outside the diagram
holds infinity. A pointer is known by its slot, which is its column in H, by whether it is
vertical, and by its offset, which is how far right of the diagonal it points. Shifts and transfers
keep the offsets, so they only rearrange the slots.

A fence has one column for each row. A backward path that is weakly left of a left fence stays so,
and one that is weakly right of a right fence stays so. A backward path is a fence of both kinds.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.pointers import is_vertical
from shifted_proofs.all_shapes.vocabulary import *

Mark = tuple[Term, Term]
"""Whether a pointer is vertical, and its offset."""

ZERO = constant(0)
VERTICAL_ON_THE_DIAGONAL, HORIZONTAL_ON_THE_DIAGONAL = (TRUE, ZERO), (FALSE, ZERO)


def slot_of(c: Cell, vertical: Term) -> Term:
    """The slot that has the pointer of a candidate in the cell c."""
    return choice(vertical, c[0] - 1, c[1])


@dataclass(frozen=True)
class Position:
    """`at` gives the entry in each cell. `vertical` and `offset` describe the pointer in each slot.

    MERGE 3 is done with the rows down to z, and with the slots before z.
    """

    at: Fn[Term]
    vertical: Fn[Term]
    offset: Fn[Term]
    z: Term

    @staticmethod
    def arbitrary(p: Proof, name: str) -> Position:
        at, vertical = p.function(f"{name}_at", 2, ENTRY), p.function(f"{name}_vertical", 1)
        return Position(at, vertical, p.function(f"{name}_offset", 1, INT), p.unknown(f"{name}_z"))

    @staticmethod
    def of(T: Tabloid, H: Hooks, i: Term, z: Term) -> Position:
        """Of the pair (T, H) and row i. A slot outside that row gets a pointer to no candidate."""

        def offset(q: Term) -> Term:
            row, column = H.at(i, q).value
            return choice(H.shape.contains((i, q)), column - row, larger(q, ZERO))

        at = Fn.of_cell(lambda c: T[c])
        return Position(at, by_row(lambda q: is_vertical(H, i, q)), by_row(offset), z)

    def mark(self, q: Term) -> Mark:
        return self.vertical(q), self.offset(q)

    def column(self, g: Term) -> Term:
        """Of the vertical candidate in row g, if there is one."""
        return g + self.offset(g - 1)

    def row(self, q: Term) -> Term:
        """Of the horizontal candidate in column q, if there is one."""
        return q - self.offset(q)

    def is_horizontal_below(self, q: Term, h: Term) -> Term:
        return ~self.vertical(q) & (self.offset(q) >= 0) & (self.row(q) > h)

    def rises(self, g: Term, q: Term) -> Term:
        """A backward path goes up from this cell, and not left."""
        return (q <= g) | (self.at(g - 1, q) >= self.at(g, q - 1))

    def parent(self, c: Cell) -> Cell:
        cell: Cell = ite(self.rises(*c), up(c), left(c))
        return cell

    def is_unstable(self, g: Term) -> Term:
        """Said of the diagonal cell of row g."""
        return self.at(g, g) > self.at(g, g + 1)

    def is_unstable_vertical(self, g: Term) -> Term:
        return eq(self.mark(g - 1), VERTICAL_ON_THE_DIAGONAL) & self.is_unstable(g)

    def of_the_verticals(self, claim: Callable[[Term, Term], Term], below: Term) -> Term:
        """Each vertical candidate below a row meets a claim on its row and column."""
        return for_ints(
            lambda g: implies((g > below) & self.vertical(g - 1), claim(g, self.column(g)))
        )

    def of_the_horizontals(self, claim: Callable[[Term, Term], Term], below: Term) -> Term:
        """The same for the horizontal candidates."""
        return for_ints(
            lambda q: implies(self.is_horizontal_below(q, below), claim(self.row(q), q))
        )

    def with_marks(self, mark: Callable[[Term], Mark]) -> Position:
        vertical, offset = by_row(lambda q: mark(q)[0]), by_row(lambda q: mark(q)[1])
        return replace(self, vertical=vertical, offset=offset)

    def exchanged(self, c: Cell, d: Cell) -> Position:
        def entry(x: Cell) -> Term:
            return choice(eq(x, c), self.at(d), choice(eq(x, d), self.at(c), self.at(x)))

        return replace(self, at=Fn.of_cell(entry))

    def shifted(self, c: Cell, d: Cell, vertical: Term) -> Position:
        """The pointers after JS has taken a candidate from c to d."""
        j, k, own = slot_of(c, vertical), slot_of(d, vertical), (vertical, d[1] - d[0])
        return self.with_marks(
            lambda q: ite(eq(q, k), own, ite((j <= q) & (q < k), self.mark(q + 1), self.mark(q)))
        )

    def reshifted(self, c: Cell, d: Cell, vertical: Term) -> Position:
        """The pointers after RJS has taken a candidate from c back to d."""
        k, j, own = slot_of(c, vertical), slot_of(d, vertical), (vertical, d[1] - d[0])
        return self.with_marks(
            lambda q: ite(eq(q, j), own, ite((j < q) & (q <= k), self.mark(q - 1), self.mark(q)))
        )

    def transferred(self, j: Term, k: Term) -> Position:
        """The pointers after TRANS."""

        def mark(q: Term) -> Mark:
            other = ite((j <= q) & (q < k), VERTICAL_ON_THE_DIAGONAL, self.mark(q))
            new: Mark = ite(eq(q, k), self.mark(j), other)
            return new

        return self.with_marks(mark)

    def retransferred(self, k: Term, j: Term) -> Position:
        """The pointers after RTRANS."""

        def mark(q: Term) -> Mark:
            other = ite((j < q) & (q <= k), HORIZONTAL_ON_THE_DIAGONAL, self.mark(q))
            new: Mark = ite(eq(q, j), self.mark(k), other)
            return new

        return self.with_marks(mark)

    def moved_on(self, c: Cell, d: Cell, vertical: Term) -> Position:
        """The candidate in c has gone to its neighbour d."""
        return self.exchanged(c, d).shifted(c, d, vertical)

    def moved_back(self, c: Cell, vertical: Term) -> Position:
        return self.exchanged(c, self.parent(c)).reshifted(c, self.parent(c), vertical)

    def spliced(self, lower: Position, row: Term, slot: Term) -> Position:
        """This position before a row and a slot, and `lower` from there on."""
        at = Fn.of_cell(lambda c: choice(c[0] < row, self.at(c), lower.at(c)))
        return replace(self, at=at).with_marks(lambda q: ite(q < slot, self.mark(q), lower.mark(q)))

    def agrees_where(self, other: Position, cells: Callable[[Cell], Term], slots: Row) -> Facts:
        """The two have the same entries in these cells, and the same pointers in these slots."""
        return {
            "entries": for_cells(lambda c: implies(cells(c), eq(self.at(c), other.at(c)))),
            "marks": for_ints(lambda q: implies(slots(q), eq(self.mark(q), other.mark(q)))),
        }

    def agrees_below(self, other: Position, z: Term) -> Facts:
        """The two are the same to a MERGE 3 that is done with the rows down to z."""
        return self.agrees_where(other, lambda c: c[0] > z, lambda q: q >= z)

    def is_the_same(self, other: Position) -> Facts:
        return self.agrees_where(other, lambda _: TRUE, lambda _: TRUE)


def is_left_fence(s: Position, fence: Row, rows: Row) -> Term:
    """In each of these rows, no cell rises that would cross the fence by doing so."""
    return for_ints(
        lambda g, q: implies(rows(g) & (fence(g - 1) < q) & (q <= fence(g)), ~s.rises(g, q))
    )


def is_right_fence(s: Position, fence: Row, rows: Row) -> Term:
    """Each of these rows is left upwards at the latest in the fence's column of the row above."""
    return for_ints(lambda g: implies(rows(g), s.rises(g, fence(g - 1))))


def never_recedes(fence: Row, rows: Row) -> Term:
    return for_ints(lambda g, h: implies(rows(g) & rows(h) & (g <= h), fence(g) <= fence(h)))


def stays_weakly_left(one: Row, other: Row, first: Term, last: Term) -> Term:
    """From `first` to `last`, `one` is weakly left of `other` above each row in which it is so."""

    def claim(g: Term, h: Term) -> Term:
        are_rows = (first <= g) & (g <= h) & (h <= last)
        return implies(are_rows & (one(h) <= other(h)), one(g) <= other(g))

    return for_ints(claim)


@lemma
def fences_never_cross(p: Proof) -> None:
    """Lemma 1: a right fence that is weakly left of a left fence in one row is so higher up."""
    s, (first, last) = Position.arbitrary(p, "s"), p.integers("first last")
    right_fence, left_fence = p.function("right", 1, INT), p.function("left", 1, INT)
    given(p, s, right_fence, left_fence, first, last)
    requires(
        p,
        rises=is_right_fence(s, right_fence, lambda g: (first < g) & (g <= last)),
        grows=never_recedes(right_fence, lambda g: (first <= g) & (g <= last)),
        holds=is_left_fence(s, left_fence, lambda g: (first < g) & (g <= last)),
    )
    ensures(p, never_cross=stays_weakly_left(right_fence, left_fence, first, last))

    never_cross(p, (right_fence, left_fence), first, last)


def never_cross(p: Proof, fences: tuple[Row, Row], first: Term, last: Term, *_: object) -> None:
    """The one step of `fences_never_cross`."""
    # The right fence names a cell of row g + 1 that rises, and the left fence allows no such cell
    # between its two columns.
    have(
        p,
        never_cross=stays_weakly_left(*fences, first, last),
        induction=lambda g, h: h - g,
        at=lambda g, h: [(g + 1, h), (g + 1, fences[0](g))],
    )


def is_the_way(s: Position, way: Row, h: Term, first: Term) -> Facts:
    """`way` is the way back from (h, h): the backward path from there, up to the row `first`, given
    by its rightmost column in each row.
    """
    return {
        "starts": for_ints(lambda g: implies(g >= h - 1, eq(way(g), h))),
        "is_right": between(first, h - 1, lambda g: way(g) > g),
        "left_fence": is_left_fence(s, way, lambda g: g > first),
        "right_fence": is_right_fence(s, way, lambda g: g > first),
        "never_recedes": never_recedes(way, lambda g: g >= first),
    }


@lemma
def way_exists(p: Proof) -> Fn[Term]:
    """Each diagonal cell has a way back, which is a fence of both kinds."""
    s, (h, first) = Position.arbitrary(p, "s"), p.integers("h first")
    given(p, s, h, first)
    requires(p, rows=first < h)
    ensures(p, lambda way: is_the_way(s, way, h, first))

    def invariant(so_far: tuple[Fn[Term], Term]) -> Facts:
        way, g = so_far
        return is_the_way(s, way, h, g) | {"row": g < h}

    def go_up(so_far: tuple[Fn[Term], Term]) -> tuple[Fn[Term], Term]:
        way, g = so_far
        # The path goes left in row g until a cell rises, as the diagonal cell does.
        q = p.first(family(Range(g, way(g))).backwards().where(lambda k: s.rises(g, k[0])))
        have(p, rises=(g <= q) & (q <= way(g)) & s.rises(g, q))
        return by_row(lambda x: choice(x < g, q, way(x))), g - 1

    start = by_row(lambda _: h), h - 1
    return repeat(p, start, invariant, lambda so_far: so_far[1] - first, go_up)[0]
