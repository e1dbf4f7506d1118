"""From events to steps, each with a sentence that says what happened."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from shifted_hooks._tracing.steps import Step
from shifted_spec import events as ev
from shifted_spec.candidates import role_of
from shifted_spec.drawing import pointer_text as named
from shifted_spec.paths import is_stable_entry
from shifted_spec.sets import sets_corrected
from shifted_spec.stability import unstable_cells

PURPOSES = {
    ev.Stage.SPLIT_1: "Slide the entries of the row from right to left, as far as the diagonal.",
    ev.Stage.SPLIT_2: "Deal with the run of unstable entries at the top of the diagonal.",
    ev.Stage.SPLIT_3: "Bring the members of C' and C to rest, the lowest of C' first.",
    ev.Stage.MERGE_3: "Take the vertical candidates back, the greatest first.",
    ev.Stage.MERGE_2: "Return the remaining vertical candidates to the diagonal.",
    ev.Stage.MERGE_1: "Refill the row from the left, each time with the smallest candidate.",
}
STOPS = {
    1: "it is in row z + 1",
    2: "a vertical candidate is below it",
    3: "the backward path of a horizontal candidate includes the next diagonal cell",
    4: "the diagonal cell before it holds an unstable vertical candidate",
}


def plain_step(event: ev.Event, stage: str, case: str, note: str) -> Step:
    T, H, i = event.T, event.H, event.i
    roles = (role_of((i, j), H[i, j]) for j in T.shape.columns(i))
    names = tuple(role and role.value for role in roles)
    return Step(i, stage, case, note, T.shape.shifted, T.rows, H.row(i), names)


def slide_note(slide: ev.Slid) -> str:
    start, end = slide.path[0], slide.path[-1]
    if start == end:
        action = f"stays in {named(end)}"
    else:
        verb = "slides back" if end < start else "slides"
        action = f"{verb} from {named(start)} to {named(end)}"
    if end >= start and not is_stable_entry(slide.T, slide.e):
        action += ", where it is unstable"
    return f"{slide.e} {action}."


def split_2_note(choice: ev.Split2Chose) -> str:
    run = f"The run ends in row i' = {choice.i_prime}."
    if choice.i_prime == choice.i:
        return f"{run} That is row i itself, so there is no trial."
    if choice.h is None:
        return f"{run} In the trial, each of its entries gets to the next row."
    trial = f"In the trial, the entry of row h = {choice.h} stays"
    if choice.case == 2:
        trial += ", and a lower horizontal candidate is smaller than the entry that enters that row"
    return f"{run} {trial}."


def split_3_note(step: ev.Split3Chose) -> str:
    e, other = f"e = {step.e.entry} ({step.e.role.value})", f"e' = {step.e_prime}"
    course = {
        1: f"The path of {e} " + (f"ends left of {other}." if step.e_prime else "is clear."),
        2: f"{e} touches {other} from above.",
        3: f"{e} passes above {other}, which joins C' and goes first.",
    }[step.case]
    if step.refilled:
        return f"C' was empty, and takes the highest member of C. {course}"
    return course


def merge_3_note(step: ev.Merge3Chose) -> str:
    opening = {
        0: "",
        1: f" It is on the diagonal, and {step.e_prime} touches it from below.",
        2: f" It is on the diagonal, and the retransfer reaches up to row h' = {step.h_prime}.",
    }[step.case]
    return f"The greatest vertical candidate below row z = {step.z} is {step.e}.{opening}"


def forgotten(event: ev.StageBegan, taken: list[int]) -> list[int]:
    """The entries that the corrected sets would have slid, and that the given ones miss."""
    members = sets_corrected(event.T, event.H, event.i).members
    return [e for e in members if e not in taken and not is_stable_entry(event.T, e)]


def narrated(events: list[ev.Event]) -> Iterator[Step]:
    stage = case = ""
    sets: dict[str, tuple[int, ...]] = {}
    for event, following in zip(events, [*events[1:], None], strict=True):
        extra: dict[str, Any] = {}
        match event:
            case ev.StageBegan():
                stage, case, sets, note = event.stage.value, "", {}, PURPOSES[event.stage]
                if event.stage is ev.Stage.SPLIT_3:
                    sets = starting_sets(following)
                    if missed := forgotten(event, [*sets["C_prime"], *sets["C"]]):
                        note = (
                            f"Here the printed text goes wrong. {missed[0]} is unstable, but in "
                            "neither C' nor C: a stable candidate in a higher row is smaller."
                        )
                        extra = {"out_of_order": (event.T.cell_of(missed[0]),)}
            case ev.StageEnded(stage=ev.Stage.SPLIT_3 | ev.Stage.MERGE_1):
                case, sets, note = "", {}, f"The step for row {event.i} is complete."
                if event.stage is ev.Stage.SPLIT_3 and (wrong := unstable_cells(event.T, event.i)):
                    note += f" The output is not standard: see {', '.join(map(named, wrong))}."
                    extra = {"out_of_order": tuple(wrong)}
            case ev.Slid():
                note, extra = slide_note(event), {"entry": event.e, "path": event.path}
            case ev.Transferred():
                verb, role = (
                    ("Transfer", "vertical") if "SPLIT" in stage else ("Retransfer", "horizontal")
                )
                note = f"{verb} from column {event.source} to column {event.target} of H"
                note += (
                    f": the candidates passed turn {role}." if event.source != event.target else "."
                )
            case ev.Split2Chose():
                case, note = f"Case {event.case}", split_2_note(event)
            case ev.Split3Chose():
                case, note = f"Case {event.case}", split_3_note(event)
                sets = {"C_prime": tuple(e for e, _ in event.C_prime), "C": event.C}
                extra = {"entry": event.e.entry, "path": event.P}
            case ev.Merge3Chose():
                note, extra = merge_3_note(event), {"entry": event.e}
            case ev.Merge3Stopped():
                note = f"{event.e} stops by condition {event.condition}: {STOPS[event.condition]}."
                extra = {"entry": event.e}
            case ev.Merge2Chose():
                case, note = (
                    f"Case {event.case}",
                    f"The vertical candidates end in row i'' = {event.i_double_prime}.",
                )
            case _:
                continue
        yield replace(plain_step(event, stage, case, note), **(sets | extra))


def starting_sets(first: ev.Event | None) -> dict[str, tuple[int, ...]]:
    """C' and C as SPLIT 3 got them, from its first event."""
    if not isinstance(first, ev.Split3Chose):
        return {"C_prime": (), "C": ()}
    C_prime = tuple(e for e, _ in first.C_prime)
    return (
        {"C_prime": (), "C": C_prime + first.C}
        if first.refilled
        else {"C_prime": C_prime, "C": first.C}
    )
