"""The command line, which the program `nopal` calls."""

import argparse
import logging
import sys
import warnings
from pathlib import Path
from typing import NoReturn

from .errors import InputError


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(message)


def parse(arguments: list[str]) -> argparse.Namespace:
    parser = Parser(prog="nopal_plots", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    for name, about in (
        ("report", "one HTML page of a run"),
        ("plot", "one plot as PNG or PDF"),
        ("movie", "a slice through time as GIF or MP4"),
        ("comparison", "one HTML page of a comparison"),
    ):
        command = commands.add_parser(name, help=about)
        if name != "comparison":
            command.add_argument("--run", type=Path, required=True, help="the run's directory")
        if name in ("plot", "movie"):
            command.add_argument("--name", required=True, help="the plot, or the variable")
        command.add_argument("--data", type=Path, required=True, help="the directory of computed results")
        command.add_argument("--output", type=Path, required=True)
    return parser.parse_args(arguments)


def execute(options: argparse.Namespace) -> None:
    # Imported late, so that a missing library is an error like any other.
    from . import comparison, movie, report, style
    from .results import Results
    from .run_folder import RunFolder

    with style.applied():
        if options.command == "comparison":
            comparison.write_page(Results(options.data), options.output)
        elif options.command == "movie":
            movie.write(RunFolder(options.run), options.name, options.output)
        elif options.command == "plot":
            report.write_plot(RunFolder(options.run), Results(options.data), options.name, options.output)
        else:
            report.write_page(RunFolder(options.run), Results(options.data), options.output)


def main(arguments: list[str]) -> int:
    try:
        execute(parse(arguments))
    except (InputError, OSError, ImportError) as error:
        print("error:", " ".join(str(error).splitlines()), file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    # Font caches and missing glyphs are nothing that a user of nopal can act on.
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    warnings.simplefilter("ignore")
    sys.exit(main(sys.argv[1:]))
