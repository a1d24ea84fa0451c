"""Ψ4, the strain, and what the waves carry away."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from .plot import Plot
from .results import Mode, Results
from .style import INK, RETARDED_TIME, TIME, colour, curve, label, logarithmic, panels, radius_name
from .tables import Array
from .text import lookup, number_at, shown

MODES_DRAWN = 8
MODE_DECADES = 6
# Errors are drawn where the amplitude exceeds this share of its peak.
WEAKEST_DRAWN = 0.01


def amplitude(table: Array) -> Array:
    result: Array = np.hypot(table[:, 1], table[:, 2])
    return result


def strongest_first(modes: dict[Mode, Array]) -> list[Mode]:
    """Of ±m only the positive is listed where they are alike, and modes that symmetry forbids are not."""
    peaks = {mode: float(np.nan_to_num(amplitude(table)).max()) for mode, table in modes.items()}
    floor = max(peaks.values()) * 10.0**-MODE_DECADES

    def repeats(l: int, m: int) -> bool:
        return m < 0 and (l, -m) in peaks and abs(peaks[l, m] - peaks[l, -m]) <= 0.01 * peaks[l, m]

    listed = [mode for mode in peaks if peaks[mode] >= floor and not repeats(*mode)]
    return sorted(listed, key=lambda mode: -peaks[mode])


def dominant(modes: dict[Mode, Array], results: Results) -> Mode:
    named = lookup(results.summary, "peak", "mode")
    return next((mode for mode in modes if list(mode) == named), None) or strongest_first(modes)[0]


def mode_name(mode: Mode) -> str:
    return shown(list(mode)).replace("-", "−")


def draw_wave(table: Array, names: tuple[str, str], x: str, y: str, title: str) -> Figure:
    figure, (axes,) = panels(1)
    size = amplitude(table)
    axes.fill_between(table[:, 0], -size, size, color=colour(0), alpha=0.08, linewidth=0)
    curve(axes, table[:, 0], table[:, 1], label=names[0])
    curve(axes, table[:, 0], table[:, 2], label=names[1], linewidth=1)
    axes.set_title(title)
    label(axes, x, y)
    return figure


def shade(axes: Axes, x: Array, middle: Array, error: Array, name: str | None = None) -> None:
    low = np.maximum(middle - error, 0)
    axes.fill_between(x, low, middle + error, color=INK, alpha=0.2, linewidth=0, label=name)


def draw_strain(table: Array, band: Array | None, results: Results, title: str) -> Figure:
    """What cannot be trusted is dotted: the whole strain, or its part before the wave can have arrived."""
    figure, (axes,) = panels(1)
    reliable = results.summary.get("strain_reliable") is not False
    arrival = number_at(results.summary, "infinity", "arrival")
    trusted = np.full(len(table), reliable) & (table[:, 0] >= (-np.inf if arrival is None else arrival))
    for n, name in enumerate(("h₊", "h×")):
        for rows, style in ((trusted, "-"), (~trusted, ":")):
            if rows.any():
                named = name if (style == "-" or not trusted.any()) else None
                look = {"color": colour(n), "linestyle": style, "linewidth": 1.5 - 0.5 * n}
                curve(axes, table[rows, 0], table[rows, n + 1], label=named, **look)
    if band is not None:
        shade(axes, band[:, 0], band[:, 1], band[:, 2], "amplitude ± error")
    axes.set_title(title)
    if not reliable:
        axes.set_title("not reliable: see the notes", loc="right")
    label(axes, RETARDED_TIME, "r h [M]")
    return figure


def draw_error(band: Array, results: Results) -> Figure:
    """The amplitude with its band, and both errors where there is a wave to speak of."""
    figure, (size, relative, phase) = panels(3, height=3.2)
    curve(size, band[:, 0], band[:, 1], color=INK, linewidth=1)
    shade(size, band[:, 0], band[:, 1], band[:, 2])
    strong = band[band[:, 1] > WEAKEST_DRAWN * band[:, 1].max()]
    start, end = (number_at(results.summary, "error", key) for key in ("from", "to"))
    for axes, values in ((relative, 100 * strong[:, 2] / strong[:, 1]), (phase, strong[:, 3])):
        curve(axes, strong[:, 0], values)
        logarithmic(axes, 4)
        if start is not None and end is not None:
            axes.axvspan(start, end, color=colour(0), alpha=0.08, linewidth=0)
    label(size, RETARDED_TIME, "amplitude r |h| [M]")
    label(relative, RETARDED_TIME, "error of the amplitude [%]")
    label(phase, RETARDED_TIME, "error of the phase [rad]")
    return figure


def error_plots(results: Results, section: str) -> Iterator[Plot]:
    if (band := results.table("strain_error", 4)) is not None:
        caption = (
            "The estimated error of the strain at infinity. The summary's figures are those of the tinted "
            "window, and it says what they include."
        )
        yield Plot("error", section, caption, partial(draw_error, band, results))


def phase_beside(table: Array, reference: Array) -> Array:
    """Unwrapping starts in noise, so radii differ by whole turns, which are counted at the peak."""
    time, _, _, _, phase = reference[np.nan_to_num(reference[:, 3]).argmax()]
    turns = np.round((np.interp(time, table[:, 0], table[:, 4]) - phase) / (2 * np.pi))
    result: Array = table[:, 4] - 2 * np.pi * np.nan_to_num(turns)
    return result


def draw_amplitude_and_phase(tables: dict[float, Array]) -> Figure:
    figure, (left, right) = panels(2)
    for n, (radius, table) in enumerate(tables.items()):
        ink = INK if np.isinf(radius) else colour(n)
        curve(left, table[:, 0], table[:, 3], color=ink, linewidth=1.2)
        phase = phase_beside(table, max(tables.values(), key=lambda other: float(other[:, 3].max())))
        curve(right, table[:, 0], phase, color=ink, linewidth=1.2, label=radius_name(radius))
    label(left, RETARDED_TIME, "amplitude r |h| [M]")
    label(right, RETARDED_TIME, "phase [rad]")
    return figure


def draw_modes(modes: dict[Mode, Array], radius: float) -> Figure:
    figure, (axes,) = panels(1, height=3.8)
    for mode in strongest_first(modes)[:MODES_DRAWN]:
        curve(axes, modes[mode][:, 0], amplitude(modes[mode]), label=mode_name(mode), linewidth=1.2)
    logarithmic(axes, MODE_DECADES)
    axes.set_title(radius_name(radius))
    label(axes, TIME, "r |Ψ₄| [1/M]")
    axes.legend(title="(l, m)", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def draw_radiated(tables: dict[float, Array], best: float) -> Figure:
    figure, (energy, spin, momentum) = panels(3, height=3.2)
    for n, (radius, table) in enumerate(tables.items()):
        ink = INK if np.isinf(radius) else colour(n)
        curve(energy, table[:, 0], table[:, 1], color=ink, label=radius_name(radius))
    table = tables[best]
    for axes, symbol, first in ((spin, "J", 2), (momentum, "P", 5)):
        for d, axis in enumerate("xyz"):
            curve(axes, table[:, 0], table[:, first + d], label=symbol + axis)
        axes.set_title(radius_name(best), loc="right")
        # Where symmetry forbids the flux, round-off would fill the panel and look like a signal.
        least = 1e-5 * float(np.abs(np.nan_to_num(table[:, 1])).max())
        low, high = axes.get_ylim()
        if high - low < least:
            axes.set_ylim(-least, least)
    label(energy, RETARDED_TIME, "energy [M]")
    label(spin, RETARDED_TIME, "angular momentum [M²]")
    label(momentum, RETARDED_TIME, "momentum [M]")
    return figure


def plots(results: Results) -> Iterator[Plot]:
    if psi4 := results.modes("psi4", 3):
        radius = results.best_of(psi4)
        mode = dominant(psi4[radius], results)
        title = f"(l, m) = {mode_name(mode)}, {radius_name(radius)}"
        draw = partial(draw_wave, psi4[radius][mode], ("Re", "Im"), TIME, "r Ψ₄ [1/M]", title)
        yield Plot(
            "psi4", "Waveform", "The dominant mode of Ψ₄ on the outermost sphere that it has reached.", draw
        )
    if strain := results.modes("strain", 5):
        radius = results.best_of(strain)
        mode = dominant(strain[radius], results)
        title = f"(l, m) = {mode_name(mode)}, {radius_name(radius)}"
        band = results.table("strain_error", 4)
        draw = partial(draw_strain, strain[radius][mode], band, results, title)
        yield Plot(
            "strain", "Results", "The dominant mode of the strain; dotted where it is not reliable.", draw
        )
        yield from error_plots(results, "Waveform")
        tables = {radius: modes[mode] for radius, modes in strain.items() if mode in modes}
        caption = f"Amplitude and unwrapped phase of the strain's {mode_name(mode)} mode, at each radius."
        yield Plot("phase", "Waveform", caption, partial(draw_amplitude_and_phase, tables))
    if psi4:
        outer = results.best_of(psi4)
        caption = "The strongest modes of Ψ₄. Where m and −m are alike, one is drawn."
        yield Plot("modes", "Waveform", caption, partial(draw_modes, psi4[outer], outer))
    if radiated := results.by_radius("radiated", 8):
        caption = "What the waves have carried away, summed over all modes."
        yield Plot(
            "radiated", "Radiation", caption, partial(draw_radiated, radiated, results.best_of(radiated))
        )
