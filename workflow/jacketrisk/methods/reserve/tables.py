"""A reserve study's tables."""

from dataclasses import asdict
from typing import Any

from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.summary import Rows, beside_published


def reserve_tables(
    summary: dict[str, Any], published: dict[str, float], pushes: list[HeadingPush]
) -> dict[str, Rows]:
    """Return each table's rows by its name."""
    return {
        "headings": [
            {key: value for key, value in row.items() if not isinstance(value, list)}
            | beside_published(summary, published, f"headings.{index}.rsr")
            for index, row in enumerate(summary["headings"])
        ],
        "failure_sequence": [
            {"heading_deg": row["heading_deg"], "order": order, **failure}
            | _named(row.get("sequence"))
            for row in summary["headings"]
            for order, failure in enumerate(row["failure_sequence"], start=1)
        ],
        "joints": [
            {"heading_deg": push.reserve.heading_deg, **asdict(check)}
            | _named(push.sequence)
            | {"outside_range": "; ".join(check.outside_range)}
            | {
                "failure_rsr": check.failure_shear_n
                and check.failure_shear_n / push.reserve.design_shear_n
            }
            for push in pushes
            for check in push.joints
        ],
        "curves": [
            {"heading_deg": push.reserve.heading_deg, "displacement_m": moved, "shear_n": shear}
            | _named(push.sequence)
            for push in pushes
            for moved, shear in push.reserve.curve
        ],
        "design_displacements": [
            {"load_case": push.load_case, "heading_deg": push.reserve.heading_deg, "joint": joint}
            | dict(zip(("x_m", "y_m", "z_m"), moved, strict=True))
            | _named(push.sequence)
            for push in pushes
            for joint, moved in push.design_moved_m.items()
        ],
    }


def _named(sequence: str | None) -> dict[str, str]:
    """Two sequences may have one heading."""
    return {"sequence": sequence} if sequence else {}
