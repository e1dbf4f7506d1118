"""What a step of the reference's SPLIT 3 does. All proofs on that stage use the lemma `step`."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from shifted_proofs.all_shapes.basics.lists_of_split_3 import (
    any_sets,
    from_the_top,
    listed,
    lists_C,
)
from shifted_proofs.all_shapes.basics.pointers import stays_in_row
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.basics.slides import forward, heads_for
from shifted_proofs.all_shapes.split_3.cases import (
    MemberSlide,
    Touch,
    comes_to_rest,
    first_of_C_joins,
    member_slides,
    passes_far_above,
    passing_leaves_room,
    turns_the_chain,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_reference.split_3 import split_3_step
from shifted_spec.events import Split3Chose, emit
from shifted_spec.paths import forward_path


@dataclass(frozen=True)
class Split3Step:
    """A step from the state `before` to the pair (T, H). An empty C' is first refilled from C.

    That gives the state `move.m`. Its lowest member e is in row `move.g`, has the forward path P,
    and decides the `case`. The slide of `move` is made in Cases 1 and 2 only, and the chain of
    `touch` turns in Case 2 only. The first member of C, if there is one, is in row `touch.h`.
    """

    before: Members
    e: Term
    P: Path
    case: Term
    touch: Touch
    T: Tabloid
    H: Hooks

    @staticmethod
    def arbitrary(p: Proof) -> Split3Step:
        touch = Touch(MemberSlide.arbitrary(p), *p.integers("h last j k"))
        m, e, P = touch.move.m, p.unknown("e", ENTRY), p.path("P")
        before = Members(m.T, m.H, m.i, *p.like("before", m.parts))
        return Split3Step(
            before, e, P, p.unknown("case"), touch, p.like("V", m.T), p.like("K", m.H)
        )

    @property
    def move(self) -> MemberSlide:
        return self.touch.move

    @property
    def was_empty(self) -> Term:
        """C' was empty just if its lowest member is new."""
        return ~self.before.held(self.move.g)

    @property
    def after(self) -> Members:
        rested, turned = self.move.rest(), self.touch.members(self.H)
        joined = self.move.m.joined_by(self.touch.h)
        members: Members = ite(eq(self.case, 1), rested, ite(eq(self.case, 2), turned, joined))
        return replace(members, T=self.T, H=self.H)

    def facts(self) -> Facts:
        """The refill, and then what each case does."""
        before, move, touch, case = self.before, self.move, self.touch, self.case
        m, g, s = move.m, move.g, move.s
        filled = ite(self.was_empty, before.joined_by(g), before)
        is_empty = for_ints(lambda x: ~before.held(x))

        def row(members: Members, x: Term) -> Key:
            return members.held(x), members.column(x), members.vertical(x), members.waiting(x)

        rests = {"is_free": ~s.D.has(s.P.last), "same_H": eq(self.H, move.H)}
        turns = touch.facts() | {"transfer": touch.is_transferred(self.H)}
        joins = passes_far_above(m, g, touch.h, self.e, self.P)
        return {
            "was_empty": implies(self.was_empty, is_empty & before.is_first(g)),
            "refilled": for_ints(lambda x: eq(row(m, x), row(filled, x))),
            **m.facts(),
            "is_a_case": (case >= 1) & (case <= 3),
            **when(case < 3, move.facts() | {"same_T": eq(self.T, s.U)}),
            **when(eq(case, 1), rests),
            **when(eq(case, 2), turns),
            **prefixed("passing", when(eq(case, 3), joins)),
            "same_pair": implies(eq(case, 3), eq(self.T, m.T) & eq(self.H, m.H)),
            "is_lowest": m.is_lowest(g),
        }


def steps_left(m: Members) -> tuple[Term, Term]:
    """A step lowers the first number, or else it keeps the first and lowers the second."""
    return m.T.shape.r - m.front, m.bottom


