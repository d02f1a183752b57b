"""The jacketrisk command. Each command imports what it needs, so that --help answers at once."""

import json
import os
import shlex
import sys
from dataclasses import asdict
from itertools import takewhile
from pathlib import Path
from typing import Annotated, Any

import typer

from jacketrisk.errors import AnalysisError, InputError
from jacketrisk.home import ROOT

app = typer.Typer(
    help="How likely is a fixed steel jacket platform to fail in a year?",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)

Studies = Annotated[list[str] | None, typer.Argument(help="Names of studies; all by default.")]
Config = Annotated[
    Path | None, typer.Option("--configfile", help="The config; config.yaml by default.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, and nothing else.")]
Site = Annotated[
    int | None, typer.Option(min=1, help="Which curve of a file that holds several, from 1.")
]
Columns = Annotated[
    list[str] | None, typer.Option(help="Name a table's column, as hs='Wave height' or hs=3.")
]
Years = Annotated[
    float | None, typer.Option(help="The time that a hazard's probabilities are for.")
]
DayFirst = Annotated[
    bool | None, typer.Option("--day-first/--month-first", help="For dates such as 03/04/2020.")
]


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(help="The folder to fill.")],
    sources: Annotated[
        list[Path] | None,
        typer.Option("--from", help="Another program's file to start from; may be repeated."),
    ] = None,
) -> None:
    """Make a study folder, from your own files or with an example of each method."""
    from jacketrisk.standalone.starter import create

    print(*(f"wrote {folder / name}" for name in create(folder, sources or [])), sep="\n")
    run = "jacketrisk run" if sources else "jacketrisk run wave"
    print(f"\nNext: cd {shlex.quote(str(folder))} && jacketrisk check && {run}")


@app.command()
def check(studies: Studies = None, configfile: Config = None, as_json: Json = False) -> None:
    """Check the config and its files, and estimate the work."""
    from jacketrisk.running.launch import find_config
    from jacketrisk.running.progress import effort, effort_lines
    from jacketrisk.storage.stamp import RESULTS
    from jacketrisk.studies.freshness import Freshness
    from jacketrisk.studies.project import load_studies
    from jacketrisk.studies.waiting import waiting_lines

    loaded = load_studies(find_config(configfile), ROOT, studies or None)
    freshness = Freshness(RESULTS, loaded)
    sizes = {n: effort(s) | {"replaces": list(freshness.replaced(n))} for n, s in loaded.items()}
    lines = [line for name, size in sizes.items() for line in effort_lines(name, size)]
    lines += [line for size in sizes.values() for line in size["replaces"]]
    lines += [] if studies else waiting_lines(find_config(configfile), loaded)
    hours = sum(size["core_hours"] for size in sizes.values())
    _show(sizes, [*lines, f"The inputs are valid. About {hours:.2g} core-hours in all."], as_json)


@app.command(context_settings={"ignore_unknown_options": True})
def run(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[STUDY...] [SNAKEMAKE OPTIONS]",
            help="Studies, all by default; then options such as --cores 4 or --profile slurm.",
        ),
    ] = None,
    configfile: Config = None,
) -> None:
    """Run studies, and write results/report.html."""
    from jacketrisk.running.launch import command, find_config

    studies = list(takewhile(lambda word: not word.startswith("-"), words or []))
    line = command(find_config(configfile), studies, (words or [])[len(studies) :])
    # Snakemake takes this process over, so that a signal and the exit status need no relay.
    os.execv(line[0], line)


@app.command()
def status(studies: Studies = None, configfile: Config = None, as_json: Json = False) -> None:
    """Show what is done, running and failed, and the time left."""
    from jacketrisk.running.launch import find_config
    from jacketrisk.running.progress import pending_outputs, progress, progress_lines
    from jacketrisk.storage.stamp import RESULTS
    from jacketrisk.studies.freshness import Freshness
    from jacketrisk.studies.project import load_studies

    config = find_config(configfile)
    loaded = load_studies(config, ROOT, studies or None)
    pending = pending_outputs(config, list(loaded))
    states = {name: progress(RESULTS / name, study, pending) for name, study in loaded.items()}
    freshness = Freshness(RESULTS, loaded)
    for name, state in states.items():
        if not state.finished:
            state.outdated = freshness.superseded(name)
    lines = [line for name, state in states.items() for line in progress_lines(name, state)]
    _show({name: asdict(state) for name, state in states.items()}, lines, as_json)


