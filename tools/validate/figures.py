"""What a case is given, and what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

# Runs parfiles/<file> with overrides, unless that has been done, and returns the output folder.
Runner = Callable[..., Path]


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    target: float
    tolerance: float | None  # None for a figure that is only reported, or that has a lower bound
    at_least: bool = False

    @staticmethod
    def relative(name: str, value: float, target: float, share: float) -> "Figure":
        return Figure(name, value, target, share * abs(target))

    @property
    def verdict(self) -> str:
        if self.at_least:
            return "ok" if self.value >= self.target else "FAILED"
        if self.tolerance is None:
            return "reported"
        return "ok" if abs(self.value - self.target) <= self.tolerance else "FAILED"

    def __str__(self) -> str:
        allowed = (
            " or more" if self.at_least else "" if self.tolerance is None else f" ± {self.tolerance:.2g}"
        )
        return f"{self.name} = {self.value:.5g} (expected {self.target:g}{allowed}): {self.verdict}"
