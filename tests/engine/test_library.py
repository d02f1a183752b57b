"""The cache of machine code."""

import multiprocessing
import shutil
import subprocess
import sys
import time

import pytest

from jacketrisk import cache
from jacketrisk.engine.compiled import library


@pytest.fixture
def folders(tmp_path, monkeypatch):
    """Point the chosen folder, the user's and the spare one into the test's own."""
    monkeypatch.setenv(cache.CACHE_VARIABLE, str(tmp_path / "chosen"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "user"))
    monkeypatch.setattr(cache.tempfile, "tempdir", str(tmp_path / "spare"))
    (tmp_path / "spare").mkdir()
    return tmp_path


def test_of_many_jobs_that_start_together_one_compiles(folders):
    def make():
        with (folders / "compiled").open("a") as file:
            file.write("x")
        time.sleep(0.2)
        return b"code"

    def job():
        assert cache.cached("k.o", make) == b"code"

    jobs = [multiprocessing.get_context("fork").Process(target=job) for _ in range(8)]
    for each in jobs:
        each.start()
    for each in jobs:
        each.join()
    assert [each.exitcode for each in jobs] == [0] * 8
    assert (folders / "compiled").read_text() == "x"


def test_a_damaged_file_is_made_again(folders):
    cache.cached("k.o", lambda: b"code")
    stored = folders / "chosen" / "k.o"
    for damaged in (stored.read_bytes()[:-1], b""):
        stored.write_bytes(damaged)
        assert cache.cached("k.o", lambda: b"again") == b"again"
    assert cache.cached("k.o", lambda: b"never") == b"again"


def test_folders_that_cannot_be_written_are_passed_over(folders):
    (folders / "chosen").touch()
    cache.cached("a.o", lambda: b"a")
    assert (folders / "user" / "jacketrisk" / "a.o").exists()
    shutil.rmtree(folders / "user")
    (folders / "user").touch()
    cache.cached("b.o", lambda: b"b")
    assert cache.cached("b.o", lambda: b"never") == b"b"
    shutil.rmtree(folders / "spare")
    assert cache.cached("c.o", lambda: b"c") == b"c"


def test_a_disk_without_locks_serves(folders, monkeypatch):
    def refuse(*_):
        raise OSError("no locks available")

    monkeypatch.setattr(cache.fcntl, "flock", refuse)
    cache.cached("k.o", lambda: b"code")
    assert cache.cached("k.o", lambda: b"never") == b"code"


def test_the_name_follows_the_sources_and_the_processor_but_not_the_place(tmp_path, monkeypatch):
    original = library.fingerprint()
    monkeypatch.setattr(library, "HERE", shutil.copytree(library.HERE, tmp_path / "copy"))
    assert library.fingerprint() == original
    with monkeypatch.context() as other:
        other.setattr(library, "_processor", lambda: ("x86-64", ""))
        assert library.fingerprint() != original
    with (tmp_path / "copy" / "kernels" / "material.py").open("a") as file:
        file.write("JUST_BEYOND = 1.0\n")
    assert library.fingerprint() != original


def test_a_job_loads_neither_numba_nor_opensees_once_the_code_is_cached():
    library.kernel()
    script = (
        "import sys, jacketrisk.methods.wave.batch\n"
        "from jacketrisk.engine.engines import engine_named\n"
        "engine_named('numba')\n"
        "assert not {'numba', 'openseespy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
