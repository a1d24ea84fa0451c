"""`nopal export`, with LALSuite as the reader."""

import h5py
import lal
import lalsimulation
import numpy as np
import pytest
import yaml
from scipy.interpolate import CubicSpline

from conftest import reference
from exact_binary import Binary, sphere_frame, unit, write_two_punctures
from signals import differences

SOLAR_MASSES = 60
SECONDS = SOLAR_MASSES * lal.MTSUN_SI
PRECESSING = {"tilt": 0.4, "spins": ((0.5, 0.2, 0.3), (-0.1, 0.3, -0.4))}
# Inclinations and reference phases.
VIEWS = [(0, 0), (0.6, 1), (np.pi / 2, 2.5), (2.4, 4.4), (np.pi, 0.3)]
HORIZONS = "quasilocalmeasures-qlm_scalars..asc"


def export(nopal, *options, status=0):
    done = nopal("export", "run", "--format", "lvc", "--output", "lvc.h5", *options, status=status)
    return done.stderr if status else yaml.safe_load(done.stdout)


def attributes(nopal):
    with h5py.File(nopal.folder / "lvc.h5") as file:
        return {
            key: value.decode() if isinstance(value, bytes) else value for key, value in file.attrs.items()
        }


def from_lal(nopal, inclination, phase, f_ref=0.0, approximant="NR_hdf5", modes=(), lower=1.0):
    """The times over M, r (h+ - i hx) / M, and the spins in LALSuite's frame, for the exported binary."""
    path, found = str(nopal.folder / "lvc.h5"), attributes(nopal)
    options = lal.CreateDict()
    if approximant == "NR_hdf5":
        lalsimulation.SimInspiralWaveformParamsInsertNumRelData(options, path)
    if modes:
        chosen = lalsimulation.SimInspiralCreateModeArray()
        for mode in modes:
            lalsimulation.SimInspiralModeArrayActivateMode(chosen, *mode)
        lalsimulation.SimInspiralWaveformParamsInsertModeArray(options, chosen)
    f_lower = found["f_lower_at_1MSUN"] / SOLAR_MASSES
    f_ref = f_ref or f_lower
    spins = lalsimulation.SimInspiralNRWaveformGetSpinsFromHDF5File(f_ref, SOLAR_MASSES, path)
    masses = [found[key] * SOLAR_MASSES * lal.MSUN_SI for key in ("mass1", "mass2")]
    distance = 1e9 * lal.PC_SI
    plus, cross = lalsimulation.SimInspiralChooseTDWaveform(
        *(*masses, *spins, distance, inclination, phase, 0, 0, 0, 0.37 * SECONDS, lower * f_lower, f_ref),
        *(options, lalsimulation.GetApproximantFromString(approximant)),
    )
    times = (float(plus.epoch) + plus.deltaT * np.arange(plus.data.length)) / SECONDS
    scale = distance / (SOLAR_MASSES * lal.MRSUN_SI)
    return times, scale * (plus.data.data - 1j * cross.data.data), np.reshape(spins, (2, 3))


def source_frame(binary, time):
    """Rows of LALSuite's axes: from the lighter black hole to the heavier, the tangent and the normal."""
    n, axis = binary.axes(time)[0], unit(binary.rotation(time))
    return np.array([n, np.cross(axis, n), axis])


def largest_error(nopal, summary, binary, time, f_ref=0.0):
    """Against the exact waves in LALSuite's convention, over their peak. Nothing is shifted or fitted."""
    frame, errors = source_frame(binary, time), []
    peak = summary["from"] / binary.scale + summary["time_to_peak"]
    for inclination, phase in VIEWS:
        times, found, spins = from_lal(nopal, inclination, phase, f_ref)
        assert times[0] == pytest.approx(-summary["time_to_peak"], abs=1e-4)
        assert spins == pytest.approx(np.array([frame @ binary.spin(n, time) for n in (0, 1)]), abs=1e-4)
        radial, polar, azimuthal = np.array(sphere_frame(inclination, np.pi / 2 - phase)) @ frame
        exact = binary.wave(times + peak, radial, polar - 1j * azimuthal)
        errors.append(np.abs(found - exact).max() / np.abs(exact).max())
    return max(errors)


