"""Random tableaux in every dialect come back the same, or are refused; never as another."""

import re
from random import Random

import pytest

import shifted_hooks as sh
from dialects import DIALECTS, ENCODINGS, NOISES, PICTURES
from shifted_spec.enumeration import shapes_up_to

pytestmark = pytest.mark.filterwarnings("ignore::shifted_hooks.InputWarning")

SHAPES = [*shapes_up_to(13), *shapes_up_to(7, shifted=False)]
ROUNDS = 60


def tableaux(seed):
    random = Random(seed)
    for k in range(ROUNDS):
        shape = random.choice(SHAPES)
        draw = random.choice([sh.sample, sh.random_tabloid])
        T = draw(shape.parts, seed=k, shifted=shape.shifted)
        yield T, [(i * T.shifted, [*map(str, row)]) for i, row in enumerate(T)], random


def noisy(text, random):
    for noise in random.sample(NOISES, random.randint(0, 2)):
        text = noise(text)
    return random.choice(ENCODINGS)(text)


def outcome(source, T, **options):
    try:
        return sh.read(source, shifted=T.shifted, **options)
    except sh.InvalidInput as error:
        return error


@pytest.mark.parametrize("name", DIALECTS)
def test_a_tableau_comes_back_unless_it_has_two_readings(name):
    refused = 0
    for T, rows, random in tableaux(name):
        french = name in PICTURES and random.random() < 0.3
        source = noisy(DIALECTS[name](rows[::-1] if french else rows, random), random)
        is_rectangle = len(set(T.shape)) == 1
        found = outcome(source, T, french=french or None if is_rectangle else None)
        if isinstance(found, sh.InvalidInput):
            assert "two readings" in str(found), source
            refused += 1
        else:
            assert found == T, source
    assert refused < ROUNDS / 5


@pytest.mark.parametrize("name", DIALECTS)
def test_a_spoilt_entry_is_never_passed_over(name):
    for T, rows, random in tableaux(name):
        row = random.choice(rows)[1]
        k = random.randrange(len(row))
        if sum(T.shape) > 2 and len(rows[0][1]) > 1:
            row[k] = random.choice([str(int(row[k]) % sum(T.shape) + 1), "77", "?", row[k] + "'"])
            source = noisy(DIALECTS[name](rows, random), random)
            assert isinstance(outcome(source, T), sh.InvalidInput), source


@pytest.mark.parametrize(
    "name", ["aligned", "dots", "CSV", "boxes", "Markdown", "array", "tabular", "ytableau"]
)
def test_a_gap_never_vanishes(name):
    for T, rows, random in tableaux(name):
        if len(rows) > 1 and len(rows[1][1]) > 1:
            row = random.choice(rows[:2])[1]
            row.insert(random.randrange(1, len(row)), "")
            source = noisy(DIALECTS[name](rows, random), random)
            assert re.search("empty", str(outcome(source, T))), source
