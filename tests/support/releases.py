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
    """Not every release froze every kind of thing, but some release must have."""
    having = [release for release in RELEASES if (release / f"{name}.json").exists()]
    assert having, name
    items = [item for release in having for item in frozen(release, name)]
    return list({json.dumps(item): item for item in items}.values())
