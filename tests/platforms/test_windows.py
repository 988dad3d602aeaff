"""What only the packages for Windows promise."""

import os
import pty
import re
import shutil
import struct
import zipfile

import pytest

TO_UTM = ("transform", "--from", "DE_DHDN_3GK2", "--to", "ETRS89_UTM32")
TABLE = "Rechtswert;Hochwert;Straße\r\n2490000,00;5652000,00;Mühlweg\r\n".encode("cp1252")
RESULT = "Rechtswert;Hochwert;Straße\r\n279488,0076;5654871,7129;Mühlweg\r\n".encode("cp1252")
SYSTEM_DLL = r"(advapi32|api-ms-win-core-.*|bcrypt.*|kernel32|msvcrt|ntdll|userenv|ws2_32)\.dll"


def test_only_dlls_of_windows_are_needed(package):
    files = list((package.root / "bin").iterdir())
    assert len(files) == 10
    for path in files:
        names = re.findall(r"DLL Name: (\S+)", package.tool("objdump", "-p", path))
        assert names and all(re.fullmatch(SYSTEM_DLL, name.lower()) for name in names), names


def test_the_wheel_holds_the_dll(package):
    tag = {"x86_64": "win_amd64", "i686": "win32"}[package.machine]
    (wheel,) = package.dist.glob(f"hochwert-*-py3-none-{tag}.whl")
    library = zipfile.ZipFile(wheel).read("hochwert/libhochwert.dll")
    assert library == (package.root / "bin/hochwert.dll").read_bytes()


@pytest.mark.parametrize("runtime", ["msvcrt", "msvcr100", "ucrt"])
def test_the_c_interface_with_each_runtime(package, checkout, runtime):
    for name in ("Müller/ansi.gsb", "Łódź/wide.gsb", "Größen/listed.gsb"):
        (package.folder / name).parent.mkdir(exist_ok=True)
        shutil.copy(checkout / "data/BETA2007.gsb", package.folder / name)
    (package.folder / "Müller/own").write_text("<dhdn> +init=epsg:31466 +nadgrids=listed.gsb <>")
    source = checkout / "tests/platforms/windows.c"
    # In place of gcc's own choice of a runtime.
    specs = package.folder / "specs"
    specs.write_text(package.tool("gcc", "-dumpspecs").replace("-lmsvcrt", f"-l{runtime}"))
    libraries = [package.root / "lib" / name for name in ("proj_i.lib", "hochwert.lib")]
    flags = [f"-specs={specs}", *(["-D_UCRT"] if runtime == "ucrt" else [])]
    program = package.build(source, *flags, *libraries)
    assert {"ucrt": "api-ms-win-crt"}.get(runtime, runtime) in package.tool(
        "objdump", "-p", program
    )
    folders = f"C:\\absent;{package.path(package.folder / 'Größen')}"
    lines = package.run(program, variables={"PROJ_LIB": folders}).splitlines()
    assert (lines[0], lines[1], lines[-2:]) == (b"before", b"#Mercator", [b"after", b"done"])


def test_a_program_that_imports_by_ordinal(package, checkout):
    # As Microsoft's linker binds a program to the proj_i.lib of PROJ.4.
    ordinals = {"free": 4, "transform": 5, "init_plus": 9, "get_errno_ref": 12, "strerrno": 14}
    exports = "".join(f"pj_{name} @{number} NONAME\n" for name, number in ordinals.items())
    definition, library = package.folder / "old.def", package.folder / "old.lib"
    definition.write_text(f"LIBRARY proj_4_9.dll\nEXPORTS\n{exports}")
    package.tool("dlltool", "-d", definition, "-l", library, "-t", package.folder / "old")
    program = package.build(checkout / "tests/clients/client.c", library)
    assert b"pj_init_plus" not in package.tool("objdump", "-p", program).encode()

    report = package.run("hochwert", "doctor", program.name).decode()
    assert "imports: 5 " in report and "lacking: none" in report
    script = package.folder / "advice.bat"
    script.write_text(re.search(r"run: +(.*)", report)[1] + "\n")
    package.run(script)
    assert package.run(program).strip() == b"279488.01 5654871.71"


