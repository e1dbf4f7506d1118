"""The quick way through large inputs reads nothing differently from the general parsers."""

import json
from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shifted_hooks as sh
from shifted_hooks import _reading
from shifted_hooks._reading import strict
from shifted_hooks._reading.document import Wishes
from shifted_spec.drawing import aligned, pointer_text
from shifted_spec.enumeration import shapes_up_to

SHAPES = [shape for shape in [*shapes_up_to(14), *shapes_up_to(10, shifted=False)] if shape.n]
STYLES = [("text", False), ("text", True), ("json", False)]
WISHES = [Wishes(*wishes) for wishes in product([None, True, False], repeat=2)]


def texts_of(T):
    pair, flush = sh.split(T), "\n".join(" ".join(map(str, row)) for row in T)
    ours = [x.format(style, french=f) for x in (T, pair) for style, f in STYLES]
    return [*ours, flush, str(T.tolist()), json.dumps(T.tolist(), separators=",:")]


@st.composite
def nearly_strict_texts(draw):
    shape = draw(st.sampled_from(SHAPES))
    source = draw(st.sampled_from([sh.sample, sh.random_tabloid]))
    T = source(shape.parts, seed=draw(st.integers(0, 99)), shifted=shape.shifted)
    text = draw(st.sampled_from(texts_of(T)))
    for _ in range(draw(st.integers(0, 2))):
        # A slip at the start of a line changes the indent, which is the delicate part.
        starts = [k + 1 for k, letter in enumerate(text) if letter == "\n"]
        at = draw(st.integers(0, len(text)) | st.sampled_from([0, *starts]))
        put = draw(st.sampled_from(["", " ", "  ", "   ", *"\n01,[]()"]))
        text = text[:at] + put + text[at + draw(st.integers(0, 3)) :]
    return text


def outcome(read):
    try:
        grids, notes, _ = read()
    except sh.InvalidInput as error:
        return str(error)
    return [(grid.shape, grid.values.dtype, grid.values.tolist()) for grid in grids], notes


def assert_both_ways_agree(text, wishes):
    general = outcome(lambda: _reading.only_reading(_reading.parse(text), wishes))
    assert outcome(lambda: _reading.read(text, wishes)) == general


@settings(max_examples=300)
@given(nearly_strict_texts(), st.just(Wishes()) | st.sampled_from(WISHES))
def test_both_ways_agree_on_the_rows_the_notes_and_the_errors(text, wishes):
    assert_both_ways_agree(text, wishes)


@pytest.mark.parametrize(
    "text", ["1 2 3 4\n  5   6", "1 2 3 4\n    5 6", " 3    2\n    1", "12 3", "1 4294967298"]
)
def test_plain_numbers_that_are_not_what_they_seem(text):
    assert_both_ways_agree(text, Wishes())


@pytest.mark.parametrize("shifted", [True, False])
def test_our_output_and_plain_rows_take_the_quick_way(shifted):
    T = sh.random_tabloid([60, 30, 11, 2], seed=1, shifted=shifted)
    for text in texts_of(T):
        grid = _reading.assemble(strict.parse(text + "\n"), Wishes(shifted)).grids[0]
        assert grid.values.tolist() in (
            T.to_numpy().tolist(),
            sh.stand_split(T).to_numpy().tolist(),
        )


@pytest.mark.filterwarnings("ignore::shifted_hooks.NotStandardWarning")
def test_the_writers_of_whole_rows_agree_with_writing_each_cell():
    wide = sh.split(sh.random_tabloid([101, 12, 10, *range(9, 0, -1)], seed=1))
    ordinary = sh.split(sh.random_tabloid([10, 10, 3], seed=1, shifted=False))
    tabloids = (sh.random_tabloid("staircase:6", seed=seed) for seed in range(1000))
    printed = (sh.split(T, as_printed=True) for T in tabloids)
    unfinished = next(pair for pair in printed if pair.hook_tabloid.tolist()[0][0] is None)
    for S, H in (wide, ordinary, unfinished):
        assert str(S) == "\n".join(aligned([[*map(str, row)] for row in S], S.shifted))
        assert str(H) == "\n".join(aligned([[*map(pointer_text, row)] for row in H], S.shifted))
        text = sh.Pair(S, H).format("json")
        record = json.loads(text) | {"tableau": S.tolist(), "hook_tabloid": H.tolist()}
        assert text == json.dumps(record)
