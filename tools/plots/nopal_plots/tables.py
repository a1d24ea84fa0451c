"""Reads text, YAML and columns of numbers, which a run may still be writing."""

import bz2
import gzip
import lzma
import re
import zlib
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

import numpy as np
import yaml
from numpy.typing import NDArray

from .errors import InputError

Array = NDArray[np.float64]

# In Carpet's files of scalars, the time and the first of the data are in these columns, counted from 0.
CARPET_TIME_COLUMN, CARPET_DATA_COLUMN = 8, 12

# The last values of a run that blows up would overflow the arithmetic of an axis.
LARGEST_DRAWN = 1e150

UNPACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lzma.decompress,
}

# The analysis names gaps by the same rule, in tools/waveform/time_series.cpp.
GAP_IN_USUAL_STEPS = 1.75
STEPS_ON_EACH_SIDE = 5


class Loader(yaml.SafeLoader):
    """Takes 1e-05 for a number, as YAML 1.2 and yaml-cpp do."""


Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?\d+(\.\d*)?[eE][-+]?\d+$"), list("-+0123456789")
)


def read_text(path: Path) -> str:
    try:
        content = UNPACKERS.get(path.suffix, bytes)(path.read_bytes())
    except (OSError, EOFError, ValueError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from error
    return content.decode("utf-8-sig", errors="replace").replace("\r\n", "\n").replace("\r", "\n")


def read_mapping(path: Path) -> dict[Any, Any]:
    """Empty if there is no such file."""
    if not path.exists():
        return {}
    try:
        content = yaml.load(read_text(path), Loader)
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from error
    if not isinstance(content, dict | None):
        raise InputError(f"{path} does not hold keys with values")
    return content or {}


def drawable(values: Array) -> Array:
    return np.where(np.abs(values) < LARGEST_DRAWN, values, np.nan)


def largest(values: Array) -> float:
    """The largest magnitude, apart from missing values."""
    return float(np.abs(np.nan_to_num(values)).max(initial=0))


def read_table(path: Path, columns: int) -> Array:
    """The first columns of every line. A last line without its end may stop within a number, so it goes."""
    rows = []
    for number, line in enumerate(read_text(path).split("\n")[:-1], 1):
        words = line.partition("#")[0].split()
        if not words:
            continue
        if len(words) < columns:
            found = "1 column" if len(words) == 1 else f"{len(words)} columns"
            raise InputError(f"line {number} of {path} has {found}, not {columns}")
        try:
            rows.append([float(word) for word in words[:columns]])
        except ValueError as error:
            raise InputError(f"line {number} of {path} holds something that is not a number") from error
    return drawable(np.array(rows, dtype=np.float64).reshape(-1, columns))


def read_series(paths: Iterable[Path], columns: int, time_column: int = 0) -> Array:
    """Joins restarts. Where time steps back, the later lines replace the earlier."""
    table = np.concatenate([read_table(path, columns) for path in paths])
    table = table[np.isfinite(table[:, time_column])]
    times = table[:, time_column]
    earliest_after = np.minimum.accumulate(np.append(times, np.inf)[::-1])[::-1][1:]
    kept: Array = table[times < earliest_after]
    return kept


def rows_after_gaps(times: Array) -> list[int]:
    """A step is a gap if it is much longer than the usual steps on both sides of it."""
    steps = np.diff(times)

    def usual(first: int, end: int) -> float:
        nearby = np.sort(steps[max(first, 0) : end])
        return float(nearby[len(nearby) // 2]) if len(nearby) else 0.0

    def is_gap(i: int) -> bool:
        longest_usual = max(usual(i - STEPS_ON_EACH_SIDE, i), usual(i + 1, i + 1 + STEPS_ON_EACH_SIDE))
        return bool(0 < GAP_IN_USUAL_STEPS * longest_usual < steps[i])

    long_steps = np.flatnonzero(steps > GAP_IN_USUAL_STEPS * steps.min(initial=np.inf))
    return [i + 1 for i in map(int, long_steps) if is_gap(i)]


def broken_at_gaps(table: Array, time_column: int = 0) -> Array:
    """Puts a row in the middle of each gap whose values are NaN, so that no line is drawn through it."""
    times = table[:, time_column]
    places = np.array(rows_after_gaps(times), dtype=int)
    breaks = np.full((len(places), table.shape[1]), np.nan)
    breaks[:, time_column] = (times[places - 1] + times[places]) / 2
    return np.insert(table, places, breaks, axis=0)
