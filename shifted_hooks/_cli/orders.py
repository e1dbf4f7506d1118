"""The command `orders`."""

import json
from typing import Annotated

from typer import Option

import shifted_hooks as sh
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.inputs import one_input
from shifted_hooks._cli.streams import emit, is_file, progress_of
from shifted_hooks._uniformity_of_orders import NAMED
from shifted_spec.cell_orders import tableau_of


def one_line(T: sh.Tabloid) -> str:
    return " / ".join(" ".join(map(str, row)) for row in T)


def orders(
    shape: opt.ShapeWords,
    order: Annotated[
        list[str] | None,
        Option(
            help="An order of the cells: row, column, all, or a standard tableau (as text or a "
            "file) whose cells are taken from the largest entry down. May be repeated. "
            "Default: row and column."
        ),
    ] = None,
    every: Annotated[bool, Option("--all", help="The same as --order all.")] = False,
    ordinary: opt.Ordinary = False,
    french: opt.FrenchInput = False,
    english: opt.English = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
    output: opt.Output = None,
) -> None:
    """Find out which orders of the cells make sorting by jeu de taquin uniform.

    An order is uniform if equally many tabloids are sorted to each standard tableau.

    Example: shifted-hooks orders 4,3,2,1
    Example: shifted-hooks orders 3,3 --ordinary --order "1 2 4 / 3 5 6"
    """
    which = [
        x if x.isalpha() and not is_file(x) else one_input(x, ordinary, french, english)
        for x in order or []
    ]
    if every:
        which.append("all")
    with progress_of("orders") as progress:
        found = sh.orders(" ".join(shape), *which, shifted=not ordinary, progress=progress)
    checked, listed = found[0].order._grid.shape, list(found[0].counts)
    names = {
        tableau_of(checked, named(checked)).values: name for name, named in reversed(NAMED.items())
    }
    labels = [names.get(tuple(each.order.to_numpy().tolist())) for each in found]
    if style == "json":
        records = [
            {"order": Q.tolist(), "name": name, "uniform": uniform, "counts": [*counts.values()]}
            for name, (Q, counts, uniform) in zip(labels, found, strict=True)
        ]
        tableaux = [S.tolist() for S in listed]
        emit(json.dumps({"shape": checked.parts, "tableaux": tableaux, "orders": records}), output)
        return
    lines = ["The standard tableaux:", *(f"{k:>4}  {one_line(S)}" for k, S in enumerate(listed, 1))]
    lines += ["", "Each order, and how many tabloids it sorts to each of these tableaux:"]
    for name, (Q, counts, uniform) in zip(labels, found, strict=True):
        called = f" (the {name} order)" if name else ""
        lines.append(f"{one_line(Q)}{called}: {'uniform' if uniform else 'not uniform'}")
        lines.append("      " + " ".join(map(str, counts.values())))
    emit(
        "\n".join([*lines, "", f"{sum(each.uniform for each in found)} of {len(found)} uniform"]),
        output,
    )
