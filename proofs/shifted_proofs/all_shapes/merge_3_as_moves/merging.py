"""The reference's MERGE 3 makes the moves of any course that begins in its pair."""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Plan,
    a_move_is_due,
    fences_give_the_order,
    leads_on,
    the_leader_moves,
)
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import Pair, is_in_step, is_kept
from shifted_proofs.all_shapes.merge_3_as_moves.slide_back import (
    is_under_way,
    pair_and_index,
    slide_back_follows,
)
from shifted_proofs.all_shapes.merge_3_as_moves.undo_transfer import (
    ends_the_chains,
    undo_transfer_follows,
)
from shifted_proofs.all_shapes.moves.courses import Course, is_alone
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_3
from shifted_reference.merge_3 import merge_3_step, slide_back, undo_transfer
from shifted_spec.candidates import VERTICAL, is_candidate
from shifted_spec.paths import greatest


def is_done_so_far(plan: Plan, s: Position, first: Position) -> Facts:
    """The finished rows are as the course leaves them, and those above are as they were."""
    i, z = first.z, s.z
    done = s.agrees_where(
        plan.end, lambda c: (i < c[0]) & (c[0] <= z), lambda q: (i <= q) & (q < z)
    )
    return {f"done_{name}": fact for name, fact in done.items()} | is_kept(first, s)


@lemma
def row_is_finished(p: Proof) -> None:
    """A leader in row z + 1 finishes that row. If it is on the diagonal, it was the last one."""
    plan, s, n = Plan.arbitrary(p), Position.arbitrary(p, "s"), p.unknown("n")
    b, wall = p.cell("b"), p.function("wall", 1, INT)
    known, here, own = plan.facts(), plan.is_at(s, n), leads_on(s, b, wall)
    given(p, plan, s, n, b, wall)
    requires(p, known, here, own, row=eq(b[0], s.z + 1))
    ensures(p)
    alone = is_alone(s, b)
    have(p, alone)
    p.use(the_leader_moves, plan, s, n, b, wall)
    after = replace(s, z=s.z + 1)
    claims = plan.is_at(after, n - 1)
    have(p, claims)
    have(p, ends_the_chains(after))
    claims |= ends_the_chains(after)
    row = for_ints(lambda q: eq(s.at(s.z + 1, q), plan.end.at(s.z + 1, q)))
    have(p, {"row": row})
    claims |= {"row": row}
    mark = eq(s.mark(s.z), plan.end.mark(s.z))
    have(p, {"mark": mark})
    claims |= {"mark": mark}
    conclude(p, claims)


def between_steps(plan: Plan, pair: Pair, i: Term, z: Term, n: Term, first: Position) -> Facts:
    s = Position.of(*pair, i, z)
    return is_in_step(plan, *pair, i, z, n) | ends_the_chains(s) | is_done_so_far(plan, s, first)


