"""Ways in which people and programs write a tableau, made without the package's own writers.

A dialect takes the rows, each as its indent and its entries, and a source of randomness.
"""

import codecs


def padded(rows, left, right=None):
    width = max(indent + len(row) for indent, row in rows)
    ends = [[] if right is None else [right] * (width - indent - len(row)) for indent, row in rows]
    return [[left] * indent + row + end for (indent, row), end in zip(rows, ends, strict=True)]


def bare(rows):
    return [row for _, row in rows]


def joined(table, between_rows, between_items, around="{}"):
    return between_rows.join(around.format(between_items.join(row)) for row in table)


def in_columns(table, gap=" ", around="{}"):
    width = max(len(item) for row in table for item in row)
    return joined([[item.rjust(width) for item in row] for row in table], "\n", gap, around)


def framed(table, corner, first):
    header = [corner, *(str(k + first) for k in range(len(table[0])))]
    return [header, *([str(k), *row] for k, row in enumerate(table, first))]


def floats(rows, ending=".0"):
    return [(indent, [item + ending for item in row]) for indent, row in rows]


def braced(rows):
    return [(indent, [x if len(x) == 1 else f"{{{x}}}" for x in row]) for indent, row in rows]


def boxes(rows, random):
    wall, rule = random.choice([("|", "+----"), ("│", "┼────")])
    lines = []
    for indent, row in rows:
        cells = "".join(f"{wall} {item:>2} " for item in row) + wall
        lines += [" " * 5 * indent + text for text in (rule * len(row) + rule[0], cells)]
    return "\n".join([*lines, lines[-2]])


def markdown(rows, random):
    lines = in_columns(padded(rows, "", ""), " | ", "| {} |").split("\n")
    rule = "|" + random.choice(["---|", ":-:|"]) * (lines[0].count("|") - 1)
    return "\n".join([lines[0], rule, *lines[1:]])


def tabular(rows, random):
    lines = [
        " & ".join([f"\\multicolumn{{{indent}}}{{c|}}{{}}"] * (indent > 0) + row)
        for indent, row in rows
    ]
    start, between, end = random.choice(
        [
            (r"\hline", r"\cline{2-3}", r"\hline"),
            (r"\toprule", r"\cmidrule(lr){2-3}", r"\bottomrule"),
        ]
    )
    body = f" \\\\ {between}\n".join(lines)
    return f"\\begin{{tabular}}{{|*{{9}}{{c|}}}}{start}\n{body} \\\\ {end}\n\\end{{tabular}}"


def environment(name, table, columns=""):
    body = joined(table, " \\\\\n", " & ")
    return f"\\begin{{{name}}}{columns}\n{body}\n\\end{{{name}}}"


def one_line(rows, random):
    between = random.choice(
        [(" / ", " "), ("/", ","), (";", ","), ("; ", " "), (" | ", " "), ("|", ", ")]
    )
    return random.choice(["{}", "[{}]", "T = {}", "tableau: {}"]).format(
        joined(bare(rows), *between)
    )


def nested(rows, random):
    table = random.choice([bare(rows), padded(rows, "None"), padded(rows, "0", "0")])
    text = "[" + joined(table, random.choice([", ", ",\n "]), ", ", "[{}]") + "]"
    text = random.choice([text, text.replace("[", "{").replace("]", "}")])
    return random.choice(
        ["{}", "t := {};", "T <- {}", "np.array({}, dtype=int)", "Grid[{}]"]
    ).format(text)


# These may be turned upside down, as French.
PICTURES = {
    "aligned": lambda rows, random: in_columns(padded(rows, ""), " " * random.randint(1, 3)),
    "flush left": lambda rows, _: joined(bare(rows), "\n", " "),
    "labelled": lambda rows, _: "tableau: " + joined(bare(rows), "\n", " "),
    "dots": lambda rows, _: in_columns(padded(rows, ".")),
    "CSV": lambda rows, random: joined(padded(rows, "", ""), "\n", random.choice(",;\t")),
    "boxes": boxes,
    "Markdown": markdown,
    "one line": one_line,
    "array": lambda rows, _: environment("array", padded(rows, ""), "{ccc}"),
    "tabular": tabular,
    "ytableau": lambda rows, _: environment("ytableau", padded(rows, r"\none")),
    "ytableaushort": lambda rows, _: joined(padded(braced(rows), r"\none "), ",", "").join(
        [r"\ytableaushort{", "}"]
    ),
    "young": lambda rows, _: f"\\young({joined(padded(braced(rows), ':'), ',', '')})",
    "tableau": lambda rows, _: joined(padded(rows, ""), r"\\", "&").join([r"\tableau[s]{", "}"]),
}
# These give the first row first.
LISTS = {
    "nested": nested,
    "zeros": lambda rows, _: in_columns(padded(rows, "0", "0"), "  "),
    "NumPy": lambda rows, _: (
        "[" + in_columns(padded(floats(rows, "."), "0.", "0."), " ", " [{}]")[1:] + "]"
    ),
    "MATLAB": lambda rows, _: f"T = [{joined(padded(rows, '0', '0'), ';' + chr(10), ' ')}];",
    "R": lambda rows, _: f"list({joined(bare(rows), ', ', ', ', 'c({})')})",
    "pandas CSV": lambda rows, random: joined(
        framed(padded(floats(rows), "", ""), "", random.randint(0, 1)), "\n", ","
    ),
    "pandas text": lambda rows, _: in_columns(
        framed(padded(floats(rows), "NaN", "NaN"), "", 0), "  "
    ),
    "numbered": lambda rows, _: "\n".join(
        f"row {i}: {' '.join(row)}" for i, row in enumerate(bare(rows), 1)
    ),
    "aTableau": lambda rows, _: joined(bare(braced(rows)), ",", "").join(
        [r"\ShiftedTableau{" if rows[-1][0] else r"\Tableau[french]{", "}"]
    ),
    "run together": lambda rows, random: joined(
        bare(rows),
        *random.choice(
            [("/", ""), ("|", ""), ("\n", "")] if sum(map(len, bare(rows))) < 10 else [("/", " ")]
        ),
    ),
}
DIALECTS = PICTURES | LISTS

# None of these changes what a text means.
NOISES = [
    lambda text: text.replace("\n", "\r\n"),
    lambda text: text.replace("\n", " \n\n") + "\n",
    lambda text: text.replace(" ", "\u00a0"),
    lambda text: f"% 1 2 / 3\n{text}\n% [[1]]\n",
    lambda text: f"My second example\n{text}",
    lambda text: f"```\n{text}\n```",
]
ENCODINGS = [
    lambda text: text,
    lambda text: codecs.BOM_UTF8 + text.encode(),
    lambda text: text.encode("utf-16"),
]
