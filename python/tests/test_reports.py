"""Audits, studies, statistics and experiments."""

import json
import pickle
from pathlib import Path

import pytest

import graphmorph as gm


def test_an_audit_is_that_of_the_command(command):
    flags = "--target circle --effort 0.01 --candidates 1 --blind-spots st --tolerance 2% --seed 2"
    printed = command("audit", "cn", "karate", "--out", "theirs", *flags.split())
    options = {"effort": 0.01, "candidates": 1, "blind_spots": "st", "tolerance": "2%", "seed": 2}
    report = pickle.loads(pickle.dumps(gm.audit("cn", "karate", "circle", **options)))
    assert report.to_dict() == json.loads(Path("theirs/audit.json").read_text())
    assert report.verdict.split()[:10] == printed.split()[:10]
    page = report.save("ours") / "audit.html"
    assert page.read_bytes() == Path("theirs/audit.html").read_bytes()
    assert report.tables and report.figures and "<iframe" in report._repr_html_()
    with pytest.raises(gm.InputError, match="sets its own"):
        gm.audit("cn=2%")


def test_a_ranking_has_a_row_for_each_metric(karate):
    mine = gm.Metric("mine", lambda xy, edges: xy[:, 0].std() / xy[:, 1].std())
    ranking = gm.rank(["cn", mine], {"club": karate}, "circle", effort=0.005, out="ranking")
    assert sorted(row["metric"] for row in ranking.rows) == ["cn", "mine"]
    assert Path("ranking/ranking.html").read_bytes() == ranking.files["ranking.html"]


def test_a_study_takes_graphs_in_memory(karate, command):
    gm.write("club.geg", *karate)
    command("study", "deformation", "club.geg", "--metrics", "st,cn", "--out", "theirs")
    report = gm.study("deformation", {"club.geg": karate}, metrics=["st", "cn"])
    assert report.tables
    for name in report.tables:
        assert report.files[f"{name}.csv"] == Path(f"theirs/{name}.csv").read_bytes()
    assert (report.save() / "report.html").exists()


def test_an_experiment_holds_a_function_and_its_results_can_be_analysed():
    Path("grid.toml").write_text('graphs = ["karate"]\ntargets = ["x"]\nholds = ["cn", "mine"]\n')
    mine = gm.Metric("mine", lambda xy, edges: xy.std())
    report = gm.experiment("grid.toml", metrics=mine, seeds=range(2), effort=0.005, render=False)
    rows = report.tables["results"]
    assert sorted((row["hold"], row["seed"]) for row in rows) == [
        ("cn", 0),
        ("cn", 1),
        ("mine", 0),
        ("mine", 1),
    ]
    mean = sum(row["similarity"] for row in rows if row["hold"] == "mine") / 2
    assert f"{mean:.1f}" in gm.stats("out/grid/results.csv", correction="holm").text
