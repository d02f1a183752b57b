# How likely is a fixed steel jacket platform to fail in a year? See README.md.

from snakemake.utils import min_version

min_version("9.27")


include: "workflow/rules/common.smk"


# A rule names its files and its script. Its log, environment, resources and the studies that it
# serves are filled in by jacketrisk/running/routine.py.
for method in methods().values():
    with ROUTINE.of(method.name):

        include: ROOT / method.rules


with ROUTINE.of():

    include: "workflow/rules/study.smk"
    include: "workflow/rules/report.smk"


rule all:
    """Run every study in the config, print its result and write the report."""
    default_target: True
    input:
        "results/report.html",


onsuccess:
    SESSION.print_results()
