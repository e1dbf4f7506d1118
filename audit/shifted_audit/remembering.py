"""Spares the audit's workers from working out the same paths and hooks again and again.

The specification and the reference are written to be read, by people and by the checker of the
proofs, so they remember nothing. Here a few of their pure functions are wrapped in caches, in a
process that does nothing but search. Each result still comes from the function itself.
"""

import sys
from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any

from shifted_reference import JT, RJT
from shifted_spec import candidates, domains, paths, positions, sets, stability, tabloids
from shifted_spec.shapes import Shape

RESULTS_KEPT = 4096

Function = Callable[..., Any]

# Each depends on its arguments alone, and reports no event. These return what cannot be changed.
PURE: tuple[Function, ...] = (
    JT,
    RJT,
    candidates.lowest_vertical_row,
    paths.backward_path,
    paths.forward_path,
    paths.is_smaller,
    positions.is_above,
    positions.is_left_of,
    sets.sets_as_printed,
    sets.sets_corrected,
    tabloids.is_hook_tabloid,
)
# These return a list, of which each caller gets its own copy.
LISTING: tuple[Function, ...] = (
    candidates.candidates,
    candidates.candidates_through,
    domains.vertical_down_to,
    stability.unstable_cells,
)


def remembered(function: Function) -> Function:
    cached = lru_cache(RESULTS_KEPT)(function)
    if function in LISTING:
        return lambda *arguments, **named: [*cached(*arguments, **named)]
    return cached


def hash_of_values(filling: tabloids.Filling[Any]) -> int:
    """A cache hashes its arguments at every call, and the shape seldom tells fillings apart."""
    return hash(filling.values)


@cache
def remember_in_this_process() -> None:
    """This cannot be undone, so only a worker may call it, and before it has hashed a filling."""
    replacements = {id(function): remembered(function) for function in (*PURE, *LISTING)}
    for name, module in list(sys.modules.items()):
        if name.startswith("shifted_"):
            names = vars(module)
            names |= {key: replacements[id(x)] for key, x in names.items() if id(x) in replacements}
    for owner, name, method in [
        (Shape, "hook", remembered(Shape.hook)),
        (tabloids.Tabloid, "__hash__", hash_of_values),
        (tabloids.HookTabloid, "__hash__", hash_of_values),
    ]:
        setattr(owner, name, method)
