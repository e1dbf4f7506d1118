"""A pass of MERGE 1, if the entry whose turn it is has slid on from the diagonal.

It is still the least candidate, and its way back leads through the cell in which it waited.
"""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    diagonal_is_less,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, other_rows, row_state, waits
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide
from shifted_proofs.all_shapes.basics.staircases import lowest_rows
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS
from shifted_reference.conditions.slides import can_be_reshifted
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

        return {f"all_{name}": for_all(name) for name in self.at(i).facts(old, new, i, i)}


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


@lemma
def extension_is_retraced(p: Proof) -> None:
    """The extension passes only stable cells, and stays below G as a path of SPLIT 1 does."""
    t = Turn.arbitrary(p)
    given(p, t)
    requires(p, t.facts())
    ensures(p)
    x, i = t.x, t.r.i
    have(p, passes_below=t.passes_below(), induction=lambda g, h, q: g + h + q)
    T, on = t.r.T, x.on

    def is_entered(c: Cell, source: Cell, other: Cell) -> Term:
        is_rival = T.shape.contains(other) & (other[0] >= i)
        return implies(on(source) & is_rival, ~on(other) & (T.at(other) <= T.at(c)))

    have(p, from_the_larger=each(on, lambda c: is_entered(c, up(c), left(c))))
    have(p, from_the_larger=each(on, lambda c: is_entered(c, left(c), up(c))))

    def has_moved(c: Cell, source: Cell) -> Term:
        return implies(on(source), eq(t.U.at(source), T.at(c)))

    moved_back = each(on, lambda c: has_moved(c, up(c)) & has_moved(c, left(c)))
    have(p, moved_back=moved_back)
    conclude(p, moved_back=moved_back)
    have(p, retraces=each(x.on, lambda c: eq(c, x.a) | at_parent(t.U, i, c, x.on)))
    have(p, as_before=each(t.r.Q.has, lambda c: eq(c, (i, t.j)) | at_parent(t.U, i, c, t.r.Q.has)))
    have(p, leads_back=t.leads_back())
    conclude(p, passes_below=t.passes_below(), leads_back=t.leads_back())
    conclude(p, retraces=each(x.on, lambda c: eq(c, x.a) | at_parent(t.U, i, c, x.on)))


def is_least(t: Turn, o: Order) -> Term:
    J, i, b = t.J, t.r.i, t.x.b
    return for_ints(
        lambda q: implies(is_horizontal(J, i, q) & ~eq(q, b[1]), o.less(b, J.at(i, q).value))
    )


@lemma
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
    given(p, t, o)
    requires(p, t.facts(), new.tree(), rules, in_the_hooks=points_inside(J, i))
    ensures(p)
    p.use(extension_is_retraced, t)
    p.use(sides_of_a_way, new)
    p.use(diagonal_is_less, new)
    have(
        p,
        on_its_way=each(t.way, lambda c: new.way(b, c)),
        induction=lambda g, k: level(b) - g - k,
        by="chain entered leads_back on_chain on_steps on_within way_ends way_steps within",
    )
    low = lowest_rows(p, x.on, a, b)

    def are_greater(first: Term, last: Term) -> Term:
        return between(
            first, last, lambda q: implies(is_horizontal(J, i, q), new.less(b, J.at(i, q).value))
        )

    have(
        p,
        greater=are_greater(i, a[1] - 1),
        by="above_is_greater filled lie_above lowest on_its_way on_shifted pointers",
    )
    have(
        p,
        greater=are_greater(a[1], b[1] - 1),
        by="on_shifted filled pointers passes_below lowest on_its_way above_is_greater",
        at=lambda q: [(q,), (q + 1,), (low(q), q), (*b, low(q), q, *J.at(i, q).value)],
    )

    def is_far(c: Cell) -> Term:
        return G(c) & t.o.less(a, c) & (b[1] <= c[1]) & (c[1] <= x.stop)

    have(p, ends_above=each(lambda c: is_far(c) & eq(c[1], b[1]), lambda c: c[0] <= b[0]))
    have(
        p,
        far=each(lambda c: is_far(c) & (c[1] > b[1]), lambda c: new.less(b, c)),
        induction=lambda g, k: g + k,
    )
    have(p, greater=are_greater(b[1] + 1, x.stop - 1))
    corner = x.stop, x.stop
    have(p, next_is_greater=(x.stop > S.last(i)) | new.has(corner) & new.less(b, corner))
    have(p, greater=are_greater(x.stop, S.last(i)))
    have(p, is_least=is_least(t, new))
    conclude(p, is_least=is_least(t, new))


