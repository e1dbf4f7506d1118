"""Lemma 5: SPLIT 3 sorts. So the corrected SPLIT gives a standard tableau and a hook tabloid."""

from typing import Any

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.lists_of_split_3 import listed
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_split_from, stays_in_row
from shifted_proofs.all_shapes.basics.sets_of_split_3 import Members
from shifted_proofs.all_shapes.split_2.first_sets import first_sets
from shifted_proofs.all_shapes.split_2.result import AfterSplit2, Split2, split_2
from shifted_proofs.all_shapes.split_3.steps import step, steps_left
from shifted_proofs.all_shapes.stage_1.splitting import AfterSplit1, split_1
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT, SPLIT_3, SPLIT_ROW
from shifted_reference.conditions import is_split_of, row_is_unsplit
from shifted_spec.sets import sets_corrected


def members_in(v: LoopState) -> Members:
    return Members(v.T, v.H, v.i, *v.members)


def loop_of_split_3(p: Proof, a: AfterSplit2, first: Members) -> Loop:
    """Each pass is a `step`, which keeps the state. Other proofs add to this invariant."""

    def invariant(v: LoopState) -> Facts:
        m = members_in(v)
        return m.facts() | listed(m, *v.sets) | stays_in_row((a.T, a.H), v.T, v.H, a.i)

    return Loop(
        invariant,
        variant=lambda v: steps_left(members_in(v)),
        ghosts=lambda _: {"members": first.parts},
        before_pass=lambda v: p.use(step, members_in(v), v.sets),
        after_pass=lambda *_: {"members": p.latest(step)[0].after.parts},
    )


def run_split_3(p: Proof, a: AfterSplit2, loop: Loop) -> tuple[Tabloid, Hooks]:
    """Run SPLIT 3 with the corrected sets. It ends with empty lists, so no member is left."""
    sets = p.run(sets_corrected, a.T, a.H, a.i)
    T, H = p.run(SPLIT_3, a.T, a.H, a.i, sets, loops={SPLIT_3: loop})
    m = members_in(p.final(loop))
    have(p, none_is_left=for_ints(lambda g: ~m.held(g) & ~m.waiting(g)))
    return T, H


def is_sorted_by_split_3(a: AfterSplit2, T: Tabloid, H: Hooks) -> Facts:
    """From row i down, every entry is least and every cell has its pointer."""
    ordered, filled = are_least(T, lambda c: c[0] >= a.i), is_filled_from(H, a.i)
    return stays_in_row((a.T, a.H), T, H, a.i) | {"ordered": ordered, "filled": filled}


@lemma
def split_3(p: Proof) -> tuple[Tabloid, Hooks]:
    """Lemma 5: with the corrected sets, SPLIT 3 ends, and leaves every entry least."""
    a = AfterSplit2.arbitrary(p, p.tabloid(p.shape(shifted=True)), p.unknown("i"))
    given(p, a)
    requires(p, a.facts())
    ensures(p, lambda T, H: is_sorted_by_split_3(a, T, H))

    first, _ = p.use(first_sets, a)
    return run_split_3(p, a, loop_of_split_3(p, a, first))


def run_two_stages(p: Proof, T: Tabloid, H: Hooks, i: Term) -> tuple[AfterSplit1, Split2]:
    """Take row i through SPLIT 1, which fills its slots, and then through SPLIT 2."""
    have(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    one = p.use(split_1, T, H, i)
    have(p, filled=is_filled_from(one.H, i))
    return one, p.use(split_2, one.T, one.H, i, one.G)


def run_the_stages(
    p: Proof, T: Tabloid, H: Hooks, i: Term, third: Theorem[Any] | None = None
) -> tuple[AfterSplit1, Split2, tuple[Tabloid, Hooks]]:
    """Each stage leaves the state that the next one needs.

    `third` may be a lemma that takes all that is known of SPLIT 2, and says more than `split_3`.
    """
    one, two = run_two_stages(p, T, H, i)
    if third:
        p.use(third, two)
    else:
        p.use(split_3, two.after)
    U, J = p.run(SPLIT_ROW, T, H, i, sets_corrected)
    # A least entry is stable.
    have(p, part(is_split_from(U, J, i), "rows_ordered"))
    return one, two, (U, J)


@lemma
def split_row(p: Proof) -> tuple[Tabloid, Hooks]:
    """If the rows below row i are split, then the three stages split that row too."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(p, lambda U, J: is_split_from(U, J, i))

    return run_the_stages(p, T, H, i)[2]


@lemma
def split_sorts(p: Proof) -> tuple[Tabloid, Hooks]:
    """SPLIT gives a standard tableau with the old entries, and a hook tabloid."""
    T = p.tabloid(p.shape(shifted=True))
    given(p, T)
    ensures(p, is_split=lambda U, J: p.holds(is_split_of, T, (U, J)))

    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i + 1),
        before_pass=lambda v: p.use(split_row, v.T, v.H, v.i),
    )
    U, J = p.run(SPLIT, T, loops={SPLIT: loop})
    return U, J
