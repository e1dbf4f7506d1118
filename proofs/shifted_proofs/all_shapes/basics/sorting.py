"""Section 2: JT extends the order, JT and RJT undo each other, and STAND_SPLIT sorts."""

from shifted_proofs.all_shapes.basics.slides import (
    backward,
    by_slides,
    retraces,
    reverse_slide,
    reverse_slide_keeps_order,
    same_way_back,
    same_way_forth,
    slide,
    slide_keeps_order,
)
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JT, RJT, STAND_SPLIT
from shifted_spec.stability import is_ordered_up_to, is_standard, unstable_cells


@lemma
def jt_extends_the_order(p: Proof) -> Tabloid:
    """A full slide from the first cell past the ordered part adds that cell to it."""
    T, (i, j) = p.tabloid(S := p.shape()), p.integers("i j")
    given(p, T, i, j)
    requires(p, exists=S.contains((i, j)), ordered=p.holds(is_ordered_up_to, T, (i, j + 1)))
    ensures(p, extended=lambda U: p.holds(is_ordered_up_to, U, (i, j)))

    U: Tabloid = p.run(JT, T, T[i, j], NOWHERE, before=by_slides(p))
    p.use(slide_keeps_order, p.latest(slide))
    return U


@lemma
def rjt_undoes_jt(p: Proof) -> Tabloid:
    """RJT takes back a slide from the first cell past the ordered part, wherever it stopped."""
    T, (i, j), D = p.tabloid(S := p.shape()), p.integers("i j"), p.cells("D")
    given(p, T, i, j, D)
    requires(p, exists=S.contains((i, j)), ordered=p.holds(is_ordered_up_to, T, (i, j + 1)))
    ensures(p, undone=lambda V: eq(V, T))

    U = p.run(JT, T, T[i, j], D, before=by_slides(p))
    p.use(retraces, p.latest(slide))
    V: Tabloid = p.run(RJT, U, T[i, j], i, only((i, j)), before=by_slides(p))
    p.use(same_way_back, p.latest(slide), p.latest(reverse_slide))
    return V


def prove_jt_undoes_rjt(p: Proof, T: Tabloid, i: Term, j: Term, e: Term) -> None:
    """The steps for `theorems.jt_undoes_rjt`: e slides back to (i, j), and JT takes it forth."""
    whole_way = p.use(backward, T, e, i, NOWHERE)
    back = p.use(reverse_slide, T, e, i, only((i, j)))
    # The reverse slide follows the whole backward path as far as (i, j), so it passes stable cells.
    same_way = each(back.Q.has, lambda c: whole_way.has(c) & north_west((i, j), c))
    have(p, same_way=same_way, induction=lambda g, k: level(back.Q.first) - g - k)
    p.use(reverse_slide_keeps_order, back)
    p.use(same_way_forth, back, p.use(slide, back.U, e, only(T.cell_of(e))))


@lemma
def stand_split_sorts(p: Proof) -> Tabloid:
    """STAND_SPLIT gives a standard tableau with the old entries."""
    T = p.tabloid(S := p.shape())
    given(p, T)
    ensures(
        p,
        standard=lambda U: p.holds(is_standard, U),
        none_is_unstable=lambda U: ~p.holds(unstable_cells, U, 1),
        same_entries=lambda U: each(S.contains, lambda c: T.holds(U[c]) & U.holds(T[c])),
    )

    def keep_order(*_: object) -> None:
        p.use(slide_keeps_order, p.latest(slide))

    loop = Loop(
        lambda v: {"ordered": each(v.done, lambda c: stable(v.S, c))}, after_pass=keep_order
    )
    U: Tabloid = p.run(STAND_SPLIT, T, before=by_slides(p), loops={STAND_SPLIT: loop})
    return U
