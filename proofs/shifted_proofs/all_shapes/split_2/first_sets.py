"""Lemma 3: the corrected sets C' and C hold every entry that is not least.

This is where the printed sets fail. Only among the candidates below the vertical ones is the
leader of `AfterSplit2` sure to be the smallest, and so to get into C' when it is unstable.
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
from shifted_spec.invariants import is_ready_for_split_3, only_members_are_unsorted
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


def least_wins(a: AfterSplit2, o: Order, least: Term) -> Term:
    """If there is a low candidate, `least` is the smallest of those and the vertical ones."""
    T, H, i = a.T, a.H, a.i
    cell = T.cell_of(least)
    is_low = a.is_low(cell[1]) & eq(H[i, cell[1]], cell)
    is_high = is_vertical(H, i, cell[0] - 1) & eq(H[i, cell[0] - 1], cell)

    def loses(q: Term) -> Term:
        target = H.at(i, q).value
        return T.holds(least) & (is_low | is_high) & (eq(cell, target) | o.less(cell, target))

    return for_ints(lambda q: implies(a.is_low(q), loses(q)))


@lemma
def members_hold_the_rest(p: Proof) -> None:
    """If `least` is the smallest candidate that counts, the first sets are as `Members` asks."""
    o = Order.arbitrary(p)
    a, least = AfterSplit2.arbitrary(p, o.T, o.i), p.unknown("least", ENTRY)
    T, G, k = a.T, a.G, a.k
    m, (g, q) = members_at_first(a, least), T.cell_of(least)
    given(p, a, o, least)
    requires(p, a.facts(), o.rules(), least_wins=least_wins(a, o, least), shifted=T.shape.shifted)
    ensures(p, m.facts())

    # A low candidate that waits is less than all in later columns, so `least` is left of C.
    p.use(diagonal_is_less, o)
    with p.supposing(a.leader):
        # The vertical candidates and the low part of G lie north-east of the leader, or lead back
        # to such a cell. So the leader is the smallest.
        have(p, leader_is_low=a.is_low(k) & o.has(a.lead))
        leads = each(lambda c: G(c) & (c[0] > a.last), lambda c: o.less(a.lead, c))
        have(p, leads=leads, induction=lambda x, y: x + y)
        have(p, leader_is_least=T.holds(least) & eq((g, q), a.lead))
        # If an entry waits in the next column, G goes straight up from it, beside the leader.
        straight_up = between(a.last + 1, k + 1, lambda x: G(x, k + 1) | ~G(k + 1, k + 1))
        have(p, straight_up=straight_up, induction=lambda x: k + 1 - x)


@lemma
def rows_are_counted(p: Proof) -> None:
    """If the vertical candidates fill the rows down to k, `lowest_vertical_row` returns k."""
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    verticals = for_ints(lambda q: eq(is_vertical(H, i, q), (i <= q) & (q < k)))
    given(p, T, H, i, k)
    requires(p, rows=S.has_row(i) & (i <= k), filled=is_filled_from(H, i), verticals=verticals)
    ensures(p)

    # Slot k - 1 points at the lowest, unless there is no vertical candidate.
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
    """Lemma 3: `sets_corrected` lists members that hold the rest, and SPLIT 3 may begin."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    T, H, i = a.T, a.H, a.i

    def are_listed(m: Members, _: Order) -> Facts:
        sets = p.evaluate(sets_corrected, T, H, i)
        return lists_C_prime(m, sets.C_prime) | lists_C(m, sets.C)

    given(p, a)
    requires(p, a.facts())
    ensures(p, lambda m, o: m.facts() | prefixed("order", o.rules()), are_listed)
    ensures(p, is_smallest=lambda m, o: lower_member_is_smallest(m, o, a.last))
    ensures(p, is_ready=lambda *_: p.evaluate(is_ready_for_split_3, T, H, i))

    p.use(rows_are_counted, T, H, i, a.last)
    o, found = p.use(order_exists, T, i), []

    # The routine takes the smallest of the low candidates and the vertical ones.
    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        found.append(least := p.use(extreme(smallest, entries.arity, 2), o, entries))
        cell, lowest = T.cell_of(least), H.at(i, a.last - 1).value
        have(p, least_wins=least_wins(a, o, least))
        have(p, beats_the_lowest=eq(a.last, i) | eq(cell, lowest) | o.less(cell, lowest))

    sets = p.run(sets_corrected, T, H, i, before={smallest: choose})
    p.use(members_hold_the_rest, a, o, found[0])
    m = members_at_first(a, found[0])
    # The member in row g comes from slot g - 1 if it is vertical, and from slot g if it waits.
    have(p, are_listed(m, o), by="filled verticals least_wins", at=lambda g, *_: [(g - 1,), (g,)])
    # Each member is in one of the lists, so every entry that they leave out is least.
    members: Family = p.evaluate(vars(Sets)["members"].fget, sets)
    have(p, listed=for_ints(lambda g: implies(m.held(g), members.contains(T.at(m.cell(g))))))
    have(p, listed=for_ints(lambda g: implies(m.waiting(g), members.contains(T.at(g, g)))))
    only_members = p.holds(only_members_are_unsorted, T, i, members)
    have(p, only_members=only_members, by="listed others_are_least", at=lambda *k: [k, k[:1]])
    p.run(is_ready_for_split_3, T, H, i)
    p.run(sets_as_printed, T, H, i, before=by_order(p))
    return m, o
