import os
import random
import re
import shutil
import signal
import subprocess
import time

import h5py
import numpy as np
import pytest

from conftest import ROOT, Nopal, case, fields, record, series

SMALL = case("checkpoint")
SAVING = [
    "ActiveThorns=Checkpoint",
    "Output::boxes=yes",
    "Output::slice=chi",
    "Output::plot=chi",
    "Output::plot_every=0",
]


def output(folder):
    """The bytes of everything that depends on the evolution alone."""
    others = [*folder.glob("plot/*"), *folder.glob("*.bbh")]
    return series(folder) | {path.name: path.read_bytes() for path in others}


def checkpoints(folder):
    return sorted(folder.glob("checkpoint/*.h5"))


def launch(nopal, *arguments, ranks=1):
    command = nopal.command("run", *arguments, "Run::output_dir=out", ranks=ranks)
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, cwd=nopal.folder, env=nopal.environment(), text=True, **pipes)


def wait_until(condition, job):
    deadline = time.monotonic() + 120
    while job.poll() is None and not condition():
        assert time.monotonic() < deadline
        time.sleep(0.0005)


@pytest.fixture(scope="module")
def straight(tmp_path_factory):
    return Nopal(tmp_path_factory.mktemp("straight")).run(SMALL, "out", "Run::max_steps=8")


@pytest.mark.parametrize(
    ("name", "overrides", "ranks"),
    [
        ("adaptive-binary", [], (1, 3)),
        ("adaptive-binary", ["Run::check_mode=yes"], (2, 1)),
        ("gauge-wave", [], (1, 1)),
        ("noise", [], (1, 2)),
        ("axion-star", ["Run::check_mode=yes"], (1, 3)),
        ("cosmology", ["Run::check_mode=yes"], (3, 1)),
        ("moving-stars", ["Run::check_mode=yes"], (3, 1)),
        ("puncture-in-cloud", ["Gauge::damp_lapse_waves=yes"], (2, 1)),
        ("kerr-horizon", ["Run::check_mode=yes"], (1, 3)),
        (
            "moving-headon",
            ["ActiveThorns=HorizonFinder", "HorizonFinder::every=0", "BowenYork::mass=[2, 2]"],
            (2, 1),
        ),
        ("bssn-wave", ["Run::check_mode=yes"], (1, 3)),
        ("moving-headon", ["MovingBoxes::paths=0, 0, 3 * t", "Grid::regrid_every=1"], (2, 1)),
        ("moving-headon", ["Grid::mirror=z", "Grid::rotate180=yes"], (1, 1)),
    ],
)
def test_stop_and_resume_equals_the_straight_run(nopal, name, overrides, ranks):
    whole = nopal.run(case(name), "whole", *SAVING, *overrides, "Run::max_steps=4")
    nopal.run(case(name), "out", *SAVING, *overrides, "Run::max_steps=3", ranks=ranks[0])
    out = nopal.run(case(name), "out", *SAVING, *overrides, "Run::max_steps=4", ranks=ranks[1])
    assert series(out) == series(whole)
    assert fields(out) == fields(whole)
    assert record(out)["cell_steps"] == record(whole)["cell_steps"]
    if name == "adaptive-binary":
        changes = set(np.loadtxt(out / "boxes.asc")[:, 0])
        assert min(changes - {0}) < 12 < max(changes), "the boxes must change before and after the checkpoint"


def test_writing_checkpoints_leaves_a_run_as_it_is(nopal, straight):
    text = SMALL.read_text()
    assert text.count(' Checkpoint"') == text.count("Checkpoint::") == 1
    without = shutil.copytree(SMALL.parent, nopal.folder / "cases/without") / "test.par"
    without.write_text(re.sub(r' Checkpoint(?=")|Checkpoint::.*', "", text))
    # The testsuite says that its reference is the output of this run.
    assert "1 passed" in nopal("testsuite", "--folder", "cases", "--ranks", "1").stdout
    plain = nopal.run(without, "plain", "Run::max_steps=8")
    assert not checkpoints(plain)
    assert series(plain) == series(straight)
    only_the_last = nopal.run(SMALL, "last", "Run::max_steps=8", "Checkpoint::every=0")
    assert len(checkpoints(only_the_last)) == 1
    assert fields(only_the_last) == fields(straight)


