"""The invariant of MERGE 3, and that one reverse slide of a vertical candidate keeps it.

The rows after z, down to the lowest vertical candidate, are in order but for the halted candidates:
those that a slide has stopped on the diagonal, and that have still to go on. No slide runs into
one, because all backward paths keep to a set G, which in its row ends next to the diagonal.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.least_cells import are_least, reverse_slide_keeps_least
from shifted_proofs.all_shapes.basics.pointers import (
    is_filled_from,
    is_vertical,
    stays_in_row,
    waits,
)
from shifted_proofs.all_shapes.basics.slides import reverse_slide
from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS
from shifted_spec.candidates import VERTICAL


@dataclass(frozen=True)
class Merge3State:
    """MERGE 3 began with the pair `start`, has made (T, H) of it, and has finished row z.

    No vertical candidate lies below the row `bottom`. G is the set of cells that the left fence of
    Lemma 6 holds. `halted(g)` says that (g, g) holds a halted candidate. `free` grows by at least
    one with each row that is not halted, and so bounds the number of those rows.
    """

    T: Tabloid
    H: Hooks
    i: Term
    z: Term
    bottom: Term
    G: Fn[Term]
    halted: Fn[Term]
    free: Fn[Term]
    start: tuple[Tabloid, Hooks]

    @staticmethod
    def arbitrary(p: Proof) -> Merge3State:
        T, (i, z, bottom) = p.tabloid(S := p.shape(shifted=True)), p.integers("i z bottom")
        G, halted, free = p.function("G", 2), p.function("halted", 1), p.function("free", 1, INT)
        return Merge3State(
            T, p.hooks(S), i, z, bottom, G, halted, free, (p.like("T0", T), p.hooks(S))
        )

    def matters(self, c: Cell) -> Term:
        """The cell is in a row that is not finished, and not below `bottom`."""
        return self.T.shape.contains(c) & (self.z < c[0]) & (c[0] <= self.bottom)

    def of_the_verticals(self, claim: Property) -> Term:
        """The cell of each vertical candidate below row z meets the claim."""
        H, i = self.H, self.i
        return for_ints(
            lambda q: implies(is_vertical(H, i, q) & (q >= self.z), claim(H.at(i, q).value))
        )

    def is_settled(self, c: Cell) -> Term:
        """The cell holds no candidate that may be out of order."""
        H, i, g = self.H, self.i, c[0]
        has_stopped = choice(g <= self.z, eq(H[i, g - 1], c), on_diagonal(c) & self.halted(g))
        return (g >= i) & ~choice(g > self.bottom, waits(H, i, c), has_stopped)

    def chain_is_whole(self) -> Term:
        """If an unstable entry waits just below row `bottom`, any vertical candidate of that row is
        on the diagonal. If the row is finished, then it has one, which is stable.
        """
        T, H, i, k = self.T, self.H, self.i, self.bottom
        is_there, below = eq(H[i, k - 1], (k, k)), (k + 1, k + 1)
        fits = choice(
            k <= self.z, is_there & stable(T, (k, k)), is_there | ~is_vertical(H, i, k - 1)
        )
        return implies(waits(H, i, below) & ~stable(T, below), fits)

    def facts(self) -> Facts:
        """What holds between two steps. Slot g - 1 points at the vertical candidate of row g."""
        T, H, i, z, bottom, G = self.T, self.H, self.i, self.z, self.bottom, self.G
        S, halted, free = T.shape, self.halted, self.free

        def is_halted(g: Term) -> Term:
            return implies(halted(g), eq(H[i, g - 1], (g, g)) & ~stable(T, (g, g)))

        def is_counted(g: Term, h: Term) -> Term:
            own = choice(halted(g), constant(0), constant(1))
            return implies((g < h) & (h <= bottom), free(g) + own <= free(h))

        def leads_back(c: Cell) -> Term:
            return implies(G(c) & (c[0] > z + 1) & goes_up(T, i, c), G(up(c)))

        def is_flush(g: Term, q: Term, k: Term) -> Term:
            return implies(self.matters((g, k)) & G(g, k) & (g <= q) & (q <= k), G(g, q))

        return {
            "rows": (i >= 1) & (i <= z) & (z <= bottom) & (bottom <= S.r),
            "chain_ends_at_z": implies(eq(H[i, z - 1], (z, z)), bottom <= z),
            "chain_is_whole": self.chain_is_whole(),
            "filled": is_filled_from(H, i),
            "none_lower": for_ints(lambda q: (q < bottom) | ~is_vertical(H, i, q)),
            "finished": between(i, z - 1, lambda q: is_vertical(H, i, q)),
            "least": are_least(T, self.is_settled),
            "halted": between(z + 1, bottom, is_halted),
            "counted": for_ints(is_counted),
            "in_G": self.of_the_verticals(G),
            "G_leads_back": each(self.matters, leads_back),
            "G_is_flush": for_ints(is_flush),
            "G_is_narrow": each(
                self.matters, lambda c: implies(G(c) & halted(c[0]), c[1] <= c[0] + 1)
            ),
            **stays_in_row(self.start, T, H, i),
        }

    def way_back(self, b: Cell, W: Fn[Term]) -> Facts:
        """The backward path from b keeps to the set W. It goes through every halted candidate, and
        passes right of the other vertical candidates above b.
        """
        T, H, i, z = self.T, self.H, self.i, self.z

        def is_ahead(c: Cell) -> Term:
            return W(c) & T.shape.contains(c) & north_west(c, b) & (c[0] > z + 1)

        def passes_right(c: Cell) -> Term:
            return implies(is_vertical(H, i, c[0] - 2), H.at(i, c[0] - 2).value[1] < c[1])

        def is_met(g: Term) -> Term:
            return implies(self.halted(g), (z + 1 < g) & (g <= b[0]) & W(g, g))

        return {
            "W_meets_halted": between(z + 1, self.bottom, is_met),
            "W_leads_back": each(is_ahead, lambda c: at_parent(T, i, c, W)),
            "W_passes_right": each(is_ahead, passes_right),
        }

    def leads(self, b: Cell, W: Fn[Term]) -> Facts:
        """The cell b holds a vertical candidate that may go back next, along W."""
        is_there = self.matters(b) & eq(self.H[self.i, b[0] - 1], b)
        return {"is_vertical": is_there & (eq(b[0], self.z + 1) | W(b)), **self.way_back(b, W)}

    def keeps_behind(self, b: Cell) -> Term:
        """From the row below, G leads nowhere right of b, unless that is on the diagonal."""
        return each(
            lambda c: self.matters(c) & self.G(c) & eq(c[0], b[0] + 1) & (c[1] > b[1]),
            lambda c: on_diagonal(b) | ~goes_up(self.T, self.i, c),
        )

    def may_begin_a_step(self, b: Cell, W: Fn[Term]) -> Facts:
        """The candidate in b leads. If it is on the diagonal, no vertical one is below it."""
        is_lowest = self.of_the_verticals(lambda c: ~on_diagonal(b) | (c[0] <= b[0]))
        return self.leads(b, W) | {"is_lowest": is_lowest, "keeps_behind": self.keeps_behind(b)}

    def under_way(self, b: Cell, W: Fn[Term]) -> Facts:
        """What holds within a step, where the candidate in b leads and is out of order too."""
        z = self.z
        is_the_last = eq(self.bottom, z + 1) & stable(self.T, b)
        return {
            **self.facts(),
            **self.leads(b, W),
            "least": are_least(self.T, lambda c: self.is_settled(c) & ~eq(c, b)),
            "keeps_behind": self.keeps_behind(b),
            "is_loose": ~self.halted(b[0]) & implies(eq(b, (z + 1, z + 1)), is_the_last),
        }

    def top_is_kept(self, after: Merge3State, a: Cell) -> Facts:
        """Down to row z + 1 only the cell a changes. Its old entry stays, or goes one cell down."""
        T, U, i, z, S = self.T, after.T, self.i, self.z, self.T.shape
        is_pushed = S.contains(down(a)) & eq(U.at(down(a)), T.at(a))
        return {
            "top_rows": each(
                lambda c: S.contains(c) & (c[0] <= z + 1) & ~eq(c, a),
                lambda c: eq(U.at(c), T.at(c)),
            ),
            "top_pointers": for_ints(lambda q: (q >= z) | eq(after.H[i, q], self.H[i, q])),
            "top_of_G": for_ints(
                lambda q: implies((a[0] > z + 1) & after.G(z + 1, q), self.G(z + 1, q))
            ),
            "displaces": implies(eq(a[0], z + 1), self.G(a) & (eq(U.at(a), T.at(a)) | is_pushed)),
        }

    def may_leave(self, b: Cell) -> Term:
        """Only the lowest candidate leaves the diagonal, and not from under a halted one."""
        is_clear = eq(b[0], self.z + 1) | ~self.halted(b[0] - 1)
        return implies(on_diagonal(b), eq(self.bottom, b[0]) & is_clear)

    def may_halt(self, b: Cell) -> Term:
        """If b is on the diagonal, G is as narrow in its row as a halted row needs."""
        return for_ints(lambda q: implies(on_diagonal(b) & self.G(b[0], q), q <= b[0] + 1))

    def hops(self, b: Cell) -> Term:
        """From b, `slide_back` first goes just one cell up."""
        return on_diagonal(b) & ~eq(b[0], self.z + 1)

    def work_left(self) -> Key:
        """Each step lowers this tuple in dictionary order. It ends with the rows not halted."""
        last = choice(self.halted(self.bottom), constant(0), constant(1))
        return (
            self.T.shape.r - self.z,
            self.bottom,
            self.free(self.bottom) - self.free(self.z),
            last,
        )


@lemma
def candidate_slides_back(p: Proof) -> Merge3State:
    """Either RJS of `slide_back` keeps the state: one cell up, or to the diagonal or row z + 1."""
    m, W, e, D = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY), p.cells("D")
    T, H, i, z, S = m.T, m.H, m.i, m.z, m.T.shape
    k, _ = b = T.cell_of(e)

    def is_a_stop(c: Cell) -> Term:
        return choice(m.hops(b), eq(c, up(b)), on_diagonal(c) | eq(c[0], z + 1))

    def arrival(after: Merge3State) -> Facts:
        U, a = after.T, after.T.cell_of(e)
        return {
            "arrives": is_a_stop(a) & north_west(a, b),
            "is_unstable": implies(on_diagonal(a) & ~eq(a, b), ~stable(U, a)),
            "may_halt": after.may_halt(a),
            "idles": implies(eq(k, z + 1), eq(a, b) & eq(U[down(a)], T[down(a)])),
            **m.top_is_kept(after, a),
        }

    given(p, m, W, e, D)
    requires(p, m.under_way(b, W), is_entry=T.holds(e), may_leave=m.may_leave(b))
    requires(p, stops_at=each(S.contains, lambda c: eq(D.has(c), is_a_stop(c))))
    ensures(p, arrival, lambda after: after.under_way(after.T.cell_of(e), W))

    r = p.use(reverse_slide, T, e, i, D)
    on, a = r.Q.has, r.Q.last
    turn = last_columns(p, on, a, b)

    def from_b(g: Term, q: Term) -> Term:
        return level(b) - g - q

    # The path meets row z + 1 or the diagonal only at its ends. Until then G and W lead back.
    have(p, hops=implies(m.hops(b), eq(a, up(b))))
    have(p, low=each(on, lambda c: c[0] > z), induction=from_b)
    have(p, ends_only=each(on, lambda c: eq(c, a) | (c[0] > z + 1) & (eq(c, b) | ~on_diagonal(c))))
    have(p, path_in_G=each(on, m.G), induction=from_b)
    have(p, path_in_W=each(on, lambda c: eq(k, z + 1) | W(c)), induction=from_b)
    # G is too narrow in a halted row for the path to enter it. So it passes only least entries.
    have(
        p,
        none_halted=between(a[0], k, lambda g: ~m.halted(g)),
        by="lowest within ends_only path_in_G G_is_narrow",
        at=lambda g: [(g,), (g - 1,), (g, turn(g)), (g + 1, turn(g)), (g, turn(g - 1))],
    )
    least = p.define("least", Fn.of_cell(lambda c: m.is_settled(c) & ~eq(c, b)))
    p.use(reverse_slide_keeps_least, r, least)

    # W is right of the vertical candidates that it passes, so their pointers have room to move.
    def has_room(q: Term) -> Term:
        is_left = implies(is_vertical(H, i, q), H.at(i, q).value[1] < turn(q + 1))
        return S.contains((q + 2, turn(q + 1))) & is_left

    have(p, has_room=between(a[0] - 1, k - 2, has_room))
    U, J = p.run(RJS, T, H, i, e, D, lifted(VERTICAL))

    # In each row of the path, the new G ends where the path leaves that row.
    def wall(g: Term) -> Term:
        return choice(g > a[0], turn(g - 1), choice(on_diagonal(a), a[1] + 1, a[1]))

    def is_between_turns(c: Cell) -> Term:
        g, q = c
        return (a[0] <= g) & (g <= k) & (choice(g > a[0], turn(g - 1), a[1]) <= q) & (q <= turn(g))

    def has_moved_right(c: Cell) -> Term:
        return on(c) & on(left(c)) & S.contains(down(c)) & (c[1] > c[0] + 1)

    G = Fn.of_cell(lambda c: choice((a[0] <= c[0]) & (c[0] <= k), c[1] <= wall(c[0]), m.G(c)))
    after = replace(m, T=U, H=J, G=G)
    # An entry that has moved right is less than the one below its old cell. So no backward path
    # goes up into it, and none leaves the new G.
    have(
        p,
        unbroken=each(is_between_turns, on),
        induction=lambda g, q: q,
        by="chain entered lowest within",
    )
    have(p, not_crossed=each(has_moved_right, lambda c: ~goes_up(U, i, down(c))))
    # On the diagonal e arrives from the right, where it leaves a smaller entry.
    from_the_right = on(right(a)) & (a[0] > z + 1) & ~stable(U, a) & ~goes_up(U, i, right(a))
    have(p, lands=eq(U.at(a), e) & implies(on_diagonal(a) & ~eq(a, b), from_the_right))
    have(p, stops_at_once=on_diagonal(a) | eq(turn(a[0]), a[1]))
    have(
        p,
        G_leads_back=after.facts()["G_leads_back"],
        by="G_is_flush ends_only keeps_behind lowest moved not_crossed path_in_G unbroken within",
    )
    return after
