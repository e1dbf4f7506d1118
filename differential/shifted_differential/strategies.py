"""The generators as Hypothesis strategies. Each shrinks towards a small, sorted input."""

from collections.abc import Callable, Sequence
from random import Random

from hypothesis import strategies as st

from shifted_differential.corpus import corpus
from shifted_differential.cropping import Input, cropped_pair, cropped_tabloid
from shifted_differential.generators import (
    nearby_pair,
    nearby_tabloid,
    random_case,
    random_pair,
    random_shape,
    random_tabloid,
)
from shifted_spec.domains import Case, Domain
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Pair, Tabloid

# Hypothesis makes every choice of the first, and shrinks each. The second keeps a generator's aim.
randoms = st.randoms(use_true_random=False)
seeded = st.integers(0, 2**20).map(Random)

# Mostly too large to bind. Lowering a limit is how Hypothesis removes cells from a failure.
limits = st.integers(1, 255)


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
) -> Input:
    whole = draw(inputs)
    r = (whole if isinstance(whole, Tabloid) else whole[0]).shape.r
    lengths = [draw(limits) if k == 0 else draw(limits) - 1 for k in range(r)]
    return crop(whole, max(0, r - draw(limits)), lengths)


def tabloids(shifted: bool = True, rows: range = range(7)) -> st.SearchStrategy[Tabloid]:
    """Uniform ones, aimed ones, and the neighbours of those in the corpus."""
    hard = [T for T, _, _ in corpus(shifted) if T.shape.r in rows]
    kinds = shapes(shifted, rows).flatmap(uniform_tabloids) | seeded.map(
        lambda rng: random_tabloid(rng, random_shape(rng, rows, shifted))
    )
    if hard:
        kinds |= st.builds(nearby_tabloid, randoms, st.sampled_from(hard))
    return croppable(kinds, cropped_tabloid)


def pairs(shifted: bool = True, rows: range = range(7)) -> st.SearchStrategy[Pair]:
    """Aimed ones, and the neighbours of those in the corpus. None comes through SPLIT."""
    hard = [(S, H) for _, S, H in corpus(shifted) if S.shape.r in rows]
    kinds = shapes(shifted, rows).flatmap(pairs_of)
    if hard:
        kinds |= st.builds(nearby_pair, randoms, st.sampled_from(hard))
    return croppable(kinds, cropped_pair)


def cases(domain: Domain) -> st.SearchStrategy[Case]:
    return randoms.map(lambda rng: random_case(rng, domain, range(1, 7)))
