"""Numbers and users' words, as they are shown."""

import math
from typing import Any

SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def printable(text: str) -> str:
    """Control characters would spoil an SVG, and the stray bytes of a file's name any UTF-8."""
    return "".join(c if c.isprintable() or c in "\n\t\u00a0" else "\ufffd" for c in text.replace("\r", ""))


def in_words(items: list[str], most: int = 12, separator: str = ", ") -> str:
    """As "a, b and c". What is beyond so many items is only counted."""
    if len(items) > most + 1:
        items = [*items[:most], f"{len(items) - most} more"]
    return " and ".join(filter(None, [separator.join(items[:-1]), *items[-1:]]))


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(SUPERSCRIPTS)


def number(value: float, digits: int = 5) -> str:
    mantissa, _, exponent = f"{value:.{digits}g}".partition("e")
    mantissa = mantissa.replace("-", "−")
    return f"{mantissa}×{power_of_ten(int(exponent))}" if exponent else mantissa


def shown(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return number(value)
    if isinstance(value, list):
        return "(" + ", ".join(map(shown, value)) + ")"
    if isinstance(value, dict):
        return ", ".join(f"{key}: {shown(item)}" for key, item in value.items())
    return "none" if value is None else str(value)


def lookup(tree: Any, *keys: Any) -> Any:
    for key in keys:
        tree = tree.get(key) if isinstance(tree, dict) else None
    return tree


def number_at(tree: Any, *keys: Any) -> float | None:
    """The finite number under the keys, if there is one."""
    value = lookup(tree, *keys)
    return float(value) if isinstance(value, int | float) and math.isfinite(value) else None


def with_unit(variable: str) -> str:
    """The label of a grid variable. The unit of most is known only to their thorn."""
    units = {"chi": "dimensionless", "alp": "dimensionless", "trK": "1/M"}
    return f"{printable(variable)} [{units.get(variable, 'code units')}]"
