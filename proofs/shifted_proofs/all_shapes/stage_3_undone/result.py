"""How the course of MERGE 3 ends after SPLIT 3, in the words of `shifted_spec.after_merge_3`."""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, waits
from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.merge_3_as_moves.reverse_slides import is_only
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.split_3_as_moves.beginning import beginning_of
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Route, may_slide, start_in
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_spec.after_merge_3 import has_slid_on, next_waiting, upper_rows_have_advanced
from shifted_spec.candidates import HORIZONTAL


@dataclass(frozen=True)
class Merge3Result:
    """After SPLIT 3, MERGE 3 has ended in (U, J), whose lowest vertical candidate is in row k.

    `outer` is the fence of the `Beginning` of SPLIT 3, and `slides` are the fields of an `Ending`
    after its position.
    """

    U: Tabloid
    J: Hooks
    k: Term
    outer: Fn[Term]
    slides: tuple[Fn[Term], ...]

    @staticmethod
    def arbitrary(p: Proof, s: Split2) -> Merge3Result:
        U, J = p.like("U", s.after.T), p.hooks(s.after.T.shape)
        rows = (p.function(name, 1, INT) for name in ("row", "column", "owner"))
        slides = p.function("slid", 1), p.function("on", 3), *rows
        return Merge3Result(U, J, p.unknown("k"), p.function("outer", 1, INT), slides)

    def ending(self, i: Term) -> Ending:
        return Ending(Position.of(self.U, self.J, i, self.k), *self.slides)

    def facts(self, s: Split2) -> Facts:
        """Part 4 of the invariant of SPLIT 3, with z = i. `chain` says why the entries that waited
        down to row k have turned vertical, if any have, and why the chain ends there.
        """
        b, k, i = beginning_of(s, self.outer), self.k, s.t.i
        ending = self.ending(i).facts(b, i, k)
        del ending["slide_stops"]
        by_vertical = ~b.touches(k) & (eq(k, b.last) | b.v.is_unstable(b.last))
        chain = choice(b.ends_on_the_diagonal, by_vertical, eq(k, b.last) | b.touches(k))
        return {
            **prefixed("b", b.facts()),
            **ending,
            "chain": (b.last <= k) & chain,
            "chain_waits": between(b.last + 1, k, b.waits),
            "first_row": for_ints(lambda q: eq(self.U[i, q], s.after.T[i, q])),
            "verticals": for_ints(lambda q: eq(is_vertical(self.J, i, q), (i <= q) & (q < k))),
            "filled": is_filled_from(self.J, i),
        }


def count_the_rows(p: Proof, s: Split2, back: Merge3Result) -> None:
    """`lowest_vertical_row` returns `last` after SPLIT 2, and k after MERGE 3."""
    p.use(rows_are_counted, s.after.T, s.after.H, s.t.i, s.t.last)
    p.use(rows_are_counted, back.U, back.J, s.t.i, back.k)


@lemma
def upper_rows_advanced(p: Proof) -> Term:
    """`upper_rows_have_advanced` holds: a chain may have turned vertical, and each vertical
    candidate has only gone along its row.
    """
    back = Merge3Result.arbitrary(p, s := Split2.arbitrary(p))
    b = beginning_of(s, back.outer)
    V, H, U, J, i, k, last = s.after.T, s.after.H, back.U, back.J, b.i, back.k, b.last
    given(p, s, back)
    requires(p, s.after.facts() | s.facts(), back.facts(s))
    ensures(p, have_advanced=lambda holds: holds)

    count_the_rows(p, s, back)
    p.use(case_is_shown, s)
    # If a horizontal entry turned the chain, the entry that waited in row last + 1 was less than
    # the lowest vertical candidate. So SPLIT 2 took Case 2.
    have(p, last=~is_vertical(H, i, last) & eq(is_vertical(H, i, last - 1), last > i))
    have(p, waiting=between(last + 1, k, lambda g: waits(H, i, (g, g))))
    with p.supposing((k > last) & ~b.ends_on_the_diagonal):
        have(p, overtakes=eq(H[i, last + 1], (last + 1, last + 1)))
        have(p, is_second=s.second)
    holds: Term = p.run(upper_rows_have_advanced, TRANS, (V, H), (U, J), i)

    def has_advanced(g: Term) -> Term:
        old, new = b.v.transferred(last, k).column(g), back.ending(i).end.column(g)
        was_there = choice(g <= last, eq(H[i, g - 1], (g, old)), eq(old, g))
        return was_there & eq(J[i, g - 1], (g, new)) & (old <= new) & U.shape.contains((g, new))

    # The pointers of the two pairs name the columns that the offsets of the positions do.
    have(p, pointers=between(i + 1, k, has_advanced))
    return holds


