"""What the author of a loaded thorn is told about a mistake. scheduler/test has the calls in a wrong bin."""

import re
import shlex
import shutil

import numpy as np
import pytest

from conftest import ROOT, case, shell

NOISE = f"{shlex.quote(str(case('noise')))} ActiveThorns='Ledger Checkpoint'"


@pytest.fixture(scope="module")
def project(prefix, tmp_path_factory):
    folder = shutil.copytree(
        ROOT / "testsuites/data/mistakes", tmp_path_factory.mktemp("mistakes") / "thorns"
    )
    shell("cmake -B build -G 'Unix Makefiles' -DCMAKE_BUILD_TYPE=Debug", folder, prefix)
    return folder


@pytest.fixture(scope="module")
def with_ledger(prefix, project):
    """Runs a command of nopal in a folder, with the thorn Ledger loaded."""
    shell("cmake --build build --target Ledger", project, prefix)
    return lambda command, folder, status=0: shell(
        f"NOPAL_THORN_PATH='{project}/build' nopal {command}", folder, prefix, status
    )


def test_a_routine_without_a_definition_fails_the_build(prefix, project):
    printed = shell("cmake --build build --target Unfinished", project, prefix, status=2)
    assert re.search(r"undefined .*nopal::unfinished::forgotten\(", printed), printed
    assert not (project / "build/Unfinished.thorn").exists()


def test_each_slip_gives_one_error_that_says_what_is_wrong(prefix, project):
    printed = shell("LC_ALL=C cmake --build build --target thorn_Slips", project, prefix, status=2)
    found, line = [], None
    for text in printed.splitlines():
        # GCC names the thorn's line in the error, or just before one that is in a header.
        if place := re.search(r"slips\.cpp:(\d+):\d+: +(error|required from here)", text):
            line = int(place[1])
        if ": error: " in text:
            found.append((line, text.replace("overloaded '='", "operator=")))
        # Clang names it just after.
        if place := re.search(r"slips\.cpp:(\d+):\d+: note: in instantiation of", text):
            found[-1] = (int(place[1]), found[-1][1])
    source = (project / "Slips/src/slips.cpp").read_text().splitlines()
    expected = {n: text.partition("// ")[2] for n, text in enumerate(source, 1) if re.search("; +//", text)}
    assert sorted(line for line, _ in found) == sorted(expected), printed
    for line, text in found:
        assert expected[line] in text


@pytest.mark.parametrize(
    ("routine", "message"),
    [
        (
            "bin: rhs\n    reads: [chi]",
            "9: routine Mine::go: Mine declares no 'chi', but Spacetime does; write Spacetime::chi",
        ),
        ("bin: regrid", "6: routine Mine::go: bin regrid is for thorns that declare 'api: driver'"),
    ],
    ids=["bare name", "driver's bin"],
)
def test_a_fault_of_the_interface_file_is_named_with_its_line(prefix, tmp_path, routine, message):
    (tmp_path / "interface.yaml").write_text(
        "name: Mine\nabout: a\napi: physics\nrequires: [Spacetime]\nschedule:\n"
        f"  - routine: go\n    about: a\n    {routine}\n"
    )
    others = f"'{prefix}'/share/nopal/{{scheduler/run,thorns/*/*}}/interface.yaml"
    command = f"'{prefix}/lib/nopal/nopal-interface-compiler' out {others} interface.yaml"
    assert shell(command, tmp_path, prefix, status=2) == f"error: interface.yaml:{message}\n"


def test_a_call_in_the_wrong_bin_is_refused_before_the_run(with_ledger, tmp_path):
    for command in ("check", "run"):
        printed = with_ledger(f"{command} {NOISE} Ledger::reduce_too_early=yes", tmp_path, status=2)
        assert "routine Ledger::open_ledger of bin setup: reduce() needs the fields" in printed
    assert not list(tmp_path.iterdir())


def test_what_bin_setup_appends_is_written_once_and_not_by_check(with_ledger, tmp_path):
    with_ledger(f"check {NOISE} Run::output_dir=out", tmp_path)
    assert not list(tmp_path.iterdir())
    for command, steps, flag in [("run", 1, ""), ("check", 2, ""), ("run", 2, ""), ("run", 1, "--overwrite")]:
        with_ledger(f"{command} {NOISE} Run::output_dir=out Run::max_steps={steps} {flag}", tmp_path)
        header, _ = (tmp_path / "out/setup.asc").read_text().splitlines()
        assert header == "# spacing"


def test_boolean_and_integer_state_goes_through_a_checkpoint(with_ledger, tmp_path):
    # The first restart finds the boolean true and the second false.
    for steps in (2, 3, 5):
        printed = with_ledger(f"run {NOISE} Run::output_dir=out Run::max_steps={steps}", tmp_path)
        assert ("Resuming" in printed) == (steps > 2)
    expected = [[2**31 - 1 - calls, calls % 2] for calls in range(1, 7)]
    assert np.loadtxt(tmp_path / "out/ledger.asc").tolist() == expected
