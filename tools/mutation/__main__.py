"""Mutates the reference and the kernels, and reports which mutants the differential test kills.

It fails if a mutant survives without a reason in `equivalent/`, or if a reason is out of date.
"""

import argparse
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from random import Random
from types import FunctionType
from typing import NamedTuple

from mutation.breeding import breed, of_other_shapes
from mutation.mutants import Mutant, mutants_of, name_of
from mutation.subjects import kernel_functions, reference_functions
from mutation.survivors import Key, reasons
from mutation.trial import Trial
from shifted_differential.inputs import corpus
from shifted_differential.inputs.corpus import Example
from shifted_reference.contracts import unchecked
from single_runs import Probe
from single_runs.of_kernels import STRICT, strict_probes
from single_runs.of_reference import probes_of_the_reference
from single_runs.of_samplers import probes_of_the_samplers
from single_runs.of_verify import probes_of_verify

PROBES_FOR_A_LISTED_SURVIVOR = 30
PROBES_IN_A_SEARCH = 2000


class Part(NamedTuple):
    name: str
    functions: Callable[[], list[FunctionType]]
    probes: Callable[[Example], Iterable[Probe]]
    fixed_probes: Callable[[], Iterable[Probe]] = tuple

    def probes_on(self, examples: Iterable[Example]) -> Iterator[tuple[Probe, Example | None]]:
        return ((probe, example) for example in examples for probe in self.probes(example))


PARTS = [
    Part("reference", reference_functions, probes_of_the_reference),
    Part(
        "kernels",
        kernel_functions,
        strict_probes,
        lambda: [*probes_of_the_samplers(STRICT), *probes_of_verify(STRICT)],
    ),
]


def key_of(mutant: Mutant) -> Key:
    return name_of(mutant.function), mutant.change


def survivors_of(part: Part, functions: list[FunctionType], spared: set[Key]) -> list[Mutant]:
    """Each mutant meets every probe that reaches it; one that is spared meets only a few."""
    fixed = [(probe, None) for probe in part.fixed_probes()]
    trial = Trial([*part.probes_on(corpus.corpus()), *fixed], functions)
    deaths, survivors = Counter[str](), []
    for function in functions:
        print(f"{time.process_time():6.0f} s  {name_of(function)}", file=sys.stderr)
        for mutant in mutants_of(function):
            most = PROBES_FOR_A_LISTED_SURVIVOR if key_of(mutant) in spared else None
            if death := trial.death_of(mutant, most):
                deaths[death.cause] += 1
            else:
                survivors.append(mutant)
    killed, made = deaths.total(), deaths.total() + len(survivors)
    explained = len(reasons().keys() & map(key_of, survivors))
    causes = ", ".join(f"{count:,} by {cause}" for cause, count in deaths.most_common())
    print(f"{part.name}: {killed:,} of {made:,} mutants killed ({causes})")
    print(
        f"  {explained:,} survivors are listed as equivalent, and {len(survivors) - explained} not"
    )
    print(f"  score without the equivalent ones: {killed / max(1, made - explained):.1%}")
    return survivors


def search(part: Part, survivors: list[Mutant], pool: Sequence[Example]) -> None:
    """Puts into the corpus each input of the pool that kills a survivor."""
    ordered = sorted(pool, key=lambda example: example.size)
    trial = Trial(part.probes_on(ordered), {mutant.function for mutant in survivors})
    for mutant in survivors:
        if (death := trial.death_of(mutant, PROBES_IN_A_SEARCH)) and death.example:
            print("found an input that kills", *key_of(mutant))
            corpus.write([*corpus.read(corpus.EXAMPLES), death.example], corpus.EXAMPLES)


def main() -> int:
    parser = argparse.ArgumentParser("python -m mutation", description=__doc__)
    parser.add_argument("names", nargs="*", help="only functions whose full name has one of these")
    parser.add_argument(
        "--thorough", action="store_true", help="run every probe on the listed survivors too"
    )
    parser.add_argument(
        "--search",
        type=int,
        metavar="TRIES",
        help="breed so many inputs, and add to the corpus those that kill a survivor",
    )
    options = parser.parse_args()

    def is_chosen(function: str) -> bool:
        return not options.names or any(name in function for name in options.names)

    listed = {key for key in reasons() if is_chosen(key[0])}
    work = [(part, [f for f in part.functions() if is_chosen(name_of(f))]) for part in PARTS]
    if not any(functions for _, functions in work):
        parser.error("no function of the reference or the kernels has such a name")
    pool: list[Example] = []
    if options.search:
        turning, rare = breed(Random(), max(options.search, 1000))
        pool = [*turning, *rare, *of_other_shapes(Random(), options.search // 100)]
    alive: set[Key] = set()
    for part, functions in work:
        if functions:
            survivors = survivors_of(part, functions, set() if options.thorough else listed)
            alive.update(map(key_of, survivors))
            if pool and survivors:
                search(part, survivors, pool)
    for title, keys in [("survives", alive - listed), ("listed, but dead or gone", listed - alive)]:
        for function, change in sorted(keys):
            print(f"{title}: {function}: {change}")
    return int(alive != listed)


if __name__ == "__main__":
    # A mutant must be killed by its result, and not by a contract.
    with unchecked():
        sys.exit(main())
