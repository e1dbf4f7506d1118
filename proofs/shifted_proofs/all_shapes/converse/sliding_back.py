"""What a reverse slide to the main diagonal does to the tabloid and to the backward paths order.

Nothing here speaks of pointers. Throughout, the slide goes from the cell b to the cell a, and
`turn(g)` is the last column that its path has in row g.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, sides_of_a_way
from shifted_proofs.all_shapes.basics.slides import ReverseSlide, reverse_slide_keeps_order
from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.vocabulary import *

RULES = "total as_its_parent north_east_is_greater"


def any_reverse_slide(p: Proof, T: Tabloid, i: Term) -> ReverseSlide:
    return ReverseSlide(T, p.unknown("e", ENTRY), i, p.cells("D"), p.path("Q"), p.like("U", T))


def bare_order(T: Tabloid, i: Term, less: Fn[Term]) -> Order:
    """For the rules of the order, which speak of `less` alone. The other parts mean nothing."""
    return Order(T, i, less, Fn.of([INT] * 4, lambda key: (key[0], key[1])), less)


def rules_of(T: Tabloid, i: Term, less: Fn[Term]) -> Facts:
    return bare_order(T, i, less).rules()


def defining_rules(T: Tabloid, i: Term, less: Fn[Term]) -> Facts:
    """Two of them determine the order, as `orders_agree_above` shows."""
    rules = rules_of(T, i, less)
    return {"total": rules["total"], "as_its_parent": rules["as_its_parent"]}


def renamed(prefix: str, facts: Facts) -> Facts:
    return {f"{prefix}_{name.lstrip('_')}": fact for name, fact in facts.items()}


@lemma
def orders_agree_above(p: Proof) -> None:
    """The order of (g, g) and the cells above row g depends only on the rows above row g."""
    T, (i, g) = p.tabloid(S := p.shape(shifted=True)), p.integers("i g")
    U, old, new = p.like("U", T), p.function("old", 4), p.function("new", 4)
    same_rows = each(lambda c: S.contains(c) & (c[0] < g), lambda c: eq(U.at(c), T.at(c)))
    rules = defining_rules(T, i, old) | renamed("new", defining_rules(U, i, new))
    given(p, T, U, i, g, old, new)
    requires(p, rules, same_rows=same_rows, has_row=i >= 1)
    ensures(p)

    def is_high(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i) & ((c[0] < g) | eq(c, (g, g)))

    agree = for_cells(lambda b, c: implies(is_high(b) & is_high(c), eq(new(b, c), old(b, c))))
    have(p, agree=agree, induction=lambda *key: sum(key[1:], key[0]))
    conclude(p, agree=agree)


def divides(r: ReverseSlide, less: Fn[Term], turn: Fn[Term]) -> Facts:
    """In each row but its lowest, the path has the cells that are less than b on its left.

    Against a cell that is higher than the path, its two ends compare alike.
    """
    on, a, b = r.Q.has, r.Q.last, r.Q.first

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
        "higher": each(
            lambda c: r.T.shape.contains(c) & (r.i <= c[0]) & (c[0] < a[0]),
            lambda c: eq(less(c, b), less(c, a)),
        ),
    }


@lemma
def path_divides(p: Proof) -> Fn[Term]:
    """The path of a reverse slide is the beginning of the backward path from b."""
    T, i = p.tabloid(p.shape(shifted=True)), p.unknown("i")
    o, r = Order.of(p, T, i), any_reverse_slide(p, T, i)
    given(p, o, r)
    requires(p, o.tree(), o.rules(), r.facts())
    ensures(p)
    on, a, b = r.Q.has, r.Q.last, r.Q.first
    p.use(sides_of_a_way, o)
    have(p, on_its_way=each(on, lambda c: o.way(b, c)), induction=lambda g, q: level(b) - g - q)
    turn = last_columns(p, on, a, b)
    facts = divides(r, o.less, turn)
    have(p, turns=facts["turns"])
    have(p, advances=facts["advances"])
    have(p, sides=facts["sides"])
    have(
        p,
        alike=for_cells(
            lambda x, c: implies(on(x) & o.has(c) & (c[0] < a[0]), eq(o.less(c, x), o.less(c, a)))
        ),
        induction=lambda g, q, *_: g + q,
    )
    have(p, higher=facts["higher"])
    conclude(p, facts)
    return turn


def passes_stable_cells(r: ReverseSlide) -> Facts:
    T, S = r.T, r.T.shape
    return {
        "to_the_diagonal": on_diagonal(r.Q.last),
        "stable_off_it": each(
            lambda c: S.contains(c) & (c[0] >= r.i) & ~on_diagonal(c), lambda c: stable(T, c)
        ),
        "passes_stable": each(r.Q.has, lambda c: eq(c, r.Q.first) | stable(T, c)),
    }


def outcome(r: ReverseSlide, turn: Fn[Term]) -> Facts:
    """Only e is out of order afterwards. Backward paths keep to their side of its path."""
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
        "halts": eq(U.at(a), r.e) & eq(stable(U, a), eq(a, b) & stable(T, a)),
        "stays": each(is_far, lambda c: eq(U.at(c), T.at(c))),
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
    """An entry that the slide moves right is less than the one below its old cell, and an entry
    that it moves down is less than the one right of its old cell.
    """
    T, i = p.tabloid(S := p.shape(shifted=True)), p.unknown("i")
    r, less, turn = any_reverse_slide(p, T, i), p.function("less", 4), p.function("turn", 1, INT)
    given(p, r, less, turn)
    requires(p, r.facts(), divides(r, less, turn), passes_stable_cells(r))
    ensures(p)
    U, on, a, b = r.U, r.Q.has, r.Q.last, r.Q.first
    facts = outcome(r, turn)
    have(p, stays=facts["stays"])
    have(p, same_parent=facts["same_parent"])
    have(
        p,
        less_than_e=each(on, lambda c: eq(c, b) | (T.at(c) < r.e)),
        induction=lambda g, q: level(b) - g - q,
    )
    have(p, halts=facts["halts"])
    have(
        p,
        fits=eq(a, b)
        | choice(
            goes_up(T, i, b),
            (T.at(up(b)) <= T[down(b)]) & (T.at(up(b)) <= T[right(b)]),
            (T.at(left(b)) <= T[down(b)]) & (T.at(left(b)) <= T[right(b)]),
        ),
    )
    p.use(reverse_slide_keeps_order, r)
    have(
        p,
        higher_stay_stable=each(
            lambda c: S.contains(c) & (i <= c[0]) & (c[0] < a[0]) & stable(T, c),
            lambda c: stable(U, c),
        ),
    )
    have(p, stays_stable=facts["stays_stable"])

    def is_between(c: Cell) -> Term:
        g, q = c
        first = choice(g > a[0], turn(g - 1), a[1])
        return (a[0] <= g) & (g <= b[0]) & (first <= q) & (q <= turn(g))

    have(p, unbroken=each(is_between, on), induction=lambda g, q: q)
    have(p, goes_left=facts["goes_left"])
    have(p, goes_up=facts["goes_up"])
    conclude(p, facts)


@lemma
def order_after_the_slide(p: Proof) -> None:
    """Seen from the rows below b, the cell right of a takes the place of b in the order. The cells
    under the path are less than that cell too. Each claim passes from a cell to its children.

    The path may come to the diagonal in row `last` before it ends. What is said of lesser cells
    then goes no further down than that row.
    """
    T, (i, last) = p.tabloid(S := p.shape(shifted=True)), p.integers("i last")
    r, turn = any_reverse_slide(p, T, i), p.function("turn", 1, INT)
    less, new = p.function("less", 4), p.function("new", 4)
    a, b = r.Q.last, r.Q.first
    rules = rules_of(T, i, less) | renamed("new", rules_of(r.U, i, new))
    given(p, r, turn, less, new, last)
    requires(
        p,
        r.facts(),
        rules,
        divides(r, less, turn),
        outcome(r, turn),
        moves=on_diagonal(a) & ~eq(a, b) & S.contains(right(a)),
        keeps_off=between(a[0] + 1, b[0], lambda g: (g >= last) | (turn(g - 1) > g)),
    )
    ensures(p)
    new_rules = "new_total new_as_its_parent new_north_east_is_greater"

    def nearer(g: Term, q: Term) -> list[Key]:
        cells = (g, q), (g - 1, q), (g, q - 1)
        pairs = [(*x, *c) for c in cells for x in (b, right(a))]
        return [*cells, *pairs, (g,), (g - 1,)]

    def show_by_induction(name: str, using: str, where: Property, claim: Property) -> Term:
        fact = each(lambda c: S.contains(c) & where(c), claim)
        have(p, {name: fact}, by=f"{new_rules} {using}", induction=lambda g, q: g + q, at=nearer)
        return fact

    def is_less(c: Cell) -> Term:
        return (c[0] > last) | new(c, right(a))

    def is_greater(c: Cell) -> Term:
        return new(right(a), c)

    have(p, is_ahead=north_west(a, b) & S.contains(b))
    under = show_by_induction(
        "under",
        "turns goes_left keeps_off",
        lambda c: (a[0] < c[0]) & (c[0] <= b[0] + 1) & (c[1] <= turn(c[0] - 1)),
        is_less,
    )
    less_below = show_by_induction(
        "less_below",
        f"{RULES} turns same_parent under",
        lambda c: (c[0] > b[0]) & ~less(b, c),
        is_less,
    )
    show_by_induction(
        "beyond",
        "turns goes_up advances",
        lambda c: (a[0] < c[0]) & (c[0] <= b[0]) & (c[1] > turn(c[0] - 1)),
        is_greater,
    )
    greater_below = show_by_induction(
        "greater_below",
        f"{RULES} turns same_parent beyond",
        lambda c: (c[0] > b[0]) & less(b, c),
        is_greater,
    )
    conclude(p, under=under, less_below=less_below, greater_below=greater_below)
