"""The axion star, stable and collapsing."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from scipy.interpolate import CubicSpline

from figures import Figure, at_least, at_most, between, within, within_share
from horizons import Horizon
from references import FOURTH_ORDER, LEAST_ORDER, ORDER_ALLOWANCE, RADIA
from runner import RunError, Runner
from waveforms import Reals, convergence_order

STABLE = Path(__file__).resolve().parents[2] / "testsuites/data/axion_star_stable.txt"
SPHERICAL_CODE = "an evolution in spherical symmetry and polar slicing"
STATIC_GRID = "the star is stable, so its four levels must settle early"
STAR_MASS = 0.41358
COARSE_COLLAPSE = 0.75  # The Grid::resolution of the coarser run.


def centre(folder: Path) -> Reals:
    """Time, proper time, phi, lapse and mass."""
    return np.loadtxt(folder / "scalarfield-centre.asc", unpack=True)


def constraint(folder: Path, times: Reals) -> Reals:
    time, norm = np.loadtxt(folder / "constraints-shell..asc", usecols=(8, 12), unpack=True)
    if times[-1] > time[-1]:
        raise RunError(f"the constraint in {folder} ends at t = {time[-1]:g}, before t = {times[-1]:g}")
    return np.interp(times, time, norm)


def constraint_orders(
    folders: tuple[Path, Path], ratio: float, times: Reals, origins: tuple[float, float] = (0, 0)
) -> Reals:
    """The order at each of the times, which each run counts from its own origin."""
    coarse, fine = (
        constraint(folder, origin + times) for folder, origin in zip(folders, origins, strict=True)
    )
    orders: Reals = np.log(coarse / fine) / np.log(ratio)
    return orders


def stable_series(run: Runner, criterion: str) -> list[Figure]:
    resolutions = (1, 1.25, 1.5)
    star = ("axion/stable.par", f"criterion={criterion}")
    first = run(*star)
    # The truncation error is near its threshold at some edges, which each resolution would place otherwise.
    grids = [f"AdaptiveGrid::replay={first}"] if criterion == "truncation_error" else []
    folders = [first, *(run(*star, f"Grid::resolution={f}", *grids) for f in resolutions[1:])]
    times = np.arange(0.0, 60.5, 2)
    masses = [CubicSpline(*centre(folder)[[0, 4]])(times) for folder in folders]
    orders = constraint_orders((folders[0], folders[2]), resolutions[2] / resolutions[0], times)

    reference = np.loadtxt(STABLE, unpack=True)
    proper_time, phi = centre(folders[2])[1:3]
    known = proper_time <= reference[0, -1]
    error = np.linalg.norm(phi[known] - CubicSpline(*reference)(proper_time[known])) / np.linalg.norm(
        phi[known]
    )
    boxes = np.loadtxt(first / "boxes.asc")
    return [
        at_most(f"{criterion}: L2 error of the central field", float(error), 0.01, SPHERICAL_CODE),
        within(f"{criterion}: finest level at the end", boxes[-1, 2], 3, 0, STATIC_GRID),
        at_most(f"{criterion}: time of the last change of the grid", boxes[-1, 1], 10, STATIC_GRID),
        at_least(
            f"{criterion}: order of the mass",
            convergence_order(resolutions, masses),
            LEAST_ORDER,
            FOURTH_ORDER,
        ),
        at_least(
            f"{criterion}: median order of the constraint",
            float(np.median(orders)),
            LEAST_ORDER,
            FOURTH_ORDER,
        ),
        at_least(f"{criterion}: least order of the constraint", orders.min(), LEAST_ORDER, FOURTH_ORDER),
    ]


def axion_stable(run: Runner) -> list[Figure]:
    return stable_series(run, "hamiltonian") + stable_series(run, "truncation_error")


def black_hole(name: str, folder: Path) -> list[Figure]:
    """The first horizon's time and mass depend on the slicing. The centre's proper time hardly does, because
    the lapse there has collapsed, and the mass of the settled black hole does not."""
    horizon = Horizon.read(folder, 1)
    time, proper_time, _, _, outside = centre(folder)
    formed, last = horizon.time[[0, -1]]
    return [
        within_share(
            f"{name}: proper time of the first horizon",
            float(np.interp(formed, time, proper_time)),
            212.7,
            0.03,
            SPHERICAL_CODE,
        ),
        at_least(f"{name}: time for which it is followed", last - formed, 20, "the time in which it settles"),
        between(
            f"{name}: its final mass",
            horizon.mass[-1],
            0.360,
            STAR_MASS,
            f"at least the trapped mass in {SPHERICAL_CODE}, and at most the mass of the whole star",
        ),
        within_share(
            f"{name}: its final mass plus that of the field outside",
            horizon.mass[-1] + np.interp(last, time, outside),
            STAR_MASS,
            0.003,
            "the star's mass, since a spherical collapse radiates no gravitational waves",
        ),
    ]


def collapse_orders(name: str, folders: tuple[Path, Path]) -> list[Figure]:
    def order(phase: str, times: Reals, published: float, origins: tuple[float, float] = (0, 0)) -> Figure:
        return at_least(
            f"{name}: median order of the constraint {phase}",
            float(np.median(constraint_orders(folders, 1 / COARSE_COLLAPSE, times, origins))),
            published - ORDER_ALLOWANCE,
            f"less a half, the order of {RADIA} with the Hamiltonian criterion, or RK4's at early times",
        )

    coarse, fine = (float(Horizon.read(folder, 1).time[0]) for folder in folders)
    return [
        order("up to t = 100", np.arange(0.0, 100, 2), 4),
        order("from t = 100 to the horizon", np.arange(100, min(coarse, fine), 2), 3),
        # The constraint falls quickly after the horizon forms, so a later collapse would inflate the order.
        order("10 to 40 time units after it", np.arange(10.0, 40, 2), 4, (coarse, fine)).expected_to_fail(
            "the short waves of the last bounce are not resolved, and have not yet died away", worst=3
        ),
    ]


def axion_collapse(run: Runner) -> Iterator[Figure]:
    files = {"hamiltonian": "axion/collapse.par", "truncation_error": "axion/collapse-truncation.par"}
    series = {
        name: (run(file, f"Grid::resolution={COARSE_COLLAPSE}"), run(file)) for name, file in files.items()
    }
    with run.plot("axion-collapse", 3) as (*constraints, mass):
        for panel, (name, (coarse, fine)) in zip(constraints, series.items(), strict=True):
            times = np.arange(0.0, centre(fine)[0][-1] - 2, 2)
            scaled = constraint(coarse, times) * COARSE_COLLAPSE**4
            panel.semilogy(times, scaled, label=f"resolution {COARSE_COLLAPSE}, scaled to order 4")
            panel.semilogy(times, constraint(fine, times), label="resolution 1")
            panel.set(xlabel="μt", ylabel="‖H‖", title=name)
            horizon = Horizon.read(fine, 1)
            mass.plot(horizon.time, horizon.mass, label=name)
        mass.axhline(STAR_MASS, color="grey", label="the star's mass")
        mass.set(xlabel="μt", ylabel="μ × the horizon's mass")
    for name, folders in series.items():
        yield from black_hole(name, folders[1])
        yield from collapse_orders(name, folders)


CASES = (axion_stable, axion_collapse)
