import re
import shlex

import numpy as np
import pytest

from conftest import ROOT, Nopal, case, fields, record, series

ADAPTIVE = case("adaptive-binary")
# The plot files have an evolved and a derived variable, and the last checkpoint has all the evolved ones.
SAVING = [
    "ActiveThorns=Checkpoint",
    "Output::slice=chi",
    "Output::plot=chi hamiltonian",
    "Output::plot_every=0",
]


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    return Nopal(tmp_path_factory.mktemp("alone")).run(ADAPTIVE, "out", *SAVING)


def test_the_adaptive_case_changes_its_boxes(alone):
    assert len(set(np.loadtxt(alone / "boxes.asc")[:, 0])) > 2


def test_the_comparison_of_fields_sees_a_change_in_the_last_digits(nopal, alone):
    ours, theirs = fields(nopal.run(ADAPTIVE, "out", *SAVING, "CCZ4::kappa3=1-1e-12")), fields(alone)
    differing = " ".join(name for name in theirs if ours[name] != theirs[name])
    for kind in ("level_0/data ", ".hdf5:level_0/", "chi.xy.h5:"):
        assert kind in differing


@pytest.mark.parametrize(("ranks", "threads"), [(1, 2), (2, 1), (2, 2), (3, 1), (5, 1)])
def test_results_are_bitwise_the_same(nopal, alone, ranks, threads):
    out = nopal.run(ADAPTIVE, "out", *SAVING, "Run::check_mode=yes", ranks=ranks, threads=threads)
    assert (record(out)["ranks"], record(out)["threads"]) == (ranks, threads)
    assert series(out) == series(alone)
    assert fields(out) == fields(alone)
    assert record(out)["cell_steps"] == record(alone)["cell_steps"]


# Each level is one box, or a few, so the ranks must share boxes.
ONE_BOX = "Grid::max_box_size=64"
CUT_BOXES = {
    "sixth order": (
        "adaptive-binary",
        ONE_BOX,
        "Evolution::order=6",
        "Grid::buffer_cells=5",
        "Run::max_steps=2",
    ),
    "mixed precision": ("adaptive-binary", ONE_BOX, "Evolution::precision=mixed"),
    "pi-symmetry": ("moving-headon", "Grid::mirror=z", "Grid::rotate180=yes"),
    "extrapolation": ("noise", "Grid::xyz_max=[1, 1, 2]", "Grid::boundary=extrapolate1"),
    "truncation error": (
        "axion-star",
        ONE_BOX,
        "Tagging::criteria=truncation_error",
        "Tagging::threshold=1e-9",
    ),
}


@pytest.mark.parametrize("name", CUT_BOXES)
def test_ranks_that_share_a_box_give_the_same_bits(nopal, name):
    file, *overrides = CUT_BOXES[name]
    saving = ["ActiveThorns=Constraints", *SAVING, "Run::check_mode=yes"]
    one, four = (nopal.run(case(file), f"on-{n}", *overrides, *saving, ranks=n) for n in (1, 4))
    assert series(four) == series(one)
    assert fields(four) == fields(one)


def test_two_ranks_are_advised_for_levels_of_one_box(nopal):
    printed = nopal("check", ROOT / "parfiles/desktop/q1-d12.par", "Run::stop_time=10").stdout
    assert re.search(r"Use at most (2|4) rank", printed)


def test_timers_are_recorded_over_the_ranks(nopal):
    facts = record(nopal.run(ADAPTIVE, "out", "Run::max_steps=1", ranks=2))
    assert facts["timers_over_ranks"].keys() == facts["timers"].keys()
    for name, spread in facts["timers_over_ranks"].items():
        assert spread["mean"] == pytest.approx((spread["least"] + spread["greatest"]) / 2, abs=2e-6)
        assert facts["timers"][name] in (spread["least"], spread["greatest"])


def test_a_criterion_that_differentiates_a_derived_variable_tags_alike_across_a_cut(nopal):
    formula = [
        "Tagging::criteria=formula",
        "Tagging::formula=abs(hamiltonian_z)",
        "Tagging::formula_threshold=0.01",
    ]
    one, three = (
        nopal.run(ADAPTIVE, f"on-{n}", ONE_BOX, "Grid::levels=2", "Run::max_steps=0", *formula, ranks=n)
        for n in (1, 3)
    )
    assert record(one)["levels"] == 2
    assert series(three) == series(one)


