"""The multipoles of fields other than Ψ4."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from . import matter_plots, thorn_plots
from .errors import InputError
from .plot import Plot
from .results import Mode
from .run_folder import RunFolder
from .style import TIME, curve, label, logarithmic, panels
from .tables import Array, largest
from .text import printable

MULTIPOLE = re.compile(r"mp_(.+)_l(\d+)_m(-?\d+)_r(\d+(?:\.\d+)?)\.asc")
MODES_DRAWN = 8
# Modes that stay this many decades below the strongest are left out, and with them those that are round-off.
DECADES = 6


def amplitudes(run: RunFolder, files: dict[Mode, str]) -> dict[str, Array]:
    """Time and amplitude, by the mode's label. The modes m and -m of a real field share one curve."""
    found = {
        mode: np.column_stack([table[:, 0], np.hypot(table[:, 1], table[:, 2])])
        for mode, name in files.items()
        if (table := run.series(name, 3)) is not None
    }
    curves = {}
    for (degree, m), table in sorted(found.items()):
        other = found.get((degree, -m)) if m else None
        if other is None or other.shape != table.shape or not np.allclose(other, table, 1e-6, 0, True):
            curves[f"({degree}, {m})".replace("-", "−")] = table
        elif m > 0:
            curves[f"({degree}, ±{m})"] = table
    return curves


def draw(run: RunFolder, field: str, files: dict[Mode, str]) -> Figure:
    curves = amplitudes(run, files)
    if not curves:
        raise InputError(f"the multipoles of {field} in {run.path} have no rows")
    peaks = {mode: largest(table[:, 1]) for mode, table in curves.items()}
    strongest, *others = sorted(peaks, key=lambda mode: -peaks[mode])[:MODES_DRAWN]
    figure, (axes,) = panels(1)
    for mode in [strongest, *(mode for mode in others if peaks[mode] > peaks[strongest] / 10**DECADES)]:
        curve(axes, curves[mode][:, 0], curves[mode][:, 1], label=mode, linewidth=1.2)
    logarithmic(axes, DECADES)
    label(axes, TIME, "|φₗₘ| [dimensionless]" if field == "phi" else f"|{printable(field)}| [code units]")
    axes.legend(title="(l, m)", loc="center left", bbox_to_anchor=(1, 0.5))
    return figure


def plots(run: RunFolder) -> Iterator[Plot]:
    files: dict[str, dict[float, dict[Mode, str]]] = defaultdict(lambda: defaultdict(dict))
    for name in run.histories:
        if (match := MULTIPOLE.fullmatch(name)) and match[1] != "psi4":
            files[match[1]][float(match[4])][int(match[2]), int(match[3])] = name
    for variable, spheres in files.items():
        field = variable.removeprefix("matter_")  # MatterBalance gives its files this prefix.
        section = matter_plots.SECTION if field in ("phi", "Pi") or field != variable else thorn_plots.SECTION
        caption = (
            f"The strongest multipoles of {field} on the outermost sphere, r = {max(spheres):g} M. "
            "Those below a millionth of the largest are left out."
        )
        yield Plot(
            f"{variable}.multipoles", section, caption, partial(draw, run, field, spheres[max(spheres)])
        )
