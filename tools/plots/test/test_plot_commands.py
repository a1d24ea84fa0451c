"""The four commands, as the program calls them."""

import html
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import yaml
from PIL import Image
from plot_samples import (
    MARKUP,
    TIMES,
    call,
    picture_texts,
    plot_names,
    save,
    sections,
    write_run,
    write_slice,
)


@pytest.fixture
def folders(tmp_path):
    """An empty run without results."""
    for name in ("run", "data"):
        (tmp_path / name).mkdir()
    return {"run": tmp_path / "run", "data": tmp_path / "data"}


@pytest.fixture
def full(tmp_path):
    return {"run": write_run(tmp_path / "full"), "data": tmp_path}


def report(folders):
    output = folders["run"] / "report.html"
    assert call("report", **folders, output=output) == 0
    return output.read_text()


def test_a_grchombo_run_shows_what_it_has_and_nothing_else(folders):
    save(folders["run"] / "data/constraint_norms.dat", TIMES, 0, 0)
    (folders["run"] / "params.txt").write_text("N = 64")
    page = report(folders)
    assert sections(page) == ["Constraints", "Parameters"]
    assert "N = 64" in page
    assert 'class="notes"' not in page


def test_unreadable_files_are_named_and_the_rest_is_drawn(folders):
    run = folders["run"]
    (run / "run.yaml").write_text('status: running\ndescription: "cut')
    write_slice(run / "chi.xy.h5")
    os.truncate(run / "chi.xy.h5", 2000)
    (run / "momentum.norm2.asc").write_text("0 0 x\n")
    (run / "hamiltonian.norm2.asc").write_text("0 0 1e-5\n1 1 2e")
    (run / "boxes.asc").write_text("# laid at 0\n0 0 0")
    page = report(folders)
    assert plot_names(page) == ["constraints"]
    for cause in ("run.yaml is not valid YAML", "chi.xy.h5, which may be", "momentum.norm2.asc holds"):
        assert cause in page


def test_a_run_that_blew_up_is_drawn_with_its_error(folders):
    (folders["run"] / "run.yaml").write_text("status: failed\nerror: NaN in chi\nevolve_seconds: 0\n")
    save(folders["run"] / "hamiltonian.norm2.asc", 0, [0, 1, 2, 3], [1, 1e100, 1e308, np.nan])
    write_slice(folders["run"] / "chi.xy.h5", iterations=[0], shift=np.nan)
    save(folders["data"] / "psi4_l2_m2_r30.00.asc", TIMES, np.nan, np.nan)
    page = report(folders)
    assert "The run failed: NaN in chi" in page
    assert plot_names(page) == ["psi4", "modes", "constraints", "chi.xy"]


@pytest.mark.parametrize(
    ("command", "options", "cause"),
    [
        ("plot", {"name": "psi4", "output": "a.png"}, "no plot 'psi4'; it has scalar-field, constraints, "),
        ("plot", {"name": "timers", "output": "a.jpg"}, "must end in .png or .pdf"),
        ("plot", {"name": "timers", "output": "absent/a.png"}, "cannot write absent/a.png"),
        ("plot", {"output": "a.png"}, "--name"),
        ("movie", {"name": "alp", "output": "a.gif"}, "no slice of 'alp'; it has chi.xy"),
        ("movie", {"name": "chi", "output": "a.mp4"}, "needs ffmpeg"),
        ("report", {"run": "absent", "output": "a.html"}, "there is no directory absent"),
        ("report", {"run": ".", "output": "a.html"}, "holds nothing to report"),
    ],
)
def test_bad_input_is_one_line_and_leaves_no_file(full, monkeypatch, capsys, command, options, cause):
    monkeypatch.chdir(full["data"])
    monkeypatch.setenv("PATH", "")
    assert call(command, **(full | options)) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert line.startswith("error: ")
    assert cause in line
    assert list(full["data"].iterdir()) == [full["run"]]


@pytest.mark.parametrize(
    ("python", "name", "start"),
    [(sys.executable, "a.pdf", b"%PDF"), ("/usr/bin/python3", "a.png", b"\x89PNG")],
)
def test_a_plot_is_written_in_silence_whatever_the_users_settings(full, python, name, start):
    probe = [python, "-c", "import matplotlib, h5py, yaml"]
    if python != sys.executable and (not Path(python).exists() or subprocess.run(probe).returncode):
        pytest.skip(f"{python} lacks matplotlib, h5py or PyYAML")
    (full["data"] / "matplotlibrc").write_text("text.usetex: True\n")
    done = subprocess.run(
        [python, "-m", "nopal_plots", "plot", "--run=full", "--data=.", "--name=timers", f"--output={name}"],
        cwd=full["data"],
        env={**os.environ, "PYTHONPATH": str(Path(__file__).parents[1])},
        capture_output=True,
    )
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
    assert (full["data"] / name).read_bytes().startswith(start)


def test_a_gif_has_a_frame_for_each_step(full):
    assert call("movie", **full, name="chi", output=full["data"] / "a.gif") == 0
    with Image.open(full["data"] / "a.gif") as movie:
        assert movie.n_frames == 3


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not installed")
def test_an_mp4_is_written(full):
    assert call("movie", **full, name="chi.xy", output=full["data"] / "a.mp4") == 0
    assert (full["data"] / "a.mp4").read_bytes()[4:8] == b"ftyp"


def test_a_failure_of_ffmpeg_is_passed_on_and_keeps_the_old_movie(full, monkeypatch, capsys):
    folder = full["data"]
    (folder / "ffmpeg").write_text("#!/bin/sh\necho no encoder >&2\nexit 1\n")
    (folder / "ffmpeg").chmod(0o755)
    (folder / "a.mp4").write_text("old")
    monkeypatch.setenv("PATH", str(folder))
    assert call("movie", **full, name="chi", output=folder / "a.mp4") == 2
    assert capsys.readouterr().err == "error: ffmpeg failed: no encoder\n"
    assert (folder / "a.mp4").read_text() == "old"


def test_a_comparison_shows_names_as_they_are(tmp_path):
    output = tmp_path / "page.html"
    assert call("comparison", data=tmp_path, output=output) == 2
    save(tmp_path / "difference.asc", TIMES, 1, TIMES, 0.01, 0.02)
    save(tmp_path / "mismatch_1.asc", TIMES + 1, 1e-4, 20, header=f"noise: {MARKUP}\x01")
    save(tmp_path / "convergence.asc", TIMES, 4, 1, 4, 1, np.nan, np.nan)
    summary = {"runs": ["a", MARKUP], "convergence": {"phase": {"order": 2.0, "factor": 4.0}}}
    summary |= {"quantity": "strain", "mismatch": {"curves": [{"noise": "a", "largest": 0.5}]}}
    (tmp_path / "summary.yaml").write_text(yaml.safe_dump(summary))
    assert call("comparison", data=tmp_path, output=output) == 0
    page = output.read_text()
    assert sections(page) == ["Results", "Difference", "Mismatch", "Convergence"]
    assert "extrapolation" not in plot_names(page)
    assert "<td>0.5</td><td>a</td>" in page
    assert "amplitude [M]" in picture_texts(page)
    assert html.escape(MARKUP) in page
    assert {f"noise: {MARKUP}\ufffd", "order 2", "4 × (medium − high)"} <= set(picture_texts(page))
