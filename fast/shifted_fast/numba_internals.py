"""Every use of a private part of Numba or of llvmlite. Each only saves time.

There are three: our own cache of compiled kernels, the LLVM code for `kernels.hints`, and a quicker
way to compile helpers. Any may stop working with a new Numba. It is then left out with a warning,
and the results stay the same.
"""

import inspect
import warnings
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from typing import Any

import numba
import numpy as np
from numba import types

from shifted_fast.kernels import hints

Function = Callable[..., Any]


class NotCached(Exception):
    """A kernel would have to be compiled, and that is not wanted now."""


@cache
def warn(problem: str, consequence: str) -> None:
    text = f"shifted-hooks {problem} with Numba {numba.__version__}, so {consequence}."
    warnings.warn(f"{text} Results are not affected.", RuntimeWarning, stacklevel=1)


def warn_of_no_cache() -> None:
    warn("cannot use its cache of compiled code", "each process compiles anew")


def attach_cache(dispatcher: Any, on_miss: Callable[[], None]) -> bool:
    """Keep the dispatcher's code on disk. `on_miss` is called before anything is compiled.

    Numba's own `cache=True` would stop a job at a damaged file or a full disk.
    """
    try:
        from numba.core.caching import FunctionCache

        class ForgivingCache(FunctionCache):
            is_in_use = False

            def load_overload(self, *arguments: Any, **named: Any) -> Any:
                if not self.is_in_use:
                    self.is_in_use = True
                    raise NotCached
                found = None
                try:
                    found = super().load_overload(*arguments, **named)
                except Exception:
                    warn("could not read some compiled code from its cache", "it is made again")
                    with suppress(Exception):
                        self.flush()
                if found is None:
                    on_miss()
                return found

            def save_overload(self, *arguments: Any, **named: Any) -> None:
                try:
                    super().save_overload(*arguments, **named)
                except Exception:
                    warn_of_no_cache()

        # This fails if there is no folder that Numba may write to.
        dispatcher._cache = ForgivingCache(dispatcher.py_func)
        # A request that fits no kernel, to see that Numba asks our cache before it compiles.
        dispatcher.compile((types.none,) * 20)
    except NotCached:
        return True
    except Exception:
        pass
    warn_of_no_cache()
    return False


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
    from llvmlite import ir

    bit = ir.IntType(1)
    expect = builder.module.declare_intrinsic("llvm.expect", [bit], ir.FunctionType(bit, [bit] * 2))
    return builder.call(expect, [*arguments, bit(0)])


def prefetch(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    from llvmlite import ir

    values = context.make_array(signature.args[0])(context, builder, arguments[0])
    word, pointer = ir.IntType(32), ir.IntType(8).as_pointer()
    address = builder.bitcast(builder.gep(values.data, [arguments[1]]), pointer)
    kind = ir.FunctionType(ir.VoidType(), [pointer, word, word, word])
    for_reading, into_every_cache, as_data = word(0), word(3), word(1)
    fetch = builder.module.declare_intrinsic("llvm.prefetch", [pointer], kind)
    builder.call(fetch, [address, for_reading, into_every_cache, as_data])
    return context.get_dummy_value()


def register_hints(
    index: Function, choose: Function, rarely: Function, fetch_soon: Function
) -> None:
    """Give each hint the type of its result, and LLVM code that goes straight into the caller."""
    from numba.extending import lower_builtin, type_callable

    type_callable(index)(lambda _: lambda at: types.uint64)
    type_callable(choose)(lambda typing: lambda _, a, b: typing.unify_types(a, b))
    type_callable(rarely)(lambda _: lambda condition: types.boolean)
    type_callable(fetch_soon)(lambda _: lambda values, at: types.none)
    codes = {index: unsigned, choose: select, rarely: expect_false, fetch_soon: prefetch}
    for hint, code in codes.items():
        lower_builtin(hint, types.VarArg(types.Any))(code)


def install_hints() -> bool:
    """Registering cannot be undone, so the code is first tried under other names."""
    index, choose, rarely, fetch_soon = (lambda *_: NotImplemented for _ in range(4))

    def smaller(values: Any) -> Any:
        fetch_soon(values, 1)
        return choose(rarely(values[0] < values[1]), index(values[0]), index(values[1]))

    with suppress(Exception):
        register_hints(index, choose, rarely, fetch_soon)
        trial = numba.njit(smaller)
        if (trial(np.array([2, 3])), trial(np.array([5, 4]))) == (2, 4):
            register_hints(hints.index, hints.choose, hints.rarely, hints.fetch_soon)
            return True
    warn("cannot give its hints to the compiler", "large jobs take longer")
    return False


def register_helper(helper: Function) -> None:
    """Let kernels call a function, which is inlined there.

    Numba's `register_jitable` translates a helper anew for each kind of caller, and for each
    width of each integer. This gives the same machine code, and translates most helpers only once.
    """
    from numba.core import compiler, registry
    from numba.extending import lower_builtin, type_callable

    @cache
    def translated(*given: Any) -> Any:
        flags: Any = compiler.Flags()
        flags.no_compile = flags.no_cpython_wrapper = flags.no_cfunc_wrapper = True
        flags.forceinline, flags.nrt, flags.error_model = True, False, "numpy"
        typing, target = registry.cpu_target.typing_context, registry.cpu_target.target_context
        return compiler.compile_extra(typing, target, helper, given, None, flags, {})

    def signature_for(*given: Any) -> Any:
        # Numba computes in 64 bits anyway, so a narrower integer needs no translation of its own.
        widened = (types.int64 if each == types.int32 else types.unliteral(each) for each in given)
        return translated(*widened).signature

    def call(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        callee = translated(*signature.args)
        context.add_linking_libs([callee.library])
        return context.call_internal(builder, callee.fndesc, signature, arguments)

    vars(signature_for)["pysig"] = inspect.signature(helper)
    type_callable(helper)(lambda _: signature_for)
    lower_builtin(helper, types.VarArg(types.Any))(call)


def install_helpers(helpers: Iterable[Function]) -> bool:
    """As with the hints, a trial comes first."""

    def successor(number: int) -> int:
        return number + 1

    with suppress(Exception):
        register_helper(successor)
        if numba.njit(lambda number: successor(number))(1) == 2:
            for helper in helpers:
                register_helper(helper)
            return True
    warn("cannot take its short cut in compiling", "compiling takes longer")
    return False
