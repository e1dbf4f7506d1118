"""For Lemma 16: a pass of MERGE 1, if the entry whose turn it is has slid on from the diagonal.

We call that further slide an extension. The entry is still the smallest candidate, and its backward
path leads through the cell in which it waited.
"""

from __future__ import annotations

from collections.abc import Callable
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
from shifted_spec.candidates import HORIZONTAL
from shifted_spec.tabloids import is_partial_hook_tabloid

Fillings = tuple[Tabloid, Hooks]


def agree_in_rows(one: Fillings, other: Fillings, i: Term, first: Term, stop: Term) -> Facts:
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
    """The entry in a has slid on to b along the cells that are `on`. The next waits in row `stop`.

    Unlike a `Slide`, it speaks only of some rows, since each waiting entry has its own extension.
    """

    on: Fn[Term]
    a: Cell
    b: Cell
    stop: Term

    @staticmethod
    def arbitrary(p: Proof) -> Extension:
        return Extension(p.function("on", 2), p.cell("a"), p.cell("b"), p.unknown("stop"))

    def facts(self, old: Fillings, new: Fillings, i: Term, first: Term) -> Facts:
        """In the rows and slots from `first` to before `stop`, JS along it takes `old` to `new`."""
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
    """An extension for each row h in which an entry waits. It ends in (row(h), column(h))."""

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

    def facts(self, old: Fillings, new: Fillings, i: Term) -> Facts:
        def waits_in(h: Term) -> Term:
            return waits(old[1], i, (h, h))

        return prefixed("all", for_each_index(waits_in, lambda h: self.at(h).facts(old, new, i, h)))


@dataclass(frozen=True)
class Merge1Pass:
    """The pass of MERGE 1 for column j, on two pairs that differ by the extension x.

    On the plain pair (r.T, H), the reverse slide r takes back the candidate that is smallest in the
    order o, and `bottom(q)` is the lowest row of its path in column q. G holds the backward paths
    of the candidates. In the pair (U, J), that candidate has slid on.
    """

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
    def arbitrary(p: Proof) -> Merge1Pass:
        o, j = Order.arbitrary(p), p.unknown("j")
        T, S, e = o.T, o.T.shape, p.like("e", o.T.at(o.root))
        r = ReverseSlide(T, e, o.i, p.cells("home"), p.path("Q"), p.like("V", T))
        G, bottom, x = p.function("G", 2), p.function("bottom", 1, INT), Extension.arbitrary(p)
        return Merge1Pass(r, p.hooks(S), G, j, o, bottom, x, p.like("U", T), p.hooks(S))

    def of_the_plain_pair(self) -> Facts:
        """What the proof of MERGE 1 knows in each pass (Lemma 2)."""
        r, H, i, j, o, bottom = self.r, self.H, self.r.i, self.j, self.o, self.bottom
        a = r.Q.first

        def is_lowest(q: Term) -> Term:
            g = bottom(q)
            return r.Q.has(g, q) & choice(q < a[1], r.Q.has(g, q + 1), eq(g, a[0]))

        return {
            **r.facts(),
            **row_state(r.T, H, i, j, self.G),
            **part(o.rules(), "total as_its_parent north_east_is_greater"),
            "gets_home": r.T.shape.shifted & eq(r.Q.last, (i, j)) & eq(H[i, a[1]], a) & self.G(a),
            "home": for_cells(lambda c: eq(r.D.has(c), eq(c, (i, j)))),
            "lowest": between(r.Q.last[1], a[1], is_lowest),
            "others_are_greater": of_the_horizontals(H, i, lambda q, c: eq(q, a[1]) | o.less(a, c)),
            "lie_above": of_the_horizontals(H, i, lambda q, c: (q >= a[1]) | (c[0] < bottom(q))),
        }

    def facts(self) -> Facts:
        """Only an entry on the diagonal has an extension of more than one cell."""
        x, a = self.x, self.r.Q.first
        extension = x.facts((self.r.T, self.H), (self.U, self.J), self.r.i, constant(0))
        starts = eq(x.a, a) & (eq(x.a, x.b) | on_diagonal(a))
        return self.of_the_plain_pair() | extension | {"on_starts": starts}

    def way(self, c: Cell) -> Term:
        """The cell is on the extension, or on the backward path in the plain pair."""
        return self.x.on(c) | self.r.Q.has(c)


