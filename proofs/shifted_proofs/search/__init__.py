"""Proposes the instances that close a condition. The checker's `closing` has the last word.

Each round asks the solver for a model, and finds the terms on which the truth of the query rests
in that model. It matches the quantified facts against those terms. Of the instances that the
model breaks or does not decide, it adds those that are nearest to the goal. It begins with the
facts that `relevance` ranks highest, and takes in more with each round.
"""

import math
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from shifted_proofs.checker.closing import RESOURCES
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.queries import Query, QueryStep
from shifted_proofs.checker.terms import Term
from shifted_proofs.search.matching import Match, prepared
from shifted_proofs.search.relevance import are_built_alike, ranked
from shifted_proofs.search.support import Support

__all__ = ["Attempt", "Support", "settle"]

# All limits are counts, so that no result depends on the machine.
ROUNDS = 150
INSTANCES = 4000
INSTANCES_IN_A_ROUND = 100
FACTS_AT_FIRST = 12
FURTHEST = 8
# A round adds the instances whose cost is within so much of the lowest.
SPREAD = 2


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


class Candidate(NamedTuple):
    """An instance that might be added."""

    cost: float
    distance: int
    is_broken: bool
    claim: Term
    match: Match

    @property
    def arguments(self) -> tuple[Term, ...]:
        return prepared(self.claim).arguments(self.match)


class Search:
    def __init__(self, condition: Condition) -> None:
        self.query = Query(condition)
        seeds = [hint for hint in condition.hints if isinstance(hint, Term)]
        for seed in seeds:
            self.query.text(seed)
        self.keys = [hint for hint in condition.hints if isinstance(hint, tuple)]
        self.layers: list[list[Term]] = [[] for _ in range(FURTHEST + 1)]
        """The formulas in use, by their distance from the goal."""
        self.layers[0] += [~condition.goal, *seeds]
        self.layers[1] += [fact for fact in condition.facts if not fact.height]
        self.facts, self.in_use = ranked(condition), 0
        self.ranks: dict[Term, int] = {}
        self.uses: Counter[Term] = Counter()
        self.exceptions: list[QueryStep] = []
        """Those that the goal has led to."""
        self.added: set[tuple[Term, tuple[Term, ...]]] = set()

    def support(self) -> Support:
        support = Support(self.query.model())
        for distance, layer in enumerate(self.layers):
            for formula in layer:
                support.add(formula, distance)
        return support

    def instantiate(self, claim: Term, args: tuple[Term, ...], distance: int) -> bool:
        if (claim, args) in self.added or [x.sort for x in claim.data] != [x.sort for x in args]:
            return False
        self.added.add((claim, args))
        self.uses[claim] += 1
        self.layers[min(distance, FURTHEST)].append(self.query.take(QueryStep(claim, args)))
        return True

    def take_in_more_facts(self, support: Support) -> None:
        """As many again as are in use."""
        for fact in self.facts[self.in_use : max(FACTS_AT_FIRST, 2 * self.in_use)]:
            known = len(support.claims)
            self.layers[1].append(fact)
            support.add(fact, 1)
            self.ranks = dict.fromkeys(support.claims[known:], self.in_use) | self.ranks
            self.in_use += 1

    def take_plain_steps(self, support: Support, claims: list[Term]) -> None:
        """Name an exception to each claim that is false in the model, and follow the hints."""
        for claim in claims:
            if support.value(claim):
                for key in self.keys:
                    self.instantiate(claim, key, 1)
                # A claim often follows from one that is built alike, for the very same values.
                for other, names, _ in self.exceptions:
                    if are_built_alike(claim, other):
                        self.instantiate(claim, names, 1)
            elif (claim, ()) not in self.added:
                self.added.add((claim, ()))
                exception = QueryStep(claim, self.query.new_names(claim), is_exception=True)
                self.layers[support.distances[claim]].append(self.query.take(exception))
                if not support.distances[claim]:
                    self.exceptions.append(exception)

    def candidates(self, support: Support, claims: list[Term]) -> Iterator[Candidate]:
        """An instance that the model breaks costs least, since it brings no new terms."""
        for claim in filter(support.value, claims):
            # A claim that has often been used in vain must not crowd out the others.
            rank, uses = self.ranks.get(claim, 0), self.uses[claim]
            surcharge = 0.2 * math.log(1 + rank / 4) + 0.7 * math.log(1 + uses)
            for match, is_broken in prepared(claim).open_matches(support):
                distance = 1 + max(match.distance, support.distances[claim] - 2)
                cost = distance / 2 if is_broken else distance + len(match.sources) + 0.5
                if is_broken or distance <= FURTHEST:
                    yield Candidate(cost + surcharge, distance, is_broken, claim, match)

    def is_promising(self, each: Candidate) -> bool:
        is_near = each.is_broken or each.distance <= 2
        return is_near and (each.claim, each.arguments) not in self.added

    def extend(self, support: Support, is_first_round: bool) -> None:
        size, seen, found = len(self.added), 0, list[Candidate]()
        if not is_first_round:
            self.take_in_more_facts(support)
        while True:
            claims, seen = support.claims[seen:], len(support.claims)
            self.take_plain_steps(support, claims)
            if is_first_round and len(self.added) > size:
                return  # The goal has only now got the terms that the facts are to match.
            found += self.candidates(support, claims)
            if self.in_use == len(self.facts) or any(map(self.is_promising, found)):
                break
            self.take_in_more_facts(support)
        lowest = math.inf
        for each in sorted(found, key=lambda each: each.cost):
            if each.cost > lowest + SPREAD or len(self.added) >= size + INSTANCES_IN_A_ROUND:
                break
            if self.instantiate(each.claim, each.arguments, each.distance):
                lowest = min(lowest, each.cost)
        if len(self.added) == size:
            for claim, args in _last_resorts(support):
                self.instantiate(claim, args, 1)


def settle(condition: Condition, most_rounds: int = ROUNDS, resources: int = RESOURCES) -> Attempt:
    search = Search(condition)
    query = search.query
    for rounds in range(1, most_rounds + 1):
        if (answer := query.check(resources - query.spent())) == "unsat":
            return Attempt("", query, rounds)
        if answer != "sat":
            return Attempt("the solver ran out of resources", query, rounds)
        size = len(search.added)
        search.extend(search.support(), is_first_round=rounds == 1)
        if len(search.added) == size:
            return Attempt("no proof was found from the facts at hand", query, rounds)
        if len(search.added) > INSTANCES:
            break
    return Attempt("the search for instances ran out of resources", query, rounds)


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
