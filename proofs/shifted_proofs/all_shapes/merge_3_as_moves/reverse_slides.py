"""RJS and RTRANS of the reference, as moves of a course of MERGE 3."""

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import (
    Pull,
    is_the_leader,
    leads_on,
    the_leader_leads_on,
    the_leader_moves,
    the_pull_goes_on,
)
from shifted_proofs.all_shapes.merge_3_as_moves.in_step import InStep, may_go_up
from shifted_proofs.all_shapes.moves.positions import HORIZONTAL_ON_THE_DIAGONAL, Position, slot_of
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJS, RTRANS
from shifted_spec.candidates import HORIZONTAL, VERTICAL

Fences = TypeVar("Fences")
SoFar = tuple[Cell, Position, Term, Fences]
"""The cell of a sliding entry, the position, the number of moves left, and the fences."""


def run_rjs(p: Proof, r: ReverseSlide, H: Hooks, vertical: Term) -> Hooks:
    """Run the RJS that makes the reverse slide r, and show how it rearranges the slots."""
    T, i, b, a = r.T, r.i, r.Q.first, r.Q.last
    s, role = Position.of(T, H, i, i), VERTICAL if vertical is TRUE else HORIZONTAL

    def fits(q: Term) -> Term:
        return choice(s.vertical(q), vertical & (s.column(q + 1) < b[1]), s.row(q) < b[0])

    # RJS may be called, since the pointers that it passes stay north-west of b when they move.
    have(p, has_room=between(slot_of(a, vertical), slot_of(b, vertical) - 1, fits))
    J: Hooks
    U, J = p.run(RJS, T, H, i, r.e, r.D, lifted(role))
    same = Position.of(U, J, i, i).is_the_same(s.reshifted(b, a, vertical))
    have(p, marks=same["marks"], filled=is_filled_from(J, i))
    return J


def follow_the_slide(
    p: Proof,
    r: ReverseSlide,
    now: InStep,
    vertical: Term,
    fences: Fences,
    is_due: Callable[[Position, Cell, Fences], Facts],
    go_on: Callable[[Position, Term, Cell, Fences], Fences],
) -> tuple[InStep, Fences]:
    """Show that each cell of the reverse slide r is a move of the course, and run its RJS.

    `is_due` says that by these fences the entry in a cell is the next to move. `go_on` shows that
    the course moves it, and returns the fences by which it is due again.
    """
    s, T, Q = now.position, r.T, r.Q

    def invariant(so_far: SoFar[Fences]) -> Facts:
        here, t, n, fences = so_far

        def entry(c: Cell) -> Term:
            is_behind = Q.has(c) & north_west(here, c)
            return choice(eq(c, here), r.e, choice(is_behind, at_parent(T, r.i, c, T.at), T[c]))

        is_on = Q.has(here) & north_west(Q.last, here) & north_west(here, Q.first)
        return {
            "is_on": is_on & eq(t.z, s.z) & eq(n, now.n - level(Q.first) + level(here)),
            "moved": for_cells(lambda c: eq(t.at(c), entry(c))),
            "reshifted": t.is_the_same(s.reshifted(Q.first, here, vertical))["marks"],
            **now.plan.is_at(t, n),
            **is_due(t, here, fences),
        }

    def step(so_far: SoFar[Fences]) -> SoFar[Fences]:
        here, t, n, fences = so_far
        parent = t.parent(here)
        # The cells ahead of the entry are untouched, so its parent is the next cell of the path.
        is_next = Q.has(parent) & eq(t.rises(*here), goes_up(T, r.i, here)) & ~r.D.has(here)
        have(p, is_next=is_next & T.shape.contains(here) & north_west(Q.last, parent))
        return parent, t.moved_back(here, vertical), n - 1, go_on(t, n, here, fences)

    start = Q.first, s, now.n, fences
    here, t, n, fences = repeat(p, start, invariant, lambda x: level(x[0]) - level(Q.last), step)
    # At the end of the path, the moves have done what RJS does.
    have(p, arrives=eq(here, Q.last))
    have(p, slid=for_cells(lambda c: eq(t.at(c), r.U[c])))
    later = now.later(r.U, run_rjs(p, r, now.H, vertical), n)
    have(p, later.position.is_the_same(t))
    return later, fences


def stops_of_a_vertical(T: Tabloid, D: Cells, z: Term) -> Term:
    """D consists of the diagonal and row z + 1."""
    return each(T.shape.contains, lambda c: eq(D.has(c), on_diagonal(c) | eq(c[0], z + 1)))


def is_only(D: Cells, cell: Cell) -> Term:
    """D consists of this one cell."""
    return for_cells(lambda c: eq(D.has(c), eq(c, cell)))


