"""What only the packages for Linux promise."""

import re
import subprocess
import sys

TO_UTM = ("--from", "DE_DHDN_3GK2", "--to", "ETRS89_UTM32")


def test_no_file_needs_more_than_glibc_2_17(package):
    files = [path for path in package.root.rglob("*") if path.is_file() and not path.is_symlink()]
    programs = [path for path in files if path.read_bytes().startswith(b"\x7fELF")]
    assert len(programs) == 12
    for path in programs:
        needs = re.findall(r" (GLIBC|GCC)_(\S+)", package.tool("objdump", "-p", path))
        assert needs
        for library, version in needs:
            # Those of CentOS 7.
            newest = [2, 17] if library == "GLIBC" else [4, 8, 0]
            assert [int(part) for part in version.split(".")] <= newest, (path, library, version)


def test_auditwheel_confirms_the_tag(package):
    (wheel,) = package.dist.glob(f"hochwert-*-manylinux_2_17_{package.machine}.*whl")
    command = [sys.executable, "-m", "auditwheel", "show", wheel]
    report = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    assert f'platform tag: "manylinux_2_17_{package.machine}"' in " ".join(report.split())


def test_vectors_are_used_and_agree_with_the_scalar_path(package):
    rows = b"".join(b"%d 5652000\n" % (2490000 + 100 * row) for row in range(100))
    outputs, uses_neon = [], []
    for variables in ({}, {"HOCHWERT_VECTOR": "scalar"}):
        # QEMU logs each instruction that it translates.
        log = package.folder / "instructions"
        log.write_text("")
        variables |= {"QEMU_LOG": "in_asm", "QEMU_LOG_FILENAME": str(log)}
        outputs.append(
            package.run("hochwert", "transform", *TO_UTM, input=rows, variables=variables)
        )
        uses_neon.append(re.search(r"fmla +v\d+\.2d", log.read_text()) is not None)
    assert outputs[0] == outputs[1] and outputs[0].startswith(b"279488.0076 5654871.7129\n")
    assert uses_neon == [package.machine == "aarch64", False]
