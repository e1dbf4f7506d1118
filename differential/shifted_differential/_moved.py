"""Keeps the module names working that the manual of an earlier release shows."""

from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, spec_from_file_location

MOVED = {
    "shifted_differential.audit.evaluation": "shifted_differential.engines.editions",
    "shifted_differential.audit.recorded": "shifted_differential.inputs.known_failures",
    "shifted_differential.proofs.two_engines": "shifted_proofs.fixed_shapes.two_engines",
}


class MovedModules:
    """An import hook. It loads the new file under the old name, so `python -m` works too."""

    def find_spec(
        self, name: str, path: Sequence[str] | None = None, target: object = None
    ) -> ModuleSpec | None:
        if name in MOVED and (moved := find_spec(MOVED[name])):
            return spec_from_file_location(name, moved.origin)
        if any(old.rpartition(".")[0] == name for old in MOVED):
            return ModuleSpec(name, None, is_package=True)
        return None
