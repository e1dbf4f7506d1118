"""Run by a Python that has Sage. Prints the seconds for each piece of work, as JSON."""

import json
import timeit
from contextlib import suppress

with suppress(ImportError):
    import passagemath_combinat  # noqa: F401
    import passagemath_graphs  # noqa: F401

from sage.combinat.posets.posets import Poset
from sage.combinat.tableau import StandardTableaux


def count_staircase(rows):
    """Sage has no class for these tableaux, so they are the linear extensions of a poset."""
    cells = [(i, j) for i in range(rows) for j in range(i, rows)]
    poset = Poset((cells, lambda a, b: a[0] <= b[0] and a[1] <= b[1]))
    return poset.linear_extensions().cardinality()


def best(work):
    return min(timeit.repeat(work, number=1, repeat=2))


square = best(lambda: StandardTableaux([100] * 100).random_element())
small = best(lambda: [StandardTableaux([5, 4, 2, 1]).random_element() for _ in range(200)]) / 200
print(json.dumps({"square": square, "small": small, "count": best(lambda: count_staircase(8))}))
