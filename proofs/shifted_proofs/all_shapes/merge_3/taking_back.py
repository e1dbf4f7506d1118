"""The two parts of a step of MERGE 3, `slide_back` and `undo_transfer`, end and keep the state."""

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


@lemma
def comes_to_a_stop(p: Proof) -> Merge3State:
    """`slide_back` ends, with e in row z + 1, or else unstable in a new diagonal cell."""
    m, W, e = Merge3State.arbitrary(p), p.function("W", 2), p.unknown("e", ENTRY)
    b = m.T.cell_of(e)

    def is_kept(s: Merge3State) -> Facts:
        return s.under_way(s.T.cell_of(e), W) | m.top_is_kept(s, s.T.cell_of(e))

    def stopped(s: Merge3State) -> Term:
        a = s.T.cell_of(e)
        halts = on_diagonal(a) & (a[0] <= choice(on_diagonal(b), b[0] - 1, b[0])) & ~stable(s.T, a)
        return (eq(a[0], m.z + 1) | halts) & (s.bottom <= m.bottom)

    given(p, m, W, e)
    requires(p, m.under_way(b, W), is_entry=m.T.holds(e), may_leave=m.may_leave(b))
    ensures(p, is_kept, stopped=stopped, may_halt=lambda s: s.may_halt(s.T.cell_of(e)))

    # The states after the two calls of RJS in a pass. The first is made only if e hops.
    states: list[Merge3State] = []

    def now(v: LoopState) -> Merge3State:
        return replace(m, T=v.T, H=v.H, bottom=v.bottom, G=v.G)

    def invariant(v: LoopState) -> Facts:
        a = v.T.cell_of(e)
        is_no_lower = (a[0] <= b[0]) & (eq(a, b) | (a[0] < b[0]) | ~on_diagonal(b))
        progress = (v.bottom <= m.bottom) & is_no_lower
        return is_kept(now(v)) | {"may_leave": now(v).may_leave(a), "progress": progress}

    def slide(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        s = now(p.final(loop))
        if states:
            s = replace(ite(s.hops(s.T.cell_of(e)), states[0], s), T=T, H=H)
        states.append(after := p.use(candidate_slides_back, s, W, e, D))
        # The top changes only in the slide that gets to row z + 1.
        have(p, m.top_is_kept(after, after.T.cell_of(e)))

    def go_on(_: LoopState, after: LoopState) -> dict[str, object]:
        # No stop condition holds. So e is the lowest vertical candidate, and none is halted just
        # above it.
        s, (l, _column) = states[1], after.T.cell_of(e)
        have(p, none_lower=replace(s, bottom=l).facts()["none_lower"], by="filled")
        have(p, may_leave=~s.halted(l - 1))
        return {"bottom": l, "G": s.G}

    loop = Loop(
        invariant,
        variant=lambda v: level(v.T.cell_of(e)),
        ghosts=lambda _: {"bottom": m.bottom, "G": m.G},
        after_pass=go_on,
    )
    before: Steps = {RJS: slide, backward_path: p.by(backward)}
    T, H = p.run(slide_back, m.T, m.H, m.i, m.z, e, before=before, loops={slide_back: loop})
    return replace(states[1], T=T, H=H)


def but_for_the_waiting(H: Hooks, i: Term, h: Term, settled: Fn[Term]) -> Property:
    """The `settled` cells from row i to row h, and all lower cells in which no entry waits."""
    return lambda c: (c[0] >= i) & choice(c[0] > h, ~waits(H, i, c), settled(c))


@lemma
def horizontal_goes_back(p: Proof) -> tuple[Tabloid, Hooks]:
    """The RJS of `undo_transfer` takes e to (h + 1, h + 1), and changes nothing above that cell."""
    T, H, e = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("e", ENTRY)
    (i, h), D, whole = p.integers("i h"), p.cells("D"), p.path("whole")
    g, k = b = T.cell_of(e)
    goal, settled = (h + 1, h + 1), p.function("settled", 2)

    def is_kept(U: Tabloid, J: Hooks) -> Facts:
        return {
            "filled": is_filled_from(J, i),
            "none_lower": for_ints(lambda q: (q < h) | ~is_vertical(J, i, q)),
            "least": are_least(U, but_for_the_waiting(J, i, h, settled)),
        }

    given(p, T, H, i, e, h, D, whole, settled)
    requires(
        p,
        is_kept(T, H),
        prefixed("whole", is_backward_path(T, e, i, NOWHERE, whole)),
        is_horizontal=eq(H[i, k], b) & (i <= h) & whole.has(goal),
        none_waits=between(h + 1, k - 1, lambda q: ~waits(H, i, (q, q))),
        has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g),
        stops_at=for_cells(lambda c: eq(D.has(c), eq(c, goal))),
    )
    ensures(
        p,
        is_kept,
        same_rows=lambda U, _: each(S.contains, lambda c: (c[0] > h) | eq(U.at(c), T.at(c))),
        same_pointers=lambda _, J: for_ints(lambda q: (q > h) | eq(J[i, q], H[i, q])),
        other_rows=lambda _, J: other_rows(J, H, i),
    )

    r = p.use(reverse_slide, T, e, i, D)
    # The slide follows the whole backward path as far as the goal.
    have(p, is_ahead=north_west(goal, b) & S.contains(goal))
    follows = each(r.Q.has, lambda c: whole.has(c) & north_west(goal, c))
    have(p, follows=follows, induction=lambda x, q: level(b) - x - q)
    have(p, arrives=eq(r.Q.last, goal))
    U, J = p.run(RJS, T, H, i, e, D, HORIZONTAL)
    least = p.define("least", Fn.of_cell(but_for_the_waiting(H, i, h, settled)))
    p.use(reverse_slide_keeps_least, r, least)
    return U, J


