"""The events of a run, and a few other things, in the words of the paper."""

from collections.abc import Iterable

from shifted_spec import events as ev
from shifted_spec.drawing import pointer_text
from shifted_spec.paths import Path, backward_path
from shifted_spec.tabloids import Tabloid
from shifted_spec.touching import Contacts

CHOICES = (ev.Split2Chose, ev.PostSplit2Chose, ev.Split3Chose, ev.Merge3Chose, ev.Merge2Chose)


def listed(items: Iterable[object]) -> str:
    """
    >>> listed([3, 1, 2])
    '3, 1 and 2'
    """
    words = [*map(str, items)]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))


def cells(path: Path) -> str:
    return ", ".join(map(pointer_text, path))


def as_set(members: Iterable[object]) -> str:
    inner = ", ".join(map(str, members))
    return f"{{{inner}}}" if inner else "∅"


def backward_paths(T: Tabloid, entries: Iterable[int], i: int) -> str:
    return " ".join(
        f"The backward path of {e} is {cells(backward_path(T, e, i))}." for e in entries
    )


def those_that_are(entries: Iterable[int], quality: str) -> str:
    """
    >>> those_that_are([], "stable"), those_that_are([2, 5], "stable")
    ('no entry is stable', 'just 2 and 5 are stable')
    """
    if not (some := [*entries]):
        return f"no entry is {quality}"
    return f"just {listed(some)} {'are' if some[1:] else 'is'} {quality}"


def who_touches(contacts: Contacts, with_exceptional: bool = True) -> str:
    facts = [those_that_are(contacts.exceptional, "exceptional")] if with_exceptional else []
    facts.append(those_that_are(contacts.touched, "touched from above"))
    for e in contacts.touching:
        place = contacts.place_of_change.get(e)
        where = f" with the place of change {pointer_text(place)}" if place else ""
        facts.append(f"{e} touches from above{where}")
    if not contacts.touching:
        facts.append("no entry touches from above")
    return listed(facts)


def movement(e: int, path: Path) -> str:
    if len(path) == 1:
        return f"{e} stays in {cells(path)}."
    direction = "back " if path[-1] < path[0] else ""
    return f"{e} moves {direction}along {cells(path)}."


def choice_of_split_2(choice: ev.Split2Chose) -> str:
    if choice.i_prime == choice.i:
        return f"Here i' = i = {choice.i}, which leads to Case 2."
    h = "h does not exist" if choice.h is None else f"h = {choice.h}"
    return f"Here i' = {choice.i_prime}, U is as shown, and {h}. The test gives Case {choice.case}."


def choice_of_split_3(step: ev.Split3Chose) -> str:
    refill = f"C' is empty, and takes {step.e.entry} from C. " if step.refilled else ""
    sets = f"C' = {as_set(e for e, _ in step.C_prime)} and C = {as_set(step.C)}"
    other = "there is no e'" if step.e_prime is None else f"e' = {step.e_prime}"
    return f"{refill}With {sets} we have e = {step.e.entry}, and {other}. This is Case {step.case}."


def choice_of_merge_3(step: ev.Merge3Chose) -> str:
    opening = f"The greatest vertical candidate strictly below row z = {step.z} is e = {step.e}."
    if step.h_prime is None:
        return opening
    other = "" if step.e_prime is None else f" and e' = {step.e_prime}"
    return f"{opening} It is on the main diagonal, with h' = {step.h_prime}{other}."


def sentence(event: ev.Event) -> str:
    match event:
        case ev.Slid(e=e, path=path):
            return f"Entry {movement(e, path)}"
        case ev.Transferred(i=i, source=source, target=target) if source != target:
            kind = "transfer" if source < target else "retransfer"
            return f"There is a {kind} from ({i},{source}) to ({i},{target})."
        case ev.Split2Chose():
            return choice_of_split_2(event)
        case ev.PostSplit2Chose(case=case, i_prime=first, i_double_prime=last):
            return f"POST-SPLIT 2 is in Case {case}, with i' = {first} and i'' = {last}."
        case ev.Split3Chose():
            return choice_of_split_3(event)
        case ev.Merge3Chose():
            return choice_of_merge_3(event)
        case ev.Merge3Stopped(condition=condition):
            return f"The loop stops by its condition {condition}."
        case ev.Merge2Chose(case=case, i_double_prime=last):
            return f"Here i'' = {last}, and we are in Case {case}."
    return ""


def in_steps(events: list[ev.Event]) -> list[list[ev.Event]]:
    """Each choice of a case or of a protagonist begins a new step."""
    steps: list[list[ev.Event]] = []
    for event in filter(sentence, events):
        if not steps or isinstance(event, CHOICES):
            steps.append([])
        steps[-1].append(event)
        # POST-SPLIT 2 reports its choice only after the transfer that follows from it.
        if isinstance(event, ev.PostSplit2Chose) and event.i_prime != event.i_double_prime:
            steps[-1].append(steps[-2].pop())
    return steps
