"""The invariant of `back` on its way up the main diagonal.

A cell is *behind* a halted candidate in (x, x) if it is less than (x, x + 1).
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, order_exists
from shifted_proofs.all_shapes.basics.pointers import other_rows
from shifted_proofs.all_shapes.converse.sliding_back import any_shifted_order, orders_agree_above
from shifted_proofs.all_shapes.vocabulary import *

# How the checker models a value of the type `slots.Slots`.
SlotTerms = tuple[Maybe[Cell], Hooks]


def any_slots(p: Proof, S: Shape) -> tuple[SlotTerms, Hooks]:
    """Unknown slots, and the hook tabloid with which the row began."""
    return (Maybe(p.unknown("is_gap", BOOL), p.cell("first")), p.hooks(S)), p.hooks(S)


@dataclass(frozen=True)
class Pointers:
    """Slot q points at (row(q), column(q)). For the gap this is a cell above the diagram, whose
    offset is one more than any in row i.
    """

    row: Fn[Term]
    column: Fn[Term]
    gap: Term

    @staticmethod
    def arbitrary(p: Proof) -> Pointers:
        return Pointers(p.function("row", 1, INT), p.function("column", 1, INT), p.unknown("gap"))

    def cell(self, q: Term) -> Cell:
        return self.row(q), self.column(q)

    def moved(self, source: Term, target: Term, cell: Cell) -> Pointers:
        """What `slots.moved` does."""

        def after(old: Fn[Term], new: Term) -> Fn[Term]:
            def value(q: Term) -> Term:
                stays = choice(eq(q, target), new, old(q))
                from_the_right = choice((source <= q) & (q < target), old(q + 1) - 1, stays)
                return choice((target < q) & (q <= source), old(q - 1) + 1, from_the_right)

            return by_row(value)

        gap = self.gap
        step = choice((source < gap) & (gap <= target), constant(-1), constant(0))
        step = choice((target <= gap) & (gap < source), constant(1), step)
        return Pointers(after(self.row, cell[0]), after(self.column, cell[1]), gap + step)

    def are_sound(self, S: Shape, i: Term) -> Facts:
        """Statement 1: each pointer stands for a cell of its hook, and only vertical ones precede
        the gap.
        """
        last = S.last(i)

        def is_sound(q: Term) -> Term:
            g, k = cell = self.cell(q)
            highest = q + i - 1 - last
            in_its_column = eq(k, q) & (q >= self.gap) & (g >= highest)
            plain = in_its_column & eq(eq(q, self.gap), eq(g, highest))
            return choice(g > q, eq(g, q + 1), plain) & ((g < i) | S.contains(cell))

        has_gap = (i - 1 <= self.gap) & (self.gap <= last) & (self.row(self.gap) < i)
        return {
            "has_gap": has_gap & (self.row(self.gap) <= self.gap),
            "sound": between(i - 1, last, is_sound),
        }

    def are_kept_in(self, slots: SlotTerms, start: Hooks, i: Term) -> Facts:
        """These are the slots of the program, and the other rows are still those of `start`."""
        first, H = slots

        def pointer(q: Term) -> Maybe[Cell]:
            return Maybe(eq(q, self.gap), self.cell(q))

        return {
            "first_slot": eq(first, pointer(i - 1)),
            "slots": between(i, H.shape.last(i), lambda q: eq(H.at(i, q), pointer(q))),
            "other_rows": other_rows(H, start, i),
        }


@dataclass(frozen=True)
class Sweep:
    """The state of `back` for row i, when the cells of the diagonal below row s are settled."""

    order: Order
    """The tabloid T and the row i, with their backward paths order."""
    P: Pointers
    bit: Term
    s: Term
    G: Fn[Term]
    """A set that holds the backward paths of the horizontal candidates, below row s."""

    @staticmethod
    def arbitrary(p: Proof) -> Sweep:
        order, P = any_shifted_order(p), Pointers.arbitrary(p)
        return Sweep(order, P, p.unknown("bit", BOOL), p.unknown("s"), p.function("G", 2))

    @property
    def T(self) -> Tabloid:
        return self.order.T

    @property
    def i(self) -> Term:
        return self.order.i

    def is_vertical(self, q: Term) -> Term:
        return (self.i - 1 <= q) & (q <= self.T.shape.last(self.i)) & (self.P.row(q) > q)

    def of_the_verticals(self, claim: Property) -> Term:
        return for_ints(lambda q: implies(self.is_vertical(q), claim(self.P.cell(q))))

    def is_halted(self, g: Term) -> Term:
        return (self.i <= g) & (g <= self.s) & ~stable(self.T, (g, g))

    def is_horizontal(self, k: Term) -> Term:
        """Whether the entry in (k, k) is a horizontal candidate."""
        return (k <= self.T.shape.r) & eq(self.P.cell(k), (k, k))

    def touches(self) -> Term:
        return self.is_halted(self.s) & self.is_horizontal(self.s + 1)

    def is_sound_in_G(self, c: Cell) -> Term:
        """The parent of c is in G too, unless it is in row s. A diagonal c holds a candidate."""
        T, i, s = self.T, self.i, self.s
        leaves = eq(c, (i, i)) | eq(c[0], s + 1) & goes_up(T, i, c)
        is_settled = implies(on_diagonal(c), eq(self.P.cell(c[0]), c))
        return T.shape.contains(c) & (c[0] > s) & is_settled & (leaves | at_parent(T, i, c, self.G))

    def of_the_cells(self) -> Facts:
        """Statements 1 to 3, which do not speak of the order, and what the bit means."""
        T, P, i, s, G, S = self.T, self.P, self.i, self.s, self.G, self.T.shape

        def may_be_unstable(c: Cell) -> Term:
            return on_diagonal(c) & choice(c[0] <= s, eq(P.cell(c[0] - 1), c), eq(P.cell(c[0]), c))

        return {
            "rows": S.has_row(i) & (i - 1 <= s) & (s <= S.r) & (S.r <= S.last(i)),
            **P.are_sound(S, i),
            "none_lower": for_ints(lambda q: implies(self.is_vertical(q), q < s)),
            "ordered": each(
                lambda c: S.contains(c) & (c[0] >= i), lambda c: stable(T, c) | may_be_unstable(c)
            ),
            "in_G": between(i, S.last(i), lambda q: implies(P.row(q) > s, G(P.cell(q)))),
            "G_leads_back": each(G, self.is_sound_in_G),
            "bit": implies(self.bit & (s >= i), self.touches()),
        }

    def of_the_order(self, g: Term) -> Facts:
        """Statement 4: every vertical candidate is less than (s + 1, s + 1). It is behind every
        halted candidate, and so is (s, s).

        The pass for (s, s) has come to row g, so a candidate that is halted from there on is from
        an earlier pass. The cell right of it is then greater than (s + 1, s + 1) too.
        """
        s, less, r = self.s, self.order.less, self.T.shape.r

        def is_ahead(x: Term) -> Term:
            is_older = (s < r) & less(s + 1, s + 1, x, x + 1)
            return implies(self.is_halted(x), less(s, s, x, x + 1) & implies(x >= g, is_older))

        def is_behind(x: Term, q: Term) -> Term:
            return implies(self.is_halted(x) & self.is_vertical(q), less(self.P.cell(q), x, x + 1))

        return {
            "before_the_next": self.of_the_verticals(lambda c: (s >= r) | less(c, s + 1, s + 1)),
            "behind_the_halted": for_ints(is_behind),
            "diagonal_is_behind": for_ints(is_ahead),
        }

    def facts(self, g: Term) -> Facts:
        """The invariant, when the pass for (s, s) has come to row g."""
        return self.of_the_cells() | self.order.rules() | self.of_the_order(g)

    def progress(self, g: Term, n: Term) -> Facts:
        """No candidate is left that could halt above row n. If n is s, none can leave row s."""
        i, s, less = self.i, self.s, self.order.less
        cannot_leave = eq(s, i) | self.is_halted(s - 1) | self.touches() & ~self.bit
        has_halted = implies(g > s, eq(self.P.column(s - 1), s))
        return {
            "progress": (i <= n) & (n <= s) & ((g <= n) | eq(n, s)),
            "none_halts_higher": self.of_the_verticals(lambda c: eq(n, i) | less(c, n - 1, n)),
            "row_s": implies(eq(n, s) & self.is_vertical(s - 1), cannot_leave & has_halted),
        }


@lemma
def order_is_known(p: Proof) -> None:
    """The invariant holds for any order that obeys the rules, since the rules determine it."""
    m, (g, n) = Sweep.arbitrary(p), p.integers("g n")
    after = replace(m, order=Order.of(p, m.T, m.i))
    given(p, m, g, n, after.order)
    requires(p, m.facts(g), m.progress(g, n), prefixed("new", after.order.rules()))
    ensures(p, after.of_the_order(g), after.progress(g, n))

    p.use(orders_agree_above, m.order, after.order, m.T.shape.r + 1)


def with_its_order(p: Proof, m: Sweep, g: Term, n: Term) -> Sweep:
    """The same state, in terms of the order that the lemmas on `greatest` and the like speak of."""
    p.use(order_is_known, m, g, n, order := p.use(order_exists, m.T, m.i))
    return replace(m, order=order)
