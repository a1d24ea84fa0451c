"""What is read from a run's folder."""

import h5py
import numpy as np
import pytest
from plot_samples import save, write_slice

from nopal_plots import slices
from nopal_plots.errors import InputError
from nopal_plots.hole_plots import widest_plane
from nopal_plots.plane import Box, fine_region, symmetries
from nopal_plots.run_folder import RunFolder
from nopal_plots.summary import cards, tables
from nopal_plots.tables import read_series
from nopal_plots.wave_plots import strongest_first


def test_a_cut_off_line_goes_and_repeated_times_take_the_later_value(tmp_path):
    (tmp_path / "a").write_text("# t v\n0 1\n1 1\n2 1\n\n1 2\n1 3\n2 inf\n3 1.5e-0")
    np.testing.assert_equal(read_series([tmp_path / "a"], 2), [[0, 1], [1, 3], [2, np.nan]])


@pytest.mark.parametrize(("line", "cause"), [("1", "1 column, not 2"), ("1 x", "not a number")])
def test_a_bad_line_is_named(tmp_path, line, cause):
    (tmp_path / "a").write_text(f"0 0\n{line}\n")
    with pytest.raises(InputError, match=f"line 2 of .*{cause}"):
        read_series([tmp_path / "a"], 2)


def test_the_later_restart_of_the_einstein_toolkit_wins(tmp_path):
    for n, times in enumerate(([0, 1, 2, 3], [1, 2])):
        folder = tmp_path / f"output-000{n}/bbh"
        save(folder / "ml-ham.norm2.asc", times, times, 9, n, header="data columns: 3:other 4:H")
        write_slice(folder / "admbase-lapse.xy.h5", "alp", [8 * t for t in times], shift=100 * n)
        (folder / "bbh.par").write_text(f"restart {n}")
    run = RunFolder(tmp_path)
    assert run.parameters == {"bbh.par": "restart 1"}
    assert run.reductions()["H"]["norm2"].tolist() == [[0, 0], [1, 1], [2, 1]]
    (cut,) = slices.find(run)
    assert cut.name == "alp.xy"
    assert [cut.frame(step).patches[0][1].mean() for step in cut.steps] == [4, 105, 106]


def test_steps_of_the_fine_levels_alone_are_no_frames(tmp_path):
    write_slice(tmp_path / "chi.xy.h5")
    with h5py.File(tmp_path / "chi.xy.h5", "a") as file:
        del file["Thorn::chi it=16 tl=0 rl=0 c=0"]
    assert len(slices.find(RunFolder(tmp_path))[0].steps) == 2


def test_the_finest_level_is_shown_and_only_scalars_are_unfolded(tmp_path):
    (tmp_path / "parameters.par").write_text("Grid::rotate180 = yes\n")
    for variable in ("betax", "chi"):
        write_slice(tmp_path / f"{variable}.xy.h5", variable)
    view = Box(0, -8, 8, -8, 8)
    vector, scalar = (cut.frame(cut.steps[0]).raster(view, 16) for cut in slices.find(RunFolder(tmp_path)))
    assert scalar[9, 8] == 0.5 + 10 * 1.5
    assert scalar[9, 14] == 7 + 10 * 1
    np.testing.assert_equal(scalar, scalar[::-1, ::-1])
    np.testing.assert_equal(vector[:, 8:], scalar[:, 8:])
    assert np.isnan(vector[:, :8]).all()


def test_a_half_turn_completes_only_the_planes_that_it_keeps(tmp_path):
    (tmp_path / "parameters.par").write_text('Grid::mirror = "z"\nGrid::rotate180 = yes\n')
    run = RunFolder(tmp_path)
    assert set(symmetries(run, "xy", 3)) == {(1, 1), (-1, -1)}
    assert set(symmetries(run, "xz", 0)) == {(1, 1), (-1, 1), (1, -1), (-1, -1)}
    assert set(symmetries(run, "xz", 3)) == {(1, 1), (1, -1)}


def test_the_view_holds_the_fine_levels_and_stays_in_the_domain():
    view = fine_region([Box(n, 0, 64 / 2**n, -64 / 2**n, 64 / 2**n) for n in range(7)])
    assert view.left == 0
    assert 4 < view.top < 5


def test_tracks_are_drawn_in_their_own_plane():
    assert widest_plane({1: np.array([[0, 0, 0, 1.0], [1, 1, 1e-17, 0]])}) == [0, 2]
    assert widest_plane({1: np.array([[0, 1, 0, 1e-17], [1, 0, 0, 0]])}) == [0, 1]


def test_modes_are_listed_without_twins_and_round_off():
    sizes = {(2, -2): 1.001, (2, 2): 1, (2, 1): 1e-15, (3, 3): 0.1, (3, -3): 0.2}
    modes = {mode: np.array([[0, size, 0]]) for mode, size in sizes.items()}
    assert strongest_first(modes) == [(2, 2), (3, -3), (3, 3)]


def test_round_off_is_shown_as_zero_and_a_weak_wave_is_not():
    def cells(summary):
        return [cell for table in tables(summary) for row in table.rows for cell in row[1:]]

    kick = {"km_per_s": 1.6e-9, "velocity": [1e-9, -1e-9, 0.0]}
    radiated = {"energy": 0.03, "momentum": [5e-15, 4e-4, -1e-13]}
    assert cells({"radii": {50: radiated}, "kick": kick}) == ["0.03", "(0, 0.0004, 0)", "0", "(0, 0, 0)"]
    weak = {"energy": 1e-14, "momentum": [0.0, 0.0, 2e-16]}
    assert cells({"radii": {50: weak}}) == ["1×10⁻¹⁴", "(0, 0, 2×10⁻¹⁶)"]


@pytest.mark.parametrize(("reliable", "shown"), [(True, 3), (False, 1)])
def test_an_unreliable_strain_is_given_no_error_estimate(reliable, shown):
    summary = {
        "strain_reliable": reliable,
        "error": {"mismatch": 1e-3, "phase": 0.05},
        "remnant": {"mass": 0.95},
    }
    assert len(list(cards(summary))) == shown
