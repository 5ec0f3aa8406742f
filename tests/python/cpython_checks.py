"""What only CPython has: other libraries' values, and a JVM in a process of its own."""

import multiprocessing
import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
from expect import raises, run_checks

import voterlab as vl
from voterlab import _jvm

ENDLESS = {"graph": "rr:n=1000,k=8", "q": 0.5, "t_max": 1e9}


def jvm_pid():
    vl.graphs.complete(2)
    return _jvm._current._process.pid


def check_tables_become_frames_and_arrays():
    runs = vl.simulate("complete:n=9", q=1, runs=50, t_max=3, seed=1).runs
    times = np.array(runs["consensus_time"], dtype=float)
    assert np.isnan(times).any() and not np.isnan(times).all()
    for table in (runs.to_pandas(), runs.to_polars(), runs.to_numpy(), pl.DataFrame(runs)):
        np.testing.assert_array_equal(np.asarray(table["consensus_time"]), times)
    np.testing.assert_array_equal(runs.to_numpy("consensus_time"), times)
    assert pa.table(runs).equals(runs.to_arrow()) and pa.schema(runs).names == runs.columns


def check_numpy_pandas_and_networkx_values_go_in():
    graph = nx.MultiDiGraph([("<b>", "a"), ("a", "<b>"), ("a", (0, 1))])
    graph.add_node("alone")
    start = {"<b>": 1, "a": 0, (0, 1): 2, "alone": 1}
    for init in (start, np.array([1, 0, 2, 1]), pd.Series(start).iloc[::-1]):
        result = vl.simulate(
            graph,
            q=np.float32(1),
            init=init,
            runs=np.int64(1),
            times=np.zeros(1),
            final_states=np.True_,
        )
        assert result.final_states["node"] == ["<b>", "a", "(0, 1)", "alone"]
        assert result.final_states["opinion"] == [1, 0, 2, 1]
    assert "<td>&lt;b&gt;</td>" in result.final_states._repr_html_()
    raises(vl.InputError, "must be a dict", vl.simulate, nx.Graph([(1, 0)]), q=1, init=[0, 1])
    sweep = vl.sweep(
        [nx.path_graph(3), nx.path_graph(4)], q=np.array([1, 2]), times=pd.Series([0, 1])
    )
    assert sweep.summary["n"] == [3, 3, 4, 4] and sweep.summary["t"] == [1] * 4
    assert vl.theory.plateau(nx.complete_graph(5), q=1) == vl.theory.plateau(degrees={4: 1}, q=1)


def check_ctrl_c_cancels_the_run_and_keeps_the_jvm():
    # A process started in the background inherits an ignored SIGINT, and Python leaves it so.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    graph, pid = vl.graphs.complete(9), jvm_pid()
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()
    raises(KeyboardInterrupt, "", vl.simulate, **ENDLESS, out="cancelled")
    assert len(vl.simulate(graph, q=1, runs=3, out="cancelled").runs) == 3 and jvm_pid() == pid


def check_the_jvm_has_no_network_socket():
    files = {os.readlink(file) for file in Path(f"/proc/{jvm_pid()}/fd").iterdir()}
    assert any(file.startswith("pipe:") for file in files)
    for table in Path("/proc/net").glob("[tu][cd]p*"):
        for line in table.read_text().splitlines()[1:]:
            assert f"socket:[{line.split()[9]}]" not in files, line


def check_a_jvm_that_dies_raises_and_another_takes_over():
    graph = vl.graphs.complete(9)
    threading.Timer(1, os.kill, (jvm_pid(), signal.SIGKILL)).start()
    raises(RuntimeError, "JVM ended with status -9", vl.simulate, **ENDLESS)
    assert len(vl.simulate("complete:n=9", q=1, runs=3).runs) == 3
    raises(vl.InputError, "Make or load it again", graph.info)


def check_a_forked_child_gets_a_jvm_of_its_own():
    pid = jvm_pid()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply(jvm_pid) != pid
    assert jvm_pid() == pid


def check_the_jvm_ends_with_a_parent_that_is_killed():
    script = f"""
import os, threading, voterlab as vl, voterlab._jvm as jvm
vl.graphs.complete(2)
print(jvm._current._process.pid, flush=True)
threading.Timer(1, os.kill, (os.getpid(), 9)).start()
vl.simulate(**{ENDLESS})
"""
    pid = int(subprocess.run([sys.executable, "-c", script], stdout=subprocess.PIPE).stdout)
    for _ in range(600):
        # Where nothing collects orphans, it stays listed as a zombie.
        state = subprocess.run(["cat", f"/proc/{pid}/stat"], capture_output=True, text=True).stdout
        if not state or ") Z " in state:
            return
        time.sleep(0.1)
    raise AssertionError("the JVM lives on")


def check_a_missing_jdk_is_explained():
    script = "import voterlab; voterlab.graphs.complete(2)"
    outcome = subprocess.run(
        [sys.executable, "-c", script],
        env={**os.environ, "VOTERLAB_JDK": "."},
        capture_output=True,
        text=True,
    )
    assert "RuntimeError" in outcome.stderr and "no JDK 25" in outcome.stderr.splitlines()[-1]


def check_windows_is_pointed_to_wsl():
    script = "import os, sys; sys.platform = 'win32'; del os.register_at_fork; import voterlab"
    outcome = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "ImportError" in outcome.stderr and "WSL" in outcome.stderr.splitlines()[-1]


run_checks(globals())
