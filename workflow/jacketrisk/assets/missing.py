"""Find all that a platform and its site still lack, each with the lines to add."""

from jacketrisk.config.base import Place
from jacketrisk.config.study import Site
from jacketrisk.errors import InputError
from jacketrisk.formats.platforms import PlatformFile
from jacketrisk.formats.yaml_file import Document

GRADES = "steel: {grades: [{yield_pa: 345.0e+6}]}"
PILES = """sections: {pile: {diameter_m: 1.2, thickness_m: 0.04, yield_pa: 345.0e+6}}
piles_at_supports: {segments: [{section: pile, length_m: 60}]}"""
SOIL = """soil:
  layers:
    - {kind: clay, bottom_m: 100, submerged_weight_n_m3: 8000, shear_strength_pa: [20000, 200000],
       strain_50: 0.01}"""
DESIGN_WAVE = """sea:
  design_height_m: 14.0
  period: {coefficient: 3.0} # T = coefficient x sqrt(H)
  current: [{above_seabed: 1.0, speed_m_s: 1.0}]"""
DECK = """deck: {joints: [...], mass_kg: 2.0e+6, centre_m: [0, 0, 18], size_m: [30, 20],
       underside_m: 14, top_m: 26}"""
HAZARD = """wave_hazard:
  table:
    - {height_m: 11.0, rate_per_year: 0.1}
    - {height_m: 14.0, rate_per_year: 0.01}
    - {height_m: 19.0, rate_per_year: 0.0001}
  # or a table, 'file: hazard.csv', or a series, 'sea_states: {file: hindcast.csv}'"""


def refuse(gaps: list[str]) -> None:
    """Refuse the input if it has gaps, and list them all."""
    if gaps:
        raise InputError("\n".join(gaps))


def to_stand(file: PlatformFile, site: Site, site_file: Document) -> list[str]:
    """Return what the platform lacks before it can stand at its site."""
    gaps, unpiled = imported_gaps(file), _unpiled(file)
    if site.soil is None and (file.platform.piles or unpiled):
        cause = f"missing, but {file.document.path} has {'pile heads' if unpiled else 'piles'}"
        gaps.append(_gap(site_file, ("soil",), f"{cause}. Name a table under 'file', or", SOIL))
    return gaps


def imported_gaps(file: PlatformFile) -> list[str]:
    """Return what another program's model leaves out."""
    if (frame := file.frame) is None:
        return []
    platform, document, gaps = file.platform, file.document, list(frame.gaps)
    how = "" if document.path != frame.path else " In a YAML file that is 'based_on' this one,"
    sections = {**platform.sections, **platform.shapes}
    unknown = [name for name, section in sections.items() if section.yield_pa is None]  # type: ignore[attr-defined]
    if unknown and "grades" not in file.written.steel.model_fields_set:
        cause = f"section '{unknown[0]}' has no yield stress.{how}"
        gaps.append(_gap(document, ("steel",), cause, GRADES))
    if unpiled := _unpiled(file):
        psi = "name a PSI file under 'piles_from', " * (frame.program == "SACS")
        ways = f"{psi}list under 'fixed' the joints to clamp, or"
        ways = ways if how else ways[0].upper() + ways[1:]
        cause = f"the pile head '{unpiled[0]}' has no pile.{how} {ways}"
        gaps.append(_gap(document, ("piles",), cause, PILES))
    return gaps


def for_design_wave(file: PlatformFile, site: Site, site_file: Document) -> list[str]:
    """Return what is lacking before the site's own waves can load the platform."""
    gaps = []
    for key in [k for k in ("design_height_m", "period") if k not in site.sea.model_fields_set][:1]:
        gaps.append(_gap(site_file, ("sea", key), "missing, but this study needs it.", DESIGN_WAVE))
    if file.platform.deck is None:
        cause = "missing, but this study follows the deck's sway."
        gaps.append(_gap(file.document, ("deck",), cause, DECK))
    return gaps


def for_wave_rate(site: Site, site_file: Document) -> list[str]:
    """Return the wave hazard, if it is lacking."""
    cause = "missing, but a study of the annual rate needs it."
    return [] if site.wave_hazard else [_gap(site_file, ("wave_hazard",), cause, HAZARD)]


def _unpiled(file: PlatformFile) -> list[str]:
    document = file.document
    if file.frame is None or ("fixed",) in document.lines | document.elsewhere:
        return []
    return [joint for joint in file.frame.pile_heads if joint in file.platform.fixed]


def _gap(document: Document, place: Place, cause: str, lines: str) -> str:
    add = "Add" if cause.endswith(".") else "add"
    shown = "".join(f"\n    {line}" for line in lines.split("\n"))
    return f"{document.error(place, cause)} {add}, with your own values:{shown}"
