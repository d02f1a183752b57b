"""The state of the soil at a depth."""

from dataclasses import dataclass

from jacketrisk.config.soil import Layer, Soil


@dataclass(frozen=True)
class SoilPoint:
    """A depth [m] in a layer, with its vertical effective stress and clay strength [Pa]."""

    layer: Layer
    depth: float
    stress: float
    strength: float
    gradient: float = 0.0  # of the strength with depth [Pa/m]


def soil_at(soil: Soil, depth: float) -> SoilPoint:
    """Return the soil at a depth [m] below the mudline. A boundary belongs to the layer above."""
    top = stress = 0.0
    for layer in soil.layers:
        if depth <= layer.bottom_m + 1e-6:
            upper, lower = layer.shear_strength_pa or (0.0, 0.0)
            strength = upper + (lower - upper) * (depth - top) / (layer.bottom_m - top)
            stress += layer.submerged_weight_n_m3 * (depth - top)
            return SoilPoint(
                layer, depth, stress, strength, (lower - upper) / (layer.bottom_m - top)
            )
        stress += layer.submerged_weight_n_m3 * (layer.bottom_m - top)
        top = layer.bottom_m
    raise ValueError(f"depth {depth:g} m is below the soil profile, which ends at {top:g} m")


def slices(soil: Soil, top: float, bottom: float, count: int = 4) -> list[tuple[SoilPoint, float]]:
    """Cut a range of depth [m] into (mid-point, thickness) slices, `count` in each layer."""
    result = []
    for layer in soil.layers:
        end = min(layer.bottom_m, bottom)
        if end > top + 1e-6:
            step = (end - top) / count
            result += [(soil_at(soil, top + (i + 0.5) * step), step) for i in range(count)]
            top = end
    return result
