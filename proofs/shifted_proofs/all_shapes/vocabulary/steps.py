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
    conclusions: list[tuple[Callable[..., Facts], tuple[CodeType, int]]] = field(
        default_factory=list
    )
    """For each `ensures`: its claims as a function of the result, and the line that asks for them."""


_openings: WeakKeyDictionary[Proof, Opening] = WeakKeyDictionary()


def lemma(write: Callable[[Proof], V]) -> Theorem[V]:
    """Decorates a lemma: `given`, `requires` and `ensures`, and then the steps of its proof.

    When the function returns, what it `ensures` is proved from all that is known by then.
    """

    @wraps(write)
    def stated_and_proved(p: Proof) -> V:
        result = write(p)
        results = result if type(result) is tuple else (result,)
        for conclusions, asked_at in _opening_of(p).conclusions:  # noqa: B007 (messages read it)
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
    if (opening := _opening_of(p)).conclusions:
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

    if not (opening := _opening_of(p)).conclusions:
        p.given(*opening.parameters, **opening.hypotheses)
    caller = sys._getframe(1)
    opening.conclusions.append((conclusions, (caller.f_code, caller.f_lineno)))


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
    hints, places = (at, None) if callable(at) else (None, at)
    p.show_all(together(*groups, claims), by, hints, induction, places)


_have = have


def have(p, /, *groups, by=None, induction=None, at=None, **claims):
    from shifted_proofs.checker.terms import conjuncts

    def flat(x):
        if isinstance(x, str):
            yield from x.split()
        elif isinstance(x, Term):
            yield from conjuncts(x)
        elif isinstance(x, dict):
            yield from flat([*x.values()])
        elif x is not None:
            for y in x:
                yield from flat(y)

    hints, places = (at, None) if callable(at) else (None, at or None)
    for name, claim in together(*groups, claims).items():
        using = None
        if by is not None:
            names = {f.name for f in p.context.facts}
            formulas = {f.formula for f in p.context.facts}
            using = []
            for x in flat(by):
                if isinstance(x, str):
                    while x and x not in names:
                        x = x.partition("_")[2]
                if x in names or x in formulas:
                    using.append(x)
        known = {f.formula for f in p.context.facts if set(f.guards) <= set(p.context.guards)}
        plain = claim in known
        p.show_all(
            {name: claim}, using, None if plain else hints, induction, None if plain else places
        )
    from shifted_proofs.checker import all_of

    return together(*groups, claims) if groups else all_of(claims.values())


def conclude(p, /, *groups, **claims):
    p.conclude(**together(*groups, claims))
