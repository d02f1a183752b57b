# Earthquake design factors from modal pushovers.


rule lrfd_push:
    """Push the platform over along one direction."""
    input:
        model="results/{study}/inputs/model.json",
    output:
        "results/{study}/analyses/push_{direction}.json",
    priority: 1
    script:
        "../scripts/lrfd/push.py"


rule lrfd_demands:
    """Run the response-spectrum analysis."""
    input:
        model="results/{study}/inputs/model.json",
        spectrum="results/{study}/inputs/spectrum.json",
    output:
        "results/{study}/analyses/demands.json",
    script:
        "../scripts/lrfd/demands.py"
