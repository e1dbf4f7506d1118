"""Groups of named facts, such as the parts of an invariant."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import ParamSpec

from shifted_proofs.checker import INT, Fn, Key, Term, for_ints, implies

Facts = dict[str, Term]
Parameters = ParamSpec("Parameters")


def together(*groups: Facts) -> Facts:
    """Facts of one name are joined by "and", where `|` would keep only the last."""
    joined: Facts = {}
    for group in groups:
        for name, fact in group.items():
            joined[name] = joined[name] & fact if name in joined else fact
    return joined


def prefixed(prefix: str, facts: Facts) -> Facts:
    return {f"{prefix}_{name}": fact for name, fact in facts.items()}


def remembered(build: Callable[Parameters, Facts]) -> Callable[Parameters, Facts]:
    """For a function that builds large formulas, and that a proof calls many times alike."""
    cached: Callable[..., Facts] = lru_cache(maxsize=32)(build)

    @wraps(build)
    def copy(*args: Parameters.args, **named: Parameters.kwargs) -> Facts:
        return dict(cached(*args, **named))

    return copy


def for_each_index(where: Callable[[Term], Term], facts: Callable[[Term], Facts]) -> Facts:
    """Each of the facts, as a claim on all integers of which `where` is true."""
    names: list[str] = []

    def formulas(key: Key) -> tuple[Term, ...]:
        made = facts(key[0])
        names.extend(made)
        return tuple(made.values())

    def for_all(fact: Fn[Term]) -> Term:
        return for_ints(lambda n: implies(where(n), fact(n)))

    trees = Fn.of([INT], formulas).tree
    return {name: for_all(Fn((INT,), tree)) for name, tree in zip(names, trees, strict=True)}


def part(facts: Facts, names: str) -> Facts:
    return {name: facts[name] for name in names.split()}


def when(condition: Term, facts: Facts) -> Facts:
    return {name: implies(condition, fact) for name, fact in facts.items()}
