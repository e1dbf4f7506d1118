"""Section 5: the two parts of a step of MERGE 3, the transfer undone and the slide back."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    order_exists,
)
from shifted_proofs.all_shapes.basics.cells import (
    NOWHERE,
    Facts,
    Property,
    each,
    level,
    north_west,
    stable,
)
from shifted_proofs.all_shapes.basics.members import (
    are_least,
    between,
    is_filled_from,
    is_vertical,
    show_each,
)
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    is_backward_path,
    reverse_slide,
)
from shifted_proofs.all_shapes.merge_3.state import (
    Merge3State,
    around,
    candidate_slides_back,
    on_diagonal,
    reverse_slide_keeps_least,
)
from shifted_proofs.all_shapes.split_2.first_sets import diagonal_is_less
from shifted_proofs.all_shapes.split_3.steps import called
from shifted_proofs.all_shapes.stage_1.splitting import PATH, other_rows, waits
from shifted_proofs.checker import (
    CELL,
    ENTRY,
    SAME,
    Cell,
    Cells,
    Family,
    Fn,
    Hooks,
    K,
    Loop,
    LoopState,
    Proof,
    Steps,
    Tabloid,
    Term,
    Theorem,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
    ite,
)
from shifted_reference.merge_3 import slide_back, undo_transfer
from shifted_reference.slides import RJS
from shifted_spec.candidates import HORIZONTAL
from shifted_spec.paths import backward_path, smallest


def has_stopped(m: Merge3State, b: Cell, a: Cell) -> Term:
    """From b the candidate has come to row z + 1, or to another diagonal cell, and is unstable."""
    is_further = a[0] <= choice(on_diagonal(b), b[0] - 1, b[0])
    return eq(a[0], m.z + 1) | on_diagonal(a) & is_further & ~stable(m.T, a)


@Theorem
def comes_to_a_stop(p: Proof) -> Merge3State:
    """`slide_back` ends. If no stop condition holds, the candidate may leave the diagonal again."""
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)
    p.given(m, W, e, **m.under_way(b, W), is_entry=m.T.holds(e), may_leave=m.may_leave(b))
    states: list[Merge3State] = []

    def now(v: LoopState) -> Merge3State:
        return replace(m, T=v.T, H=v.H, bottom=v.bottom, G=v.G)

    def invariant(v: LoopState) -> Facts:
        a = v.T.cell_of(e)
        return (
            now(v).under_way(a, W)
            | m.top_is_kept(now(v), a)
            | {
                "may_leave": now(v).may_leave(a),
                "progress": (v.bottom <= m.bottom)
                & (a[0] <= b[0])
                & (eq(a, b) | (a[0] < b[0]) | ~on_diagonal(b)),
            }
        )

    def slide(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        v = p.final(loop)
        s = now(v)
        if states:
            s = replace(ite(s.hops(v.T.cell_of(e)), states[0], s), T=T, H=H)
            show_each(p, s.under_way(T.cell_of(e), W))
        states.append(after := p.use(candidate_slides_back, s, W, e, D))
        a = after.T.cell_of(e)
        for name, fact in m.top_is_kept(after, a).items():
            p.show_all({name: fact}, [name, "_top_rows", "_top_of_G"], at=[SAME, a, a[1:]])

    def go_on(before: LoopState, after: LoopState) -> dict[str, object]:
        s, (l, _) = states[1], after.T.cell_of(e)
        state = replace(s, bottom=l).under_way(after.T.cell_of(e), W)
        p.show("filled _none_lower", at=[K], _none_lower=state["_none_lower"])
        p.show("_halted", at=[l - 1], may_leave=~s.halted(l - 1))
        p.show(
            "_least _W_meets_halted filled",
            at=[l + 1, (l + 1, l + 1, l + 1, l + 2)],
            chain_is_whole=state["chain_is_whole"],
        )
        show_each(p, state, "_none_lower", "_halted")
        return {"bottom": l, "G": s.G}

    p.show("_in_G", at=[b[0] - 1], starts_in_G=m.G(b))
    loop = Loop(
        invariant,
        variant=lambda v: level(v.T.cell_of(e)),
        ghosts=lambda _: {"bottom": m.bottom, "G": m.G},
        after_pass=go_on,
    )
    before: Steps = {RJS: slide, backward_path: p.by(backward)}
    T, H = p.run(slide_back, m.T, m.H, m.i, m.z, e, before=before, loops={slide_back: loop})
    after, a = replace(states[1], T=T, H=H), T.cell_of(e)
    show_each(p, after.under_way(a, W))
    stopped = has_stopped(after, b, a) & (after.bottom <= m.bottom)
    p.show([], stopped=stopped)
    p.conclude(**after.under_way(a, W), stopped=stopped)
    outcome = m.top_is_kept(after, a) | {"_may_halt": after.may_halt(a)}
    show_each(p, outcome)
    p.conclude(**outcome)
    return after


def but_for_the_waiting(H: Hooks, i: Term, h: Term, settled: Fn[Term]) -> Property:
    return lambda c: (c[0] >= i) & choice(c[0] > h, ~waits(H, i, c), settled(c))


@Theorem
def transfer_is_undone(p: Proof) -> tuple[Merge3State, Term]:
    """`undo_transfer` ends, and keeps the invariant of MERGE 3.

    The chain stays below row z, and the way back from (h, h) goes through it.

    The smallest horizontal candidate has none south-west of it, so those that it passes have room
    to move. Of the chain, at most the top is still vertical afterwards.
    """
    m, W = Merge3State.arbitrary(p), p.function("W", 2)
    T, H, i, z, h, S = m.T, m.H, m.i, m.z, p.unknown("h"), m.T.shape
    p.given(
        m,
        W,
        h,
        **m.facts(),
        **m.leads((h, h), W),
        _is_lowest=m.of_the_verticals(lambda c: c[0] <= h),
    )
    p.show("_is_lowest filled", none_lower=for_ints(lambda q: (q < h) | ~is_vertical(H, i, q)))
    settled = Fn.of_cell(m.is_settled)
    p.show(
        "_least _halted none_lower",
        lambda *k: [k, k[:1], (k[0] - 1,)],
        _least=are_least(T, but_for_the_waiting(H, i, h, settled)),
    )

    def invariant(v: LoopState) -> Facts:
        g = v.h_prime
        return {
            "top": (z < g) & (g <= h) & (eq(g, z + 1) | W(g, g)),
            "is_unstable": eq(g, h) | ~stable(T, (g, g)),
            "turned": between(g - 1, h - 1, lambda q: eq(H[i, q], (q + 1, q + 1))),
        }

    def go_up(before: LoopState, after: LoopState) -> None:
        g = before.h_prime
        p.show(
            "_W_leads_back _least",
            at=[(g, g), (g - 1, g), (g - 2, g, g - 1, g)],
            top=invariant(after)["top"],
        )

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        g, k = T.cell_of(by_order(p)[smallest](T, entries, i))
        p.show(
            "is_one_of_them filled",
            is_horizontal=eq(H[i, k], (g, k)) & S.contains((g, k)) & (g > h),
        )
        p.show(
            "wins filled none_lower total north_east_is_greater",
            at=[K, (i, K), (*H.at(i, K).value, g, k)],
            has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g),
        )
        p.use(diagonal_is_less, p.use(order_exists, T, i))
        p.show(
            "wins filled total diagonal_is_less",
            at=[K, (i, K), (K, g, k)],
            none_waits=between(h + 1, k - 1, lambda q: ~waits(H, i, (q, q))),
        )

    def slide(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(horizontal_goes_back, T, H, i, e, h, D, p.latest(backward), settled)

    chain = Loop(invariant, variant=lambda v: v.h_prime, after_pass=go_up)
    before: Steps = {smallest: choose, backward_path: p.by(backward), RJS: slide}
    U, J, e = p.run(undo_transfer, T, H, i, z, h, before=before, loops={undo_transfer: chain})
    g = p.final(chain).h_prime
    bottom = called(p, "bottom", choice(is_vertical(J, i, g - 1), g, g - 1))
    after, stays = replace(m, T=U, H=J, bottom=bottom), eq(bottom, g)
    p.show("bottom", at_the_top=stays | eq(bottom, g - 1))
    p.show(
        "same_rows",
        at=[SAME],
        _stays=each(lambda c: S.contains(c) & (c[0] <= h), lambda c: eq(U.at(c), T.at(c))),
    )
    p.show(
        "bottom filled turned same_pointers none_lower",
        at=[K, (i, K), (i, h), h],
        _pointers=for_ints(
            lambda q: choice(q < after.bottom, eq(J[i, q], H[i, q]), ~is_vertical(J, i, q))
        ),
    )
    p.show(
        "bottom _pointers turned",
        at=[g - 1, z - 1, h],
        same=implies(stays, eq(J[i, g - 1], (g, g))) & eq(J[i, z - 1], H[i, z - 1]),
    )
    p.show(
        "bottom same_rows filled none_lower",
        at=[SAME, h, (i, h)],
        _unmoved=each(lambda c: S.contains(c) & stays, lambda c: eq(U.at(c), T.at(c))),
    )
    state = after.facts()
    p.show(
        "bottom _least filled none_lower turned same_pointers _pointers",
        lambda *k: [k, k[:1], (k[0] - 1,), (h,), (i, h)],
        _least=state["_least"],
    )
    pointers = {name: state[name] for name in ("filled", "_other_rows")}
    show_each(p, pointers, "same_pointers", "turned", "none_lower")
    p.show(
        "same _pointers _stays _least _W_meets_halted _W_passes_right filled",
        at=[g, g - 2, (g, g), (g, g + 1), (i, g - 2), (g, g, g, g + 1)],
        chain_is_whole=state["chain_is_whole"],
    )
    state |= after.way_back((g, g), W)
    show_each(p, state, "_stays", "_unmoved", "_pointers", "filled", "same")
    p.show([], is_the_top=U.holds(e) & eq(U.cell_of(e), (g, g)))
    p.conclude(**state, is_the_top=U.holds(e) & eq(U.cell_of(e), (g, g)))
    p.show(
        "bottom _least _W_meets_halted filled none_lower turned",
        at=[g, g - 1, (g, g, g, g + 1)],
        top=stays | (g > z + 1),
    )
    p.conclude(top=(z < g) & (g <= h) & (stays | eq(bottom, g - 1) & (g > z + 1)))
    above = each(lambda c: S.contains(c) & (c[0] <= z + 1), lambda c: eq(U.at(c), T.at(c)))
    top = {"_top_rows": above, "_top_pointers": m.top_is_kept(after, (g, g))["_top_pointers"]}
    p.show_all(top, "_stays _pointers", at=[SAME])
    p.conclude(**top)
    p.conclude(stays=eq(stays, eq(J[i, g - 1], (g, g))))
    with p.supposing(stays):
        show_each(p, after.leads((g, g), W), "_stays", "_pointers", "same", "is_the_top")
        p.show("_halted", at=[g - 1], may_leave=after.may_leave((g, g)))
        p.conclude(**after.leads((g, g), W), may_leave=after.may_leave((g, g)))
    return after, g


@Theorem
def horizontal_goes_back(p: Proof) -> None:
    """The RJS of `undo_transfer` stops in (h + 1, h + 1), and so changes nothing above that."""
    T, H, e = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("e", ENTRY)
    (i, h), D, whole = p.integers("i h"), p.cells("D"), p.path("whole")
    g, k = b = T.cell_of(e)
    goal, settled = (h + 1, h + 1), p.function("settled", 2)
    way = is_backward_path(T, e, i, NOWHERE, whole)
    p.given(
        T,
        H,
        i,
        e,
        h,
        D,
        whole,
        settled,
        _least=are_least(T, but_for_the_waiting(H, i, h, settled)),
        none_waits=between(h + 1, k - 1, lambda q: ~waits(H, i, (q, q))),
        **{f"_whole_{name}": fact for name, fact in way.items()},
        is_horizontal=eq(H[i, k], b) & (i <= h) & whole.has(goal),
        filled=is_filled_from(H, i),
        none_lower=for_ints(lambda q: (q < h) | ~is_vertical(H, i, q)),
        has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g),
        stops_at=for_cells(lambda c: eq(D.has(c), eq(c, goal))),
    )
    r = p.use(reverse_slide, T, e, i, D)
    p.show("_whole_within", at=[goal], is_ahead=north_west(goal, b) & S.contains(goal))
    p.show(
        f"{PATH} stops_at _whole_within _whole_chain _whole_steps _whole_entered",
        around,
        lambda x, q: level(b) - x - q,
        _short=each(r.Q.has, lambda c: whole.has(c) & north_west(goal, c)),
    )
    p.show("_short stops_at", at=[r.Q.last], arrives=eq(r.Q.last, goal))
    U, J = p.run(RJS, T, H, i, e, D, HORIZONTAL)
    same_rows = each(lambda c: S.contains(c) & (c[0] <= h), lambda c: eq(U.at(c), T.at(c)))
    p.show("within moved", at=[SAME], same_rows=same_rows)
    facts = {
        "filled": is_filled_from(J, i),
        "none_lower": for_ints(lambda q: (q < h) | ~is_vertical(J, i, q)),
    }
    show_each(p, facts, "filled", "none_lower", "has_room")
    least = p.define("least", Fn.of_cell(but_for_the_waiting(H, i, h, settled)))
    p.show("_least", at=[SAME], least=are_least(T, least))
    passes_least = each(r.Q.has, lambda c: eq(c, b) | least(c))
    p.show("within none_waits", at=[CELL, CELL[:1]], passes_least=passes_least)
    p.use(reverse_slide_keeps_least, r, least)
    facts["_least"] = are_least(U, but_for_the_waiting(J, i, h, settled))
    p.show("_stays_least none_waits", lambda *k: [k, k[:1]], _least=facts["_least"])
    p.conclude(**facts, same_rows=same_rows, same_pointers=other_rows(J, H, i))
    p.conclude(same_pointers=for_ints(lambda q: (q > h) | eq(J[i, q], H[i, q])))
