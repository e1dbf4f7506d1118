"""What a step of the reference's SPLIT 3 does, in terms of positions."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from shifted_proofs.all_shapes.basics.lists_of_split_3 import any_sets
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members, Move, turn_the_chain
from shifted_proofs.all_shapes.basics.slides import is_forward_path
from shifted_proofs.all_shapes.moves.positions import ZERO, Position
from shifted_proofs.all_shapes.split_3.steps import Split3Step, follow_a_step, slide_a_member
from shifted_proofs.all_shapes.split_3_as_moves.joining import misses
from shifted_proofs.all_shapes.split_3_as_moves.progress import Route, View
from shifted_proofs.all_shapes.split_3_as_moves.steps import Choice, refills
from shifted_proofs.all_shapes.vocabulary import *


def named(p: Proof, name: str, value: Term) -> Term:
    """A name for a term that has a quantifier in it, so that claims on the term have none."""
    return p.define(name, by_row(lambda _: value))(ZERO)


def route_of(P: Path) -> Route:
    return Route(P.has, P.first, P.last)


@lemma
def path_is_a_route(p: Proof) -> None:
    """A forward path of the reference is a route in the position of its tabloid."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    e, D, P = p.unknown("e", ENTRY), p.cells("D"), p.path("P")
    path = is_forward_path(T, e, D, P)
    given(p, T, H, i, e, D, P)
    requires(p, path)
    ensures(p)
    claims = route_of(P).facts(Position.of(T, H, i, i))
    conclude(p, claims)


def records_the_move(move: Move) -> Term:
    m, P = move.m, move.s.P
    shifted = View.of_members(m).s.shifted(P.first, P.last, m.vertical(move.g))
    return Position.of(m.T, move.H, m.i, m.i).is_the_same(shifted)["marks"]


def records_the_transfer(move: Move, H: Hooks, j: Term, k: Term) -> Term:
    T, i = move.m.T, move.m.i
    transferred = Position.of(T, move.H, i, i).transferred(j, k)
    return Position.of(T, H, i, i).is_the_same(transferred)["marks"]


def conclude_the_slide(p: Proof, move: Move, after: Members, bottom: Term) -> Choice:
    m, s = (move.m, move.s)
    chosen = Choice(route_of(s.P), FALSE, bottom, bottom)
    p.use(path_is_a_route, m.T, m.H, m.i, s.e, s.D, s.P)
    claims = chosen.facts(View.of_members(m), View.of_members(after))

    conclude(p, claims)
    return chosen


@lemma
def rest_is_described(p: Proof) -> Choice:
    """In Case 1 the lowest member slides until it is stable."""
    move = Move.arbitrary(p)
    marks = records_the_move(move)
    given(p, move)
    requires(p, move.facts(), marks=marks, is_free=~move.s.D.has(move.s.P.last))
    ensures(p)
    return conclude_the_slide(p, move, move.rest(), move.s.P.last[0])


@lemma
def touch_is_described(p: Proof) -> Choice:
    """In Case 2 the lowest member stops in (h - 1, h - 1), and the chain from there turns."""
    move, (h, last, j, k) = Move.arbitrary(p), p.integers("h last j k")
    m, U, H = move.m, move.s.U, p.like("K", move.H)
    marks = {"marks": records_the_move(move), "transfer": records_the_transfer(move, H, j, k)}
    given(p, move, (H, h, last, j, k))
    requires(
        p,
        move.facts(),
        marks,
        is_first=m.is_first(h),
        touches=eq(move.s.P.last, (h - 1, h - 1)) & (h <= last) & (m.T[h - 1, h] < move.s.e),
        columns=eq((j, k), ite(m.vertical(move.g), (h - 1, last), (h - 2, last - 1))),
        chain_waits=between(h, last, m.waiting),
        is_unstable=between(h, last - 1, lambda g: ~stable(U, (g, g))),
        chain_is_complete=stable(U, (last, last)) | ~m.waiting(last + 1),
    )
    ensures(p)
    have(p, last_waits=(last <= U.shape.r), by="C_waits chain_waits")
    after = replace(move.rest(), H=H).joined(h - 1, last, k)
    return conclude_the_slide(p, move, after, last)


@lemma
def joining_is_described(p: Proof) -> Choice:
    """In Case 3 the position stays, and the first member of C joins C'."""
    m, (g, h), e, P = Members.arbitrary(p), p.integers("g h"), p.unknown("e", ENTRY), p.path("P")
    chosen = Choice(route_of(P), TRUE, h, h)
    given(p, (m, g, h, e, P))
    requires(
        p,
        m.facts(),
        is_forward_path(m.T, e, NOWHERE, P),
        starts=eq(P.first, m.cell(g)) & misses(chosen.route, h),
        is_lowest=m.is_lowest(g),
        is_first=m.is_first(h),
    )
    ensures(p)
    p.use(path_is_a_route, m.T, m.H, m.i, e, NOWHERE, P)
    view = View.of_members(m)
    claims = chosen.facts(view, View.of_members(m.joined(h, h, h - 1)))
    conclude(p, claims)
    return chosen


