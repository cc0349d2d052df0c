"""The build backend, for `pip install` from a checkout or a git URL. It needs the .NET SDK and no Python package."""

import contextlib
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import wheel_file

BUILD_NOTICE = "fastreach: compiling the engine, which takes about 3 minutes on two cores. `pip -v` shows each step."


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Without this hook, pip builds the whole wheel to learn its name and version."""
    folder = Path(metadata_directory, f"fastreach-{wheel_file.version()}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "METADATA").write_bytes(wheel_file.metadata())
    return folder.name


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None
) -> str:
    announce(BUILD_NOTICE)
    # pip hides the output, so no one would see sudo ask for a password. Missing tools are named instead.
    environment = {**os.environ, "INSTALL_TOOLS": "no"}
    subprocess.run(["make", "extension", f"PYTHON={sys.executable}"], env=environment, check=True)
    return wheel_file.write(Path("out"), Path(wheel_directory)).name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Packs the files that git tracks."""
    folder = f"fastreach-{wheel_file.version()}"
    tracked = subprocess.run(["git", "ls-files", "-z"], capture_output=True, text=True, check=True).stdout
    target = Path(sdist_directory, f"{folder}.tar.gz")
    with tarfile.open(target, "w:gz") as archive, tempfile.NamedTemporaryFile() as description:
        for name in tracked.split("\0")[:-1]:
            archive.add(name, f"{folder}/{name}")
        Path(description.name).write_bytes(wheel_file.metadata())
        archive.add(description.name, f"{folder}/PKG-INFO")
    return target.name


def announce(notice: str) -> None:
    """pip shows a backend's output only under -v, so the notice also goes to the terminal, if there is one."""
    print(notice, file=sys.stderr, flush=True)
    if sys.stderr.isatty():
        return
    with contextlib.suppress(OSError), open("/dev/tty", "w") as terminal:
        # The cursor is at the end of pip's line of progress.
        terminal.write(f"\n  {notice}\n")
