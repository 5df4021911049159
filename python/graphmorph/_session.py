"""One call of the package: its graphs, its metrics, its progress and its notices."""

import os
import re
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from . import _graphs, _native, _positions
from ._drawing import Drawing
from ._errors import refuse, warn
from ._metric import Bound, Hold, Metric, Metrics, bind, without_bands
from ._options import Reading, Working, as_flags
from ._progress import Bar

_METRIC_OPTIONS = (
    "hold",
    "show",
    "metrics",
    "improve",
    "worsen",
    "companions",
    "blind_spots",
)
_READING_OPTIONS = Reading.__annotations__.keys() - Working.__annotations__.keys()


class _Names:
    """Turns metrics into the ids that the library knows them by, and collects the caller's own."""

    def __init__(self) -> None:
        self.own: list[Metric] = []
        self._functions: dict[int, Metric] = {}

    def of(self, given: Metrics) -> str:
        if isinstance(given, str):
            return given
        if isinstance(given, Hold):
            return self.of(given.metric) + given._band()
        if isinstance(given, Metric):
            if isinstance(given._sum, Mapping):
                self.of(list(given._sum))
            self.own += [given] * (given not in self.own)
            return given.name
        if callable(given):
            if id(given) not in self._functions:
                self._functions[id(given)] = Metric(self._free_name(given), given)
            return self.of(self._functions[id(given)])
        if isinstance(given, Mapping):
            return self.of([Hold(metric, tolerance) for metric, tolerance in given.items()])
        if isinstance(given, Iterable) and not isinstance(given, bytes):
            return ",".join(map(self.of, given))
        raise refuse(f"{given!r:.80} is not a metric", 'give an id such as "st", or a Metric')

    def _free_name(self, function: object) -> str:
        name = re.sub(r"\W", "", getattr(function, "__name__", type(function).__name__))
        while any(metric.name == name for metric in self.own):
            name += "_"
        return name


class _Graphs:
    """The caller's graphs, so that a metric is handed the caller's own nodes."""

    def __init__(self, searching: bool) -> None:
        self.known: list[tuple[Drawing, Any]] = []
        self._searching = searching

    def bind(self, metric: Metric, native: _native.Graph) -> Bound:
        for drawing, original in reversed(self.known):
            if drawing._native.shares_graph(native):
                return bind(metric, drawing._with(native), original, self._searching)
        return bind(metric, Drawing(native), None, self._searching)


class _Watcher:
    """Shows progress and notices while work runs."""

    def __init__(self, task: str, progress: Any) -> None:
        self.bar = Bar(task, always=progress is True)
        self.show = progress if callable(progress) else self.bar if progress is not False else None
        self.session: _native.Session | None = None
        self.holds_notices = False

    def __call__(self, progress: tuple[float, str] | None) -> None:
        if not self.holds_notices:
            self.warn()
        if progress and self.show:
            self.show(*progress)

    def warn(self) -> None:
        for notice in self.session.take_notices() if self.session else ():
            self.bar.close()
            warn(notice)


