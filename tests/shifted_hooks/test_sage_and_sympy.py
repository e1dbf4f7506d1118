"""Objects of the real Sage and SymPy go in, and our results go back.

`make test-slow` installs both, as the extra `algebra`. If one is missing these tests fail, so that
CI cannot skip them.
"""

from importlib import import_module
from types import SimpleNamespace

import pytest
from hypothesis import find

import shifted_hooks as sh
from shifted_hooks import testing

pytestmark = [pytest.mark.algebra, pytest.mark.filterwarnings("error::shifted_hooks.InputWarning")]

ROWS, STANDARD = [[6, 2, 4], [3, 5], [1]], [[1, 2, 3], [4, 5], [6]]
PADDED = [[6, 2, 4], [0, 3, 5], [0, 0, 1]]


@pytest.fixture(scope="module")
def sage():
    """Imported here, since `make test` collects this file without having Sage."""
    combinat, modules = map(import_module, ["passagemath_combinat", "passagemath_modules"])
    return SimpleNamespace(**vars(modules) | vars(combinat))


@pytest.fixture(scope="module")
def sympy():
    import_module("sympy.combinatorics")
    return import_module("sympy")


@pytest.fixture(params=["sage", "sympy"])
def library(request):
    return request.getfixturevalue(request.param)


def test_a_shifted_tableau_of_sage(sage):
    S, ours = sage.ShiftedPrimedTableau(STANDARD), sh.Tabloid(STANDARD)
    H = sh.split(ROWS).hook_tabloid
    assert sh.read(S) == sh.stand_split(S) == sh.Tabloid(S, S.shape()) == ours
    assert sh.split(S) == sh.split(ours)
    assert sh.merge(S, H) == sh.merge((S, H)) == sh.merge(ours, H)
    assert sh.trace(S) == sh.trace(ours)
    assert sh.orders(S.shape(), S) == sh.orders([3, 2, 1], ours)
    assert sh.plot(S).axes[0].texts[0].get_text() == "1"
    for text in (S, sage.latex(S), sage.ascii_art(S), sage.unicode_art(S)):
        assert sh.read(str(text)) == ours


def test_an_ordinary_tableau_of_sage(sage):
    ours = sh.Tabloid(STANDARD, shifted=False)
    for kind in (sage.Tableau, sage.StandardTableau, sage.SemistandardTableau):
        assert sh.read(kind(STANDARD)) == sh.read({"tableau": kind(STANDARD)}) == ours
    S, H = sh.split(T := sh.Tabloid(ROWS, shifted=False))
    pointers = [[sage.vector(pointer) for pointer in row] for row in H]
    assert sh.merge((sage.StandardTableau(S), pointers)) == T
    assert sh.read(sage.Tableau(ROWS), shifted=True) == sh.Tabloid(ROWS)


def test_what_the_bijection_does_not_cover_is_refused_or_noted(sage, sympy):
    for source, cause in [
        (sage.ShiftedPrimedTableau([[1, "2p"], [3]]), "primed"),
        (sage.ShiftedPrimedTableau([[1, 2], [3]], skew=[1]), "skew"),
        (sage.SkewTableau([[None, 1], [2, 3]]), "skew"),
        (sage.SemistandardTableau([[1, 1], [2]]), "repeats"),
        (sympy.Matrix([[1, sympy.Symbol("x")]]), "not a whole number"),
    ]:
        with pytest.raises(sh.InvalidInput, match=cause):
            sh.read(source)
    with pytest.raises(sh.InvalidInput, match="row 1 of the shape"):
        sh.count(sympy.Matrix([[4, 3], [2, 1]]))
    with pytest.warns(sh.InputWarning, match="CompositionTableau"):
        sh.read(sage.CompositionTableau([[2, 1], [3]]))


def test_matrices(sage, sympy):
    for matrix in [
        sage.matrix(PADDED),
        sage.matrix(sage.QQ, PADDED, sparse=True),
        sympy.Matrix(PADDED),
        sympy.ImmutableSparseMatrix(PADDED),
        sympy.Array(PADDED),
        sympy.Matrix(PADDED).replace(0, sympy.oo),
        [[entry or sage.oo for entry in row] for row in PADDED],
    ]:
        for source in (matrix, str(matrix)):
            assert sh.read(source) == sh.Tabloid(source, [3, 2, 1]) == sh.Tabloid(ROWS), source
    assert sh.read(sympy.Matrix([2, 1]), shifted=False).tolist() == [[2], [1]]
    for flat in (sage.vector, sage.Permutation, sympy.Matrix):
        assert sh.Tabloid(flat([6, 2, 4, 3, 5, 1]), [3, 2, 1]) == sh.Tabloid(ROWS)


