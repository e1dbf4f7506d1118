"""Runs the checker for all shapes in this process, on sources that may have a bug planted."""

import inspect
from contextlib import contextmanager
from unittest.mock import patch

from shifted_proofs.checker import source
from shifted_proofs.search import settle


def readable(function):
    """Lets the checker read a function of a test."""
    inspect.unwrap(function).__module__ = "shifted_samples"
    return function


@contextmanager
def misread(routine, old, new):
    """The checker reads the routine with one change."""
    routine, text_of = inspect.unwrap(routine), source.text_of
    head, body = text_of(routine).split(f"def {routine.__name__}(")
    assert old in body, f"{routine.__name__} no longer has {old!r}"
    changed = f"{head}def {routine.__name__}({body.replace(old, new, 1)}"
    with patch.object(source, "text_of", lambda f: changed if f is routine else text_of(f)):
        yield


def first_open(conditions):
    """The name of the first condition that the solver does not close, if any."""
    return next((each.name for each in conditions if not settle(each).closed), None)
