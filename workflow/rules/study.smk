# What every study starts and ends with, whatever its method.


rule inputs:
    """Store one part of a study's resolved inputs."""
    output:
        "results/{study}/inputs/{part}.json",
    params:
        text=lambda wildcards: STUDIES[wildcards.study].inputs[wildcards.part],
    script:
        "../scripts/inputs.py"


rule cross_check:
    """Repeat a few of the compiled engine's deciding analyses on OpenSees."""
    input:
        unpack(lambda wildcards: SESSION.to_check(wildcards.study)),
    output:
        "results/{study}/analyses/cross_check.json",
    params:
        entry=entry("deciding"),
    script:
        "../scripts/cross_check.py"


rule summary:
    """Write the result that other programs read."""
    input:
        unpack(everything),
    output:
        "results/{study}/summary.json",
    params:
        entry=entry("summary,findings"),
    script:
        "../scripts/summary.py"


rule tables:
    """Write the tables."""
    input:
        unpack(everything),
        summary="results/{study}/summary.json",
    output:
        directory("results/{study}/tables"),
    params:
        entry=entry("tables"),
    script:
        "../scripts/tables.py"


rule figures:
    """Draw the figures."""
    input:
        unpack(everything),
        summary="results/{study}/summary.json",
    output:
        report(
            directory("results/{study}/figures"),
            patterns=["{name}.png"],
            caption="../report/figures.rst",
            category="{study}",
        ),
    params:
        entry=entry("figures"),
    script:
        "../scripts/figures.py"
