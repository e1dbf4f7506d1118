"""The reference's SPLIT 3 keeps the invariant. So a course leads back from its result."""

from dataclasses import replace

from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_3.sorts import (
    is_sorted_by_split_3,
    loop_of_split_3,
    members_in,
    run_split_3,
)
from shifted_proofs.all_shapes.split_3.steps import step
from shifted_proofs.all_shapes.split_3_as_moves.beginning import (
    beginning_of,
    outer_fence_exists,
    show_the_first_view,
)
from shifted_proofs.all_shapes.split_3_as_moves.described import step_is_described
from shifted_proofs.all_shapes.split_3_as_moves.invariant import Beginning
from shifted_proofs.all_shapes.split_3_as_moves.progress import Progress, View
from shifted_proofs.all_shapes.split_3_as_moves.steps import (
    choice_keeps_the_invariant,
    refill_keeps_the_invariant,
)
from shifted_proofs.all_shapes.vocabulary import *


def course_leads_back(b: Beginning, last: Progress, T: Tabloid, H: Hooks) -> Facts:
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
    """For Lemma 13: from the result of SPLIT 3, a course leads almost back to that of SPLIT 2.

    It gives that result, the outer fence, and the last state of the invariant.
    """
    s = Split2.arbitrary(p)
    a = s.after
    given(p, s)
    requires(p, a.facts(), s.facts())
    ensures(p, lambda T, H, *_: is_sorted_by_split_3(a, T, H))
    ensures(p, lambda T, H, outer, _: beginning_of(s, outer).facts())
    ensures(p, lambda T, H, outer, last: course_leads_back(beginning_of(s, outer), last, T, H))

    b = beginning_of(s, p.use(outer_fence_exists, s))
    first, start = show_the_first_view(p, s, b)
    plain = loop_of_split_3(p, a, first)

    def invariant(v: LoopState) -> Facts:
        return {**plain.invariant(v), **v.progress.showing(b, View.of_members(members_in(v)))}

    def after_pass(v: LoopState, _: LoopState) -> dict[str, object]:
        taken, _lists = p.latest(step)
        old, view, new = map(View.of_members, (taken.before, taken.move.m, taken.after))
        chosen, is_empty, g = p.use(step_is_described, taken), taken.was_empty, taken.move.g
        filled = p.use(refill_keeps_the_invariant, b, v.progress, old, view, is_empty, g)
        progress = p.use(choice_keeps_the_invariant, b, filled, view, chosen, new)
        return {"members": taken.after.parts, "progress": progress}

    loop = replace(
        plain,
        invariant=invariant,
        ghosts=lambda _: {"members": first.parts, "progress": start},
        after_pass=after_pass,
    )
    T, H = run_split_3(p, a, loop)
    last: Progress = p.final(loop).progress
    # No member is left, so z is i, and the course begins in the position of the result.
    have(p, has_ended=eq(last.layout.s.z, a.i) & ~last.has_horizontal, by="members none_is_left")
    have(p, last.course.joins(Position.of(T, H, a.i, a.i), last.ending.end))
    return T, H, b.outer, last
