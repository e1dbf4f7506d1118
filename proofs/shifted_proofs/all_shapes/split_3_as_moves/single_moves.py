"""A move of one cell keeps the invariant of SPLIT 3, and gives the evidence for undoing it."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.commuting import HorizontalChange, VerticalChange
from shifted_proofs.all_shapes.moves.courses import Move
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.vocabulary import *


def needs(facts: Facts, **names: str) -> object:
    """For `carry`: what each claim needs besides its namesake."""
    return {claim: [part(facts, names[claim])] for claim in names}


def near(*key: Term) -> list[Key]:
    """The rows, slots and cells next to those of a claim."""
    if len(key) == 2:
        g, q = key
        return [(g - 1, q), (g, q - 1), (g,), (g - 1,), (g - 1, g)]
    return [(key[0] - 1,), (key[0] + 1,)] if len(key) == 1 else []


def show_the_neighbours(
    p: Proof, b: Beginning, old: Layout, known: Facts, c: Cell, d: Cell
) -> None:
    """The cell d is the parent of c's neighbours where it matters: its entry exceeds the one that
    lies beside the path. And the fence of the lower rows does not stick out under the path.
    """
    s, fence, (x, y) = old.s, old.fence, c
    beside = ite(eq(d, down(c)), left(d), up(d))
    is_inside = eq(x, s.z + 1) & ((d[1] <= fence(x - 1)) | eq(x, b.i + 1))
    is_larger = s.at(beside) < s.at(d)
    claim = choice(eq(d, down(c)), eq(d[0], d[1]) | is_larger, is_inside | is_larger)
    have(p, is_larger=claim)
    is_flush = implies(eq(d, down(c)), eq(fence(x + 1), y)) & (fence(x) <= old.edge)
    have(p, is_flush=is_flush)


def keep_least(p: Proof, new: Facts, known: Facts, c: Cell, d: Cell) -> None:

    have(p, part(new, "least"))


def given_a_move(p: Proof) -> tuple[Beginning, Layout, Term, Cell, Cell]:
    return Beginning.arbitrary(p), Layout.arbitrary(p), p.unknown("g"), p.cell("c"), p.cell("d")


@lemma
def vertical_moves_on(p: Proof) -> None:
    """A move of a vertical member keeps the layout.

    The fence follows the entry. Where the entry goes down, the fence below was no further right, so
    the vertical candidate that the entry passes ends up left of the fence.
    """
    b, old, g, c, d = given_a_move(p)
    known = old.vertical_is_under_way(b, g, c) | old.may_move(b, c, d)
    given(p, b, old, g, c, d)
    requires(p, b.facts(), known)
    ensures(p)
    show_the_neighbours(p, b, old, known, c, d)
    claims = old.moved(c, d, TRUE).vertical_is_under_way(b, g, d)
    keep_least(p, claims, known, c, d)
    rest = {name: claim for name, claim in claims.items() if name != "least"}
    have(p, rest)
    conclude(p, claims)


def vertical_change(
    b: Beginning, old: Layout, g: Term, c: Cell, d: Cell, bottom: Term
) -> VerticalChange:
    """The move from c to d, and the transfer that follows it if a chain goes on from d."""
    new, (x, y) = old.moved(c, d, TRUE), d

    def wall(r: Term) -> Term:
        return choice((r < x) | (x < y), new.fence(r), choice(r < bottom, r + 1, bottom))

    leader = ite(eq(x, y), (bottom, bottom), d)
    move = replace(Move.plain(d, by_row(wall)), x=leader[0], y=leader[1], outer=b.outer)
    return VerticalChange(new.s.transferred(x, bottom), old.s, g, move, old.fence)


def show_the_chain(
    p: Proof, b: Beginning, now: Layout, known: Facts, top: Term, bottom: Term
) -> Term:
    """Each unstable diagonal entry is the parent of its right neighbour, which is the least."""
    s = now.s

    def goes_left(g: Term, q: Term) -> Term:
        is_next = (top <= g) & (g <= bottom) & eq(q, g + 1) & s.is_unstable(g)
        return implies(
            is_next & ((g > s.z + 1) | (g > b.i + 1) & (q > now.fence(g - 1))), ~s.rises(g, q)
        )

    claim = for_cells(lambda c: goes_left(*c))
    have(p, goes_left=claim)
    return claim


@lemma
def vertical_move_is_undone(p: Proof) -> None:
    """MERGE 3 would undo a move of a vertical member, with the transfer after it.

    The fence is a wall for the entry. If the entry arrives on the diagonal, the edge is its own
    column. So all below is as SPLIT 2 left it, where no backward path passes an entry that does not
    wait, and MERGE 3 pulls nothing back at the end of the chain.
    """
    b, old, g, c, d = given_a_move(p)
    bottom, new, (x, y) = p.unknown("bottom"), old.moved(c, d, TRUE), d
    was = old.vertical_is_under_way(b, g, c) | old.may_move(b, c, d)
    chain, first = old.ends_the_chain(b, new.s, d, bottom), b.facts()
    facts = together(first, was, chain)
    given(p, b, old, g, c, d, bottom)
    requires(p, facts, is_below=x > old.s.z + 1)
    ensures(p)
    p.use(vertical_moves_on, b, old, g, c, d)
    show_the_neighbours(p, b, old, was, c, d)
    now = new.vertical_is_under_way(b, g, d)
    have(p, edge=implies(eq(x, y), eq(old.edge, x)))
    with p.supposing(eq(x, y)):
        show_the_chain(p, b, new, now, x, bottom)
        is_stable = ~new.s.is_unstable_vertical(x - 1)
        have(p, is_stable=is_stable)
        none_lower = new.s.of_the_verticals(lambda *_: FALSE, x)
        have(p, none_lower=none_lower)
    claims = vertical_change(b, old, g, c, d, bottom).facts()

    conclude(p, claims)


@lemma
def horizontal_moves_on(p: Proof) -> None:
    """A move of a horizontal member keeps the layout, and MERGE 3 could pull it back.

    The entry keeps left of the outer fence, since it goes down wherever a cell of that fence rises.
    So the horizontal candidates that it passes are above it, and it stays the smallest.
    """
    b, old, g, c, d = given_a_move(p)
    known, first = old.horizontal_is_under_way(b, g, c) | old.may_move(b, c, d), b.facts()
    given(p, b, old, g, c, d)
    requires(p, first, known)
    ensures(p)
    show_the_neighbours(p, b, old, known, c, d)
    new = old.moved(c, d, FALSE)
    have(p, keeps_left=d[1] < b.outer(d[0]))
    claims = new.horizontal_is_under_way(b, g, d)
    keep_least(p, claims, known, c, d)

    have(p, {name: claims[name] for name in claims if name != "least"})
    conclude(p, claims)
    change = horizontal_change(b, old, g, c, d).facts()
    conclude(p, change)


def horizontal_change(b: Beginning, old: Layout, g: Term, c: Cell, d: Cell) -> HorizontalChange:
    new = old.moved(c, d, FALSE)
    return HorizontalChange(new.s, old.s, g, c, d, new.fence, b.outer)
