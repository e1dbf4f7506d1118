"""Why a routine cannot go on, in the paper's words: which routine, at which step, needing what.

A routine notices the trouble only deep down, when it asks for a cell that does not exist. The last
choice that it reported tells the step of the paper, and so what that step needed.
"""

import re

from shifted_spec.candidates import HORIZONTAL
from shifted_spec.errors import ImpossibleState
from shifted_spec.events import (
    Event,
    Merge2Chose,
    Merge3Chose,
    PostSplit2Chose,
    Split2Chose,
    Split3Chose,
)
from shifted_spec.paths import row_of


def paper_name(routine: str) -> str:
    """
    >>> paper_name("VARIANT_SPLIT_2"), paper_name("PRE_MERGE_1"), paper_name("SPLIT_ROW")
    ('The variant of SPLIT 2', 'PRE-MERGE 1', 'SPLIT')
    """
    name = re.sub(r"(?<=PRE)_|(?<=POST)_", "-", routine.removesuffix("_ROW"))
    return name.replace("VARIANT_", "The variant of ").replace("_", " ")


def step_begun_by(event: Event) -> str | None:
    match event:
        case Split2Chose(case=case):
            return f"Case {case} of SPLIT 2"
        case PostSplit2Chose():
            return "the last two loops of POST-SPLIT 2"
        case Split3Chose(case=case, e=e):
            return f"Case {case} of SPLIT 3, with e = {e.entry}"
        case Merge3Chose(e=e):
            return f"the step of MERGE 3 with e = {e}"
        case Merge2Chose(case=case):
            return f"Case {case} of MERGE 2"
    return None


def unmet_need(choice: Event) -> str | None:
    """The two needs that the printed routines are known to miss."""
    T, H, i = choice.T, choice.H, choice.i
    match choice:
        case PostSplit2Chose(i_double_prime=last):
            for g in range(last, i, -1):
                if (pointer := H[i, g - 1]) and pointer[0] != g:
                    return (
                        f"They need the vertical candidate in row {g}, but there is none, because "
                        f"H({i},{g - 1}) is a cell of row {pointer[0]}"
                    )
        case Split3Chose(case=2, e=e, e_prime=int(e_prime)) if e.role is HORIZONTAL:
            if (h := row_of(T, e_prime)) - 2 < i:
                return (
                    "Since e is a horizontal candidate, that case needs a transfer from (i,h-2). "
                    f"But i = {i} and h = {h}, so H has no such cell"
                )
    return None


def breakdown(routine: str, events: list[Event], error: ImpossibleState) -> ImpossibleState:
    """`events` are those that the routine reported before it raised the error."""
    where, need = "", None
    if choices := [event for event in events if step_begun_by(event)]:
        where, need = f" in {step_begun_by(choices[-1])}", unmet_need(choices[-1])
    need = need or f"It needs a cell or an entry that is not there: {error}"
    name = paper_name(routine)
    where = re.sub(rf" of {name}\b(?! \d)", "", where)
    return ImpossibleState(f"{name} cannot go on{where}. {need}")