def test_a_copy_of_the_dll_has_its_mode(package, checkout):
    folder = package.folder / "old program"
    folder.mkdir()
    probe = package.build(checkout / "tests/clients/leniency.c", "-lproj")
    program = probe.rename(folder / "mapserv.exe")
    assert package.run(program).strip() == b"strict"

    report = package.run("hochwert", "doctor", package.path(program)).decode()
    script = package.folder / "advice.bat"
    script.write_text(re.search(r"run: +(.*)", report)[1] + "\n")
    package.run(script)
    for flags, mode in [(None, b"lenient"), ([], b"strict"), (["--lenient"], b"lenient")]:
        if flags is not None:
            package.run("hochwert", "replace", *flags, package.path(folder / "proj.dll"))
        assert package.run(program).strip() == mode
        assert b"mode:    " + mode in package.run("hochwert", "doctor", package.path(program))


def test_binary_streams_pass_unchanged(package):
    # The bytes of CR, LF and Ctrl-Z, which text mode would change or take for the end.
    points = b"\r\n\x1a\n\r\n\xd0\x3f" * 2
    output = package.run("proj", "-b", "+proj=eqc", "+R=2", input=points)
    assert struct.unpack("<2d", output) == tuple(2 * x for x in struct.unpack("<2d", points))
    assert package.run("hochwert", *TO_UTM, input=TABLE) == RESULT


def test_an_output_file_is_replaced_whole_or_not_at_all(package):
    source, output = package.folder / "Höfe.csv", package.folder / "Höfe in UTM.csv"
    source.write_bytes(TABLE)
    output.write_text("old")
    package.run("hochwert", *TO_UTM, source.name, "-o", package.path(output))
    assert output.read_bytes() == RESULT
    package.run("hochwert", *TO_UTM, "absent.csv", "-o", output.name, status=1)
    assert output.read_bytes() == RESULT
    package.run("hochwert", *TO_UTM, source.name, "-o", "NUL")
    assert b"replace" in package.run("hochwert", *TO_UTM, source.name, "-o", "HÖFE.CSV", status=1)
    assert source.read_bytes() == TABLE and not list(package.folder.glob(".hochwert*"))


def test_a_grid_is_converted_onto_itself(package, checkout):
    grid = shutil.copy(checkout / "data/BETA2007.gsb", package.folder / "own.gsb")
    package.run("hochwert", "grid", "convert", "./own.gsb", "-o", "own.gsb")
    assert grid.read_bytes()[352:-16] == (checkout / "data/BETA2007.gsb").read_bytes()[352:-16]


@pytest.mark.parametrize("command", [("cs2cs", '"+proj=longlat"'), ("hochwert", *TO_UTM)])
def test_output_is_not_appended_to_the_input(package, command):
    source = package.folder / "points.txt"
    source.write_text("1 2\n")
    script = package.folder / "append.bat"
    script.write_text(f"@{' '.join(command)} points.txt >> points.txt\n@exit %errorlevel%\n")
    message = package.run(script, status=1)
    assert b"output" in message and source.read_text() == "1 2\n"


def test_the_console_shows_a_table_in_an_old_encoding(package):
    (package.folder / "old.csv").write_bytes(TABLE)
    screen, terminal = pty.openpty()
    package.run(
        "hochwert", *TO_UTM, "old.csv", input=None, stdin=terminal, stdout=terminal, stderr=terminal
    )
    assert "5654871,7129;Mühlweg".encode() in os.read(screen, 1 << 16)


def test_the_built_in_systems_of_france_fall_back_to_their_helmert_shift(package):
    to_wgs84 = ("+to", "+proj=longlat", "+datum=WGS84", "-f", "%.8f")
    # IGN's Lambert II étendu, with its standard shift.
    definition = """+proj=lcc +lat_1=46.8 +lat_0=46.8 +k_0=0.99987742 +x_0=600000 +y_0=2200000
        +a=6378249.2 +b=6356515 +pm=paris +towgs84=-168,-60,320 +no_defs"""
    point = b"650000 2400000\n"
    expected = package.run("cs2cs", *definition.split(), *to_wgs84, input=point)
    assert package.run("cs2cs", "+init=IGNF:LAMBE", *to_wgs84, input=point) == expected


def test_env_names_the_folders_for_powershell(package):
    lines = package.run("hochwert", "env").decode().splitlines()
    for name, folder in [("PATH", "bin"), ("INCLUDE", "include"), ("LIB", "lib")]:
        start = f"$env:{name} = '{package.path(package.root / folder)}' + "
        assert any(line.startswith(start) and "';'" in line for line in lines), lines
