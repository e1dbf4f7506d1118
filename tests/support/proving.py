"""Runs the checker for all shapes in this process."""

import inspect

from shifted_proofs.checker.closing import doubt
from shifted_proofs.search import settle


def readable(function):
    """Lets the checker read a function of a test."""
    inspect.unwrap(function).__module__ = "shifted_samples"
    return function


def first_open(conditions):
    """The name of the first condition that the solver does not close, if any."""
    return next((each.name for each in conditions if doubt(each, settle)), None)
