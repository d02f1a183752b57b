"""The load cases and combinations of a SACS project."""

import re

import numpy as np

from jacketrisk.formats import sacs_sea as sea
from jacketrisk.formats.frame import Frame, Keys, Loading, Unsupported
from jacketrisk.formats.sacs_cards import OTHER_LOADS, OVERRIDES, Card, Units, in_order
from jacketrisk.formats.sacs_loads import load_keys
from jacketrisk.formats.sacs_members import joint_named
from jacketrisk.formats.sacs_overrides import overrides
from jacketrisk.formats.sacs_weights import Weights
from jacketrisk.physics import Array

IN_A_CASE = ("LOADCN", "LOAD", "DEAD", "ACCEL", "INCWGT", "WAVE", "CURR", "WIND")
# These hold for the whole project. Inside a case they would change it alone, which is not read.
GLOBAL = ("CDM", "MGROV", "PGROV")
AREA_KINDS = {"": "flat", "F": "flat", "R": "round"}


def read_loading(frame: Frame, decks: sea.Decks) -> Loading:
    """Return the cases of the model, of its Seastate file or of both, as its FILE card says."""
    loading, weights = Loading(), Weights(frame, decks)
    (model, _), (last, _) = decks[0], decks[-1]
    source = next((card.code(6) for card in last["FILE"]), "") if last is not model else "J"
    if source not in ("J", "B") and model["LOADCN"]:
        frame.warnings.append(
            f"The model's {len(model['LOADCN'])} load cases are not read, as SACS would not: "
            "the Seastate file has no 'FILE B' card."
        )
    _add_wind_bodies(frame, loading, decks)
    for deck, units in {"J": decks[:1], "B": decks}.get(source, decks[1:]):
        blocks: list[list[Card]] = [[]]
        for card in in_order(
            deck, {*IN_A_CASE, *GLOBAL, *OVERRIDES, *OTHER_LOADS} - {"SURFWT", "WTSTR"}
        ):
            blocks += [[]] * (card.label == "LOADCN")
            blocks[-1].append(card)
        for card in blocks[0]:
            if card.label in IN_A_CASE:
                raise card.refuse("it must follow a LOADCN card")
            if card.label in OTHER_LOADS:
                frame.unsupported.append(
                    _unsupported(card, f"{card.label} cards are not supported")
                )
        for block in blocks[1:]:
            _Case(frame, loading, weights, block, units).read()
    _add_combinations(loading, last["LCOMB"], last["LCFAC"])
    selections = (card for card in last["LCSEL"] or model["LCSEL"] if card.code(7, 8) in ("", "ST"))
    selected = (name for card in selections for name in card.names(17, 4, 5))
    loading.selected = [name for name in dict.fromkeys(selected) if name in loading.cases]
    return loading


def _unsupported(card: Card, cause: str) -> Unsupported:
    return Unsupported(card.label, card.line, cause, "left out", path=card.path)


