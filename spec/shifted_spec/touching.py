"""What becomes of the entries in a run of SPLIT or MERGE (Sections 6.1 and 6.6).

The paper defines these notions by the course of a run, so they are read off its events.
`touching_from_pair` finds them from a pair alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from shifted_spec.candidates import HORIZONTAL, candidates
from shifted_spec.events import (
    Event,
    Merge2Chose,
    Merge3Chose,
    Merge3Stopped,
    PostSplit2Chose,
    Split2Chose,
    Split3Chose,
    Stage,
    StageEnded,
    Transferred,
    only,
)
from shifted_spec.paths import row_of, smallest
from shifted_spec.shapes import Cell
from shifted_spec.tabloids import Tabloid


class Entries(set[int]):
    """A set that is gone through in increasing order, so that nothing can depend on hashes."""

    def __iter__(self) -> Iterator[int]:
        return iter(sorted(super().__iter__()))


@dataclass(frozen=True)
class Contacts:
    """Touching is from above in a run of SPLIT, and from below in a run of MERGE."""

    exceptional: Entries = field(default_factory=Entries)
    touching: Entries = field(default_factory=Entries)
    touched: Entries = field(default_factory=Entries)
    place_of_change: dict[int, Cell] = field(default_factory=dict)

    def waits_on_diagonal(self, e: int) -> bool:
        return e in self.exceptional or e in self.touched


def exceptional_entries(
    T: Tabloid, i: int, case: int, i_prime: int, i_double_prime: int
) -> set[int]:
    skipped = () if case == 1 else (i_prime, i_prime + 1)
    return {T[g, g] for g in range(i, i_double_prime + 1) if g not in skipped}


def contacts_in_split(events: list[Event]) -> Contacts:
    """From the events of SPLIT 2, POST-SPLIT 2 and SPLIT 3, or of the last alone (Section 6.1)."""
    contacts = Contacts()
    for post in only(PostSplit2Chose, events):
        (start,) = only(Split2Chose, events)
        rows = post.i_prime, post.i_double_prime
        contacts.exceptional.update(exceptional_entries(start.T, start.i, post.case, *rows))
        if post.case == 2 and post.i_prime != post.i_double_prime:
            cell = (post.i_prime + 1, post.i_prime + 1)
            contacts.touching.add(post.T[cell])
            contacts.place_of_change[post.T[cell]] = cell
    for k, step in enumerate(events):
        if isinstance(step, Split3Chose) and step.case == 2:
            transfer = only(Transferred, events[k:])[0]
            T, was_horizontal = transfer.T, step.e.role is HORIZONTAL
            h, h_prime = row_of(T, step.e.entry) + 1, transfer.target + was_horizontal
            contacts.touching.update(T[j - 1, j - 1] for j in range(h, h_prime + 1))
            contacts.touched.update(T[j, j] for j in range(h, h_prime + 1))
            changing = range(h - 1, h_prime) if was_horizontal else range(h, h_prime + 1)
            contacts.place_of_change.update({T[j, j]: (j, j) for j in changing})
    return contacts


def contacts_in_merge(events: list[Event]) -> Contacts:
    """From the events of MERGE 3, and of MERGE 2 if they follow (Section 6.6)."""
    contacts = Contacts()
    for step in only(Merge3Chose, events):
        if step.h_prime is not None:
            T, h = step.T, row_of(step.T, step.e)
            contacts.touching.update(T[j, j] for j in range(step.h_prime + 1, h + 1))
            contacts.touched.update(T[j - 1, j - 1] for j in range(step.h_prime + 1, h + 1))
            changing = range(step.h_prime + (step.e_prime is None), h + 1)
            contacts.place_of_change.update({T[j, j]: (j, j) for j in changing})
            if step.e_prime is not None:
                contacts.touching.add(step.e_prime)
                contacts.touched.add(step.e)
    for choice in only(Merge2Chose, events):
        ((T, H),) = (
            (end.T, end.H) for end in only(StageEnded, events) if end.stage is Stage.MERGE_2
        )
        i, i_double_prime = choice.i, choice.i_double_prime
        i_prime = only(Transferred, events)[-1].target if choice.case == 2 else i_double_prime
        contacts.exceptional.update(exceptional_entries(T, i, choice.case, i_prime, i_double_prime))
        if i_prime != i_double_prime:
            contacts.touched.add(T[i_prime + 1, i_prime + 1])
            contacts.touching.add(
                smallest(T, candidates(T, H, i, HORIZONTAL, below=i_prime + 1), i)
            )
    return contacts


def second_protagonist(step: Merge3Chose) -> int:
    """The candidate e after the opening bracket of a step of MERGE 3; `step.e` is the first."""
    return step.e if step.h_prime is None else step.T[step.h_prime, step.h_prime]


def is_irreducible_for_split(events: list[Event]) -> bool:
    """In SPLIT 3, a protagonist that touches was in C' from the start, or is touched itself."""
    steps, contacts = only(Split3Chose, events), contacts_in_split(events)
    at_start = [e for e, _ in steps[0].C_prime] if steps and not steps[0].refilled else []
    protagonists = {step.e.entry for step in steps}
    return all(e in at_start or e in contacts.touched for e in protagonists & contacts.touching)


def is_irreducible_for_merge(events: list[Event]) -> bool:
    """In MERGE 3, each protagonist but the last touches from below or arrives in row z + 1."""
    steps, contacts = only(Merge3Chose, events), contacts_in_merge(events)
    arrived = {stop.e for stop in only(Merge3Stopped, events) if stop.condition == 1}
    protagonists = {e for step in steps for e in (step.e, second_protagonist(step))}
    return all(
        e in contacts.touching or e in arrived or e == second_protagonist(steps[-1])
        for e in protagonists
    )
