"""`nopal examples` and `nopal new-thorn`."""

import pytest

from conftest import ROOT


def files(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_example_is_listed_with_a_title(nopal):
    rows = [line.split(maxsplit=1) for line in nopal("examples").stdout.split("\n\n")[0].splitlines()]
    expected = {str(path.relative_to(ROOT / "parfiles"))[:-4] for path in ROOT.glob("parfiles/**/*.par")}
    assert set(dict(rows)) == expected | {"boson-star", "proca"}
    assert dict(rows)["axion/paper"].startswith("Row <row> of")


def test_an_example_is_suggested_from_its_name_without_its_directory(nopal):
    assert "did you mean matter/star-collision?" in nopal("examples", "star-collision", status=2).stderr


@pytest.mark.parametrize(("name", "overrides"), [("r1", []), ("paper/q2-d10", ["grid=lean"])])
def test_an_example_brings_what_it_includes(nopal, name, overrides):
    nopal("examples", name, "--to", "a folder")
    assert "No errors" in nopal("check", f"a folder/{name}.par", *overrides).stdout


def test_check_says_that_a_collapse_will_gain_levels(nopal):
    assert (
        "Only 4 of the 8 levels exist so far" in nopal("check", ROOT / "parfiles/axion/collapse.par").stdout
    )
    assert "exist so far" not in nopal("check", ROOT / "parfiles/axion/stable.par").stdout


def test_a_changed_copy_is_kept(nopal):
    nopal("examples", "r1")
    nopal("examples", "r1.par")
    (nopal.folder / "r1.par").write_text("mine")
    before = files(nopal.folder)
    assert "r1.par exists and differs" in nopal("examples", "headon", "r1", status=2).stderr
    assert "did you mean headon?" in nopal("examples", "head-on", status=2).stderr
    assert files(nopal.folder) == before


def test_a_new_thorn_has_its_name_throughout_and_replaces_nothing(nopal):
    nopal("new-thorn", "ProcaField")
    written = files(nopal.folder)
    assert b"namespace nopal::proca_field" in written["ProcaField/src/proca_field.cpp"]
    assert not [word for word in ("MyThorn", "my_thorn") if word in str(written)]
    assert "exists" in nopal("new-thorn", "ProcaField", status=2).stderr
    assert files(nopal.folder) == written


def test_a_new_thorn_joins_the_project_that_it_is_in(nopal):
    (nopal.folder / "CMakeLists.txt").write_text("nopal_thorn_project(First)\n")
    assert "Add Second to" in nopal("new-thorn", "Second").stdout
    assert set(files(nopal.folder / "Second")) == {"interface.yaml", "src/second.cpp", "test/second_test.cpp"}


@pytest.mark.parametrize(
    ("name", "why"),
    [
        ("proca", "capital"),
        ("A/B", "letters and digits"),
        ("Ccz4", "by the thorn CCZ4"),
        ("InitialData", "taken"),
        ("Template", "namespace template"),
    ],
)
def test_a_name_that_cannot_work_is_refused(nopal, name, why):
    assert why in nopal("new-thorn", name, status=2).stderr
    assert not files(nopal.folder)
