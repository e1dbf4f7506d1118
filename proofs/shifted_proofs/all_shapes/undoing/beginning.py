"""The invariant of SPLIT 3 holds of the pair that SPLIT 2 leaves."""

from __future__ import annotations

from shifted_proofs.all_shapes.basics.cells import down, right, stable
from shifted_proofs.all_shapes.basics.members import Members, between, by_row
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.trial import trial_sorts
from shifted_proofs.all_shapes.undoing.courses import without_moves
from shifted_proofs.all_shapes.undoing.forced_moves import show_less
from shifted_proofs.all_shapes.undoing.invariant import Beginning, Layout
from shifted_proofs.all_shapes.undoing.joining import first_joins, may_join
from shifted_proofs.all_shapes.undoing.member_slides import either
from shifted_proofs.all_shapes.undoing.positions import Position, is_the_way, larger, way_exists
from shifted_proofs.all_shapes.undoing.progress import Ending, Progress, View
from shifted_proofs.all_shapes.undoing.single_moves import near
from shifted_proofs.all_shapes.undoing.tactics import (
    Also,
    abstracted,
    carry,
    conclude,
    hypotheses,
    part,
    show,
)
from shifted_proofs.checker import (
    FALSE,
    INT,
    Cell,
    Fn,
    Key,
    Proof,
    Range,
    Term,
    Theorem,
    choice,
    constant,
    eq,
    family,
    for_ints,
    implies,
)


def beginning_of(s: Split2, outer: Fn[Term]) -> Beginning:
    a = s.after
    lead = choice(a.leader & (a.k > a.last + 1), a.k, a.last)
    outside = constant(0), constant(0)
    return Beginning(Position.of(a.T, a.H, a.i, a.last), a.i, lead, outer, a.T[outside])


def given_split_2(p: Proof, s: Split2, *more: object, **facts: Term) -> None:
    p.given(s, *more, **s.after.facts() | s.facts(), **facts)


@Theorem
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
    show(p, {"lead": ~a.leader | S.contains(a.lead)}, "filled", at=[(i, a.k)])
    is_first = for_ints(lambda g, q: implies((g > last) & is_on_a_way((g, q)), outer(g - 1) <= q))
    show(p, {"is_first": is_first}, "_G_is_right", at=lambda g, q: [(g - 1,), (g - 1, q)])
    is_on = for_ints(
        lambda g: (
            is_on_a_way((g, outer(g - 1))) & (outer(g - 1) >= g)
            | eq(outer(g - 1), larger(g - 1, S.last(i)) + 2)
        )
    )
    show(p, {"is_on": is_on}, at=near)

    def grows(g: Term) -> Term:
        return implies(g > last, outer(g - 1) <= outer(g))

    def row_below(g: Term) -> list[Key]:
        return [(g + 1,), (g + 1, outer(g)), (g + 1, outer(g) - 1), (g, outer(g))]

    show(p, {"grows": for_ints(grows)}, is_first, is_on, "_G_is_right", at=row_below)
    facts = b.facts()
    show(p, part(facts, "rows"), is_on, "_G_is_right", at=[(last + 1,), (last + 1, outer(last))])
    show(
        p,
        part(facts, "outer_grows"),
        "_grows",
        at=lambda g, h: [(h,), (g, h - 1)],
        induction=lambda g, h: h - g,
    )
    rises = for_ints(lambda g: implies(g > last + 1, b.v.rises(g, outer(g - 1))))
    show(p, {"rises": rises}, is_first, is_on, "_G_is_right", at=lambda g: row_below(g - 1))
    with p.supposing(b.ends_on_the_diagonal):
        near_the_run = [(last - 1,), (i, last - 1), (last,)]
        show(
            p,
            {"rests": ~a.leader & eq(t.column_in_row(last), last)},
            "upper_pointers",
            "_verticals_are_right",
            at=near_the_run,
        )
        show(
            p,
            {"first_rises": b.v.rises(last + 1, outer(last))},
            is_first,
            is_on,
            *["_G_is_right", "_G_leads_back", "picture", "_R"],
            at=row_below(last),
        )
    show(p, part(facts, "outer_rises"), rises)
    using = ["_G_is_right", "_G_waits", "_exact", "_low_are_in_G", "filled"]
    show(
        p,
        part(facts, "outer_waits"),
        is_first,
        is_on,
        *using,
        at=lambda g: [(g, g), (i, g), (g, outer(g - 1))],
    )
    show(
        p,
        part(facts, "outside"),
        is_first,
        "_low_are_in_G",
        "filled",
        at=lambda q: [(i, q), (b.v.row(q), q)],
    )
    result = abstracted(p, outer, lambda fence: beginning_of(s, fence).facts())
    conclude(p, beginning=beginning_of(s, result).facts())
    return result