@app.command()
def report(configfile: Config = None) -> None:
    """Write results/report.html again from the stored results. It runs no analysis."""
    from jacketrisk.report.stored import rebuild
    from jacketrisk.running.launch import USUAL_CONFIGS
    from jacketrisk.storage.stamp import RESULTS

    if configfile:
        configfile.stat()  # a misspelt name is an error, not a change to every study
    config = configfile or next(filter(Path.is_file, USUAL_CONFIGS), None)
    for study in rebuild(RESULTS, config):
        if study.outdated or study.note:
            said = f"OUT OF DATE: {study.outdated}" if study.outdated else study.note
            print(f"{study.name}: {said}")
    print(f"Report: {RESULTS / 'report.html'}")


@app.command()
def inspect(
    file: Annotated[Path, typer.Argument(help="A platform, site, record, hazard or other table.")],
    as_json: Json = False,
    draw: Annotated[Path | None, typer.Option(help="Also draw it, to this PNG or PDF.")] = None,
    skip: Annotated[
        list[str] | None, typer.Option(help="An unsupported card to do without.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="The sheet of a workbook.")] = None,
    units: Annotated[str | None, typer.Option(help="Of a record: g, m/s2, cm/s2 or gal.")] = None,
    dt: Annotated[float | None, typer.Option(help="A record's time step, in seconds.")] = None,
    site: Site = None,
    years: Years = None,
    day_first: DayFirst = None,
    column: Columns = None,
    component: Annotated[
        str | None, typer.Option(help="Which component of a record, by name or number.")
    ] = None,
) -> None:
    """Say what a file holds, and draw it."""
    from jacketrisk.standalone.inspection import inspect_file

    found = inspect_file(
        file,
        skip=skip,
        sheet=sheet,
        units=units,
        dt_s=dt,
        site=site,
        years=years,
        day_first=day_first,
        column_names=column,
        component=component,
    )
    if draw:
        found.draw(draw)
    _show(found.data, found.lines, as_json)


@app.command()
def risk(
    capacities: Annotated[Path, typer.Option(help="A table of capacities, or of stripes.")],
    hazard: Annotated[Path, typer.Option(help="A hazard curve, or a series of sea states.")],
    as_json: Json = False,
    capacities_sheet: Annotated[str | None, typer.Option(help="Its sheet in a workbook.")] = None,
    hazard_sheet: Annotated[str | None, typer.Option(help="Its sheet in a workbook.")] = None,
    site: Site = None,
    years: Years = None,
    day_first: DayFirst = None,
    seed: Annotated[int, typer.Option(min=0, help="Seeds the interval.")] = 1,
    capacities_column: Columns = None,
    hazard_column: Columns = None,
) -> None:
    """Turn another program's capacities into collapse rates."""
    from jacketrisk.standalone.external_risk import risk_from_files, risk_lines

    block = risk_from_files(
        capacities,
        hazard,
        site=site,
        years=years,
        capacities_sheet=capacities_sheet,
        hazard_sheet=hazard_sheet,
        day_first=day_first,
        seed=seed,
        capacities_columns=capacities_column,
        hazard_columns=hazard_column,
    )
    _show(block, risk_lines(block), as_json)


def _show(data: Any, lines: list[str], as_json: bool) -> None:
    from jacketrisk.storage import store

    print(json.dumps(json.loads(store.as_json(data))) if as_json else "\n".join(lines))


def main() -> None:
    """Run a command. Bad input ends it with status 2, and a study without a result with 1."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        app(prog_name="jacketrisk")
    except (InputError, AnalysisError) as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)
    except OSError as error:
        print(f"Error: {error.filename}: {error.strerror}", file=sys.stderr)
        sys.exit(2)
