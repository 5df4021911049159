"""What an audit, a study or an experiment found."""

import csv
import io
import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from . import _native
from ._options import PathLike
from ._picture import Picture, inline_frame
from ._session import Session

_TEXT_COLUMNS = ("graph", "target", "hold", "file", "metric")


@dataclass(frozen=True, repr=False)
class Report:
    """Findings that print as text, show as a page in a notebook, and pickle.

    `files` holds the content of each file that `save` writes.
    """

    name: str
    text: str
    files: dict[str, bytes]
    _inputs: tuple[Path, ...] = ()

    @property
    def tables(self) -> dict[str, list[dict[str, Any]]]:
        """Each table by name, as rows that go straight into `pandas.DataFrame`."""
        return {name: _rows(content) for name, content in self._of_kind(".csv").items()}

    @property
    def figures(self) -> dict[str, Picture]:
        """Each figure by name."""
        return {name: Picture("svg", content) for name, content in self._of_kind(".svg").items()}

    def to_html(self) -> str | None:
        """The page, unless it was left out."""
        return next((page.decode() for page in self._of_kind(".html").values()), None)

    def save(self, folder: PathLike | None = None, *, force: bool = False) -> Path:
        """Writes the folder that the command writes, by default a new one under `out/`."""
        with Session("saving", {"out": folder, "force": force}) as session:
            files = list(self.files.items())
            return _native.save_files(session.native, self.name, files, self._inputs)

    def _of_kind(self, suffix: str) -> dict[str, bytes]:
        return {Path(name).stem: data for name, data in self.files.items() if name.endswith(suffix)}

    def __repr__(self) -> str:
        return self.text.rstrip()

    def _repr_html_(self) -> str | None:
        page = self.to_html()
        return page and inline_frame(page, self.name, 720)


@dataclass(frozen=True, repr=False)
class Audit(Report):
    """How easily a metric is fooled, what it likes best, and what it does not see."""

    _json: str = "{}"

    @property
    def verdict(self) -> str:
        """The findings in sentences, as the command prints them."""
        return self.text

    @property
    def headline(self) -> str:
        """The main finding."""
        return _native.with_keywords(self.to_dict()["headline"])

    @property
    def foolability(self) -> str:
        """The verdict in a word or two."""
        return str(self.to_dict()["foolability"]["verdict"])

    def to_dict(self) -> dict[str, Any]:
        """The content of `audit.json`."""
        return dict(json.loads(self._json))


@dataclass(frozen=True, repr=False)
class Ranking(Report):
    """Metrics in the order of how easily they are fooled."""

    _json: str = "[]"

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A row for each metric."""
        return list(json.loads(self._json))


def _rows(content: bytes) -> list[dict[str, Any]]:
    rows = csv.DictReader(io.StringIO(content.decode(), newline=""))
    return [
        {key: cell if key in _TEXT_COLUMNS else _value(cell) for key, cell in row.items()}
        for row in rows
    ]


def _value(cell: str) -> float | str | None:
    for kind in (int, float):
        try:
            number = kind(cell)
        except ValueError:
            continue
        return number if math.isfinite(number) else cell
    return cell or None
