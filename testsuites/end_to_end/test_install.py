"""An installed Nopal, as a newcomer meets it: the tutorials, examples, loaded thorns and the package."""

import os
import re
import shutil
import struct

import numpy as np
import pytest

from conftest import BUILD, ROOT, record, shell

MARKER = b"Nopal thorn, built for:\0"


def script_of(page):
    """A tutorial's commands. A diff, whose first line names its file, becomes a replacement in that."""
    script = ""
    for kind, text in re.findall(r"^```(sh|diff)\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S):
        if kind == "sh":
            script += text.replace(" && ", "\n")  # bash -e overlooks a failure to the left of &&.
            continue
        header, *lines = text.splitlines(keepends=True)
        old, new = ("".join(line[1:] for line in lines if line[0] != other) for other in "+-")
        script += f"""python3 - <<'END'
from pathlib import Path
file = Path({header[4:].strip()!r})
assert file.read_text().count({old!r}) == 1
file.write_text(file.read_text().replace({old!r}, {new!r}))
END
"""
    return script


@pytest.fixture(scope="module")
def ripple(prefix, tmp_path_factory):
    """The folder in which the tutorial on thorns has been followed."""
    folder = tmp_path_factory.mktemp("thorns") / "my thorns"
    folder.mkdir()
    printed = shell(script_of("docs/writing-a-thorn.md"), folder, prefix)
    assert printed.count("100% tests passed") == 3
    assert "Ripple.TheWaveTravelsAtItsSpeed" in printed
    return folder / "Ripple"


def test_the_installation_does_not_refer_to_the_checkout(prefix, tmp_path):
    assert not [file for file in prefix.rglob("*.cmake") if str(ROOT) in file.read_text()]
    assert f"{prefix}/share/nopal/README.md" in shell("nopal --help", tmp_path, prefix)
    assert "1 passed" in shell("nopal testsuite noise --ranks 1", tmp_path, prefix)


def test_the_first_run(prefix, tmp_path):
    shell(script_of("docs/tutorial.md"), tmp_path, prefix)
    assert "<img" in (tmp_path / "headon/report.html").read_text()
    assert (tmp_path / "coarse/chi.xz.png").is_file()
    time, psi, _ = np.loadtxt(tmp_path / "headon/mp_psi4_l2_m0_r20.00.asc", unpack=True)
    their_time, theirs = np.loadtxt(ROOT / "testsuites/data/headon_psi4.txt", usecols=(0, 1), unpack=True)
    # The first trough, against GRChombo's. The tutorial's grid is much coarser than that run's.
    trough = theirs[(their_time > 25) & (their_time < 35)].min()
    assert 20 * psi[(time > 25) & (time < 35)].min() == pytest.approx(trough, rel=0.07)


def test_the_tutorial_gives_the_wave_a_mass(ripple):
    # From u = sin kx and v = -k cos kx, with frequency w. The energy leaves out the mass's term.
    k, w = 2 * np.pi, np.hypot(2 * np.pi, 5)
    time, energy = np.loadtxt(ripple / "massive/energy.average.asc", usecols=(1, 2), unpack=True)
    squared = np.cos(w * time) ** 2 + (k / w * np.sin(w * time)) ** 2
    assert energy == pytest.approx((k**2 + w**2 - 25 * squared) / 4, rel=1e-3)
    assert {"Ripple"} < record(ripple / "massive")["timers"].keys()


@pytest.mark.parametrize(
    ("offset", "patch", "message"),
    [
        (0, b"0.0.1+0\0", "was built for Nopal 0.0.1+0, and this is"),
        (36, struct.pack("i", 32), "was built for SIMD vectors of 32 numbers"),
        (-len(MARKER), b"?", "was not built as a thorn"),
    ],
)
def test_a_thorn_for_another_program_is_refused_by_name(prefix, ripple, tmp_path, offset, patch, message):
    module = bytearray((ripple / "build/Ripple.thorn").read_bytes())
    start = module.index(MARKER) + len(MARKER) + offset
    module[start : start + len(patch)] = patch
    (tmp_path / "Ripple.thorn").write_bytes(module)
    assert f"the thorn Ripple {message}" in shell("NOPAL_THORN_PATH=. nopal describe", tmp_path, prefix, 2)


def test_an_upgrade_rebuilds_a_thorn_though_its_files_are_older(prefix, ripple):
    header = prefix / "include/nopal/flesh_version.hpp"
    text, project = header.read_text(), ripple.parent / "boson-star"
    try:
        header.write_text(text.replace("+", "-"))
        os.utime(header, (0, 0))
        assert "complex_scalar.cpp" in shell(
            "cmake --build build --target thorn_ComplexScalar", project, prefix
        )
    finally:
        header.write_text(text)


def test_the_path_of_thorns(prefix, ripple, tmp_path):
    shutil.copy(ripple / "build/Ripple.thorn", tmp_path)
    assert "Ripple" in shell('NOPAL_THORN_PATH=".::$PWD/" nopal describe', tmp_path, prefix)
    for path, message in [(f".:{ripple}/build", "same name as the thorn Ripple"), ("absent", "cannot read")]:
        assert message in shell(f"NOPAL_THORN_PATH='{path}' nopal describe", tmp_path, prefix, 2)
    job = f"nopal job '{ripple}/testsuites/ripple/test.par' ActiveThorns=Checkpoint"
    shell(
        f"NOPAL_THORN_PATH=. {job} --machine '{prefix}/share/nopal/tools/machines/srun.yaml'",
        tmp_path,
        prefix,
    )
    assert f"export NOPAL_THORN_PATH={tmp_path}\n" in (tmp_path / "test.sbatch").read_text()


@pytest.mark.parametrize(
    ("line", "word", "expected"),
    [
        ("nopal ex", "ex", ["examples", "export"]),
        ("nopal run a.par --over", "--over", ["--overwrite"]),
        ("nopal describe gau", "gau", ["Gauge"]),
        ("nopal examples hea", "hea", ["headon"]),
        ("nopal check a.par CCZ", "CCZ", ["CCZ4::"]),
        ("nopal check a.par CCZ4::kappa1_", "kappa1_", ["kappa1_radius=", "kappa1_at_holes="]),
        ("nopal check a.par Evolution::order=", "", ["4", "6", "8"]),
        ("nopal run ", "", []),
        ("nopal job --machine m.yaml ker", "ker", []),
        ("nopal run a.par --overwrite CCZ", "CCZ", ["CCZ4::"]),
    ],
)
def test_completion(prefix, tmp_path, line, word, expected):
    script = f"""set +e; . '{prefix}/share/bash-completion/completions/nopal'
COMP_LINE='{line}' COMP_POINT={len(line)} _nopal nopal '{word}'; echo "${{COMPREPLY[@]}}\""""
    assert shell(script, tmp_path, prefix).split() == expected


@pytest.mark.skipif(not all(map(shutil.which, ["dpkg-shlibdeps", "file"])), reason="needs dpkg-dev and file")
def test_the_debian_package(tmp_path):
    if not re.search(r"=/usr/lib/.*libhdf5", (BUILD / "CMakeCache.txt").read_text()):
        pytest.skip("this build does not use Debian's libraries")
    shell(
        f"cpack --config '{BUILD}/CPackConfig.cmake' -B .; dpkg-deb --extract nopal_*.deb root", tmp_path, ""
    )
    needs = shell("dpkg-deb --field nopal_*.deb Depends", tmp_path, "")
    assert "libhdf5-openmpi" in needs
    assert "python3-matplotlib" in needs
    assert f"{tmp_path}/root/usr/share/nopal/docs" in shell("nopal examples", tmp_path, tmp_path / "root/usr")
