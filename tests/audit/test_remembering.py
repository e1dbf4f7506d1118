"""The caches of a worker change nothing that the audit finds."""

from itertools import islice

from jobs import elsewhere
from shifted_audit.search import Aimed, Listed, Scope, carry_out, plan
from shifted_audit.verdicts import forms_of, in_a_worker
from shifted_differential.inputs.known_failures import recorded_inputs
from shifted_reference.contracts import unchecked
from shifted_spec.statements import STATEMENTS


def test_a_worker_finds_what_the_plain_definitions_find():
    forms = [form for name in STATEMENTS for form in forms_of(name)]
    forms = [form for form in forms if form.form.domain.random_percent]
    every = [*plan(forms, Scope(depth=1, width=None, samples=2, seed=1), recorded_inputs()[::4])]
    tasks = [task for task in every if not isinstance(task.source, Aimed | Listed)]
    tasks += islice((task for task in every if isinstance(task.source, Aimed)), 2)
    with unchecked():
        wanted = [*map(carry_out, tasks)]
    assert sum(bool(tally.witness) for found in wanted for tally in found.values()) > 40
    assert elsewhere(in_a_worker, tasks) == wanted
