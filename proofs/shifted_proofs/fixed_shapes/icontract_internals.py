"""Switches icontract's checks on again. Nothing else touches a private part of icontract.

Loading CrossHair replaces the functions with which icontract checks, for the rest of the process.
Hypothesis loads it too, for `backend="crosshair"`. A user's broken contract would then go unseen.
"""

import importlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache

import icontract


class Noticed(Exception):
    pass


@cache
def calls_that_break_a_contract() -> list[Callable[[], object]]:
    def never() -> bool:
        return False

    return [
        icontract.require(never, error=Noticed(), enabled=True)(lambda: None),
        icontract.ensure(never, error=Noticed(), enabled=True)(lambda: None),
        icontract.invariant(never, error=Noticed(), enabled=True)(type("Broken", (), {})),
    ]


def is_checking() -> bool:
    for call in calls_that_break_a_contract():
        with suppress(Noticed):
            call()
            return False
    return True


def switch_on() -> None:
    """Runs icontract's module again, which puts its own functions back."""
    if not is_checking():
        importlib.reload(importlib.import_module("icontract._checkers"))
    if not is_checking():
        raise RuntimeError(
            f"icontract {icontract.__version__} does not notice a broken contract once CrossHair "
            "is loaded, so no result could be trusted; install icontract 2.7"
        )
