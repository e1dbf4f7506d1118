"""The ways in which a block of statements can end."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

from shifted_proofs.checker.terms import Refused, Term
from shifted_proofs.checker.values import Value, ite

NEXT, BREAK, RETURN = "next", "break", "return"


@dataclass(frozen=True)
class PartlyBound:
    """A variable that is sure to have this value only if `when` holds."""

    when: Term
    value: Value


class Exit(NamedTuple):
    kind: str
    when: Term
    variables: dict[str, Value]
    value: Value = None

    def only_if(self, guard: Term) -> "Exit":
        return self._replace(when=guard & self.when)


def joined(exits: Sequence[Exit]) -> dict[str, Value]:
    """The variables after any one of some exits. One that has no common type is left unbound."""
    variables = {}
    for name, value in exits[-1].variables.items():
        if len({isinstance(each.variables.get(name), PartlyBound) for each in exits}) > 1:
            continue
        with suppress(KeyError, Refused):
            for each in reversed(exits[:-1]):
                value = ite(each.when, each.variables[name], value)
            variables[name] = value
    return variables