def test_a_coarse_step_of_the_demo_takes_at_most_100_global_reductions(nopal):
    demo = ROOT / "parfiles/qc0.par"
    start, later = (
        record(nopal.run(demo, f"steps-{n}", f"Run::max_steps={n}", "Run::progress_every=1e9", ranks=2))
        for n in (0, 2)
    )
    near_merger = 32  # What the searches for horizons add in the busiest step.
    assert 32 < (later["global_reductions"] - start["global_reductions"]) / 2 <= 100 - near_merger


def test_a_nan_between_coarse_steps_is_reported_alike_on_any_ranks(nopal):
    unstable = ["Spacetime::Lambda=1e3", "Run::output_dir=out", "--overwrite"]
    errors = []
    for ranks in (1, 3):
        nopal("run", case("moving-headon"), *unstable, ranks=ranks, status=3)
        errors.append(record(nopal.folder / "out")["error"])
        assert np.isfinite(np.loadtxt(nopal.folder / "out/puncturetracker-pt_loc..asc")).all()
    assert errors[0] == errors[1]
    assert "on level 2, in the step from t = 0.1875" in errors[0]


def test_ranks_without_boxes_do_no_harm(nopal):
    one, five = (nopal.run(case("gauge-wave"), f"on-{n}", *SAVING, ranks=n) for n in (1, 5))
    assert series(five) == series(one)
    assert fields(five) == fields(one)


def test_full_bitant_and_octant_waveforms_agree(nopal):
    full, *parts = (
        nopal.run(case("moving-headon"), f"m{m}", f"Grid::mirror={m}", threads=2) for m in ("", "z", "x y z")
    )
    for part in parts:
        assert record(part)["cells"] < record(full)["cells"]
        for name in series(full):
            np.testing.assert_allclose(
                np.loadtxt(part / name), np.loadtxt(full / name), rtol=0, atol=1e-12, err_msg=name
            )


@pytest.mark.parametrize("ranks", [1, 3])
def test_a_nan_stops_every_rank_and_keeps_the_output(nopal, ranks):
    # Such noise makes the metric singular within a few steps.
    noisy = [
        "ExactSolutions::amplitude=0.45",
        "Run::max_steps=1000",
        "Grid::max_box_size=8",
        "Run::output_dir=out",
    ]
    done = nopal("run", case("noise"), *noisy, ranks=ranks, status=3)
    found = re.findall(
        r"\w+::\w+ is (?:NaN|infinite) at \(.*, .*, .*\) on level 0, in the step from t = (\S+)", done.stderr
    )
    assert len(found) == 1
    out = nopal.folder / "out"
    assert record(out)["status"] == "failed"
    assert found[0] in record(out)["error"]
    assert np.loadtxt(out / "trK.norm2.asc", ndmin=2)[-1, 1] == pytest.approx(float(found[0]))


def test_a_nan_on_the_last_rank_alone_stops_all(nopal):
    # This curvature overflows only in the cell on the puncture, which is in the last box.
    hole = ["BowenYork::mass=1e300", "BowenYork::px=1e150", *(f"BowenYork::{axis}=6.5" for axis in "xyz")]
    (nopal.folder / "hole.par").write_text("""\
ActiveThorns = "MovingBoxes CCZ4 BowenYork"
Run::max_steps = 1
Grid::xyz_min = -8
Grid::xyz_max = 8
Grid::dx = 1
Grid::max_box_size = 8
""")
    errors = nopal("run", "hole.par", *hole, ranks=3, status=3).stderr
    assert len(re.findall(r"is (?:NaN|infinite) at \(6.5, 6.5, 6.5\) on level 0", errors)) == 1, errors


def test_ranks_that_read_different_values_are_refused(nopal):
    (nopal.folder / "by-rank.par").write_text(
        f'include "{case("noise")}"\nExactSolutions::seed = $ENV{{SEED}}'
    )
    wrapper = nopal.folder / "own-seed"
    wrapper.write_text(f'#!/bin/sh\nSEED=$$ exec {shlex.quote(nopal.program)} "$@"\n')
    wrapper.chmod(0o755)
    nopal.program = str(wrapper)
    assert "different parameters" in nopal("run", "by-rank.par", ranks=2, status=2).stderr
