"""The sea of a SACS project: its depth, coefficients and growth, and each case's storm."""

import re
from itertools import pairwise

import numpy as np

from jacketrisk.errors import AnalysisError
from jacketrisk.formats.frame import Frame, Keys, Water
from jacketrisk.formats.headings import FOOT, INCH
from jacketrisk.formats.sacs_cards import Card, Deck, Units
from jacketrisk.sea.stream import stream_wave

WATER_DENSITY = 1028.4  # SACS's 64.2 lb/ft3
# Without CDM cards: diameter [in], Cd and Cm, clean or fouled.
DEFAULT_COEFFICIENTS = (
    (12, 0.610, 1.39),
    (24, 0.665, 1.40),
    (48, 0.720, 1.45),
    (72, 0.756, 1.67),
    (96, 0.781, 1.67),
    (120, 0.799, 1.71),
)
# Cnoidal and solitary waves are the stream function's limits in shallow water.
THEORIES = {"STOK": "stokes", "AIRY": "airy", "AIRC": "airy", "LINE": "airy"}
THEORIES |= dict.fromkeys(("STRE", "STRN", "CNOI", "SOLI"), "stream")
GREATEST = {"MM": "moment", "MU": "up", "MD": "down", "NM": "back_moment", "NS": "back_shear"}
TAPERED_GROWTH_STEPS = 8
MILE_AN_HOUR = 0.44704
Decks = list[tuple[Deck, Units]]


def read_water(frame: Frame, decks: Decks) -> Water | None:
    """Return the project's sea, if it gives a depth or a mudline. The last file has its way."""
    stated: dict[str, float] = {}
    place = ""
    for deck, units in decks:
        for card in deck["LDOPT"]:
            if card.code(15, 16) not in ("", "+Z", "Z"):
                raise card.refuse(
                    f"the vertical axis is {card.code(15, 16)!r}; only +Z is supported"
                )
            fields = {"density": (17, 24, units.density), "mudline": (33, 40, units.length)}
            fields["depth"] = (41, 48, units.length)
            stated |= {key: value for key, at in fields.items() if (value := card.number(*at))}
            place = card.place
    for card, units in ((card, units) for deck, units in decks for card in deck["WAVE"]):
        fields = {"depth": (19, 24, units.length), "mudline": (45, 50, units.length)}
        if not stated.keys() & fields.keys():
            stated |= {key: value for key, at in fields.items() if (value := card.number(*at))}
            place = card.place
    if "depth" in stated and "mudline" not in stated:
        # A blank mudline is at zero, unless the platform shows that zero is the water's surface.
        lowest = min(z for *_, z in frame.joints.values())
        stated["mudline"] = -stated["depth"] if lowest < -stated["depth"] / 2 else 0.0
    if (depth := stated.get("depth", -stated.get("mudline", 0.0))) <= 0:
        return None
    density = stated.get("density", WATER_DENSITY)
    keys = {"density_kg_m3": density, "growth": _growth(decks, density)}
    return Water(stated["mudline"], depth, keys | _coefficients(frame, decks), place)


def _global(decks: Decks, label: str) -> list[tuple[Card, Units]]:
    """Return the cards of a label ahead of the load cases, from the last file that has any."""
    for deck, units in reversed(decks):
        first = min((card.line for card in deck["LOADCN"]), default=np.inf)
        if found := [(card, units) for card in deck[label] if card.line < first]:
            return found
    return []


def _coefficients(frame: Frame, decks: Decks) -> Keys:
    cards = _global(decks, "CDM")
    if any(card.code(5, 6) in ("AP", "WE") for card, _ in cards):
        return {}  # API's, which are a Sea's defaults
    rows = {size * INCH: (cd, cm, cd, cm) for size, cd, cm in DEFAULT_COEFFICIENTS if not cards}
    for card, units in cards:
        cd, cm, rough_cd, rough_cm = (card.number(at, at + 5) for at in (13, 25, 37, 49))
        rows[max(card.number(7, 12, units.size), 1e-6)] = cd, cm, rough_cd or cd, rough_cm or cm
    if any(card.number(at, at + 5) for card, _ in cards for at in (19, 31, 43, 55)):
        frame.warnings.append("CDM's coefficients along the members are not used.")
    return {
        "by_diameter": [
            {"diameter_m": size}
            | {"smooth": {"drag": row[0], "inertia": row[1]}}
            | {"rough": {"drag": row[2], "inertia": row[3]}}
            for size, row in sorted(rows.items())
        ]
    }


