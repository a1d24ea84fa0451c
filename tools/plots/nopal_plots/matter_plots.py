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
from .style import TIME, curve, label, panel_grid, radius_name
from .tables import Array, largest
from .text import in_words, number

SECTION = "Matter"
BALANCE = re.compile(r"matter-balance_r(\d+(?:\.\d+)?)\.asc")
COLUMNS = 22
# The first column of each quantity. Its outflow, its source and its imbalance follow, at these offsets.
ENERGY, KILLING_ENERGY = 1, 17
MOMENTUM = {"x": 5, "y": 9, "z": 13}
OUTFLOW, SOURCE, IMBALANCE = 1, 2, 3
CENTRE = {"x": 19, "y": 20, "z": 21}
# The columns of matter-inflow.asc, after the time.
INFLOWS = ("energy", "Px", "Py", "Pz", "Killing energy")
# An imbalance above this fraction of the energy earns a warning.
TOLERATED_IMBALANCE = 0.01


def draw_columns(spheres: dict[float, Array], names: dict[int, str]) -> Figure:
    figure, grid = panel_grid(len(names), most_across=2 if len(names) == 4 else 3)
    for axes, (column, name) in zip(grid, names.items(), strict=True):
        for radius, table in spheres.items():
            curve(axes, table[:, 0], table[:, column], label=radius_name(radius) if axes is grid[0] else None)
        label(axes, TIME, name)
    return figure


def balance_names(quantity: str, first: int) -> dict[int, str]:
    names = [f"{quantity} [M]", "outflow [dimensionless]", "source [dimensionless]", "imbalance [M]"]
    return dict(enumerate(names, first))


def imbalance(table: Array, firsts: list[int]) -> float:
    """The largest imbalance of a scalar or a vector, as a fraction of that quantity's largest size."""
    size = largest(np.linalg.norm(table[:, firsts], axis=1))
    errors = np.linalg.norm(table[:, [first + IMBALANCE for first in firsts]], axis=1)
    return largest(errors) / size if size else 0


class Balance:
    def __init__(self, run: RunFolder) -> None:
        self.spheres = run.series_by_radius(BALANCE, COLUMNS)
        self.inner_radius = next(iter(run.numbers("MatterBalance::inner_radius")), 0)
        self.inflow = run.series("matter-inflow.asc", 1 + len(INFLOWS))
        self.round_off = run.round_off()
        # The components of the momentum that are more than the round-off which a symmetry leaves.
        self.moving = [
            axis
            for axis, first in MOMENTUM.items()
            if any(
                largest(table[:, first : first + IMBALANCE]) > self.round_off * largest(table[:, ENERGY])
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
                    f"{number(100 * error, 2)}%. Refine the grid, raise MatterBalance::points_theta and "
                    "points_radial, or lower MatterBalance::every."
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
            "The matter's energy within each sphere, the rates at which it flows out and at which gravity "
            "adds to it, and the change that these do not explain, which is numerical error."
        )
        if self.inner_radius:
            caption += f" Matter that falls within r = {number(self.inner_radius)} M counts as outflow."
        if still := [axis for axis in MOMENTUM if axis not in self.moving]:
            caption += f" The momentum along {in_words(still)} is zero to round-off."
        yield self.plot("matter-energy", caption, balance_names("energy", ENERGY))
        for axis in self.moving:
            caption = f"The matter's momentum along {axis}, with its outflow, source and imbalance."
            names = balance_names(f"momentum along {axis}", MOMENTUM[axis])
            yield self.plot(f"matter-momentum-{axis}", caption, names)
        if drifting := {
            column: f"centre of energy, {axis} [M]"
            for axis, column in CENTRE.items()
            if any(
                largest(table[:, column] - table[0, column]) > self.round_off * radius
                for radius, table in self.spheres.items()
            )
        }:
            caption = (
                "The centre of the matter's energy within each sphere, along the axes on which it moves."
            )
            yield self.plot("matter-centre", caption, drifting)
        caption = (
            "The Killing energy within each sphere. In a stationary spacetime only its outflow changes it."
        )
        names = {KILLING_ENERGY: "Killing energy [M]", KILLING_ENERGY + OUTFLOW: "outflow [dimensionless]"}
        yield self.plot("killing-energy", caption, names)
        if self.inflow is not None:
            least = self.round_off * largest(self.inflow[:, 1])
            names = {
                column: f"{name} inflow [dimensionless]"
                for column, name in enumerate(INFLOWS, 1)
                if column == 1 or largest(self.inflow[:, column]) > least
            }
            draw = partial(draw_columns, {self.inner_radius: self.inflow}, names)
            yield Plot("matter-inflow", SECTION, "What enters the inner sphere in unit time.", draw)

    def plot(self, name: str, caption: str, columns: dict[int, str]) -> Plot:
        return Plot(name, SECTION, caption, partial(draw_columns, self.spheres, columns))
