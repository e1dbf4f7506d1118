"""The commands `split` and `merge`, which answer each item of their input as it arrives."""

import warnings
from collections.abc import Callable, Iterable
from pathlib import Path

from typer import Exit

from shifted_fast.running import Progress
from shifted_hooks import _bijection
from shifted_hooks._cli import options as opt
from shifted_hooks._cli import ticker
from shifted_hooks._cli.inputs import Found, each_input
from shifted_hooks._cli.streams import progress_of, say, writing
from shifted_hooks._options import Engine
from shifted_hooks._reading.streaming import naming
from shifted_hooks._results import Pair, Tabloid
from shifted_hooks._writing import Format, check_room


def answer_each(
    what: str,
    answer: Callable[[Found, Engine, Progress], Tabloid | Pair],
    inputs: Iterable[tuple[str, Found]],
    engine: Engine,
    style: Format,
    french: bool,
    output: Path | None,
) -> None:
    status = 0
    with writing(output) as stream, warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", _bijection.NotStandardWarning)
        for k, (name, found) in enumerate(inputs):
            check_room(style, k + 1)
            with naming(name), progress_of(f"{what}, {name}" if name else what) as progress:
                text = answer(found, engine, progress).format(style, french=french)
            if k > 0 and style is not Format.JSON:
                stream.write("\n")
            print(text, file=stream, flush=True)
            while caught:
                if (warning := caught.pop()).category is _bijection.NotStandardWarning:
                    say(f"{name}: {warning.message}" if name else str(warning.message))
                    status = 1
                else:
                    say(f"note: {warning.message}")
            ticker.show(f"{what}: {k + 1:,} done")
        if status:
            raise Exit(status)


def split(
    file: opt.InputFile = None,
    engine: opt.EngineChoice = Engine.AUTO,
    as_printed: opt.AsPrinted = False,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.FrenchBothWays = False,
    english: opt.English = False,
    output: opt.Output = None,
) -> None:
    """Take each tabloid to a standard tableau and a hook tabloid.

    Example: shifted-hooks split "5 2 4 / 3 1"
    Example: shifted-hooks sample 4,2 --tabloid --count 3 | shifted-hooks split --format json
    """

    def answer(found: Found, engine: Engine, progress: Progress) -> Pair:
        return _bijection.split(found, engine=engine, as_printed=as_printed, progress=progress)

    inputs = each_input(file, ordinary, french, english)
    answer_each("split", answer, inputs, engine, style, french, output)


def merge(
    file: opt.InputFile = None,
    engine: opt.EngineChoice = Engine.AUTO,
    ordinary: opt.Ordinary = False,
    style: opt.Style = Format.TEXT,
    french: opt.FrenchBothWays = False,
    english: opt.English = False,
    output: opt.Output = None,
) -> None:
    """Take each pair that split wrote back to its tabloid.

    Example: shifted-hooks split "5 2 4 / 3 1" | shifted-hooks merge
    """

    def answer(found: Found, engine: Engine, progress: Progress) -> Tabloid:
        return _bijection.merge(found, engine=engine, progress=progress)

    inputs = each_input(file, ordinary, french, english, pairs=True)
    answer_each("merge", answer, inputs, engine, style, french, output)
