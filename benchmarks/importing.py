"""How the time to read, check and inspect a SACS project grows with its size."""

import tempfile
from functools import partial
from pathlib import Path

from benchmarks.common import Row, cpu_timed, row
from benchmarks.sacs_project import LARGE, scaled, write_project
from jacketrisk.home import ROOT
from jacketrisk.standalone.inspection import inspect_file
from jacketrisk.studies.project import load_studies

CONFIG = "studies: {reserve: {method: reserve, platform: platform.yaml, site: site.yaml}}"


def importing() -> list[Row]:
    """Check and inspect the large project, then one with a tenth of its topside and its cases.

    The error is that of the large one's weights, against what was written.
    """
    checks, inspections, found = [], [], []
    for size in (LARGE, scaled(LARGE, 0.1)):
        with tempfile.TemporaryDirectory() as name:
            write_project(folder := Path(name), size)
            (folder / "config.yaml").write_text(CONFIG)
            checks.append(cpu_timed(partial(load_studies, folder / "config.yaml", ROOT))[1])
            inspection, seconds = cpu_timed(partial(inspect_file, folder / "platform.yaml"))
        inspections.append(seconds)
        found.append(inspection.data)
    error = abs(-found[0]["load_cases"]["TOPS"][2] / (2e3 * LARGE.topside_kn / 3) - 1)
    members = [data["members"] for data in found]
    return [
        row(case, large, small, error, members=members)
        for case, (large, small) in (("import_check", checks), ("import_inspect", inspections))
    ]
