"""The output of the thorn ScalarField: the field at the centre, its mass, and the flux of that mass."""

import math
import re
from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from .matter_plots import SECTION
from .page import Card
from .plot import Plot
from .run_folder import RunFolder
from .style import TIME, curve, label, panels, radius_name
from .tables import Array, largest
from .text import number

CENTRE = "scalarfield-centre.asc"
FLUX = re.compile(r"scalarfield-flux_r(\d+(?:\.\d+)?)\.asc")
PHI, LAPSE, MASS = 2, 3, 4
DEFAULT_MASS_RADIUS = 25
# The mass is quadratic in φ. A star's φ is above this multiple of its root, and far less is left on a node.
PHI_PER_ROOT_MASS = 1e-3


def ball(run: RunFolder) -> str:
    """Where the mass is integrated."""
    radius = next(iter(run.numbers("ScalarField::mass_radius")), 0)
    if not radius:
        centre = run.numbers("ScalarField::centre")
        faces = run.numbers("Grid::xyz_min") + run.numbers("Grid::xyz_max")
        distances = [abs(face - x) for face, x in zip(faces, centre * 2, strict=False)]
        if not distances or min(distances) < DEFAULT_MASS_RADIUS:
            return "within ScalarField::mass_radius"
    return f"within {radius_name(radius or DEFAULT_MASS_RADIUS)}"


def draw_centre(table: Array) -> Figure:
    figure, row = panels(3, height=3)
    names = ("central φ [dimensionless]", "central lapse [dimensionless]", "mass of the field [M]")
    for axes, column, name in zip(row, (PHI, LAPSE, MASS), names, strict=True):
        curve(axes, table[:, 0], table[:, column])
        label(axes, TIME, name)
    return figure


def draw_flux(spheres: dict[float, Array]) -> Figure:
    figure, (axes,) = panels(1, height=2.8)
    for radius, table in spheres.items():
        curve(axes, table[:, 0], table[:, 1], label=radius_name(radius))
    label(axes, TIME, "outflow of mass [dimensionless]")
    return figure


def cards(run: RunFolder) -> Iterator[Card]:
    if (table := run.series(CENTRE, MASS + 1)) is not None:
        yield Card(f"Initial mass of the field {ball(run)}", number(table[0, MASS], 4), "M")
        yield Card(f"That mass at t = {number(table[-1, 0])} M", number(table[-1, MASS], 4), "M")


def plots(run: RunFolder) -> Iterator[Plot]:
    if (table := run.series(CENTRE, MASS + 1)) is not None:
        caption = (
            f"The scalar field and the lapse at the centre, and the field's mass {ball(run)}. "
            "That mass depends on the lapse and the shift."
        )
        if largest(table[:, PHI]) < run.round_off() * PHI_PER_ROOT_MASS * math.sqrt(largest(table[:, MASS])):
            table[np.isfinite(table[:, PHI]), PHI] = 0
            caption += " The central field is zero to round-off."
        yield Plot("scalar-field", SECTION, caption, partial(draw_centre, table))
    if spheres := run.series_by_radius(FLUX, 2):
        caption = "The mass of the scalar field that leaves each sphere in unit time."
        yield Plot("scalar-flux", SECTION, caption, partial(draw_flux, spheres))
