"""Examples 1 to 6: every printed value against the same moment of a real run."""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

from shifted_spec.candidates import HORIZONTAL, candidates, slot_of
from shifted_spec.domains import ONCE, with_row
from shifted_spec.events import (
    Event,
    Slid,
    Split2Chose,
    Split3Chose,
    Stage,
    StageEnded,
    Transferred,
    events_of,
    only,
)
from shifted_spec.examples import as_tabloid, example_input, printed_values
from shifted_spec.paths import backward_path
from shifted_spec.positions import enters_row_weakly_left
from shifted_spec.routines import Routines
from shifted_spec.stability import is_ordered_up_to
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Statement,
    always,
    both,
    corrected,
    printed,
)
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid

Moments = Iterator[tuple[str, Tabloid | str]]

SLIP_IN_EXAMPLE_3 = "(6,8)", "(6,6)"


def first_row_input(name: str) -> Pair:
    T = example_input(name)
    return T, with_row(T.shape, 1, [None for _ in T.shape.columns(1)])


def moments_of_sort(paper: Routines, T: Tabloid) -> Moments:
    for rho in T.shape.total_order:
        e = T[rho]
        T = paper.JT(T, e)
        yield f"after sliding {e}: T", T


def state(moment: str, event: Event) -> Moments:
    pointers = ("-" if cell is None else f"({cell[0]},{cell[1]})" for cell in event.H.row(1))
    yield f"{moment}: T", event.T
    yield f"{moment}: H", " ".join(pointers)


def as_set(entries: Iterable[int]) -> str:
    return " ".join(map(str, sorted(entries)))


def shift_of(slide: Slid) -> str:
    role = slide.role or HORIZONTAL
    return f"{slot_of(slide.path[0], role)} {slot_of(slide.path[-1], role)}"


def moments_of_split(events: list[Event]) -> Moments:
    for end in only(StageEnded, events):
        yield from state(end.stage, end)
    end_of_split_1 = next(end for end in only(StageEnded, events) if end.stage is Stage.SPLIT_1)
    for k, slide in enumerate(only(Slid, events[: events.index(end_of_split_1)]), 1):
        yield from state(f"SPLIT 1, slide {k}", slide)
        yield f"SPLIT 1, slide {k}: shift", shift_of(slide)

    (choice,) = only(Split2Chose, events)
    yield "SPLIT 2: U", choice.U
    (after,) = (end for end in only(StageEnded, events) if end.stage is Stage.SPLIT_2)
    yield "SPLIT 2: T is U", str(after.T == choice.U).lower()
    if choice.h == choice.i_prime:
        upper = choice.U.cell_of(choice.T[choice.h - 1, choice.h - 1])
        lower = candidates(choice.U, choice.H, 1, HORIZONTAL, below=choice.h)
        left = [e for e in lower if enters_row_weakly_left(backward_path(choice.U, e, 1), upper)]
        yield "SPLIT 2: first to end weakly left", as_set(left[:1])
    for name, value in [("i'", choice.i_prime), ("h", choice.h), ("case", choice.case)]:
        yield f"SPLIT 2: {name}", str(value).lower()

    steps = only(Split3Chose, events)
    for k, (step, following) in enumerate(pairwise(steps), 1):
        yield f"SPLIT 3, step {k}: T stays", str(step.T == following.T).lower()
        yield f"SPLIT 3, step {k}: H stays", str(step.H == following.H).lower()
    yield "SPLIT 3: steps not in Case 1", as_set(k for k, x in enumerate(steps, 1) if x.case != 1)

    k = 0
    for event in events:
        if isinstance(event, Split3Chose):
            yield from state(f"SPLIT 3, step {k}", event)
            yield f"SPLIT 3, step {k}: C'", as_set(e for e, _ in event.C_prime)
            yield f"SPLIT 3, step {k}: C", as_set(event.C)
            k += 1
            for name, value in [("e", event.e.entry), ("e'", event.e_prime), ("case", event.case)]:
                yield f"SPLIT 3, step {k}: {name}", str(value)
        elif isinstance(event, Slid) and k:
            yield f"SPLIT 3, step {k}: shift", shift_of(event)
        elif isinstance(event, Transferred):
            yield f"SPLIT 3, step {k}: transfer", f"{event.source} {event.target}"


