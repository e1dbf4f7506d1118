"""Lemmas B and C: in `vertical_back`, the greatest vertical candidate halts in (g, g), or none."""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.backward_paths_order import Order, diagonal_is_less
from shifted_proofs.all_shapes.basics.slides import ReverseSlide
from shifted_proofs.all_shapes.converse import sliding_back
from shifted_proofs.all_shapes.converse.state import Sweep
from shifted_proofs.all_shapes.vocabulary import *


def holds_the_greatest(m: Sweep, b: Cell) -> Facts:
    """b is the greatest among (s, s) and the cells of the vertical candidates."""
    is_vertical, less = m.is_vertical(b[0] - 1) & eq(m.P.cell(b[0] - 1), b), m.order.less
    return {
        "is_chosen": (is_vertical | eq(b, (m.s, m.s))) & ~less(b, m.s, m.s) & (b[0] <= m.s),
        "greatest": m.of_the_verticals(lambda c: ~less(b, c)),
    }


@dataclass(frozen=True)
class HaltingAttempt:
    """In the state m, `vertical_back` for row g tries the reverse slide r, from the greatest cell.

    n is as in `Sweep.progress`, and `turn` as in `sliding_back`.
    """

    m: Sweep
    g: Term
    n: Term
    r: ReverseSlide
    turn: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> HaltingAttempt:
        m, (g, n), turn = Sweep.arbitrary(p), p.integers("g n"), p.function("turn", 1, INT)
        return HaltingAttempt(m, g, n, sliding_back.any_reverse_slide(p, m.order), turn)

    def is_a_stop(self, c: Cell) -> Term:
        return on_diagonal(c) & (self.m.i <= c[0]) & ((c[0] < self.m.s) | (c[0] <= self.g))

    def facts(self) -> Facts:
        """The invariant holds, and r goes from the greatest cell to the first stop on its way."""
        m, g, r = self.m, self.g, self.r
        return {
            **m.facts(g),
            **m.progress(g, self.n),
            **r.facts(),
            **sliding_back.divides(r, m.order, self.turn),
            **holds_the_greatest(m, r.Q.first),
            "in_the_pass": (m.i <= g) & (g <= m.s),
            "stops_at": for_cells(lambda c: eq(r.D.has(c), self.is_a_stop(c))),
        }

    def succeeds(self) -> Term:
        """The slide ends in (g, g), and `maps.may_halt` allows it."""
        m, g, a, b = self.m, self.g, self.r.Q.last, self.r.Q.first
        is_free = ~eq(a, b) & stable(m.T, (g, g)) & (m.bit | ~m.touches())
        return eq(a, (g, g)) & is_free & eq(m.P.cell(b[0] - 1), b)

    def is_clear(self) -> Facts:
        """The path meets the diagonal only in the rows g and s, and passes no halted candidate."""
        m, g, r = self.m, self.g, self.r
        s, b, S = m.s, r.Q.first, m.T.shape
        return {
            "is_ahead": (g <= b[0]) & (g < b[1]) & S.contains(b),
            "starts": implies(on_diagonal(b), eq(b[0], s)) & implies(s < S.r, b[1] <= s),
            "ends_only": each(
                lambda c: r.Q.has(c) & on_diagonal(c), lambda c: eq(c[0], g) | eq(c[0], s)
            ),
            "none_halted": between(g, s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
            **sliding_back.passes_stable_cells(r),
        }


@lemma
def path_is_clear(p: Proof) -> None:
    """Lemma B, first half: a slide that succeeds passes only stable cells."""
    t = HaltingAttempt.arbitrary(p)
    given(p, t)
    requires(p, t.facts(), succeeds=t.succeeds())
    ensures(p, t.is_clear())

    m, T, b = t.m, t.m.T, t.r.Q.first
    p.use(diagonal_is_less, m.order)
    have(p, part(t.is_clear(), "is_ahead starts ends_only"))

    def is_parent(x: Term) -> Term:
        return T.shape.contains((x, x + 1)) & ~goes_up(T, m.i, (x, x + 1))

    # A halted candidate is the parent of the cell on its right, and b is less than that cell.
    have(p, halted_is_parent=for_ints(lambda x: implies(m.is_halted(x), is_parent(x))))
    # So a halted candidate from the row of b down is b itself, or it would be greater than b.
    have(
        p,
        none_halted_below=between(b[0], m.s, lambda x: implies(m.is_halted(x), eq(b, (x, x)))),
        by="as_its_parent behind_the_halted greatest halted_is_parent ordered",
    )
    # And the path would have led to one in a row that it crosses, and stopped there.
    have(
        p,
        none_halted_beside=between(t.g, b[0] - 1, lambda x: ~m.is_halted(x)),
        by="behind_the_halted ends_only halted_is_parent sides steps turns",
    )


@lemma
def candidate_halts(p: Proof) -> tuple[Sweep, Term]:
    """Lemma B: when a vertical candidate halts in (g, g), the invariant is kept.

    It `has_halted` in a way that `forth` can see, and jeu de taquin `stops` where it came from.
    """
    t = HaltingAttempt.arbitrary(p)
    m, g, r, turn = t.m, t.g, t.r, t.turn
    P, i, s, S, a, b = m.P, m.i, m.s, m.T.shape, r.Q.last, r.Q.first
    new = Order.of(p, r.U, i)
    given(p, t, new)
    requires(p, t.facts(), prefixed("new", new.rules()), succeeds=t.succeeds())
    ensures(p, lambda after, _: after.of_the_cells() | after.of_the_order(g + 1))
    ensures(p, lambda after, n: after.progress(g + 1, n))
    ensures(p, t.is_clear(), stops=stable(m.T, b) | (b[0] < S.r))
    ensures(p, has_halted=~stable(r.U, a) & ((s >= S.r) | new.less(g, g + 1, s + 1, s + 1)))

    # The slide passes only stable cells, so Lemma A applies.
    p.use(path_is_clear, t)
    p.use(sliding_back.slide_leaves_a_border, r, m.order, turn)
    p.use(sliding_back.order_after_the_slide, r, turn, m.order, new, s)
    p.use(sliding_back.orders_agree_above, m.order, new, g)
    after = replace(m, order=new, P=P.moved(b[0] - 1, g - 1, (g, g)), bit=FALSE)

    # The vertical candidates whose pointers move are left of the path, so the pointers have room.
    are_left = between(g - 1, b[0] - 2, lambda q: (P.row(q) <= q) | (P.column(q) < turn(q + 1)))
    have(p, left_of_the_path=are_left)
    # The only change among the halted candidates is the new one, which is the lowest.
    halted = between(i, s, lambda x: eq(after.is_halted(x), eq(x, g) | (x < g) & m.is_halted(x)))
    have(p, after.of_the_cells(), now_halted=halted)

    def is_behind(c: Cell) -> Term:
        return new.less(c, g, g + 1)

    # Against higher cells, (g, g + 1) compares as its parent (g, g) does, and so as b did.
    alike = each(lambda c: new.has(c) & (c[0] < g), lambda c: eq(is_behind(c), new.less(c, g, g)))
    have(p, as_its_halt=alike)
    # A vertical candidate is above the path, or below it, or it has moved and is now under it.
    have(p, higher_are_behind=m.of_the_verticals(lambda c: (c[0] >= g) | is_behind(c)))
    have(p, lower_are_behind=m.of_the_verticals(lambda c: (c[0] <= b[0]) | is_behind(c)))
    have(p, all_behind=after.of_the_verticals(is_behind), s_is_behind=is_behind((s, s)))
    # (g, g + 1) is less than (s + 1, s + 1), and behind the other halted candidates, as b was.
    have(p, next_is_ahead=(s >= S.r) | new.less(g, g + 1, s + 1, s + 1))
    have(
        p,
        older_are_ahead=between(i, g - 1, lambda x: ~m.is_halted(x) | new.less(g, g + 1, x, x + 1)),
        by="agree as_its_halt behind_the_halted higher new_total total",
    )
    return after, choice(g < s, g + 1, g)


@lemma
def none_halts(p: Proof) -> Term:
    """Lemma C: if the attempt fails, no candidate can halt in row g or higher any more.

    The result is the new n of `Sweep.progress`.
    """
    t = HaltingAttempt.arbitrary(p)
    m, g, n, a, b = t.m, t.g, t.n, t.r.Q.last, t.r.Q.first
    given(p, t)
    requires(p, t.facts(), fails=~t.succeeds())
    ensures(p, lambda after: m.progress(g + 1, after), m.of_the_order(g + 1))

    i, s, less, is_vertical = m.i, m.s, m.order.less, eq(m.P.cell(b[0] - 1), b)
    p.use(diagonal_is_less, m.order)

    def none_halts_above(x: Term) -> Term:
        return m.of_the_verticals(lambda c: eq(x, i) | less(c, x - 1, x))

    # The greatest candidate is less than the cell above its stop, and so are all others.
    have(p, stopped=on_diagonal(a) & (t.is_a_stop(a) | eq(a[0], i)) & (a[0] <= b[0]))
    have(p, is_behind=eq(a[0], i) | less(b, a[0] - 1, a[0]), behind_its_stop=none_halts_above(a[0]))
    # If (s, s) is the greatest, or is halted, no candidate is greater than the cell above it.
    have(p, above_is_greater=eq(s, i) | less(s, s, s - 1, s))
    with p.supposing(~is_vertical):
        have(p, behind_s=none_halts_above(s), row_s_is_free=~m.is_vertical(s - 1))
    with p.supposing(m.is_halted(s)):
        have(p, halted=eq(m.P.cell(s - 1), (s, s)) & ~goes_up(m.T, i, (s, s + 1)))
        have(p, behind_the_last=none_halts_above(s))
    # No candidate could halt above row n, so the slide neither begins nor stops above that row.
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
    is_over = ~is_vertical | m.touches() & ~m.bit | eq(n, s)
    further = choice(m.is_halted(g) & (n <= g), g + 1, choice(n > g, n, a[0]))
    return called(p, "next", choice(is_over, s, further))