def of_the_horizontals(H: Hooks, i: Term, claim: Callable[[Term, Cell], Term]) -> Term:
    """The slot and the cell of each horizontal candidate meet the claim."""
    return for_ints(lambda q: implies(is_horizontal(H, i, q), claim(q, H.at(i, q).value)))


@lemma
def extension_is_retraced(p: Proof) -> None:
    """In U, the backward path from the end of the extension retraces it, and goes on as in T."""
    t = Merge1Pass.arbitrary(p)
    T, U, i, on, a, Q = t.r.T, t.U, t.r.i, t.x.on, t.x.a, t.r.Q

    def has_moved(c: Cell, source: Cell) -> Term:
        return implies(on(source), eq(U.at(source), T.at(c)))

    passes_below = for_ints(lambda g, h, q: implies(t.G(g, q) & on(h, q) & (q > a[1]), g <= h))
    moved_back = each(on, lambda c: has_moved(c, up(c)) & has_moved(c, left(c)))
    retraces = each(on, lambda c: eq(c, a) | at_parent(U, i, c, on))
    given(p, t)
    requires(p, t.facts())
    ensures(p, passes_below=passes_below, moved_back=moved_back, retraces=retraces)
    ensures(p, leads_back=each(t.way, lambda c: eq(c, (i, t.j)) | at_parent(U, i, c, t.way)))

    # Where it first got above G, the two paths would have compared the same entries and disagreed.
    have(p, passes_below=passes_below, induction=lambda g, h, q: g + h + q)

    def is_entered(c: Cell, source: Cell, other: Cell) -> Term:
        is_rival = T.shape.contains(other) & (other[0] >= i)
        return implies(on(source) & is_rival, ~on(other) & (T.at(other) <= T.at(c)))

    # The cells beside the extension are stable, so each entry that moved exceeds its rival.
    have(p, from_the_larger=each(on, lambda c: is_entered(c, up(c), left(c))))
    have(p, from_the_larger=each(on, lambda c: is_entered(c, left(c), up(c))))
    # The old path compares no cell that has changed.
    have(p, as_before=each(Q.has, lambda c: eq(c, (i, t.j)) | at_parent(U, i, c, Q.has)))


