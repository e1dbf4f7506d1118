"""icontract's decorators behind one switch, which is read at import.

Contracts are on unless the environment has SHIFTED_HOOKS_CONTRACTS=off. Preconditions are
checked from the `def` upward, so the one that the others rely on stands last.
"""

import os
from functools import partial

import icontract

ENABLED = os.environ.get("SHIFTED_HOOKS_CONTRACTS", "on").lower() not in {"off", "0", "false", "no"}


require = partial(icontract.require, enabled=ENABLED)
ensure = partial(icontract.ensure, enabled=ENABLED)
