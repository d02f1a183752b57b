# Reserve strength of one platform at one site, by heading.


rule reserve_push:
    """Push the platform over along one heading, and check its joints."""
    input:
        model="results/{study}/inputs/model.json",
        cans="results/{study}/inputs/cans.json",
    output:
        "results/{study}/analyses/heading_{heading}.json",
    wildcard_constraints:
        heading=r"[\d.]+",
    priority: 1
    script:
        "../scripts/reserve/push.py"


rule reserve_sequence:
    """Push the platform over by one of its own load sequences, and check its joints."""
    input:
        model="results/{study}/inputs/model.json",
        cans="results/{study}/inputs/cans.json",
    output:
        "results/{study}/analyses/sequence_{sequence}.json",
    wildcard_constraints:
        sequence=r"\w+",
    priority: 1
    script:
        "../scripts/reserve/sequence.py"
