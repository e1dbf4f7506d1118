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
def jt_extends_the_order(p: Proof) -> None:
    """A full slide from the first cell past the ordered part adds that cell to it."""
    T, (i, j) = p.tabloid(S := p.shape()), p.integers("i j")
    given(p, T, i, j)
    requires(p, exists=S.contains((i, j)), ordered=p.holds(is_ordered_up_to, T, (i, j + 1)))
    ensures(p)
    U = p.run(JT, T, T[i, j], NOWHERE, before=by_slides(p))
    p.use(slide_keeps_order, p.latest(slide))
    conclude(p, extended=p.holds(is_ordered_up_to, U, (i, j)))


@lemma
def rjt_undoes_jt(p: Proof) -> None:
    """RJT takes back a slide from the first cell past the ordered part, wherever it stopped."""
    T, (i, j), D = p.tabloid(S := p.shape()), p.integers("i j"), p.cells("D")
    given(p, T, i, j, D)
    requires(p, exists=S.contains((i, j)), ordered=p.holds(is_ordered_up_to, T, (i, j + 1)))
    ensures(p)
    U = p.run(JT, T, T[i, j], D, before=by_slides(p))
    p.use(retraces, p.latest(slide))
    V = p.run(RJT, U, T[i, j], i, only((i, j)), before=by_slides(p))
    p.use(same_way_back, p.latest(slide), p.latest(reverse_slide))
    conclude(p, undone=eq(V, T))


def go_back_and_forth(p: Proof, T: Tabloid, i: Term, j: Term, e: Term) -> None:
    """The reverse slide to (i, j) is a part of the whole way back, which passes only stable cells.
    So the cells after (i, j) stay in order, and JT takes the entry forth again.
    """
    whole_way = p.use(backward, T, e, i, NOWHERE)
    U = p.run(RJT, T, e, i, only((i, j)), before=by_slides(p))
    back = p.latest(reverse_slide)
    have(
        p,
        same_way=each(back.Q.has, lambda c: whole_way.has(c) & (c[0] >= i) & (c[1] >= j)),
        by="within chain steps entered",
        induction=lambda g, k: level(back.Q.first) - g - k,
    )
    have(p, gets_home=eq(back.Q.last, (i, j)))
    p.use(reverse_slide_keeps_order, back)
    have(p, stays_ordered=p.holds(is_ordered_up_to, U, (i, j + 1)))
    V = p.run(JT, U, e, only(T.cell_of(e)), before=by_slides(p))
    p.use(same_way_forth, back, p.latest(slide))
    have(p, undone=eq(V, T))


@lemma
def stand_split_sorts(p: Proof) -> None:
    """STAND_SPLIT gives a standard tableau with the old entries: the cells done are stable."""
    T = p.tabloid(S := p.shape())
    given(p, T)
    ensures(p)

    def keep_order(*_: object) -> None:
        p.use(slide_keeps_order, p.latest(slide))

    loop = Loop(
        lambda v: {"ordered": each(v.done, lambda c: stable(v.S, c))}, after_pass=keep_order
    )
    U = p.run(STAND_SPLIT, T, before=by_slides(p), loops={STAND_SPLIT: loop})
    conclude(
        p,
        standard=p.holds(is_standard, U),
        none_is_unstable=~p.holds(unstable_cells, U, 1),
        same_entries=each(S.contains, lambda c: T.holds(U[c]) & U.holds(T[c])),
    )