@pytest.mark.parametrize(
    ("binary", "order", "kind"),
    [
        (Binary(), (0, 1), "aligned-spins"),
        (Binary(spins=((0, 0, 0), (0, 0, 0)), tilt=np.pi, scale=0.5), (1, 0), "non-spinning"),
        (Binary(**PRECESSING, scale=2), (1, 0), "precessing"),
        (Binary(**PRECESSING, offset=(-0.3, 0.2, 0.1), velocity=(5e-4, -3e-4, 0)), (0, 1), "precessing"),
    ],
)
def test_lalsuite_gives_the_exact_polarisations(nopal, binary, order, kind):
    binary.write(nopal.folder / "run", 5 if any(binary.offset) else 3, order)
    summary = export(nopal, *binary.low_cutoff)
    assert summary["simulation_type"] == kind
    assert summary["from"] == 150 * binary.scale
    assert largest_error(nopal, summary, binary, 150.0) < 3e-4

    # A later reference frequency turns the axes to those of the orbit at the time that the file gives for it.
    with h5py.File(nopal.folder / "lvc.h5") as file:
        times, omega = (file[f"Omega-vs-time/{axis}"][:] for axis in "XY")
    times += 150 + summary["time_to_peak"]
    inspiral = times < 600
    assert omega[inspiral] == pytest.approx(
        np.linalg.norm(binary.rotation(times[inspiral]), axis=1), rel=2e-3
    )
    assert largest_error(nopal, summary, binary, times[333], omega[333] / np.pi / SECONDS) < 3e-4


def test_the_file_has_the_strain_of_the_analysis_and_describes_the_binary(nopal):
    Binary().write(nopal.folder / "run")
    summary = export(
        nopal, "--from", 200, "--attribute", "NR-group=A = B, ü", "--attribute", "license=public"
    )
    found = attributes(nopal)
    words = {
        "type": "NRinjection",
        "name": "run",
        "NR-group": "A = B, ü",
        "license": "public",
        "object2": "BH",
    }
    assert {key: found[key] for key in words} == words
    numbers = {"Format": 2, "Lmax": 3, "mass1": 2 / 3, "eta": 2 / 9, "spin2z": -0.2, "LNhatz": 1}
    assert {key: found[key] for key in numbers} == pytest.approx(numbers)
    assert 0 <= found["eccentricity"] < 1e-3
    assert found["f_lower_at_1MSUN"] == pytest.approx(found["Omega"] / np.pi / lal.MTSUN_SI)

    nopal("analyse", "run")
    times, strain, _ = from_lal(nopal, 0, np.pi / 2, modes=[(2, 2)])
    u, plus, cross, amplitude, _ = np.loadtxt(nopal.folder / "run/analysis/strain_l2_m2_infinity.asc").T
    peak = 200 + summary["time_to_peak"]
    assert peak == pytest.approx(u[amplitude.argmax()], abs=0.3)
    turn = complex(found["nhatx"], found["nhaty"]) ** 2 * lal.SpinWeightedSphericalHarmonic(0, 0, -2, 2, 2)
    assert strain == pytest.approx(turn * CubicSpline(u, plus - 1j * cross)(times + peak), abs=1e-5)


@pytest.mark.parametrize(("tilt", "order"), [(0, (0, 1)), (np.pi, (1, 0))])
def test_the_wave_and_the_initial_data_stand_in_for_tracks_and_horizons(nopal, tilt, order):
    binary = Binary(tilt=tilt)
    run = binary.write(nopal.folder / "run", 3, order)
    (run / "punctures.dat").unlink()
    (run / HORIZONS).unlink()
    summary = export(nopal, *binary.low_cutoff)
    assert "the orbit is Kepler's" in " ".join(summary["notes"])
    assert largest_error(nopal, summary, binary, 150.0) < 3e-4


def test_an_eccentric_orbit_still_has_a_rising_frequency(nopal):
    run = Binary().write(nopal.folder / "run", 2)
    rows = np.loadtxt(run / "punctures.dat")
    for x in (1, 4):
        turned = (rows[:, x] + 1j * rows[:, x + 1]) * np.exp(0.2j * np.sin(0.025 * rows[:, 0]))
        rows[:, x], rows[:, x + 1] = turned.real, turned.imag
    np.savetxt(run / "punctures.dat", rows)
    export(nopal)
    with h5py.File(nopal.folder / "lvc.h5") as file:
        assert np.diff(file["Omega-vs-time/Y"]).min() > 0
    assert np.isfinite(from_lal(nopal, 1, 1, 0.04 / np.pi / SECONDS)[1]).all()


