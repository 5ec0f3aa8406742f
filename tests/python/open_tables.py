"""Opens a result under CPython with pyarrow, pandas and polars, which must all see the same."""

import json
import math
import sys
from pathlib import Path

import pandas as pd
import polars as pl
from pyarrow import ipc

# pyarrow can abort at exit if one of its threads still holds a Python file, hence use_threads.
folder = Path(sys.argv[1])
for path in sorted(folder.glob("*.arrow")):
    table = ipc.open_file(path).read_all()
    table.validate(full=True)
    assert table.schema.metadata[b"voterlab.format"] == b"3"
    experiment = json.loads(table.schema.metadata[b"voterlab.experiment"])
    assert isinstance(experiment["seed"], int)

    runs, times = experiment["runs"], len(experiment["times"])
    nodes = json.loads(table.schema.metadata[b"voterlab.graph"])["nodes"]
    rows = {"runs": runs, "mean": times, "trajectories": runs * times, "final_states": runs * nodes}
    assert table.num_rows == (rows | {"points": 1})[path.stem]

    assert pl.read_ipc(path).to_dict(as_series=False) == table.to_pydict()
    frame = pd.read_feather(path, use_threads=False)
    assert list(frame.columns) == table.column_names
    assert frame.isna().sum().tolist() == [column.null_count for column in table.columns]
    print(path.name)

runs = pd.read_feather(folder / "runs.arrow", use_threads=False)
mean = pd.read_feather(folder / "mean.arrow", use_threads=False)
assert runs["run"].tolist() == list(range(len(runs)))
assert (runs["consensus_time"].isna() == (runs["final_rho"] > 0)).all()
assert (runs["consensus_time"].isna() == runs["winner"].isna()).all()
assert math.isclose(mean["rho"].iloc[-1], runs["final_rho"].mean())
assert math.isclose(mean["rho_sem"].iloc[-1], runs["final_rho"].sem())
