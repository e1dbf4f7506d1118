"""Parts 1 and 2 of the invariant of SPLIT 3: all that does not speak of MERGE 3.

The vertical members of C' fill the rows down to z, where they have not moved yet, or have halted
on the diagonal further down. All that SPLIT 3 has touched lies within one left fence, which passes
through every member. So the member that moves next is greater than every lower vertical
candidate. Right of the fence's last column, the edge, all is still as SPLIT 2 left it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.moves.positions import (
    HORIZONTAL_ON_THE_DIAGONAL,
    Position,
    is_left_fence,
    is_right_fence,
    never_recedes,
)
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class Beginning:
    """SPLIT 2 leaves the position v, with vertical candidates in the rows from i + 1 to `last`.

    The backward paths of the lower horizontal candidates keep right of the fence `outer`, which
    meets the diagonal only where an entry waits. The one exception is the entry that Case 2 has
    moved to the cell (last + 1, lead), off the diagonal. If there is none, `lead` is `last`.
    `infinity` is the entry of the cells outside the diagram.
    """

    v: Position
    i: Term
    lead: Term
    outer: Fn[Term]
    infinity: Term

    @staticmethod
    def arbitrary(p: Proof) -> Beginning:
        v, outer = Position.arbitrary(p, "v"), p.function("outer", 1, INT)
        return Beginning(v, p.unknown("i"), p.unknown("lead"), outer, p.unknown("top", ENTRY))

    @property
    def last(self) -> Term:
        return self.v.z

    def waits(self, g: Term) -> Term:
        """Row g is below the vertical candidates, and has a horizontal one on the diagonal."""
        return (g > self.last) & eq(self.v.mark(g), HORIZONTAL_ON_THE_DIAGONAL)

    def touches(self, g: Term) -> Term:
        """The entry in (g, g) is unstable, and the next one waits."""
        return self.v.is_unstable(g) & self.waits(g + 1)

    @property
    def ends_on_the_diagonal(self) -> Term:
        """The lowest vertical candidate is on the diagonal."""
        return (self.last > self.i) & eq(self.v.offset(self.last - 1), 0)

    def facts(self) -> Facts:
        v, last, outer = self.v, self.last, self.outer

        def meets_the_diagonal(g: Term) -> Term:
            is_met = eq(eq(outer(g - 1), g), self.waits(g))
            return implies(g > last, (outer(g - 1) >= g) & is_met)

        return {
            "rows": (self.i >= 1)
            & (self.i <= last)
            & (last <= self.lead)
            & (self.lead < outer(last)),
            "outer_rises": is_right_fence(
                v, outer, lambda g: (g > last + 1) | (g > last) & self.ends_on_the_diagonal
            ),
            "outer_grows": never_recedes(outer, lambda g: g >= last),
            "outer_waits": for_ints(meets_the_diagonal),
            "outside": v.of_the_horizontals(
                lambda g, q: (q <= self.lead) | (q >= outer(g - 1)), last
            ),
        }


@dataclass(frozen=True)
class Layout:
    """A position s of SPLIT 3, with the left `fence` through the members of C', and its `edge`.

    A chain may have turned vertical directly below the row `last` of the beginning, down to the
    row k. The rows in which a member of C' has halted on the diagonal are `halted`.
    """

    s: Position
    k: Term
    halted: Fn[Term]
    fence: Fn[Term]
    edge: Term

    @staticmethod
    def arbitrary(p: Proof, name: str = "") -> Layout:
        s, (k, edge) = Position.arbitrary(p, f"{name}s"), p.integers(f"{name}k {name}edge")
        halted, fence = p.function(f"{name}halted", 1), p.function(f"{name}fence", 1, INT)
        return Layout(s, k, halted, fence, edge)

    def is_waiting(self, b: Beginning, g: Term) -> Term:
        """The row has a member of C."""
        return b.waits(g) & (g > self.edge)

    def is_held(self, b: Beginning, g: Term) -> Term:
        """The row has a vertical member of C' that is not under way."""
        return (b.i < g) & (g <= self.s.z) | self.halted(g)

    def none_waits_up_to(self, b: Beginning, q: Term) -> Term:
        """All members of C are right of column q."""
        return between(self.edge + 1, q, lambda g: ~b.waits(g))

    def narrows_at(self, g: Term) -> Term:
        """The fence passes (g, g), and row g - 1 has no vertical candidate off the diagonal."""
        return eq(self.fence(g - 1), g) & (~self.s.vertical(g - 2) | eq(self.s.offset(g - 2), 0))

    def chain(self, b: Beginning) -> Term:
        """Why the chain turned, if it did, and that it cannot turn again."""
        k, z, last, v = self.k, self.s.z, b.last, b.v
        by_vertical = choice(
            (k > last) | (z < k),
            ~b.touches(k) & (eq(k, last) | v.is_unstable(last)),
            ~b.waits(last + 1) | eq(self.edge, last),
        )
        by_horizontal = eq((k, z), (last, last)) | (eq(k, last) | b.touches(k)) & (self.edge > k)
        return choice(b.ends_on_the_diagonal, by_vertical, by_horizontal)

    @remembered
    def facts(self, b: Beginning, moving: Cell, is_moving: Term = TRUE) -> Facts:
        """All members of C' are held, but for one in the cell `moving` if `is_moving` holds.

        Every entry that is in neither C' nor C is `least`. The fence `grows` below row z until it
        `reaches` the edge, `holds` the `verticals`, and passes through the `held` members. The
        `entries` and `marks` that SPLIT 3 has not come to are as at the beginning.
        """
        s, k, fence, edge, z = self.s, self.k, self.fence, self.edge, self.s.z

        def is_member(c: Cell) -> Term:
            g, q = c
            waits = self.is_waiting(b, g) & eq(q, g)
            return self.is_held(b, g) & eq(q, s.column(g)) | waits | is_moving & eq(c, moving)

        def is_least(c: Cell, d: Cell) -> Term:
            are_cells = (b.i <= c[0]) & (c[0] <= c[1]) & (d[0] <= d[1]) & (s.at(d) < b.infinity)
            return implies(
                are_cells & north_west(c, d) & ~eq(c, d) & ~is_member(c), s.at(c) < s.at(d)
            )

        def passes_through(g: Term) -> Term:
            column = choice(s.is_unstable_vertical(g), g + 1, s.column(g))
            return implies(self.is_held(b, g), s.vertical(g - 1) & eq(fence(g), column))

        def has_halted(g: Term) -> Term:
            is_there = (g > z + 1) & eq(s.offset(g - 1), 0)
            return implies(self.halted(g), is_there & self.narrows_at(g))

        def reaches(g: Term) -> Term:
            return implies(g > z, (fence(g) <= edge) & (eq(fence(g), edge) | (fence(g) > g)))

        def is_untouched(c: Cell) -> Term:
            return (c[0] <= z) | (c[1] > edge) | (c[1] < c[0])

        untouched = s.agrees_where(
            b.v.transferred(b.last, k),
            is_untouched,
            lambda q: (q < z) | eq(q, z) & eq(z, k) | (q > edge),
        )
        return {
            "rows": (b.i <= z) & (z <= k) & (b.last <= k) & (k <= edge) & (b.lead <= edge),
            "chain": self.chain(b),
            "chain_waits": between(b.last + 1, k, b.waits),
            "bounded": for_cells(lambda c: s.at(c) <= b.infinity),
            "offsets": for_ints(lambda q: s.offset(q) >= 0),
            "least": for_cells(is_least),
            "grows": never_recedes(fence, lambda g: g > z),
            "reaches": for_ints(reaches),
            "holds": is_left_fence(s, fence, lambda g: g > b.i + 1),
            "verticals": s.of_the_verticals(lambda g, q: q <= fence(g), z),
            "held": for_ints(passes_through),
            "halted": for_ints(has_halted),
            **untouched,
        }

    @remembered
    def vertical_is_under_way(self, b: Beginning, g: Term, c: Cell) -> Facts:
        """The lowest member of C' is vertical, and has come from row g to the cell c.

        It `came` along the fence, and the vertical candidates that it `passed` are left of that.
        """
        s, fence, (x, y), z = self.s, self.fence, c, self.s.z
        origin = choice(g > z + 1, self.narrows_at(g), z < self.k)
        is_at_first = eq(c, (g, g)) & (g > z + 1) & eq(fence(x), x + 1)
        return self.facts(b, c) | {
            "moving": (z < g) & (g <= x) & (x <= y) & eq(s.mark(x - 1), (TRUE, y - x)),
            "origin": origin & (eq(fence(x), y) | is_at_first),
            "is_lowest": for_ints(lambda r: implies(self.halted(r), r < g)),
            "came": is_right_fence(s, fence, lambda r: (g < r) & (r <= x)),
            "passed": s.of_the_verticals(lambda r, q: implies(r < x, q < fence(r)), g - 1),
        }

    @remembered
    def horizontal_is_under_way(self, b: Beginning, g: Term, c: Cell, on: Term = TRUE) -> Facts:
        """The lowest member of C' is horizontal, and has come from row g to the cell c. It is the
        smallest horizontal candidate from there down. None of this is said unless `on` holds.
        """
        s, fence, (x, y), z = self.s, self.fence, c, self.s.z

        def is_greater(r: Term, q: Term) -> Term:
            return implies(on, q >= choice(r <= x, fence(r), b.outer(r - 1)))

        is_below_a_member = self.is_held(b, g - 1) & eq(s.offset(g - 2), 0)
        at_first = b.waits(g) & eq(s.at(c), b.v.at(c)) & ~(b.touches(g) & is_below_a_member)
        moving = (self.k < g) & (g <= x) & (x <= y) & eq(s.mark(y), (FALSE, y - x))
        origin = eq(g, z + 1) | eq(fence(g - 1), g)
        lower = s.agrees_where(b.v, lambda d: on & (d[0] > x), lambda _: FALSE)
        return self.facts(b, c, on) | {
            "moving": implies(on, moving & eq((fence(x), self.edge), (y, y)) & (y < b.outer(x))),
            "origin": implies(on, origin & implies(eq(c, (g, g)), at_first)),
            "are_left": s.of_the_verticals(lambda r, q: implies(on, (r < g) & (q < g)), z),
            "is_smallest": s.of_the_horizontals(is_greater, g - 1),
            "lower_rows": lower["entries"],
        }

    def may_move(self, b: Beginning, c: Cell, d: Cell) -> Facts:
        """Jeu de taquin takes the entry in c to the cell d, which is left of C."""
        return {"is_next": is_next(self.s, c, d), "none_waits": self.none_waits_up_to(b, d[1])}

    def moved(self, c: Cell, d: Cell, vertical: Term) -> Layout:
        """The member in c has gone to d, and the fence has followed it."""
        fence = by_row(lambda g: choice(g < d[0], self.fence(g), larger(self.fence(g), d[1])))
        edge = larger(self.edge, d[1])
        return replace(self, s=self.s.moved_on(c, d, vertical), fence=fence, edge=edge)

    def ends_the_chain(self, b: Beginning, s: Position, c: Cell, bottom: Term) -> Facts:
        """In s, a chain goes down the diagonal from the cell c to the row `bottom`. The chain of a
        cell off the diagonal ends in its own row.
        """

        def touches(g: Term) -> Term:
            return s.is_unstable(g) & self.is_waiting(b, g + 1)

        ends = choice(eq(c[0], c[1]), (c[0] <= bottom) & ~touches(bottom), eq(bottom, c[0]))
        return {"chain_ends": ends, "chain_goes_on": between(c[0], bottom - 1, touches)}


def is_next(s: Position, c: Cell, d: Cell) -> Term:
    """Jeu de taquin moves the entry in c to d."""
    below, beside = s.at(down(c)), s.at(right(c))
    goes_down, goes_right = eq(d, down(c)) & (c[0] < c[1]), eq(d, right(c)) & (beside < below)
    return choice(below < beside, goes_down, goes_right) & (s.at(d) < s.at(c))
