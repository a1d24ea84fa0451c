"""The time series that thorns write for themselves, whose columns are known only from their headers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from matplotlib.figure import Figure

from .plot import Plot
from .run_folder import REDUCTION, RunFolder
from .style import TIME, curve, label, panel_grid
from .tables import CARPET_DATA_COLUMN, Array, read_text
from .text import printable

SECTION = "Time series"
COLUMNS_DRAWN = 18

# Files that have plots of their own, or hold no time series.
DRAWN_ELSEWHERE = re.compile(
    r"boxes\.asc|horizon_searches\.asc|scalarfield-centre\.asc|nopal-files\.txt|constraint_norms\.dat"
    r"|punctures\.dat|(mp|ylm)_.*|bh_diagnostics\..*|.*(pt_loc|qlm_scalars)\.\.asc"
    r"|(shifttracker|mintracker|ihspin_hn_)\d+\.asc",
    re.IGNORECASE,
)
# Files that the report shows in plots of their own. Their plain columns are drawn only on request.
DIGESTED = re.compile(
    r"(matter-balance|scalarfield-flux)_r[\d.]+\.asc|matter-inflow\.asc|(admquantities-adm|constraints-shell)\.\.asc"
)
TIME_NAME = re.compile(r"(t|time|cctk_time|coord_time|coordinate time)( *[\[(/].*)?", re.IGNORECASE)
NUMBER = re.compile(r"[-+]?\.?\d[-+.\deE]*")
COORDINATES = ("r", "radius", "x", "y", "z")
COUNTERS = ("it", "iteration", "cctk_iteration", "tick", "step")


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
    figure, grid = panel_grid(len(names))
    for axes, (column, name) in zip(grid, names.items(), strict=True):
        curve(axes, table[:, time], table[:, column])
        axes.set_title(printable(name))
        label(axes, TIME, "[code units]")
    return figure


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
                stem = re.sub(r"\.+[a-z]+$", "", name).replace("/", "-")
                yield Plot(f"{stem}.series", SECTION, caption, draw, in_report=not DIGESTED.fullmatch(name))
