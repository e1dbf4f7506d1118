"""What the paper defines and claims. Cells are (row, column) pairs that count from 1, as there.

Start with `shapes`, `tabloids` and `paths`, which hold the definitions of Sections 1 and 2. The
other modules define the later notions. `statements` has each claim of the paper as a hypothesis
and a conclusion, and says how one is evaluated on an input.
"""

from shifted_spec.stale_copies import refuse_under_crosshair

refuse_under_crosshair()
