"""The checker refuses each generated program, or proves nothing that CPython does not do.

`make test-checker-long` runs thousands of new programs.
"""

from collections import Counter

import pytest
from hypothesis import HealthCheck, given, seed, settings

from planting import bugs_for, planted
from programs import ARGUMENTS, TOPICS, Disagreement, judged, programs

# Most programs of the two large batches are refused, which is quick.
IN_CI = dict.fromkeys(TOPICS, 150) | {"second names": 600, "classes": 450}


def outcomes(topic):
    """With the profile `long`, Hypothesis takes a new seed and its own number of programs."""
    found, options = Counter(), {"max_examples": IN_CI[topic], "phases": ["generate"]}
    is_long = not settings.default.derandomize

    @settings(suppress_health_check=list(HealthCheck), **({} if is_long else options))
    @given(programs(topic), ARGUMENTS)
    def check(text, arguments):
        found[judged(text, arguments)] += 1

    (check if is_long else seed(1)(check))()
    return found


@pytest.mark.slow
@pytest.mark.parametrize("topic", TOPICS)
def test_a_program_is_refused_or_agrees_with_cpython(topic):
    found = outcomes(topic)
    # A batch that is all refused, or all accepted, would show little.
    assert min(found["refused"], found["the result is proved"]) >= found.total() // 20


@pytest.mark.slow
@pytest.mark.parametrize("bug", bugs_for("generated_programs"), ids=lambda bug: bug.name)
def test_the_batch_finds_a_fault_of_the_model_whose_fix_is_taken_out(bug):
    with planted(bug), pytest.raises(Disagreement):
        outcomes(bug.checks["generated_programs"])
