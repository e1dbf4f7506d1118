"""Test a claim of your own, or an implementation of your own. See docs/testing.md."""

from shifted_hooks.testing._implementations import (
    check_merge,
    check_sample,
    check_sort,
    check_split,
)
from shifted_hooks.testing._strategies import pairs, shapes, tabloids

__all__ = [
    "check_merge",
    "check_sample",
    "check_sort",
    "check_split",
    "pairs",
    "shapes",
    "tabloids",
]
