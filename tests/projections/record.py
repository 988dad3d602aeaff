"""Records the points of the files in reference/ from PROJ's `proj` command (9.1.1).

usage: python3 record.py [FILE ...]

reference.rs describes the format. Points under `published` are left as they are.
"""

import random
import re
import subprocess
import sys
from pathlib import Path

POINTS_PER_DEFINITION = 4
POINT_LINE = re.compile(r"\s+[-\d]")


def recorded_points(definition: str, oracle: str, region: str) -> list[str]:
    west, east, south, north = map(float, region.split())
    chance = random.Random(definition)
    places = [
        f"{chance.uniform(west, east):.3f} {chance.uniform(south, north):.3f}"
        for _ in range(POINTS_PER_DEFINITION)
    ]
    command = ["proj", "-f", "%.5f", *oracle.split()]
    done = subprocess.run(
        command, input="\n".join(places), capture_output=True, text=True, check=False
    )
    if done.returncode or "*" in done.stdout:
        sys.exit(f"{oracle}: PROJ fails within the region\n{done.stdout}{done.stderr}")
    results = [" ".join(line.split()) for line in done.stdout.splitlines()]
    return [f"  {place} {xy}" for place, xy in zip(places, results, strict=True)]


def refreshed(paragraph: str) -> str:
    lines = paragraph.splitlines()
    definition = next((line for line in lines if line.startswith("+")), None)
    options = dict(line.strip().partition(" ")[::2] for line in lines)
    if definition is None or "published" in options:
        return paragraph
    oracle = options.get("oracle", definition)
    kept = [line for line in lines if not POINT_LINE.match(line)]
    return "\n".join(kept + recorded_points(definition, oracle, options["region"]))


def main() -> None:
    folder = Path(__file__).parent / "reference"
    named = [Path(name) for name in sys.argv[1:]]
    for path in named or sorted(folder.glob("*.txt")):
        paragraphs = path.read_text(encoding="utf-8").strip().split("\n\n")
        text = "\n\n".join(map(refreshed, paragraphs)) + "\n"
        path.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main()
