"""Hazard, sea-state, scatter and soil tables, laid out as their sources lay them out."""

import json

import pytest
import yaml
from openpyxl import Workbook

from jacketrisk.config.site_files import SeaStateOptions
from jacketrisk.errors import InputError
from jacketrisk.formats.sea_states import SEA_STATES, series_from
from jacketrisk.formats.sites import read_site
from jacketrisk.formats.table import read_table
from jacketrisk.standalone.external_risk import risk_from_files
from jacketrisk.standalone.inspection import inspect_file
from tests.support import data

HS, HMAX = "10,6\n100,7\n10000,9\n", "10,11.2\n100,13\n10000,16.7\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, name="t.csv"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


@pytest.fixture
def read(saved):
    return lambda text, **options: inspect_file(saved(text), **options).data


@pytest.fixture
def site(saved):
    def build(text, **keys):
        saved(text)
        return read_site(saved(yaml.safe_dump(data("tiny_site.yaml") | keys), "site.yaml"))[0]

    return build


@pytest.mark.parametrize(
    "header",
    [
        *(
            f"Return period (years),{heading}"
            for heading in [
                "Wave height (Hs) (m)",
                "Wave height (m) [Hs]",
                '"Wave height, Hs (m)"',
                '"Height (m, significant)"',
                "Wave height (Hm0 in m)",
                "Wave height (H1/3)",
                "Sig. wave height (m)",
                "Max Hs (m)",
                "Maximum wave height (Hs)",
                "Extreme significant wave height [m]",
                "Intensity (Hs)",
            ]
        ),
        "Return period,Wave height\nyears,Hs (m)",
        "Return period,Wave height\n,significant",
        "Significant wave height extremes\n\nReturn period,Wave height (m)",
        "# Omni-directional Hs\nReturn period,Extreme wave height",
        ",Significant\nReturn period,Wave height (m)",
        "Annual maximum significant wave height\nReturn period,Max wave height (m)",
        "Return period,Height\n# heights are Hm0",
    ],
)
def test_any_mark_of_a_significant_height_counts(header, read, site):
    found = read(f"{header}\n{HS}")
    assert (found["measure"], found["intensity"]) == ("Hs", [6, 7, 9])
    with pytest.raises(InputError, match="significant wave height"):
        site(f"{header}\n{HS}", wave_hazard={"file": "t.csv"})


def test_a_note_beside_the_heights_marks_them_too(read):
    for text in ("RP,Height,Note\n10,6,Hs\n100,7,Hs", "RP,Height,Tp with Hs\n10,6,9\n100,7,10"):
        assert read(text)["measure"] == "Hs"


def test_a_sheets_name_marks_it_too(tmp_path):
    book = Workbook()
    book.active.title = "Hs extremes"
    for row in (["Return period", "Wave height"], [10, 6], [100, 7]):
        book.active.append(row)
    book.save(tmp_path / "b.xlsx")
    assert inspect_file(tmp_path / "b.xlsx").data["measure"] == "Hs"


def test_risk_says_that_a_hazard_is_of_hs_and_refuses_to_mix_it_with_single_waves(saved):
    hs, hmax = saved(f"RP,Wave height (Hs) (m)\n{HS}", "hs"), saved(f"RP,Hmax (m)\n{HMAX}", "hmax")
    values = "\n15\n15.5\n16\n16.5\n17\n"
    capacities = saved(f"collapse height (m){values}")
    assert "hazard is for Hs" in risk_from_files(capacities, hs)["warnings"][0]
    rate = risk_from_files(capacities, hmax)["rates"]["exact_lognormal"]
    assert rate == pytest.approx(3.38e-4, rel=0.005)
    for heading, hazard in (("CWH (m)", hs), ("capacity (Hs) (m)", hmax)):
        with pytest.raises(InputError, match="nearly twice"):
            risk_from_files(saved(heading + values), hazard)


