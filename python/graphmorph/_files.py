"""Reading, writing, laying out and drawing graphs."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._drawing import Drawing, Pos
from ._errors import refuse
from ._options import Drawn, PathLike, Reading, checked
from ._picture import Picture, check_free, format_for
from ._session import Session

if TYPE_CHECKING:
    from typing_extensions import Unpack


def read(path: PathLike, **options: Unpack[Reading]) -> Drawing:
    """Reads a graph file of any known format, or makes a built-in graph."""
    with Session("reading", checked(options, Reading)) as session:
        return session.graph(path)


def write(
    path: PathLike, graph: Any, pos: Any = None, *, to: str | None = None, force: bool = False
) -> None:
    """Writes `graph`, at `pos` or its own positions, in the format `to` or that of the extension."""
    if not isinstance(path, (str, os.PathLike)):
        raise refuse("the first argument is not a path", "write(path, graph, pos)")
    check_free(path, force)
    with Session("writing", {"to": to}) as session:
        session.graph(graph, pos)._native.write(session.native, path)


def layout(
    graph: Any,
    algorithm: Literal["forceatlas2", "stress", "circular", "random"] = "forceatlas2",
    seed: int = 0,
    **options: Unpack[Reading],
) -> Pos:
    """New positions for the nodes of `graph`, the same for the same `seed`."""
    with Session("layout", checked(options, Reading) | {"seed": seed}) as session:
        drawing = session.graph(graph)
        return drawing._with(drawing._native.laid_out(session.native, algorithm, None)).pos or {}


def draw(
    graph: Any,
    pos: Any = None,
    out: PathLike | None = None,
    *,
    format: Literal["svg", "png", "pdf"] | None = None,
    force: bool = False,
    **options: Unpack[Drawn],
) -> Picture:
    """A picture of a drawing, with its curves, sizes and clusters. It is also written to `out`."""
    kind = format_for(out, format, force)
    with Session("drawing", checked(options, Drawn)) as session:
        picture = Picture(kind, session.drawing(graph, pos)._native.draw(session.native, kind))
    if out is not None:
        picture._write(out)
    return picture


def list_graphs() -> dict[str, str]:
    """The name and description of each built-in graph."""
    return dict(_native.graph_names())


def list_shapes() -> dict[str, str]:
    """The name and description of each built-in target."""
    return dict(_native.shape_names())
