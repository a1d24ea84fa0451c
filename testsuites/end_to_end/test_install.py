"""An installed Nopal, as a newcomer meets it: the examples, loaded thorns and the package."""

import os
import re
import shutil
import struct

import pytest

from conftest import BUILD, ROOT, shell

MARKER = b"Nopal thorn, built for:\0"


def build_example(name, folder, prefix):
    """Copies an example project, builds it, and runs its own tests."""
    script = f"""nopal examples {name}; cd {name}
cmake -B build; cmake --build build --parallel 2; ctest --test-dir build --no-tests=error"""
    printed = shell(script, folder, prefix)
    assert "100% tests passed" in printed
    assert ".testsuites" in printed
    return folder / name


@pytest.fixture(scope="module")
def star(prefix, tmp_path_factory):
    """The example of a boson star, which has two thorns."""
    return build_example("boson-star", tmp_path_factory.mktemp("my thorns"), prefix)


def test_the_installation_does_not_refer_to_the_checkout(prefix, tmp_path):
    assert not [file for file in prefix.rglob("*.cmake") if str(ROOT) in file.read_text()]
    assert f"{prefix}/share/nopal/README.md" in shell("nopal --help", tmp_path, prefix)
    assert "1 passed" in shell("nopal testsuite noise --ranks 1", tmp_path, prefix)


def test_the_proca_example_builds_and_passes_its_tests(prefix, tmp_path):
    assert (build_example("proca", tmp_path, prefix) / "build/Proca.thorn").is_file()


@pytest.mark.parametrize(
    ("offset", "patch", "message"),
    [
        (0, b"0.0.1+0\0", "was built for Nopal 0.0.1+0, and this is"),
        (36, struct.pack("i", 32), "was built for SIMD vectors of 32 numbers"),
        (-len(MARKER), b"?", "was not built as a thorn"),
    ],
)
def test_a_thorn_for_another_program_is_refused_by_name(prefix, star, tmp_path, offset, patch, message):
    module = bytearray((star / "build/ComplexScalar.thorn").read_bytes())
    start = module.index(MARKER) + len(MARKER) + offset
    module[start : start + len(patch)] = patch
    (tmp_path / "ComplexScalar.thorn").write_bytes(module)
    assert f"the thorn ComplexScalar {message}" in shell(
        "NOPAL_THORN_PATH=. nopal describe", tmp_path, prefix, 2
    )


def test_an_upgrade_rebuilds_a_thorn_though_its_files_are_older(prefix, star):
    header = prefix / "include/nopal/flesh_version.hpp"
    text = header.read_text()
    try:
        header.write_text(text.replace("+", "-"))
        os.utime(header, (0, 0))
        assert "complex_scalar.cpp" in shell("cmake --build build --target thorn_ComplexScalar", star, prefix)
    finally:
        header.write_text(text)


def test_the_path_of_thorns(prefix, star, tmp_path):
    shutil.copy(star / "build/ComplexScalar.thorn", tmp_path)
    assert "ComplexScalar" in shell('NOPAL_THORN_PATH=".::$PWD/" nopal describe', tmp_path, prefix)
    for path, message in [
        (f".:{star}/build", "same name as the thorn ComplexScalar"),
        ("absent", "cannot read"),
    ]:
        assert message in shell(f"NOPAL_THORN_PATH='{path}' nopal describe", tmp_path, prefix, 2)
    job = f"nopal job '{star}/testsuites/boson-star/test.par' ActiveThorns=Checkpoint"
    shutil.copy(star / "build/BosonStar.thorn", tmp_path)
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
