"""Between the specification's fillings and the fast engine's arrays."""

import numpy as np

from shifted_fast.layout import NO_POINTER, Array
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import HookTabloid, Tabloid


def to_tabloid(shape: Shape, entries: Array) -> Tabloid:
    return Tabloid(shape, tuple(entries.tolist()))


def to_hook_tabloid(shape: Shape, pointers: Array) -> HookTabloid:
    return HookTabloid(shape, tuple((p, q) if p else None for p, q in pointers.tolist()))


def entries_of(T: Tabloid) -> Array:
    return np.array(T.values, np.int32)


def pointers_of(H: HookTabloid) -> Array:
    return np.array([pointer or NO_POINTER for pointer in H.values], np.int32).reshape(-1, 2)
