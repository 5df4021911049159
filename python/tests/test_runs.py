"""Morphs, pushes and animations, and their results."""

import json
import os
import pickle
import shutil
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import graphmorph as gm

SMALL = {"picture_size": (320, 240), "frame_count": 4}


def files_in(folder):
    """Each file's content, without timings."""
    files = {path.name: path.read_bytes() for path in Path(folder).iterdir() if path.is_file()}
    return files | {"report.json": json.loads(files["report.json"]) | {"seconds": 0}}


def test_a_saved_morph_is_the_commands_folder(karate, command):
    gm.write("karate.graphml", *karate)
    flags = (
        "--target dino --target x --loop --hold st,cn:no-worse --show ar --seed 3 --effort 0.02 "
    )
    flags += (
        "--aim likeness --picture-size 320x240 --frame-count 4 --theme dark --title <Hi> --labels"
    )
    command("morph", "karate.graphml", "--out", "theirs", *flags.split())
    hold = ["st", gm.Hold("cn", no_worse=True)]
    options = {"loop": True, "show": "ar", "seed": 3, "effort": 0.02, "aim": "likeness", **SMALL}
    run = gm.morph("karate.graphml", None, ["dino", "x"], hold, theme="dark", **options)
    pickle.loads(pickle.dumps(run)).save("ours", title="<Hi>", labels=True)
    assert files_in("ours") == files_in("theirs")
    in_memory = gm.morph(*karate, ["dino", "x"], hold, **options)
    assert np.array_equal(in_memory.positions, gm.read("theirs/final.geg").positions)
    with pytest.raises(gm.InputError, match="force=True"):
        run.save("ours")
    assert run.save("ours", force=True, render=False) == Path("ours")


def test_an_array_target_is_a_point_file_and_stands_upright(karate, command):
    graph, pos = karate
    letter_t = np.array([(x, 20) for x in range(-10, 11)] + [(0, 1.5 * y) for y in range(13)])
    run = gm.morph(graph, pos, letter_t, "cn=1000%", effort=0.05)
    assert run.likeness > 90
    for points in (run.positions, run.target):
        assert np.median(points[:, 1]) > (points[:, 1].min() + points[:, 1].max()) / 2
    np.savetxt("t.csv", letter_t, delimiter=",")
    from_file = gm.morph(graph, pos, Path("t.csv"), "cn=1000%", effort=0.05)
    assert np.array_equal(run.positions, from_file.positions)


def test_a_result_agrees_with_fresh_measurements(karate):
    graph, pos = karate
    run = gm.morph(graph, pos, "star", ["eld", gm.Hold("cn", "2%")], effort=0.05, show=["st"])
    assert np.array_equal(run.frames[[0, -1]], [list(pos.values()), run.positions])
    assert len(run.trace["cn"]) == len(run.trace["step"]) == len(run.frames)
    finals = {key: values.final for key, values in (run.held | run.shown).items()}
    assert gm.metrics(run, None, finals.keys()) == pytest.approx(finals)
    assert run.held["cn"].tolerance == pytest.approx(0.02 * run.held["cn"].start)
    score = gm.score(graph, run.pos, "star", start=pos)
    assert (score.likeness, score.similarity) == pytest.approx((run.likeness, run.similarity))
    assert gm.score(graph, run.target, run.target).likeness == pytest.approx(100)
    assert f"{run.likeness:.1f}" in repr(run)


def test_a_push_untangles_and_a_band_out_of_reach_is_an_error():
    graph = nx.complete_graph(5)
    pos = nx.circular_layout(graph)
    run = gm.push(graph, pos, improve="cn", effort=0.05)
    assert (run.pushed.start, run.pushed.final, run.similarity) == (5, 1, None)
    assert gm.push(graph, run.pos, worsen="cn", effort=0.05).pushed.final == 5
    with pytest.raises(gm.BandError) as caught:
        gm.morph(graph, pos, "x", gm.Hold("cn", better=5), effort=0.02)
    assert pickle.loads(pickle.dumps(caught.value)).result.held["cn"].met is False
    with pytest.raises(gm.InputError, match="one goal"):
        gm.push(graph, pos)