def at_first(s: Split2, b: Beginning) -> Progress:
    """No member of C has joined C' yet."""
    v, a = b.v, s.after

    def fence(g: Term) -> Term:
        return choice(g > b.last, b.lead, choice(v.is_unstable_vertical(g), g + 1, v.column(g)))

    layout = Layout(v, b.last, by_row(lambda _: FALSE), by_row(fence), b.lead)
    has_horizontal = (b.lead > b.last) & ~stable(a.T, a.lead)
    return Progress(layout, has_horizontal, a.lead, without_moves(v), Ending.at_once(v))


@Theorem
def invariant_holds_at_first(p: Proof) -> None:
    """The invariant of SPLIT 3 holds before any member of C has joined C'.

    The fence runs through the vertical candidates. Down to the row h of SPLIT 2 they recede. Below
    it, each has moved larger entries under those that are right of the one above.
    """
    s, outer = Split2.arbitrary(p), p.function("outer", 1, INT)
    b, a, t = beginning_of(s, outer), s.after, s.t
    given_split_2(p, s, outer, **hypotheses(b=b.facts()))
    first, v, i, last = at_first(s, b), b.v, b.i, b.last
    p.show(["_ordered"], off_the_diagonal=t.is_stable_off_the_diagonal())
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
    using = ["upper_pointers", "verticals", "filled", "_recedes", "_turns", "_run"]
    show(p, {"there": there}, *using, at=lambda g: [(g - 1,), (i, g - 1), (g - 1, g)])
    show(p, {"lead": ~a.leader | a.T.shape.contains(a.lead)}, "filled", at=[(i, a.k)])
    claims = first.of_the_layout(b)
    show(p, part(claims, "offsets"), "filled", at=lambda q: [(i, q)])
    show(
        p,
        part(claims, "least"),
        "_mostly_least",
        "filled",
        there,
        b.facts()["outer_waits"],
        b.facts()["outer_grows"],
        at=lambda g, q, x, y: [(g,), (i, g), (i, g - 1), (last, g - 1)],
    )

    def places(g: Term, q: Term) -> list[Key]:
        rows = [(g,), (g - 1,), (g - 2, g - 1), (g - 2,), (last - 1,)]
        return [*rows, (g - 1, q), (g, q - 1), (g - 1, q, g, q), (g, g)]

    using = ["_recedes", "picture", "_R", "off_the_diagonal", "_verticals_are_right"]
    show(p, part(claims, "holds"), there, claims["least"], *using, at=places)
    also: Also = {
        "verticals": ["verticals"],
        "are_left": ["verticals"],
        "held": [there],
        "chain": [there, "_verticals_are_right", "upper_pointers"],
        "moving": ["filled", b.facts()["outer_grows"]],
        "is_smallest": [b.facts()["outside"], "_low_are_in_G", "_G_is_right", "filled"],
    }
    rest = {name: claims[name] for name in claims if name not in ("offsets", "least", "holds")}
    carry(
        p,
        rest,
        {},
        at=lambda *key: [
            *near(*key),
            *((i, x) for x in key),
            (last,),
            (last - 1,),
            (i, a.k),
            (last, last + 1),
        ],
        also=also,
    )
    show(p, first.of_the_course(), "verticals", at=near)
    show(p, first.of_the_ending(b))
    p.conclude(**first.facts(b))


