"""Plain ways for a proof to tell the search where to use a quantified fact.

A hint is only a suggestion. A wrong one can leave a condition open, and cannot close a false one.
"""

from collections.abc import Callable, Sequence

from shifted_proofs.checker.terms import INT, Refused, Symbol, Term, application, substitution
from shifted_proofs.checker.values import Cell, Key, lifted, mapped, symbols_of

# Terms for the search to look at, and tuples of arguments for it to try.
Suggestions = Sequence[Term | tuple[Term | int, ...]]
# Arguments to try. A single number needs no tuple around it.
Places = Sequence[Term | int | tuple[Term | int, ...]]

# In `at`, these stand for the variables of the claim itself: all of them, the first, the first two.
SAME = application(Symbol("SAME", (), INT))
K = application(Symbol("K", (), INT))
CELL: Cell = K, application(Symbol("CELL", (), INT))


def hints_at(places: Places) -> Callable[..., Suggestions]:
    """The hints that `at=places` is short for, as a function of the variables of the claim."""
    keys: tuple[Key, ...] = lifted(tuple(x if isinstance(x, tuple) else (x,) for x in places))

    def hints(*variables: Term) -> Suggestions:
        pairs = zip(CELL, variables, strict=False)
        images = {stand_in.data: x for stand_in, x in pairs if x.sort == INT}
        if any(x.data in symbols_of(keys) and x.data not in images for x in CELL):
            raise Refused("K needs a claim for all integers, and CELL a claim for all cells")
        return [variables if key == (SAME,) else mapped(substitution(images), key) for key in keys]

    return hints
