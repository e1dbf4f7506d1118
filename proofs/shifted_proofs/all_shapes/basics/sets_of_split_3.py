"""Section 3: the state of SPLIT 3, and what one move does to it.

C' is a stack with at most one member in a row, and C waits on the diagonal below it. Every other
entry is the least of its south-east. The pointers of the members stand in the order of their rows,
so the lowest member of C' can shift and transfer without disturbing any of them.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.least_cells import are_least, slide_keeps_least
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical
from shifted_proofs.all_shapes.basics.slides import Slide
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import TRANS
from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate


@dataclass(frozen=True)
class Members:
    """Row g is `held` if a member of C' stands in it, in the column `column(g)`, and it is
    `waiting` if (g, g) holds a member of C. C' ends by row `bottom`, and C begins from row `front`.
    """

    T: Tabloid
    H: Hooks
    i: Term
    held: Fn[Term]
    column: Fn[Term]
    vertical: Fn[Term]
    waiting: Fn[Term]
    bottom: Term
    front: Term

    @staticmethod
    def arbitrary(p: Proof) -> Members:
        S, (i, bottom, front) = p.shape(shifted=True), p.integers("i bottom front")
        held, vertical, waiting = (p.function(name, 1) for name in ("held", "vertical", "waiting"))
        column = p.function("column", 1, INT)
        return Members(p.tabloid(S), p.hooks(S), i, held, column, vertical, waiting, bottom, front)

    def cell(self, g: Term) -> Cell:
        return g, self.column(g)

    def slot(self, g: Term) -> Term:
        return choice(self.vertical(g), g - 1, self.column(g))

    def member(self, g: Term) -> Candidate:
        return Candidate(self.T.at(self.cell(g)), ite(self.vertical(g), VERTICAL, HORIZONTAL))  # type: ignore[arg-type]

    def has(self, c: Cell) -> Term:
        g, q = c
        return self.held(g) & eq(q, self.column(g)) | self.waiting(g) & eq(q, g)

    def is_lowest(self, g: Term) -> Term:
        return self.held(g) & for_ints(lambda x: implies(self.held(x), x <= g))

    def is_first(self, h: Term) -> Term:
        return self.waiting(h) & for_ints(lambda x: implies(self.waiting(x), h <= x))

    def has_room_for(self, h: Term) -> Term:
        return for_ints(lambda g: implies(self.held(g), self.slot(g) < h - 1))

    def facts(self) -> Facts:
        T, H, i, S = self.T, self.H, self.i, self.T.shape
        held, column, vertical, waiting = self.held, self.column, self.vertical, self.waiting

        def is_pointed_at(g: Term) -> Term:
            """A horizontal member may need the pointer on its left for a transfer."""
            can_transfer = vertical(g) | ~is_vertical(H, i, column(g) - 1)
            points = choice(vertical(g), *(eq(H[i, q], self.cell(g)) for q in (g - 1, column(g))))
            return (i < g) & (g <= self.bottom) & S.contains(self.cell(g)) & points & can_transfer

        def waits(k: Term) -> Term:
            return (i < k) & (self.front <= k) & (k <= S.r) & eq(H[i, k], (k, k))

        def leaves_room(g: Term, x: Term) -> Term:
            return self.slot(g) < choice(vertical(x), x, column(x)) - 1

        def is_next_to_C(g: Term) -> Term:
            return held(g) & ~vertical(g) & waiting(column(g) + 1)

        def goes_down(g: Term, x: Term) -> Term:
            q = column(g)
            return implies((g <= x) & (x < q), T.at(x + 1, q) < T.at(x, q + 1))

        return {
            "has_row": S.has_row(i),
            "filled": is_filled_from(H, i),
            "others_are_least": are_least(T, lambda c: (c[0] >= i) & ~self.has(c)),
            "held_are_candidates": for_ints(lambda g: implies(held(g), is_pointed_at(g))),
            "C_waits": for_ints(lambda k: implies(waiting(k), waits(k))),
            "stacked": for_ints(
                lambda g, x: implies(held(g) & held(x) & (g < x), leaves_room(g, x))
            ),
            "C_is_lower": for_ints(
                lambda g, k: implies(held(g) & waiting(k), (g < k) & (self.slot(g) < k))
            ),
            "verticals_are_higher": for_ints(
                lambda q, k: implies(is_vertical(H, i, q) & waiting(k), q + 1 < k)
            ),
            "goes_down": for_ints(lambda g, x: implies(is_next_to_C(g), goes_down(g, x))),
        }

    def joined(self, first: Term, last: Term, turned: Term) -> Members:
        """The diagonal entries of these rows are in C' now, as vertical ones up to row `turned`."""
        return replace(
            self,
            held=by_row(lambda g: choice(g < first, self.held(g), g <= last)),
            column=by_row(lambda g: choice(g < first, self.column(g), g)),
            vertical=by_row(lambda g: choice(g < first, self.vertical(g), g <= turned)),
            waiting=by_row(lambda g: self.waiting(g) & (g > last)),
            bottom=last,
            front=last + 1,
        )

    def without(self, g: Term, T: Tabloid, H: Hooks) -> Members:
        """The lowest member of C', in row g, has slid and is off the stack."""
        return replace(self, T=T, H=H, held=by_row(lambda x: self.held(x) & (x < g)), bottom=g - 1)


POINTERS = ["held_are_candidates", "C_waits", "stacked", "C_is_lower", "verticals_are_higher"]


