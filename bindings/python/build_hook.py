"""Builds the shared library with cargo, and puts it into the wheel.

`make wheel` has built it already, perhaps for another platform, and names the file and the
platform's tag in HOCHWERT_WHEEL_LIBRARY and HOCHWERT_WHEEL_PLATFORM.
"""

import json
import os
import platform
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

LIBRARY_ENDINGS = (".so", ".dylib", ".dll")


def build_library(root: str) -> Path:
    """Returns the file that cargo names, so CARGO_TARGET_DIR and its other settings hold."""
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise RuntimeError("building hochwert needs Rust's cargo (https://rustup.rs) on the PATH")
    command = [
        *(cargo, "rustc", "--locked", "--lib", "--crate-type=cdylib", "--no-default-features"),
        f"--profile={os.environ.get('HOCHWERT_CARGO_PROFILE', 'release')}",
        "--message-format=json-render-diagnostics",
        *("--", "-Cstrip=symbols"),
    ]
    report = subprocess.run(command, cwd=root, check=True, stdout=subprocess.PIPE).stdout
    for message in map(json.loads, report.splitlines()):
        if message["reason"] == "compiler-artifact" and message["target"]["name"] == "hochwert":
            for name in message["filenames"]:
                if name.endswith(LIBRARY_ENDINGS):
                    return Path(name)
    raise RuntimeError("cargo built no shared library")


def platform_tag() -> str:
    # Python may serve two processors on macOS, but cargo builds for one.
    name = sysconfig.get_platform().replace("universal2", platform.machine())
    return re.sub(r"[-.]", "_", name)


class LibraryHook(BuildHookInterface):  # type: ignore[type-arg, unused-ignore]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        library = Path(os.environ.get("HOCHWERT_WHEEL_LIBRARY") or build_library(self.root))
        ending = next(ending for ending in reversed(library.suffixes) if ending in LIBRARY_ENDINGS)
        name = f"libhochwert{ending}"
        build_data["pure_python"] = False
        build_data["tag"] = (
            f"py3-none-{os.environ.get('HOCHWERT_WHEEL_PLATFORM') or platform_tag()}"
        )
        if version == "editable":
            shutil.copy(library, Path(__file__).with_name("hochwert") / name)
        else:
            build_data["force_include"][str(library)] = f"hochwert/{name}"
