"""One sine of 0.1 g, written in the layout of each strong-motion format."""

import math

COUNT, DT, PEAK_GAL = 200, 0.01, 98.1
GAL = [PEAK_GAL * math.sin(math.pi * i / 10) for i in range(COUNT)]


def rows(values, style, per_line):
    cells = [format(value, style) for value in values]
    return "".join("".join(cells[i : i + per_line]) + "\n" for i in range(0, len(cells), per_line))


def scaled(factor):
    return [factor * value for value in GAL]


ESM = f"""EVENT_NAME: TEST
STATION_NAME: Pier, north end
VS30_M/S: 400
SAMPLING_INTERVAL_S: 0.010000
NDATA: 200
STREAM: HNE
UNITS: cm/s^2
PGA_CM/S^2: 98.100000
DATA_TYPE: ACCELERATION
USER5:
{rows(GAL, ".6f", 1)}"""

KNET = f"""Origin Time       2010/02/03 04:05:00
Lat.              38.0
Long.             141.0
Depth. (km)       20
Mag.              6.5
Station Code      TST001
Station Lat.      38.2
Station Long.     141.2
Station Height(m) 12
Record Time       2010/02/03 04:05:20
Sampling Freq(Hz) 100Hz
Duration Time(s)  2
Dir.              N-S
Scale Factor      4000(gal)/8000000
Max. Acc. (gal)   98.100
Last Correction   2010/02/03 04:05:05
Memo.
{rows([round(value * 2000) - 9000 for value in GAL], "9d", 8)}"""

AFAD = """STRONG GROUND MOTION RECORDS OF TURKIYE
PLACE                   : MUĞLA
NUMBER OF DATA          : 200
SAMPLING INTERVAL (sec) : 0.01
RAW PGA VALUES (gal)    : (N-S) 98.1 (E-W) 49.05 (U-D) 9.81
Copyright
       N-S          E-W          U-D
""" + "".join(f"{v:12.6f}{v / 2:13.6f}{v / 10:13.6f}\n" for v in GAL)


def _header(length, blank, entries):
    return [entries.get(number, blank) for number in range(1, length + 1)]


SMC = (
    "2 CORRECTED ACCELEROGRAM\n*\nTST0\n     2010  02  03    0405 A test\n"
    + "*\n" * 7
    + rows(_header(48, -32768, {13: 90, 14: 270, 16: 2, 17: COUNT}), "10d", 8)
    + rows(_header(50, 1.7e38, {2: 100}), "15.7E", 5)
    + "| a comment\n|\n"
    + rows(GAL, "10.5f", 8)
)


def _csmip_2(number, name, factor):
    header = f"Corrected accelerogram Chan  {number}: {name}\nUncorrected Accelerogram Data\n"
    header += rows(range(100), "5d", 16) + rows([0.5] * 100, "10.7f", 8)
    line = "   200 points of {} data equally spaced at  .010 sec, in {}. (8f10.5)\n"
    blocks = [("accel", "cm/sec2", factor), ("veloc", "cm/sec ", 0.03), ("displ", "cm     ", 0.001)]
    body = "".join(line.format(k, u) + rows(scaled(f), "10.5f", 8) for k, u, f in blocks)
    return f"{header}{body}/&  ----------  End of data for channel  {number}  ----------\n"


CSMIP_2 = _csmip_2(1, " Up", 0.1) + _csmip_2(2, " 90 Deg", 1) + _csmip_2(3, "360 Deg", 5)
CSMIP_1 = f"""Uncorrected Accelerogram Data
Chan  1:  90 Deg
{rows(range(100), "5d", 16)}\
   200 Accelerogram points at 100 pts/sec in units of g.       Format: (8f9.6)
{rows(scaled(1 / 981), "9.6f", 8)}/&  ----------  End of Data for Station Channel   1  ----------
"""


def _cosmos(name, factor):
    return f"""Corrected acceleration    (Format v01.20 with 13 text lines)
Sta Chan   1: {name} (Rcrdr Chan  1)
 100 Integer-header values follow on  10 lines, Format= (10I8)
{rows([-999] * 100, "8d", 10)} 100 Real-header values follow on  17 lines, Format= (6F13.6)
{rows(_header(100, -999, {34: 0.005, 62: 10}), "13.6f", 6)}   1 Comment line(s) follow:
| resampled from 200 a second
     200 acceleration pts, approx    2 secs, units=cm/sec2(04),Format=(8F10.5)
{rows(scaled(factor), "10.5f", 8)}End-of-data for Chan  1 acceleration
"""


COSMOS = _cosmos("340 deg", 1) + _cosmos("Up", 0.1)
AT2 = "A title\nA quake\nACCELERATION IN G\nNPTS= 200, DT= 0.01 SEC\n"
AT2 += rows(scaled(1 / 981), "10.6f", 5)
TITLED = f"# Pier\n# Units: m/s2\n# dt = 0.01 s\n# NPTS: 200\n{rows(scaled(0.01), '.6f', 1)}"
HEADED = "Time (s),Velocity (cm/s),Acceleration (cm/s²)\n" + "".join(
    f"{i * DT:.2f},{v / 30:.4f},{v:.4f}\n" for i, v in enumerate(GAL)
)
RECORDS = {
    "esm": ESM,
    "knet": KNET,
    "kiknet": KNET.replace("N-S", "4"),
    "afad": AFAD,
    "smc": SMC,
    "csmip_1": CSMIP_1,
    "csmip_2": CSMIP_2,
    "cosmos": COSMOS,
    "at2": AT2,
    "titled": TITLED,
    "headed": HEADED,
    "indexed": ",acc_g,time\n" + "".join(f"{i},{v / 981},{i * DT}\n" for i, v in enumerate(GAL)),
}
