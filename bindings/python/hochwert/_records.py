"""What the readers of both record formats share: their input, and their findings."""

import os
from contextlib import AbstractContextManager
from ctypes import c_void_p
from typing import IO, Any

from ._errors import warn
from ._library import c_path, opened
from ._structs import hw_diagnostic

File = str | os.PathLike[str] | IO[bytes]

_SHOWN_FINDINGS = 10


def open_source(
    source: File, from_path: Any, from_memory: Any, close: Any, *flags: int
) -> AbstractContextManager[c_void_p]:
    if isinstance(source, str | os.PathLike):
        return opened(from_path, close, c_path(source), *flags)
    content = source.read() if hasattr(source, "read") else None
    if not isinstance(content, bytes):
        raise TypeError("the source is a path, or a file that is open in binary mode")
    return opened(from_memory, close, content, len(content), *flags)


class Findings:
    """Warns of the first few flaws of a file, and counts the rest."""

    def __init__(self, source: File) -> None:
        if isinstance(source, str | os.PathLike):
            self._name = os.fspath(source)
        else:
            self._name = getattr(source, "name", "<memory>")
        self._count = 0

    def add(self, finding: hw_diagnostic) -> None:
        self._count += 1
        if self._count <= _SHOWN_FINDINGS:
            place = "".join(f":{number}" for number in (finding.line, finding.column) if number)
            section = f" (section {finding.section.decode()})" if finding.section else ""
            warn(f"{self._name}{place}: {finding.message.decode()}{section}")

    def finish(self) -> None:
        if self._count > _SHOWN_FINDINGS:
            warn(f"{self._name}: {self._count - _SHOWN_FINDINGS} more findings are not shown")
