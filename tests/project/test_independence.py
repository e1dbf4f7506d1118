"""import-linter follows the modules' own imports. A run also sees those of their packages."""

import subprocess
import sys

from command import ENVIRONMENT

SCRIPT = """
import sys
from contextlib import suppress

import shifted_hooks as shk
from shifted_hooks._cli import app

shk.count("4,2"), shk.hook_lengths("4,2"), list(shk.standard_tableaux("4,2"))
shk.sample("4,2"), shk.sample_array("4,2", 2, method="jeu-de-taquin")
for engine in ("auto", "reference"):
    pair = shk.split(tabloid := shk.random_tabloid("4,2"), engine=engine)
    assert shk.merge(pair, engine=engine) == tabloid
    assert shk.stand_split(tabloid, engine=engine) == pair.tableau
for style in ("text", "boxed", "json", "latex", "svg"):
    pair.format(style)
for line in [
    "count 4,2",
    "hooks 4,2 -o hooks.svg",
    "tableaux 4,2 -o all.tex",
    "sample 4,2 --tabloid --count 3 -o tabloids",
    "split tabloids -o pairs.json",
    "merge pairs.json",
    "split example-1",
]:
    assert not app(line.split(), standalone_mode=False)
with suppress(FileNotFoundError):
    app(["split", "mistyped.txt"], standalone_mode=False)
sys.exit(", ".join(name for name in sys.modules if name.startswith("shifted_differential")) or 0)
"""


def test_counting_splitting_sampling_and_writing_do_without_the_tester(tmp_path):
    options = {"cwd": tmp_path, "env": ENVIRONMENT, "capture_output": True, "text": True}
    result = subprocess.run([sys.executable, "-c", SCRIPT], **options)
    assert result.returncode == 0, result.stderr
