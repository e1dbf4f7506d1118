"""Lemma 14: the pair in which MERGE 3 ends shows the case that SPLIT 2 took.

The test asks whether a lower horizontal candidate is less than the lowest vertical one, which we
call overtaking it. That candidate's advance along its row does not change the answer, because the
backward paths beneath it already went left. Nor do the slides: the first of them is retraced by a
backward path, and the candidates that it passes, like all that come after it, are greater than the
cell in which it began.
"""

from shifted_proofs.all_shapes.basics.backward_paths_order import (
    Order,
    by_order,
    diagonal_is_less,
    order_exists,
)
from shifted_proofs.all_shapes.basics.pointers import is_horizontal
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.merge_3_as_moves.fences_and_order import (
    right_fence_holds_the_greater,
)
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown, is_overtaken
from shifted_proofs.all_shapes.split_3_as_moves.beginning import beginning_of
from shifted_proofs.all_shapes.split_3_as_moves.progress import start_in
from shifted_proofs.all_shapes.stage_3_undone.result import Merge3Result
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.candidates import shows_case_2
from shifted_spec.invariants import verticals_decrease
from shifted_spec.paths import smallest


@lemma
def case_is_read(p: Proof) -> tuple[Order, Term, Term]:
    """If the vertical candidates decrease, `shows_case_2` compares with the lowest of them.

    The lemma returns the order, whether they decrease, and the result of the test.
    """
    T, H, (i, k) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i k")
    given(p, T, H, i, k)
    requires(p, part(is_nearly_sorted(T, H, i, k), "rows filled verticals"))
    ensures(p, is_read=lambda o, decrease, shown: ~decrease | eq(shown, is_overtaken(o, H, k)))
    ensures(p, lambda o, *_: o.rules())

    p.use(rows_are_counted, T, H, i, k)
    o, lowest = p.use(order_exists, T, i), H.at(i, k - 1).value
    decrease = p.run(verticals_decrease, T, H, i, before=by_order(p))

    # The test compares the smallest lower horizontal candidate with the smallest vertical one.
    def choose(T: Tabloid, entries: Family, i: Term) -> None:
        best = T.cell_of(by_order(p)[smallest](T, entries, i))

        def beats(q: Term) -> Term:
            c = H.at(i, q).value
            return implies(entries.has(q), o.has(c) & (eq(best, c) | o.less(best, c)))

        p.obtain("slot", some_int(lambda q: entries.has(q) & eq(H.at(i, q).value, best)))
        have(p, beats=for_ints(beats))

    shown = p.run(shows_case_2, T, H, i, before={**by_order(p), smallest: choose})
    with p.supposing(decrease):
        have(p, is_least=between(i, k - 2, lambda q: o.less(lowest, H.at(i, q).value)))
        is_read = eq(shown, is_overtaken(o, H, k))
        have(p, is_read=is_read, by="beats filled is_least slot transitive verticals")
    return o, decrease, shown


