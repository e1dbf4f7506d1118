"""The branches of the routines by name, so that a check can say which it has taken."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise

from shifted_fast.kernels.board import Branch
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


def branches_with_sizes(events: Iterable[ev.Event]) -> Iterator[tuple[str, tuple[int, ...]]]:
    """Each branch that a trace takes, with the sizes of the chains and sets that it handles."""
    is_touching, slides = False, 0
    for event in events:
        match event:
            case ev.Slid():
                slides += 1
            case ev.Split2Chose(i=i, h=h):
                sizes = event.i_prime - (h or i), (h or i - 1) - i
                yield f"SPLIT 2: {case_of_split_2(event)}", sizes
            case ev.Split3Chose():
                if event.refilled:
                    yield "SPLIT 3: C' refilled", ()
                is_touching = event.case == 2
                role = f", {event.e.role.value}" if is_touching else ""
                yield f"SPLIT 3: Case {event.case}{role}", (len(event.C_prime) - 1,)
            case ev.Transferred() if is_touching:
                is_touching = False
                if (length := event.target - event.source) > 1:
                    yield "SPLIT 3: Case 2, longer chain", (length,)
            case ev.Merge3Chose(h_prime=int(h_prime)):
                slides = 0
                yield f"MERGE 3: opening {event.case}", (event.z > event.i,)
                if above := row_of(event.T, event.e) - h_prime:
                    yield f"MERGE 3: {'chain of two' if above == 1 else 'longer chain'}", (above,)
            case ev.Merge3Chose():
                slides = 0
                yield "MERGE 3: no opening", (event.z > event.i,)
            case ev.Merge3Stopped():
                yield f"MERGE 3: stop {event.condition}", (slides // 2,)
            case ev.Merge2Chose():
                verticals = event.i_double_prime - event.i
                remark = "" if verticals else ", no vertical"
                yield f"MERGE 2: Case {event.case}{remark}", (verticals,)


def case_of_split_2(event: ev.Split2Chose) -> str:
    if event.case == 1:
        if event.h == event.i:
            return "Case 1, h = i"
        return "Case 1, h = i'" if event.h == event.i_prime else "Case 1, i < h < i'"
    if event.i_prime == event.i:
        return "Case 2, no run"
    return "Case 2, overtaken" if event.h else "Case 2, all drop"


def branches_of(events: Iterable[ev.Event]) -> Iterator[str]:
    return (name for name, _ in branches_with_sizes(events))


# The kernels count fewer branches. Each of theirs takes in the names that begin with its own.
IN_THE_KERNELS = {
    name: branch
    for name in in_order()
    for branch in Branch
    if re.sub(r"\W+", "_", name.upper()).startswith(branch.name)
}


def kernel_branches_of(events: Iterable[ev.Event]) -> Counter[Branch]:
    """What the kernels should have counted on the run that a trace of the reference records."""
    return Counter(IN_THE_KERNELS[name] for name in branches_of(events) if name in IN_THE_KERNELS)


def forward_branches(T: Tabloid, e: int, D: Cells = NOWHERE) -> Iterator[str]:
    path = forward_path(T, e, D)
    yield from ("JT: right" if a[0] == b[0] else "JT: down" for a, b in pairwise(path))
    yield "JT: is stopped" if path[-1] in D else "JT: comes to rest"


def backward_branches(T: Tabloid, e: int, i: int, D: Cells = NOWHERE) -> Iterator[str]:
    for (p, q), (row, _) in pairwise(backward_path(T, e, i, D)):
        if row == p:
            yield "RJT: left in the fixed row" if p == i else "RJT: left"
        else:
            is_first = q == T.shape.first_column(p)
            yield "RJT: up from the first cell of a row" if is_first else "RJT: up"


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
