import ctypes
import doctest
import importlib
import importlib.metadata
import os
import pkgutil
import re
import subprocess
from pathlib import Path

import pytest

import hochwert
from hochwert import _library, _structs


def test_version_and_type_marker():
    assert hochwert.__version__ == importlib.metadata.version("hochwert")
    assert Path(hochwert.__file__).with_name("py.typed").is_file()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_the_examples_of_the_manual(project, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manual = (project / "docs/python.md").read_text("utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(manual, {}, "python.md", None, 0)
    for result in doctest.DocTestRunner().run(examples), doctest.testmod(hochwert):
        assert result.attempted > 0 and result.failed == 0


def test_structs_and_constants_match_the_header(project):
    claims = []
    for module in pkgutil.iter_modules(hochwert.__path__):
        if module.name.startswith("_"):
            names = vars(importlib.import_module(f"hochwert.{module.name}"))
            claims += [f"{name} == {names[name]}" for name in names if name.startswith("HW_")]
    for name, struct in vars(_structs).items():
        if name.startswith("hw_"):
            claims.append(f"sizeof({name}) == {ctypes.sizeof(struct)}")
            for field, _ in struct._fields_:
                claims.append(f"offsetof({name}, {field}) == {getattr(struct, field).offset}")
                claims.append(f"sizeof((({name} *)0)->{field}) == {getattr(struct, field).size}")
    assert len(claims) > 150
    source = "#include <hochwert.h>\n"
    source += "".join(f'_Static_assert({claim}, "{claim}");\n' for claim in claims)
    compiler = [os.environ.get("CC", "cc"), "-fsyntax-only", "-I", project / "include", "-xc", "-"]
    subprocess.run(compiler, input=source, text=True, check=True)


def test_signatures_match_the_header(project):
    header = (project / "include/hochwert.h").read_text("utf-8")
    scalars = {
        "int": ctypes.c_int,
        "size_t": ctypes.c_size_t,
        "ptrdiff_t": ctypes.c_ssize_t,
        "double": ctypes.c_double,
        "void": None,
    }
    for name in _library._FALLIBLE | _library._INFALLIBLE:
        result, parameters = re.search(
            rf"^(\w[\w *]*){name}\((.*?)\);", header, re.M | re.S
        ).groups()
        declared = [result, *(part for part in parameters.split(",") if part != "void")]
        function = getattr(_library.library, name)
        for c_type, ours in zip(declared, [function.restype, *function.argtypes], strict=True):
            if "*" in c_type:
                assert ours not in scalars.values(), name
            else:
                assert ours is scalars[c_type.split()[0]], name
