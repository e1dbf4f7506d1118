import subprocess
import sys

import pytest

from command import ENVIRONMENT, ROOT


@pytest.mark.thorough
def test_the_comparison_passes_with_bounds_checks_on():
    test_file = ROOT / "tests/differential/engines/test_differential.py"
    words = [sys.executable, "-m", "pytest", "-q", test_file, "-k", "test_the_compiled_kernels"]
    environment = ENVIRONMENT | {"NUMBA_BOUNDSCHECK": "1"}
    result = subprocess.run(words, cwd=ROOT, env=environment, capture_output=True, text=True)
    assert "2 passed" in result.stdout, result.stdout
    code = (
        "import numpy, shifted_fast.bijection as b, shifted_spec.shapes as s;"
        "job = b.Job(s.Shape((2,)), numpy.ones(2, 'i4'), b.COMPILED);"
        "job.load_pointers(numpy.ones((1, 2), 'i4'))"
    )
    overrun = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert b"IndexError" in overrun.stderr
