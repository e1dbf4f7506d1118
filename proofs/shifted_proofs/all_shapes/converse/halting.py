"""One call of `vertical_back`: the greatest vertical candidate halts in (g, g), or none does."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.cells import Facts, each, goes_up, stable
from shifted_proofs.all_shapes.basics.members import between, show_each
from shifted_proofs.all_shapes.basics.slides import ReverseSlide
from shifted_proofs.all_shapes.converse.sliding_back import (
    RULES,
    any_reverse_slide,
    bare_order,
    divides,
    order_after_the_slide,
    orders_agree_above,
    passes_stable_cells,
    renamed,
    rules_of,
    slide_leaves_a_border,
)
from shifted_proofs.all_shapes.converse.state import Sweep
from shifted_proofs.all_shapes.merge_3.state import around, on_diagonal
from shifted_proofs.all_shapes.split_2.first_sets import diagonal_is_less
from shifted_proofs.checker import (
    CELL,
    FALSE,
    INT,
    SAME,
    Cell,
    Fn,
    K,
    Key,
    Proof,
    Term,
    Theorem,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
    some_int,
)


def is_the_greatest(m: Sweep, b: Cell) -> Facts:
    is_vertical = m.is_vertical(b[0] - 1) & eq(m.P.cell(b[0] - 1), b)
    return {
        "is_chosen": (is_vertical | eq(b, (m.s, m.s))) & ~m.less(b, m.s, m.s) & (b[0] <= m.s),
        "_greatest": m.of_the_verticals(lambda c: ~m.less(b, c)),
    }


@dataclass(frozen=True)
class TrialSlide:
    """The greatest of the vertical candidates and the entry in (s, s) slides back, on trial."""

    m: Sweep
    g: Term
    n: Term
    r: ReverseSlide
    turn: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> TrialSlide:
        m, (g, n) = Sweep.arbitrary(p), p.integers("g n")
        return TrialSlide(m, g, n, any_reverse_slide(p, m.T, m.i), p.function("turn", 1, INT))

    def is_a_stop(self, c: Cell) -> Term:
        return on_diagonal(c) & (self.m.i <= c[0]) & ((c[0] < self.m.s) | (c[0] <= self.g))

    def facts(self) -> Facts:
        m, g, r = self.m, self.g, self.r
        return {
            **m.of_the_cells(),
            **m.of_the_order(g),
            **m.progress(g, self.n),
            **rules_of(m.T, m.i, m.less),
            **r.facts(),
            **divides(r, m.less, self.turn),
            **is_the_greatest(m, r.Q.first),
            "in_the_pass": (m.i <= g) & (g <= m.s),
            "_stops_at": for_cells(lambda c: eq(r.D.has(c), self.is_a_stop(c))),
        }

    def succeeds(self) -> Term:
        m, g, a, b = self.m, self.g, self.r.Q.last, self.r.Q.first
        is_free = ~eq(a, b) & stable(m.T, (g, g)) & (m.bit | ~m.touches())
        return eq(a, (g, g)) & is_free & eq(m.P.cell(b[0] - 1), b)


def diagonal_cells_are_less(p: Proof, m: Sweep) -> None:
    p.use(diagonal_is_less, bare_order(m.T, m.i, m.less))


def is_clear(t: TrialSlide) -> Facts:
    m, g, r = t.m, t.g, t.r
    s, b, S = m.s, r.Q.first, m.T.shape
    return {
        "is_ahead": (g <= b[0]) & (g < b[1]) & S.contains(b),
        "starts": implies(on_diagonal(b), eq(b[0], s)) & implies(s < S.r, b[1] <= s),
        "_ends_only": each(
            lambda c: r.Q.has(c) & on_diagonal(c), lambda c: eq(c[0], g) | eq(c[0], s)
        ),
        "_none_halted": between(g, s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
        **passes_stable_cells(r),
    }


@Theorem
def path_is_clear(p: Proof) -> None:
    """No candidate is halted below row g, but perhaps the one that slides.

    That one is behind each halted candidate. So it is not higher than any, and its path would have
    stopped at the first that it met.
    """
    t = TrialSlide.arbitrary(p)
    p.given(t, **t.facts(), succeeds=t.succeeds())
    m, g, r = t.m, t.g, t.r
    T, i, s, b = m.T, m.i, m.s, r.Q.first
    diagonal_cells_are_less(p, m)
    facts = is_clear(t)
    p.show("within", at=[b], is_ahead=facts["is_ahead"])
    p.show(
        "_before_the_next diagonal_is_less total north_east_is_greater",
        at=[b[0] - 1, (s + 1, *b), (b[0], s, s), (*b, s + 1, s + 1), (s + 1, s + 1, *b)],
        starts=facts["starts"],
    )
    p.show("within steps _stops_at", at=[SAME], _ends_only=facts["_ends_only"])
    p.show("_ordered", at=[SAME], _stable_off_it=facts["_stable_off_it"])
    p.show(
        "_stable_off_it",
        at=[(K - 1, K + 1), (K, K + 1)],
        _halted_is_parent=for_ints(
            lambda x: implies(
                m.is_halted(x), T.shape.contains((x, x + 1)) & ~goes_up(T, i, (x, x + 1))
            )
        ),
    )
    p.show(
        f"_ordered _halted_is_parent _behind_the_halted _greatest {RULES}",
        at=[K, (K, K), K - 1, (K, b[0] - 1), (*b, K, K + 1)],
        _none_halted_below=between(b[0], s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
    )
    p.show(
        "_halted_is_parent _behind_the_halted _turns _sides _ends_only steps",
        at=[K, (K, K), (K, K + 1), (K, b[0] - 1)],
        _none_halted_beside=between(g, b[0] - 1, lambda x: ~m.is_halted(x)),
    )
    p.show(
        "within _stable_off_it _none_halted_below _none_halted_beside",
        at=[CELL, K],
        _passes_stable=facts["_passes_stable"],
    )
    p.show("_none_halted_below _none_halted_beside", at=[K], _none=facts["_none_halted"])
    p.conclude(**facts)


def show_the_cells(p: Proof, t: TrialSlide, after: Sweep) -> Facts:
    """The vertical candidates whose pointers move are left of the path, so they have room."""
    m, g, turn, b = t.m, t.g, t.turn, t.r.Q.first
    P, i, s = m.P, m.i, m.s
    p.show(
        "_sound _greatest _sides _turns",
        at=[K, K + 1, P.cell(K)],
        _left_of_the_path=between(
            g - 1, b[0] - 2, lambda q: implies(P.row(q) > q, P.column(q) < turn(q + 1))
        ),
    )
    facts = after.of_the_cells()

    def slots(q: Term) -> list[Key]:
        return [(q,), (q - 1,), (b[0] - 1,)]

    p.show("_sound", lambda: slots(P.gap), has_gap=facts["has_gap"])
    p.show("_sound _left_of_the_path _turns", slots, _new_sound=facts["_sound"])
    p.show("_none_lower", slots, _new_none_lower=facts["_none_lower"])
    p.show(
        "_stays_stable _stays _none_halted",
        at=[K, (K, K), (K, K + 1)],
        _new_halted=between(
            i, s, lambda x: eq(after.is_halted(x), eq(x, g) | (x < g) & m.is_halted(x))
        ),
    )
    p.show(
        "_ordered _stays_stable _new_halted",
        at=[CELL, K],
        _new_ordered=facts["_ordered"],
    )
    p.show("_in_G _sound", slots, _new_in_G=facts["_in_G"])
    p.show("_G_leads_back _stays", around, _new_G_leads_back=facts["_G_leads_back"])
    return facts


def show_all_behind(p: Proof, t: TrialSlide, after: Sweep) -> None:
    """A vertical candidate is above the path, or below it, or it has moved and is now under it."""
    m, g, new, b = t.m, t.g, after.less, t.r.Q.first
    P, i, S = m.P, m.i, m.T.shape
    p.show(
        "_new_as_its_parent _stays _stable_off_it _stays_stable",
        at=[(*CELL, g, g + 1), (g - 1, g + 1), (g, g + 1)],
        _as_its_halt=each(
            lambda c: S.contains(c) & (i <= c[0]) & (c[0] < g),
            lambda c: eq(new(c, g, g + 1), new(c, g, g)),
        ),
    )
    p.show(
        "_sound _greatest _higher _agree _as_its_halt total",
        at=[K, P.cell(K), (*P.cell(K), g, g), (*b, *P.cell(K))],
        _higher_are_behind=m.of_the_verticals(lambda c: (c[0] >= g) | new(c, g, g + 1)),
    )
    p.show(
        "_sound _none_lower _greatest _less_below",
        at=[K, P.cell(K)],
        _lower_are_behind=m.of_the_verticals(lambda c: (c[0] <= b[0]) | new(c, g, g + 1)),
    )
    p.show(
        "_new_sound _left_of_the_path _under",
        at=[K, K - 1, after.P.cell(K)],
        _moved_are_behind=between(
            g, b[0] - 1, lambda q: implies(after.is_vertical(q), new(after.P.cell(q), g, g + 1))
        ),
    )
    p.show(
        "_sound _higher_are_behind _lower_are_behind _moved_are_behind _new_north_east_is_greater",
        at=[K, (g, g, g, g + 1)],
        _all_behind=after.of_the_verticals(lambda c: new(c, g, g + 1)),
    )


@Theorem
def candidate_halts(p: Proof) -> tuple[Sweep, Term]:
    """The invariant holds again. Every vertical candidate is behind the one that has halted, and
    that one is behind those that halted earlier.
    """
    t = TrialSlide.arbitrary(p)
    new = p.function("new", 4)
    m, g, r, turn = t.m, t.g, t.r, t.turn
    T, U, P, i, s, S, a, b = m.T, r.U, m.P, m.i, m.s, m.T.shape, r.Q.last, r.Q.first
    rules = renamed("new", rules_of(U, i, new))
    p.given(t, new, **t.facts(), **rules, succeeds=t.succeeds())
    p.use(path_is_clear, t)
    p.use(slide_leaves_a_border, r, m.less, turn)
    p.show(
        "_turns _ends_only",
        at=[K - 1, (K, turn(K - 1))],
        _keeps_off=between(a[0] + 1, b[0], lambda x: (x >= s) | (turn(x - 1) > x)),
    )
    p.use(order_after_the_slide, r, turn, m.less, new, s)
    p.show(
        "_stays",
        at=[SAME],
        _same_rows=each(lambda c: S.contains(c) & (c[0] < g), lambda c: eq(U.at(c), T.at(c))),
    )
    p.use(orders_agree_above, T, U, i, g, m.less, new)
    after = replace(m, T=U, P=P.moved(b[0] - 1, g - 1, (g, g)), bit=FALSE, less=new)
    n = choice(g < s, g + 1, g)
    p.conclude(**show_the_cells(p, t, after))
    show_all_behind(p, t, after)
    p.show(
        "_turns _under _less_below total _new_north_east_is_greater",
        at=[(s, s), s - 1, (*b, s, s), (s, s, g, g + 1)],
        s_is_behind=new(s, s, g, g + 1),
    )
    p.show(
        "_before_the_next _greater_below",
        at=[b[0] - 1, (s + 1, s + 1)],
        next_is_ahead=(s >= S.r) | new(g, g + 1, s + 1, s + 1),
    )
    p.show(
        "_behind_the_halted _higher _agree _as_its_halt total _new_total",
        at=[(K, b[0] - 1), (K, K + 1), (K, K + 1, g, g), (K, K + 1, *b), (K, K + 1, g, g + 1)],
        _older_are_ahead=between(
            i, g - 1, lambda x: implies(m.is_halted(x), new(g, g + 1, x, x + 1))
        ),
    )
    order = after.of_the_order(g + 1)
    p.show(
        "_all_behind _new_sound _new_transitive",
        at=[K, (*after.P.cell(K), g, g + 1, s + 1, s + 1)],
        _new_before_the_next=order["_before_the_next"],
    )
    p.show(
        "_all_behind _older_are_ahead _new_halted _new_sound _new_transitive",
        lambda x, q: [(x,), (q,), (*after.P.cell(q), g, g + 1, x, x + 1)],
        _new_behind_the_halted=order["_behind_the_halted"],
    )
    p.show(
        "_older_are_ahead _new_halted _new_transitive",
        at=[K, (s, s, g, g + 1, K, K + 1)],
        _new_diagonal_is_behind=order["_diagonal_is_behind"],
    )
    progress = after.progress(g + 1, n)
    p.show("_new_halted", at=[g, g - 1], row_s=progress["row_s"])
    p.show(
        "_all_behind _new_halted _new_behind_the_halted",
        at=[K, g - 1, (g - 1, K)],
        _new_progress=progress["_none_halts_higher"],
    )
    p.show("_diagonal_is_behind _stable_off_it", at=[s, b], stops=stable(T, b) | (b[0] < S.r))
    p.conclude(**order, **progress, **is_clear(t), stops=stable(T, b) | (b[0] < S.r))
    p.conclude(has_halted=~stable(U, a) & ((s >= S.r) | new(g, g + 1, s + 1, s + 1)))
    return after, n


@Theorem
def none_halts(p: Proof) -> Term:
    """If the trial fails, no candidate can halt in row g any more.

    Let the greatest have stopped in (x, x). Then every vertical candidate is less than (x - 1, x),
    so none can halt above row x. And none can halt above a halted one, or in its row.
    """
    t = TrialSlide.arbitrary(p)
    p.given(t, **t.facts(), fails=~t.succeeds())
    m, g, n, r = t.m, t.g, t.n, t.r
    T, P, i, s, S, less, a, b = m.T, m.P, m.i, m.s, m.T.shape, m.less, r.Q.last, r.Q.first
    is_vertical = eq(P.cell(b[0] - 1), b)
    diagonal_cells_are_less(p, m)
    p.show(
        "within _stops_at",
        at=[a, b],
        stopped=on_diagonal(a) & (t.is_a_stop(a) | eq(a[0], i)) & (a[0] <= b[0]) & S.contains(b),
    )

    def all_behind(x: Term) -> Term:
        return m.of_the_verticals(lambda c: eq(x, i) | less(c, x - 1, x))

    p.show(
        "_higher total north_east_is_greater",
        at=[(a[0] - 1, a[0]), (*a, a[0] - 1, a[0]), (*b, a[0] - 1, a[0])],
        is_behind=eq(a[0], i) | less(b, a[0] - 1, a[0]),
    )
    p.show(
        "_greatest _sound total _transitive",
        at=[K, (*b, *P.cell(K)), (*P.cell(K), *b, a[0] - 1, a[0])],
        _behind_its_stop=all_behind(a[0]),
    )
    p.show(
        "north_east_is_greater",
        at=[(s, s, s - 1, s)],
        above_is_greater=eq(s, i) | less(s, s, s - 1, s),
    )
    with p.supposing(~is_vertical):
        p.show(
            "_greatest _sound total _transitive",
            at=[K, (*b, *P.cell(K)), (*P.cell(K), *b, s - 1, s)],
            _behind_s=all_behind(s),
        )
        p.show(
            "_greatest _sound north_east_is_greater",
            at=[s - 1, (*b, *P.cell(s - 1))],
            row_s_is_free=~m.is_vertical(s - 1),
        )
    p.show(
        "_ordered",
        at=[(s, s), (s - 1, s + 1), (g, g)],
        halted=implies(m.is_halted(s), eq(P.cell(s - 1), (s, s)) & ~goes_up(T, i, (s, s + 1))),
    )
    with p.supposing(m.is_halted(s)):
        p.show(
            "_behind_the_halted _none_lower _sound as_its_parent _transitive",
            at=[K, (s, K), (*P.cell(K), s, s + 1), (*P.cell(K), s, s, s - 1, s)],
            _behind_the_last=all_behind(s),
        )
    p.show(
        "_none_halts_higher as_its_parent diagonal_is_less total _transitive",
        at=[b[0] - 1, (*b, n, n), (n, s, s), (*b, n, n, s, s), (n - 1, n, n, n)],
        is_low_enough=implies(is_vertical, n <= b[0]),
    )
    p.show(
        "_none_halts_higher _turns _sides _stops_at steps",
        at=[b[0] - 1, n - 1, (n - 1, n), (n, n)],
        stops_by_n=implies(is_vertical & ((n < s) | eq(g, s)), n <= a[0]),
    )
    p.show(
        "diagonal_is_less total",
        at=[(b[0], s, s), (*b, s, s)],
        starts=implies(on_diagonal(b), eq(b[0], s)),
    )
    is_over = ~is_vertical | m.touches() & ~m.bit | eq(n, s)
    further = choice(m.is_halted(g) & (n <= g), g + 1, choice(n > g, n, a[0]))
    after = p.obtain("next", some_int(lambda x: eq(x, choice(is_over, s, further))))[0]
    progress = m.progress(g + 1, after)
    p.show("_sound", at=[s - 1], progress=progress["progress"], row_s=progress["row_s"])
    p.show(
        "_none_halts_higher _behind_its_stop _behind_s _behind_the_last _behind_the_halted",
        at=[K, (g, K)],
        _new_progress=progress["_none_halts_higher"],
    )
    p.conclude(**progress)
    show_each(p, m.of_the_order(g + 1))
    p.conclude(**m.of_the_order(g + 1))
    return after
