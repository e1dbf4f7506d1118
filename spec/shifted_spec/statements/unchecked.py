"""What the paper asserts and the audit does not check, with the reason."""

from shifted_spec.statements.model import Statement

STATEMENTS = [
    Statement(
        "history",
        "Section 1",
        "Who proved what before, and by which method.",
        [],
        note="These are claims about the literature.",
    ),
    Statement(
        "figures",
        "Throughout",
        "What the captions and the text say of the pictures: the slide of 64, the candidates of "
        "a hook tabloid, and the drawings of shifts, transfers and cases.",
        [],
        note="The pictures are missing from the source of the paper.",
    ),
    Statement(
        "inner-steps",
        "Sections 3, 6.2, 6.3 and 6.5",
        "The inner steps of the arguments for the test for Case 2, Lemmas 2 and 3, Corollary 2, "
        "Claim 1.2 and Claim 2.",
        [],
        note="They speak of a supposed counterexample or of an induction hypothesis, or are left "
        "to the reader. What they conclude is audited.",
    ),
    Statement(
        "claim-3-and-4-proofs",
        "Section 6.6",
        "The step-by-step matching of SPLIT 3 with MERGE 3 on irreducible pairs.",
        [],
        note="It is an induction on the printed AFTER_SPLIT 2, which is too weak, and leaves "
        "cases to the reader. The claims are audited; whether this argument proves their "
        "corrected forms is open.",
    ),
    Statement(
        "claim-5-and-6-proofs",
        "Section 6.7",
        "That SPLIT 3 and MERGE 3 each fall into two runs, 3.1 and 3.2, which can be interleaved.",
        [],
        note="The runs restricted to some pointers are not defined closely enough to transcribe, "
        "and the set C_1 is empty as printed. The claims are audited.",
    ),
]
