"""`nopal analyse`, on analytic signals and on the Einstein Toolkit's GW150914."""

import h5py
import numpy as np
import pytest
import yaml
from kuibit.simdir import SimDir
from scipy.integrate import trapezoid

from conftest import reference
from signals import chirp, derivative, psi4_of, tortoise, write_grchombo, write_hdf5, write_mode

U = np.arange(-200, 200, 0.5)
PSI4 = psi4_of(chirp)


def analyse(nopal, folder, *options):
    printed = yaml.safe_load(nopal("analyse", folder, "--output", "out", *options).stdout)
    assert_same_but_for_round_off(printed, yaml.safe_load((nopal.folder / "out/summary.yaml").read_text()))
    return printed


def assert_same_but_for_round_off(printed, saved, limit=1e-7):
    if isinstance(saved, dict):
        assert list(printed) == list(saved)
        for key in saved:
            in_km_per_s = str(key).endswith("km_per_s") or key == "velocity"
            assert_same_but_for_round_off(printed[key], saved[key], 1e-3 if in_km_per_s else limit)
    elif isinstance(saved, list):
        for shown, exact in zip(printed, saved, strict=True):
            assert_same_but_for_round_off(shown, exact, limit)
    else:
        assert printed == saved or (printed == 0 and abs(saved) < limit)


def notes(summary):
    return " ".join(summary["notes"])


def energy_of(strain, u):
    """Of a mode and its mirror image."""
    return 2 * trapezoid(np.abs(derivative(strain)(u)) ** 2, u) / (16 * np.pi)


ENERGY = energy_of(chirp, U)


@pytest.mark.parametrize("mass", [0.05, 2.7])
def test_strain_and_fluxes_are_recovered_and_extrapolated(nopal, mass):
    u = U * mass

    def strain(t):
        return chirp(t, mass)

    for radius in (100 * mass, 200 * mass, 400 * mass):
        near = derivative(lambda t, r=radius: strain(t) * (1 + 0.5 * mass / r), 2, 0.02 * mass)
        write_mode(nopal.folder / "run", near, u, radius, mass=mass)
    (nopal.folder / "run/TwoPunctures.bbh").write_text(f"[metadata]\ninitial-ADM-energy = {mass}\n")
    summary = analyse(nopal, "run")

    time, plus, cross, amplitude, phase = np.loadtxt(nopal.folder / "out/strain_l2_m2_infinity.asc").T
    exact = strain(time)
    assert np.abs(-plus + 1j * cross - exact).max() < 2e-4 * mass
    assert amplitude * np.exp(1j * phase) == pytest.approx(-plus + 1j * cross)
    assert np.abs(np.diff(phase)).max() <= np.pi

    rate = derivative(strain, 1, 0.02 * mass)(u)
    far = summary["radii"]["infinity"]
    assert far["energy"] == pytest.approx(ENERGY * mass, rel=1e-4)
    j = 4 * trapezoid((strain(u) * rate.conj()).imag, u) / (16 * np.pi)
    assert j > 0
    assert far["angular_momentum"] == pytest.approx([0, 0, j], rel=1e-4)
    assert summary["extraction_error"]["energy"] == pytest.approx(ENERGY * mass / 400, rel=0.02)

    with h5py.File(nopal.folder / "out/rhOverM_Asymptotic_GeometricUnits.h5") as file:
        time, real, imaginary = file["Extrapolated_N1.dir/Y_l2_m2.dat"][:].T
        attributes = dict(file["Extrapolated_N1.dir"].attrs)
    assert attributes == {"FrameType": 1, "DataType": 1, "RIsScaledOut": 1, "MIsScaledOut": 1}
    with h5py.File(nopal.folder / "out/rh_FiniteRadii_CodeUnits.h5") as file:
        assert [group.attrs["MIsScaledOut"] for group in file.values()] == [0, 0, 0]
    assert np.abs(real + 1j * imaginary + chirp(time)).max() < 2e-4


