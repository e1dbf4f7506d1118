"""The inner loop of the reference's MERGE 3 makes moves of a course.

Where no stop condition holds, the next move of the course is the one with which the loop goes on.
"""

from collections.abc import Callable
from typing import TypeVar

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, is_a_way, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.basics.slides import backward
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Plan,
    fences_give_the_order,
    leads_on,
    the_leader_leads_on,
    the_leader_moves,
)
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import (
    Pair,
    is_in_step,
    is_kept,
    leader_goes_up,
    leader_slides_back,
    may_go_up,
    stops_of_a_vertical,
)
from shifted_proofs.all_shapes.moves.courses import is_alone
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS
from shifted_reference.merge_3 import slide_back, stop_condition
from shifted_spec.candidates import candidates_through
from shifted_spec.paths import backward_path

Result = TypeVar("Result", bound=tuple[object, ...])


def run_abstracted(
    p: Proof,
    routine: Callable[..., object],
    args: tuple[object, ...],
    result: Result,
    returned: int,
    facts: Callable[[Result], Facts],
) -> Result:
    """Make a call that has been read part of the theorem, with only these facts on its result.

    The routine returns the first few items of `result`. The others belong to the proof.
    """
    found = p.evaluate(routine, *args)
    new = abstracted(p, result, lambda each: facts(each) | {"same": eq(found, each[:returned])})
    p.restate(routine, *args, result=new[:returned])
    p.run(routine, *args)
    conclude(p, facts(new))
    return new


def pair_and_index(p: Proof) -> tuple[Plan, Tabloid, Hooks, Term, Term, Term]:
    plan, T = Plan.arbitrary(p), p.tabloid(S := p.shape(shifted=True))
    i, z, n = p.integers("i z n")
    return plan, T, p.hooks(S), i, z, n


def is_under_way(
    plan: Plan, pair: Pair, i: Term, z: Term, b: Cell, n: Term, wall: Fn[Term]
) -> Facts:
    """The candidate in b is about to slide. If it has to leave the diagonal first, the course has
    made that move already: it is one with the retransfer before it.
    """
    s = Position.of(*pair, i, z)
    leaves = eq(b[0], b[1]) & (b[0] > z + 1)
    t, a = ite(leaves, (s.moved_back(b, TRUE), up(b)), (s, b))
    rows = part(is_in_step(plan, *pair, i, z, n), "rows filled")
    may_leave = implies(leaves, may_go_up(s, b))
    return rows | {"may_leave": may_leave} | plan.is_at(t, n) | leads_on(t, a, wall)


@lemma
def a_way_is_seen(p: Proof) -> None:
    """`candidates_through` finds each horizontal candidate whose backward path has the cell."""
    o = Order.of(p, T := p.tabloid(S := p.shape(shifted=True)), p.unknown("i"))
    H, cell, i = p.hooks(S), p.cell("cell"), o.i
    s = Position.of(T, H, i, i)
    given(p, o, H, cell)
    requires(p, o.tree(), filled=is_filled_from(H, i))
    ensures(p)

    def trace(T: Tabloid, e: Term, i: Term, D: Cells) -> None:
        p.use(is_a_way, o, e, p.use(backward, T, e, i, D))

    found = p.run(candidates_through, T, H, i, cell, before={backward_path: trace})
    is_seen = s.of_the_horizontals(lambda g, q: implies(o.way(g, q, cell), ~found.is_empty()), i)
    have(p, is_seen=is_seen)
    conclude(p, is_seen=is_seen)


@lemma
def leader_goes_on(p: Proof) -> Fn[Term]:
    """If no stop condition holds on the diagonal, the next move takes the same entry up."""
    plan, T, H, i, z, n = pair_and_index(p)
    e, wall = p.unknown("e", ENTRY), p.function("wall", 1, INT)
    s, (l, _) = Position.of(T, H, i, z), (b := T.cell_of(e))
    now, own = is_in_step(plan, T, H, i, z, n), leads_on(s, b, wall)
    has_arrived = T.holds(e) & (eq(b[1], l) | eq(l, z + 1))
    facts = together(plan.facts(), own, now)
    given(p, plan, (T, H, i, z, n), e, wall)
    requires(p, facts, has_arrived=has_arrived)
    ensures(p)
    have(p, filled=now["filled"])
    o = p.use(order_exists, T, i)
    p.use(a_way_is_seen, o, H, (l + 1, l + 1))
    condition = p.run(stop_condition, T, H, i, z, e)
    conclude(p, stops_at_last=implies(eq(l, z + 1), ~condition.absent))
    conclude(p, is_a_number=condition.absent | (condition.value > 0))
    move = plan.course.move(n)
    with p.supposing(condition.absent):
        have(p, is_alone(s, b))
        p.use(the_leader_moves, plan, s, n, b, wall)
        after = plan.course.position(n - 1)
        p.use(fences_give_the_order, o, H, z, after, move)
        goes_up = ~move.pulls & ~move.turns & eq(move.top, l) & may_go_up(s, b)
        have(p, goes_up=goes_up)
        new = p.use(the_leader_leads_on, s, after, move)
        claims = is_under_way(plan, (T, H), i, z, b, n - 1, new)
        conclude(p, claims)
    return new


