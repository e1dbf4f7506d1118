"""Lemma D: after `settle` the invariant holds for s - 1, in each of its three cases."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, diagonal_is_less
from shifted_proofs.all_shapes.converse import sliding_back
from shifted_proofs.all_shapes.converse.state import Pointers, Sweep
from shifted_proofs.all_shapes.vocabulary import *


def after_the_verticals(m: Sweep) -> Facts:
    """The state in which `verticals_back` ends."""
    return m.facts(m.s + 1) | m.progress(m.s + 1, m.s)


def keeps_the_top(m: Sweep, after: Sweep) -> Facts:
    """Nothing changes in the rows above s, or in the slots of their vertical candidates."""
    return {
        "same_rows": sliding_back.agree_above(m.T, after.T, m.s),
        "same_slots": for_ints(lambda q: (q >= m.s - 1) | eq(after.P.cell(q), m.P.cell(q))),
    }


def is_settled(m: Sweep, after: Sweep) -> Facts:
    """What each case gives. `top_keeps_its_order` adds statement 4."""
    return after.of_the_cells() | keeps_the_top(m, after)


def of_the_lower(m: Sweep, claim: Property) -> Term:
    """The claim holds of the cells of all candidates from row s down."""
    return between(m.i, m.T.shape.last(m.i), lambda q: (m.P.row(q) < m.s) | claim(m.P.cell(q)))


@lemma
def top_keeps_its_order(p: Proof) -> None:
    """Statement 4 holds for s - 1, if settling (s, s) changes nothing above row s."""
    m = Sweep.arbitrary(p)
    i, s, new = m.i, m.s, Order.of(p, p.like("U", m.T), m.i)
    after = replace(m, order=new, P=Pointers.arbitrary(p), s=s - 1)
    given(p, m, new, after.P)
    requires(p, after_the_verticals(m), keeps_the_top(m, after), prefixed("new", new.rules()))
    requires(p, none_is_left=after.of_the_cells()["none_lower"])
    ensures(p, after.of_the_order(i))

    def is_as_before(q: Term) -> Term:
        c = m.P.cell(q)
        return m.is_vertical(q) & eq(after.P.cell(q), c) & m.order.has(c) & (c[0] < s)

    # The halted and the vertical candidates that remain are above row s, where the order is kept.
    have(p, same_halted=for_ints(lambda x: eq(after.is_halted(x), (x < s) & m.is_halted(x))))
    have(p, same_verticals=for_ints(lambda q: implies(after.is_vertical(q), is_as_before(q))))
    p.use(sliding_back.orders_agree_above, m.order, new, s)
    p.use(diagonal_is_less, m.order)


def in_G_or_row_s(m: Sweep, c: Cell) -> Term:
    return m.G(c) | m.T.shape.contains(c) & eq(c[0], m.s)


@lemma
def vertical_turns(p: Proof) -> Sweep:
    """A vertical candidate of row s is in (s, s), and that cell is settled when it turns."""
    m = Sweep.arbitrary(p)
    P, s = m.P, m.s
    given(p, m)
    requires(p, after_the_verticals(m), is_vertical=m.is_vertical(s - 1))
    ensures(p, lambda after: is_settled(m, after), is_there=eq(P.cell(s - 1), (s, s)))

    # (s, s) now holds a horizontal candidate, so G may have all of row s.
    G, bit = Fn.of_cell(lambda c: in_G_or_row_s(m, c)), m.bit | ~m.touches()
    return replace(m, P=P.moved(s - 1, s, (s, s)), bit=bit, s=s - 1, G=G)


def misses_row_start(m: Sweep, c: Cell) -> Term:
    """The backward path from c, which is in row s or lower, misses (s, s)."""
    return (m.s > m.i) & m.order.less(m.s - 1, m.s, c)


@lemma
def none_returns(p: Proof) -> Sweep:
    """If the backward path of no candidate from row s down includes (s, s), the cell is settled."""
    m = Sweep.arbitrary(p)
    s = m.s
    given(p, m)
    requires(p, after_the_verticals(m), none_is_vertical=~m.is_vertical(s - 1))
    requires(p, all_miss_it=of_the_lower(m, lambda c: misses_row_start(m, c)))
    ensures(p, lambda after: is_settled(m, after), is_none=~eq(m.P.cell(s), (s, s)) & ~m.bit)

    # (s, s) is on its own backward path, so it holds no candidate, and G can do without it.
    have(p, is_less=~misses_row_start(m, (s, s)), is_none=~eq(m.P.cell(s), (s, s)))
    G = Fn.of_cell(lambda c: in_G_or_row_s(m, c) & misses_row_start(m, c))
    return replace(m, bit=FALSE, s=s - 1, G=G)


def holds_the_smallest(m: Sweep, b: Cell) -> Facts:
    """b holds a horizontal candidate, which is the smallest candidate from row s down."""
    is_lower = eq(m.P.cell(b[1]), b) & m.T.shape.contains(b) & (b[0] >= m.s)
    return {"is_lower": is_lower, "smallest": of_the_lower(m, lambda c: ~m.order.less(c, b))}


@lemma
def horizontal_returns(p: Proof) -> Sweep:
    """If the smallest horizontal candidate slides back to (s, s), that cell is settled.

    The candidate does not touch there (`is_alone`), and jeu de taquin `stops` where it came from.
    """
    m, turn = Sweep.arbitrary(p), p.function("turn", 1, INT)
    T, P, s, S, less = m.T, m.P, m.s, m.T.shape, m.order.less
    r = sliding_back.any_reverse_slide(p, m.order)
    U, on, a, b = r.U, r.Q.has, r.Q.last, r.Q.first
    ends_only = each(lambda c: on(c) & on_diagonal(c), lambda c: eq(c, a) | eq(c, b))
    given(p, m, r, turn)
    requires(p, after_the_verticals(m), none_is_vertical=~m.is_vertical(s - 1))
    requires(p, holds_the_smallest(m, b), leads_there=eq(s, m.i) | less(b, s - 1, s))
    requires(p, r.facts(), sliding_back.divides(r, m.order, turn))
    requires(p, stops_at=for_cells(lambda c: eq(r.D.has(c), eq(c, (s, s)))))
    ensures(p, lambda after: is_settled(m, after), sliding_back.passes_stable_cells(r))
    ensures(p, arrives=eq(a, (s, s)) & eq(U.at(a), r.e) & ~m.bit, ends_only=ends_only)
    ensures(p, is_alone=lambda after: stable(U, a) | ~after.is_horizontal(s + 1))
    ensures(p, stops=stable(T, b) | on_diagonal(b) & (b[0] > s))

    # The candidate is less than the cell above (s, s), so its path leads there, and runs within G.
    p.use(diagonal_is_less, m.order)
    have(p, arrives=eq(a, (s, s)), by="sides steps stops_at turns")
    path_in_G = each(on, lambda c: eq(c[0], s) | m.G(c))
    have(p, path_in_G=path_in_G, induction=lambda g, q: level(b) - g - q)
    # A diagonal cell on the way would hold a smaller candidate. So Lemma A applies.
    have(p, none_is_passed=between(s, b[1] - 1, lambda k: ~m.is_horizontal(k)), ends_only=ends_only)
    p.use(sliding_back.slide_leaves_a_border, r, m.order, turn)

    def is_right_of_the_path(q: Term) -> Term:
        return (P.row(q) < s) | (P.row(q) < b[0]) & (q >= turn(P.row(q)))

    # The other candidates are greater. So those whose pointers move end up right of the border.
    have(p, right_of_the_path=between(s, b[1] - 1, is_right_of_the_path))
    have(p, greater_is_right=between(b[0] + 1, S.r, lambda k: implies(less(b, k, k), k > b[1])))

    def is_in_G(c: Cell) -> Term:
        beside = S.contains(c) & (c[0] >= s) & (eq(c[0], s) | (c[1] > turn(c[0] - 1)))
        return choice(c[0] > b[0], m.G(c) & less(b, c), beside)

    # The new G is what lies right of the border. No conclusion speaks of the order of U.
    G = p.define("G", Fn.of_cell(is_in_G))
    after = Sweep(replace(m.order, T=U), P.moved(b[1], s, (s, s)), FALSE, s - 1, G)
    # Beside the path no backward path crosses the border, and below it the parents are as before.
    have(p, leads_back=each(lambda c: G(c) & (c[0] <= b[0]), after.is_sound_in_G))
    have(p, leads_back=each(lambda c: G(c) & (c[0] > b[0]), after.is_sound_in_G))
    return after
