"""What the commands tell a new user, who mistypes, forgets, and runs things twice."""

import re

import pytest

from conftest import ROOT, case, record, series

BINARY = ROOT / "testsuites/data/format-1-binary/run.par"
NOISE = case("noise")


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (["chek", "a.par"], "did you mean check?"),
        (["help", "rnu"], "did you mean run?"),
        (["a.par"], "did you mean nopal run a.par?"),
        (["run", "a.par", "--overwrit"], "did you mean --overwrite?"),
        (["simulation"], "the commands are analyse, binary, check, "),
    ],
)
def test_a_misspelt_command_gets_the_nearest(nopal, words, advice):
    assert advice in nopal(*words, status=2).stderr


def test_help_is_a_command(nopal):
    assert "--overwrite" in nopal("help", "run").stdout
    assert nopal("help", "analyze").stdout == nopal("analyse", "--help").stdout
    assert nopal("help").stdout == nopal("--help").stdout == nopal(status=2).stdout


def test_check_gives_findings_and_cost_first_and_the_schedule_on_request(nopal):
    printed = nopal("check", BINARY).stdout
    assert printed.startswith("No errors.\n")
    assert printed.index("Initial hole 1") < printed.index(", expect ") < printed.index("Initial levels")
    assert "PunctureTracker::track" not in printed
    assert "PunctureTracker::track" in nopal("check", BINARY, "--schedule").stdout


def holes(printed):
    found = re.findall(r"Initial hole \d at .*mass (\S+), dimensionless spin \((.*?)\)", printed)
    return [[float(number) for number in [mass, *spin.split(",")]] for mass, spin in found]


def test_check_prints_the_masses_and_spins(nopal):
    (nopal.folder / "a.par").write_text("""\
ActiveThorns = "MovingBoxes TwoPunctures"
Run::stop_time = 0
Grid::xyz_min = -16
Grid::xyz_max = 16
Grid::dx = 2
TwoPunctures::separation = 10
TwoPunctures::mass_ratio = 3
TwoPunctures::error_goal = 0.01
TwoPunctures::chi_plus = 0.4
TwoPunctures::chi_minus = [0.2, 0.2, 0.2]
""")
    done = nopal("check", "a.par")
    assert holes(done.stdout) == [[0.75, 0.4, 0.4, 0.4], [0.25, 0.2, 0.2, 0.2]]
    (warning,) = [line for line in done.stderr.splitlines() if "fills all three" in line]
    assert warning.startswith("warning: a.par:9: TwoPunctures::chi_plus is a vector")
    assert holes(nopal("check", case("kerr-horizon")).stdout) == [[1.5, 0, 0, 0.6]]
    assert holes(nopal("check", case("checkpoint")).stdout) == [[1, 0, 0, 0]] * 2


@pytest.mark.parametrize("name", ["Kerr::spin", "Kerr::position"])
def test_one_number_for_a_vector_is_named_as_what_breaks_a_mirror(nopal, name):
    errors = nopal("check", case("kerr-horizon"), f"{name}=0.4", status=2).stderr
    assert f"error: a likely cause: command line: {name} is a vector" in errors


@pytest.mark.parametrize(
    ("setting", "warns"),
    [("Output::slice_through=1", True), ("Output::slice_through=0", False), ("Grid::xyz_max=8", False)],
)
def test_one_number_is_fine_for_zero_and_for_a_cube(nopal, setting, warns):
    assert ("fills all three components" in nopal("check", BINARY, setting).stderr) == warns


def test_check_names_the_folders_that_run_refuses(nopal):
    before = series(nopal.run(NOISE, "out"))
    done = nopal("check", NOISE, "Run::output_dir=out")
    assert "would refuse to start: out holds the output of another run" in done.stderr
    assert done.stdout.startswith("The parameters are valid, but `nopal run` would refuse")
    assert ", expect " in done.stdout
    assert "No errors" in nopal("check", NOISE, "Run::output_dir=out", "--overwrite").stdout
    assert series(nopal.folder / "out") == before
    assert "run.yaml is not a directory" in nopal("check", NOISE, "Run::output_dir=out/run.yaml/a").stderr


def test_the_warning_of_an_expansion_names_a_floor_that_suffices(nopal):
    (nopal.folder / "a.par").write_text("""\
ActiveThorns = "MovingBoxes ConstraintSolver"
Run::stop_time = 5
Grid::xyz_min = 0
Grid::xyz_max = 1
Grid::dx = 1/4
Grid::boundary = periodic
Spacetime::Lambda = 3
""")
    # In de Sitter space with this Lambda, chi = exp(-2t), which ends at 4.5e-5.
    done = nopal("run", "a.par")
    assert "it would fall to about 1e-5," in done.stderr
    assert "solved in 1 cycle," in done.stdout
    assert "floor" not in nopal("run", "a.par", "Spacetime::min_chi=1e-5", "--overwrite").stderr


def test_a_stop_time_of_zero_gives_the_initial_data(nopal):
    wave = case("gauge-wave")
    out = nopal.run(wave, "out", "Run::stop_time=0")
    assert (record(out)["status"], record(out)["time"]) == ("finished", 0)
    assert series(out) == series(nopal.run(wave, "no steps", "Run::max_steps=0"))


def test_overwriting_leaves_nothing_stale_and_all_that_is_the_users(nopal):
    out = nopal.run(BINARY, "out", "Run::max_steps=40", "Checkpoint::every=5")
    (out / "checkpoint/it_000000000040.h5").write_bytes(b"")
    assert "is damaged" in nopal("run", BINARY, "Run::max_steps=40").stderr
    nopal("analyse", "out", "--mass", "0.5")
    nopal("report", "out", "--plot", "chi.xy")
    assert (out / "chi.xy.png").exists()
    (out / "report.html").write_text("of the earlier run")
    (out / ".nopal-restoring/output").mkdir(parents=True)
    own = {"figure.png", "analysis/notes.txt"}
    for name in own:
        (out / name).write_text("mine")
    nopal("run", BINARY, "--overwrite")
    names = [
        {str(path.relative_to(folder)) for path in folder.rglob("*")}
        for folder in (out, nopal.run(BINARY, "b"))
    ]
    assert names[0] == names[1] | own | {"analysis"}
