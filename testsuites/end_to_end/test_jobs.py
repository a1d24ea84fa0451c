"""Scripts from `nopal job`, run by bash with real signals and stand-ins for Slurm's commands."""

import contextlib
import os
import re
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from conftest import ROOT, case, record, series
from hosts import wait_until

MACHINE = "cores_per_node: 1\nmax_hours: 2\n"
WAVE = case("gauge-wave")

STOP = 'stop() { mkdir -p out; echo "stopped_by: $1" > out/run.yaml; exit 75; }\n'
# Like mpirun, it yields a checkpoint on SIGUSR1 alone. The pause outlasts the script's interrupted `wait`.
AWAIT_SIGNAL = (
    STOP + "trap 'command -p sleep 0.1; stop signal' USR1; touch ready\n"
    "for _ in {1..1000}; do command -p sleep 0.02; done"
)


class Cluster:
    def __init__(self, nopal):
        self.nopal = nopal
        self.home = nopal.folder
        self.log = self.home / "log"
        self.slots = []
        (self.home / "bin").mkdir()
        (self.home / "requests").touch()
        self.mock("srun", 'shift 2; exec "$@"')
        self.mock("scontrol", 'echo "$*" >> "$MOCKS/requests"')
        self.mock("squeue", "echo RUNNING")
        self.mock("sleep", ":")

    def mock(self, name, commands):
        path = self.home / "bin" / name
        path.write_text(f"#!/bin/bash\n{commands}\n")
        path.chmod(0o755)

    def write(self, *arguments, file=WAVE, machine=MACHINE, output_dir="out", status=0):
        (self.home / "m.yaml").write_text(machine)
        options = ["--machine", self.home / "m.yaml", f"Run::output_dir={output_dir}"]
        return self.nopal("job", file, "ActiveThorns=Checkpoint", *options, *arguments, status=status)

    def start(self, script="out.sbatch"):
        slurm = {"SLURM_JOB_ID": "7", "SLURM_JOB_NUM_NODES": "1", "SLURM_RESTART_COUNT": str(len(self.slots))}
        mocks = {"MOCKS": str(self.home), "PATH": f"{self.home / 'bin'}:{os.environ['PATH']}"}
        with self.log.open("a") as log:
            slot = subprocess.Popen(
                ["bash", self.home / script],
                cwd=self.home / "bin",
                env=self.nopal.environment(threads=5) | slurm | mocks,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )
        self.slots.append(slot)
        return slot

    def outcome(self):
        """The latest slot's exit status, and the requeues so far."""
        status = self.slots[-1].wait(timeout=120)
        requests = (self.home / "requests").read_text().splitlines()
        assert set(requests) <= {"requeue 7"}
        return status, len(requests)


@pytest.fixture
def cluster(nopal):
    made = Cluster(nopal)
    yield made
    for slot in made.slots:
        if slot.poll() is None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(slot.pid, signal.SIGKILL)
            slot.wait()


def test_a_signalled_run_requeues_resumes_and_finishes(cluster, nopal):
    end = "Run::stop_time=0.5"
    out = cluster.home / "out"
    cluster.write(end)
    slot = cluster.start()
    wait_until(lambda: any(out.glob("*.asc")), "the first output", interval=0.01)
    slot.send_signal(signal.SIGUSR1)
    assert cluster.outcome() == (75, 1), cluster.log.read_text()
    assert record(out)["stopped_by"] == "signal"

    cluster.start()
    assert cluster.outcome() == (0, 1), cluster.log.read_text()
    assert record(out)["status"] == "finished"
    assert series(out) == series(nopal.run(WAVE, "straight", end))
    assert "has already reached" in cluster.write("--force", end, status=2).stderr


