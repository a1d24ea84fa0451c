"""Turns summary.yaml into headline figures and tables. Keys that are not known here are shown as they are."""

from collections.abc import Iterator
from typing import Any

from .page import Card, Table
from .results import best_radius
from .text import number, number_at, shown

UNITS = {
    "mass": "M",
    "initial_mass": "M",
    "remnant_mass": "M",
    "energy": "M",
    "radiated_energy": "M",
    "angular_momentum": "M²",
    "momentum": "M",
    "radius": "M",
    "time": "M",
    "phase": "rad",
    "cutoff": "1/M",
    "frequency": "1/M",
    "damping": "1/M",
    "velocity": "km/s",
    "mass1": "M",
    "mass2": "M",
    "orbital_frequency": "1/M",
    "separation": "M",
    "offset": "M",
    "drift_velocity": "c",
}
# Symmetry often makes these vanish, which leaves round-off. It lies below so much, in their units.
ROUND_OFF = {
    **dict.fromkeys(("spin1", "spin2", "orbital_axis", "offset", "drift_velocity"), 1e-10),
    **dict.fromkeys(("velocity", "km_per_s", "kick_km_per_s"), 1e-4),
}
# The same for the radiated momenta, as a fraction of the radiated energy.
MOMENTUM_ROUND_OFF = 1e-8


def heading(key: Any) -> str:
    return "km/s" if key == "km_per_s" else str(key).replace("_", " ")


def with_unit(key: Any) -> str:
    return f"{heading(key)} [{UNITS[key]}]" if key in UNITS else heading(key)


def rows(tree: dict[Any, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in tree.items():
        if isinstance(value, dict):
            yield from rows(value, f"{prefix}{heading(key)}: ")
        else:
            # Further down, a known word may mean something else: the error of a phase, or its order.
            yield prefix + (heading(key) if prefix else with_unit(key)), shown(value)


def is_records(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def grid(title: str, corner: str, records: dict[Any, dict[Any, Any]]) -> Table:
    keys = list(dict.fromkeys(key for record in records.values() for key in record))
    body = [
        [shown(name), *(shown(record[key]) if key in record else "" for key in keys)]
        for name, record in records.items()
    ]
    return Table(title, body, [corner, *map(with_unit, keys)])


def parts_of_error(title: str, parts: dict[Any, dict[Any, Any]]) -> Table:
    """A row for each quantity, and a column for each source of error."""
    keys = dict.fromkeys(key for part in parts.values() for key in part)
    body = [[with_unit(key), *(shown(part.get(key, "")) for part in parts.values())] for key in keys]
    return Table(f"{title}: parts", body, ["", *map(heading, parts)])


def without_round_off(summary: dict[Any, Any]) -> dict[Any, Any]:
    least_momentum = MOMENTUM_ROUND_OFF * (radiated_energy(summary) or 0)
    floors = ROUND_OFF | dict.fromkeys(("momentum", "angular_momentum"), least_momentum)

    def cleaned(value: Any, floor: float) -> Any:
        if isinstance(value, dict):
            return {key: cleaned(item, floors.get(key, 0)) for key, item in value.items()}
        if isinstance(value, list):
            return [cleaned(item, floor) for item in value]
        return 0.0 if isinstance(value, float) and abs(value) < floor else value

    return dict(cleaned(summary, 0))


def tables(summary: dict[Any, Any]) -> list[Table]:
    found = []
    loose = {}
    for key, value in without_round_off(summary).items():
        title = heading(key)[:1].upper() + heading(key)[1:]
        if key == "radii" and isinstance(value, dict) and is_records(list(value.values())):
            found.append(grid("Radiated", "radius [M]", value))
        elif is_records(value):
            found.append(grid(title, "", dict(enumerate(value, 1))))
        elif isinstance(value, dict):
            value = dict(value)
            if isinstance(parts := value.get("parts"), dict) and is_records(list(parts.values())):
                found.append(parts_of_error(title, value.pop("parts")))
            lists = [name for name in value if is_records(value[name])]
            found.append(Table(title, list(rows({name: value[name] for name in value if name not in lists}))))
            found += [
                grid(f"{title}: {heading(name)}", "", dict(enumerate(value[name], 1))) for name in lists
            ]
        elif key != "notes":
            loose[key] = value
    found.append(Table("General", list(rows(loose))))
    return sorted(found, key=lambda table: not table.head)


def radiated_energy(summary: dict[Any, Any]) -> float | None:
    radii = summary.get("radii")
    if not isinstance(radii, dict):
        return None
    energies = {}
    for key in radii:
        try:
            radius = float(key)
        except (TypeError, ValueError):
            continue
        if (energy := number_at(radii, key, "energy")) is not None:
            energies[radius] = energy
    return energies[best_radius(summary, energies)] if energies else None


def cards(summary: dict[Any, Any]) -> Iterator[Card]:
    balance = number_at(summary, "balance", "relative_error")
    errors = {
        "Radiated energy": number_at(summary, "error", "energy"),
        "Kick": number_at(summary, "error", "kick_km_per_s"),
    }
    # The errors of a strain that is not reliable would promise too much.
    trusted = summary if summary.get("strain_reliable") is not False else {}
    for name, value, unit, digits in (
        ("Mass ratio", number_at(summary, "reference", "mass_ratio"), "", 4),
        ("Remnant mass", number_at(summary, "remnant", "mass"), "M", 4),
        ("Remnant spin", number_at(summary, "remnant", "spin"), "", 4),
        ("Radiated energy", radiated_energy(summary), "M", 4),
        ("Kick", number_at(summary, "kick", "km_per_s"), "km/s", 4),
        ("Ringdown frequency", number_at(summary, "ringdown", "frequency"), "1/M", 4),
        ("Estimated mismatch", number_at(trusted, "error", "mismatch"), "", 2),
        ("Estimated phase error", number_at(trusted, "error", "phase"), "rad", 2),
        ("Mass balance error", None if balance is None else 100 * balance, "%", 2),
        ("Eccentricity", number_at(summary, "eccentricity", "value"), "", 2),
    ):
        if value is not None:
            # A kick that symmetry forbids is round-off.
            error = errors.get(name) or 0
            if unit == "km/s":
                value, error = round(value, 2), round(error, 2)
            yield Card(name, number(value, digits), f"± {number(error, 2)} {unit}" if error else unit)
