import os
import pty
import re
import subprocess

import pytest

from conftest import ROOT, case, record, series

WAVE = case("gauge-wave")
PARFILES = sorted([*ROOT.glob("parfiles/**/*.par"), *ROOT.glob("testsuites/data/cases/*.par")])


@pytest.mark.parametrize("ranks", [1, 2])
@pytest.mark.parametrize("command", ["run", "check"])
def test_every_error_is_listed_with_its_line_before_any_work(nopal, command, ranks):
    (nopal.folder / "bad.par").write_text("""\
ActiveThorns = "AdaptiveGrid CCZ4 Gauge BowenYork WaveExtraction"
Run::stop_time = 1
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 1
CCZ4::kapa1 = 0.1
Evolution::order = 5
Gauge::eta = 100
WaveExtraction::radii = [9]
TwoPunctures::par_b = 2
BowenYork::mass = 1
""")
    errors = nopal(command, "bad.par", ranks=ranks, status=2).stderr
    for line, word in [(6, "kappa1"), (7, "4, 6"), (8, "unstable"), (9, "outside"), (10, "TwoPunctures")]:
        assert len([e for e in errors.splitlines() if f"bad.par:{line}:" in e and word in e]) == 1, errors
    assert [path.name for path in nopal.folder.iterdir()] == ["bad.par"]


def test_a_run_needs_a_file_a_driver_and_an_end(nopal):
    assert "absent.par" in nopal("run", "absent.par", status=2).stderr
    (nopal.folder / "empty.par").write_text("")
    assert "driver" in nopal("run", "empty.par", status=2).stderr
    (nopal.folder / "endless.par").write_text(WAVE.read_text().replace("Run::stop_time", "# "))
    assert "the run has no end" in nopal("check", "endless.par", status=2).stderr


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ("WaveExtraction::radii=13", "the sphere of radius 13 reaches outside"),
        ("BowenYork::z=[13, -13]", "the puncture at (0, 0, 13) is outside"),
        ("MovingBoxes::half_width=[2, 3]", "level 2 cannot nest"),
        ("Evolution::dissipation=9", "Evolution::dissipation = 9: RK4 is unstable"),
        ("Evolution::cfl=0.9", "Evolution::cfl = 0.9: RK4 is unstable"),
        ("Gauge::eta=9", "Gauge::eta = 9: unstable"),
        ("BowenYork::mass=[1, 2]", "not symmetric under reversal of z"),
    ],
)
def test_the_check_catches_what_would_end_a_queued_job(nopal, change, reason):
    assert reason in nopal("check", case("moving-headon"), change, status=2).stderr


@pytest.mark.parametrize(
    "damping",
    [
        ["CCZ4::kappa1=3"],
        ["Gauge::eta=9"],
        ["Gauge::eta=40", "Gauge::eta_radius=10"],
        ["Gauge::damp_lapse_waves=yes", "Gauge::lapse_damping_rate=2"],
    ],
)
def test_a_refused_damping_names_the_fewest_shared_levels_that_suffice(nopal, damping):
    check = ("check", ROOT / "parfiles/headon.par", *damping)
    shared = int(re.search(r"shared_step_levels to (\d+)", nopal(*check, status=2).stderr)[1])
    # The outer sphere is refused each time, which spares the estimate of the cost.
    for levels, stable in ((shared - 1, False), (shared, True)):
        done = nopal(*check, f"Grid::shared_step_levels={levels}", "WaveExtraction::radii=500", status=2)
        assert "reaches outside" in done.stderr
        assert ("unstable" not in done.stderr) == stable


def test_output_of_another_run_is_replaced_only_on_request(nopal):
    out = nopal.run(WAVE, "out", "Output::reduce=alp")
    (out / "notes.txt").write_text("mine")
    before = series(out)
    assert "--overwrite" in nopal("run", WAVE, "Run::output_dir=out", "Gauge::eta=0", status=2).stderr
    assert series(out) == before
    (out / "run.yaml").unlink()
    nopal.run(WAVE, "out", status=2)
    nopal.run(WAVE, "out", "--overwrite")
    assert series(out) == series(nopal.run(WAVE, "fresh"))
    assert (out / "notes.txt").read_text() == "mine"


def test_a_file_from_elsewhere_is_never_replaced(nopal):
    theirs = nopal.folder / "hamiltonian.norm2.asc"
    theirs.write_text("theirs")
    assert "not from this run" in nopal("run", WAVE, "Run::output_dir=.", "--overwrite", status=3).stderr
    assert theirs.read_text() == "theirs"


def test_the_recorded_parameters_repeat_the_run(nopal):
    first = nopal.run(WAVE, "a folder", "ExactSolutions::amplitude=0.03")
    assert series(nopal.run(first / "parameters.par", "again")) == series(first)


def test_the_record_and_the_summary(nopal):
    printed = nopal("run", case("noise"), "Run::progress_every=0").stdout
    facts = record(nopal.folder / "test")
    assert (facts["status"], facts["time"], facts["cell_steps"]) == ("finished", 4 / 32, 4 * 16 * 8 * 8)
    assert {"evolve_seconds", "version", "commit", "ranks", "threads"} <= facts.keys()
    assert {"CCZ4", "Gauge"} <= facts["timers"].keys()
    assert printed.count(" left ") == 4
    assert "\r" not in printed
    assert "Where the time went" in printed


def test_a_terminal_gets_a_bar(nopal):
    reader, writer = pty.openpty()
    subprocess.run(
        nopal.command("run", case("noise")), cwd=nopal.folder, stdout=writer, check=True, timeout=60
    )
    assert b"\r[================] t = " in os.read(reader, 65536)
    os.close(reader)
    os.close(writer)


def test_describe(nopal):
    assert "CCZ4" in nopal("describe").stdout
    assert "eta: real in [0, inf); default 1" in nopal("describe", "gauge").stdout
    assert "did you mean Gauge?" in nopal("describe", "Guage", status=2).stderr


@pytest.mark.parametrize("file", PARFILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_example_passes_the_check(nopal, file):
    # Laying the paper's adaptive grids takes minutes, so `make validate` checks those.
    cheap = ["grid=lean"] if file.parent.name == "paper" else []
    assert "No errors" in nopal("check", file, *cheap, threads=2).stdout
    assert not list(nopal.folder.iterdir())


@pytest.mark.parametrize("driver", ["AdaptiveGrid", "MovingBoxes"])
@pytest.mark.parametrize("name", ["headon", "qc0"])
def test_the_cheap_examples_step_with_either_driver(nopal, name, driver):
    coarse = [
        "cells_per_M=8",
        "Gauge::eta=0.5",
        "CCZ4::kappa1=0.3",
        "Run::max_steps=1",
        "Run::check_mode=yes",
    ]
    out = nopal.run(ROOT / f"parfiles/{name}.par", "out", f"driver={driver}", *coarse, threads=2)
    assert (record(out)["status"], record(out)["levels"]) == ("finished", 7)


@pytest.mark.parametrize(
    "name", ["awa/gauge-wave", "awa/linear-wave", "awa/robust-stability", "axion/stable", "cosmology", "wave"]
)
def test_the_small_examples_step_as_they_are(nopal, name):
    out = nopal.run(ROOT / f"parfiles/{name}.par", "out", "Run::max_steps=1", "Run::check_mode=yes")
    assert record(out)["status"] == "finished"
    assert record(out)["time"] > 0
