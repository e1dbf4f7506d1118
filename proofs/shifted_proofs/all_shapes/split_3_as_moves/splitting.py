"""The reference's SPLIT 3 keeps the invariant. So a course leads back from its result."""

from shifted_proofs.all_shapes.basics.lists_of_split_3 import listed
from shifted_proofs.all_shapes.basics.pointers import stays_in_row
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_3.steps import conclude_the_order, measure
from shifted_proofs.all_shapes.split_3_as_moves.beginning import (
    beginning_of,
    given_split_2,
    outer_fence_exists,
    show_the_first_view,
)
from shifted_proofs.all_shapes.split_3_as_moves.described import step_is_described
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, View
from shifted_proofs.all_shapes.split_3_as_moves.sliding import restarted
from shifted_proofs.all_shapes.split_3_as_moves.steps import (
    choice_keeps_the_invariant,
    refill_keeps_the_invariant,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT_3
from shifted_spec.sets import sets_corrected


def leads_back(b: Beginning, last: Progress, T: Tabloid, H: Hooks) -> Facts:
    """SPLIT 3 has ended in the pair (T, H), from which the course leads to its ending."""
    layout, result = last.layout, Position.of(T, H, b.i, b.i)
    above = result.agrees_where(b.v, lambda c: c[0] <= b.i, lambda _: FALSE)
    chain = part(last.of_the_layout(b), "rows chain chain_waits same_k")
    return together(
        last.course.facts(result, last.ending.end),
        last.ending.facts(b, b.i, layout.edge + 1),
        chain | {"above": above["entries"], "has_ended": eq(layout.s.z, b.i)},
    )


@lemma
def split_3_can_be_undone(p: Proof) -> tuple[Tabloid, Hooks, Fn[Term], Progress]:
    """From the result of SPLIT 3, a course of MERGE 3 leads back almost to the result of SPLIT 2.

    The invariant holds at first, and each step keeps it. At last no member is left, so z is i.
    """
    s = Split2.arbitrary(p)
    given_split_2(p, s)
    a, b = s.after, beginning_of(s, p.use(outer_fence_exists, s))
    first, start = show_the_first_view(p, s, b)

    def members(v: LoopState) -> Members:
        return Members(v.T, v.H, a.i, *v.members)

    def ghosts(m: Members, progress: Progress) -> dict[str, object]:
        return {
            "members": (m.held, m.column, m.vertical, m.waiting, m.bottom, m.front),
            "progress": progress,
        }

    def frame(T: Tabloid, H: Hooks) -> Facts:
        return stays_in_row((a.T, a.H), T, H, a.i)

    def go_on(_: LoopState, after: LoopState) -> dict[str, object]:
        have(p, frame(after.T, after.H))
        return ghosts(p.latest(step_is_described)[0], p.latest(choice_keeps_the_invariant))

    def invariant(v: LoopState) -> Facts:
        m = members(v)
        progress: Progress = v.progress
        return (
            m.facts()
            | listed(m, *v.sets)
            | frame(v.T, v.H)
            | progress.showing(b, View.of_members(m))
        )

    def take_a_step(v: LoopState) -> None:
        m = members(v)
        after, view, is_empty, g, chosen = p.use(step_is_described, m, v.sets)
        filled = p.use(
            refill_keeps_the_invariant, b, v.progress, View.of_members(m), view, is_empty, g
        )
        p.use(choice_keeps_the_invariant, b, filled, view, chosen, View.of_members(after))

    loop = Loop(
        invariant,
        variant=lambda v: measure(members(v)),
        ghosts=lambda _: ghosts(first, start),
        before_pass=take_a_step,
        after_pass=go_on,
    )
    sets = p.run(sets_corrected, a.T, a.H, a.i)
    T, H = p.run(SPLIT_3, a.T, a.H, a.i, sets, loops={SPLIT_3: loop})
    m, last = members(p.final(loop)), p.final(loop).progress
    conclude_the_order(p, m, frame(T, H))
    layout = last.layout
    has_ended = eq(layout.s.z, a.i) & ~last.has_horizontal
    have(p, has_ended=has_ended, by="members none_is_left")
    result = Position.of(T, H, a.i, a.i)
    restarted(p, last.course, layout.s, result, last.ending.end)
    have(p, last.ending.facts(b, a.i, layout.edge + 1))
    claims = leads_back(b, last, T, H)
    have(p, above=claims["above"])
    conclude(p, b.facts())
    conclude(p, claims)
    return T, H, b.outer, last
