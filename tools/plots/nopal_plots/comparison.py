"""The page of `nopal compare`."""

import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from . import summary
from .errors import InputError
from .page import Page
from .plot import Plot
from .results import Results
from .style import curve, label, logarithmic, panels
from .tables import Array, read_text
from .text import number, number_at, printable
from .wave_plots import error_plots

FROM_PEAK = "retarded time from the peak [M]"
TOTAL_MASS = "total mass [M☉]"


def amplitude_unit(results: Results) -> str:
    return {"strain": "M", "psi4": "1/M"}.get(str(results.summary.get("quantity")).lower(), "M = 1")


def draw_wave(time: Array, amplitude: Array, phase: Array, unit: str) -> Figure:
    """What does not converge has no extrapolation, and gets no panel."""
    both = {f"amplitude [{unit}]": amplitude, "phase [rad]": phase}
    known = {name: values for name, values in both.items() if np.isfinite(values).any()} or both
    figure, row = panels(len(known), height=3)
    for axes, (name, values) in zip(row, known.items(), strict=True):
        curve(axes, time, values)
        label(axes, FROM_PEAK, name)
    return figure


def draw_difference(table: Array) -> Figure:
    figure, (left, right) = panels(2)
    curve(left, table[:, 0], 100 * table[:, 3])
    curve(right, table[:, 0], table[:, 4])
    label(left, FROM_PEAK, "amplitude difference [%]")
    label(right, FROM_PEAK, "phase difference [rad]")
    return figure


def draw_mismatch(curves: list[tuple[str, Array]]) -> Figure:
    figure, (mismatch, band) = panels(2, height=3.8)
    for noise, table in curves:
        curve(mismatch, table[:, 0], table[:, 1], label=f"noise: {noise}")
        curve(band, table[:, 0], table[:, 2])
    logarithmic(mismatch)
    masses = np.concatenate([table[:, 0] for _, table in curves])
    if masses.min() > 0 and masses.max() >= 10 * masses.min():
        for axes in (mismatch, band):
            axes.set_xscale("log")
            axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
            axes.xaxis.set_major_formatter(FuncFormatter(lambda mass, _: number(mass)))
            axes.xaxis.set_minor_formatter(NullFormatter())
    label(mismatch, TOTAL_MASS, "mismatch [dimensionless]")
    label(band, TOTAL_MASS, "lowest frequency used [Hz]")
    return figure


def draw_convergence(table: Array, fits: Any, size_unit: str) -> Figure:
    figure, row = panels(2, height=3.8)
    for axes, name, unit, column in zip(row, ("amplitude", "phase"), (size_unit, "rad"), (1, 3), strict=True):
        curve(axes, table[:, 0], table[:, column], label="low − medium")
        curve(axes, table[:, 0], table[:, column + 1], label="medium − high")
        if (factor := number_at(fits, name, "factor")) is not None:
            scaled = f"{number(factor, 3)} × (medium − high)"
            curve(axes, table[:, 0], factor * table[:, column + 1], linestyle="--", label=scaled)
        if (order := number_at(fits, name, "order")) is not None:
            axes.set_title(f"order {number(order, 3)}", loc="right")
        label(axes, FROM_PEAK, f"{name} difference [{unit}]")
    return figure


def noise_name(path: Path) -> str:
    header = re.match(r"# noise:(.*)", read_text(path))
    return printable(header[1].strip() if header else path.stem)


def plots(results: Results) -> Iterator[Plot]:
    unit = amplitude_unit(results)
    if (table := results.table("difference", 5)) is not None:
        draw = partial(draw_wave, table[:, 0], table[:, 1], table[:, 2], unit)
        yield Plot("reference", "Difference", "The reference's amplitude and phase.", draw)
        caption = "The differences from the reference, after alignment."
        yield Plot("difference", "Difference", caption, partial(draw_difference, table))
    if found := results.matching(r"mismatch_\d+", 3):
        curves = [(noise_name(results.path / match[0]), table) for match, table in found]
        caption = "The mismatch against total mass. It covers only the band above the frequency on the right."
        yield Plot("mismatch", "Mismatch", caption, partial(draw_mismatch, curves))
    if (table := results.table("convergence", 7)) is not None:
        caption = (
            "Differences between resolutions. At the stated order, the dashed curve lies on low − medium."
        )
        draw = partial(draw_convergence, table, results.summary.get("convergence"), unit)
        yield Plot("convergence", "Convergence", caption, draw)
        if np.isfinite(table[:, 5:]).any():
            draw = partial(draw_wave, table[:, 0], table[:, 5], table[:, 6], unit)
            yield Plot("extrapolation", "Convergence", "Richardson's extrapolation to zero spacing.", draw)
    yield from error_plots(results, "Error")


def write_page(results: Results, path: Path) -> None:
    rest = dict(results.summary)
    runs = rest.pop("runs") if isinstance(rest.get("runs"), list) else []
    page = Page("Comparison", "\n".join(f"{n}. {run}" for n, run in enumerate(runs, 1)))
    page.add_tables("Results", summary.tables(rest))
    for plot in plots(results):
        page.add_plot(plot)
    if not page.sections:
        raise InputError(f"{results.path} holds no comparison")
    page.write(path, results.notes())