@pytest.mark.parametrize(
    "text",
    [
        "RP,Wave height (Hs) (m),Hmax (m)\n10,6,11.2\n100,7,13\n10000,9,16.7",
        "RP,Wave height (Hmax) (m),Wave height (Hs) (m)\n10,11.2,6\n100,13,7\n10000,16.7,9",
        f"From the significant wave height\nRP,Hmax (1.86 Hs) (m)\n{HMAX}",
        f'Hs times 1.86\nRP,"Maximum individual wave height, Hmax (m)"\n{HMAX}',
        f"To three significant figures\nRP,Wave height\n{HMAX}",
        "Return period (years),10,100,10000\nHs (m),6,7,9\nHmax (m),11.2,13,16.7",
        "Parameter;Unit;10-year;100-year;10,000-year\nWaves\nHs;m;6;7;9\nHmax;cm;1120;1300;1670",
        "Criteria\n,,Return period (years),,\nParameter,Symbol,10,100,10000\n"
        "Significant wave height,Hs,6,7,9\nMaximum wave height,Hmax,11.2,13,16.7\n"
        "Crest height,Hc,7,8,10\nWind speed,U,30,34,",
        "Return period (yr)   10    100   10000\nMax wave height (m)  11.2  13.0  16.7",
        "Annual probability,0.0951626,0.00995017,0.000099995\nHmax,11.2,13,16.7",
    ],
    ids=range(10),
)
def test_single_waves_are_taken_from_any_layout(text, read, site):
    rows = site(text, wave_hazard={"file": "t.csv"}).wave_hazard.table
    assert [row.height_m for row in rows] == read(text)["intensity"]
    assert [row.height_m for row in rows] == pytest.approx([11.2, 13, 16.7])
    assert [row.rate_per_year for row in rows] == pytest.approx([0.1, 0.01, 1e-4], rel=1e-5)


def test_criteria_of_hs_alone_or_with_a_bad_cell_are_refused(site):
    for text, cause in (
        ("Return period,10,100\nHs (m),6,7\nTp (s),11,12", "significant"),
        ("Hs criteria\nReturn period,10,100\nWave height (m),6,7", "significant"),
        ("Return period,10,100,10^4\nHmax (m),11,13,17", "column 4: .*is not a number"),
        ("Return period,10,100\nHmax (m),11,tbc", "column 3: 'Hmax .m.': 'tbc'"),
    ):
        with pytest.raises(InputError, match=cause):
            site(text, wave_hazard={"file": "t.csv"})


LEVELS, RATES = [0.05, 0.2, 0.8], [0.02, 0.002, 0.0001]
OLD_ANSWER = [
    {
        "metadata": {"imt": {"value": "SA2P0"}, "xvalues": LEVELS},
        "data": [
            {"component": "Grid", "yvalues": []},
            {"component": "Total", "yvalues": RATES},
        ],
    }
]
NEW_ANSWER = {
    "hazardCurves": [
        {
            "imt": {"value": name},
            "data": [{"component": "Total", "values": {"xs": LEVELS, "ys": RATES}}],
        }
        for name in ("PGA", "SA2P0")
    ]
}


@pytest.mark.parametrize(
    ("name", "text", "keys"),
    [
        (
            "t.csv",
            "Ground Motion (g),Annual Frequency of Exceedence\n0.05,0.02\n0.2,0.002\n0.8,0.0001",
            {"period_s": 2},
        ),
        (
            "t.csv",
            "2.00 Second Spectral Acceleration\nGround Motion (g),0.05,0.2,0.8\n"
            "Annual Frequency of Exceedance,0.02,0.002,0.0001",
            {},
        ),
        (
            "SA2P0/total.csv",
            "name,lon,lat,0.05,0.2,0.8,3\nA,-120,34,1,1,0.5,0\nB,-121,35,2e-2,2e-3,1e-4,0.0",
            {"site": 2},
        ),
        ("t.json", json.dumps({"response": OLD_ANSWER}, indent=1), {}),
        ("t.json", json.dumps({"response": NEW_ANSWER}), {"site": 2}),
    ],
    ids=range(5),
)
def test_usgs_exports(name, text, keys, saved, site):
    assert inspect_file(saved(text, name), site=keys.get("site")).data["rate"] == RATES
    hazard = site(text, seismic_hazard={"file": name} | keys).seismic_hazard
    assert [(row.sa_g, row.rate_per_year) for row in hazard.table] == [
        *zip(LEVELS, RATES, strict=True)
    ]
    assert hazard.period_s == 2


def series(header, row):
    return header + "".join(f"\n{row.format(h=hour, hs=2 + hour / 2)}" for hour in range(4))


