"""Section 3: the pair that SPLIT 2 leaves shows which case it took, as MERGE 2 reads it."""

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, by_order, order_exists
from shifted_proofs.all_shapes.basics.cells import Property, each, left, up
from shifted_proofs.all_shapes.basics.members import between, is_vertical
from shifted_proofs.all_shapes.split_2.first_sets import diagonal_is_less, rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.trial import trial_sorts
from shifted_proofs.all_shapes.stage_1.splitting import is_horizontal
from shifted_proofs.checker import (
    Family,
    Hooks,
    K,
    Proof,
    Tabloid,
    Term,
    Theorem,
    eq,
    for_cells,
    for_ints,
    implies,
    some_int,
)
from shifted_spec.candidates import shows_case_2
from shifted_spec.paths import smallest

RULES = "as_its_parent north_east_is_greater total"
SHOWN = "is_a_candidate beats compared inside total _transitive"


@Theorem
def orders_agree(p: Proof) -> None:
    """Equal tabloids have one order, since the rules determine it."""
    o = Order.arbitrary(p)
    U, parts = p.like("U", o.T), p.like("order", (o.way, o.fork, o.less))
    other = Order(U, o.i, *parts)
    rules = {f"other_{name}": fact for name, fact in other.rules().items()}
    p.given(o, U, parts, **o.rules(), **rules, are_equal=eq(U, o.T) & (o.i >= 1))
    agree = for_cells(lambda b, c: implies(o.has(b) & o.has(c), eq(o.less(b, c), other.less(b, c))))

    def nearer(*key: Term) -> list[tuple[Term, ...]]:
        b, c = (key[0], key[1]), (key[2], key[3])
        pairs = [(*x, *z) for x, y in ((b, c), (c, b)) for z in (y, up(y), left(y))]
        return [*pairs, up(b), left(b), up(c), left(c)]

    p.show(
        "as_its_parent total other_as_its_parent other_total are_equal",
        nearer,
        lambda *key: sum(key[1:], key[0]),
        orders_agree=agree,
    )
    p.conclude(orders_agree=agree)


def is_overtaken(o: Order, H: Hooks, k: Term) -> Term:
    """The lowest vertical candidate, in row k, exceeds a lower horizontal one, or there is none."""

    def overtakes(q: Term) -> Term:
        c = H.at(o.i, q).value
        return is_horizontal(H, o.i, q) & (c[0] > k) & o.less(c, H.at(o.i, k - 1).value)

    return eq(k, o.i) | some_int(overtakes)


@Theorem
def case_is_shown(p: Proof) -> Order:
    """If all entries drop, the lowest one leads: it is less than every vertical candidate. If one
    rests above row i', the lowest vertical candidate is less than all of G below it. And if it
    rests in row i', the pair is that of the trial, on which SPLIT 2 made the same test.
    """
    s = Split2.arbitrary(p)
    p.given(s, **s.after.facts() | s.facts())
    a, t, trial_order = s.after, s.t, s.order
    V, H, i, last, G = a.T, a.H, t.i, t.last, a.G
    p.show(["_ordered"], off_the_diagonal=t.is_stable_off_the_diagonal())
    p.use(trial_sorts, t)
    p.use(rows_are_counted, V, H, i, last)
    o = p.use(order_exists, V, i)
    lowest = last, t.column_in_row(last)
    p.show(
        "upper_pointers filled",
        at=[last - 1, (i, last - 1)],
        is_lowest=eq(last, i) | eq(H[i, last - 1], lowest) & o.has(lowest),
    )

    def of_the_low(claim: Property) -> Term:
        return for_ints(lambda q: implies(a.is_low(q), claim(H.at(i, q).value)))

    def of_the_vertical(claim: Property) -> Term:
        return for_ints(lambda q: implies(is_vertical(H, i, q), claim(H.at(i, q).value)))

    p.show("filled", at=[(i, K)], inside=of_the_low(o.has))
    p.show("filled verticals", at=[(i, K), K], inside=of_the_vertical(o.has))
    with p.supposing(t.h > last):
        p.show("filled", at=[(i, a.k)], leads=a.is_low(a.k) & o.has(a.lead))
        p.show(
            "verticals upper_pointers _verticals_are_right inside north_east_is_greater",
            at=[K],
            compared=of_the_vertical(lambda c: o.less(a.lead, c)),
        )
    with p.supposing(t.h < last):
        p.show(
            f"{RULES} _clear _G_within _G_leads_back picture _R",
            lambda *c: [up(c), left(c), (*lowest, *c), (*lowest, *up(c))],
            lambda g, q: g + q,
            _behind=each(lambda c: G(c) & (c[0] > last), lambda c: o.less(lowest, c)),
        )
        p.show("_behind _low_are_in_G", compared=of_the_low(lambda c: o.less(lowest, c)))
    with p.supposing(eq(t.h, last) & (i < last)):
        p.show("_as_tried", as_tried=eq(trial_order.T, V))
        p.use(orders_agree, o, trial_order.T, (trial_order.way, trial_order.fork, trial_order.less))
        p.show(
            "verticals upper_pointers _recedes inside north_east_is_greater",
            at=[K, (K, last - 1)],
            compared=of_the_vertical(lambda c: eq(c, lowest) | o.less(lowest, c)),
        )
        overtaken = ~of_the_low(lambda c: ~o.less(c, lowest))
        p.show("orders_agree inside case", compared=eq(s.second, overtaken))
        p.use(diagonal_is_less, o)
        p.show("compared inside diagonal_is_less total", avoids=~s.second | (lowest[1] > last))

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        best = T.cell_of(by_order(p)[smallest](T, entries, i))

        def beats(q: Term) -> Term:
            target = H.at(i, q).value
            return implies(entries.has(q), eq(best, target) | o.less(best, target))

        is_one = ~for_ints(lambda q: ~(entries.has(q) & eq(H.at(i, q).value, best)))
        p.show("is_one_of_them filled", is_a_candidate=is_one)
        p.show("wins filled", at=[K], beats=for_ints(beats))

    shown = p.evaluate(shows_case_2, V, H, i, before={**by_order(p), smallest: choose})
    cases = eq(last, i), (i < last) & (t.h > last), t.h < last, (i < last) & eq(t.h, last)
    for case in cases:
        with p.supposing(case):
            using = "verticals" if case is cases[0] else SHOWN
            p.show(f"{using} case", at=[last - 1, a.k], shown=eq(shown, s.second))
    p.show("shown", is_shown=eq(shown, s.second))
    p.restate(shows_case_2, V, H, i, result=s.second)
    p.run(shows_case_2, V, H, i)
    avoid = between(i, last - 1, lambda g: ~s.second | (t.turn(g) > g + 1))
    p.show(
        "_recedes _turns _higher_drop avoids case",
        at=[(K, last - 1), (K, last), last, last - 1],
        _avoid=avoid,
    )
    p.conclude(_avoid=avoid)
    is_second = eq(s.second, is_overtaken(o, H, last))
    for case in cases:
        with p.supposing(case):
            p.show("compared inside total case", at=[a.k], _is_second=is_second)
    p.show("_is_second", _is_second=is_second)
    p.conclude(_is_second=is_second, **{f"_order_{x}": rule for x, rule in o.rules().items()})
    return o
