"""Section 3: the pair that SPLIT 2 leaves shows which case it took, as MERGE 2 reads it."""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    order_exists,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, is_vertical
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.trial import trial_sorts
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import shows_case_2
from shifted_spec.paths import smallest

RULES = "as_its_parent north_east_is_greater total"
SHOWN = "is_a_candidate beats compared inside total transitive"


@lemma
def orders_agree(p: Proof) -> None:
    """Equal tabloids have one order, since the rules determine it."""
    o = Order.arbitrary(p)
    U, parts = p.like("U", o.T), p.like("order", (o.way, o.fork, o.less))
    other = Order(U, o.i, *parts)
    rules = {f"other_{name}": fact for name, fact in other.rules().items()}
    given(p, o, U, parts)
    requires(p, o.rules(), rules, are_equal=eq(U, o.T) & (o.i >= 1))
    ensures(p)
    agree = for_cells(lambda b, c: implies(o.has(b) & o.has(c), eq(o.less(b, c), other.less(b, c))))

    def nearer(*key: Term) -> list[tuple[Term, ...]]:
        b, c = (key[0], key[1]), (key[2], key[3])
        pairs = [(*x, *z) for x, y in ((b, c), (c, b)) for z in (y, up(y), left(y))]
        return [*pairs, up(b), left(b), up(c), left(c)]

    have(p, orders_agree=agree, induction=lambda *key: sum(key[1:], key[0]))
    conclude(p, orders_agree=agree)


def is_overtaken(o: Order, H: Hooks, k: Term) -> Term:
    """The lowest vertical candidate, in row k, exceeds a lower horizontal one, or there is none."""

    def overtakes(q: Term) -> Term:
        c = H.at(o.i, q).value
        return is_horizontal(H, o.i, q) & (c[0] > k) & o.less(c, H.at(o.i, k - 1).value)

    return eq(k, o.i) | some_int(overtakes)


@lemma
def case_is_shown(p: Proof) -> Order:
    """If all entries drop, the lowest one leads: it is less than every vertical candidate. If one
    rests above row i', the lowest vertical candidate is less than all of G below it. And if it
    rests in row i', the pair is that of the trial, on which SPLIT 2 made the same test.
    """
    s = Split2.arbitrary(p)
    given(p, s)
    requires(p, s.after.facts() | s.facts())
    ensures(p)
    a, t, trial_order = s.after, s.t, s.order
    V, H, i, last, G = a.T, a.H, t.i, t.last, a.G
    have(p, off_the_diagonal=t.is_stable_off_the_diagonal())
    p.use(trial_sorts, t)
    p.use(rows_are_counted, V, H, i, last)
    o = p.use(order_exists, V, i)
    lowest = last, t.column_in_row(last)
    have(p, is_lowest=eq(last, i) | eq(H[i, last - 1], lowest) & o.has(lowest))

    def of_the_low(claim: Property) -> Term:
        return for_ints(lambda q: implies(a.is_low(q), claim(H.at(i, q).value)))

    def of_the_vertical(claim: Property) -> Term:
        return for_ints(lambda q: implies(is_vertical(H, i, q), claim(H.at(i, q).value)))

    have(p, inside=of_the_low(o.has))
    have(p, inside=of_the_vertical(o.has))
    with p.supposing(t.h > last):
        have(p, leads=a.is_low(a.k) & o.has(a.lead))
        have(p, compared=of_the_vertical(lambda c: o.less(a.lead, c)))
    with p.supposing(t.h < last):
        have(
            p,
            behind=each(lambda c: G(c) & (c[0] > last), lambda c: o.less(lowest, c)),
            induction=lambda g, q: g + q,
        )
        have(p, compared=of_the_low(lambda c: o.less(lowest, c)))
    with p.supposing(eq(t.h, last) & (i < last)):
        have(p, as_tried=eq(trial_order.T, V))
        p.use(orders_agree, o, trial_order.T, (trial_order.way, trial_order.fork, trial_order.less))
        have(p, compared=of_the_vertical(lambda c: eq(c, lowest) | o.less(lowest, c)))
        overtaken = ~of_the_low(lambda c: ~o.less(c, lowest))
        have(p, compared=eq(s.second, overtaken))
        p.use(diagonal_is_less, o)
        have(p, avoids=~s.second | (lowest[1] > last))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        best = T.cell_of(by_order(p)[smallest](T, entries, i))

        def beats(q: Term) -> Term:
            target = H.at(i, q).value
            return implies(entries.has(q), eq(best, target) | o.less(best, target))

        is_one = ~for_ints(lambda q: ~(entries.has(q) & eq(H.at(i, q).value, best)))
        have(p, is_a_candidate=is_one)
        have(p, beats=for_ints(beats))

    shown = p.evaluate(shows_case_2, V, H, i, before={**by_order(p), smallest: choose})
    cases = eq(last, i), (i < last) & (t.h > last), t.h < last, (i < last) & eq(t.h, last)
    for case in cases:
        with p.supposing(case):
            using = "verticals" if case is cases[0] else SHOWN
            have(
                p,
                shown=eq(shown, s.second),
                by="beats case compared filled inside is_a_candidate total transitive verticals",
            )
    have(p, is_shown=eq(shown, s.second))
    p.restate(shows_case_2, V, H, i, result=s.second)
    p.run(shows_case_2, V, H, i)
    avoid = between(i, last - 1, lambda g: ~s.second | (t.turn(g) > g + 1))
    have(p, avoid=avoid)
    conclude(p, avoid=avoid)
    is_second = eq(s.second, is_overtaken(o, H, last))
    for case in cases:
        with p.supposing(case):
            have(p, is_second=is_second)
    have(p, is_second=is_second)
    conclude(p, {f"order_{x}": rule for x, rule in o.rules().items()}, is_second=is_second)
    return o
