"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from shifted_hooks._options import Engine, Method
from shifted_hooks._writing import Format


class TextOrJson(StrEnum):
    TEXT = "text"
    JSON = "json"


ShapeWords = Annotated[
    list[str], Argument(metavar="SHAPE", help="5,4,2,1 or 5 4 2 1 or staircase:100.")
]
InputFile = Annotated[
    str | None,
    Argument(
        metavar="[INPUT]",
        help='A tableau such as "3 1 / 2", a file in any known form, or a name such as example-3. '
        "Standard input without it.",
    ),
]
Ordinary = Annotated[bool, Option("--ordinary", help="The shape is ordinary, not shifted.")]
French = Annotated[bool, Option("--french", help="Draw the longest row at the bottom.")]
FrenchBothWays = Annotated[
    bool, Option("--french", help="Draw the first row at the bottom; read it so if that is open.")
]
FrenchInput = Annotated[
    bool, Option("--french", help="The first row of the input is at the bottom.")
]
English = Annotated[bool, Option("--english", help="The first row of the input is at the top.")]
AsPrinted = Annotated[bool, Option("--as-printed", help="Take the paper's uncorrected set C'.")]
Output = Annotated[
    Path | None,
    Option("--output", "-o", help="Write to this file, which changes only if all goes well."),
]
Style = Annotated[
    Format, Option("--format", help="How to write it. Or end --output in .json, .tex or .svg.")
]
PlainStyle = Annotated[TextOrJson, Option("--format", help="How to write the result.")]
EngineChoice = Annotated[
    Engine, Option(help="auto is the fast engine, left uncompiled for a small input.")
]
MethodChoice = Annotated[Method, Option(help="Both are exactly uniform; the walk is faster.")]
Seed = Annotated[int | None, Option(min=0, help="The same seed gives the same result.")]
Workers = Annotated[int | None, Option(min=1, max=1024, help="Default: one for each core.")]
Listing = Annotated[bool, Option("--list", help="Only list the ids.")]
