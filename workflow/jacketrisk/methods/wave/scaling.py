"""Put a realization's factors on the sea, the soil and the platform's own coefficients.

Copies skip validation: a sampled value may leave the range that catches unit slips.
"""

from typing import TypeVar

import numpy as np

from jacketrisk.config.base import Settings
from jacketrisk.config.loads import Override
from jacketrisk.config.platform import Platform
from jacketrisk.config.site import Environment, Sea
from jacketrisk.config.soil import Soil
from jacketrisk.config.soil_tables import SoilTables, Stratum

Part = TypeVar("Part", bound=Settings)
Factors = dict[str, float]
COEFFICIENTS = {"drag": "drag", "inertia": "inertia"}


def scaled_environment(environment: Environment, factors: Factors) -> Environment:
    """Return the sea and the soil with their factors."""
    soil = environment.soil and _soil(environment.soil, factors)
    return environment.model_copy(update={"sea": _sea(environment.sea, factors), "soil": soil})


def scaled_platform(platform: Platform, factors: Factors) -> Platform:
    """Return the platform with the factors on the Cd and Cm that its overrides state."""

    def scaled(overrides: list[Override]) -> dict[str, list[Override]]:
        found = []
        for each in overrides:
            keys = {
                key: tuple(v and v * factors.get(key, 1.0) for v in getattr(each, key))
                for key in COEFFICIENTS
            }
            found.append(each if each.as_factors else each.model_copy(update=keys))
        return {"overrides": found}

    cases = {n: c.model_copy(update=scaled(c.overrides)) for n, c in platform.load_cases.items()}
    return platform.model_copy(update={"load_cases": cases, **scaled(platform.overrides)})


def _scale(item: Part, factors: Factors, **variables: str) -> Part:
    values = {key: (getattr(item, key), factors.get(v, 1.0)) for key, v in variables.items()}
    scaled = {k: np.multiply(x, f).tolist() for k, (x, f) in values.items() if x is not None}
    return item.model_copy(update=scaled)


def _sea(sea: Sea, factors: Factors) -> Sea:
    def surfaces(item: Settings, *keys: str) -> dict[str, object]:
        return {key: _scale(getattr(item, key), factors, **COEFFICIENTS) for key in keys}

    rows = [row.model_copy(update=surfaces(row, "smooth", "rough")) for row in sea.by_diameter]
    growth = [_scale(band, factors, thickness_m="growth") for band in sea.growth]
    keys = surfaces(sea, "smooth", "rough", "flat") | {"by_diameter": rows, "growth": growth}
    return sea.model_copy(update=keys)


def _soil(soil: Soil, factors: Factors) -> Soil:
    variables = {
        "shear_strength_pa": "shear_strength",
        "submerged_weight_n_m3": "soil_weight",
        "strain_50": "strain_50",
    }
    layers = [_scale(layer, factors, **variables) for layer in soil.layers]
    strength = factors.get("shear_strength", 1.0)
    tables = {name: _tables(each, strength) for name, each in soil.tables.items()}
    return soil.model_copy(update={"layers": layers, "tables": tables})


def _tables(tables: SoilTables, strength: float) -> SoilTables:
    def stronger(stratum: Stratum) -> Stratum:
        curves = {"points": stratum.points, "pulling": stratum.pulling}
        keys = {k: [(z, t * strength) for z, t in v] for k, v in curves.items() if v is not None}
        return stratum.model_copy(update=keys)

    keys = {key: list(map(stronger, getattr(tables, key))) for key in ("tz", "qz", "py")}
    return tables.model_copy(update=keys)
