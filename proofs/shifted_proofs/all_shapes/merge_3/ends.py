"""Section 5: on any split row MERGE 3 ends, keeps the other rows, and lets MERGE 2 begin.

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
    finished_so_far,
    is_nearly_sorted,
    outcome,
    row_is_finished,
    they_are_about_to_drop,
    they_decrease,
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
    only_members_are_unsorted,
    verticals_decrease,
    verticals_fill_their_rows,
)
from shifted_spec.paths import greatest
from shifted_spec.sets import Sets, sets_corrected


def at_rest(m: Merge3State, W: Fn[Term], tip: Term) -> Facts:
    """W is the way back of the last step, which ended in the row `tip`."""
    return m.facts() | m.way_back((tip, tip), W)


def is_the_greatest(m: Merge3State, less: Fn[Term], b: Cell) -> Facts:
    return {
        "is_chosen": eq(m.H[m.i, b[0] - 1], b) & m.matters(b),
        "beats": m.of_the_verticals(lambda c: ~less(b, c)),
    }


@lemma
def greatest_leads(p: Proof) -> tuple[Merge3State, Fn[Term]]:
    """The way back from the greatest candidate passes right of those above it. For those below
    it, G needs no cell that is greater. If it is on the diagonal, there are none.

    It is not above a halted one, whose way back would pass right of it. And its own way is in G,
    which enters a halted row next to the unstable entry.
    """
    m, b, old, tip = Merge3State.arbitrary(p), p.cell("b"), p.function("W", 2), p.unknown("tip")
    o = Order.of(p, m.T, m.i)
    given(p, m, old, tip, o, b)
    requires(p, at_rest(m, old, tip), o.facts(), is_the_greatest(m, o.less, b))
    ensures(p)
    p.use(sides_of_a_way, o)
    p.use(diagonal_is_less, o)
    W = Fn.of_cell(lambda c: o.way(b, c))
    after = replace(m, G=Fn.of_cell(lambda c: m.G(c) & ((c[0] <= b[0]) | ~o.less(b, c))))
    leads = m.leads(b, W)
    rules = "as_its_parent north_east_is_greater"

    def nearer(g: Term, q: Term) -> list[Key]:
        return [(g, q), (g - 1, q), (g, q - 1), (*b, g, q), (*b, g - 1, q)]

    have(
        p,
        lower_is_greater=each(
            lambda c: old(c) & o.has(c) & north_west(c, (tip, tip)) & (c[0] > b[0]),
            lambda c: o.less(b, c),
        ),
        induction=lambda g, q: g + q,
    )
    have(p, none_halted_below=between(b[0] + 1, m.bottom, lambda g: ~m.halted(g)))
    have(
        p, W_in_G=each(lambda c: W(c) & (c[0] > m.z), m.G), induction=lambda g, q: level(b) - g - q
    )

    def is_met(g: Term, x: Term, q: Term) -> Term:
        return implies(m.halted(g) & (m.z + 1 < g) & (g < x) & W(x, q), W(g, g))

    have(p, is_met=for_ints(is_met), induction=lambda g, x, q: x + q)
    have(p, W_meets_halted=leads["W_meets_halted"])
    have(p, is_vertical=leads["is_vertical"])
    have(p, W_leads_back=leads["W_leads_back"])
    have(p, W_passes_right=leads["W_passes_right"])
    is_lowest = m.of_the_verticals(lambda c: ~on_diagonal(b) | (c[0] <= b[0]))
    have(p, is_lowest=is_lowest)
    state = after.facts()
    have(p, G_leads_back=state["G_leads_back"])
    have(p, G_is_flush=state["G_is_flush"])
    have(p, keeps_behind=after.keeps_behind(b))
    have(p, state)
    conclude(p, state, leads, is_lowest=is_lowest, keeps_behind=after.keeps_behind(b))
    return after, W


STEP = [
    "is_the_top",
    "stays",
    "leaves",
    "stopped",
    "is_loose",
    "is_vertical",
    "may_halt",
    "top_rows",
]


def measure(m: Merge3State) -> Key:
    """The rows to be finished, and of those that matter, the ones that are not halted."""
    last = choice(m.halted(m.bottom), constant(0), constant(1))
    return m.T.shape.r - m.z, m.bottom, m.free(m.bottom) - m.free(m.z), last


@lemma
def merging_step(p: Proof) -> tuple[Merge3State, Cell]:
    """A step of MERGE 3 keeps the invariant of its loop, and brings the end of the loop nearer.

    A step keeps the state. If z and `bottom` stay, one more row above `bottom` is halted. Or else
    that row itself is, which is the only one that a halted candidate ever leaves.
    """
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)
    given(p, m, W, e)
    requires(
        p,
        m.facts(),
        m.leads(b, W),
        is_entry=m.T.holds(e),
        is_lowest=m.of_the_verticals(lambda c: ~on_diagonal(b) | (c[0] <= b[0])),
        keeps_behind=m.keeps_behind(b),
    )
    ensures(p)
    states: list[Merge3State] = []
    tops: list[Term] = []
    stops: list[Cell] = []

    def transfer(T: Tabloid, H: Hooks, i: Term, z: Term, h: Term) -> None:
        have(p, m.leads((h, h), W))
        have(p, is_lowest=m.of_the_verticals(lambda c: c[0] <= h))
        s, top = p.use(transfer_is_undone, m, W, h)
        states.append(s)
        tops.append(top)

    def slide(T: Tabloid, H: Hooks, i: Term, z: Term, e: Term) -> None:
        s, c = replace(ite(on_diagonal(b), states[0], m), T=T, H=H), T.cell_of(e)
        k = choice(on_diagonal(b), tops[0], b[0])
        s = replace(s, halted=by_row(lambda g: m.halted(g) & ~eq(g, k)))
        state = s.under_way(c, W)
        have(p, is_loose=on_diagonal(b) | ~m.halted(b[0]))
        have(p, leaves=~on_diagonal(b) | eq(c, (k, k)) & eq(s.bottom, k))
        have(p, is_loose=state["is_loose"])
        for case in on_diagonal(b), ~on_diagonal(b):
            with p.supposing(case):
                have(p, state)
        have(p, state)
        s = p.use(comes_to_a_stop, s, W, e)
        stops.append(a := s.T.cell_of(e))
        l = a[0]
        halted = by_row(lambda g: s.halted(g) | eq(g, l))
        free = by_row(lambda g: choice(g > l, m.free(g) - 1, m.free(g)))
        states.append(replace(s, halted=halted, free=free))

    before: Steps = {undo_transfer: transfer, slide_back: slide}
    T, H, z = p.run(merge_3_step, m.T, m.H, m.i, m.z, e, before=before)
    slid = ~on_diagonal(b) | eq(states[0].bottom, tops[0])
    after: Merge3State = replace(ite(slid, states[1], states[0]), T=T, H=H, z=z)
    a = ite(slid, stops[0], (tops[0], tops[0]))
    state = at_rest(after, W, a[0]) | outcome(m, after, a)
    have(p, {name: state[name] for name in ("is_below_z", "goes_on", "rests")})
    for case in slid, ~slid:
        with p.supposing(case):
            have(p, state, by=[*STEP])
    have(p, state)
    falls = FALSE
    for old, new in reversed([*zip(measure(m), measure(after), strict=True)]):
        falls = (old >= 0) & (new < old) | eq(new, old) & falls
    have(p, falls=falls, by="counted is_loose is_the_top is_vertical stays stopped")
    conclude(p, state, falls=falls)
    return after, a


@lemma
def may_be_merged(p: Proof) -> None:
    """In such a pair, C' and C hold whatever is not least, and MERGE 2 can move all of it."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    given(p, T, H, i, k)
    requires(p, is_nearly_sorted(T, H, i, k))
    ensures(p)
    p.use(rows_are_counted, T, H, i, k)
    one_in_each_row = p.holds(verticals_fill_their_rows, T, H, i)
    have(p, one_in_each_row=one_in_each_row, by="filled verticals length", at=[i, k - 1])
    sets = p.evaluate(sets_corrected, T, H, i, before=by_order(p))
    members: Family = p.evaluate(vars(Sets)["members"].fget, sets)
    have(p, listed=between(i, k - 1, lambda q: members.contains(T.at(H.at(i, q).value))))
    have(
        p,
        listed=for_ints(
            lambda q: implies((q > k) & waits(H, i, (q, q)), members.contains(T.at(q, q)))
        ),
    )
    have(p, only_members=p.holds(only_members_are_unsorted, T, i, members))
    conclude(p, is_ready=p.run(is_ready_for_split_3, T, H, i))
    movable = p.run(can_be_taken_back, T, H, i)
    have(p, can_be_taken_back=movable)
    conclude(p, can_be_taken_back=movable)


