"""From a row of the hook tabloid to the slots, and from the slots to a pair for MERGE 1."""

from shifted_proofs.all_shapes.basics.members import between, by_row, is_filled_from
from shifted_proofs.all_shapes.converse.slots import hooks_of, slots_of
from shifted_proofs.all_shapes.converse.state import Pointers, Sweep
from shifted_proofs.all_shapes.converse.steps import any_slots
from shifted_proofs.all_shapes.stage_1.splitting import other_rows, row_state
from shifted_proofs.checker import (
    BOOL,
    SAME,
    Hooks,
    K,
    Proof,
    Term,
    Theorem,
    choice,
    eq,
    family,
    implies,
)
from shifted_reference.conditions import is_pair
from shifted_spec.tabloids import is_hook_tabloid


def pointers_of(H: Hooks, i: Term, bit: Term, gap: Term) -> Pointers:
    """What `slots_of` makes of row i."""
    last = H.shape.last(i)

    def offset(q: Term) -> Term:
        g, k = H.at(i, q).value
        return k - g

    def is_vertical(q: Term) -> Term:
        return choice(q < i, bit, H.at(i, q).value[0] > q)

    def row(q: Term) -> Term:
        plain = choice(eq(q, gap), q + i - 1 - last, q - offset(q))
        return choice(is_vertical(q), q + 1, plain)

    def column(q: Term) -> Term:
        return choice(is_vertical(q), q + 1 + choice(q < i, offset(gap), offset(q)), q)

    return Pointers(by_row(row), by_row(column), gap)


@Theorem
def slots_are_made(p: Proof) -> Pointers:
    """`slots_of` finds a place for the gap, since slot r is not vertical. `hooks_of` undoes it."""
    H, i, bit = p.hooks(S := p.shape(shifted=True)), p.unknown("i"), p.unknown("bit", BOOL)
    p.given(H, i, bit, has_row=S.has_row(i), filled=is_filled_from(H, i))
    p.show([], at=[(i, S.r), S.r], reaches=S.r <= S.last(i))
    p.show("filled", at=[(i, S.r)], is_plain=H.at(i, S.r).value[0] <= S.r)
    not_vertical = family(S.columns(i)).where(lambda q: H.at(i, q).value[0] <= q[0])
    gap = choice(bit, p.first(not_vertical), i - 1)
    p.show("filled", at=[S.r], has_room=implies(bit, S.contains((i, gap)) & (gap <= S.r)))
    slots = p.run(slots_of, H, i, bit)
    P = pointers_of(H, i, bit, gap)
    facts = P.are_sound(S, i) | P.are_kept_in(slots, H, i)
    p.show_all(facts, "filled", lambda *key: [key, (gap,), (i, gap), (i, *key[-1:])])
    p.conclude(**facts)
    J, read = p.run(hooks_of, slots, i)
    p.show("filled _slots _sound", lambda *c: [c, c[1:], (P.gap,), (i, P.gap)], undone=eq(J, H))
    p.conclude(undone=eq((J, read), (H, bit)))
    return P


@Theorem
def merge_1_may_begin(p: Proof) -> Hooks:
    """When the whole diagonal is settled, the gap is slot i - 1, and MERGE 1 may begin."""
    m = Sweep.arbitrary(p)
    (slots, start), T, i, S = any_slots(p, m), m.T, m.i, m.T.shape
    facts = m.of_the_cells() | m.P.are_kept_in(slots, start, i)
    p.given(m, slots, start, **facts, is_over=eq(m.s, i - 1), _filled=is_filled_from(start, i))
    p.show("_sound _none_lower", at=[i - 1], no_first=eq(m.P.gap, i - 1))
    p.show("_slots", at=[K], none_is_empty=between(i, S.last(i), lambda q: ~slots[1][i, q].absent))
    H: Hooks = p.run(hooks_of, slots, i)[0]
    using = "_sound _none_lower _slots"
    p.show(f"{using} _other_rows _filled", lambda *c: [c, c[1:]], filled=is_filled_from(H, i))
    p.conclude(is_pair=p.holds(is_pair, T, H, i), is_filled=p.holds(is_hook_tabloid, H, i))
    state = row_state(T, H, i, S.first(i), m.G)
    p.show_all(state, f"{using} _in_G _G_leads_back _ordered", lambda *key: [key, key[-1:]])
    p.show("_other_rows", at=[SAME], other_rows=other_rows(H, start, i))
    p.conclude(**state, other_rows=other_rows(H, start, i))
    again = p.run(slots_of, H, i, False)
    p.show(using, lambda *key: [key, key[-1:]], again=eq(again, slots))
    p.conclude(again=eq(again, slots))
    return H
