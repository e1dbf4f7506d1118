"""`python -m shifted_proofs.graph`, in a clone, writes docs/proof-graph.md.

The arrows are the uses of lemmas that the checker met. The colours come from the recorded results.
"""

import inspect
import re
import sys
from collections.abc import Collection, Iterator, Sequence
from enum import Enum
from pathlib import Path
from typing import Any

from shifted_proofs.all_shapes.obligations import ALL_SHAPES, AllShapesObligation
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import Theorem
from shifted_proofs.recorded import current_proofs
from shifted_proofs.results import ProofResult

PAGE = Path("docs/proof-graph.md")
CONDITIONS_OF_A_MAIN_LEMMA = 50

Lemma = Theorem[Any]

INTRODUCTION = f"""# What rests on what

This page is written by `make docs`, from the proofs themselves. It shows the obligations of
[the proofs for all shapes](all-shapes.md) as boxes, and their main lemmas with rounded corners. An
arrow leads from a lemma to what uses it, directly or through lemmas that are not shown. An arrow is
left out if it follows from other arrows.

A lemma counts as a main one if it is about a routine of the paper, if it assumes something, or if
it leaves at least {CONDITIONS_OF_A_MAIN_LEMMA} conditions to the solver.

Green is proved, yellow rests on an assumption, and red is not confirmed. The tables say the same in
words, and link to the code.
"""


class Standing(Enum):
    PROVED = "proved", "#c8e6c9"
    ASSUMING = "rests on an assumption", "#fff3b0"
    UNCONFIRMED = "not confirmed", "#f8c9c4"


def is_main(lemma: Lemma) -> bool:
    """The paper's routines are the ones whose names are in capitals."""
    proof = lemma.proof
    is_about_a_routine = any(call.routine.__name__.isupper() for call, _ in proof.calls)
    is_long = len(proof.conditions) >= CONDITIONS_OF_A_MAIN_LEMMA
    return not isinstance(lemma, ProofOf) and (
        is_about_a_routine or is_long or bool(proof.admitted)
    )


def nearest_main(lemmas: Collection[Lemma]) -> list[Lemma]:
    """The main ones among these and beneath them, but for those that are beneath another."""
    main = [each for each in with_lemmas(lemmas) if is_main(each)]
    beneath = set(with_lemmas(used for each in main for used in each.proof.used))
    return [each for each in main if each not in beneath]


def standing_of(lemmas: Collection[Lemma], is_closed: bool) -> Standing:
    if not is_closed:
        return Standing.UNCONFIRMED
    assumes = any(each.proof.admitted for each in with_lemmas(lemmas))
    return Standing.ASSUMING if assumes else Standing.PROVED


def place_of(lemma: Lemma) -> str:
    """Its module within `all_shapes`, such as basics.slides."""
    return lemma.write.__module__.removeprefix("shifted_proofs.all_shapes.")


def node_of(item: Lemma | AllShapesObligation) -> str:
    name = f"{place_of(item)}.{item.name}" if isinstance(item, Theorem) else item.id
    return re.sub(r"\W", "_", name)


def link_to(lemma: Lemma) -> str:
    return f"[`{lemma.name}`](../proofs/{lemma.write.__module__.replace('.', '/')}.py)"


def summary_of(lemma: Lemma) -> str:
    """The first paragraph of its docstring."""
    first = inspect.cleandoc(lemma.__doc__ or "").partition("\n\n")[0]
    return " ".join(first.split()).replace("|", "\\|")


def lines_of(
    obligations: Sequence[AllShapesObligation], results: Sequence[ProofResult]
) -> Iterator[str]:
    # A result is as expected just if each of its conditions is closed.
    closed = {result.id for result in results if result.status == result.expected}
    checked = set(
        with_lemmas(x for each in obligations if each.id in closed for x in each.theorems)
    )
    lemmas = list(filter(is_main, with_lemmas(x for each in obligations for x in each.theorems)))
    standings = {node_of(x): standing_of([x], x in checked) for x in lemmas}
    standings |= {node_of(x): standing_of(x.theorems, x.id in closed) for x in obligations}

    yield from [INTRODUCTION, "```mermaid", "flowchart LR"]
    for lemma in lemmas:
        yield f'    {node_of(lemma)}("{lemma.name}"):::{standings[node_of(lemma)].name}'
        yield from (
            f"    {node_of(x)} --> {node_of(lemma)}" for x in nearest_main(lemma.proof.used)
        )
    for each in obligations:
        yield f'    {node_of(each)}["<b>{each.id}</b>"]:::{standings[node_of(each)].name}'
        yield from (f"    {node_of(x)} --> {node_of(each)}" for x in nearest_main(each.theorems))
    yield from (f"    classDef {x.name} fill:{x.value[1]},stroke:#555,color:#000" for x in Standing)
    yield "```\n\n## The obligations\n"
    yield "| obligation | what it says | its theorems | standing |\n| --- | --- | --- | --- |"
    for each in obligations:
        theorems = ", ".join(map(link_to, each.theorems))
        yield f"| `{each.id}` | {each.says} | {theorems} | {standings[node_of(each)].value[0]} |"
    yield "\n## The main lemmas\n\nEach comes after those that it uses.\n"
    yield "| lemma | what it says | standing |\n| --- | --- | --- |"
    for lemma in lemmas:
        yield f"| {link_to(lemma)} | {summary_of(lemma)} | {standings[node_of(lemma)].value[0]} |"


def page(results: Sequence[ProofResult]) -> str:
    return "\n".join(lines_of([*ALL_SHAPES.values()], results)) + "\n"


if __name__ == "__main__":
    if (recorded := current_proofs()) is None:
        sys.exit("The recorded proofs are stale. `make docs` runs them first.")
    PAGE.write_text(page(recorded), "utf-8")
