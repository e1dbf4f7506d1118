"""Lemma 6: on any split row MERGE 3 ends, keeps the other rows, and lets MERGE 2 begin.

A step finishes a row, or turns the lowest vertical candidates horizontal, or halts a candidate.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.pointers import is_split_from, stays_in_row, waits
from shifted_proofs.all_shapes.merge_3.finishing import (
    finished_rows_stay_so,
    finished_so_far,
    is_nearly_sorted,
    they_are_about_to_drop,
    they_decrease,
    top_after_a_step,
)
from shifted_proofs.all_shapes.merge_3.state import Merge3State
from shifted_proofs.all_shapes.merge_3.taking_back import comes_to_a_stop, transfer_is_undone
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_3
from shifted_reference.merge_3 import merge_3_step, slide_back, undo_transfer
from shifted_spec.invariants import (
    after_split_2_up_to_clause_3,
    can_be_taken_back,
    chain_is_complete,
    is_ready_for_split_3,
    verticals_decrease,
    verticals_fill_their_rows,
)
from shifted_spec.paths import greatest
from shifted_spec.sets import Sets, sets_corrected


def at_rest(m: Merge3State, W: Fn[Term], tip: Term) -> Facts:
    """The state between two steps. The last step went along W, and ended in the row `tip`."""
    return m.facts() | m.way_back((tip, tip), W)


@lemma
def greatest_leads(p: Proof) -> tuple[Merge3State, Fn[Term]]:
    """The greatest vertical candidate, in b, may begin the next step, along its backward path W."""
    m, b, old, tip = Merge3State.arbitrary(p), p.cell("b"), p.function("W", 2), p.unknown("tip")
    o = Order.of(p, m.T, m.i)
    given(p, m, old, tip, o, b)
    requires(p, at_rest(m, old, tip), o.facts())
    requires(p, is_chosen=eq(m.H[m.i, b[0] - 1], b) & m.matters(b))
    requires(p, beats=m.of_the_verticals(lambda c: ~o.less(b, c)))
    ensures(p, lambda after, W: after.facts() | after.may_begin_a_step(b, W))

    p.use(sides_of_a_way, o)
    p.use(diagonal_is_less, o)
    W = Fn.of_cell(lambda c: o.way(b, c))

    def is_lower(c: Cell) -> Term:
        return old(c) & o.has(c) & north_west(c, (tip, tip)) & (c[0] > b[0])

    def is_met(g: Term, x: Term, q: Term) -> Term:
        return implies(m.halted(g) & (m.z + 1 < g) & (g < x) & W(x, q), W(g, g))

    # The last step's path passes right of b, and through every halted candidate. One that is
    # below b would thus be greater.
    have(p, lower_is_greater=each(is_lower, lambda c: o.less(b, c)), induction=lambda g, q: g + q)
    have(p, none_halted_below=between(b[0] + 1, m.bottom, lambda g: ~m.halted(g)))
    # W keeps to G, which enters a halted row next to the unstable entry.
    have(
        p,
        W_in_G=each(W, lambda c: (c[0] <= m.z) | m.G(c)),
        induction=lambda *c: level(b) - level(c),
    )
    have(p, is_met=for_ints(is_met), induction=lambda g, x, q: x + q)
    # Below b, the vertical candidates need no cell of G that is greater than b.
    return replace(m, G=Fn.of_cell(lambda c: m.G(c) & ((c[0] <= b[0]) | ~o.less(b, c)))), W


@lemma
def merging_step(p: Proof) -> tuple[Merge3State, Cell]:
    """A step of MERGE 3, which ends in a cell a, keeps the invariant and lowers `work_left`."""
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)

    def falls(after: Merge3State) -> Term:
        is_less = FALSE
        for old, new in reversed([*zip(m.work_left(), after.work_left(), strict=True)]):
            is_less = (old >= 0) & (new < old) | eq(new, old) & is_less
        return is_less

    given(p, m, W, e)
    requires(p, m.facts(), m.may_begin_a_step(b, W), is_entry=m.T.holds(e))
    ensures(p, lambda after, a: at_rest(after, W, a[0]) | top_after_a_step(m, after, a))
    ensures(p, falls=lambda after, _: falls(after))

    # The state that each part of the step leaves if it is run, and the cell in which it ends.
    parts: list[tuple[Merge3State, Cell]] = []

    def transfer(T: Tabloid, H: Hooks, i: Term, z: Term, h: Term) -> None:
        s, g = p.use(transfer_is_undone, m, W, h)
        parts.append((s, (g, g)))

    def slide(T: Tabloid, H: Hooks, i: Term, z: Term, e: Term) -> None:
        s, start = ite(on_diagonal(b), parts[0], (m, b))
        s = replace(s, T=T, H=H, halted=by_row(lambda g: m.halted(g) & ~eq(g, start[0])))
        # Only the row `bottom` ever loses a halted candidate.
        have(p, is_loose=on_diagonal(b) | ~m.halted(b[0]))
        have(p, leaves=~on_diagonal(b) | eq(T.cell_of(e), start) & eq(s.bottom, start[0]))
        for case in on_diagonal(b), ~on_diagonal(b):
            with p.supposing(case):
                have(p, s.under_way(T.cell_of(e), W))
        s = p.use(comes_to_a_stop, s, W, e)
        a = s.T.cell_of(e)
        halted = by_row(lambda g: s.halted(g) | eq(g, a[0]))
        free = by_row(lambda g: choice(g > a[0], m.free(g) - 1, m.free(g)))
        parts.append((replace(s, halted=halted, free=free), a))

    before: Steps = {undo_transfer: transfer, slide_back: slide}
    T, H, z = p.run(merge_3_step, m.T, m.H, m.i, m.z, e, before=before)
    transferred, top = parts[0]
    slid = ~on_diagonal(b) | eq(transferred.bottom, top[0])
    after, a = ite(slid, parts[1], parts[0])
    after = replace(after, T=T, H=H, z=z)
    # The part that came last has established the invariant.
    state = at_rest(after, W, a[0]) | top_after_a_step(m, after, a)
    have(p, part(state, "is_below_z goes_on rests"), may_halt=implies(slid, after.may_halt(a)))
    for case in slid, ~slid:
        with p.supposing(case):
            have(
                p,
                state,
                by="is_the_top stays leaves stopped is_loose is_vertical may_halt top_rows",
            )
    # If z and `bottom` stay, one more row above `bottom` is halted, or else that row itself is.
    have(p, falls=falls(after), by="counted is_loose is_the_top is_vertical stays stopped")
    return after, a


@lemma
def may_be_merged(p: Proof) -> None:
    """In a nearly sorted pair, C' and C hold whatever is not least, and MERGE 2 can move it."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    given(p, T, H, i, k)
    requires(p, is_nearly_sorted(T, H, i, k))
    ensures(p, is_ready=lambda _: p.holds(is_ready_for_split_3, T, H, i))
    ensures(p, can_be_taken_back=lambda _: p.holds(can_be_taken_back, T, H, i))

    p.use(rows_are_counted, T, H, i, k)
    # The k - i vertical candidates are in different rows.
    one_in_each_row = p.holds(verticals_fill_their_rows, T, H, i)
    have(p, one_in_each_row=one_in_each_row, by="filled verticals length", at=[i, k - 1])
    sets = p.evaluate(sets_corrected, T, H, i, before=by_order(p))
    is_listed = p.evaluate(vars(Sets)["members"].fget, sets).contains
    # The sets list the vertical candidates, and the entries that wait below them.
    have(p, listed=between(i, k - 1, lambda q: is_listed(T.at(H.at(i, q).value))))
    have(p, listed=each(lambda c: (c[0] > k) & waits(H, i, c), lambda c: is_listed(T.at(c))))
    p.run(is_ready_for_split_3, T, H, i)
    p.run(can_be_taken_back, T, H, i)


