"""Time series that are drawn as the run wrote them: constraints and reductions."""

from collections.abc import Iterator
from functools import partial

from matplotlib.figure import Figure

from .plot import Plot
from .run_folder import RunFolder
from .style import TIME, curve, label, logarithmic, panels
from .tables import CARPET_DATA_COLUMN, CARPET_TIME_COLUMN, Array
from .text import with_unit

# The names in Nopal, in McLachlan and in Lean.
CONSTRAINTS = ("hamiltonian", "momentum", "H", "M1", "M2", "M3", "hc", "mcx", "mcy", "mcz")


def draw_constraints(norms: dict[str, Array]) -> Figure:
    figure, (axes,) = panels(1)
    for name, table in norms.items():
        curve(axes, table[:, 0], table[:, 1], label=name)
    logarithmic(axes)
    label(axes, TIME, "L² norm [1/M²]")
    return figure


def draw_shell(table: Array) -> Figure:
    names = ["√∫H² d³x [1/√M]"]
    if (table[:, CARPET_DATA_COLUMN + 1] > 0).any():  # It is zero in vacuum.
        names.append("relative to 16πρ + 2Λ [dimensionless]")
    figure, row = panels(len(names), height=3)
    for column, (axes, name) in enumerate(zip(row, names, strict=True), CARPET_DATA_COLUMN):
        curve(axes, table[:, CARPET_TIME_COLUMN], table[:, column])
        logarithmic(axes)
        label(axes, TIME, name)
    return figure


def draw_reductions(variable: str, tables: dict[str, Array]) -> Figure:
    figure, (axes,) = panels(1, height=2.8)
    for reduction, table in tables.items():
        curve(axes, table[:, 0], table[:, 1], label=reduction)
    label(axes, TIME, with_unit(variable))
    return figure


def plots(run: RunFolder) -> Iterator[Plot]:
    reductions = run.reductions()
    norms = {
        name: reductions[name].pop("norm2") for name in CONSTRAINTS if "norm2" in reductions.get(name, {})
    }
    if (grchombo := run.series("constraint_norms.dat", 3)) is not None:
        norms |= {"hamiltonian": grchombo[:, [0, 1]], "momentum": grchombo[:, [0, 2]]}
    if norms:
        caption = "The violation of the constraints over the whole domain."
        yield Plot("constraints", "Constraints", caption, partial(draw_constraints, norms))
    if (
        shell := run.series("constraints-shell..asc", CARPET_DATA_COLUMN + 2, CARPET_TIME_COLUMN)
    ) is not None:
        caption = (
            "The violation of the Hamiltonian constraint in the ball or shell of Constraints::outer_radius."
        )
        yield Plot("constraints-shell", "Constraints", caption, partial(draw_shell, shell))

    for variable, tables in reductions.items():
        if tables:
            draw = partial(draw_reductions, variable, tables)
            yield Plot(f"{variable}.reductions", "Reductions", f"{variable} over the whole domain.", draw)
