from itertools import pairwise

import pytest

from shifted_spec import domains
from shifted_spec.candidates import HORIZONTAL, VERTICAL, candidates
from shifted_spec.drawing import escaped_for_latex, labelled
from shifted_spec.enumeration import (
    count_standard_tableaux,
    hook_rows,
    shapes,
    shapes_up_to,
    standard_tableaux,
    tabloids,
)
from shifted_spec.errors import ImpossibleState, InvalidInput
from shifted_spec.invariants import (
    after_split_1_up_to_clause_3,
    can_be_taken_back,
    verticals_fill_their_rows,
)
from shifted_spec.laws import are_equal
from shifted_spec.paths import backward_path, is_smaller
from shifted_spec.shapes import Shape, hook_length_formula
from shifted_spec.stability import is_ordered_from_row, is_standard
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Undecided, Weight
from shifted_spec.statements.runs import all_hold
from shifted_spec.statements.wording import with_prose
from shifted_spec.tabloids import HookTabloid, Tabloid


@pytest.mark.parametrize(("parts", "shifted"), [((2, 2), True), ((1, 2), False), ((2, 0), True)])
def test_a_bad_shape_is_refused(parts, shifted):
    with pytest.raises(InvalidInput, match="row 2"):
        Shape(parts, shifted)


def test_the_empty_shape_has_one_tableau():
    assert [S.rows for S in standard_tableaux(Shape(()))] == [()]
    assert hook_length_formula(Shape(())) == 1


def test_there_are_as_many_shapes_as_partitions():
    assert [len(list(shapes(n))) for n in range(11)] == [1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 10]
    assert [len(list(shapes(n, shifted=False))) for n in range(8)] == [1, 1, 2, 3, 5, 7, 11, 15]


@pytest.mark.parametrize("shifted", [True, False])
def test_listing_counting_and_filtering_agree(shifted):
    for shape in shapes_up_to(6, shifted):
        listed = list(standard_tableaux(shape))
        assert set(listed) == set(filter(is_standard, tabloids(shape)))
        assert len(listed) == count_standard_tableaux(shape)


def test_the_backward_paths_order_gives_the_chain_of_the_paper():
    S = Tabloid.from_rows([[1, 2, 4, 7, 8], [3, 5, 9, 10], [6, 11], [12]])
    chain = [1, 3, 2, 6, 5, 4, 12, 11, 9, 10, 7, 8]
    assert all(is_smaller(S, a, b, 1) and not is_smaller(S, b, a, 1) for a, b in pairwise(chain))


def test_a_pointer_along_its_row_makes_no_candidate_and_one_entry_can_be_both_kinds():
    T = Tabloid.from_rows([[1, 2, 3, 4], [5, 6]])
    H = domains.with_row(T.shape, 1, [(2, 3), (1, 4), (2, 3), (1, 4)])
    assert candidates(T, H, 1, HORIZONTAL) == [6, 4]
    assert candidates(T, H, 1, VERTICAL) == [6]


def test_states_that_cannot_be_are_told_from_bad_input():
    T = Tabloid.from_rows([[1, 2]])
    with pytest.raises(InvalidInput):
        Tabloid(T.shape, (1,))
    for step in [
        lambda: T.cell_of(3),
        lambda: backward_path(T, 1, 2),
        lambda: T.updated({(2, 2): 1}),
        lambda: HookTabloid.empty(T.shape).pointer((1, 1)),
    ]:
        with pytest.raises(ImpossibleState):
            step()
        with pytest.raises(Undecided):
            all_hold([step])


def listed(domain, shape):
    cases = [case for frame in domain.frames_of(shape) for case in frame.cases()]
    assert len(cases) == len(set(cases))
    assert all(case in domain for case in cases[::7])
    return {(case.T, case.H) for case in cases}


@pytest.mark.parametrize("parts", [(3, 1), (3, 2)])
def test_the_domains_are_what_brute_force_finds(parts):
    shape = Shape(parts)
    empty = domains.with_row(shape, 1, [None] * parts[0])
    pairs = [(T, H) for T in tabloids(shape) for H in hook_rows(empty, 1)]
    unsplit = {(T, empty) for T in tabloids(shape) if is_ordered_from_row(T, 2)}
    assert listed(domains.UNSPLIT, shape) == unsplit
    assert listed(domains.SPLIT, shape) == {(T, H) for T, H in pairs if is_standard(T)}
    assert listed(domains.AFTER_1, shape) == {
        p for p in pairs if after_split_1_up_to_clause_3(*p, 1)
    }
    assert listed(domains.AFTER_2, shape) == {
        pair
        for pair in pairs
        if verticals_fill_their_rows(*pair, 1) and can_be_taken_back(*pair, 1)
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('["lemma-9"]\nnote = "x"', "note of lemma-9: 'lemma-9' is unknown"),
        ('["history"]\nnoet = "x"', "'noet' is unknown"),
        ('["history"]\nsteps = ["lemma-9"]', "'lemma-9' is unknown"),
        ('["history".erratum]\nweight = "grave"', "'GRAVE' is unknown"),
        ('["history".erratum]\nweight = "slip"', "missing"),
        ('["history"]\nnote = "x', "prose/mine.toml"),
        ('["history"]\nnote = "x"', "another file gives it too"),
    ],
)
def test_a_mistake_in_the_prose_is_named(text, cause):
    with pytest.raises(InvalidInput, match=cause):
        with_prose([STATEMENTS["history"]], [("mine.toml", text), ("yours.toml", text)])


def test_a_weight_is_written_in_the_prose_as_it_is_shown():
    for weight in Weight:
        text = f'["history".erratum]\nweight = "{weight.label}"\ndefect = "x"\ncorrection = "y"'
        (known,) = with_prose([STATEMENTS["history"]], [("mine.toml", text)]).values()
        assert known.erratum.weight is weight


def test_values_are_drawn_under_their_names():
    T, H = Tabloid.from_rows([[1, 2], [3]]), HookTabloid.from_rows([[None, (2, 2)], [(2, 2)]])
    text = labelled({"H": H, "pair": (T, H), "D": {(2, 2), (1, 1)}})
    assert [" ".join(line.split()) for line in text.splitlines()] == [
        *["H:", "- (2,2)", "(2,2)"],
        *["pair:", "1 2 - (2,2)", "3 (2,2)"],
        "D: {(1, 1), (2, 2)}",
    ]


def test_text_stays_text_in_latex():
    assert escaped_for_latex("50% of a_1 ≠ b") == r"50\% of a\_1 $\ne$ b"


def test_a_law_holds_only_if_its_sides_are_equal():
    assert are_equal(((1, 2), (1, 2))) and not are_equal(((1, 2), (2, 1)))
