"""The commands, files and printed output that a tutorial shows."""

import re
import shlex

from conftest import ROOT

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]\d+)?"


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", (ROOT / "docs" / page).read_text(), re.M | re.S)


def commands_of(page):
    """A block of source text, whose first line is a comment with its file's name, becomes a command too."""
    commands = []
    for kind, text in blocks(page):
        if kind == "sh":
            # bash -e overlooks a failure to the left of &&.
            commands += text.replace("\\\n", "").replace(" && ", "\n").splitlines()
        elif kind != "text":
            commands.append(f"printf %s {shlex.quote(text)} > {shlex.quote(text.split()[1])}")
    return commands


def missing_output(page, printed):
    """The quoted lines that were not printed, in the page's order. Their numbers may differ."""
    quoted = [line for kind, text in blocks(page) if kind == "text" for line in text.splitlines()]
    assert quoted
    missing, position = [], 0
    for line in quoted:
        pattern = NUMBER.join(map(re.escape, re.split(NUMBER, line)))
        if found := re.compile(f"^{pattern}$", re.M).search(printed, position):
            position = found.end()
        else:
            missing.append(line)
    return missing
