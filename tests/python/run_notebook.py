"""Executes a notebook, and checks that its results, tables and pictures show inline."""

import re
import sys

import nbclient
import nbformat

DRAWS = re.compile(r"plt\.subplots\(|\.plot\(")
ENDLESS = """
import os, signal, threading
threading.Timer(3, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    vl.simulate(graph, q=0.5, t_max=1e9)
except KeyboardInterrupt:
    print("interrupted")
"""

OWN_MODEL = """
class Clock(vl.Model):
    ticks = vl.Global(0)

    @vl.on("system", every=1)
    def tick(self):
        self.ticks += 1

assert vl.simulate(graph, model=Clock(), times=[3], runs=2).mean["ticks"] == [3]
assert len(vl.simulate(graph, model=vl.models.Latency(), t_max=1, runs=2).runs) == 2
"""

notebook = nbformat.read(sys.argv[1], as_version=4)
# However fast the machine, this lasts until Ctrl-C and so shows a bar.
notebook.cells += map(nbformat.v4.new_code_cell, (ENDLESS, OWN_MODEL, "result.plot()"))
nbclient.NotebookClient(notebook, timeout=600).execute()
outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
shown = [output.get("data", {}) for output in outputs]
drawing = [cell for cell in notebook.cells if "outputs" in cell and DRAWS.search(cell.source)]
assert len(drawing) > 1, "the notebook's own pictures, beside the one that was added"
for cell in drawing:
    assert sum("image/png" in output.get("data", {}) for output in cell.outputs) == 1, cell.source
assert any("standard error" in data.get("text/plain", "") for data in shown), "the summary"
assert any("<th>plateau</th>" in data.get("text/html", "") for data in shown), "the table"
printed = "".join(output.get("text", "") for output in outputs)
assert "engine on" in printed and "\r[---" in printed and "interrupted" in printed, printed
assert "Warning" not in printed, printed
nbformat.write(notebook, sys.argv[2])
