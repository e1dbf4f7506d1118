"""Measures the power of the differential test. For developers; it is not installed."""

import os

# A mutant must be killed by a wrong result, and not by a contract. Read at import.
os.environ.setdefault("SHIFTED_HOOKS_CONTRACTS", "off")
