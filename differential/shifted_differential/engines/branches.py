"""The branches of the routines by name, so that a check can say which it has taken."""

from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from shifted_spec import events as ev
from shifted_spec.candidates import HORIZONTAL, Role
from shifted_spec.paths import backward_path, forward_path, row_of
from shifted_spec.shapes import NOWHERE, Cell, Cells
from shifted_spec.tabloids import HookTabloid, Tabloid

POINTERS = ["pointer into its own row", "pointer below its row"]

BRANCHES = {
    "JT": ["right", "down", "comes to rest", "is stopped"],
    "RJT": ["left", "up", "left in the fixed row", "up from the first cell of a row"],
    **{routine: [role.value for role in Role] for routine in ("JS", "RJS")},
    **dict.fromkeys(["SHIFT", "RSHIFT", "TRANS", "RTRANS"], POINTERS),
    "SPLIT 2": [
        "Case 1, h = i",
        "Case 1, i < h < i'",
        "Case 1, h = i'",
        "Case 2, no run",
        "Case 2, all drop",
        "Case 2, overtaken",
    ],
    "SPLIT 3": [
        "C' refilled",
        "Case 1",
        "Case 2, horizontal",
        "Case 2, vertical",
        "Case 2, longer chain",
        "Case 3",
    ],
    "MERGE 3": [
        "no opening",
        "opening 1",
        "opening 2",
        "chain of two",
        "longer chain",
        *(f"stop {condition}" for condition in range(1, 5)),
    ],
    "MERGE 2": ["Case 1", "Case 2, no vertical", "Case 2"],
}


def unreached(taken: Collection[str]) -> list[str]:
    """The other branches of the routines that were entered."""
    entered = {name.partition(":")[0] for name in taken}
    return [name for name in in_order(entered) if name not in taken]


def in_order(routines: Collection[str] = BRANCHES) -> list[str]:
    return [f"{name}: {each}" for name in BRANCHES if name in routines for each in BRANCHES[name]]


def pointer_branch(routine: str, i: int, pointer: Cell) -> str:
    return f"{routine}: {POINTERS[0] if pointer[0] == i else POINTERS[1]}"


def branches_of(events: Iterable[ev.Event]) -> Iterator[str]:
    is_touching = False
    for event in events:
        match event:
            case ev.Split2Chose(case=1, h=h):
                where = "h = i" if h == event.i else "h = i'" if h == event.i_prime else None
                yield "SPLIT 2: Case 1, " + (where or "i < h < i'")
            case ev.Split2Chose():
                why = "no run" if event.i_prime == event.i else "overtaken" if event.h else None
                yield f"SPLIT 2: Case 2, {why or 'all drop'}"
            case ev.Split3Chose():
                yield from ["SPLIT 3: C' refilled"] * event.refilled
                yield f"SPLIT 3: Case {event.case}" + f", {event.e.role.value}" * (event.case == 2)
                is_touching = event.case == 2
            case ev.Transferred() if is_touching:
                is_touching = False
                yield from ["SPLIT 3: Case 2, longer chain"] * (event.target - event.source > 1)
            case ev.Merge3Chose(h_prime=int(h_prime)):
                yield f"MERGE 3: opening {event.case}"
                if above := row_of(event.T, event.e) - h_prime:
                    yield "MERGE 3: chain of two" if above == 1 else "MERGE 3: longer chain"
            case ev.Merge3Chose():
                yield "MERGE 3: no opening"
            case ev.Merge3Stopped():
                yield f"MERGE 3: stop {event.condition}"
            case ev.Merge2Chose():
                yield f"MERGE 2: Case {event.case}" + ", no vertical" * (
                    event.i_double_prime == event.i
                )


def forward_branches(T: Tabloid, e: int, D: Cells = NOWHERE) -> Iterator[str]:
    path = forward_path(T, e, D)
    yield from ("JT: right" if a[0] == b[0] else "JT: down" for a, b in pairwise(path))
    yield "JT: is stopped" if path[-1] in D else "JT: comes to rest"


def backward_branches(T: Tabloid, e: int, i: int, D: Cells = NOWHERE) -> Iterator[str]:
    for (p, q), (row, _) in pairwise(backward_path(T, e, i, D)):
        if row == p:
            yield "RJT: left" + " in the fixed row" * (p == i)
        else:
            yield "RJT: up" + " from the first cell of a row" * (q == T.shape.first_column(p))


def recorded_slide_branches(
    is_forward: bool,
    T: Tabloid,
    H: HookTabloid,
    i: int,
    e: int,
    D: Cells = NOWHERE,
    role: Role = HORIZONTAL,
) -> Iterator[str]:
    """Of JS or RJS, and of the slide within it."""
    yield f"{'JS' if is_forward else 'RJS'}: {role.value}"
    yield from forward_branches(T, e, D) if is_forward else backward_branches(T, e, i, D)