NORA10 = series(
    " NORA10\n      TOTAL SEA   WIND SEA    SWELL\nYEAR M D H W10 HS TP TM HS TP HS TP",
    "1999 3 1 {h} 12.0 {hs} 9.0 7.0 1.5 6.0 1.0 12.0",
)
SERIES = {
    "nora10": (NORA10, "'HS', column 6"),
    "swell first": (series("time,Hs,Tp,Hs,Tp", "2001-01-01 0{h}:00,1,12,{hs},9"), "column 4"),
    "remarks": (
        series("time,Hs (swell) (m),Hs (total) (m),Tp", "2001-01-01 0{h}:00,1,{hs},9"),
        "column 3",
    ),
    "spec": (
        series(
            "#YY MM DD hh mm WVHT SwH SwP WWH SwD STEEPNESS APD\n#yr mo dy hr mn m m sec m - - sec",
            "2022 05 01 0{h} 10 {hs} MM 11.0 1.2 NW VERY_STEEP 7.0",
        ),
        "'WVHT'",
    ),
    "tide added": (
        series("YYYY MM DD hh WVHT DPD VIS TIDE", "2000 06 01 0{h} {hs} 9.00 99.0") + " 99.00",
        "",
    ),
    "aligned": (series("YY MM DD hh Hs Tp flag", "99  06  01  0{h}  {hs}  9.0") + "  1", ""),
    "wpto": (
        series(
            "time_index,significant_wave_height_0,energy_period_0",
            "1995-01-01 0{h}:00:00+00:00,{hs},8.13",
        ),
        "",
    ),
    "era5": (
        series(
            "valid_time,significant_height_of_total_swell,"
            "significant_height_of_combined_wind_waves_and_swell,peak_wave_period",
            "2001-01-01 0{h}:00:00,1,{hs},9",
        ),
        "column 3",
    ),
    "pandas": (series(",swh,shww,pp1d", "2001-01-01 0{h}:00:00,{hs},1,9"), "'swh'"),
}


@pytest.mark.parametrize("name", SERIES)
def test_a_series_gives_its_total_sea_and_says_so(name, read, saved):
    text, said = SERIES[name]
    found = read(text)
    assert (found["count"], found["mean_hs_m"], found["largest_hs_m"]) == (4, 2.75, 3.5)
    notes = [warning for warning in found["warnings"] if "total sea" in warning]
    assert (said in notes[0]) if said else not notes
    periods = series_from([read_table(saved(text), SEA_STATES)], SeaStateOptions()).tz
    assert periods == pytest.approx([7] * 4, abs=0.001)


def test_the_user_may_name_another_height_and_must_choose_among_places(read, site):
    assert read(NORA10, column_names=["hs=9"])["largest_hs_m"] == 1.5
    heights = "time_index,significant_wave_height_0,significant_wave_height_1"
    text = series(heights, "1995-01-01 0{h}:00,{hs},5")
    assert "first of several places" in read(text)["warnings"][-1]
    with pytest.raises(InputError, match="2 places"):
        site(text, wave_hazard={"sea_states": {"file": "t.csv"}})
    assert read(text, column_names={"hs": "significant_wave_height_1"})["mean_hs_m"] == 5


def test_a_short_row_whose_cells_may_have_moved_is_refused(read):
    text = series("YY MM DD hh wind Hs Tp", "99  06  01  0{h}  10.5  {hs}  9.0")
    with pytest.raises(InputError, match="line 6: 6 cells under a header of 7"):
        read(text + "\n99  06  01  05        2.0  9.0")


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("HS/TP,4-6 | 40.00%,6-8 | 60.00%\n1-2 | 30.00%,10,20\n0-1 | 70.00%,30,40", {}),
        ("Hs/Tp (%),4-6,6-8,Sum\n<1,30,40,70\n1-2,10,20,30\nSum (%),40,60,100\nMean,1,1,1", {}),
        ("Hs/Tp,5,7,Row total\n0.5,300,400,700\n1.5,100,200,300\n,400,600,1000", {"total": 1000}),
        ('Hs/Tp,"(4, 6]","(6, 8]",All\n"(0, 1]",.3,.4,.7\n"(1, 2]",.1,.2,.3\nAll,.4,.6,1', {}),
    ],
    ids=range(4),
)
def test_the_totals_of_a_scatter_table_are_not_cells(text, keys, read, site):
    found = read(text)
    assert (found["cells"], found["probability"]) == (4, pytest.approx([0.7, 0.3]))
    cells = site(text, fatigue_sea={"file": "t.csv", "heading_deg": 0} | keys).fatigue_sea.scatter
    assert [cell.probability for cell in cells] == pytest.approx([0.3, 0.4, 0.1, 0.2])
    assert [cell.tz_s / 0.7777 for cell in cells] == pytest.approx([5, 7, 5, 7])


