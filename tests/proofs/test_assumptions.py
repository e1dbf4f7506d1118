"""No proof is confirmed once the code that the checker models, and does not read, has changed."""

import itertools
import sys
from functools import wraps

import pytest

from planting import Bug, bugs_for, planted
from shifted_proofs.checker import Refused, Theorem, assumptions, library
from shifted_reference import contracts
from shifted_spec import shapes, tabloids


def prove_nothing():
    return Theorem(lambda p: p.given()).proof


def test_every_model_of_the_spec_has_its_digest():
    prove_nothing()
    for real in library.FUNCTIONS:
        if real.__module__ != "builtins":
            assert real in assumptions.FIELDS or real.__qualname__ in assumptions.DIGESTS
    for model, name in library.ATTRIBUTES:
        if real := getattr(model, "real", None):
            assert name in (*assumptions.FIELDS[real], *assumptions.NOT_READ[real].split())


@pytest.mark.parametrize("bug", bugs_for("assumption"), ids=lambda bug: bug.name)
def test_a_change_to_modelled_code_is_refused(bug):
    with planted(bug), pytest.raises(Refused, match=bug.checks["assumption"]):
        prove_nothing()


@pytest.mark.parametrize(
    ("owner", "name", "value", "why"),
    [
        (tabloids, "INFINITY", 2**63, "does not exceed every entry"),
        (tabloids, "INFINITY", sys.float_info.max, "does not exceed every entry"),
        (tabloids.Tabloid, "__eq__", lambda *_: True, "__eq__ of its own"),
        (tabloids.Filling, "__bool__", lambda _: False, "__bool__ of its own"),
        (tabloids.Tabloid, "values", property(tuple, print), "computes its field"),
        (tabloids.Tabloid, "updated", tabloids.Filling.agrees_with, "has changed"),
        (shapes, "len", sum, "has changed"),
        (shapes, "pairwise", itertools.combinations, "a global that it uses"),
        (shapes, "pairwise", wraps(itertools.pairwise)(lambda _: ()), "a global that it uses"),
        (shapes, "Shape", tabloids.Filling, "a global that it uses"),
        (contracts, "PRECONDITION", contracts.CROSS_CHECK, "a global that it uses"),
    ],
)
def test_a_change_around_modelled_code_is_refused(monkeypatch, owner, name, value, why):
    monkeypatch.setattr(owner, name, value, raising=False)
    with pytest.raises(Refused, match=why):
        prove_nothing()


def test_the_words_of_an_error_and_an_annotation_may_change():
    for bug in [
        Bug("shifted_spec.tabloids.Tabloid.cell_of", "is no entry of", "is not in"),
        Bug("shifted_spec.shapes.Shape.columns", "length =", "length: int ="),
    ]:
        with planted(bug):
            prove_nothing()
