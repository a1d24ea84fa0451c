"""The three tutorials, followed with an installed Nopal. Long runs are shortened."""

import re
import shutil

import h5py
import lalsimulation
import numpy as np
import pytest
import yaml
from scipy.integrate import solve_ivp

from conftest import ROOT, record, shell
from exact_binary import Binary, U
from tutorial_pages import commands_of, missing_output


def summary(directory):
    return yaml.safe_load((directory / "summary.yaml").read_text())


def test_a_first_run(prefix, tmp_path):
    # The finer run ends once the first trough has passed the inner sphere.
    script = "\n".join(commands_of("tutorial.md")).replace(
        "output_dir=fine", "output_dir=fine Run::stop_time=36"
    )
    printed = shell(script, tmp_path, prefix)
    assert not missing_output("tutorial.md", printed)
    assert not re.search(r"-0\.0000\b|\de-1\d|TwoPunctures|eccentricity", printed)
    assert "  km_per_s: 0.0\n" in printed
    assert re.search(r"phase_max: \S+  # means little", printed)
    assert "<img" in (tmp_path / "headon/report.html").read_text()
    assert (tmp_path / "headon/chi.xz.png").is_file()

    # Schwarzschild's fundamental quasinormal mode with l = 2.
    ringdown = summary(tmp_path / "headon/analysis")["ringdown"]
    assert ringdown["frequency"] == pytest.approx(0.3737, rel=0.02)
    assert ringdown["damping"] == pytest.approx(0.0890, rel=0.04)
    assert 0 < summary(tmp_path / "comparison")["difference"]["relative_l2"] < 0.05

    time, psi, _ = np.loadtxt(tmp_path / "fine/mp_psi4_l2_m0_r20.00.asc", unpack=True)
    their_time, theirs = np.loadtxt(ROOT / "testsuites/data/headon_psi4.txt", usecols=(0, 1), unpack=True)
    # The first trough, against GRChombo's. The tutorial's grid is much coarser than that run's.
    trough = theirs[(their_time > 25) & (their_time < 35)].min()
    assert 20 * psi[(time > 25) & (time < 35)].min() == pytest.approx(trough, rel=0.07)


def finish_with_model(run, model, amplitude_error):
    """Replaces a short run's time series by those of a model binary, whose waves are too strong."""
    for file in [*run.glob("*.asc"), *run.glob("*.gp")]:
        file.unlink()
    shutil.copytree(model, run, dirs_exist_ok=True)
    with h5py.File(run / "mp_psi4.h5", "r+") as file:
        for mode in file.values():
            mode[:, 1:] *= 1 + amplitude_error
    remnant = np.zeros((3, 48))
    remnant[:, 1], remnant[:, 26] = (750, 760, 770), 0.96
    np.savetxt(run / "BH_diagnostics.ah3.gp", remnant)


def test_your_own_binary(prefix, tmp_path):
    binary = Binary(masses=(0.5, 0.5), spins=((0, 0, 0.6), (0, 0, 0.6)))
    model = binary.write(tmp_path / "model", l_max=2)
    # These errors converge at fourth order.
    errors = {"draft": 0.02, "standard": 0.02 / 1.5**4}
    printed = ""
    for command in commands_of("your-binary.md"):
        if not command.endswith(" --run"):
            printed += shell(command, tmp_path, prefix)
            continue
        # Only the initial data are computed. The command then finds a finished run, and analyses it.
        name, short = command.split()[2], "Run::stop_time=0"
        shell(f"{command.removesuffix(' --run')}; nopal run {name}.par {short}", tmp_path, prefix)
        initial = dict(re.findall(r"(\S+) += (.*)", (tmp_path / name / "TwoPunctures.bbh").read_text()))
        for hole, mass in enumerate(binary.masses, 1):
            assert float(initial[f"initial-bh-puncture-adm-mass{hole}"]) == pytest.approx(mass, rel=1e-4)
            assert float(initial[f"initial-bh-spin{hole}z"]) == pytest.approx(0.6 * mass**2)
        finish_with_model(tmp_path / name, model, errors[name])
        printed += shell(f"{command} {short}", tmp_path, prefix)
    assert not missing_output("your-binary.md", printed)
    assert "  kick           0 km/s\n" in printed
    assert re.search(r"^spin1: \[0\.0, 0\.0, 0\.\d+\]$", printed, re.M)
    for directory in ("draft", "comparison"):
        assert "<img" in (tmp_path / directory / "report.html").read_text()

    estimate = summary(tmp_path / "comparison")["error"]["parts"]["resolution"]["relative_amplitude"]
    assert errors["standard"] < estimate < 2 * errors["standard"]

    with h5py.File(tmp_path / "standard.h5") as file:
        peak, lowest = file["amp_l2_m2/Y"][:].max(), file.attrs["f_lower_at_1MSUN"]
    exact = np.abs(binary.modes(U, 2)[2, 2]).max()
    assert peak / exact - 1 == pytest.approx(errors["standard"], abs=1e-3)
    spins = lalsimulation.SimInspiralNRWaveformGetSpinsFromHDF5File(
        lowest / 60, 60, str(tmp_path / "standard.h5")
    )
    assert spins == pytest.approx(np.ravel(binary.spins), abs=1e-3)


def friedmann(_, state):
    """The derivatives of φ, dφ/dt and the logarithm of the scale factor, for V = φ²/2."""
    phi, velocity, _ = state
    hubble = np.sqrt(4 * np.pi / 3 * (velocity**2 + phi**2))
    return velocity, -3 * hubble * velocity - phi, hubble


def test_writing_a_thorn(prefix, tmp_path):
    directory = tmp_path / "my thorns"
    directory.mkdir()
    printed = shell("\n".join(commands_of("writing-a-thorn.md")), directory, prefix)
    assert not missing_output("writing-a-thorn.md", printed)
    assert "100% tests passed" in printed
    assert "Inflaton.TheWaveTravelsAtItsSpeed" in printed

    universe = directory / "Inflaton/universe"
    time, phi = np.loadtxt(universe / "phi.average.asc", usecols=(1, 2), unpack=True)
    chi = np.loadtxt(universe / "chi.average.asc", usecols=2)
    exact = solve_ivp(friedmann, (0, 25), (1, 0, 0), t_eval=time, rtol=1e-10, atol=1e-12).y
    assert time[-1] == 25
    assert phi == pytest.approx(exact[0], abs=1e-5)
    assert chi**-0.5 == pytest.approx(np.exp(exact[2]), rel=1e-4)
    assert "Inflaton" in record(universe)["timers"]
    assert not record(universe).get("warnings")
    assert (universe / "phi.reductions.png").is_file()
