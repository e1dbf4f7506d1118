import subprocess
import sys

import pytest

from command import ROOT, WITH_SUPPORT
from jobs import elsewhere, proof_of


@pytest.mark.differential
def test_crosshair_confirms_that_the_engines_agree_on_a_small_shape_and_a_hard_frame():
    names = ["engines.slide", "engines.reverse-slide", "engines.split-row", "engines.merge-row"]
    proofs = elsewhere(proof_of, [(None, name, ["(3,2)", "frame 8"], 120) for name in names])
    assert [proof.status for proof in proofs] == ["confirmed"] * 4


@pytest.mark.slow
@pytest.mark.parametrize(("arguments", "status"), [([], 0), (["with a bug"], 1)])
def test_hypothesis_on_the_crosshair_backend(arguments, status):
    script = ROOT / "tests" / "support" / "symbolic_hypothesis.py"
    environment = WITH_SUPPORT | {"SHIFTED_HOOKS_CONTRACTS": "off"}
    result = subprocess.run(
        [sys.executable, script, *arguments], env=environment, capture_output=True
    )
    assert result.returncode == status, result.stderr.decode()
    assert (b"271828" in result.stderr) == bool(status)
