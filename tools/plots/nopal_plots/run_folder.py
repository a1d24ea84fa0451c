"""Finds and reads the files of a run of Nopal, the Einstein Toolkit, Maya or GRChombo."""

import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .errors import InputError
from .liveness import is_alive
from .tables import UNPACKERS, Array, broken_at_gaps, read_mapping, read_series, read_text, rows_after_gaps
from .text import in_words

RESTART = re.compile(r"output-\d+")
REDUCTION = re.compile(r"(.+)\.(minimum|maximum|average|norm1|norm2|norm_inf)\.asc")


def subfolders(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_dir())


def output_folders(top: Path) -> list[Path]:
    """In the order of their writing."""
    if RESTART.fullmatch(top.resolve().name):
        return [top, *subfolders(top)]
    folders = [top]
    for folder in subfolders(top):
        if RESTART.fullmatch(folder.name):
            folders += [folder, *subfolders(folder)]
        elif folder.name == "data":
            folders.append(folder)
    return folders


class RunFolder:
    def __init__(self, path: Path) -> None:
        if not path.is_dir():
            raise InputError(f"there is no directory {path}")
        self.path = path
        self.problems: list[str] = []
        self.gaps: dict[str, set[str]] = defaultdict(set)  # The files that lack each stretch of time.
        self.files: dict[str, list[Path]] = defaultdict(list)
        for folder in output_folders(path):
            for file in sorted(folder.iterdir()):
                if file.is_file():
                    self.files[file.stem if file.suffix in UNPACKERS else file.name].append(file)

        self.histories: list[str] = []
        with self.tolerating():
            self.add_histories()

        # Asked before run.yaml is read, or else a run that ends in between would seem to have died.
        alive = is_alive(path)
        self.record: dict[Any, Any] = {}
        with self.tolerating():
            self.record = read_mapping(path / "run.yaml")
        self.status = str(self.record.get("status") or "")
        if self.status == "running" and not alive:
            self.status = "unknown" if alive is None else "interrupted"
        self.parameters: dict[str, str] = {}
        for name in self.parameter_files():
            with self.tolerating():
                self.parameters[name] = read_text(self.files[name][-1])

    def add_histories(self) -> None:
        """Nopal lists the files that grow as the run goes, which thorns may also put in subfolders."""
        for listing in self.files.get("nopal-files.txt", []):
            for name in re.findall(r"^h (.+)$", read_text(listing), re.MULTILINE):
                file = listing.parent / name
                if (
                    name not in self.files
                    and file.is_file()
                    and file.resolve().is_relative_to(listing.parent.resolve())
                ):
                    self.files[name].append(file)
                if name in self.files and name not in self.histories:
                    self.histories.append(name)

    @contextmanager
    def tolerating(self) -> Iterator[None]:
        """One bad file must not cost the whole report: its error becomes a note."""
        try:
            yield
        except InputError as error:
            if str(error) not in self.problems:
                self.problems.append(str(error))

    def notes(self) -> list[str]:
        """What could not be read, and the gaps in what was: one note of each kind."""
        stretches = defaultdict(list)
        for stretch, names in self.gaps.items():
            stretches[in_words(sorted(names), 3)].append(stretch)
        gaps = "; ".join(f"{names} {in_words(lacking)}" for names, lacking in stretches.items())
        return [
            *([f"Left out: {in_words(self.problems, separator='; ')}."] if self.problems else []),
            *([f"The lines are broken where rows are missing: in {gaps}."] if gaps else []),
        ]

    def unread(self) -> str:
        """The end of an error about something missing, which an unreadable file may explain."""
        return "".join(f"; {problem}" for problem in self.problems)

    def parameter_files(self) -> list[str]:
        if "parameters.par" in self.files:
            return ["parameters.par"]
        return [name for name in self.files if re.fullmatch(r".*\.par|params.*\.txt", name)]

    def setting(self, name: str) -> str:
        """A parameter's value as Nopal records it, or nothing."""
        found = re.search(rf"^{name}\s*=(.*)$", self.parameters.get("parameters.par", ""), re.MULTILINE)
        return found[1].strip().strip('"') if found else ""

    def numbers(self, name: str) -> list[float]:
        """The values of a numerical parameter, or none if they are not recorded as plain numbers."""
        try:
            return [float(word) for word in self.setting(name).strip("[]").split(",")]
        except ValueError:
            return []

    def round_off(self) -> float:
        """The fraction of the energy below which a momentum is taken for round-off."""
        return 1e-5 if self.setting("Evolution::precision") == "mixed" else 1e-8

    def series(self, name: str, columns: int, time_column: int = 0) -> Array | None:
        """The restarts joined, with a row of NaN in each gap."""
        if name in self.files:
            with self.tolerating():
                table = read_series(self.files[name], columns, time_column)
                times = table[:, time_column]
                for i in rows_after_gaps(times):
                    self.gaps[f"from t = {times[i - 1]:g} to {times[i]:g}"].add(name)
                return broken_at_gaps(table, time_column) if len(table) else None
        return None

    def series_by_radius(self, pattern: re.Pattern[str], columns: int) -> dict[float, Array]:
        """The series of the files whose names match, by the radius that the pattern's group holds."""
        names = {float(match[1]): name for name in self.files if (match := pattern.fullmatch(name))}
        tables = {radius: self.series(names[radius], columns) for radius in sorted(names)}
        return {radius: table for radius, table in tables.items() if table is not None}

    def reductions(self) -> dict[str, dict[str, Array]]:
        """Time and value, by variable and reduction."""
        found: dict[str, dict[str, Array]] = defaultdict(dict)
        for name in sorted(self.files):
            if match := REDUCTION.fullmatch(name):
                with self.tolerating():
                    columns = data_columns(self.files[name][-1]) or {match[1]: 2}
                    table = self.series(name, max(columns.values()) + 1, time_column=1)
                    if table is not None:
                        for variable, column in columns.items():
                            found[variable][match[2]] = table[:, [1, column]]
        return dict(found)


def data_columns(path: Path) -> dict[str, int]:
    """The variables in a file that the Einstein Toolkit wrote for a whole group."""
    header = re.search(r"^# data columns:(.*)$", read_text(path), re.MULTILINE)
    return {name: int(n) - 1 for n, name in re.findall(r"(\d+):(\S+)", header[1])} if header else {}
