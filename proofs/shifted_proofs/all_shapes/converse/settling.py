"""What `settle` does to the invariant, in each of its three cases."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.cells import Facts, Property, each, left, level, stable, up
from shifted_proofs.all_shapes.basics.members import between, show_each
from shifted_proofs.all_shapes.converse.halting import diagonal_cells_are_less
from shifted_proofs.all_shapes.converse.sliding_back import (
    RULES,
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
from shifted_proofs.all_shapes.merge_3.state import around, on_diagonal
from shifted_proofs.all_shapes.stage_1.splitting import PATH
from shifted_proofs.checker import (
    CELL,
    FALSE,
    INT,
    SAME,
    Cell,
    Fn,
    K,
    Key,
    Proof,
    Term,
    Theorem,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
)


def after_the_pass(m: Sweep) -> Facts:
    """The state in which `verticals_back` ends."""
    order = m.of_the_order(m.s + 1) | rules_of(m.T, m.i, m.less)
    return m.of_the_cells() | order | m.progress(m.s + 1, m.s)


def keeps_the_top(m: Sweep, after: Sweep) -> Facts:
    S, s = m.T.shape, m.s
    return {
        "_same_rows": each(
            lambda c: S.contains(c) & (c[0] < s), lambda c: eq(after.T.at(c), m.T.at(c))
        ),
        "_same_slots": for_ints(lambda q: (q >= s - 1) | eq(after.P.cell(q), m.P.cell(q))),
    }


def settled(m: Sweep, after: Sweep) -> Facts:
    return after.of_the_cells() | keeps_the_top(m, after)


def of_the_lower(m: Sweep, claim: Property) -> Term:
    """Of the cells of the horizontal candidates from row s down, if none there is vertical."""
    P = m.P
    return between(m.i, m.T.shape.last(m.i), lambda q: (P.row(q) < m.s) | claim(P.cell(q)))


@Theorem
def top_keeps_its_order(p: Proof) -> None:
    """Settling (s, s) changes nothing above row s, and every vertical candidate there is less."""
    m = Sweep.arbitrary(p)
    T, P, i, s = m.T, m.P, m.i, m.s
    U, Q, new = p.like("U", T), Pointers.arbitrary(p), p.function("new", 4)
    after = replace(m, T=U, P=Q, s=s - 1, less=new)
    p.given(
        m,
        U,
        Q,
        new,
        **after_the_pass(m),
        **keeps_the_top(m, after),
        **renamed("new", defining_rules(U, i, new)),
        _none_is_left=after.of_the_cells()["_none_lower"],
    )
    p.use(orders_agree_above, T, U, i, s, m.less, new)
    p.show(
        "_same_rows",
        at=[(K, K), (K, K + 1)],
        _same_halted=for_ints(lambda x: eq(after.is_halted(x), (x < s) & m.is_halted(x))),
    )
    p.show(
        "_same_slots _none_is_left _sound",
        at=[K],
        _same_verticals=for_ints(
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
    p.show(
        "_same_verticals _none_halts_higher _agree as_its_parent total",
        at=[K, (*P.cell(K), s, s), (*P.cell(K), s - 1, s)],
        _new=facts["_before_the_next"],
    )
    p.show(
        "_same_verticals _same_halted _behind_the_halted _agree",
        lambda x, q: [(x,), (q,), (x, q), (*P.cell(q), x, x + 1)],
        _new=facts["_behind_the_halted"],
    )
    diagonal_cells_are_less(p, m)
    p.show(
        "_same_halted _diagonal_is_behind _agree diagonal_is_less _transitive",
        at=[
            K,
            (s - 1, s, s),
            (s - 1, s - 1, s, s, K, K + 1),
            *[(k, k, K, K + 1) for k in (s - 1, s)],
        ],
        _new=facts["_diagonal_is_behind"],
    )
    p.conclude(**facts)


def with_row_s(m: Sweep, c: Cell) -> Term:
    return m.G(c) | m.T.shape.contains(c) & eq(c[0], m.s)


@Theorem
def vertical_turns(p: Proof) -> Sweep:
    """The candidate in (s, s) turns horizontal, so G may have all of row s."""
    m = Sweep.arbitrary(p)
    P, s = m.P, m.s
    p.given(m, **after_the_pass(m), is_vertical=m.is_vertical(s - 1))
    G, bit = Fn.of_cell(lambda c: with_row_s(m, c)), m.bit | ~m.touches()
    after = replace(m, P=P.moved(s - 1, s, (s, s)), bit=bit, s=s - 1, G=G)
    p.show(
        "_sound _none_lower",
        at=[s - 1, s, P.gap],
        is_there=eq(P.cell(s - 1), (s, s)) & (P.row(s) <= s) & ~eq(P.gap, s - 1) & (P.gap <= s),
    )
    show_each(p, after.of_the_cells(), "_sound")
    p.conclude(**settled(m, after), is_there=eq(P.cell(s - 1), (s, s)))
    return after


def passes_above(m: Sweep, c: Cell) -> Term:
    """The backward path from c, which is in row s or lower, misses (s, s)."""
    return (m.s > m.i) & m.less(m.s - 1, m.s, c)


@Theorem
def none_returns(p: Proof) -> Sweep:
    """If every lower candidate is greater than (s - 1, s), G needs only cells that are."""
    m = Sweep.arbitrary(p)
    P, s = m.P, m.s
    p.given(
        m,
        **after_the_pass(m),
        none_is_vertical=~m.is_vertical(s - 1),
        _pass_above=of_the_lower(m, lambda c: passes_above(m, c)),
    )
    G = Fn.of_cell(lambda c: with_row_s(m, c) & passes_above(m, c))
    after = replace(m, bit=FALSE, s=s - 1, G=G)
    facts = settled(m, after)
    p.show("total north_east_is_greater", at=[(s, s, s - 1, s)], is_less=~passes_above(m, (s, s)))
    p.show("_pass_above", at=[s], is_none=~eq(P.cell(s), (s, s)))
    p.show("_ordered", at=[(s, s)], is_stable=stable(m.T, (s, s)))
    show_each(p, {name: facts[name] for name in ("_none_lower", "_ordered")})
    show_each(p, {"_in_G": facts["_in_G"]}, "_pass_above", "_sound")
    p.show(
        f"_G_leads_back {RULES}",
        at=[CELL, *((s - 1, s, *d) for d in around(*CELL)[:3])],
        _G_leads_back=facts["_G_leads_back"],
    )
    p.conclude(**facts, is_none=~eq(P.cell(s), (s, s)) & ~m.bit)
    return after


def is_the_smallest(m: Sweep, b: Cell) -> Facts:
    is_lower = eq(m.P.cell(b[1]), b) & m.T.shape.contains(b) & (b[0] >= m.s)
    return {"is_lower": is_lower, "_smallest": of_the_lower(m, lambda c: ~m.less(c, b))}


@Theorem
def horizontal_returns(p: Proof) -> Sweep:
    """The smallest candidate comes back to (s, s) within G. So it meets the diagonal nowhere else,
    since a candidate there would be smaller. All others end up right of its path.
    """
    m, turn = Sweep.arbitrary(p), p.function("turn", 1, INT)
    T, P, i, s, S, less = m.T, m.P, m.i, m.s, m.T.shape, m.less
    r = any_reverse_slide(p, T, i)
    U, on, a, b = r.U, r.Q.has, r.Q.last, r.Q.first
    p.given(
        m,
        r,
        turn,
        **after_the_pass(m),
        **r.facts(),
        **divides(r, less, turn),
        **is_the_smallest(m, b),
        none_is_vertical=~m.is_vertical(s - 1),
        leads_there=eq(s, i) | less(b, s - 1, s),
        _stops_at=for_cells(lambda c: eq(r.D.has(c), eq(c, (s, s)))),
    )
    diagonal_cells_are_less(p, m)
    p.show(
        "_turns _sides _stops_at steps",
        at=[s - 1, (s - 1, s), (s, s), a],
        arrives=eq(a, (s, s)),
    )
    p.show("_in_G", at=[b[1]], starts_in_G=eq(b[0], s) | m.G(b))
    p.show(
        f"{PATH} _G_leads_back",
        around,
        lambda g, q: level(b) - g - q,
        _path_in_G=each(on, lambda c: eq(c[0], s) | m.G(c)),
    )
    p.show(
        "_smallest diagonal_is_less",
        at=[K, (K, *b)],
        _none_on_the_diagonal=between(s, b[1] - 1, lambda k: ~m.is_horizontal(k)),
    )
    p.show(
        "within _path_in_G _G_leads_back _none_on_the_diagonal",
        at=[CELL, K],
        _ends_only=each(lambda c: on(c) & on_diagonal(c), lambda c: eq(c, a) | eq(c, b)),
    )
    p.show("_ordered", at=[(s, s)], is_stable=stable(T, (s, s)))
    p.show_all(passes_stable_cells(r), "_ordered _ends_only within", at=[SAME])
    p.use(slide_leaves_a_border, r, less, turn)
    p.show(
        "_smallest _sound _none_lower _sides north_east_is_greater",
        at=[K, P.cell(K), (*P.cell(K), *b)],
        _right_of_the_path=between(
            s, b[1] - 1, lambda q: (P.row(q) < s) | (P.row(q) < b[0]) & (q >= turn(P.row(q)))
        ),
    )

    def is_in_G(c: Cell) -> Term:
        beside = S.contains(c) & (c[0] >= s) & (eq(c[0], s) | (c[1] > turn(c[0] - 1)))
        return choice(c[0] > b[0], m.G(c) & less(b, c), beside)

    G = p.define("G", Fn.of_cell(is_in_G))
    after = replace(m, T=U, P=P.moved(b[1], s, (s, s)), bit=FALSE, s=s - 1, G=G)
    facts = settled(m, after)

    def slots(q: Term) -> list[Key]:
        return [(q,), (q - 1,), (b[1],)]

    p.show("_sound", at=[s - 1], gap_is_left=P.gap < s)
    p.show("_sound _none_lower _right_of_the_path", slots, _new_sound=facts["_sound"])
    p.show("_none_lower", slots, _new_none_lower=facts["_none_lower"])
    p.show(
        "_ordered _stays_stable _none_on_the_diagonal",
        at=[CELL, K],
        _new_ordered=facts["_ordered"],
    )
    p.show(
        "_in_G _sound _none_lower _smallest _right_of_the_path _turns total",
        at=[*slots(K), (*b, *P.cell(K)), P.row(K) - 1],
        _new_in_G=facts["_in_G"],
    )
    p.show(
        "diagonal_is_less total north_east_is_greater",
        at=[(K, *b), (K, K, *b), (*b, K, K)],
        _greater_is_right=between(b[0] + 1, S.r, lambda k: implies(less(b, k, k), k > b[1])),
    )
    p.show(
        "_turns _advances _goes_up",
        at=[CELL, K, K - 1],
        _leads_back=each(lambda c: G(c) & (c[0] <= b[0]), after.is_sound_in_G),
    )
    p.show(
        f"_G_leads_back _same_parent _greater_is_right _turns {RULES}",
        at=[CELL, K, K - 1, *((*b, *c) for c in (CELL, up(CELL), left(CELL)))],
        _leads_back=each(lambda c: G(c) & (c[0] > b[0]), after.is_sound_in_G),
    )
    p.show("_leads_back", at=[SAME], _new_G_leads_back=facts["_G_leads_back"])
    p.show("_stays", at=[SAME], _same_rows=facts["_same_rows"])
    p.conclude(**facts)
    p.show("_none_on_the_diagonal", at=[s], is_alone=eq(a, b) | ~after.is_horizontal(s + 1))
    p.show("_stable_off_it", at=[b], stops=stable(T, b) | on_diagonal(b) & (b[0] > s))
    p.conclude(
        arrives=eq(a, (s, s)) & eq(U.at(a), r.e) & ~m.bit,
        is_alone=stable(U, a) | ~after.is_horizontal(s + 1),
        stops=stable(T, b) | on_diagonal(b) & (b[0] > s),
        _ends_only=each(lambda c: on(c) & on_diagonal(c), lambda c: eq(c, a) | eq(c, b)),
        **passes_stable_cells(r),
    )
    return after