@lemma
def route_is_inside(p: Proof) -> None:
    """A route that begins in the diagram stays in it: each later cell holds less than the first."""
    T, H, (i, z) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i z")
    given(p, T, H, i, z, route := Route.arbitrary(p))
    requires(p, route.facts(Position.of(T, H, i, z)), starts=S.contains(route.a))
    ensures(p, inside=each(route.on, S.contains))


@lemma
def js_follows_the_route(p: Proof) -> tuple[Tabloid, Hooks]:
    """A JS that is told to stop at the end of a route goes along that route."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    route, e, D = Route.arbitrary(p), p.unknown("e", ENTRY), p.cells("D")
    s, a = Position.of(T, H, i, i), route.a
    starts = S.has_row(i) & S.contains(a) & (a[0] >= i) & eq(e, T[a]) & eq(H[i, a[1]], a)
    given(p, T, H, i, route, e, D)
    requires(
        p, route.facts(s), stops=is_only(D, route.b), filled=is_filled_from(H, i), starts=starts
    )
    ensures(p, lambda U, J: Position.of(U, J, i, i).is_the_same(route.slid(s, FALSE)))
    ensures(p, filled=lambda _, J: is_filled_from(J, i))
    ensures(p, arrives=lambda U, _: eq(U.cell_of(e), route.b))

    def so_far(g: Term, q: Term) -> Term:
        return g + q - level(a)

    # The route and the forward path both go on to the smaller neighbour.
    P = p.use(slide, T, e, D).P
    have(p, inside=each(P.has, route.on), induction=so_far)
    have(p, covered=each(route.on, P.has), induction=so_far)
    U, J = p.run(JS, T, H, i, e, D, lifted(HORIZONTAL))
    return U, J


@lemma
def waiting_entry_slid_on(p: Proof) -> Term:
    """`has_slid_on` holds of the entry e that waited in row h after SPLIT 1.

    From row h to the next waiting entry, and below the vertical candidates, only e has moved.
    """
    back, h = Merge3Result.arbitrary(p, s := Split2.arbitrary(p)), p.unknown("h")
    b, t, two = beginning_of(s, back.outer), s.t, s.after
    T, H, V, U, J, i, k, last = t.T, s.H, two.T, back.U, back.J, b.i, back.k, b.last
    given(p, s, back, h)
    requires(p, two.facts() | s.facts(), back.facts(s), waits=waits(H, i, (h, h)))
    ensures(p, has_slid_on=lambda holds: holds)

    count_the_rows(p, s, back)
    S, ending, one, turn = U.shape, back.ending(i), Position.of(T, H, i, i), t.turn(last)
    stop: Term = p.run(next_waiting, H, i, h)
    end = U.cell_of(e := T[h, h])
    have(p, starts=S.contains((h, h)) & (i <= h) & T.holds(e))
    is_next = waits(H, i, (stop, stop)) | (stop > S.last(i))
    have(p, stops=(h < stop) & (stop <= S.last(i) + 1) & is_next)
    # Below row `last`, SPLIT 2 has at most dropped the lowest entry of the run, in column `turn`.
    # That is left of the next waiting entry.
    have(p, turns=S.contains((last, turn)) & eq(two.leader, t.drops(last) & (t.h >= last)))
    have(p, lead=~two.leader | S.contains((last + 1, turn)) & s.second)
    is_left = choice(h < last, eq(stop, h + 1), choice(h > last, h, stop) > turn)
    have(p, in_the_run=is_left)

    def has_dropped_to(c: Cell) -> Term:
        return two.leader & eq(c, two.lead)

    def waited(x: Term) -> Term:
        return implies(x > last, eq(b.waits(x), waits(H, i, (x, x)) | has_dropped_to((x, x))))

    def is_as_before(c: Cell) -> Term:
        return eq(V[c], choice(has_dropped_to(c), T[last, last], T[c]))

    # So SPLIT 2 leaves e in row g, and nothing else waits before the column `stop`.
    has_dropped = two.leader & eq(h, last)
    g = choice(has_dropped, last + 1, h)
    have(p, as_before=for_ints(waited))
    have(p, none_waits=between(h + 1, stop - 1, lambda x: ~b.waits(x) | eq(x, g)))
    have(p, lower=each(lambda c: c[0] > last, is_as_before))

    def is_in_reach(x: Term) -> Term:
        return (k < x) & (g <= x) & (x < stop)

    # If e ends among the vertical candidates, no slide has changed the rows in question.
    with p.supposing(g <= k):
        have(p, is_high=end[0] <= k, by="kept_entries lower slide_entries slide_starts")
        have(p, unchanged=between(k + 1, stop - 1, lambda x: ~ending.is_changed(x)))
        have(p, ending.end.agrees_where(b.v, lambda c: is_in_reach(c[0]), is_in_reach))
        have(p, kept=between(k + 1, stop - 1, lambda q: eq(J[i, q], two.H[i, q])))
    # Otherwise only the slide of e has, which may be empty.
    with p.supposing(g > k):
        a = start_in(b, g)
        have(p, is_there=may_slide(b, g) & eq(b.v.at(a), e) & S.contains(a) & (a[1] < stop))
        route: Route = ite(ending.slid(g), ending.route(b, g), Route(only(a).has, a, a))
        have(p, route.facts(b.v))
        is_own = between(g, stop - 1, lambda x: ~ending.is_changed(x) | eq(ending.owner(x), g))
        have(p, is_own=is_own)
        slid = route.slid(b.v, FALSE)
        have(p, ending.end.agrees_where(slid, lambda c: is_in_reach(c[0]), is_in_reach))
        p.use(route_is_inside, V, two.H, i, last, route)
        have(p, ends=eq(end, route.b) & (route.b[1] < stop) & (route.b[0] > k))

        def is_on(c: Cell) -> Term:
            return route.on(c) | has_dropped & eq(c[0], last) & (last <= c[1]) & (c[1] <= turn)

        # The drop and that slide together are one route in the pair of SPLIT 1.
        whole = Route(Fn.of_cell(is_on), (h, h), route.b)
        have(p, whole.facts(one), by="R lower passes turns within")

    def follow(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, _: Term) -> None:
        # JS takes that route, and its one shift has the effect of the two.
        X, L = p.use(js_follows_the_route, T, H, i, whole, e, D)
        rows = each(lambda c: S.contains(c) & is_in_reach(c[0]), lambda c: eq(X.at(c), U.at(c)))
        have(p, rows=rows)
        dropped = ite(has_dropped, one.shifted((h, h), a, FALSE), one)
        have(p, shifted=for_ints(lambda q: implies(q >= g, eq(b.v.mark(q), dropped.mark(q)))))
        new = Position.of(X, L, i, i)
        have(p, marks=between(g, stop - 1, lambda q: eq(new.mark(q), ending.end.mark(q))))
        have(p, kept=between(g, stop - 1, lambda q: eq(J[i, q], L[i, q])))

    holds: Term = p.run(has_slid_on, JS, (T, H), (V, two.H), (U, J), i, h, before={JS: follow})
    return holds
