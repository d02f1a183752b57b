"""Write the table of docs/verification.md."""

import re

DATA_VARIABLE = "JACKETRISK_DATA"
HEADER = (
    "| Part | Case | Source of the answer | Answer | Ours | Difference | On OpenSees | Allowed "
    "| Test |"
)
PARTS = [
    "Real jackets",
    "Waves",
    "Braces",
    "Sections and frames",
    "Piles",
    "Dynamics",
    "Collapse",
    "Symmetry",
    "Statistics",
    "Ground motion",
    "Earthquake",
    "Design factors",
    "Fatigue",
    "Life extension",
    "Damage",
    "Joints",
    "SACS projects",
    "Users' files",
]


def write_record(path, reports):
    """Replace the table at the end of the page. A check that ran on both engines is one row."""
    checks = {}
    for report in reports:
        file, line, _ = report.location
        test = re.sub("-?(opensees|numba)-?", "", report.nodeid)
        for order, (name, row) in enumerate(report.user_properties):
            if name == "verified":
                key = PARTS.index(row[0]), file, line, test, order
                checks.setdefault(key, {})[row[-1]] = row[:-1]
    rows = [_row(key[1], runs) for key, runs in sorted(checks.items())]
    table = [HEADER, "|---|---|---|--:|--:|--:|--:|--:|---|", *rows]
    path.write_text(path.read_text().split("| Part | Case |")[0] + "\n".join(table) + "\n")


def _row(file, runs):
    def difference(run):
        return f"{round(run[4] / run[3] - 1, 4) + 0.0:+.2%}" if run else ""

    first = runs.get("numba") or next(iter(runs.values()))
    part, case, source, answer, ours, within = first
    cells = [part, case, source, f"{answer:.5g}", f"{ours:.5g}", difference(first)]
    link = f"[{file.rsplit('/', 1)[-1]}](../{file})"
    cells += [difference(runs.get("opensees")), f"{100 * within:g}%", link]
    return f"| {' | '.join(cells)} |"