GAMMA = "\N{GREEK SMALL LETTER GAMMA}"


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        (f"{GAMMA}' (kN/m3),su top (kPa),su bottom (kPa)", "8,40,90"),
        (f"{GAMMA}\N{PRIME} [kN/m³],Su from [kPa],Su to [kPa]", "8,40,90"),
        (f'"Effective unit weight, {GAMMA}\' (kN/m3)",su (base) (kPa),su (top) (kPa)', "8,90,40"),
        ("Unit weight (submerged) (kN/m3),cu_top_kpa,cu_bot_kpa", "8,40,90"),
        ("Total unit weight [kN/m3],Su from [kPa],Su to [kPa]", "18.055,40,90"),
        (f"{GAMMA} (kN/m3),su (kPa),su (remoulded) (kPa),su to (kPa)", "18.055,40,9,90"),
        ("Bulk density (t/m3),Su from [kPa],Su to [kPa]", "1.8405,40,90"),
        ("gamma_eff from (kN/m3),gamma_eff to (kN/m3),su_kpa,su_to_kpa", "7,9,40,90"),
    ],
)
def test_soil_by_symbol_total_weight_or_from_and_to(headings, cells, read):
    text = f"Depth from [m],Depth to [m],Soil type,{headings},ε50\n0,10,sandy CLAY,{cells},0.01"
    (layer,) = read(text)["layers"]
    assert '"' in text or read(text.replace(",", "\t"))["layers"] == [layer]
    found = layer["bottom_m"], layer["submerged_weight_n_m3"], *layer["shear_strength_pa"]
    assert found == pytest.approx((10, 8000, 40e3, 90e3), rel=1e-4)


def test_a_sands_grade_may_come_from_its_density_or_its_description(read, site):
    text = "Description,Thickness,Unit weight (kN/m3),φ' (°),Dr (%)\n"
    text += "Very dense SAND with clay,5,20,38,\nSand,5,20,33,50"
    soil = site(text, soil={"file": "t.csv"})
    assert [layer.grade for layer in soil.soil.layers] == ["very_dense", "medium_dense"]
    assert "total unit weight" in soil.assumed["soil.layers"]
    with pytest.raises(InputError, match=r"line 2: .*too light for a total unit weight"):
        read(text.replace(",20,", ",11,"))
    with pytest.raises(InputError, match="needs 'phi', but no column has it"):
        read(text.replace("φ'", "Angle"))


@pytest.mark.parametrize(
    ("text", "said", "names", "kind"),
    [
        (
            f"RP,Bølgehøyde (ft)\n{HMAX}",
            "hazard curve: .*'intensity'",
            ["hmax=bølgehøyde"],
            "hazard",
        ),
        (
            series("time,Houle,Tp", "2001-01-01 0{h}:00,{hs},9"),
            "sea states: line 1 has 'time', 'Tp', but no column for 'hs'",
            ["hs=2"],
            "sea_states",
        ),
        (
            "soil,bottom,w,su (kPa),e50\nclay,10,8,40,0.01",
            "soil layers: .*'submerged_weight'",
            ["submerged_weight (kN/m3)=w"],
            "soil",
        ),
        (
            "hs,heading,andel\n1,0,0.5\n2,0,0.5",
            "sea states: .*'time'",  # a series has these columns too, and wins the tie
            ["p=3"],
            "scatter",
        ),
        (
            "Secousse,rate\n" + "".join(f"{1.2**n:.3f},{0.5**n:.3e}\n" for n in range(25)),
            "hazard curve: .*'intensity'",
            ["sa=1"],
            "hazard",
        ),
        (HMAX, "no header", ["return_period=1", "hmax=2"], "hazard"),
        (f"A title\nJahre,Welle\n{HMAX}", "no header", ["return_period=1", "hmax=2"], "hazard"),
    ],
    ids=range(7),
)
def test_an_unknown_heading_is_pointed_out_and_can_be_named(text, said, names, kind, read):
    with pytest.raises(InputError, match=f"not recognised.*{said}"):
        read(text)
    found = read(text, column_names=names)
    assert found["kind"] == kind
    if text.endswith(HMAX):
        assert found["intensity"][0] == pytest.approx(11.2 * (0.3048 if "ft" in text else 1))


def test_names_in_a_site_choose_among_columns_and_faults_in_them_are_refused(site):
    text = "RP,Hmax,Hmax NW,Hs NW\n10,11,9,5\n100,13,10,6"

    def heights(**names):
        hazard = site(text, wave_hazard={"file": "t.csv", "column_names": names}).wave_hazard
        return [row.height_m for row in hazard.table]

    assert heights() == [11, 13]
    assert heights(hmax="Hmax NW") == heights(hmax=3) == [9, 10]
    for names, cause in (
        ({"hmax": "Hmax SW"}, "no column 'Hmax SW'"),
        ({"hmax": 9}, "no column '9'"),
        ({"hmux": 3}, "'hmux' is no column's name"),
        ({"hmax": "Hs NW"}, "significant wave height"),
    ):
        with pytest.raises(InputError, match=cause):
            heights(**names)
