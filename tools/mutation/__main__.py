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

from mutation.killing import MutantKiller
from mutation.mutants import Mutant, mutants_of, name_of
from mutation.subjects import kernel_functions, reference_functions
from mutation.survivors import Key, reasons
from shifted_differential.inputs import corpus
from shifted_differential.inputs.corpus import Example
from shifted_differential.inputs.rare_branches import of_other_shapes, taking_rare_branches
from shifted_reference.contracts import unchecked
from single_runs import SingleRun
from single_runs.of_kernels import STRICT, strict_runs
from single_runs.of_reference import runs_of_the_reference
from single_runs.of_samplers import runs_of_the_samplers
from single_runs.of_verify import runs_of_verify

RUNS_FOR_A_LISTED_SURVIVOR = 30
RUNS_IN_A_SEARCH = 2000


class Part(NamedTuple):
    name: str
    functions: Callable[[], list[FunctionType]]
    runs: Callable[[Example], Iterable[SingleRun]]
    fixed_runs: Callable[[], Iterable[SingleRun]] = tuple

    def runs_on(self, examples: Iterable[Example]) -> Iterator[tuple[SingleRun, Example | None]]:
        return ((run, example) for example in examples for run in self.runs(example))


PARTS = [
    Part("reference", reference_functions, runs_of_the_reference),
    Part(
        "kernels",
        kernel_functions,
        strict_runs,
        lambda: [*runs_of_the_samplers(STRICT), *runs_of_verify(STRICT)],
    ),
]


def key_of(mutant: Mutant) -> Key:
    return name_of(mutant.function), mutant.change


def survivors_of(part: Part, functions: list[FunctionType], listed: set[Key]) -> list[Mutant]:
    """A mutant gets every run that reaches it, or only a few if it is listed as equivalent."""
    fixed = [(run, None) for run in part.fixed_runs()]
    killer = MutantKiller([*part.runs_on(corpus.corpus()), *fixed], functions)
    kills, survivors = Counter[str](), []
    for function in functions:
        print(f"{time.process_time():6.0f} s  {name_of(function)}", file=sys.stderr)
        for mutant in mutants_of(function):
            most = RUNS_FOR_A_LISTED_SURVIVOR if key_of(mutant) in listed else None
            if failure := killer.first_failure(mutant, most):
                kills[failure.cause] += 1
            else:
                survivors.append(mutant)
    killed, made = kills.total(), kills.total() + len(survivors)
    explained = len(reasons().keys() & map(key_of, survivors))
    causes = ", ".join(f"{count:,} by {cause}" for cause, count in kills.most_common())
    print(f"{part.name}: {killed:,} of {made:,} mutants killed ({causes})")
    print(
        f"  {explained:,} survivors are listed as equivalent, and {len(survivors) - explained} not"
    )
    print(f"  score without the equivalent ones: {killed / max(1, made - explained):.1%}")
    return survivors


def search(part: Part, survivors: list[Mutant], pool: Sequence[Example]) -> None:
    """Puts into the corpus each input of the pool that kills a survivor."""
    ordered = sorted(pool, key=lambda example: example.size)
    killer = MutantKiller(part.runs_on(ordered), {mutant.function for mutant in survivors})
    for mutant in survivors:
        if (failure := killer.first_failure(mutant, RUNS_IN_A_SEARCH)) and failure.example:
            print("found an input that kills", *key_of(mutant))
            corpus.write([*corpus.read(corpus.EXAMPLES), failure.example], corpus.EXAMPLES)


def main() -> int:
    parser = argparse.ArgumentParser("python -m mutation", description=__doc__)
    parser.add_argument("names", nargs="*", help="only functions whose full name has one of these")
    parser.add_argument(
        "--thorough",
        action="store_true",
        help=f"give the mutants that are listed as equivalent "
        f"all checks, and not only {RUNS_FOR_A_LISTED_SURVIVOR}",
    )
    parser.add_argument(
        "--search",
        type=int,
        metavar="TRIES",
        help="try so many new inputs, and add to the corpus those that kill a survivor",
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
        pool = taking_rare_branches(Random(), max(options.search, 1000))
        pool += of_other_shapes(Random(), options.search // 100)
    surviving: set[Key] = set()
    for part, functions in work:
        if functions:
            survivors = survivors_of(part, functions, set() if options.thorough else listed)
            surviving.update(map(key_of, survivors))
            if pool and survivors:
                search(part, survivors, pool)
    for title, keys in [
        ("survives", surviving - listed),
        ("listed, but killed or gone", listed - surviving),
    ]:
        for function, change in sorted(keys):
            print(f"{title}: {function}: {change}")
    return int(surviving != listed)


if __name__ == "__main__":
    # A mutant must be killed by its result, and not by a contract.
    with unchecked():
        sys.exit(main())
