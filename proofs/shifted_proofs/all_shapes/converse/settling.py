"""What `settle` does to the invariant, in each of its three cases."""

from dataclasses import replace

from shifted_proofs.all_shapes.converse.halting import diagonal_cells_are_less
from shifted_proofs.all_shapes.converse.sliding_back import (
    any_reverse_slide,
    defining_rules,
    divides,
    orders_agree_above,
    passes_stable_cells,
    renamed,
    rules_of,
    slide_leaves_a_border,
)
from shifted_proofs.all_shapes.converse.state import Pointers, Sweep
from shifted_proofs.all_shapes.vocabulary import *


def after_the_pass(m: Sweep) -> Facts:
    """The state in which `verticals_back` ends."""
    order = m.of_the_order(m.s + 1) | rules_of(m.T, m.i, m.less)
    return m.of_the_cells() | order | m.progress(m.s + 1, m.s)


def keeps_the_top(m: Sweep, after: Sweep) -> Facts:
    S, s = m.T.shape, m.s
    return {
        "same_rows": each(
            lambda c: S.contains(c) & (c[0] < s), lambda c: eq(after.T.at(c), m.T.at(c))
        ),
        "same_slots": for_ints(lambda q: (q >= s - 1) | eq(after.P.cell(q), m.P.cell(q))),
    }


def settled(m: Sweep, after: Sweep) -> Facts:
    return after.of_the_cells() | keeps_the_top(m, after)


def of_the_lower(m: Sweep, claim: Property) -> Term:
    """Of the cells of the horizontal candidates from row s down, if none there is vertical."""
    P = m.P
    return between(m.i, m.T.shape.last(m.i), lambda q: (P.row(q) < m.s) | claim(P.cell(q)))


@lemma
def top_keeps_its_order(p: Proof) -> None:
    """Settling (s, s) changes nothing above row s, and every vertical candidate there is less."""
    m = Sweep.arbitrary(p)
    T, P, i, s = m.T, m.P, m.i, m.s
    U, Q, new = p.like("U", T), Pointers.arbitrary(p), p.function("new", 4)
    after = replace(m, T=U, P=Q, s=s - 1, less=new)
    given(p, m, U, Q, new)
    requires(
        p,
        after_the_pass(m),
        keeps_the_top(m, after),
        renamed("new", defining_rules(U, i, new)),
        none_is_left=after.of_the_cells()["none_lower"],
    )
    ensures(p)
    p.use(orders_agree_above, T, U, i, s, m.less, new)
    have(p, same_halted=for_ints(lambda x: eq(after.is_halted(x), (x < s) & m.is_halted(x))))
    have(
        p,
        same_verticals=for_ints(
            lambda q: implies(
                after.is_vertical(q),
                m.is_vertical(q)
                & eq(Q.cell(q), P.cell(q))
                & T.shape.contains(P.cell(q))
                & (i <= P.row(q))
                & (P.row(q) < s),
            )
        ),
    )
    facts = after.of_the_order(i)
    have(p, new=facts["before_the_next"])
    have(p, new=facts["behind_the_halted"])
    diagonal_cells_are_less(p, m)
    have(p, new=facts["diagonal_is_behind"])
    conclude(p, facts)


def with_row_s(m: Sweep, c: Cell) -> Term:
    return m.G(c) | m.T.shape.contains(c) & eq(c[0], m.s)


@lemma
def vertical_turns(p: Proof) -> Sweep:
    """The candidate in (s, s) turns horizontal, so G may have all of row s."""
    m = Sweep.arbitrary(p)
    P, s = m.P, m.s
    given(p, m)
    requires(p, after_the_pass(m), is_vertical=m.is_vertical(s - 1))
    ensures(p)
    G, bit = Fn.of_cell(lambda c: with_row_s(m, c)), m.bit | ~m.touches()
    after = replace(m, P=P.moved(s - 1, s, (s, s)), bit=bit, s=s - 1, G=G)
    have(p, is_there=eq(P.cell(s - 1), (s, s)) & (P.row(s) <= s) & ~eq(P.gap, s - 1) & (P.gap <= s))
    have(p, after.of_the_cells())
    conclude(p, settled(m, after), is_there=eq(P.cell(s - 1), (s, s)))
    return after


def passes_above(m: Sweep, c: Cell) -> Term:
    """The backward path from c, which is in row s or lower, misses (s, s)."""
    return (m.s > m.i) & m.less(m.s - 1, m.s, c)


