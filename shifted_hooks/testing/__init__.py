"""Test a claim of your own, or an implementation of your own. See docs/testing.md."""

from shifted_hooks.testing._strategies import pairs, shapes, tabloids

__all__ = ["pairs", "shapes", "tabloids"]
