"""./configure, the Makefile and the package check, in a small project whose path has a space."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]
CMAKE_LISTS = """\
cmake_minimum_required(VERSION 3.20)
project(Small NONE)
file(WRITE ${CMAKE_BINARY_DIR}/options "${NOPAL_THORNLIST}|${NOPAL_ARCH}|${CMAKE_BUILD_TYPE}|${NOPAL_WERROR}")
add_custom_target(nopal VERBATIM
  COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_SOURCE_DIR}/program ${CMAKE_BINARY_DIR}/bin/nopal)
"""


def script(path, text):
    path.unlink(missing_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def run(folder, *command, environment=None):
    environment = environment or {"PATH": os.environ["PATH"], "NOPAL_SKIP_PACKAGES": "1"}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True, check=False)


@pytest.fixture
def project(tmp_path):
    folder = tmp_path / "my project"
    shutil.copytree(ROOT / "tools/setup", folder / "tools/setup")
    for name in ("configure", "Makefile"):
        shutil.copy(ROOT / name, folder)
    (folder / "cmake").mkdir()
    (folder / "cmake/compiler_test.cpp.in").write_text("consteval int since_cpp20() { return 1; }\n")
    (folder / "tools/thornlists").mkdir()
    (folder / "tools/thornlists/all.th").touch()
    (folder / "CMakeLists.txt").write_text(CMAKE_LISTS)
    script(folder / "program", 'case $1 in run) mkdir "${3#*=}";; report) echo "$2/report.html";; esac')
    return folder


def test_demo_needs_no_configure_and_overwrites_nothing(project):
    for folder in ("qc0", "qc0-2", "qc0-3"):
        assert f"The report is runs/{folder}/report.html" in run(project, "make", "demo").stdout
    assert (project / "build/options").read_text() == f"{project}/tools/thornlists/all.th|native|Release|OFF"


def test_make_keeps_the_options_until_the_next_configure(project):
    outside = project.parent
    (outside / "my $list.th").touch()
    options = (
        "--thornlist",
        "my $list.th",
        "--build-dir=my build",
        "--arch",
        "znver4",
        "--debug",
        "--werror",
    )
    assert run(outside, project / "configure", *options).returncode == 0
    shutil.rmtree(outside / "my build")
    assert run(project, "make").returncode == 0
    assert (outside / "my build/options").read_text() == f"{outside}/my $list.th|znver4|Debug|ON"

    assert run(outside, project / "configure", "--build-dir", "my build").returncode == 0
    assert (outside / "my build/options").read_text().endswith("all.th|native|Release|OFF")


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        (["--fast"], "unknown option --fast"),
        (["--arch"], "--arch needs a value"),
        (["--arch", "--debug"], "--arch needs a value"),
        (["--thornlist", "absent.th"], "there is no thorn list absent.th"),
        (["--build-dir", "."], "cannot be the checkout itself"),
    ],
)
def test_configure_refuses_bad_options(project, options, complaint):
    result = run(project, "./configure", *options)
    assert result.returncode == 2
    assert complaint in result.stderr
    assert not (project / ".configuration").exists()


def test_an_unsupported_compiler_gets_one_line(project):
    environment = {"PATH": os.environ["PATH"], "NOPAL_SKIP_PACKAGES": "1", "CXX": "old++"}
    script(project / "old++", "echo a page of errors >&2; exit 1")
    result = run(
        project, "./configure", environment=environment | {"PATH": f"{project}:{os.environ['PATH']}"}
    )
    assert (result.returncode, result.stdout) == (1, "")
    (line,) = result.stderr.splitlines()
    assert "old++ cannot compile C++20" in line
    assert "GCC 12 or later" in line


@pytest.fixture
def system(tmp_path):
    """The whole PATH of a Debian system with Git and clang-format, whose apt-get only keeps a log."""
    for tool in ("bash", "env"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    script(tmp_path / "git", "true")
    script(tmp_path / "dpkg-query", '[ "$4" = clang-format-19 ] && echo installed')
    script(tmp_path / "apt-get", 'echo "$@" >> "$0.log"')
    script(tmp_path / "id", "echo 1000")
    return tmp_path


def check_packages(system, group="lint", **environment):
    return run(system, ROOT / "tools/setup/packages", group, environment={"PATH": str(system), **environment})


@pytest.mark.parametrize(("tool", "text"), [("id", "echo 0"), ("sudo", '[ "$1" = -n ] || exec "$@"')])
def test_installs_only_what_is_missing_as_root_or_through_sudo(system, tool, text):
    script(system / tool, text)
    assert check_packages(system).returncode == 0
    update, install = (system / "apt-get.log").read_text().splitlines()
    assert update.endswith(" update")
    assert install.endswith(" --no-install-recommends clang-tidy-19 libomp-19-dev")


def test_only_the_daemons_that_it_has_installed_are_stopped_and_disabled(system):
    script(system / "id", "echo 0")
    for tool in ("munged", "invoke-rc.d", "update-rc.d"):
        script(system / tool, 'echo "$@" >> "$0.log"')
    assert check_packages(system, "cluster").returncode == 0
    assert (system / "invoke-rc.d.log").read_text() == "slurmctld stop\nslurmd stop\n"
    assert (system / "update-rc.d.log").read_text() == "slurmctld disable\nslurmd disable\n"


def test_prints_the_command_to_one_who_may_not_install(system):
    result = check_packages(system)
    assert result.returncode == 1
    assert "apt-get install clang-tidy-19 libomp-19-dev\n" in result.stderr
    assert not (system / "apt-get.log").exists()


def test_only_names_what_is_missing_where_modules_are_loaded(system):
    script(system / "id", "echo 0")
    result = check_packages(system, LOADEDMODULES="gcc/12")
    assert result.returncode == 1
    assert "clang-tidy 19" in result.stderr
    assert not (system / "apt-get.log").exists()
    script(system / "clang-tidy-19", "true")
    assert check_packages(system, LOADEDMODULES="gcc/12").returncode == 0


def test_the_plots_take_any_python_that_has_their_libraries(system):
    script(system / "my python", "true")
    assert check_packages(system, "plots", NOPAL_PYTHON=str(system / "my python")).returncode == 0
    script(system / "python3", "true")
    assert check_packages(system, "plots", NOPAL_PYTHON="absent").returncode == 0


def test_the_browser_is_chromium(system):
    assert "apt-get install chromium\n" in check_packages(system, "browser").stderr
    script(system / "chromium", "true")
    assert check_packages(system, "browser").returncode == 0
