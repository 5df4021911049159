"""Exceptions and warnings."""

import inspect
import warnings
from typing import Any


class Error(Exception):
    """The base of this package's exceptions."""


class InputError(Error, ValueError):
    """A graph, position, name or option is not valid, or is beyond a limit."""


class FileError(InputError, OSError):
    """A file or folder cannot be read or written."""


class MetricError(Error, RuntimeError):
    """A metric of yours gave an unusable answer, or its command failed."""


class BandError(Error, RuntimeError):
    """The search never reached a `better` band. `result` is the nearest that it came."""

    result: Any


class Notice(UserWarning):
    """Something was guessed, changed or left out."""


def refuse(cause: str, advice: str) -> InputError:
    return InputError(f"{cause}\n  help: {advice}")


def warn(text: str) -> None:
    """Warns at the line that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(text, Notice, stacklevel=level)
