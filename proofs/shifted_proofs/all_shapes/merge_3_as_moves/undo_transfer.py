"""The bracket that opens a step of the reference's MERGE 3 makes moves of a course."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, is_a_way, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.basics.slides import backward
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Plan,
    Pull,
    fences_give_the_order,
    is_the_leader,
    the_leader_leads_on,
    the_leader_moves,
    the_pull_goes_on,
)
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import (
    Pair,
    horizontal_is_pulled,
    is_in_step,
    is_kept,
    is_pulled,
    may_be_retransferred,
    may_go_up,
    rtrans_retransfers,
)
from shifted_proofs.all_shapes.merge_3_as_moves.slide_back import (
    is_under_way,
    pair_and_index,
    run_abstracted,
)
from shifted_proofs.all_shapes.moves.positions import VERTICAL_ON_THE_DIAGONAL, Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS, RTRANS
from shifted_reference.merge_3 import undo_transfer
from shifted_spec.paths import backward_path, smallest


def ends_the_chains(s: Position) -> Facts:
    """No chain reaches up into a finished row."""
    is_there = eq(s.mark(s.z - 1), VERTICAL_ON_THE_DIAGONAL)
    return {"ends_the_chains": s.of_the_verticals(lambda *_: ~is_there, s.z)}


def after_the_bracket(
    plan: Plan, old: Pair, new: Pair, i: Term, z: Term, b: Cell, n: Term, wall: Fn[Term]
) -> Facts:
    """Either the entry in b is about to slide, or its chain has turned and the step is over."""
    s = Position.of(*new, i, z)
    slides = eq(s.mark(b[0] - 1), (TRUE, b[1] - b[0]))
    return together(
        is_kept(Position.of(*old, i, z), s) | {"filled": is_filled_from(new[1], i)},
        when(slides, is_under_way(plan, new, i, z, b, n, wall)),
        when(~slides, plan.is_at(s, n) | {"is_low": b[0] > z + 1}),
    )


@lemma
def undo_transfer_follows(p: Proof) -> tuple[Tabloid, Hooks, Term, Term, Fn[Term]]:
    """`undo_transfer` finds the chain and the candidate to pull that the course names."""
    plan, T, H, i, z, n = pair_and_index(p)
    h, S = p.unknown("h"), T.shape
    s, move = Position.of(T, H, i, z), plan.course.move(n)
    now, step, ends = is_in_step(plan, T, H, i, z, n), plan.move_at(s, n), ends_the_chains(s)
    facts = together(plan.facts(), now, step, ends)
    given(p, plan, (T, H, i, z, n), h)
    requires(p, facts, leader=eq(move.leader, (h, h)))
    ensures(p)
    have(p, filled=now["filled"])
    o, after = p.use(order_exists, T, i), plan.course.position(n - 1)
    p.use(fences_give_the_order, o, H, z, after, move)
    pull = Pull.of(move)
    is_pulling = move.pulls | move.turns
    have(p, inside=S.contains((h, h)))
    have(p, ends=~eq(s.mark(z - 1), VERTICAL_ON_THE_DIAGONAL))
    pulled: list[tuple[Tabloid, Hooks, Term]] = []
    turned: list[Term] = []

    def chain(top: Term) -> Facts:
        return {"top": (z < top) & (top <= h), "chain": between(top, h - 1, s.is_unstable_vertical)}

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        g, q = b = T.cell_of(by_order(p)[smallest](T, entries, i))
        is_one = s.is_horizontal_below(q, h) & eq(s.row(q), g) & o.has(b)
        have(p, is_one=is_one)
        have(p, is_the_one=implies(is_pulling, eq(b, pull.c)))
        is_clear = implies(~is_pulling & ~move.finishes(s), ~o.way(b, h + 1, h + 1))
        have(p, is_clear=is_clear)

    def trace(T: Tabloid, e: Term, i: Term, D: Cells) -> None:
        Q = p.use(backward, T, e, i, D)
        p.use(is_a_way, o, e, Q)
        passes = eq(Q.has(h + 1, h + 1), is_pulling)
        have(p, passes=passes)

    def take_back(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        fences = pull.inner, pull.outer
        have(p, is_pulled(s, h, move.wall, Pull(T.cell_of(e), *fences)))
        have(p, stops=for_cells(lambda c: eq(D.has(c), eq(c, (h + 1, h + 1)))))
        pulled.append(
            p.use(horizontal_is_pulled, plan, (T, H, i, z, n), e, D, h, move.wall, fences)
        )

    def retransfer(K: Hooks, i: Term, _: Term, target: Term) -> None:
        top, is_taken = p.final(loop).h_prime, is_pulling
        j = choice(is_pulling, top - 1, top)
        have(p, is_taken=eq(target, j))
        U, J, m = ite(is_pulling, pulled[0], (T, H, n))
        u, last = Position.of(U, J, i, z), plan.course.move(m)
        known = is_in_step(plan, U, J, i, z, m) | is_the_leader(u, (h, h), move.wall)
        kept = is_kept(replace(s, z=h), u)
        have(p, known | kept)
        p.use(the_leader_moves, plan, u, m, (h, h), move.wall)
        with p.supposing(is_taken):
            arrived = Pull((h + 1, h + 1), pull.inner, pull.outer)
            have(p, arrived.facts(u, last.x))
            p.use(the_pull_goes_on, u, plan.course.position(m - 1), last, arrived)

        same_top = eq(last.top, top) & eq(last.turns, is_taken) & ~last.pulls
        have(p, top=same_top, by="chain filled kept_entries kept_marks")
        may = may_be_retransferred(Position.of(U, J, i, i), h, j)
        have(p, may)
        results.append((U, p.use(rtrans_retransfers, U, J, i, h, j), U[top, top]))
        real = may_be_retransferred(Position.of(U, K, i, i), h, target)
        have(p, real | {"filled": is_filled_from(K, i)})
        p.use(rtrans_retransfers, U, K, i, h, target)
        turned.extend([m, j])
        states.append((u, kept))

    states: list[tuple[Position, Facts]] = []
    loop = Loop(lambda v: chain(v.h_prime), variant=lambda v: v.h_prime)
    before: Steps = {smallest: choose, backward_path: trace, RJS: take_back, RTRANS: retransfer}
    results: list[tuple[Tabloid, Hooks, Term]] = []
    found = p.evaluate(undo_transfer, T, H, i, z, h, before=before, loops={undo_transfer: loop})
    have(p, same_result=eq(found, results[0]))
    U, J, e = results[0]
    (m, j), (u, _), top = turned, states[0], p.final(loop).h_prime
    last, b, new = (plan.course.move(m), U.cell_of(e), Position.of(U, J, i, z))
    have(p, is_the_top=U.holds(e) & eq(b, (top, top)))
    same = new.is_the_same(u.retransferred(h, j))
    have(p, same)
    have(p, turns=eq(new.vertical(top - 1), ~last.turns))
    have(p, offset=eq(new.offset(top - 1), 0) | last.turns)
    goes_up = ~last.turns & ~last.finishes(u)
    with p.supposing(goes_up):
        wall = p.use(the_leader_leads_on, u, plan.course.position(m - 1), last)
        have(p, may_go_up=may_go_up(new, b))
    wall, k = ite(goes_up, wall, last.wall), choice(last.finishes(u), m, m - 1)
    claims = after_the_bracket(plan, (T, H), (U, J), i, z, b, k, wall)
    have(p, claims, by="filled")

    def outcome(result: tuple[Tabloid, Hooks, Term, Term, Fn[Term]]) -> Facts:
        U, J, e, k, wall = result
        g, q = b = U.cell_of(e)
        ends = U.holds(e) & (g > z) & eq(g, q) & ((k < n) | eq(g, z + 1) & eq(k, n))
        return after_the_bracket(plan, (T, H), (U, J), i, z, b, k, wall) | {"ends": ends}

    return run_abstracted(p, undo_transfer, (T, H, i, z, h), (U, J, e, k, wall), 3, outcome)
