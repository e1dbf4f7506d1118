import os
import subprocess
import sys
import tomllib

import pytest

from command import ROOT

USES_THE_REST = """
import distributed, hypothesis, shifted_hooks as hooks
from shifted_differential.verification.executors import cluster
from shifted_hooks import testing

assert hypothesis.find(testing.tabloids(), lambda t: not t.is_standard)
assert testing.check_sample(hooks.sample([4, 2], seed=seed) for seed in range(200))
here = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
with distributed.LocalCluster(n_workers=1, processes=False, **here) as local:
    with cluster(local.scheduler_address) as pool:
        assert pool.has_workers() and pool.executor.submit(abs, -1).result() == 1
"""


def call(*words, cwd):
    """Without the clone on PYTHONPATH, so that the installed copy runs."""
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    result = subprocess.run(words, cwd=cwd, env=environment, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    return result.stdout


def lowest_versions():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    extras = project["optional-dependencies"]
    declared = [*project["dependencies"], *extras["plot"], *extras["cluster"]]
    assert all(">=" in each for each in declared), "each dependency declares a lowest version"
    return [each.replace(">=", "==") for each in declared]


@pytest.mark.parametrize(
    "source",
    [
        pytest.param("git", marks=pytest.mark.thorough),
        pytest.param("wheel with the lowest declared versions", marks=pytest.mark.slow),
    ],
)
def test_the_command_works_outside_the_checkout(source, tmp_path):
    packages = [f"git+{ROOT.as_uri()}"]
    if source != "git":
        call(sys.executable, "-m", "build", "--outdir", tmp_path, ROOT, cwd=tmp_path)
        packages = [*tmp_path.glob("*.whl"), *lowest_versions()]
    call(sys.executable, "-m", "venv", "venv", cwd=tmp_path)
    call(tmp_path / "venv/bin/pip", "install", "--no-compile", *packages, cwd=tmp_path)
    command = tmp_path / "venv/bin/shifted-hooks"
    assert call(command, "count", "5,4,2,1", cwd=tmp_path) == "176\n"
    assert "hook tabloid:" in call(command, "split", "example-1", "--engine", "fast", cwd=tmp_path)
    assert "<html" in call(command, "trace", "c-prime", "--format", "html", cwd=tmp_path)
    assert "holds" in call(command, "audit", "pointer-rules", "example-6", cwd=tmp_path)
    assert "confirmed" in call(command, "prove", "pointer-rules", cwd=tmp_path)
    for name in ([], ["split"], ["verify"]):
        assert "Usage" in call(command, *name, "--help", cwd=tmp_path)
    if source != "git":
        assert "confirmed" in call(command, "prove", "all-shapes.pointers", cwd=tmp_path)
        call(command, "plot", "3,1", "-o", "plot.png", cwd=tmp_path)
        call(tmp_path / "venv/bin/python", "-c", USES_THE_REST, cwd=tmp_path)
