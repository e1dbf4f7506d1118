"""From a row of the hook tabloid to the slots, and from the slots to a pair for MERGE 1."""

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, other_rows, row_state
from shifted_proofs.all_shapes.converse.slots import hooks_of, slots_of
from shifted_proofs.all_shapes.converse.state import Pointers, Sweep
from shifted_proofs.all_shapes.converse.steps import any_slots
from shifted_proofs.all_shapes.vocabulary import *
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


@lemma
def slots_are_made(p: Proof) -> Pointers:
    """`slots_of` finds a place for the gap, since slot r is not vertical. `hooks_of` undoes it."""
    H, i, bit = p.hooks(S := p.shape(shifted=True)), p.unknown("i"), p.unknown("bit", BOOL)
    given(p, H, i, bit)
    requires(p, has_row=S.has_row(i), filled=is_filled_from(H, i))
    ensures(p)
    have(p, reaches=S.r <= S.last(i))
    have(p, is_plain=H.at(i, S.r).value[0] <= S.r)
    not_vertical = family(S.columns(i)).where(lambda q: H.at(i, q).value[0] <= q[0])
    gap = choice(bit, p.first(not_vertical), i - 1)
    have(p, has_room=implies(bit, S.contains((i, gap)) & (gap <= S.r)))
    slots = p.run(slots_of, H, i, bit)
    P = pointers_of(H, i, bit, gap)
    facts = P.are_sound(S, i) | P.are_kept_in(slots, H, i)
    have(p, facts)
    conclude(p, facts)
    J, read = p.run(hooks_of, slots, i)
    have(p, undone=eq(J, H))
    conclude(p, undone=eq((J, read), (H, bit)))
    return P


@lemma
def merge_1_may_begin(p: Proof) -> Hooks:
    """When the whole diagonal is settled, the gap is slot i - 1, and MERGE 1 may begin."""
    m = Sweep.arbitrary(p)
    (slots, start), T, i, S = any_slots(p, m), m.T, m.i, m.T.shape
    facts = m.of_the_cells() | m.P.are_kept_in(slots, start, i)
    given(p, m, slots, start)
    requires(p, facts, is_over=eq(m.s, i - 1), filled=is_filled_from(start, i))
    ensures(p)
    have(p, no_first=eq(m.P.gap, i - 1))
    have(p, none_is_empty=between(i, S.last(i), lambda q: ~slots[1][i, q].absent))
    H: Hooks = p.run(hooks_of, slots, i)[0]
    have(p, filled=is_filled_from(H, i))
    conclude(p, is_pair=p.holds(is_pair, T, H, i), is_filled=p.holds(is_hook_tabloid, H, i))
    state = row_state(T, H, i, S.first(i), m.G)
    have(p, state)
    have(p, other_rows=other_rows(H, start, i))
    conclude(p, state, other_rows=other_rows(H, start, i))
    again = p.run(slots_of, H, i, False)
    have(p, again=eq(again, slots))
    conclude(p, again=eq(again, slots))
    return H
