"""Count, sample, split, merge and draw shifted standard tableaux.

The names in `__all__` are the public interface.

>>> t = random_tabloid([5, 4, 2, 1], seed=1)
>>> s, h = split(t)
>>> merge(s, h) == t and stand_split(t) == s
True
"""

from shifted_hooks._bijection import NotStandardWarning, merge, split, stand_split
from shifted_hooks._pictures import plot
from shifted_hooks._results import HookLengths, HookTabloid, InputWarning, Pair, Tabloid, read
from shifted_hooks._tableaux import (
    count,
    hook_lengths,
    random_tabloid,
    sample,
    sample_array,
    standard_tableaux,
)
from shifted_hooks._tracing import Trace, trace
from shifted_hooks._uniformity_of_orders import Distribution, orders
from shifted_spec.errors import InvalidInput, TooLarge

__all__ = [
    "Distribution",
    "HookLengths",
    "HookTabloid",
    "InputWarning",
    "InvalidInput",
    "NotStandardWarning",
    "Pair",
    "Tabloid",
    "TooLarge",
    "Trace",
    "count",
    "hook_lengths",
    "merge",
    "orders",
    "plot",
    "random_tabloid",
    "read",
    "sample",
    "sample_array",
    "split",
    "stand_split",
    "standard_tableaux",
    "trace",
]
