"""The exceptions and the warning. Names are pyproj's where it has one."""

import sys
import warnings


class ProjError(RuntimeError):
    """A transformation failed."""


class CRSError(ProjError):
    """A CRS text is wrong."""


class GridError(ProjError):
    """A grid is absent or damaged."""


class FormatError(ValueError):
    """Data break the rules of their file format."""


class HochwertWarning(UserWarning):
    """A result deserves a look: points failed, a definition is doubtful, or a file has flaws."""


def warn(message: str) -> None:
    """Warns at the line that called into this package, however often it has warned before.

    `warnings.warn` shows a text once for each line, which would hide later failures in a loop.
    """
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame = frame.f_back
    module = frame.f_globals.get("__name__", "<unknown>")
    warnings.warn_explicit(
        message, HochwertWarning, frame.f_code.co_filename, frame.f_lineno, module
    )
