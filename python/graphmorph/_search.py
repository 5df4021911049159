"""Morphs, animations and pushes."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _native, _positions
from ._drawing import Points
from ._errors import BandError, refuse
from ._metric import Metrics, OneMetric
from ._options import Animating, Morphing, Pushing, Saving, checked
from ._result import Result
from ._session import Session

if TYPE_CHECKING:
    from typing_extensions import Unpack


def morph(
    graph: Any,
    pos: Any = None,
    target: Any = "dino",
    hold: Metrics = ("st", "cn"),
    **options: Unpack[Morphing],
) -> Result:
    """Morphs a drawing into `target` while the metrics in `hold` stay in their bands.

    `target` is a shape's name, "text:WORDS", a path or a (k, 2) array, or a list of these for a
    tour. Raises `BandError` if a `better` band is never reached.
    """
    chosen = checked(options, Morphing) | {"hold": hold}
    return _search("morphing", graph, pos, chosen, _positions.targets(target))


def animate(
    graph: Any,
    pos: Any = None,
    *,
    frames: Any,
    hold: Metrics = ("st", "cn"),
    **options: Unpack[Animating],
) -> Result:
    """Makes a drawing follow `frames`: a GIF, a video, a folder, or a list of (k, 2) arrays."""
    chosen = checked(options, Animating) | {"hold": hold}
    if isinstance(frames, (str, os.PathLike)):
        return _search("animating", graph, pos, chosen | {"clip": frames})
    clip = [_positions.points(frame, f"frames[{index}]") for index, frame in enumerate(frames)]
    return _search("animating", graph, pos, chosen, clip=clip)


def push(
    graph: Any,
    pos: Any = None,
    *,
    improve: OneMetric | None = None,
    worsen: OneMetric | None = None,
    hold: Metrics = (),
    **options: Unpack[Pushing],
) -> Result:
    """Makes one metric as good or as bad as it can be, while those in `hold` stay in their bands."""
    if (improve is None) == (worsen is None):
        raise refuse("a push has one goal", "name a metric as either improve= or worsen=")
    chosen = checked(options, Pushing) | {"improve": improve, "worsen": worsen, "hold": hold}
    return _search("pushing", graph, pos, chosen)


def _search(
    task: str,
    graph: Any,
    pos: Any,
    options: dict[str, Any],
    targets: Sequence[str | Points] = (),
    clip: Sequence[Points] | None = None,
) -> Result:
    with Session(task, options) as session:
        start = session.drawing(graph, pos, straight=True)
        finished = _native.record(session.native, start.name, start._native, targets, clip)
    # A function to show progress need not pickle.
    kept = Saving.__annotations__.keys() - {"progress"}
    saving = {"out_format": start._format} | {key: options[key] for key in kept & options.keys()}
    sources = [*targets, options.get("clip"), options.get("coords")]
    inputs = [Path(source) for source in sources if isinstance(source, (str, os.PathLike))]
    result = Result(finished, start.nodes, saving, inputs + start._files())
    if failure := finished.failure():
        error = BandError(failure)
        error.result = result
        raise error
    return result
