"""`nopal binary`, and the warnings of `nopal check` for the files that come with the program."""

import re
import shutil

import numpy as np
import pytest
import yaml

from conftest import ROOT, case, record, series
from exact_binary import Binary, write_two_punctures
from run_folders import save

DRAFT = ("--orbits", 3, "--quality", "draft")
COARSE_BLACK_HOLE = """
ActiveThorns = "MovingBoxes CCZ4 Gauge BowenYork HorizonFinder Checkpoint"
Run::stop_time = 62
Grid::xyz_min = -12
Grid::xyz_max = 12
Grid::dx = 1
Grid::levels = 3
Grid::mirror = "x y z"
Grid::block_factor = 4
Grid::buffer_cells = 4
MovingBoxes::half_width = [4, 2]
Evolution::cfl = 0.4
CCZ4::kappa1 = 0.35
BowenYork::mass = 1
"""


def test_the_file_is_short_and_passes_the_check_with_the_binary_that_was_asked_for(nopal):
    done = nopal("binary", "mine", "--mass-ratio", 3, "--spin1", "0.3,0,0.2", "--spin2", -0.25, "--orbits", 6)
    assert not done.stderr
    for line in (
        "masses +0.75 and 0.25",
        "6.0 orbits",
        "merger time",
        "cell-steps",
        "mismatch",
        "symmetry +none",
    ):
        assert re.search(line, done.stdout), line
    assert len((nopal.folder / "mine.par").read_text().splitlines()) < 85
    checked = nopal("check", "mine.par")
    assert not checked.stderr
    assert re.search(r"mass 0.75, dimensionless spin \(0.3, 0, 0.2\)", checked.stdout)
    assert re.search(r"mass 0.25, dimensionless spin \(0, 0, -0.25\)", checked.stdout)


@pytest.mark.parametrize(("mass_ratio", "covariant"), [(2, True), (2.1, False)])
def test_only_a_fast_lighter_black_hole_gives_up_the_covariant_equations(nopal, mass_ratio, covariant):
    nopal("binary", "mine", "--mass-ratio", mass_ratio, *DRAFT)
    assert ("CCZ4::kappa3" not in (nopal.folder / "mine.par").read_text()) == covariant


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("", "give --orbits or --separation"),
        ("--orbits 5 --separation 10", "give only one"),
        ("--orbits 5 --mass-ratio 0.5", "--mass-ratio 0.5: the mass ratio is the heavier mass over"),
        ("--orbits 5 --mass-ratio nan", "--mass-ratio nan"),
        ("--orbits 5 --spin1 1.2", "--spin1 1.2: a dimensionless spin of 1.2 is at or above extremal"),
        ("--orbits 5 --spin2 0.6,0.6,0.4", "Bowen-York data reach 0.928"),
        ("--orbits 5 --spin2 0.1,0.2", "three as x,y,z"),
        ("--orbits 5 --spin2 0.1,,0.2,0.3", "three as x,y,z"),
        ("--orbits 5 --eccentricity 1", "--eccentricity 1: the eccentricity must be from 0"),
        ("--orbits 5 --quality best", "choose draft, standard or high"),
        ("--orbits -2", "orbits must be positive"),
        ("--orbits 0.1", "would plunge at once"),
        ("--orbits 1e9", "the greatest separation"),
        ("--separation 2", "a separation of at least"),
        ("--orbits 5 Run::stop_time=3", "needs --run"),
        ("--reduce-eccentricity nowhere", "nowhere"),
        ("--reduce-eccentricity . --orbits 5", "leave out their options"),
    ],
)
def test_an_impossible_request_is_refused_with_its_cause(nopal, options, cause):
    assert cause in nopal("binary", "mine", *options.split(), status=2).stderr
    assert not list(nopal.folder.iterdir())


def test_a_request_beyond_the_range_is_written_with_warnings(nopal):
    errors = nopal("binary", "mine", "--mass-ratio", 8, "--spin1", 0.9, "--eccentricity", 0.4, *DRAFT).stderr
    assert re.findall(r"warning: the (.*?) is", errors) == ["mass ratio", "greater spin", "eccentricity"]
    assert (nopal.folder / "mine.par").is_file()


def test_a_mass_ratio_may_be_a_fraction(nopal):
    assert "0.553846 and 0.446154" in nopal("binary", "mine", "--mass-ratio", "36/29", *DRAFT).stdout


def test_the_name_of_a_directory_or_of_another_run_is_refused(nopal):
    assert "names a directory" in nopal("binary", ".", *DRAFT, status=2).stderr
    nopal.run(case("noise"), "taken")
    assert "taken already holds a run" in nopal("binary", "taken", *DRAFT, status=2).stderr
    assert not list(nopal.folder.glob("*.par"))