def has_stopped(plan: Plan, old: Pair, new: Pair, i: Term, z: Term, e: Term, n: Term) -> Facts:
    kept = is_kept(Position.of(*old, i, z), Position.of(*new, i, z))
    return is_in_step(plan, *new, i, z, n) | kept | {"is_low": new[0].cell_of(e)[0] > z}


@lemma
def slide_back_follows(p: Proof) -> tuple[Tabloid, Hooks, Term, Fn[Term]]:
    """`slide_back` makes moves of the course, and its entry is the leader all the way."""
    plan, T, H, i, z, n = pair_and_index(p)
    e, wall = p.unknown("e", ENTRY), p.function("wall", 1, INT)
    start, b = Position.of(T, H, i, z), T.cell_of(e)
    first = is_under_way(plan, (T, H), i, z, T.cell_of(e), n, wall)
    facts = together(plan.facts(), first)
    given(p, plan, (T, H, i, z, n), e, wall)
    requires(p, facts, is_entry=T.holds(e))
    ensures(p)
    slid: list[tuple[Tabloid, Hooks, Term, Fn[Term]]] = []
    risen: list[Pair] = []

    def invariant(v: LoopState) -> Facts:
        now = is_under_way(plan, (v.T, v.H), i, z, v.T.cell_of(e), v.n, v.wall)
        here = v.T.cell_of(e)
        falls = ((v.n < n) | eq((v.n, here), (n, b))) & (here[0] <= b[0])
        return now | is_kept(start, Position.of(v.T, v.H, i, z)) | {"falls": falls}

    def slide(U: Tabloid, J: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        v = p.final(loop)
        if not risen:
            stops = for_cells(lambda c: eq(D.has(c), eq(c, up(U.cell_of(e)))))
            have(p, stops=stops)
            risen.append(p.use(leader_goes_up, U, J, i, e, D))
            return
        s = Position.of(U, J, i, z)
        claims = is_in_step(plan, U, J, i, z, v.n) | leads_on(s, U.cell_of(e), v.wall)
        kept = is_kept(start, s)
        have(p, claims | kept, by="entries filled")
        have(p, stops_of_a_vertical(U, D, z))
        slid.append(p.use(leader_slides_back, plan, (U, J, i, z, v.n), e, D, v.wall))
        later = Position.of(*slid[0][:2], i, z)
        have(p, is_kept(start, later))

    def check(U: Tabloid, J: Hooks, i: Term, z: Term, e: Term) -> None:
        p.use(leader_goes_on, plan, (U, J, i, z, slid[0][2]), e, slid[0][3])

    def go_on(_: LoopState, after: LoopState) -> dict[str, object]:
        ghosts = {"n": slid[0][2] - 1, "wall": p.latest(leader_goes_on)}
        claims = invariant(LoopState(**vars(after) | ghosts))
        have(p, {name: claims[name] for name in first})
        return ghosts

    loop = Loop(
        lambda v: invariant(v),
        variant=lambda v: v.n,
        ghosts=lambda _: {"n": n, "wall": wall},
        after_pass=go_on,
    )
    have(p, is_kept(start, start))
    before: Steps = {RJS: slide, stop_condition: check}
    U, J = p.evaluate(slide_back, T, H, i, z, e, before=before, loops={slide_back: loop})

    def outcome(result: tuple[Tabloid, Hooks, Term, Fn[Term]]) -> Facts:
        U, J, m, wall = result
        led = leads_on(Position.of(U, J, i, z), U.cell_of(e), wall)
        g = U.cell_of(e)[0]
        falls = (m <= n) & (g <= b[0]) & ((m < n) | eq(b[0], b[1]) | eq(g, z + 1))
        return has_stopped(plan, (T, H), (U, J), i, z, e, m) | led | {"falls": falls}

    return run_abstracted(p, slide_back, (T, H, i, z, e), (U, J, *slid[0][2:]), 2, outcome)
