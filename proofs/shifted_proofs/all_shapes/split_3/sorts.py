"""Section 3: the corrected SPLIT ends, and gives a standard tableau and a hook tabloid."""

from typing import Any

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_split_from
from shifted_proofs.all_shapes.split_2.result import Split2, split_2
from shifted_proofs.all_shapes.split_3.steps import split_3
from shifted_proofs.all_shapes.stage_1.splitting import AfterSplit1, split_1
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT, SPLIT_ROW
from shifted_reference.conditions import is_split_of, row_is_unsplit
from shifted_spec.sets import sets_corrected


def run_two_stages(p: Proof, T: Tabloid, H: Hooks, i: Term) -> tuple[AfterSplit1, Split2]:
    have(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    one = p.use(split_1, T, H, i)
    have(p, filled=is_filled_from(one.H, i))
    return one, p.use(split_2, one.T, one.H, i, one.G)


def run_the_stages(
    p: Proof, T: Tabloid, H: Hooks, i: Term, third: Theorem[Any] | None = None
) -> tuple[AfterSplit1, Split2, tuple[Tabloid, Hooks]]:
    """Each stage leaves the state that the next one needs.

    `third` may be a theorem that takes all that is known of SPLIT 2, and says more than `split_3`.
    """
    one, two = run_two_stages(p, T, H, i)
    if third:
        p.use(third, two)
    else:
        p.use(split_3, two.after)
    U, H3 = p.run(SPLIT_ROW, T, H, i, sets_corrected)
    state = is_split_from(U, H3, i)
    have(p, rows_ordered=state["rows_ordered"])
    return one, two, (U, H3)


@lemma
def split_row(p: Proof) -> None:
    """The step for row i splits that row."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(p)
    conclude(p, is_split_from(*run_the_stages(p, T, H, i)[2], i))


@lemma
def split_sorts(p: Proof) -> None:
    """SPLIT gives a standard tableau with the old entries, and a hook tabloid, row by row."""
    T = p.tabloid(p.shape(shifted=True))
    given(p, T)
    ensures(p)
    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i + 1),
        before_pass=lambda v: p.use(split_row, v.T, v.H, v.i),
    )
    result = p.run(SPLIT, T, loops={SPLIT: loop})
    conclude(p, is_split=p.holds(is_split_of, T, result))
