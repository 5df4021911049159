"""Pictures and pages, in files and in notebooks."""

import html
import os
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from ._errors import FileError
from ._options import PathLike


@dataclass(frozen=True)
class Picture:
    """The content of an SVG, PNG or PDF file. A notebook shows it."""

    format: str
    data: bytes = field(repr=False)

    def _repr_svg_(self) -> str | None:
        return self.data.decode() if self.format == "svg" else None

    def _repr_png_(self) -> bytes | None:
        return self.data if self.format == "png" else None

    def _write(self, path: PathLike) -> None:
        """Writes the file whole or not at all."""
        try:
            with tempfile.TemporaryDirectory(dir=Path(path).parent, prefix=".") as folder:
                draft = Path(folder, "picture")
                draft.write_bytes(self.data)
                draft.replace(path)
        except OSError as error:
            cause = f"{os.fspath(path)}: cannot write it: {error.strerror}"
            raise FileError(f"{cause}\n  help: check the path and its permissions") from error


def format_for(out: PathLike | None, format: str | None, force: bool) -> str:
    """The format that is named, or else that of the file `out`, which must be free."""
    if out is not None:
        check_free(out, force)
    return (format or ("svg" if out is None else Path(out).suffix[1:])).lower()


def check_free(path: PathLike, force: bool) -> None:
    if os.path.lexists(path) and not force:
        raise FileError(
            f"{os.fspath(path)}: it exists already\n"
            "  help: choose another name, or replace it with force=True"
        )


def inline_frame(page: str, title: str, height: int) -> str:
    """A whole page, to stand in a notebook without sharing its styles and scripts."""
    return (
        f'<iframe srcdoc="{html.escape(page)}" title="{html.escape(title)}" allowfullscreen '
        f'style="width: 100%; height: {height}px; border: 0"></iframe>'
    )
