rule toy_weigh:
    """Weigh one level of the jacket."""
    input:
        model="results/{study}/inputs/model.json",
    output:
        "results/{study}/analyses/level_{level}.json",
    script:
        "toy.py"
