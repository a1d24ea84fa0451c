"""One HTML page that needs no other file. All text is escaped here, and nowhere else."""

import base64
import html
import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .output import replacing
from .plot import Plot
from .text import printable

POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
UNITS = "G = c = 1, and M on the axes is the unit of mass in which the run was set up."


@dataclass(frozen=True)
class Card:
    name: str
    value: str
    unit: str = ""


@dataclass(frozen=True)
class Table:
    title: str
    rows: Sequence[Sequence[str]]
    head: Sequence[str] = ()


def element(tag: str, text: str, kind: str = "") -> str:
    attribute = f' class="{kind}"' if kind else ""
    return f"<{tag}{attribute}>{escape(text)}</{tag}>"


def escape(text: str) -> str:
    return html.escape(printable(text))


def anchor(section: str) -> str:
    return section.lower().replace(" ", "-")


def table_html(table: Table) -> str:
    head = "".join(element("th", name) for name in table.head)
    rows = "".join(
        f"<tr>{element('th', name)}{''.join(element('td', cell) for cell in cells)}</tr>"
        for name, *cells in table.rows
    )
    content = f"{element('caption', table.title)}<thead><tr>{head}</tr></thead><tbody>{rows}</tbody>"
    return f'<div class="table{" wide" if head else ""}"><table>{content}</table></div>'


class Page:
    """A section exists once it has content."""

    def __init__(self, title: str, description: str = "", status: str = "", facts: Sequence[str] = ()):
        self.title = title
        self.header = element("h1", title)
        if status:
            known = status in ("running", "finished", "stopped", "failed", "interrupted")
            self.header += element("span", status, f"status {status}" if known else "status")
        if description:
            self.header += element("p", description, "description")
        if facts:
            self.header += element("p", " · ".join(facts), "facts")
        self.sections: dict[str, list[str]] = {}

    def add(self, section: str, content: str) -> None:
        self.sections.setdefault(section, []).append(content)

    def add_text(self, section: str, text: str) -> None:
        self.add(section, element("p", text))

    def add_cards(self, section: str, cards: Iterable[Card]) -> None:
        content = "".join(
            f"<div>{element('dt', card.name)}"
            f"<dd>{escape(card.value)} {element('small', card.unit)}</dd></div>"
            for card in cards
        )
        if content:
            self.add(section, f'<dl class="cards">{content}</dl>')

    def add_tables(self, section: str, tables: Iterable[Table]) -> None:
        if content := "".join(table_html(table) for table in tables if table.rows):
            self.add(section, f'<div class="tables">{content}</div>')

    def add_listing(self, section: str, name: str, text: str) -> None:
        self.add(section, f"<details open>{element('summary', name)}{element('pre', text)}</details>")

    def add_plot(self, plot: Plot) -> None:
        svg = io.BytesIO()
        plot.draw().savefig(svg, format="svg", metadata={"Date": None})
        source = "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()
        picture = f'<img src="{source}" alt="{escape(plot.caption)}">'
        caption = f"<figcaption>{element('span', plot.caption)}{element('code', plot.name)}</figcaption>"
        self.add(plot.section, f"<figure>{picture}{caption}</figure>")

    def write(self, path: Path, notes: Sequence[str]) -> None:
        links = "".join(f'<a href="#{anchor(name)}">{escape(name)}</a>' for name in self.sections)
        warnings = "".join(element("li", note) for note in notes)
        lines = [
            '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
            f'<meta http-equiv="Content-Security-Policy" content="{POLICY}">',
            '<meta name="viewport" content="width=device-width, initial-scale=1">',
            element("title", f"{self.title} · Nopal"),
            f"<style>\n{Path(__file__).with_name('page.css').read_text(encoding='utf-8')}</style>",
            f"</head>\n<body>\n<header>{self.header}</header>\n<nav>{links}</nav>\n<main>",
            f'<ul class="notes">{warnings}</ul>' if warnings else "",
            *(
                f'<section id="{anchor(name)}">{element("h2", name)}{"".join(parts)}</section>'
                for name, parts in self.sections.items()
            ),
            f"</main>\n{element('footer', UNITS)}\n</body>\n</html>\n",
        ]
        with replacing(path) as temporary:
            temporary.write_text("\n".join(lines), encoding="utf-8")
