"""Section 5: the state of MERGE 3, and what one reverse slide of a vertical candidate does to it.

Only the rows after z matter, down to the lowest vertical candidate. They are in order, but for
candidates that have stopped on the diagonal, which we call halted. No slide runs into one of
those: all ways back keep to a set G, which in a halted row ends next to the diagonal.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.cells import (
    Facts,
    Property,
    at_parent,
    down,
    each,
    goes_up,
    last_columns,
    left,
    level,
    north_west,
    right,
    stable,
    up,
)
from shifted_proofs.all_shapes.basics.members import (
    are_least,
    between,
    is_filled_from,
    is_vertical,
    show_each,
)
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide
from shifted_proofs.all_shapes.stage_1.splitting import PATH, stays_in_row, waits
from shifted_proofs.checker import (
    ENTRY,
    INT,
    SAME,
    Cell,
    Fn,
    Hooks,
    Key,
    Proof,
    Tabloid,
    Term,
    Theorem,
    choice,
    constant,
    eq,
    for_cells,
    for_ints,
    implies,
    lifted,
)
from shifted_reference.slides import RJS
from shifted_spec.candidates import VERTICAL


def on_diagonal(c: Cell) -> Term:
    return eq(c[0], c[1])


def around(g: Term, q: Term) -> list[Key]:
    c = g, q
    return [c, up(c), left(c), down(c), right(c)]


@dataclass(frozen=True)
class Merge3State:
    """Between two steps. No vertical candidate lies below the row `bottom`.

    `free` grows by at least one with each row that is not halted, and so bounds their number.
    `start` is the pair with which MERGE 3 began.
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
        return self.T.shape.contains(c) & (self.z < c[0]) & (c[0] <= self.bottom)

    def of_the_verticals(self, claim: Property) -> Term:
        """Of the cells of those below row z."""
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
        """Next above an unstable entry that waits, a vertical candidate is on the diagonal. If that
        row is finished, it has one, which is stable.
        """
        T, H, i, k = self.T, self.H, self.i, self.bottom
        is_there, below = eq(H[i, k - 1], (k, k)), (k + 1, k + 1)
        fits = choice(
            k <= self.z, is_there & stable(T, (k, k)), is_there | ~is_vertical(H, i, k - 1)
        )
        return implies(waits(H, i, below) & ~stable(T, below), fits)

    def facts(self) -> Facts:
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
            "_none_lower": for_ints(lambda q: (q < bottom) | ~is_vertical(H, i, q)),
            "_finished": between(i, z - 1, lambda q: is_vertical(H, i, q)),
            "_least": are_least(T, self.is_settled),
            "_halted": between(z + 1, bottom, is_halted),
            "_counted": for_ints(is_counted),
            "_in_G": self.of_the_verticals(G),
            "_G_leads_back": each(self.matters, leads_back),
            "_G_is_flush": for_ints(is_flush),
            "_G_is_narrow": each(
                self.matters, lambda c: implies(G(c) & halted(c[0]), c[1] <= c[0] + 1)
            ),
            **stays_in_row(self.start, T, H, i),
        }

    def way_back(self, b: Cell, W: Fn[Term]) -> Facts:
        """The way back from b is in W. It goes through every halted candidate, and passes right of
        the other vertical ones above b.
        """
        T, H, i, z = self.T, self.H, self.i, self.z

        def is_ahead(c: Cell) -> Term:
            return W(c) & T.shape.contains(c) & north_west(c, b) & (c[0] > z + 1)

        def passes_right(c: Cell) -> Term:
            return implies(is_vertical(H, i, c[0] - 2), H.at(i, c[0] - 2).value[1] < c[1])

        def is_met(g: Term) -> Term:
            return implies(self.halted(g), (z + 1 < g) & (g <= b[0]) & W(g, g))

        return {
            "_W_meets_halted": between(z + 1, self.bottom, is_met),
            "_W_leads_back": each(is_ahead, lambda c: at_parent(T, i, c, W)),
            "_W_passes_right": each(is_ahead, passes_right),
        }

    def leads(self, b: Cell, W: Fn[Term]) -> Facts:
        is_vertical = self.matters(b) & eq(self.H[self.i, b[0] - 1], b)
        return {"is_vertical": is_vertical & (eq(b[0], self.z + 1) | W(b)), **self.way_back(b, W)}

    def keeps_behind(self, b: Cell) -> Term:
        """From the row below, G leads nowhere right of b, unless that is on the diagonal."""
        return each(
            lambda c: self.matters(c) & self.G(c) & eq(c[0], b[0] + 1) & (c[1] > b[1]),
            lambda c: on_diagonal(b) | ~goes_up(self.T, self.i, c),
        )

    def under_way(self, b: Cell, W: Fn[Term]) -> Facts:
        """Within a step, the candidate in b is out of order too."""
        z = self.z
        is_the_last = eq(self.bottom, z + 1) & stable(self.T, b)
        return {
            **self.facts(),
            **self.leads(b, W),
            "_least": are_least(self.T, lambda c: self.is_settled(c) & ~eq(c, b)),
            "_keeps_behind": self.keeps_behind(b),
            "is_loose": ~self.halted(b[0]) & implies(eq(b, (z + 1, z + 1)), is_the_last),
        }

    def top_is_kept(self, after: Merge3State, a: Cell) -> Facts:
        """Down to row z + 1 only the cell a changes. Its old entry stays, or goes one cell down."""
        T, U, i, z, S = self.T, after.T, self.i, self.z, self.T.shape
        is_pushed = S.contains(down(a)) & eq(U.at(down(a)), T.at(a))
        return {
            "_top_rows": each(
                lambda c: S.contains(c) & (c[0] <= z + 1) & ~eq(c, a),
                lambda c: eq(U.at(c), T.at(c)),
            ),
            "_top_pointers": for_ints(lambda q: (q >= z) | eq(after.H[i, q], self.H[i, q])),
            "_top_of_G": for_ints(
                lambda q: implies((a[0] > z + 1) & after.G(z + 1, q), self.G(z + 1, q))
            ),
            "displaces": implies(eq(a[0], z + 1), self.G(a) & (eq(U.at(a), T.at(a)) | is_pushed)),
        }

    def may_leave(self, b: Cell) -> Term:
        """Only the lowest candidate leaves the diagonal, and not from under a halted one."""
        is_clear = eq(b[0], self.z + 1) | ~self.halted(b[0] - 1)
        return implies(on_diagonal(b), eq(self.bottom, b[0]) & is_clear)

    def may_halt(self, b: Cell) -> Term:
        return for_ints(lambda q: implies(on_diagonal(b) & self.G(b[0], q), q <= b[0] + 1))

    def hops(self, b: Cell) -> Term:
        return on_diagonal(b) & ~eq(b[0], self.z + 1)


