"""How the speed depends on the number of cores, the size of the grid, the precision and other programs."""

import argparse
import subprocess
import sys
from functools import partial
from pathlib import Path

from measurement import Measurement, alternate, ranks_and_threads, run_nopal

# The file, its overrides, the ranks and the threads.
Trial = tuple[str, list[str], int, int]
# The start of the ten orbits. The checkpoint that ends it is not timed.
TEN_ORBITS = "desktop/q1-d12.par"
TEN_ORBITS_START = ["Run::max_steps=20", "Run::stop_time=0"]


def run_trial(program: Path, trial: Trial, folder: Path) -> Measurement:
    file, overrides, ranks, threads = trial
    return run_nopal(program, file, overrides, folder, ranks, threads)


def medians(options: argparse.Namespace, trials: list[Trial]) -> list[Measurement]:
    return alternate([partial(run_trial, options.nopal, trial) for trial in trials], options.rounds)


def over_cores(options: argparse.Namespace) -> None:
    n = options.cores
    for case, file, overrides in (
        ("uniform", "bench/uniform.par", ["Run::max_steps=2"]),
        ("binary", "bench/binary.par", ["Run::max_steps=1"]),
        ("ten orbits", TEN_ORBITS, ["Run::max_steps=8", "Run::stop_time=0"]),
    ):
        trials = [(file, overrides, r, t) for r, t in ((1, 1), (1, n), (n, 1))]
        one, threads, ranks = medians(options, trials)
        print(
            f"{case}: {one.rate / 1e6:.3f} M cell-steps/s on one core; {threads.rate / one.rate:.2f}x on {n} "
            f"threads, {ranks.rate / one.rate:.2f}x on {n} ranks",
            flush=True,
        )


def over_size(options: argparse.Namespace) -> None:
    def trial(width: int, steps: int) -> Trial:
        overrides = [f"Grid::xyz_min={-width / 2}", f"Grid::xyz_max={width / 2}", f"Run::max_steps={steps}"]
        return "bench/uniform.par", overrides, *ranks_and_threads(options)

    small, large = medians(options, [trial(64, 24), trial(144, 2)])
    print(
        f"From 64^3 to 144^3 cells: {small.rate / 1e6:.3f} to {large.rate / 1e6:.3f} M cell-steps/s, "
        f"{small.bytes_per_cell:.0f} to {large.bytes_per_cell:.0f} bytes/cell: "
        f"{small.rate / large.rate - 1:+.0%} time, "
        f"{large.bytes_per_cell / small.bytes_per_cell - 1:+.0%} memory",
        flush=True,
    )


def over_precision(options: argparse.Namespace) -> None:
    trials = [
        (TEN_ORBITS, [*TEN_ORBITS_START, f"Evolution::precision={precision}"], *ranks_and_threads(options))
        for precision in ("double", "mixed")
    ]
    double, mixed = medians(options, trials)
    print(
        f"The grid of the ten orbits: {double.rate / 1e6:.3f} M cell-steps/s and {double.bytes_per_cell:.0f} "
        f"bytes/cell in double precision, {mixed.rate / 1e6:.3f} and {mixed.bytes_per_cell:.0f} in mixed: "
        f"{mixed.rate / double.rate:.2f}x the speed",
        flush=True,
    )


def with_a_core_taken(options: argparse.Namespace) -> None:
    alone = partial(run_trial, options.nopal, (TEN_ORBITS, TEN_ORBITS_START, *ranks_and_threads(options)))

    def beside_a_busy_program(folder: Path) -> Measurement:
        with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as busy:
            try:
                return alone(folder)
            finally:
                busy.kill()

    quiet, shared = alternate([alone, beside_a_busy_program], options.rounds)
    print(f"With one core taken by another program: {quiet.rate / shared.rate:.2f}x the time", flush=True)
