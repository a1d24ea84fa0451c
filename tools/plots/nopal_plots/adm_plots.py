"""The ADM mass, momentum and angular momentum on spheres, from the thorn ADMQuantities."""

from collections.abc import Iterator
from functools import partial

from matplotlib.figure import Figure

from .plot import Plot
from .run_folder import RunFolder, data_columns
from .style import TIME, curve, label, panel_grid, radius_name
from .tables import CARPET_TIME_COLUMN, Array, largest
from .text import in_words, number

FILE = "admquantities-adm..asc"
# The name of each quantity in the file and on the page, and the power of M in its unit.
QUANTITIES = {
    "mass": ("mass", 1),
    **{f"p{axis}": (f"P{axis}", 1) for axis in "xyz"},
    **{f"j{axis}": (f"J{axis}", 2) for axis in "xyz"},
}
# In flat space the integrals leave round-off below this multiple of the sphere's radius.
FLAT_ROUND_OFF = 1e-13


def draw(times: Array, quantities: dict[str, dict[float, Array]]) -> Figure:
    figure, grid = panel_grid(len(quantities))
    for axes, (name, spheres) in zip(grid, quantities.items(), strict=True):
        for radius, values in spheres.items():
            curve(axes, times, values, label=radius_name(radius) if axes is grid[0] else None)
        label(axes, TIME, name)
    return figure


def plots(run: RunFolder) -> Iterator[Plot]:
    columns: dict[str, int] = {}
    if FILE in run.files:
        with run.tolerating():
            columns = data_columns(run.files[FILE][-1])
    needed = ["radius", *QUANTITIES]
    numbers = [n for n in range(len(columns)) if all(f"adm_sphere_{key}[{n}]" in columns for key in needed)]
    if not numbers or (table := run.series(FILE, max(columns.values()) + 1, CARPET_TIME_COLUMN)) is None:
        return
    radii = {n: float(table[0, columns[f"adm_sphere_radius[{n}]"]]) for n in numbers}
    on_spheres = {
        key: {radius: table[:, columns[f"adm_sphere_{key}[{n}]"]] for n, radius in radii.items()}
        for key in QUANTITIES
    }
    sizes = {key: max(map(largest, spheres.values())) for key, spheres in on_spheres.items()}
    outermost = max(radii.values())
    drawn, initial, vanishing = {}, [], []
    for key, (name, power) in QUANTITIES.items():
        unit = "M" if power == 1 else "M²"
        floor = max(run.round_off() * sizes["mass"] ** power, FLAT_ROUND_OFF * outermost**power)
        if sizes[key] <= floor:
            vanishing.append(name)
            continue
        drawn[f"ADM {name} [{unit}]"] = on_spheres[key]
        if f"adm_{key}" in columns:
            value = table[0, columns[f"adm_{key}"]]
            initial.append(f"{name} = {number(0 if abs(value) <= floor else value)} {unit}")
    if drawn:
        caption = "The ADM integrals on each sphere."
        if initial:
            caption += (
                f" At t = {number(table[0, CARPET_TIME_COLUMN])} M they extrapolate to {in_words(initial)}."
            )
        if vanishing:
            caption += f" Zero to round-off: {in_words(vanishing)}."
        yield Plot("adm", "ADM quantities", caption, partial(draw, table[:, CARPET_TIME_COLUMN], drawn))
