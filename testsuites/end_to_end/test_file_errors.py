"""A file system that fails loses no run, and an error of the system is never taken for damage."""

import errno
import os
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor

import h5py
import pytest

from conftest import ROOT, Nopal, record, series
from faults import INJECTED, Faulty, contents

BINARY = ROOT / "testsuites/data/eight-boxes.par"
CHECKPOINT = "*/checkpoint/it_*.h5"
ONE_AND_TWO_RANKS = pytest.mark.parametrize("ranks", [1, 2])


@pytest.fixture(scope="module")
def straight(tmp_path_factory):
    return series(Nopal(tmp_path_factory.mktemp("straight")).run(BINARY, "out"))


@pytest.fixture(scope="module")
def halfway(tmp_path_factory):
    """A run with one checkpoint at step 2, and output up to step 3 that resuming has to take back."""
    nopal = Nopal(tmp_path_factory.mktemp("halfway"))
    nopal.run(BINARY, "out", "Run::max_steps=2")
    out = nopal.run(BINARY, "out", "Run::max_steps=3")
    (out / "checkpoint/it_000000000003.h5").unlink()
    return out


@pytest.fixture
def out(nopal, halfway):
    return shutil.copytree(halfway, nopal.folder / "out")


READS = [
    ("read", CHECKPOINT, 1),
    ("read", CHECKPOINT, 2),
    ("read", "*/TwoPunctures.h5", 1),
    ("read", "*/TwoPunctures.h5", 2),
    ("read", "*/nopal-files.txt", 1),
    ("read", "*/parameters.par", 1),
    ("stat", "*/TwoPunctures.h5", 1),
    ("stat", "*/checkpoint", 1),
]


@pytest.mark.parametrize(("call", "path", "ranks"), READS)
def test_a_passing_read_error_is_retried(nopal, out, straight, call, path, ranks):
    done = Faulty(nopal.folder, call, path, count=2, rank=ranks - 1)("run", BINARY, ranks=ranks)
    assert done.stderr.count("Input/output error") == 2
    assert "damaged" not in done.stderr
    assert "Resuming at t = 0.5 " in done.stdout
    assert "reused a solution" in done.stdout
    assert series(out) == straight


@pytest.mark.parametrize(("call", "path", "ranks"), READS)
def test_a_lasting_read_error_stops_the_run_and_touches_nothing(nopal, out, call, path, ranks):
    before = contents(out)
    faulty = Faulty(nopal.folder, call, path, errno.ESTALE, rank=ranks - 1)
    errors = faulty("run", BINARY, ranks=ranks, status=3).stderr
    assert "Stale file handle" in errors
    assert "is damaged" not in errors
    assert "--overwrite" not in errors
    assert contents(out) == before


def test_no_read_of_a_checkpoint_comes_after_a_change(nopal, halfway):
    def fails_cleanly(after):
        """From this read of the checkpoint on, all fail. Returns False if there are not so many."""
        out = shutil.copytree(halfway, nopal.folder / str(after) / "out")
        faulty = Faulty(out.parent, "read", CHECKPOINT, after=after)
        done = subprocess.run(
            faulty.command("run", BINARY),
            cwd=out.parent,
            env=faulty.environment(),
            capture_output=True,
            timeout=300,
        )
        if done.returncode == 0:
            assert INJECTED.encode() not in done.stderr
            return False
        assert (done.returncode, b"is damaged" in done.stderr) == (3, False), done.stderr
        assert contents(out) == contents(halfway)
        return True

    with ThreadPoolExecutor(8) as pool:  # They spend their time waiting to try again.
        failed = list(pool.map(fails_cleanly, range(0, 96, 3)))
    assert failed[0]
    assert not failed[-1], "the range must cover all reads"


@ONE_AND_TWO_RANKS
def test_wrong_bytes_that_are_read_once_are_no_damage(nopal, out, straight, ranks):
    faulty = Faulty(nopal.folder, "read", CHECKPOINT, error=0, count=1, after=3, rank=ranks - 1)
    errors = faulty("run", BINARY, ranks=ranks).stderr
    assert INJECTED in errors
    assert "damaged" not in errors
    assert series(out) == straight


def test_the_parameter_file_is_retried(nopal):
    assert "No errors" in Faulty(nopal.folder, "fopen", "*/run.par", count=1)("check", BINARY).stdout


def test_output_that_is_copied_into_a_checkpoint_is_retried(nopal, out, straight):
    assert INJECTED in Faulty(nopal.folder, "read", "*.asc", count=2)("run", BINARY).stderr
    nopal("run", BINARY)
    assert series(out) == straight


