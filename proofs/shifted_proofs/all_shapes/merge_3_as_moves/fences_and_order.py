"""Fences compare cells as the backward paths order does. So the reference picks as a move does."""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, diagonal_is_less
from shifted_proofs.all_shapes.basics.pointers import is_filled_from
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import Pull
from shifted_proofs.all_shapes.moves.courses import Move
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.vocabulary import *


@lemma
def left_fence_holds_the_less(p: Proof) -> None:
    """A cell c that a left fence holds is less than each higher cell b on or right of the fence."""
    o, fence, (first, last) = Order.arbitrary(p), p.function("F", 1, INT), p.integers("first last")

    def would_cross(c: Cell) -> Term:
        g, q = c
        return o.has(c) & (first < g) & (g <= last) & (fence(g - 1) < q) & (q <= fence(g))

    def is_less(b: Cell, c: Cell) -> Term:
        rows = (first <= b[0]) & (b[0] < c[0]) & (c[0] <= last)
        return implies(rows & (b[1] >= fence(b[0])) & (c[1] <= fence(c[0])), o.less(c, b))

    given(p, o, fence, first, last)
    requires(p, o.rules(), shifted=o.T.shape.shifted & (o.i >= 1))
    requires(p, is_a_fence=each(would_cross, lambda c: ~goes_up(o.T, o.i, c)))
    ensures(p, held_is_less=o.for_pairs(is_less))

    # The fence holds the parent of c too, so the backward path enters b's row weakly left of b.
    have(p, held_is_less=o.for_pairs(is_less), induction=lambda *key: level(key[2:]))


@lemma
def right_fence_holds_the_greater(p: Proof) -> None:
    """A cell c that a right fence holds is greater than each higher cell b left of the fence."""
    o, fence, (first, last) = Order.arbitrary(p), p.function("F", 1, INT), p.integers("first last")

    def rises(g: Term) -> Term:
        c = g, fence(g - 1)
        return implies(o.has(c), goes_up(o.T, o.i, c)) & implies(g < last, c[1] <= fence(g))

    def is_greater(b: Cell, c: Cell) -> Term:
        rows = (first <= b[0]) & (b[0] < c[0]) & (c[0] <= last)
        return implies(rows & (b[1] < fence(b[0])) & (c[1] >= fence(c[0] - 1)), o.less(b, c))

    given(p, o, fence, first, last)
    requires(p, o.rules(), shifted=o.T.shape.shifted & (o.i >= 1))
    requires(p, is_a_fence=between(first + 1, last, rises))
    ensures(p, held_is_greater=o.for_pairs(is_greater))

    # The fence holds the parent of c too, so the backward path enters b's row right of b.
    have(p, held_is_greater=o.for_pairs(is_greater), induction=lambda *key: level(key[2:]))


@lemma
def fences_give_the_order(p: Proof) -> None:
    """The leader of a move is the greatest vertical candidate below row z.

    The candidate that it pulls is the smallest horizontal one below it, and comes through the next
    diagonal cell. If it is unstable on the diagonal and pulls none, then none comes through.
    """
    o = Order.of(p, T := p.tabloid(S := p.shape(shifted=True)), p.unknown("i"))
    s = Position.of(T, H := p.hooks(S), o.i, z := p.unknown("z"))
    after, move = Position.arbitrary(p, "a"), Move.arbitrary(p, "m")
    h, c, is_pulled = move.x, Pull.of(move).c, move.pulls | move.turns
    is_clear = move.is_on_the_diagonal(s) & s.is_unstable(h) & ~is_pulled
    given(p, o, H, z, after, move)
    requires(p, o.facts(), move.takes(s, after), filled=is_filled_from(H, o.i), z=o.i <= z)
    ensures(
        p,
        is_greatest=s.of_the_verticals(lambda g, q: eq(g, h) | o.less((g, q), move.leader), z),
        is_smallest=s.of_the_horizontals(
            lambda g, q: implies(is_pulled, eq(q, c[1]) | o.less(c, (g, q))), h
        ),
        comes_through=implies(is_pulled, o.way(c, h + 1, h + 1)),
        none_comes_through=s.of_the_horizontals(
            lambda g, q: implies(is_clear, ~o.way(g, q, h + 1, h + 1)), h
        ),
    )

    # The order applies to every candidate.
    have(p, verticals=s.of_the_verticals(lambda g, q: o.has((g, q)), o.i))
    have(p, horizontals=s.of_the_horizontals(lambda g, q: o.has((g, q)), o.i))
    have(p, are_inside=o.has(move.leader) & implies(is_pulled, o.has(c)))
    # The wall is a right fence above the leader, and a left fence below it.
    p.use(right_fence_holds_the_greater, o, move.wall, z + 1, h)
    with p.supposing(h < move.y):
        p.use(left_fence_holds_the_less, o, move.wall, h, S.r)
    with p.supposing(move.turns):
        p.use(diagonal_is_less, o)
    with p.supposing(move.pulls):
        p.use(left_fence_holds_the_less, o, move.inner, h, c[0])
        p.use(right_fence_holds_the_greater, o, move.outer, c[0], S.r)
        # The inner fence lets the backward path enter row h only from (h + 1, h + 1).
        passes = each(
            lambda d: o.way(c, d) & (d[0] > h) & (d[1] <= move.inner(d[0])),
            lambda _: o.way(c, h + 1, h + 1),
        )
        have(p, passes=passes, induction=lambda g, q: g + q)
        have(p, comes_through=o.way(c, h + 1, h + 1), at=[c], by="passes way_ends")

    def stays_held(b: Cell, d: Cell) -> Term:
        is_held = is_clear & o.way(b, d) & (d[0] > h) & (b[1] >= move.outer(b[0] - 1))
        return implies(is_held, d[1] >= move.outer(d[0] - 1))

    # If none is pulled, the outer fence keeps the backward paths right of (h + 1, h + 1).
    have(p, stays_held=for_cells(stays_held), induction=lambda *k: level(k[:2]) - level(k[2:]))
