# Incremental dynamic analysis under earthquakes.


rule ida_records:
    """Gather the ground motions."""
    input:
        records="results/{study}/inputs/records.json",
    output:
        "results/{study}/stages/records.json",
    script:
        "../scripts/ida/records.py"


rule ida_periods:
    """Find the sway period of each direction."""
    input:
        model="results/{study}/inputs/model.json",
    output:
        "results/{study}/analyses/periods.json",
    script:
        "../scripts/ida/periods.py"


rule ida_trace:
    """Hunt and fill one record in one direction."""
    input:
        model="results/{study}/inputs/model.json",
        tracing="results/{study}/inputs/tracing.json",
        records=rules.ida_records.output[0],
        periods=rules.ida_periods.output[0],
    output:
        "results/{study}/analyses/{direction}/{record}.json",
    wildcard_constraints:
        direction="x|y",
        record=r"\d+",
    priority: 1
    script:
        "../scripts/ida/trace.py"