def test_only_a_stop_for_time_or_by_signal_requeues(cluster):
    cluster.write()
    cluster.mock("srun", STOP + "stop walltime")
    cluster.start()
    assert cluster.outcome() == (75, 1)
    # The first of these leave the earlier slot's run.yaml in place.
    endings = {"exit 0": 0, "exit 2": 2, "exit 3": 3, "kill -KILL $$": 137, "stop stop_file": 75}
    for commands, status in (endings | {"rm out/run.yaml; exit 75": 75}).items():
        cluster.mock("srun", STOP + commands)
        cluster.start()
        assert cluster.outcome() == (status, 1), commands


def test_a_killed_run_is_not_left_on_record_as_running(cluster):
    cluster.write()
    cluster.mock("srun", "mkdir out; printf 'status: running\\ntime: 2\\n' > out/run.yaml; kill -KILL $$")
    cluster.start()
    assert cluster.outcome() == (137, 0)
    assert record(cluster.home / "out") == {"status": "failed", "error": "killed by signal 9", "time": 2}


def test_a_failed_job_leaves_the_record_of_another_job_alone(cluster):
    cluster.write()
    out = cluster.home / "out"
    out.mkdir()
    (out / "run.yaml").write_text("status: running\n")
    cluster.mock("srun", "exit 3")
    for holder, expected in {"77": "running", "7": "failed"}.items():
        (out / ".nopal-lock").write_text(f"host: a\npid: 1\njob: {holder}\n")
        cluster.start()
        assert cluster.outcome() == (3, 0)
        assert record(out)["status"] == expected
    assert record(out)["error"] == "the ranks ended with status 3"


def test_ranks_that_are_killed_after_their_checkpoint_are_requeued(cluster):
    cluster.write()
    stop = "mkdir -p out; printf 'status: stopped\\nstopped_by: walltime\\n' > out/run.yaml; kill -KILL $$"
    cluster.mock("srun", stop)
    cluster.start()
    assert cluster.outcome() == (75, 1)
    # The next slot is killed before it has written a record of its own.
    cluster.mock("srun", "kill -KILL $$")
    cluster.start()
    assert cluster.outcome() == (137, 1)


def test_a_launcher_that_starts_nothing_has_not_finished_the_run(cluster):
    cluster.write()
    for commands in ("exit 0", "mkdir out; echo status: stopped > out/run.yaml"):
        cluster.mock("srun", commands)
        cluster.start()
        assert cluster.outcome() == (3, 0), commands


def test_a_cancelled_job_writes_its_checkpoint_and_stays_cancelled(cluster):
    cluster.write()
    cluster.mock("srun", AWAIT_SIGNAL)
    slot = cluster.start()
    wait_until((cluster.home / "ready").exists, "the launcher")
    slot.send_signal(signal.SIGTERM)
    assert cluster.outcome() == (75, 0)
    assert record(cluster.home / "out")["stopped_by"] == "signal"

    # The ranks have had their SIGTERM, and the script has not yet.
    cluster.mock("srun", STOP + "stop signal")
    cluster.mock("squeue", "echo COMPLETING")
    cluster.start()
    assert cluster.outcome() == (75, 0)


def test_a_busy_controller_is_asked_three_times(cluster):
    cluster.write()
    cluster.mock("srun", STOP + "stop walltime")
    cluster.mock("squeue", "exit 1")
    cluster.mock("scontrol", 'echo "$*" >> "$MOCKS/requests"; exit 1')
    cluster.start()
    assert cluster.outcome() == (75, 3)
    assert "submit this script again" in cluster.log.read_text()


def test_a_failed_set_up_starts_no_run(cluster):
    cluster.write(machine=MACHINE + "setup: [ls no-such-module, echo more]")
    cluster.start()
    assert cluster.outcome() == (3, 0)
    assert cluster.log.read_text().endswith("the set-up failed at: ls no-such-module\n")


