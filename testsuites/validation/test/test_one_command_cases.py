"""The judging of the binaries from `nopal binary`, on model waveforms whose errors are known."""

import os
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pytest

import inspiral
import one_command_cases as cases
from figures import Verdict
from horizons import Horizon
from runner import ROOT, Runner
from waveforms import Mode


@dataclass(frozen=True)
class Analysed(Runner):
    """Stands for runs that have been analysed already."""

    summary: dict = field(default_factory=dict)

    def analyse(self, folder):
        return self.summary


def write_run(folder, strain, masses=(2 / 3, 1 / 3), drift=0.0):
    (folder / "analysis").mkdir(parents=True)
    (folder / "run.yaml").write_text("cell_steps: 1000000000\nevolve_seconds: 1800\nranks: 1\nthreads: 2\n")
    columns = np.column_stack([strain.time, strain.value.real, -strain.value.imag])[::10]
    np.savetxt(folder / "analysis/strain_l2_m2_infinity.asc", columns)
    for number, mass in enumerate(masses, 1):
        rows = np.zeros((51, 48))
        rows[:, 1] = np.linspace(0, 500, 51)
        rows[:, 40] = mass * (1 + (number == 2) * drift * rows[:, 1])
        np.savetxt(folder / f"BH_diagnostics.ah{number}.gp", rows)
    return folder


def model(mass_ratio, peak_time, spins=(0, 0), eccentricity=0.0):
    strain = cases.phenom_xas(mass_ratio, spins)
    time = strain.time - strain.peak()[0] + peak_time
    wobble = np.exp(4j * eccentricity * np.sin(0.02 * time))
    return Mode(time, strain.value * wobble).between(0, peak_time + 90)


def failures(case, tmp_path, folder, summary):
    program = Path(os.environ.get("NOPAL", ROOT / "build/bin/nopal"))
    run = Analysed(program, tmp_path, tmp_path, given=[folder], summary=summary)
    return [figure.name for figure in case(run) if figure.verdict == Verdict.FAILED]


@pytest.fixture
def references():
    if not os.environ.get("NOPAL_REFERENCE_DIR"):
        pytest.skip("NOPAL_REFERENCE_DIR is not set")


def merger(spin=0.62343, kick=152):
    return {
        "remnant": {"mass": 0.96123, "spin": spin},
        "kick": {"km_per_s": kick},
        "error": {"mismatch": 1e-3},
    }


@pytest.mark.usefixtures("references")
def test_the_mass_ratio_of_two_passes_only_with_the_right_wave_and_remnant(tmp_path):
    right = write_run(tmp_path / "right", model(2, 1000))
    assert not failures(cases.binary_q2, tmp_path, right, merger())
    assert not failures(cases.binary_draft, tmp_path, right, merger())
    wrong = write_run(tmp_path / "wrong", model(2, 1000, eccentricity=0.02))
    assert failures(cases.binary_q2, tmp_path, wrong, merger(spin=0.626, kick=164)) == [
        "mismatch of (2,2) from Maya's",
        "remnant spin",
        "kick in km/s",
    ]


@pytest.mark.usefixtures("references")
@pytest.mark.parametrize(
    ("case", "mass_ratio", "spins"),
    [(cases.binary_spins, 1, (0.6, 0.6)), (cases.binary_gw150914, 36 / 29, (0.31, -0.46))],
)
def test_the_spinning_binaries_pass_only_with_their_own_spins(tmp_path, case, mass_ratio, spins):
    right = write_run(tmp_path / "right", model(mass_ratio, 850, spins))
    assert not failures(case, tmp_path, right, merger())
    wrong = write_run(tmp_path / "wrong", model(mass_ratio, 850, (spins[0] - 0.3, spins[1])))
    assert failures(case, tmp_path, wrong, merger())


@pytest.mark.usefixtures("references")
def test_the_mass_ratio_of_four_needs_steady_masses_and_the_right_frequency(tmp_path):
    right = write_run(tmp_path / "right", model(4, 1600).between(0, 560), drift=-4e-7)
    assert not failures(cases.binary_q4, tmp_path, right, {})
    wrong = write_run(tmp_path / "wrong", model(2, 1200).between(0, 560), drift=-1e-6)
    assert failures(cases.binary_q4, tmp_path, wrong, {}) == [
        "relative range of the mass of horizon 2 until t = 660",
        "relative difference of the wave's frequency from Maya's",
    ]


def test_a_wrong_chirp_is_measured_whatever_the_shift_in_time():
    reference = model(4, 2000)
    assert cases.frequency_difference(model(4, 1500), reference, 150, 525) < 1e-5
    ours = model(4, 1500)
    # This adds 3e-4 to a frequency near 0.053 at one end of the window, and takes as much at the other.
    faster = Mode(ours.time, ours.value * np.exp(-1.5e-6j * (ours.time - 337.5) ** 2))
    assert cases.frequency_difference(faster, reference, 150, 525) == pytest.approx(3e-4 / 0.053, rel=0.1)
    with pytest.raises(ValueError, match="ends at retarded time 300"):
        cases.frequency_difference(reference.between(0, 300), reference, inspiral.SHORT_START, 525)


@pytest.mark.parametrize(("energy", "angular_momentum", "failed"), [(-0.0019, 0.019, 0), (-0.0021, 0.021, 2)])
def test_the_precessing_binary_must_conserve_both(tmp_path, energy, angular_momentum, failed):
    balance = {"relative_error": energy, "angular_momentum_relative_error": angular_momentum}
    folder = write_run(tmp_path / "run", model(1.5, 300))
    assert (
        len(failures(cases.binary_precessing, tmp_path, folder, {**merger(), "balance": balance})) == failed
    )


def test_a_case_runs_the_file_that_the_command_writes(tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    run = Runner(Path(os.environ.get("NOPAL", ROOT / "build/bin/nopal")), tmp_path / "runs", tmp_path)
    folder = cases.binary(run, "short", "--orbits 2 --quality draft", "Run::max_steps=0")
    assert folder.name.startswith("short")
    assert [Horizon.read(folder, number).mass[0] for number in (1, 2)] == pytest.approx([0.5, 0.5], abs=1e-3)
