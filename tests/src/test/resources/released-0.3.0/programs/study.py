"""A user's script, written against voterlab 0.3.0."""

import voterlab as vl

arcs = [("Ann", "Bo", 2), ("Bo", "Cy", 1), ("Cy", "Ann", 1), ("Bo", "Ann", 3)]
friends = vl.graphs.from_edges(arcs, directed=True, weights="weight")
start = {"Ann": "left", "Bo": "right", "Cy": "right"}
result = vl.simulate(friends, q=1, init=start, runs=20, final_states=True, seed=1)
print(result.runs["winner"], result.opinions(0), result.experiment["opinion_names"])
print([round(chance, 6) for chance in vl.theory.wins(friends, q=1, init=start)])

cycle = [{"from": a, "to": (a + 1) % 3} for a in range(3)]
lattice = vl.graphs.square_lattice(16)
result = vl.simulate(lattice, q=1, transitions=cycle, times=[0, 2], runs=2, states=True, seed=2)
print(result.states["opinions"][-1], result.opinions(1, t=2)[0])
result.plot_states("cycle.png")
result.save("cycle")
print(vl.load("cycle").mean["x_2"])
vl.replay("cycle")

hubs = vl.graphs.barabasi_albert(n=40, mean_degree=4, seed=1)
result = vl.simulate(hubs, q=0.8, strength=[1, 0.5], activity="degree:1", times=[0, 1], seed=3)
print(result.mean["rho"], result.mean["rho_sem"])
grouped = vl.simulate(hubs, q=0.8, grouped=True, runs=130, times=[0, 1], seed=3)
print(grouped.mean.columns, grouped.runs["group"][-3:])


def q_voter(n, k, epsilon):
    return (n / k) ** 2 + epsilon


sweep = vl.sweep(
    "complete:n=9", rule=q_voter, rule_parameters={"epsilon": [0.1, 0.2]}, t_max=2, runs=4, seed=1
)
print(sweep.summary["rule_epsilon"], len(sweep.stationary))
print([round(x, 6) for x in vl.theory.flow([0.3, 0.7], q=1.3, strength=[0.4, 0.6])])
