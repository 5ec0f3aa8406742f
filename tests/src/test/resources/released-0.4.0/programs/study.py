"""A user's script, written against voterlab 0.4.0. It prints nothing that depends on a seed."""

import voterlab as vl

graph = vl.graphs.random_regular(40, 4, seed=1)
rows = [
    {"type": side, "from": 1 - to, "to": to, "strength": 0.6 if to == side else 0.4}
    for side in (0, 1)
    for to in (0, 1)
]
partisans = vl.simulate(
    graph, q=1, types="fractions:0.5,0.5", transitions=rows, times=[0, 1], runs=8, seed=1
)
print(len(partisans.by_type), partisans.mean["x_0"][0])

quench = vl.simulate(
    graph,
    q=2,
    changes=[{"t": 1, "q": 0.5}],
    measure=["persistence", "domains"],
    update="sync",
    grouped=True,
    runs=512,
    times=[0, 2],
    final_states=True,
    seed=1,
)
print(quench.mean["persistence"][0], quench.runs["group"][-1], len(quench.opinions(3)))
later = vl.simulate(graph, q=1, init=quench, runs=512, times=[0, 1], seed=2)
print(abs(later.mean["rho"][0] - quench.mean["rho"][-1]) < 1e-12)

rewired = vl.simulate(graph, q=1, rewire=0.9, runs=4, final_states=True, seed=1)
print(list(rewired.runs["final_rho"]), len(rewired.final_graph(0)))
rewired.save("rewired")
print(vl.load("rewired").experiment["rewire"])
vl.replay("rewired")

passage = vl.simulate(
    graph, q=1, ageing="inverse:b=1,c=2", until="abs_m>=0.05", t_max=1000, runs=4, seed=1
)
print(list(passage.runs["passed"]))
print(round(vl.theory.fragmentation(graph, q=1), 6))
