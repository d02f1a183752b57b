# What is made from all the studies together.


rule report_page:
    """Write the report."""
    input:
        expand("results/{study}/{item}", study=STUDIES, item=["tables", "figures"]),
        [f"results/{name}/inputs/{part}.json" for name in STUDIES for part in STUDIES[name].inputs],
        sorted((ROOT / "workflow" / "report").glob("*.*")),
        summaries=expand("results/{study}/summary.json", study=STUDIES),
    output:
        "results/report.html",
    script:
        "../scripts/report.py"


rule compare:
    """Compare this run with results/reference."""
    input:
        summaries=expand("results/{study}/summary.json", study=STUDIES),
        references=[path for name in STUDIES for path in REFERENCE.glob(f"{name}/summary.json")],
    output:
        "results/comparison.csv",
    script:
        "../scripts/compare.py"
