import pathlib
import subprocess
import sysconfig

import pytest


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def root():
    return pathlib.Path(__file__).parents[2]


@pytest.fixture
def binary():
    """The command that pip installed."""
    return str(pathlib.Path(sysconfig.get_path("scripts")) / "corput")


@pytest.fixture
def command(binary):
    def run(*arguments, code=0):
        done = subprocess.run([binary, *arguments], capture_output=True, encoding="utf-8")
        assert done.returncode == code, done.stderr
        return done.stdout

    return run
