"""The inner loop of the reference's MERGE 3 makes moves of a course.

Where no stop condition holds, the next move of the course is the one with which the loop goes on.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, is_a_way, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.basics.slides import backward
from shifted_proofs.all_shapes.merge_3_as_moves.fences_and_order import fences_give_the_order
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    leads_on,
    the_leader_leads_on,
    the_leader_moves,
)
from shifted_proofs.all_shapes.merge_3_as_moves.in_step import InStep, may_go_up, run_abstracted
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import (
    leader_goes_up,
    leader_slides_back,
    stops_of_a_vertical,
)
from shifted_proofs.all_shapes.moves.courses import is_alone
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS
from shifted_reference.merge_3 import slide_back, stop_condition
from shifted_spec.candidates import candidates_through
from shifted_spec.paths import backward_path


@lemma
def a_way_is_seen(p: Proof) -> Term:
    """If `candidates_through` finds none, no horizontal candidate's backward path has the cell."""
    o = Order.of(p, T := p.tabloid(S := p.shape(shifted=True)), i := p.unknown("i"))
    s, cell = Position.of(T, H := p.hooks(S), i, i), p.cell("cell")
    given(p, o, H, cell)
    requires(p, o.tree(), filled=is_filled_from(H, i))
    ensures(p, is_seen=lambda none: s.of_the_horizontals(lambda *c: ~o.way(c, cell) | ~none, i))

    def trace(T: Tabloid, e: Term, i: Term, D: Cells) -> None:
        p.use(is_a_way, o, e, p.use(backward, T, e, i, D))

    found: Family = p.run(candidates_through, T, H, i, cell, before={backward_path: trace})
    return found.is_empty()


@lemma
def leader_goes_on(p: Proof) -> tuple[Maybe[Term], Fn[Term]]:
    """If no stop condition holds after a slide of e, the next move takes e up from the diagonal.

    The lemma returns the result of `stop_condition`, and the wall after that move.
    """
    now, e, wall = InStep.arbitrary(p), p.unknown("e", ENTRY), p.function("wall", 1, INT)
    T, H, i, z, s, move = now.T, now.H, now.i, now.z, now.position, now.move
    l, _ = b = T.cell_of(e)
    ahead = now.later(T, H, now.n - 1)
    given(p, now, e, wall)
    requires(p, now.plan.facts(), leads_on(s, b, wall), now.facts())
    requires(p, has_arrived=T.holds(e) & (on_diagonal(b) | eq(l, z + 1)))
    ensures(p, stops_at_last=lambda stop, _: implies(eq(l, z + 1), ~stop.absent))
    ensures(p, is_a_number=lambda stop, _: stop.absent | (stop.value > 0))
    ensures(p, lambda stop, wall: when(stop.absent, ahead.is_about_to_slide(b, wall)))

    o = p.use(order_exists, T, i)
    p.use(a_way_is_seen, o, H, (l + 1, l + 1))
    stop = p.run(stop_condition, T, H, i, z, e)
    with p.supposing(stop.absent):
        # Without condition 2, e is the leader.
        have(p, is_alone(s, b))
        p.use(the_leader_moves, now.plan, s, now.n, b, wall)
        # Without condition 3 it pulls nothing, and without 4 its chain has no other member.
        p.use(fences_give_the_order, o, H, z, now.next_position, move)
        have(p, goes_up=~move.pulls & ~move.turns & eq(move.top, l) & may_go_up(s, b))
        wall = p.use(the_leader_leads_on, s, now.next_position, move)
    return stop, wall


@lemma
def slide_back_follows(p: Proof) -> tuple[Tabloid, Hooks, Term, Fn[Term]]:
    """`slide_back` makes moves of the course, and its entry e leads on all the way.

    The lemma returns the new pair, the number of moves that are left, and the wall of e.
    """
    now, e, wall = InStep.arbitrary(p), p.unknown("e", ENTRY), p.function("wall", 1, INT)
    T, H, i, z, n, b = now.T, now.H, now.i, now.z, now.n, now.T.cell_of(e)

    def outcome(U: Tabloid, J: Hooks, m: Term, wall: Fn[Term]) -> Facts:
        later, a = now.later(U, J, m), U.cell_of(e)
        falls = (m <= n) & (a[0] <= b[0]) & ((m < n) | on_diagonal(b) | eq(a[0], z + 1))
        led = leads_on(later.position, a, wall) | {"falls": falls}
        return later.facts() | later.keeps(now.position) | led

    given(p, now, e, wall)
    requires(p, now.plan.facts(), now.is_about_to_slide(b, wall), is_entry=T.holds(e))
    ensures(p, outcome)

    def invariant(v: LoopState) -> Facts:
        later, here = now.later(v.T, v.H, v.n), v.T.cell_of(e)
        falls = {"falls": ((v.n < n) | eq((v.n, here), (n, b))) & (here[0] <= b[0])}
        return later.is_about_to_slide(here, v.wall) | later.keeps(now.position) | falls

    risen: list[tuple[Tabloid, Hooks]] = []
    slid: list[tuple[InStep, Fn[Term]]] = []

    def slide(U: Tabloid, J: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        if not risen:
            risen.append(p.use(leader_goes_up, U, J, i, e, D))
            return
        # Before the second RJS of a pass, the reference has caught up with the course.
        v = p.final(loop)
        later = now.later(U, J, v.n)
        facts = later.facts() | leads_on(later.position, U.cell_of(e), v.wall)
        have(p, facts, later.keeps(now.position), by="entries filled")
        have(p, stops=stops_of_a_vertical(U, D, z))
        slid.append(p.use(leader_slides_back, later, e, D, v.wall))

    def check(U: Tabloid, J: Hooks, i: Term, z: Term, e: Term) -> None:
        p.use(leader_goes_on, now.later(U, J, slid[0][0].n), e, slid[0][1])

    loop = Loop(
        invariant,
        variant=lambda v: v.n,
        ghosts=lambda _: {"n": n, "wall": wall},
        after_pass=lambda *_: {"n": slid[0][0].n - 1, "wall": p.latest(leader_goes_on)[1]},
    )
    before: Steps = {RJS: slide, stop_condition: check}
    U, J = p.evaluate(slide_back, T, H, i, z, e, before=before, loops={slide_back: loop})
    stopped, last_wall = slid[0]
    return run_abstracted(p, slide_back, (T, H, i, z, e), (U, J, stopped.n, last_wall), outcome)