def test_an_edited_file_is_replaced_only_by_force(nopal):
    file = nopal.folder / "a b$.par"
    nopal("binary", "a b$", "--orbits", 2, "--quality", "draft")
    assert "Replaced" in nopal("binary", file.name, *DRAFT).stdout
    written = file.read_text()
    edited = written + 'Output::slice = "chi"\n'
    file.write_text(edited)
    assert "Kept" in nopal("binary", "a b$", *DRAFT).stdout
    assert "has been edited" in nopal("binary", "a b$", "--orbits", 4, status=2).stderr
    assert file.read_text() == edited
    nopal("binary", "a b$", *DRAFT, "--force")
    assert file.read_text() == written


def test_a_run_is_resumed_and_keeps_its_file(nopal):
    times = []
    for options in (DRAFT, ()):
        done = nopal(
            "binary", "mine", *options, "--run", "Run::max_walltime=1e-6", "Run::stop_delay=1", status=75
        )
        assert "cuts off the ringdown" in done.stderr
        times.append(record(nopal.folder / "mine")["time"])
    assert "Resuming" in done.stdout
    assert times[1] == 2 * times[0] > 0
    expected_end = re.search(r"expected_stop_time *= (\d+)", (nopal.folder / "mine.par").read_text())[1]
    assert f" of {expected_end} " in done.stdout
    assert "belongs to the run in mine" in nopal("binary", "mine", "--orbits", 4, status=2).stderr


def test_a_finished_run_ends_with_a_few_lines_of_results(nopal):
    nopal("binary", "mine", *DRAFT)
    folder = nopal.run("mine.par", "mine", "Run::stop_time=0")
    # A model binary's output stands for the hour of evolution.
    for file in [*folder.glob("*.asc"), *folder.glob("*.gp")]:
        file.unlink()
    shutil.copytree(Binary().write(nopal.folder / "model"), folder, dirs_exist_ok=True)
    remnant = np.zeros((3, 48))
    remnant[:, 1], remnant[:, 26] = (750, 760, 770), 0.96
    np.savetxt(folder / "BH_diagnostics.ah3.gp", remnant)

    printed = nopal("binary", "mine", "--run", "Run::stop_time=0").stdout
    summary = yaml.safe_load((folder / "analysis/summary.yaml").read_text())
    assert "has finished" in printed
    assert "remnant        mass 0.9600" in printed
    assert f"kick           {summary['kick']['km_per_s']:.1f} ± " in printed
    assert f"a mismatch of {summary['error']['mismatch']:.1e}" in printed
    assert all(note in printed for note in summary.get("notes", []))
    assert len(printed.splitlines()) < 25
    assert (folder / "report.html").is_file()


def test_a_finished_run_is_known_by_the_values_of_its_parameters(nopal):
    nopal("binary", "mine", *DRAFT)
    folder = nopal.run("mine.par", "moved", "Run::stop_time=0", "Run::max_walltime=600")
    folder = folder.rename(nopal.folder / "mine")
    shutil.rmtree(folder / "checkpoint")
    # An older version did not have this parameter.
    text, removed = re.subn(r"Gauge::damp_lapse_waves .*\n", "", (folder / "parameters.par").read_text())
    assert removed == 1
    (folder / "parameters.par").write_text(text)

    command = ("binary", "mine", "--run", "Run::stop_time=0")
    # The run is too short for an analysis.
    assert "has finished" in nopal(*command, status=2).stdout
    errors = nopal(*command, "Gauge::damp_lapse_waves=yes", status=2).stderr
    assert "another run, in which Gauge::damp_lapse_waves was no, not yes;" in errors


def momentum(file):
    return np.array(re.search(r"par_P_plus *= \[(.*)\]", file.read_text())[1].split(","), dtype=float)


