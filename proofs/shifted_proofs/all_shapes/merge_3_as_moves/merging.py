"""Lemma 7: the reference's MERGE 3 makes the moves of any course that begins in its pair."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.merge_3_as_moves.fences_and_order import fences_give_the_order
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Plan,
    a_move_is_due,
    leads_on,
    the_leader_moves,
)
from shifted_proofs.all_shapes.merge_3_as_moves.in_step import InStep
from shifted_proofs.all_shapes.merge_3_as_moves.slide_back import slide_back_follows
from shifted_proofs.all_shapes.merge_3_as_moves.undo_transfer import (
    ends_the_chains,
    undo_transfer_follows,
)
from shifted_proofs.all_shapes.moves.courses import Course
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_3
from shifted_reference.merge_3 import merge_3_step, slide_back, undo_transfer
from shifted_spec.candidates import VERTICAL, is_candidate
from shifted_spec.paths import greatest


@lemma
def row_is_finished(p: Proof) -> None:
    """A leader in row z + 1 finishes that row, which is then as the course leaves it."""
    plan, s, n = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.unknown("n")
    b, wall, after = p.cell("b"), p.function("wall", 1, INT), replace(s, z=s.z + 1)
    given(p, plan, s, n, b, wall)
    requires(p, plan.facts(), plan.is_at(s, n), leads_on(s, b, wall), row=eq(b[0], s.z + 1))
    ensures(p, plan.is_at(after, n - 1), ends_the_chains(after))
    ensures(p, row=for_ints(lambda q: eq(s.at(s.z + 1, q), plan.end.at(s.z + 1, q))))
    ensures(p, mark=eq(s.mark(s.z), plan.end.mark(s.z)))

    p.use(the_leader_moves, plan, s, n, b, wall)


def between_steps(now: InStep, first: Position) -> Facts:
    """The invariant of MERGE 3, which began in `first`. The rows that it has finished are as the
    course leaves them, and those above are as they were.
    """
    s, i, z = now.position, first.z, now.z
    done = s.agrees_where(
        now.plan.end, lambda c: (i < c[0]) & (c[0] <= z), lambda q: (i <= q) & (q < z)
    )
    return now.facts() | ends_the_chains(s) | prefixed("done", done) | now.keeps(first)


@lemma
def merge_3_step_follows(p: Proof) -> InStep:
    """A step of MERGE 3 with the leader e makes at least one move of the course."""
    now, e, first = InStep.arbitrary(p), p.unknown("e", ENTRY), Position.arbitrary(p, "first")
    plan, T, H, i, z, n, b = now.plan, now.T, now.H, now.i, now.z, now.n, now.T.cell_of(e)
    given(p, now, e, first)
    requires(p, plan.facts(), between_steps(now, first), plan.move_at(now.position, n))
    requires(p, leader=T.holds(e) & eq(b, now.move.leader) & eq(first.z, i))
    ensures(p, lambda later: between_steps(later, first), falls=lambda later: later.n < n)

    opened: list[tuple[Tabloid, Hooks, Term, Term, Fn[Term]]] = []
    left_after_the_slide: list[Term] = []

    def undo(T: Tabloid, H: Hooks, i: Term, z: Term, h: Term) -> None:
        opened.append(p.use(undo_transfer_follows, InStep(plan, T, H, i, z, n), h))

    def slide(U: Tabloid, J: Hooks, i: Term, z: Term, e: Term) -> None:
        # The entry is about to slide: as the top of the chain, or as the leader off the diagonal.
        m, wall = ite(on_diagonal(b), opened[0][3:], (n, now.move.wall))
        ready = InStep(plan, U, J, i, z, m)
        for case in on_diagonal(b), ~on_diagonal(b):
            with p.supposing(case):
                have(p, ready.is_about_to_slide(U.cell_of(e), wall), by="filled", at=[SAME])
        V, K, m, wall = p.use(slide_back_follows, ready, e, wall)
        left_after_the_slide.append(m)
        # Neither part of the step has touched the finished rows.
        have(p, now.later(V, K, m).keeps(now.position))
        with p.supposing(eq(V.cell_of(e)[0], z + 1)):
            p.use(row_is_finished, plan, Position.of(V, K, i, z), m, V.cell_of(e), wall)

    U, J, y = p.run(merge_3_step, T, H, i, z, e, before={undo_transfer: undo, slide_back: slide})
    (V, K, top, k, _), m = opened[0], left_after_the_slide[0]
    g, q = V.cell_of(top)
    has_turned = on_diagonal(b) & ~eq(Position.of(V, K, i, z).mark(g - 1), (TRUE, q - g))
    later = InStep(plan, U, J, i, y, choice(has_turned, k, choice(y > z, m - 1, m)))
    # The reference leaves out the slide just if the whole chain has turned.
    is_vertical = p.holds(is_candidate, K, i, (g, q), VERTICAL)
    have(p, slides=implies(on_diagonal(b), eq(is_vertical, ~has_turned)))
    have(p, slides=p.holds(is_candidate, H, i, b, VERTICAL))
    for case in has_turned, ~has_turned:
        with p.supposing(case):
            have(p, between_steps(later, first))
    return later


@lemma
def merge_3_follows(p: Proof) -> tuple[Tabloid, Hooks]:
    """Lemma 7: MERGE 3 ends in the last position of the course, and keeps the rows down to i."""
    course, end = Course.arbitrary(p, "run"), Position.arbitrary(p, "end")
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    plan = Plan(course, first := Position.of(T, H, i, i), end)
    given(p, course, end, T, H, i)
    requires(p, plan.facts(), is_split_from(T, H, i), row=S.has_row(i))
    ensures(p, lambda U, J: Position.of(U, J, i, i).agrees_below(end, i))
    ensures(p, kept_entries=lambda U, _: each(lambda c: c[0] <= i, lambda c: eq(U[c], T[c])))

    def choose(U: Tabloid, entries: Family, i: Term) -> None:
        v, o = p.final(loop), p.use(order_exists, U, i)
        now, e = InStep(plan, U, v.H, i, v.z, v.n), by_order(p)[greatest](U, entries, i)
        s, (g, q) = now.position, U.cell_of(e)
        # A vertical candidate is left, so a move is due. Its leader is the greatest, as e is.
        have(p, is_one=U.holds(e) & (g > v.z) & eq(s.mark(g - 1), (TRUE, q - g)) & o.has((g, q)))
        p.use(a_move_is_due, plan, s, v.n, g)
        p.use(fences_give_the_order, o, v.H, v.z, now.next_position, now.move)
        have(p, leader=eq((g, q), now.move.leader), by="filled is_greatest total wins")
        p.use(merge_3_step_follows, now, e, first)

    loop = Loop(
        lambda v: between_steps(InStep(plan, v.T, v.H, i, v.z, v.n), first),
        variant=lambda v: v.n,
        ghosts=lambda _: {"n": course.length},
        after_pass=lambda *_: {"n": p.latest(merge_3_step_follows).n},
    )
    U, J = p.run(MERGE_3, T, H, i, before={greatest: choose}, loops={MERGE_3: loop})
    # No vertical candidate is left below row z, and a move would need one.
    have(p, has_ended=eq(p.final(loop).n, 0))
    return U, J
