"""Section 3: the corrected sets C' and C hold every entry that is not least.

This is where the printed sets fail. Only among the candidates below the vertical ones is the
leader sure to be the smallest, and so to get into C' when it is unstable.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    extreme,
    order_exists,
)
from shifted_proofs.all_shapes.basics.lists_of_split_3 import lists_C, lists_C_prime
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, waits
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.split_2.result import AfterSplit2
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import lowest_vertical_row
from shifted_spec.invariants import (
    is_ready_for_split_3,
    only_members_are_unsorted,
    verticals_fill_their_rows,
)
from shifted_spec.paths import smallest
from shifted_spec.sets import Sets, sets_as_printed, sets_corrected


def members_at_first(a: AfterSplit2, least: Term) -> Members:
    """The vertical candidates, and `least` if it is an unstable one of those below them."""
    T, H, i = a.T, a.H, a.i
    g, q = cell = T.cell_of(least)
    joins = T.holds(least) & a.is_low(q) & eq(H[i, q], cell) & ~stable(T, cell)
    return Members(
        T,
        H,
        i,
        held=by_row(lambda x: (i < x) & (x <= a.last) | joins & eq(x, g)),
        column=by_row(lambda x: choice(x <= a.last, H.at(i, x - 1).value[1], q)),
        vertical=by_row(lambda x: x <= a.last),
        waiting=by_row(lambda x: (x > a.last) & waits(H, i, (x, x)) & ~(joins & eq(cell, (x, x)))),
        bottom=T.shape.r,
        front=i,
    )


def wins(a: AfterSplit2, o: Order, least: Term) -> dict[str, Term]:
    """If there is a low candidate, `least` is the smallest of those and the vertical ones."""
    T, H, i = a.T, a.H, a.i
    cell = T.cell_of(least)
    is_low = a.is_low(cell[1]) & eq(H[i, cell[1]], cell)
    is_high = is_vertical(H, i, cell[0] - 1) & eq(H[i, cell[0] - 1], cell)

    def loses(q: Term) -> Term:
        target = H.at(i, q).value
        return T.holds(least) & (is_low | is_high) & (eq(cell, target) | o.less(cell, target))

    return {"least_wins": for_ints(lambda q: implies(a.is_low(q), loses(q)))}


@lemma
def members_hold_the_rest(p: Proof) -> None:
    """The leader is less than the vertical candidates, which lie north-east of it, and less than
    the part of G below it. So the smallest candidate is the leader or else, if it is unstable, the
    first on the diagonal. G goes straight up beside the leader, so the leader goes straight down.
    """
    o = Order.arbitrary(p)
    a, least = AfterSplit2.arbitrary(p, o.T, o.i), p.unknown("least", ENTRY)
    T, G, k = a.T, a.G, a.k
    given(p, a, o, least)
    requires(p, a.facts(), o.rules(), wins(a, o, least), shifted=T.shape.shifted)
    ensures(p)
    p.use(diagonal_is_less, o)
    with p.supposing(a.leader):
        have(p, leader_is_low=a.is_low(k) & o.has(a.lead))
        have(
            p,
            leads=each(lambda c: G(c) & (c[0] > a.last), lambda c: o.less(a.lead, c)),
            induction=lambda g, q: g + q,
        )
        g, q = T.cell_of(least)
        have(p, leader_is_least=T.holds(least) & eq((g, q), a.lead))
        have(
            p,
            straight_up=between(a.last + 1, k + 1, lambda x: G(x, k + 1) | ~G(k + 1, k + 1)),
            induction=lambda x: k + 1 - x,
        )
    m = members_at_first(a, least)
    g, q = T.cell_of(least)
    have(p, leads_or_waits=implies(m.held(g) & (g > a.last), a.leader | eq(g, q)))
    have(p, C_is_right=for_ints(lambda x: implies(m.held(g) & (g > a.last) & m.waiting(x), q < x)))
    steps = {
        "others_are_least": ["mostly_least"],
        "goes_down": ["straight_up", "G_is_right", "low_are_in_G"],
    }
    for name, fact in m.facts().items():
        have(p, {name: fact})
    conclude(p, m.facts())


@lemma
def rows_are_counted(p: Proof) -> None:
    """If the vertical candidates fill the rows down to k, the lowest is in row k."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    verticals = for_ints(lambda q: eq(is_vertical(H, i, q), (i <= q) & (q < k)))
    given(p, T, H, i, k)
    requires(p, rows=S.has_row(i) & (i <= k), filled=is_filled_from(H, i), verticals=verticals)
    ensures(p)
    have(p, the_lowest=eq(k, i) | is_vertical(H, i, k - 1))
    p.restate(lowest_vertical_row, T, H, i, result=k)
    p.run(lowest_vertical_row, T, H, i)


def lower_member_is_smallest(m: Members, o: Order, last: Term) -> Term:
    """A horizontal member of the first C' is less than the lowest vertical candidate."""
    lowest = m.H.at(m.i, last - 1).value
    return for_ints(
        lambda g: implies(m.held(g) & (g > last) & (last > m.i), o.less(m.cell(g), lowest))
    )


@lemma
def first_sets(p: Proof) -> tuple[Members, Order]:
    """`sets_corrected` lists these members, and so the preconditions of SPLIT 3 hold."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    T, H, i = a.T, a.H, a.i
    given(p, a)
    requires(p, a.facts())
    ensures(p)
    p.use(rows_are_counted, T, H, i, a.last)
    o, found = p.use(order_exists, T, i), []

    def beats_the_lowest(least: Term) -> Term:
        cell, lowest = T.cell_of(least), H.at(i, a.last - 1).value
        return eq(a.last, i) | eq(cell, lowest) | o.less(cell, lowest)

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        found.append(least := p.use(extreme(smallest, entries.arity, 2), o, entries))
        have(p, wins(a, o, least))
        at = [(constant(0), a.last - 1), (a.last - 1,), (i, a.last - 1)]
        have(p, beats_the_lowest=beats_the_lowest(least))

    sets = p.run(sets_corrected, T, H, i, before={smallest: choose})
    least = found[0]
    have(p, wins(a, o, least))
    p.use(members_hold_the_rest, a, o, least)
    m = members_at_first(a, least)
    conclude(p, m.facts())
    lists = lists_C_prime(m, sets.C_prime) | lists_C(m, sets.C)
    have(p, lists, by="filled verticals least_wins", at=lambda g, *_: [(g - 1,), (g,)])
    conclude(p, lists)
    one_in_each_row = p.holds(verticals_fill_their_rows, T, H, i)
    have(p, one_in_each_row=one_in_each_row)
    members: Family = p.evaluate(vars(Sets)["members"].fget, sets)

    def is_listed(c: Cell) -> Term:
        return members.contains(T.at(c))

    have(p, listed=for_ints(lambda g: implies(m.held(g), is_listed(m.cell(g)))))
    have(p, listed=for_ints(lambda g: implies(m.waiting(g), is_listed((g, g)))))
    have(
        p,
        only_members=p.holds(only_members_are_unsorted, T, i, members),
        by=["listed", "others_are_least"],
        at=lambda *k: [k, k[:1]],
    )
    conclude(p, is_ready=p.run(is_ready_for_split_3, T, H, i))
    p.run(sets_as_printed, T, H, i, before=by_order(p))
    is_smallest = lower_member_is_smallest(m, o, a.last)
    column = T.cell_of(least)[1]
    have(p, is_smallest=is_smallest)
    conclude(p, {f"order_{x}": rule for x, rule in o.rules().items()}, is_smallest=is_smallest)
    return m, o
