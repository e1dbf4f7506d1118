"""Section 5: the two parts of a step of MERGE 3, the transfer undone and the slide back."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    by_order,
    diagonal_is_less,
    order_exists,
)
from shifted_proofs.all_shapes.basics.least_cells import are_least, reverse_slide_keeps_least
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, other_rows, waits
from shifted_proofs.all_shapes.basics.slides import backward, is_backward_path, reverse_slide
from shifted_proofs.all_shapes.merge_3.state import Merge3State, candidate_slides_back
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS
from shifted_reference.merge_3 import slide_back, undo_transfer
from shifted_spec.candidates import HORIZONTAL
from shifted_spec.paths import backward_path, smallest


def has_stopped(m: Merge3State, b: Cell, a: Cell) -> Term:
    """From b the candidate has come to row z + 1, or to another diagonal cell, and is unstable."""
    is_further = a[0] <= choice(on_diagonal(b), b[0] - 1, b[0])
    return eq(a[0], m.z + 1) | on_diagonal(a) & is_further & ~stable(m.T, a)


@lemma
def comes_to_a_stop(p: Proof) -> Merge3State:
    """`slide_back` ends. If no stop condition holds, the candidate may leave the diagonal again."""
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)
    given(p, m, W, e)
    requires(p, m.under_way(b, W), is_entry=m.T.holds(e), may_leave=m.may_leave(b))
    ensures(p)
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
            have(p, s.under_way(T.cell_of(e), W))
        states.append(after := p.use(candidate_slides_back, s, W, e, D))
        a = after.T.cell_of(e)
        for name, fact in m.top_is_kept(after, a).items():
            have(p, {name: fact})

    def go_on(before: LoopState, after: LoopState) -> dict[str, object]:
        s, (l, _) = states[1], after.T.cell_of(e)
        state = replace(s, bottom=l).under_way(after.T.cell_of(e), W)
        have(p, none_lower=state["none_lower"], by="filled")
        have(p, may_leave=~s.halted(l - 1))
        have(p, chain_is_whole=state["chain_is_whole"])
        have(p, state, by="halted")
        return {"bottom": l, "G": s.G}

    have(p, starts_in_G=m.G(b))
    loop = Loop(
        invariant,
        variant=lambda v: level(v.T.cell_of(e)),
        ghosts=lambda _: {"bottom": m.bottom, "G": m.G},
        after_pass=go_on,
    )
    before: Steps = {RJS: slide, backward_path: p.by(backward)}
    T, H = p.run(slide_back, m.T, m.H, m.i, m.z, e, before=before, loops={slide_back: loop})
    after, a = replace(states[1], T=T, H=H), T.cell_of(e)
    have(p, after.under_way(a, W))
    stopped = has_stopped(after, b, a) & (after.bottom <= m.bottom)
    have(p, stopped=stopped)
    conclude(p, after.under_way(a, W), stopped=stopped)
    outcome = m.top_is_kept(after, a) | {"may_halt": after.may_halt(a)}
    have(p, outcome)
    conclude(p, outcome)
    return after


def but_for_the_waiting(H: Hooks, i: Term, h: Term, settled: Fn[Term]) -> Property:
    return lambda c: (c[0] >= i) & choice(c[0] > h, ~waits(H, i, c), settled(c))


@lemma
def transfer_is_undone(p: Proof) -> tuple[Merge3State, Term]:
    """`undo_transfer` ends, and keeps the invariant of MERGE 3.

    The chain stays below row z, and the way back from (h, h) goes through it.

    The smallest horizontal candidate has none south-west of it, so those that it passes have room
    to move. Of the chain, at most the top is still vertical afterwards.
    """
    m, W = Merge3State.arbitrary(p), p.function("W", 2)
    T, H, i, z, h, S = m.T, m.H, m.i, m.z, p.unknown("h"), m.T.shape
    given(p, m, W, h)
    requires(p, m.facts(), m.leads((h, h), W), is_lowest=m.of_the_verticals(lambda c: c[0] <= h))
    ensures(p)
    have(p, none_lower=for_ints(lambda q: (q < h) | ~is_vertical(H, i, q)))
    settled = Fn.of_cell(m.is_settled)
    have(p, least=are_least(T, but_for_the_waiting(H, i, h, settled)))

    def invariant(v: LoopState) -> Facts:
        g = v.h_prime
        return {
            "top": (z < g) & (g <= h) & (eq(g, z + 1) | W(g, g)),
            "is_unstable": eq(g, h) | ~stable(T, (g, g)),
            "turned": between(g - 1, h - 1, lambda q: eq(H[i, q], (q + 1, q + 1))),
        }

    def go_up(before: LoopState, after: LoopState) -> None:
        g = before.h_prime
        have(p, top=invariant(after)["top"])

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        g, k = T.cell_of(by_order(p)[smallest](T, entries, i))
        have(p, is_horizontal=eq(H[i, k], (g, k)) & S.contains((g, k)) & (g > h))
        have(p, has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g))
        p.use(diagonal_is_less, p.use(order_exists, T, i))
        have(p, none_waits=between(h + 1, k - 1, lambda q: ~waits(H, i, (q, q))))

    def slide(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(horizontal_goes_back, T, H, i, e, h, D, p.latest(backward), settled)

    chain = Loop(invariant, variant=lambda v: v.h_prime, after_pass=go_up)
    before: Steps = {smallest: choose, backward_path: p.by(backward), RJS: slide}
    U, J, e = p.run(undo_transfer, T, H, i, z, h, before=before, loops={undo_transfer: chain})
    g = p.final(chain).h_prime
    bottom = called(p, "bottom", choice(is_vertical(J, i, g - 1), g, g - 1))
    after, stays = replace(m, T=U, H=J, bottom=bottom), eq(bottom, g)
    have(p, at_the_top=stays | eq(bottom, g - 1))
    have(p, stays=each(lambda c: S.contains(c) & (c[0] <= h), lambda c: eq(U.at(c), T.at(c))))
    have(
        p,
        pointers=for_ints(
            lambda q: choice(q < after.bottom, eq(J[i, q], H[i, q]), ~is_vertical(J, i, q))
        ),
    )
    have(p, same=implies(stays, eq(J[i, g - 1], (g, g))) & eq(J[i, z - 1], H[i, z - 1]))
    have(p, unmoved=each(lambda c: S.contains(c) & stays, lambda c: eq(U.at(c), T.at(c))))
    state = after.facts()
    have(p, least=state["least"])
    pointers = {name: state[name] for name in ("filled", "other_rows")}
    have(p, pointers)
    have(p, chain_is_whole=state["chain_is_whole"])
    state |= after.way_back((g, g), W)
    have(p, state)
    have(p, is_the_top=U.holds(e) & eq(U.cell_of(e), (g, g)))
    conclude(p, state, is_the_top=U.holds(e) & eq(U.cell_of(e), (g, g)))
    have(p, top=stays | (g > z + 1))
    conclude(p, top=(z < g) & (g <= h) & (stays | eq(bottom, g - 1) & (g > z + 1)))
    above = each(lambda c: S.contains(c) & (c[0] <= z + 1), lambda c: eq(U.at(c), T.at(c)))
    top = {"top_rows": above, "top_pointers": m.top_is_kept(after, (g, g))["top_pointers"]}
    have(p, top)
    conclude(p, top)
    conclude(p, stays=eq(stays, eq(J[i, g - 1], (g, g))))
    with p.supposing(stays):
        have(p, after.leads((g, g), W))
        have(p, may_leave=after.may_leave((g, g)))
        conclude(p, after.leads((g, g), W), may_leave=after.may_leave((g, g)))
    return after, g


@lemma
def horizontal_goes_back(p: Proof) -> None:
    """The RJS of `undo_transfer` stops in (h + 1, h + 1), and so changes nothing above that."""
    T, H, e = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("e", ENTRY)
    (i, h), D, whole = p.integers("i h"), p.cells("D"), p.path("whole")
    g, k = b = T.cell_of(e)
    goal, settled = (h + 1, h + 1), p.function("settled", 2)
    way = is_backward_path(T, e, i, NOWHERE, whole)
    given(p, T, H, i, e, h, D, whole, settled)
    requires(
        p,
        {f"whole_{name}": fact for name, fact in way.items()},
        least=are_least(T, but_for_the_waiting(H, i, h, settled)),
        none_waits=between(h + 1, k - 1, lambda q: ~waits(H, i, (q, q))),
        is_horizontal=eq(H[i, k], b) & (i <= h) & whole.has(goal),
        filled=is_filled_from(H, i),
        none_lower=for_ints(lambda q: (q < h) | ~is_vertical(H, i, q)),
        has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g),
        stops_at=for_cells(lambda c: eq(D.has(c), eq(c, goal))),
    )
    ensures(p)
    r = p.use(reverse_slide, T, e, i, D)
    have(p, is_ahead=north_west(goal, b) & S.contains(goal))
    have(
        p,
        short=each(r.Q.has, lambda c: whole.has(c) & north_west(goal, c)),
        induction=lambda x, q: level(b) - x - q,
    )
    have(p, arrives=eq(r.Q.last, goal))
    U, J = p.run(RJS, T, H, i, e, D, HORIZONTAL)
    same_rows = each(lambda c: S.contains(c) & (c[0] <= h), lambda c: eq(U.at(c), T.at(c)))
    have(p, same_rows=same_rows)
    facts = {
        "filled": is_filled_from(J, i),
        "none_lower": for_ints(lambda q: (q < h) | ~is_vertical(J, i, q)),
    }
    have(p, facts)
    least = p.define("least", Fn.of_cell(but_for_the_waiting(H, i, h, settled)))
    have(p, least=are_least(T, least))
    passes_least = each(r.Q.has, lambda c: eq(c, b) | least(c))
    have(p, passes_least=passes_least)
    p.use(reverse_slide_keeps_least, r, least)
    facts["least"] = are_least(U, but_for_the_waiting(J, i, h, settled))
    have(p, least=facts["least"])
    conclude(p, facts, same_rows=same_rows, same_pointers=other_rows(J, H, i))
    conclude(p, same_pointers=for_ints(lambda q: (q > h) | eq(J[i, q], H[i, q])))
