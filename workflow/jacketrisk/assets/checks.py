"""Check that a platform and a site fit each other, before any analysis starts."""

from jacketrisk.config.base import FaultAt, Place, require_known
from jacketrisk.config.ida import Shaking
from jacketrisk.config.platform import Deck
from jacketrisk.config.study import Site
from jacketrisk.formats.platforms import PlatformFile
from jacketrisk.formats.yaml_file import Document
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.sea.stokes import highest_wave
from jacketrisk.structure.joints import Joint

# A base further than this from the mudline means a wrong depth or datum.
BASE_TOLERANCE_M = 5.0
DESIGN_HEIGHT_TOLERANCE = 0.1


def check_imported(file: PlatformFile) -> None:
    """Refuse a SACS or SubDyn model that still lacks what such files leave out."""
    if (frame := file.frame) is None:
        return
    platform, written = file.platform, file.written
    how = "" if file.document.path != frame.path else ", in a YAML file that is 'based_on' this one"
    unknown = [name for name, section in platform.sections.items() if section.yield_pa is None]
    if unknown and "grades" not in written.steel.model_fields_set:
        raise file.document.error(
            ("steel",),
            f"section '{unknown[0]}' has no yield stress; give 'steel: {{grades: [{{yield_pa: "
            f"...}}]}}'{how}",
        )
    clamped = [joint for joint in frame.pile_heads if joint in platform.fixed]
    if clamped and ("fixed",) not in file.document.lines | file.document.elsewhere:
        raise file.document.error(
            ("piles",),
            f"the pile head '{clamped[0]}' has no pile; give 'piles_at_supports', 'piles_from' or "
            f"'piles'{how}, or list under 'fixed' the joints to clamp",
        )


def input_warnings(file: PlatformFile, site: Site, site_file: Document) -> dict[str, list[str]]:
    """Return what a reader of the results must know of the files, by the key that it is about."""
    found = {f"platform.{key}": texts for key, texts in file.document.warnings.items()}
    found |= {key: list(texts) for key, texts in site_file.warnings.items()}
    if file.frame and file.platform.fixed:
        found["platform.fixed"] = [
            f"{len(file.platform.fixed)} supports are clamped, so the foundation cannot fail there."
        ]
    if site.wave_hazard and site.wave_hazard.fit:
        height, design = wave_hazard(site.wave_hazard).intensity(0.01), site.sea.design_height_m
        if abs(design / height - 1) > DESIGN_HEIGHT_TOLERANCE:
            found["wave_hazard.fit"] = [
                f"The design wave is {design:g} m, but the fitted 100-year wave is {height:.1f} m."
            ]
    return found


def check_foundation(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform that does not stand on this site's seabed and in its soil."""
    platform, mudline = file.platform, -site.sea.depth_m
    heads = [pile.head for pile in platform.piles.values()]
    for joint in heads or [min(platform.fixed, key=lambda name: platform.joints_m[name][2])]:
        if abs((z := platform.joints_m[joint][2]) - mudline) > BASE_TOLERANCE_M:
            raise file.document.error(
                ("jacket", "base", "elevation_m") if file.written.jacket else ("joints_m", joint),
                f"the base is at {z:g} m, but the mudline of {site_file.path} is at {mudline:g} m",
            )
    for name, pile in platform.piles.items():
        if site.soil is None:
            raise site_file.error(("soil",), f"missing, but {file.document.path} has piles")
        place: Place = ("piles", name) if name in file.written.piles else ("jacket", "foundation")
        tip = mudline - platform.joints_m[pile.head][2] + pile.drop_m
        if tip > (end := site.soil.layers[-1].bottom_m):
            raise file.document.error(
                (*place, "segments"),
                f"the piles are longer than the soil profile: '{name}' reaches {tip:.1f} m below "
                f"the mudline, and the layers of {site_file.path} end at {end:g} m",
            )
        if tip < 0.1:
            raise file.document.error((*place, "segments"), f"'{name}' does not reach the soil")


def check_wave_inputs(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform or a site that lacks what a study with a wave hazard needs."""
    if site.wave_hazard is None:
        raise site_file.error(("wave_hazard",), "missing, but this study needs it")
    check_design_wave(file, site, site_file)


def check_design_wave(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform or a site that cannot be loaded by a design wave."""
    for key in ("design_height_m", "period"):
        if key not in site.sea.model_fields_set:
            raise site_file.error(("sea", key), "missing, but this study needs it")
    if check_deck(file, "this study follows the deck's sway").underside_m <= site.sea.storm_tide_m:
        raise file.document.error(("deck", "underside_m"), "the deck is under water; z points up")
    limit, reason = highest_wave(site.sea)
    if site.sea.design_height_m > limit:
        raise site_file.error(
            ("sea", "design_height_m"),
            f"at this depth and period the highest wave is {limit:.1f} m: {reason}",
        )


def check_deck(file: PlatformFile, why: str) -> Deck:
    """Return the platform's deck, or refuse it for having none."""
    if file.platform.deck is None:
        raise file.document.error(("deck",), f"missing, but {why}")
    return file.platform.deck


def check_cans(place: Place, cans_m: dict[str, float], joints: dict[str, Joint]) -> None:
    """Refuse a can at an unknown joint, or one that is too thick. `place` is in the study."""
    for name, wall in cans_m.items():
        require_known((*place, name), "tubular joint", name, joints)
        if 2 * wall >= (diameter := min(chord.diameter for chord in joints[name].chords)):
            raise FaultAt((*place, name), f"a wall of {wall:g} m fills the {diameter:g} m chord")


def check_ida_inputs(file: PlatformFile, site: Site, site_file: Document, shaking: Shaking) -> None:
    """Refuse a platform or a site that lacks what an earthquake study needs."""
    if site.seismic_hazard is None:
        raise site_file.error(("seismic_hazard",), "missing, but an ida study needs it")
    if site.soil is None and shaking.excitation == "site_response":
        raise site_file.error(
            ("soil",), "missing; site response needs it, uniform excitation does not"
        )
    check_deck(file, "an ida study follows the deck's sway")
    if len(set(file.platform.levels_m)) < 2:
        raise file.document.error(("levels_m",), "storey drift needs at least two levels")
