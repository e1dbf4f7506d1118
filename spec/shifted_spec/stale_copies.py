"""Stops CrossHair when it runs in a clone, but would import the code of another copy.

`crosshair check reference` takes the folder that it is given from the clone, and the other
packages from wherever they are installed. It would then confirm code that is not the clone's.
"""

import sys
from importlib.util import find_spec
from pathlib import Path

FOLDERS = {
    "shifted_hooks": "shifted_hooks",
    **{
        f"shifted_{layer}": f"{layer}/shifted_{layer}"
        for layer in ("spec", "reference", "fast", "differential", "proofs", "audit")
    },
}


def source_in(folder: Path) -> dict[Path, bytes]:
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*.py")}


def refuse_under_crosshair() -> None:
    """A clone counts if it holds the working directory, or any of the imported packages."""
    if "crosshair" not in sys.modules:
        return
    found = {name: spec.origin for name in FOLDERS if (spec := find_spec(name))}
    imported = {name: Path(origin).resolve().parent for name, origin in found.items() if origin}
    for place in (Path.cwd().resolve(), *imported.values()):
        for clone in (place, *place.parents):
            if (clone / FOLDERS["shifted_spec"] / "__init__.py").is_file():
                refuse_differences(clone, imported)
                break


def refuse_differences(clone: Path, imported: dict[str, Path]) -> None:
    for name, folder in imported.items():
        own = clone / FOLDERS[name]
        if folder != own and source_in(folder) != source_in(own):
            raise ImportError(
                f"CrossHair would not check the clone {clone}, since {name} is imported from "
                f"{folder}, which differs. In the clone, run `make crosshair`, or install it with "
                "`pip install --editable .`"
            )
