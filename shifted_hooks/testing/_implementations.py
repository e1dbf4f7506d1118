"""The checks of `shifted-hooks check`. Each raises AssertionError with its report if it fails.

A subject is a function, a command line, or a list of a command's words.
"""

from collections.abc import Iterable, Iterator

from shifted_differential.conformance.maps import Job
from shifted_hooks._conformance import MAX_SAMPLES, RANDOM_CASES, SECONDS, Checked
from shifted_hooks._conformance.maps import Implementation, check_maps
from shifted_hooks._conformance.samples import check_samples
from shifted_hooks._grid import Grid
from shifted_hooks._options import natural
from shifted_hooks._reading.streaming import naming
from shifted_hooks._results import Tabloid
from shifted_spec.errors import InvalidInput


def passed(found: Checked) -> Checked:
    __tracebackhide__ = True
    if not found:
        raise AssertionError(repr(found))
    return found


def check_split(
    subject: Implementation,
    *,
    laws: bool = False,
    inverse: Implementation | None = None,
    shifted: bool = True,
    seed: int = 0,
    random: int = RANDOM_CASES,
    timeout: float = SECONDS,
) -> Checked:
    """A SPLIT against the reference; or with `laws`, it and its `inverse` as any bijection."""
    if inverse is not None and not laws:
        raise InvalidInput("an inverse is for laws=True; the reference checks one map at a time")
    subjects = {Job.SPLIT: subject} | ({} if inverse is None else {Job.MERGE: inverse})
    return passed(check_maps(subjects, laws, shifted, False, seed, random, timeout))


def check_merge(
    subject: Implementation,
    *,
    laws: bool = False,
    signed: bool = False,
    shifted: bool = True,
    seed: int = 0,
    random: int = RANDOM_CASES,
    timeout: float = SECONDS,
) -> Checked:
    """A MERGE against the reference. With `signed` it is given signed integers as pointers."""
    return passed(check_maps({Job.MERGE: subject}, laws, shifted, signed, seed, random, timeout))


def check_sort(
    subject: Implementation,
    *,
    laws: bool = False,
    shifted: bool = True,
    seed: int = 0,
    random: int = RANDOM_CASES,
    timeout: float = SECONDS,
) -> Checked:
    """A STAND_SPLIT against the reference."""
    return passed(check_maps({Job.SORT: subject}, laws, shifted, False, seed, random, timeout))


def check_sample(
    tableaux: Iterable[object], *, shifted: bool | None = None, limit: int = MAX_SAMPLES
) -> Checked:
    """That some tableaux of one shape, in any input form, are standard and look uniform.

    >>> import shifted_hooks as shk
    >>> check_sample(shk.sample([4, 2], seed=seed) for seed in range(200)).failures
    0
    """
    if isinstance(tableaux, str | bytes) or not isinstance(tableaux, Iterable):
        raise InvalidInput("give the tableaux one by one, as a list or a generator")

    def grids() -> Iterator[Grid]:
        for number, tableau in enumerate(tableaux, 1):
            with naming(f"item {number}"):
                grid = Tabloid(tableau, shifted=shifted)._grid
            yield grid

    return passed(check_samples(grids(), natural(limit, "the limit")))
