"""The keywords that each function takes. They are named as the command's flags."""

import difflib
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Literal, TypedDict

import numpy as np

from ._metric import Metrics

PathLike = str | os.PathLike[str]


class Working(TypedDict, total=False):
    threads: int | None
    progress: bool | Callable[[float, str], object] | None


class Reading(Working, total=False):
    input_format: str
    coords: PathLike
    coords_order: Literal["file", "id"]
    ignore_positions: bool
    header: bool
    columns: str | Sequence[str | int]
    sheet: str | int
    encoding: str


class Parameters(Working, total=False):
    k: int
    alpha_nn: float
    alpha_ne: float
    alpha_ee: float
    node_radius: float
    combine: str | Sequence[str]


class Measuring(Reading, Parameters, total=False):
    pass


class Tracing(TypedDict, total=False):
    target_y: Literal["up", "down"]
    target_style: Literal["auto", "outline", "lines", "filled"]
    target_ink: Literal["auto", "dark", "light"]
    target_set: str


class Scoring(Reading, Tracing, total=False):
    seed: int


class Look(Working, total=False):
    picture_size: int | tuple[int, int] | str
    title: str
    labels: bool
    label_size: float
    theme: Literal["light", "dark"]
    background: str
    colour: Literal["plain", "file", "cluster", "community"]
    node_colour: str
    edge_colour: str
    node_size: float
    edge_width: float
    edge_opacity: float
    proximity: Literal["emst", "rng", "gabriel", "delaunay", "knn"]


class Drawn(Reading, Look, total=False):
    pass


class Filming(Look, total=False):
    overlay: bool
    caption: bool
    strip_frames: int


class Saving(Filming, total=False):
    render: bool
    save_frames: bool
    out_format: str
    figures: str | Sequence[str]
    video: PathLike


class Searching(Measuring, total=False):
    seed: int
    size: Literal["keep", "free"]
    effort: float
    call_budget: int


class Running(Searching, Saving, total=False):
    show: Metrics
    engine: Literal["guided", "paper"]
    shift: Literal["uniform", "normal"]
    cooling: Literal["geometric", "quadratic"]
    time_limit: float | None
    fps: float
    duration: float


class Pushing(Running, total=False):
    smooth: bool
    frame_count: int
    pause: float


class Animating(Running, Tracing, total=False):
    aim: Literal["similarity", "likeness"]


class Morphing(Pushing, Animating, total=False):
    loop: bool


class Ranked(Searching, Tracing, total=False):
    aim: Literal["similarity", "likeness"]
    tolerance: str
    repeats: int
    out: PathLike
    force: bool


class Auditing(Ranked, total=False):
    blind_spots: Metrics
    companions: Metrics
    candidates: int


class Studying(Measuring, total=False):
    seed: int
    metrics: Metrics
    layouts: str | Sequence[str]
    by: Literal["style", "folder"]
    sample: int
    min_nodes: int
    target: PathLike | Sequence[PathLike]
    effort: float


class Testing(Working, total=False):
    compare: PathLike
    compare_column: str
    correction: Literal["bonferroni", "holm"]
    alpha: float
    paired_graphs: bool


class Analysing(Testing, total=False):
    column: str


class Experimenting(Testing, total=False):
    metrics: Metrics
    combine: str | Sequence[str]
    engines: str | Sequence[str]
    seeds: Iterable[int]
    aim: Literal["similarity", "likeness"]
    size: Literal["keep", "free"]
    effort: float
    only_graphs: str | Sequence[str]
    only_targets: str | Sequence[str]
    only_holds: str | Sequence[str]
    data: PathLike
    targets: PathLike
    allow_plugins: bool
    render: bool
    force: bool


def checked(options: Mapping[str, Any], allowed: type) -> dict[str, Any]:
    """The options that are not `None`, in British spelling."""
    known = allowed.__annotations__
    spelled = {name.replace("color", "colour"): value for name, value in options.items()}
    for name in sorted(spelled.keys() - known.keys()):
        nearest = difflib.get_close_matches(name, known, n=1)
        guess = f"did you mean {nearest[0]!r}? " if nearest else ""
        raise TypeError(
            f"unexpected keyword {name!r}; {guess}Known here: {', '.join(sorted(known))}"
        )
    return {name: value for name, value in spelled.items() if value is not None}


def as_flags(options: Mapping[str, Any]) -> dict[str, str]:
    """The options as the command's flags would carry them."""
    flags = {}
    for name, value in options.items():
        if name in ("caption", "render"):
            name, value = f"no_{name}", not value
        if value is not None:
            flags[name.replace("_", "-")] = _text(value)
    return flags


def _text(value: object) -> str:
    if isinstance(value, (bool, np.bool_)):
        return str(value).lower()
    if isinstance(value, (str, os.PathLike)):
        return str(os.fspath(value))
    return ",".join(map(_text, value)) if isinstance(value, Iterable) else str(value)
