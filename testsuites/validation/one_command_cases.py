"""Binaries as `nopal binary` sets them up, against other codes' waveforms and the conservation laws."""

import math
import shlex
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import lal
import lalsimulation
import numpy as np
import yaml
from scipy.optimize import minimize_scalar

import inspiral
from binary_cases import (
    ANGULAR_MOMENTUM_BALANCE,
    CONSERVATION,
    SXS_MASS_RATIO_2,
    energy_balance,
    merged,
    remnant_figures,
)
from figures import Figure, at_least, at_most, within, within_share
from horizons import Horizon
from references import RADIA, reference_file
from runner import Runner, record
from waveforms import Mode, Reals

GOAL = "Nopal's goal for a binary from `nopal binary`"
DRAFT_PHASE = "the phase of a draft drifts too much in six orbits"
# The horizons have absorbed the junk radiation by this time.
SETTLED = 50.0
# An hour at the 0.85 million cell-steps per second of two cores in double precision.
DRAFT_CELL_STEPS = 3e9
# The frequency of Maya's wave for a mass ratio of 4 oscillates by up to 1% with this period.
RADIAL_PERIOD = 175.0
GW150914_MASS_RATIO, GW150914_SPINS = 36 / 29, (0.31, -0.46)


def binary(run: Runner, name: str, options: str, *overrides: str) -> Path:
    """Runs the file that `nopal binary` writes, and returns the output directory."""
    file = run.runs / f"{name}.par"
    if run.given is None:
        run.command("binary", file, *shlex.split(options), "--force")
    return run(str(file.resolve()), *overrides)


def cost_figures(folder: Path) -> list[Figure]:
    summary = record(folder)
    return [
        Figure("billion cell-steps", summary["cell_steps"] / 1e9),
        Figure(f"hours on {summary['ranks'] * summary['threads']} core(s)", summary["evolve_seconds"] / 3600),
    ]


def maya(name: str) -> Mode:
    return inspiral.read_reference(reference_file(f"inspirals/maya_{name}.txt"))


def mismatches(
    run: Runner,
    case: str,
    folder: Path,
    references: dict[str, Mode],
    most: float,
    start: float = inspiral.START,
) -> Iterator[Figure]:
    """Draws the strain over the first reference's. `nopal analyse` must have been run on the directory."""
    strain = inspiral.read_strain(folder, 2, 2)
    found = {name: inspiral.compare(strain, reference, start) for name, reference in references.items()}
    with run.plot(case, "AAB") as (wave, phase):
        name, first = next(iter(found.items()))
        wave.plot(first.reference.time, first.reference.value.real, color="0.7", linewidth=3, label=name)
        wave.plot(first.ours.time, first.ours.value.real, linewidth=1, label="Nopal's")
        wave.set(xlabel="retarded time / M", ylabel="Re r h₂₂ / M")
        for name, each in found.items():
            judged = each.until(inspiral.PHASE_END)
            phase.plot(each.ours.time[judged], each.phase_difference[judged], label=f"from {name}")
        phase.set(xlabel="retarded time / M", ylabel="difference of the phase [rad]")
    for name, each in found.items():
        yield at_most(f"mismatch of (2,2) from {name}", each.mismatch, most, GOAL)


def stated_mismatch(summary: dict[str, Any]) -> Figure:
    return Figure("mismatch that nopal analyse estimates", summary["error"]["mismatch"])


def phenom_xas(mass_ratio: float, spins: tuple[float, float]) -> Mode:
    """The (2,2) strain of IMRPhenomXAS, in arbitrary units, from an orbital frequency of 0.015/M."""
    solar_masses = 60
    seconds, kilograms = solar_masses * lal.MTSUN_SI, solar_masses * lal.MSUN_SI / (1 + mass_ratio)
    start = 0.015 / (math.pi * seconds)
    # Seen along the orbital axis, the strain is the mode (2,2) alone.
    plus, cross = lalsimulation.SimInspiralChooseTDWaveform(
        *(mass_ratio * kilograms, kilograms, 0, 0, spins[0], 0, 0, spins[1]),
        *(lal.PC_SI, 0, 0, 0, 0, 0),
        *(0.5 * seconds, start, start, None, lalsimulation.IMRPhenomXAS),
    )
    strain = plus.data.data - 1j * cross.data.data
    return Mode.resampled(0.5 * np.arange(strain.size), strain / np.abs(strain).max(), inspiral.STEP)


