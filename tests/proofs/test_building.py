"""A change that a proof no longer fits fails in `make test`, without waiting for the solver."""

import pytest

from planting import bug_for, planted
from shifted_proofs import recorded
from shifted_proofs.all_shapes import last_steps
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import Refused, Theorem


def test_every_proof_builds():
    """To build them all takes minutes. One whose recorded result is current has been built."""
    known = {proof.id for proof in recorded.read().current if proof.status == proof.expected}
    for name, obligation in ALL_SHAPES.items():
        if name not in known:
            assert any(lemma.proof.conditions for lemma in with_lemmas(obligation.theorems)), name


def test_a_renamed_variable_stops_a_proof_from_building():
    lemma = next(iter(last_steps.stand_split_sorts.proof.used))
    with planted(bug_for("does_not_build")), pytest.raises(Refused, match=r"\bS\b"):
        assert Theorem(lemma.write).proof
