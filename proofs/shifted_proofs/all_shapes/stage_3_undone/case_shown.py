"""The pair in which MERGE 3 ends shows the case that SPLIT 2 took.

The test asks whether a lower horizontal candidate is less than the lowest vertical one. That
candidate's advance along its row does not change the answer, because the backward paths beneath it
already went left. Nor do the slides: the first of them is retraced by a backward path, and the
candidates that it passes, like all that come after it, are greater than the cell in which it began.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    order_exists,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import show_less
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown, is_overtaken
from shifted_proofs.all_shapes.split_3_as_moves.beginning import beginning_of, given_split_2
from shifted_proofs.all_shapes.split_3_as_moves.progress import start_in
from shifted_proofs.all_shapes.stage_3_undone.result import Back
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import shows_case_2
from shifted_spec.invariants import verticals_decrease
from shifted_spec.paths import smallest


@lemma
def case_is_read(p: Proof) -> tuple[Order, Term, Term]:
    """If the vertical candidates decrease, MERGE 2's test compares with the lowest of them.

    It gives the order, whether they decrease, and the result of the test.
    """
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    facts = is_nearly_sorted(T, H, i, k)
    given(p, T, H, i, k)
    requires(p, rows=facts["rows"], filled=facts["filled"], verticals=facts["verticals"])
    ensures(p)
    p.use(rows_are_counted, T, H, i, k)
    o, lowest = p.use(order_exists, T, i), H.at(i, k - 1).value
    decrease = p.run(verticals_decrease, T, H, i, before=by_order(p))
    found: list[tuple[Cell, Term]] = []

    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        best = T.cell_of(by_order(p)[smallest](T, entries, i))

        def beats(q: Term) -> Term:
            target = H.at(i, q).value
            return implies(
                entries.has(q), o.has(target) & (eq(best, target) | o.less(best, target))
            )

        (q,) = p.obtain("slot", some_int(lambda q: entries.has(q) & eq(H.at(i, q).value, best)))
        have(p, beats=for_ints(beats))
        found.append((best, q))

    shown = p.run(shows_case_2, T, H, i, before={**by_order(p), smallest: choose})
    with p.supposing(decrease):
        is_least = between(i, k - 2, lambda q: o.less(lowest, H.at(i, q).value))
        have(p, is_least=is_least)
        is_read = eq(shown, is_overtaken(o, H, k))
        have(p, is_read=is_read, by="beats filled is_least slot total transitive verticals")
        conclude(p, is_read=is_read)
    conclude(p, o.rules())
    return o, decrease, shown


@lemma
def case_is_still_shown(p: Proof) -> None:
    """The test gives the same answer after MERGE 3 as after SPLIT 2.

    Compare the two orders in the rows between the lowest vertical candidate and the first slide.
    """
    s = Split2.arbitrary(p)
    back = Back.arbitrary(p, s)
    b, known = beginning_of(s, back.outer), back.facts(s)
    V, H, U, J, i, last, k, S = (
        s.after.T,
        s.after.H,
        back.U,
        back.J,
        b.i,
        b.last,
        back.k,
        back.U.shape,
    )
    new, least = Order.of(p, U, i), is_nearly_sorted(U, J, i, k)["least"]
    parts = new.way, new.fork, new.less
    given_split_2(p, s, back, parts, **(together(known, new.rules())), least=least)
    old, ending, v = p.use(case_is_shown, s), back.ending(i), b.v
    end, is_shown = ending.end, is_overtaken(new, J, k)
    for o in old, new:
        p.use(diagonal_is_less, o)
    with p.supposing(eq(k, i)):
        have(p, is_the_same=eq(is_shown, s.second))
    with p.supposing(k > i):
        was, now = (k, v.transferred(last, k).column(k)), (k, end.column(k))
        rows = [
            (k,),
            (k - 1,),
            (i, k - 1),
            (last - 1,),
            (i, last - 1),
            (last + 1,),
            (i, last + 1),
            (k + 1,),
            (last, k),
        ]
        cells = eq(J[i, k - 1], now) & new.has(now) & (k <= was[1]) & (was[1] <= now[1])
        cells &= ((now[1] > k) | ~v.is_unstable(k)) & eq(
            was[1] > k, eq(k, last) & ~b.ends_on_the_diagonal
        )
        cells &= implies(
            last > i,
            eq(H[i, last - 1], (last, v.column(last))) & S.contains((last, v.column(last))),
        )
        cells &= implies(
            b.lead > last,
            eq(k, last) & (b.lead <= was[1]) & s.second & eq(H[i, b.lead], (last + 1, b.lead)),
        )
        have(p, cells=cells)
        first = p.first(family(Range(k + 1, S.last(i))).where(lambda g: ending.slid(g[0])))
        has_slid = (first > k) & (first <= S.last(i)) & ending.slid(first)
        f = called(p, "front", choice(has_slid, first, S.last(i) + 1))
        corner = f, f
        none_earlier = for_ints(lambda h: implies(ending.slid(h), h >= f))
        have(p, none_earlier=none_earlier)

        def is_before(g: Term) -> Term:
            return (k < g) & (g < f)

        same = end.agrees_where(v, lambda c: is_before(c[0]), is_before)
        have(p, same)
        pointers = between(k + 1, f - 1, lambda q: eq(J[i, q], H[i, q]))
        have(p, pointers=pointers)
        a = start_in(b, f)
        begins = implies(has_slid, eq(H[i, a[1]], a) & S.contains(a) & ((a[1] > f) | (f > b.lead)))
        have(p, begins=begins)

        def is_near(c: Cell) -> Term:
            return is_before(c[0]) | eq(c, corner)

        def turns_alike(q: Term) -> Term:
            c = k + 1, q
            is_passed = (was[1] < q) & (q <= now[1]) & (q > k + 1)
            alike = choice(
                is_passed, ~goes_up(V, i, c), (q <= now[1]) | eq(goes_up(V, i, c), goes_up(U, i, c))
            )
            return implies(S.contains(c) & is_near(c), alike)

        alike = for_ints(turns_alike)
        have(p, alike=alike, by="advanced_rows entries least")

        agree = each(
            lambda c: new.has(c) & is_near(c) & (was[1] > k),
            lambda c: eq(new.less(now, c), old.less(was, c)),
        )
        have(
            p,
            agree=agree,
            induction=lambda g, q: g + q,
            by="alike as_its_parent entries north_east_is_greater order_as_its_parent "
            "order_north_east_is_greater order_total total",
        )
        after_a_chain = (k > last) & ~b.ends_on_the_diagonal
        lowest = last, v.column(last)
        places = [*rows, (last + 1, last + 1, *lowest)]
        have(
            p,
            by_a_horizontal=implies(after_a_chain, s.second),
            at=places,
            by="chain_waits filled is_second order_north_east_is_greater",
        )
        have(p, by_a_vertical=implies(b.ends_on_the_diagonal, ~s.second))

        def overtakes(o: Order, K: Hooks, q: Term, vertical: Cell) -> Term:
            c = K.at(i, q).value
            return is_horizontal(K, i, q) & (c[0] > k) & o.has(c) & o.less(c, vertical)

        with p.supposing(is_shown & ~s.second):
            claim = some_int(lambda q: overtakes(new, J, q, now))
            have(p, exists=claim)
            (q,) = p.obtain("overtaker", claim)
            found = J.at(i, q).value
            c = ite(q < f, found, corner)
            is_old = overtakes(new, H, c[1], now) & eq(H[i, c[1]], c) & is_near(c) & (now[1] > k)
            places = [
                (q,),
                (f, *found),
                (k, *found),
                (*corner, *found, *now),
                (*now, *found),
                (*corner, *found),
            ]
            have(
                p,
                is_old=is_old,
                by="diagonal_is_less north_east_is_greater pointers total transitive",
            )
            with p.supposing(was[1] > k):
                have(p, is_absurd=FALSE, by="agree is_second order_total total")
            is_unstable = (
                v.is_unstable(k)
                & ~b.waits(k + 1)
                & (b.outer(k) > k + 1)
                & (c[1] >= b.outer(c[0] - 1))
            )
            have(
                p,
                is_unstable=is_unstable,
                at=[(k, k), now, (k, k, *now), (k + 1,), (c[1],)],
                by="advanced_rows b_outer_waits b_outside least",
            )

            def rises(g: Term) -> Term:
                d = g, b.outer(g - 1)
                return implies(
                    S.contains(d) & is_near(d), goes_up(U, i, d) & (b.outer(g - 1) > now[1])
                )

            x = b.outer(k)
            fenced = for_ints(rises)
            have(p, first_row=(x > now[1]) | ~S.contains((k + 1, x)))
            have(p, fenced=fenced)
            show_less(p, new, lambda d: is_near(d) & (d[1] >= b.outer(d[0] - 1)), (now, None))
            have(p, is_absurd=FALSE, by="compared total")

        with p.supposing(s.second):
            claim = some_int(
                lambda q: overtakes(old, H, q, was) & (was[1] > k) | after_a_chain & eq(q, k + 1)
            )
            have(p, exists=claim)
            (q,) = p.obtain("overtaker", claim)
            found = H.at(i, q).value
            c = ite(q < f, found, a)
            places = [
                (i, q),
                (f, *found),
                (*corner, *found, *was),
                (*corner, *found),
                c,
                (*c, *now),
                (*now, *c),
                (*c, *was),
                (*was, *c),
            ]
            is_less = (
                new.has(c)
                & new.less(c, now)
                & eq(H[i, c[1]], c)
                & (c[0] > k)
                & ((q < f) | has_slid)
            )
            have(
                p,
                is_less=is_less,
                by="agree diagonal_is_less filled north_east_is_greater order_total "
                "order_transitive total",
            )
            with p.supposing(q >= f):
                route = ending.route(b, f)
                own = ending.slide_in(b, f)
                have(p, own)
                inside = each(route.on, new.has)
                have(p, inside=inside)

                def is_retraced(d: Cell) -> Term:
                    is_under = eq(d[0], k + 1) & (d[1] <= now[1])
                    return (
                        eq(d, a)
                        | is_under
                        | eq(goes_up(U, i, d), route.on(up(d)))
                        & (route.on(up(d)) | route.on(left(d)))
                    )

                def beside(g: Term, x: Term) -> list[Key]:
                    d = g, x
                    return [
                        up(d),
                        left(d),
                        (*up(d), *d),
                        (*left(d), *d),
                        (*up(d), *left(d)),
                        (g,),
                        (i, g),
                    ]

                retraced = each(route.on, is_retraced)
                have(
                    p,
                    retraced=retraced,
                    at=beside,
                    by="advanced_rows chain entered entries mostly_least passes_none steps within",
                )
                behind = each(route.on, lambda d: new.less(d, now))
                have(
                    p,
                    behind=behind,
                    induction=lambda g, x: g + x - level(a),
                    by="as_its_parent inside north_east_is_greater retraced total within",
                )
                z = route.b
                arrives = eq(J[i, z[1]], z) & new.less(z, now) & (z[0] > k)
                have(p, arrives=arrives)
            have(p, is_shown=is_shown, by="pointers")
        have(p, is_the_same=eq(is_shown, s.second))
    have(p, is_the_same=eq(is_shown, s.second))
    conclude(p, is_the_same=eq(is_shown, s.second))
