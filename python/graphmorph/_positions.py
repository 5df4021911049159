"""Positions and targets, from whatever form the caller has them in."""

import os
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ._drawing import Points
from ._errors import refuse

_PLANE = "give two numbers, x and y, for each; to project, take [:, :2]"


def points(given: Any, what: str) -> Points:
    """`given` as a (k, 2) array."""
    try:
        array = np.asarray(getattr(given, "coords", given))
        if np.iscomplexobj(array):
            raise TypeError("it is complex")
        array = array.astype(np.float64)
    except (TypeError, ValueError) as error:
        raise refuse(f"{what} is not a list of pairs of numbers: {error}", _PLANE) from None
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.ndim != 2 or array.shape[1] != 2:
        spatial = "is three-dimensional: it " if array.shape[1:] == (3,) else ""
        raise refuse(f"{what} {spatial}has the shape {array.shape}, not (n, 2)", _PLANE)
    return array


def of_nodes(pos: Any, nodes: Sequence[Any]) -> Points:
    """The positions of `nodes`, in their order."""
    if hasattr(pos, "columns"):
        # The rows of a data frame go by their labels.
        pos = dict(zip(pos.index, points(pos, "pos")))
    if not isinstance(pos, Mapping):
        return points(pos, "pos")
    if nodes and nodes[0] not in pos:
        # The nodes of a file are text, whatever they were when it was written.
        pos = {str(node): point for node, point in pos.items()}
        nodes = [str(node) if str(node) in pos else node for node in nodes]
    missing = [node for node in nodes if node not in pos]
    if missing:
        more = f" and {len(missing) - 1} more" if missing[1:] else ""
        raise refuse(
            f"pos has no position for node {missing[0]!r}{more}",
            "place every node, or pass pos=graphmorph.layout(graph)",
        )
    return points([pos[node] for node in nodes], "pos")


def stated(nodes: Sequence[Any], attributes: Sequence[Mapping[Any, Any]]) -> Points | None:
    """The positions that the nodes' `x` and `y` or `pos` give, if any has them."""
    pos: dict[Any, Any] = {}
    for node, fields in zip(nodes, attributes):
        point = fields.get("pos")
        if fields.get("x") is not None and fields.get("y") is not None:
            pos[node] = (fields["x"], fields["y"])
        elif isinstance(point, str):
            # Graphviz writes "1,2!". Without a comma it may be a part of speech.
            if "," in point:
                pos[node] = tuple(point.strip('"!()[] ').split(","))
        elif point is not None and np.ndim(point) == 1:
            pos[node] = point
    return of_nodes(pos, nodes) if pos else None


def target(given: Any) -> str | Points:
    if isinstance(given, os.PathLike):
        # A file may be named like a built-in shape.
        return os.path.join(os.curdir, given)
    if isinstance(given, str):
        return given
    return points(list(given.values()) if isinstance(given, Mapping) else given, "target")


def targets(given: Any) -> list[str | Points]:
    """One target, or each of a list of them."""

    def is_whole(item: Any) -> bool:
        if isinstance(item, (str, os.PathLike, Mapping)) or np.ndim(item) == 2:
            return True
        return hasattr(item, "coords")

    is_list = isinstance(given, (list, tuple)) and (not given or is_whole(given[0]))
    return [target(one) for one in (given if is_list else [given])]
