"""A move of one cell keeps the layout of SPLIT 3, and meets the hypotheses of Lemma 8 or 9.

In each lemma the lowest member of C' has come from row g to the cell c, and now moves to d.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.commuting import HorizontalChange, VerticalChange
from shifted_proofs.all_shapes.moves.courses import Move
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.vocabulary import *


def show_the_neighbours(p: Proof, b: Beginning, old: Layout, c: Cell, d: Cell) -> None:
    """Two steps about the cells next to a move from c to d, which every such move needs."""
    s, fence, (x, y), goes_down = old.s, old.fence, c, eq(d, down(c))
    # The backward path from d will lead to c: the other cell that it could lead to is least, and
    # so has a smaller entry than the one that moves into c. That cell may be missing if d is on
    # the diagonal, and may be a member of C' if it is in row z.
    is_larger = s.at(ite(goes_down, left(d), up(d))) < s.at(d)
    is_inside = eq(x, s.z + 1) & ((d[1] <= fence(x - 1)) | eq(x, b.i + 1))
    have(p, is_larger=choice(goes_down, on_diagonal(d) | is_larger, is_inside | is_larger))
    # If the entry goes down, (x + 1, y + 1) rises. So the fence is no further right in that row.
    have(p, is_flush=implies(goes_down, eq(fence(x + 1), y)) & (fence(x) <= old.edge))


def show_the_chain(p: Proof, b: Beginning, now: Layout, top: Term, bottom: Term) -> None:
    """In the rows of a chain, a backward path goes left into each unstable diagonal cell."""
    s = now.s

    def goes_left(g: Term, q: Term) -> Term:
        is_beside = (top <= g) & (g <= bottom) & eq(q, g + 1) & s.is_unstable(g)
        is_below_least = (g > s.z + 1) | (g > b.i + 1) & (q > now.fence(g - 1))
        return implies(is_beside & is_below_least, ~s.rises(g, q))

    # The unstable entry exceeds its right neighbour, which exceeds the least entry above that.
    have(p, goes_left=for_cells(lambda c: goes_left(*c)))


@lemma
def vertical_moves_on(p: Proof) -> None:
    """A move of a vertical member keeps the layout, if the fence follows the entry."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    g, c, d = p.unknown("g"), p.cell("c"), p.cell("d")
    given(p, b, old, g, c, d)
    requires(p, b.facts(), old.vertical_is_under_way(b, g, c), old.may_move(b, c, d))
    ensures(p, old.moved(c, d, TRUE).vertical_is_under_way(b, g, d))

    show_the_neighbours(p, b, old, c, d)


def vertical_change(
    b: Beginning, old: Layout, g: Term, c: Cell, d: Cell, bottom: Term
) -> VerticalChange:
    """The move from c to d, and the transfer that follows it if a chain goes on from d.

    The fence serves as the wall of the move that undoes both.
    """
    new, (x, y) = old.moved(c, d, TRUE), d

    def wall(r: Term) -> Term:
        return choice((r < x) | (x < y), new.fence(r), choice(r < bottom, r + 1, bottom))

    leader = ite(eq(x, y), (bottom, bottom), d)
    undo = replace(Move.plain(d, by_row(wall)), x=leader[0], y=leader[1], outer=b.outer)
    return VerticalChange(new.s.transferred(x, bottom), old.s, g, undo, old.fence)


@lemma
def vertical_move_is_undone(p: Proof) -> None:
    """A move of a vertical member, with the transfer after it, meets the hypotheses of Lemma 8."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    (g, bottom), c, d = p.integers("g bottom"), p.cell("c"), p.cell("d")
    new, x = old.moved(c, d, TRUE), d[0]
    given(p, b, old, g, c, d, bottom)
    requires(p, b.facts(), old.vertical_is_under_way(b, g, c), old.may_move(b, c, d))
    requires(p, old.ends_the_chain(b, new.s, d, bottom), is_below=x > old.s.z + 1)
    ensures(p, vertical_change(b, old, g, c, d, bottom).facts())

    p.use(vertical_moves_on, b, old, g, c, d)
    show_the_neighbours(p, b, old, c, d)
    with p.supposing(on_diagonal(d)):
        # The edge is the entry's own column, so all below is as SPLIT 2 left it. There the outer
        # fence shows that MERGE 3 pulls nothing back at the end of the chain.
        have(p, edge=eq(old.edge, x))
        show_the_chain(p, b, new, x, bottom)
        # MERGE 3 finds the same chain: it begins here, and no vertical candidate is lower.
        have(p, is_top=~new.s.is_unstable_vertical(x - 1))
        have(p, none_lower=new.s.of_the_verticals(lambda *_: FALSE, x))


def horizontal_change(b: Beginning, old: Layout, g: Term, c: Cell, d: Cell) -> HorizontalChange:
    """The move from c to d. The fence serves as the inner fence of the move that undoes it."""
    new = old.moved(c, d, FALSE)
    return HorizontalChange(new.s, old.s, g, c, d, new.fence, b.outer)


@lemma
def horizontal_moves_on(p: Proof) -> None:
    """A move of a horizontal member keeps the layout, and meets the hypotheses of Lemma 9."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    g, c, d = p.unknown("g"), p.cell("c"), p.cell("d")
    given(p, b, old, g, c, d)
    requires(p, b.facts(), old.horizontal_is_under_way(b, g, c), old.may_move(b, c, d))
    ensures(p, old.moved(c, d, FALSE).horizontal_is_under_way(b, g, d))
    ensures(p, horizontal_change(b, old, g, c, d).facts())

    show_the_neighbours(p, b, old, c, d)
    # The entry keeps left of the outer fence, since it goes down wherever a cell of that fence
    # rises. So the horizontal candidates that it passes are above it, and it stays the smallest.
    have(p, keeps_left=d[1] < b.outer(d[0]))
