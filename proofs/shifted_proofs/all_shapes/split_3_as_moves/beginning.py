"""The invariant of SPLIT 3 holds of the pair that SPLIT 2 leaves."""

from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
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
    a = s.after
    lead = choice(a.leader & (a.k > a.last + 1), a.k, a.last)
    outside = constant(0), constant(0)
    return Beginning(Position.of(a.T, a.H, a.i, a.last), a.i, lead, outer, a.T[outside])


def given_split_2(p: Proof, s: Split2, *more: object, **facts: Term) -> None:
    given(p, s, *more)
    requires(p, s.after.facts() | s.facts(), facts)
    ensures(p)


@lemma
def outer_fence_exists(p: Proof) -> Fn[Term]:
    """After SPLIT 2, a right fence holds the lower horizontal candidates.

    The set G holds the backward paths of the lower horizontal candidates. Its first cell in a row
    rises, and is on the diagonal only if an entry waits there.
    """
    s = Split2.arbitrary(p)
    given_split_2(p, s)
    a, t = s.after, s.t
    S, i, last = a.T.shape, a.i, a.last

    def is_on_a_way(c: Cell) -> Term:
        return a.G(c) | a.leader & eq(c, a.lead) & eq(c[0], c[1])

    def first_in_the_next_row(g: Term) -> Term:
        q = p.first(family(Range(g + 1, S.last(i))).where(lambda x: is_on_a_way((g + 1, x[0]))))
        is_found = (g < q) & (q <= S.last(i)) & is_on_a_way((g + 1, q))
        return choice(is_found, q, larger(g, S.last(i)) + 2)

    outer = p.define("outer", p.for_any([INT], first_in_the_next_row))
    b = beginning_of(s, outer)
    have(p, lead=~a.leader | S.contains(a.lead))
    is_first = for_ints(lambda g, q: implies((g > last) & is_on_a_way((g, q)), outer(g - 1) <= q))
    have(p, is_first=is_first)
    is_on = for_ints(
        lambda g: (
            is_on_a_way((g, outer(g - 1))) & (outer(g - 1) >= g)
            | eq(outer(g - 1), larger(g - 1, S.last(i)) + 2)
        )
    )
    have(p, is_on=is_on)

    def grows(g: Term) -> Term:
        return implies(g > last, outer(g - 1) <= outer(g))

    have(p, grows=for_ints(grows))
    facts = b.facts()
    have(p, part(facts, "rows"))
    have(p, part(facts, "outer_grows"), induction=lambda g, h: h - g)
    rises = for_ints(lambda g: implies(g > last + 1, b.v.rises(g, outer(g - 1))))
    have(p, rises=rises)
    with p.supposing(b.ends_on_the_diagonal):
        have(p, rests=~a.leader & eq(t.column_in_row(last), last))
        have(p, first_rises=b.v.rises(last + 1, outer(last)))
    have(p, part(facts, "outer_rises"))
    have(p, part(facts, "outer_waits"))
    have(p, part(facts, "outside"))
    result = abstracted(p, outer, lambda fence: beginning_of(s, fence).facts())
    conclude(p, beginning_of(s, result).facts())
    return result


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
    """The invariant of SPLIT 3 holds before any member of C has joined C'.

    The fence runs through the vertical candidates. Down to the row h of SPLIT 2 they recede. Below
    it, each has moved larger entries under those that are right of the one above.
    """
    s, outer = Split2.arbitrary(p), p.function("outer", 1, INT)
    b, a, t = beginning_of(s, outer), s.after, s.t
    given_split_2(p, s, outer, **(b.facts()))
    first, v, i, last = at_first(s, b), b.v, b.i, b.last
    have(p, off_the_diagonal=t.is_stable_off_the_diagonal())
    p.use(trial_sorts, t)

    def is_there(g: Term) -> Term:
        is_off = eq(g, last) | (v.column(g) > g)
        return (
            v.vertical(g - 1)
            & eq(v.column(g), t.column_in_row(g))
            & a.T.shape.contains((g, v.column(g)))
            & is_off
        )

    there = between(i + 1, last, is_there)
    have(p, there=there)
    have(p, lead=~a.leader | a.T.shape.contains(a.lead))
    claims = first.of_the_layout(b)
    have(p, part(claims, "offsets"))
    have(p, part(claims, "least"))

    have(p, part(claims, "holds"))
    rest = {name: claims[name] for name in claims if name not in ("offsets", "least", "holds")}
    have(p, rest)
    have(p, first.of_the_course())
    have(p, first.of_the_ending(b))
    conclude(p, first.facts(b))


def show_the_first_view(p: Proof, s: Split2, b: Beginning) -> tuple[Members, Progress]:
    """The corrected C' holds a horizontal member only if that is less than the vertical ones. So a
    member on the diagonal may join, as the first member of C does later.
    """
    a, first = s.after, at_first(s, b)
    i, last, v = b.i, b.last, b.v
    m, o = p.use(first_sets, a)
    p.use(invariant_holds_at_first, s, b.outer)
    view = View.of_members(m)
    h = p.first(family(Range(last + 1, a.T.shape.r)).where(lambda g: m.held(g[0])))
    is_held = (h > last) & m.held(h)
    joins = p.define("joins", by_row(lambda g: (g > last) & m.held(g) & eq(m.column(g), g)))(h)
    c, rows = m.cell(h), [(h,), (i, h), (last + 1,), (last, h - 1), (i, m.column(h))]
    only = for_ints(lambda g: implies(g > last, eq(m.held(g), is_held & eq(g, h))))
    have(p, only=only)
    is_the_lead = eq(first.has_horizontal, is_held & ~joins) & implies(
        first.has_horizontal, eq(c, a.lead)
    )
    have(p, is_the_lead=is_the_lead)

    def slots(*key: Term) -> list[Key]:
        return [
            *rows,
            *((y,) for x in key for y in (x, x - 1)),
            *((i, y) for x in key for y in (x, x - 1)),
            *((last, x - 1) for x in key),
        ]

    with p.supposing(joins):
        way = p.use(way_exists, v, h, last)
        lowest = (last, v.column(last))
        with p.supposing(last > i):
            have(p, lowest=o.has(lowest) & eq(a.H[i, last - 1], lowest) & o.has((h, h)))
            with p.supposing(way(last) > lowest[1]):
                # That a cell is greater passes from its parent to the cell.
                are_greater = each(
                    lambda d: o.has(d) & (d[0] > last) & (d[1] >= way(d[0] - 1)),
                    lambda d: o.less(lowest, d),
                )
                have(p, compared=are_greater, induction=lambda g, q: g + q)
                have(
                    p,
                    is_absurd=FALSE,
                    at=[(h, h), (h,), (h - 1,), (h, h, *lowest)],
                    by="compared is_smallest order_total starts",
                )
        may = may_join(b, first, last, h, way)
        have(
            p,
            may,
            at=lambda *key: [*slots(*key), (h - 1,), *((h, x) for x in key)],
            by="C_is_lower filled is_right least",
        )
        joined = p.use(first_joins, b, first, last, h, way)
        have(p, joined.view(b).is_the_same(view))
    with p.supposing(~joins):
        have(p, first.view(b).is_the_same(view))
    return m, either(p, b, view, joins, joined, first)
