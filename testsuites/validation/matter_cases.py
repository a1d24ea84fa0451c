"""Matter with solved initial data: a moving star, a collision of stars, and a black hole in a cloud."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.interpolate import CubicSpline

from figures import Figure, at_least, at_most, within_share
from horizons import Horizon
from runner import Runner
from scalar_cases import constraint
from waveforms import Mode, Reals

# The fundamental mode of a massless scalar field with l = 2 on Schwarzschild, as M ω = frequency − i damping.
SCALAR_FREQUENCY = 0.483644
SCALAR_DAMPING = 0.096759
SAME_MOMENTUM = "the two are equal on a maximal, conformally flat slice; Nopal's goal is 1%"
BERTI = "the quasinormal mode in the tables of Berti, Cardoso and Starinets, arXiv:0905.2975"


@dataclass(frozen=True)
class Balance:
    """Some of the columns that MatterBalance writes for one sphere."""

    time: Reals
    energy: Reals
    energy_outflow: Reals
    energy_source: Reals
    energy_imbalance: Reals
    momentum_x: Reals
    killing_energy: Reals
    killing_outflow: Reals
    centre_x: Reals

    @staticmethod
    def read(folder: Path, radius: float) -> "Balance":
        columns = np.loadtxt(folder / f"matter-balance_r{radius:.2f}.asc", unpack=True)
        return Balance(*columns[[0, 1, 2, 3, 4, 5, 17, 18, 19]])

    def integral(self, rate: Reals) -> Reals:
        total: Reals = cumulative_trapezoid(rate, self.time, initial=0)
        return total


def boosted_star(run: Runner) -> Iterator[Figure]:
    speed, settled = 0.1, 50
    folder = run("matter/boosted-star.par")
    star = Balance.read(folder, 50)
    adm_momentum = np.loadtxt(folder / "admquantities-adm..asc", usecols=13)[0]
    ratio = star.momentum_x / adm_momentum
    with run.plot("boosted-star", 2) as (lag, momentum):
        lag.plot(star.time, star.centre_x - star.centre_x[0] - speed * star.time)
        lag.set(xlabel="μt", ylabel="μ × (distance moved − vt)")
        momentum.plot(star.time, ratio)
        momentum.set(xlabel="μt", ylabel="momentum / ADM momentum")
    middle = (settled + star.time[-1]) / 2
    yield within_share("matter's momentum over the ADM momentum at t = 0", ratio[0], 1, 0.01, SAME_MOMENTUM)
    # The matter trades momentum with its gravitational field twice in each period of the scalar field.
    yield Figure("largest oscillation of that ratio about 1", np.abs(ratio - 1).max())
    for start, end in ((settled, middle), (middle, star.time[-1])):
        inside, span = (star.time >= start) & (star.time <= end), f"from t = {start:g} to {end:g}"
        yield within_share(f"mean of that ratio {span}", ratio[inside].mean(), 1, 0.01, SAME_MOMENTUM)
        yield within_share(
            f"speed of the centre of energy {span}",
            np.polyfit(star.time[inside], star.centre_x[inside], 1)[0],
            speed,
            0.01,
            "a free star keeps the speed of its boost; Nopal's goal is 1%",
        )


def superposed_constraint(profile: Path, distance: float, radius: float) -> float:
    """The L2 norm, over a ball, of the Hamiltonian constraint of two stars at rest that are simply added.

    With ψ = ψ₁ + ψ₂ − 1 and Π = Π₁ + Π₂, where each star obeys Δψₙ = −π ψₙ⁵ Πₙ², the constraint is
    H = 8π [(ψ₁⁵ Π₁² + ψ₂⁵ Π₂²) / ψ⁵ − Π²].
    """
    areal, pi, _, mass = np.loadtxt(profile)[1:].T
    # ψ² = r / R, and the isotropic radius R obeys d ln R = dr / (r √(1 − 2m / r)).
    # Outside the star, it is Schwarzschild's.
    stretch = cumulative_trapezoid((1 / np.sqrt(1 - 2 * mass / areal) - 1) / areal, areal, initial=0)
    psi = 2 / (1 + np.sqrt(1 - 2 * mass[-1] / areal[-1])) * np.exp((stretch[-1] - stretch) / 2)
    step = radius / 400
    axial, z = np.meshgrid(*2 * [np.arange(step / 2, radius, step)])
    distances = [np.hypot(axial, z - side * distance / 2) for side in (-1, 1)]
    psis, pis = ([np.interp(r, areal / psi**2, values) for r in distances] for values in (psi, pi))
    sources = psis[0] ** 5 * pis[0] ** 2 + psis[1] ** 5 * pis[1] ** 2
    violation = 8 * np.pi * (sources / (psis[0] + psis[1] - 1) ** 5 - (pis[0] + pis[1]) ** 2)
    volumes = 2 * (2 * np.pi * axial * step**2) * (np.hypot(axial, z) < radius)
    return float(np.sqrt(np.sum(violation**2 * volumes)))


def star_collision(run: Runner) -> Iterator[Figure]:
    folder = run("matter/star-collision.par")
    profile = run("axion/stable.par", "Run::stop_time=0") / "AxionStar.asc"
    # The norm of the momentum constraint is a mean over the domain, whose side is 192.
    momentum = np.loadtxt(folder / "momentum.norm2.asc")[0, 2] * 192**1.5
    solved = float(np.hypot(constraint(folder, np.zeros(1))[0], momentum))
    yield at_least(
        "initial constraints of two superposed stars over those of the solved data",
        superposed_constraint(profile, distance=40, radius=60) / solved,
        100,
        "Nopal's goal for solved data",
    )
    stars = Balance.read(folder, 60)
    changes = {
        "change of the energy": stars.energy - stars.energy[0],
        "work of gravity": stars.integral(stars.energy_source),
        "outflow": stars.integral(stars.energy_outflow),
        "imbalance": stars.energy_imbalance,
    }
    with run.plot("star-collision", 2) as (field, account):
        field.plot(*np.loadtxt(folder / "scalarfield-centre.asc", usecols=(0, 2), unpack=True), linewidth=0.7)
        field.set(xlabel="μt", ylabel="φ between the stars")
        for name, change in changes.items():
            account.plot(stars.time, 100 * change / stars.energy[0], label=name, linewidth=0.7)
        account.set(xlabel="μt", ylabel="per cent of the initial energy")
    yield Figure(
        "largest work of gravity over the energy", changes["work of gravity"].max() / stars.energy[0]
    )
    yield at_most(
        "largest imbalance of the energy over its initial value",
        np.abs(stars.energy_imbalance).max() / stars.energy[0],
        0.01,
        "the conservation of the stress-energy tensor; Nopal's goal is 1%",
    )


def accretion(run: Runner) -> Iterator[Figure]:
    folder = run("matter/accretion.par")
    cloud, horizon = Balance.read(folder, 40), Horizon.read(folder, 1)
    inflow = np.loadtxt(folder / "matter-inflow.asc", usecols=5)
    escaped = cloud.integral(cloud.killing_outflow - inflow)  # through the outer sphere alone
    loss = CubicSpline(cloud.time, cloud.killing_energy[0] - cloud.killing_energy - escaped)(horizon.time)
    gain = horizon.mass - horizon.mass[0]
    yield Figure("fraction of the cloud that is accreted", loss[-1] / cloud.killing_energy[0])
    yield within_share(
        "the horizon's gain in mass",
        gain[-1],
        loss[-1],
        0.03,
        "the Killing energy that the cloud has lost, less what has escaped; Nopal's goal is 3%",
    )

    weak_lumps = ("amplitude=[1e-5, 1e-5]", "radius=[0, 0]", "width=[3, 3]", "z=[-4, 4]")
    weak = run(
        "matter/accretion.par",
        *("ScalarField::mu=0", "Run::stop_time=75", "Grid::levels=6"),
        "MovingBoxes::half_width=[48, 24, 12, 4, 2]",
        *(f"ScalarData::{setting}" for setting in weak_lumps),
    )
    time, real, _ = np.loadtxt(weak / "mp_matter_phi_l2_m0_r20.00.asc", unpack=True)
    # The burst has passed the sphere by t = 35, and the first overtone decays three times as fast. The
    # run ends before the burst returns from the edge of level 1.
    frequency, damping = Mode.resampled(time, real + 0j).between(50, 75).real_ringing((0.5, 0.1))
    with run.plot("accretion", 2) as (mass, ringing):
        mass.plot(horizon.time, loss, label="the cloud's loss")
        mass.plot(horizon.time, gain, "--", label="the horizon's gain")
        mass.set(xlabel="t / M", ylabel="mass / M")
        envelope = np.abs(real[time > 50]).max() * np.exp(-SCALAR_DAMPING * (time - 50))
        ringing.semilogy(time, np.abs(real), label="a weak, massless field")
        ringing.semilogy(time[time > 40], 2 * envelope[time > 40], color="grey", label="the published decay")
        ringing.set(
            xlabel="t / M", ylabel="|φ₂₀| at r = 20 M", ylim=(envelope[-1] / 30, 30 * envelope[time > 50][0])
        )
    yield within_share("frequency of a weak field", frequency, SCALAR_FREQUENCY, 0.05, BERTI)
    yield within_share("its rate of decay", damping, SCALAR_DAMPING, 0.05, BERTI)


CASES = (boosted_star, star_collision, accretion)
