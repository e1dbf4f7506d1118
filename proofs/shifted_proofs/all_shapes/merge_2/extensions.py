"""A pass of MERGE 1, if the entry whose turn it is has slid on from the diagonal.

It is still the least candidate, and its way back leads through the cell in which it waited.
"""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.cells import (
    Facts,
    at_next,
    at_parent,
    down,
    each,
    is_chain,
    left,
    level,
    lowest_rows,
    north_west,
    right,
    up,
)
from shifted_proofs.all_shapes.basics.members import between
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide
from shifted_proofs.all_shapes.split_2.first_sets import diagonal_is_less
from shifted_proofs.all_shapes.stage_1.splitting import (
    is_horizontal,
    other_rows,
    row_state,
    waits,
)
from shifted_proofs.checker import (
    CELL,
    INT,
    SAME,
    Cell,
    Fn,
    Hooks,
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
    ite,
)
from shifted_reference.conditions.slides import can_be_reshifted
from shifted_reference.slides import RJS
from shifted_spec.candidates import HORIZONTAL
from shifted_spec.tabloids import is_partial_hook_tabloid

Pair = tuple[Tabloid, Hooks]


def agree(one: Pair, other: Pair, i: Term, first: Term, stop: Term) -> Facts:
    """The pairs have the same rows from `first` to before `stop`, and the same such pointers."""
    (T, H), (U, J) = one, other

    def is_within(c: Cell) -> Term:
        return T.shape.contains(c) & (first <= c[0]) & (c[0] < stop)

    return {
        "same_rows": each(is_within, lambda c: eq(U.at(c), T.at(c))),
        "same_pointers": between(first, stop - 1, lambda q: eq(J[i, q], H[i, q])),
    }


@dataclass(frozen=True)
class Extension:
    """The entry in a has slid on to b along the cells that are `on`. The next waits in `stop`."""

    on: Fn[Term]
    a: Cell
    b: Cell
    stop: Term

    @staticmethod
    def arbitrary(p: Proof) -> Extension:
        return Extension(p.function("on", 2), p.cell("a"), p.cell("b"), p.unknown("stop"))

    def facts(self, old: Pair, new: Pair, i: Term, first: Term) -> Facts:
        """This is all that tells the two pairs apart from `first` to before `stop`."""
        (T, H), (U, J), S = old, new, old[0].shape
        on, a, b, stop = self.on, self.a, self.b, self.stop

        def entry(c: Cell) -> Term:
            return choice(eq(c, b), T.at(a), choice(on(c), at_next(T, c, T.at), T.at(c)))

        def points(q: Term) -> Term:
            g, k = H.at(i, q + 1).value
            shifted = eq(J[i, q], ite(eq(g, i), (g, k), (g - 1, k - 1)))
            within = choice(q < b[1], shifted, eq(J[i, q], b))
            return choice((q < a[1]) | (q > b[1]), eq(J[i, q], H[i, q]), within)

        def is_within(c: Cell) -> Term:
            return S.contains(c) & (first <= c[0]) & (c[0] < stop)

        return {
            "on_ends": on(a) & on(b) & S.contains(b) & north_west(a, b) & (b[1] < stop),
            "on_stop": waits(H, i, (stop, stop)) | (stop > S.last(i)),
            "on_none_waits": between(a[1] + 1, stop - 1, lambda k: ~waits(H, i, (k, k))),
            "on_within": each(on, lambda c: S.contains(c) & north_west(a, c) & north_west(c, b)),
            "on_chain": is_chain(on),
            "on_steps": each(on, lambda c: eq(c, b) | at_next(T, c, on)),
            "on_entered": each(on, lambda c: eq(c, a) | on(up(c)) | on(left(c))),
            "on_moved": each(is_within, lambda c: eq(U.at(c), entry(c))),
            "on_shifted": between(first, stop - 1, points),
        }


@dataclass(frozen=True)
class Extensions:
    """One for each row h in which an entry waits."""

    on: Fn[Term]
    row: Fn[Term]
    column: Fn[Term]
    stop: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> Extensions:
        ends = (p.function(name, 1, INT) for name in ("end_row", "end_column", "stop"))
        return Extensions(p.function("on", 3), *ends)

    def at(self, h: Term) -> Extension:
        on = Fn.of_cell(lambda c: self.on(h, c))
        return Extension(on, (h, h), (self.row(h), self.column(h)), self.stop(h))

    def facts(self, old: Pair, new: Pair, i: Term) -> Facts:
        def for_all(name: str) -> Term:
            return for_ints(
                lambda h: implies(waits(old[1], i, (h, h)), self.at(h).facts(old, new, i, h)[name])
            )

        return {f"_all_{name}": for_all(name) for name in self.at(i).facts(old, new, i, i)}


