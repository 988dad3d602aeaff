"""PROJ 4.9.3's recorded cases, judged by the reference's own checks, through `driver.c`."""

import functools
import json
import runpy
import shlex
import struct
import subprocess
import sys

import pytest

GROUPS = ["beta", "core", "legacy", "projections", "files", "cs2cs", "tools"]


class Driver:
    """Stands in for the reference's library, which would be loaded into this process."""

    def __init__(self, package, program, variables, refusal):
        self.refusal = refusal
        self.process = subprocess.Popen(
            [*package.runner, program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=package.environment | variables,
            text=True,
        )

    def call(self, *words, values=()):
        digits = (struct.pack(">d", value).hex() for value in values)
        print(*words, *digits, file=self.process.stdin, flush=True)
        answer = self.process.stdout.readline()
        assert answer, f"the driver has ended with {self.process.wait()}"
        return answer.split()

    def init(self, definition):
        handle = int(self.call("init", definition)[0])
        if handle < 0:
            raise self.refusal(definition, handle)
        return handle

    def project(self, direction, handle, point):
        return doubles(self.call(direction, handle, values=point))

    def transform(self, source, target, points, interleaved=False):
        count = len(points)
        rows = points if interleaved else zip(*points, strict=True)
        stride, gap = (3, 1) if interleaved else (1, count)
        values = [value for row in rows for value in row]
        code, *digits = self.call("transform", source, target, count, stride, gap, values=values)
        values = doubles(digits)
        return int(code), [values[i * stride :: gap][:3] for i in range(count)]


def doubles(words):
    return [struct.unpack(">d", bytes.fromhex(word))[0] for word in words]


@pytest.fixture(scope="module")
def judge(package, reference, checkout):
    """Gives the function that runs a case, and returns why it fails."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(reference / "conformance"))
    checks = runpy.run_path(str(reference / "conformance/run"))
    program = package.build(checkout / "tests/platforms/driver.c", "-lproj")
    data = {"PROJ_LIB": package.path(reference / "data")}

    # The checks of commands start PREFIX/bin/NAME.
    launchers = package.folder / "launchers"
    (launchers / "bin").mkdir(parents=True)
    for name in ("cs2cs", "proj", "invproj", "geod", "invgeod"):
        variables = [f"{key}={value}" for key, value in (package.environment | data).items()]
        command = shlex.join(["env", *variables, *package.runner, str(package.command(name))])
        (launchers / "bin" / name).write_text(f'#!/bin/sh\nexec {command} "$@"\n')
        (launchers / "bin" / name).chmod(0o755)

    started = []

    @functools.cache
    def driver(*variables):
        started.append(Driver(package, program, data | dict(variables), checks["InitError"]))
        return started[-1]

    def failure(case):
        try:
            checks["check_" + case["op"]](driver(*case.get("env", {}).items()), case, launchers)
        except (checks["Mismatch"], checks["InitError"]) as error:
            return f"{[case.get(key) for key in ('def', 'from', 'to', 'command')]}: {error}"

    yield failure
    for each in started:
        each.process.communicate()
        assert each.process.returncode == 0


@pytest.mark.parametrize("group", GROUPS)
def test_group(judge, reference, group):
    lines = (reference / f"conformance/cases/{group}.jsonl").read_text().splitlines()
    failures = [failure for line in lines if (failure := judge(json.loads(line)))]
    assert lines and not failures, f"{len(failures)} of {len(lines)}:\n" + "\n".join(failures[:10])
