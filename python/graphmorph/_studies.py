"""Audits, studies, statistics and experiments."""

from __future__ import annotations

import json
import math
import os
import re
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native, _positions
from ._drawing import Points
from ._errors import refuse
from ._metric import Metrics
from ._options import Analysing, Auditing, Experimenting, PathLike, Ranked, Studying, checked
from ._reports import Audit, Ranking, Report
from ._session import Session, each_input

if TYPE_CHECKING:
    from typing_extensions import Unpack


def audit(
    metric: Metrics,
    graphs: Any = (),
    target: Any = ("circle", "x", "dino"),
    **options: Unpack[Auditing],
) -> Audit:
    """Finds out how easily a metric, or a list of metrics held together, is fooled.

    `graphs` are good drawings to start from, as `metrics_table` takes them; by default three
    built-in ones. With `out`, the audit is saved as it goes, and the same call resumes it.
    """
    chosen = checked(options, Auditing) | {"metrics": metric}
    text, files, inputs, data = _audit(chosen, graphs, target)
    return Audit(f"audit-{json.loads(data)['metric']}", text, files, inputs, data)


def rank(
    metrics: Metrics = "all",
    graphs: Any = (),
    target: Any = ("circle", "dino"),
    **options: Unpack[Ranked],
) -> Ranking:
    """Ranks metrics, each held alone, by how easily they are fooled. `effort` starts at 0.15."""
    chosen = {"effort": 0.15} | checked(options, Ranked) | {"metrics": metrics, "rank": True}
    return Ranking("ranking", *_audit(chosen, graphs, target))


def _audit(
    options: dict[str, Any], graphs: Any, target: Any
) -> tuple[str, dict[str, bytes], tuple[Path, ...], str]:
    if "tolerance" in options:
        percent = re.fullmatch(r"\s*(\d*\.?\d+)\s*%", str(options["tolerance"]))
        if not percent:
            raise refuse("tolerance is a share of the metric's gap", 'write, say, tolerance="2%"')
        options["tolerance"] = float(percent[1]) / 100
    if options.get("blind_spots") == "none":
        options["blind_spots"] = ()
    targets, given = _positions.targets(target), each_input(graphs)
    inputs = _paths([*targets, *(graph for _, graph, _ in given)])
    with Session("audit", options) as session:
        named: list[tuple[str, _native.Graph | None]] = []
        for label, graph, pos in given:
            if _is_file(label, graph, pos):
                named.append((os.fspath(graph), None))
            else:
                pos = _layout_if_needed(session, graph) if pos is None else pos
                named.append(_named(session, named, label, graph, pos, straight=True))
        text, data, files = _native.audit(session.native, named, targets, inputs)
    return _native.with_keywords(text), dict(files), inputs, data


def study(name: str, graphs: Any = (), **options: Unpack[Studying]) -> Report:
    """Repeats an experiment from one of the papers on metrics, on `graphs` or on its own."""
    inputs, in_memory = [], []
    for label, graph, pos in each_input(graphs):
        if _is_file(label, graph, pos):
            inputs.append(str(os.fspath(graph)))
        else:
            in_memory.append((label, graph, pos))
    with Session("study", checked(options, Studying)) as session:
        named: list[tuple[str, _native.Graph]] = []
        for label, graph, pos in in_memory:
            named.append(_named(session, named, label, graph, pos, straight=False))
        with tempfile.TemporaryDirectory() as folder:
            text = _native.study(session.native, name, inputs, named, folder)
            return _report(f"study-{name}", text, folder, inputs)


def stats(results: PathLike, **options: Unpack[Analysing]) -> Report:
    """Means and significance tests for an experiment's `results.csv`, or a table like it."""
    with (
        Session("statistics", checked(options, Analysing)) as session,
        tempfile.TemporaryDirectory() as folder,
    ):
        text = _native.stats(session.native, results, folder)
        return _report("stats", text, folder, [results, options.get("compare")])


def experiment(
    file: PathLike, out: PathLike | None = None, **options: Unpack[Experimenting]
) -> Report:
    """Runs or resumes the grid of morphs in a TOML file, in the folder `out` or `out/FILE`.

    The file may name the caller's own `metrics`. The rows are in `tables["results"]`.
    """
    name = Path(file).stem
    folder = Path("out", name) if out is None else out
    with Session("experiment", checked(options, Experimenting)) as session:
        return _report(name, _native.experiment(session.native, file, folder), folder, [file])


def _layout_if_needed(session: Session, graph: Any) -> Points | None:
    """An audit lays a graph out at a mean edge length of 1, which some metrics assume."""
    if session.graph(graph).positions is not None:
        return None
    drawing = session.drawing(graph)
    xy, edges = drawing.positions, drawing._native.description()[0]
    assert xy is not None
    total = sum(math.dist(xy[u], xy[v]) for u, v in edges)
    return xy * (len(edges) / total) if total else xy


def _is_file(label: str | None, graph: Any, pos: Any) -> bool:
    """Whether an input is a path or a built-in name, to be loaded as the command would."""
    return isinstance(graph, (str, os.PathLike)) and label is None and pos is None


def _named(
    session: Session,
    earlier: Sequence[tuple[str, object]],
    label: str | None,
    graph: Any,
    pos: Any,
    straight: bool,
) -> tuple[str, _native.Graph]:
    drawing = session.drawing(graph, pos, straight)
    name = label or drawing.name
    return (f"{name} {len(earlier)}" if name in dict(earlier) else name), drawing._native


def _paths(sources: Iterable[object]) -> tuple[Path, ...]:
    return tuple(Path(source) for source in sources if isinstance(source, (str, os.PathLike)))


def _report(name: str, text: str, folder: PathLike, sources: Iterable[object]) -> Report:
    """The findings in `folder`, without an experiment's cases."""
    files = {}
    for entry in sorted(Path(folder).iterdir()):
        if not entry.name.startswith(".") and entry.name != "runs":
            for path in sorted(entry.rglob("*")) if entry.is_dir() else [entry]:
                if path.is_file():
                    files[path.relative_to(folder).as_posix()] = path.read_bytes()
    return Report(name, _native.with_keywords(text), files, _paths(sources))
