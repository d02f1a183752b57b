"""Gather a reserve study's pushes into its summary and its verdict."""

from dataclasses import asdict, replace
from typing import Any

from jacketrisk.config.reserve import Criteria
from jacketrisk.config.study import Context
from jacketrisk.engine.results import JOINT_YIELD, Failure
from jacketrisk.methods.reserve.cautions import cautions
from jacketrisk.methods.reserve.records import HeadingPush, JointCheck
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
            "modelled": pushes[0].joints_modelled,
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
    first_shear = next((_carried(reserve, f) for f in reserve.failures if not f.joint), None)
    joints: Rows = [
        {"joint": c.joint, "brace": c.brace, "action": c.action, "mode": c.mode}
        | {"shear_n": shear, "rsr": shear / design}
        | {"before_members": first_shear is None or shear < first_shear}
        for c in _joint_failures(push)
        if (shear := c.failure_shear_n) is not None
    ]
    joint_rsr = joints[0]["rsr"] if joints else None
    passes: bool | None = None
    if reserve.rsr < required:
        passes = False if collapsed else None
    elif push.joints_modelled or joint_rsr is None or joint_rsr >= required:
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


def _joint_failures(push: HeadingPush) -> list[JointCheck]:
    """Return the joints that reach their strength up to the peak, in order: in the push itself
    if they can fail there, and otherwise by the check."""
    if not push.joints_modelled:
        return [check for check in push.joints if check.failure_shear_n is not None]
    reserve, checks = push.reserve, {(c.joint, c.brace): c for c in push.joints}
    peak = max(range(len(reserve.curve)), key=lambda step: reserve.curve[step][1], default=0)
    found = []
    for failure in reserve.failures:
        if failure.joint and failure.mode == JOINT_YIELD and _step(reserve, failure) <= peak:
            # A joint on an elastic chord has no check to say how it acts.
            plain = JointCheck(failure.joint, failure.part, "", 1.0, None, "-", "-", False, [])
            check = checks.get((failure.joint, failure.part), plain)
            found.append(replace(check, failure_shear_n=_carried(reserve, failure)))
    return found


def _step(reserve: Reserve, failure: Failure) -> int:
    point = failure.displacement_m, failure.shear_n
    return reserve.curve.index(point) if point in reserve.curve else 0  # it failed under gravity


def _carried(reserve: Reserve, failure: Failure) -> float:
    """Return the highest base shear [N] up to a failure, which may come past a peak."""
    steps = reserve.curve[: _step(reserve, failure) + 1]
    return max((shear for _, shear in steps), default=0.0)


def _weakest(headings: Rows) -> dict[str, Any] | None:
    """Return the heading of least RSR, unless one that is only bounded could be weaker still."""
    lowest = min(headings, key=lambda row: (row["rsr"] or 0.0, row["rsr_is_lower_bound"]))
    return None if lowest["rsr_is_lower_bound"] else lowest