def mean_frequency(mode: Mode, time: Reals) -> Reals:
    """The wave's angular frequency, averaged over a radial period about each time."""
    phase = np.unwrap(np.angle(mode.value))
    later, earlier = (np.interp(time + sign * RADIAL_PERIOD / 2, mode.time, phase) for sign in (1, -1))
    return np.asarray(np.abs(later - earlier) / RADIAL_PERIOD)


def frequency_difference(ours: Mode, reference: Mode, start: float, end: float) -> float:
    """The largest relative difference of the frequencies, at the shift in time that matches them best.

    The reference's time is counted from its peak, which an unfinished run cannot place.
    """
    if ours.time[-1] < end:
        raise ValueError(f"the strain ends at retarded time {ours.time[-1]:.0f}, before {end:.0f}")
    time = np.arange(start + RADIAL_PERIOD / 2, end - RADIAL_PERIOD / 2)
    frequency = mean_frequency(ours, time)

    def difference(shift: float) -> Reals:
        return np.asarray(frequency / mean_frequency(reference, time + shift) - 1)

    bounds = reference.time[0] - start, reference.peak()[0] - end
    best = minimize_scalar(lambda shift: np.mean(difference(shift) ** 2), bounds=bounds, method="bounded")
    return float(np.abs(difference(best.x)).max())


def mass_steadiness(folder: Path, number: int, end: float) -> Figure:
    horizon = Horizon.read(folder, number)
    mass = horizon.mass[(horizon.time >= SETTLED) & (horizon.time <= end)]
    name = f"relative range of the mass of horizon {number} until t = {end}"
    return at_most(name, np.ptp(mass) / mass[0], 2e-4, GOAL)


def binary_q2(run: Runner) -> Iterator[Figure]:
    reference = maya("q2")
    folder = binary(run, "binary-q2", "--mass-ratio 2 --separation 10 --quality draft")
    summary = merged(run, folder)
    (mismatch,) = mismatches(run, "binary-q2", folder, {"Maya's": reference}, 5e-4)
    yield mismatch.expected_to_fail(DRAFT_PHASE, 1.1e-3)
    yield stated_mismatch(summary)
    yield from remnant_figures(folder, summary, (0.96123, 5e-4), (0.62343, 2e-3), SXS_MASS_RATIO_2)
    yield within_share("kick in km/s", summary["kick"]["km_per_s"], 152, 0.07, SXS_MASS_RATIO_2)
    yield from cost_figures(folder)


def binary_spins(run: Runner) -> Iterator[Figure]:
    reference = maya("q1_spin0.6")
    folder = binary(run, "binary-spins", "--spin1 0.6 --spin2 0.6 --orbits 6 --quality standard")
    yield stated_mismatch(merged(run, folder))
    yield from mismatches(run, "binary-spins", folder, {"Maya's": reference}, 1e-3)
    yield from cost_figures(folder)


def binary_gw150914(run: Runner) -> Iterator[Figure]:
    toolkit = run.runs / "gw150914-reference"
    run.command(
        "analyse",
        reference_file("gw150914/output-0000/mp_psi4.h5").parents[1],
        "--radii",
        "300,500",
        "--output",
        toolkit / "analysis",
    )
    spins = "--spin1 {} --spin2 {}".format(*GW150914_SPINS)
    options = f"--mass-ratio {GW150914_MASS_RATIO} {spins} --separation 10 --quality draft"
    folder = binary(run, "binary-gw150914", options)
    yield stated_mismatch(merged(run, folder))
    references = {
        "the Einstein Toolkit's": inspiral.read_strain(toolkit, 2, 2),
        "IMRPhenomXAS": phenom_xas(GW150914_MASS_RATIO, GW150914_SPINS),
    }
    yield from mismatches(run, "binary-gw150914", folder, references, 1e-3)
    yield from cost_figures(folder)