def reproduces(name: str, wrong: str = "", right: str = "", *misprinted: str) -> Check:
    """At the moments that are misprinted, one piece of the text is put right first."""

    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        if name == "example-1":
            computed = dict(moments_of_sort(paper, example_input(name)))
        else:
            computed = dict(moments_of_split(events_of(paper.SPLIT_ROW, *first_row_input(name), 1)))
        values = dict(printed_values()[name])
        del values["input: T"]
        for moment in misprinted:
            values[moment] = values[moment].replace(wrong, right)
        for moment, text in values.items():
            shown = as_tabloid(text) if "\n" in text else text
            yield always(
                lambda: Comparison(
                    shown, computed.get(moment), "the printed value is that of the run"
                ),
                moment=moment,
            )

    return check


def printed_output(name: str) -> Pair:
    values = printed_values()[name]
    S, pointers = as_tabloid(values["SPLIT 3: T"]), values["SPLIT 3: H"]
    if name == "example-3":
        pointers = pointers.replace(*SLIP_IN_EXAMPLE_3)
    cells = [(int(p), int(q)) for p, q in re.findall(r"(\d+),(\d+)", pointers)]
    return S, with_row(S.shape, 1, cells)


def examples_merge_back(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for name in list(printed_values())[1:]:
        yield always(
            lambda: Comparison(paper.MERGE_ROW(*printed_output(name), 1), first_row_input(name)),
            example=name,
        )


def inputs_are_as_described(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for name in list(printed_values())[1:]:
        T = example_input(name)
        is_filled = T.shape.parts == (*range(11, 1, -1),) and sorted(T.values) == [*range(1, 66)]
        yield always(lambda: is_filled and is_ordered_up_to(T, (2, 2)), example=name)


STATEMENTS = [
    Statement(
        "example-1",
        "Section 2",
        "The sort of a tabloid of shape (5,4,2,1).",
        [printed(ONCE, reproduces("example-1"))],
    ),
    Statement(
        "examples-inputs",
        "Section 4, opening",
        "The five inputs have shape (11,10,...,2), and are ordered up to (2,2).",
        [printed(ONCE, inputs_are_as_described)],
    ),
    Statement(
        "example-2",
        "Section 4",
        "A first row in Case 2 of SPLIT 2, without h.",
        both(ONCE, reproduces("example-2")),
    ),
    Statement(
        "example-3",
        "Section 4",
        "A first row in Case 2 of SPLIT 2, with i' = i.",
        [
            printed(ONCE, reproduces("example-3")),
            corrected(
                ONCE,
                reproduces("example-3", *SLIP_IN_EXAMPLE_3, "SPLIT 3, step 9: H", "SPLIT 3: H"),
            ),
        ],
    ),
    Statement(
        "example-4",
        "Section 4",
        "A first row in Case 1 of SPLIT 2, with h = 1.",
        both(ONCE, reproduces("example-4")),
    ),
    Statement(
        "example-5",
        "Section 4",
        "A first row in Case 1 of SPLIT 2, with h = i'.",
        both(ONCE, reproduces("example-5")),
    ),
    Statement(
        "example-6",
        "Section 4",
        "A first row in Case 2 of SPLIT 2, with h = i'.",
        [
            printed(ONCE, reproduces("example-6")),
            corrected(ONCE, reproduces("example-6", "25 34", "27 34", "SPLIT 1: T")),
        ],
    ),
    Statement(
        "examples-merge",
        "Section 5, after MERGE 1",
        "MERGE takes the printed outputs of Examples 2 to 6 back to their inputs.",
        both(ONCE, examples_merge_back),
    ),
]
