"""A user's script, written against voterlab 0.2.0."""

import voterlab as vl

graph = vl.graphs.erdos_renyi(n=60, mean_degree=5, seed=2).largest_component()
print(len(graph), graph.info()["edges"], graph.nodes()[:3], graph.edges()[:2])

result = vl.simulate(
    graph,
    q=0.8,
    opinions=3,
    init="fractions:0.5,0.3,0.2",
    runs=20,
    times=range(0, 31, 10),
    t_max=200,
    seed=1,
    engine="cpu",
    threads=2,
    trajectories=True,
    final_states=True,
)
print(result.runs.columns, result.mean.columns, result.trajectories.columns)
print(result.mean["rho"], result.runs["winner"], result.final_states["opinion"][:5])
print(result.trajectory(3)["alive"], result.plateaus()["alive"], result.stages()["extinctions"])
print(result.engine, sorted(result.experiment), sorted(result.consensus_time()))
result.save("saved")
result.export("csv")
result.plot("rho.png", column="alive")
print(vl.load("saved").runs["final_rho"][:3], vl.status("saved")["state"])

noisy = vl.simulate(
    "ring:n=12,k=2", rule=lambda n, k: n / k, noise=0.1, zealots={0: 1}, t_max=4, burn_in=1, seed=1
)
print(noisy.stationary.columns, len(noisy.distribution))

grid = {"q": [0.5, 2], "update": ["async", "sync"], "runs": 10, "times": [0, 2], "seed": 4}
for shard in ("1/2", "2/2"):
    vl.sweep("rr:n=20,k=4", shard=shard, out="grid", **grid)
vl.merge("grid")
sweep = vl.load("grid")
print(sweep.summary.columns, sweep.summary["rho"], sweep.point(q=2, update="sync").mean["m"])

print(round(vl.theory.plateau(degrees="poisson:k=8", q=0.9), 6))
print(round(vl.theory.consensus_time("complete:n=100", q=0.5)["log10_mean"], 6))
print(vl.theory.dynamics(q=2, init="fractions:0.6,0.4", times=[0, 1]).columns)
print(round(vl.rare_event("complete:n=30", q=0.5, repeats=2, seed=1)["log10_mean"], 6))
try:
    vl.simulate(graph, q=-1)
except vl.InputError as error:
    print(isinstance(error, ValueError))
