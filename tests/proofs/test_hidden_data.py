"""A count needs each map to have its values in a finite set. So no result may hide other data."""

from dataclasses import dataclass
from typing import NamedTuple

import pytest

from proving import first_open, readable
from shifted_proofs.all_shapes import theorems
from shifted_proofs.all_shapes.converse import maps
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_proofs.checker import Refused
from shifted_reference.contracts import unchecked
from shifted_spec.tabloids import HookTabloid, Tabloid

EXAMPLES = {
    proof.name: example for each in ALL_SHAPES.values() for proof, example in each.theorems.items()
}


@dataclass(frozen=True)
class TabloidWithMore(Tabloid):
    hidden: object


@dataclass(frozen=True)
class HookTabloidWithMore(HookTabloid):
    hidden: object


def with_more(value, hidden):
    kinds = {Tabloid: TabloidWithMore, HookTabloid: HookTabloidWithMore}
    return hidden if value in (False, True) else kinds[type(value)](*vars(value).values(), hidden)


@pytest.mark.parametrize("place", range(3), ids=["in T", "in H", "in the bit"])
@pytest.mark.parametrize(
    ("theorem", "there", "back"),
    [("pairs_inject", "back", "forth"), ("split_rows_inject", "row_back", "row_forth")],
)
def test_a_map_that_hides_the_pointers_is_no_injection(theorem, there, back, place, monkeypatch):
    def hide(T, H, bit, *row):
        result = [T, H.without_row(*row) if row else HookTabloid.empty(T.shape), bit]
        result[place] = with_more(result[place], (T, H, bit))
        return tuple(result)

    statement = getattr(theorems, theorem)
    with unchecked():
        assert statement(*EXAMPLES[theorem]) is True
        monkeypatch.setattr(maps, there, hide)
        monkeypatch.setattr(maps, back, lambda *x: getattr(x[place], "hidden", x[place]))
        assert statement(*EXAMPLES[theorem]) is False


@pytest.mark.parametrize(
    ("theorem", "routine", "place"),
    [
        ("stand_split_sorts", "STAND_SPLIT", None),
        *(("split_sorts", "SPLIT", place) for place in (0, 1)),
        *(("merge_undoes_split", "SPLIT", place) for place in (0, 1)),
        *(("nps_merge_undoes_nps_split", "NPS_SPLIT", place) for place in (0, 1)),
    ],
)
def test_a_routine_may_not_hide_its_input(theorem, routine, place, monkeypatch):
    real = getattr(theorems, routine)

    def hide(T):
        if place is None:
            return with_more(real(T), T)
        return tuple(with_more(x, T) if k == place else x for k, x in enumerate(real(T)))

    statement = getattr(theorems, theorem)
    with unchecked():
        assert statement(*EXAMPLES[theorem]) is True
        monkeypatch.setattr(theorems, routine, hide)
        assert statement(*EXAMPLES[theorem]) is False


class LooksLikeATabloid(NamedTuple):
    shape: object
    values: object
    hidden: object


def tabloid_is_plain(T: Tabloid, H: HookTabloid):
    return theorems.is_plain_pair((T, H)) and theorems.is_a_bit(T.shape.shifted)


def lookalike_is_plain(T: Tabloid, H: HookTabloid):
    return theorems.is_plain(LooksLikeATabloid(T.shape, T.values, H))


def pointers_are_a_bit(H: HookTabloid, bit: bool):
    return theorems.is_a_bit((H, bit))


def number_is_a_bit(n: int):
    return theorems.is_a_bit(n)


def is_proved(statement):
    try:
        return not first_open(ProofOf(readable(statement), lambda *_: {}, None).proof.conditions)
    except Refused:
        return False


def test_the_checker_does_not_take_hidden_data_for_a_tabloid_or_a_bit():
    readable(LooksLikeATabloid)
    assert is_proved(tabloid_is_plain)
    assert not any(map(is_proved, [lookalike_is_plain, pointers_are_a_bit, number_is_a_bit]))
