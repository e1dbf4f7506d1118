"""A symbol means something only in the proof that made it, or within its binder."""

import pytest

from shifted_proofs.checker import FALSE, INT, Fn, Proof, Refused, Theorem, eq, for_ints


@Theorem
def about_a_number(p):
    p.given(p.unknown("n"))


USES = {
    "define": lambda p, x: p.define("f", Fn.of([INT], lambda _: x + 1)),
    "show": lambda p, x: p.show(claim=x > 0),
    "suppose": lambda p, x: p.supposing(x > 0).__enter__(),
    "obtain": lambda p, x: p.obtain("w", ~for_ints(lambda k: k <= x)),
    "use": lambda p, x: p.use(about_a_number, x),
    "return": lambda p, x: x,
}


def kept_from(binder):
    kept = []
    binder(lambda k: kept.append(k) or k > 0)
    return kept[0]


SOURCES = {
    "a finished proof": lambda: about_a_number.proof.parameters[0],
    "an unfinished proof": lambda: Proof().unknown("n"),
    "a quantifier": lambda: kept_from(for_ints),
    "a function": lambda: kept_from(lambda body: Fn.of([INT], lambda key: body(*key))),
    "the inside of a formula": lambda: for_ints(lambda k: k <= 0).args[0].args[0],
}


@pytest.mark.parametrize("use", USES.values(), ids=USES)
@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_a_foreign_symbol_is_refused_even_if_the_proof_has_one_of_that_name(source, use):
    def borrows(p):
        p.given(p.unknown("n"))
        return use(p, source())

    with pytest.raises(Refused, match="does not belong to this proof"):
        _ = Theorem(borrows).proof


def test_two_proofs_write_one_name_alike_but_do_not_take_it_for_one_thing():
    one, other = Proof().unknown("n"), Proof().unknown("n")
    assert one.digest == other.digest
    assert eq(one, other).op != "const"


def test_a_finished_proof_takes_no_further_step():
    finished = Theorem(lambda p: p.given()).proof
    for step in finished.conclude, finished.admit:
        with pytest.raises(Refused, match="finished"):
            step(absurd=FALSE)
