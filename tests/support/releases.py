"""What each released commit offered and wrote. Add a folder for a release; never change one."""

import json

import pytest

from command import ROOT

RELEASES = sorted(path.parent for path in (ROOT / "tests/promises").glob("*/python.json"))
assert RELEASES

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)


def frozen(release, name):
    return json.loads((release / f"{name}.json").read_bytes())


def from_all(name):
    return [item for release in RELEASES for item in frozen(release, name)]
