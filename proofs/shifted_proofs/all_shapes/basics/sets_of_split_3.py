"""The sets C' and C of SPLIT 3, and the state that Lemma 5 keeps.

C' is a stack with at most one member in a row, and C waits on the diagonal below it. Every other
entry is least. The pointers of the members stand in the order of their rows, so the lowest member
of C' can shift and transfer without disturbing any of them.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate


@dataclass(frozen=True)
class Members:
    """The pair (T, H) while row i is split, and the members of C' and C by their rows.

    Row g is `held` if a member of C' stands in it. That member is in the column `column(g)`, and
    is `vertical` or else horizontal. Row g is `waiting` if (g, g) holds a member of C. No row
    below `bottom` is held, and none above `front` is waiting.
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

    @property
    def parts(self) -> tuple[Fn[Term] | Term, ...]:
        """The fields that are no variables of the reference."""
        return self.held, self.column, self.vertical, self.waiting, self.bottom, self.front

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

    def is_left_of_C(self, c: Cell) -> Term:
        return for_ints(lambda k: implies(self.waiting(k), c[1] < k))

    def has_room_for(self, h: Term) -> Term:
        """No member of C' has slot h - 1, which a transfer of the entry in (h, h) may need."""
        return for_ints(lambda g: implies(self.held(g), self.slot(g) < h - 1))

    def facts(self) -> Facts:
        """The members are candidates, and the slots of those of C' are `stacked` in the order of
        their rows. C lies below C' and below every vertical candidate. A horizontal member of C'
        in the column just before a member of C `goes_down` that column if it slides.
        """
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
        """The diagonal entries of these rows are in C' now, and vertical down to row `turned`."""
        return replace(
            self,
            held=by_row(lambda g: choice(g < first, self.held(g), g <= last)),
            column=by_row(lambda g: choice(g < first, self.column(g), g)),
            vertical=by_row(lambda g: choice(g < first, self.vertical(g), g <= turned)),
            waiting=by_row(lambda g: self.waiting(g) & (g > last)),
            bottom=last,
            front=last + 1,
        )

    def joined_by(self, h: Term) -> Members:
        """The first member of C, in row h, is in C' now, and is still horizontal."""
        return self.joined(h, h, h - 1)

    def without(self, g: Term, T: Tabloid, H: Hooks) -> Members:
        """The lowest member of C', in row g, has slid and is off the stack."""
        return replace(self, T=T, H=H, held=by_row(lambda x: self.held(x) & (x < g)), bottom=g - 1)
