"""The manual's Python examples, and its list of keywords."""

import re
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

import graphmorph as gm
from graphmorph import _options

ROOT = Path(__file__).parents[2]

# The examples run as they are written, but with searches cut short.
HURRY = """
import functools, graphmorph, matplotlib
matplotlib.use("agg")
def hurried(function):
    return functools.wraps(function)(lambda *a, **k: function(*a, **k | {"effort": 0.002}))
for name in ("morph", "push", "animate", "audit", "rank", "experiment"):
    setattr(graphmorph, name, hurried(getattr(graphmorph, name)))
"""


def examples_in(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


PAGES = [
    page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    if any("import graphmorph" in example for example in examples_in(page))
]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page):
    Path("page.py").write_text("\n".join([HURRY, *examples_in(page)]))
    subprocess.run([sys.executable, "page.py"], check=True)


def test_the_first_example_runs_in_a_notebook():
    slow = "gm.morph(G, pos, effort=1000, time_limit=2);"
    sources = [examples_in(ROOT / "docs/python.md")[0], slow, "gm.draw(G, pos)"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])
    nbclient.NotebookClient(notebook, kernel_name="python3", startup_timeout=200).execute()
    player, bar, picture = (cell.outputs for cell in notebook.cells)
    shown = next(output.data for output in player if output.output_type == "execute_result")
    assert "<iframe srcdoc" in shown["text/html"] and "likeness" in shown["text/plain"]
    assert [output.data["text/html"] for output in bar] == [""], "a bar appears, then is cleared"
    assert "<svg" in picture[-1].data["image/svg+xml"]


def test_every_function_and_keyword_is_in_the_manual():
    page = (ROOT / "docs/python.md").read_text()
    groups = [group for group in vars(_options).values() if hasattr(group, "__optional_keys__")]
    names = {*gm.__all__, *(key for group in groups for key in group.__optional_keys__)}
    assert [name for name in names if not re.search(rf"[`.]{name}\b", page)] == []


@pytest.mark.parametrize(
    ("name", "keywords", "otherwise"),
    [
        ("morph", _options.Morphing, "target hold out force"),
        ("push", _options.Pushing, "improve worsen hold out force"),
        ("animate", _options.Animating, "frames hold out force"),
        ("draw", _options.Drawn, "out force"),
        ("score", _options.Scoring, "target start start_coords format"),
        ("audit", _options.Auditing, "target rank companion"),
        ("study", _options.Studying, "out force"),
        ("metrics", _options.Measuring, "metric format all_notices"),
    ],
)
def test_every_flag_has_its_keyword(command, name, keywords, otherwise):
    flags = re.findall(r"^ +--(?:no-)?([a-z-]+)", command(name, "--help"), re.MULTILINE)
    wanted = {flag.replace("-", "_") for flag in flags if not flag.startswith("plugin")}
    assert "threads" in wanted
    assert wanted - keywords.__optional_keys__ - set(otherwise.split()) == set()
