"""The values that the API takes and gives."""

import sys
import warnings
from collections.abc import Iterator
from functools import total_ordering
from itertools import takewhile
from traceback import walk_stack
from typing import Any, NamedTuple, Self, TypeVar

import numpy as np

from shifted_fast.layout import Array, row_starts
from shifted_hooks import _reading
from shifted_hooks._grid import Grid
from shifted_hooks._options import chosen
from shifted_hooks._reading.document import Wishes
from shifted_hooks._reading.objects import flat_grid, is_flat
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._reading.values import unwrapped
from shifted_hooks._validation import first_descent
from shifted_hooks._writing import Format, as_lists, for_sage, write
from shifted_hooks._writing.drawings import plain
from shifted_spec.errors import InvalidInput

CELLS_IN_A_REPR = 200
CELLS_IN_A_NOTEBOOK = 1000


@total_ordering
class Filling:
    """An immutable filling of a diagram. Those of one kind sort by shape and then by value."""

    __slots__ = ("_grid",)
    _grid: Grid
    _key = ""

    @classmethod
    def _of(cls, grid: Grid) -> Self:
        """From a grid that is known to be valid, and that nothing else will change."""
        filling = object.__new__(cls)
        grid.values.flags.writeable = False
        object.__setattr__(filling, "_grid", grid)
        return filling

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"a {type(self).__name__} cannot be changed")

    def __reduce__(self) -> tuple[object, ...]:
        return self._of, (self._grid,)

    @property
    def shape(self) -> tuple[int, ...]:
        """The lengths of the rows."""
        return self._grid.shape.parts

    @property
    def shifted(self) -> bool:
        return self._grid.shape.shifted

    def tolist(self) -> list[list[Any]]:
        """The rows, without padding. A pointer is [row, column], counting from 1."""
        return as_lists(self._grid)

    def to_numpy(self) -> Array:
        """A read-only array of the values, row after row."""
        return self._grid.values.view()

    def format(self, style: str = "text", *, french: bool = False) -> str:
        """As "text", "boxed", "json", "latex" (for the package ytableau) or "svg"."""
        return write({self._key: self._grid}, chosen(Format, style), french)

    def __getitem__(self, cell: tuple[int, int]) -> Any:
        """The value in (row, column). Both count from 1, and shifted row i begins in column i."""
        shape = self._grid.shape
        if not isinstance(cell, tuple):
            raise TypeError("give a cell, as in t[1, 2]; tolist() gives the rows")
        if cell not in shape:
            raise IndexError(f"shape {shape} has no cell {cell}")
        i, j = cell
        value = self._grid.values[row_starts(shape)[i - 1] + j - shape.first_column(i)].tolist()
        return tuple(value) if isinstance(value, list) else value

    def __iter__(self) -> Iterator[list[Any]]:
        return iter(self.tolist())

    def _identity(self) -> tuple[object, ...]:
        # Big-endian bytes compare as the numbers do.
        return self.shifted, self.shape, self._grid.values.astype(">i4").tobytes()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._identity() == other._identity()

    def __lt__(self, other: Self) -> bool:
        return self._identity() < other._identity() if type(other) is type(self) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._identity())

    def __str__(self) -> str:
        return plain(self._grid)

    def __repr__(self) -> str:
        name, shape = type(self).__name__, self._grid.shape
        if shape.n <= CELLS_IN_A_REPR:
            return f"{name}({self.tolist()}{'' if self.shifted else ', shifted=False'})"
        kind = "shifted" if self.shifted else "ordinary"
        start = str(self._grid.values[: min(5, shape.parts[0])].tolist())[:-1]
        return f"<{name}, {kind}, {shape.n:,} cells in {shape.r:,} rows: [{start}, ...], ...]>"

    def _latex_(self) -> str:
        """What Sage's `latex` gives."""
        return for_sage([self._grid])

    def _repr_svg_(self) -> str | None:
        return self.format("svg") if 0 < self._grid.shape.n <= CELLS_IN_A_NOTEBOOK else None


class Tabloid(Filling):
    """A diagram filled with 1, ..., n, from nested lists or from text in any known form.

    >>> t = Tabloid("3 1 / 2")
    >>> t, t[2, 2], t.is_standard
    (Tabloid([[3, 1], [2]]), 2, False)

    With a shape, the entries may come flat, as a row of `sample_array` has them.

    >>> Tabloid([3, 1, 2], shape=[2, 1]) == t
    True
    """

    __slots__ = ()
    _key = "tabloid"

    def __new__(
        cls,
        source: object,
        shape: object = None,
        *,
        shifted: bool | None = None,
        french: bool | None = None,
    ) -> "Tabloid":
        return made(Tabloid, source, shape, Wishes(shifted, french))

    @property
    def is_standard(self) -> bool:
        return first_descent(self._grid) is None


