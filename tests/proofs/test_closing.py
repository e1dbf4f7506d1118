"""Whatever a search returns, and whatever it does to what it is given, a false goal stays open."""

from contextlib import suppress
from types import SimpleNamespace

import pytest

from shifted_proofs.checker import FALSE, INT, TRUE, Proof, Refused, Term, constant, for_ints
from shifted_proofs.checker.closing import doubt
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.queries import QueryStep
from shifted_proofs.checker.terms import Symbol, application, linear
from shifted_proofs.search import settle

p = Proof()
f, n = p.function("f", 1), p.unknown("n")
EVERYWHERE = for_ints(lambda k: f(k))
NEW = application(Symbol("new", (), INT))


def false_condition():
    return Condition("false", (f(n),), EVERYWHERE)


def proposing(*steps):
    return lambda _: SimpleNamespace(steps=steps, reason="", closed=True)


def test_a_true_condition_is_closed_by_the_right_steps_and_by_no_others():
    condition = Condition("true", (EVERYWHERE,), f(n))
    assert (
        doubt(condition, settle) == doubt(condition, proposing(QueryStep(EVERYWHERE, (n,)))) == ""
    )
    assert "Z3 says sat" in doubt(condition, proposing(QueryStep(EVERYWHERE, (n + 1,))))
    assert "second solver says sat" in doubt(condition, settle, lambda script: "sat")


class LookAlike(Term):
    """It passes for the goal as a key of a dictionary, but has another body."""

    def __eq__(self, other):
        return other is EVERYWHERE

    def __hash__(self):
        return hash(EVERYWHERE)


def copy_of(term, kind=Term, **changes):
    twin = object.__new__(kind)
    for name in set(Term.__slots__) - {"__weakref__"}:
        object.__setattr__(twin, name, changes.get(name, getattr(term, name)))
    return twin


@pytest.mark.parametrize(
    ("steps", "why"),
    [
        ([], "Z3 says sat"),
        ([QueryStep(EVERYWHERE, (n,), True)], "in use"),
        ([QueryStep(EVERYWHERE, (NEW + n,), True)], "in use"),
        ([QueryStep(EVERYWHERE, (NEW,)), QueryStep(EVERYWHERE, (NEW,), True)], "in use"),
        ([QueryStep(FALSE, ())], "for all values"),
        ([QueryStep(EVERYWHERE, (TRUE,))], "not of the sorts"),
        ([QueryStep(EVERYWHERE, (linear([(0.5, n)]),))], "more than integers"),
        ([QueryStep(EVERYWHERE, (copy_of(constant(1)),))], "not made by the checker"),
        (
            [QueryStep(copy_of(EVERYWHERE, LookAlike, args=(TRUE,)), (NEW,), True)],
            "more than",
        ),
    ],
)
def test_no_proposal_closes_a_false_condition(steps, why):
    assert why in doubt(false_condition(), proposing(*steps))


def test_two_exceptions_cannot_share_a_name():
    condition = Condition("false", (), claim := for_ints(lambda j, k: j <= k))
    assert "in use" in doubt(condition, proposing(QueryStep(claim, (NEW, NEW), True)))


def test_a_search_that_changes_what_it_is_given_closes_nothing():
    def search(condition):
        attempt = settle(condition)
        attempt.query.commands.append("(assert false)")
        vars(condition).update(goal=TRUE, facts=(FALSE,))
        with suppress(Refused):
            EVERYWHERE.args = (TRUE,)
        return attempt._replace(reason="")

    assert "Z3 says sat" in doubt(false_condition(), search)


def test_no_text_gets_into_a_query_as_a_constant():
    with pytest.raises(Refused, match="no constant"):
        constant("true) (assert false", "bool")
