import subprocess
import sys

import pytest

from command import ROOT

pytestmark = pytest.mark.slow


def call(*words, cwd):
    return subprocess.run(words, cwd=cwd, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_command_works_outside_the_checkout(source, tmp_path):
    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT, cwd=tmp_path)
        (package,) = tmp_path.glob("*.whl")
    call(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    call(tmp_path / "venv/bin/pip", "install", package, cwd=tmp_path)
    command = tmp_path / "venv/bin/shifted-hooks"
    assert call(command, "count", "5,4,2,1", cwd=tmp_path) == "176\n"
    assert "hook tabloid:" in call(command, "split", "example-1", "--engine", "fast", cwd=tmp_path)
    assert "<html" in call(command, "trace", "c-prime", "--format", "html", cwd=tmp_path)
    assert "Proved by CrossHair" in call(
        command, "audit", "pointer-rules", "example-6", cwd=tmp_path
    )
    assert "confirmed" in call(command, "prove", "pointer-rules", cwd=tmp_path)
