"""Measuring drawings, and scoring them against targets."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from . import _native, _positions
from ._drawing import Drawing
from ._errors import InputError
from ._metric import Metrics
from ._options import Measuring, Scoring, checked
from ._session import Session, each_input

if TYPE_CHECKING:
    from typing_extensions import Unpack


def metrics(
    graph: Any, pos: Any = None, metrics: Metrics | None = None, **options: Unpack[Measuring]
) -> dict[str, float | None]:
    """The value of each of `metrics`, or of all built-in ones. `None` is undefined."""
    chosen = checked(options, Measuring) | {"metrics": metrics}
    with Session("measuring", chosen, searching=False) as session:
        return dict(session.native.measure(session.drawing(graph, pos)._native))


def metrics_table(
    graphs: Any, metrics: Metrics | None = None, **options: Unpack[Measuring]
) -> list[dict[str, Any]]:
    """A row for each drawing, with its name under "graph" and then its metrics.

    `graphs` is a list, or a dict by name, of graphs, of pairs of a graph and its positions, and of
    folders, which are searched recursively. A file in a folder that cannot be measured is left out
    with a warning.
    """
    chosen = checked(options, Measuring) | {"metrics": metrics}
    inputs = []
    for place, (name, graph, pos) in enumerate(each_input(graphs)):
        if isinstance(graph, (str, os.PathLike)) and os.path.isdir(graph):
            inputs += [
                (place, file, file, pos, True) for file in _native.inputs_in(os.fspath(graph))
            ]
        else:
            inputs.append((place, name or "", graph, pos, False))
    rows = []
    with Session("measuring", chosen, searching=False) as session:
        session.watcher.holds_notices = True
        for index, (place, name, graph, pos, may_skip) in enumerate(inputs):
            session.watcher((index / len(inputs), f"{index} of {len(inputs)}"))
            try:
                drawing = session.drawing(graph, pos)
                values = session.native.measure(drawing._native)
            except InputError as error:
                if not may_skip or not _is_about(error, name):
                    raise
                session.native.notify(f"{error}; left it out")
                continue
            session.forget_drawings()
            name = name or (f"graph {place}" if drawing.name == "graph" else drawing.name)
            rows.append({"graph": name, **dict(values)})
    return rows


def _is_about(error: InputError, file: str) -> bool:
    return str(error).startswith(file)


@dataclass(frozen=True)
class Score:
    """How much a drawing looks like a target. What needs a start is `None` without one."""

    likeness: float
    likeness_start: float | None
    procrustes: float | None
    similarity: float | None
    similarity_optimal: float | None

    def __getitem__(self, key: str) -> float | None:
        return self.to_dict()[key]

    def to_dict(self) -> dict[str, float | None]:
        return dict(vars(self))


def score(
    graph: Any, pos: Any = None, target: Any = "dino", start: Any = None, **options: Unpack[Scoring]
) -> Score:
    """Judges a drawing that anything made.

    `start`, the positions or the drawing that it was made from, gives the similarity too.
    """
    with Session("scoring", checked(options, Scoring), searching=False) as session:
        drawing, before = session.drawing(graph, pos), None
        if isinstance(start, (str, os.PathLike, Drawing)):
            before = session.drawing(start)._native
        elif start is not None:
            before = drawing._native.placed(_positions.of_nodes(start, drawing.nodes))
        figures: Mapping[str, Any] = _native.score(
            session.native, drawing._native, _positions.target(target), before
        )
    return Score(**figures)


def list_metrics() -> list[dict[str, Any]]:
    """A row for each built-in metric: its id, name, direction, range, tolerance and definition."""
    with Session("listing", {}) as session:
        return list(json.loads(session.native.describe_metrics()))
