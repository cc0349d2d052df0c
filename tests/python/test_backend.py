"""The build backend as pip runs it, with a `make` that fails at once."""

import json
import os
import shlex
import subprocess
import sys
from pathlib import Path

import pytest

import fastreach

ROOT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--no-cache-dir"]


@pytest.fixture(autouse=True)
def failing_make(tmp_path, monkeypatch):
    (tmp_path / "make").symlink_to("/bin/false")
    monkeypatch.setenv("PATH", str(tmp_path), prepend=os.pathsep)


def test_metadata_needs_no_build():
    command = [*PIP, "install", "--quiet", "--no-index", "--dry-run", "--ignore-installed", "--report", "-", ROOT]
    (package,) = json.loads(subprocess.check_output(command))["install"]
    assert (package["metadata"]["name"], package["metadata"]["version"]) == ("fastreach", fastreach.__version__)


def test_the_terminal_is_told_how_long_the_build_takes(tmp_path):
    command = [*PIP, "wheel", "--no-index", "--wheel-dir", str(tmp_path), str(ROOT)]
    # pip shows a failed build's output, so its own is kept off the terminal.
    shell = ["sh", "-c", f"{shlex.join(command)} >/dev/null 2>&1"]
    in_terminal = [sys.executable, "-c", f"import pty; pty.spawn({shell!r})"]
    assert "about 3 minutes" in subprocess.check_output(in_terminal, stdin=subprocess.DEVNULL, text=True)
