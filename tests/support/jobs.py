"""Work for other processes: there the reference has no contracts, and CrossHair may be loaded."""

from contextlib import nullcontext
from itertools import chain

import shifted_reference as reference
from planting import planted
from shifted_audit.search import FormId, Scope, carry_out, plan
from shifted_differential.jobs.selection import select
from shifted_differential.jobs.workers import in_processes
from shifted_proofs.fixed_shapes.exploring import explore
from shifted_proofs.fixed_shapes.obligations import obligations, working_forms
from shifted_proofs.run import summed_up
from shifted_spec.domains import UNSPLIT
from shifted_spec.stability import is_standard
from shifted_spec.statements import STATEMENTS
from shifted_spec.tabloids import is_hook_tabloid


def elsewhere(work, tasks, contracts=False):
    """With one worker, the results come in order."""
    return list(in_processes(work, tasks, 1, contracts))


def audit_objects(task):
    bug, statement = task
    parts = select([statement], STATEMENTS, "statement")
    forms = [FormId(name, form.label) for name, form in working_forms(*parts)]
    with planted(bug):
        tasks = plan(forms, Scope(depth=4, width=None, samples=400, seed=0))
        return any(t.witness for t in chain.from_iterable(carry_out(x).values() for x in tasks))


def first_row_steps(shape):
    """How many different pairs the step gives, having checked each."""
    pairs = set()
    for case in chain.from_iterable(frame.cases() for frame in UNSPLIT.frames_of(shape)):
        S, H = reference.SPLIT_ROW(case.T, case.H, 1)
        assert is_standard(S) and is_hook_tabloid(H)
        assert reference.STAND_SPLIT(case.T) == S
        assert reference.MERGE_ROW(S, H, 1) == (case.T, case.H)
        pairs.add((S.values, H.row(1)))
    return len(pairs)


def proof_of(task):
    """An obligation on the pieces with some scopes, up to the first that is refuted."""
    bug, name, scopes, timeout = task
    obligation, explored = obligations(False)[name], []
    with planted(bug) if bug else nullcontext():
        for piece in obligation.pieces():
            if scopes is None or piece.scope in scopes:
                explored.append((piece, explore(piece, timeout)))
                if explored[-1][1].status == "refuted":
                    break
    return summed_up(obligation, explored)
