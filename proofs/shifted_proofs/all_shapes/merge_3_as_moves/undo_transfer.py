"""`undo_transfer`, which opens a step of the reference's MERGE 3, makes moves of a course."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, is_a_way, order_exists
from shifted_proofs.all_shapes.basics.slides import backward
from shifted_proofs.all_shapes.merge_3_as_moves.fences_and_order import fences_give_the_order
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Pull,
    is_the_leader,
    the_leader_leads_on,
    the_leader_moves,
    the_pull_goes_on,
)
from shifted_proofs.all_shapes.merge_3_as_moves.in_step import InStep, may_go_up, run_abstracted
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import (
    horizontal_is_pulled,
    rtrans_retransfers,
)
from shifted_proofs.all_shapes.moves.positions import VERTICAL_ON_THE_DIAGONAL, Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS, RTRANS
from shifted_reference.merge_3 import undo_transfer
from shifted_spec.paths import backward_path, smallest


def ends_the_chains(s: Position) -> Facts:
    """No chain reaches up into a finished row: if a vertical candidate is left below row z, then
    row z has none on the diagonal.
    """
    is_there = eq(s.mark(s.z - 1), VERTICAL_ON_THE_DIAGONAL)
    return {"ends_the_chains": s.of_the_verticals(lambda *_: ~is_there, s.z)}


@lemma
def undo_transfer_follows(p: Proof) -> tuple[Tabloid, Hooks, Term, Term, Fn[Term]]:
    """`undo_transfer` makes the moves of the course that pull a candidate and turn a chain.

    The top of the chain is then about to slide, or else it has turned horizontal too. The lemma
    returns the new pair, that entry, the number of moves that are left, and the entry's wall.
    """
    now, h = InStep.arbitrary(p), p.unknown("h")
    plan, T, H, i, z, s, move = now.plan, now.T, now.H, now.i, now.z, now.position, now.move

    def outcome(U: Tabloid, J: Hooks, e: Term, m: Term, wall: Fn[Term]) -> Facts:
        later, (g, q) = now.later(U, J, m), U.cell_of(e)
        slides = eq(later.position.mark(g - 1), (TRUE, q - g))
        falls = (m < now.n) | eq(g, z + 1) & eq(m, now.n)
        return together(
            later.keeps(s) | later.is_well_formed(),
            when(slides, later.is_about_to_slide((g, q), wall)),
            when(~slides, plan.is_at(later.position, m) | {"is_low": g > z + 1}),
            {"ends": U.holds(e) & (g > z) & eq(g, q) & falls},
        )

    given(p, now, h)
    requires(p, plan.facts(), now.facts(), plan.move_at(s, now.n), ends_the_chains(s))
    requires(p, leader=eq(move.leader, (h, h)))
    ensures(p, outcome)

    o, pull, is_pulling = p.use(order_exists, T, i), Pull.of(move), move.pulls | move.turns
    p.use(fences_give_the_order, o, H, z, now.next_position, move)
    # The leader is in the diagram, and its chain ends below row z.
    have(p, inside=T.shape.contains((h, h)), ends=~eq(s.mark(z - 1), VERTICAL_ON_THE_DIAGONAL))
    pulled: list[InStep] = []
    turned: list[tuple[InStep, Hooks]] = []

    def chain(t: Position, top: Term) -> Facts:
        return {"top": (z < top) & (top <= h), "chain": between(top, h - 1, t.is_unstable_vertical)}

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        # The smallest lower candidate is the one that the move pulls, if it pulls any.
        g, q = b = T.cell_of(by_order(p)[smallest](T, entries, i))
        have(p, is_one=s.is_horizontal_below(q, h) & eq(s.row(q), g) & o.has(b))
        have(p, is_the_one=implies(is_pulling, eq(b, pull.c)), by="filled is_smallest total wins")
        have(p, is_clear=implies(~is_pulling & ~move.finishes(s), ~o.way(b, h + 1, h + 1)))

    def trace(T: Tabloid, e: Term, i: Term, D: Cells) -> None:
        # So the reference takes the same branch as the course.
        p.use(is_a_way, o, e, Q := p.use(backward, T, e, i, D))
        have(p, passes=eq(Q.has(h + 1, h + 1), is_pulling))

    def take_back(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        fences = pull.inner, pull.outer
        pulled.append(
            p.use(horizontal_is_pulled, now.later(T, H, now.n), e, D, h, move.wall, fences)
        )

    def retransfer(K: Hooks, i: Term, _: Term, target: Term) -> None:
        top = p.final(loop).h_prime
        j = choice(is_pulling, top - 1, top)
        have(p, is_taken=eq(target, j))
        # A pull leaves the leader and its chain as they were.
        ready: InStep = ite(is_pulling, pulled[0], now)
        t, last = ready.position, ready.move
        have(p, ready.facts(), is_the_leader(t, (h, h), move.wall), ready.keeps(replace(s, z=h)))
        have(p, chain(t, top), is_longest=~t.is_unstable_vertical(top - 1))
        # The next move turns that chain, with its top just if a candidate has arrived.
        p.use(the_leader_moves, plan, t, ready.n, (h, h), move.wall)
        with p.supposing(is_pulling):
            arrived = replace(pull, c=(h + 1, h + 1))
            p.use(the_pull_goes_on, t, ready.next_position, last, arrived)
        have(p, turns=eq(last.turns, is_pulling) & ~last.pulls)
        have(p, top=eq(last.top, top))
        # The two calls are equal, but the first speaks of the course, and keeps formulas small.
        turned.append((ready, p.use(rtrans_retransfers, ready.T, ready.H, i, h, j)))
        p.use(rtrans_retransfers, ready.T, K, i, h, target)

    loop = Loop(lambda v: chain(s, v.h_prime), variant=lambda v: v.h_prime)
    before: Steps = {smallest: choose, backward_path: trace, RJS: take_back, RTRANS: retransfer}
    found = p.evaluate(undo_transfer, T, H, i, z, h, before=before, loops={undo_transfer: loop})
    (ready, J), top = turned[0], p.final(loop).h_prime
    U, t, last, e = ready.T, ready.position, ready.move, ready.T[top, top]
    new = Position.of(U, J, i, z)
    have(p, same_result=eq(found, (U, J, e)))
    # The top of the chain stays vertical, on the diagonal, unless the move turns it.
    have(p, is_the_top=U.holds(e) & eq(U.cell_of(e), (top, top)), by="chain is_taken")
    have(p, new.is_the_same(t.retransferred(h, choice(is_pulling, top - 1, top))))
    have(
        p, turns=eq(new.vertical(top - 1), ~last.turns) & (eq(new.offset(top - 1), 0) | last.turns)
    )
    # If it stays vertical below row z + 1, the same move takes it up.
    with p.supposing(goes_up := ~last.turns & ~last.finishes(t)):
        wall = p.use(the_leader_leads_on, t, ready.next_position, last)
        have(p, may_go_up=may_go_up(new, U.cell_of(e)))
    m = choice(last.finishes(t), ready.n, ready.n - 1)
    result = U, J, e, m, ite(goes_up, wall, last.wall)
    have(p, outcome(*result), by="filled")
    return run_abstracted(p, undo_transfer, (T, H, i, z, h), result, outcome)
