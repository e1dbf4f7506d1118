"""The invariant of SPLIT 3 is kept when a member of C' comes to rest, or touches a chain."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.commuting import VerticalChange
from shifted_proofs.all_shapes.moves.courses import Move, without_moves
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Progress
from shifted_proofs.all_shapes.split_3_as_moves.single_moves import show_the_chain
from shifted_proofs.all_shapes.vocabulary import *


def of_the_beginning(b: Beginning) -> Facts:
    return {f"b_{name}": fact for name, fact in b.facts().items()}


def is_moving(b: Beginning, layout: Layout, g: Term, c: Cell, vertical: bool) -> Facts:
    return (
        layout.vertical_is_under_way(b, g, c)
        if vertical
        else layout.horizontal_is_under_way(b, g, c)
    )


def rests(s: Position, c: Cell) -> Term:
    return (s.at(c) < s.at(down(c))) & (s.at(c) < s.at(right(c)))


def show_the_rest(p: Proof, b: Beginning, layout: Layout, known: Facts, c: Cell) -> Facts:
    """An entry that is less than its two neighbours is least, because they are."""
    claims = layout.facts(b, c, FALSE)

    have(p, part(claims, "least"))
    return claims


def with_a_chain(old: Layout, top: Term, bottom: Term, vertical: bool, freezes: bool) -> Layout:
    """The diagonal entries from the row `top` to the row `bottom` are in C' now. They are vertical,
    but for the last one if the first was horizontal. Directly below row z, they count as unmoved.
    """
    j, k = (top, bottom) if vertical else (top - 1, bottom - 1)
    s = old.s.transferred(j, k)
    edge = choice(s.is_unstable(bottom), bottom + 1, bottom) if vertical else bottom
    fence = by_row(lambda g: choice(g < top, old.fence(g), choice(g < bottom, g + 1, edge)))
    if freezes:
        return Layout(replace(s, z=k), k, old.halted, fence, edge)
    return Layout(s, old.k, by_row(lambda g: old.halted(g) | (top <= g) & (g <= k)), fence, edge)


def before_the_chain(
    b: Beginning, old: Layout, g: Term, top: Term, vertical: bool, freezes: bool
) -> Facts:
    z = old.s.z
    if vertical and freezes:
        is_due = eq(top, z) & (z > b.i) & eq(old.s.offset(z - 1), 0)
        none_halted = for_ints(lambda x: ~old.halted(x))
        return old.facts(b, (top, top), FALSE) | {"is_due": is_due, "is_lowest": none_halted}
    is_due = eq(top, z + 1) if freezes else top > z + 1
    has_moved = g < top if vertical else TRUE
    return is_moving(b, old, g, (top, top), vertical) | {"is_due": is_due & has_moved}


def chain_theorem(vertical: bool, freezes: bool) -> Theorem[None]:
    def write(p: Proof) -> None:
        """The invariant is kept when a member touches, and a chain joins C'.

        The fence takes in the chain. Only the first touch can come directly below row z.
        """
        b, old, (g, top, bottom) = (
            Beginning.arbitrary(p),
            Layout.arbitrary(p),
            p.integers("g top bottom"),
        )
        was = before_the_chain(b, old, g, top, vertical, freezes)
        chain = old.ends_the_chain(b, old.s, (top, top), bottom)
        given(p, b, old, g, top, bottom)
        requires(p, b.facts(), was, chain, touches=top < bottom)
        ensures(p)
        known = was | chain | of_the_beginning(b)
        known["lowest"] = known["is_lowest" if vertical else "are_left"]
        new, z, last = with_a_chain(old, top, bottom, vertical, freezes), old.s.z, b.last
        is_first = (
            eq((z, old.k), (last, last)) & eq(b.ends_on_the_diagonal, vertical) if freezes else TRUE
        )
        have(p, edge=eq(old.edge, top) & is_first & old.is_waiting(b, bottom))
        show_the_chain(p, b, old, known, top, bottom)
        none_lower = old.s.of_the_verticals(lambda *_: FALSE, top)
        have(p, none_lower=none_lower)
        claims = after_the_chain(b, new, bottom, vertical)

        conclude(p, claims)
        if freezes:
            course, ending = without_moves(new.s), Ending.at_once(new.s)
            after = Progress(new, lifted(not vertical), (bottom, bottom), course, ending)
            have(p, after.of_the_course())
            conclude(
                p,
                after.of_the_course(),
                after.of_the_ending(b),
            )
        elif not vertical:
            change = transfer_of_a_horizontal(old, top, bottom).facts()
            conclude(
                p,
                change,
            )

    write.__name__ = (
        f"{'vertical' if vertical else 'horizontal'}_{'touches_at_once' if freezes else 'touches'}"
    )
    return lemma(write)


def after_the_chain(b: Beginning, new: Layout, bottom: Term, vertical: bool) -> Facts:
    at_once = without_moves(new.s), Ending.at_once(replace(new.s, z=new.k))
    return Progress(new, lifted(not vertical), (bottom, bottom), *at_once).of_the_layout(b)


def transfer_of_a_horizontal(old: Layout, top: Term, bottom: Term) -> VerticalChange:
    new, x = with_a_chain(old, top, bottom, False, False), bottom - 1
    wall = by_row(lambda g: choice(g < x, new.fence(g), x))
    move = replace(Move.plain((top, top), wall), x=x, y=x, turns=TRUE)
    return VerticalChange(new.s, old.s, top, move, old.fence)


vertical_touches, vertical_touches_at_once = chain_theorem(True, False), chain_theorem(True, True)
horizontal_touches, horizontal_touches_at_once = (
    chain_theorem(False, False),
    chain_theorem(False, True),
)
