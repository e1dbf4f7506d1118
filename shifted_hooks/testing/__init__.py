"""Test a claim of your own, or an implementation of your own. See docs/testing.md."""

from shifted_hooks.testing._claims import prove, search
from shifted_hooks.testing._implementations import (
    check_merge,
    check_sample,
    check_sort,
    check_split,
)
from shifted_hooks.testing._outcome import Outcome
from shifted_hooks.testing._stages import State, audit
from shifted_hooks.testing._strategies import pairs, shapes, tabloids

__all__ = [
    "Outcome",
    "State",
    "audit",
    "check_merge",
    "check_sample",
    "check_sort",
    "check_split",
    "pairs",
    "prove",
    "search",
    "shapes",
    "tabloids",
]
