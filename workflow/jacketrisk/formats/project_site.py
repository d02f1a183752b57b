"""The sea and the soil that an imported project gives a site."""

from dataclasses import replace

import numpy as np

from jacketrisk.config.base import Place
from jacketrisk.config.site import Sea
from jacketrisk.formats.frame import Keys
from jacketrisk.formats.platforms import PlatformFile, read_platform
from jacketrisk.formats.yaml_file import Document
from jacketrisk.loading.choices import governing
from jacketrisk.loading.combinations import flattened, storm_of
from jacketrisk.loading.standing import base_elevation
from jacketrisk.loading.storms import case_sea
from jacketrisk.sea.strips import cut_strips
from jacketrisk.structure.mechanisms import straight_mesh

STRIP_M = 2.5  # for the blockage alone


def with_project(document: Document, known: PlatformFile | None = None) -> Document:
    """Return a site with the sea and soil of the platform file that its `project` key names.

    The site's own keys win. `known` is a platform file that has been read already.
    """
    if not (isinstance(document.data, dict) and "project" in document.data):
        return document
    data = dict(document.data)
    path = document.beside(("project",), str(data.pop("project")))
    file = known if known and known.document.path.samefile(path) else read_platform(path)
    if file.frame is None:
        raise document.error(("project",), f"{path} is not based on another program's files")
    own = data.get("sea") or {}
    sea, notes = _sea(file)
    if isinstance(own, dict):
        if own.keys() & {"smooth", "rough"}:
            sea.pop("by_diameter", None)
        if not (sea or own):
            raise document.error(("sea",), "missing: add 'sea: {depth_m: ...}', the water's depth")
        data["sea"] = sea | own
    places: dict[Place, str] = {}
    if water := file.frame.water:
        places = {("sea", key): water.place for key in sea}
    soil = data.get("soil") or {}
    # Layers of the site's own stand in for the project's tables, unless it asks for both.
    if file.frame.soils and isinstance(soil, dict):
        wanted = soil.get("tables", None if soil.keys() & {"layers", "file"} else "project")
        if wanted == "project":
            data["soil"] = soil | {"tables": file.frame.soils}
            places |= {("soil", "tables", n): at for n, at in file.frame.soil_places.items()}
    document = replace(document, data=data, elsewhere=document.elsewhere | places)
    return document.noting("sea", [note for key, note in notes.items() if key not in own])


def project_sea(file: PlatformFile) -> Sea | None:
    """Return the project's sea without a storm, wherever its still water lies."""
    if file.frame is None or (water := file.frame.water) is None:
        return None
    with replace(file.document, elsewhere={("sea",): water.place}).locating(("sea",)):
        sea = Sea.model_validate(water.keys | {"depth_m": water.depth})
    mudline = water.mudline + file.frame.shift_z_m
    growth = [
        band.model_copy(update={"top_m": band.top_m + mudline, "bottom_m": band.bottom_m + mudline})
        for band in sea.growth
    ]
    keys = {"depth_m": -mudline, "storm_tide_m": mudline + water.depth, "growth": growth}
    return sea.model_copy(update=keys)


def _sea(file: PlatformFile) -> tuple[Keys, dict[str, str]]:
    """Return the keys of the sea, and notes by the key that each is about."""
    platform, sea = file.platform, project_sea(file)
    if sea is None:
        depth = round(-base_elevation(platform), 3)
        note = f"The files give no depth, so the mudline is taken at the base, z = {-depth:g} m."
        return ({"depth_m": depth}, {"depth_m": note}) if depth > 0 else ({}, {})
    keys = sea.model_dump(exclude_unset=True)
    sequence = governing(platform)
    storm = sequence and storm_of(platform, sequence.pushed)
    if not (sequence and storm and storm.wave):
        return keys, {}
    found = case_sea(sea, storm, cut_strips(platform, straight_mesh(platform), sea, STRIP_M))
    height, period = storm.wave.height_m, storm.wave.period_s
    inner = flattened(platform.load_cases, {sequence.pushed: 1.0})
    cases = [platform.load_cases[name] for name in inner]
    if storm.current is None and (flowing := next((c for c in cases if c.current), None)):
        both = storm.model_copy(update={"current": flowing.current})
        found = case_sea(sea, both, cut_strips(platform, straight_mesh(platform), sea, STRIP_M))
    keys |= {key: getattr(found, key) for key in ("storm_tide_m", "stretching", "apparent_period")}
    keys |= {key: min(getattr(found, key), 1.0) for key in ("blockage", "kinematics_factor")}
    keys["current"] = [
        {"above_seabed": point.above_seabed, "speed_m_s": abs(point.speed_m_s)}
        for point in found.current
    ]
    # Higher waves than the project's must be possible too, in water of any depth.
    keys |= {"theory": "stream", "design_height_m": height}
    keys["period"] = {"coefficient": float(period / np.sqrt(height))}
    if winds := [wind for case in cases for wind in case.winds]:
        wind = max(winds, key=lambda wind: wind.speed_m_s)
        keys |= {"wind_m_s": wind.speed_m_s, "wind_profile": wind.profile.model_dump()}
    note = (
        f"Waves of every height and heading come with the tide, current and wind of load case "
        f"{sequence.pushed}, all in line, and are as steep as its wave of {height:g} m and "
        f"{period:g} s."
    )
    return keys, {"period": note}
