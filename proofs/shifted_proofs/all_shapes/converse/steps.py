"""Lemma E: each step of `back` keeps the invariant, and the matching step of `forth` undoes it."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    diagonal_is_less,
    order_exists,
)
from shifted_proofs.all_shapes.basics.slides import (
    ReverseSlide,
    reverse_slide,
    same_way_forth,
    slide,
)
from shifted_proofs.all_shapes.converse import halting, maps, settling
from shifted_proofs.all_shapes.converse.sliding_back import path_divides
from shifted_proofs.all_shapes.converse.slots import is_vertical, pointer_in
from shifted_proofs.all_shapes.converse.state import (
    SlotTerms,
    Sweep,
    any_slots,
    order_is_known,
    with_its_order,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JT
from shifted_spec.paths import greatest, is_smaller, smallest


def follow_the_slots(p: Proof, after: Sweep, slots: SlotTerms, start: Hooks) -> None:
    """`slots.moved` does what `Pointers.moved` does: each slot reads itself or a neighbour."""
    i = after.i

    def neighbours(*key: Term) -> list[Key]:
        return [key, *((q + k,) for q in (*key[-1:], i - 1) for k in (-1, 0, 1))]

    have(p, after.P.are_kept_in(slots, start, i), by="slots other_rows", at=neighbours)


def locate_entries(p: Proof, T: Tabloid, *cells: Cell) -> None:
    """The code compares the entries of these cells, and the invariant compares the cells."""
    for c in cells:
        have(p, is_found=implies(T.shape.contains(c), T.holds(T[c]) & eq(T.cell_of(T[c]), c)))


def sliding_forth(p: Proof, r: ReverseSlide) -> Steps:
    """For `before`: the call of JT gets the result of the reverse slide r, and undoes it."""

    def slide_forth(U: Tabloid, e: Term, D: Cells) -> None:
        p.use(same_way_forth, replace(r, U=U), forth := p.use(slide, U, e, D))
        have(p, is_back=eq(forth.U.cell_of(e), r.Q.first))

    return {JT: slide_forth}


def choose_the_greatest(p: Proof, m: Sweep, slots: SlotTerms) -> Term:
    """The result of `greatest_vertical`, of whose cell `halting.holds_the_greatest` is true."""
    i, s, S, less = m.i, m.s, m.T.shape, m.order.less

    def rival(x: Term) -> Cell:
        return x, choice(m.is_vertical(x - 1), m.P.column(x - 1), x)

    def choose(T: Tabloid, rivals: Family, _: Term) -> None:
        def is_listed(x: Term) -> Term:
            return S.contains(rival(x)) & eq(rivals.item(x), T.at(rival(x)))

        # The list has one rival for each row, and the greatest is one of them that beats all.
        have(p, rivals=between(i, s, is_listed))
        b = T.cell_of(e := by_order(p)[greatest](T, rivals, i))
        have(p, is_entry=T.holds(e), is_a_rival=eq(b, rival(b[0])) & (i <= b[0]) & (b[0] <= s))
        have(p, beats=between(i, s, lambda x: S.contains(rival(x)) & ~less(b, rival(x))))

    e: Term = p.evaluate(maps.greatest_vertical, m.T, slots, i, s, before={greatest: choose})
    # The rival from row s is at least (s, s), so the first entry of a higher row cannot win.
    p.use(diagonal_is_less, m.order)
    have(p, is_due=~less(m.T.cell_of(e), s, s), by="beats north_east_is_greater transitive")
    have(p, halting.holds_the_greatest(m, m.T.cell_of(e)))
    return e


@lemma
def vertical_step(p: Proof) -> tuple[Sweep, Term, SlotTerms, object]:
    """`vertical_back` keeps the invariant, and `vertical_forth` undoes it.

    The result is the new state, its n and its slots, and what `vertical_forth` makes of it.
    """
    m, (g, n) = Sweep.arbitrary(p), p.integers("g n")
    (slots, start), T, i, s = any_slots(p, m.T.shape), m.T, m.i, m.s
    state = T, slots, m.bit
    given(p, m, slots, start, g, n)
    requires(p, m.facts(g), m.progress(g, n), m.P.are_kept_in(slots, start, i))
    requires(p, in_the_pass=(i <= g) & (g <= s))
    ensures(p, lambda after, new_n, *_: after.facts(g + 1) | after.progress(g + 1, new_n))
    ensures(p, lambda after, _, new_slots, __: after.P.are_kept_in(new_slots, start, i))
    ensures(p, undone=lambda *results: eq(results[-1], state))

    m = with_its_order(p, m, g, n)
    e = choose_the_greatest(p, m, slots)
    r = p.use(reverse_slide, T, e, i, p.evaluate(maps.diagonal, i, p.evaluate(max, g, s - 1)))
    t = halting.HaltingAttempt(m, g, n, r, p.use(path_divides, m.order, r))
    # The code keeps the slide exactly if the attempt succeeds. So Lemma B or Lemma C applies.
    may_halt, halts = p.holds(maps.may_halt, state, i, s, T.cell_of(e), (g, g)), t.succeeds()
    have(p, halts=eq(eq(r.U.cell_of(e), (g, g)) & may_halt, halts))
    U, new_slots, bit = new_state = p.run(maps.vertical_back, state, i, s, g)
    new = p.use(order_exists, U, i)
    with p.supposing(halts):
        have(p, slot=(g <= r.Q.first[0]) & ~eq(m.P.gap, r.Q.first[0] - 1))
        halted, n_if_halted = p.use(halting.candidate_halts, t, replace(new, T=r.U))
    with p.supposing(~halts):
        n_if_not = p.use(halting.none_halts, t)
        p.use(order_is_known, m, g, n, replace(new, T=T))
        p.use(order_is_known, m, g + 1, n_if_not, replace(new, T=T))
    after = replace(ite(halts, halted, m), order=new, bit=bit)
    have(p, after.of_the_cells(), after.of_the_order(g + 1), by="rivals sound")
    follow_the_slots(p, after, new_slots, start)

    # (g, g + 1) is less than (s + 1, s + 1) if a candidate has just halted in (g, g), and greater
    # if it halted in an earlier pass. So `vertical_forth` sees whether there is a slide to undo.
    locate_entries(p, U, (g, g + 1), (s + 1, s + 1))
    have(p, is_seen=eq(p.holds(maps.has_just_halted, U, i, s, g, before=by_order(p)), halts))
    result = p.run(maps.vertical_forth, new_state, i, s, g, before=sliding_forth(p, r))
    return after, choice(halts, n_if_halted, n_if_not), new_slots, result


def try_the_smallest(p: Proof, m: Sweep, lower: Family) -> tuple[Sweep, Term, ReverseSlide]:
    """The state after `horizontal_back`, whether a candidate returns, and its reverse slide."""
    T, P, i, s, S = m.T, m.P, m.i, m.s, m.T.shape

    def is_listed(q: Term) -> Term:
        is_found = S.contains(P.cell(q)) & eq(P.column(q), q) & eq(lower.item(q), T.at(P.cell(q)))
        is_lower = S.contains((i, q)) & (P.row(q) >= s)
        return eq(lower.has(q), is_lower) & implies(lower.has(q), is_found)

    # No candidate from row s down is vertical, so the list has them all, each under its column.
    have(p, lower=for_ints(is_listed))
    with p.supposing(~lower.is_empty()):
        e = by_order(p)[smallest](T, lower, i)
        r = p.use(reverse_slide, T, e, i, p.evaluate(maps.diagonal, s, s))
        b, turn = r.Q.first, p.use(path_divides, m.order, r)
        have(p, settling.holds_the_smallest(m, b), is_no_gap=~eq(P.gap, b[1]))
    returns = ~lower.is_empty() & (eq(s, i) | m.order.less(b, s - 1, s))
    with p.supposing(returns):
        returned = p.use(settling.horizontal_returns, m, r, turn)
    with p.supposing(~returns):
        unchanged = p.use(settling.none_returns, m)
    return ite(returns, returned, unchanged), returns, r


@lemma
def settling_step(p: Proof) -> tuple[Sweep, SlotTerms, object]:
    """`settle` gives the invariant for s - 1, and `unsettle` undoes it.

    The result is the new state and its slots, and what `unsettle` makes of it.
    """
    m, n = Sweep.arbitrary(p), p.unknown("n")
    (slots, start), T, i, s = any_slots(p, m.T.shape), m.T, m.i, m.s
    state = T, slots, m.bit
    given(p, m, slots, start, n)
    requires(p, m.facts(s + 1), m.progress(s + 1, n), m.P.are_kept_in(slots, start, i))
    ensures(
        p, lambda after, new_slots, _: after.facts(i) | after.P.are_kept_in(new_slots, start, i)
    )
    ensures(p, undone=lambda _, __, result: eq(result, state))

    # The code takes one of the three cases of Lemma D.
    m = with_its_order(p, m, s + 1, n)
    locate_entries(p, T, (s - 1, s))
    turns = p.holds(is_vertical, slots, i, s - 1)
    lower = p.evaluate(maps.lower_horizontals, T, slots, i, s)
    have(p, turns=eq(turns, m.is_vertical(s - 1)))
    with p.supposing(turns):
        turned = p.use(settling.vertical_turns, m)
    with p.supposing(~turns):
        otherwise, returns, r = try_the_smallest(p, m, lower)

    # It leaves the state that the lemma for that case describes.
    compare: Steps = {is_smaller: by_order(p)[is_smaller]}
    U, new_slots, bit = new_state = p.run(maps.settle, state, i, s, before=compare)
    after: Sweep = ite(turns, turned, otherwise)
    have(p, as_expected=eq(bit, after.bit))
    after = replace(after, order=p.use(order_exists, U, i), bit=bit)
    have(p, settling.is_settled(m, after), by="ends has_gap is_lower sound")
    p.use(settling.top_keeps_its_order, m, after.order, after.P)
    follow_the_slots(p, after, new_slots, start)

    # A candidate that has turned horizontal sets the bit or touches. One that has returned does
    # neither. So `unsettle` sees which case there is to undo.
    is_there = eq(p.evaluate(pointer_in, new_slots, i, s), (s, s))
    has_turned = is_there & (bit | p.holds(maps.touches, U, new_slots, i, s))
    have(p, is_seen=eq(has_turned, turns), is_there=eq(is_there, turns | returns))
    return after, new_slots, p.run(maps.unsettle, new_state, i, s, before=sliding_forth(p, r))
