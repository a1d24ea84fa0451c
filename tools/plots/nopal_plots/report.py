"""The report of a run, and its single plots."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from . import (
    adm_plots,
    hole_plots,
    mesh_plots,
    multipole_plots,
    scalar_plots,
    series_plots,
    slice_plots,
    speed,
    summary,
    thorn_plots,
    wave_plots,
)
from .errors import InputError
from .matter_plots import SECTION as MATTER
from .matter_plots import Balance
from .output import format_of, replacing
from .page import Page
from .plot import Plot
from .results import Results
from .run_folder import RunFolder
from .text import number, number_at

# The Einstein Toolkit may write reductions and slices of hundreds of variables.
PLOTS_PER_SECTION = 12
LEADING_SECTIONS = {"Results": 0, MATTER: 1}


def physics_plots(run: RunFolder, results: Results, balance: Balance) -> list[Plot]:
    return [
        *wave_plots.plots(results),
        *hole_plots.track_plots(results),
        *hole_plots.horizon_plots(results),
        *balance.plots(),
        *scalar_plots.plots(run),
        *series_plots.plots(run),
        *adm_plots.plots(run),
        *thorn_plots.plots(run),
        *multipole_plots.plots(run),
        *slice_plots.plots(run),
        *mesh_plots.plots(run),
    ]


def facts(run: RunFolder) -> Iterator[str]:
    record = run.record
    if (time := number_at(record, "time")) is not None:
        yield f"t = {number(time)} M"
    for key in ("levels", "ranks", "threads"):
        if count := number_at(record, key):
            yield f"{count:.0f} {key.removesuffix('s') if count == 1 else key}"
    if "version" in record:
        yield f"Nopal {record['version']}" + (f" ({record['commit']})" if "commit" in record else "")
    yield str(run.path.resolve())


def status_notes(run: RunFolder) -> Iterator[str]:
    if run.status == "running":
        yield "The run has not ended: this page shows what it has written so far."
    if run.status == "unknown":
        yield "The run has recorded no end. Its lock file cannot be read, so its job may have died."
    if run.status == "interrupted":
        note = "The run's job died without recording its end: it was killed, or its machine failed."
        if (checkpoint := number_at(run.record, "checkpoint_time")) is not None:
            note += (
                f" The same nopal run command resumes it from the checkpoint at t = {number(checkpoint)} M."
            )
        yield note
    if "stopped_by" in run.record:
        yield f"The run was stopped by: {run.record['stopped_by']}"
    if "error" in run.record:
        yield f"The run failed: {run.record['error']}"
    if isinstance(warnings := run.record.get("warnings"), list):
        yield from (f"The run warned: {warning}" for warning in warnings)


def add_plots(page: Page, run: RunFolder, plots: list[Plot]) -> None:
    counts: Counter[str] = Counter()
    left_out = defaultdict(list)
    for plot in plots:
        counts[plot.section] += 1
        if counts[plot.section] > PLOTS_PER_SECTION:
            left_out[plot.section].append(plot.name)
        else:
            with run.tolerating():
                page.add_plot(plot)
    for section, names in left_out.items():
        page.add_text(section, f"nopal report --plot also draws {', '.join(names)}.")


def write_page(run: RunFolder, results: Results, path: Path) -> None:
    description = str(run.record.get("description") or "")
    page = Page(run.path.resolve().name, description, run.status, list(facts(run)))
    balance = Balance(run)
    matter_cards = balance.cards() if balance.spheres else scalar_plots.cards(run)
    page.add_cards("Results", [*summary.cards(results.summary), *matter_cards])
    plots = [plot for plot in physics_plots(run, results, balance) if plot.in_report]
    plots.sort(key=lambda plot: LEADING_SECTIONS.get(plot.section, len(LEADING_SECTIONS)))
    add_plots(page, run, plots)
    page.add_tables("Details", summary.tables(results.summary))
    page.add_cards("Speed", speed.cards(run.record))
    add_plots(page, run, list(speed.plots(run.record)))
    for name, text in run.parameters.items():
        page.add_listing("Parameters", name, text)
    if not page.sections and not run.record:
        reasons = "".join(f"; {note}" for note in results.notes())
        raise InputError(f"{run.path} holds nothing to report{run.unread()}{reasons}")
    page.write(path, [*status_notes(run), *balance.notes(), *results.notes(), *run.notes()])


def write_plot(run: RunFolder, results: Results, name: str, path: Path) -> None:
    kind = format_of(path, "png", "pdf")
    plots = {
        plot.name: plot for plot in [*physics_plots(run, results, Balance(run)), *speed.plots(run.record)]
    }
    if name not in plots:
        names = ", ".join(plots) or "none"
        raise InputError(f"{run.path} has no plot '{name}'; it has {names}{run.unread()}")
    figure = plots[name].draw()
    with replacing(path) as temporary:
        figure.savefig(temporary, format=kind, dpi=200)
