"""Lemma A: what a reverse slide to the main diagonal does to the tabloid and to its order.

Nothing here speaks of pointers. Throughout, the slide goes from the cell b to the cell a, and
`turn(g)` is the last column that its path has in row g.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, sides_of_a_way
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide_keeps_order
from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.vocabulary import *


def any_shifted_order(p: Proof) -> Order:
    return Order.of(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))


def any_reverse_slide(p: Proof, o: Order) -> ReverseSlide:
    return ReverseSlide(
        o.T, p.unknown("e", ENTRY), o.i, p.cells("D"), p.path("Q"), p.like("U", o.T)
    )


def agree_above(T: Tabloid, U: Tabloid, g: Term) -> Term:
    return each(lambda c: T.shape.contains(c) & (c[0] < g), lambda c: eq(U.at(c), T.at(c)))


@lemma
def orders_agree_above(p: Proof) -> None:
    """The order of (g, g) and the cells above row g depends only on the rows above row g."""
    old, g = any_shifted_order(p), p.unknown("g")
    new = Order.of(p, p.like("U", old.T), old.i)

    def is_high(c: Cell) -> Term:
        return old.has(c) & ((c[0] < g) | eq(c, (g, g)))

    agree = for_cells(
        lambda b, c: implies(is_high(b) & is_high(c), eq(new.less(b, c), old.less(b, c)))
    )
    given(p, old, new, g)
    requires(p, old.rules(), prefixed("new", new.rules()))
    requires(p, same_rows=agree_above(old.T, new.T, g), has_row=old.i >= 1)
    ensures(p, agree=agree)

    # One of two cells compares as its parent does, and that parent is the same in both tabloids.
    have(p, agree=agree, induction=lambda g, q, x, y: g + q + x + y)


def divides(r: ReverseSlide, o: Order, turn: Fn[Term]) -> Facts:
    """The path goes down in the columns `turn`, and the cells left of it are those less than b.

    Against a cell that is `higher` than the path, its two ends compare alike.
    """
    on, a, b, less = r.Q.has, r.Q.last, r.Q.first, o.less

    def is_turn(g: Term) -> Term:
        q = turn(g)
        is_inside = r.T.shape.contains((g, q)) & (a[1] <= q) & (q <= b[1])
        return on(g, q) & is_inside & choice(g < b[0], on(g + 1, q) & (g < q), eq(q, b[1]))

    def is_beside(c: Cell) -> Term:
        return r.T.shape.contains(c) & (a[0] <= c[0]) & (c[0] < b[0])

    return {
        "turns": between(a[0], b[0], is_turn),
        "advances": between(a[0] + 1, b[0], lambda g: turn(g - 1) <= turn(g)),
        "sides": each(
            is_beside, lambda c: eq(less(c, b), c[1] < turn(c[0])) & eq(less(b, c), ~less(c, b))
        ),
        "higher": each(lambda c: o.has(c) & (c[0] < a[0]), lambda c: eq(less(c, b), less(c, a))),
    }


@lemma
def path_divides(p: Proof) -> Fn[Term]:
    """The path of a reverse slide divides the cells that are less than b from the greater ones."""
    o = any_shifted_order(p)
    r = any_reverse_slide(p, o)
    given(p, o, r)
    requires(p, o.tree(), o.rules(), r.facts())
    ensures(p, lambda turn: divides(r, o, turn))

    # The path is the beginning of the backward path from b, whose two sides are known.
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    have(p, on_its_way=each(on, lambda c: o.way(b, c)), induction=lambda g, q: level(b) - g - q)
    p.use(sides_of_a_way, o)
    # Against a higher cell, each cell of the path compares as its parent does.
    alike = for_cells(
        lambda x, c: implies(on(x) & o.has(c) & (c[0] < a[0]), eq(o.less(c, x), o.less(c, a)))
    )
    have(p, alike=alike, induction=lambda g, q, *_: g + q)
    return last_columns(p, on, a, b)


def passes_stable_cells(r: ReverseSlide) -> Facts:
    """The slide ends on the diagonal. Off the diagonal, and on the path after b, all is stable."""
    T, S = r.T, r.T.shape
    return {
        "to_the_diagonal": on_diagonal(r.Q.last),
        "stable_off_it": each(
            lambda c: S.contains(c) & (c[0] >= r.i) & ~on_diagonal(c), lambda c: stable(T, c)
        ),
        "passes_stable": each(r.Q.has, lambda c: eq(c, r.Q.first) | stable(T, c)),
    }


def leaves_a_border(r: ReverseSlide, turn: Fn[Term]) -> Facts:
    """Only e is newly unstable, and far from the path nothing changes. No backward path crosses
    the border: one under the path `goes_left`, and one right of it `goes_up`.
    """
    T, U, i, S, a, b = r.T, r.U, r.i, r.T.shape, r.Q.last, r.Q.first

    def is_far(c: Cell) -> Term:
        return S.contains(c) & ((c[0] < a[0]) | (c[0] > b[0]) | (c[1] > b[1]))

    def is_under(c: Cell) -> Term:
        g, q = up(c)
        in_the_row = (choice(g > a[0], turn(g - 1), a[1]) < q) & (q <= turn(g))
        return S.contains(c) & ~on_diagonal(c) & (a[0] <= g) & (g <= b[0]) & in_the_row

    def rises(g: Term) -> Term:
        c = g, turn(g - 1) + 1
        return implies(S.contains(c), goes_up(U, i, c))

    return {
        "stays": each(is_far, lambda c: eq(U.at(c), T.at(c))),
        "halts": eq(U.at(a), r.e) & eq(stable(U, a), eq(a, b) & stable(T, a)),
        "same_parent": each(
            lambda c: S.contains(c) & (c[0] > b[0]) & ((c[0] > b[0] + 1) | (c[1] > b[1])),
            lambda c: eq(goes_up(U, i, c), goes_up(T, i, c)),
        ),
        "stays_stable": each(
            lambda c: S.contains(c) & (c[0] >= i) & ~eq(c, a) & (r.Q.has(c) | stable(T, c)),
            lambda c: stable(U, c),
        ),
        "goes_left": each(is_under, lambda c: ~goes_up(U, i, c)),
        "goes_up": between(a[0] + 1, b[0], rises),
    }


@lemma
def slide_leaves_a_border(p: Proof) -> None:
    """Lemma A, for the tabloid: a reverse slide through stable cells leaves a border.

    An entry that the slide moves right is less than the one below its old cell, and an entry that
    it moves down is less than the one right of its old cell.
    """
    o, turn = any_shifted_order(p), p.function("turn", 1, INT)
    r = any_reverse_slide(p, o)
    given(p, r, o, turn)
    requires(p, r.facts(), divides(r, o, turn), passes_stable_cells(r))
    ensures(p, leaves_a_border(r, turn))

    # The entries grow along the path, so e is unstable where it ends, if it has moved.
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    less_than_e = each(on, lambda c: eq(c, b) | (r.T.at(c) < r.e))
    have(p, less_than_e=less_than_e, induction=lambda g, q: level(b) - g - q)
    p.use(reverse_slide_keeps_order, r)

    def is_between(c: Cell) -> Term:
        g, q = c
        first = choice(g > a[0], turn(g - 1), a[1])
        return (a[0] <= g) & (g <= b[0]) & (first <= q) & (q <= turn(g))

    # In each row, the path has all cells from one turn to the next.
    have(p, unbroken=each(is_between, on), induction=lambda g, q: q)


@lemma
def order_after_the_slide(p: Proof) -> None:
    """Lemma A, for the order: seen from the rows below b, the cell right of a takes the place of b.

    The cells under the path are less than that cell too. The path may come to the diagonal in row
    `last` before it ends. What is said of lesser cells then goes no further down than that row.
    """
    old, turn, last = any_shifted_order(p), p.function("turn", 1, INT), p.unknown("last")
    r = any_reverse_slide(p, old)
    new, a, b, has = Order.of(p, r.U, r.i), r.Q.last, r.Q.first, r.T.shape.contains

    def are_less(where: Property) -> Term:
        return each(lambda c: has(c) & where(c), lambda c: (c[0] > last) | new.less(c, right(a)))

    def are_greater(where: Property) -> Term:
        return each(lambda c: has(c) & where(c), lambda c: new.less(right(a), c))

    under = are_less(lambda c: (a[0] < c[0]) & (c[0] <= b[0] + 1) & (c[1] <= turn(c[0] - 1)))
    less_below = are_less(lambda c: (c[0] > b[0]) & ~old.less(b, c))
    greater_below = are_greater(lambda c: (c[0] > b[0]) & old.less(b, c))
    given(p, r, turn, old, new, last)
    requires(p, r.facts(), old.rules(), prefixed("new", new.rules()))
    requires(p, divides(r, old, turn), leaves_a_border(r, turn))
    requires(p, moves=on_diagonal(a) & ~eq(a, b) & has(right(a)))
    requires(p, keeps_off=between(a[0] + 1, b[0], lambda g: (g >= last) | (turn(g - 1) > g)))
    ensures(p, under=under, less_below=less_below, greater_below=greater_below)

    # Each claim passes from a cell to its children, since no backward path crosses the border.
    beyond = are_greater(lambda c: (a[0] < c[0]) & (c[0] <= b[0]) & (c[1] > turn(c[0] - 1)))
    have(p, under=under, beyond=beyond, induction=lambda g, q: g + q)
    # Below b the parents are the old ones, until a path comes under the slide or beyond it.
    have(p, less_below=less_below, greater_below=greater_below, induction=lambda g, q: g + q)