@lemma
def transfer_is_undone(p: Proof) -> tuple[Merge3State, Term]:
    """`undo_transfer` ends and keeps the state. Its chain reaches from row h up to a row g after z.

    The top of the chain is the new e. It either stays vertical and leads, or turns like the rest.
    """
    m, W = Merge3State.arbitrary(p), p.function("W", 2)
    T, H, i, z, h, S = m.T, m.H, m.i, m.z, p.unknown("h"), m.T.shape

    def top_of_the_chain(after: Merge3State, g: Term) -> Facts:
        U, top, stays = after.T, (g, g), eq(after.bottom, g)
        return {
            "top": (z < g) & (g <= h) & (stays | eq(after.bottom, g - 1) & (g > z + 1)),
            "is_the_top": U.holds(U[top]) & eq(U.cell_of(U[top]), top),
            "stays": eq(stays, eq(after.H[i, g - 1], top)),
            "top_rows": each(S.contains, lambda c: (c[0] > z + 1) | eq(U.at(c), T.at(c))),
            "top_pointers": m.top_is_kept(after, top)["top_pointers"],
            "is_vertical": implies(stays, after.leads(top, W)["is_vertical"]),
            "may_leave": implies(stays, after.may_leave(top)),
        }

    given(p, m, W, h)
    requires(p, m.facts(), m.leads((h, h), W), is_lowest=m.of_the_verticals(lambda c: c[0] <= h))
    ensures(p, top_of_the_chain, lambda after, g: after.facts() | after.way_back((g, g), W))

    # No vertical candidate is below row h, so down there only entries that wait are out of order.
    settled = Fn.of_cell(m.is_settled)
    have(p, none_lower=for_ints(lambda q: (q < h) | ~is_vertical(H, i, q)))
    have(p, least=are_least(T, but_for_the_waiting(H, i, h, settled)))

    def chain_so_far(v: LoopState) -> Facts:
        g = v.h_prime
        return {
            "top": (z < g) & (g <= h) & (eq(g, z + 1) | W(g, g)),
            "is_unstable": eq(g, h) | ~stable(T, (g, g)),
            "turned": between(g - 1, h - 1, lambda q: eq(H[i, q], (q + 1, q + 1))),
        }

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        # The smallest horizontal candidate has none south-west of it, and none on the diagonal
        # in an earlier column.
        g, k = T.cell_of(by_order(p)[smallest](T, entries, i))
        have(p, is_horizontal=eq(H[i, k], (g, k)) & S.contains((g, k)) & (g > h))
        have(p, has_room=between(h + 1, k - 1, lambda q: H.at(i, q).value[0] < g))
        p.use(diagonal_is_less, p.use(order_exists, T, i))

    def slide(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        p.use(horizontal_goes_back, T, H, i, e, h, D, p.latest(backward), settled)

    chain = Loop(chain_so_far, variant=lambda v: v.h_prime)
    before: Steps = {smallest: choose, backward_path: p.by(backward), RJS: slide}
    U, J, _ = p.run(undo_transfer, T, H, i, z, h, before=before, loops={undo_transfer: chain})
    g = p.final(chain).h_prime
    bottom = called(p, "bottom", choice(is_vertical(J, i, g - 1), g, g - 1))

    # The retransfer leaves nothing vertical from slot `bottom` on. If the top stays, nothing slid.
    def is_retransferred(q: Term) -> Term:
        return choice(q < bottom, eq(J[i, q], H[i, q]), ~is_vertical(J, i, q))

    have(p, pointers=for_ints(is_retransferred))
    is_unmoved = each(S.contains, lambda c: (c[0] > h) & (bottom < g) | eq(U.at(c), T.at(c)))
    have(p, unmoved=is_unmoved)
    return replace(m, T=U, H=J, bottom=bottom), g
