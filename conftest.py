import os

from hypothesis import HealthCheck, settings

# Read when the reference is first imported, so it is set before any test module loads.
os.environ["SHIFTED_HOOKS_CONTRACTS"] = "on"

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