@Theorem
def reverse_slide_keeps_least(p: Proof) -> None:
    """If a reverse slide passes only least entries, all but e stay least in their new cells.

    Each cell of the path gets the greater of the entries above it and left of it.
    """
    r, least = ReverseSlide.arbitrary(p), p.function("least", 2)
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    passes_least = each(on, lambda c: eq(c, b) | least(c))
    p.given(r, least, **r.facts(), least=are_least(r.T, least), passes_least=passes_least)

    def sources(g: Term, k: Term, x: Term, y: Term) -> list[Key]:
        cells = [[c, up(c), left(c)] for c in ((g, k), (x, y))]
        return [(g, k), (x, y), (g, k, *b), *((*c, *d) for c in cells[0] for d in cells[1])]

    def stay_least(part: Property) -> Term:
        return are_least(r.U, lambda c: part(c) & (c[0] >= r.i) & ~eq(c, a))

    for claim in stay_least(on), stay_least(lambda c: least(c) & ~on(c)):
        p.show(f"{PATH} moved least passes_least", sources, _stays_least=claim)
        p.conclude(_stays_least=claim)


@Theorem
def candidate_slides_back(p: Proof) -> Merge3State:
    """Either RJS of `slide_back` keeps the state: one cell up, or on to the diagonal or row z + 1.

    The path lies in G, so it meets no halted row. It lies in W, so the pointers that it passes have
    room to move. The new G ends in each row where the path leaves it: the entries of the path have
    moved right, and are less than those below their old cells, so no way back crosses them.
    """
    m, W, e, D = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY), p.cells("D")
    T, H, i, z, S = m.T, m.H, m.i, m.z, m.T.shape
    k, _ = b = T.cell_of(e)

    def is_a_stop(c: Cell) -> Term:
        return choice(m.hops(b), eq(c, up(b)), on_diagonal(c) | eq(c[0], z + 1))

    p.given(
        m,
        W,
        e,
        D,
        **m.under_way(b, W),
        is_entry=T.holds(e),
        may_leave=m.may_leave(b),
        stops_at=each(S.contains, lambda c: eq(D.has(c), is_a_stop(c))),
    )
    r = p.use(reverse_slide, T, e, i, D)
    on, a = r.Q.has, r.Q.last

    def on_the_path(name: str, claim: Property, using: str) -> None:
        p.show_all(
            {name: each(on, claim)}, f"{PATH} {using}", around, lambda g, q: level(b) - g - q
        )

    p.show(f"{PATH} stops_at", at=[b, up(b), a], hops=implies(m.hops(b), eq(a, up(b))))
    on_the_path("_low", lambda c: c[0] > z, "stops_at")
    p.show("_low within stops_at", at=[a], arrives=(a[0] > z) & is_a_stop(a) & north_west(a, b))
    p.show(
        "within steps stops_at",
        at=[SAME],
        _ends_only=each(on, lambda c: eq(c, a) | (c[0] > z + 1) & (eq(c, b) | ~on_diagonal(c))),
    )
    p.show("_in_G", at=[k - 1], starts_in_G=m.G(b))
    on_the_path("_path_in_G", m.G, "_ends_only _G_leads_back _G_is_flush")
    on_the_path("_path_in_W", lambda c: eq(k, z + 1) | W(c), "_ends_only _W_leads_back")
    turn = last_columns(p, on, a, b)

    def rows(g: Term, *_: Term) -> list[Key]:
        return [(g,), (g - 1,), (g, turn(g)), (g + 1, turn(g)), (g, turn(g - 1))]

    p.show(
        "lowest within _ends_only _path_in_G _G_is_narrow",
        rows,
        _none_halted=between(a[0], k, lambda g: ~m.halted(g)),
    )
    p.show(
        "within _none_halted",
        lambda g, q: [(g, q), (g,)],
        _passes_least=each(on, lambda c: eq(c, b) | m.is_settled(c)),
    )
    least = p.define("least", Fn.of_cell(lambda c: m.is_settled(c) & ~eq(c, b)))
    p.show("_least", at=[SAME], least=are_least(T, least))
    p.show("_passes_least", at=[SAME], passes_least=each(on, lambda c: eq(c, b) | least(c)))
    p.use(reverse_slide_keeps_least, r, least)
    p.show(
        "lowest within _path_in_W _W_passes_right",
        lambda q: rows(q + 1),
        has_room=between(
            a[0] - 1,
            k - 2,
            lambda q: (
                S.contains((q + 2, turn(q + 1)))
                & implies(is_vertical(H, i, q), H.at(i, q).value[1] < turn(q + 1))
            ),
        ),
    )
    U, J = p.run(RJS, T, H, i, e, D, lifted(VERTICAL))

    def wall(g: Term) -> Term:
        return choice(g > a[0], turn(g - 1), choice(on_diagonal(a), a[1] + 1, a[1]))

    G = Fn.of_cell(lambda c: choice((a[0] <= c[0]) & (c[0] <= k), c[1] <= wall(c[0]), m.G(c)))
    after = replace(m, T=U, H=J, G=G)
    state = after.under_way(a, W)

    def is_between(c: Cell) -> Term:
        g, q = c
        return (a[0] <= g) & (g <= k) & (choice(g > a[0], turn(g - 1), a[1]) <= q) & (q <= turn(g))

    p.show(
        "lowest within chain entered",
        lambda g, q: [(g, q - 1), *rows(g)],
        lambda g, q: q,
        _unbroken=each(is_between, on),
    )
    p.show(
        "within moved",
        at=[SAME],
        _stays=each(
            lambda c: S.contains(c) & ((c[0] < a[0]) | (c[0] > k)), lambda c: eq(U.at(c), T.at(c))
        ),
    )
    p.show(
        f"{PATH} moved passes_least least",
        lambda g, q: [(g, q), (g, q - 1), (g + 1, q - 1), (g + 1, q), (g, q - 1, g + 1, q - 1)],
        _not_crossed=for_cells(
            lambda c: implies(
                on(c) & on(left(c)) & S.contains(down(c)) & (c[1] > c[0] + 1),
                ~goes_up(U, i, down(c)),
            )
        ),
    )
    p.show(
        f"{PATH} moved passes_least least _ends_only",
        at=[a, right(a), down(a), (*a, *b)],
        lands=eq(U.at(a), e)
        & implies(
            on_diagonal(a) & ~eq(a, b),
            on(right(a)) & (a[0] > z + 1) & ~stable(U, a) & ~goes_up(U, i, right(a)),
        ),
    )
    p.show(
        "lowest _ends_only within",
        at=[a[0], (a[0], turn(a[0]))],
        stops_at_once=on_diagonal(a) | eq(turn(a[0]), a[1]),
    )
    using = {
        "filled": "has_room",
        "chain_is_whole": "_stays has_room filled within",
        "_none_lower": "filled",
        "_W_meets_halted": "_none_halted",
        "_least": "_stays_least _none_halted",
        "_halted": "_none_halted _stays",
        "_in_G": "filled has_room",
        "_G_is_narrow": "_none_halted",
        "_rows_above": "_stays",
        "_W_leads_back": "within moved",
        "_keeps_behind": "within moved _ends_only lowest",
    }
    leads_back = state.pop("_G_leads_back")
    for name, fact in state.items():
        if name not in ("is_loose", "is_vertical"):
            show_each(p, {name: fact}, *using.get(name, "").split())
    p.show(
        "_none_halted _path_in_W within moved",
        at=[a, right(a), a[0]],
        is_loose=state["is_loose"] & state["is_vertical"],
    )
    p.conclude(**state, arrives=is_a_stop(a) & north_west(a, b) & eq(U.cell_of(e), a))
    p.conclude(is_unstable=implies(on_diagonal(a) & ~eq(a, b), ~stable(U, a)))
    p.conclude(_may_halt=after.may_halt(a))
    top = m.top_is_kept(after, a)
    top["idles"] = implies(eq(k, z + 1), eq(a, b) & eq(U[down(a)], T[down(a)]))
    p.show_all(top, f"{PATH} moved _ends_only _path_in_G", at=[SAME, *around(*a)])
    p.conclude(**top)
    p.show(
        "_G_leads_back _G_is_flush _keeps_behind _path_in_G _not_crossed _unbroken _ends_only "
        "lowest within moved",
        lambda g, q: [(g, q), (g - 1, q), (g - 1, q - 1), (g, q - 1), a, *rows(g - 1)],
        _G_leads_back=leads_back,
    )
    p.conclude(_G_leads_back=leads_back)
    return after