@lemma
def case_is_still_shown(p: Proof) -> None:
    """Lemma 14: after MERGE 3, the lowest vertical candidate is overtaken just in Case 2."""
    back = Merge3Result.arbitrary(p, s := Split2.arbitrary(p))
    b, U, J, k = beginning_of(s, back.outer), back.U, back.J, back.k
    V, H, S, v, i, last = s.after.T, s.after.H, U.shape, b.v, b.i, b.last
    new = Order.of(p, U, i)
    is_shown = is_overtaken(new, J, k)
    given(p, s, back, (new.way, new.fork, new.less))
    requires(p, s.after.facts() | s.facts(), back.facts(s), new.rules())
    requires(p, least=is_nearly_sorted(U, J, i, k)["least"], has_a_vertical=k > i)
    ensures(p, is_the_same=eq(is_shown, s.second))

    old, ending = p.use(case_is_shown, s), back.ending(i)
    for o in old, new:
        p.use(diagonal_is_less, o)
    # The lowest vertical candidate has gone from `was` to `now`. It has left the diagonal if it
    # was unstable there. It began off the diagonal just if SPLIT 2 left it so and no chain turned.
    was, now = (k, v.transferred(last, k).column(k)), (k, ending.end.column(k))
    was_off, lowest = was[1] > k, (last, v.column(last))
    have(p, is_there=eq(J[i, k - 1], now) & new.has(now) & (k <= was[1]) & (was[1] <= now[1]))
    have(p, rests=(now[1] > k) | ~v.is_unstable(k))
    have(p, was_off=eq(was_off, eq(k, last) & ~b.ends_on_the_diagonal))
    have(p, was_there=implies(last > i, eq(H[i, last - 1], lowest) & S.contains(lowest)))
    # An entry that Case 2 has dropped off the diagonal is south-west of it.
    has_dropped = eq(k, last) & (b.lead <= was[1]) & s.second & eq(H[i, b.lead], (last + 1, b.lead))
    have(p, has_dropped=implies(b.lead > last, has_dropped))

    # The highest slide begins in the cell a of row f. Between the rows k and f nothing has changed.
    first = p.first(family(Range(k + 1, S.last(i))).where(lambda g: ending.slid(g[0])))
    has_slid = (first > k) & (first <= S.last(i)) & ending.slid(first)
    f = called(p, "front", choice(has_slid, first, S.last(i) + 1))
    a = start_in(b, f)

    def is_before(g: Term) -> Term:
        return (k < g) & (g < f)

    have(p, none_earlier=for_ints(lambda h: implies(ending.slid(h), h >= f)))
    have(p, ending.end.agrees_where(v, lambda c: is_before(c[0]), is_before))
    have(p, pointers=between(k + 1, f - 1, lambda q: eq(J[i, q], H[i, q])))
    have(p, begins=~has_slid | eq(H[i, a[1]], a) & S.contains(a) & ((a[1] > f) | (f > b.lead)))

    def is_near(c: Cell) -> Term:
        return S.contains(c) & (is_before(c[0]) | eq(c, (f, f)))

    def turns_alike(q: Term) -> Term:
        c, is_passed = (k + 1, q), (was[1] < q) & (q <= now[1]) & (q > k + 1)
        is_the_same = (q <= now[1]) | eq(goes_up(V, i, c), goes_up(U, i, c))
        return implies(is_near(c), choice(is_passed, ~goes_up(V, i, c), is_the_same))

    # The backward paths went left under the advance, and turn as before right of it. So the cells
    # in between, and (f, f), compare with `now` as they did with `was`.
    have(p, alike=for_ints(turns_alike))
    have(
        p,
        agree=each(
            lambda c: is_near(c) & was_off, lambda c: eq(new.less(now, c), old.less(was, c))
        ),
        induction=lambda g, q: g + q,
        by="alike as_its_parent entries north_east_is_greater total "
        "order_as_its_parent order_north_east_is_greater order_total",
    )
    # If a chain has turned, the kind of the entry that touched it tells the case.
    by_a_horizontal = (k > last) & ~b.ends_on_the_diagonal
    with p.supposing(by_a_horizontal):
        have(p, overtakes=eq(H[i, last + 1], (last + 1, last + 1)))
        have(p, is_case_2=s.second)
    have(p, is_case_1=implies(b.ends_on_the_diagonal, ~s.second))

    def overtakes(o: Order, K: Hooks, q: Term, vertical: Cell) -> Term:
        c = K.at(i, q).value
        return is_horizontal(K, i, q) & (c[0] > k) & o.has(c) & o.less(c, vertical)

    # Suppose that a candidate overtakes after Case 1. Then so does one that has not changed, or
    # else the cell (f, f), in which an entry waited.
    with p.supposing(is_shown & ~s.second):
        (q,) = p.obtain("overtaker", some_int(lambda q: overtakes(new, J, q, now)))
        c = ite(q < f, J.at(i, q).value, (f, f))
        is_old = overtakes(new, H, c[1], now) & eq(H[i, c[1]], c) & is_near(c) & (now[1] > k)
        have(
            p, is_old=is_old, by="diagonal_is_less north_east_is_greater pointers total transitive"
        )
        # The orders would agree on it if `was` were off the diagonal.
        have(p, was_on=~was_off, by="agree is_second order_total total")
        # So the chain ends in an unstable entry, and the outer fence passes right of `now`.
        is_unstable = v.is_unstable(k) & ~b.waits(k + 1) & (b.outer(k) > k + 1)
        have(
            p,
            is_unstable=is_unstable & (c[1] >= b.outer(c[0] - 1)),
            at=[(k, k), now, (k, k, *now), (k + 1,), (c[1],)],
            by="advanced_rows b_outer_waits b_outside least",
        )
        have(p, first_row=(b.outer(k) > now[1]) | ~S.contains((k + 1, b.outer(k))))

        def rises(g: Term) -> Term:
            d = g, b.outer(g - 1)
            return implies(is_near(d), goes_up(U, i, d) & (d[1] > now[1]))

        have(p, fenced=for_ints(rises))
        p.use(right_fence_holds_the_greater, new, b.outer, k, c[0])
        have(p, is_absurd=FALSE, by="b_outer_grows held_is_greater total")

    # After Case 2, a candidate overtook `was`, or waits directly below the chain. If it is not
    # before the highest slide, then the cell a overtakes too.
    with p.supposing(s.second):
        (q,) = p.obtain(
            "overtaker",
            some_int(
                lambda q: overtakes(old, H, q, was) & was_off | by_a_horizontal & eq(q, k + 1)
            ),
        )
        c = ite(q < f, H.at(i, q).value, a)
        have(
            p,
            is_less=overtakes(new, H, c[1], now) & eq(H[i, c[1]], c) & ((q < f) | has_slid),
            by="agree diagonal_is_less filled north_east_is_greater total "
            "order_total order_transitive",
        )
        with p.supposing(q >= f):
            route = ending.route(b, f)
            have(p, ending.slide_in(b, f))
            have(p, inside=each(route.on, new.has))

            def is_retraced(d: Cell) -> Term:
                is_under = eq(d[0], k + 1) & (d[1] <= now[1])
                return eq(d, a) | is_under | eq(goes_up(U, i, d), route.on(up(d)))

            # A backward path retraces the slide until it is under the advance. So the whole route
            # is less than `now`, and with it the entry that has slid.
            have(
                p,
                retraced=each(route.on, is_retraced),
                at=lambda *d: [up(d), left(d), (*up(d), *left(d)), d[:1], (i, d[0])],
                by="advanced_rows chain entered entries mostly_least passes_none steps within",
            )
            have(
                p,
                behind=each(route.on, lambda d: new.less(d, now)),
                induction=lambda g, x: g + x - level(a),
                by="as_its_parent entered inside north_east_is_greater retraced total within",
            )
            have(
                p, arrives=eq(J[i, route.b[1]], route.b) & new.less(route.b, now) & (route.b[0] > k)
            )
        have(p, is_shown=is_shown)
