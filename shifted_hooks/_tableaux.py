"""Counting, listing and sampling the standard tableaux of a shape."""

from collections.abc import Iterator

import numpy as np

from shifted_fast import counting, samplers
from shifted_fast.arrays import entries_of
from shifted_fast.layout import Array
from shifted_fast.running import Progress, Runner
from shifted_hooks._grid import Grid
from shifted_hooks._options import Method, chosen, natural
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import HookLengths, Tabloid
from shifted_spec import enumeration
from shifted_spec.errors import TooLarge
from shifted_spec.shapes import Shape

MAX_ENTRIES_IN_AN_ARRAY = 10**9

Seed = int | np.random.Generator | None


def count(shape: object, *, shifted: bool = True) -> int:
    """The number of standard tableaux, exactly.

    >>> count([5, 4, 2, 1]), count("4,3,3,1", shifted=False)
    (176, 1188)
    """
    return int(counting.count(read_shape(shape, shifted)))


def hook_lengths(shape: object, *, shifted: bool = True) -> HookLengths:
    """The length of each cell's hook.

    >>> print(hook_lengths([3, 1]))
    4 3 1
      1
    """
    checked = read_shape(shape, shifted)
    return HookLengths._of(Grid(checked, counting.hook_lengths(checked)))


def standard_tableaux(shape: object, *, shifted: bool = True) -> Iterator[Tabloid]:
    """Every standard tableau, each made when it is asked for.

    >>> next(standard_tableaux([3, 1]))
    Tabloid([[1, 2, 3], [4]])
    """
    tableaux = enumeration.standard_tableaux(read_shape(shape, shifted))
    return (Tabloid._of(Grid(S.shape, entries_of(S))) for S in tableaux)


def source_of(seed: Seed) -> np.random.Generator:
    if isinstance(seed, np.random.Generator):
        return seed
    return samplers.seeded(None if seed is None else natural(seed, "the seed"))


def random_tabloid(shape: object, *, seed: Seed = None, shifted: bool = True) -> Tabloid:
    """A uniformly random filling with 1, ..., n."""
    checked = read_shape(shape, shifted)
    return Tabloid._of(
        Grid(checked, samplers.random_tabloid(checked, source_of(seed), Runner(None)))
    )


def drawn(shape: Shape, samples: int, seed: Seed, method: str, progress: Progress | None) -> Array:
    by_walk = chosen(Method, method) is Method.HOOK_WALK
    if samples * max(1, shape.n) > MAX_ENTRIES_IN_AN_ARRAY:
        raise TooLarge(
            f"one array holds up to {MAX_ENTRIES_IN_AN_ARRAY:,} entries; draw in batches"
        )
    array, source = np.empty((samples, shape.n), np.int32), source_of(seed)
    if array.size:
        sampler = samplers.by_hook_walk if by_walk else samplers.by_sorting
        sampler(shape, array, source, Runner(None, progress))
    return array


def sample(
    shape: object,
    *,
    seed: Seed = None,
    method: str = "hook-walk",
    shifted: bool = True,
    progress: Progress | None = None,
) -> Tabloid:
    """A uniformly random standard tableau, by "hook-walk" or by "jeu-de-taquin"."""
    checked = read_shape(shape, shifted)
    return Tabloid._of(Grid(checked, drawn(checked, 1, seed, method, progress)[0]))


def sample_array(
    shape: object,
    count: int,
    *,
    seed: Seed = None,
    method: str = "hook-walk",
    shifted: bool = True,
    progress: Progress | None = None,
) -> Array:
    """Many samples as one array. Each of its rows lists one tableau, row after row.

    >>> sample_array([2, 1], 2).tolist()
    [[1, 2, 3], [1, 2, 3]]
    """
    return drawn(read_shape(shape, shifted), natural(count, "the count"), seed, method, progress)