def in_each_case(
    view: View, case: Term, outcomes: Sequence[tuple[Choice, View]], after: View
) -> list[Facts]:
    return [
        when(eq(case, number), chosen.facts(view, own) | (own.is_the_same(after)))
        for number, (chosen, own) in enumerate(outcomes, 1)
    ]


@lemma
def some_case_is_taken(p: Proof) -> Choice:
    """The descriptions of the three cases, as one."""
    view, after, case = View.arbitrary(p), View.arbitrary(p), p.unknown("case")
    flags = FALSE, FALSE, TRUE
    outcomes = tuple(
        (Choice(Route.arbitrary(p), joins, *p.integers("h bottom")), View.arbitrary(p))
        for joins in flags
    )
    cases = in_each_case(view, case, outcomes, after)
    facts = together(cases[0], cases[1], cases[2])
    given(p, view, case, outcomes, after)
    requires(p, facts, is_a_case=(case >= 1) & (case <= 3))
    ensures(p)
    first, second, third = (chosen for chosen, _ in outcomes)
    chosen: Choice = ite(eq(case, 1), first, ite(eq(case, 2), second, third))
    claims = chosen.facts(view, after)
    have(p, claims)
    result = abstracted(p, chosen, lambda each: each.facts(view, after))
    conclude(p, result.facts(view, after))
    return result


@lemma
def slide_is_recorded(p: Proof) -> Move:
    """The JS of either case rearranges the slots as expected."""
    move = slide_a_member(p)
    marks = {"marks": records_the_move(move)}
    have(p, marks)
    conclude(p, marks)
    return move


class DescribedStep(Split3Step):
    """Notes what JS and TRANS do to the pointers, where the step calls them."""

    slide_lemma = slide_is_recorded

    def slide(self, T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        super().slide(T, H, i, e, D, role)
        if D == NOWHERE:
            self.resting = self.p.use(rest_is_described, self.p.latest(slide_is_recorded))

    def transfer(self, H: Hooks, i: Term, j: Term, k: Term) -> None:
        super().transfer(H, i, j, k)
        p, h, K = self.p, self.h, self.turned.H
        p.use(transfer_is_recorded, self.touch, h, self.last_of_the_chain, j, k)
        have(p, goes_on=self.m.T[h - 1, h] < self.touch.s.e)
        self.touching = p.use(touch_is_described, self.touch, (K, h, self.last_of_the_chain, j, k))


@lemma
def transfer_is_recorded(p: Proof) -> None:
    """The TRANS of Case 2 rearranges the slots as expected."""
    move, after, (j, k) = turn_the_chain(p)
    marks = {"transfer": records_the_transfer(move, after.H, j, k)}
    conclude(p, marks)


@lemma
def step_is_described(p: Proof) -> tuple[Members, View, Term, Term, Choice]:
    """A step of SPLIT 3 refills C' if that is empty, and then makes a `Choice`.

    The theorem gives the members after the step, the view after the refill, whether C' was empty,
    the row of its lowest member, and the choice.
    """
    m, sets = Members.arbitrary(p), any_sets(p)
    after, s = follow_a_step(p, m, sets, DescribedStep)
    g, h, chose = s.g, s.h, s.chose
    is_empty, case = named(p, "is_empty", chose.refilled), named(p, "case", chose.case)
    old, view, new = (View.of_members(each) for each in (m, s.m, after))
    filling = refills(old, view, is_empty, g)
    have(p, filling)
    with p.supposing(eq(chose.case, 3)):
        joining = p.use(joining_is_described, (s.m, g, h, chose.e.entry, chose.P))
    members = s.rested, s.turned, s.m.joined(h, h, h - 1)
    outcomes = tuple(
        zip((s.resting, s.touching, joining), map(View.of_members, members), strict=True)
    )
    for number, (chosen, own) in enumerate(outcomes, 1):
        with p.supposing(eq(case, number)):
            facts = chosen.facts(view, own)
            for name, fact in facts.items():
                have(
                    p,
                    {f"{name}": fact},
                    by="C_is_lower is_first is_lowest is_the_member slides_none_waits stops",
                )
            have(p, own.is_the_same(new), by="held_are_candidates is_first")
    chosen = p.use(some_case_is_taken, view, case, outcomes, new)
    conclude(p, filling, chosen.facts(view, new))
    return after, view, is_empty, g, chosen
