"""Lemma 10: the invariant of SPLIT 3 holds of the pair that SPLIT 2 leaves."""

from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.merge_3_as_moves.forced_moves import show_less
from shifted_proofs.all_shapes.moves.courses import without_moves
from shifted_proofs.all_shapes.moves.positions import Position, way_exists
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.trial import trial_sorts
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.joining import first_joins, may_join
from shifted_proofs.all_shapes.split_3_as_moves.member_slides import either
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Progress, View
from shifted_proofs.all_shapes.vocabulary import *


def beginning_of(s: Split2, outer: Fn[Term]) -> Beginning:
    """The result of SPLIT 2 as a position. A cell outside the diagram holds infinity."""
    a = s.after
    lead = choice(a.leader & (a.k > a.last + 1), a.k, a.last)
    outside = constant(0), constant(0)
    return Beginning(Position.of(a.T, a.H, a.i, a.last), a.i, lead, outer, a.T[outside])


@lemma
def outer_fence_exists(p: Proof) -> Fn[Term]:
    """After SPLIT 2, a right fence holds the lower horizontal candidates.

    The set G holds the backward paths of the lower horizontal candidates. Its first cell in a row
    rises, and is on the diagonal only if an entry waits there.
    """
    s = Split2.arbitrary(p)
    given(p, s)
    requires(p, s.after.facts(), s.facts())
    ensures(p, lambda outer: beginning_of(s, outer).facts())

    a = s.after
    S, i, last = a.T.shape, a.i, a.last

    def is_on_a_way(c: Cell) -> Term:
        return a.G(c) | a.leader & eq(c, a.lead) & eq(c[0], c[1])

    def first_in_the_next_row(g: Term) -> Term:
        q = p.first(family(Range(g + 1, S.last(i))).where(lambda x: is_on_a_way((g + 1, x[0]))))
        is_found = (g < q) & (q <= S.last(i)) & is_on_a_way((g + 1, q))
        return choice(is_found, q, larger(g, S.last(i)) + 2)

    outer = p.define("outer", p.for_any([INT], first_in_the_next_row))
    b = beginning_of(s, outer)

    def is_found(g: Term) -> Term:
        q = outer(g - 1)
        return is_on_a_way((g, q)) & (q >= g) | eq(q, larger(g - 1, S.last(i)) + 2)

    # In each row the fence names the first cell of these paths, or else one beyond the diagram.
    is_first = for_ints(lambda g, q: implies((g > last) & is_on_a_way((g, q)), outer(g - 1) <= q))
    have(p, is_first=is_first, is_found=for_ints(is_found))
    # A path cannot go left from that cell. So it goes up, and the row above has a cell of it.
    have(p, grows=for_ints(lambda g: implies(g > last, outer(g - 1) <= outer(g))))
    have(p, part(b.facts(), "rows"))
    have(p, part(b.facts(), "outer_grows"), induction=lambda g, h: h - g)
    have(p, rises=for_ints(lambda g: implies(g > last + 1, b.v.rises(g, outer(g - 1)))))
    with p.supposing(b.ends_on_the_diagonal):
        # The last entry of the run has not moved, so the same holds directly below it.
        have(p, rests=~a.leader & eq(s.t.column_in_row(last), last))
        have(p, first_rises=b.v.rises(last + 1, outer(last)))
    return abstracted(p, outer, lambda fence: beginning_of(s, fence).facts())


def at_first(s: Split2, b: Beginning) -> Progress:
    """No member of C has joined C' yet."""
    v, a = b.v, s.after

    def fence(g: Term) -> Term:
        return choice(g > b.last, b.lead, choice(v.is_unstable_vertical(g), g + 1, v.column(g)))

    layout = Layout(v, b.last, by_row(lambda _: FALSE), by_row(fence), b.lead)
    has_horizontal = (b.lead > b.last) & ~stable(a.T, a.lead)
    return Progress(layout, has_horizontal, a.lead, without_moves(v), Ending.at_once(v))


@lemma
def invariant_holds_at_first(p: Proof) -> None:
    """Lemma 10: the invariant of SPLIT 3 holds before any member of C has joined C'.

    The fence runs through the vertical candidates. Down to the row h of SPLIT 2 they recede. Below
    it, each has moved larger entries under those that are right of the one above.
    """
    s, outer = Split2.arbitrary(p), p.function("outer", 1, INT)
    b, a, t = beginning_of(s, outer), s.after, s.t
    given(p, s, outer)
    requires(p, a.facts(), s.facts(), b.facts())
    ensures(p, at_first(s, b).facts(b))

    def is_there(g: Term) -> Term:
        q = b.v.column(g)
        is_inside = a.T.shape.contains((g, q)) & (eq(g, b.last) | (q > g))
        return b.v.vertical(g - 1) & eq(q, t.column_in_row(g)) & is_inside

    # The trial of SPLIT 2 has put the rows in order, and each vertical candidate is in the column
    # where the trial left it.
    have(p, off_the_diagonal=t.is_stable_off_the_diagonal())
    p.use(trial_sorts, t)
    have(p, there=between(b.i + 1, b.last, is_there))


def show_the_first_view(p: Proof, s: Split2, b: Beginning) -> tuple[Members, Progress]:
    """The first members of SPLIT 3, and a state of the invariant that shows them.

    The corrected C' holds a horizontal member only if that is less than the vertical ones. So a
    member on the diagonal may join, as the first member of C does later.
    """
    a, first, last, v = s.after, at_first(s, b), b.last, b.v
    m, o = p.use(first_sets, a)
    p.use(invariant_holds_at_first, s, b.outer)
    # Below the run, C' has at most one member, in row h. Off the diagonal, it is the entry that
    # Case 2 has dropped.
    h = p.first(family(Range(last + 1, a.T.shape.r)).where(lambda g: m.held(g[0])))
    is_held = (h > last) & m.held(h)
    joins = p.define("joins", by_row(lambda g: (g > last) & m.held(g) & eq(m.column(g), g)))(h)
    have(p, only=for_ints(lambda g: implies(g > last, eq(m.held(g), is_held & eq(g, h)))))
    is_the_lead = implies(first.has_horizontal, eq(m.cell(h), a.lead))
    have(p, is_the_lead=eq(first.has_horizontal, is_held & ~joins) & is_the_lead)
    with p.supposing(joins):
        way, lowest = p.use(way_exists, v, h, last), (last, v.column(last))
        with p.supposing(last > b.i):
            # If the backward path from (h, h) passed right of the lowest vertical candidate, then
            # that candidate would be less than (h, h).
            have(p, lowest=o.has(lowest) & eq(a.H[b.i, last - 1], lowest) & o.has((h, h)))
            with p.supposing(way(last) > lowest[1]):
                show_less(p, o, lambda d: (d[0] > last) & (d[1] >= way(d[0] - 1)), (lowest, None))
                have(
                    p,
                    is_absurd=FALSE,
                    by="compared is_smallest order_total starts",
                    at=[(h, h), (h,), (h - 1,), (h, h, *lowest)],
                )
        have(p, may_join(b, first, last, h, way))
        joined = p.use(first_joins, b, first, last, h, way)
    return m, either(p, b, View.of_members(m), joins, joined, first)