def binary_superkick(run: Runner) -> Iterator[Figure]:
    """Its momenta are far below those of a circular orbit, so it starts from its own file."""
    folders = [run("desktop/q1-s09-merger.par", f"Grid::resolution={factor}") for factor in (1, 1.25)]
    summary = merged(run, folders[-1])
    yield energy_balance(summary)
    kick = summary["kick"]["km_per_s"]
    yield Figure("kick in km/s", kick)
    series: dict[str, Any] = yaml.safe_load(
        run.command("compare", *folders, "--output", run.runs / "binary-superkick-comparison")
    )
    yield at_most("its relative error", series["error"]["kick_km_per_s"] / kick, 0.035, f"that of {RADIA}")
    for folder in folders:
        yield from cost_figures(folder)


def binary_q4(run: Runner) -> Iterator[Figure]:
    reference = maya("q4")
    start, end = inspiral.SHORT_START, inspiral.SHORT_START + RADIAL_PERIOD + 200
    folder = binary(
        run, "binary-q4", "--mass-ratio 4 --separation 10.5 --quality draft", "Run::stop_time=660"
    )
    for number in (1, 2):
        yield at_least(f"last time of horizon {number}", Horizon.read(folder, number).time[-1], 200, GOAL)
        yield mass_steadiness(folder, number, 200)
    yield mass_steadiness(folder, 1, 660)
    yield mass_steadiness(folder, 2, 660).expected_to_fail(
        "the light black hole of a draft gains 5e-7 of its mass in each M", 4.5e-4
    )
    run.analyse(folder)
    difference = frequency_difference(inspiral.read_strain(folder, 2, 2), reference, start, end)
    yield at_most("relative difference of the wave's frequency from Maya's", difference, 0.005, GOAL)
    yield from cost_figures(folder)


def binary_precessing(run: Runner) -> Iterator[Figure]:
    options = "--mass-ratio 1.25 --spin1 0.5,0.2,0.1 --spin2 -0.1,0.3,-0.1 --orbits 3 --quality draft"
    folder = binary(run, "binary-precessing", options)
    balance = merged(run, folder)["balance"]
    yield within(
        "relative error in the conservation of energy", balance["relative_error"], 0, 0.002, CONSERVATION
    )
    # It is the length of the vectors' difference.
    yield at_most(ANGULAR_MOMENTUM_BALANCE, balance["angular_momentum_relative_error"], 0.02, CONSERVATION)
    yield from cost_figures(folder)


def binary_draft(run: Runner) -> Iterator[Figure]:
    reference = maya("q2")
    folder = binary(run, "binary-draft", "--mass-ratio 2 --orbits 4 --quality draft")
    yield stated_mismatch(merged(run, folder))
    yield from mismatches(run, "binary-draft", folder, {"Maya's": reference}, 3e-3, inspiral.SHORT_START)
    yield at_most("cell-steps", record(folder)["cell_steps"], DRAFT_CELL_STEPS, "an hour on two cores")
    yield from cost_figures(folder)[1:]


def binary_eccentricity(run: Runner) -> Iterator[Figure]:
    three_orbits = "Run::stop_time=700"
    first = binary(run, "eccentric", "--separation 11 --eccentricity 0.01 --quality draft", three_orbits)
    yield at_least("eccentricity at first", run.analyse(first)["eccentricity"]["value"], 0.008, GOAL)
    second = binary(run, "reduced", f"--reduce-eccentricity {shlex.quote(str(first))}", three_orbits)
    yield at_most(
        "eccentricity after one reduction", run.analyse(second)["eccentricity"]["value"], 0.002, GOAL
    )
    yield from cost_figures(second)


CASES = (
    binary_draft,
    binary_q2,
    binary_spins,
    binary_gw150914,
    binary_superkick,
    binary_q4,
    binary_precessing,
    binary_eccentricity,
)