class Session:
    """A context for native work with `options`. `searching` is false for work that only measures."""

    def __init__(self, task: str, options: Mapping[str, Any], searching: bool = True) -> None:
        options, names = dict(options), _Names()
        sums = options.pop("combine", ())
        for key in _METRIC_OPTIONS:
            if options.get(key) is not None:
                listed = names.of(options[key])
                if task == "audit" and re.search("=|:no-worse", listed):
                    raise refuse(
                        f"`{listed}` has a band, but an audit sets its own",
                        'name the metrics alone; tolerance="2%" is a share of each one\'s gap',
                    )
                options[key] = (listed or None) if key == "hold" else without_bands(listed)
        self._options, self._searching = options, searching
        self._graphs = _Graphs(searching)
        self.watcher = _Watcher(task, options.pop("progress", None))
        self.native = _native.Session(as_flags(options), self.watcher)
        for metric in names.own:
            if metric._sum is None:
                self._add(metric)
        for definition in [sums] if isinstance(sums, str) else sums:
            self.native.combine(definition)
        for metric in names.own:
            if isinstance(metric._sum, Mapping):
                terms = (f"{float(w):+}*{names.of(term)}" for term, w in metric._sum.items())
                self.native.combine(f"{metric.name}={''.join(terms).lstrip('+')}")
            elif metric._sum is not None:
                self.native.combine(f"{metric.name}={metric._sum}")

    def _add(self, metric: Metric) -> None:
        declared = {key: getattr(metric, key) for key in ("better", "invariant", "tolerance")}
        binder = None if metric._command else partial(self._graphs.bind, metric)
        self.native.add_metric(
            metric.name, as_flags(declared | dict(metric._command or {})), binder
        )

    def __enter__(self) -> "Session":  # noqa: PYI034
        self.watcher.session = self.native
        return self

    def __exit__(self, *_: object) -> None:
        self.watcher.bar.close()
        try:
            self.watcher.warn()
        finally:
            # The collector cannot see through the native session, so the circle is cut here.
            self.watcher.session = None

    def graph(self, graph: Any, pos: Any = None) -> Drawing:
        """`graph` at `pos`, or else at its own positions if it has any."""
        if isinstance(getattr(graph, "drawing", None), Drawing):
            graph = graph.drawing
        if isinstance(graph, (str, os.PathLike)):
            name = str(os.fspath(graph))
            native, file_format = _native.Graph.load(self.native, name)
            graph = Drawing(native, None, name, file_format)
        elif unused := sorted(_READING_OPTIONS & self._options.keys()):
            raise refuse(f"{unused[0]} is for files", "leave it out, and give positions as pos")
        if not isinstance(graph, Drawing):
            drawing, notices = _graphs.convert(graph, pos, measuring=not self._searching)
            for notice in notices:
                self.native.notify(notice)
            return drawing
        if pos is None:
            return graph
        return graph._with(graph._native.placed(_positions.of_nodes(pos, graph.nodes)))

    def drawing(self, graph: Any, pos: Any = None, straight: bool = False) -> Drawing:
        """As `graph`, but laid out if need be."""
        drawing = self.graph(graph, pos)
        if drawing.positions is None:
            drawing = drawing._with(drawing._native.laid_out(self.native, "forceatlas2", 0))
            self.native.notify(f"{drawing.name}: no positions; laid it out with ForceAtlas2")
        if straight:
            if drawing._native.has_bends():
                self.native.notify(
                    "a search moves straight edges, so bends and curves are straightened, and "
                    "the start values are those of the straightened drawing"
                )
            drawing = drawing._with(drawing._native.straightened())
        is_networkx = _graphs.is_instance(graph, "networkx", "Graph")
        self._graphs.known.append((drawing, graph if is_networkx else None))
        return drawing

    def forget_drawings(self) -> None:
        self._graphs.known.clear()


def each_input(given: Any) -> list[tuple[str | None, Any, Any]]:
    """The name, graph and positions of one input, or of each in a list or a dict by name.

    An input is a graph, or a pair of a graph and its positions.
    """

    def is_single(item: Any) -> bool:
        is_graph = any(_graphs.is_instance(item, name, "Graph") for name in ("networkx", "igraph"))
        is_whole = isinstance(item, (str, os.PathLike)) or hasattr(item, "shape")
        return is_graph or is_whole or not isinstance(item, Iterable)

    def is_placed(item: Any) -> bool:
        if not isinstance(item, tuple) or len(item) != 2:
            return False
        pos = item[1]
        is_array = hasattr(pos, "dtype") and not hasattr(pos, "tocoo")
        return pos is None or is_array or isinstance(pos, (Mapping, list)) or hasattr(pos, "coords")

    named: Iterable[tuple[str | None, Any]]
    if isinstance(given, Mapping):
        named = ((str(name), item) for name, item in given.items())
    else:
        items = [given] if is_single(given) or is_placed(given) else given
        named = ((None, item) for item in items)
    return [(name, one[0], one[1]) if is_placed(one) else (name, one, None) for name, one in named]
