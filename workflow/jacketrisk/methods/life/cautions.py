"""The warnings that a reader must see beside a life study's numbers."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.fatigue.climate import Climate
from jacketrisk.methods.life.limits import LIMITS, limit_blocks
from jacketrisk.methods.life.lives import HotSpot, joint_ranking

# Taylor's expansion is doubted where it is this far from direct Monte Carlo.
MEAN_GAP, DEVIATION_GAP = 0.05, 0.25
LARGE_ERROR = 0.1  # in Gamma
RIVAL_LIFE = 2.0  # times the life at the crack
NO_EFFECT = 0.02  # of the annual risk
LATER = 1.01  # times the wave of the first limit


def cautions(summary: dict[str, Any], climate: Climate, spots: list[HotSpot]) -> list[Caution]:
    """Return the warnings, from the rest of the summary."""
    notes = [Caution("scatter_sum", climate.note)] if climate.note else []
    about_crack = [*_crack(summary), *_fracture(summary), *_effect(summary)]
    return [*about_crack, *_strength(summary), *notes, *_fatigue(summary, spots)]


def _effect(summary: dict[str, Any]) -> Iterator[Caution]:
    blocks, last = limit_blocks(summary), summary["years"][-1]
    unmoved = [
        name
        for name, block in blocks.items()
        if block["years"][-1]["annual_risk"] <= (1 + NO_EFFECT) * block["start"]["annual_risk"]
    ]
    if unmoved:
        yield Caution(
            "crack_has_no_effect",
            f"At {1e3 * last['crack_bound_m']:.1f} mm the crack takes {last['area_ratio']:.1%} of "
            f"its section, and adds under {NO_EFFECT:.0%} to the risk for "
            f"{' or for '.join(LIMITS[name] for name in unmoved)}. What it does to the joint's "
            "own strength, and once it is through the wall, is not modelled.",
        )
    section = blocks.get("section")
    if section and section["years"][-1]["median_limit_m"] > LATER * last["median_limit_m"]:
        yield Caution(
            "section_not_first",
            f"Other members reach their limit in a wave of {last['median_limit_m']:.1f} m. The "
            f"cracked section's {section['years'][-1]['median_limit_m']:.1f} m supposes that they "
            "hold, so it is no wave that the platform can stand.",
        )
    for name, cause in summary["limits_left_out"].items():
        yield Caution("limit_left_out", f"No risk is given for {LIMITS[name]}: {cause}.")
    for name, block in summary["limits"].items():
        if block["largest_error"] > LARGE_ERROR:
            yield Caution(
                "rough_surface",
                f"The surface for {LIMITS[name]} is off by up to {block['largest_error']:.3f} on "
                "analyses that it was not fitted to, so its probabilities are rough.",
            )


def _fracture(summary: dict[str, Any]) -> Iterator[Caution]:
    crack, years = summary["crack"], summary["fracture_years"]
    toughness = f"{crack['toughness_mpa_sqrt_m']:g} MPa sqrt(m)"
    if years is None and (year := crack["toughness_year"]):
        within = ", within the extension" if year <= summary["extension_years"] else ""
        yield Caution(
            "toughness",
            f"The stress intensity passes the toughness of {toughness} in year {year}{within}. "
            "The verdict does not count fracture unless crack.fracture is true.",
        )
    if years is not None and years < len(summary["years"]):
        check = crack["fracture"]
        yield Caution(
            "fracture",
            f"In the design wave, with a toughness of {toughness}, the crack fails the assessment "
            f"diagram from a depth of {1e3 * check['critical_depth_m']:.1f} mm. Its bound has that "
            f"depth by the end of year {years + 1}."
            + " Without a degree_of_bending, all of the hot-spot stress counts towards yield."
            * (not crack["degree_of_bending"]),
        )


def _fatigue(summary: dict[str, Any], spots: list[HotSpot]) -> Iterator[Caution]:
    crack, first = summary["crack"], summary["joints"][0]
    if first["joint"] != crack["joint"] and first["life_years"]:
        yield (
            Caution(
                "shorter_life_elsewhere",
                f"Joint {first['joint']} has the shortest fatigue life, {first['life_years']:.3g} "
                f"years, but the crack is followed at {crack['joint']}.",
            )
        )
    life = summary["fatigue_life_years"] or 0.0
    rivals = sum(s.damage_per_year * RIVAL_LIFE * life > 1 for s in joint_ranking(spots)) - 1
    if rivals > 0:
        yield (
            Caution(
                "rival_joints",
                f"{rivals} other joints have less than twice the fatigue life of {crack['joint']}. "
                "Only one crack is followed, and theirs may weaken the platform more.",
            )
        )
    if outside := sum(not spot.fitted for spot in spots if spot.side == "chord"):
        among = "" if crack["within_scf_range"] else ", among them the cracked one"
        yield (
            Caution(
                "outside_scf_range",
                f"{outside} welds are outside the range of the stress concentration "
                f"equations{among}; hot_spots.csv marks them.",
            )
        )


def _crack(summary: dict[str, Any]) -> Iterator[Caution]:
    crack = summary["crack"]
    if year := crack["through_wall_year"]:
        yield (
            Caution(
                "through_wall",
                f"The crack goes through the {1e3 * crack['wall_m']:.1f} mm wall in year {year}, "
                "which ends the series. That year's risk is for a crack just as deep as the wall.",
            )
        )
    if crack["geometry"] == "newman_raju" and not crack["degree_of_bending"]:
        yield Caution(
            "all_membrane",
            "All hot-spot stress is taken as membrane stress. A tubular joint's is mostly bending, "
            "under which a crack grows more slowly; crack.degree_of_bending adds that.",
        )
    if summary["governs"] == "horizon":
        yield Caution(
            "horizon",
            f"The crack was followed for only {len(summary['years'])} years; it may last longer.",
        )
    if not (crack["stress_cov"] or crack["paris_c_cov"]):
        yield (
            Caution(
                "no_stress_scatter",
                "The depth's scatter is only that of the stress records. Real stress "
                "concentrations and growth rates scatter far more; crack.stress_cov and "
                "crack.paris_c_cov add that.",
            )
        )
    for row in summary["years"]:
        mean, deviation = row["direct_mean_m"], row["direct_std_m"]
        slack = DEVIATION_GAP * deviation + 1e-3 * mean
        apart = abs(row["crack_mean_m"] - mean) > MEAN_GAP * mean
        if not row["through_wall"] and (apart or abs(row["crack_std_m"] - deviation) > slack):
            yield (
                Caution(
                    "taylor_departs",
                    f"From year {row['year']} Taylor's expansion departs from direct Monte Carlo. "
                    "The verdict takes the lower of their survival probabilities.",
                )
            )
            break


def _strength(summary: dict[str, Any]) -> Iterator[Caution]:
    strength, counts = summary["strength"], summary["analyses"]
    if strength["headings_tried"] == 1:
        yield Caution(
            "one_heading",
            f"Over-design waves travel only towards {strength['heading_deg']:g} degrees. Another "
            "heading may have a far higher risk; 'strength.heading_deg: weakest' looks for it.",
        )
    if failed := counts["unconverged"] + counts["crashed"]:
        least, most = summary["years_with_failed"]
        yield (
            Caution(
                "failed_analyses",
                f"{failed} analyses did not converge or crashed, and are left out of the "
                f"surfaces. Read as standing or as failing, they give an extension of {least} to "
                f"{most} years.",
            )
        )
    (least, most), error = summary["years_with_error"], strength["largest_error"]
    said = f"The response surface is off by up to {error:.3f} on analyses that it was not fitted to"
    if least < most:
        turns = least < summary["required_years"] <= most
        yield (
            Caution(
                "surface_error",
                f"{said}. That could change the {'verdict' if turns else 'extension'}: it allows "
                f"{least} to {most} years. strength.extra_analyses may narrow it.",
            )
        )
    elif error > LARGE_ERROR:
        yield Caution(
            "rough_surface",
            f"{said}, so its probabilities are rough. The extension stays the same.",
        )
    low, high = strength["heights_m"]
    if summary["start"]["median_limit_m"] >= high:
        yield (
            Caution(
                "stands_highest_wave",
                f"The platform stands the highest wave analysed, {high:.1f} m. Its risk is "
                "extrapolated to higher waves, which may not be able to occur.",
            )
        )
    if any(wave["extrapolated"] for wave in summary["start"]["waves"]):
        yield Caution(
            "waves_outside_range",
            f"Some reported waves are outside the {low:.1f} to {high:.1f} m that were analysed.",
        )