def test_a_file_is_replaced_only_on_request_and_never_by_a_failure(nopal):
    Binary().write(nopal.folder / "run", 2)
    file = nopal.folder / "lvc.h5"
    file.write_text("mine")
    assert "give --force to replace it" in export(nopal, status=2)
    assert "--from chooses another start" in export(nopal, "--force", "--from", 690, status=2)
    assert "the names are INSPIRE-bibtex-keys" in export(nopal, "--force", "--attribute", "eta=1", status=2)
    assert file.read_text() == "mine"
    export(nopal, "--force")
    assert attributes(nopal)["Format"] == 2
    assert "not an ordinary file" in nopal("export", "run", "--output", "run", "--force", status=2).stderr
    assert "cannot write no/a.h5" in nopal("export", "run", "--output", "no/a.h5", status=2).stderr
    assert "sxs" in nopal("export", "run", "--output", "a.h5", "--format", "sxs", status=2).stderr
    assert sorted(path.name for path in nopal.folder.iterdir()) == ["lvc.h5", "run"]


@pytest.mark.parametrize(
    ("missing", "cause"),
    [
        (["mp_psi4.h5"], "no usable multipoles"),
        ([HORIZONS, "TwoPunctures.bbh"], "needs the masses and spins"),
        ([HORIZONS], "its spins precess"),
        (["punctures.dat"], "no tracks of two punctures at t = 150"),
        ([], "before the ringdown"),
    ],
)
def test_a_run_that_lacks_something_is_refused_with_the_cause(nopal, missing, cause):
    binary = Binary(**PRECESSING)
    run = binary.write(nopal.folder / "run", 2)
    for name in missing:
        (run / name).unlink()
    if not missing:
        binary.write_waves(run, 2, end=600)
    assert cause in export(nopal, status=2)
    assert not list(nopal.folder.glob("lvc*"))


def test_gw150914_agrees_with_the_phenomenological_models(nopal):
    run = nopal.folder / "run"
    run.mkdir()
    for restart in reference("gw150914").iterdir():
        (run / restart.name).symlink_to(restart)
    # The data are Psi4 alone. These are the example's nominal parameters (doi:10.5281/zenodo.155394).
    heavier = (36 / 65, (10 * 29 / 65, 0, 0), (0, 0.095, 0), (0, 0, 0.31))
    lighter = (29 / 65, (-10 * 36 / 65, 0, 0), (0, -0.095, 0), (0, 0, -0.46))
    write_two_punctures(run, [heavier, lighter])
    summary = export(nopal)
    ours, model = from_lal(nopal, 0, 0, modes=[(2, 2)]), from_lal(nopal, 0, 0, 0, "IMRPhenomXAS", lower=0.5)
    found = differences(ours[:2], model[:2], -summary["time_to_peak"])
    # The model itself is good to about 3e-4, and to 2% in its peak.
    assert found["mismatch"] < 3e-4
    assert found["relative_amplitude_at_peak"] < 0.02

    # At one reference frequency and phase, the modes are those of IMRPhenomTHM, with no fitted shift. That
    # model's (2, 2) mode is positive at zero orbital phase, where the format's is negative, so all its modes
    # have the other sign. Mistaking one black hole for the other would turn those with odd m by π.
    omega = 0.033

    def about_reference_time(approximant, l, m, lower):
        options = {"f_ref": omega / np.pi / SECONDS, "approximant": approximant, "lower": lower}
        times, quadrupole, _ = from_lal(nopal, 0, 0, modes=[(2, 2), (2, -2)], **options)
        near = (times > -700) & (times < -400)
        rate = -np.polynomial.Polynomial.fit(times[near], np.unwrap(np.angle(quadrupole[near])), 4).deriv()
        centre = np.interp(2 * omega, rate(times[near]), times[near])
        wave = CubicSpline(*from_lal(nopal, 1, 0.7, modes=[(l, m), (l, -m)], **options)[:2])
        return unit(wave(centre + np.arange(-100, 100)))

    for mode in ((2, 2), (3, 3), (2, 1)):
        overlap = np.vdot(
            about_reference_time("NR_hdf5", *mode, 1), -about_reference_time("IMRPhenomTHM", *mode, 0.8)
        )
        assert overlap.real > 0.9
