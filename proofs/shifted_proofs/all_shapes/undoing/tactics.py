"""Short forms of the steps of a proof, for lemmas whose hypotheses are many named facts.

Every fact that is given or shown through these functions is used only where a step lists it.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

from shifted_proofs.all_shapes.basics.cells import Facts
from shifted_proofs.checker import (
    INT,
    Fn,
    Key,
    Loop,
    LoopState,
    Proof,
    Term,
    constant,
    eq,
    for_ints,
    implies,
    some_int,
)

V = TypeVar("V")
Parameters = ParamSpec("Parameters")
Places = Sequence[Key] | Callable[..., Sequence[Key]]
Use = Facts | Term | str
"""What a step may use: some facts, one formula, or all the facts of one name."""
Also = dict[str, list[Use]]
"""For each claim, what it needs besides its namesake."""
Namesakes = Mapping[str, Term | str]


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


def hypotheses(**groups: Facts) -> Facts:
    """For `given`: the facts of several groups, each with the name of its group in front."""
    return {f"_{group}_{name}": fact for group in groups for name, fact in groups[group].items()}


def part(facts: Facts, names: str) -> Facts:
    return {name: facts[name] for name in names.split()}


def show(
    p: Proof,
    claims: Facts,
    *using: Use,
    at: Places = (),
    induction: Callable[..., Term] | None = None,
) -> Facts:
    """Prove each claim from the listed facts, which are tried at the claim's own variables too."""
    listed = [x for each in using for x in (each.values() if isinstance(each, dict) else [each])]
    # A fact without a quantifier is at hand anyway.
    listed = [x for x in listed if isinstance(x, str) or x.height > 0]

    def hints(*variables: Term) -> list[Key]:
        places = at(*variables) if callable(at) else at
        return [variables, *places] if variables else [*places]

    for name, claim in claims.items():
        is_listed = any(claim is fact for fact in listed)
        p.show_all({f"_{name}": claim}, listed, None if is_listed else hints, induction)
    return claims


def carry(
    p: Proof,
    claims: Facts,
    old: Namesakes | Sequence[Namesakes],
    *using: Use,
    at: Places = (),
    also: Mapping[str, Sequence[Use]] | None = None,
) -> Facts:
    """Prove each claim from its namesake among the old facts, and what `also` lists for it."""
    for name, claim in claims.items():
        namesakes = [x[name] for x in ([old] if isinstance(old, Mapping) else old) if name in x]
        show(p, {name: claim}, *namesakes, *using, *(also or {}).get(name, ()), at=at)
    return claims


def conclude(p: Proof, **groups: Facts) -> None:
    p.conclude(**hypotheses(**groups))


def count_down(steps: int) -> None:
    """A loop that does nothing. It exists so that a proof can build something step by step."""
    while steps > 0:
        steps -= 1


def repeat(
    p: Proof,
    start: V,
    invariant: Callable[[V], Facts],
    remaining: Callable[[V], Term],
    step: Callable[[V], V],
) -> V:
    """Induction: each step keeps the invariant and lowers `remaining` by one, until that is 0."""

    def holds(v: LoopState) -> Facts:
        counted = eq(v.steps, remaining(v.value)) & (v.steps >= 0)
        return {"counted": counted, **hypotheses(invariant=invariant(v.value))}

    loop = Loop(
        holds,
        variant=lambda v: v.steps,
        ghosts=lambda _: {"value": start},
        after_pass=lambda before, _: {"value": step(before.value)},
    )
    (steps,) = p.obtain("steps", some_int(lambda n: eq(n, remaining(start))))
    p.evaluate(count_down, steps, loops={count_down: loop})
    last: V = p.final(loop).value
    return last


def abstracted(p: Proof, value: V, facts: Callable[[V], Facts]) -> V:
    """Some value with these facts, of which nothing else is known. It keeps formulas small."""
    return repeat(p, value, facts, lambda _: constant(0), lambda same: same)


def when(condition: Term, facts: Facts) -> Facts:
    return {name: implies(condition, fact) for name, fact in facts.items()}