@lemma
def is_still_the_smallest(p: Proof) -> None:
    """In U, the end b of the extension is less than every other horizontal candidate."""
    t = Merge1Pass.arbitrary(p)
    o = p.like("order", (t.o.way, t.o.fork, t.o.less))
    new = Order(t.U, t.r.i, *o)
    x, i, J, S, a, b = t.x, t.r.i, t.J, t.U.shape, t.x.a, t.x.b
    given(p, t, o)
    requires(p, t.facts(), new.tree(), prefixed("new", new.rules()))
    requires(p, in_the_hooks=points_inside(J, i))
    ensures(p, is_smallest=of_the_horizontals(J, i, lambda q, c: eq(q, b[1]) | new.less(b, c)))

    p.use(extension_is_retraced, t)
    p.use(sides_of_a_way, new)
    p.use(diagonal_is_less, new)
    low = lowest_rows(p, x.on, a, b)

    def are_greater(first: Term, last: Term) -> Term:
        return of_the_horizontals(J, i, lambda q, c: (q < first) | (q > last) | new.less(b, c))

    def is_far(c: Cell) -> Term:
        return t.G(c) & t.o.less(a, c) & (b[1] <= c[1]) & (c[1] <= x.stop)

    # The candidates left of b lie above its backward path, which is the extension and the old path.
    have(
        p,
        on_its_way=each(t.way, lambda c: new.way(b, c)),
        induction=lambda g, k: level(b) - g - k,
        by="chain entered leads_back on_chain on_steps on_within way_ends way_steps within",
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
    # Those right of b, up to the next waiting entry, come back through G, which passes above b.
    have(p, ends_above=each(lambda c: is_far(c) & eq(c[1], b[1]), lambda c: c[0] <= b[0]))
    far = each(lambda c: is_far(c) & (c[1] > b[1]), lambda c: new.less(b, c))
    have(p, far=far, induction=lambda g, k: g + k)
    have(p, greater=are_greater(b[1] + 1, x.stop - 1))
    # That entry is greater than b, and less than all in later columns.
    corner = x.stop, x.stop
    have(p, next_is_greater=(x.stop > S.last(i)) | new.has(corner) & new.less(b, corner))
    have(p, greater=are_greater(x.stop, S.last(i)))


def points_inside(J: Hooks, i: Term) -> Term:
    """Each slot is empty, or points at a cell of the diagram from row i down."""

    def is_inside(q: Term) -> Term:
        target = J.at(i, q).value
        return J[i, q].absent | J.shape.contains(target) & (target[0] >= i)

    return for_ints(is_inside)


def reshifted(H: Hooks, i: Term, q: Term) -> Cell:
    """The pointer that a reshift moves into slot q."""
    g, k = H.at(i, q - 1).value
    return ite(eq(g, i) & (k >= q), (g, k), (g + 1, k + 1))  # type: ignore[no-any-return]


@lemma
def goes_back_further(p: Proof) -> Fillings:
    """RJS takes the entry back along the extension, and then as it does in the plain pair."""
    t = Merge1Pass.arbitrary(p)
    x, r, U, J, H, i, j, S = t.x, t.r, t.U, t.J, t.H, t.r.i, t.j, t.U.shape
    e, a, b = p.like("e", r.e), x.a, x.b

    def rows(V: Tabloid) -> Facts:
        return {
            "first_rows": each(S.contains, lambda c: (c[0] >= x.stop) | eq(V.at(c), r.U.at(c))),
            "later_rows": each(S.contains, lambda c: (c[0] < x.stop) | eq(V.at(c), U.at(c))),
        }

    def points(K: Hooks, q: Term) -> Term:
        within = choice(q <= a[1], eq(K[i, q], reshifted(H, i, q)), eq(K[i, q], H[i, q]))
        return eq(q, j) | choice((q < j) | (q > b[1]), eq(K[i, q], J[i, q]), within)

    given(p, t, e)
    requires(p, t.facts(), hooks=p.holds(is_partial_hook_tabloid, J), is_there=eq(e, U.at(b)))
    ensures(
        p,
        lambda V, _: rows(V),
        reshifted=lambda _, K: for_ints(lambda q: points(K, q)),
        other_rows=lambda _, K: other_rows(K, J, i),
        still_hooks=lambda _, K: p.holds(is_partial_hook_tabloid, K),
    )

    p.use(extension_is_retraced, t)
    have(p, starts=U.holds(e) & eq(U.cell_of(e), b))
    back = p.use(reverse_slide, U, e, i, r.D)

    def from_b(g: Term, k: Term) -> Term:
        return level(b) - g - k

    # The path of the slide is the extension and then the old path.
    have(
        p,
        no_detour=each(back.Q.has, t.way),
        induction=from_b,
        by="chain entered leads_back steps within",
    )
    have(p, arrives=eq(back.Q.last, (i, j)))
    have(
        p,
        covered=each(t.way, back.Q.has),
        induction=from_b,
        by="chain entered leads_back on_chain on_steps on_within steps within",
    )
    # So the entries that the extension moved return to their cells.
    have(p, on_the_extension=each(x.on, lambda c: eq(c, a) | eq(back.U.at(c), r.U.at(c))))
    have(p, rows(back.U), by="covered moved no_detour on_moved on_the_extension on_within within")
    # The candidates that it passes lie above the path, so their pointers stay in the diagram.
    fit = between(j, b[1] - 1, lambda q: ~J[i, q].absent & S.contains(reshifted(J, i, q + 1)))
    have(p, may_reshift=fit, by="filled lie_above lowest on_shifted pointers within")
    V, K = p.run(RJS, U, J, i, e, r.D, HORIZONTAL)
    return V, K
