"""The inputs that are not trivial for a statement, by name.

Most inputs never bring two entries together on the diagonal, and say nothing about Sections 6.6
and 6.7. So evidence is counted by these kinds.

An input counts only if the conclusion says something about it. A conclusion on "every touched
entry" says nothing if no entry is touched. Such a statement either asks for a touched entry in its
hypothesis, which changes no verdict, or it has a kind of its own, made with `having`.
"""

from collections.abc import Callable
from math import factorial

from shifted_spec import domains
from shifted_spec.candidates import VERTICAL, candidates
from shifted_spec.enumeration import count_standard_tableaux
from shifted_spec.events import Event, Split3Chose, events_of, only
from shifted_spec.paths import forward_path
from shifted_spec.routines import Routines
from shifted_spec.stability import unstable_cells
from shifted_spec.statements.model import Reach, Statement
from shifted_spec.statements.runs import after_variants, split_3_events, without_bystanders
from shifted_spec.tabloids import HookTabloid, Tabloid
from shifted_spec.touching import (
    contacts_in_merge,
    contacts_in_split,
    is_irreducible_for_merge,
    is_irreducible_for_split,
)

Run = Callable[[Routines, Tabloid, HookTabloid, int], list[Event]]

TOUCHES = "one entry touches another in the third stage"
IS_REDUCIBLE = "the pair is reducible"
# The kind of input that the scope of a proof must have, to be evidence for a correction.
PRINTED_FORM_FAILS = "printed form fails"


def having(
    name: str,
    means: str,
    subject: Callable[[Routines, Tabloid, HookTabloid, int], object],
    is_rare: bool = False,
) -> Reach:
    """The inputs on which `subject` finds something for a conclusion to speak of."""
    return Reach(
        name, means, lambda paper, T, H, i, _: bool(subject(paper, T, H, i)), is_rare=is_rare
    )


def in_split_3(run: Run) -> tuple[Reach, Reach]:
    def touching(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
        return bool(contacts_in_split(run(paper, T, H, i)).touching)

    def reducible(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
        return not is_irreducible_for_split(run(paper, T, H, i))

    return Reach("touching", TOUCHES, touching, is_rare=True), Reach(
        "reducible", IS_REDUCIBLE, reducible, is_rare=True
    )


def touching_in_merge(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    return bool(contacts_in_merge(events_of(paper.MERGE_3, T, H, i)).touching)


def reducible_in_merge(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    return not is_irreducible_for_merge(events_of(paper.MERGE_3, T, H, i))


# `touching` and `reducible`, for a statement over each of these domains.
THIRD_STAGE = {
    domains.UNSPLIT: in_split_3(
        lambda paper, T, H, i: split_3_events(paper, *after_variants(paper, T, H, i), i)
    ),
    domains.AFTER_1: in_split_3(
        lambda paper, T, H, i: split_3_events(paper, *paper.VARIANT_SPLIT_2(T, H, i), i)
    ),
    domains.AFTER_2: in_split_3(split_3_events),
    domains.SPLIT: (
        Reach("touching", TOUCHES, touching_in_merge, is_rare=True),
        Reach("reducible", IS_REDUCIBLE, reducible_in_merge, is_rare=True),
    ),
}


def irreducible_only(domain: domains.Domain) -> tuple[Reach, Reach]:
    touching, reducible = THIRD_STAGE[domain]
    return touching, reducible._replace(excluded=True)


def passes_above(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    events = events_of(paper.SPLIT_3, T, H, i, without_bystanders(paper, T, H, i))
    return any(step.case == 3 for step in only(Split3Chose, events))


def stops_unstable(paper: Routines, T: Tabloid, H: HookTabloid, i: int, _: object) -> bool:
    return bool(unstable_cells(paper.SPLIT_1(T, H, i)[0], i + 1))


def path_turns(_: Routines, T: Tabloid, H: HookTabloid, i: int, columns: tuple[int, ...]) -> bool:
    P = forward_path(T, T[i, columns[0]])
    return P[-1][0] > P[0][0] and P[-1][1] > P[0][1]


def both_move(_: Routines, T: Tabloid, H: HookTabloid, i: int, columns: tuple[int, ...]) -> bool:
    return {(i, columns[0]), (i - 1, columns[1])} <= {*unstable_cells(T, i - 1)}


PASSING = Reach("passing", "a protagonist passes above a member of C", passes_above, is_rare=True)
WAITING = Reach("waiting", "SPLIT 1 stops an unstable entry below row i", stops_unstable)
UNSTABLE = Reach(
    "unstable", "an entry is unstable", lambda _, T, H, i, columns: bool(unstable_cells(T, i))
)
HAS_VERTICAL = Reach(
    "vertical",
    "there is a vertical candidate",
    lambda _, T, H, i, columns: bool(candidates(T, H, i, VERTICAL)),
)
SEVERAL_ROWS = Reach(
    "several rows", "the shape has more than one row", lambda _, T, H, i, columns: T.shape.r > 1
)
SORTED_TABLOIDS = Reach(
    "tabloids",
    "a tabloid with more than one row",
    lambda _, T, H, i, columns: (T.shape.r > 1) * factorial(T.shape.n),
)
CELL_ORDERS = Reach(
    "orders",
    "an order of the cells, besides the row order",
    lambda _, T, H, i, columns: count_standard_tableaux(T.shape) - 1,
)

# By the name of a domain, which its smaller and larger copies share.
USUAL = {
    domains.UNSPLIT.name: WAITING,
    domains.AFTER_1.name: UNSTABLE,
    domains.AFTER_2.name: UNSTABLE,
    domains.SPLIT.name: HAS_VERTICAL,
    domains.HOOK_ROWS.name: HAS_VERTICAL,
    domains.ANY_PAIRS.name: SEVERAL_ROWS,
    domains.ONE_SLIDE.name: Reach("turning", "the forward path turns", path_turns),
    domains.TWO_SLIDES.name: Reach("both move", "both entries are unstable", both_move),
}


def reach_of(statement: Statement) -> tuple[Reach, ...]:
    """A statement about fixed data has nothing to reach."""
    if statement.reach is not None:
        return statement.reach
    ranges = [form.domain for form in statement.forms[:1] if not form.domain.is_fixed]
    if ranges == [domains.AFTER_2]:
        return (UNSTABLE._replace(is_rare=True),)  # Few random pairs have the property at all.
    return tuple(USUAL.get(domain.name, SEVERAL_ROWS) for domain in ranges)
