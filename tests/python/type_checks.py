"""Types, hidden states and a rule for each transition, as a script gives them."""

import tempfile

from expect import raises, run_checks

import voterlab as vl

RING = vl.graphs.ring(6)
SIDES = ["left", "right", "left", "=right", "right", "left"]
ROWS = [{"from": 0, "to": 1}, {"from": 1, "to": 0}, {"from": 0, "to": 1, "type": "left", "q": 2}]


def cells(table):
    return dict(table)


def check_a_list_a_dict_and_a_file_give_the_same_types():
    with tempfile.TemporaryDirectory() as folder:
        with open(f"{folder}/types.csv", "w") as file:
            file.write("node,type\n" + "".join(f"{i},{side}\n" for i, side in enumerate(SIDES)))
        first, *others = (
            vl.simulate(RING, q=1, transitions=ROWS, types=types, times=[0, 1], seed=1)
            for types in (SIDES, dict(enumerate(SIDES)), f"{folder}/types.csv")
        )
        first.export(folder)
        with open(f"{folder}/by_type.csv") as file:
            assert "'=right" in file.read()
    assert first.by_type["type"] == ["=right", "left", "right"] * 2
    assert all(cells(other.by_type) == cells(first.by_type) for other in others)
    assert "  left " in str(first)


def check_a_point_of_a_sweep_is_its_own_result_and_replays():
    model = {"q": 1, "times": [0, 1], "seed": 1, "final_states": True}
    with tempfile.TemporaryDirectory() as folder:
        types = [SIDES, "counts:2,4"]
        swept = {"types": types, "shows": [[0, 1, 0], [0, 1, 2, 2]], **model}
        for shard in ("1/2", "2/2"):
            vl.sweep(RING, **swept, runs=50, shard=shard, out=folder)
        vl.merge(folder)
        sweep = vl.sweep(RING, **swept, out=folder, resume=True)
        vl.replay(folder)
        alone = vl.simulate(RING, types=SIDES, shows=[0, 1, 0], **model)
        for name in ("by_type", "mean", "final_states"):
            assert cells(getattr(sweep.point(0), name)) == cells(getattr(alone, name)), name


def check_functions_in_a_table_take_their_parameters():
    def stubborn(n, k, power):
        return (n / k) ** power

    rows = [
        {"from": 0, "to": 1, "rule": stubborn},
        {"from": 1, "to": 0, "rule": lambda n, k: n / k},
    ]
    named = [{"from": 0, "to": 1, "q": 2}, {"from": 1, "to": 0, "q": 1}]
    exact = vl.theory.dynamics(RING, transitions=named, times=[2], method="exact")["rho"][0]
    model = {"transitions": rows, "times": [2], "runs": 4000, "seed": 1}
    one = vl.simulate(RING, rule_parameters={"power": 2}, **model).mean
    assert abs(one["rho"][0] - exact) < 4.5 * one["rho_sem"][0] < 0.03
    sweep = vl.sweep(RING, rule_parameters={"power": [1, 2]}, **model)
    assert sweep.summary["rule_power"] == [1, 2]
    raises(vl.InputError, "'other'", vl.simulate, RING, rule_parameters={"other": 1}, **model)
    raises(vl.InputError, "sweep", vl.simulate, RING, rule_parameters={"power": [1, 2]}, **model)


def check_a_rule_takes_its_parameters_in_simulate():
    result = vl.simulate(RING, rule=lambda n, k, a: a * n / k, rule_parameters={"a": 3}, t_max=1)
    assert result.experiment["rule"]["2"] == [0, 1.5, 3]


def check_the_blocks_of_a_largest_component_keep_their_nodes():
    graph = vl.graphs.stochastic_block_model([3, 4, 2], [0, 0, 0, 0, 1, 1, 0, 1, 0], seed=1)
    assert graph.largest_component().blocks() == {3: 1, 4: 1, 5: 1, 6: 1, 7: 2, 8: 2}
    raises(vl.InputError, "block model", RING.blocks)
    raises(vl.InputError, "needs `types`", getattr, vl.simulate(RING, q=1), "by_type")


run_checks(globals())
