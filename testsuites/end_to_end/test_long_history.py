"""Checkpoints that leave the output in place, as they do when there is much of it."""

import os
import shutil

import h5py
import pytest

from conftest import Nopal, case, datasets, fields, series

SMALL = case("checkpoint")
MIRROR = "checkpoint/chi.xy.h5.mirror"
IN_PLACE = ["Output::slice=chi", "Checkpoint::copied_megabytes=0", "Checkpoint::keep=9", "Run::max_steps=8"]


@pytest.fixture(scope="module")
def straight(tmp_path_factory):
    return Nopal(tmp_path_factory.mktemp("straight")).run(SMALL, "out", *IN_PLACE)


@pytest.fixture
def out(nopal, straight):
    """The directory of a job that was killed long after its last checkpoint, in the middle of a row."""
    folder = shutil.copytree(straight, nopal.folder / "out")
    for path in sorted(folder.glob("checkpoint/*.h5"))[1:]:
        path.unlink()
    with (folder / "boxes.asc").open("a") as file:
        file.write("16 2.0")
    return folder


def copied_bytes(path):
    with h5py.File(path) as file:
        return file.attrs["format_version"], sum(copy.size for copy in file["output"].values())


def test_checkpoints_do_not_grow_with_the_history(nopal, straight):
    assert {copied_bytes(path) for path in straight.glob("checkpoint/*.h5")} == {(2, 0)}
    limited = nopal.run(SMALL, "limited", *IN_PLACE[:1], "Checkpoint::copied_megabytes=0.005")
    version, copied = copied_bytes(max(limited.glob("checkpoint/*.h5")))
    assert version == 2
    assert 0 < copied <= 5000
    default = nopal.run(SMALL, "default", *IN_PLACE[:1])
    version, copied = copied_bytes(max(default.glob("checkpoint/*.h5")))
    assert version == 1
    assert copied > 5000


@pytest.mark.parametrize(("killed_while_writing", "ranks"), [("text", 2), ("planes", 1), ("mirror", 1)])
def test_series_and_planes_are_cut_back(nopal, out, straight, killed_while_writing, ranks):
    if killed_while_writing == "planes":
        os.truncate(out / "chi.xy.h5", 3000)
    if killed_while_writing == "mirror":
        os.truncate((out / MIRROR).rename(out / f"{MIRROR}.partial"), 3000)
    done = nopal("run", SMALL, "Run::output_dir=out", *IN_PLACE, ranks=ranks)
    assert "Resuming at t = 0.5 " in done.stdout
    assert "starts anew" not in done.stderr
    assert series(out) == series(straight)
    assert fields(out) == fields(straight)
    assert datasets(out / MIRROR) == datasets(out / "chi.xy.h5")


def test_a_changed_or_missing_file_is_named_and_the_run_goes_on(nopal, out, straight):
    edited = "# my note\n" + (out / "boxes.asc").read_text()
    (out / "boxes.asc").write_text(edited)
    (out / "chi.xy.h5").write_bytes(b"no HDF5")
    (out / MIRROR).unlink()
    (out / "puncturetracker-pt_loc..asc").unlink()
    errors = nopal("run", SMALL, "Run::output_dir=out", *IN_PLACE).stderr
    assert "boxes.asc has changed, so it is now boxes.asc.damaged" in errors
    assert "chi.xy.h5 has changed" in errors
    assert "puncturetracker-pt_loc..asc is missing" in errors
    assert fields(out)["level_1/data"] == fields(straight)["level_1/data"]
    last_rows = [series(folder)["puncturetracker-pt_loc..asc"].splitlines()[-1] for folder in (out, straight)]
    assert last_rows[0] == last_rows[1]

    # A second resumption from the same checkpoint must not replace what the first has set aside.
    for path in sorted(out.glob("checkpoint/*.h5"))[1:]:
        path.unlink()
    assert "now chi.xy.h5.damaged.2" in nopal("run", SMALL, "Run::output_dir=out", *IN_PLACE).stderr
    assert (out / "boxes.asc.damaged").read_text() == edited
    assert (out / "chi.xy.h5.damaged").read_bytes() == b"no HDF5"
