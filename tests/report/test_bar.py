"""A run's progress, on a terminal and in a log."""

import os
import pty
import re
import subprocess
import sys
from contextlib import suppress

import pytest

from jacketrisk.running.bar import Clock, Lines
from tests.workflow.running import toy_study


def test_the_time_left_follows_the_pace_of_the_finished_jobs(capsys):
    now = [0.0]
    clock = Clock(dict.fromkeys(range(100), 60.0), slots=2, now=lambda: now[0])
    assert clock.left_s == 3000
    lines = Lines(clock)
    for pair in range(50):  # each takes three times as long as planned
        clock.start([2 * pair, 2 * pair + 1])
        now[0] += 180
        if pair == 25:
            assert clock.left_s == pytest.approx(24 * 180, rel=0.01)
        for job in (2 * pair, 2 * pair + 1):
            clock.finish(job)
            lines.update()
    printed = capsys.readouterr().err.splitlines()
    assert printed[-1] == "100%  100 of 100 jobs done"
    assert 10 < len(printed) < 35


def test_one_long_job_is_not_shared_among_the_cores():
    assert Clock({1: 600.0, 2: 2.0}, slots=8).left_s == 600


def test_a_terminal_gets_one_bar_and_a_log_plain_lines(tmp_path):
    environment = toy_study(tmp_path, north={}) | {"TERM": "xterm", "COLUMNS": "100"}
    words = [sys.executable, "-m", "jacketrisk", "run", "--cores", "1"]
    ours, theirs = pty.openpty()
    with subprocess.Popen(words, cwd=tmp_path, env=environment, stdout=theirs, stderr=theirs):
        os.close(theirs)
        shown = b""
        with suppress(OSError):  # how Linux ends a terminal's output
            while data := os.read(ours, 4096):
                shown += data
    os.close(ours)
    # What stays on the screen is the last text that was written to each line.
    screen = [line.rpartition("\r")[2] for line in shown.decode().split("\r\n")]
    assert [" jobs done" in line for line in screen].count(True) == 1
    assert b" left" in shown
    assert b"Verdict: PASS" in shown
    assert b"Finished jobid" not in shown

    (tmp_path / "results/report.html").unlink()
    log = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, check=True)
    assert re.search(rb"^100%  (\d) of \1 jobs done$", log.stderr, re.MULTILINE)
    assert not re.search(rb"\x1b|\r|Finished jobid", log.stderr)
    assert any("Finished jobid" in p.read_text() for p in tmp_path.glob(".snakemake/log/*"))
