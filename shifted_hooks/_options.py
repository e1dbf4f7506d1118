"""The named choices of the API and the command line, and checks for plain arguments."""

import operator
from enum import StrEnum
from typing import SupportsIndex, TypeVar

from shifted_spec.errors import InvalidInput


class Engine(StrEnum):
    AUTO = "auto"
    FAST = "fast"
    REFERENCE = "reference"


class Method(StrEnum):
    HOOK_WALK = "hook-walk"
    JEU_DE_TAQUIN = "jeu-de-taquin"


Choice = TypeVar("Choice", bound=StrEnum)


def chosen(choices: type[Choice], name: str) -> Choice:
    try:
        return choices(name)
    except ValueError:
        what = choices.__name__.lower()
        raise InvalidInput(f"the {what} is one of {', '.join(choices)}, not {name!r}") from None


def natural(number: object, what: str) -> int:
    try:
        if isinstance(number, SupportsIndex) and operator.index(number) >= 0:
            return operator.index(number)
    except TypeError:
        pass
    raise InvalidInput(f"{what} must be a whole number from 0 up, not {number!r}")
