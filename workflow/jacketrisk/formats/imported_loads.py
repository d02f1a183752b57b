"""Put a project's overrides and loads on the pieces of its members that the platform has."""

import math
from collections.abc import Iterator

import numpy as np

from jacketrisk.formats.frame import Keys
from jacketrisk.formats.pieces import Builder
from jacketrisk.formats.yaml_file import Document

# More of a project's loads than this cannot go with the members that are left out.
MOST_LOST = 0.05


def add_loads(document: Document, builder: Builder, warnings: list[str]) -> None:
    """Add the frame's overrides, wind areas, load cases and sequences to its document."""
    frame, placer = builder.frame, _Placer(builder)
    keys: Keys = {"overrides": placer.overrides(frame.overrides)}
    if loading := frame.loading:
        shift = frame.shift_z_m
        keys["wind_shields_m"] = [(low + shift, high + shift) for low, high in loading.wind_shields]
        keys["wind_areas"] = {
            name: [placed for area in areas for placed in placer.area(area)]
            for name, areas in loading.wind_areas.items()
        }
        keys["load_cases"] = {name: placer.case(case) for name, case in loading.cases.items()}
        keys["sequences"] = loading.sequences
        document.elsewhere.update({("load_cases", name): at for name, at in loading.places.items()})
    document.data.update({key: value for key, value in keys.items() if value})
    if placer.lost > MOST_LOST * (placer.lost + placer.kept):
        frame.gaps.append(
            f"{frame.path}: {placer.lost / (placer.lost + placer.kept):.0%} of its loads rest on "
            "members that are left out. Keep those, or give a rigid 'deck' with their weight and "
            "'loads: false'"
        )
    if placer.lost or placer.lost_areas:
        warnings.append(
            f"Loads of {placer.lost / 1e3:,.0f} kN in all, and {placer.lost_areas} wind areas, go "
            "with the members that are left out."
        )


class _Placer:
    """`kept` and `lost` add up the sizes of the loads [N]."""

    def __init__(self, builder: Builder) -> None:
        self.frame, self.pieces, self.joints = builder.frame, builder.pieces, builder.joints
        self.kept = self.lost = 0.0
        self.lost_areas = 0
        self._groups: dict[str, list[str]] = {}
        for name in self.pieces:
            self._groups.setdefault(self.frame.spans[name].group, []).append(name)

    def overrides(self, overrides: list[Keys]) -> list[Keys]:
        found = []
        for override in overrides:
            keys = {k: v for k, v in override.items() if k not in ("members", "groups", "segments")}
            groups = [group for group in override.get("groups", []) if group in self._groups]
            spans, segments = override.get("members", []), override.get("segments")
            if segments:
                spans, groups = [*spans, *(n for group in groups for n in self._groups[group])], []
            pieces = (piece for span in spans for piece in self.pieces.get(span, []))
            members = [piece.name for piece in pieces if not segments or piece.segment in segments]
            found += [keys | {"members": members, "groups": groups}] * bool(members or groups)
        return found

    def area(self, area: Keys) -> list[Keys]:
        joints = [joint for joint in area["joints"] if joint in self.joints]
        self.lost_areas += not joints
        return [area | {"joints": joints, "centre_m": self._shifted(area["centre_m"])}] * bool(
            joints
        )

    def case(self, case: Keys) -> Keys:
        keys = dict(case, overrides=self.overrides(case.get("overrides", [])))
        keys["loads"] = [placed for load in case.get("loads", []) for placed in self._load(load)]
        keys["line_loads"] = [p for line in case.get("line_loads", []) for p in self._line(line)]
        if (at := case.get("current", {}).get("blockage_at_m")) is not None:
            keys["current"] = case["current"] | {"blockage_at_m": at + self.frame.shift_z_m}
        return keys

    def _shifted(self, point: list[float]) -> list[float]:
        return [point[0], point[1], point[2] + self.frame.shift_z_m]

    def _counted(self, size: float, is_kept: bool) -> bool:
        self.kept, self.lost = self.kept + size * is_kept, self.lost + size * (not is_kept)
        return is_kept

    def _load(self, load: Keys) -> Iterator[Keys]:
        joints, beams = [joint for joint in load.get("joints", []) if joint in self.joints], []
        for span, share in load.get("beams", []):
            if pieces := self.pieces.get(span):
                name, _, start, end = next((p for p in pieces if share <= p.end), pieces[-1])
                beams.append((name, min(max((share - start) / (end - start), 0.0), 1.0)))
        if self._counted(math.hypot(*load.get("force_n", [0.0])), bool(joints or beams)):
            at = {"at_m": self._shifted(load["at_m"])} if "at_m" in load else {}
            yield load | {"joints": joints, "beams": beams} | at

    def _line(self, line: Keys) -> Iterator[Keys]:
        span, (low, high) = self.frame.spans[line["member"]], line["span"]
        first: list[float] = line["force_n_m"]
        last: list[float] = line.get("end_force_n_m", first)
        length = math.dist(*self.frame.ends(span)) * (high - low)
        pieces = self.pieces.get(span.name, [])
        self._counted((math.hypot(*first) + math.hypot(*last)) * length / 2, bool(pieces))
        if len(pieces) == 1:
            yield line
        for name, _, start, end in pieces if len(pieces) > 1 else []:
            if (ends := np.clip([start, end], low, high))[1] - ends[0] > 1e-9:
                sizes = first + np.outer((ends - low) / (high - low), np.subtract(last, first))
                shares = np.clip((ends - start) / (end - start), 0, 1).tolist()
                keys = {"force_n_m": sizes[0].tolist(), "end_force_n_m": sizes[1].tolist()}
                yield line | keys | {"member": name, "span": shares}
