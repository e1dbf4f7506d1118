"""RJS and RTRANS of the reference, as moves of a course of MERGE 3."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Plan,
    Pull,
    is_the_leader,
    leads_on,
    the_leader_leads_on,
    the_leader_moves,
    the_pull_goes_on,
)
from shifted_proofs.all_shapes.moves.commuting import around
from shifted_proofs.all_shapes.moves.courses import is_alone
from shifted_proofs.all_shapes.moves.positions import (
    HORIZONTAL_ON_THE_DIAGONAL,
    VERTICAL_ON_THE_DIAGONAL,
    Position,
    slot_of,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS, RTRANS
from shifted_reference.conditions.slides import can_be_reshifted
from shifted_spec.candidates import HORIZONTAL, VERTICAL, is_candidate

V = TypeVar("V")
Pair = tuple[Tabloid, Hooks]


def has_room(s: Position, b: Cell, a: Cell, vertical: Term) -> Facts:
    """The pointers that a reverse slide from b to a passes stay north-west of b when they move."""

    def fits(q: Term) -> Term:
        return choice(s.vertical(q), vertical & (s.column(q + 1) < b[1]), s.row(q) < b[0])

    is_there = eq(s.mark(slot_of(b, vertical)), (vertical, b[1] - b[0]))
    return {
        "is_there": is_there,
        "has_room": between(slot_of(a, vertical), slot_of(b, vertical) - 1, fits),
    }


def run_rjs(
    p: Proof, r: ReverseSlide, H: Hooks, vertical: bool, room: Facts
) -> tuple[Hooks, Facts]:
    """If the pointers have room, RJS may be called, and it rearranges the slots as expected."""
    T, i, b, a, role = r.T, r.i, r.Q.first, r.Q.last, VERTICAL if vertical else HORIZONTAL
    filled = {"filled": is_filled_from(H, i)}
    have(p, filled)

    have(p, is_candidate=p.holds(is_candidate, H, i, b, role))
    have(p, may=p.holds(can_be_reshifted, T, H, i, r.e, r.D, role))
    U, J = p.run(RJS, T, H, i, r.e, r.D, lifted(role))
    expected = Position.of(T, H, i, i).reshifted(b, a, lifted(vertical))
    facts = {
        "marks": Position.of(U, J, i, i).is_the_same(expected)["marks"],
        "filled": is_filled_from(J, i),
    }
    have(p, facts)
    return J, facts


def is_kept(old: Position, new: Position) -> Facts:
    """The rows down to z and the slots before z are the same."""
    same = new.agrees_where(old, lambda c: c[0] <= old.z, lambda q: q < old.z)
    return {f"kept_{name}": fact for name, fact in same.items()}


def follow(
    p: Proof,
    r: ReverseSlide,
    plan: Plan,
    start: tuple[Position, Term, V],
    vertical: Term,
    evidence: Callable[[Position, Cell, V], Facts],
    go_on: Callable[[Position, Term, Cell, V], V],
) -> tuple[tuple[Position, Term, V], Facts]:
    """Take the entry along the path of r, one move of the course at a time. `go_on` shows that the
    move is due, and that the evidence holds again after it.
    """
    s, first, T, Q = start[0], start[1], r.T, r.Q

    def invariant(now: tuple[Cell, Position, Term, V]) -> Facts:
        here, t, n, witness = now

        def entry(c: Cell) -> Term:
            is_behind = Q.has(c) & north_west(here, c)
            return choice(eq(c, here), r.e, choice(is_behind, at_parent(T, r.i, c, T.at), T[c]))

        reshifted = s.reshifted(Q.first, here, vertical)
        is_on = Q.has(here) & north_west(Q.last, here) & north_west(here, Q.first)
        return {
            "is_on": is_on & eq(t.z, s.z) & eq(n, first - level(Q.first) + level(here)),
            "moved": for_cells(lambda c: eq(t.at(c), entry(c))),
            "reshifted": t.is_the_same(reshifted)["marks"],
            **plan.is_at(t, n),
            **evidence(t, here, witness),
        }

    def step(now: tuple[Cell, Position, Term, V]) -> tuple[Cell, Position, Term, V]:
        here, t, n, witness = now
        parent = t.parent(here)
        is_next = Q.has(parent) & eq(t.rises(*here), goes_up(T, r.i, here)) & ~r.D.has(here)
        is_next &= T.shape.contains(here) & north_west(Q.last, parent)
        have(p, is_next=is_next)
        witness = go_on(t, n, here, witness)
        after = parent, t.moved_back(here, vertical), n - 1, witness
        new = invariant(after)
        have(p, part(new, "is_on moved reshifted"))
        have(p, plan.is_at(after[1], n - 1))
        return after

    at_first = Q.first, *start
    have(p, invariant(at_first))
    last = repeat(p, at_first, invariant, lambda now: level(now[0]) - level(Q.last), step)
    facts = invariant(last)
    have(p, arrives=eq(last[0], Q.last))
    slid = for_cells(lambda c: eq(last[1].at(c), r.U[c]))
    have(p, slid=slid)
    return last[1:], facts | {"slid": slid}


def given_a_pair(p: Proof) -> tuple[Plan, Tabloid, Hooks, Term, Position, Term, Term, Cells]:
    plan, T = Plan.arbitrary(p), p.tabloid(S := p.shape(shifted=True))
    H, (i, z, n), e, D = p.hooks(S), p.integers("i z n"), p.unknown("e", ENTRY), p.cells("D")
    return plan, T, H, i, Position.of(T, H, i, z), n, e, D


def is_in_step(plan: Plan, T: Tabloid, H: Hooks, i: Term, z: Term, n: Term) -> Facts:
    """The pair of the reference is the position of the course that is n moves from the end."""
    return {
        "rows": (i >= 1) & (i <= z) & (z <= T.shape.r),
        "filled": is_filled_from(H, i),
        **plan.is_at(Position.of(T, H, i, z), n),
    }


def stops_of_a_vertical(T: Tabloid, D: Cells, z: Term) -> Facts:
    def is_a_stop(c: Cell) -> Term:
        return eq(D.has(c), eq(c[0], c[1]) | eq(c[0], z + 1))

    return {"stops": each(T.shape.contains, is_a_stop)}


@lemma
def leader_slides_back(p: Proof) -> tuple[Tabloid, Hooks, Term, Fn[Term]]:
    """The RJS that takes the leader to the diagonal or to row z + 1 makes moves of the course."""
    plan, T, H, i, s, n, e, D = given_a_pair(p)
    b, z, wall = T.cell_of(e), s.z, p.function("wall", 1, INT)
    now, own, stops = (
        is_in_step(plan, T, H, i, z, n),
        leads_on(s, b, wall),
        stops_of_a_vertical(T, D, z),
    )
    facts = together(plan.facts(), now, own, stops)
    given(p, plan, (T, H, i, z, n), e, D, wall)
    requires(p, facts, is_entry=T.holds(e))
    ensures(p)
    r = p.use(reverse_slide, T, e, i, D)
    a = r.Q.last
    is_low = each(r.Q.has, lambda c: c[0] > z)
    have(p, is_low=is_low, induction=lambda g, q: level(b) - g - q)
    arrives = (a[0] > z) & (eq(a[0], a[1]) | eq(a[0], z + 1)) & north_west(a, b)
    have(p, arrives=arrives)

    def go_on(t: Position, n: Term, here: Cell, wall: Fn[Term]) -> Fn[Term]:
        have(p, goes_on=(here[0] > z + 1) & (here[0] < here[1]))
        have(p, is_alone(t, here))
        p.use(the_leader_moves, plan, t, n, here, wall)
        move = plan.course.move(n)
        new = p.use(the_leader_leads_on, t, plan.course.position(n - 1), move)
        have(p, leads_on(t.moved_back(here, TRUE), t.parent(here), new))
        return new

    (t, m, new), _last = follow(p, r, plan, (s, n, wall), TRUE, leads_on, go_on)
    room = has_room(s, b, a, TRUE)
    have(p, room)
    J, _after = run_rjs(p, r, H, True, room)
    u = Position.of(r.U, J, i, z)
    same = u.is_the_same(t)
    have(p, same)
    claims = is_in_step(plan, r.U, J, i, z, m) | leads_on(u, r.U.cell_of(e), new)
    have(p, claims, at=around, by="marks slid")
    kept = is_kept(s, u)
    have(p, kept)
    ends = eq(r.U.cell_of(e), a) & arrives & eq(n - m, level(b) - level(a))
    conclude(p, claims | kept | {"arrives": ends})
    return r.U, J, m, new


@lemma
def leader_goes_up(p: Proof) -> Pair:
    """The RJS that takes a vertical candidate off the diagonal moves it by one cell."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    e, D = p.unknown("e", ENTRY), p.cells("D")
    s, b = Position.of(T, H, i, i), T.cell_of(e)
    stops = for_cells(lambda c: eq(D.has(c), eq(c, up(b))))
    starts = T.holds(e) & (i >= 1) & (b[0] > i + 1) & may_go_up(s, b)
    given(p, T, H, i, e, D)
    requires(p, filled=is_filled_from(H, i), stops=stops, starts=starts)
    ensures(p)
    r = p.use(reverse_slide, T, e, i, D)
    have(p, arrives=eq(r.Q.last, up(b)))
    room = has_room(s, b, r.Q.last, TRUE)
    have(p, room)
    J, after = run_rjs(p, r, H, True, room)
    same = Position.of(r.U, J, i, i).is_the_same(s.moved_back(b, TRUE))
    have(p, same)
    conclude(p, same | {"filled": after["filled"], "arrives": eq(r.U.cell_of(e), up(b))})
    return r.U, J