def test_an_animation_follows_arrays(karate):
    line = np.linspace(-1, 1, 34)
    frames = [np.column_stack([line, 0 * line]), np.column_stack([0 * line, line])]
    run = gm.animate(*karate, frames=frames, hold="cn=10000%", effort=0.2)
    wide, tall = run.frames[-2:].std(axis=1)
    assert wide[0] > 3 * wide[1] and tall[1] > 3 * tall[0]


def test_pictures_keep_text_as_text(karate):
    words = '<b>"&'
    picture = gm.draw(*karate, title=words, node_color="crimson", labels=True)
    assert "#dc143c" in picture._repr_svg_() and "<b>" not in picture._repr_svg_()
    run = gm.morph(*karate, "x", "cn", effort=0.01, title=words, **SMALL)
    assert "<b>" not in run.to_html() and run._repr_html_().count('"') == 6
    assert run.figure("strip", format="png").data.startswith(b"\x89PNG")
    run.figure(out="both.pdf")
    assert Path("both.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="needs ffmpeg")
def test_a_video_is_written_and_followed(karate):
    run = gm.morph(*karate, "x", "cn", effort=0.01, pause=0, caption=False, **SMALL)
    run.save("run", video="run.mp4", figures=["svg"])
    assert Path("run/strip.svg").exists()
    assert len(gm.animate(*karate, frames="run.mp4", hold="cn", effort=0.01).frames) >= 2


def test_other_threads_run_during_a_search_and_progress_is_shown(karate, capsys):
    class Enough(Exception):
        pass

    shares, stop = [], threading.Event()

    def watch(done, detail):
        shares.append(done)
        if stop.is_set():
            raise Enough

    threading.Timer(0.3, stop.set).start()
    with pytest.raises(Enough):
        gm.morph(*karate, effort=1000, progress=watch)
    assert shares == sorted(shares) and shares[-1] < 1
    gm.morph(*karate, effort=1000, time_limit=0.5, progress=True)
    assert "morphing [" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="sends a signal")
@pytest.mark.parametrize(
    "work",
    [
        "gm.morph('lesmis', effort=1000)",
        "gm.morph('karate', hold=lambda xy, edges: time.sleep(1000))",
        "gm.audit(lambda xy, edges: xy.std(), effort=100)",
        "gm.layout('mesh:10000', 'stress'); time.sleep(1000)",
    ],
)
def test_ctrl_c_ends_any_work(work):
    script = f"""
import signal, time, graphmorph as gm
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(flush=True)
    {work}
except KeyboardInterrupt:
    print(gm.metrics([(0, 1)], [[0, 0], [1, 1]], "cn"))
"""
    words = [sys.executable, "-W", "ignore", "-c", script]
    with subprocess.Popen(words, stdout=subprocess.PIPE, text=True) as child:
        try:
            child.stdout.readline()
            time.sleep(0.5)
            child.send_signal(signal.SIGINT)
            assert child.communicate(timeout=20)[0] == "{'cn': 0.0}\n"
            assert child.returncode == 0
        finally:
            child.kill()


def test_a_dask_cluster_gets_the_serial_results(karate):
    from dask.distributed import Client

    graph, pos = karate
    spread = gm.Metric("spread", lambda xy, edges: float(xy.std()), invariant=["translation"])

    def morph(seed):
        return gm.morph(graph, pos, "star", ["cn", spread], seed=seed, effort=0.01, threads=1)

    with Client(n_workers=2, threads_per_worker=1, dashboard_address=None) as client:
        spread_out = client.gather(client.map(morph, range(3)))
    for theirs, ours in zip(spread_out, map(morph, range(3)), strict=True):
        assert np.array_equal(theirs.frames, ours.frames)
        assert (theirs.held, theirs.likeness) == (ours.held, ours.likeness)
        assert theirs.to_html() == ours.to_html()
    assert not np.array_equal(spread_out[0].positions, spread_out[1].positions)
