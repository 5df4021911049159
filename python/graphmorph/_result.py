"""What a morph, an animation or a push found."""

from __future__ import annotations

import importlib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._drawing import Drawing, Points, Pos
from ._errors import refuse
from ._options import Filming, PathLike, Saving, checked
from ._picture import Picture, format_for, inline_frame
from ._session import Session

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Values:
    """A metric at the start and at the end, and the band that it was held in, if any."""

    id: str
    start: float | None
    final: float | None
    tolerance: float | None = None
    least: float | None = None
    greatest: float | None = None
    met: bool | None = None
    note: str | None = None

    @classmethod
    def _of(cls, fields: Mapping[str, Any]) -> Values:
        return cls(**{key: fields[key] for key in cls.__annotations__ if key in fields})


class Result:
    """A finished run. It prints as the command's summary, plays in a notebook, and pickles.

    Arrays are in the order of `nodes`. Scores are in percent, and `None` after a push.
    """

    def __init__(
        self,
        native: _native.Finished,
        nodes: list[Any],
        saving: Mapping[str, Any],
        inputs: list[Path],
    ) -> None:
        self._native, self._saving, self._inputs = native, dict(saving), inputs
        report = self.to_dict()
        self.nodes = nodes
        self.start = Drawing(native.start(), nodes, report["input"])
        self.drawing = Drawing(native.result(), nodes, report["input"])
        positions = self.drawing.positions
        assert positions is not None
        self.positions: Points = positions
        self.pos: Pos = dict(zip(nodes, positions.copy()))
        self.target: Points = native.target()
        self.similarity: float | None = report.get("similarity")
        self.similarity_optimal: float | None = report.get("similarity_optimal")
        self.likeness: float | None = report.get("likeness")
        self.likeness_start: float | None = report.get("likeness_start")
        self.procrustes: float | None = report.get("procrustes")
        self.size_ratio: float = report["size_ratio"]
        self.steps: int = report["steps"]
        self.seconds: float = report["seconds"]
        self.stop_reason: str = report["stop_reason"]
        self.held = {key: Values._of(one | {"id": key}) for key, one in report["held"].items()}
        self.shown = {key: Values._of(one | {"id": key}) for key, one in report["shown"].items()}
        self.pushed = Values._of(report["pushed"]) if "pushed" in report else None
        self.hints = [_native.with_keywords(hint) for hint in native.hints()]

    @cached_property
    def frames(self) -> Points:
        """The positions in each frame, as a (k, n, 2) array."""
        return self._native.frames().reshape(-1, len(self.nodes), 2)

    @property
    def trace(self) -> dict[str, list[Any]]:
        """The step, the scores and the metrics of each frame, as columns."""
        return {"step": self._native.steps(), **dict(self._native.traces())}

    @property
    def layout(self) -> Any:
        """The positions as an igraph `Layout`."""
        return importlib.import_module("igraph").Layout(self.positions.tolist())

    def to_dict(self) -> dict[str, Any]:
        """The content of `report.json`."""
        return dict(json.loads(self._native.report()))

    def to_html(self, **options: Unpack[Filming]) -> str:
        """The player, as a page that needs no other file."""
        with Session("rendering", self._saving | checked(options, Filming)) as session:
            return self._native.player(session.native)

    def figure(
        self,
        kind: str = "before-after",
        out: PathLike | None = None,
        *,
        format: Literal["svg", "png", "pdf"] | None = None,
        force: bool = False,
        **options: Unpack[Filming],
    ) -> Picture:
        """The figure "before-after", "strip", or "stop-1" and so on. It is also written to `out`."""
        chosen = format_for(out, format, force)
        with Session("rendering", self._saving | checked(options, Filming)) as session:
            picture = Picture(chosen, self._native.figure(session.native, kind, chosen))
        if out is not None:
            picture._write(out)
        return picture

    def save(
        self, folder: PathLike | None = None, *, force: bool = False, **options: Unpack[Saving]
    ) -> Path:
        """Writes the folder that the command writes, by default a new one under `out/`."""
        chosen = self._saving | checked(options, Saving) | {"out": folder, "force": force}
        if not chosen.get("render", True) and (chosen.get("video") or chosen.get("figures")):
            cause = "render=False leaves nothing for video or figures to write"
            raise refuse(cause, "leave out one or the other")
        with Session("saving", chosen) as session:
            return self._native.save(session.native, self._inputs)

    def __reduce__(self) -> tuple[Any, ...]:
        return _restore, (self._native.to_bytes(), self.nodes, self._saving, self._inputs)

    def __repr__(self) -> str:
        return _native.with_keywords(self._native.summary()).rstrip()

    def _repr_html_(self) -> str:
        return inline_frame(self.to_html(), "graphmorph player", 560)


def _restore(stored: bytes, *others: Any) -> Result:
    return Result(_native.Finished.from_bytes(stored), *others)
