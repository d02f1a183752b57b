"""Gather a reserve study's pushes into its summary and its verdict."""

from dataclasses import asdict
from typing import Any

from jacketrisk.config.reserve import Criteria
from jacketrisk.config.study import Context
from jacketrisk.methods.reserve.cautions import cautions
from jacketrisk.methods.reserve.records import HeadingPush
from jacketrisk.methods.summary import Rows, count_outcomes, framed
from jacketrisk.methods.verdict import overall
from jacketrisk.methods.wave.records import Reserve


def summarise(context: Context, criteria: Criteria, pushes: list[HeadingPush]) -> dict[str, Any]:
    """Return the content of summary.json."""
    headings = [_heading(push, criteria.required_rsr) for push in pushes]
    weakest = _weakest(headings)
    by_joint = [row["joint_rsr"] for row in headings if row["joint_rsr"] is not None]
    checks = {(c.joint, c.brace): c for push in pushes for c in push.joints}.values()
    body = {
        "passes": overall(row["passes"] for row in headings),
        "analyses": count_outcomes(row["outcome"] for row in headings),
        "required_rsr": criteria.required_rsr,
        "weakest_heading_deg": weakest and weakest["heading_deg"],
        "rsr": weakest and weakest["rsr"],
        "joint_rsr": min(by_joint, default=None),
        "damaged_members": criteria.damaged_members,
        "headings": headings,
        "joints": {
            "checked": len(checks),
            "on_grouted_chords": sum(check.grouted for check in checks),
            "outside_range": [
                {"joint": c.joint, "brace": c.brace, "why": "; ".join(c.outside_range)}
                for c in checks
                if c.outside_range
            ],
            "unchecked": [{"joint": j, "member": member} for j, member in pushes[0].unchecked],
        },
    }
    return framed(context, "reserve", body, cautions(body), None)


def _heading(push: HeadingPush, required: float) -> dict[str, Any]:
    reserve, design = push.reserve, push.reserve.design_shear_n
    ran, collapsed = reserve.outcome != "crashed", reserve.outcome == "collapsed"
    first_shear = _carried_to_first_failure(reserve)
    joints = [
        {"joint": c.joint, "brace": c.brace, "action": c.action, "mode": c.mode}
        | {"shear_n": shear, "rsr": shear / design}
        | {"before_members": first_shear is None or shear < first_shear}
        for c in push.joints
        if (shear := c.failure_shear_n) is not None
    ]
    joint_rsr = joints[0]["rsr"] if joints else None
    passes: bool | None = None
    if reserve.rsr < required:
        passes = False if collapsed else None
    elif all(
        c.failure_shear_n is None or c.failure_shear_n >= required * design for c in push.joints
    ):
        passes = True
    return {
        "heading_deg": reserve.heading_deg,
        "load_case": push.load_case,
        "sequence": push.sequence,
        "gravity_load_n": push.gravity_load_n,
        "outcome": reserve.outcome,
        "reason": reserve.reason,
        "design_shear_n": design,
        "capacity_n": reserve.capacity_n if ran else None,
        "rsr": reserve.rsr if ran else None,
        "rsr_is_lower_bound": not collapsed,
        "first_failure_rsr": None if first_shear is None else first_shear / design,
        "joint_rsr": joint_rsr,
        "joint_fails_first": bool(joints and joints[0]["before_members"]),
        "passes": passes,
        "failure_sequence": [asdict(failure) for failure in reserve.failures],
        "joint_failures": joints,
        "overstressed": [{"member": m, "rsr": shear / design} for m, shear in push.overstressed],
    }


def _carried_to_first_failure(reserve: Reserve) -> float | None:
    """Return the highest base shear [N] up to the first failure, which may come past a peak."""
    if not reserve.failures:
        return None
    point = reserve.failures[0].displacement_m, reserve.failures[0].shear_n
    if point not in reserve.curve:  # it failed under gravity
        return 0.0
    return max(shear for _, shear in reserve.curve[: reserve.curve.index(point) + 1])


def _weakest(headings: Rows) -> dict[str, Any] | None:
    """Return the heading of least RSR, unless one that is only bounded could be weaker still."""
    lowest = min(headings, key=lambda row: (row["rsr"] or 0.0, row["rsr_is_lower_bound"]))
    return None if lowest["rsr_is_lower_bound"] else lowest
