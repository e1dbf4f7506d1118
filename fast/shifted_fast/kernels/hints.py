"""Hints to the compiler. Each means what is written here; `numba_internals` compiles it."""


def index(at: int) -> int:
    """Promises that `at` is not negative, which saves Numba's test for wrap-around."""
    return at


def choose(condition: bool, if_true: int, if_false: int) -> int:
    """A choice that no predictor can guess, and so should not become a jump."""
    return if_true if condition else if_false


def rarely(condition: bool) -> bool:
    """Keeps the code and the registers for this case out of the way."""
    return condition


def fetch_soon(values: object, at: int) -> None:
    """Asks the processor to bring this item into its cache. It need not exist."""
