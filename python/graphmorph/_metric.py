"""Metrics of the caller's own, and bands."""

import importlib
import inspect
import math
import re
import shlex
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np

from ._drawing import Drawing, Points
from ._errors import MetricError, refuse

Better = Literal["lower", "higher"]
Tolerance = float | str
Bound = Callable[[Points], Any]


@dataclass(frozen=True, eq=False)
class Metric:
    """A metric measured by `function(xy, edges)`, which returns a number, or `None` if undefined.

    `xy` is an (n, 2) array of positions, and `edges` an (m, 2) array of its rows, without loops or
    repeats. A function that has parameters called `weights`, `directions` or `directed` gets those
    too. `invariant` names what leaves the value unchanged: any of "scale", "rotation", "mirroring"
    and "translation", or "all". `tolerance` is its band when a hold names none, as 0.01 or "2%".
    """

    name: str
    function: Callable[..., Any] | None
    better: Better = "lower"
    invariant: str | Iterable[str] = ()
    tolerance: Tolerance | None = None
    _: KW_ONLY
    _takes_networkx: bool = field(default=False, repr=False)
    _command: Mapping[str, Any] | None = field(default=None, repr=False)
    _sum: "str | Mapping[str | Metric, float] | None" = field(default=None, repr=False)

    def __post_init__(self) -> None:
        is_defined = callable(self.function) or self._command or self._sum is not None
        if not isinstance(self.name, str) or not is_defined:
            raise refuse("a Metric needs a name and a function", 'write Metric("name", function)')
        if self.better not in ("lower", "higher"):
            raise refuse(f"better cannot be {self.better!r}", 'give "lower" or "higher"')
        if not isinstance(self.invariant, str):
            object.__setattr__(self, "invariant", tuple(self.invariant))

    @classmethod
    def from_networkx(
        cls,
        name: str,
        function: Callable[[Any, dict[Any, Any]], Any],
        better: Better = "lower",
        invariant: str | Iterable[str] = (),
        tolerance: Tolerance | None = None,
    ) -> "Metric":
        """A metric measured by `function(G, pos)`.

        `G` is a frozen copy of the graph, whose nodes also have their position as `x`, `y` and
        `pos`.
        """
        return cls(name, function, better, invariant, tolerance, _takes_networkx=True)

    @classmethod
    def from_command(
        cls,
        name: str,
        command: str | Sequence[str],
        better: Better = "lower",
        invariant: str | Iterable[str] = (),
        tolerance: Tolerance | None = None,
        timeout: float | None = None,
    ) -> "Metric":
        """A metric measured by a plugin, which is a program in any language."""
        line = command if isinstance(command, str) else shlex.join(map(str, command))
        plugin = {"command": line, "timeout": timeout}
        return cls(name, None, better, invariant, tolerance, _command=plugin)

    @classmethod
    def from_sum(cls, name: str, terms: "str | Mapping[str | Metric, float]") -> "Metric":
        """A weighted sum, better when lower: "0.7*st+0.001*cn", or {"st": 0.7, mine: -2}."""
        return cls(name, None, _sum=terms)


@dataclass(frozen=True)
class Hold:
    """A metric and its band: within `tolerance` of the start, `no_worse`, or `better` by an amount.

    An amount is absolute, as 0.01, or a share of the start value, as "2%".
    """

    metric: str | Metric | Callable[..., Any]
    tolerance: Tolerance | None = None
    _: KW_ONLY
    no_worse: bool = False
    better: Tolerance | None = None

    def __post_init__(self) -> None:
        if (self.tolerance is not None) + self.no_worse + (self.better is not None) > 1:
            raise refuse("a Hold has one band", "give one of tolerance, no_worse and better")

    def _band(self) -> str:
        if self.better is not None:
            return f":better={self.better}"
        return ":no-worse" * self.no_worse if self.tolerance is None else f"={self.tolerance}"


OneMetric: TypeAlias = str | Metric | Hold | Callable[..., Any]
Metrics: TypeAlias = OneMetric | Iterable[OneMetric]


