"""The few ways in which a routine may change a list, a set or a dictionary.

A change is modelled as an assignment to the variable. That is right only if the object has no
other name. So the routine must have made the object itself, and may use the variable only where
the result is known not to be the object, nor to hold it.
"""

import ast
from collections.abc import Iterable, Iterator
from types import FunctionType

from shifted_proofs.checker.terms import Refused

MUTATORS = ("append", "pop", "remove", "add")
MAKERS = ("list", "sorted", "set")
READERS = (*MAKERS, "tuple", "reversed", "len", "bool", "max", "min")


def nodes_of(trees: Iterable[ast.AST]) -> Iterator[ast.AST]:
    return (node for tree in trees for node in ast.walk(tree))


def mutated_names(*trees: ast.AST) -> set[str]:
    names = set()
    for node in nodes_of(trees):
        match node:
            case ast.Attribute(ast.Name(name), method) if method in MUTATORS:
                names.add(name)
            case ast.Subscript(ast.Name(name), _, ast.Store()):
                names.add(name)
    return names


def changed_names(*trees: ast.AST) -> set[str]:
    """The variable of a comprehension is its own, and does not count."""
    own = set(nodes_of(x.target for x in nodes_of(trees) if isinstance(x, ast.comprehension)))
    names = (node for node in nodes_of(trees) if isinstance(node, ast.Name) and node not in own)
    return {name.id for name in names if isinstance(name.ctx, ast.Store)} | mutated_names(*trees)


def check_generators(expression: ast.expr, meanwhile: ast.AST) -> None:
    """A generator is modelled as if it ran at once. That is right if what it reads stays."""
    lazy = (node for node in ast.walk(expression) if isinstance(node, ast.GeneratorExp))
    read = {node.id for node in nodes_of(lazy) if isinstance(node, ast.Name)}
    if read and (changed := read & changed_names(meanwhile)):
        raise Refused(f"{min(changed)} changes while a generator may read it")


def check_mutation(routine: FunctionType, definition: ast.FunctionDef) -> None:
    mutated = mutated_names(*definition.body)
    code = routine.__code__
    bound = {*routine.__globals__, *code.co_varnames, *code.co_cellvars}
    bound |= {x.id for x in nodes_of(definition.body) if isinstance(x, ast.Name) and _is_stored(x)}
    bound |= {x.arg for x in nodes_of(definition.body) if isinstance(x, ast.arg)}
    if mutated and (hidden := bound.intersection(READERS)):
        raise Refused(f"{min(hidden)} is not Python's own in {definition.name}")
    parents = {child: node for node in ast.walk(definition) for child in ast.iter_child_nodes(node)}
    for node in ast.walk(definition):
        if isinstance(node, ast.arg) and node.arg in mutated:
            raise Refused(f"{definition.name} changes its argument {node.arg}")
        if isinstance(node, ast.Name) and node.id in mutated:
            check = _is_made_here if _is_stored(node) else _is_only_read
            if not check(node, parents):
                line = code.co_firstlineno + node.lineno - 1
                raise Refused(
                    f"{node.id} is changed in {definition.name}, and may be shared in line {line}"
                )


def _is_stored(name: ast.Name) -> bool:
    return isinstance(name.ctx, ast.Store)


def _is_made_here(name: ast.Name, parents: dict[ast.AST, ast.AST]) -> bool:
    match parents[name], parents[parents[name]]:
        case ast.AnnAssign(value=None), _:
            return True
        case ast.Assign([_], value) | ast.AnnAssign(value=ast.expr() as value), _:
            pass
        case ast.Tuple(names), ast.Assign([_], ast.Tuple(values)) if len(names) == len(values):
            value = values[names.index(name)]
        case _:
            return False
    is_maker = isinstance(value, ast.Call) and ast.unparse(value.func) in MAKERS
    return is_maker or isinstance(value, ast.List | ast.ListComp | ast.Dict)


def _is_only_read(node: ast.AST, parents: dict[ast.AST, ast.AST]) -> bool:
    match parent := parents[node]:
        case ast.Attribute(_, method) if method in MUTATORS:
            # Within a larger statement, nothing else may hold on to the object.
            if isinstance(parents[parents[parent]], ast.Expr):
                return True
            while not isinstance(parent, ast.stmt):
                parent = parents[parent]
            return sum(ast.dump(other) == ast.dump(node) for other in ast.walk(parent)) == 1
        case ast.Attribute(_, "index") | ast.Compare() | ast.UnaryOp() | ast.BinOp():
            return True
        case ast.Return() | ast.Starred() | ast.comprehension():
            return True
        case ast.Subscript(value) | ast.If(value) | ast.IfExp(value) | ast.While(value):
            return value is node
        case ast.Tuple():
            return _is_returned(parent, parents)
        case ast.Call(ast.Name("reversed")) | ast.BoolOp():
            return _is_only_read(parent, parents)
        case ast.Call(ast.Name(function)):
            return function in READERS and len(parent.args) == 1
    return False


def _is_returned(node: ast.AST, parents: dict[ast.AST, ast.AST]) -> bool:
    """A tuple holds the object, which is safe only once the routine can no longer change it."""
    parent = parents[node]
    if isinstance(parent, ast.Tuple):
        return _is_returned(parent, parents)
    return isinstance(parent, ast.Return)
