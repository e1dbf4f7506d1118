"""The named choices of the API and the command line, and checks for plain arguments."""

import operator
from contextlib import suppress
from enum import StrEnum
from typing import SupportsFloat, SupportsIndex, TypeVar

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
    """A whole number of any library, such as Sage's `Integer`, as an int. Use what it returns."""
    with suppress(TypeError):
        if isinstance(number, SupportsIndex) and operator.index(number) >= 0:
            return operator.index(number)
    raise InvalidInput(f"{what} must be a whole number from 0 up, not {number!r}")


def seconds(number: object, most: int = 10**8) -> float:
    """A time limit, from a real number of any library. Use what it returns."""
    with suppress(TypeError, ValueError, OverflowError):
        if isinstance(number, SupportsFloat) and 0 < float(number) <= most:
            return float(number)
    raise InvalidInput(
        f"the timeout is a positive number of seconds, up to {most:,}, not {number!r}"
    )
