"""`nopal analyse` and `nopal report` on the flaws that real output folders have."""

import base64
import bz2
import gzip
import lzma
import re
import shutil
import struct
from collections import Counter

import numpy as np
import pytest
import yaml
from scipy.integrate import quad

from run_folders import (
    COMMON,
    MASS,
    PSI4,
    SPIN,
    TIMES,
    J,
    U,
    hole,
    save,
    surface,
    write_carpet,
    write_diagnostics,
    write_grchombo_horizons,
    write_maya,
    write_surfaces,
    write_tracks,
    write_waves,
)
from signals import chirp, derivative, write_hdf5, write_mode

ENERGY = 2 * np.sum(np.abs(derivative(chirp)(U)) ** 2) / (16 * np.pi)
REMNANT = pytest.approx({"time": 200, "mass": MASS, "spin": SPIN}, rel=1e-5)


@pytest.fixture
def run(nopal):
    write_waves(nopal.folder / "run")
    return nopal.folder / "run"


def analyse(nopal):
    return yaml.safe_load(nopal("analyse", "run", "--output", "out").stdout)


def note(summary, words):
    """The one note that has these words."""
    (found,) = [text for text in summary["notes"] if words in text]
    return found


def has_the_energy(summary, radii=(40, 60)):
    return all(summary["radii"][r]["energy"] == pytest.approx(ENERGY, rel=1e-3) for r in radii)


def test_a_sound_run_has_no_note_on_its_horizons(nopal, run):
    write_surfaces(run, [hole(), hole(), COMMON])
    summary = analyse(nopal)
    assert has_the_energy(summary)
    assert summary["remnant"] == REMNANT
    assert not re.search("horizon|surface", " ".join(summary["notes"]))


