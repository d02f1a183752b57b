# Probabilistic incremental wave analysis: one rule a stage.


rule sample:
    """Draw one Latin hypercube."""
    input:
        sampling="results/{study}/inputs/block_{block}.json",
    output:
        "results/{study}/stages/sample_{block}.json",
    script:
        "../scripts/wave/sample.py"


rule heading:
    """Take the weakest heading of a reserve study."""
    input:
        model="results/{study}/inputs/model.json",
        reserve=lambda w: f"results/{STUDIES[w.study].settings.heading_from}/summary.json",
    output:
        "results/{study}/stages/model.json",
    script:
        "../scripts/wave/heading.py"


rule analyse:
    """Find a batch of collapse wave heights, statically or dynamically."""
    input:
        model=stored("model"),
        sample=lambda w: stored("blocks")(w)[STUDIES[w.study].settings.batches[w.batch]],
        # A dynamic search starts from the same realization's static result.
        static=lambda w: [f"results/{w.study}/analyses/static/{w.batch}.json"]
        * (w.kind != "static"),
    output:
        "results/{study}/analyses/{kind}/{batch}.json",
    wildcard_constraints:
        kind="static|dynamic",
        batch=r"(tail_)?\d+-\d+(_to_[\d.]+)?",
    priority: 1  # the long jobs go first, and the short ones fill the tail
    script:
        "../scripts/wave/analyse.py"


rule tail:
    """Draw a round of further realizations where the analyses so far put the risk."""
    input:
        case="results/{study}/inputs/tail_{round}.json",
        sample=stored("sample_before_{round}"),
        runs=stored("runs_before_{round}"),
    output:
        "results/{study}/analyses/draws/{round}.json",
    wildcard_constraints:
        round=r"\d+",
    script:
        "../scripts/wave/tail.py"


rule reserve:
    """Push the best-estimate platform over with its design wave."""
    input:
        model=stored("model"),
    output:
        "results/{study}/analyses/{push}.json",
    wildcard_constraints:
        push=r"reserve(_to_[\d.]+)?",
    script:
        "../scripts/wave/reserve.py"


rule stripes:
    """Gather base shear by wave height."""
    input:
        runs=stored("{kind}_runs"),
        risk="results/{study}/inputs/risk.json",
    output:
        "results/{study}/stages/stripes_{kind}.json",
    script:
        "../scripts/wave/stripes.py"


rule fragility:
    """Fit the collapse wave heights and the ultimate capacities."""
    input:
        runs=stored("{kind}_runs"),
    output:
        "results/{study}/stages/fragility_{kind}.json",
    script:
        "../scripts/wave/fragility.py"


rule rates:
    """Combine fragility and hazard."""
    input:
        risk="results/{study}/inputs/risk.json",
        stripes=rules.stripes.output[0],
        fragility=rules.fragility.output[0],
        draws=stored("draws"),
        tail=stored("{kind}_tail"),
    output:
        "results/{study}/stages/rates_{kind}.json",
    script:
        "../scripts/wave/rates.py"
