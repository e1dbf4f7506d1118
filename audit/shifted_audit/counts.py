"""The statements that follow from the proofs for all shapes by a count, which no machine checks.

docs/proof-converse.md does each of these counts by hand.
"""

from collections.abc import Sequence

from shifted_proofs.results import ProofResult

ALL_SHAPES = "all shapes"

BOTH_INJECTIONS = ("all-shapes.bijection", "all-shapes.converse")
NEEDED_FOR_THE_COUNT = {
    "theorem-1.2": BOTH_INJECTIONS,
    "theorem-2": (*BOTH_INJECTIONS, "all-shapes.same-tableau"),
    "corollary-1": (*BOTH_INJECTIONS, "all-shapes.same-tableau"),
    "theorem-3.2": BOTH_INJECTIONS,
}


def counted_from(statement: str, proofs: Sequence[ProofResult]) -> tuple[str, ...]:
    """The obligations from which a count gives the statement. Empty unless all are confirmed."""
    needed = NEEDED_FOR_THE_COUNT.get(statement, ())
    confirmed = {x.id for x in proofs if (x.status, x.scope) == ("confirmed", ALL_SHAPES)}
    return needed if confirmed.issuperset(needed) else ()
