"""Slices with their boxes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.image import AxesImage

from . import slices
from .plane import Box, bounds, edges, fine_region
from .plot import Plot
from .run_folder import RunFolder
from .slices import Frame, Slice
from .style import INK, label, panels
from .tables import Array
from .text import number, with_unit

PIXELS = 480


@dataclass(frozen=True)
class Scale:
    low: float
    high: float
    colours: str
    outline: str


def scale_for(pictures: Iterable[Array]) -> Scale:
    """Values of both signs get a scale that is white at zero."""
    finite = (picture[np.isfinite(picture)] for picture in pictures)
    ranges = [(float(values.min()), float(values.max())) for values in finite if len(values)] or [(0, 1)]
    low, high = min(low for low, _ in ranges), max(high for _, high in ranges)
    size = max(-low, high)
    if min(-low, high) > 0.02 * size:
        return Scale(-size, size, "RdBu_r", INK)
    margin = 0 if high - low > 1e-12 * size else 0.1 * size or 1
    return Scale(low - margin, high + margin, "YlGnBu_r", "#e0561b")


def frame_axes(axes: Axes, plane: str, view: Box) -> None:
    axes.set(xlim=(view.left, view.right), ylim=(view.bottom, view.top), aspect="equal")
    axes.grid(False)
    axes.spines[:].set_visible(True)
    label(axes, f"{plane[0]} [M]", f"{plane[1]} [M]")


def draw_frame(axes: Axes, plane: str, frame: Frame, view: Box, scale: Scale) -> AxesImage:
    image = axes.imshow(
        frame.raster(view, PIXELS),
        extent=view.extent(),
        origin="lower",
        interpolation="none",
        cmap=scale.colours,
        vmin=scale.low,
        vmax=scale.high,
    )
    outlines = edges((box for box, _ in frame.patches), frame.images)
    axes.add_collection(LineCollection(outlines, colors=scale.outline, linewidths=0.6))
    axes.set_facecolor("#d5d9de")
    axes.set_title(f"t = {number(frame.time)} M")
    frame_axes(axes, plane, view)
    return image


def value_label(cut: Slice) -> str:
    return with_unit(cut.variable)


def draw_slice(cut: Slice) -> Figure:
    frames = [cut.frame(cut.steps[n]) for n in sorted({0, len(cut.steps) - 1})]
    zoom = bounds([fine_region(frame.boxes()) for frame in frames])
    views = [(frame, zoom) for frame in frames]
    if (domain := bounds(frames[-1].boxes())) != zoom:
        views.append((frames[-1], domain))

    scale = scale_for(frame.raster(view, PIXELS) for frame, view in views)
    figure, row = panels(len(views), height=3.1 if len(views) == 3 else 4.2)
    for axes, (frame, view) in zip(row, views, strict=True):
        image = draw_frame(axes, cut.plane, frame, view, scale)
    figure.colorbar(image, ax=row, label=value_label(cut), shrink=0.85, pad=0.02)
    return figure


def plots(run: RunFolder) -> Iterator[Plot]:
    for cut in slices.find(run):
        caption = f"{cut.variable} in the {cut.plane} plane, with the outlines of the boxes."
        if len(cut.images) > 1:
            caption += " The part that is not stored is filled in by symmetry."
        elif run.setting("Grid::mirror") or run.setting("Grid::rotate180") == "yes":
            caption += " Only the stored part is shown."
        yield Plot(cut.name, "Slices", caption, partial(draw_slice, cut))
