"""The invariant of SPLIT 3 is kept when a member of C' touches, and a chain joins C'.

In each lemma the lowest member of C' is in (top, top), and the chain goes from there down to the
row `bottom`. The member is vertical or horizontal. It touches "at once" if no row lies between the
chain and the members that have not moved. The chain then counts among those. Otherwise it halts.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.commuting import VerticalChange, vertical_change_is_undone
from shifted_proofs.all_shapes.moves.courses import Course, Move
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, is_between_steps
from shifted_proofs.all_shapes.split_3_as_moves.single_moves import show_the_chain
from shifted_proofs.all_shapes.vocabulary import *


def rests(s: Position, c: Cell) -> Term:
    """The entry in c is smaller than its two neighbours, so a slide ends there without touching."""
    return (s.at(c) < s.at(down(c))) & (s.at(c) < s.at(right(c)))


def touches_a_chain(b: Beginning, old: Layout, top: Term, bottom: Term) -> Facts:
    """The chain from (top, top) has a member of C, and ends in the row `bottom`."""
    return old.ends_the_chain(b, old.s, (top, top), bottom) | {"touches": top < bottom}


def with_a_chain(old: Layout, top: Term, bottom: Term, *, vertical: bool, at_once: bool) -> Layout:
    """The chain has joined C', and the fence has taken it in. Its entries are vertical now, but for
    the last one if the first was horizontal.
    """
    j, k = (top, bottom) if vertical else (top - 1, bottom - 1)
    s = old.s.transferred(j, k)
    edge = choice(s.is_unstable(bottom), bottom + 1, bottom) if vertical else bottom
    fence = by_row(lambda g: choice(g < top, old.fence(g), choice(g < bottom, g + 1, edge)))
    if at_once:
        return Layout(replace(s, z=k), k, old.halted, fence, edge)
    return Layout(s, old.k, by_row(lambda g: old.halted(g) | (top <= g) & (g <= k)), fence, edge)


def show_the_touch(p: Proof, b: Beginning, old: Layout, top: Term, bottom: Term) -> None:
    """The steps that the four kinds of touch share."""
    # The next entry still waits, so the edge is the member's own column. Hence no vertical
    # candidate is lower, and the fence can go on along the chain.
    have(p, edge=eq(old.edge, top) & old.is_waiting(b, bottom))
    have(p, none_lower=old.s.of_the_verticals(lambda *_: FALSE, top))
    show_the_chain(p, b, old, top, bottom)


@lemma
def vertical_touches(p: Proof) -> Layout:
    """The layout is kept when a vertical member, which has come down from row g, touches."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    g, top, bottom = p.integers("g top bottom")
    given(p, b, old, g, top, bottom)
    requires(p, b.facts(), old.vertical_is_under_way(b, g, (top, top)))
    requires(p, touches_a_chain(b, old, top, bottom), is_lower=(top > old.s.z + 1) & (g < top))
    ensures(p, lambda new: is_between_steps(b, new, FALSE, (bottom, bottom)))

    show_the_touch(p, b, old, top, bottom)
    return with_a_chain(old, top, bottom, vertical=True, at_once=False)


@lemma
def horizontal_touches(p: Proof) -> tuple[Layout, Course]:
    """The layout is kept when a horizontal member touches, and MERGE 3 ends as it did before."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    g, top, bottom = p.integers("g top bottom")
    course, end = Course.arbitrary(p, "run"), Position.arbitrary(p, "end")
    new = with_a_chain(old, top, bottom, vertical=False, at_once=False)
    given(p, b, old, g, top, bottom, course, end)
    requires(p, b.facts(), old.horizontal_is_under_way(b, g, (top, top)), course.facts(old.s, end))
    requires(p, touches_a_chain(b, old, top, bottom), is_lower=top > old.s.z + 1)
    ensures(p, is_between_steps(b, new, TRUE, (bottom, bottom)))
    ensures(p, lambda _, longer: longer.facts(new.s, end))

    show_the_touch(p, b, old, top, bottom)
    have(p, is_between_steps(b, new, TRUE, (bottom, bottom)))
    # Lemma 8 applies. The leader is the last vertical entry of the chain, with the fence as its
    # wall. A horizontal entry waits next to it, so MERGE 3 turns the chain back.
    x = bottom - 1
    wall = by_row(lambda r: choice(r < x, new.fence(r), x))
    undo = replace(Move.plain((top, top), wall), x=x, y=x, turns=TRUE)
    change = VerticalChange(new.s, old.s, top, undo, old.fence)
    return new, p.use(vertical_change_is_undone, change, course, end)


@lemma
def vertical_touches_at_once(p: Proof) -> Progress:
    """The invariant is kept when the member in row z touches without having moved."""
    b, old, bottom = Beginning.arbitrary(p), Layout.arbitrary(p), p.unknown("bottom")
    z = old.s.z
    given(p, b, old, bottom)
    requires(p, b.facts(), old.facts(b, (z, z), FALSE), touches_a_chain(b, old, z, bottom))
    requires(p, is_member=(z > b.i) & eq(old.s.offset(z - 1), 0))
    requires(p, none_halted=for_ints(lambda x: ~old.halted(x)))
    ensures(p, lambda new: new.facts(b))

    # Only the first step of SPLIT 3 can be of this kind. No vertical candidate is left below the
    # chain, so the course has no moves.
    have(p, is_first=eq((z, old.k), (b.last, b.last)) & b.ends_on_the_diagonal)
    show_the_touch(p, b, old, z, bottom)
    new = with_a_chain(old, z, bottom, vertical=True, at_once=True)
    return Progress.at_once(new, FALSE, (bottom, bottom))


@lemma
def horizontal_touches_at_once(p: Proof) -> Progress:
    """The invariant is kept when a horizontal member touches in row z + 1."""
    b, old = Beginning.arbitrary(p), Layout.arbitrary(p)
    g, top, bottom = p.integers("g top bottom")
    given(p, b, old, g, top, bottom)
    requires(p, b.facts(), old.horizontal_is_under_way(b, g, (top, top)))
    requires(p, touches_a_chain(b, old, top, bottom), is_next=eq(top, old.s.z + 1))
    ensures(p, lambda new: new.facts(b))

    # No vertical member has moved yet, and no chain has turned. No vertical candidate is left
    # below this chain, so the course has no moves.
    have(p, is_first=eq((old.s.z, old.k), (b.last, b.last)) & ~b.ends_on_the_diagonal)
    show_the_touch(p, b, old, top, bottom)
    new = with_a_chain(old, top, bottom, vertical=False, at_once=True)
    return Progress.at_once(new, TRUE, (bottom, bottom))