@lemma
def merge_3_ends(p: Proof) -> tuple[Tabloid, Hooks, Term]:
    """On a split row MERGE 3 ends, and establishes AFTER_SPLIT 2 up to clause 3 (Lemma 6).

    It gives a pair (U, J) whose lowest vertical candidate is in row k.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i), has_row=S.has_row(i))
    ensures(
        p,
        lambda U, J, k: stays_in_row((T, H), U, J, i) | is_nearly_sorted(U, J, i, k),
        can_be_taken_back=lambda U, J, _: p.holds(can_be_taken_back, U, J, i),
        decrease=lambda U, J, _: p.holds(verticals_decrease, U, J, i),
        may_begin=lambda U, J, _: p.holds(after_split_2_up_to_clause_3, U, J, i),
    )

    # Where all cells are stable, the entries grow to the right and downwards.
    have(p, are_least=are_least(T, lambda c: c[0] >= i), induction=lambda g, q, x, y: x + y - g - q)
    ghosts: dict[str, object] = {}

    def now(v: LoopState) -> Merge3State:
        bottom, G, halted, free = v.halting
        return Merge3State(v.T, v.H, i, v.z, bottom, G, halted, free, (T, H))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        m, o = now(v := p.final(loop)), p.use(order_exists, T, i)
        e = by_order(p)[greatest](T, entries, i)
        m, W = p.use(greatest_leads, m, v.W, v.tip, o, T.cell_of(e))
        s, a = p.use(merging_step, m, W, e)
        depth = p.use(finished_rows_stay_so, m, v.depth, a, (s.T, s.H, s.G, (s.z, s.bottom)))
        ghosts.update(halting=(s.bottom, s.G, s.halted, s.free), W=W, tip=a[0], depth=depth)

    # At first G has all cells and no row is halted. At last none is, as no candidate is left.
    everywhere, own_row = Fn.of_cell(lambda _: TRUE), by_row(lambda g: g)
    at_first = S.r, everywhere, by_row(lambda _: FALSE), own_row
    loop = Loop(
        lambda v: at_rest(now(v), v.W, v.tip) | finished_so_far(now(v), v.depth),
        variant=lambda v: now(v).work_left(),
        ghosts=lambda _: {"halting": at_first, "W": everywhere, "tip": i, "depth": own_row},
        after_pass=lambda *_: ghosts,
    )
    U, J = p.run(MERGE_3, T, H, i, before={greatest: choose}, loops={MERGE_3: loop})
    k, depth = p.final(loop).z, p.final(loop).depth
    p.use(may_be_merged, U, J, i, k)
    p.use(rows_are_counted, U, J, i, k)
    p.use(they_decrease, U, J, i, k, depth)
    p.use(they_are_about_to_drop, U, J, i, k, depth)
    # The lemma also says that these tests end, and raise nothing.
    for test in (
        can_be_taken_back,
        chain_is_complete,
        verticals_decrease,
        after_split_2_up_to_clause_3,
    ):
        p.run(test, U, J, i)
    return U, J, k
