"""A user's claim about tabloids, searched or proved."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from random import Random
from typing import Any

from shifted_differential.inputs.corpus import corpus
from shifted_differential.inputs.generators import nearby_tabloid, pick, random_tabloid
from shifted_differential.inputs.shrinking import shrunk
from shifted_hooks._options import natural, seconds
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import Tabloid
from shifted_hooks.testing._asking import AskedClaim, NoAnswer
from shifted_hooks.testing._outcome import Outcome
from shifted_hooks.testing._values import tabloid_of
from shifted_spec import enumeration
from shifted_spec import tabloids as spec
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.shapes import Shape

Claim = Callable[[Any], object]

QUICKLY_LISTED = 6
LISTED = 8
"""Each further cell costs over ten times as much, and this is a quarter of a million tabloids."""
MAX_CELLS = 40
SAMPLES_OF_A_SIZE = 300
TRIED_FOR_A_FIRST_WITNESS = 5040


class Failures:
    """Tries a claim on tabloids, and remembers the last failure in case the time runs out."""

    def __init__(self, claim: AskedClaim[Any]) -> None:
        self._claim = claim
        self.last: spec.Tabloid | None = None
        self.most_cells_tried = 0

    def cause(self, T: spec.Tabloid) -> str | None:
        """Why the claim fails on a tabloid, or None if it holds."""
        self.most_cells_tried = max(self.most_cells_tried, T.shape.n)
        try:
            cause = None if self._claim(tabloid_of(T)) else "the claim is false"
        except NoAnswer:
            raise
        except Exception as error:
            cause = f"the claim raises {type(error).__name__}: {error}"
        if cause:
            self.last = T
        return cause

    def first(self, tabloids: Iterable[spec.Tabloid]) -> spec.Tabloid | None:
        return next(filter(self.cause, tabloids), None)

    def refuted(self, T: spec.Tabloid, scope: str) -> Outcome[Tabloid]:
        detail = self.cause(T) or "the claim gave another answer when it was asked again"
        return Outcome("refuted", tabloid_of(T), scope, detail)

    def out_of_time(self, unanswered: spec.Tabloid, scope: str) -> Outcome[Tabloid]:
        if self.last is None:
            return self._claim.out_of_time(tabloid_of(unanswered), scope)
        scope = "a witness; the time ran out in the search for a smaller one"
        return Outcome("refuted", tabloid_of(self.last), scope)


class Listing:
    """All tabloids, by size. It keeps count, so that a result claims only what was tried."""

    def __init__(self, shifted: bool) -> None:
        self._shifted = shifted
        self.complete_up_to = 0

    def continued_to(self, cells: int) -> Iterator[spec.Tabloid]:
        while self.complete_up_to < cells:
            for shape in enumeration.shapes(self.complete_up_to + 1, self._shifted):
                yield from enumeration.tabloids(shape)
            self.complete_up_to += 1


def aimed(sizes: range, shifted: bool, rng: Random) -> Iterator[spec.Tabloid]:
    for n in sizes:
        # Those with many rows come first, and have the longest diagonals.
        shapes = sorted(enumeration.shapes(n, shifted), key=lambda shape: -shape.r)
        for k in range(SAMPLES_OF_A_SIZE):
            yield random_tabloid(rng, pick(rng, shapes[: 3 if k % 2 else None]))
        for T in (T for T, _, _ in corpus(shifted) if T.shape.n == n):
            yield from (T, nearby_tabloid(rng, T))


def searched(failures: Failures, up_to: int, shifted: bool, rng: Random) -> Outcome[Tabloid]:
    listing = Listing(shifted)
    T = failures.first(listing.continued_to(min(up_to, QUICKLY_LISTED)))
    # The samples come before the long part of the listing, which a large witness makes needless.
    if not T and (T := failures.first(aimed(range(LISTED + 1, up_to + 1), shifted, rng))):
        T = shrunk(T, failures.cause)
    if T and T.shape.n > LISTED:
        return failures.refuted(
            T, f"a shrunk witness; none has up to {listing.complete_up_to} cells"
        )
    if not T or T.shape.n > QUICKLY_LISTED:
        T = failures.first(listing.continued_to(min(up_to, LISTED))) or T
    if T:
        return failures.refuted(T, "a smallest witness")
    scope = f"every tabloid with up to {listing.complete_up_to} cells"
    if failures.most_cells_tried > listing.complete_up_to:
        scope += f", and aimed ones with up to {failures.most_cells_tried}"
    return Outcome("holds", None, scope)


def search(
    claim: Claim,
    up_to: int = 6,
    *,
    shifted: bool = True,
    seed: int = 0,
    timeout: float | None = None,
) -> Outcome[Tabloid]:
    """Try a claim on the tabloids with 1 to `up_to` cells: all up to 8, and aimed ones beyond.

    `timeout` limits the whole search, in seconds. Without it, the claim has 20 s for each tabloid.

    >>> search(lambda t: t[1, 1] < 3).witness
    Tabloid([[3, 1], [2]])
    """
    asked: AskedClaim[Any] = AskedClaim(claim, timeout)
    if (up_to := natural(up_to, "up_to")) < 1:
        raise InvalidInput("up_to must be at least 1")
    if up_to > MAX_CELLS:
        raise TooLarge(f"up_to may be up to {MAX_CELLS}")
    failures, rng = Failures(asked), Random(natural(seed, "the seed"))
    with asked:
        outcome = searched(failures, up_to, shifted, rng)
    if asked.unanswered is not None:
        outcome = failures.out_of_time(asked.unanswered, f"the search up to {up_to} cells")
    return asked.with_warnings(outcome)


def proved(
    claim: AskedClaim[Any], failures: Failures, shape: Shape, timeout: float
) -> Outcome[Tabloid]:
    from shifted_proofs.fixed_shapes.claims import prove_claim

    found = prove_claim(lambda T: claim(tabloid_of(T)), shape, timeout)
    if found.status == "confirmed":
        return Outcome(
            "confirmed", None, f"every tabloid of shape {shape}, on {found.paths:,} paths"
        )
    if found.witness is None:
        return Outcome(found.status, None, f"shape {shape}", found.detail)
    # On its own witness first, so that the refutation is kept if the time runs out.
    failures.cause(found.witness)
    if T := failures.first(islice(enumeration.tabloids(shape), TRIED_FOR_A_FIRST_WITNESS)):
        return failures.refuted(T, f"the smallest witness of shape {shape}")
    T = shrunk(found.witness, failures.cause, same_shape=True)
    return failures.refuted(T, f"a shrunk witness of shape {shape}")


def prove(
    claim: Claim, shape: object, *, shifted: bool = True, timeout: float = 300
) -> Outcome[Tabloid]:
    """Have CrossHair follow every path of a claim through the tabloids of one shape.

    `timeout` limits the whole proof, in seconds.

    >>> prove(lambda t: t[1, 1] < t[1, 2] or not t.is_standard, [2, 1]).status
    'confirmed'
    """
    from shifted_spec.symbolic import sample_of

    asked: AskedClaim[Any] = AskedClaim(claim, timeout := seconds(timeout))
    diagram, failures = read_shape(shape, shifted), Failures(asked)
    if diagram.n > MAX_CELLS:
        raise TooLarge(f"a shape to prove a claim on has at most {MAX_CELLS} cells")
    with asked:
        outcome = proved(asked, failures, diagram, timeout)
    if (T := asked.unanswered) is not None:
        is_symbolic = any(type(entry) is not int for entry in T.values)
        outcome = failures.out_of_time(sample_of(T) if is_symbolic else T, f"shape {diagram}")
    return asked.with_warnings(outcome)
