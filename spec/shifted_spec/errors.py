"""Ways to fail, kept apart: bad input, too large a job, a state that cannot be, the machine."""


class InvalidInput(ValueError):
    """The input is not what it should be. The message names the place and the cause."""


class TooLarge(InvalidInput):
    """The input is well formed, but past a stated limit on size."""


class ImpossibleState(RuntimeError):
    """A routine met a state for which the paper gives no instruction."""


class MachineTrouble(RuntimeError):
    """A worker, a disk or a network failed. That says nothing about the input or the check."""
