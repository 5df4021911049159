"""Morph a graph drawing into any shape while its quality metrics stay constant.

In every array and dict of positions, y points up.
"""

from . import _native
from ._drawing import Drawing
from ._errors import BandError, Error, FileError, InputError, MetricError, Notice
from ._files import draw, layout, list_graphs, list_shapes, read, write
from ._measure import Score, list_metrics, metrics, metrics_table, score
from ._metric import Hold, Metric
from ._picture import Picture
from ._reports import Audit, Ranking, Report
from ._result import Result, Values
from ._search import animate, morph, push
from ._studies import audit, experiment, rank, stats, study

__version__: str = _native.VERSION

__all__ = [
    "Audit",
    "BandError",
    "Drawing",
    "Error",
    "FileError",
    "Hold",
    "InputError",
    "Metric",
    "MetricError",
    "Notice",
    "Picture",
    "Ranking",
    "Report",
    "Result",
    "Score",
    "Values",
    "animate",
    "audit",
    "draw",
    "experiment",
    "layout",
    "list_graphs",
    "list_metrics",
    "list_shapes",
    "metrics",
    "metrics_table",
    "morph",
    "push",
    "rank",
    "read",
    "score",
    "stats",
    "study",
    "write",
]
