"""The binary after the junk radiation, and the waves in the frame of its centre of mass."""

import numpy as np
import pytest
import yaml

from exact_binary import Binary, unit

DRIFTING = {"offset": (-1.0, 0.7, -0.5), "velocity": (1.6e-3, -1.2e-3, 0.9e-3)}
PRECESSING = {"tilt": 0.4, "spins": ((0.5, 0.2, 0.3), (-0.1, 0.3, -0.4))}


def analyse(nopal, *options, output="out"):
    return yaml.safe_load(nopal("analyse", "run", "--output", output, *options).stdout)


def strain_error(nopal, binary):
    """The largest error of a mode with l < 4 after t = 0, over the peak of the strongest."""
    u = np.loadtxt(nopal.folder / "out/strain_l2_m2_infinity.asc")[:, 0] / binary.scale
    exact = binary.modes(u[u > 0], 3, at_rest=True)
    errors = []
    for (l, m), h in exact.items():
        _, plus, cross, _, _ = np.loadtxt(nopal.folder / f"out/strain_l{l}_m{m}_infinity.asc")[u > 0].T
        errors.append(np.abs((plus - 1j * cross) / binary.scale - h).max())
    return max(errors) / np.abs(exact[2, 2]).max()


@pytest.mark.parametrize(("order", "track_order"), [((0, 1), (0, 1)), ((1, 0), (1, 0)), ((0, 1), (1, 0))])
def test_the_summary_has_the_binary_after_the_junk_with_the_heavier_hole_first(nopal, order, track_order):
    binary = Binary(**PRECESSING, scale=2)
    binary.write_tracks(binary.write(nopal.folder / "run", 2, order), track_order)
    summary = analyse(nopal)
    reference = summary["reference"]
    assert reference["time"] == 300
    assert reference["masses_and_spins_from"] == "horizons"
    assert [reference[key] for key in ("mass1", "mass2", "mass_ratio")] == pytest.approx([4 / 3, 2 / 3, 2])
    for hole in (0, 1):
        assert reference[f"spin{hole + 1}"] == pytest.approx(binary.spin(hole, 150.0), abs=1e-6)
    rotation = binary.rotation(150.0)
    assert reference["orbital_frequency"] == pytest.approx(np.linalg.norm(rotation) / 2, rel=1e-4)
    assert reference["orbital_axis"] == pytest.approx(unit(rotation), abs=1e-4)


def test_without_horizons_the_initial_data_give_masses_and_spins(nopal):
    run = Binary().write(nopal.folder / "run", 2)
    (run / "quasilocalmeasures-qlm_scalars..asc").unlink()
    reference = analyse(nopal)["reference"]
    assert reference["masses_and_spins_from"] == "TwoPunctures.bbh"
    assert reference["spin2"] == pytest.approx([0, 0, -0.2])


@pytest.mark.parametrize("more", [{}, PRECESSING | {"scale": 2}])
def test_a_displaced_and_boosted_binary_gives_the_strain_of_one_at_rest(nopal, more):
    binary = Binary(**DRIFTING, **more)
    binary.write(nopal.folder / "run", l_max=6)
    centre = analyse(nopal, *binary.low_cutoff)["centre_of_mass"]
    assert centre["offset"] == pytest.approx(binary.scale * np.array(binary.offset), abs=1e-3)
    assert centre["drift_velocity"] == pytest.approx(binary.velocity, abs=2e-6)
    # The Doppler factor and the aberration alone are each of order 2e-3.
    assert strain_error(nopal, binary) < 2e-4
    assert "centre_of_mass" not in analyse(nopal, *binary.low_cutoff, "--keep-drift")
    assert strain_error(nopal, binary) > 0.01


def test_a_symmetric_binary_is_left_exactly_as_it_is(nopal):
    Binary(masses=(0.5, 0.5)).write(nopal.folder / "run")
    assert "centre_of_mass" not in analyse(nopal)
    analyse(nopal, "--keep-drift", output="kept")
    files = sorted(path.name for path in (nopal.folder / "kept").iterdir())
    assert "strain_l2_m2_infinity.asc" in files
    for name in files:
        assert (nopal.folder / "out" / name).read_bytes() == (nopal.folder / "kept" / name).read_bytes()


def test_the_offset_is_from_the_centre_of_the_spheres(nopal):
    binary = Binary(masses=(0.5, 0.5), velocity=(1e-4, 0, 0))
    run = binary.write(nopal.folder / "run", 2)
    binary.write_tracks(run, origin=256)
    summary = analyse(nopal)
    assert summary["centre_of_mass"]["offset"] == pytest.approx([0, 0, 0], abs=1e-6)
    assert "centred on its initial centre of mass" in " ".join(summary["notes"])

    (run / "parameters.par").write_text("WaveExtraction::centre = [256, 255.5, 256]\n")
    assert analyse(nopal)["centre_of_mass"]["offset"] == pytest.approx([0, 0.5, 0], abs=1e-6)

    (run / "parameters.par").write_text("WaveExtraction::centre = [0, 0, 0]\n")
    summary = analyse(nopal)
    assert "centre_of_mass" not in summary
    assert "too large" in " ".join(summary["notes"])


def test_a_drift_is_not_fitted_to_less_than_an_orbit(nopal):
    binary = Binary(**DRIFTING)
    binary.write_tracks(binary.write(nopal.folder / "run", 2), end=300)
    summary = analyse(nopal)
    assert "centre_of_mass" not in summary
    assert "needs 1.5 orbits after t = 150" in " ".join(summary["notes"])
