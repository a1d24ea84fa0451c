"""The import of GRChombo's examples with a scalar field, against the examples' formulas."""

import math

import h5py
import numpy as np
import pytest

from imported import Imported, refusal

OCTANT = """\
N_full = 32
L_full = 32
isPeriodic = 0 0 0
lo_boundary = 2 2 2
hi_boundary = 4 4 4
num_nonzero_asymptotic_vars = 5
nonzero_asymptotic_vars = chi h11 h22 h33 lapse
nonzero_asymptotic_values = 1 1 1 1 1
num_extrapolating_vars = 3
extrapolating_vars = phi Pi K
extrapolation_order = 0
max_level = 1
regrid_interval = 0
tag_buffer_size = 0
formulation = 1
max_steps = 2
stop_time = 10
checkpoint_interval = -1
scalar_amplitude = 0.01
scalar_mass = 0.3
"""

UNIVERSE = """\
N_full = 16
L_full = 2
max_steps = 2
checkpoint_interval = -1
scalar_amplitude = 0.02
scalar_mass = 3.14159265359
"""


def initial_planes(nopal, *variables, levels=1):
    """Runs the imported file. Returns x, r and the variables in the plane z = 0 of level 0, at t = 0."""
    out = nopal.run("out.par", "out", f"Output::slice={' '.join(variables)}", f"Grid::levels={levels}")
    planes = []
    for variable in variables:
        with h5py.File(out / f"{variable}.xy.h5") as file:
            (data,) = [file[name] for name in file if " it=0 " in name and " rl=0" in name]
            planes.append(data[()])
            origin, delta = data.attrs["origin"], data.attrs["delta"]
    x, y = np.meshgrid(*(origin[d] + delta[d] * np.arange(planes[0].shape[1 - d]) for d in range(2)))
    return x, np.hypot(x, y), *planes


def test_a_uniform_field_around_a_black_hole(nopal):
    result = Imported(nopal, OCTANT + "bh_mass = 0.8\nG_Newton = 4\n")
    result.has("MovingBoxes", half_width=[4], fixed_levels=1)
    result.has("Boundary", extrapolate0_variables="phi Pi trK")
    assert "sqrt(G) = 2 times" in result.reason("G_Newton")
    result.is_sound()
    # On one level the solver has no error of prolongation to make up for, and finds the exact data.
    _, r, phi, trk, chi, lapse = initial_planes(nopal, "phi", "trK", "chi", "alp")
    np.testing.assert_allclose(phi, 0.02, rtol=1e-12)
    np.testing.assert_allclose(lapse, 1, rtol=1e-12)
    np.testing.assert_allclose(trk, math.sqrt(24 * math.pi * 4 * (0.3 * 0.01) ** 2 / 2), rtol=1e-9)
    inside = (r > 9) & (r < 12)
    np.testing.assert_allclose(chi[inside], (1 + 0.4 / r[inside]) ** -4, rtol=1e-5)


def test_a_test_field_with_a_bump_on_kerr(nopal):
    result = Imported(nopal, OCTANT + "scalar_width = 6\n")
    result.has("Kerr", mass=1, spin=[0, 0, 0])
    assert "1e-10 times" in result.reason("G_Newton")
    result.is_sound()
    _, r, phi = initial_planes(nopal, "phi", levels=2)
    inside = r < 12
    np.testing.assert_allclose(phi[inside] / 1e-12, 1 + 0.01 * (r**2 * np.exp(-((r / 6) ** 2)))[inside], 1e-4)
    assert "violate the constraints" in Imported(nopal, OCTANT + "kerr_mass = 1\nG_Newton = 1\n").reason(
        "G_Newton"
    )


def test_a_wave_in_an_expanding_universe(nopal):
    result = Imported(nopal, UNIVERSE)
    assert [text.split()[0] for _, fate, text in result.entries if fate == "physical"] == ["lapse_coeff"]
    result.has("Gauge", lapse_coefficient=0)
    x, _, phi, trk = initial_planes(nopal, "phi", "trK")
    np.testing.assert_allclose(phi, 0.02 * np.sin(math.pi * x), atol=1e-12)
    np.testing.assert_allclose(trk, -math.sqrt(24 * math.pi * (0.02 * math.pi) ** 2 / 2), rtol=1e-3)


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        (OCTANT + "lo_boundary = 0 0 0\n", "extrapolating_vars", "all outer faces"),
        (OCTANT + "extrapolating_vars = phi Pi phi2\n", "extrapolating_vars", "no variable phi2"),
        (OCTANT + "scalar_lambda = 2\n", "scalar_lambda", "only matter"),
        (UNIVERSE + "scalar_mass = 4\n", "scalar_mass", "1.27324 wavelengths"),
        (UNIVERSE + "max_level = 1\n", "max_level", "one level"),
    ],
    ids=range(5),
)
def test_what_cannot_be_carried_is_named(nopal, text, key, words):
    result = Imported(nopal, text)
    assert any(
        entry.startswith(key) and words in entry for _, fate, entry in result.entries if fate == "physical"
    )
    assert "MEND" not in result.terminal


def test_bad_values_are_refused(nopal):
    first, second = refusal(nopal, OCTANT + "G_Newton = -1\nnum_extrapolating_vars = 4\n")
    assert "expected 4 names" in first
    assert "G_Newton = -1: expected a number that is not negative" in second