def test_a_solution_to_reuse_that_cannot_be_read_is_not_bad_input(nopal, out):
    faulty = Faulty(nopal.folder, "read", "*/TwoPunctures.h5")
    errors = faulty("run", BINARY, "Run::output_dir=other", "TwoPunctures::reuse=out", status=3).stderr
    assert "Input/output error" in errors
    assert "afresh" not in errors
    assert (
        "No such file"
        in nopal("check", BINARY, "Run::output_dir=b", "TwoPunctures::reuse=a", status=2).stderr
    )


def test_a_damaged_solution_is_named_and_solved_again(nopal, out, straight):
    with h5py.File(out / "TwoPunctures.h5", "r+") as file:
        file["coefficients"][3] += 1e-9
    assert "TwoPunctures.h5 is damaged" in nopal("run", BINARY).stderr
    assert series(out) == straight


def test_a_damaged_copy_of_the_output_touches_nothing(nopal, out):
    with h5py.File(out / "checkpoint/it_000000000002.h5", "r+") as file:
        file["output/3"][0] ^= 1
    before = contents(out)
    assert "is damaged: the checksum of output/3" in nopal("run", BINARY, status=3).stderr
    assert contents(out) == before


@pytest.mark.parametrize(
    ("call", "path", "error", "ranks"),
    [
        *[
            (call, "*.h5.partial", errno.EDQUOT, ranks)
            for call in ("write", "close", "fsync")
            for ranks in (1, 2)
        ],
        ("close", "*pt_loc..asc", errno.EDQUOT, 1),
        ("close", "*/chi.xy.h5", errno.EIO, 1),
        ("close", "*/nopal-files.txt*", errno.EIO, 1),
        *[(call, "*/run.yaml.partial", errno.ENOSPC, 1) for call in ("write", "close", "fsync")],
        *[(call, "*/.nopal-restoring/*", errno.ENOSPC, 1) for call in ("write", "fsync")],
    ],
)
def test_a_failed_write_is_reported_and_replaces_no_good_file(nopal, out, straight, call, path, error, ranks):
    before = contents(out)
    faulty = Faulty(nopal.folder, call, path, error, rank=ranks - 1)
    errors = faulty("run", BINARY, "Checkpoint::keep=1", ranks=ranks, status=3).stderr
    # MPI-IO drops the system's reason for a failed write, and MPICH rewords that for a failed close.
    reasons = {("write", 2): "cannot write", ("close", 2): "quota exceeded"}
    assert reasons.get((call, ranks), os.strerror(error)).lower() in errors.lower()
    after = contents(out)
    assert after["checkpoint/it_000000000002.h5"] == before["checkpoint/it_000000000002.h5"]
    assert not [name for name in after if name.endswith((".partial", "4.h5", "restoring"))]
    if "run.yaml" in path or "restoring" in path:
        assert after["run.yaml"] == before["run.yaml"]
    if "restoring" in path:
        assert after == before
    nopal("run", BINARY)
    assert series(out) == straight


def test_a_solution_that_does_not_reach_the_disk_is_not_left_there(nopal):
    Faulty(nopal.folder, "fsync", "*/TwoPunctures.h5*")("run", BINARY, status=3)
    assert "TwoPunctures.h5" in record(nopal.folder / "out")["error"]
    assert not list(nopal.folder.glob("out/TwoPunctures.h5*"))


def test_a_full_disk_leaves_whole_rows_and_the_earlier_planes(nopal):
    disk = nopal.folder / "disk"
    disk.mkdir()
    if subprocess.run(
        ["mount", "-t", "tmpfs", "-o", "size=400k", "none", disk], capture_output=True
    ).returncode:
        pytest.skip("cannot mount a small file system")
    try:
        out = nopal.run(BINARY, "disk/out", "Run::max_steps=1000", status=3)
        with h5py.File(out / "chi.xy.h5") as file:
            planes = [data[()] for name, data in file.items() if " it=" in name]
        assert len(planes) > 5
        assert all(plane.min() > 0 for plane in planes)
        assert all(text.endswith(b"\n") for text in series(out).values())
    finally:
        subprocess.run(["umount", disk], check=True)


def test_worker_threads_call_no_mpi(nopal):
    # The library aborts if they do.
    assert record(Faulty(nopal.folder, "").run(BINARY, "out", threads=2))["threads"] == 2


def test_an_mpi_without_threads_gets_one_thread(nopal):
    assert "lacks MPI_THREAD_FUNNELED" in Faulty(nopal.folder, "MPI_Init")("run", BINARY, threads=2).stderr
    assert record(nopal.folder / "out")["threads"] == 1
