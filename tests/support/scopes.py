"""A test that is long in its full scope also has a smaller one, for the quick tests."""

import pytest


def quick_and_slow(name, quick, slow):
    """Gives the parameter `name` one value in the quick tests, and another in the slow ones."""
    full = pytest.param(slow, id="slow", marks=pytest.mark.slow)
    return pytest.mark.parametrize(name, [pytest.param(quick, id="quick"), full])
