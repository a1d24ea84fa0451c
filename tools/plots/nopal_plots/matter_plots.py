"""The matter's energy and momentum within spheres, from the thorn MatterBalance."""

import math
import re
from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from .page import Card
from .plot import Plot
from .run_folder import RunFolder
from .style import TIME, curve, label, panels, radius_name
from .summary import MOMENTUM_ROUND_OFF
from .tables import Array, largest
from .text import in_words, number

SECTION = "Matter"
BALANCE = re.compile(r"matter-balance_r(\d+(?:\.\d+)?)\.asc")
COLUMNS = 19
# The first column of each quantity. Its outflow, its source and its imbalance follow, at these offsets.
ENERGY, KILLING_ENERGY = 1, 17
MOMENTUM = {"x": 5, "y": 9, "z": 13}
OUTFLOW, SOURCE, IMBALANCE = 1, 2, 3
# An imbalance above this fraction of the energy earns a warning.
TOLERATED_IMBALANCE = 0.01


def draw_quantity(spheres: dict[float, Array], first: int, names: list[str]) -> Figure:
    rows = len(names) // 2
    figure, _ = panels(0, height=0.3 + 2.4 * rows)
    for offset, name in enumerate(names):
        axes = figure.add_subplot(rows, 2, offset + 1)
        for radius, table in spheres.items():
            curve(axes, table[:, 0], table[:, first + offset], label=None if offset else radius_name(radius))
        label(axes, TIME, name)
    return figure


def balance_names(quantity: str) -> list[str]:
    return [f"{quantity} [M]", "outflow [dimensionless]", "source [dimensionless]", "imbalance [M]"]


def imbalance(table: Array, firsts: list[int]) -> float:
    """The largest imbalance of a scalar or a vector, as a fraction of that quantity's largest size."""
    size = largest(np.linalg.norm(table[:, firsts], axis=1))
    errors = np.linalg.norm(table[:, [first + IMBALANCE for first in firsts]], axis=1)
    return largest(errors) / size if size else 0


class Balance:
    def __init__(self, run: RunFolder) -> None:
        self.spheres = run.series_by_radius(BALANCE, COLUMNS)
        self.inner_radius = next(iter(run.numbers("MatterBalance::inner_radius")), 0)
        # The components of the momentum that are more than the round-off which a symmetry leaves.
        self.moving = [
            axis
            for axis, first in MOMENTUM.items()
            if any(
                largest(table[:, first : first + IMBALANCE]) > MOMENTUM_ROUND_OFF * largest(table[:, ENERGY])
                for table in self.spheres.values()
            )
        ]

    def region(self, radius: float) -> str:
        if self.inner_radius:
            return f"between r = {number(self.inner_radius)} M and {number(radius)} M"
        return f"within {radius_name(radius)}"

    def notes(self) -> Iterator[str]:
        for radius, table in self.spheres.items():
            if (error := imbalance(table, [ENERGY])) > TOLERATED_IMBALANCE:
                yield (
                    f"The matter's energy {self.region(radius)} is accounted for only to "
                    f"{number(100 * error, 2)}%. Refine the grid, or MatterBalance's quadrature or time interval."
                )

    def cards(self) -> Iterator[Card]:
        if not self.spheres:
            return
        radius = max(self.spheres)
        table = self.spheres[radius]
        rates = table[:, ENERGY + OUTFLOW]
        outflow = float(np.sum(np.diff(table[:, 0]) * (rates[1:] + rates[:-1]) / 2))
        yield Card(f"Initial matter energy {self.region(radius)}", number(table[0, ENERGY], 4), "M")
        yield Card(f"That energy at t = {number(table[-1, 0])} M", number(table[-1, ENERGY], 4), "M")
        if math.isfinite(outflow):
            yield Card("Energy that has flowed out", number(outflow, 3), "M")
        yield Card("Largest energy imbalance", number(100 * imbalance(table, [ENERGY]), 2), "%")
        for axis in self.moving:
            name = f"Momentum along {axis} at t = {number(table[-1, 0])} M"
            yield Card(name, number(table[-1, MOMENTUM[axis]], 4), "M")
        if self.moving:
            error = imbalance(table, [MOMENTUM[axis] for axis in self.moving])
            yield Card("Largest momentum imbalance", number(100 * error, 2), "%")

    def plots(self) -> Iterator[Plot]:
        if not self.spheres:
            return
        caption = (
            "The matter's energy within each sphere, the rates at which it flows out and at which gravity adds "
            "to it, and the change that these do not explain, which is numerical error."
        )
        if self.inner_radius:
            caption += f" Matter that falls within r = {number(self.inner_radius)} M counts as outflow."
        if still := [axis for axis in MOMENTUM if axis not in self.moving]:
            caption += f" The momentum along {in_words(still)} is zero to round-off."
        draw = partial(draw_quantity, self.spheres)
        yield Plot("matter-energy", SECTION, caption, partial(draw, ENERGY, balance_names("energy")))
        for axis in self.moving:
            caption = f"The matter's momentum along {axis}, with its outflow, source and imbalance."
            names = balance_names(f"momentum along {axis}")
            yield Plot(f"matter-momentum-{axis}", SECTION, caption, partial(draw, MOMENTUM[axis], names))
        caption = (
            "The Killing energy within each sphere. In a stationary spacetime only its outflow changes it."
        )
        names = ["Killing energy [M]", "outflow [dimensionless]"]
        yield Plot("killing-energy", SECTION, caption, partial(draw, KILLING_ENERGY, names))