def test_a_checkpoint_alone_is_enough(nopal, straight):
    (nopal.folder / "out/checkpoint").mkdir(parents=True)
    shutil.copy(checkpoints(straight)[0], nopal.folder / "out/checkpoint")
    assert "Resuming at t = 1 " in nopal("run", SMALL, "Run::output_dir=out", "Run::max_steps=8").stdout
    assert series(nopal.folder / "out") == series(straight)
    assert fields(nopal.folder / "out") == fields(straight)


def test_a_checkpoint_from_elsewhere_replaces_nothing(nopal, straight):
    out = nopal.run(SMALL, "out", "BowenYork::mass=[0.5, 0.5]")
    before = series(out)
    shutil.copy(checkpoints(straight)[-1], out / "checkpoint")
    for flags in ([], ["--overwrite"]):
        assert (
            "move it"
            in nopal("run", SMALL, "Run::output_dir=out", "Run::max_steps=9", *flags, status=2).stderr
        )
    assert series(out) == before


def test_a_run_whose_checkpoints_are_gone_is_not_started_over(nopal):
    out = nopal.run(SMALL, "out")
    shutil.rmtree(out / "checkpoint")
    (out / "run.yaml").write_text((out / "run.yaml").read_text().replace("finished", "running"))
    assert "--overwrite" in nopal("run", SMALL, "Run::output_dir=out", status=2).stderr


def test_initial_data_alone_can_be_taken_further(nopal, straight):
    nopal.run(SMALL, "out", "Run::max_steps=0")
    assert series(nopal.run(SMALL, "out", "Run::max_steps=8")) == series(straight)
    assert re.search(
        r"max_steps += 0\n", (nopal.folder / "out/parameters.until_000000000000.par").read_text()
    )


def test_the_last_few_are_kept(straight):
    assert [path.name for path in checkpoints(straight)] == [f"it_{tick:012}.h5" for tick in (8, 12, 16)]


def test_format_1_opens(nopal):
    data = ROOT / "testsuites/data/format-1"
    shutil.copytree(data / "checkpoint", nopal.folder / "out/checkpoint")
    assert "Resuming at t = 0.5 " in nopal("run", data / "run.par", "Run::output_dir=out").stdout
    fresh = nopal.run(data / "run.par", "fresh")
    assert series(nopal.folder / "out").keys() == series(fresh).keys()
    for name in series(fresh):
        np.testing.assert_allclose(
            np.loadtxt(nopal.folder / "out" / name), np.loadtxt(fresh / name), rtol=0, atol=1e-10
        )


def test_fifty_kills_end_in_the_same_output(nopal):
    arguments = [case("adaptive-binary"), *SAVING, "Checkpoint::every=0.4", "Run::max_steps=10"]
    started = time.monotonic()
    expected = output(nopal.run(arguments[0], "whole", *arguments[1:]))
    duration = time.monotonic() - started
    out = nopal.folder / "out"
    dice = random.Random(1)
    kills = inside_a_write = 0
    while kills < 50 or inside_a_write < 3:
        assert kills < 200
        for stale in out.glob("checkpoint/*.partial"):
            os.utime(stale, (0, 0))

        def writing():
            try:
                return any(path.stat().st_mtime > 0 for path in out.glob("checkpoint/*.partial"))
            except FileNotFoundError:
                return False

        job = launch(nopal, *arguments)
        if dice.random() < 0.3:
            wait_until(writing, job)
            time.sleep(dice.uniform(0, 0.01))
        else:
            time.sleep(dice.uniform(0, 0.3 * duration))
        job.kill()
        errors = job.communicate()[1]
        assert job.returncode in (0, -signal.SIGKILL), errors
        assert "damaged" not in errors
        if job.returncode == 0:
            assert output(out) == expected
            shutil.rmtree(out)
        else:
            kills += 1
            inside_a_write += writing()
    print(f"{kills} kills, {inside_a_write} inside a checkpoint write")
    assert output(nopal.run(arguments[0], "out", *arguments[1:])) == expected
    assert not list(out.rglob("*.partial"))
    assert fields(out) == fields(nopal.folder / "whole")


