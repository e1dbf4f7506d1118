"""Evaluates the proofs of some obligations, and reports: `make evaluate-proofs`."""

import argparse
import gc
import sys
from collections.abc import Sequence
from textwrap import indent

from shifted_differential.jobs.selection import select
from shifted_differential.jobs.workers import in_processes
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.checker import Refused
from shifted_proofs.evaluation.checks import all_parts, evaluate
from shifted_proofs.evaluation.choosing import choose
from shifted_proofs.evaluation.findings import REQUIRED, Findings, Part
from shifted_proofs.evaluation.inputs import inputs_for, keep
from shifted_spec.drawing import labelled
from shifted_spec.errors import InvalidInput

COMMAND = "python -m shifted_proofs.evaluation.run"
FAULTS_SHOWN = 10


def findings_of(obligation: str) -> Findings:
    found = Findings()
    for theorem in ALL_SHAPES[obligation].theorems:
        try:
            found.parts |= all_parts(theorem)
        except Refused as refusal:
            found.faults[Part("lemma", theorem.name)] = f"the checker refuses this: {refusal}"
            continue
        for values in inputs_for(theorem.statement):
            findings = evaluate(theorem, [*values.values()])
            where = f"\nThis is in the proof of {theorem.name}, for\n{labelled(values)}"
            findings.faults = {x: why + indent(where, "    ") for x, why in findings.faults.items()}
            found.add(findings)
    return found


def report(found: Findings) -> int:
    """Prints the findings, and returns the exit status."""
    print(*found.summary(), sep="\n")
    for fault in [*found.faults.values()][:FAULTS_SHOWN]:
        print(fault)
    for part in (missing := found.missing()):
        print(f"The {part.kind} {part.name} is never {REQUIRED[part.kind]}.")
    if missing:
        print(f"To choose the inputs again, run `{COMMAND} --choose`.")
    if found.faults:
        print(
            f"Facts or calls that are wrong: {len(found.faults):,}. If `shifted-hooks prove` "
            "confirms these proofs, the checker or this evaluation has a fault."
        )
    else:
        print("No fact was false, and no call differed from CPython.")
    return int(bool(found.faults or missing))


def _in_a_worker(obligation: str) -> Findings:
    """The proofs are millions of objects that stay, so the garbage collector need not see them."""
    gc.set_threshold(100_000)
    gc.freeze()
    return findings_of(obligation)


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(COMMAND, description=__doc__)
    parser.add_argument("obligations", nargs="*", help="their ids; by default all")
    parser.add_argument("--choose", action="store_true", help="only choose their inputs again")
    options = parser.parse_args(arguments)
    try:
        # The later obligations take longest, so they begin first.
        ids = select(options.obligations, ALL_SHAPES, "obligation")[::-1]
    except InvalidInput as error:
        parser.error(str(error).replace("`--list`", "`shifted-hooks prove --list`"))
    if options.choose:
        for chosen in in_processes(choose, ids, None):
            keep(chosen)
            for name, inputs in chosen.items():
                print(f"{name}: {len(inputs)} chosen")
        return 0
    found = Findings()
    for findings in in_processes(_in_a_worker, ids, None):
        found.add(findings)
    return report(found)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
