"""Runs the long physics cases, resuming where they stopped, and compares them with outside values."""

import argparse
import shutil
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

import awa_cases
import binary_cases
import cases
import convergence_case
import example_cases
import import_cases
import matter_cases
import one_command_cases
import paper_cases
import precision_case
import qc0_case
import scalar_cases
import ten_orbits_case
from figures import Figure, Skipped, Verdict
from runner import ROOT, RunError, Runner, record

MODULES = (
    qc0_case,
    cases,
    binary_cases,
    ten_orbits_case,
    precision_case,
    one_command_cases,
    convergence_case,
    paper_cases,
    awa_cases,
    scalar_cases,
    matter_cases,
    example_cases,
    import_cases,
)
CASES: dict[str, Callable[[Runner], Iterable[Figure]]] = {
    case.__name__.replace("_", "-"): case for module in MODULES for case in module.CASES
}


def judge(name: str, run: Runner) -> Iterator[tuple[Verdict, str]]:
    """Runs one case, and gives each verdict with the text that explains it."""
    for folder in run.given or ():
        if record(folder).get("status") != "finished":
            yield (
                Verdict.FAILED,
                f"FAILED: the run in {folder} has not finished, so its figures are provisional",
            )
    try:
        for figure in CASES[name](run):
            yield figure.verdict, str(figure)
        if run.given:
            raise RunError(f"the case has no use for {run.given[0]}; give --judge fewer folders")
    except Skipped as reason:
        yield Verdict.SKIPPED, f"skipped a comparison, because {reason}"
    except (RunError, OSError, LookupError, ValueError) as error:  # Such as a horizon that was never found.
        yield Verdict.FAILED, f"FAILED, with {type(error).__name__}: {error}"


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="*", help=f"all by default: {', '.join(CASES)}")
    parser.add_argument("--nopal", type=Path, default=ROOT / "build/bin/nopal", help="the program")
    parser.add_argument("--runs", type=Path, default=ROOT / "runs/validate", help="folder for the runs")
    parser.add_argument("--plots", type=Path, help="folder for the plots; that of the runs by default")
    parser.add_argument(
        "--reuse", action="store_true", help="keep runs even if the program or their files have changed"
    )
    parser.add_argument(
        "--judge",
        type=Path,
        nargs="+",
        metavar="FOLDER",
        help="evolve nothing, and take these output folders for the runs of one case, in the case's order",
    )
    options = parser.parse_args()
    if unknown := [name for name in options.case if name not in CASES]:
        parser.error(f"there is no case {unknown[0]}; choose from {', '.join(CASES)}")
    if options.judge and len(options.case) != 1:
        parser.error("--judge needs exactly one case, named before it")
    if missing := [folder for folder in options.judge or () if not (folder / "run.yaml").is_file()]:
        parser.error(f"{missing[0]} is not the output folder of a run: it has no run.yaml")
    if not shutil.which(options.nopal):
        parser.error(f"{options.nopal} is not a program; run make, or give --nopal")
    return options


def main() -> int:
    options = read_options()
    program = Path(shutil.which(options.nopal) or options.nopal)
    run = Runner(program, options.runs, options.plots or options.runs, options.reuse, options.judge)

    counts: Counter[Verdict] = Counter()
    noteworthy = []
    for name in options.case or CASES:
        for verdict, text in judge(name, run):
            print(f"{name}: {text}", flush=True)
            counts[verdict] += 1
            if verdict in (Verdict.FAILED, Verdict.UNEXPECTED_PASS, Verdict.SKIPPED):
                noteworthy.append(f"  {name}: {text.splitlines()[0]}")
    print(
        f"\n{counts[Verdict.OK]} passed, {counts[Verdict.FAILED]} failed, "
        f"{counts[Verdict.EXPECTED_FAILURE]} failed as expected, "
        f"{counts[Verdict.UNEXPECTED_PASS]} passed unexpectedly, {counts[Verdict.SKIPPED]} skipped",
        *noteworthy,
        sep="\n",
    )
    return 1 if counts[Verdict.FAILED] else 0


if __name__ == "__main__":
    sys.exit(main())