class StepReader:
    """The steps of the proof of `step` that are taken while the checker reads the routine.

    The methods stand in the order in which they are called. `m` is the state, and `chose` is the
    event in which the routine reports e, e' and the case. The rows of e and e' are g and h.
    """

    def __init__(self, p: Proof, m: Members, C: Family) -> None:
        self.p, self.m, self.first_of_C = p, m, p.first(C)
        self.chain = Loop(self.chain_so_far, variant=lambda v: m.T.shape.r - v.h_prime)
        self.joining = Loop(
            self.listed_so_far,
            ghosts=self.begin_to_join,
            before_pass=self.find_in_C,
            after_pass=self.join,
        )

    def on_event(self, event: Any) -> None:
        if isinstance(event, Split3Chose):
            self.chose: Any = event
            self.g = called(self.p, "g", self.m.T.cell_of(self.chose.e.entry)[0])
            self.h = called(self.p, "h", self.m.T.cell_of(self.chose.e_prime.value)[0])
            self.refill()
            self.choose()

    def refill(self) -> None:
        """An empty C' takes the first member of C, which is then e."""
        p, m, g, chose = self.p, self.m, self.g, self.chose
        with p.supposing(chose.refilled):
            have(p, none_is_held=for_ints(lambda x: ~m.held(x)))
            have(p, is_the_first=eq(g, m.T.cell_of(self.first_of_C)[0]))
            p.use(first_of_C_joins, m, g)
            have(p, listed(m.joined_by(g), chose.C_prime, chose.C))
        # New names keep this distinction out of all later formulas.
        m, names = ite(chose.refilled, m.joined_by(g), m), ("held", "column", "vertical", "waiting")
        self.m = replace(m, **{name: p.define(name, getattr(m, name)) for name in names})
        have(p, self.m.facts(), listed(self.m, chose.C_prime, chose.C))

    def choose(self) -> None:
        """The lists hold just the members, so e is the lowest of C', and e' the first of C."""
        p, m, g, chose = self.p, self.m, self.g, self.chose
        e = chose.e.entry
        have(p, is_held=m.held(g) & m.T.holds(e) & eq(m.T.cell_of(e), m.cell(g)))
        have(p, is_lowest=m.is_lowest(g), is_the_member=eq(chose.e, m.member(g)))
        with p.supposing(chose.e_prime.absent):
            have(p, none_waits=for_ints(lambda k: ~m.waiting(k)))
        with p.supposing(~chose.e_prime.absent):
            have(p, is_first=m.is_first(self.h), is_higher=g < self.h)

    def slide(self, T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        """In Cases 1 and 2 the slide ends left of C, so the list C stays right."""
        p, m, P, C = self.p, self.m, self.chose.P, self.chose.C
        goal = P.last if D == NOWHERE else (self.h - 1, self.h - 1)
        have(p, heads_for(P, D, goal), left_of_C=m.is_left_of_C(goal))
        move = p.use(member_slides, m, self.g, P, goal, (e, D, role))
        if D == NOWHERE:
            p.use(comes_to_rest, move)
            self.resting = move
        else:
            self.touching = move
        have(p, lists_C(move.rest(), C), from_the_top(move.rest(), C))

    def chain_so_far(self, v: LoopState) -> Facts:
        """The rows from h to h' wait, and all but the last are unstable."""
        return {
            "h": eq(v.h, self.h) & (v.h <= v.h_prime),
            "chain": between(v.h, v.h_prime, self.m.waiting),
            "is_unstable": between(v.h, v.h_prime - 1, lambda g: ~stable(v.T, (g, g))),
        }

    def transfer(self, H: Hooks, i: Term, j: Term, k: Term) -> None:
        """If the next diagonal entry waits then it is in the list C, so the chain is complete."""
        p, last = self.p, self.p.final(self.chain).h_prime
        self.touch = Touch(self.touching, self.h, last, j, k)
        have(
            p,
            part(self.touch.facts(), "chain_is_complete"),
            by="last_pass waiting_are_listed C_is_waiting C_waits",
            at=[last + 1, (last + 1, last + 1)],
        )
        self.turned = self.touch.members(p.use(turns_the_chain, self.touch))

    def listed_so_far(self, v: LoopState) -> Facts:
        """The entries of the chain above row g have gone from the list C to the list C'."""
        return listed(self.touching.rest().joined(self.h - 1, v.g - 1, v.k), v.C_prime, v.C)

    def begin_to_join(self, v: LoopState) -> dict[str, Term]:
        """The top of the chain is e, which is in the list C' already."""
        e, h, U = self.chose.e.entry, self.h, self.touching.s.U
        have(self.p, lands=eq(U.cell_of(e), (h - 1, h - 1)) & eq(self.m.T.cell_of(e)[0], self.g))
        have(
            self.p,
            self.listed_so_far(LoopState(**vars(v), g=v.h)),
            by="C_prime_is_held C_prime_once ends entries_stay h is_lowest lands left_of_C",
        )
        return {}

    def find_in_C(self, v: LoopState) -> None:
        """Row g waits, so its diagonal entry can be removed from the list C."""
        p, e = self.p, v.T[v.g, v.g]
        have(p, is_there=self.m.waiting(v.g) & v.T.holds(e) & eq(v.T.cell_of(e), (v.g, v.g)))
        have(p, is_listed=v.C.contains(e), by="C_is_waiting waiting_are_listed")

    def join(self, _: LoopState, after: LoopState) -> None:
        """The entry was in the list C once, and is now in the list C' once."""
        have(
            self.p,
            self.listed_so_far(after),
            by="C_prime_is_held C_is_waiting C_once is_there h",
            at=[SAME],
        )


@lemma
def step(p: Proof) -> tuple[Split3Step, Any]:
    """A step of SPLIT 3 is a `Split3Step`, and keeps the state. It also gives the new lists.

    It takes a member from C, or else the lowest one from C', so the steps cannot go on for ever.
    """
    m, sets = Members.arbitrary(p), any_sets(p)

    def falls(s: Split3Step, _: object) -> Term:
        (rows, bottom), (new_rows, new_bottom) = steps_left(m), steps_left(s.after)
        rises = eq(new_rows, rows) & (bottom >= 0) & (new_bottom < bottom)
        return (rows >= 0) & (new_rows < rows) | rises

    given(p, m, sets)
    requires(p, m.facts(), listed(m, *sets))
    requires(p, has_members=~sets.C_prime.is_empty() | ~sets.C.is_empty())
    ensures(p, lambda s, lists: s.after.facts() | listed(s.after, *lists))
    ensures(p, lambda s, _: s.facts() | stays_in_row((m.T, m.H), s.T, s.H, m.i), falls=falls)

    r = StepReader(p, m, sets.C)
    before: Steps = {emit: r.on_event, forward_path: p.by(forward), JS: r.slide, TRANS: r.transfer}
    loops: Loops = {split_3_step: [r.chain, r.joining]}
    T, H, lists = p.run(split_3_step, m.T, m.H, m.i, sets, before=before, loops=loops)
    e, P, case = r.chose.e.entry, r.chose.P, r.chose.case
    # In each case, the new lists hold the members of the state that the case has left.
    with p.supposing(eq(case, 1)):
        have(p, listed(r.resting.rest(), *lists))
    with p.supposing(eq(case, 2)):
        have(p, listed(r.turned, *lists), by="", at=[SAME])
    with p.supposing(eq(case, 3)):
        p.use(passing_leaves_room, r.m, r.g, r.h, e, P)
        p.use(first_of_C_joins, r.m, r.h)
        have(p, listed(r.m.joined_by(r.h), *lists))
    case = p.define("case", by_row(lambda _: r.chose.case))(constant(0))
    touch = replace(r.touch, move=ite(eq(case, 1), r.resting, r.touching))
    s = Split3Step(m, e, P, case, touch, T, H)
    # So each fact on the new state follows from the fact of the same name in the case taken.
    have(
        p,
        s.after.facts(),
        listed(s.after, *lists),
        by="C_is_lower C_is_waiting ends filled gets_there h is_first is_higher lands on_the_way",
    )
    return s, lists
