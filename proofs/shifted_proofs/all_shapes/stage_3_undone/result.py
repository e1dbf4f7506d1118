"""How the course ends, in the words of `shifted_spec.after_merge_3`."""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, waits
from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.split_3_as_moves.beginning import beginning_of, given_split_2
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Route, may_slide, start_in
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_spec.after_merge_3 import has_slid_on, next_waiting, upper_rows_have_advanced
from shifted_spec.candidates import HORIZONTAL


@dataclass(frozen=True)
class Back:
    """MERGE 3 has ended in the pair (U, J), whose lowest vertical candidate is in row k.

    `slides` are the fields of an `Ending` after its position.
    """

    U: Tabloid
    J: Hooks
    k: Term
    outer: Fn[Term]
    slides: tuple[Fn[Term], ...]

    @staticmethod
    def arbitrary(p: Proof, s: Split2) -> Back:
        U, J = p.like("U", s.after.T), p.hooks(s.after.T.shape)
        rows = (p.function(name, 1, INT) for name in ("row", "column", "owner"))
        slides = p.function("slid", 1), p.function("on", 3), *rows
        return Back(U, J, p.unknown("k"), p.function("outer", 1, INT), slides)

    def ending(self, i: Term) -> Ending:
        return Ending(Position.of(self.U, self.J, i, self.k), *self.slides)

    def facts(self, s: Split2) -> Facts:
        b, k, i = beginning_of(s, self.outer), self.k, s.t.i
        ending, last = self.ending(i), b.last
        facts = ending.facts(b, i, k)
        del facts["slide_stops"]
        by_vertical = ~b.touches(k) & (eq(k, last) | b.v.is_unstable(last))
        chain = choice(b.ends_on_the_diagonal, by_vertical, eq(k, last) | b.touches(k))
        return {
            **{f"b_{name}": fact for name, fact in b.facts().items()},
            **facts,
            "chain": (last <= k) & chain,
            "chain_waits": between(last + 1, k, b.waits),
            "first_row": for_ints(lambda q: eq(self.U[i, q], s.after.T[i, q])),
            "verticals": for_ints(lambda q: eq(is_vertical(self.J, i, q), (i <= q) & (q < k))),
            "filled": is_filled_from(self.J, i),
        }


def given_the_result(p: Proof, *more: Term, **facts: Term) -> tuple[Split2, Back, Beginning, Facts]:
    s = Split2.arbitrary(p)
    back = Back.arbitrary(p, s)
    given_split_2(p, s, back, *more, **(back.facts(s)), **facts)
    return s, back, beginning_of(s, back.outer), back.facts(s)


def count_the_rows(p: Proof, s: Split2, back: Back, known: Facts) -> None:
    i = s.t.i
    p.use(rows_are_counted, s.after.T, s.after.H, i, s.t.last)
    have(
        p,
        in_the_shape=back.k <= back.U.shape.r,
        by="R exact filled higher_drop ordered picture turns upper_pointers verticals",
    )
    p.use(rows_are_counted, back.U, back.J, i, back.k)


def show_the_same_pointers(p: Proof, name: str, claim: Term, i: Term) -> None:
    """Two pointers in the hook of one cell are equal if their kinds and offsets are."""
    have(p, {name: claim})


@lemma
def upper_rows_advanced(p: Proof) -> None:
    """MERGE 3 leaves the vertical candidates of SPLIT 2, advanced along their rows.

    The first property of the specification, but for the case that the pair shows.
    """
    s, back, b, known = given_the_result(p)
    V, H, U, J, i, k, last = s.after.T, s.after.H, back.U, back.J, b.i, back.k, b.last
    count_the_rows(p, s, back, known)
    p.use(case_is_shown, s)
    rows = [
        (last,),
        (last - 1,),
        (last + 1,),
        (k,),
        (i, last),
        (i, last - 1),
        (i, last + 1),
        (i, k),
    ]
    have(p, last=~is_vertical(H, i, last) & eq(is_vertical(H, i, last - 1), last > i))
    waiting = between(last + 1, k, lambda g: waits(H, i, (g, g)))
    have(p, waiting=waiting)
    with p.supposing((k > last) & ~b.ends_on_the_diagonal):
        lowest = H.at(i, last - 1).value
        places = [*rows, (last + 1, last + 1, *lowest)]
        have(p, is_second=s.second, at=places, by="filled order_north_east_is_greater waiting")
    have(p, back_filled=known["filled"])
    holds = p.run(upper_rows_have_advanced, TRANS, (V, H), (U, J), i)
    chained, end = b.v.transferred(last, k), back.ending(i).end

    def is_there(g: Term) -> Term:
        old = choice(g <= last, eq(H[i, g - 1], (g, chained.column(g))), eq(chained.column(g), g))
        return (
            old
            & eq(J[i, g - 1], (g, end.column(g)))
            & (chained.column(g) <= end.column(g))
            & U.shape.contains((g, end.column(g)))
        )

    there = between(i + 1, k, is_there)
    have(p, there=there)
    have(p, have_advanced=holds)
    conclude(p, have_advanced=holds)


