"""Each step of `back` keeps the invariant, and the matching step of `forth` undoes it."""

from collections.abc import Callable
from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.slides import (
    ReverseSlide,
    reverse_slide,
    same_way_forth,
    slide,
)
from shifted_proofs.all_shapes.converse import maps
from shifted_proofs.all_shapes.converse.halting import (
    TrialSlide,
    candidate_halts,
    diagonal_cells_are_less,
    is_the_greatest,
    none_halts,
)
from shifted_proofs.all_shapes.converse.settling import (
    horizontal_returns,
    is_the_smallest,
    none_returns,
    of_the_lower,
    passes_above,
    settled,
    top_keeps_its_order,
    vertical_turns,
)
from shifted_proofs.all_shapes.converse.sliding_back import (
    defining_rules,
    path_divides,
    renamed,
    rules_of,
)
from shifted_proofs.all_shapes.converse.slots import is_vertical, pointer_in
from shifted_proofs.all_shapes.converse.state import (
    Slots,
    State,
    Sweep,
    order_is_known,
    with_its_order,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JT
from shifted_spec.paths import greatest, is_smaller, smallest


def any_slots(p: Proof, m: Sweep) -> tuple[Slots, Hooks]:
    """Unknown slots, and the hook tabloid with which the row began."""
    S = m.T.shape
    return (Maybe(p.unknown("is_gap", BOOL), p.cell("first")), p.hooks(S)), p.hooks(S)


def near(*slots: Term) -> Callable[..., list[Key]]:
    """Hints for a claim on the slots: its own slot and these, each with its two neighbours."""
    return lambda *key: [key, *((q + k,) for q in (*key[-1:], *slots) for k in (-1, 0, 1))]


def conclude_the_slots(p: Proof, after: Sweep, slots: Slots, start: Hooks) -> None:
    facts = after.P.are_kept_in(slots, start, after.i)
    have(p, renamed("new", facts), by="slots other_rows", at=near(after.i - 1))
    conclude(p, facts)


def show_where_entries_are(p: Proof, T: Tabloid, *cells: Cell) -> None:
    for c in cells:
        is_found = T.holds(T[c]) & eq(T.cell_of(T[c]), c)
        have(p, is_found=implies(T.shape.contains(c), is_found))


def are_entries(T: Tabloid, i: Term, entries: Family) -> Term:
    return entries.every(lambda e: T.holds(e) & (T.cell_of(e)[0] >= i))


# The next two functions use `is_seen`. That fact says which case the step of `forth` takes.


def undoing(p: Proof, r: ReverseSlide) -> Steps:
    """For `before`: the call of JT gets the result of the reverse slide r, and undoes it."""
    b = r.Q.first

    def slide_forth(U: Tabloid, e: Term, D: Cells) -> None:
        back = replace(r, U=U)
        have(p, back.facts())
        have(p, passes=each(r.Q.has, lambda c: eq(c, b) | stable(r.T, c) & ~D.has(c)))
        have(p, must_stop=D.has(b) | stable(r.T, b))
        have(p, same_entry=eq(e, r.e) & U.holds(e))
        p.use(same_way_forth, back, forth := p.use(slide, U, e, D))
        have(p, is_back=eq(forth.U.cell_of(e), b))

    return {JT: slide_forth}


def conclude_undone(p: Proof, m: Sweep, slots: Slots, result: State, *moved: Term) -> None:
    """The step of `forth` has restored the state. It moved a pointer among the slots `moved`."""
    (T, new_slots, bit) = result
    have(p, same_tabloid=eq(T, m.T))
    have(p, same_slots=eq(new_slots, slots))
    have(p, same_bit=eq(bit, m.bit))
    conclude(p, undone=eq(result, (m.T, slots, m.bit)))


def choose_the_greatest(p: Proof, m: Sweep, slots: Slots) -> Term:
    """Read `greatest_vertical`. The first entry of a row above s is less than that of row s."""
    T, P, i, s, S, less = m.T, m.P, m.i, m.s, m.T.shape, m.less

    def rival(x: Term) -> Cell:
        return x, choice(m.is_vertical(x - 1), P.column(x - 1), x)

    def choose(T: Tabloid, rivals: Family, i: Term) -> None:
        def is_listed(x: Term) -> Term:
            return S.contains(rival(x)) & eq(rivals.item(x), T.at(rival(x)))

        have(p, rivals=between(i, s, is_listed))
        have(p, are_entries=are_entries(T, i, rivals))
        have(p, there_is_one=~rivals.is_empty())
        b = T.cell_of(e := by_order(p)[greatest](T, rivals, i))
        have(p, is_entry=T.holds(e))
        have(p, is_a_rival=eq(b, rival(b[0])) & (i <= b[0]) & (b[0] <= s))
        have(p, beats=between(i, s, lambda x: S.contains(rival(x)) & ~less(b, rival(x))))

    e: Term = p.evaluate(maps.greatest_vertical, T, slots, i, s, before={greatest: choose})
    b = T.cell_of(e)
    diagonal_cells_are_less(p, m)
    have(p, is_due=~less(b, s, s), by="beats north_east_is_greater transitive")
    facts = is_the_greatest(m, b)
    have(p, is_chosen=facts["is_chosen"])
    have(p, greatest=facts["greatest"])
    return e


@lemma
def vertical_step(p: Proof) -> tuple[Sweep, Term]:
    """`vertical_back` keeps the invariant, and `vertical_forth` can tell whether it moved anything.

    If a candidate has just halted in (g, g), then (g, g + 1) is less than (s + 1, s + 1). If it
    halted in an earlier pass, that cell is greater.
    """
    m, (g, n) = Sweep.arbitrary(p), p.integers("g n")
    (slots, start), T, i, s = any_slots(p, m), m.T, m.i, m.s
    facts = m.facts(g) | m.progress(g, n) | m.P.are_kept_in(slots, start, i)
    given(p, m, slots, start, g, n)
    requires(p, facts, in_the_pass=(i <= g) & (g <= s))
    ensures(p)
    m, o = with_its_order(p, m, g, n)
    e, state = choose_the_greatest(p, m, slots), (T, slots, m.bit)
    r = p.use(reverse_slide, T, e, i, p.evaluate(maps.diagonal, i, p.evaluate(max, g, s - 1)))
    t, b = TrialSlide(m, g, n, r, p.use(path_divides, o, r)), r.Q.first
    have(p, is_the_greatest(m, b))
    halts = t.succeeds()
    test = eq(r.U.cell_of(e), (g, g)) & p.holds(maps.may_halt, state, i, s, T.cell_of(e), (g, g))
    have(p, halts=eq(test, halts))

    U, new_slots, bit = state = p.run(maps.vertical_back, state, i, s, g)
    new = p.use(order_exists, U, i).less
    with p.supposing(halts):
        have(p, slot=(g <= b[0]) & ~eq(m.P.gap, b[0] - 1))
        have(p, rules_of(r.U, i, new))
        halted, n_if_halted = p.use(candidate_halts, t, new)
    with p.supposing(~halts):
        have(p, defining_rules(T, i, new))
        n_if_not = p.use(none_halts, t)
        p.use(order_is_known, m, g, n, new)
        p.use(order_is_known, m, g + 1, n_if_not, new)
    after = replace(ite(halts, halted, m), T=U, bit=bit, less=new)
    n = choice(halts, n_if_halted, n_if_not)
    have(p, facts := after.of_the_cells() | after.of_the_order(g + 1), by="rivals sound")
    have(p, after.progress(g + 1, n))
    conclude(p, facts, after.progress(g + 1, n), defining_rules(U, i, new))
    conclude_the_slots(p, after, new_slots, start)

    show_where_entries_are(p, U, (g, g + 1), (s + 1, s + 1))
    have(p, is_seen=eq(p.holds(maps.has_just_halted, U, i, s, g, before=by_order(p)), halts))
    result = p.run(maps.vertical_forth, state, i, s, g, before=undoing(p, r))
    conclude_undone(p, m, slots, result, b[0] - 1)
    return after, n


def try_the_smallest(p: Proof, m: Sweep, lower: Family) -> tuple[Sweep, Term, ReverseSlide]:
    """The state after `horizontal_back`, whether a candidate returns, and its reverse slide."""
    T, P, i, s, S, less = m.T, m.P, m.i, m.s, m.T.shape, m.less

    def is_listed(q: Term) -> Term:
        is_found = S.contains(P.cell(q)) & eq(P.column(q), q) & eq(lower.item(q), T.at(P.cell(q)))
        is_lower = S.contains((i, q)) & (P.row(q) >= s)
        return eq(lower.has(q), is_lower) & implies(lower.has(q), is_found)

    have(p, lower=for_ints(is_listed))
    with p.supposing(~lower.is_empty()):
        have(p, are_entries=are_entries(T, i, lower))
        e = by_order(p)[smallest](T, lower, i)
        have(p, is_entry=T.holds(e) & (T.cell_of(e)[0] >= i))
        r = p.use(reverse_slide, T, e, i, p.evaluate(maps.diagonal, s, s))
        b, turn = r.Q.first, p.use(path_divides, p.use(order_exists, T, i), r)
        facts = is_the_smallest(m, b)
        have(p, is_lower=facts["is_lower"])
        have(p, smallest=facts["smallest"])
    returns = ~lower.is_empty() & (eq(s, i) | less(b, s - 1, s))
    with p.supposing(returns):
        returned = p.use(horizontal_returns, m, r, turn)
        have(p, is_no_gap=~eq(P.gap, b[1]))
    with p.supposing(~returns):
        have(p, pass_above=of_the_lower(m, lambda c: passes_above(m, c)))
        unchanged = p.use(none_returns, m)
    return ite(returns, returned, unchanged), returns, r


@lemma
def settling_step(p: Proof) -> Sweep:
    """`settle` keeps the invariant, and `unsettle` can tell which of its cases it took.

    A candidate that has turned horizontal sets the bit or touches. One that has returned does not.
    """
    m, n = Sweep.arbitrary(p), p.unknown("n")
    (slots, start), T, i, s = any_slots(p, m), m.T, m.i, m.s
    facts = m.facts(s + 1) | m.progress(s + 1, n) | m.P.are_kept_in(slots, start, i)
    given(p, m, slots, start, n)
    requires(p, facts)
    ensures(p)
    m, _ = with_its_order(p, m, s + 1, n)
    have(p, m.progress(s + 1, s))
    show_where_entries_are(p, T, (s - 1, s))
    turns = p.holds(is_vertical, slots, i, s - 1)
    lower = p.evaluate(maps.lower_horizontals, T, slots, i, s)
    have(p, turns=eq(turns, m.is_vertical(s - 1)))
    with p.supposing(turns):
        turned = p.use(vertical_turns, m)
    with p.supposing(~turns):
        otherwise, returns, r = try_the_smallest(p, m, lower)

    compare: Steps = {is_smaller: by_order(p)[is_smaller]}
    U, new_slots, bit = state = p.run(maps.settle, (T, slots, m.bit), i, s, before=compare)
    after: Sweep = ite(turns, turned, otherwise)
    have(p, as_expected=eq(bit, after.bit))
    after = replace(after, T=U, bit=bit, less=p.use(order_exists, U, i).less)
    have(p, settled(m, after), by="ends has_gap is_entry is_lower sound")
    p.use(top_keeps_its_order, m, U, after.P, after.less)
    conclude(p, after.facts(i))
    conclude_the_slots(p, after, new_slots, start)

    is_there = eq(p.evaluate(pointer_in, new_slots, i, s), (s, s))
    has_turned = is_there & (bit | p.holds(maps.touches, U, new_slots, i, s))
    have(p, is_seen=eq(has_turned, turns))
    have(p, is_seen=eq(is_there, turns | returns))
    result = p.run(maps.unsettle, state, i, s, before=undoing(p, r))
    conclude_undone(p, m, slots, result, r.Q.first[1], s)
    return after
