# Life extension: fatigue, crack growth and the risk from over-design waves.


rule life_transfer:
    """Run the linear analyses that give each brace's stress per metre of wave."""
    input:
        transfer="results/{study}/inputs/transfer.json",
    output:
        "results/{study}/analyses/transfer.json",
    script:
        "../scripts/life/transfer.py"


rule life_storm:
    """Run the linear analyses that give each brace's stress in the design wave."""
    input:
        case="results/{study}/inputs/design_wave.json",
    output:
        "results/{study}/analyses/storm.json",
    script:
        "../scripts/life/storm.py"


rule life_lives:
    """Find the fatigue life of every hot spot."""
    input:
        transfer="results/{study}/inputs/transfer.json",
        climate="results/{study}/inputs/climate.json",
        fatigue="results/{study}/inputs/fatigue.json",
        stresses=rules.life_transfer.output[0],
    output:
        "results/{study}/stages/lives.json",
    script:
        "../scripts/life/lives.py"


rule life_growth:
    """Grow the crack, year by year."""
    input:
        transfer="results/{study}/inputs/transfer.json",
        climate="results/{study}/inputs/climate.json",
        fatigue="results/{study}/inputs/fatigue.json",
        crack="results/{study}/inputs/crack.json",
        stresses=rules.life_transfer.output[0],
        lives=rules.life_lives.output[0],
        storm=stored("storm"),
    output:
        "results/{study}/stages/growth.json",
    script:
        "../scripts/life/growth.py"


rule life_plan:
    """Search for the range of over-design waves, and choose the analyses."""
    input:
        model="results/{study}/inputs/model.json",
        growth=rules.life_growth.output[0],
    output:
        "results/{study}/analyses/plan.json",
    script:
        "../scripts/life/plan.py"


rule life_analyse:
    """Run one batch of nonlinear analyses of the cracked platform."""
    input:
        model="results/{study}/inputs/model.json",
        plan=rules.life_plan.output[0],
    output:
        "results/{study}/analyses/batch_{batch}.json",
    wildcard_constraints:
        batch=r"\d+",
    script:
        "../scripts/life/analyse.py"


rule life_risk:
    """Fit the response surfaces, and run Monte Carlo on them."""
    input:
        risk="results/{study}/inputs/risk.json",
        growth=rules.life_growth.output[0],
        plan=rules.life_plan.output[0],
        batches=stored("batches"),
    output:
        "results/{study}/stages/risks.json",
    script:
        "../scripts/life/risk.py"
