"""mutmut's operators, and those for the slips that it does not make."""

from collections.abc import Iterator

import libcst as cst
from mutmut.mutation.mutators import mutation_operators

EXTREMES = ("min", "max", "smallest", "greatest")
OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "reversed": "iter"}


def careless_choices(name: str, call: cst.Call) -> list[str]:
    """The first or the last of some items, in place of the least or the greatest."""
    code = cst.Module([]).code_for_node
    given = [f"({code(each.value)})" for each in call.args if not each.keyword]
    if name in ("min", "max") and len(given) > 1:
        return given
    items = given[name not in ("min", "max")]
    default = [code(a.value) for a in call.args if a.keyword and a.keyword.value == "default"]
    return [f"[*{', '.join([items, *default])}][0]", f"[{', '.join([*default, f'*{items}'])}][-1]"]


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
        case cst.Call(func=cst.Name(value=name)) if name in EXTREMES:
            yield from map(cst.parse_expression, careless_choices(name, node))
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
