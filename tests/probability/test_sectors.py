"""How a wave hazard is shared out among headings."""

import numpy as np
import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from jacketrisk.config.hazard import WaveHazard
from jacketrisk.errors import InputError
from jacketrisk.formats.sites import read_site
from jacketrisk.probability.hazard import wave_hazard
from jacketrisk.probability.sectors import allocation, heading_hazards

CURVE = {"scale_m": 6.295, "shape": 2.2008}
HEIGHTS = np.array([5.0, 12.6, 20.0])


def hazard(sectors):
    return WaveHazard(weibull=CURVE, sectors=sectors)


@given(
    st.lists(st.tuples(st.floats(0.01, 1), st.floats(0.3, 1.2)), min_size=1, max_size=12),
    st.lists(st.integers(0, 359), min_size=1, max_size=9, unique=True),
)
def test_the_headings_add_up_to_the_all_round_hazard(rows, headings):
    total = sum(share for share, _ in rows)
    sectors = [
        {"heading_deg": 360 * i / len(rows), "share": share / total, "height_factor": factor}
        for i, (share, factor) in enumerate(rows)
    ]
    parts = [each.rate(HEIGHTS) for each in heading_hazards(hazard(sectors), headings)]
    assert sum(parts) == pytest.approx(wave_hazard(hazard([])).rate(HEIGHTS))


def test_a_sector_is_shared_among_the_headings_in_its_arc():
    sectors = hazard(dict.fromkeys([0, 90, 180, -90], 0.25)).sectors
    assert allocation(sectors, [0, 90, 180, 270]) == pytest.approx(np.eye(4))
    assert allocation(sectors, np.arange(0, 360, 45))[0] == pytest.approx(
        [0.5, 0.25, *[0] * 5, 0.25]
    )


def test_lower_waves_lose_their_share_at_great_heights():
    sectors = {0: 0.5, 180: {"share": 0.5, "height_factor": 0.8}}
    high, low = (each.rate(HEIGHTS) for each in heading_hazards(hazard(sectors), [0, 180]))
    assert low / high == pytest.approx(np.exp((HEIGHTS / 6.295) ** 2.2008 * (1 - 0.8**-2.2008)))


def test_curves_of_their_own_are_used_as_given():
    own = {"scale_m": 5.0, "shape": 2.0}
    first, _ = heading_hazards(hazard({0: {"weibull": own}, 180: {"weibull": CURVE}}), [0, 180])
    assert first.rate(HEIGHTS) == pytest.approx(np.exp(-((HEIGHTS / 5) ** 2)))
    assert first.intensity(np.exp(-4)) == pytest.approx(10, rel=1e-4)


@pytest.mark.parametrize(
    ("sectors", "cause"),
    [
        ({0: 0.5, 90: 0.3}, "add up to 0.8"),
        ({0: 0.5, 360: 0.5}, "same heading"),
        ({0: 1.0, 90: {"weibull": CURVE}}, "every sector"),
        ([{"heading_deg": 0}], "exactly one"),
        ({0: {"weibull": CURVE, "height_factor": 0.9}}, "goes with 'share'"),
    ],
)
def test_faulty_sectors_are_refused(sectors, cause):
    with pytest.raises(ValidationError, match=cause):
        hazard(sectors)


def site_with_record(folder, columns, **options):
    """Three storms in four come from the north, and the rest from the east."""
    rng, days = np.random.default_rng(3), np.datetime64("2001-01-01") + np.arange(8 * 365)
    hs, bearings = 2 * rng.weibull(1.5, len(days)), rng.choice([355, 3, 10, 88], len(days))
    rows = [f"{day},{h:.3f},200,{b}" for day, h, b in zip(days, hs, bearings, strict=True)]
    (folder / "record.csv").write_text("\n".join([f"date,hs,{columns}", *rows]))
    site = {
        "sea": {"depth_m": 50},
        "wave_hazard": {"sea_states": {"file": "record.csv", **options}},
    }
    (folder / "site.yaml").write_text(yaml.safe_dump(site))
    return read_site(folder / "site.yaml")[0].wave_hazard


@pytest.mark.parametrize(
    ("columns", "options", "most", "rest"),
    [
        ("wdir,MWD", {"north_deg": 90}, 270, 180),
        ("dir,Mean wave direction (degrees true)", {"north_deg": 0}, 180, 90),
        ("gust,direction_deg", {"north_deg": 90}, 270, 180),
        ("gust,heading", {}, 0, 90),
    ],
)
def test_a_record_with_directions_gives_the_sectors(columns, options, most, rest, tmp_path):
    found = site_with_record(tmp_path, columns, **options)
    shares = {sector.heading_deg: sector.share for sector in found.sectors}
    assert (shares[most], shares[rest]) == pytest.approx((0.75, 0.25), abs=0.1)
    assert shares[most] + shares[rest] > 0.97


def test_bearings_need_north_and_north_needs_bearings(tmp_path):
    assert site_with_record(tmp_path, "wdir,mwd").sectors == []
    with pytest.raises(InputError, match="no column holds the bearing"):
        site_with_record(tmp_path, "wdir,gust", north_deg=90)
