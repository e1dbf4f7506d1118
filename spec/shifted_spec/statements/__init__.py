"""Every claim of the paper as a hypothesis and a conclusion, in the order of the paper."""

from shifted_spec.statements import (
    application,
    counting,
    diagonal,
    examples,
    first_stage,
    lemmas,
    merge_3_leaves,
    merging,
    orders,
    pointer_rules,
    pointers,
    second_stage,
    slides,
    splitting,
    starting_sets,
    steps,
    third_stage,
    unchecked,
    variants,
)
from shifted_spec.statements.model import Statement
from shifted_spec.statements.wording import prose_files, with_prose

STATEMENTS: dict[str, Statement] = with_prose(
    (
        statement
        for part in (
            counting,
            orders,
            slides,
            splitting,
            starting_sets,
            examples,
            pointer_rules,
            pointers,
            merging,
            variants,
            lemmas,
            diagonal,
            application,
            first_stage,
            second_stage,
            third_stage,
            merge_3_leaves,
            steps,
            unchecked,
        )
        for statement in part.STATEMENTS
    ),
    prose_files(),
)