@pytest.mark.parametrize(("how", "ranks"), [("SIGTERM", 1), ("SIGUSR1", 1), ("SIGUSR1", 2), ("stop_file", 2)])
def test_a_request_stops_the_run_with_a_checkpoint(nopal, how, ranks):
    out = nopal.folder / "out"
    job = launch(nopal, SMALL, "Run::max_steps=100000", "Checkpoint::every=0", ranks=ranks)
    try:
        wait_until((out / "boxes.asc").exists, job)
        if ranks == 1:
            assert (
                "another job is running"
                in nopal("run", SMALL, "Run::output_dir=out", "--overwrite", status=2).stderr
            )
        if how == "stop_file":
            (out / "STOP").touch()
        else:
            job.send_signal(signal.Signals[how])
        job.communicate(timeout=120)
    finally:
        job.kill()
    assert job.returncode == 75
    assert (record(out)["status"], record(out)["stopped_by"]) == (
        "stopped",
        how if how == "stop_file" else "signal",
    )
    assert not (out / "STOP").exists()
    end = f"Run::max_steps={round(record(out)['time'] / 0.25) + 2}"
    assert series(nopal.run(SMALL, "out", end)) == series(nopal.run(SMALL, "whole", end))


def test_a_job_out_of_wall_time_still_gains_a_step(nopal, straight):
    for step in range(1, 8):
        out = nopal.run(SMALL, "out", "Run::max_steps=8", "Run::max_walltime=1e-6", status=75)
        assert (record(out)["stopped_by"], record(out)["time"]) == ("walltime", 0.25 * step)
    assert series(nopal.run(SMALL, "out", "Run::max_steps=8", "Run::max_walltime=1e-6")) == series(straight)


def test_checkpoints_by_wall_time(nopal):
    out = nopal.run(
        SMALL, "out", "Checkpoint::every=0", "Checkpoint::every_walltime=1e-9", "Checkpoint::keep=9"
    )
    assert len(checkpoints(out)) == 4


@pytest.mark.parametrize("damage", ["empty", "truncated", 0, 50, 0.01, 0.3, 0.6, 0.99], ids=str)
def test_a_damaged_checkpoint_is_named_and_the_one_before_is_used(nopal, straight, damage):
    out = shutil.copytree(straight, nopal.folder / "out")
    latest = checkpoints(out)[-1]
    data = bytearray(latest.read_bytes())
    if isinstance(damage, str):
        data = data[: 0 if damage == "empty" else len(data) - 100]
    else:
        data[damage if isinstance(damage, int) else int(damage * len(data))] ^= 4
    latest.write_bytes(data)
    done = nopal("run", SMALL, "Run::output_dir=out", "Run::max_steps=8", ranks=2 if damage == 0.99 else 1)
    assert f"{latest.name} is damaged" in done.stderr
    assert "Resuming at t = 1.5 " in done.stdout
    assert series(out) == series(straight)
    assert latest.with_suffix(".h5.damaged").read_bytes() == data


def test_a_missing_dataset_is_not_skipped(nopal, straight):
    out = shutil.copytree(straight, nopal.folder / "out")
    with h5py.File(checkpoints(out)[-1], "r+") as file:
        del file["level_1/data"]
    done = nopal("run", SMALL, "Run::output_dir=out", "Run::max_steps=8")
    assert "is damaged: cannot find level_1/data" in done.stderr
    assert "Resuming at t = 1.5 " in done.stdout
    assert series(out) == series(straight)


