"""The generators as Hypothesis strategies. Each shrinks towards a small, sorted input."""

from collections.abc import Callable, Sequence
from random import Random

from hypothesis import strategies as st

from shifted_differential.inputs.corpus import corpus
from shifted_differential.inputs.generators import (
    nearby_pair,
    nearby_tabloid,
    pick,
    random_case,
    random_pair,
    random_shape,
    random_tabloid,
)
from shifted_differential.inputs.shrinking import Input, cropped_pair, cropped_tabloid
from shifted_spec.domains import Case, Domain
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Pair, Tabloid

# Hypothesis makes every choice of the first, and shrinks each. The second keeps a generator's aim.
randoms = st.randoms(use_true_random=False)
seeded = st.binary(min_size=3, max_size=3).map(Random)


def shapes(shifted: bool = True, rows: range = range(7)) -> st.SearchStrategy[Shape]:
    return randoms.map(lambda rng: random_shape(rng, rows, shifted))


def uniform_tabloids(shape: Shape) -> st.SearchStrategy[Tabloid]:
    return st.permutations(range(1, shape.n + 1)).map(lambda e: Tabloid(shape, tuple(e)))


def tabloids_of(shape: Shape) -> st.SearchStrategy[Tabloid]:
    return uniform_tabloids(shape) | st.builds(random_tabloid, seeded, st.just(shape))


def pairs_of(shape: Shape) -> st.SearchStrategy[Pair]:
    return st.builds(random_pair, randoms | seeded, st.just(shape))


@st.composite
def croppable(
    draw: st.DrawFn,
    inputs: st.SearchStrategy[Input],
    crop: Callable[[Input, int, Sequence[int]], Input],
    rows: range,
) -> Input:
    """Hypothesis removes cells from a failure by lowering limits, which otherwise seldom bind.

    They are bytes, because it draws those evenly, and integers mostly small.
    """
    kept, first, *others = draw(st.binary(min_size=rows.stop + 1, max_size=rows.stop + 1))
    whole = draw(inputs)
    r = (whole if isinstance(whole, Tabloid) else whole[0]).shape.r
    return crop(whole, max(0, r - 1 - kept), [first + 1, *others])


def near(hard: list[Input], nearby: Callable[[Random, Input], Input]) -> st.SearchStrategy[Input]:
    if not hard:
        return st.nothing()
    picked = seeded.map(lambda rng: pick(rng, hard))
    return (
        st.sampled_from(range(len(hard))).map(lambda k: hard[k])
        | picked
        | st.builds(nearby, seeded, picked)
    )


def tabloids(shifted: bool = True, rows: range = range(7)) -> st.SearchStrategy[Tabloid]:
    """Uniform ones, aimed ones, and those in the corpus with their neighbours."""
    uniform = shapes(shifted, rows).flatmap(uniform_tabloids)
    aimed = seeded.map(lambda rng: random_tabloid(rng, random_shape(rng, rows, shifted)))
    hard = [T for T, _, _ in corpus(shifted) if T.shape.r in rows]
    return croppable(uniform | aimed | near(hard, nearby_tabloid), cropped_tabloid, rows)


def pairs(shifted: bool = True, rows: range = range(7)) -> st.SearchStrategy[Pair]:
    """Aimed ones, and those in the corpus with their neighbours. None comes through SPLIT."""
    aimed = st.builds(random_pair, randoms, shapes(shifted, rows)) | seeded.map(
        lambda rng: random_pair(rng, random_shape(rng, rows, shifted))
    )
    hard = [(S, H) for _, S, H in corpus(shifted) if S.shape.r in rows]
    return croppable(aimed | near(hard, nearby_pair), cropped_pair, rows)


def cases(domain: Domain) -> st.SearchStrategy[Case]:
    return randoms.map(lambda rng: random_case(rng, domain, range(1, 7)))
