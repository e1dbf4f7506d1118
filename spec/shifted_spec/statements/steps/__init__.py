"""The inner steps of the paper's proofs. `prose/steps.toml` says which proof has which."""

from shifted_spec.statements.steps import (
    cases,
    claim_3,
    claim_4,
    claim_5,
    claim_6,
    claims_1_and_2,
    lemmas,
)

STATEMENTS = [
    statement
    for part in (cases, lemmas, claims_1_and_2, claim_3, claim_4, claim_5, claim_6)
    for statement in part.STATEMENTS
]
