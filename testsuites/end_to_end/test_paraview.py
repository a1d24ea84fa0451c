"""ParaView, without a display, opens the plot files of a run with mesh refinement."""

import shutil
import subprocess

import numpy as np
import pytest

from conftest import Nopal

pytestmark = pytest.mark.skipif(
    not shutil.which("pvpython"), reason="ParaView is absent; run tools/setup/packages paraview"
)

# No two axes are alike, so a confusion of their order shows.
HOLE = (1.3, -0.4, 0.7)
PARAMETERS = f"""
ActiveThorns = "AdaptiveGrid CCZ4 Gauge BowenYork PunctureTracker"
Run::max_steps = 1
Grid::xyz_min = [-12, -8, -8]
Grid::xyz_max = [8, 16, 8]
Grid::dx = 1
Grid::levels = 3
Grid::max_box_size = 16
Tagging::criteria = punctures
BowenYork::mass = [1]
BowenYork::x = [{HOLE[0]}]
BowenYork::y = [{HOLE[1]}]
BowenYork::z = [{HOLE[2]}]
Output::plot = "gtxx chi"
Output::plot_every = 0
Output::reduce = chi
Output::reductions = average
"""

# For ParaView's own Python. All that it saves comes from ParaView's reader and filters.
SCRIPT = """
from glob import glob

import numpy as np
from paraview import servermanager, simple
from paraview.vtk.numpy_interface.dataset_adapter import WrapDataObject


def fetch(source, time=0):
    source.UpdatePipeline(time)
    return WrapDataObject(servermanager.Fetch(source))


reader = simple.XDMFReader(FileNames=sorted(glob("plot/it_*.xmf")))
centres = fetch(simple.MergeBlocks(Input=simple.CellCenters(Input=simple.CellSize(Input=reader))))
found = {name: np.array(centres.PointData[name]) for name in ("chi", "gtxx", "Volume", "vtkGhostType")}
found |= {"centres": np.array(centres.Points), "bounds": reader.GetDataInformation().GetBounds()}

plane = simple.Slice(Input=reader)
plane.SliceType.Origin, plane.SliceType.Normal = (0, 0, 0.6), (0, 0, 1)
found["area"] = np.array(fetch(simple.IntegrateVariables(Input=plane)).CellData["Area"])

found["times"] = list(reader.TimestepValues)
integrals = simple.IntegrateVariables(Input=reader)
for name in ("Volume", "chi"):
    found[f"integral of {name}"] = [fetch(integrals, time).CellData[name][0] for time in found["times"]]
np.savez("paraview.npz", **found)
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    nopal = Nopal(tmp_path_factory.mktemp("paraview"))
    (nopal.folder / "hole.par").write_text(PARAMETERS)
    return nopal.run("hole.par", "my run", ranks=2)


@pytest.fixture(scope="module")
def seen(run):
    (run / "read.py").write_text(SCRIPT)
    done = subprocess.run(["pvpython", "read.py"], cwd=run, capture_output=True, text=True, timeout=300)
    assert done.returncode == 0, done.stdout + done.stderr
    with np.load(run / "paraview.npz") as file:
        return dict(file)


def test_every_level_has_the_initial_data_in_the_right_place(seen):
    assert list(seen["bounds"]) == [-12, 8, -8, 16, -8, 8]
    assert np.unique(seen["Volume"]) == pytest.approx([0.25**3, 0.5**3, 1])
    radius = np.linalg.norm(seen["centres"] - HOLE, axis=1)
    np.testing.assert_allclose(seen["chi"], (1 + 0.5 / radius) ** -4, rtol=1e-12)
    assert np.all(seen["gtxx"] == 1)


def test_cells_under_a_finer_level_are_hidden(seen):
    # A cell that is shown twice, or not at all, would change the plane's area and the domain's volume.
    assert seen["area"] == pytest.approx([20 * 24], rel=1e-12)
    assert seen["integral of Volume"] == pytest.approx([20 * 24 * 16] * 2, rel=1e-12)
    assert np.any(seen["vtkGhostType"])


def test_the_files_are_a_time_series_with_the_averages_of_the_run(run, seen):
    times, averages = np.loadtxt(run / "chi.average.asc", usecols=(1, 2), unpack=True)
    assert list(seen["times"]) == list(times) == [0, 0.25]
    assert seen["integral of chi"] / seen["integral of Volume"] == pytest.approx(averages, rel=1e-12)
