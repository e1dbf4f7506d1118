"""From a row of the hook tabloid to the slots, and from the slots to a pair for MERGE 1."""

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, other_rows, row_state
from shifted_proofs.all_shapes.converse.slots import hooks_of, slots_of
from shifted_proofs.all_shapes.converse.state import Pointers, SlotTerms, Sweep, any_slots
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
def slots_are_made(p: Proof) -> tuple[Pointers, SlotTerms, tuple[Hooks, Term]]:
    """`slots_of` makes sound pointers of a full row, and `hooks_of` undoes it."""
    H, i, bit = p.hooks(S := p.shape(shifted=True)), p.unknown("i"), p.unknown("bit", BOOL)
    given(p, H, i, bit)
    requires(p, has_row=S.has_row(i), filled=is_filled_from(H, i))
    ensures(p, lambda P, slots, _: P.are_sound(S, i) | P.are_kept_in(slots, H, i))
    ensures(p, undone=lambda _, __, back: eq(back, (H, bit)))

    # There is a place for the gap, since row i reaches slot r, and that slot is not vertical.
    have(p, reaches=S.r <= S.last(i), is_plain=H.at(i, S.r).value[0] <= S.r)
    not_vertical = family(S.columns(i)).where(lambda q: H.at(i, q).value[0] <= q[0])
    gap = choice(bit, p.first(not_vertical), i - 1)
    have(p, has_room=implies(bit, S.contains((i, gap)) & (gap <= S.r)))
    slots = p.run(slots_of, H, i, bit)
    return pointers_of(H, i, bit, gap), slots, p.run(hooks_of, slots, i)


@lemma
def sweep_ends_in_a_pair(p: Proof) -> tuple[Hooks, SlotTerms]:
    """When the whole diagonal is settled, the slots give a hook tabloid to which MERGE 1 applies.

    `slots_of` makes the same slots of it again.
    """
    m = Sweep.arbitrary(p)
    T, i, S = m.T, m.i, m.T.shape
    slots, start = any_slots(p, S)
    given(p, m, slots, start)
    requires(p, m.of_the_cells(), m.P.are_kept_in(slots, start, i))
    requires(p, is_over=eq(m.s, i - 1), filled=is_filled_from(start, i))
    ensures(p, is_pair=lambda H, _: p.holds(is_pair, T, H, i))
    ensures(p, is_filled=lambda H, _: p.holds(is_hook_tabloid, H, i))
    ensures(p, lambda H, _: row_state(T, H, i, S.first(i), m.G))
    ensures(p, lambda H, again: {"other_rows": other_rows(H, start, i), "again": eq(again, slots)})

    # No candidate is vertical any more, so no pointer precedes the gap, and row i is full.
    have(p, no_first=eq(m.P.gap, i - 1))
    H: Hooks = p.run(hooks_of, slots, i)[0]
    have(p, filled=is_filled_from(H, i))
    return H, p.run(slots_of, H, i, False)
