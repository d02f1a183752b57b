"""The warnings that a reader must see beside a life study's numbers."""

from collections.abc import Iterator
from typing import Any

from jacketrisk.caution import Caution
from jacketrisk.fatigue.climate import Climate
from jacketrisk.methods.life.lives import HotSpot, joint_ranking

# Taylor's expansion is doubted where it is this far from direct Monte Carlo.
MEAN_GAP, DEVIATION_GAP = 0.05, 0.25
LARGE_ERROR = 0.1  # in Gamma
RIVAL_LIFE = 2.0  # times the life at the crack


def cautions(summary: dict[str, Any], climate: Climate, spots: list[HotSpot]) -> list[Caution]:
    """Return the warnings, from the rest of the summary."""
    notes = [Caution("scatter_sum", climate.note)] if climate.note else []
    return [*_crack(summary), *_strength(summary), *notes, *_fatigue(summary, spots)]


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
    if year := crack["toughness_year"]:
        within = ", within the extension" if year <= summary["extension_years"] else ""
        yield (
            Caution(
                "toughness",
                f"The stress intensity passes the toughness of {crack['toughness_mpa_sqrt_m']:g} "
                f"MPa sqrt(m) in year {year}{within}. The verdict does not count fracture.",
            )
        )
    if summary["governs"] == "horizon":
        yield Caution(
            "horizon",
            f"The crack was followed for only {len(summary['years'])} years; it may last longer.",
        )
    if not crack["stress_cov"]:
        yield (
            Caution(
                "no_stress_scatter",
                "The depth's scatter is only that of the stress records. Real stress "
                "concentrations and growth rates scatter far more; crack.stress_cov adds that.",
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
