"""The one place where a condition is declared closed.

A search proposes steps, each of which is true whatever the condition says. Nothing else is taken
from the search. The query is built here from the condition and those steps, for a new solver.
"""

from collections.abc import Callable, Sequence
from typing import Protocol

from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.queries import Query, QueryStep
from shifted_proofs.checker.terms import Refused, check_genuine

# In Z3's own count of its steps, so that no result depends on the machine.
RESOURCES = 40_000_000


class Proposal(Protocol):
    @property
    def steps(self) -> Sequence[QueryStep]: ...

    @property
    def reason(self) -> str:
        """Why the search gave up, if it did."""


def doubt(
    condition: Condition,
    search: Callable[[Condition], Proposal],
    second_solver: Callable[[str], str] | None = None,
) -> str:
    """What could not be shown, where, and why. It is empty only if the condition is closed.

    `second_solver` gets the query in SMT-LIB, and must answer "unsat" as well.
    """
    query = Query(condition)  # before the search has seen the condition

    def left_open(reason: str) -> str:
        return f"{reason}.{condition.explanation}"

    proposal = search(condition)
    if proposal.reason:
        return left_open(proposal.reason)
    try:
        steps = [
            QueryStep(claim, tuple(args), bool(fails)) for claim, args, fails in proposal.steps
        ]
        check_genuine(term for step in steps for term in (step.claim, *step.args))
        for step in steps:
            query.take(step)
    except Refused as refusal:
        return left_open(f"the search proposed a step that is not allowed: {refusal}")
    if (answer := query.check(RESOURCES)) != "unsat":
        return left_open(f"with the steps that the search proposed, Z3 says {answer}")
    if second_solver and (answer := second_solver(query.script())) != "unsat":
        return left_open(f"Z3 says unsat, but the second solver says {answer}")
    return ""
