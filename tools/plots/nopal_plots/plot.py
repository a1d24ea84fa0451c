"""A plot that a run has, drawn only when asked for."""

from collections.abc import Callable
from dataclasses import dataclass

from matplotlib.figure import Figure


@dataclass(frozen=True)
class Plot:
    name: str
    section: str
    caption: str
    draw: Callable[[], Figure]
    in_report: bool = True
