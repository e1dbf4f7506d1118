"""Describes what the installed code offers, and freezes that for a release.

Install a checkout of the release as editable, and run this with its Python:
`python tests/support/surface.py tests/promises/COMMIT`.
"""

import doctest
import inspect
import json
import re
import shlex
import sqlite3
import sys
import time
from contextlib import closing, suppress
from enum import EnumMeta
from importlib import import_module
from itertools import product
from pathlib import Path
from typing import get_args, get_type_hints

from typer.main import get_command

import shifted_hooks as sh
import shifted_reference
from command import output, run, shell, start
from shifted_hooks import testing
from shifted_hooks._cli import app
from shifted_spec.candidates import Candidate
from shifted_spec.sets import Sets
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import HookTabloid, Tabloid

# The routines of the reference take these, so they are public too.
TYPES_OF_THE_REFERENCE = [Candidate, HookTabloid, Sets, Shape, Tabloid]
PROTOCOLS = {"__getitem__", "__iter__", "__contains__", "__lt__", "_repr_svg_", "_repr_html_"}

# What these print is frozen whole.
EXACT = [
    "count 5,4,2,1",
    "count 4 3 3 1 --ordinary --format json",
    "hooks 5,4,2,1 --format json",
    "tableaux 4,2 --limit 3 --format json",
    "sample 5,4,2,1 --count 3 --seed 1 --format json",
    "sample 3,3,1 --ordinary --count 3 --seed 2 --method jeu-de-taquin --format json",
    "sample 5,3 --tabloid --count 2 --seed 3 --format json",
    "sample 5,4,2,1 --seed 4",
    "split example-1 --format json",
    "split example-1 --engine reference",
    "split example-1 --format json | shifted-hooks merge --format json",
    "split c-prime --as-printed --format json",
    "orders 4,3,2,1 --format json",
    "sample 4,2 --count 200 --seed 1 | shifted-hooks check sample --format json",
]
# Of these, only the keys are.
KEYED = [
    "trace example-3 --format json",
    "compare example-1 --format json",
    "verify 4,3,2,1 --as-printed --format json",
    "audit corollary-3 example-6 pointer-rules --depth 5 --samples 20 --workers 1 --format json",
    """audit c-prime --replay '{"tabloid":[[8,10,2,5],[1,3,4],[6,7],[9]],"i":1}' --format json""",
    "prove pointer-rules --workers 1 --format json",
    "check sort --python builtins:list --random 0 --format json",
]
VECTORS = {"shifted": [], "ordinary": ["--ordinary"], "signed": ["--ordinary", "--signed"]}
STATES = {
    "up-to-9": "--up-to 9",
    "as-printed": "4,3,2,1 --as-printed",
    "ordinary": "3,1 2,2 --ordinary",
}


def lasting_name(default):
    return re.sub(" at 0x[0-9a-f]+", "", getattr(default, "__name__", repr(default)))


def parameters(value):
    try:
        found = inspect.signature(value).parameters.values()
    except (TypeError, ValueError):
        return None
    return [[each.name, each.kind.name, lasting_name(each.default)] for each in found]


def python_names():
    """Each public name, with its parameters if it can be called."""
    public = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in (sh, testing, shifted_reference)
        for name in module.__all__
    }
    public |= {f"{kind.__module__}.{kind.__name__}": kind for kind in TYPES_OF_THE_REFERENCE}
    names = {name: parameters(value) for name, value in public.items()}
    for name, kind in public.items():
        for base in kind.__mro__[:-1] if inspect.isclass(kind) else ():
            if base.__module__ == "builtins":
                names[f"{name} is a {base.__name__}"] = None
                continue
            for member in [*vars(base), *getattr(base, "__annotations__", ())]:
                if not member.startswith("_") or member in PROTOCOLS:
                    names[f"{name}.{member}"] = parameters(getattr(kind, member, None))
    return names


def command_words():
    """Each command, each of its flags, and each value that a flag offers."""
    group = get_command(app)
    words = []
    for name, command in {"": group, **group.commands}.items():
        types = get_type_hints(inspect.unwrap(command.callback))
        for option in command.params:
            kinds = [types.get(option.name), *get_args(types.get(option.name))]
            choices = [x.value for kind in kinds if isinstance(kind, EnumMeta) for x in kind]
            for flag in [flag for flag in option.opts if flag.startswith("-")]:
                words.append(f"{name} {flag}{'' if option.is_flag else ' VALUE'}")
                words += [f"{name} {flag} {x}" for x in choices]
    return words


def key_paths(data, path=""):
    if isinstance(data, dict):
        return {path}.union(*(key_paths(value, f"{path}.{key}") for key, value in data.items()))
    if isinstance(data, list):
        return {path}.union(*(key_paths(item, path) for item in data))
    return {path}


def printed(command):
    is_a_pipeline = "|" in command
    result = shell(f"shifted-hooks {command}") if is_a_pipeline else run(*shlex.split(command))
    return {"status": result.returncode, "stdout": result.stdout}


def samples():
    """Python expressions whose value a seed fixes."""
    shapes = ["[5, 4, 2, 1]", "[13, 1]", "'staircase:9'", "[4, 4, 1, 1, 1], shifted=False"]
    for shape in shapes:
        yield f"random_tabloid({shape}, seed=7)"
        for method in ("hook-walk", "jeu-de-taquin"):
            yield f"sample({shape}, seed=7, method={method!r})"
    for method in ("hook-walk", "jeu-de-taquin"):
        yield f"sample_array([4, 2, 1], 4000, seed=0, method={method!r})[::800]"
        for shape in ("'staircase:150'", "[9000, 3000]", "[3000] + [1] * 3000, shifted=False"):
            yield f"sample({shape}, seed=2**70, method={method!r}).to_numpy()[::997]"