class HookTabloid(Filling):
    """A diagram in which each cell points at a cell of its hook."""

    __slots__ = ()
    _key = "hook_tabloid"

    def __new__(
        cls,
        source: object,
        shape: object = None,
        *,
        shifted: bool | None = None,
        french: bool | None = None,
    ) -> "HookTabloid":
        return made(HookTabloid, source, shape, Wishes(shifted, french))


class HookLengths(Filling):
    """A diagram in which each cell holds the length of its hook."""

    __slots__ = ()
    _key = "hook_lengths"


class Pair(NamedTuple):
    """What `split` gives and `merge` takes."""

    tableau: Tabloid
    hook_tabloid: HookTabloid

    def format(self, style: str = "text", *, french: bool = False) -> str:
        """Both together, in a form that `merge` reads (except for "svg")."""
        grids = {"tableau": self.tableau._grid, "hook_tabloid": self.hook_tabloid._grid}
        return write(grids, chosen(Format, style), french)

    def __str__(self) -> str:
        return self.format()

    def _latex_(self) -> str:
        return for_sage([self.tableau._grid, self.hook_tabloid._grid])

    def _repr_svg_(self) -> str | None:
        return self.format("svg") if 0 < sum(self.tableau.shape) <= CELLS_IN_A_NOTEBOOK else None


def read(
    source: object, *, shifted: bool | None = None, french: bool | None = None
) -> Tabloid | HookTabloid | Pair:
    """Whatever a text, bytes, a path object, an open file or nested lists hold.

    Shapes are shifted unless said otherwise. `french` settles which row is first, if that is open.

    >>> read("{{1, 2}, {3}}")
    Tabloid([[1, 2], [3]])
    """
    if isinstance(source, tuple | list) and [*map(type, source)] == [Tabloid, HookTabloid]:
        source = Pair(*source)
    if isinstance(source, Tabloid | HookTabloid | Pair):
        is_shifted = (source.tableau if isinstance(source, Pair) else source).shifted
        if shifted not in (None, is_shifted):
            raise InvalidInput(
                f"shifted={shifted} was given, but the input has shifted={is_shifted}"
            )
        return source
    reading = _reading.read(source, Wishes(shifted, french))
    if reading.warning:
        warn_the_caller(reading.warning)
    return result_of(reading.grids)


class InputWarning(UserWarning):
    """The input has a word or a key that was not understood."""


def warn_the_caller(message: str) -> None:
    """The warning points at the user's line, through whichever of our functions it came."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe()))
    ours = takewhile(lambda module: module.startswith("shifted_hooks."), modules)
    warnings.warn(message, InputWarning, stacklevel=len(list(ours)) + 1)


def result_of(grids: list[Grid]) -> Tabloid | HookTabloid | Pair:
    if len(grids) == 2:
        return Pair(Tabloid._of(grids[0]), HookTabloid._of(grids[1]))
    return (HookTabloid if grids[0].has_pointers else Tabloid)._of(grids[0])


Kind = TypeVar("Kind", Tabloid, HookTabloid, Pair)

NAMES = {Tabloid: "a tabloid", HookTabloid: "a hook tabloid", Pair: "a tableau with a hook tabloid"}


Single = TypeVar("Single", Tabloid, HookTabloid)


def made(kind: type[Single], source: object, shape: object, wishes: Wishes) -> Single:
    has_pointers = kind is HookTabloid
    if shape is not None and is_flat(flat := unwrapped(source, not has_pointers), has_pointers):
        checked = read_shape(shape, wishes.shifted is not False)
        return kind._of(flat_grid(flat, checked, has_pointers))
    found = expect(kind, read(source, shifted=wishes.shifted, french=wishes.french))
    if shape is not None and (given := read_shape(shape, found.shifted)) != found._grid.shape:
        raise InvalidInput(f"the rows have shape {found._grid.shape}, but {given} was given")
    return found


def expect(kind: type[Kind], found: Tabloid | HookTabloid | Pair) -> Kind:
    if isinstance(found, Tabloid) and not found.shape:
        # With no cells, all three kinds are written alike.
        pointers = HookTabloid._of(Grid(found._grid.shape, np.zeros((0, 2), np.int32)))
        found = next(x for x in (found, pointers, Pair(found, pointers)) if isinstance(x, kind))
    if not isinstance(found, kind):
        raise InvalidInput(f"expected {NAMES[kind]}, but the input holds {NAMES[type(found)]}")
    return found
