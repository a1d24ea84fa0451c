"""Small synthetic runs and results, and ways to look at a page."""

import base64
import re
from xml.etree import ElementTree

import h5py
import numpy as np
import yaml

from nopal_plots.__main__ import main

MARKUP = '<script>document.title = "x"</script> <img src="absent.png"> <b>&amp;</b> $\\frac{$'
TIMES = np.linspace(0, 40, 41)


def call(command, **options):
    return main([command, *(f"--{name}={value}" for name, value in options.items())])


def save(path, *columns, header=""):
    path.parent.mkdir(parents=True, exist_ok=True)
    np.savetxt(path, np.column_stack(np.broadcast_arrays(*columns)), header=header)


def write_slice(path, variable="chi", iterations=(0, 8, 16), shift=0.0):
    """x + 10 y + t + shift, for x > 0, on two levels."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with h5py.File(path, "a") as file:
        for iteration in iterations:
            for level, dx in enumerate((2.0, 1.0)):
                x, y = (np.arange(4) + 0.5) * dx, (np.arange(8) - 3.5) * dx
                name = f"Thorn::{variable} it={iteration} tl=0 rl={level} c=0"
                file[name] = x + 10 * y[:, None] + iteration / 8 + shift
                file[name].attrs.update(origin=[x[0], y[0]], delta=[dx, dx], time=iteration / 8)


def write_run(run):
    run.mkdir()
    record = {"status": "running", "description": MARKUP, "time": 40.0, "cell_steps": 3000000}
    record |= {"evolve_seconds": 20.0, "timers": {"CCZ4": 15.0, "$x^$": 5.0}, "warnings": [MARKUP]}
    (run / "run.yaml").write_text(yaml.safe_dump(record))
    (run / "parameters.par").write_text(f'# </pre>{MARKUP}\nGrid::mirror = "z"\nGrid::rotate180 = yes\n')
    save(run / "hamiltonian.norm2.asc", TIMES, TIMES, 1e-5 * TIMES)
    save(run / "alp.minimum.asc", TIMES, TIMES, np.exp(-TIMES))
    save(run / "scalarfield-centre.asc", TIMES, TIMES, np.sin(TIMES), 0.9, 0.4)
    (run / "boxes.asc").write_text("0 0 0 0 -8 0 8 8 8\n0 0 1 0 -4 0 4 4 4\n")
    write_slice(run / "chi.xy.h5")
    return run


def write_results(data):
    size, phase = np.exp(-(((TIMES - 20) / 8) ** 2)), 0.5 * TIMES
    wave = size * np.cos(phase), size * np.sin(phase)
    for name in ("psi4_l2_m2_r30.00", "psi4_l2_m-2_r30.00", "strain_l2_m2_r30.00", "strain_l2_m2_infinity"):
        save(data / f"{name}.asc", TIMES, *wave, size, phase)
    save(data / "radiated_infinity.asc", TIMES, size.cumsum(), 0, 0, size.cumsum(), 0, 0, 0)
    for n, sign in ((1, 1), (2, -1)):
        save(data / f"track_{n}.asc", TIMES, sign * wave[0], sign * wave[1], 0)
    save(data / "horizon_1.asc", TIMES, 0.5, 0.1, 0, 0, 0.025)
    (data / "summary.yaml").write_text(
        "radii: {30: {energy: 0.031}, infinity: {energy: 0.032}}\n"
        "balance: {relative_error: 2e-04}\n"
        "novel_key: {inner: [1, 2]}\n" + yaml.safe_dump({"notes": [MARKUP]})
    )
    return data


def plot_names(page):
    return re.findall(r"<code>(.*?)</code>", page)


def sections(page):
    return re.findall(r"<h2>(.*?)</h2>", page)


def picture_texts(page):
    pictures = [ElementTree.fromstring(base64.b64decode(s)) for s in re.findall(r'base64,([^"]*)"', page)]
    return [text.text for picture in pictures for text in picture.iterfind(".//{*}text")]
