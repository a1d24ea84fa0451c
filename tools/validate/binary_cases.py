"""Mergers against the remnants of the SXS catalogue, their convergence, and a distorted hole."""

import math
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from matplotlib.axes import Axes

from figures import Figure
from horizons import Horizon
from runner import RunError, Runner, record
from waveforms import Mode, Reals

KM_PER_S = 299792.458


def merged(run: Runner, folder: Path) -> dict[str, Any]:
    summary = run.analyse(folder)
    if "remnant" not in summary:
        raise RunError(f"the run in {folder} ends without a common horizon")
    return summary


def remnant_figures(
    folder: Path, summary: dict[str, Any], mass: tuple[float, float], spin: tuple[float, float]
) -> list[Figure]:
    total = sum(Horizon.read(folder, number).mass[0] for number in (1, 2))
    return [
        Figure("remnant mass over the first horizons'", summary["remnant"]["mass"] / total, *mass),
        Figure("remnant spin", summary["remnant"]["spin"], *spin),
    ]


def balance_figures(
    summary: dict[str, Any], energy: float | None = None, angular_momentum: float | None = None
) -> list[Figure]:
    balance = summary["balance"]
    return [
        Figure("balance of energy", balance["relative_error"], 0, energy),
        Figure(
            "balance of angular momentum", balance["angular_momentum_relative_error"], 0, angular_momentum
        ),
    ]


def before_the_plunge(folder: Path, number: int) -> tuple[Reals, Reals, Reals]:
    """A hole's times, relative change of mass, and spin, until 10 before the common horizon appears."""
    hole = Horizon.read(folder, number)
    early = hole.time <= Horizon.read(folder, 3).time[0] - 10
    return hole.time[early], hole.mass[early] / hole.mass[0] - 1, hole.spin[early]


def draw_merger(tracks: Axes, wave: Axes, folder: Path, radius: float) -> None:
    columns = np.loadtxt(folder / "puncturetracker-pt_loc..asc", unpack=True)
    for hole in (0, 1):
        tracks.plot(columns[22 + hole], columns[32 + hole])
    tracks.set(xlabel="x", ylabel="y", aspect="equal")
    mode = Mode.read(folder, 2, 2, radius)
    wave.plot(mode.time, mode.value.real)
    wave.set(xlabel="t", ylabel=f"Re r ψ22 at r = {radius}")


def recoil(folder: Path, summary: dict[str, Any]) -> tuple[Reals, Reals]:
    """The retarded time, and the velocity so far in km/s."""
    columns = np.loadtxt(folder / "analysis/radiated_infinity.asc", unpack=True)
    return columns[0], -KM_PER_S * columns[5:8] / summary["remnant"]["mass"]


def r1(run: Runner) -> list[Figure]:
    folder = run("r1.par")
    summary = merged(run, folder)
    with run.plot("r1", 3) as (tracks, wave, masses):
        draw_merger(tracks, wave, folder, 40)
        time, change, _ = before_the_plunge(folder, 1)
        masses.plot(time, 1e3 * change)
        masses.set(xlabel="t", ylabel="change of a horizon's mass [‰]")
    return [
        *remnant_figures(folder, summary, (0.9516, 0.002), (0.686, 0.005)),
        *balance_figures(summary, 0.003, 0.02),
        Figure("minutes of evolution", record(folder)["evolve_seconds"] / 60, 0, 90),
    ]


def kick(run: Runner) -> list[Figure]:
    folder = run("desktop/kick.par")
    summary = merged(run, folder)
    with run.plot("kick", 3) as (tracks, wave, speed):
        draw_merger(tracks, wave, folder, 40)
        time, velocity = recoil(folder, summary)
        speed.plot(time, np.linalg.norm(velocity, axis=0))
        speed.axhline(152, color="grey", linestyle="--", label="SXS")
        speed.set(xlabel="retarded time", ylabel="recoil [km/s]")
    return [
        *remnant_figures(folder, summary, (0.9612, 0.003), (0.623, 0.01)),
        Figure.relative("kick in km/s", summary["kick"]["km_per_s"], 152, 0.2),
        Figure("its error from the finite radius", summary["extraction_error"]["kick_km_per_s"]),
        *balance_figures(summary),
        Figure("change of the small hole's mass before the plunge", before_the_plunge(folder, 2)[1][-1]),
    ]