def without_bands(names: str) -> str:
    """A list as `hold` takes it, as a list of ids."""
    band = r":no-worse|(:better)?=\s*[\d.]+(e[-+]?\d+)?\s*%?"
    return re.sub(band, "", names, flags=re.IGNORECASE).replace("+", ",")


def bind(metric: Metric, drawing: Drawing, original: Any, repeat: bool) -> Bound:
    """The metric as a function of positions alone, for the graph of `drawing`.

    `original` is the NetworkX graph that it came from, if any. With `repeat`, the first answer is
    asked for twice.
    """
    assert metric.function is not None
    if metric._takes_networkx:
        call = _bind_networkx(metric.function, drawing, original)
    else:
        call = _bind_arrays(metric.function, drawing)

    def measure(xy: Points) -> float | None:
        nonlocal repeat
        try:
            value = call(xy.copy())
            value = value if type(value) is float else _number(metric.name, value)
            if repeat:
                repeat = False
                _check_steady(metric.name, value, _number(metric.name, call(xy.copy())))
            return value
        except Exception as error:
            _blame(error, metric.name, drawing._with(drawing._native.moved(xy)))
            raise

    return measure


def _bind_arrays(function: Callable[..., Any], drawing: Drawing) -> Bound:
    pairs, directions, weights, directed = drawing._native.description()
    edges = np.array(pairs, dtype=np.int64).reshape(-1, 2)
    try:
        wanted = set(inspect.signature(function).parameters)
    except (TypeError, ValueError):
        wanted = set()
    offered = {"weights": np.array(weights), "directions": np.array(directions, dtype=np.int8)}
    arrays = {name: array for name, array in offered.items() if name in wanted}
    flags = {"directed": directed} if "directed" in wanted else {}
    # Each call gets copies, so a function may write to its arguments.
    if not arrays and not flags:
        return lambda xy: function(xy, edges.copy())
    return lambda xy: function(
        xy, edges.copy(), **{name: array.copy() for name, array in arrays.items()}, **flags
    )


def _bind_networkx(function: Callable[..., Any], drawing: Drawing, original: Any) -> Bound:
    graph = drawing.to_networkx() if original is None else original.copy()
    if not drawing._native.has_bends():
        for *_, fields in graph.edges(data=True):
            # The routes that geg keeps would stay behind as the nodes move.
            if "polyline" in fields:
                fields["polyline"] = False
                fields.pop("path", None)
    importlib.import_module("networkx").freeze(graph)
    attributes = [graph.nodes[node] for node in drawing.nodes]

    def call(xy: Points) -> Any:
        for fields, (x, y) in zip(attributes, xy.tolist()):
            fields["x"], fields["y"], fields["pos"] = x, y, (x, y)
        return function(graph, dict(zip(drawing.nodes, xy)))

    return call


def _number(name: str, value: Any) -> float | None:
    if value is None or value is np.ma.masked:
        return None
    is_real = hasattr(value, "__float__") and not isinstance(value, (str, np.complexfloating))
    if is_real and not getattr(value, "ndim", 0):
        return float(value)
    raise MetricError(
        f"the metric `{name}` returned {value!r:.80}, which is not a number\n"
        "  help: return one real number, or None where the metric is undefined"
    )


def _check_steady(name: str, *answers: float | None) -> None:
    first, again = (a if a is not None and math.isfinite(a) else None for a in answers)
    if first != again and (first is None or again is None or not math.isclose(first, again)):
        raise MetricError(
            f"the metric `{name}` gave different answers for the same drawing: {first}, then "
            f"{again}\n  help: seed any random numbers afresh in each call"
        )


def _blame(error: Exception, name: str, drawing: Drawing) -> None:
    # Through its dict, because an exception may be a frozen dataclass.
    note = f"The metric `{name}` failed on the drawing in this exception's attribute `drawing`."
    notes = vars(error).setdefault("__notes__", [])
    notes += [note] * (note not in notes)
    vars(error)["drawing"] = drawing
