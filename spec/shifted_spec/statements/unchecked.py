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
]
