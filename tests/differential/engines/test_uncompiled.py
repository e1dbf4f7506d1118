"""The part of the differential test that needs no compiler."""

import pytest

from shifted_differential.inputs.corpus import corpus
from shifted_fast.running import INTERPRETED
from single_runs import check_all
from single_runs.of_kernels import STRICT, runs_of_the_kernels
from single_runs.of_reference import runs_of_the_reference
from single_runs.of_samplers import runs_of_the_samplers
from single_runs.of_verify import runs_of_verify

pytestmark = [pytest.mark.differential, pytest.mark.usefixtures("watched_uncompiled")]


def test_the_reference_on_the_corpus():
    for example in corpus():
        check_all(runs_of_the_reference(example))


def test_the_kernels_uncompiled_on_numpys_own_integers():
    """That is how `engine="auto"` runs a small input, and there 32 bits can overflow."""
    check_all(runs_of_the_samplers(INTERPRETED))
    for example in corpus()[::3]:
        check_all(runs_of_the_kernels(example, {"usual": INTERPRETED}))


@pytest.mark.parametrize("runs", [runs_of_the_samplers, runs_of_verify])
def test_the_other_kernels(runs):
    check_all(runs(STRICT))