def test_partitions(sage, sympy):
    parts = [4, 2, 1]
    for kind in (sage.Partition, sage.vector, sympy.combinatorics.IntegerPartition, sympy.Matrix):
        shape = kind(parts)
        assert sh.count(shape) == len(list(sh.standard_tableaux(shape))) == 7
        assert sh.hook_lengths(shape) == sh.hook_lengths(parts)
        assert sh.read({"shape": shape, "tabloid": sh.sample(shape)}).shape == (4, 2, 1)
        assert find(testing.tabloids(shape), lambda _: True).shape == (4, 2, 1)
    assert sh.count(parts, shifted=False) == sage.StandardTableaux(parts).cardinality()


def test_integers_in_the_api(library):
    n = library.Integer
    T = sh.Tabloid([[n(entry) for entry in row] for row in ROWS])
    assert (T, T[n(2), n(3)]) == (sh.Tabloid(ROWS), 5)
    assert sh.sample([n(5), n(3)], seed=n(7)) == sh.sample([5, 3], seed=7)
    assert sh.random_tabloid([5, 3], seed=n(7)) == sh.random_tabloid([5, 3], seed=7)
    assert (sh.sample_array([5, 3], n(4), seed=n(7)) == sh.sample_array([5, 3], 4, seed=7)).all()
    assert sh.trace(T, row=n(1)) == sh.trace(T, row=1)
    signed = {"shifted": False, "tableau": [[1, 2]], "hook_tabloid": [[n(1), n(0)]]}
    assert sh.merge(signed).tolist() == [[2, 1]]


def test_integers_in_claims(library):
    n = library.Integer
    found = testing.search(lambda t: t[n(1), n(1)] < n(3), up_to=n(4), seed=n(1))
    assert found.witness == sh.Tabloid([[3, 1], [2]])
    found = testing.prove(lambda t: t[1, 1] != t[1, 2], [n(2), n(1)], timeout=n(300))
    assert found.status == "confirmed"
    found = testing.audit(lambda _: True, after="SPLIT 1", depth=n(3), samples=n(2), seed=n(1))
    assert found.status == "holds"
    assert len(find(testing.shapes(max_rows=n(2)), lambda _: True)) <= 2
    assert len(find(testing.tabloids(max_rows=n(2)), lambda _: True).shape) <= 2
    assert len(find(testing.pairs(max_rows=n(2)), lambda _: True).tableau.shape) <= 2


def test_integers_in_checks(library):
    n = library.Integer

    def split(rows):
        S, H = sh.split(rows)
        return [[n(e) for e in row] for row in S], [[[*map(n, p)] for p in row] for row in H]

    assert testing.check_split(split, seed=n(1), random=n(2), timeout=n(300)).failures == 0


def test_checks_of_functions_that_give_tableaux_of_sage(sage):
    def sort(rows):
        return sage.ShiftedPrimedTableau(sh.stand_split(rows))

    assert testing.check_sort(sort, random=0).failures == 0
    samples = (sage.StandardTableau(sh.sample([3, 2], seed=k, shifted=False)) for k in range(999))
    assert testing.check_sample(samples, limit=sage.Integer(300)).cases == 300


def test_the_latex_of_sage_takes_our_results(sage):
    pair = sh.split(ROWS)
    for result in (*pair, pair, sh.Tabloid(ROWS, shifted=False)):
        assert sh.read(str(sage.latex(result))) == result
    for result in (sh.hook_lengths([3, 1]), sh.trace("3 1 / 2")):
        assert str(sage.latex(result)).startswith(r"\begin{array}")


def test_our_results_convert_back(sage, sympy):
    S, square = sh.sample([5, 3, 1], seed=1), sh.sample([3, 3], seed=1, shifted=False)
    assert sage.ShiftedPrimedTableau(S) in sage.ShiftedPrimedTableaux([5, 3, 1])
    assert sh.read(sage.ShiftedPrimedTableau(S)) == S
    assert sage.StandardTableau(square) in sage.StandardTableaux(sage.Partition(square.shape))
    for matrix in (sage.matrix(square), sympy.Matrix(square.tolist())):
        assert sh.read(matrix, shifted=False) == square
