"""Check that a platform and a site fit each other, before any analysis starts."""

from jacketrisk.assets import missing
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
    missing.refuse(missing.imported_gaps(file))


def check_complete(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform that cannot stand at its site. For an imported one, list at the same time
    what a study of its waves would lack."""
    gaps = missing.to_stand(file, site, site_file)
    if gaps and file.frame:
        gaps += missing.for_design_wave(file, site, site_file)
        gaps += missing.for_wave_rate(site, site_file)
    missing.refuse(gaps)


def input_warnings(file: PlatformFile, site: Site, site_file: Document) -> dict[str, list[str]]:
    """Return what a reader of the results must know of the files, by the key that it is about."""
    found = {f"platform.{key}": texts for key, texts in file.document.warnings.items()}
    found |= {key: list(texts) for key, texts in site_file.warnings.items()}
    if file.frame and (held := len(file.platform.fixed) + len(file.platform.supports)):
        found["platform.fixed"] = [
            f"{held} supports are clamped or linear, so the foundation cannot fail there."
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
    # A conductor may be clamped well below the mudline.
    nearest = min(platform.held_joints, key=lambda name: abs(platform.joints_m[name][2] - mudline))
    for joint in heads or [nearest]:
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
        if site.soil.tables and (pile.soil or not site.soil.layers):
            with file.document.locating():
                if pile.soil or len(site.soil.tables) > 1:
                    require_known((*place, "soil"), "soil", pile.soil or "", site.soil.tables)
        elif tip > (end := site.soil.layers[-1].bottom_m):
            raise file.document.error(
                (*place, "segments"),
                f"the piles are longer than the soil profile: '{name}' reaches {tip:.1f} m below "
                f"the mudline, and the layers of {site_file.path} end at {end:g} m",
            )
        if tip < 0.1:
            raise file.document.error((*place, "segments"), f"'{name}' does not reach the soil")


def check_wave_inputs(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform or a site that lacks what a study with a wave hazard needs."""
    gaps = missing.for_wave_rate(site, site_file)
    missing.refuse(gaps and gaps + missing.for_design_wave(file, site, site_file))
    check_design_wave(file, site, site_file)


def check_design_wave(file: PlatformFile, site: Site, site_file: Document) -> None:
    """Refuse a platform or a site that cannot be loaded by a design wave."""
    if (gaps := missing.for_design_wave(file, site, site_file)) and file.frame:
        gaps += missing.for_wave_rate(site, site_file)
    missing.refuse(gaps)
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
    if not (site.soil and site.soil.layers) and shaking.excitation == "site_response":
        raise site_file.error(
            ("soil",), "missing; site response needs its layers, uniform excitation does not"
        )
    if shaking.dashpots and file.platform.piles and site.soil and not site.soil.layers:
        raise site_file.error(
            ("soil",),
            "it has only spring tables, but dashpots need the density and stiffness of its "
            "layers; add 'layers', or set 'shaking: {dashpots: false}' in the study",
        )
    check_deck(file, "an ida study follows the deck's sway")
    if len(set(file.platform.levels_m)) < 2:
        raise file.document.error(
            ("levels_m",),
            "storey drift needs at least two levels; add 'levels_m', a list of the elevations "
            "at which the legs are framed",
        )
