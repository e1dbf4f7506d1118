"""Lemmas 1, 2 and 4 of the paper (Sections 6.2 and 6.4), as the specification words them.

Each has a phrase in brackets, and is proved with that phrase and without. The words "above",
"enters" and so on are those of `shifted_spec.positions`.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    is_a_way,
    is_smaller_is_less,
    order_exists,
    sides_of_a_way,
)
from shifted_proofs.all_shapes.basics.slides import (
    backward,
    entered_from_the_larger,
    forward,
    retraces,
    reverse_slide,
    same_way_back,
    slide,
)
from shifted_proofs.all_shapes.basics.staircases import last_columns, lowest_rows
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec import laws
from shifted_spec.positions import (
    enters_column_weakly_above,
    enters_row_weakly_left,
    is_above,
    is_below,
    is_left_of,
    is_right_of,
)


def are_compared(T: Tabloid, i: Term, s: Term, z: Term) -> Term:
    """s and z are entries from row i down."""
    low_enough = (T.cell_of(s)[0] >= i) & (T.cell_of(z)[0] >= i)
    return T.shape.has_row(i) & T.holds(s) & T.holds(z) & low_enough


def two_ways_back(p: Proof, T: Tabloid, i: Term, s: Term, z: Term) -> tuple[Order, Path, Path]:
    """The order, and the backward paths of s and z as paths of its tree."""
    o = p.use(order_exists, T, i)
    p.use(sides_of_a_way, o)
    P, Q = (p.use(backward, T, e, i, NOWHERE) for e in (s, z))
    p.use(is_a_way, o, s, P)
    p.use(is_a_way, o, z, Q)
    return o, P, Q


@lemma
def lemma_1_1(p: Proof) -> Term:
    """s is at most z just if z is above the path P of s, or enters the column of s weakly above."""
    T, i, s, z = p.tabloid(p.shape()), p.unknown("i"), p.unknown("s", ENTRY), p.unknown("z", ENTRY)
    given(p, T, i, s, z, brackets := p.unknown("brackets", BOOL))
    requires(p, are_entries=are_compared(T, i, s, z))
    ensures(p, lemma=lambda law_holds: law_holds)

    o, P, Q = two_ways_back(p, T, i, s, z)
    b, c = P.first, Q.first
    low_P, low_Q = (lowest_rows(p, path.has, path.last, path.first) for path in (P, Q))
    last_P = last_columns(p, P.has, P.last, b)
    p.use(is_smaller_is_less, o, s, z)
    above, enters = p.holds(is_above, c, P), p.holds(enters_column_weakly_above, Q, b)
    # Each compares one entry with the lowest cell that the other's path has in its column.
    have(p, enters=eq(enters, (c[1] >= b[1]) & (low_Q(b[1]) <= b[0])))
    have(p, above=eq(above, (c[1] <= b[1]) & (c[0] < low_P(c[1]))))
    # What is above P is weakly right of it, so the phrase in brackets adds nothing.
    have(
        p,
        bracket=implies(above, p.holds(is_right_of, c, P, True)),
        at=[last_P(c[0])],
        by="chain lowest within",
    )
    # The side of a path on which a cell lies decides the comparison.
    have(
        p,
        criterion=eq(above | enters, eq(s, z) | o.less(b, c)),
        at=[low_P(c[1]), low_Q(b[1])],
        by="above_is_greater chain in_the_tree left_is_less lowest total within",
    )
    law_holds: Term = p.run(laws.lemma_1_1, T, i, s, z, brackets)
    return law_holds


@lemma
def lemma_1_2(p: Proof) -> Term:
    """z is at most g just if z is left of the path P of g, or enters the row of g weakly left."""
    T, i, g, z = p.tabloid(p.shape()), p.unknown("i"), p.unknown("g", ENTRY), p.unknown("z", ENTRY)
    given(p, T, i, g, z, brackets := p.unknown("brackets", BOOL))
    requires(p, are_entries=are_compared(T, i, g, z))
    ensures(p, lemma=lambda law_holds: law_holds)

    # The steps are those of `lemma_1_1`, with rows for columns.
    o, P, Q = two_ways_back(p, T, i, g, z)
    b, c = P.first, Q.first
    last_P, last_Q = (last_columns(p, path.has, path.last, path.first) for path in (P, Q))
    low_P = lowest_rows(p, P.has, P.last, b)
    p.use(is_smaller_is_less, o, z, g)
    beside, enters = p.holds(is_left_of, c, P), p.holds(enters_row_weakly_left, Q, b)
    have(p, enters=eq(enters, (c[0] >= b[0]) & (last_Q(b[0]) <= b[1])))
    have(p, beside=eq(beside, (c[0] <= b[0]) & (c[1] < last_P(c[0]))))
    bracket = implies(beside, p.holds(is_below, c, P, True))
    have(p, bracket=bracket, at=[low_P(c[1]), low_P(c[1] - 1)], by="chain lowest within")
    have(
        p,
        criterion=eq(beside | enters, eq(g, z) | o.less(c, b)),
        at=[last_P(c[0]), last_Q(b[0])],
        by="above_is_greater in_the_tree left_is_less lowest total within",
    )
    law_holds: Term = p.run(laws.lemma_1_2, T, i, g, z, brackets)
    return law_holds


def prove_lemma_2(p: Proof, T: Tabloid, i: Term, j: Term, D: Cells, e: Term) -> None:
    """The steps for `theorems.lemma_2`: e lies north-east of the slide P from (i, j).

    The backward path Q of e passes (i, j + 1), and P does not touch it.
    """
    P, Q = p.use(forward, T, T[i, j], D), p.use(backward, T, e, i, NOWHERE)
    b, c = P.last, Q.first
    low_P, low_Q = lowest_rows(p, P.has, P.first, b), lowest_rows(p, Q.has, Q.last, c)
    last_P = last_columns(p, P.has, P.first, b)
    # Where Q would first get below P, the two would compare the same two entries and disagree.
    never_below = for_ints(lambda g, h, q: implies(Q.has(g, q) & P.has(h, q) & (q > j), g <= h))
    have(
        p,
        never_below=never_below,
        induction=lambda g, h, q: g + h + q,
        by="chain entered steps within",
    )
    # So e is beside P, or else Q enters the column in which P ends no lower than P does.
    beside = p.holds(is_right_of, c, P) & p.holds(is_above, c, P, True)
    have(
        p,
        is_north_east=beside | p.holds(enters_column_weakly_above, Q, b),
        by="within chain lowest never_below",
        at=[low_P(c[1]), low_P(c[1] - 1), low_Q(b[1]), last_P(c[0])],
    )


def prove_lemma_4(
    p: Proof, T: Tabloid, i: Term, m: Term, n: Term, D: Cells, D_prime: Cells
) -> None:
    """The steps for `theorems.lemma_4`: the slide s from (i, m) ends south-west of the slide P
    from (i - 1, n), which comes after it.
    """

    def is_kept(c: Cell) -> Term:
        return T.shape.contains(c) & (c[0] >= i - 1) & ~eq(c, (i, m)) & ~eq(c, (i - 1, n))

    def increase(c: Cell, d: Cell) -> Term:
        return implies(is_kept(c) & is_kept(d), T.at(c) < T.at(d))

    # Apart from the two entries that slide, neighbours increase. So a backward path Q retraces s.
    increasing = each(T.shape.contains, lambda c: increase(left(c), c) & increase(up(c), c))
    have(p, increasing=increasing, by="", at=lambda g, k: [(g, k - 1, g, k), (g - 1, k, g, k)])
    s = p.use(slide, T, T[i, m], D)
    have(p, from_the_larger=entered_from_the_larger(s), by="within increasing")
    p.use(retraces, s)
    r = p.use(reverse_slide, s.U, T[i, m], i, only((i, m)))
    p.use(same_way_back, s, r)
    # The second entry is above the first slide, and has not moved.
    have(p, has_not_moved=eq(s.U.cell_of(T[i - 1, n]), (i - 1, n)), by="within moved")
    P, Q = p.use(forward, s.U, T[i - 1, n], D_prime), r.Q
    b, c = P.last, Q.first

    def above_right_steps(claim: Property) -> Term:
        return each(lambda x: P.has(x) & s.P.has(down(x)) & s.P.has(right(down(x))), claim)

    # Where s went right, it left entries that are too large for P to step down into.
    too_large = above_right_steps(lambda x: s.U[right(x)] < s.U[down(x)])
    have(p, too_large=too_large, by="within chain steps moved increasing")
    have(
        p,
        goes_right=above_right_steps(lambda x: ~P.has(down(x))),
        by="within chain steps too_large",
    )
    # So in no row is P left of s.
    have(
        p,
        never_left=for_ints(lambda g, k, q: implies(P.has(g, k) & s.P.has(g, q), q <= k)),
        by="within entered goes_right",
        induction=lambda g, k, q: g + k + q,
    )
    low_P, last_Q = lowest_rows(p, P.has, P.first, b), last_columns(p, Q.has, Q.last, c)
    last_columns(p, P.has, P.first, b)
    longer, back = p.evaluate(laws.prolonged, P, m), family(Q).followed_by(family(((i - 1, m),)))
    # If P ends no lower than s, then Q enters that row weakly left of the end of P.
    with p.supposing(b[0] <= c[0]):
        enters = p.holds(enters_row_weakly_left, back, b)
        have(
            p,
            enters=enters,
            at=[(0, b[0], last_Q(b[0])), (1, 0, 0)],
            by="lowest never_left no_detour",
        )
    # Otherwise P passes the row in which s ends, and does so further right.
    with p.supposing(b[0] > c[0]):
        have(p, weakly_left=p.holds(is_left_of, c, longer, True), by="lowest never_left")
        have(
            p,
            below=p.holds(is_below, c, longer),
            at=[(0, c[1], 0), (1, low_P(c[1] - 1), c[1]), (1, i - 1, n)],
            by="chain lowest never_left within",
        )
