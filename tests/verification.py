"""Write the tables of docs/verification.md."""

import re

DATA_VARIABLE = "JACKETRISK_DATA"
HEADER = (
    "| Part | Case | Source of the answer | Answer | Ours | Difference | On OpenSees | Allowed "
    "| Test |"
)
SECTIONS = {
    "measurement": "Against measurements",
    "calculation": "Against outside calculations",
    "itself": "Against itself",
}
# A row with such a source compares two runs of this program, whatever its test says.
OWN_SOURCES = re.compile(
    r"^(\d+ elements|the (whole strut|static analysis|original platform)|each height from rest"
    r"|uniform excitation|eigenvalue analysis|mode shape|sum of its two sway modes"
    r"|twice the static sway|closed form by height|direct Monte Carlo)"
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
    """Replace the tables at the end of the page. A check that ran on both engines is one row."""
    checks = {}
    for report in reports:
        file, line, _ = report.location
        test = re.sub("-?(opensees|numba)-?", "", report.nodeid)
        for order, (name, row) in enumerate(report.user_properties):
            if name == "verified":
                key = PARTS.index(row[0]), file, line, test, order
                checks.setdefault(key, {})[row[-1]] = row[:-1]
    sections = {kind: [] for kind in SECTIONS}
    for key, runs in sorted(checks.items()):
        _, _, source, *_, against = next(iter(runs.values()))
        sections["itself" if OWN_SOURCES.match(source) else against].append(_row(key[1], runs))
    text = path.read_text().split(f"## {SECTIONS['measurement']}")[0].rstrip()
    for kind, rows in sections.items():
        table = "\n".join([HEADER, "|---|---|---|--:|--:|--:|--:|--:|---|", *rows])
        text += f"\n\n## {SECTIONS[kind]}\n\n{table}"
    path.write_text(text + "\n")


def _row(file, runs):
    def difference(run):
        return f"{round(run[4] / run[3] - 1, 4) + 0.0:+.2%}" if run else ""

    first = runs.get("numba") or next(iter(runs.values()))
    part, case, source, answer, ours, within, _ = first
    cells = [part, case, source, f"{answer:.5g}", f"{ours:.5g}", difference(first)]
    link = f"[{file.rsplit('/', 1)[-1]}](../{file})"
    cells += [
        difference(runs.get("opensees")),
        "none" if within is None else f"{100 * within:g}%",
        link,
    ]
    return f"| {' | '.join(cells)} |"
