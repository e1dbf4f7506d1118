"""Small inputs on which a planted bug makes the conclusion of a statement false.

Searching for them is slow, so they are stored. Run this file to search again for each stored
input that is missing or no longer works.
"""

import json
from functools import cache

from planting import FOLDER, bugs_for, planted
from shifted_audit.search import Aimed, Listed, Sampled
from shifted_differential.engines.editions import routines
from shifted_differential.inputs.aiming import goals
from shifted_differential.inputs.known_failures import known_failures, recorded_inputs
from shifted_differential.inputs.witnesses import from_json, size, to_json
from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from shifted_reference.contracts import unchecked
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind, Undecided
from shifted_spec.statements.reach import THIRD_STAGE

STORED = FOLDER / "statement_inputs.json"
# What a routine can raise when a bug derails it. That says nothing about a conclusion.
DERAILED = (
    AssertionError,
    LookupError,
    RuntimeError,
    StopIteration,
    TypeError,
    ValueError,
    Undecided,
)


def holding_forms():
    """By id and label. Of two forms of a statement that share a check, the later one is kept."""
    forms = {}
    for name, statement in STATEMENTS.items():
        by_check = {
            form.check: form
            for form in statement.forms
            if form.kind is not Kind.REJECTED and (name, form.label) not in known_failures()
        }
        forms |= {(name, form.label): form for form in by_check.values()}
    return forms


def stored_inputs():
    entries = json.loads(STORED.read_bytes())
    return {(entry["id"], entry["form"]): from_json(entry["input"]) for entry in entries}


def conclusion_fails(form, case):
    instances = form.check(routines(form, {}), case.T, case.H, case.i, *case.columns)
    try:
        return any(hypothesis and not conclusion() for hypothesis, conclusion, _ in instances)
    except DERAILED:
        return False


def bugs_against(name):
    return [bug for bug in bugs_for("statements") if name in bug.checks["statements"]]


def is_refuted(name, form, case):
    for bug in bugs_against(name):
        with unchecked(), planted(bug):
            if conclusion_fails(form, case):
                return True
    return False


@cache
def inputs_to_try(domain):
    shapes = [shape for shape in domain.shapes(6) if shape.parts[0] <= 4 and shape.n <= 7]
    listed = [[*Listed(shape, 0, 1).cases(domain)] for shape in shapes]
    cases = [case for every in listed for case in every[:: 1 + len(every) // 20]]
    if domain.random_percent:
        sources = [Sampled(0, range(30))]
        if domain in THIRD_STAGE:
            sources += [Aimed(0, range(10), k) for k in range(len(goals(domain)))]
        cases += [case for source in sources for case in source.cases(domain)]
        cases += [case for case in recorded_inputs() if case in domain]
    return sorted(set(cases), key=size)


def ends_refuted(name, form, case):
    """A bug may send a routine round in circles."""
    try:
        with cpu_limit(10):
            return is_refuted(name, form, case)
    except OutOfTime:
        return False


def search_again():
    stored, lines = stored_inputs(), []
    for (name, label), form in holding_forms().items():
        case = stored.get((name, label))
        if case is None or not ends_refuted(name, form, case):
            with unchecked():
                cases = inputs_to_try(form.domain)
            case = next((case for case in cases if ends_refuted(name, form, case)), None)
        if case is None:
            print(f"No planted bug refutes {name} ({label}). Add one, with the key `statements`.")
        else:
            lines.append(json.dumps({"id": name, "form": label, "input": to_json(case)}))
    STORED.write_text("[\n" + ",\n".join(lines) + "\n]\n", "utf-8")


if __name__ == "__main__":
    search_again()
