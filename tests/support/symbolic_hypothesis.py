"""Run as a script, since Hypothesis's CrossHair backend switches icontract off for good."""

import sys
from contextlib import nullcontext

from hypothesis import assume, given, settings
from hypothesis import strategies as st

from planting import bug_for, planted
from shifted_differential.engines.stepping import Stepper
from shifted_fast.running import INTERPRETED
from shifted_reference import JT
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import HookTabloid, Tabloid, has_distinct_entries

SHAPE = Shape((3, 1))


@settings(backend="crosshair", max_examples=60, deadline=None, database=None, derandomize=True)
@given(st.tuples(*[st.integers(0, 10**6)] * SHAPE.n))
def slides_agree(entries):
    T = Tabloid(SHAPE, entries)
    assume(has_distinct_entries(T))
    assert Stepper(T, HookTabloid.empty(SHAPE), INTERPRETED).slide((1, 1)) == JT(T, entries[0])


if __name__ == "__main__":
    with planted(bug_for("crosshair_backend")) if sys.argv[1:] else nullcontext():
        slides_agree()
