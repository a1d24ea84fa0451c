"""Runs the built program as a user would. `make test` names it in NOPAL."""

import hashlib
import os
import shlex
import subprocess
import tempfile
from pathlib import Path

import h5py
import pytest
import yaml

ROOT = Path(__file__).resolve().parents[2]

# Open MPI jobs share a temporary directory, and one that ends may remove it while another starts. So each
# process of pytest has its own, and so has each run that may go side by side with others.
MPI_TEMPORARY = tempfile.TemporaryDirectory(prefix="nopal-mpi-", ignore_cleanup_errors=True)
os.environ.update(OMPI_MCA_orte_tmpdir_base=MPI_TEMPORARY.name)


class Nopal:
    def __init__(self, folder):
        self.folder = folder
        self.program = os.environ.get("NOPAL", str(ROOT / "build/bin/nopal"))

    def command(self, *arguments, ranks=1):
        launcher = (
            [*shlex.split(os.environ.get("NOPAL_MPIRUN", "mpirun")), "-n", str(ranks)] if ranks > 1 else []
        )
        return [*launcher, self.program, *map(str, arguments)]

    def environment(self, threads=1):
        return {
            **os.environ,
            "OMP_NUM_THREADS": str(threads),
            "OMP_WAIT_POLICY": "passive",
            "OMPI_MCA_orte_tmpdir_base": tempfile.mkdtemp(dir=MPI_TEMPORARY.name),
        }

    def __call__(self, *arguments, ranks=1, threads=1, status=0, prefix=()):
        done = subprocess.run(
            [*prefix, *self.command(*arguments, ranks=ranks)],
            cwd=self.folder,
            env=self.environment(threads),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def run(self, file, name, *overrides, **options):
        """Runs into the folder `name`, and returns that."""
        self("run", file, f"Run::output_dir={name}", *overrides, **options)
        return self.folder / name


BUILD = Path(Nopal(ROOT).program).parents[1]


@pytest.fixture
def nopal(tmp_path):
    return Nopal(tmp_path)


@pytest.fixture(scope="session")
def prefix(tmp_path_factory):
    """An installation of the build, which has been moved since."""
    folder = tmp_path_factory.mktemp("installed")
    subprocess.run(
        ["cmake", "--install", BUILD, "--prefix", folder / "first"], check=True, capture_output=True
    )
    return (folder / "first").rename(folder / "my prefix")


def shell(script, folder, prefix, status=0):
    """Runs commands with the installation, if any, on the path, and returns all that they print."""
    environment = {name: value for name, value in os.environ.items() if name != "NOPAL_THORN_PATH"}
    environment |= {
        "PATH": f"{prefix}/bin:{os.environ['PATH']}" if prefix else os.environ["PATH"],
        "NOPAL_PYTHON": str(BUILD / "venv/bin/python"),
    }
    done = subprocess.run(
        ["bash", "-e", "-c", script],
        cwd=folder,
        env=environment | {"OMP_WAIT_POLICY": "passive"},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=1200,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


def case(name):
    return ROOT / "testsuites" / name / "test.par"


def reference(name):
    """Other people's data, which the project does not hold."""
    if not os.environ.get("NOPAL_REFERENCE_DIR"):
        pytest.skip("NOPAL_REFERENCE_DIR is not set")
    return Path(os.environ["NOPAL_REFERENCE_DIR"]).resolve() / name


def series(folder):
    """The bytes of every time series."""
    found = {path.name: path.read_bytes() for path in [*folder.glob("*.asc"), *folder.glob("*.gp")]}
    assert found
    return found


def datasets(path):
    """The bytes of every dataset in an HDF5 file, by its path there."""
    found = {}

    def add(name, item):
        if isinstance(item, h5py.Dataset):
            found[name] = item[()].tobytes()

    with h5py.File(path) as file:
        file.visititems(add)
    return found


def fields(folder):
    """Digests of the boxes and evolved fields in the last checkpoint, and of all plot files and slices."""
    last = datasets(max(folder.glob("checkpoint/*.h5")))
    found = {name: data for name, data in last.items() if name.startswith("level_")}
    assert found["level_0/data"]
    for path in [*folder.glob("plot/*.hdf5"), *folder.glob("*.[xy][yz].h5")]:
        found |= {f"{path.name}:{name}": data for name, data in datasets(path).items()}
    # A slice also records the parameters, among them the name of the output directory.
    return {
        name: hashlib.sha256(data).hexdigest() for name, data in found.items() if "Parameters" not in name
    }


def record(folder):
    return yaml.safe_load((folder / "run.yaml").read_text())
