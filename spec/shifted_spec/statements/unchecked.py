"""What the paper asserts and the audit does not check, with the reason."""

from shifted_spec.statements.model import Statement

STATEMENTS = [
    Statement(
        "history",
        "Section 1",
        "Who proved what before, and by which method.",
        [],
    ),
    Statement(
        "figures",
        "Throughout",
        "What the captions and the text say of the pictures: the slide of 64, the candidates of "
        "a hook tabloid, and the drawings of shifts, transfers and cases.",
        [],
    ),
    Statement(
        "inner-steps",
        "Sections 3, 6.2, 6.3 and 6.5",
        "The inner steps of the arguments for the test for Case 2, Lemmas 2 and 3, Corollary 2, "
        "Claim 1.2 and Claim 2.",
        [],
    ),
    Statement(
        "claim-3-and-4-proofs",
        "Section 6.6",
        "The step-by-step matching of SPLIT 3 with MERGE 3 on irreducible pairs.",
        [],
    ),
    Statement(
        "claim-5-and-6-proofs",
        "Section 6.7",
        "That SPLIT 3 and MERGE 3 each fall into two runs, 3.1 and 3.2, which can be interleaved.",
        [],
    ),
]
