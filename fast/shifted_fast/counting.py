"""Hook lengths, and the exact number of standard tableaux."""

import math

import gmpy2
import numpy as np

from shifted_fast.layout import Array, column_heights, coordinates
from shifted_spec.shapes import Shape


def hook_lengths(shape: Shape) -> Array:
    """In reading order."""
    rows, columns = coordinates(shape)
    parts = np.array((0, *shape.parts, 0), dtype=np.int32)
    lengths: Array = parts[rows] - columns + column_heights(shape)[columns - 1]
    if shape.shifted:
        lengths += parts[np.minimum(columns, shape.r) + 1]
    else:
        lengths -= rows - 1
    return lengths


def count(shape: Shape) -> gmpy2.mpz:
    """n! over the product of the hook lengths, cancelled prime by prime before any product."""
    # No hook is longer than n. Each number up to n is once in the numerator.
    surplus = 1 - np.bincount(hook_lengths(shape), minlength=shape.n + 1)
    primes = primes_up_to(shape.n)
    exponents = np.zeros(len(primes), np.int64)
    small = int(np.searchsorted(primes, math.isqrt(shape.n), side="right"))
    for k, prime in enumerate(primes[:small].tolist()):
        power = prime
        while power <= shape.n:
            exponents[k] += surplus[power::power].sum()
            power *= prime
    # A larger prime has few multiples, so there the loop is over the multiplier.
    for multiplier in range(1, math.isqrt(shape.n) + 1):
        stop = max(small, int(np.searchsorted(primes, shape.n // multiplier, side="right")))
        exponents[small:stop] += surplus[primes[small:stop] * multiplier]

    result = gmpy2.mpz(1)
    for bit in reversed(range(int(exponents.max(initial=0)).bit_length())):
        result = result * result * product(primes[exponents >> bit & 1 == 1].tolist())
    return result


def primes_up_to(n: int) -> np.ndarray[tuple[int, ...], np.dtype[np.intp]]:
    is_prime = np.arange(n + 1) >= 2
    for k in range(2, math.isqrt(n) + 1):
        if is_prime[k]:
            is_prime[k * k :: k] = False
    return np.flatnonzero(is_prime)


def product(factors: list[int]) -> gmpy2.mpz:
    """Multiplied as a balanced tree, since GMP is fastest on operands of like size."""
    if len(factors) <= 16:
        return gmpy2.mpz(math.prod(factors))
    half = len(factors) // 2
    return product(factors[:half]) * product(factors[half:])
