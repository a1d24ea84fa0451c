"""The time series that thorns write for themselves, whose columns are known only from their headers."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from .errors import InputError
from .plot import Plot
from .run_folder import REDUCTION, RunFolder
from .style import TIME, curve, label, logarithmic, panels
from .tables import Array, read_text
from .text import printable

SECTION = "Time series"
PANELS_IN_A_ROW = 3
COLUMNS_DRAWN = 18
MODES_DRAWN = 8

# Files that have plots of their own, or hold no time series.
DRAWN_ELSEWHERE = re.compile(
    r"boxes\.asc|horizon_searches\.asc|scalarfield-centre\.asc|nopal-files\.txt|constraint_norms\.dat"
    r"|punctures\.dat|(mp|ylm)_.*|bh_diagnostics\..*|.*(pt_loc|qlm_scalars)\.\.asc"
    r"|(shifttracker|mintracker|ihspin_hn_)\d+\.asc",
    re.IGNORECASE,
)
MULTIPOLE = re.compile(r"mp_(.+)_l(\d+)_m(-?\d+)_r(\d+(?:\.\d+)?)\.asc")
TIME_NAME = re.compile(r"(t|time|cctk_time|coord_time|coordinate time)( *[\[(/].*)?", re.IGNORECASE)
NUMBER = re.compile(r"[-+]?\.?\d[-+.\deE]*")
COORDINATES = ("r", "radius", "x", "y", "z")
COUNTERS = ("it", "iteration", "cctk_iteration", "tick", "step")
# In Carpet's layout, the columns before the thirteenth say where on the grid the data are.
CARPET_DATA_COLUMN = 12


@dataclass(frozen=True)
class Layout:
    width: int
    time: int
    names: dict[int, str]  # Of the columns to draw, counted from 0.


def column_names(header: list[str], width: int) -> dict[int, str]:
    """From lines such as "1:time 2:central lapse", "column 2 = charge", or just "time charge"."""
    names: dict[int, str] = {}
    for line in header:
        found = re.findall(r"^column +(\d+) *[=:] *(.*)", line) or re.findall(
            r"(?:^|\s)(\d+): ?([^\s\d].*?)[,;]?(?=\s+\d+:|$)", line
        )
        names |= {int(n) - 1: name for n, name in found if 0 < int(n) <= width}
    for line in reversed(header):
        for words in (re.split(r" *[,\t] *|  +", line), line.split()):
            # A title may happen to have as many words as there are columns.
            is_names = any(TIME_NAME.fullmatch(word) or word in COORDINATES for word in words)
            if not names and len(words) == width and is_names and "=" not in words:
                names = dict(enumerate(words))
    return names


def layout_of(text: str, is_history: bool) -> Layout | None:
    """None unless the header names a time, or names nothing in a file that the run lists as a history."""
    header = []
    for line in text.split("\n")[:-1]:
        data, _, comment = line.partition("#")
        if width := len(data.split()):
            break
        header.append(comment.strip())
    else:
        return None
    names = column_names(header, width)
    time = next((n for n, name in names.items() if TIME_NAME.fullmatch(name)), None)
    if time is None:
        # Other tables, such as a star's profile, name another first column. Other files are no numbers.
        if names or not is_history or not NUMBER.fullmatch(data.split()[0]):
            return None
        time = 0
    first = CARPET_DATA_COLUMN if names.get(1) == "tl" else 0
    drawn = [n for n in range(first, width) if n != time and names.get(n) not in COUNTERS]
    return Layout(width, time, {n: names.get(n, f"column {n + 1}") for n in drawn})


def draw_columns(table: Array, time: int, names: dict[int, str]) -> Figure:
    across = min(len(names), PANELS_IN_A_ROW)
    down = -(-len(names) // across)
    figure = Figure(figsize=(10, 0.4 + 2.4 * down), layout="constrained")
    for place, (column, name) in enumerate(names.items(), 1):
        axes = figure.add_subplot(down, across, place)
        curve(axes, table[:, time], table[:, column])
        axes.set_title(printable(name))
        label(axes, TIME, "[M = 1]")
    return figure


def draw_multipoles(run: RunFolder, variable: str, files: dict[str, str]) -> Figure:
    tables = {mode: table for mode, name in files.items() if (table := run.series(name, 3)) is not None}
    if not tables:
        raise InputError(f"the multipoles of {variable} in {run.path} have no rows")
    sizes = {mode: np.hypot(table[:, 1], table[:, 2]) for mode, table in tables.items()}
    figure, (axes,) = panels(1)
    for mode in sorted(sizes, key=lambda mode: -np.nan_to_num(sizes[mode]).max())[:MODES_DRAWN]:
        curve(axes, tables[mode][:, 0], sizes[mode], label=mode, linewidth=1.2)
    logarithmic(axes, 6)
    label(axes, TIME, f"|{printable(variable)}| [M = 1]")
    axes.legend(title="(l, m)", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def multipole_plots(run: RunFolder) -> Iterator[Plot]:
    files: dict[str, dict[float, dict[str, str]]] = defaultdict(lambda: defaultdict(dict))
    for name in run.histories:
        if (match := MULTIPOLE.fullmatch(name)) and match[1] != "psi4":
            files[match[1]][float(match[4])][f"({match[2]}, {match[3]})".replace("-", "−")] = name
    for variable, spheres in files.items():
        caption = f"The strongest multipoles of {variable} on the outermost sphere, r = {max(spheres):g} M."
        draw = partial(draw_multipoles, run, variable, spheres[max(spheres)])
        yield Plot(f"{variable}.multipoles", SECTION, caption, draw)


def may_be_series(run: RunFolder, name: str) -> bool:
    if DRAWN_ELSEWHERE.fullmatch(name) or REDUCTION.fullmatch(name):
        return False
    if name in run.histories:
        return True
    # The Einstein Toolkit's lines, planes and further reductions have two dots in their names.
    return name.endswith(".asc") and (bool(run.record) or name.count(".") == 1)


def plots(run: RunFolder) -> Iterator[Plot]:
    for name in sorted(run.files):
        if not may_be_series(run, name) or name.endswith(".h5"):
            continue
        with run.tolerating():
            text = read_text(run.files[name][0])
            layout = layout_of(text, name in run.histories)
            if layout and layout.names and (table := run.series(name, layout.width, layout.time)) is not None:
                names = list(layout.names.items())
                caption = f"The columns of {name}."
                if len(re.findall(r"^[ \t]*[^#\s].*\n", text, re.MULTILINE)) > len(table):
                    caption += " Of several rows for one time, the last is drawn."
                if rest := [title for _, title in names[COLUMNS_DRAWN:]]:
                    caption += f" Not drawn: {', '.join(rest)}."
                draw = partial(draw_columns, table, layout.time, dict(names[:COLUMNS_DRAWN]))
                yield Plot(
                    re.sub(r"\.+[a-z]+$", "", name).replace("/", "-") + ".series", SECTION, caption, draw
                )
    yield from multipole_plots(run)
