"""How a lemma is stated and proved. Nothing here is trusted: it only takes the checker's steps."""

import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import wraps
from types import CodeType
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from shifted_proofs.all_shapes.vocabulary.facts import Facts, together
from shifted_proofs.checker import Places, Proof, Refused, Term, Theorem

V = TypeVar("V")

# A message about an open condition names the line of the lemma, and no line of this file.
SPEAKS_FOR_ITS_CALLER = True


@dataclass
class Opening:
    """What a lemma has said so far, in this order."""

    parameters: tuple[object, ...]
    hypotheses: Facts = field(default_factory=dict)
    ensured: list[tuple[Callable[..., Facts], tuple[CodeType, int]]] = field(default_factory=list)
    """For each `ensures`: its claims as a function of the result, and its own line."""


_openings: WeakKeyDictionary[Proof, Opening] = WeakKeyDictionary()


def lemma(write: Callable[[Proof], V]) -> Theorem[V]:
    """Decorates a lemma: `given`, `requires` and `ensures`, and then the steps of its proof.

    When the function returns, what it `ensures` is proved from all that is known by then.
    """

    @wraps(write)
    def stated_and_proved(p: Proof) -> V:
        result = write(p)
        results: Any = result if type(result) is tuple else (result,)
        for conclusions, asked_at in _opening_of(p).ensured:  # noqa: B007 (messages read it)
            p.conclude(**conclusions(*results))
        return result

    return Theorem(stated_and_proved)


def _opening_of(p: Proof) -> Opening:
    if p not in _openings:
        raise Refused("a lemma opens with `given`, then `requires` if need be, and then `ensures`")
    return _openings[p]


def given(p: Proof, /, *parameters: object) -> None:
    """The parameters of the lemma, in the order in which `p.use` takes them."""
    _openings[p] = Opening(parameters)


def requires(p: Proof, /, *groups: Facts, **hypotheses: Term) -> None:
    """Hypotheses of the lemma, which `p.use` has to prove."""
    if (opening := _opening_of(p)).ensured:
        raise Refused("`requires` comes before `ensures`")
    opening.hypotheses = together(opening.hypotheses, *groups, hypotheses)


def ensures(
    p: Proof, /, *groups: Facts | Callable[..., Facts], **claims: Term | Callable[..., Term]
) -> None:
    """Conclusions of the lemma. The first `ensures` ends the hypotheses, and the proof may begin.

    A conclusion about what the lemma returns is a function of that value, or of its parts if it
    is a plain tuple. A lemma that only `p.run`s a routine may ensure nothing: it then says that
    the call ends and raises nothing.
    """

    def conclusions(*results: object) -> Facts:
        def of(each: Any) -> Any:
            return each(*results) if callable(each) else each

        return together(*map(of, groups), {name: of(claim) for name, claim in claims.items()})

    if not (opening := _opening_of(p)).ensured:
        p.given(*opening.parameters, **opening.hypotheses)
    caller = sys._getframe(1)
    opening.ensured.append((conclusions, (caller.f_code, caller.f_lineno)))


def have(
    p: Proof,
    /,
    *groups: Facts,
    by: str | None = None,
    induction: Callable[..., Term] | None = None,
    at: Places | Callable[..., Places] | None = None,
    **claims: Term,
) -> None:
    """The one step of a proof: prove each claim from what is known, and keep it under its name.

    `induction` is a measure on the variables of a claim for all values. The claim may be used
    wherever the measure is smaller and not negative.

    Two options help the search, and are only for a step that is open or slow without them. `by`
    names the facts with a quantifier that it is to use, besides those of the claim's own name.
    `at` lists values at which to use them, or is a function from the claim's variables to such.
    """
    hints: Any = at if callable(at) else None
    p.show_all(together(*groups, claims), by, hints, induction, None if callable(at) else at)


def conclude(p: Proof, /, *groups: Facts, **claims: Term) -> None:
    """Prove conclusions at this point of the proof. In a new lemma, use `ensures` instead."""
    p.conclude(**together(*groups, claims))
