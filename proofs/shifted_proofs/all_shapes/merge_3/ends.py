"""Section 5: on any split row MERGE 3 ends, keeps the other rows, and lets MERGE 2 begin.

A step finishes a row, or turns the lowest vertical candidates horizontal, or halts a candidate.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.cells import (
    Facts,
    each,
    level,
    north_west,
    up,
)
from shifted_proofs.all_shapes.basics.members import (
    are_least,
    between,
    by_row,
    show_each,
)
from shifted_proofs.all_shapes.merge_3.finishing import (
    finished_so_far,
    is_nearly_sorted,
    outcome,
    row_is_finished,
    they_are_about_to_drop,
    they_decrease,
)
from shifted_proofs.all_shapes.merge_3.state import (
    Merge3State,
    around,
    on_diagonal,
)
from shifted_proofs.all_shapes.merge_3.taking_back import comes_to_a_stop, transfer_is_undone
from shifted_proofs.all_shapes.split_2.first_sets import diagonal_is_less, rows_are_counted
from shifted_proofs.all_shapes.split_3.sorts import is_split_from
from shifted_proofs.all_shapes.stage_1.splitting import stays_in_row, waits
from shifted_proofs.checker import (
    CELL,
    ENTRY,
    FALSE,
    TRUE,
    Cell,
    Family,
    Fn,
    Hooks,
    K,
    Key,
    Loop,
    LoopState,
    Proof,
    Steps,
    Tabloid,
    Term,
    Theorem,
    choice,
    constant,
    eq,
    for_ints,
    implies,
    ite,
)
from shifted_reference.merge_3 import MERGE_3, merge_3_step, slide_back, undo_transfer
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
        "_beats": m.of_the_verticals(lambda c: ~less(b, c)),
    }


@Theorem
def greatest_leads(p: Proof) -> tuple[Merge3State, Fn[Term]]:
    """The way back from the greatest candidate passes right of those above it. For those below
    it, G needs no cell that is greater. If it is on the diagonal, there are none.

    It is not above a halted one, whose way back would pass right of it. And its own way is in G,
    which enters a halted row next to the unstable entry.
    """
    m, b, old, tip = Merge3State.arbitrary(p), p.cell("b"), p.function("W", 2), p.unknown("tip")
    o = Order.of(p, m.T, m.i)
    p.given(m, old, tip, o, b, **at_rest(m, old, tip), **o.facts(), **is_the_greatest(m, o.less, b))
    p.use(sides_of_a_way, o)
    p.use(diagonal_is_less, o)
    W = Fn.of_cell(lambda c: o.way(b, c))
    after = replace(m, G=Fn.of_cell(lambda c: m.G(c) & ((c[0] <= b[0]) | ~o.less(b, c))))
    leads = m.leads(b, W)
    rules = "as_its_parent north_east_is_greater"

    def nearer(g: Term, q: Term) -> list[Key]:
        return [(g, q), (g - 1, q), (g, q - 1), (*b, g, q), (*b, g - 1, q)]

    p.show(
        f"_W_leads_back _W_passes_right {rules}",
        nearer,
        lambda g, q: g + q,
        _lower_is_greater=each(
            lambda c: old(c) & o.has(c) & north_west(c, (tip, tip)) & (c[0] > b[0]),
            lambda c: o.less(b, c),
        ),
    )
    p.show(
        "_lower_is_greater _W_meets_halted _halted _beats filled",
        at=[K, K - 1, (K, K), (m.i, K - 1)],
        _none_halted_below=between(b[0] + 1, m.bottom, lambda g: ~m.halted(g)),
    )
    p.show(
        "_way_within _way_steps _way_entered _way_chain _in_G _G_leads_back _G_is_flush",
        lambda g, q: [(b[0] - 1,), *around(g, q), *((*b, *c) for c in around(g, q))],
        lambda g, q: level(b) - g - q,
        _W_in_G=each(lambda c: W(c) & (c[0] > m.z), m.G),
    )

    def is_met(g: Term, x: Term, q: Term) -> Term:
        return implies(m.halted(g) & (m.z + 1 < g) & (g < x) & W(x, q), W(g, g))

    p.show(
        "_way_within _way_steps _W_in_G _G_is_narrow _halted _least",
        lambda g, x, q: [
            *[(g,), (g, x - 1, q), (g, x, q - 1), (g, q)],
            *[(*b, x, q), (*b, g, q), (g - 1, q, g, q)],
        ],
        lambda g, x, q: x + q,
        _is_met=for_ints(is_met),
    )
    p.show(
        "_is_met _none_halted_below _W_meets_halted _halted _way_ends",
        at=[K, (K, *b), b],
        _W_meets_halted=leads["_W_meets_halted"],
    )
    p.show("_way_ends", at=[b], is_vertical=leads["is_vertical"])
    p.show("_way_steps", at=[(*b, *CELL)], _W_leads_back=leads["_W_leads_back"])
    p.show(
        "_beats above_is_greater filled",
        lambda g, q: [(g - 2,), (m.i, g - 2), (*b, g, q, *m.H.at(m.i, g - 2).value)],
        _W_passes_right=leads["_W_passes_right"],
    )
    is_lowest = m.of_the_verticals(lambda c: ~on_diagonal(b) | (c[0] <= b[0]))
    p.show("_beats diagonal_is_less filled", at=[K, (m.i, K)], _is_lowest=is_lowest)
    state = after.facts()
    p.show(f"_G_leads_back {rules}", at=[CELL, (*b, *CELL)], _G_leads_back=state["_G_leads_back"])
    p.show(
        "_G_is_flush north_east_is_greater _transitive",
        lambda g, q, k: [(g, q, k), (g, q, g, k), (*b, g, q, g, k)],
        _G_is_flush=state["_G_is_flush"],
    )
    p.show(rules, at=[(*b, *CELL), (*b, *up(CELL))], _keeps_behind=after.keeps_behind(b))
    show_each(p, state, "_beats")
    p.conclude(**state, **leads, _is_lowest=is_lowest, _keeps_behind=after.keeps_behind(b))
    return after, W


STEP = [
    "is_the_top",
    "stays",
    "leaves",
    "stopped",
    "is_loose",
    "is_vertical",
    "_may_halt",
    "_top_rows",
]


def measure(m: Merge3State) -> Key:
    """The rows to be finished, and of those that matter, the ones that are not halted."""
    last = choice(m.halted(m.bottom), constant(0), constant(1))
    return m.T.shape.r - m.z, m.bottom, m.free(m.bottom) - m.free(m.z), last


@Theorem
def merging_step(p: Proof) -> tuple[Merge3State, Cell]:
    """A step of MERGE 3 keeps the invariant of its loop, and brings the end of the loop nearer.

    A step keeps the state. If z and `bottom` stay, one more row above `bottom` is halted. Or else
    that row itself is, which is the only one that a halted candidate ever leaves.
    """
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)
    p.given(
        m,
        W,
        e,
        **m.facts(),
        **m.leads(b, W),
        is_entry=m.T.holds(e),
        _is_lowest=m.of_the_verticals(lambda c: ~on_diagonal(b) | (c[0] <= b[0])),
        _keeps_behind=m.keeps_behind(b),
    )
    states: list[Merge3State] = []
    tops: list[Term] = []
    stops: list[Cell] = []

    def transfer(T: Tabloid, H: Hooks, i: Term, z: Term, h: Term) -> None:
        show_each(p, m.leads((h, h), W))
        show_each(p, {"_is_lowest": m.of_the_verticals(lambda c: c[0] <= h)})
        s, top = p.use(transfer_is_undone, m, W, h)
        states.append(s)
        tops.append(top)

    def slide(T: Tabloid, H: Hooks, i: Term, z: Term, e: Term) -> None:
        s, c = replace(ite(on_diagonal(b), states[0], m), T=T, H=H), T.cell_of(e)
        k = choice(on_diagonal(b), tops[0], b[0])
        s = replace(s, halted=by_row(lambda g: m.halted(g) & ~eq(g, k)))
        state = s.under_way(c, W)
        p.show("_halted", at=[b[0]], is_loose=on_diagonal(b) | ~m.halted(b[0]))
        p.show("is_the_top stays", leaves=~on_diagonal(b) | eq(c, (k, k)) & eq(s.bottom, k))
        p.show(
            "leaves _least _W_meets_halted",
            at=[k, (k, k, k, k + 1)],
            is_loose=state["is_loose"],
        )
        for case in on_diagonal(b), ~on_diagonal(b):
            with p.supposing(case):
                show_each(p, state, "leaves")
        show_each(p, state)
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
    p.show_all({name: state[name] for name in ("is_below_z", "goes_on", "rests")}, STEP)
    for case in slid, ~slid:
        with p.supposing(case):
            show_each(p, state, *STEP)
    show_each(p, state)
    falls = FALSE
    for old, new in reversed([*zip(measure(m), measure(after), strict=True)]):
        falls = (old >= 0) & (new < old) | eq(new, old) & falls
    p.show(["_counted", *STEP], at=[(m.z, m.bottom)], falls=falls)
    p.conclude(**state, falls=falls)
    return after, a


@Theorem
def may_be_merged(p: Proof) -> None:
    """In such a pair, C' and C hold whatever is not least, and MERGE 2 can move all of it."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    p.given(T, H, i, k, **is_nearly_sorted(T, H, i, k))
    p.use(rows_are_counted, T, H, i, k)
    one_in_each_row = p.holds(verticals_fill_their_rows, T, H, i)
    p.show("filled _verticals length", at=[i, k - 1], one_in_each_row=one_in_each_row)
    sets = p.evaluate(sets_corrected, T, H, i, before=by_order(p))
    members: Family = p.evaluate(vars(Sets)["members"].fget, sets)
    p.show(
        "filled _verticals",
        at=[K, (i, K), (constant(0), K), (constant(1), K)],
        _listed=between(i, k - 1, lambda q: members.contains(T.at(H.at(i, q).value))),
    )
    p.show(
        "filled",
        at=[K, (i, K), (constant(0), K), (constant(1), K)],
        _listed=for_ints(
            lambda q: implies((q > k) & waits(H, i, (q, q)), members.contains(T.at(q, q)))
        ),
    )
    p.show(
        "_listed _least _verticals",
        lambda *c: [c, c[:1], (c[0] - 1,)],
        _only_members=p.holds(only_members_are_unsorted, T, i, members),
    )
    p.conclude(is_ready=p.run(is_ready_for_split_3, T, H, i))
    movable = p.run(can_be_taken_back, T, H, i)
    p.show(
        "_least filled",
        lambda g, q: [(g, q, g + 1, q), (g, q, g, q + 1), (constant(0), g - 1), (constant(1), q)],
        can_be_taken_back=movable,
    )
    p.conclude(can_be_taken_back=movable)


