"""A user's claim about tabloids, searched or proved."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from random import Random
from typing import Any

from shifted_differential.inputs.corpus import corpus
from shifted_differential.inputs.generators import nearby_tabloid, pick, random_tabloid
from shifted_differential.inputs.shrinking import shrunk
from shifted_hooks._options import natural
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import Tabloid
from shifted_hooks.testing._outcome import NoAnswer, Outcome, check_claim, truth_of
from shifted_hooks.testing._values import tabloid_of
from shifted_spec import enumeration
from shifted_spec import tabloids as spec
from shifted_spec.errors import InvalidInput, TooLarge

Claim = Callable[[Any], object]

QUICKLY_LISTED = 6
LISTED = 8
"""Each further cell costs over ten times as much, and this is a quarter of a million tabloids."""
MAX_CELLS = 40
SAMPLES_OF_A_SIZE = 300
TRIED_FOR_A_FIRST_WITNESS = 5040


def failure(claim: Claim, T: spec.Tabloid) -> str | None:
    try:
        return None if truth_of(claim(tabloid_of(T))) else "the claim is false"
    except NoAnswer:
        raise
    except Exception as error:
        return f"the claim raises {type(error).__name__}: {error}"


def first_failing(claim: Claim, tabloids: Iterable[spec.Tabloid]) -> spec.Tabloid | None:
    return next(filter(partial(failure, claim), tabloids), None)


def refuted(claim: Claim, T: spec.Tabloid, scope: str) -> Outcome[Tabloid]:
    detail = failure(claim, T) or "the claim gave another answer when it was asked again"
    return Outcome("refuted", tabloid_of(T), scope, detail)


def listed(sizes: range, shifted: bool) -> Iterator[spec.Tabloid]:
    for n in sizes:
        for shape in enumeration.shapes(n, shifted):
            yield from enumeration.tabloids(shape)


def aimed(sizes: range, shifted: bool, rng: Random) -> Iterator[spec.Tabloid]:
    for n in sizes:
        # Those with many rows come first, and have the longest diagonals.
        shapes = sorted(enumeration.shapes(n, shifted), key=lambda shape: -shape.r)
        for k in range(SAMPLES_OF_A_SIZE):
            yield random_tabloid(rng, pick(rng, shapes[: 3 if k % 2 else None]))
        for T in (T for T, _, _ in corpus(shifted) if T.shape.n == n):
            yield from (T, nearby_tabloid(rng, T))


def search(
    claim: Claim, up_to: int = 6, *, shifted: bool = True, seed: int = 0
) -> Outcome[Tabloid]:
    """Try a claim on the tabloids with 1 to `up_to` cells: all up to 8, and aimed ones beyond.

    >>> search(lambda t: t[1, 1] < 3).witness
    Tabloid([[3, 1], [2]])
    """
    check_claim(claim)
    if natural(up_to, "up_to") < 1:
        raise InvalidInput("up_to must be at least 1")
    if up_to > MAX_CELLS:
        raise TooLarge(f"up_to may be up to {MAX_CELLS}")
    sizes, rng = range(1, up_to + 1), Random(natural(seed, "the seed"))

    T = first_failing(claim, listed(sizes[:QUICKLY_LISTED], shifted))
    # The samples come before the long part of the listing, which a large witness makes needless.
    if not T and (T := first_failing(claim, aimed(sizes[LISTED:], shifted, rng))):
        T = shrunk(T, partial(failure, claim))
    if T and T.shape.n > LISTED:
        return refuted(claim, T, f"a shrunk witness; none has up to {QUICKLY_LISTED} cells")
    if not T or T.shape.n > QUICKLY_LISTED:
        T = first_failing(claim, listed(sizes[QUICKLY_LISTED:LISTED], shifted))
    if T:
        return refuted(claim, T, "a smallest witness")
    beyond = f", and aimed ones with up to {up_to}" if up_to > LISTED else ""
    return Outcome("holds", None, f"every tabloid with up to {min(up_to, LISTED)} cells{beyond}")


def prove(
    claim: Claim, shape: object, *, shifted: bool = True, timeout: float = 300
) -> Outcome[Tabloid]:
    """Have CrossHair follow every path of a claim through the tabloids of one shape.

    >>> prove(lambda t: t[1, 1] < t[1, 2] or not t.is_standard, [2, 1]).status
    'confirmed'
    """
    from shifted_proofs.fixed_shapes.claims import prove_claim

    check_claim(claim)
    diagram = read_shape(shape, shifted)
    if diagram.n > MAX_CELLS:
        raise TooLarge(f"a shape to prove a claim on has at most {MAX_CELLS} cells")
    if not (isinstance(timeout, int | float) and 0 < timeout < 10**8):
        raise InvalidInput(f"the timeout is a positive number of seconds, not {timeout!r}")

    found = prove_claim(lambda T: truth_of(claim(tabloid_of(T))), diagram, timeout)
    if found.witness is None:
        scope = f"every tabloid of shape {diagram}, on {found.paths:,} paths"
        if found.status != "confirmed":
            scope = f"shape {diagram}"
        return Outcome(found.status, None, scope, found.detail)
    if T := first_failing(claim, islice(enumeration.tabloids(diagram), TRIED_FOR_A_FIRST_WITNESS)):
        return refuted(claim, T, f"the smallest witness of shape {diagram}")
    T = shrunk(found.witness, partial(failure, claim), same_shape=True)
    return refuted(claim, T, f"a shrunk witness of shape {diagram}")