def _growth(decks: Decks, water_density: float) -> list[Keys]:
    """Return the bands. One with no top changes evenly up to the next."""
    rows = [
        (
            *card.numbers(9, 8, 2, units.length),
            card.number(25, 32, units.size),
            card.number(49, 56, units.density),
        )
        for card, units in _global(decks, "MGROV")
    ]
    bands = []
    for (bottom, top, thickness, density), above in pairwise([*rows, *rows[-1:]]):
        steps = [(bottom, top, thickness)]
        if not top:
            edges = np.linspace(bottom, above[0], TAPERED_GROWTH_STEPS + 1).tolist()
            sizes = np.linspace(thickness, above[2], 2 * TAPERED_GROWTH_STEPS + 1)[1::2].tolist()
            steps = list(zip(edges, edges[1:], sizes, strict=False))
        bands += [
            {
                "bottom_m": low,
                "top_m": high,
                "thickness_m": size,
                "density_kg_m3": density or water_density,
            }
            for low, high, size in steps
            if size > 0 and high > low
        ]
    return bands


def stated_depth(
    card: Card, units: Units, water: Water, depth: int, mudline: int, width: int
) -> float:
    """Return the depth [m] over the project's mudline that a card's two fields give."""
    own = card.number(mudline, mudline + width - 1, units.length) or water.mudline
    return (
        (card.number(depth, depth + width - 1, units.length) or water.depth) + own - water.mudline
    )


def wave_keys(card: Card, units: Units, water: Water) -> Keys | None:
    """Return the keys of a Wave, or None if its theory is not known."""
    if card.code(9, 12) not in THEORIES:
        return None
    height, depth = card.number(13, 18, units.length), stated_depth(card, units, water, 19, 45, 6)
    keys = {"height_m": height, "depth_m": depth, "theory": THEORIES[card.code(9, 12)]}
    keys |= {"period_s": card.number(25, 30), "heading_deg": card.number(39, 44)}
    keys["kinematics_factor"] = card.number(5, 8) or 1.0
    keys["greatest"] = GREATEST.get(card.code(69, 70), "shear")
    if (length := card.number(31, 38, units.length)) > 0 and height > 0 and depth > 0:
        keys["period_s"] = _period(card, height, length, depth, keys["theory"] == "airy")
    if card.text(52, 68):
        unit, scale = {"L": ("m", units.length), "T": ("s", 1.0)}.get(card.code(51), ("deg", 1.0))
        steps = {"first": card.number(52, 58, scale), "step": card.number(59, 64, scale)}
        keys["crests"] = steps | {"unit": unit, "count": int(card.number(67, 68)) or 1}
    return keys


def _period(card: Card, height: float, length: float, depth: float, linear: bool) -> float:
    k = 2 * np.pi / length
    period = 2 * np.pi / np.sqrt(9.81 * k * np.tanh(k * depth))
    try:
        for _ in range(0 if linear else 12):
            period *= (stream_wave(height, period, depth).wavenumber / k) ** 0.6
    except AnalysisError as error:
        raise card.refuse(str(error)) from None
    return float(period)


def current_keys(cards: list[Card], units: Units, water: Water, wave: Card | None) -> Keys:
    """Return the keys of a Current. Its first line holds the options."""
    first = cards[0]
    speed = FOOT if first.code(63, 65) == "FPS" else units.speed
    depth = stated_depth(wave, units, water, 19, 45, 6) if wave else water.depth
    height = depth / 100 if first.code(67, 69) == "WDP" else units.length
    base = (first.number(33, 40, units.length) or water.mudline) - water.mudline
    profile = {max(base + c.number(9, 16, height), 0.0): c.number(17, 24, speed) for c in cards}
    # A stream function that includes the current rides on it, as with an apparent period.
    rides = first.code(71, 73) == "AWP" or bool(wave and wave.code(9, 12) == "STRE")
    keys: Keys = {"profile": sorted(profile.items()), "apparent_period": rides}
    fastest = max(cards, key=lambda card: abs(card.number(17, 24)))
    keys["heading_deg"] = fastest.number(25, 32) or first.number(25, 32)
    keys["stretching"] = {"LN": "linear", "NL": "nonlinear"}.get(first.code(60, 61), "none")
    if first.code(57, 58) == "BC":
        return keys | {"blockage_at_m": first.number(49, 56, units.length)}
    return keys | {"blockage": first.number(41, 48) or 1.0}


def wind_keys(card: Card, units: Units) -> Keys | None:
    """Return the keys of a Wind, or None if its profile is not known."""
    code, reference = card.code(41, 44), card.number(17, 24)
    profiles: dict[str, Keys] = {"": {}, "ABS": {"kind": "abs"}}
    profiles["21AP"] = {"kind": "api", "duration_s": 3600 * (reference or 1.0)}
    if power := re.fullmatch(r"AP ?(0?[1-9]\d?)", code):
        above = reference * units.length or 10.0
        profiles[code] = {"kind": "power", "exponent": 1 / int(power[1]), "reference_m": above}
    if code not in profiles:
        return None
    speed = {"M": MILE_AN_HOUR, "F": FOOT}.get(card.code(8), units.speed)
    return {
        "speed_m_s": card.number(9, 16, speed),
        "heading_deg": card.number(25, 32),
        "depth_m": card.number(33, 40, units.length) or None,
        "profile": profiles[code],
        "areas": card.names(45, 2),
        "on_members": card.code(7) != "I",
    }
