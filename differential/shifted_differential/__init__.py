"""Compares implementations of the bijection with each other.

Start with `engines`, which runs the reference beside the fast engine. `inputs` makes what they
run on. `conformance` checks other people's programs, `verification` tries every input of a shape,
and `jobs` spreads long work over processes.
"""

import sys

from shifted_differential._moved import MovedModules

sys.meta_path.append(MovedModules())