def superkick(run: Runner) -> list[Figure]:
    figures, kicks = [], []
    with run.plot("superkick", 2) as (heights, speeds):
        # The second run has no symmetry at all, so nothing forces its kick onto the axis.
        for angle, half_turn in ((120, "yes"), (30, "no")):
            folder = run("desktop/superkick.par", f"angle={angle}", f"Grid::rotate180={half_turn}")
            summary = merged(run, folder)
            x, y, z = summary["kick"]["velocity"]
            kicks.append(z)
            figures += [
                Figure(f"kick along z at {angle} degrees, in km/s", z),
                Figure("its error from the finite radius", summary["extraction_error"]["kick_km_per_s"]),
                Figure("remnant mass", summary["remnant"]["mass"]),
                Figure("remnant spin", summary["remnant"]["spin"]),
                *balance_figures(summary),
            ]
            _, change, spin = before_the_plunge(folder, 1)
            figures += [
                Figure("change of a hole's mass before the plunge", change[-1]),
                Figure("change of its spin", spin[-1] - spin[0]),
            ]
            if half_turn == "no":
                figures.append(
                    Figure("the kick across z over that along it", math.hypot(x, y) / abs(z), 0, 0.01)
                )
            track = np.loadtxt(folder / "puncturetracker-pt_loc..asc", unpack=True)
            heights.plot(track[8], track[42], label=f"{angle}°")
            time, velocity = recoil(folder, summary)
            speeds.plot(time, velocity[2])
        heights.set(xlabel="t", ylabel="z of the punctures")
        speeds.set(xlabel="retarded time", ylabel="recoil along z [km/s]")
    return [*figures, Figure("quadrature sum of the kicks", math.hypot(*kicks), 3250, 750)]


def convergence_of(run: Runner, factors: tuple[float, ...], panels: list[Axes]) -> list[Figure]:
    folders = [run("desktop/qc0.par", f"Grid::resolution={factor}") for factor in factors]
    output = run.runs / f"convergence-{factors[0]}"
    summary = yaml.safe_load(run.command("compare", *folders, "--psi4", "--output", output))
    label = ", ".join(f"{cells:g}" for cells in summary["convergence"]["resolutions"]) + " cells per M"
    columns = np.loadtxt(output / "convergence.asc", unpack=True)
    figures = []
    for panel, name, column in zip(panels, ("amplitude", "phase"), (1, 3), strict=True):
        result = summary["convergence"][name]
        order, factor = result.get("order", math.nan), result.get("factor", 1)
        panel.plot(columns[0], columns[column], label="low − medium")
        panel.plot(columns[0], factor * columns[column + 1], "--", label=f"{factor:.3g} (medium − high)")
        panel.set(title=label, xlabel="time from the peak", ylabel=f"{name} of r ψ22")
        figures.append(Figure(f"{label}: order of the {name}", order, 3.5, at_least=True))
        figures += [Figure(f"its {key}", result[key]) for key in result if key.endswith("_error")]
    return figures + [
        Figure(f"between the finer two, {key}", summary["difference"][key])
        for key in ("relative_amplitude_max", "phase_max")
    ]


def convergence(run: Runner) -> list[Figure]:
    """Three runs can give a high order by chance, which a fourth shows."""
    with run.plot("convergence", 4) as panels:
        return [
            *convergence_of(run, (1, 1.5, 2), panels[:2]),
            *convergence_of(run, (1.5, 2, 2.5), panels[2:]),
        ]


def ringdown(run: Runner) -> list[Figure]:
    folder = run("desktop/ringdown.par")
    fit = run.analyse(folder)["ringdown"]
    # The masses add up to 1, of which 6e-6 is radiated.
    frequency, damping = 0.373672, 0.088962
    with run.plot("ringdown", 1) as (panel,):
        mode = Mode.read(folder, 2, 0, 20)
        panel.semilogy(mode.time, np.abs(mode.value))
        tail = mode.between(fit["from"], fit["to"])
        decay = np.exp(-damping * tail.time)
        panel.semilogy(tail.time, (np.abs(tail.value) / decay).max() * decay, "--", label="exact decay")
        panel.set(xlabel="t", ylabel="r |ψ20| at r = 20", ylim=(1e-3 * np.abs(mode.value).max(), None))
    return [
        Figure.relative("frequency", fit["frequency"], frequency, 0.01),
        Figure.relative("damping", fit["damping"], damping, 0.01),
    ]


CASES = (r1, kick, superkick, convergence, ringdown)