def points_inside(J: Hooks, i: Term) -> Term:
    def is_inside(q: Term) -> Term:
        target = J.at(i, q).value
        return J[i, q].absent | J.shape.contains(target) & (target[0] >= i)

    return for_ints(is_inside)


@lemma
def goes_back_further(p: Proof) -> Pair:
    """RJS takes the entry back along the extension, and then as it does in the partner pass."""
    t = Turn.arbitrary(p)
    x, r, U, J, H, i, j, S = t.x, t.r, t.U, t.J, t.H, t.r.i, t.j, t.U.shape
    e, a, b = p.like("e", r.e), x.a, x.b
    hooks = p.holds(is_partial_hook_tabloid, J)
    given(p, t, e)
    requires(p, t.facts(), hooks=hooks, is_there=eq(e, U.at(b)))
    ensures(p)
    p.use(extension_is_retraced, t)
    have(p, starts=U.holds(e) & eq(U.cell_of(e), b))
    back = p.use(reverse_slide, U, e, i, r.D)
    on, paths = back.Q.has, "home within chain steps entered on_within on_chain on_steps leads_back"

    def to_go(g: Term, k: Term) -> Term:
        return level(b) - g - k

    have(p, no_detour=each(on, t.way), induction=to_go)
    have(p, arrives=eq(back.Q.last, (i, j)))
    have(
        p,
        covered=each(t.way, on),
        induction=to_go,
        by="chain entered leads_back on_chain on_steps on_within steps within",
    )
    rows = {
        "first_rows": each(
            lambda c: S.contains(c) & (c[0] < x.stop), lambda c: eq(back.U.at(c), r.U.at(c))
        ),
        "later_rows": each(
            lambda c: S.contains(c) & (c[0] >= x.stop), lambda c: eq(back.U.at(c), U.at(c))
        ),
    }
    have(
        p,
        on_the_extension=each(lambda c: x.on(c) & ~eq(c, a), lambda c: eq(back.U.at(c), r.U.at(c))),
    )
    have(p, rows, by="covered moved no_detour on_moved on_the_extension on_within within")
    have(
        p,
        may_reshift=between(j, b[1] - 1, lambda q: is_reshifted(J, i, q + 1)),
        by="filled lie_above lowest on_shifted pointers within",
    )
    have(p, can_be_reshifted=p.holds(can_be_reshifted, U, J, i, e, r.D, HORIZONTAL))
    V, K = p.run(RJS, U, J, i, e, r.D, HORIZONTAL)

    def points(q: Term) -> Term:
        within = choice(q <= a[1], eq(K[i, q], reshifted(H, i, q)), eq(K[i, q], H[i, q]))
        return eq(q, j) | choice((q < j) | (q > b[1]), eq(K[i, q], J[i, q]), within)

    have(p, reshifted=for_ints(points))
    have(p, still_hooks=p.holds(is_partial_hook_tabloid, K))
    conclude(p, rows, reshifted=for_ints(points), other_rows=other_rows(K, J, i))
    conclude(p, still_hooks=p.holds(is_partial_hook_tabloid, K))
    return V, K


def reshifted(H: Hooks, i: Term, q: Term) -> Cell:
    g, k = H.at(i, q - 1).value
    return ite(eq(g, i) & (k >= q), (g, k), (g + 1, k + 1))  # type: ignore[no-any-return]


def is_reshifted(J: Hooks, i: Term, q: Term) -> Term:
    """The pointer left of column q can move there, and stays in the diagram."""
    return ~J[i, q - 1].absent & J.shape.contains(reshifted(J, i, q))
