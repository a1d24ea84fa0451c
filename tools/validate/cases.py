"""The long runs, and the outside values that they must reproduce. docs/validation.md gives each origin."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from waveforms import Mode

# Runs parfiles/<file> with overrides, unless that has been done, and returns the output folder.
Runner = Callable[..., Path]


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    target: float
    tolerance: float | None  # None for a figure that is only reported

    @staticmethod
    def relative(name: str, value: float, target: float, share: float) -> "Figure":
        return Figure(name, value, target, share * abs(target))

    @property
    def passed(self) -> bool:
        return self.tolerance is None or abs(self.value - self.target) <= self.tolerance


def headon(run: Runner) -> list[Figure]:
    mode = Mode.read(run("headon.par"), 2, 0, 20)
    trough_time, trough = mode.between(27, 35).peak()
    crest_time, crest = mode.between(36, 44).peak()
    frequency, _ = mode.between(50, 80).real_ringing((0.37, 0.09))
    return [
        Figure.relative("r psi20 at its trough", trough.real, -0.0197, 0.07),
        Figure("time of the trough", trough_time, 31, 1),
        Figure.relative("r psi20 at its crest", crest.real, 0.0190, 0.07),
        Figure("time of the crest", crest_time, 40, 1),
        Figure("ringdown frequency", frequency, 0.3737, None),
    ]


def qc0(run: Runner) -> list[Figure]:
    mode = Mode.read(run("qc0.par"), 2, 2, 30)
    time, peak = mode.peak()
    frequency, damping = mode.between(time + 20, time + 45).ringing()
    return [
        Figure.relative("peak of r |psi22|", abs(peak), 0.0798, 0.03),
        Figure("time of the peak", time, 58.9, None),
        Figure("phase at the peak", cmath.phase(peak), 1.45, 0.3),
        Figure.relative("ringdown frequency", frequency, 0.533, 0.02),
        Figure.relative("ringdown damping", damping, 0.0827, 0.05),
    ]


CASES: dict[str, Callable[[Runner], list[Figure]]] = {"headon": headon, "qc0": qc0}