def conclude_the_state(p: Proof, m: Members, using: list[str], of_the_tabloid: list[str]) -> None:
    for name, fact in m.facts().items():
        on_entries = name in ("others_are_least", "goes_down")
        names = [name, "held_are_candidates", "C_waits", "stacked", "C_is_lower"]
        names = [*names, *of_the_tabloid] if on_entries else [name, *POINTERS, *using]
        have(p, {f"new_{name}": fact})
    conclude(p, m.facts())


@lemma
def first_of_C_joins(p: Proof) -> None:
    """The first member of C can join C', unless a horizontal member has the column before it."""
    m, h = Members.arbitrary(p), p.unknown("h")
    given(p, m, h)
    requires(p, m.facts(), is_first=m.is_first(h), has_room=m.has_room_for(h))
    ensures(p)
    conclude_the_state(p, m.joined(h, h, h - 1), ["is_first", "has_room"], ["is_first", "has_room"])


def is_shifted(H: Hooks, old: Hooks, i: Term, source: Term, target: Term, end: Cell) -> Facts:
    """What matters of the pointers after JS. A vertical one is only ever moved left."""

    def column(q: Term) -> Term:
        moved = implies(is_vertical(H, i, q), is_vertical(old, i, q + 1))
        return choice(
            (q < source) | (q > target), eq(H.at(i, q), old.at(i, q)), eq(q, target) | moved
        )

    return {
        "still_filled": is_filled_from(H, i),
        "recorded": (source <= target) & eq(H[i, target], end),
        "shifted": for_ints(column),
    }


@dataclass(frozen=True)
class Move:
    """The lowest member of C', in row g, slides to a cell left of C, and H records it."""

    m: Members
    g: Term
    s: Slide
    H: Hooks

    @staticmethod
    def arbitrary(p: Proof) -> Move:
        m = Members.arbitrary(p)
        s = Slide(m.T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", m.T))
        return Move(m, p.unknown("g"), s, p.like("H", m.H))

    def facts(self) -> Facts:
        m, g, b = self.m, self.g, self.s.P.last
        target = choice(m.vertical(g), b[0] - 1, b[1])
        return {
            **m.facts(),
            **self.s.facts(),
            **is_shifted(self.H, m.H, m.i, m.slot(g), target, b),
            "is_lowest": m.is_lowest(g),
            "starts": eq(self.s.P.first, m.cell(g)),
            "left_of_C": for_ints(lambda k: implies(m.waiting(k), b[1] < k)),
        }

    def rest(self) -> Members:
        return self.m.without(self.g, self.s.U, self.H)

    def show_least(self, p: Proof) -> None:
        """No other member is on the path or next to it."""
        m = self.m
        least = Fn.of_cell(lambda c: (c[0] >= m.i) & ~m.has(c))
        p.use(slide_keeps_least, self.s, least)


@lemma
def comes_to_rest(p: Proof) -> None:
    """Case 1. The member that stops by itself is least, like the rest of its path."""
    move = Move.arbitrary(p)
    given(p, move)
    requires(p, move.facts(), is_free=~move.s.D.has(move.s.P.last))
    ensures(p)
    move.show_least(p)
    conclude_the_state(
        p,
        move.rest(),
        ["still_filled", "shifted", "is_lowest", "left_of_C"],
        ["stays_least", "path_is_least", "is_lowest"],
    )


def is_transferred(H: Hooks, old: Hooks, i: Term, j: Term, k: Term) -> Facts:
    """What matters of the pointers after TRANS."""

    def column(q: Term) -> Term:
        turned = choice(q < k, eq(H.at(i, q), (q + 1, q + 1)), ~is_vertical(H, i, q))
        return choice((q < j) | (q > k), eq(H.at(i, q), old.at(i, q)), turned)

    return {"filled_after_all": is_filled_from(H, i), "transferred": for_ints(column)}


def turn_the_chain(p: Proof) -> tuple[Move, Members, tuple[Term, Term]]:
    """The statement and the proof of `turns_the_chain`, for a theorem that goes on to say more."""
    move, (h, last, j, k) = Move.arbitrary(p), p.integers("h last j k")
    m = move.m
    given(p, move, h, last, j, k)
    requires(
        p,
        move.facts(),
        is_first=m.is_first(h),
        touches=eq(move.s.P.last, (h - 1, h - 1)) & (h <= last),
        columns=eq((j, k), ite(m.vertical(move.g), (h - 1, last), (h - 2, last - 1))),
        chain_waits=between(h, last, m.waiting),
    )
    ensures(p)
    have(p, last_waits=m.waiting(last) & (last <= m.T.shape.r))
    have(
        p,
        source=(m.i < move.g) & (move.g < h) & (m.slot(move.g) < h) & (move.g <= m.column(move.g)),
    )
    have(p, can_transfer=(m.i <= j) & ~is_vertical(move.H, m.i, j))
    have(p, in_a_row=between(j + 1, k, lambda q: eq(move.H[m.i, q], (q, q))))
    H = p.run(TRANS, move.H, m.i, j, k)
    have(p, is_transferred(H, move.H, m.i, j, k))
    move.show_least(p)
    after = replace(move.rest(), H=H).joined(h - 1, last, k)
    conclude_the_state(
        p,
        after,
        ["filled_after_all", "shifted", "transferred", "is_lowest", "is_first"],
        ["stays_least", "path_is_least", "is_lowest", "is_first"],
    )
    return move, after, (j, k)


@lemma
def turns_the_chain(p: Proof) -> Members:
    """The transfer in Case 2 of SPLIT 3 keeps the invariant of that stage.

    Case 2. The member stops in (h - 1, h - 1), and joins C' again with the chain from row h.

    The pointer that is transferred is no member's and is not vertical.
    """
    return turn_the_chain(p)[1]