@lemma
def route_is_inside(p: Proof) -> None:
    """Each later cell of a route holds less than the first, and so is in the diagram."""
    T, H, (i, z) = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.integers("i z")
    route = Route.arbitrary(p)
    path = route.facts(Position.of(T, H, i, z))
    given(p, T, H, i, z, route)
    requires(p, path, starts=S.contains(route.a))
    ensures(p)
    inside = {"inside": each(route.on, S.contains)}
    conclude(p, inside)


@lemma
def js_follows_the_route(p: Proof) -> tuple[Tabloid, Hooks]:
    """A JS that is told to stop at the end of a route goes along that route."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    route, e, D = Route.arbitrary(p), p.unknown("e", ENTRY), p.cells("D")
    s, a, goal = Position.of(T, H, i, i), route.a, route.b
    path, stops = route.facts(s), for_cells(lambda c: eq(D.has(c), eq(c, goal)))
    starts = S.has_row(i) & S.contains(a) & (a[0] >= i) & eq(e, T[a]) & eq(H[i, a[1]], a)
    given(p, T, H, i, route, e, D)
    requires(p, path, stops=stops, filled=is_filled_from(H, i), starts=starts)
    ensures(p)
    slid = p.use(slide, T, e, D)
    on = slid.P.has

    def so_far(g: Term, q: Term) -> Term:
        return g + q - level(a)

    inside = each(on, route.on)
    have(p, inside=inside, induction=so_far, by="chain entered steps stops within")
    last = slid.P.last
    have(p, arrives=eq(last, goal))
    covered = each(route.on, on)
    have(p, covered=covered, induction=so_far)
    U, J = p.run(JS, T, H, i, e, D, lifted(HORIZONTAL))
    same = Position.of(U, J, i, i).is_the_same(route.slid(s, FALSE))
    have(p, part(same, "entries"))
    facts = {"marks": same["marks"], "filled": is_filled_from(J, i)}
    have(p, facts)
    conclude(p, same | facts | {"arrives": eq(U.cell_of(e), goal)})
    return U, J


def show_the_segment(
    p: Proof, back: Back, b: Beginning, known: Facts, g: Term, stop: Term, none_waits: Term
) -> tuple[Route, Facts]:
    """From row g to the next waiting entry, only the candidate of row g has moved, if even that."""
    ending = back.ending(b.i)
    slid, a = ending.slid(g), start_in(b, g)
    route: Route = ite(slid, ending.route(b, g), Route(Fn.of_cell(lambda c: eq(c, a)), a, a))
    path = route.facts(b.v)
    have(p, path)

    def is_within(x: Term) -> Term:
        return (g <= x) & (x < stop)

    is_own = for_ints(
        lambda x: implies(is_within(x) & ending.is_changed(x), eq(ending.owner(x), g))
    )
    have(p, is_own=is_own)
    same = ending.end.agrees_where(route.slid(b.v, FALSE), lambda c: is_within(c[0]), is_within)
    have(p, same)
    return route, path | same


@lemma
def waiting_entry_slid_on(p: Proof) -> None:
    """Below the vertical candidates, MERGE 3 leaves only the slides of waiting entries.

    The second property of the specification. The entry that waited in row h is still below the
    vertical candidates only if SPLIT 2 left it there. Its slide in SPLIT 3 then continues the JS
    that opens Case 2, if that moved it.
    """
    h = p.unknown("h")
    s = Split2.arbitrary(p)
    back = Back.arbitrary(p, s)
    b, known, t = beginning_of(s, back.outer), back.facts(s), s.t
    T, H, V, H2, U, J = t.T, s.H, s.after.T, s.after.H, back.U, back.J
    i, last, k, S, turn = b.i, b.last, back.k, U.shape, t.turn(b.last)
    given_split_2(p, s, back, h, **(known), waits=waits(H, i, (h, h)))
    count_the_rows(p, s, back, known)
    ending, one = back.ending(i), Position.of(T, H, i, i)
    stop: Term = p.run(next_waiting, H, i, h)
    end = U.cell_of(e := T[h, h])
    have(p, starts=S.contains((h, h)) & (i <= h) & T.holds(e))
    have(
        p,
        stops=(h < stop)
        & (stop <= S.last(i) + 1)
        & (waits(H, i, (stop, stop)) | (stop > S.last(i))),
    )
    have(p, turns=S.contains((last, turn)) & eq(s.after.leader, t.drops(last) & (t.h >= last)))
    is_the_lead = s.after.leader & eq(h, last)
    have(p, lead=~s.after.leader | S.contains((last + 1, turn)) & s.second)
    have(
        p,
        in_the_run=choice(h < last, eq(stop, h + 1), choice(h > last, h, stop) > turn),
        by="high run",
    )

    def waited(x: Term) -> Term:
        return implies(
            x > last,
            eq(b.waits(x), waits(H, i, (x, x)) | s.after.leader & eq((x, x), s.after.lead)),
        )

    as_before = for_ints(waited)
    have(p, as_before=as_before)
    none_waits = between(h + 1, stop - 1, lambda x: ~b.waits(x) | is_the_lead & eq(x, last + 1))
    have(p, none_waits=none_waits)
    lower = for_cells(
        lambda c: implies(
            c[0] > last, eq(V[c], choice(s.after.leader & eq(c, s.after.lead), T[last, last], T[c]))
        )
    )
    have(p, lower=lower)
    g = choice(is_the_lead, last + 1, h)
    is_low = g > k

    with p.supposing(~is_low):
        have(p, is_high=end[0] <= k, by="kept_entries lower slide_entries slide_starts")

        def is_between(x: Term) -> Term:
            return (k < x) & (x < stop)

        unchanged = for_ints(lambda x: implies(is_between(x), ~ending.is_changed(x)))
        have(p, unchanged=unchanged)
        same = ending.end.agrees_where(b.v, lambda c: is_between(c[0]), is_between)
        have(p, same)
        pointers = between(k + 1, stop - 1, lambda q: eq(J[i, q], H2[i, q]))
        show_the_same_pointers(p, "kept", pointers, i)
    with p.supposing(is_low):
        a = start_in(b, g)
        have(p, is_there=may_slide(b, g) & eq(b.v.at(a), e) & S.contains(a) & (a[1] < stop))
        route, _segment = show_the_segment(p, back, b, known, g, stop, none_waits)
        c = route.b
        p.use(route_is_inside, V, H2, i, last, route)
        have(p, ends=eq(end, c) & (c[1] < stop) & (c[0] > k))

        def is_on(d: Cell) -> Term:
            return route.on(d) | is_the_lead & eq(d[0], last) & (last <= d[1]) & (d[1] <= turn)

        whole = Route(Fn.of_cell(is_on), (h, h), c)

        have(p, whole.facts(one))

    def follow(T: Tabloid, H: Hooks, i: Term, e: Term, D: Cells, role: Term) -> None:
        have(p, stops=for_cells(lambda d: eq(D.has(d), eq(d, whole.b))))
        for name, fact in whole.facts(one).items():
            have(p, {f"{name}": fact})
        X, L = p.use(js_follows_the_route, T, H, i, whole, e, D)
        rows = each(
            lambda d: S.contains(d) & (g <= d[0]) & (d[0] < stop), lambda d: eq(X.at(d), U.at(d))
        )
        have(p, rows=rows)
        marks = between(
            g, stop - 1, lambda q: eq(Position.of(X, L, i, i).mark(q), ending.end.mark(q))
        )
        shifted = for_ints(
            lambda q: implies(
                q >= g,
                eq(
                    b.v.mark(q),
                    ite(is_the_lead, one.shifted((h, h), a, FALSE).mark(q), one.mark(q)),
                ),
            )
        )
        have(p, shifted=shifted)
        have(p, marks=marks)
        pointers = between(g, stop - 1, lambda q: eq(J[i, q], L[i, q]))
        show_the_same_pointers(p, "kept", pointers, i)

    holds = p.run(has_slid_on, JS, (T, H), (V, H2), (U, J), i, h, before={JS: follow})
    have(p, has_slid_on=holds)
    conclude(p, has_slid_on=holds)
