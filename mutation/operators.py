"""mutmut's operators, and those for the slips that it does not make."""

from collections.abc import Iterator

import libcst as cst
from mutmut.mutation.mutators import mutation_operators

OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "reversed": "iter"}


def further_changes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    match node:
        case cst.While() | cst.For():
            once = [*node.body.body, cst.SimpleStatementLine([cst.Break()])]
            yield node.with_deep_changes(node.body, body=once)
        case cst.If():
            yield from (node.with_changes(test=cst.Name(word)) for word in ("True", "False"))
        case cst.BooleanOperation():
            for kept in (node.left, node.right):
                yield kept.with_changes(lpar=[cst.LeftParen()], rpar=[cst.RightParen()])
        case cst.Integer():
            yield cst.parse_expression(f"({node.evaluated_value - 1})")
        case cst.Name() if node.value in OPPOSITES:
            yield cst.Name(OPPOSITES[node.value])
        case cst.Expr() | cst.Assign() | cst.AugAssign() | cst.Break() | cst.Continue():
            yield cst.Pass()


def changes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from operator(node)
    yield from further_changes(node)
