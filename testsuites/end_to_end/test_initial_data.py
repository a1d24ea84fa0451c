"""TwoPunctures as a user meets it: pasted blocks, saved solutions, and failures."""

import pytest

from conftest import case, series

BINARY = case("adaptive-binary")
TARGETS = ["TwoPunctures::give_bare_mass=no", "Run::max_steps=0"]


def metadata(folder):
    lines = (folder / "TwoPunctures.bbh").read_text().splitlines()[1:]
    return {key: float(value) for key, value in (line.split(" = ") for line in lines)}


def test_a_block_of_the_einstein_toolkit_works(nopal):
    (nopal.folder / "pasted.par").write_text("""\
ActiveThorns = "MovingBoxes TwoPunctures"
Run::max_steps = 0
Grid::xyz_min = -16
Grid::xyz_max = 16
Grid::dx = 2
TwoPunctures::target_M_plus            = 36/65
TwoPunctures::target_M_minus           = 29/65
TwoPunctures::par_m_plus               = 0.55
TwoPunctures::par_m_minus              = 0.44
TwoPunctures::par_b                    = 5.0
TwoPunctures::center_offset[0]         = -0.538461538462
TwoPunctures::par_P_plus[1]            = 0.095
TwoPunctures::par_P_minus[1]           = -0.095
TwoPunctures::par_S_plus[2]            = 0.095
TwoPunctures::give_bare_mass           = no
TwoPunctures::grid_setup_method        = "Taylor expansion"
TwoPunctures::TP_epsilon               = 1e-6
TwoPunctures::TP_Tiny                  = 1e-6
TwoPunctures::do_residuum_debug_output = yes
TwoPunctures::verbose                  = yes
""")
    assert "Black hole 2 has bare mass" in nopal("run", "pasted.par").stdout
    facts = metadata(nopal.folder / "pasted")
    assert facts["initial-bh-puncture-adm-mass1"] == pytest.approx(36 / 65, abs=1e-10)
    assert 0 < facts["# solver-error-estimate"] < 1e-5
    assert "reused" in nopal("run", "pasted/parameters.par", "--overwrite").stdout


def test_restarts_and_other_resolutions_reuse_the_solution(nopal):
    saving = ["ActiveThorns=Checkpoint", "Run::output_dir=low", TARGETS[0]]
    assert "solved on" in nopal("run", BINARY, *saving, "Run::max_steps=0").stdout
    assert "reused" in nopal("run", BINARY, *saving, "Run::max_steps=1").stdout
    high = [*TARGETS, "Grid::resolution=1.5"]
    reusing = nopal("run", BINARY, *high, "TwoPunctures::reuse=low", "Run::output_dir=high", ranks=2)
    assert "reused" in reusing.stdout
    assert series(nopal.folder / "high") == series(nopal.run(BINARY, "fresh", *high))


def test_a_solution_of_another_binary_or_a_damaged_one_is_not_used(nopal):
    saved = nopal.run(BINARY, "low", *TARGETS) / "TwoPunctures.h5"
    reuse = ["run", BINARY, *TARGETS, "TwoPunctures::reuse=low"]
    assert "for another binary" in nopal(*reuse, "TwoPunctures::par_b=1.5", status=2).stderr
    assert "solved on 34 x 30" in nopal(*reuse, "TwoPunctures::npoints_A=34").stdout
    content = bytearray(saved.read_bytes())
    content[len(content) // 2] ^= 0x40
    saved.write_bytes(content)
    assert "is damaged" in nopal(*reuse, "Run::output_dir=other", status=2).stderr
    assert "solved on" in nopal("run", BINARY, *TARGETS, "Run::output_dir=low", "--overwrite").stdout


def test_a_solver_that_does_not_converge_leaves_no_data(nopal):
    assert "did not converge" in nopal("run", BINARY, "TwoPunctures::Newton_maxit=1", status=3).stderr
    assert not list(nopal.folder.iterdir())
