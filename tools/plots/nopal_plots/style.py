"""The look that all plots share."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib.style
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullFormatter

from .tables import Array
from .text import number, power_of_ten

COLOURS = ["#1f6fb2", "#d9622b", "#2a8f68", "#8e5bb5", "#c29a17", "#c4467a", "#4aa8c4", "#6b7280"]
INK = "#1f2933"
TIME = "t [M]"
RETARDED_TIME = "retarded time u [M]"

SETTINGS: dict[str, Any] = {
    # Labels hold users' words, in which a dollar sign is only that. So formulas are written in Unicode.
    "text.parse_math": False,
    "text.color": INK,
    "font.size": 10,
    "axes.prop_cycle": f"cycler(color={COLOURS})",
    "axes.edgecolor": "#9aa5b1",
    "axes.labelcolor": INK,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.xmargin": 0.01,
    "axes.formatter.limits": (-4, 5),
    "axes.formatter.offset_threshold": 6,
    "figure.constrained_layout.wspace": 0.05,
    "grid.color": "#e8ecf0",
    "xtick.color": "#52606d",
    "ytick.color": "#52606d",
    "lines.linewidth": 1.5,
    "legend.edgecolor": "none",
    "legend.fontsize": 9,
    "svg.fonttype": "none",
    "svg.hashsalt": "nopal",
    "pdf.fonttype": 42,
}


@contextmanager
def applied() -> Iterator[None]:
    """Sets a user's matplotlibrc aside, which might ask for TeX."""
    with matplotlib.style.context(["default", SETTINGS]):
        yield


def colour(index: int) -> str:
    return COLOURS[index % len(COLOURS)]


def panels(count: int, height: float = 3.4, width: float = 10) -> tuple[Figure, list[Axes]]:
    figure = Figure(figsize=(width, height), layout="constrained")
    return figure, [figure.add_subplot(1, count, n + 1) for n in range(count)]


def panel_grid(count: int, most_across: int = 3) -> tuple[Figure, list[Axes]]:
    across = min(count, most_across)
    down = -(-count // across)
    figure = Figure(figsize=(10, 0.4 + 2.4 * down), layout="constrained")
    return figure, [figure.add_subplot(down, across, n + 1) for n in range(count)]


def curve(axes: Axes, x: Array, y: Array, **options: Any) -> None:
    # A run that has only begun has too few points for a line.
    known = np.isfinite(np.concatenate([[np.nan], y, [np.nan]]))
    # Nor does a point between two gaps have one.
    dots = known[1:-1] if len(x) < 8 else known[1:-1] & ~known[:-2] & ~known[2:]
    axes.plot(x, y, marker="o" if dots.any() else "", markevery=dots.tolist(), markersize=3, **options)


def label(axes: Axes, x: str, y: str) -> None:
    axes.set_xlabel(x)
    axes.set_ylabel(y)
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="best")


def logarithmic(axes: Axes, decades: float = 12) -> None:
    """Makes y logarithmic over at most so many decades, unless no curve has a positive value."""
    values = np.concatenate([np.asarray(line.get_ydata(), dtype=np.float64) for line in axes.lines])
    values = values[values > 0]
    if not len(values):
        return
    high = float(values.max())
    low = max(float(values.min()), high * 10.0**-decades)
    axes.set_yscale("log", nonpositive="mask")
    axes.set_ylim(low / 1.5, high * 1.5)
    axes.yaxis.set_major_formatter(FuncFormatter(lambda y, _: power_of_ten(round(math.log10(y)))))
    axes.yaxis.set_minor_formatter(FuncFormatter(minor_tick) if high < 20 * low else NullFormatter())


def minor_tick(value: float, _position: int) -> str:
    mantissa, exponent = f"{value:.0e}".split("e")
    return f"{mantissa}×{power_of_ten(int(exponent))}" if mantissa in "235" else ""


def radius_name(radius: float) -> str:
    return "r → ∞" if math.isinf(radius) else f"r = {number(radius)} M"
