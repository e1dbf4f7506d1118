"""A proof cannot hand the checker a value of which the rules assume something that is untrue."""

from enum import Enum
from types import SimpleNamespace

import pytest

from programs import loaded
from shifted_proofs import checker
from shifted_proofs.checker import BOOL, TRUE, Proof, Range, Refused, Term, constant, lifted


@pytest.mark.parametrize("step", [0, 2, -3, True, 1.0])
def test_a_range_goes_in_steps_of_one(step):
    with pytest.raises(Refused, match="a range with the step"):
        Range(constant(0), constant(5), step)


def test_a_member_of_an_enum_cannot_pass_for_one_of_its_namesake():
    lifted(Enum("Twin", "FIRST").FIRST)
    with pytest.raises(Refused, match="two types are called Twin"):
        lifted(Enum("Twin", "OTHER").OTHER)


def test_a_second_false_cannot_be_made():
    with pytest.raises(Refused, match="cannot make up a Term"):
        Term("const", False, (), BOOL)


def test_no_method_of_a_model_takes_a_context_from_a_proof():
    p, context = Proof(), SimpleNamespace()
    T, items = p.tabloid(S := p.shape()), p.entries("items")
    cell = p.cell("c")
    for call in [
        lambda: checker.Shape.arbitrary(context, TRUE),
        lambda: checker.Tabloid.arbitrary(context, S, "T"),
        lambda: S.conjugate(context),
        lambda: T.exchanged(context, cell, cell),
        lambda: p.hooks(S).updated(context, None),
        lambda: items.first_key(context),
        lambda: items.appended(context, T.at(cell)),
        lambda: p.path("P").appended(context, cell),
    ]:
        with pytest.raises(Refused, match="cannot make up"):
            call()


def test_a_cached_property_needs_room_in_its_object():
    routines = loaded("""\
from dataclasses import dataclass
from functools import cached_property

@dataclass(frozen=True)
class Bare:
    __slots__ = ()

    @cached_property
    def two(self):
        return 2

def read():
    return Bare().two
""")
    with pytest.raises(TypeError):
        routines["read"]()
    with pytest.raises(Refused, match="the attribute two"):
        Proof().evaluate(routines["read"])
