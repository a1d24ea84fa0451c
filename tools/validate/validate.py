"""Runs the long physics cases and compares them with outside values. Up-to-date runs are reused."""

import argparse
import re
import subprocess
import sys
import zlib
from functools import partial
from pathlib import Path

import yaml

from cases import CASES

ROOT = Path(__file__).resolve().parents[2]


def run(nopal: str, runs: Path, file: str, *overrides: str) -> Path:
    words = [Path(file).stem, *(word.replace(str(runs), "") for word in overrides)]
    name = re.sub(r"[^\w.=]+", "-", " ".join(words))
    folder = runs / (name if len(name) <= 80 else f"{name[:70]}-{zlib.crc32(name.encode()):08x}")
    record = folder / "run.yaml"
    newest_input = max(path.stat().st_mtime for path in (Path(nopal), ROOT / "parfiles" / file))
    current = record.exists() and record.stat().st_mtime > newest_input
    if not (current and yaml.safe_load(record.read_text())["status"] == "finished"):
        command = [nopal, "run", str(ROOT / "parfiles" / file), *overrides, f"Run::output_dir={folder}"]
        if subprocess.run([*command, "--overwrite"], check=False).returncode != 0:
            sys.exit(f"error: the run in {folder} did not finish")
    return folder


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("case", nargs="?", choices=CASES, help="one case; all by default")
    parser.add_argument("--nopal", default=str(ROOT / "build/bin/nopal"), help="the program")
    parser.add_argument("--runs", type=Path, default=ROOT / "runs/validate", help="folder for the runs")
    options = parser.parse_args()

    verdicts = []
    for name in [options.case] if options.case else CASES:
        for figure in CASES[name](partial(run, options.nopal, options.runs)):
            print(f"{name}: {figure}")
            verdicts.append(figure.verdict)
    print(f"{verdicts.count('ok')} passed, {verdicts.count('FAILED')} failed")
    return 1 if "FAILED" in verdicts else 0


if __name__ == "__main__":
    sys.exit(main())
