import subprocess
import sys

import networkx as nx
import pytest


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def karate():
    graph = nx.karate_club_graph()
    return graph, nx.spring_layout(graph, seed=1)


@pytest.fixture
def command():
    """Runs the command that the package carries, and returns what it printed."""

    def run(*words):
        done = subprocess.run(
            [sys.executable, "-m", "graphmorph", *words],
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
