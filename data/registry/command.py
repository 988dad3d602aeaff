"""What the scripts that read a proj.db share: their arguments, and writing or checking a file."""

import argparse
import importlib.util
import sys
from pathlib import Path


def parse_arguments(description: str | None, *leading_paths: str) -> argparse.Namespace:
    """After the leading paths come `database`, which is pyproj's unless given, and `check`."""
    parser = argparse.ArgumentParser(description=description)
    for name in leading_paths:
        parser.add_argument(name, type=Path)
    parser.add_argument("database", type=Path, nargs="?")
    parser.add_argument("--check", action="store_true", help="compare; write nothing")
    arguments = parser.parse_args()
    arguments.database = arguments.database or database_of_pyproj()
    return arguments


def database_of_pyproj() -> Path:
    package = importlib.util.find_spec("pyproj")
    if not package or not package.origin:
        sys.exit("name a proj.db, or install pyproj")
    return Path(package.origin).parent / "proj_dir/share/proj/proj.db"


def write_or_check(path: Path, content: bytes, check: bool) -> None:
    if not check:
        path.write_bytes(content)
    elif path.read_bytes() != content:
        sys.exit(f"{path} is not what these sources give")