@lemma
def merge_3_ends(p: Proof) -> tuple[Tabloid, Hooks, Term]:
    """MERGE 3 ends, and establishes AFTER_SPLIT 2 up to clause 3.

    At first no row is halted, and G is the whole diagram. At last no vertical candidate is left
    below row z, so none is halted.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i), has_row=S.has_row(i))
    ensures(p)
    have(p, are_least=are_least(T, lambda c: c[0] >= i), induction=lambda g, q, x, y: x + y - g - q)
    ghosts: dict[str, object] = {}

    def now(v: LoopState) -> Merge3State:
        bottom, G, halted, free = v.halting
        return Merge3State(v.T, v.H, i, v.z, bottom, G, halted, free, (T, H))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        m, o = now(v := p.final(loop)), p.use(order_exists, T, i)
        e = by_order(p)[greatest](T, entries, i)
        facts = is_the_greatest(m, o.less, T.cell_of(e))
        have(p, is_chosen=facts["is_chosen"] & T.holds(e))
        have(p, beats=facts["beats"])
        m, W = p.use(greatest_leads, m, v.W, v.tip, o, T.cell_of(e))
        s, a = p.use(merging_step, m, W, e)
        have(p, finished_so_far(m, v.depth))
        have(p, is_not_halted=~m.halted(m.z + 1))
        depth = p.use(row_is_finished, m, v.depth, a, (s.T, s.H, s.G, (s.z, s.bottom)))
        ghosts.update(halting=(s.bottom, s.G, s.halted, s.free), W=W, tip=a[0], depth=depth)

    first = S.r, Fn.of_cell(lambda _: TRUE), by_row(lambda _: FALSE), by_row(lambda g: g)
    loop = Loop(
        lambda v: at_rest(now(v), v.W, v.tip) | finished_so_far(now(v), v.depth),
        variant=lambda v: measure(now(v)),
        ghosts=lambda _: {"halting": first, "W": first[1], "tip": i, "depth": first[3]},
        after_pass=lambda *_: ghosts,
    )
    U, J = p.run(MERGE_3, T, H, i, before={greatest: choose}, loops={MERGE_3: loop})
    conclude(p, stays_in_row((T, H), U, J, i))
    k, depth = p.final(loop).z, p.final(loop).depth
    facts = is_nearly_sorted(U, J, i, k)
    have(p, verticals=facts["verticals"])
    have(p, least=facts["least"])
    conclude(p, facts)
    p.use(may_be_merged, U, J, i, k)
    p.use(rows_are_counted, U, J, i, k)
    conclude(p, can_be_taken_back=p.run(can_be_taken_back, U, J, i))
    is_complete = p.run(chain_is_complete, U, J, i)
    have(p, chain_is_complete=is_complete)
    for theorem in they_decrease, they_are_about_to_drop:
        p.use(theorem, U, J, i, k, depth)
    conclude(p, decrease=p.run(verticals_decrease, U, J, i))
    conclude(p, may_begin=p.run(after_split_2_up_to_clause_3, U, J, i))
    return U, J, k
