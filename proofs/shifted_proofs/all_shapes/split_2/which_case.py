"""Lemma 4: the pair that SPLIT 2 leaves shows which case it took, as MERGE 2 reads it."""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    order_exists,
    orders_agree,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal, is_vertical
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.trial import trial_sorts
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import shows_case_2
from shifted_spec.paths import smallest


def is_overtaken(o: Order, H: Hooks, k: Term) -> Term:
    """The lowest vertical candidate, in row k, exceeds a lower horizontal one, or there is none."""

    def overtakes(q: Term) -> Term:
        c = H.at(o.i, q).value
        return is_horizontal(H, o.i, q) & (c[0] > k) & o.less(c, H.at(o.i, k - 1).value)

    return eq(k, o.i) | some_int(overtakes)


@lemma
def case_is_shown(p: Proof) -> Order:
    """Lemma 4: SPLIT 2 took Case 2 just if `is_overtaken` holds, and `shows_case_2` says so.

    In Case 2, no vertical candidate is on the diagonal. Returns the order of the new tabloid.
    """
    s = Split2.arbitrary(p)
    a, t, tried = s.after, s.t, s.order
    V, H, i, last, G = a.T, a.H, t.i, t.last, a.G
    given(p, s)
    requires(p, a.facts() | s.facts())
    ensures(p, avoid=between(i, last - 1, lambda g: ~s.second | (t.turn(g) > g + 1)))
    ensures(p, lambda o: prefixed("order", o.rules()))
    ensures(p, is_second=lambda o: eq(s.second, is_overtaken(o, H, last)))

    def of_the_low(claim: Property) -> Term:
        return for_ints(lambda q: implies(a.is_low(q), claim(H.at(i, q).value)))

    def of_the_vertical(claim: Property) -> Term:
        return for_ints(lambda q: implies(is_vertical(H, i, q), claim(H.at(i, q).value)))

    p.use(trial_sorts, t)
    p.use(rows_are_counted, V, H, i, last)
    o, lowest = p.use(order_exists, V, i), (last, t.column_in_row(last))
    # The order applies to every candidate, and the lowest vertical one is in `lowest`.
    have(p, is_lowest=eq(last, i) | eq(H[i, last - 1], lowest) & o.has(lowest))
    have(p, inside=of_the_low(o.has) & of_the_vertical(o.has))
    # If all entries drop, the lowest one is south-west of every vertical candidate, and so less.
    with p.supposing(t.h > last):
        have(p, leads=a.is_low(a.k) & o.has(a.lead))
        have(p, compared=of_the_vertical(lambda c: o.less(a.lead, c)))
    # If one rests above the last row, all lower backward paths pass right of `lowest`.
    with p.supposing(t.h < last):
        behind = each(lambda c: G(c) & (c[0] > last), lambda c: o.less(lowest, c))
        have(p, behind=behind, induction=lambda g, q: g + q)
        have(p, compared=of_the_low(lambda c: o.less(lowest, c)))
    # If only the lowest rests, the tabloid is that of the trial, where SPLIT 2 made the same test.
    with p.supposing(eq(t.h, last) & (i < last)):
        p.use(orders_agree, o, tried.T, (tried.way, tried.fork, tried.less))
        have(p, compared=of_the_vertical(lambda c: eq(c, lowest) | o.less(lowest, c)))
        have(p, compared=eq(s.second, ~of_the_low(lambda c: ~o.less(c, lowest))))
        p.use(diagonal_is_less, o)

    # `shows_case_2` compares the smallest low candidate with the smallest vertical one.
    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        best = T.cell_of(by_order(p)[smallest](T, entries, i))

        def beats(q: Term) -> Term:
            target = H.at(i, q).value
            return implies(entries.has(q), eq(best, target) | o.less(best, target))

        have(p, is_a_candidate=some_int(lambda q: entries.has(q) & eq(H.at(i, q).value, best)))
        have(p, beats=for_ints(beats))

    shown = p.evaluate(shows_case_2, V, H, i, before={**by_order(p), smallest: choose})
    for case in eq(last, i), (i < last) & (t.h > last), t.h < last, (i < last) & eq(t.h, last):
        with p.supposing(case):
            have(
                p,
                shown=eq(shown, s.second),
                by="beats case compared filled inside is_a_candidate total transitive verticals",
            )
            have(p, is_second=eq(s.second, is_overtaken(o, H, last)))
    p.restate(shows_case_2, V, H, i, result=s.second)
    p.run(shows_case_2, V, H, i)
    return o
