"""Sections 6.2 and 6.4: Lemmas 1, 2 and 4, in the words that the specification has for them.

Each is proved with its bracketed phrase and without.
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
from shifted_spec.paths import is_smaller
from shifted_spec.positions import (
    enters_column_weakly_above,
    enters_row_weakly_left,
    is_above,
    is_below,
    is_left_of,
    is_right_of,
)

PATH = "within chain steps entered"


def two_ways_back(p: Proof) -> tuple[Order, Term, Term, Term, Path, Path]:
    """The setting of Lemma 1: two entries s and z of any tabloid, with their backward paths."""
    T, i = p.tabloid(S := p.shape()), p.unknown("i")
    s, z = p.unknown("s", ENTRY), p.unknown("z", ENTRY)
    low_enough = (T.cell_of(s)[0] >= i) & (T.cell_of(z)[0] >= i)
    are_entries = S.has_row(i) & T.holds(s) & T.holds(z) & low_enough
    given(p, T, i, s, z, brackets := p.unknown("brackets", BOOL))
    requires(p, are_entries=are_entries)
    ensures(p)
    o = p.use(order_exists, T, i)
    p.use(sides_of_a_way, o)
    P, Q = (p.use(backward, T, e, i, NOWHERE) for e in (s, z))
    for e, path in ((s, P), (z, Q)):
        p.use(is_a_way, o, e, path)
    return o, s, z, brackets, P, Q


SIDES = "within chain lowest in_the_tree above_is_greater left_is_less total north_east_is_greater"


@lemma
def lemma_1_1(p: Proof) -> None:
    """s is at most z just if z is above the path P of s, or enters the column of s weakly above.

    Of the two, take the one further right, and compare the other with the lowest cell that its
    path has in that column.
    """
    o, s, z, brackets, P, Q = two_ways_back(p)
    b, c = P.first, Q.first
    low_P, low_Q = (lowest_rows(p, path.has, path.last, path.first) for path in (P, Q))
    last_P = last_columns(p, P.has, P.last, b)
    p.use(is_smaller_is_less, o, s, z)
    at_most = eq(s, z) | p.holds(is_smaller, o.T, s, z, o.i)
    above, weakly_right = p.holds(is_above, c, P), p.holds(is_right_of, c, P, True)
    enters = p.holds(enters_column_weakly_above, Q, b)

    def hints() -> list[Term]:
        return [low_P(c[1]), low_Q(b[1]), last_P(c[0])]

    have(p, enters=eq(enters, (c[1] >= b[1]) & (low_Q(b[1]) <= b[0])))
    have(p, above=eq(above, (c[1] <= b[1]) & (c[0] < low_P(c[1]))))
    have(p, bracket=implies(above, weakly_right), at=hints, by="chain lowest within")
    have(
        p,
        criterion=eq(above | enters, at_most),
        at=hints,
        by="above_is_greater chain in_the_tree left_is_less lowest total within",
    )
    conclude(p, lemma=p.run(laws.lemma_1_1, o.T, o.i, s, z, brackets))


@lemma
def lemma_1_2(p: Proof) -> None:
    """z is at most g just if z is left of the path P of g, or enters the row of g weakly left.

    The mirror image of the first part.
    """
    o, g, z, brackets, P, Q = two_ways_back(p)
    b, c = P.first, Q.first
    last_P, last_Q = (last_columns(p, path.has, path.last, path.first) for path in (P, Q))
    low_P = lowest_rows(p, P.has, P.last, b)
    p.use(is_smaller_is_less, o, z, g)
    at_most = eq(g, z) | p.holds(is_smaller, o.T, z, g, o.i)
    beside, weakly_below = p.holds(is_left_of, c, P), p.holds(is_below, c, P, True)
    enters = p.holds(enters_row_weakly_left, Q, b)

    def hints() -> list[Term]:
        return [last_P(c[0]), last_Q(b[0]), low_P(c[1])]

    have(p, enters=eq(enters, (c[0] >= b[0]) & (last_Q(b[0]) <= b[1])))
    have(p, beside=eq(beside, (c[0] <= b[0]) & (c[1] < last_P(c[0]))))
    have(
        p,
        bracket=implies(beside, weakly_below),
        at=lambda: [*hints(), low_P(c[1] - 1)],
        by="chain lowest within",
    )
    have(
        p,
        criterion=eq(beside | enters, at_most),
        at=hints,
        by="above_is_greater in_the_tree left_is_less lowest total within",
    )
    conclude(p, lemma=p.run(laws.lemma_1_2, o.T, o.i, g, z, brackets))


def show_lemma_2(p: Proof, T: Tabloid, i: Term, j: Term, D: Cells, e: Term) -> None:
    """Let P be the slide from (i, j), and Q the way back from e, which P does not touch.

    Right of column j, Q is never below P. Where it would first get there, the two paths would
    have compared the same two entries and found each to be the smaller.
    """
    P, Q = p.use(forward, T, T[i, j], D), p.use(backward, T, e, i, NOWHERE)
    b, c = P.last, Q.first
    low_P, low_Q = lowest_rows(p, P.has, P.first, b), lowest_rows(p, Q.has, Q.last, c)
    last_P = last_columns(p, P.has, P.first, b)
    have(
        p,
        never_below=for_ints(lambda g, h, q: implies(Q.has(g, q) & P.has(h, q) & (q > j), g <= h)),
        induction=lambda g, h, q: g + h + q,
    )
    beside, weakly_above = p.holds(is_right_of, c, P), p.holds(is_above, c, P, True)
    have(
        p,
        claim=(beside & weakly_above) | p.holds(enters_column_weakly_above, Q, b),
        by="within chain lowest never_below",
        at=lambda: [low_P(c[1]), low_P(c[1] - 1), low_Q(b[1]), last_P(c[0])],
    )


def show_lemma_4(p: Proof, T: Tabloid, i: Term, m: Term, n: Term, D: Cells, D_prime: Cells) -> None:
    """Let P be the slide from (i - 1, n), and Q the way back from the entry that left (i, m).

    Q retraces the first slide. In no row is P left of Q: where Q runs along a row, the entries
    that it moved are too large for P to step down into.
    """
    S = T.shape

    def is_kept(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i - 1) & ~eq(c, (i, m)) & ~eq(c, (i - 1, n))

    def increase(c: Cell, d: Cell) -> Term:
        in_line = precedes(c, d) & (eq(c[0], d[0]) | eq(c[1], d[1]))
        return implies(is_kept(c) & is_kept(d) & in_line, T.at(c) < T.at(d))

    have(
        p,
        rises=each(S.contains, lambda c: increase(left(c), c) & increase(up(c), c)),
        by="",
        at=lambda g, k: [(g, k - 1, g, k), (g - 1, k, g, k)],
    )
    s = p.use(slide, T, T[i, m], D)
    have(p, from_the_larger=entered_from_the_larger(s), by="within rises")
    p.use(retraces, s)
    r = p.use(reverse_slide, s.U, T[i, m], i, only((i, m)))
    p.use(same_way_back, s, r)
    have(p, has_not_moved=eq(s.U.cell_of(T[i - 1, n]), (i - 1, n)), by="within moved")
    P, Q = p.use(forward, s.U, T[i - 1, n], D_prime), r.Q
    b, c = P.last, Q.first

    def is_above_a_right_step(x: Cell) -> Term:
        return s.P.has(down(x)) & s.P.has(right(down(x)))

    def are_moved(x: Cell) -> Term:
        return eq(s.U.at(down(x)), T.at(right(down(x)))) & eq(s.U.at(right(x)), T.at(right(x)))

    have(
        p,
        are_moved=each(lambda x: is_above_a_right_step(x) & (x[0] >= 1), are_moved),
        by="within chain steps moved",
    )
    have(
        p,
        too_large=each(
            lambda x: P.has(x) & is_above_a_right_step(x), lambda x: s.U[right(x)] < s.U[down(x)]
        ),
        by="within rises are_moved",
    )
    have(
        p,
        goes_right=each(lambda x: P.has(x) & is_above_a_right_step(x), lambda x: ~P.has(down(x))),
        by="within chain steps too_large",
    )
    have(
        p,
        never_left=for_ints(lambda g, k, l: implies(P.has(g, k) & s.P.has(g, l), l <= k)),
        by="within entered goes_right",
        induction=lambda g, k, l: g + k + l,
        at=lambda g, k, l: [(g - 1, k, l), (g, k - 1, l), (g, k, l - 1)],
    )
    low_P, last_P = lowest_rows(p, P.has, P.first, b), last_columns(p, P.has, P.first, b)
    last_Q = last_columns(p, Q.has, Q.last, c)

    longer = p.evaluate(laws.prolonged, P, m)
    back = family(Q).followed_by(family(((i - 1, m),)))
    below, weakly_left = p.holds(is_below, c, longer), p.holds(is_left_of, c, longer, True)
    enters = p.holds(enters_row_weakly_left, back, b)
    using = "within chain lowest never_left covered no_detour"
    with p.supposing(b[0] <= c[0]):
        have(
            p,
            enters=enters,
            at=lambda: [(0, b[0], last_Q(b[0])), (1, 0, 0)],
            by="lowest never_left no_detour",
        )
    with p.supposing(b[0] > c[0]):
        have(p, weakly_left=weakly_left, by="lowest never_left")
        have(
            p,
            below=below,
            at=lambda: [(0, c[1], 0), (1, low_P(c[1] - 1), c[1]), (1, i - 1, n)],
            by="chain lowest never_left within",
        )
    have(p, with_the_phrase=(below & weakly_left) | enters)
