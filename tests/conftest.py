"""Fixtures, and the collection of docs/verification.md from the tests that back it."""

import os
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from hypothesis import settings

from tests.support import ENGINES, IN_USE
from tests.verification import DATA_VARIABLE, write_record

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--write-verification", type=Path, help="write the verification record here")


@pytest.fixture
def public_data():
    """The folder of public reference files."""
    if not os.environ.get(DATA_VARIABLE):
        pytest.skip(
            f"set {DATA_VARIABLE} to a folder of public reference files. They are published on "
            "GitHub (old-NWTC/SubDyn, arkottke/pyrotd and others); docs/development.md lists them"
        )
    return Path(os.environ[DATA_VARIABLE])


@pytest.fixture(params=ENGINES)
def engine(request, monkeypatch):
    """Run a test on each engine. The helpers of `tests.support` follow it."""
    monkeypatch.setitem(IN_USE, "engine", request.param)
    return request.param


@pytest.fixture
def verify(record_property, request):
    """Assert that ours is within a relative tolerance of an answer, and record it.

    against: "calculation" for one from outside, "measurement", or "itself". A tolerance of None
    records a comparison that is known to miss.
    """

    def check(part, case, source, answer, ours, within, against="calculation"):
        answer, ours = float(answer), float(ours)
        engine = IN_USE["engine"] if "engine" in request.fixturenames else None
        record_property("verified", (part, case, source, answer, ours, within, against, engine))
        assert within is None or abs(ours / answer - 1) <= within, (
            f"{case}: {ours:g} against {answer:g}"
        )

    return check


def pytest_terminal_summary(terminalreporter, exitstatus, config):
    # A parallel worker has seen only its own tests.
    if (path := config.getoption("--write-verification")) and not hasattr(config, "workerinput"):
        if exitstatus or terminalreporter.stats.get("skipped"):
            terminalreporter.write_line(f"{path} is not written: tests failed or were skipped")
        else:
            write_record(path, terminalreporter.stats["passed"])
