"""For Lemma 5: each case of SPLIT 3 keeps the state of the sets C' and C."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.least_cells import slide_keeps_least
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.basics.slides import (
    Slide,
    heads_for,
    slide,
    stops_on_its_way,
    whole_path,
)
from shifted_proofs.all_shapes.basics.staircases import lowest_rows
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_spec.candidates import VERTICAL


@dataclass(frozen=True)
class MemberSlide:
    """The lowest member of C', in row g, makes the slide s. H has the pointers after the shift."""

    m: Members
    g: Term
    s: Slide
    H: Hooks

    @staticmethod
    def arbitrary(p: Proof) -> MemberSlide:
        m = Members.arbitrary(p)
        s = Slide(m.T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", m.T))
        return MemberSlide(m, p.unknown("g"), s, p.like("H", m.H))

    def position(self, H: Hooks) -> Position:
        return Position.of(self.m.T, H, self.m.i, self.m.i)

    def facts(self) -> Facts:
        """The slide ends left of C, and the slot for its last cell has `recorded` that cell. The
        slots that it has passed are `shifted` left. `marks` says this of their roles and offsets.
        """
        m, g, H, i, (a, b) = self.m, self.g, self.H, self.m.i, (self.s.P.first, self.s.P.last)
        source, target = m.slot(g), choice(m.vertical(g), b[0] - 1, b[1])

        def is_shifted(q: Term) -> Term:
            moved = eq(q, target) | implies(is_vertical(H, i, q), is_vertical(m.H, i, q + 1))
            return choice((q < source) | (q > target), eq(H.at(i, q), m.H.at(i, q)), moved)

        expected = self.position(m.H).shifted(a, b, m.vertical(g))
        return self.s.facts() | {
            "is_lowest": m.is_lowest(g),
            "starts": eq(a, m.cell(g)),
            "left_of_C": m.is_left_of_C(b),
            "still_filled": is_filled_from(H, i),
            "recorded": (source <= target) & eq(H[i, target], b),
            "shifted": for_ints(is_shifted),
            "marks": self.position(H).is_the_same(expected)["marks"],
        }

    def rest(self) -> Members:
        """The other members, in the new pair."""
        return self.m.without(self.g, self.s.U, self.H)

    def show_least(self, p: Proof) -> None:
        """No other member is on the path or next to it, so the slide keeps entries least."""
        m = self.m
        p.use(slide_keeps_least, self.s, Fn.of_cell(lambda c: (c[0] >= m.i) & ~m.has(c)))


@lemma
def member_slides(p: Proof) -> MemberSlide:
    """JS takes the lowest member of C' to a goal left of C, and moves no other member."""
    m, g, P, goal = Members.arbitrary(p), p.unknown("g"), p.path("P"), p.cell("goal")
    T, e, D, role = m.T, p.unknown("e", ENTRY), p.cells("D"), p.like("role", lifted(VERTICAL))

    def is_aside(c: Cell) -> Term:
        return T.shape.contains(c) & ((c[0] < g) | (c[1] > goal[1]))

    def others_stay(move: MemberSlide) -> Facts:
        def stays(x: Term) -> Term:
            c = T.cell_of(x)
            return implies(T.holds(x) & is_aside(c), eq(move.s.U.cell_of(x), c))

        cells_stay = each(is_aside, lambda c: eq(move.s.U.at(c), T.at(c)))
        return {"cells_stay": cells_stay, "entries_stay": for_entries(stays)}

    given(p, m, g, P, goal, (e, D, role))
    requires(p, m.facts(), whole_path(T, e, P), heads_for(P, D, goal))
    requires(p, is_lowest=m.is_lowest(g), is_the_member=eq((e, role), m.member(g)))
    requires(p, left_of_C=m.is_left_of_C(goal))
    ensures(p, MemberSlide.facts, others_stay, gets_there=lambda move: eq(move.s.P.last, goal))

    s = p.use(slide, T, e, D)
    p.use(stops_on_its_way, T, e, D, goal, P, s.P)
    _, H = p.run(JS, T, m.H, m.i, e, D, role)
    return MemberSlide(m, g, s, H)


@lemma
def comes_to_rest(p: Proof) -> None:
    """Case 1 keeps the state: a member that stops by itself is least, like the rest of its path."""
    move = MemberSlide.arbitrary(p)
    given(p, move)
    requires(p, move.m.facts(), move.facts(), is_free=~move.s.D.has(move.s.P.last))
    ensures(p, move.rest().facts())

    move.show_least(p)


@dataclass(frozen=True)
class Touch:
    """Case 2. The slide stops in (h - 1, h - 1), just before the first member of C. The chain that
    begins there goes down to the row `last`, and TRANS is applied to the slots from j to k.
    """

    move: MemberSlide
    h: Term
    last: Term
    j: Term
    k: Term

    def facts(self) -> Facts:
        """The entry would have gone on to the right, and the chain is as long as it can be."""
        m, s, h, last = self.move.m, self.move.s, self.h, self.last
        columns = ite(m.vertical(self.move.g), (h - 1, last), (h - 2, last - 1))
        return {
            "is_first": m.is_first(h),
            "touches": eq(s.P.last, (h - 1, h - 1)) & (h <= last) & (m.T[h - 1, h] < s.e),
            "columns": eq((self.j, self.k), columns),
            "chain_waits": between(h, last, m.waiting),
            "is_unstable": between(h, last - 1, lambda g: ~stable(s.U, (g, g))),
            "chain_is_complete": stable(s.U, (last, last)) | ~m.waiting(last + 1),
        }

    def is_transferred(self, H: Hooks) -> Term:
        """H has the roles and offsets that the transfer should give."""
        expected = self.move.position(self.move.H).transferred(self.j, self.k)
        return self.move.position(H).is_the_same(expected)["marks"]

    def members(self, H: Hooks) -> Members:
        """The whole chain is in C', and H has the pointers after the transfer."""
        return replace(self.move.rest(), H=H).joined(self.h - 1, self.last, self.k)


@lemma
def turns_the_chain(p: Proof) -> Hooks:
    """Case 2 keeps the state: the member joins C' again, together with its chain."""
    touch = Touch(move := MemberSlide.arbitrary(p), *p.integers("h last j k"))
    i, j, k = move.m.i, touch.j, touch.k
    given(p, touch)
    requires(p, move.m.facts(), move.facts(), touch.facts())
    ensures(p, lambda H: touch.members(H).facts(), transfer=touch.is_transferred)

    # TRANS applies, since the chain lies in the diagram, slot j is not vertical, and the later
    # slots point at the chain.
    have(p, last_waits=move.m.waiting(touch.last) & (touch.last <= move.m.T.shape.r))
    have(p, can_transfer=(i <= j) & ~is_vertical(move.H, i, j))
    have(p, in_a_row=between(j + 1, k, lambda q: eq(move.H[i, q], (q, q))))
    H: Hooks = p.run(TRANS, move.H, i, j, k)

    def is_turned(q: Term) -> Term:
        turned = choice(q < k, eq(H.at(i, q), (q + 1, q + 1)), ~is_vertical(H, i, q))
        return choice((q < j) | (q > k), eq(H.at(i, q), move.H.at(i, q)), turned)

    # The slots before k now point at the chain as vertical candidates.
    have(p, transferred=for_ints(is_turned))
    move.show_least(p)
    return H


def passes_far_above(m: Members, g: Term, h: Term, e: Term, P: Path) -> Facts:
    """Case 3. P is the forward path of the entry e in row g. It gets to the column of the first
    member of C, in row h, but not by way of (h - 1, h - 1).
    """
    return whole_path(m.T, e, P) | {
        "starts": eq(P.first, m.cell(g)),
        "is_first": m.is_first(h),
        "misses": (P.last[1] >= h) & ~(P.has(h - 1, h - 1) & P.has(h - 1, h)),
    }


@lemma
def passing_leaves_room(p: Proof) -> None:
    """In Case 3, C' has room for the first member of C."""
    m, (g, h), e, P = Members.arbitrary(p), p.integers("g h"), p.unknown("e", ENTRY), p.path("P")
    given(p, m, g, h, e, P)
    requires(p, m.facts(), passes_far_above(m, g, h, e, P), is_lowest=m.is_lowest(g))
    ensures(p, has_room=m.has_room_for(h))

    # Only a horizontal member in column h - 1 could have slot h - 1. Its path would leave that
    # column above the diagonal, but such a member goes straight down.
    turn = lowest_rows(p, P.has, P.first, P.last)(h - 1)
    have(p, is_left=(g < h) & (m.slot(g) < h))
    with p.supposing(eq(m.slot(g), h - 1)):
        have(p, turns=P.has(turn, h - 1) & P.has(turn, h) & (g <= turn) & (turn < h - 1))
        have(p, goes_right=m.T[turn + 1, h - 1] >= m.T.at(turn, h))
        have(p, is_absurd=FALSE)


@lemma
def first_of_C_joins(p: Proof) -> None:
    """The state is kept if the first member of C joins C', provided that C' has room for it."""
    m, h = Members.arbitrary(p), p.unknown("h")
    given(p, m, h)
    requires(p, m.facts(), is_first=m.is_first(h), has_room=m.has_room_for(h))
    ensures(p, m.joined_by(h).facts())