def value_of(expression):
    return eval(expression, vars(sh).copy()).tolist()


def written_pairs():
    shapes = [([4, 2, 1], True), ([2], True), ([], True), ([2, 2], False), ([3, 1, 1], False)]
    styles = ["text", "boxed", "json", "latex"]
    for (shape, shifted), style, french in product(shapes, styles, [False, True]):
        T = sh.random_tabloid(shape, seed=5, shifted=shifted)
        pair = sh.split(T)
        texts = [each.format(style, french=french) for each in (T, pair, pair.hook_tabloid)]
        yield {"texts": texts, "tabloid": T.tolist(), "shifted": shifted}


def witnesses():
    # The released name of the module, which every later release has too.
    record = import_module("shifted_differential.audit.recorded").RECORDED
    for entry in json.loads(record.read_bytes()):
        yield {key: entry[key] for key in ("id", "form", "witness")}


def manual():
    root = Path(sh.__file__).parents[1]
    pages = [root / "README.md", *sorted((root / "docs").glob("*.md"))]
    return {page.name: page.read_text("utf-8") for page in pages}


def imported(name):
    module, _, member = name.rpartition(".")
    return getattr(import_module(module), member)


def names_in_manual():
    """What the manual imports, hands to CrossHair, or gives by its full name."""
    text = "\n".join(manual().values())
    for variable, module in re.findall(r"^(\w+)=(shifted_[\w.]+)$", text, re.M):
        text = re.sub(rf"\${variable}(\.\w+)", rf"`{module}\1`", text)
    names = set(re.findall(r"`(shifted_\w+(?:\.\w+)+)`", text))
    for module, members in re.findall(r"from (shifted_[\w.]+) import (.+)", text):
        names |= {f"{module}.{member}" for member in members.split(", ")}
    for name in sorted(names):
        # A module that is only mentioned, and a name like `__all__`, promise nothing.
        with suppress(AttributeError, ImportError):
            if not inspect.ismodule(value := imported(name)) and "__" not in name:
                yield name, parameters(value)


def modules_in_manual():
    """What the manual runs with `python -m`."""
    return sorted(set(re.findall(r"python -m (shifted_[\w.]*\w)", "\n".join(manual().values()))))


def examples_in_manual():
    for page, text in manual().items():
        session = "\n".join(re.findall(r"^```pycon\n(.*?)^```", text, re.M | re.S))
        examples = doctest.DocTestParser().get_examples(session)
        if program := "".join(each.source for each in examples if not each.exc_msg):
            yield page, program


def listed_ids(command):
    ids = re.findall(r"^([a-z]\S*) ", output(command, "--list"), re.M)
    return [name for name in ids if name != "obligation"]


def freeze_unfinished_state(folder):
    """Stops a run as soon as it has stored a shard."""
    with start("verify", "7,3,1", "--workers", 1, "--state", folder) as run:
        while run.poll() is None:
            time.sleep(0.05)
            address = f"file:{folder}/verify.sqlite?mode=ro"
            with suppress(sqlite3.Error), closing(sqlite3.connect(address, uri=True)) as database:
                if database.execute("SELECT * FROM shards").fetchone():
                    run.terminate()
                    run.wait()


def freeze(folder):
    folder.mkdir()
    frozen = {
        "imports": names_in_manual(),
        "modules": modules_in_manual(),
        "examples": examples_in_manual(),
        "python": python_names().items(),
        "flags": command_words(),
        "printed": [[command, printed(command)] for command in EXACT],
        "keys": [[c, sorted(key_paths(json.loads(printed(c)["stdout"])))] for c in KEYED],
        "samples": [[expression, value_of(expression)] for expression in samples()],
        "written": written_pairs(),
        "witnesses": witnesses(),
    }
    for name, items in frozen.items():
        lines = ",\n".join(json.dumps(item, ensure_ascii=False) for item in items)
        (folder / f"{name}.json").write_text(f"[\n{lines}\n]\n", "utf-8")
    for style in ("text", "boxed", "json", "latex"):
        output("split", "c-prime", "--format", style, "-o", folder / f"pair.{style}")
    for command in ("audit", "prove"):
        (folder / f"{command}-ids.txt").write_text("\n".join(listed_ids(command)) + "\n")
    proved = ["pointer-rules", "all-shapes.pointers", "--workers", 1]
    output("prove", *proved, "--format", "json", "-o", folder / "proofs.json")
    for name, options in VECTORS.items():
        # Of each source of cases, the first few and the last.
        by_source = {}
        for line in output("vectors", "--random", 8, *options).splitlines(keepends=True):
            by_source.setdefault(json.loads(line)["source"], []).append(line)
        kept = [line for lines in by_source.values() for line in [*lines[:-1][:7], lines[-1]]]
        (folder / f"vectors-{name}.jsonl").write_text("".join(kept))
    for name, job in STATES.items():
        shell(f"shifted-hooks verify {job} --workers 1 --state {folder}/state-{name}")
    freeze_unfinished_state(folder / "state-unfinished")


if __name__ == "__main__":
    freeze(Path(sys.argv[1]))
