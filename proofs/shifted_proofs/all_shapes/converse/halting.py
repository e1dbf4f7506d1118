"""One call of `vertical_back`: the greatest vertical candidate halts in (g, g), or none does."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.backward_paths_order import diagonal_is_less
from shifted_proofs.all_shapes.basics.slides import ReverseSlide
from shifted_proofs.all_shapes.converse.sliding_back import (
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
from shifted_proofs.all_shapes.vocabulary import *


def is_the_greatest(m: Sweep, b: Cell) -> Facts:
    is_vertical = m.is_vertical(b[0] - 1) & eq(m.P.cell(b[0] - 1), b)
    return {
        "is_chosen": (is_vertical | eq(b, (m.s, m.s))) & ~m.less(b, m.s, m.s) & (b[0] <= m.s),
        "greatest": m.of_the_verticals(lambda c: ~m.less(b, c)),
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
            "stops_at": for_cells(lambda c: eq(r.D.has(c), self.is_a_stop(c))),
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
        "ends_only": each(
            lambda c: r.Q.has(c) & on_diagonal(c), lambda c: eq(c[0], g) | eq(c[0], s)
        ),
        "none_halted": between(g, s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
        **passes_stable_cells(r),
    }


@lemma
def path_is_clear(p: Proof) -> None:
    """No candidate is halted below row g, but perhaps the one that slides.

    That one is behind each halted candidate. So it is not higher than any, and its path would have
    stopped at the first that it met.
    """
    t = TrialSlide.arbitrary(p)
    given(p, t)
    requires(p, t.facts(), succeeds=t.succeeds())
    ensures(p)
    m, g, r = t.m, t.g, t.r
    T, i, s, b = m.T, m.i, m.s, r.Q.first
    diagonal_cells_are_less(p, m)
    facts = is_clear(t)
    have(p, is_ahead=facts["is_ahead"])
    have(p, starts=facts["starts"])
    have(p, ends_only=facts["ends_only"])
    have(p, stable_off_it=facts["stable_off_it"])
    have(
        p,
        halted_is_parent=for_ints(
            lambda x: implies(
                m.is_halted(x), T.shape.contains((x, x + 1)) & ~goes_up(T, i, (x, x + 1))
            )
        ),
    )
    have(
        p,
        none_halted_below=between(b[0], s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
        by="as_its_parent behind_the_halted greatest halted_is_parent ordered",
    )
    have(
        p,
        none_halted_beside=between(g, b[0] - 1, lambda x: ~m.is_halted(x)),
        by="behind_the_halted ends_only halted_is_parent sides steps turns",
    )
    have(p, passes_stable=facts["passes_stable"])
    have(p, none=facts["none_halted"])
    conclude(p, facts)


def show_the_cells(p: Proof, t: TrialSlide, after: Sweep) -> Facts:
    """The vertical candidates whose pointers move are left of the path, so they have room."""
    m, g, turn, b = t.m, t.g, t.turn, t.r.Q.first
    P, i, s = m.P, m.i, m.s
    have(
        p,
        left_of_the_path=between(
            g - 1, b[0] - 2, lambda q: implies(P.row(q) > q, P.column(q) < turn(q + 1))
        ),
    )
    facts = after.of_the_cells()

    have(p, has_gap=facts["has_gap"])
    have(p, new_sound=facts["sound"])
    have(p, new_none_lower=facts["none_lower"])
    have(
        p,
        new_halted=between(
            i, s, lambda x: eq(after.is_halted(x), eq(x, g) | (x < g) & m.is_halted(x))
        ),
    )
    have(p, new_ordered=facts["ordered"])
    have(p, new_in_G=facts["in_G"])
    have(p, new_G_leads_back=facts["G_leads_back"])
    return facts


def show_all_behind(p: Proof, t: TrialSlide, after: Sweep) -> None:
    """A vertical candidate is above the path, or below it, or it has moved and is now under it."""
    m, g, new, b = t.m, t.g, after.less, t.r.Q.first
    i, S = (m.i, m.T.shape)
    have(
        p,
        as_its_halt=each(
            lambda c: S.contains(c) & (i <= c[0]) & (c[0] < g),
            lambda c: eq(new(c, g, g + 1), new(c, g, g)),
        ),
    )
    have(p, higher_are_behind=m.of_the_verticals(lambda c: (c[0] >= g) | new(c, g, g + 1)))
    have(p, lower_are_behind=m.of_the_verticals(lambda c: (c[0] <= b[0]) | new(c, g, g + 1)))
    have(
        p,
        moved_are_behind=between(
            g, b[0] - 1, lambda q: implies(after.is_vertical(q), new(after.P.cell(q), g, g + 1))
        ),
    )
    have(p, all_behind=after.of_the_verticals(lambda c: new(c, g, g + 1)))


@lemma
def candidate_halts(p: Proof) -> tuple[Sweep, Term]:
    """The invariant holds again. Every vertical candidate is behind the one that has halted, and
    that one is behind those that halted earlier.
    """
    t = TrialSlide.arbitrary(p)
    new = p.function("new", 4)
    m, g, r, turn = t.m, t.g, t.r, t.turn
    T, U, P, i, s, S, a, b = m.T, r.U, m.P, m.i, m.s, m.T.shape, r.Q.last, r.Q.first
    rules = renamed("new", rules_of(U, i, new))
    given(p, t, new)
    requires(p, t.facts(), rules, succeeds=t.succeeds())
    ensures(p)
    p.use(path_is_clear, t)
    p.use(slide_leaves_a_border, r, m.less, turn)
    have(p, keeps_off=between(a[0] + 1, b[0], lambda x: (x >= s) | (turn(x - 1) > x)))
    p.use(order_after_the_slide, r, turn, m.less, new, s)
    have(p, same_rows=each(lambda c: S.contains(c) & (c[0] < g), lambda c: eq(U.at(c), T.at(c))))
    p.use(orders_agree_above, T, U, i, g, m.less, new)
    after = replace(m, T=U, P=P.moved(b[0] - 1, g - 1, (g, g)), bit=FALSE, less=new)
    n = choice(g < s, g + 1, g)
    conclude(p, show_the_cells(p, t, after))
    show_all_behind(p, t, after)
    have(p, s_is_behind=new(s, s, g, g + 1))
    have(p, next_is_ahead=(s >= S.r) | new(g, g + 1, s + 1, s + 1))
    have(
        p,
        older_are_ahead=between(
            i, g - 1, lambda x: implies(m.is_halted(x), new(g, g + 1, x, x + 1))
        ),
        by="agree as_its_halt behind_the_halted higher new_total total",
    )
    order = after.of_the_order(g + 1)
    have(p, new_before_the_next=order["before_the_next"])
    have(p, new_behind_the_halted=order["behind_the_halted"])
    have(p, new_diagonal_is_behind=order["diagonal_is_behind"])
    progress = after.progress(g + 1, n)
    have(p, row_s=progress["row_s"])
    have(p, new_progress=progress["none_halts_higher"])
    have(p, stops=stable(T, b) | (b[0] < S.r))
    conclude(p, order, progress, is_clear(t), stops=stable(T, b) | (b[0] < S.r))
    conclude(p, has_halted=~stable(U, a) & ((s >= S.r) | new(g, g + 1, s + 1, s + 1)))
    return after, n


@lemma
def none_halts(p: Proof) -> Term:
    """If the trial fails, no candidate can halt in row g any more.

    Let the greatest have stopped in (x, x). Then every vertical candidate is less than (x - 1, x),
    so none can halt above row x. And none can halt above a halted one, or in its row.
    """
    t = TrialSlide.arbitrary(p)
    given(p, t)
    requires(p, t.facts(), fails=~t.succeeds())
    ensures(p)
    m, g, n, r = t.m, t.g, t.n, t.r
    T, P, i, s, S, less, a, b = m.T, m.P, m.i, m.s, m.T.shape, m.less, r.Q.last, r.Q.first
    is_vertical = eq(P.cell(b[0] - 1), b)
    diagonal_cells_are_less(p, m)
    have(
        p, stopped=on_diagonal(a) & (t.is_a_stop(a) | eq(a[0], i)) & (a[0] <= b[0]) & S.contains(b)
    )

    def all_behind(x: Term) -> Term:
        return m.of_the_verticals(lambda c: eq(x, i) | less(c, x - 1, x))

    have(p, is_behind=eq(a[0], i) | less(b, a[0] - 1, a[0]))
    have(p, behind_its_stop=all_behind(a[0]))
    have(p, above_is_greater=eq(s, i) | less(s, s, s - 1, s))
    with p.supposing(~is_vertical):
        have(p, behind_s=all_behind(s))
        have(p, row_s_is_free=~m.is_vertical(s - 1))
    have(p, halted=implies(m.is_halted(s), eq(P.cell(s - 1), (s, s)) & ~goes_up(T, i, (s, s + 1))))
    with p.supposing(m.is_halted(s)):
        have(p, behind_the_last=all_behind(s))
    have(
        p,
        is_low_enough=implies(is_vertical, n <= b[0]),
        by="as_its_parent diagonal_is_less none_halts_higher total transitive",
    )
    have(
        p,
        stops_by_n=implies(is_vertical & ((n < s) | eq(g, s)), n <= a[0]),
        by="none_halts_higher sides steps stops_at turns",
    )
    have(p, starts=implies(on_diagonal(b), eq(b[0], s)))
    is_over = ~is_vertical | m.touches() & ~m.bit | eq(n, s)
    further = choice(m.is_halted(g) & (n <= g), g + 1, choice(n > g, n, a[0]))
    after = p.obtain("next", some_int(lambda x: eq(x, choice(is_over, s, further))))[0]
    progress = m.progress(g + 1, after)
    have(p, progress=progress["progress"], row_s=progress["row_s"])
    have(p, new_progress=progress["none_halts_higher"])
    conclude(p, progress)
    have(p, m.of_the_order(g + 1))
    conclude(p, m.of_the_order(g + 1))
    return after
