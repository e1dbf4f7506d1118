"""Makes every test run the code of this clone, whichever copy is installed, if any."""

import gc
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

ROOT = Path(__file__).resolve().parent
LAYERS = ["spec", "reference", "fast", "differential", "proofs", "audit"]
SOURCE = [ROOT, *(ROOT / layer for layer in LAYERS)]

for name, module in list(sys.modules.items()):
    file = getattr(module, "__file__", None) if name.startswith("shifted_") else None
    if file and Path(file).resolve().parents[1] not in SOURCE and "." not in name:
        raise pytest.UsageError(
            f"the tests would not check the clone {ROOT}, since {name} was imported from {file} "
            "before they began; run `make test`, or pytest without the plugin that imports it"
        )
sys.path[:0] = map(str, SOURCE)
# The commands that the tests start inherit this.
os.environ["PYTHONPATH"] = os.pathsep.join(
    filter(None, [*map(str, SOURCE), os.environ.get("PYTHONPATH")])
)

# Read when the reference is first imported, so it is set before any test module loads.
os.environ["SHIFTED_HOOKS_CONTRACTS"] = "on"

# The workers use every core already, and idle threads of NumPy's linear algebra would spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# Collecting the tests and compiling make very many objects, and hardly any garbage.
gc.set_threshold(200_000)

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile(
    "long", settings.get_profile("quick"), derandomize=False, max_examples=5000
)
settings.load_profile("quick")
