"""The specification's program, the examples and the commands, on every platform."""

import json
import shutil

import pytest

# Section 6.1.3 of BeTA2007.
OFFICIAL = b"279488.0076 5654871.7129"
TO_UTM = ("--from", "DE_DHDN_3GK2", "--to", "ETRS89_UTM32")


def test_the_program_of_the_specification(package, reference, checkout):
    shutil.copy(checkout / "data/BETA2007.gsb", package.folder)
    output = package.run(package.build(reference / "beta/appendix.c", "-lproj"))
    assert output.split()[3:] == OFFICIAL.split()


def test_the_main_job(package):
    assert (
        package.run("hochwert", "transform", *TO_UTM, input=b"2490000 5652000\n")
        == OFFICIAL + b"\n"
    )


@pytest.mark.parametrize("name, library", [("beta2007", "-lproj"), ("transformer", "-lhochwert")])
def test_the_examples_that_transform(package, checkout, name, library):
    lines = package.run(package.build(checkout / f"examples-c/{name}.c", library)).splitlines()
    assert lines[:2] == [b"279488.01 5654871.71", b"292503.36 5630318.18"]
    assert lines[2] in (b"no result", b"the point lies outside every grid")


def test_the_example_of_grids(package, checkout):
    program = package.build(checkout / "examples-c/grid.c", "-lhochwert")
    place = ("7.483333333333", "53.5")
    output = package.run(program, "BETA2007.gsb", *place, "copy.gsa")
    assert b"62 x 84 nodes from 5.50 47.00 to 15.67 55.30" in output
    assert package.run(program, "./copy.gsa", *place) == output


def test_the_example_of_rain(package, checkout, reference):
    program = package.build(checkout / "examples-c/rain.c", "-lhochwert")
    output = package.run(program, package.path(reference / "reg/made-5min.reg"), "copy.reg")
    assert package.run(program, "copy.reg") == output
    expected = json.loads((reference / "reg/expected.json").read_text())["made-5min.reg"]["MUST"]
    assert (
        b"%d missing" % expected["missing"] in output and b"total %.3f" % expected["sum"] in output
    )


def test_the_example_of_the_city_map(package, checkout, reference):
    program = package.build(checkout / "examples-c/city_map.c", "-lhochwert")
    output = package.run(program, package.path(reference / "mzk/street.mzk"), "EPSG:4326")
    # Vienna lies at 16° east and 48° north.
    places = [line.split(b" at ")[1].split() for line in output.splitlines() if b" at 1" in line]
    assert places and all(x.startswith(b"16.") and y.startswith(b"48.") for x, y, *_ in places)


def test_a_geopackage_replaces_an_older_file(package, reference):
    output = package.folder / "street.gpkg"
    output.write_text("old")
    source = package.path(reference / "mzk/street.mzk")
    package.run("hochwert", "mzk", "convert", source, "-o", output.name)
    assert output.read_bytes().startswith(b"SQLite format 3")
    assert not list(package.folder.glob(".hochwert*"))


def test_doctor_reads_a_program_of_the_platform(package, checkout):
    program = package.build(checkout / "tests/clients/client.c", "-lproj")
    report = package.run("hochwert", "doctor", program.name).decode()
    assert f"{package.machine}-{package.system}" in report and "lacking: none" in report
    assert "moved prefix" in report.split("run:")[1]


def test_what_is_built_in_the_lenient_prefix_is_lenient(package, checkout):
    lenient = package.drop_in / "lenient"
    assert package.path(lenient).encode() in package.run("hochwert", "env", "--lenient")
    program = package.folder / f"lenient{package.ending}"
    source = checkout / "tests/clients/leniency.c"
    package.tool("gcc", source, f"-I{lenient}/include", f"-L{lenient}/lib", "-lproj", "-o", program)
    assert package.run(program).strip() == b"lenient"
    assert package.run(program, variables={"HOCHWERT_LENIENT": "0"}).strip() == b"strict"
    assert b"mode:    lenient" in package.run("hochwert", "doctor", program.name)
