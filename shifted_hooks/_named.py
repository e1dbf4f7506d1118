"""Inputs that have a name: the paper's examples, and the witnesses of the errata."""

import re
from typing import NamedTuple

from shifted_spec.domains import Case
from shifted_spec.examples import example_input, printed_values
from shifted_spec.tabloids import HookTabloid


def looks_like_a_name(source: object) -> bool:
    return isinstance(source, str) and re.fullmatch(r"[a-z][a-z0-9.-]{2,60}", source) is not None


class Named(NamedTuple):
    case: Case
    is_one_row: bool
    """The input is meant for the step for row i alone."""


def named_input(name: str) -> Named | None:
    if name in printed_values():
        T = example_input(name)
        return Named(Case(T, HookTabloid.empty(T.shape), 1), name != "example-1")
    # Only the name of an erratum needs the audit's records.
    from shifted_differential.inputs.known_failures import known_failures
    from shifted_differential.jobs.selection import whole_of

    failures = known_failures()
    # The printed form before any other, and the first part of a statement before the next.
    for key in sorted(failures, key=lambda key: (key[0], key[1] != "as printed")):
        if name in (key[0], whole_of(key[0])):
            return Named(failures[key].witness, True)
    return None
