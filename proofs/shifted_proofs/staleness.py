"""A fingerprint for each obligation, of just the code on which its result rests."""

from shifted_differential.inputs.known_failures import known_failures
from shifted_differential.jobs.definitions import Dependencies, Project
from shifted_differential.jobs.fingerprint import hash_of
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.fixed_shapes.obligations import obligations
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.reach import reach_of

LEFT_OUT = {
    # Of these tables an obligation rests on its own rows alone, which are added as values.
    "shifted_proofs.all_shapes.obligations.ALL_SHAPES",
    "shifted_proofs.fixed_shapes.obligations.obligations",
    "shifted_spec.statements.STATEMENTS",
    # A theorem is tried on these, but its proof does not depend on them.
    "shifted_proofs.all_shapes.concrete_runs.Inputs",
}


def dependencies_of(name: str, deep: bool, project: Project) -> Dependencies:
    found = Dependencies(project, LEFT_OUT)
    if name in ALL_SHAPES:
        found.add_name("shifted_proofs.all_shapes.run.prove")
        found.add_value(ALL_SHAPES[name])
    else:
        found.add_name("shifted_proofs.run.through_crosshair")
        found.add_value(obligation := obligations(deep)[name])
        # The result also says which kinds of case it met, and whether a printed form failed there.
        for statement in (STATEMENTS[each] for each in obligation.statements):
            failing = [x for x in statement.forms if (statement.id, x.label) in known_failures()]
            found.add_value((reach_of(statement), failing))
    return found


def fingerprints_of(name: str, project: Project) -> list[str]:
    """With the default scope, and with that of `--deep`. There is none for an unknown name."""
    if name in ALL_SHAPES:
        return [hash_of(dependencies_of(name, False, project).lines())] * 2
    scopes = (False, True) if name in obligations(False) else ()
    return [hash_of(dependencies_of(name, deep, project).lines()) for deep in scopes]