ON = "on_within on_chain on_steps on_entered"


@dataclass(frozen=True)
class Turn:
    """A pass of MERGE 1 takes the least candidate back by r. In the pair (U, J) it has slid on."""

    r: ReverseSlide
    H: Hooks
    G: Fn[Term]
    j: Term
    o: Order
    bottom: Fn[Term]
    x: Extension
    U: Tabloid
    J: Hooks

    @staticmethod
    def arbitrary(p: Proof) -> Turn:
        o, j = Order.arbitrary(p), p.unknown("j")
        T, S, e = o.T, o.T.shape, p.like("e", o.T.at(o.root))
        r = ReverseSlide(T, e, o.i, p.cells("home"), p.path("Q"), p.like("V", T))
        G, bottom, x = p.function("G", 2), p.function("bottom", 1, INT), Extension.arbitrary(p)
        return Turn(r, p.hooks(S), G, j, o, bottom, x, p.like("U", T), p.hooks(S))

    def of_the_partner(self) -> Facts:
        r, H, i, j, o, bottom = self.r, self.H, self.r.i, self.j, self.o, self.bottom
        a, rules = r.Q.first, o.rules()

        def horizontal(where: Fn[Term], claim: Fn[Term]) -> Term:
            return for_ints(lambda q: implies(where(q) & is_horizontal(H, i, q), claim(q)))

        def is_lowest(q: Term) -> Term:
            g = bottom(q)
            return r.Q.has(g, q) & choice(q < a[1], r.Q.has(g, q + 1), eq(g, a[0]))

        return {
            **r.facts(),
            **row_state(r.T, H, i, j, self.G),
            **{name: rules[name] for name in ("total", "as_its_parent", "north_east_is_greater")},
            "gets_home": r.T.shape.shifted & eq(r.Q.last, (i, j)) & eq(H[i, a[1]], a) & self.G(a),
            "home": for_cells(lambda c: eq(r.D.has(c), eq(c, (i, j)))),
            "lowest": between(r.Q.last[1], a[1], is_lowest),
            "others_are_greater": for_ints(
                lambda q: implies(
                    is_horizontal(H, i, q) & ~eq(q, a[1]), o.less(a, H.at(i, q).value)
                )
            ),
            "lie_above": for_ints(
                lambda q: implies(
                    (q < a[1]) & is_horizontal(H, i, q), H.at(i, q).value[0] < bottom(q)
                )
            ),
        }

    def of_the_extension(self) -> Facts:
        x, i, a = self.x, self.r.i, self.r.Q.first
        return x.facts((self.r.T, self.H), (self.U, self.J), i, constant(0)) | {
            "on_starts": eq(x.a, a) & (eq(x.a, x.b) | eq(a[0], a[1]))
        }

    def facts(self) -> Facts:
        return self.of_the_partner() | self.of_the_extension()

    def passes_below(self) -> Term:
        x, G = self.x, self.G
        return for_ints(lambda g, h, q: implies(G(g, q) & x.on(h, q) & (q > x.a[1]), g <= h))

    def leads_back(self) -> Term:
        """In U, the way back from b is the extension and then the old way."""
        on, i = self.way, self.r.i
        return each(on, lambda c: eq(c, (i, self.j)) | at_parent(self.U, i, c, on))

    def way(self, c: Cell) -> Term:
        return self.x.on(c) | self.r.Q.has(c)


