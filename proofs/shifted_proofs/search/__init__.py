"""Proposes the instances that close a condition. The checker's `closing` has the last word.

Each round asks the solver for a model, and finds the terms on which the truth of the query rests
in that model. It matches the quantified facts against those terms, and adds the instances that
the model breaks, and the nearest of those that it does not decide.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from shifted_proofs.checker.closing import RESOURCES
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.queries import Query, QueryStep
from shifted_proofs.checker.terms import Term
from shifted_proofs.search.matching import Match, prepared
from shifted_proofs.search.support import Support

__all__ = ["Attempt", "Support", "settle"]

# All limits are counts, so that no result depends on the machine.
ROUNDS = 150
INSTANCES = 4000
INSTANCES_IN_A_ROUND = 150
FURTHEST = 7


class Attempt(NamedTuple):
    reason: str
    """Why the search gave up, if it did."""
    query: Query
    rounds: int

    @property
    def steps(self) -> list[QueryStep]:
        return self.query.steps

    @property
    def closed(self) -> bool:
        """The search's own opinion, for work on a proof. No reported result rests on it."""
        return not self.reason


def settle(condition: Condition, most_rounds: int = ROUNDS, resources: int = RESOURCES) -> Attempt:
    query = Query(condition)
    seeds = [hint for hint in condition.hints if isinstance(hint, Term)]
    keys = [hint for hint in condition.hints if isinstance(hint, tuple)]
    for seed in seeds:
        query.text(seed)
    layers: list[list[Term]] = [[~condition.goal, *seeds, *condition.facts]]
    layers += [[] for _ in range(FURTHEST + 1)]
    added: set[tuple[Term, tuple[Term, ...]]] = set()

    def instantiate(claim: Term, args: tuple[Term, ...], distance: int) -> bool:
        if (claim, args) in added or [x.sort for x in claim.data] != [x.sort for x in args]:
            return False
        added.add((claim, args))
        layers[min(distance, FURTHEST + 1)].append(query.take(QueryStep(claim, args)))
        return True

    for rounds in range(1, most_rounds + 1):
        if (answer := query.check(resources - query.spent())) == "unsat":
            return Attempt("", query, rounds)
        if answer != "sat":
            return Attempt("the solver ran out of resources", query, rounds)
        support = Support(query.model())
        for distance, layer in enumerate(layers):
            for formula in layer:
                support.add(formula, distance)
        size = len(added)
        for claim in support.claims:
            if not support.value(claim) and (claim, ()) not in added:
                added.add((claim, ()))
                exception = QueryStep(claim, query.new_names(claim), is_exception=True)
                layers[support.distances[claim]].append(query.take(exception))
            elif support.value(claim):
                for key in keys:
                    instantiate(claim, key, 1)
        if len(added) == size:
            for batch in _batches(support):
                for distance, claim, match in batch:
                    if len(added) < size + INSTANCES_IN_A_ROUND:
                        instantiate(claim, prepared(claim).arguments(match), distance)
                if len(added) > size:
                    break
        if len(added) == size:
            for claim, args in _last_resorts(support):
                instantiate(claim, args, 1)
        if len(added) == size:
            return Attempt("no proof was found from the facts at hand", query, rounds)
        if len(added) > INSTANCES:
            break
    return Attempt("the search for instances ran out of resources", query, rounds)


def _batches(support: Support) -> Iterator[list[tuple[int, Term, Match]]]:
    """What to add, the most promising first."""
    broken: list[tuple[int, Term, Match]] = []
    undecided: dict[int, list[tuple[int, Term, Match]]] = defaultdict(list)
    for claim in support.claims:
        if support.value(claim):
            for match, fails in prepared(claim).open_matches(support):
                distance = 1 + max(match.distance, support.distances[claim] - 1)
                if fails:
                    broken.append((distance, claim, match))
                else:
                    undecided[distance + len(match.sources) - 1].append((distance, claim, match))
    broken.sort(key=lambda each: each[0])
    yield broken + undecided[1]
    yield from (undecided[distance] for distance in range(2, FURTHEST + 1))


def _last_resorts(support: Support) -> Iterator[tuple[Term, tuple[Term, ...]]]:
    """Where matching finds nothing: try the cells of the query, and its unknown numbers."""
    applied = [term for term in support.values if term.op == "app"]
    cells = [
        term.args
        for term in applied
        if len(term.args) == 2 and not any(x.op == "app" and x.args for x in term.args)
    ]
    for claim in filter(support.value, support.claims):
        if len(claim.data) == len(prepared(claim).groups) == 2:
            yield from ((claim, cell) for cell in cells)
        elif len(claim.data) == 1:
            yield from ((claim, (x,)) for x in applied if x.data in claim.free and not x.args)