@lemma
def merge_3_step_follows(p: Proof) -> Term:
    """A step of MERGE 3 makes at least one move of the course."""
    plan, T, H, i, z, n = pair_and_index(p)
    e, first = p.unknown("e", ENTRY), Position.arbitrary(p, "first")
    s, move, b = Position.of(T, H, i, z), plan.course.move(n), T.cell_of(e)
    now, step = between_steps(plan, (T, H), i, z, n, first), plan.move_at(s, n)
    facts = together(plan.facts(), now, step)
    leader = T.holds(e) & eq(b, move.leader) & eq(first.z, i)
    given(p, plan, (T, H, i, z, n), e, first)
    requires(p, facts, leader=leader)
    ensures(p)
    on_the_diagonal = eq(b[0], b[1])
    opened: list[tuple[Tabloid, Hooks, Term, Term, Fn[Term]]] = []
    slid: list[tuple[Tabloid, Hooks, Term, Fn[Term]]] = []
    kept: list[Facts] = []

    def bracket(T: Tabloid, H: Hooks, i: Term, z: Term, h: Term) -> None:
        opened.append(p.use(undo_transfer_follows, plan, (T, H, i, z, n), h))

    def slide(U: Tabloid, J: Hooks, i: Term, z: Term, e: Term) -> None:
        m, wall = ite(on_the_diagonal, opened[0][3:], (n, move.wall))
        claims = is_under_way(plan, (U, J), i, z, U.cell_of(e), m, wall)
        with p.supposing(on_the_diagonal):
            have(p, claims)
        with p.supposing(~on_the_diagonal):
            have(p, claims, by="filled")
        have(p, claims)
        slid.append(p.use(slide_back_follows, plan, (U, J, i, z, m), e, wall))
        V, K, k, wall = slid[0]
        t = Position.of(V, K, i, z)
        kept.append(is_kept(s, t))
        have(p, kept[0])
        with p.supposing(eq(V.cell_of(e)[0], z + 1)):
            p.use(row_is_finished, plan, t, k, V.cell_of(e), wall)

    have(p, filled=now["filled"])
    before: Steps = {undo_transfer: bracket, slide_back: slide}
    U, J, y = p.run(merge_3_step, T, H, i, z, e, before=before)
    (V, K, top, k, _), m = opened[0], slid[0][2]
    g, q = V.cell_of(top)
    has_turned = on_the_diagonal & ~eq(Position.of(V, K, i, z).mark(g - 1), (TRUE, q - g))
    m = choice(has_turned, k, choice(y > z, m - 1, m))
    is_vertical = p.holds(is_candidate, K, i, (g, q), VERTICAL)
    have(p, slides=implies(on_the_diagonal, eq(is_vertical, ~has_turned)))
    have(p, slides=p.holds(is_candidate, H, i, b, VERTICAL))
    claims = between_steps(plan, (U, J), i, y, m, first)
    with p.supposing(has_turned):
        have(p, claims)
    with p.supposing(~has_turned):
        have(p, claims, by="filled kept_entries kept_marks row")
    conclude(p, claims)
    conclude(p, falls=m < n)
    return m


@lemma
def merge_3_follows(p: Proof) -> Pair:
    """MERGE 3 ends in the last position of the course, and keeps the rows down to i."""
    course, end = Course.arbitrary(p, "run"), Position.arbitrary(p, "end")
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    first = Position.of(T, H, i, i)
    plan = Plan(course, first, end)
    known = plan.facts()
    given(p, course, end, T, H, i)
    requires(p, known, is_split_from(T, H, i), row=S.has_row(i))
    ensures(p)

    def invariant(v: LoopState) -> Facts:
        return between_steps(plan, (v.T, v.H), i, v.z, v.n, first)

    def choose(U: Tabloid, entries: Family, i: Term) -> None:
        v, o = p.final(loop), p.use(order_exists, U, i)
        s, move = (Position.of(U, v.H, i, v.z), course.move(v.n))
        e = by_order(p)[greatest](U, entries, i)
        g, q = b = U.cell_of(e)
        is_one = U.holds(e) & (g > v.z) & eq(s.mark(g - 1), (TRUE, q - g)) & o.has(b)
        have(p, is_one=is_one)
        p.use(a_move_is_due, plan, s, v.n, g)
        p.use(fences_give_the_order, o, v.H, v.z, course.position(v.n - 1), move)
        have(p, leader=eq(b, move.leader), by="filled is_greatest total wins")
        p.use(merge_3_step_follows, plan, (U, v.H, i, v.z, v.n), e, first)

    def public(v: LoopState) -> Facts:
        facts = invariant(v)
        return {"filled": facts.pop("filled"), **(facts)}

    loop = Loop(
        public,
        variant=lambda v: v.n,
        ghosts=lambda _: {"n": course.length},
        after_pass=lambda *_: {"n": p.latest(merge_3_step_follows)},
    )
    have(p, between_steps(plan, (T, H), i, i, course.length, first))
    U, J = p.run(MERGE_3, T, H, i, before={greatest: choose}, loops={MERGE_3: loop})
    v = p.final(loop)
    s, last = Position.of(U, J, i, v.z), invariant(v)
    have(p, has_ended=eq(v.n, 0))
    same = s.agrees_below(end, i)
    conclude(p, same | part(last, "kept_entries"))
    return U, J
