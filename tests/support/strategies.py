"""The project's generators as Hypothesis strategies."""

from hypothesis import strategies as st

from shifted_differential.generators import random_case, random_pair, random_shape, random_tabloid
from shifted_spec.tabloids import Tabloid

randoms = st.randoms(use_true_random=False)


def shapes(shifted=True, rows=range(6)):
    return randoms.map(lambda rng: random_shape(rng, rows, shifted))


def aimed_tabloids(shifted=True):
    return st.builds(random_tabloid, randoms, shapes(shifted))


@st.composite
def uniform_tabloids(draw, shifted=True):
    shape = draw(shapes(shifted))
    return Tabloid(shape, tuple(draw(st.permutations(range(1, shape.n + 1)))))


def tabloids(shifted=True):
    return uniform_tabloids(shifted) | aimed_tabloids(shifted)


def pairs(shifted=True):
    return st.builds(random_pair, randoms, shapes(shifted))


def cases(domain):
    return randoms.map(lambda rng: random_case(rng, domain, range(1, 7)))