FOLLOWER = surface(0.5, MASS)
SPHERE = surface(25, 25, 0.8, J)
LAYOUTS = {
    "all hold the common horizon": (
        [surface(0.5, MASS + 1e-9), FOLLOWER, COMMON],
        "surface 2 repeats horizon 3 from t = 70",
    ),
    "none is meant for it": ([FOLLOWER, FOLLOWER], "surface 2 repeats horizon 1 from t = 70"),
    "two are meant for it": ([hole(), hole(), COMMON, COMMON], "surface 4 repeats horizon 3"),
    "it comes first": ([COMMON, FOLLOWER, hole()], "surface 2 repeats horizon 1"),
    "unequal masses": ([surface(0.88, MASS), surface(0.09, MASS)], "surface 2 repeats horizon 1"),
    "a large sphere": ([hole(), hole(), COMMON, SPHERE], "surface 4 (mass 25)"),
    "two spheres come first": (
        [surface(4, 4), SPHERE, hole(), hole(), COMMON],
        "surface 1 (mass 4) and surface 2",
    ),
    "a sphere with the total mass": (
        [hole(), hole(), COMMON, surface(1.0, 1.0, 0.8, 0.8)],
        "surface 4 (mass 1)",
    ),
    "that sphere beside followers": ([FOLLOWER, FOLLOWER, surface(1.0, 1.0, 0.8, 0.8)], "surface 3 (mass 1)"),
    "only the common horizon, twice": ([COMMON, COMMON], "surface 2 repeats horizon 1"),
    "only it and a sphere": ([COMMON, SPHERE], "surface 2 (mass 25)"),
    "a single hole and a sphere": ([surface(MASS, MASS, J, J), SPHERE], "surface 2 (mass 25)"),
    "a late sphere": ([hole(), hole(), COMMON, surface(0, 25)], "surface 4 (mass 25)"),
    "neighbours of each horizon": (
        [hole(), hole(), COMMON, SPHERE, hole(0.501), surface(0, 0.962)],
        "surface 5 repeats horizon 1",
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_remnant_is_found_among_other_surfaces(nopal, run, layout):
    surfaces, words = LAYOUTS[layout]
    write_surfaces(run, surfaces)
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert note(summary, words)


@pytest.mark.parametrize("text", ["", "# a header\n\n"])
@pytest.mark.parametrize(
    "name", ["quasilocalmeasures-qlm_scalars..asc", "stats_AH1.dat", "ShiftTracker0.asc"]
)
def test_an_empty_file_is_named(nopal, run, name, text):
    (run / name).write_text(text)
    assert name in note(analyse(nopal), "is empty")


def test_a_search_that_found_no_horizon_is_named(nopal, run):
    write_surfaces(run, [hole(0), hole(0)])
    assert "found none" in note(analyse(nopal), "There is no remnant")


def test_lost_horizons_may_keep_their_last_values(nopal, run):
    stale = surface(0.5, 0.5, 0, 0)
    write_surfaces(run, [stale, stale, COMMON])
    assert analyse(nopal)["remnant"] == REMNANT
    write_surfaces(run, [stale, stale, COMMON], {"qlm_time[2]": np.minimum(TIMES, 120)})
    summary = analyse(nopal)
    assert summary["remnant"]["time"] == 120
    assert note(summary, "The remnant is that of t = 120")


def test_the_last_restart_alone_has_the_remnant(nopal, run):
    write_surfaces(run, [FOLLOWER, FOLLOWER], keep=TIMES > 100)
    write_tracks(run, keep=TIMES > 100)
    assert analyse(nopal)["remnant"] == REMNANT


def test_a_sphere_beside_a_single_hole_is_told_by_its_energy(nopal, run):
    write_surfaces(run, [surface(MASS, MASS, J), SPHERE], {"qlm_w_energy[0]": 6, "qlm_w_energy[1]": 1.02})
    assert analyse(nopal)["remnant"] == REMNANT


@pytest.mark.parametrize("masses", [(0.5, 0.5), (0.9, 0.1), (0.5, 0.5, 25), (0.9,)])
@pytest.mark.parametrize("start", [0, 100])
def test_holes_that_have_not_merged_leave_no_remnant(nopal, run, masses, start):
    write_surfaces(run, [surface(m, m, 0, 0) for m in masses], keep=start <= TIMES)
    if len(masses) == 1:
        write_tracks(run, merges=False)
    summary = analyse(nopal)
    assert "remnant" not in summary
    assert note(summary, "There is no remnant: up to t = 200")


@pytest.mark.parametrize("byte", [0x01, 0x3E, 0x3F, 0x40, 0x41, 0x72, 0x7F, 0x80, 0xC0, 0xFF])
def test_poison_is_no_horizon(nopal, run, byte):
    (poison,) = struct.unpack("d", bytes([byte] * 8))
    write_surfaces(run, [hole(), hole(), surface(poison, MASS, poison), surface(*[poison] * 4)], fmt="%.7g")
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert "horizon 3 before t = 70 and horizon 4 at any time" in note(summary, "poison")


def test_missing_rows_and_restarts_are_named_and_a_slower_output_is_not(nopal, run):
    for n, keep in enumerate([(TIMES < 100) & (TIMES != 30), TIMES < 0, TIMES > 150]):
        write_surfaces(run / f"output-000{n}/bbh", [hole(), hole(), COMMON], keep=keep)
    write_tracks(run, keep=(TIMES < 100) | (TIMES % 20 == 0))
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert "horizon 1 and horizon 2 from t = 25 to 35; horizon 3 from t = 95 to 155." in note(summary, "gap")


def test_a_missing_restart_about_the_merger_is_named(nopal, run):
    write_surfaces(run, [hole(), hole(), COMMON], keep=(TIMES <= 40) | (TIMES >= 120))
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert "every horizon from t = 40 to 120" in note(summary, "gap")


def test_the_report_breaks_the_line_at_a_gap(nopal):
    write_surfaces(nopal.folder / "run", [FOLLOWER], keep=(TIMES <= 20) | (TIMES >= 180))
    nopal("report", "run")
    page = (nopal.folder / "run/report.html").read_text()
    assert page.count("horizon 1 from t = 20 to 180") == 1
    (picture,) = re.findall(r'base64,([^"]*)"', page)
    lines = re.findall(r'<path d="([^"]*)" clip-path[^>]*stroke: #1f6fb2', base64.b64decode(picture).decode())
    assert [line.count("M") for line in lines] == [2, 2]


def test_carpet_may_write_a_file_for_each_variable(nopal, run):
    for n, values in enumerate([hole(), hole(), COMMON]):
        for name, value in zip(("mass", "spin"), values, strict=True):
            write_carpet(run / f"qlm_{name}[{n}]..asc", {"data": value})
    assert analyse(nopal)["remnant"] == REMNANT


@pytest.mark.parametrize("layout", ["present", "old", "no header"])
def test_grchombo_horizons(nopal, run, layout):
    write_grchombo_horizons(run / "data", layout)
    assert analyse(nopal)["remnant"] == REMNANT


def test_a_spin_of_unknown_direction_spoils_no_result(nopal, run):
    write_grchombo_horizons(run, "old")
    components = "".join(f"initial-ADM-angular-momentum{axis} = {0.8 * (axis == 'z')}\n" for axis in "xyz")
    (run / "TwoPunctures.bbh").write_text("initial-ADM-energy = 1\n" + components)
    summary = analyse(nopal)
    assert summary["balance"]["remnant_mass"] == MASS
    assert ".nan" not in yaml.safe_dump(summary)


def test_maya_horizons_tracks_and_masses(nopal, run):
    write_maya(run / "output-0000/bbh", TIMES < 120)
    write_maya(run / "output-0001/bbh", TIMES > 100)
    (run / "output-0000/bbh.out").write_text("INFO (TwoPunctures): ADM mass is 0.99\n")
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert summary["mass"] == 0.99
    assert nopal("report", "run", "--plot", "tracks").stdout.strip().endswith("tracks.png")


def test_the_eccentricity_of_tracks_with_different_times(nopal, run):
    t = np.arange(0, 1600, 1.0)
    mean = 12 * (1 - t / 2000) ** 0.25
    x = 0.5 * mean * (1 + 0.01 * np.cos(0.02 * t + 1)) * np.exp(1j * np.cumsum(mean**-1.5))
    save(run / "ShiftTracker0.asc", t, t, x.real, x.imag, 0)
    save(run / "ShiftTracker1.asc", t, t, -x.real, -x.imag, 0, keep=slice(30, None, 2))
    assert analyse(nopal)["eccentricity"]["value"] == pytest.approx(0.01, rel=0.05)
    save(run / "ShiftTracker1.asc", t, t, -x.real, -x.imag, 0, keep=(t < 300) | (t > 700))
    summary = analyse(nopal)
    assert "eccentricity" not in summary
    assert note(summary, "track 2 from t = 299 to 701")


def test_without_spin_files_the_spin_follows_from_the_shape(nopal, run):
    a = J / MASS
    r = MASS + np.sqrt(MASS**2 - a**2)
    polar = quad(lambda theta: np.hypot(r, a * np.cos(theta)), 0, 2 * np.pi)[0]
    write_diagnostics(run, 1, *COMMON, circumferences=(4 * np.pi * MASS, polar, polar))
    write_diagnostics(run, 2, *SPHERE, expansion=0.04)
    summary = analyse(nopal)
    assert summary["remnant"] == REMNANT
    assert note(summary, "estimated from the circumferences")


@pytest.mark.parametrize(
    "name", ["mp_Psi4r", "mp_WeylScal4::Psi4i", "mp_NP_psi_4", "Ylm_WEYLSCAL4::Psi4", "mp_gw"]
)
def test_psi4_is_found_under_any_name_and_beside_other_fields(nopal, run, name):
    for path in sorted(run.iterdir()):
        save(path.with_name(path.name.replace("psi4", "Phi2")), U, 1, 1)
        path.rename(path.with_name(path.name.replace("mp_psi4", name)))
    assert has_the_energy(analyse(nopal))


def test_the_parameter_file_says_which_variable_is_psi4(nopal, run):
    for path in sorted(run.iterdir()):
        save(path.with_name(path.name.replace("psi4", "a")), U, 1, 1)
        path.rename(path.with_name(path.name.replace("psi4", "b")))
    assert "mp_a and mp_b" in nopal("analyse", "run", status=2).stderr
    (run / "bbh.par").write_text("Multipole::variables = \"X::a{name='a'} WeylScal4::Psi4r{sw=-2 name='B'}\"")
    assert has_the_energy(analyse(nopal))


def test_a_second_name_of_psi4_is_left_out_and_named(nopal, run):
    save(run / "mp_Psi4i_l2_m2_r40.00.asc", U, 1, 1)
    summary = analyse(nopal)
    assert has_the_energy(summary)
    assert note(summary, "mp_psi4i* in favour of mp_psi4*")


@pytest.mark.parametrize(
    ("ending", "program", "module"), [("gz", "sh", gzip), ("bz2", "bzip2", bz2), ("xz", "xz", lzma)]
)
def test_compressed_files_read_like_plain_ones(nopal, run, ending, program, module):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    write_surfaces(run, [hole(), hole(), COMMON])
    write_hdf5(run / "data", PSI4, U, "mp_Psi4r.h5")
    for path in sorted(run.rglob("*.*")):
        halves = path.read_bytes()[:1000], path.read_bytes()[1000:]  # They are joined as cat would.
        path.with_name(f"{path.name}.{ending}").write_bytes(b"".join(map(module.compress, halves)))
        path.unlink()
    summary = analyse(nopal)
    assert has_the_energy(summary, (40, 60, 100))
    assert summary["remnant"] == REMNANT
    path = run / f"mp_psi4_l2_m2_r40.00.asc.{ending}"
    path.write_bytes(path.read_bytes()[:-100])
    assert f"{path.name} is damaged or incomplete" in nopal("analyse", "run", status=2).stderr


def test_each_kind_of_flaw_has_one_note(nopal):
    run = nopal.folder / "run"
    write_surfaces(run, [hole(), hole(), COMMON])
    for radius in (40, 50, 60, 70):
        for m in (1, 2):
            write_mode(
                run, lambda u: np.where(u > 190, np.nan, PSI4(u)), U[np.abs(U + 150) > 1], radius, (2, m)
            )
            write_mode(run, lambda u: 1e-3 * PSI4(u), U[:300], radius, (3, m))
            write_mode(run, PSI4, U[:5], radius, (4, m))
    for path in run.iterdir():
        path.write_text(path.read_text()[:-2])
    summary = analyse(nopal)
    assert "and 22 more" in note(summary, "cut off")
    for words in ("not finite", "a spline bridges", "covering only", "fewer than 16"):
        assert "at r = 40, 50, 60 and 70" in note(summary, words)
    kinds = Counter(re.sub(r"[-\d.]+", "", text) for text in summary["notes"])
    assert max(kinds.values()) == 1, kinds


def test_a_sphere_with_a_long_gap_is_left_out_and_named(nopal, run):
    write_mode(run, PSI4, U[np.abs(U) > 20], 30)
    write_mode(run, lambda u: 1e-3 * PSI4(u), U, 30, (2, 1))
    summary = analyse(nopal)
    assert has_the_energy(summary)
    assert 30 not in summary["radii"]
    assert "All modes at r = 30" in note(summary, "too long to bridge")


def test_a_missing_first_restart_is_named(nopal):
    write_mode(nopal.folder / "run/output-0001", PSI4, U[U > 30], 40)
    assert note(analyse(nopal), "the totals lack the earlier waves")


NOISE = [f"{f:.6g} {1e-23 * (1 + (30 / f) ** 4):.6g}" for f in np.geomspace(5, 3000, 40)]


def compare_with_noise(nopal, lines, status=0):
    write_mode(nopal.folder / "other", derivative(lambda t: chirp(t, rate=1.2), 2), U, 60)
    (nopal.folder / "noise.txt").write_text("\n".join(lines))
    done = nopal("compare", "run", "other", "--noise", "noise.txt", "--solar-masses", 60, status=status)
    return done.stderr if status else yaml.safe_load(done.stdout)


@pytest.mark.parametrize(("row", "column"), [("{} 7e-22", 2), ("{} #N/A", 2), ("1 {}", 3)])
def test_a_noise_file_may_have_more_columns(nopal, run, row, column):
    expected = compare_with_noise(nopal, NOISE)["mismatch"]
    summary = compare_with_noise(nopal, [row.format(line) for line in NOISE])
    assert summary["mismatch"] == expected
    assert note(summary, f"column {column} as the spectral density")


def test_swapped_columns_of_a_noise_file_are_named(nopal, run):
    swapped = [" ".join(line.split()[::-1]) for line in NOISE]
    assert "noise.txt:1: the columns seem to be swapped" in compare_with_noise(nopal, swapped, status=2)
    assert "swapped" in compare_with_noise(nopal, NOISE[:9] + swapped[9:], status=2)


@pytest.mark.parametrize("row", ["#N/A,#N/A", "#DIV/0!,1e-23", "20;#WERT!", "20\t#REF!", "Err:502,1e-23"])
@pytest.mark.parametrize("place", [0, 7])
def test_a_spreadsheets_error_in_a_noise_file_is_named(nopal, run, row, place):
    error = compare_with_noise(nopal, [*NOISE[:place], row, *NOISE[place:]], status=2)
    assert re.search(rf"noise.txt:{place + 1}: \S+ is a spreadsheet's error", error)
