"""Runs uncompiled kernels so that what compiled code would get wrong in silence raises."""

from typing import Any, cast

import numpy as np

from shifted_fast.running import Kernel, Runner


class View:
    """Writes through to an array. It takes only plain indices inside it, and values that fit."""

    def __init__(self, array: np.ndarray[Any, Any]) -> None:
        self.items = array.data

    def __getitem__(self, at: int) -> int:
        if at < 0:
            raise IndexError(f"index {at} is negative")
        return self.items[at]

    def __setitem__(self, at: int, value: int) -> None:
        if at < 0:
            raise IndexError(f"index {at} is negative")
        self.items[at] = value

    def __len__(self) -> int:
        return len(self.items)


def viewed(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return View(value)
    return value._make(map(viewed, value)) if hasattr(value, "_make") else value


class StrictRunner(Runner):
    def __call__(self, kernel: Kernel) -> Kernel:
        return cast(Kernel, lambda *arguments: kernel(*map(viewed, arguments)))
