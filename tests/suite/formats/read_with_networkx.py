"""Print, as JSON, the nodes and edges that NetworkX finds in a graph file."""

import json
import sys
from pathlib import Path
from typing import Any

import networkx as nx  # type: ignore[import-untyped, unused-ignore]


def read(path: Path) -> Any:
    """The graph in the file, by its extension."""
    if path.suffix == ".json":
        return nx.node_link_graph(
            json.loads(path.read_text(encoding="utf-8")), edges="edges"
        )
    if path.suffix == ".gml":
        return nx.read_gml(path, label="textid")
    return nx.read_gexf(path) if path.suffix == ".gexf" else nx.read_graphml(path)


def describe(name: str, data: dict[str, Any]) -> list[Any]:
    """A node's id, label and coordinates."""
    place = data.get("viz", {}).get("position") or data.get("graphics") or data
    return [name, data.get("label", name), place["x"], place["y"]]


def main() -> None:
    graph = read(Path(sys.argv[1]))
    index = {name: number for number, name in enumerate(graph)}
    nodes = [describe(name, data) for name, data in graph.nodes(data=True)]
    edges = sorted(sorted((index[u], index[v])) for u, v in graph.edges())
    print(json.dumps({"nodes": nodes, "edges": edges}))


if __name__ == "__main__":
    main()
