"""Tests of what `make dist` has packed, run on its own platform or on an emulation of it.

    HOCHWERT_REFERENCE=DIR pytest tests/platforms --dist dist --platform x86_64-windows

i686-windows also needs HOCHWERT_WINE32, the folder that `unpack-wine32` has filled.
"""

import os
import platform
import shutil
import subprocess
from pathlib import Path

import pytest

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def pytest_addoption(parser):
    parser.addoption("--dist", type=Path, required=True, help="the folder of the packages")
    parser.addoption("--platform", required=True, help="as in their names, such as aarch64-linux")


def pytest_ignore_collect(collection_path, config):
    other = "linux" if config.getoption("platform").endswith("windows") else "windows"
    return collection_path.name == f"test_{other}.py" or None


class Package:
    """An unpacked package, with the tools to build and run programs for it."""

    def __init__(self, name, dist, folder):
        self.machine, self.system = name.split("-")
        self.dist, self.folder = dist, folder
        (archive,) = dist.glob(f"hochwert-*-{name}.*")
        shutil.unpack_archive(archive, folder)
        (unpacked,) = folder.glob("hochwert-*")
        self.root = unpacked.rename(folder / "moved prefix")
        self.environment = {"PATH": os.environ["PATH"], "HOME": str(folder), "LANG": "C.UTF-8"}
        self.runner, self.server = [], None
        if self.system == "windows":
            self.drop_in, self.ending = self.root, ".exe"
            self.tools = f"{self.machine}-w64-mingw32-"
            self.start_wine()
        else:
            self.drop_in, self.ending = self.root / "lib/hochwert/proj4", ""
            self.tools = f"{self.machine}-linux-gnu-"
            self.environment["LD_LIBRARY_PATH"] = f"{self.drop_in}/lib:{self.root}/lib"
            if self.machine != platform.machine():
                self.runner = [f"qemu-{self.machine}", "-L", f"/usr/{self.machine}-linux-gnu"]

    def start_wine(self):
        is_32 = self.machine == "i686"
        wine = Path(os.environ["HOCHWERT_WINE32"] if is_32 else "/") / "usr/lib/wine"
        self.runner = [str(wine / ("wine" if is_32 else "wine64"))]
        self.server = wine / ("wineserver32" if is_32 else "wineserver64")
        prefix = self.folder / "wine"
        prefix.mkdir()
        self.environment |= {
            "WINEPREFIX": str(prefix),
            "WINEARCH": "win32" if is_32 else "win64",
            "WINELOADER": self.runner[0],
            "WINESERVER": str(self.server),
            "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": "mscoree,mshtml=;winemenubuilder.exe,winedbg.exe=d",
            "WINEPATH": self.path(self.root / "bin"),
        }
        # Wine's services would otherwise inherit the pipes of the first test, and hold them open.
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "check": True}
        subprocess.run([self.server, "-p"], env=self.environment, **quiet)
        subprocess.run([*self.runner, "wineboot"], env=self.environment, **quiet)
        library = prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        source = HERE / "random_bytes.c"
        self.tool("gcc", "-shared", "-Wl,--kill-at", source, "-ladvapi32", "-o", library)

    def stop(self):
        if self.server:
            subprocess.run([self.server, "-k"], env=self.environment, check=True)
            subprocess.run([self.server, "-w"], env=self.environment, check=True)
        shutil.rmtree(self.folder)

    def path(self, path):
        """As a program of the platform writes it."""
        return "Z:" + str(path).replace("/", "\\") if self.system == "windows" else str(path)

    def tool(self, name, *arguments):
        command = [self.tools + name, *arguments]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    def build(self, source, *libraries):
        program = self.folder / (source.stem + self.ending)
        folders = [f"-I{self.drop_in}/include", f"-I{self.root}/include/hochwert"]
        folders += [f"-L{self.drop_in}/lib", f"-L{self.root}/lib"]
        self.tool("gcc", source, *folders, *libraries, "-lm", "-o", program)
        return program

    def command(self, name):
        return (self.root if name == "hochwert" else self.drop_in) / "bin" / (name + self.ending)

    def run(self, program, *arguments, input=b"", status=0, variables=None, **streams):
        """Returns what the program printed: bytes, with nothing done to their line endings."""
        program = self.command(program) if isinstance(program, str) else program
        done = subprocess.run(
            [*self.runner, program, *arguments],
            input=input,
            cwd=self.folder,
            env=self.environment | (variables or {}),
            timeout=60,
            **({"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams),
        )
        assert done.returncode == status, (done.stdout, done.stderr)
        return done.stderr if status and not done.stdout else done.stdout


@pytest.fixture(scope="session")
def package(request, tmp_path_factory):
    name, dist = (request.config.getoption(option) for option in ("platform", "dist"))
    package = Package(name, dist.resolve(), tmp_path_factory.mktemp("package"))
    yield package
    package.stop()


@pytest.fixture(scope="session")
def reference():
    return Path(os.environ["HOCHWERT_REFERENCE"]).resolve()


@pytest.fixture(scope="session")
def checkout():
    return ROOT