@Theorem
def merge_3_ends(p: Proof) -> tuple[Tabloid, Hooks, Term]:
    """MERGE 3 ends, and establishes AFTER_SPLIT 2 up to clause 3.

    At first no row is halted, and G is the whole diagram. At last no vertical candidate is left
    below row z, so none is halted.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    p.given(T, H, i, has_row=S.has_row(i), **is_split_from(T, H, i))
    p.show(
        "rows_ordered",
        lambda g, q, x, y: [(g, q), (g + 1, q, x, y), (g, q + 1, x, y)],
        lambda g, q, x, y: x + y - g - q,
        are_least=are_least(T, lambda c: c[0] >= i),
    )
    ghosts: dict[str, object] = {}

    def now(v: LoopState) -> Merge3State:
        bottom, G, halted, free = v.halting
        return Merge3State(v.T, v.H, i, v.z, bottom, G, halted, free, (T, H))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        m, o = now(v := p.final(loop)), p.use(order_exists, T, i)
        e = by_order(p)[greatest](T, entries, i)
        facts = is_the_greatest(m, o.less, T.cell_of(e))
        p.show("is_one_of_them filled _none_lower", is_chosen=facts["is_chosen"] & T.holds(e))
        p.show("wins total filled", at=[K, (i, K)], _beats=facts["_beats"])
        m, W = p.use(greatest_leads, m, v.W, v.tip, o, T.cell_of(e))
        s, a = p.use(merging_step, m, W, e)
        show_each(p, finished_so_far(m, v.depth))
        p.show("_W_meets_halted", at=[m.z + 1], is_not_halted=~m.halted(m.z + 1))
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
    p.conclude(**stays_in_row((T, H), U, J, i))
    k, depth = p.final(loop).z, p.final(loop).depth
    facts = is_nearly_sorted(U, J, i, k)
    p.show(
        ["_finished", "_none_lower", "filled", "the last pass"],
        at=[K, (i, K)],
        _verticals=facts["_verticals"],
    )
    p.show("_least _halted _verticals", lambda *c: [c, c[:1], (c[0] - 1,)], _least=facts["_least"])
    p.conclude(**facts)
    p.use(may_be_merged, U, J, i, k)
    p.use(rows_are_counted, U, J, i, k)
    p.conclude(can_be_taken_back=p.run(can_be_taken_back, U, J, i))
    is_complete = p.run(chain_is_complete, U, J, i)
    p.show(
        "_least _halted _verticals filled",
        at=[k, (k + 1, k + 1, k + 1, k + 2), k + 1, (i, k + 1), (i, k - 1)],
        chain_is_complete=is_complete,
    )
    for theorem in they_decrease, they_are_about_to_drop:
        p.use(theorem, U, J, i, k, depth)
    p.conclude(_decrease=p.run(verticals_decrease, U, J, i))
    p.conclude(may_begin=p.run(after_split_2_up_to_clause_3, U, J, i))
    return U, J, k
