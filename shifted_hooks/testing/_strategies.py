"""Hypothesis strategies, aimed at the rare branches on the diagonal."""

from hypothesis.strategies import SearchStrategy

from shifted_differential.inputs import strategies
from shifted_hooks._options import natural
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import Pair, Tabloid
from shifted_hooks.testing._values import pair_of, parts_of, tabloid_of
from shifted_spec.errors import InvalidInput, TooLarge

MAX_ROWS = 20


def rows_up_to(max_rows: int) -> range:
    if (max_rows := natural(max_rows, "max_rows")) < 1:
        raise InvalidInput("max_rows must be at least 1")
    if max_rows > MAX_ROWS:
        raise TooLarge(f"max_rows may be up to {MAX_ROWS}")
    return range(1, max_rows + 1)


def shapes(*, shifted: bool = True, max_rows: int = 6) -> SearchStrategy[tuple[int, ...]]:
    """Tuples of row lengths, mostly near a staircase. They shrink to (1,)."""
    return strategies.shapes(shifted, rows_up_to(max_rows)).map(parts_of)


def tabloids(
    shape: object = None, *, shifted: bool = True, max_rows: int = 6
) -> SearchStrategy[Tabloid]:
    """Tabloids of one shape, or of any. They shrink to fewer cells, and to entries in order."""
    if shape is None:
        return strategies.tabloids(shifted, rows_up_to(max_rows)).map(tabloid_of)
    return strategies.tabloids_of(read_shape(shape, shifted)).map(tabloid_of)


def pairs(shape: object = None, *, shifted: bool = True, max_rows: int = 6) -> SearchStrategy[Pair]:
    """A standard tableau with a hook tabloid. They shrink to cells that point at themselves."""
    if shape is None:
        return strategies.pairs(shifted, rows_up_to(max_rows)).map(pair_of)
    return strategies.pairs_of(read_shape(shape, shifted)).map(pair_of)
