"""The demands of the design earthquake on every brace and pile, beside their nominal strengths."""

from dataclasses import dataclass
from functools import partial
from math import pi

import numpy as np

from jacketrisk.config.lrfd import LrfdCase, Spectrum
from jacketrisk.engine.isolate import required
from jacketrisk.engine.modal import modes
from jacketrisk.engine.model import Model
from jacketrisk.engine.spectral import Actions, spectral_actions
from jacketrisk.ground import curves
from jacketrisk.ground.springs import PileSoil
from jacketrisk.methods.lrfd.pushover import lrfd_model
from jacketrisk.physics import GRAVITY, HEADINGS, Array
from jacketrisk.structure.sections import CrossSection

MODES = 12
UNKNOWN_SOIL = "unknown"


@dataclass(frozen=True)
class SteelDemand:
    """One element of a brace or pile. `actions` has a row for gravity and for x, y and z shaking,
    each with the axial force [N] and the four end moments [N m]. A pile has no free length."""

    part: str
    length_m: float | None
    section: CrossSection
    actions: list[list[float]]


@dataclass(frozen=True)
class SoilDemand:
    """One pile. `actions` has the same rows, each with the pull and the x and y shear [N].

    `slices` are (soil kind, depth [m], shaft friction [N], lateral resistance [N]).
    """

    part: str
    section: CrossSection
    tip_kind: str
    tip_n: float
    slices: list[tuple[str, float, float, float]]
    actions: list[list[float]]


@dataclass(frozen=True)
class Demands:
    """The unfactored demands. `period_s` and the elastic `base_shear_n` are by direction."""

    period_s: dict[str, float]
    base_shear_n: dict[str, float]
    steel: list[SteelDemand]
    soil: list[SoilDemand]


def api_spectrum(spectrum: Spectrum, periods: Array) -> Array:
    """Return Sa [m/s2]: G up to 0.05 s, rising as 20 T to 2.5 G, then falling as c / T."""
    shape = np.minimum(np.clip(20 * periods, 1, 2.5), spectrum.soil_factor_s / periods)
    return np.asarray(GRAVITY * spectrum.ground_g * shape)


def design_demands(case: LrfdCase, spectrum: Spectrum) -> Demands:
    """Run the response-spectrum analysis."""
    # The column curve already allows for a bow, and the probing loads are small.
    model = lrfd_model(case, "x", bow=0.0, tolerance_m=1e-8)

    def analyse() -> tuple[dict[str, float], Actions, list[Actions]]:
        found = modes(model, MODES)
        periods = {d: 1 / found.dominant(model, heading)[0] for d, heading in HEADINGS.items()}
        return periods, *spectral_actions(model, found, partial(api_spectrum, spectrum))

    periods, gravity, peaks = required(
        "the response-spectrum analysis", analyse, model.solver.timeout_s
    )
    rows, mesh = [gravity, *peaks], model.mesh
    # A dent lowers the buckling load of its whole member, so every element takes the deepest.
    dents = [(element.part, element.dent.section) for element in mesh.elements if element.dent]
    dented = dict(sorted(dents, key=lambda dent: dent[1].dent_ratio))
    steel = []
    for index, element in enumerate(mesh.elements):
        # The strengths are those of tubes, and an elastic member is not the frame's to check.
        if element.role != "leg" and not (element.elastic or element.section.shape):
            actions = [row.elements[index, :5].tolist() for row in rows]
            section = dented.get(element.part, element.section)
            steel.append(SteelDemand(element.part, mesh.free_m.get(element.part), section, actions))
    ground, piles = case.environment.soil, case.platform.piles
    soil = [
        _soil(
            model,
            pile,
            [row.piles[i].tolist() for row in rows],
            bool(ground and ground.tables_of(piles[pile.name].soil)),
        )
        for i, pile in enumerate(model.piles)
    ]
    return Demands(
        periods, {d: float(peaks[i].base[i]) for i, d in enumerate(HEADINGS)}, steel, soil
    )


def _soil(model: Model, pile: PileSoil, actions: list[list[float]], tabled: bool) -> SoilDemand:
    slices = _of_tables(pile) if tabled else _of_layers(pile)
    section = next(element.section for element in model.mesh.elements if element.part == pile.name)
    tip = float(pile.tip.resistance[-1])
    return SoilDemand(pile.name, section, slices[-1][0], tip, slices, actions)


def _of_tables(pile: PileSoil) -> list[tuple[str, float, float, float]]:
    return [
        (
            spring.slices[-1][0].layer.kind if spring.slices else UNKNOWN_SOIL,
            max(spring.depth, 0.0),
            float(spring.axial.resistance.max()),
            float(spring.lateral.resistance.max()),
        )
        for spring in pile.springs
    ]


def _of_layers(pile: PileSoil) -> list[tuple[str, float, float, float]]:
    slices: list[tuple[str, float, float, float]] = []
    for point, area in (piece for spring in pile.springs for piece in spring.slices):
        lateral = (
            curves.lateral(point, pile.diameter, cyclic=True).resistance.max()
            * area
            / pile.diameter
        )
        slices.append(
            (
                point.layer.kind,
                point.depth,
                pi * area * curves.shaft_friction(point),
                float(lateral),
            )
        )
    return slices
