"""Rules of the source tree."""

import re

import pytest
import yaml

from conftest import ROOT

INTERFACES = sorted(ROOT.glob("thorns/*/*/interface.yaml"))
THORNS = [path.parent for path in INTERFACES]


def sources(folder):
    return [path for path in folder.rglob("*.?pp") if "test" not in path.relative_to(ROOT).parts]


def text_of(folder):
    return "\n".join(path.read_text() for path in sources(folder))


@pytest.mark.parametrize(
    "interface", [*INTERFACES, ROOT / "scheduler/interface.yaml"], ids=lambda path: path.parent.name
)
def test_every_parameter_is_read(interface):
    thorn = yaml.safe_load(interface.read_text())
    code = text_of(interface.parent) + (text_of(ROOT / "tools/cli") if thorn["name"] == "Run" else "")
    own = [str(r.get(key)) for r in thorn.get("schedule", []) for key in ("if", "level", "every", "advects")]
    read = [
        str(r.get("reads"))
        for other in INTERFACES
        for r in yaml.safe_load(other.read_text()).get("schedule", [])
    ]
    for name in thorn.get("parameters", {}):
        in_code = re.search(rf'\b(p|param)\.{name}\b|"{thorn["name"]}", "{name}"', code)
        assert (
            in_code
            or re.search(rf"\b{name}\b", " ".join(own))
            or f"'{thorn['name']}::{name}'" in " ".join(read)
        ), name


@pytest.mark.parametrize("thorn", THORNS, ids=lambda path: path.name)
def test_every_thorn_is_listed_documented_and_tested(thorn):
    assert f"{thorn.parent.name}/{thorn.name}" in (ROOT / "tools/thornlists/all.th").read_text().split()
    assert (thorn / "README.md").is_file()
    assert list(thorn.glob("test/*.cpp"))
    assert any(
        thorn.name in yaml.safe_load(path.read_text())["thorns"]
        for path in ROOT.glob("testsuites/*/case.yaml")
    )


@pytest.mark.parametrize(
    ("layer", "allowed"), [("core", {"core"}), ("scheduler", {"core", "scheduler", "Run"})]
)
def test_dependencies_point_one_way(layer, allowed):
    code = text_of(ROOT / layer)
    assert set(re.findall(r'#include "(\w+)/', code)) <= allowed
    assert not re.findall(r"\b(CCZ4|BSSN|Spacetime|TwoPunctures|Tagging|trK|lapse)\b", code)
