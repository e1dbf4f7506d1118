"""The loops of `back` and `forth`. Each loop of `forth` undoes its partner, pass by pass."""

from shifted_proofs.all_shapes.basics.backward_paths_order import order_exists
from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.converse import maps
from shifted_proofs.all_shapes.converse.conversions import merge_1_may_begin, slots_are_made
from shifted_proofs.all_shapes.converse.slots import slots_of
from shifted_proofs.all_shapes.converse.state import Slots, Sweep
from shifted_proofs.all_shapes.converse.steps import any_slots, settling_step, vertical_step
from shifted_proofs.all_shapes.stage_1.merging import merge_1
from shifted_proofs.all_shapes.vocabulary import *


def ghosts_of(m: Sweep) -> dict[str, object]:
    return {"P": m.P, "less": m.less, "G": m.G}


def sweep_in(v: LoopState, i: Term, s: Term) -> Sweep:
    T, _, bit = v.state
    return Sweep(T, v.P, bit, i, s, v.less, v.G)


def invariant(m: Sweep, slots: Slots, start: Hooks, g: Term) -> Facts:
    return m.facts(g) | m.P.are_kept_in(slots, start, m.i)


@lemma
def diagonal_step(p: Proof) -> Sweep:
    """The pass for one cell of the diagonal keeps the invariant, and `forth` undoes it."""
    m = Sweep.arbitrary(p)
    (slots, start), i, s = any_slots(p, m), m.i, m.s
    given(p, m, slots, start)
    requires(p, invariant(m, slots, start, i), has_a_cell=i <= s)
    ensures(p)

    def so_far(v: LoopState) -> Facts:
        now = sweep_in(v, i, s)
        return invariant(now, v.state[1], start, v.g) | now.progress(v.g, v.n)

    def step(v: LoopState) -> None:
        p.use(vertical_step, sweep_in(v, i, s), v.state[1], start, v.g, v.n)

    def new_ghosts(*_: LoopState) -> dict[str, object]:
        after, n = p.latest(vertical_step)
        return ghosts_of(after) | {"n": n}

    loop = Loop(
        so_far, ghosts=lambda _: ghosts_of(m) | {"n": i}, before_pass=step, after_pass=new_ghosts
    )
    state = m.T, slots, m.bit
    middle = p.run(maps.verticals_back, state, i, s, loops={maps.verticals_back: loop})
    v = p.final(loop)
    have(p, pass_is_over=eq(v.g, s + 1))
    now = sweep_in(v, i, s)
    have(p, now.of_the_order(s + 1) | now.progress(s + 1, v.n))
    after = p.use(settling_step, now, middle[1], start, v.n)
    end = p.run(maps.settle, middle, i, s)
    conclude(p, invariant(after, end[1], start, i))
    unsettled = p.run(maps.unsettle, end, i, s)
    result = p.run(maps.verticals_forth, unsettled, i, s, loops={maps.verticals_forth: Undo(loop)})
    conclude(p, undone=eq(result, state))
    return after


@lemma
def row_is_taken_back(p: Proof) -> None:
    """`row_back` takes a split row to an unsplit one, and `row_forth` undoes it.

    At first no entry is unstable, so the invariant says nothing about the order.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    bit = p.unknown("bit", BOOL)
    given(p, T, H, bit, i)
    requires(p, is_split_from(T, H, i), has_row=S.has_row(i))
    ensures(p)
    P = p.use(slots_are_made, H, i, bit)
    o = p.use(order_exists, T, i)
    m = Sweep(T, P, FALSE, i, S.r, o.less, Fn.of_cell(lambda _: FALSE))
    slots = p.run(slots_of, H, i, bit)
    have(p, reaches=S.r <= S.last(i))
    loop = Loop(
        lambda v: invariant(sweep_in(v, i, v.s), v.state[1], H, i),
        ghosts=lambda _: ghosts_of(m),
        before_pass=lambda v: p.use(diagonal_step, sweep_in(v, i, v.s), v.state[1], H),
        after_pass=lambda *_: ghosts_of(p.latest(diagonal_step)),
    )
    have(p, m.of_the_cells() | m.of_the_order(i))
    loops: Loops = {maps.up_the_diagonal: loop}
    U, last_slots, _ = p.run(maps.up_the_diagonal, (T, slots, False), i, loops=loops)
    end = sweep_in(v := p.final(loop), i, v.s)
    J = p.use(merge_1_may_begin, end, last_slots, H)
    p.use(merge_1, U, J, i, end.G)
    V, H_after, new_bit = p.run(maps.row_back, T, H, bit, i)
    have(p, is_split_from(V, H_after, i + 1), by="unsplit other_rows rows_filled", at=[SAME])
    conclude(p, is_split_from(V, H_after, i + 1))
    loops = {maps.down_the_diagonal: Undo(loop)}
    result = p.run(maps.row_forth, V, H_after, new_bit, i, loops=loops)
    conclude(p, undone=eq(result, (T, H, bit)))


@lemma
def all_rows_are_taken_back(p: Proof) -> None:
    """`back` leaves each row unsplit in turn, and `forth` takes the rows in the other order."""
    T, H = p.tabloid(S := p.shape(shifted=True)), p.hooks(S)
    bit = p.unknown("bit", BOOL)
    given(p, T, H, bit)
    requires(p, is_split_from(T, H, constant(1)))
    ensures(p)
    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i),
        before_pass=lambda v: p.use(row_is_taken_back, v.T, v.H, v.bit, v.i),
    )
    U, J, new_bit = p.run(maps.back, T, H, bit, loops={maps.back: loop})
    conclude(p, is_empty=each(S.contains, lambda c: J.at(c).absent))
    result = p.run(maps.forth, U, J, new_bit, loops={maps.forth: Undo(loop)})
    conclude(p, undone=eq(result, (T, H, bit)))