class _Case:
    """Reads one LOADCN card and what follows it. A name that comes again adds to its case."""

    def __init__(
        self, frame: Frame, loading: Loading, weights: Weights, block: list[Card], units: Units
    ) -> None:
        self.frame, self.loading, self.weights, self.units = frame, loading, weights, units
        self.block, head = block, block[0]
        self.name = head.text(7, 10) or str(len(loading.cases) + 1)
        self.keys = loading.cases.setdefault(self.name, {})
        loading.places.setdefault(self.name, head.place)
        whole, dead, environment, applied, buoyancy = head.numbers(12, 7, 5)
        self.whole = whole or 1.0
        self.dead, self.applied = self.whole * (dead or 1.0), self.whole * (applied or 1.0)
        self.buoyancy = self.whole * (buoyancy or dead or 1.0)
        self.environment = self.whole * (environment or 1.0)

    def cards(self, *labels: str) -> list[Card]:
        return [card for card in self.block if card.label in labels]

    def block_with(self, card: Card, cause: str) -> None:
        self.loading.blocked.setdefault(self.name, _unsupported(card, cause))

    def add(self, key: str, items: list[Keys]) -> None:
        for item in items:
            self.keys.setdefault("line_loads" if "member" in item else key, []).append(item)

    def read(self) -> None:
        for card in self.cards(*OTHER_LOADS, *GLOBAL):
            self.block_with(card, f"{card.label} cards are not supported in a load case")
        for card in self.cards("LOAD"):
            if (found := load_keys(self.frame, card, self.units, self.applied)) is None:
                self.block_with(card, f"a load of the kind '{card.text(61, 69)}' is not supported")
            self.add("loads", found or [])
        self.add(
            "overrides", overrides(self.frame, self.cards("GRPOV", "MEMOV"), self.units, local=True)
        )
        self._add_weights()
        if self.cards("WAVE", "CURR", "WIND"):
            self._add_storm()

    def _add_weights(self) -> None:
        dead, water = self.cards("DEAD"), self.frame.water
        pull: Array = np.zeros(3)
        for card in [card for card in dead if card.text(5, 80)] or dead[:1]:
            if not (way := re.fullmatch("([-+]?)([XYZ])", card.code(11, 12) or "-Z")):
                raise card.refuse(
                    f"columns 11-12 hold {card.text(11, 12)!r}, which is no direction"
                )
            down = np.eye(3)["XYZ".index(way[2])] * (-1 if way[1] == "-" else 1)
            own: Keys = {
                "gravity_g": (self.dead * down).tolist(),
                "buoyancy_g": (-self.buoyancy * down).tolist(),
            }
            own |= {"below_mudline": card.code(47, 49) == "BML"}
            depth = water and sea.stated_depth(card, self.units, water, 21, 29, 8)
            has_own = card.text(21, 28) or not self.cards("WAVE")
            self.add("self_weight", [own | {"depth_m": depth if has_own else None}])
            pull += self.dead * down
        for card in self.cards("ACCEL"):
            if any(card.numbers(31, 7, 6)):
                self.block_with(card, "an angular acceleration is not supported")
            against = -self.whole * np.array(card.numbers(10, 7, 3))
            pull = np.where(against != 0, against, pull)
            if card.code(75) != "N":
                own_keys = {"gravity_g": against.tolist(), "buoyancy_g": [0, 0, 0], "growth": False}
                self.add("self_weight", [own_keys])
        for card in self.cards("INCWGT") if pull.any() else []:
            for name in card.names(9, 4):
                self._include(card, name, pull)

    def _include(self, card: Card, name: str, pull: Array) -> None:
        groups, weights = self.weights.of(name), self.weights
        for group, factor in groups:
            self.add(
                "loads", [weight.under(factor * pull) for weight in weights.groups.get(group, [])]
            )
            if unread := weights.unread.get(group):
                self.block_with(unread, f"{unread.label} cards are not supported")
        if not any(group in weights.groups or group in weights.unread for group, _ in groups):
            self.frame.warnings.append(f"{card.place}: the weight group '{name}' has no weights.")

    def _add_storm(self) -> None:
        water, units, waves = self.frame.water, self.units, self.cards("WAVE")
        if water is None:
            first = self.cards("WAVE", "CURR", "WIND")[0]
            return self.block_with(first, "no LDOPT card gives the depth of the water")
        self.keys["sea_factor"] = self.environment
        for card in waves:
            if card is not waves[0] or (wave := sea.wave_keys(card, units, water)) is None:
                self.block_with(
                    card, "only one Airy, Stokes or stream function wave is read in a case"
                )
            elif wave["height_m"]:
                self.keys["wave"] = wave
        if currents := self.cards("CURR"):
            self.keys["current"] = sea.current_keys(
                currents, units, water, waves[0] if waves else None
            )
        for card in self.cards("WIND"):
            if (wind := sea.wind_keys(card, units)) is None:
                self.block_with(card, f"the wind profile '{card.text(41, 44)}' is not supported")
                continue
            for name in wind["areas"]:
                if name not in self.loading.wind_areas:
                    raise card.refuse(f"its area '{name}' has no AREA card")
            self.add("winds", [wind])
        return None


def _add_wind_bodies(frame: Frame, loading: Loading, decks: sea.Decks) -> None:
    for deck, units in decks:
        for card in deck["WINSHL"]:
            levels = card.numbers(11, 8, 8, units.length)
            loading.wind_shields += [
                (a, b) for a, b in zip(levels[::2], levels[1::2], strict=True) if b > a
            ]
        found: dict[str, list[Keys]] = {}
        name = ""
        for card in deck["AREA"]:
            joints = [joint_named(frame, card, joint) for joint in card.names(51, 4, last=78)]
            name = card.text(5, 6) or name
            if not card.text(7, 50) and found.get(name):
                found[name][-1]["joints"] += joints
                continue
            area = {"areas_m2": card.numbers(7, 6, 3, units.length**2), "joints": joints}
            area |= {"centre_m": card.numbers(25, 7, 3, units.length)}
            more = {
                "shape_factor": card.number(46, 50) or 1.0,
                "kind": AREA_KINDS.get(card.code(79), "box"),
            }
            found.setdefault(name, []).append(area | more)
        loading.wind_areas |= found


def _add_combinations(loading: Loading, combinations: list[Card], factors: list[Card]) -> None:
    """Add the combinations. LCFAC's factor acts on a basic case wherever it is included."""
    basic = set(loading.cases)
    scale = {name: c.number(11, 16) or 1.0 for c in factors for name in c.names(17, 4, 5, last=75)}
    names = basic | {card.text(7, 10) for card in combinations}
    for card in combinations:
        if (name := card.text(7, 10)) in basic:
            raise card.refuse(f"'{name}' is a load case already, on {loading.places[name]}")
        includes = loading.cases.setdefault(name, {"includes": {}})["includes"]
        loading.places.setdefault(name, card.place)
        for at in (at for at in range(12, 63, 10) if card.text(at, at + 3)):
            if (case := card.text(at, at + 3)) not in names:
                raise card.refuse(
                    f"its load case '{case}' (columns {at}-{at + 3}) is not among those read"
                )
            factor = card.number(at + 4, at + 9) if card.text(at + 4, at + 9) else 1.0
            includes[case] = includes.get(case, 0.0) + factor * (
                scale.get(case, 1.0) if case in basic else 1.0
            )