def test_the_remnant_recoils_against_the_waves(nopal):
    for radius in (100, 200):
        write_mode(nopal.folder / "run", PSI4, U, radius, mass=3)
        write_mode(nopal.folder / "run", lambda u: 0.9 * PSI4(u).conj(), U, radius, (2, -2), mass=3)
    summary = analyse(nopal, "run", "--mass", 3)
    up, down = ENERGY / 2, 0.81 * ENERGY / 2
    # Mode (2, 2) beams along +z, with a mean cosine of 2/3.
    velocity = -2 / 3 * (up - down) / (3 - up - down) * 299792.458
    assert summary["kick"]["velocity"] == pytest.approx([0, 0, velocity], rel=1e-3)


@pytest.mark.parametrize("real", [False, True])
def test_ringdown(nopal, real):
    mass = 2.7
    omega = (0.528221 - 0.081162j) / mass

    def ringing(u):
        value = np.exp(-1j * omega * u) / (1 + np.exp(-u / mass)) + 0.1 * np.exp(-((u / mass) ** 2))
        return value.real + 0j if real else value

    write_mode(nopal.folder / "run", ringing, np.arange(-60, 150, 0.4) * mass, mode=(2, 0 if real else 2))
    fit = analyse(nopal, "run", "--mass", mass)["ringdown"]
    assert fit["frequency"] - 1j * fit["damping"] == pytest.approx(omega, rel=1e-5)


def test_eccentricity_of_an_inspiral(nopal):
    t = np.arange(0, 1600, 1.0)
    mean = 12 * (1 - t / 2000) ** 0.25
    angle = np.cumsum(mean**-1.5)
    radius = mean * (1 + 0.01 * np.cos(0.02 * t + 1))
    x = 0.5 * radius[:, None] * np.column_stack([np.cos(angle), np.sin(angle), 0 * t])
    write_mode(nopal.folder / "run", PSI4, U)
    np.savetxt(nopal.folder / "run/punctures.dat", np.column_stack([t, x, -x]))
    assert analyse(nopal, "run")["eccentricity"]["value"] == pytest.approx(0.01, rel=0.05)


def cut_last_line(folder):
    path = write_mode(folder, PSI4, U)
    path.write_text(path.read_text()[:-3])  # Its last number loses the exponent's digits.


def repeated_times(folder):
    path = write_mode(folder, lambda u: PSI4(u) * (1 + (u > -20)), U[U < 20])
    before = path.read_text()
    path.write_text(before + write_mode(folder, PSI4, U[U > -20]).read_text())


def uneven_steps(folder):
    write_mode(folder, PSI4, -200 + np.cumsum(np.random.default_rng(3).uniform(0.1, 0.7, 1000)))


def restarts(folder):
    write_hdf5(folder / "output-0000/bbh", lambda u: PSI4(u) * (1 + (u > 0)), U[U < 30], "mp_Psi4.h5")
    path = write_mode(folder / "output-0001/bbh", PSI4, U[U > 0])
    path.rename(path.with_name(path.name.replace("psi", "Psi")))


def grchombo(folder):
    write_grchombo(folder / "data", PSI4, U)
    write_grchombo(folder / "data", lambda u: PSI4(u).conj(), U, "Weyl4_mode_2-2.dat")


def crashed(folder):
    write_mode(folder, lambda u: np.where(u > 180, np.nan, PSI4(u)), U)


@pytest.mark.parametrize("write", [cut_last_line, repeated_times, uneven_steps, restarts, grchombo, crashed])
def test_untidy_and_foreign_files_give_the_same_answer(nopal, write):
    write(nopal.folder / "run")
    assert analyse(nopal, "run")["radii"][100]["energy"] == pytest.approx(ENERGY, rel=1e-4)


