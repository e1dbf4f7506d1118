"""The loops of `back` and `forth`. Each loop of `forth` undoes its partner, pass by pass."""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.converse import maps
from shifted_proofs.all_shapes.converse.conversions import slots_are_made, sweep_ends_in_a_pair
from shifted_proofs.all_shapes.converse.state import SlotTerms, Sweep, any_slots
from shifted_proofs.all_shapes.converse.steps import settling_step, vertical_step
from shifted_proofs.all_shapes.stage_1.merging import merge_1
from shifted_proofs.all_shapes.vocabulary import *


def sweep_ghosts(m: Sweep) -> dict[str, object]:
    """The parts of the state that are no variables of the code."""
    return {"P": m.P, "order": (m.order.way, m.order.fork, m.order.less), "G": m.G}


def sweep_in(v: LoopState, i: Term, s: Term) -> Sweep:
    T, _, bit = v.state
    return Sweep(Order(T, i, *v.order), v.P, bit, s, v.G)


def sweep_invariant(m: Sweep, slots: SlotTerms, start: Hooks, g: Term) -> Facts:
    """The invariant holds at row g of a pass, and m describes the slots of the code."""
    return m.facts(g) | m.P.are_kept_in(slots, start, m.i)


@lemma
def diagonal_step(p: Proof) -> tuple[Sweep, SlotTerms, object]:
    """The pass for one cell of the diagonal keeps the invariant, and `forth` undoes it."""
    m = Sweep.arbitrary(p)
    (slots, start), i, s = any_slots(p, m.T.shape), m.i, m.s
    state = m.T, slots, m.bit
    given(p, m, slots, start)
    requires(p, sweep_invariant(m, slots, start, i), has_a_cell=i <= s)
    ensures(p, lambda after, new_slots, _: sweep_invariant(after, new_slots, start, i))
    ensures(p, undone=lambda _, __, result: eq(result, state))

    def so_far(v: LoopState) -> Facts:
        now = sweep_in(v, i, s)
        return sweep_invariant(now, v.state[1], start, v.g) | now.progress(v.g, v.n)

    def new_ghosts(*_: LoopState) -> dict[str, object]:
        after, n = p.latest(vertical_step)[:2]
        return sweep_ghosts(after) | {"n": n}

    loop = Loop(
        so_far,
        ghosts=lambda _: sweep_ghosts(m) | {"n": i},
        before_pass=lambda v: p.use(vertical_step, sweep_in(v, i, s), v.state[1], start, v.g, v.n),
        after_pass=new_ghosts,
    )
    middle = p.run(maps.verticals_back, state, i, s, loops={maps.verticals_back: loop})
    v = p.final(loop)
    after, new_slots, _ = p.use(settling_step, sweep_in(v, i, s), middle[1], start, v.n)
    unsettled = p.run(maps.unsettle, p.run(maps.settle, middle, i, s), i, s)
    loops: Loops = {maps.verticals_forth: Undo(loop)}
    return after, new_slots, p.run(maps.verticals_forth, unsettled, i, s, loops=loops)


@lemma
def row_is_taken_back(p: Proof) -> tuple[Tabloid, Hooks, object]:
    """`row_back` takes a split row to an unsplit one, and `row_forth` undoes it."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, bit := p.unknown("bit", BOOL), i)
    requires(p, is_split_from(T, H, i), has_row=S.has_row(i))
    ensures(p, lambda V, J, _: is_split_from(V, J, i + 1))
    ensures(p, undone=lambda _, __, result: eq(result, (T, H, bit)))

    # At first no entry is unstable and no cell is settled, so the invariant holds with G empty.
    P, slots, _ = p.use(slots_are_made, H, i, bit)
    m = Sweep(p.use(order_exists, T, i), P, FALSE, S.r, Fn.of_cell(lambda _: FALSE))
    loop = Loop(
        lambda v: sweep_invariant(sweep_in(v, i, v.s), v.state[1], H, i),
        ghosts=lambda _: sweep_ghosts(m),
        before_pass=lambda v: p.use(diagonal_step, sweep_in(v, i, v.s), v.state[1], H),
        after_pass=lambda *_: sweep_ghosts(p.latest(diagonal_step)[0]),
    )
    loops: Loops = {maps.up_the_diagonal: loop}
    U, last_slots, _ = p.run(maps.up_the_diagonal, (T, slots, False), i, loops=loops)

    # At the end MERGE 1 applies. It leaves row i unsplit, and SPLIT 1 undoes it.
    end = sweep_in(v := p.final(loop), i, v.s)
    p.use(merge_1, U, p.use(sweep_ends_in_a_pair, end, last_slots, H)[0], i, end.G)
    V, J, new_bit = p.run(maps.row_back, T, H, bit, i)
    have(p, is_split_from(V, J, i + 1), by="unsplit other_rows rows_filled", at=[SAME])
    return V, J, p.run(maps.row_forth, V, J, new_bit, i, loops={maps.down_the_diagonal: Undo(loop)})


@lemma
def all_rows_are_taken_back(p: Proof) -> tuple[Hooks, object]:
    """`back` leaves the hook tabloid empty, and `forth` undoes it."""
    T, H = p.tabloid(S := p.shape(shifted=True)), p.hooks(S)
    given(p, T, H, bit := p.unknown("bit", BOOL))
    requires(p, is_split_from(T, H, constant(1)))
    ensures(p, is_empty=lambda J, _: each(S.contains, lambda c: J.at(c).absent))
    ensures(p, undone=lambda _, result: eq(result, (T, H, bit)))

    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i),
        before_pass=lambda v: p.use(row_is_taken_back, v.T, v.H, v.bit, v.i),
    )
    U, J, new_bit = p.run(maps.back, T, H, bit, loops={maps.back: loop})
    # The loop has come past the last row. `forth` takes the same rows in the other order.
    have(p, is_empty=each(S.contains, lambda c: J.at(c).absent))
    return J, p.run(maps.forth, U, J, new_bit, loops={maps.forth: Undo(loop)})