def test_without_a_sound_checkpoint_nothing_is_touched(nopal, straight):
    out = shutil.copytree(straight, nopal.folder / "out")
    for path in checkpoints(out):
        path.write_bytes(b"")
    assert "no checkpoint" in nopal("run", SMALL, "Run::output_dir=out", "Run::max_steps=8", status=3).stderr
    assert series(out) == series(straight)
    assert len(checkpoints(nopal.run(SMALL, "out", "--overwrite"))) == 2


@pytest.mark.parametrize("command", ["run", "check"])
def test_what_may_not_change_is_refused_by_name(nopal, straight, command):
    shutil.copytree(straight, nopal.folder / "out")
    common = [command, SMALL, "Run::output_dir=out"]
    errors = nopal(*common, "Run::max_steps=9", "Grid::block_factor=4", "Gauge::eta=2", status=2).stderr
    assert "Grid::block_factor may not change on restart: it was 8 and is 4" in errors
    assert "eta" not in errors
    assert "already reached t = 2" in nopal(*common, status=2).stderr
    assert series(nopal.folder / "out") == series(straight)
    nopal(*common, "Run::max_steps=9", "Gauge::eta=2")


def expect_a_failed_write(nopal, out, cause, straight, mend, **options):
    before = {path.name: path.read_bytes() for path in checkpoints(out)}
    arguments = [f"Run::output_dir={out}", "Run::max_steps=8"]
    assert cause in nopal("run", SMALL, *arguments, status=3, **options).stderr
    assert {path.name: path.read_bytes() for path in out.glob("checkpoint/*")} == before
    mend()
    nopal("run", SMALL, *arguments)
    assert series(out) == series(straight)


@pytest.mark.parametrize("ranks", [1, 2])
def test_a_full_disk_leaves_the_last_checkpoint_whole(nopal, straight, ranks):
    disk = nopal.folder / "disk"
    disk.mkdir()
    if (
        subprocess.run(
            ["mount", "-t", "tmpfs", "-o", "size=4m", "none", disk], capture_output=True
        ).returncode
        != 0
    ):
        pytest.skip("cannot mount a small file system")
    try:
        out = nopal.run(SMALL, "disk/out")
        (disk / "filler").write_bytes(bytes(shutil.disk_usage(disk).free - 100_000))
        expect_a_failed_write(
            nopal, out, "No space left on device", straight, (disk / "filler").unlink, ranks=ranks
        )
    finally:
        subprocess.run(["umount", disk], check=True)


@pytest.mark.parametrize("part", [".", "checkpoint"])
def test_an_unwritable_folder_leaves_the_last_checkpoint_whole(nopal, straight, part):
    out = nopal.run(SMALL, "out")
    (out / part).chmod(0o555)
    # Root heeds permissions only once it has given up the right to override them.
    prefix = ["setpriv", "--bounding-set=-dac_override"] if os.getuid() == 0 else []
    expect_a_failed_write(
        nopal, out, "Permission denied", straight, lambda: (out / part).chmod(0o755), prefix=prefix
    )


def test_a_grid_that_cannot_fit_is_refused_at_once(nopal):
    huge = [case("noise"), "Grid::xyz_max=128"]
    assert "the grid needs" in nopal("run", *huge, status=2).stderr
    assert not list(nopal.folder.glob("*/run.yaml"))
    assert " TB " in nopal("check", *huge).stdout
    assert "the limit is" in nopal("check", case("noise"), "Grid::xyz_max=1e6", status=2).stderr
    deep = ["Grid::levels=12", "WaveExtraction::level=11"]
    assert "the limit is" in nopal("run", case("adaptive-binary"), *deep, status=2).stderr
