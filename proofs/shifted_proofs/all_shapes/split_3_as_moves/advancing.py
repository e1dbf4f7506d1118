"""The invariant of SPLIT 3 is kept when the member in row z goes along its row."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.courses import (
    Course,
    Detour,
    Move,
    detour_is_a_course,
    table_of,
)
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning, Layout
from shifted_proofs.all_shapes.split_3_as_moves.progress import Ending, Progress, advanced_row
from shifted_proofs.all_shapes.vocabulary import *


def may_advance(b: Beginning, old: Progress, q: Term) -> Facts:
    """The lowest member of C' is the one in row z, and its forward path leaves that row at q."""
    s, z = old.layout.s, old.layout.s.z

    def passes(x: Term) -> Term:
        return (s.at(z, x + 1) < s.at(z, s.column(z))) & (s.at(z, x + 1) < s.at(z + 1, x))

    return {
        "is_due": ~old.has_horizontal
        & (z > b.i)
        & (s.column(z) <= q)
        & ((q > z) | ~s.is_unstable(z)),
        "none_halted": for_ints(lambda g: ~old.layout.halted(g)),
        "passes": between(s.column(z), q - 1, passes),
        "none_waits": old.layout.none_waits_up_to(b, q),
    }


def advanced(old: Layout, q: Term) -> Layout:
    s, z = old.s, old.s.z
    row = Fn.of_cell(
        lambda c: choice(eq(c[0], z), advanced_row(s, z, s.column(z), q, c[1]), s.at(c))
    )
    new = replace(s.shifted((z, s.column(z)), (z, q), TRUE), at=row, z=z - 1)
    fence = by_row(lambda g: choice(g < z, old.fence(g), choice(g > z, larger(old.fence(g), q), q)))
    return replace(old, s=new, fence=fence, edge=larger(old.edge, q))


def has_a_course(b: Beginning, layout: Layout, course: Course, ending: Ending) -> Facts:
    """The course and its ending, while a member of C' is under way."""
    facts = ending.facts(b, layout.s.z, layout.edge + 1) | {"same_k": eq(ending.end.z, layout.k)}
    return together(course.facts(layout.s, ending.end), facts)


@lemma
def member_advances(p: Proof) -> tuple[Course, Ending]:
    """The invariant is kept when the member in row z goes along its row.

    The member in row z goes along its row, and is then the greatest vertical candidate from that
    row down. So MERGE 3 finishes the row at once, and goes on as it did before.
    """
    b, old, q = Beginning.arbitrary(p), Progress.arbitrary(p), p.unknown("q")
    given(p, b, old, q)
    requires(p, old.facts(b), b.facts(), may_advance(b, old, q))
    ensures(p)
    s, z, new = old.layout.s, old.layout.s.z, advanced(old.layout, q)
    start = z, s.column(z)
    is_alone = (q > z) | (old.layout.edge <= z)
    have(p, fenced=(old.layout.fence(z) <= q) & is_alone & (start[1] >= z))
    claims = new.vertical_is_under_way(b, z, (z, q))

    have(p, part(claims, "least"))

    have(p, {name: claims[name] for name in claims if name != "least"})
    extra, ending = Move.plain((z, q), new.fence), old.ending
    beside = Course(old.course.length, table_of(lambda _: new.s), table_of(lambda _: extra))
    d = Detour(old.course, beside, old.course.length, TRUE, extra)
    have(p, d.groups()["extra"])
    have(p, d.groups()["beside"])
    course = p.use(detour_is_a_course, d)
    end = replace(new.s.spliced(ending.end, z + 1, z), z=ending.end.z)

    have(p, course.joins(new.s, end))
    after = replace(ending, end=end)
    have(p, after.facts(b, z - 1, new.edge + 1))
    result = abstracted(p, (course, after), lambda each: has_a_course(b, new, *each))
    conclude(p, claims)
    conclude(p, has_a_course(b, new, *result))
    return result
