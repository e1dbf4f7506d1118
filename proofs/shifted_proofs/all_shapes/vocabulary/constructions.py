"""Ways for a proof to make a value: by naming it, or step by step."""

from collections.abc import Callable
from typing import TypeVar

from shifted_proofs.all_shapes.vocabulary.facts import Facts
from shifted_proofs.all_shapes.vocabulary.steps import have
from shifted_proofs.checker import Loop, LoopState, Proof, Term, constant, eq, some_int


def called(p: Proof, name: str, value: Term) -> Term:
    """A new unknown that equals the integer `value`. It keeps later formulas small."""
    exists = some_int(lambda x: eq(x, value))
    have(p, {name: exists}, by="", at=[value])
    return p.obtain(name, exists)[0]


V = TypeVar("V")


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
        return {"counted": counted, **(invariant(v.value))}

    loop = Loop(
        holds,
        variant=lambda v: v.steps,
        ghosts=lambda _: {"value": start},
        after_pass=lambda before, _: {"value": step(before.value)},
    )
    p.evaluate(count_down, called(p, "steps", remaining(start)), loops={count_down: loop})
    last: V = p.final(loop).value
    return last


def abstracted(p: Proof, value: V, facts: Callable[[V], Facts]) -> V:
    """Some value with these facts, of which nothing else is known. It keeps formulas small."""
    return repeat(p, value, facts, lambda _: constant(0), lambda same: same)