@Theorem
def extension_is_retraced(p: Proof) -> None:
    """The extension passes only stable cells, and stays below G as a path of SPLIT 1 does."""
    t = Turn.arbitrary(p)
    p.given(t, **t.facts())
    x, i = t.x, t.r.i
    p.show(
        f"{ON} on_none_waits G_within G_leads_back G_waits",
        lambda g, h, q: [(g - 1, h, q), (g, h - 1, q), (g, h, q - 1)],
        lambda g, h, q: g + h + q,
        passes_below=t.passes_below(),
    )
    T, on = t.r.T, x.on

    def is_entered(c: Cell, source: Cell, other: Cell) -> Term:
        is_rival = T.shape.contains(other) & (other[0] >= i)
        return implies(on(source) & is_rival, ~on(other) & (T.at(other) <= T.at(c)))

    p.show(
        "on_within on_chain on_none_waits ordered G_within",
        at=[CELL, up(CELL), left(CELL)],
        from_the_larger=each(on, lambda c: is_entered(c, up(c), left(c))),
    )
    p.show(
        "on_within on_chain on_none_waits ordered G_within",
        at=[CELL, up(CELL), left(CELL)],
        from_the_larger=each(on, lambda c: is_entered(c, left(c), up(c))),
    )

    def has_moved(c: Cell, source: Cell) -> Term:
        return implies(on(source), eq(t.U.at(source), T.at(c)))

    moved_back = each(on, lambda c: has_moved(c, up(c)) & has_moved(c, left(c)))
    p.show(
        "on_within on_chain on_steps on_moved",
        at=[CELL, up(CELL), left(CELL)],
        moved_back=moved_back,
    )
    p.conclude(moved_back=moved_back)
    p.show(
        "on_within on_entered on_moved from_the_larger moved_back",
        at=[CELL, up(CELL), left(CELL)],
        retraces=each(x.on, lambda c: eq(c, x.a) | at_parent(t.U, i, c, x.on)),
    )
    p.show(
        "within steps on_within on_moved",
        at=[CELL, up(CELL), left(CELL)],
        as_before=each(t.r.Q.has, lambda c: eq(c, (i, t.j)) | at_parent(t.U, i, c, t.r.Q.has)),
    )
    p.show("retraces as_before", at=[SAME], leads_back=t.leads_back())
    p.conclude(passes_below=t.passes_below(), leads_back=t.leads_back())
    p.conclude(retraces=each(x.on, lambda c: eq(c, x.a) | at_parent(t.U, i, c, x.on)))


def is_least(t: Turn, o: Order) -> Term:
    J, i, b = t.J, t.r.i, t.x.b
    return for_ints(
        lambda q: implies(is_horizontal(J, i, q) & ~eq(q, b[1]), o.less(b, J.at(i, q).value))
    )


@Theorem
def is_still_the_least(p: Proof) -> None:
    """Candidates on the left lie above the way back from b. Those on the right come back through
    G, which passes above b, or else lie beyond the next waiting entry.
    """
    t = Turn.arbitrary(p)
    o = p.like("order", (t.o.way, t.o.fork, t.o.less))
    new = Order(t.U, t.r.i, *o)
    x, i, H, J, G, S = t.x, t.r.i, t.H, t.J, t.G, t.U.shape
    a, b = x.a, x.b
    rules = {f"new_{name}": fact for name, fact in new.rules().items()}
    p.given(t, o, **t.facts(), **new.tree(), **rules, in_the_hooks=points_inside(J, i))
    p.use(extension_is_retraced, t)
    p.use(sides_of_a_way, new)
    p.use(diagonal_is_less, new)
    p.show(
        "within chain entered on_within on_chain on_steps leads_back _way_ends _way_steps",
        lambda *c: [down(c), right(c)],
        lambda g, k: level(b) - g - k,
        on_its_way=each(t.way, lambda c: new.way(b, c)),
    )
    low = lowest_rows(p, x.on, a, b)

    def are_greater(first: Term, last: Term) -> Term:
        return between(
            first, last, lambda q: implies(is_horizontal(J, i, q), new.less(b, J.at(i, q).value))
        )

    p.show(
        "on_shifted filled pointers lie_above lowest on_its_way above_is_greater",
        lambda q: [(q,), (t.bottom(q), q), (*b, t.bottom(q), q, *J.at(i, q).value)],
        _greater=are_greater(i, a[1] - 1),
    )
    p.show(
        "on_shifted filled pointers passes_below lowest on_its_way above_is_greater",
        lambda q: [(q,), (q + 1,), (low(q), q), (*b, low(q), q, *J.at(i, q).value)],
        _greater=are_greater(a[1], b[1] - 1),
    )

    def is_far(c: Cell) -> Term:
        return G(c) & t.o.less(a, c) & (b[1] <= c[1]) & (c[1] <= x.stop)

    p.show(
        "passes_below total north_east_is_greater G_within on_within",
        at=[(CELL[0], *b), (*CELL, *a)],
        ends_above=each(lambda c: is_far(c) & eq(c[1], b[1]), lambda c: c[0] <= b[0]),
    )
    p.show(
        "ends_above as_its_parent new_as_its_parent new_north_east_is_greater G_within "
        "G_leads_back on_within on_moved",
        lambda *c: [up(c), left(c), (*a, *c), (*b, *c)],
        lambda g, k: g + k,
        _far=each(lambda c: is_far(c) & (c[1] > b[1]), lambda c: new.less(b, c)),
    )
    p.show(
        "on_shifted pointers others_are_greater _far",
        lambda q: [(q,), H.at(i, q).value],
        _greater=are_greater(b[1] + 1, x.stop - 1),
    )
    corner = x.stop, x.stop
    p.show(
        "pointers others_are_greater _far",
        at=[x.stop, corner],
        next_is_greater=(x.stop > S.last(i)) | new.has(corner) & new.less(b, corner),
    )
    p.show(
        "in_the_hooks G_within diagonal_is_less new__transitive new_north_east_is_greater",
        lambda q: [(q,), (x.stop, *J.at(i, q).value), (*b, *corner, *J.at(i, q).value)],
        _greater=are_greater(x.stop, S.last(i)),
    )
    p.show("_greater", lambda q: [(q,)], is_least=is_least(t, new))
    p.conclude(is_least=is_least(t, new))


