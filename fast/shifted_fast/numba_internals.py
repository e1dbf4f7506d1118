"""What the compiler takes in place of each plain function of `kernels.hints`."""

from collections.abc import Callable
from typing import Any, NamedTuple

from llvmlite import ir
from numba import types
from numba.extending import lower_builtin, type_callable

from shifted_fast.kernels import hints


class Twin(NamedTuple):
    """The type of a hint's result, and its LLVM code, which goes straight into the caller."""

    typing: Callable[..., Any]
    code: Callable[..., Any]

    def register(self, hint: Callable[..., Any]) -> None:
        type_callable(hint)(self.typing)
        lower_builtin(hint, types.VarArg(types.Any))(self.code)


def unsigned(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return context.cast(builder, arguments[0], signature.args[0], signature.return_type)


def select(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    condition, *values = arguments
    for k, given in enumerate(signature.args[1:]):
        values[k] = context.cast(builder, values[k], given, signature.return_type)
    result = builder.select(condition, *values)
    result.set_metadata("unpredictable", builder.module.add_metadata([]))
    return result


def expect_false(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    bit = ir.IntType(1)
    expect = builder.module.declare_intrinsic("llvm.expect", [bit], ir.FunctionType(bit, [bit] * 2))
    return builder.call(expect, [*arguments, bit(0)])


TWINS: dict[Callable[..., Any], Twin] = {
    hints.index: Twin(lambda _: lambda at: types.uint64, unsigned),
    hints.choose: Twin(lambda typing: lambda _, a, b: typing.unify_types(a, b), select),
    hints.rarely: Twin(lambda _: lambda condition: types.boolean, expect_false),
}
