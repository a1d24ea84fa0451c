"""The punctures' tracks and the horizons."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from .plot import Plot
from .results import Results
from .style import TIME, colour, curve, label, panels
from .tables import Array, broken_at_gaps


def widest_plane(tracks: dict[int, Array]) -> list[int]:
    """Leaves out the axis along which the punctures spread least: z, if in doubt."""
    spread = np.ptp(np.nan_to_num(np.concatenate(list(tracks.values()))[:, 1:]), axis=0)
    flat = min((2, 1, 0), key=lambda d: max(spread[d], 1e-6 * spread.max()))
    return [d for d in range(3) if d != flat]


def draw_tracks(tracks: dict[int, Array]) -> Figure:
    figure, (plane, history) = panels(2, height=4.2)
    a, b = widest_plane(tracks)
    for n, track in tracks.items():
        line = broken_at_gaps(track)
        curve(plane, line[:, 1 + a], line[:, 1 + b], color=colour(n - 1), label=f"puncture {n}")
        plane.plot(track[0, 1 + a], track[0, 1 + b], "o", color=colour(n - 1), markerfacecolor="white")
        plane.plot(track[-1, 1 + a], track[-1, 1 + b], "o", color=colour(n - 1))
    plane.margins(0.08)
    plane.set_aspect("equal", adjustable="datalim")
    label(plane, f"{'xyz'[a]} [M]", f"{'xyz'[b]} [M]")

    if len(tracks) == 2:
        first, second = map(broken_at_gaps, tracks.values())
        times = first[:, 0]
        other = [np.interp(times, second[:, 0], second[:, d], left=np.nan, right=np.nan) for d in (1, 2, 3)]
        curve(history, times, np.linalg.norm(first[:, 1:] - np.transpose(other), axis=1), color=colour(2))
        label(history, TIME, "coordinate separation [M]")
    else:
        for n, track in zip(tracks, map(broken_at_gaps, tracks.values()), strict=True):
            curve(history, track[:, 0], np.linalg.norm(track[:, 1:], axis=1), color=colour(n - 1))
        label(history, TIME, "distance from the origin [M]")
    return figure


def draw_horizons(horizons: dict[int, Array]) -> Figure:
    figure, (mass, spin) = panels(2)
    for n, table in zip(horizons, map(broken_at_gaps, horizons.values()), strict=True):
        # Dashes let the first of two equal holes show through the second.
        look = {"color": colour(n - 1), "linestyle": "--" if n == 2 else "-"}
        curve(mass, table[:, 0], table[:, 1], label=f"horizon {n}", **look)
        curve(spin, table[:, 0], table[:, 2], **look)
    label(mass, TIME, "mass [M]")
    label(spin, TIME, "spin χ [dimensionless]")
    return figure


def track_plots(results: Results) -> Iterator[Plot]:
    if tracks := results.numbered("track", 4):
        caption = "The punctures' tracks, from the open circles to the filled ones."
        yield Plot("tracks", "Tracks", caption, partial(draw_tracks, tracks))


def horizon_plots(results: Results) -> Iterator[Plot]:
    if horizons := results.numbered("horizon", 3):
        caption = "Mass and spin of each apparent horizon, while it was found."
        yield Plot("horizons", "Horizons", caption, partial(draw_horizons, horizons))
