"""The words that compare a pair of the reference's MERGE 3 with a position of a course."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TypeVar

from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import Plan, leads_on
from shifted_proofs.all_shapes.moves.courses import Move
from shifted_proofs.all_shapes.moves.positions import VERTICAL_ON_THE_DIAGONAL, Position
from shifted_proofs.all_shapes.vocabulary import *


@dataclass(frozen=True)
class InStep:
    """MERGE 3 for row i has come to the pair (T, H), and is done with the rows down to z.

    The course of `plan` is in the same position when it has n moves left.
    """

    plan: Plan
    T: Tabloid
    H: Hooks
    i: Term
    z: Term
    n: Term

    @staticmethod
    def arbitrary(p: Proof) -> InStep:
        plan, T = Plan.arbitrary(p), p.tabloid(S := p.shape(shifted=True))
        return InStep(plan, T, p.hooks(S), *p.integers("i z n"))

    def later(self, T: Tabloid, H: Hooks, n: Term) -> InStep:
        return replace(self, T=T, H=H, n=n)

    @property
    def position(self) -> Position:
        return Position.of(self.T, self.H, self.i, self.z)

    @property
    def move(self) -> Move:
        return self.plan.course.move(self.n)

    @property
    def next_position(self) -> Position:
        return self.plan.course.position(self.n - 1)

    def is_well_formed(self) -> Facts:
        rows = (self.i >= 1) & (self.i <= self.z) & (self.z <= self.T.shape.r)
        return {"rows": rows, "filled": is_filled_from(self.H, self.i)}

    def facts(self) -> Facts:
        return self.is_well_formed() | self.plan.is_at(self.position, self.n)

    def is_about_to_slide(self, b: Cell, wall: Fn[Term]) -> Facts:
        """In place of `facts`: the candidate in b leads on, and `slide_back` is to take it.

        If it has to leave the diagonal first, the course is one cell ahead of the reference, since
        it goes up in the same move as it turns the chain.
        """
        s, leaves = self.position, on_diagonal(b) & (b[0] > self.z + 1)
        t, a = ite(leaves, (s.moved_back(b, TRUE), up(b)), (s, b))
        ahead = self.plan.is_at(t, self.n) | leads_on(t, a, wall)
        return self.is_well_formed() | {"may_leave": implies(leaves, may_go_up(s, b))} | ahead

    def keeps(self, old: Position) -> Facts:
        """The rows and slots with which MERGE 3 was done in `old` are as they were."""
        same = self.position.agrees_where(old, lambda c: c[0] <= old.z, lambda q: q < old.z)
        return prefixed("kept", same)


def may_go_up(s: Position, b: Cell) -> Term:
    """A vertical candidate is on the diagonal in b, and in the row above none is off it."""
    k = b[0]
    is_clear = ~s.vertical(k - 2) | eq(s.offset(k - 2), 0)
    return eq(b[1], k) & eq(s.mark(k - 1), VERTICAL_ON_THE_DIAGONAL) & is_clear


Result = TypeVar("Result", bound=tuple[object, ...])


def run_abstracted(
    p: Proof,
    routine: Callable[..., object],
    args: tuple[object, ...],
    result: Result,
    facts: Callable[..., Facts],
) -> Result:
    """Make a call that has been read part of the lemma, with only these facts on its result.

    The routine returns all but the last two items of `result`, which belong to the proof.
    """
    found = p.evaluate(routine, *args)
    new = abstracted(p, result, lambda each: facts(*each) | {"same": eq(found, each[:-2])})
    p.restate(routine, *args, result=new[:-2])
    p.run(routine, *args)
    return new
