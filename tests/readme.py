"""Runs every command and example of README.md, and compares what they print.

A `console` block has commands after "$ ", each followed by its output if it has any. A `python`
block is a doctest. All run in one shell and one fresh virtual environment, from the project's root.
"""

import doctest
import os
import re
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
README = ROOT / "README.md"
MARK = "--- next command ---"


def commands():
    for kind, block in re.findall(r"^```(\w*)\n(.*?)^```", README.read_text(), re.S | re.M):
        assert kind in ("console", "python"), f"a block of kind {kind!r} would not be run"
        if kind == "console":
            yield from re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", block, re.M)


def run_commands(environment):
    steps = list(commands())
    # CI has run it just before.
    steps.remove(("cargo test", ""))
    assert "\ncargo test\n" in (ROOT / ".ci/run").read_text()

    script = "".join(f"{command}\necho '{MARK}'\n" for command, _ in steps)
    shell = ["bash", "-euo", "pipefail", "-c", script]
    done = subprocess.run(shell, cwd=ROOT, env=environment, stdout=subprocess.PIPE, text=True)
    outputs = done.stdout.split(MARK + "\n")
    assert done.returncode == 0, f"failed: {steps[len(outputs) - 1][0]}"
    for (command, expected), output in zip(steps, outputs[:-1], strict=True):
        assert output == expected or not expected, f"{command}\nprinted:\n{output}"
    return len(steps)


def main():
    if sys.argv[1:] == ["--python"]:
        # The fence that closes a block is no part of an example's output.
        text = README.read_text().replace("\n```\n", "\n\n")
        test = doctest.DocTestParser().get_doctest(text, {}, README.name, str(README), 0)
        result = doctest.DocTestRunner().run(test)
        sys.exit(result.failed > 0 or result.attempted == 0)
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        path = f"{folder}/bin{os.pathsep}{os.environ['PATH']}"
        count = run_commands({**os.environ, "PATH": path, "HOCHWERT_CARGO_PROFILE": "dev"})
        subprocess.run([f"{folder}/bin/python", __file__, "--python"], check=True)
    print(f"readme: {count + 1} passed, 0 failed")


if __name__ == "__main__":
    main()