@pytest.mark.parametrize(
    ("setup", "expected"), [(":", "30 ring"), ("export SLURM_WAIT=5 SLURM_PMIX_FENCE=tree", "5 tree")]
)
def test_the_set_up_may_replace_the_settings_for_srun(cluster, setup, expected):
    cluster.write(machine=MACHINE + f"setup: '{setup}'")
    cluster.mock("srun", 'echo "srun got $SLURM_WAIT $SLURM_PMIX_FENCE"; exit 3')
    cluster.start()
    assert cluster.outcome() == (3, 0)
    assert f"srun got {expected}\n" in cluster.log.read_text()


def test_awkward_text_reaches_the_program_unchanged(cluster, nopal):
    text = "a b'c\"$HOME`pwd`\\ %j\n#SBATCH --nodes=9\n"
    nopal.folder = cluster.home / text
    nopal.folder.mkdir()
    file = shutil.copy(WAVE, nopal.folder / f"{text}.par")
    machine = "cores_per_node: 6\nthreads_per_rank: 2\nmax_hours: 2\nlauncher: [srun, x y]\nsetup: export A=b"
    script = cluster.home / "job"
    cluster.write("--hours", 0.5, "--output", script, file=file.name, machine=machine, output_dir=text)
    assert "\n#SBATCH --nodes=9" not in script.read_text()

    (nopal.folder / text).mkdir()
    (nopal.folder / text / "run.yaml").write_text("stopped_by: walltime\n")
    cluster.mock("srun", r'printf "%s\0" "$PWD" "$A" "$OMP_NUM_THREADS" "$@" > "$MOCKS/seen"; exit 75')
    cluster.start(script)
    assert cluster.outcome() == (75, 1)
    assert (cluster.home / "seen").read_text().split("\0")[:-1] == [
        *(
            str(nopal.folder),
            "b",
            "2",
            "x y",
            "-n",
            "3",
            str(Path(nopal.program).resolve()),
            "run",
            str(file),
        ),
        *("ActiveThorns=Checkpoint", f"Run::output_dir={text}", "Run::max_walltime=20"),
    ]


def test_every_error_is_listed_and_nothing_is_written(cluster, nopal):
    (cluster.home / "m.yaml").write_text(MACHINE + "acount: x\n")
    before = set(cluster.home.iterdir())
    arguments = ["--machine", "m.yaml", "--nodes", 0, "Grid::dxx=1", "run::max_walltime=5"]
    errors = nopal("job", WAVE, *arguments, status=2).stderr
    for part in ["m.yaml:3: unknown key", "--nodes", "Grid::dxx", "give --hours", "ActiveThorns=Checkpoint"]:
        assert part in errors
    assert "at most 2, the max_hours" in cluster.write("--hours", 3, status=2).stderr
    assert "lower margin_minutes" in cluster.write("--hours", 0.25, status=2).stderr
    assert "there is no directory" in cluster.write("--output", "absent/job", status=2).stderr
    assert set(cluster.home.iterdir()) == before


def test_nodes_that_would_mostly_idle_are_warned_of(cluster):
    def warnings(nodes, cores):
        machine = f"cores_per_node: {cores}\nmax_hours: 2\n"
        uniform = ROOT / "parfiles/bench/uniform.par"
        return cluster.write("--nodes", nodes, "--force", file=uniform, machine=machine).stderr

    assert warnings(2, 4) == ""
    advised = re.search(r"too small for 4096 ranks on 1024 node.*give --nodes (\d+)", warnings(1024, 4))
    assert warnings(advised[1], 4) == ""
    assert f"give --nodes {advised[1]}," in warnings(2 * 10**9, 4)
    assert "use one node, and raise threads_per_rank" in warnings(1, 4096)


def test_a_file_is_replaced_only_on_request(cluster):
    script = cluster.home / "out.sbatch"
    script.write_text("mine")
    assert "--force" in cluster.write(status=2).stderr
    assert script.read_text() == "mine"
    cluster.write("--force", "--nodes", 4)
    assert "#SBATCH --nodes=4\n" in script.read_text()
    assert "is an input" in cluster.write("--force", "--output", "m.yaml", status=2).stderr