def show_the_first_view(p: Proof, s: Split2, b: Beginning) -> tuple[Members, Progress]:
    """The corrected C' holds a horizontal member only if that is less than the vertical ones. So a
    member on the diagonal may join, as the first member of C does later.
    """
    a, first = s.after, at_first(s, b)
    i, last, v = b.i, b.last, b.v
    m, o = p.use(first_sets, a)
    p.use(invariant_holds_at_first, s, b.outer)
    view, of_m = View.of_members(m), m.facts()
    h = p.first(family(Range(last + 1, a.T.shape.r)).where(lambda g: m.held(g[0])))
    is_held = (h > last) & m.held(h)
    joins = p.define("joins", by_row(lambda g: (g > last) & m.held(g) & eq(m.column(g), g)))(h)
    outer = part(b.facts(), "outer_waits outer_grows")
    c, rows = m.cell(h), [(h,), (i, h), (last + 1,), (last, h - 1), (i, m.column(h))]
    only = for_ints(lambda g: implies(g > last, eq(m.held(g), is_held & eq(g, h))))
    show(p, {"only": only}, of_m["held_are_candidates"], at=rows)
    unsorted = [(*x, *d(x)) for x in (c, a.lead) for d in (down, right)]
    is_the_lead = eq(first.has_horizontal, is_held & ~joins) & implies(
        first.has_horizontal, eq(c, a.lead)
    )
    using = "_mostly_least", of_m["_others_are_least"], of_m["held_are_candidates"], "filled"
    show(p, {"is_the_lead": is_the_lead}, *using, only, at=[*rows, *unsorted, (i, a.k)])

    def slots(*key: Term) -> list[Key]:
        return [
            *rows,
            *((y,) for x in key for y in (x, x - 1)),
            *((i, y) for x in key for y in (x, x - 1)),
            *((last, x - 1) for x in key),
        ]

    with p.supposing(joins):
        way = p.use(way_exists, v, h, last)
        back, lowest = is_the_way(v, way, h, last), (last, v.column(last))
        with p.supposing(last > i):
            show(
                p,
                {"lowest": o.has(lowest) & eq(a.H[i, last - 1], lowest) & o.has((h, h))},
                "verticals",
                "filled",
                at=[(last - 1,), (i, last - 1), *rows],
            )
            with p.supposing(way(last) > lowest[1]):
                beyond = show_less(
                    p,
                    o,
                    lambda d: (d[0] > last) & (d[1] >= way(d[0] - 1)),
                    (lowest, None),
                    part(back, "right_fence never_recedes"),
                )
                show(
                    p,
                    {"is_absurd": FALSE},
                    beyond,
                    "_is_smallest",
                    o.rules()["total"],
                    back["starts"],
                    at=[(h, h), (h,), (h - 1,), (h, h, *lowest)],
                )
        may = may_join(b, first, last, h, way)
        carry(
            p,
            may,
            back,
            "filled",
            of_m["held_are_candidates"],
            of_m["_C_is_lower"],
            outer,
            back["starts"],
            at=lambda *key: [*slots(*key), (h - 1,), *((h, x) for x in key)],
        )
        joined = p.use(first_joins, b, first, last, h, way)
        own = joined.view(b).is_the_same(first.view(b).joined(h))
        carry(
            p,
            joined.view(b).is_the_same(view),
            own,
            only,
            may["is_first"],
            outer,
            "filled",
            "verticals",
            at=slots,
        )
    with p.supposing(~joins):
        show(p, first.view(b).is_the_same(view), only, outer, "filled", "verticals", at=slots)
    return m, either(p, b, view, joins, joined, first)