@lemma
def none_returns(p: Proof) -> Sweep:
    """If every lower candidate is greater than (s - 1, s), G needs only cells that are."""
    m = Sweep.arbitrary(p)
    P, s = m.P, m.s
    given(p, m)
    requires(
        p,
        after_the_pass(m),
        none_is_vertical=~m.is_vertical(s - 1),
        pass_above=of_the_lower(m, lambda c: passes_above(m, c)),
    )
    ensures(p)
    G = Fn.of_cell(lambda c: with_row_s(m, c) & passes_above(m, c))
    after = replace(m, bit=FALSE, s=s - 1, G=G)
    facts = settled(m, after)
    have(p, is_less=~passes_above(m, (s, s)))
    have(p, is_none=~eq(P.cell(s), (s, s)))
    have(p, is_stable=stable(m.T, (s, s)))
    have(p, {name: facts[name] for name in ("none_lower", "ordered")})
    have(p, in_G=facts["in_G"])
    have(p, G_leads_back=facts["G_leads_back"])
    conclude(p, facts, is_none=~eq(P.cell(s), (s, s)) & ~m.bit)
    return after


def is_the_smallest(m: Sweep, b: Cell) -> Facts:
    is_lower = eq(m.P.cell(b[1]), b) & m.T.shape.contains(b) & (b[0] >= m.s)
    return {"is_lower": is_lower, "smallest": of_the_lower(m, lambda c: ~m.less(c, b))}


@lemma
def horizontal_returns(p: Proof) -> Sweep:
    """The smallest candidate comes back to (s, s) within G. So it meets the diagonal nowhere else,
    since a candidate there would be smaller. All others end up right of its path.
    """
    m, turn = Sweep.arbitrary(p), p.function("turn", 1, INT)
    T, P, i, s, S, less = m.T, m.P, m.i, m.s, m.T.shape, m.less
    r = any_reverse_slide(p, T, i)
    U, on, a, b = r.U, r.Q.has, r.Q.last, r.Q.first
    given(p, m, r, turn)
    requires(
        p,
        after_the_pass(m),
        r.facts(),
        divides(r, less, turn),
        is_the_smallest(m, b),
        none_is_vertical=~m.is_vertical(s - 1),
        leads_there=eq(s, i) | less(b, s - 1, s),
        stops_at=for_cells(lambda c: eq(r.D.has(c), eq(c, (s, s)))),
    )
    ensures(p)
    diagonal_cells_are_less(p, m)
    have(p, arrives=eq(a, (s, s)), by="sides steps stops_at turns")
    have(p, starts_in_G=eq(b[0], s) | m.G(b))
    have(
        p,
        path_in_G=each(on, lambda c: eq(c[0], s) | m.G(c)),
        induction=lambda g, q: level(b) - g - q,
    )
    have(p, none_on_the_diagonal=between(s, b[1] - 1, lambda k: ~m.is_horizontal(k)))
    have(p, ends_only=each(lambda c: on(c) & on_diagonal(c), lambda c: eq(c, a) | eq(c, b)))
    have(p, is_stable=stable(T, (s, s)))
    have(p, passes_stable_cells(r))
    p.use(slide_leaves_a_border, r, less, turn)
    have(
        p,
        right_of_the_path=between(
            s, b[1] - 1, lambda q: (P.row(q) < s) | (P.row(q) < b[0]) & (q >= turn(P.row(q)))
        ),
    )

    def is_in_G(c: Cell) -> Term:
        beside = S.contains(c) & (c[0] >= s) & (eq(c[0], s) | (c[1] > turn(c[0] - 1)))
        return choice(c[0] > b[0], m.G(c) & less(b, c), beside)

    G = p.define("G", Fn.of_cell(is_in_G))
    after = replace(m, T=U, P=P.moved(b[1], s, (s, s)), bit=FALSE, s=s - 1, G=G)
    facts = settled(m, after)

    have(p, gap_is_left=P.gap < s)
    have(p, new_sound=facts["sound"])
    have(p, new_none_lower=facts["none_lower"])
    have(p, new_ordered=facts["ordered"])
    have(p, new_in_G=facts["in_G"])
    have(p, greater_is_right=between(b[0] + 1, S.r, lambda k: implies(less(b, k, k), k > b[1])))
    have(p, leads_back=each(lambda c: G(c) & (c[0] <= b[0]), after.is_sound_in_G))
    have(p, leads_back=each(lambda c: G(c) & (c[0] > b[0]), after.is_sound_in_G))
    have(p, new_G_leads_back=facts["G_leads_back"])
    have(p, same_rows=facts["same_rows"])
    conclude(p, facts)
    have(p, is_alone=eq(a, b) | ~after.is_horizontal(s + 1))
    have(p, stops=stable(T, b) | on_diagonal(b) & (b[0] > s))
    conclude(
        p,
        passes_stable_cells(r),
        arrives=eq(a, (s, s)) & eq(U.at(a), r.e) & ~m.bit,
        is_alone=stable(U, a) | ~after.is_horizontal(s + 1),
        stops=stable(T, b) | on_diagonal(b) & (b[0] > s),
        ends_only=each(lambda c: on(c) & on_diagonal(c), lambda c: eq(c, a) | eq(c, b)),
    )
    return after
