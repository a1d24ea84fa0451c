"""The report of a run with matter."""

import re

import numpy as np
import pytest
from plot_samples import TIMES, call, picture_texts, plot_names, save, sections

from nopal_plots.matter_plots import Balance
from nopal_plots.run_folder import RunFolder

NOISE = 1e-17 * np.sin(7 * TIMES)


def write_balance(run, radius, imbalance):
    """An energy of 2 flows out at the rate 0.01, and the only momentum is along y."""
    energy = [2 - 0.01 * TIMES, 0.01, 0, imbalance * TIMES / 40]
    momentum = [*[NOISE] * 4, -0.25, 0, 0, 1e-3, *[0] * 4]
    rest = [1.9, 0.01, 3 + NOISE, -0.1 * TIMES, NOISE]  # The Killing energy, its outflow, and the centre.
    save(run / f"matter-balance_r{radius:.2f}.asc", TIMES, *energy, *momentum, *rest, header="1:time")


def write_adm(run):
    keys = ["mass", "px", "py", "pz", "jx", "jy", "jz"]
    names = [f"adm_{key}" for key in keys] + [f"adm_sphere_{key}[0]" for key in ["radius", *keys]]
    header = "column format: 1:it\t2:tl\t3:rl 4:c 5:ml\t6:ix 7:iy 8:iz\t9:time\t10:x 11:y 12:z\t13:data\n"
    header += "data columns: " + " ".join(f"{n}:{name}" for n, name in enumerate(names, 13))
    values = [2.1, NOISE, -0.26, NOISE, NOISE, NOISE, 100 * NOISE]
    save(run / "admquantities-adm..asc", *[0] * 8, TIMES, 0, 0, 0, *values, 80, *values, header=header)


def report(run):
    assert call("report", run=run, data=run, output=run / "report.html") == 0
    return (run / "report.html").read_text()


def cards(page):
    return dict(re.findall(r"<dt>(.*?)</dt><dd>(.*?) <small>", page))


@pytest.fixture
def run(tmp_path):
    (tmp_path / "run.yaml").write_text("status: finished\n")
    return tmp_path


def test_the_accounts_lead_and_round_off_is_not_drawn(run):
    write_balance(run, 20, 0.1)
    write_balance(run, 40, 0.004)
    write_adm(run)
    save(run / "matter-inflow.asc", TIMES, 1e-3, NOISE, 1e-4, NOISE, 1e-3)
    (run / "parameters.par").write_text("MatterBalance::inner_radius = 1\nScalarField::mass_radius = 30\n")
    save(run / "hamiltonian.norm2.asc", TIMES, TIMES, 1e-6)
    save(run / "scalarfield-centre.asc", TIMES, TIMES, NOISE, 0.9, 0.4)
    save(run / "scalarfield-flux_r20.00.asc", TIMES, 0.01)
    modes = {"l0_m0": 1, "l1_m0": NOISE, "l2_m2": 0.1, "l2_m-2": 0.1, "l2_m1": 0.2, "l2_m-1": 0.3}
    for mode, size in modes.items():
        save(run / f"mp_matter_phi_{mode}_r40.00.asc", TIMES, size, 0)
    (run / "nopal-files.txt").write_text("".join(f"h {path.name}\n" for path in run.glob("*.asc")))

    page = report(run)
    assert sections(page) == ["Results", "Matter", "Constraints", "ADM quantities", "Parameters"]
    assert " ".join(plot_names(page)) == (
        "matter-energy matter-momentum-y matter-centre killing-energy matter-inflow scalar-field scalar-flux "
        "matter_phi.multipoles constraints adm"
    )
    assert cards(page) == {
        "Initial matter energy between r = 1 M and 40 M": "2",
        "That energy at t = 40 M": "1.6",
        "Energy that has flowed out": "0.4",
        "Largest energy imbalance": "0.2",
        "Momentum along y at t = 40 M": "−0.25",
        "Largest momentum imbalance": "0.4",
    }
    (warning,) = re.findall(r"<li>(.*?)</li>", page)
    assert "and 20 M is accounted for only to 5%" in warning
    for words in (
        "momentum along x and z is zero to round-off",
        "mass within r = 30 M",
        "central field is zero to round-off",
        "mass = 2.1 M and Py = −0.26 M. Zero to round-off: Px, Pz, Jx, Jy and Jz",
    ):
        assert words in page
    texts = picture_texts(page)
    assert [text for text in texts if text.startswith("(")] == [
        "(l, m)",
        "(0, 0)",
        "(2, −1)",
        "(2, 1)",
        "(2, ±2)",
    ]
    assert not [text for text in texts if "[code units]" in text or re.search(r"e−1\d", text)]
    assert [text for text in texts if "centre of" in text] == ["centre of energy, y [M]"]
    assert call("plot", run=run, data=run, name="admquantities-adm.series", output=run / "a.png") == 0


@pytest.mark.parametrize(("precision", "moving"), [("double", ["x"]), ("mixed", [])])
def test_mixed_precision_has_a_larger_round_off(run, precision, moving):
    save(run / "matter-balance_r20.00.asc", TIMES, 1, 0, 0, 0, 2e-7, *[0] * 16)
    (run / "parameters.par").write_text(f'Evolution::precision = "{precision}"\n')
    assert Balance(RunFolder(run)).moving == moving


def test_a_star_without_the_accounts_leads_with_its_mass(run):
    save(run / "scalarfield-centre.asc", TIMES, TIMES, 1e-12 * np.sin(TIMES), 0.9, 4e-21)
    save(run / "constraints-shell..asc", *[0] * 8, TIMES, 0, 0, 0, 1e-4, 1e-3)
    (run / "parameters.par").write_text(
        "Grid::xyz_min = [-32, -32, -32]\nGrid::xyz_max = [32, 32, 32]\nScalarField::centre = [0, 0, 5]\n"
    )
    page = report(run)
    assert cards(page) == {
        "Initial mass of the field within r = 25 M": "4×10⁻²¹",
        "That mass at t = 40 M": "4×10⁻²¹",
    }
    assert plot_names(page) == ["scalar-field", "constraints-shell"]
    assert "round-off" not in page
