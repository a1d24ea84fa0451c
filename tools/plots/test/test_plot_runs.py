"""What the report says of a run's state, and how it draws the series that it does not know."""

import fcntl
import gzip
import socket
import struct
import time

import numpy as np
import pytest
from plot_samples import MARKUP, TIMES, call, picture_texts, plot_names, save

from nopal_plots.run_folder import RunFolder
from nopal_plots.tables import rows_after_gaps
from nopal_plots.thorn_plots import layout_of


def report(run):
    assert call("report", run=run, data=run, output=run / "report.html") == 0
    return (run / "report.html").read_text()


@pytest.fixture
def running(tmp_path):
    (tmp_path / "run.yaml").write_text("status: running\ntime: 12.5\ncheckpoint_time: 10\n")
    return tmp_path


def lock_open_file(file):
    fcntl.fcntl(file, fcntl.F_OFD_SETLK, struct.pack("hhqqi4x", fcntl.F_WRLCK, 0, 0, 0, 0))


@pytest.mark.parametrize("lock", [lock_open_file, lambda file: fcntl.flock(file, fcntl.LOCK_EX)])
def test_a_run_is_running_only_while_its_job_holds_the_lock(running, lock):
    assert RunFolder(running).status == "interrupted"
    with (running / ".nopal-lock").open("w") as file:
        lock(file)
        assert '<span class="status running">' in report(running)
    page = report(running)
    assert '<span class="status interrupted">' in page
    assert "resumes it from the checkpoint at t = 10 M" in page
    assert "has not ended" not in page


@pytest.mark.parametrize(
    ("elsewhere", "age", "status"),
    [(True, 0, "running"), (True, 3600, "interrupted"), (False, 0, "interrupted")],
)
def test_the_heartbeat_speaks_for_a_job_on_another_node(running, elsewhere, age, status):
    host = socket.gethostname() + "-other" * elsewhere
    (running / ".nopal-lock").write_text(f"host: {host}\npid: 7\nheartbeat: {time.time() - age:.0f}\n")
    assert RunFolder(running).status == status


@pytest.mark.parametrize(
    ("header", "time_column", "names"),
    [
        ("# 1:time 2:Noether charge 3:central phi", 0, {1: "Noether charge", 2: "central phi"}),
        ("# column 1 = time\n# column 2 = chi * 2\n# column 3 = K", 0, {1: "chi * 2", 2: "K"}),
        ("# a title\n# iteration t charge", 1, {2: "charge"}),
        ("# time, total charge, mass", 0, {1: "total charge", 2: "mass"}),
        ("# the Noether charge", 0, {1: "column 2", 2: "column 3"}),
        ("", 0, {1: "column 2", 2: "column 3"}),
    ],
)
def test_a_header_names_the_columns(header, time_column, names):
    layout = layout_of(f"{header}\n0 1 2\n", is_history=True)
    assert (layout.time, layout.names) == (time_column, names)


@pytest.mark.parametrize("text", ["# 1:radius 2:phi\n0 1\n", "# r phi\n0 1\n", "mass = 1\n", "# time phi\n"])
def test_other_tables_are_no_series(text):
    assert layout_of(text, is_history=True) is None


def test_a_thorns_own_series_are_drawn(tmp_path):
    (tmp_path / "run.yaml").write_text("status: finished\n")
    (tmp_path / "nopal-files.txt").write_text(
        "h mine/plain.dat\nh profile.asc\nh mp_phi_l0_m0_r5.00.asc\nh ../outside.asc\n"
    )
    save(tmp_path / "charge.asc", TIMES, 1, TIMES, header=f"1:time 2:Noether charge 3:{MARKUP}")
    save(tmp_path / "mine/plain.dat", TIMES, 2)
    save(tmp_path / "mp_phi_l0_m0_r5.00.asc", TIMES, 2, 0)
    carpet = "column format: 1:it\t2:tl\t3:rl 4:c 5:ml\t6:ix 7:iy 8:iz\t9:time\t10:x 11:y 12:z\t13:data"
    save(
        tmp_path / "mine-sums..asc", *[0] * 8, TIMES, 0, 0, 0, 3, header=carpet + "\ndata columns: 13:energy"
    )
    save(tmp_path / "profile.asc", TIMES, 1, header="1:radius 2:phi")
    page = report(tmp_path)
    assert plot_names(page) == ["phi.multipoles", "charge.series", "mine-sums.series", "mine-plain.series"]
    assert {"Noether charge", MARKUP, "energy", "column 2"} <= set(picture_texts(page))
    assert "ix" not in picture_texts(page)
    assert 'class="notes"' not in page


def test_gaps_break_the_lines_of_all_series_and_have_one_note(tmp_path):
    times = TIMES[(TIMES <= 10) | (TIMES >= 30)]
    for name in ("alp.minimum.asc", "hamiltonian.norm2.asc"):
        save(tmp_path / name, times, times, 1)
    plain = tmp_path / "alp.minimum.asc"
    (tmp_path / "alp.minimum.asc.gz").write_bytes(gzip.compress(plain.read_bytes()))
    plain.unlink()
    np.testing.assert_equal(
        RunFolder(tmp_path).reductions()["alp"]["minimum"][10:13], [[10, 1], [20, np.nan], [30, 1]]
    )
    page = report(tmp_path)
    assert page.count("<li>") == 1
    assert "alp.minimum.asc and hamiltonian.norm2.asc from t = 10 to 30" in page


def test_a_slower_output_is_no_gap():
    assert rows_after_gaps(np.array([0, 1, 2, 3, 7, 11, 15, 19.0])) == []
    assert rows_after_gaps(np.array([0, 1, 2, 3, 5, 6, 7, 8.0])) == [4]
