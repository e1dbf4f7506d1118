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
from shifted_proofs.all_shapes.split_3_as_moves.progress import (
    Ending,
    Progress,
    advanced_row,
    has_a_course,
)
from shifted_proofs.all_shapes.vocabulary import *


def may_advance(b: Beginning, old: Progress, q: Term) -> Facts:
    """The lowest member of C' is the one in row z, and its forward path leaves that row at q."""
    s, z = old.layout.s, old.layout.s.z

    def passes(x: Term) -> Term:
        return (s.at(z, x + 1) < s.at(z, s.column(z))) & (s.at(z, x + 1) < s.at(z + 1, x))

    return {
        "is_due": ~old.has_horizontal & (z > b.i),
        "stops": (s.column(z) <= q) & ((q > z) | ~s.is_unstable(z)),
        "none_halted": for_ints(lambda g: ~old.layout.halted(g)),
        "passes": between(s.column(z), q - 1, passes),
        "none_waits": old.layout.none_waits_up_to(b, q),
    }


def advanced(old: Layout, q: Term) -> Layout:
    """The member in row z has gone to column q. The fence has followed it, and z has fallen."""
    s, z = old.s, old.s.z

    def entry(c: Cell) -> Term:
        return choice(eq(c[0], z), advanced_row(s, z, s.column(z), q, c[1]), s.at(c))

    new = replace(s.shifted((z, s.column(z)), (z, q), TRUE), at=Fn.of_cell(entry), z=z - 1)
    fence = by_row(lambda g: choice(g < z, old.fence(g), choice(g > z, larger(old.fence(g), q), q)))
    return replace(old, s=new, fence=fence, edge=larger(old.edge, q))


@lemma
def member_advances(p: Proof) -> tuple[Course, Ending]:
    """When the member in row z has gone along its row, it is under way, and there is a course."""
    b, old, q = Beginning.arbitrary(p), Progress.arbitrary(p), p.unknown("q")
    s, z, new = old.layout.s, old.layout.s.z, advanced(old.layout, q)
    given(p, b, old, q)
    requires(p, old.facts(b), b.facts(), may_advance(b, old, q))
    ensures(p, new.vertical_is_under_way(b, z, (z, q)))
    ensures(p, lambda course, ending: has_a_course(b, new, course, ending))

    # The member goes at least as far as the fence, which can therefore follow it.
    is_alone = (q > z) | (old.layout.edge <= z)
    have(p, fenced=(old.layout.fence(z) <= q) & is_alone & (s.column(z) >= z))
    have(p, new.vertical_is_under_way(b, z, (z, q)))
    # With the fence as its wall, the member is the leader. So MERGE 3 finishes row z at once, and
    # then follows the old course. This is a detour with no move before the extra one.
    finish, length = Move.plain((z, q), new.fence), old.course.length
    beside = Course(length, table_of(lambda _: new.s), table_of(lambda _: finish))
    course = p.use(detour_is_a_course, Detour(old.course, beside, length, TRUE, finish))
    # It ends as before, but with row z as it is now.
    end = replace(new.s.spliced(old.ending.end, z + 1, z), z=old.ending.end.z)
    ending = replace(old.ending, end=end)
    return abstracted(p, (course, ending), lambda result: has_a_course(b, new, *result))