def test_what_is_missing_is_named(nopal):
    write_mode(nopal.folder / "run", PSI4, U[U < 0])
    summary = analyse(nopal, "run")
    assert list(summary["radii"]) == [100, "infinity"]
    assert "ringdown" not in summary
    for words in ("xy plane: (2, -2)", "(2, -1), (2, 0), (2, 1)", "totals are incomplete"):
        assert words in notes(summary)
    assert "only r = 100" in notes(analyse(nopal, "run", "--extrapolation-order", 1))


def test_a_run_in_progress_keeps_a_sensible_cutoff(nopal):
    write_mode(nopal.folder / "run", PSI4, U[U < 0])
    assert 0.05 < analyse(nopal, "run")["cutoff"] < 0.25


def test_a_short_mode_or_inner_sphere_does_not_cut_the_others(nopal):
    write_mode(nopal.folder / "run", PSI4, U[U < -20], 50)
    for radius in (100, 200):
        write_mode(nopal.folder / "run", PSI4, U, radius)
    write_mode(nopal.folder / "run", lambda u: 1e-3 * PSI4(u), U[:-20], mode=(2, 1))
    summary = analyse(nopal, "run")
    assert summary["radii"]["infinity"]["energy"] == pytest.approx(ENERGY, rel=1e-3)
    assert "reached r = 50" in notes(summary)
    assert "Mode (2, 1) at r = 100" in notes(summary)


def test_a_sphere_that_the_signal_has_not_reached_is_not_extrapolated(nopal):
    for radius in (50, 100, 400):
        write_mode(nopal.folder / "run", PSI4, np.arange(-200, 300, 0.5) - tortoise(radius), radius)
    summary = analyse(nopal, "run")
    assert summary["radii"]["infinity"]["energy"] == pytest.approx(ENERGY, rel=1e-3)
    assert "r = 400" in notes(summary)


def test_bad_input_is_refused_by_name(nopal):
    def error(*options):
        return nopal("analyse", "run", *options, status=2).stderr

    assert "no directory run" in error()
    (nopal.folder / "run").mkdir()
    assert "mp_psi4.h5" in error()
    path = write_mode(nopal.folder / "run", PSI4, U[np.abs(U) > 20])
    assert "gap from t = 87.28" in error()
    write_mode(nopal.folder / "run", PSI4, U[np.abs(U) > 3])
    assert "too long to bridge" in error()
    write_mode(nopal.folder / "run", PSI4, U)
    assert "only at 100" in error("--radii", 50)
    assert "positive" in error("--mass", "nan")
    path.write_text("0 0 0\n1 x 0\n2 0 0\n")
    assert f"{path.name}:2" in error()
    path.rename(path.with_name("mp_psi4.h5"))
    assert "cannot open" in error()


def test_a_new_analysis_removes_the_last_one_and_nothing_else(nopal):
    for radius in (50, 100):
        write_mode(nopal.folder / "run", PSI4, U, radius)
    nopal("analyse", "run")
    mine = nopal.folder / "run/analysis/strain_of_mine.asc"
    mine.write_text("kept")
    assert list(mine.parent.glob("*r50*"))
    nopal("analyse", "run", "--radii", 100)
    assert mine.exists()
    assert not list(mine.parent.glob("*r50*"))


def test_gw150914_agrees_with_kuibit(nopal):
    folder = reference("gw150914")
    ours = analyse(nopal, folder)["radii"][100]
    waves, period = SimDir(str(folder)).gws[100], 160
    assert ours["energy"] == pytest.approx(waves.get_total_energy(period).y[-1], rel=0.01)
    j = waves.get_total_angular_momentum_z(period).y[-1]
    p = np.linalg.norm([waves.get_total_linear_momentum(period, direction=d).y[-1] for d in range(3)])
    print(ours, waves.get_total_energy(period).y[-1], j, p)
    assert np.linalg.norm(ours["angular_momentum"]) == pytest.approx(abs(j), rel=0.01)
    assert np.linalg.norm(ours["momentum"]) == pytest.approx(p, rel=0.01)
    assert ours["angular_momentum"][2] > 0