@lemma
def leader_slides_back(p: Proof) -> tuple[InStep, Fn[Term]]:
    """The RJS that takes the leader e to the diagonal or to row z + 1 makes moves of the course."""
    now, e, D = InStep.arbitrary(p), p.unknown("e", ENTRY), p.cells("D")
    plan, T, z, b, wall = now.plan, now.T, now.z, now.T.cell_of(e), p.function("wall", 1, INT)

    def is_a_stop(a: Cell) -> Term:
        return (a[0] > z) & (on_diagonal(a) | eq(a[0], z + 1)) & north_west(a, b)

    def outcome(later: InStep, wall: Fn[Term]) -> Facts:
        a = later.T.cell_of(e)
        arrives = {"arrives": is_a_stop(a) & eq(now.n - later.n, level(b) - level(a))}
        return later.facts() | leads_on(later.position, a, wall) | arrives

    given(p, now, e, D, wall)
    requires(p, plan.facts(), now.facts(), leads_on(now.position, b, wall))
    requires(p, stops=stops_of_a_vertical(T, D, z), is_entry=T.holds(e))
    ensures(p, outcome, lambda later, _: later.keeps(now.position))

    # The path stops in row z + 1 at the latest.
    r = p.use(reverse_slide, T, e, now.i, D)
    have(p, is_low=each(r.Q.has, lambda c: c[0] > z), induction=lambda g, q: level(b) - g - q)

    def go_on(t: Position, n: Term, here: Cell, wall: Fn[Term]) -> Fn[Term]:
        # Until it stops the entry is off the diagonal, and so it is the leader.
        have(p, goes_on=(here[0] > z + 1) & (here[0] < here[1]))
        p.use(the_leader_moves, plan, t, n, here, wall)
        return p.use(the_leader_leads_on, t, plan.course.position(n - 1), plan.course.move(n))

    later, wall = follow_the_slide(p, r, now, TRUE, wall, leads_on, go_on)
    have(p, leads_on(later.position, r.U.cell_of(e), wall), by="marks slid", at=[SAME])
    return later, wall


@lemma
def leader_goes_up(p: Proof) -> tuple[Tabloid, Hooks]:
    """The RJS that takes a vertical candidate e off the diagonal moves it by one cell."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    e, D = p.unknown("e", ENTRY), p.cells("D")
    s, b = Position.of(T, H, i, i), T.cell_of(e)
    given(p, T, H, i, e, D)
    requires(p, filled=is_filled_from(H, i), stops=is_only(D, up(b)))
    requires(p, starts=T.holds(e) & (i >= 1) & (b[0] > i + 1) & may_go_up(s, b))
    ensures(p, lambda U, J: Position.of(U, J, i, i).is_the_same(s.moved_back(b, TRUE)))
    ensures(p, filled=lambda _, J: is_filled_from(J, i))
    ensures(p, arrives=lambda U, _: eq(U.cell_of(e), up(b)))

    # Every diagonal cell rises.
    r = p.use(reverse_slide, T, e, i, D)
    have(p, arrives=eq(r.Q.last, up(b)))
    return r.U, run_rjs(p, r, H, TRUE)


@lemma
def horizontal_is_pulled(p: Proof) -> InStep:
    """The RJS that pulls a horizontal candidate e to (h + 1, h + 1) makes moves of the course.

    It changes nothing down to row h, and the leader is still in (h, h).
    """
    now, e, D = InStep.arbitrary(p), p.unknown("e", ENTRY), p.cells("D")
    h, (wall, inner, outer) = p.unknown("h"), (p.function(f, 1, INT) for f in ("wall", "in", "out"))
    plan, s, b, goal = now.plan, now.position, now.T.cell_of(e), (h + 1, h + 1)
    Both = tuple[Fn[Term], Fn[Term]]

    def is_due(t: Position, here: Cell, fences: Both) -> Facts:
        return is_the_leader(t, (h, h), wall) | Pull(here, *fences).facts(t, h)

    def outcome(later: InStep) -> Facts:
        t = later.position
        arrives = {"arrives": eq(t.mark(h + 1), HORIZONTAL_ON_THE_DIAGONAL) & (later.n <= now.n)}
        return is_the_leader(t, (h, h), wall) | later.keeps(replace(s, z=h)) | arrives

    given(p, now, e, D, h, wall, (inner, outer))
    requires(p, plan.facts(), now.facts(), is_due(s, b, (inner, outer)))
    requires(p, stops=is_only(D, goal), is_entry=now.T.holds(e))
    ensures(p, InStep.facts, outcome)

    # The inner fence holds the path, which therefore gets to the goal.
    r = p.use(reverse_slide, now.T, e, now.i, D)
    is_held = each(
        r.Q.has, lambda c: (c[0] > h) & choice(eq(b, goal), eq(c, b), c[1] <= inner(c[0]))
    )
    have(p, is_held=is_held, induction=lambda g, q: level(b) - g - q)
    have(p, arrives=eq(r.Q.last, goal) & north_west(r.Q.last, b))

    def go_on(t: Position, n: Term, here: Cell, fences: Both) -> Both:
        p.use(the_leader_moves, plan, t, n, (h, h), wall)
        after, move = plan.course.position(n - 1), plan.course.move(n)
        new = p.use(the_pull_goes_on, t, after, move, Pull(here, *fences))
        return new.inner, new.outer

    return follow_the_slide(p, r, now, FALSE, (inner, outer), is_due, go_on)[0]


@lemma
def rtrans_retransfers(p: Proof) -> Hooks:
    """RTRANS may be called at the end of a chain, and it rearranges the slots as expected."""
    T, H, (i, k, j) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k j")
    s = Position.of(T, H, i, i)
    given(p, T, H, i, k, j)
    requires(p, chain=between(j, k - 1, s.vertical), last=~s.vertical(k) & (j <= k))
    requires(p, filled=is_filled_from(H, i), rows=(i >= 1) & (i <= j) & (k <= S.r))
    ensures(p, marks=lambda J: Position.of(T, J, i, i).is_the_same(s.retransferred(k, j))["marks"])
    ensures(p, filled=lambda J: is_filled_from(J, i))

    J: Hooks = p.run(RTRANS, H, i, k, j)
    return J
