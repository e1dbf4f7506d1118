"""Ranks the quantified facts of a condition by how likely they are to be needed for its goal.

A step of a proof may use hundreds of facts, and most steps need one or two. A fact ranks high if
it shares rare symbols with the goal, is built like the goal, is recent, and is short. The weights
were fitted to the facts that some hundreds of our conditions turned out to need.
"""

import math
from collections import Counter
from collections.abc import Hashable, Sequence
from functools import lru_cache

from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.terms import Term

SYMBOLS, OUTLINE, AGE, SIZE = 4.0, 3.0, -0.3, -0.8


@lru_cache(maxsize=4096)
def outline(formula: Term) -> frozenset[int]:
    """A number for each compound part, which ignores symbols, constants and negations.

    So a fact about the tabloid before a slide has the outline of the same fact after the slide.
    """
    numbers: dict[Term, int] = {}

    def number(term: Term) -> int:
        if term not in numbers:
            parts = [*map(number, term.args)]
            kind = sum(("app" if term.op == "const" else term.op).encode() + term.sort.encode())
            own = hash((kind, *(parts if term.op == "app" else sorted(parts))))
            numbers[term] = parts[0] if term.op == "not" else own
        return numbers[term]

    number(formula)
    return frozenset(numbers[term] for term in numbers if term.args)


def are_built_alike(one: Term, other: Term) -> bool:
    return 2 * len(outline(one) & outline(other)) > len(outline(one) | outline(other))


def likeness(facts: Sequence[frozenset[Hashable]], goal: frozenset[Hashable]) -> list[float]:
    """For each set, its cosine with the goal's. A member counts the more, the rarer it is."""
    counts = Counter(member for members in [*facts, goal] for member in members)
    weights = {member: math.log((len(facts) + 2) / n) ** 2 for member, n in counts.items()}

    def weight(members: frozenset[Hashable]) -> float:
        # An exact sum, since the order of a set differs from process to process.
        return math.fsum(map(weights.__getitem__, members))

    whole = weight(goal)
    return [weight(each & goal) / (math.sqrt(weight(each) * whole) or 1) for each in facts]


def ranked(condition: Condition) -> list[Term]:
    facts, goal = [fact for fact in condition.facts if fact.height], condition.goal
    by_symbols = likeness([fact.free for fact in facts], goal.free)
    by_outline = likeness([*map(outline, facts)], outline(goal))
    scores = {
        fact: SYMBOLS * by_symbols[k]
        + OUTLINE * by_outline[k]
        + AGE * math.log(len(facts) - k)
        + SIZE * math.log(1 + len(outline(fact)))
        for k, fact in enumerate(facts)
    }
    # Rounded, so that the last bit of a machine's logarithm does not decide the order.
    return sorted(facts, key=lambda fact: -round(scores[fact], 6))