def test_reducing_an_eccentricity_that_was_asked_for_gives_back_the_circular_momenta(nopal):
    options = ("--mass-ratio", 2, "--spin1", 0.3, "--separation", 12)
    nopal("binary", "circular", *options)
    nopal("binary", "first", *options, "--eccentricity", 0.01)
    circular, eccentric = (momentum(nopal.folder / f"{name}.par") for name in ("circular", "first"))

    # A chirp at leading order that starts at its apastron. The radial frequency is 0.78 of the orbital one.
    time = np.arange(0, 900.0)
    mean = 0.0214 * (1 - time / 2300) ** -0.375
    phase = np.cumsum(mean * (1 - 0.02 * np.cos(0.78 * np.cumsum(mean))))
    apart = 12 * (mean / mean[0]) ** (-2 / 3) * np.array([np.cos(phase), np.sin(phase), 0 * time])
    save(nopal.folder / "first/punctures.dat", time, *apart / 3, *-2 * apart / 3)
    holes = [(2 / 3, (4, 0, 0), eccentric, (0, 0, 0.3)), (1 / 3, (-8, 0, 0), -eccentric, (0, 0, 0))]
    write_two_punctures(nopal.folder / "first", holes)
    (nopal.folder / "first/parameters.par").write_text("Grid::resolution = 1\n")

    done = nopal("binary", "second", "--reduce-eccentricity", "first")
    assert float(re.search(r"eccentricity of (\S+) ±", done.stdout)[1]) == pytest.approx(0.01, abs=0.002)
    assert "quality draft" in done.stdout
    text = (nopal.folder / "second.par").read_text()
    assert all(line in text for line in ("$mass_ratio = 2\n", "$separation = 12\n", "* [0, 0, 0.3]"))
    left = momentum(nopal.folder / "second.par") - circular
    assert np.linalg.norm(left) < 0.2 * np.linalg.norm(eccentric - circular)


@pytest.mark.parametrize("precision", ["double", "mixed"])
def test_damping_that_follows_the_black_holes_is_reproduced_by_a_restart_on_other_ranks(nopal, precision):
    file, plain = case("moving-headon"), ("ActiveThorns=Checkpoint", f"Evolution::precision={precision}")
    following = (*plain, "Gauge::eta_at_holes=0.6", "CCZ4::kappa1_at_holes=0.35")
    whole = series(nopal.run(file, "whole", *following))
    assert whole != series(nopal.run(file, "plain", *plain))
    nopal.run(file, "parts", *following, "Run::max_steps=2")
    assert series(nopal.run(file, "parts", *following, ranks=2)) == whole


def test_a_run_ends_after_the_merger_however_it_was_interrupted(nopal):
    file, saving = case("stop-after-merger"), "ActiveThorns=Checkpoint"
    whole = nopal.run(file, "whole", saving)
    assert record(whole)["time"] == 3.5
    nopal.run(file, "parts", saving, "Run::stop_time=1")
    for _ in range(2):
        assert series(nopal.run(file, "parts", saving)) == series(whole)
    assert record(nopal.run(file, "parts", saving, "Run::stop_delay=3"))["time"] == 5.5


def test_the_progress_aims_at_the_expected_end_until_the_merger_fixes_it(nopal):
    def progress(name, *overrides):
        showing = ("Run::expected_stop_time=9", "Run::progress_every=0", f"Run::output_dir={name}")
        done = nopal("run", case("stop-after-merger"), *showing, *overrides)
        return re.findall(r"t = (\S+) of (\S+)", done.stdout)

    assert {end for _, end in progress("merged")} == {"3.5"}
    apart = dict(progress("apart", "BowenYork::z=[3,-3]", "Run::stop_time=12"))
    assert [apart[time] for time in ("1.00", "10.00", "12.00")] == ["9", "11", "12"]


def test_a_run_warns_once_if_a_mass_drifts(nopal):
    (nopal.folder / "coarse.par").write_text(COARSE_BLACK_HOLE)
    nopal.run("coarse.par", "out", "Run::stop_time=54")
    shutil.copytree(nopal.folder / "out", nopal.folder / "copy")
    for name, tolerance, warnings in (("out", 1e-6, 1), ("copy", 0.5, 0)):
        done = nopal(
            "run", "coarse.par", f"Run::output_dir={name}", f"HorizonFinder::mass_drift_warning={tolerance}"
        )
        assert done.stderr.count("the mass of horizon 1 has drifted") == warnings

    # The warning stays on record when the run is resumed, but not when it is started afresh.
    for options, recorded in (((), 1), (("--overwrite", "Run::stop_time=0"), 0)):
        out = nopal.run("coarse.par", "out", *options)
        assert sum("has drifted" in warning for warning in record(out).get("warnings", [])) == recorded


@pytest.mark.parametrize(
    "file",
    [
        "desktop/q1-d12.par",
        "desktop/q2-d10.par",
        "desktop/q1-s09-merger.par",
        "desktop/kick.par",
        "r1.par",
        "paper/q1-d12.par grid=lean",
        "paper/q2-d10.par grid=lean",
    ],
)
def test_the_long_examples_raise_no_warning(nopal, file):
    name, *overrides = file.split()
    assert not nopal("check", ROOT / "parfiles" / name, *overrides).stderr


def test_check_prints_a_warning_with_its_place_and_still_succeeds(nopal):
    done = nopal("check", ROOT / "parfiles/desktop/q1-d12.par", "Run::stop_time=900")
    assert done.stderr.startswith("warning: command line: Run::stop_time: the run stops at t = 900")
    assert "may be unusable" in done.stdout