def may_go_up(s: Position, b: Cell) -> Term:
    """A vertical candidate is on the diagonal in b, and in the row above none is off it."""
    k = b[0]
    is_clear = ~s.vertical(k - 2) | eq(s.offset(k - 2), 0)
    return eq(b[1], k) & eq(s.mark(k - 1), VERTICAL_ON_THE_DIAGONAL) & is_clear


def is_pulled(s: Position, h: Term, wall: Fn[Term], pull: Pull) -> Facts:
    return is_the_leader(s, (h, h), wall) | pull.facts(s, h)


@lemma
def horizontal_is_pulled(p: Proof) -> tuple[Tabloid, Hooks, Term]:
    """The RJS that pulls a horizontal candidate to (h + 1, h + 1) makes moves of the course."""
    plan, T, H, i, s, n, e, D = given_a_pair(p)
    b, z, h, wall = T.cell_of(e), s.z, p.unknown("h"), p.function("wall", 1, INT)
    fences = p.function("inner", 1, INT), p.function("outer", 1, INT)
    goal = h + 1, h + 1
    now, own = is_in_step(plan, T, H, i, z, n), is_pulled(s, h, wall, Pull(b, *fences))
    stops = for_cells(lambda c: eq(D.has(c), eq(c, goal)))
    facts = together(plan.facts(), now, own)
    given(p, plan, (T, H, i, z, n), e, D, h, wall, fences)
    requires(p, facts, stops=stops, entry=T.holds(e))
    ensures(p)
    r = p.use(reverse_slide, T, e, i, D)
    a = r.Q.last
    is_low = each(
        r.Q.has,
        lambda c: (c[0] > h) & (eq(b, goal) & eq(c, b) | (c[1] <= fences[0](c[0])) & ~eq(b, goal)),
    )
    have(p, is_low=is_low, induction=lambda g, q: level(b) - g - q)
    have(p, arrives=eq(a, goal) & north_west(a, b))
    Fences = tuple[Fn[Term], Fn[Term]]

    def evidence(t: Position, here: Cell, fences: Fences) -> Facts:
        return is_pulled(t, h, wall, Pull(here, *fences))

    def go_on(t: Position, n: Term, here: Cell, fences: Fences) -> Fences:
        p.use(the_leader_moves, plan, t, n, (h, h), wall)
        move, pull = plan.course.move(n), Pull(here, *fences)
        have(p, pull.facts(t, move.x))
        new = p.use(the_pull_goes_on, t, plan.course.position(n - 1), move, pull)
        moved = t.moved_back(here, FALSE)
        have(p, new.facts(moved, h))
        have(p, is_the_leader(moved, (h, h), wall))
        return new.inner, new.outer

    (t, m, _), _last = follow(p, r, plan, (s, n, fences), FALSE, evidence, go_on)
    room = has_room(s, b, a, FALSE)
    have(p, room)
    J, _after = run_rjs(p, r, H, False, room)
    u = Position.of(r.U, J, i, z)
    same = u.is_the_same(t)
    have(p, same)
    claims = is_in_step(plan, r.U, J, i, z, m) | is_the_leader(u, (h, h), wall)
    have(p, claims)
    kept = is_kept(replace(s, z=h), u)
    have(p, kept)
    ends = eq(u.mark(h + 1), HORIZONTAL_ON_THE_DIAGONAL) & (m <= n)
    have(p, arrives=ends)
    conclude(p, claims | kept, arrives=ends)
    return r.U, J, m


def may_be_retransferred(s: Position, k: Term, j: Term) -> Facts:
    return {"chain": between(j, k - 1, s.vertical), "last": ~s.vertical(k) & (j <= k)}


@lemma
def rtrans_retransfers(p: Proof) -> Hooks:
    """RTRANS may be called at the end of a chain, and it rearranges the slots as expected."""
    T, H, (i, k, j) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k j")
    s, filled = Position.of(T, H, i, i), is_filled_from(H, i)
    rows = (i >= 1) & (i <= j) & (k <= S.r)
    given(p, T, H, i, k, j)
    requires(p, may_be_retransferred(s, k, j), filled=filled, rows=rows)
    ensures(p)
    J: Hooks = p.run(RTRANS, H, i, k, j)
    marks = Position.of(T, J, i, i).is_the_same(s.retransferred(k, j))["marks"]
    claims = {"marks": marks, "filled": is_filled_from(J, i)}
    conclude(p, claims)
    return J
