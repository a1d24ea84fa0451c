"""Reads the folder of results that the program has computed for the pictures."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from .errors import InputError
from .tables import Array, read_mapping, read_table

Mode = tuple[int, int]
RADIUS = r"(?:r(\d+(?:\.\d+)?)|infinity)"


def radius_of(digits: str | None) -> float:
    return float(digits) if digits else math.inf


def best_radius(summary: dict[Any, Any], radii: Iterable[float]) -> float:
    """Infinity, or else the sphere of the peak: those beyond it have not yet seen the signal."""
    peak = summary.get("peak")
    reached = peak.get("radius") if isinstance(peak, dict) else None
    if not isinstance(reached, int | float):
        return max(radii)
    return min(radii, key=lambda radius: -1 if math.isinf(radius) else abs(radius - reached))


class Results:
    def __init__(self, path: Path) -> None:
        if not path.is_dir():
            raise InputError(f"there is no directory {path}")
        self.path = path
        self.summary = read_mapping(path / "summary.yaml")

    def best_of(self, radii: Iterable[float]) -> float:
        return best_radius(self.summary, radii)

    def notes(self) -> list[str]:
        notes = self.summary.get("notes") or []
        return [str(note) for note in (notes if isinstance(notes, list) else [notes])]

    def matching(self, pattern: str, columns: int) -> list[tuple[re.Match[str], Array]]:
        """The tables that have rows, among the files whose names match."""
        matches = [re.fullmatch(pattern + r"\.asc", path.name) for path in sorted(self.path.iterdir())]
        tables = [(match, read_table(self.path / match[0], columns)) for match in matches if match]
        return [(match, table) for match, table in tables if len(table)]

    def table(self, name: str, columns: int) -> Array | None:
        return next((table for _, table in self.matching(name, columns)), None)

    def numbered(self, name: str, columns: int) -> dict[int, Array]:
        found = {int(match[1]): table for match, table in self.matching(name + r"_(\d+)", columns)}
        return dict(sorted(found.items()))

    def by_radius(self, name: str, columns: int) -> dict[float, Array]:
        found = {radius_of(match[1]): table for match, table in self.matching(f"{name}_{RADIUS}", columns)}
        return dict(sorted(found.items()))

    def modes(self, name: str, columns: int) -> dict[float, dict[Mode, Array]]:
        found: dict[float, dict[Mode, Array]] = defaultdict(dict)
        for match, table in self.matching(rf"{name}_l(\d+)_m(-?\d+)_{RADIUS}", columns):
            found[radius_of(match[3])][int(match[1]), int(match[2])] = table
        return dict(sorted(found.items()))