def points_inside(J: Hooks, i: Term) -> Term:
    def is_inside(q: Term) -> Term:
        target = J.at(i, q).value
        return J[i, q].absent | J.shape.contains(target) & (target[0] >= i)

    return for_ints(is_inside)


@Theorem
def goes_back_further(p: Proof) -> Pair:
    """RJS takes the entry back along the extension, and then as it does in the partner pass."""
    t = Turn.arbitrary(p)
    x, r, U, J, H, i, j, S = t.x, t.r, t.U, t.J, t.H, t.r.i, t.j, t.U.shape
    e, a, b = p.like("e", r.e), x.a, x.b
    hooks = p.holds(is_partial_hook_tabloid, J)
    p.given(t, e, **t.facts(), _hooks=hooks, is_there=eq(e, U.at(b)))
    p.use(extension_is_retraced, t)
    p.show([], starts=U.holds(e) & eq(U.cell_of(e), b))
    back = p.use(reverse_slide, U, e, i, r.D)
    on, paths = back.Q.has, "home within chain steps entered on_within on_chain on_steps leads_back"

    def to_go(g: Term, k: Term) -> Term:
        return level(b) - g - k

    p.show(paths, lambda *c: [down(c), right(c)], to_go, no_detour=each(on, t.way))
    p.show("home no_detour within on_within", arrives=eq(back.Q.last, (i, j)))
    p.show(paths, lambda *c: [down(c), right(c)], to_go, covered=each(t.way, on))
    rows = {
        "first_rows": each(
            lambda c: S.contains(c) & (c[0] < x.stop), lambda c: eq(back.U.at(c), r.U.at(c))
        ),
        "later_rows": each(
            lambda c: S.contains(c) & (c[0] >= x.stop), lambda c: eq(back.U.at(c), U.at(c))
        ),
    }
    p.show(
        "on_within moved_back retraces moved within no_detour covered",
        at=[CELL, up(CELL), left(CELL)],
        _on_the_extension=each(
            lambda c: x.on(c) & ~eq(c, a), lambda c: eq(back.U.at(c), r.U.at(c))
        ),
    )
    p.show_all(
        rows,
        "_on_the_extension on_within on_moved moved within steps no_detour covered",
        at=[CELL, up(CELL), left(CELL)],
    )
    p.show(
        "on_shifted filled pointers lie_above lowest within",
        at=[SAME],
        _may_reshift=between(j, b[1] - 1, lambda q: is_reshifted(J, i, q + 1)),
    )
    p.show(
        "_may_reshift on_shifted _hooks",
        _can_be_reshifted=p.holds(can_be_reshifted, U, J, i, e, r.D, HORIZONTAL),
    )
    V, K = p.run(RJS, U, J, i, e, r.D, HORIZONTAL)

    def points(q: Term) -> Term:
        within = choice(q <= a[1], eq(K[i, q], reshifted(H, i, q)), eq(K[i, q], H[i, q]))
        return eq(q, j) | choice((q < j) | (q > b[1]), eq(K[i, q], J[i, q]), within)

    p.show("on_shifted filled pointers", lambda q: [(q,), (q - 1,)], reshifted=for_ints(points))
    p.show("_may_reshift _hooks on_shifted", still_hooks=p.holds(is_partial_hook_tabloid, K))
    p.conclude(**rows, reshifted=for_ints(points), other_rows=other_rows(K, J, i))
    p.conclude(still_hooks=p.holds(is_partial_hook_tabloid, K))
    return V, K


def reshifted(H: Hooks, i: Term, q: Term) -> Cell:
    g, k = H.at(i, q - 1).value
    return ite(eq(g, i) & (k >= q), (g, k), (g + 1, k + 1))  # type: ignore[no-any-return]


def is_reshifted(J: Hooks, i: Term, q: Term) -> Term:
    """The pointer left of column q can move there, and stays in the diagram."""
    return ~J[i, q - 1].absent & J.shape.contains(reshifted(J, i, q))
