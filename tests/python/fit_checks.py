"""Checks of vl.fit. They run on both Pythons."""

import warnings

from expect import raises, run_checks

import voterlab as vl

warnings.simplefilter("ignore")
GRAPH = vl.graphs.random_regular(200, 6, seed=1)
BOTH = {"q": (0.2, 5), "noise": (0, 1)}
NOISE = {"noise": (0, 1)}


def saved(lines):
    with open("data.csv", "w") as file:
        file.write("\n".join(lines))
    return "data.csv"


def panel(keep=lambda *_: True, waves=12, **model):
    made = {"engine": "reference"} if "model" not in model else {}
    times = [0.5 * wave for wave in range(waves)]
    states = vl.simulate(GRAPH, times=times, runs=1, states=True, seed=1, **made, **model).states
    rows = (
        f"{t},{node},{opinion}"
        for wave, t in enumerate(times)
        for node, opinion in enumerate(states["opinions"][wave])
        if keep(wave, node)
    )
    return saved(["t,node,opinion", *rows])


def assert_near(found, *truths, within):
    for row, truth in enumerate(truths):
        estimate, error = found.estimates["estimate"][row], found.estimates["error"][row]
        assert error is not None, found
        assert abs(estimate - truth) < 4 * error < 4 * within * truth, found
    assert found.p_value > 0.001, found


def check_a_panel_gives_its_parameters_with_any_threads_and_can_be_saved():
    # With fewer waves, this noise could not be told from none.
    data = panel(waves=40, q=2, noise=0.1)
    found = vl.fit(GRAPH, data, free=BOTH, seed=1)
    assert list(found.estimates["parameter"]) == ["q", "noise"]
    assert_near(found, 2, 0.1, within=0.5)
    assert dict(vl.fit(GRAPH, data, free=BOTH, seed=1, threads=1).estimates) == dict(
        found.estimates
    )
    found.save("saved")
    again = vl.load("saved")
    assert (repr(again), again.p_value) == (repr(found), found.p_value)
    assert len(again.plot("fit.png")) == 3
    assert vl.fit(GRAPH, data, free=NOISE, q=1, seed=1).p_value < 0.001


def check_missing_nodes_and_a_time_scale():
    data = panel(lambda wave, node: (node * (wave + 1) + wave) % 7, q=1, noise=0.1)
    found = vl.fit(GRAPH, data, free={"time_scale": (0.1, 10)}, q=1, noise=0.1, seed=1)
    assert_near(found, 1, within=0.2)


class Lazy(vl.Model):
    p = 0.4
    other = 1.0

    @vl.on("node")
    def copy(self, i):
        if self.chance(self.p) and self.other > 0:
            self.state[i] = self.state[self.choice(self.neighbours(i))]


def check_a_parameter_of_a_class_and_what_cannot_be_known():
    data = panel(model=Lazy())

    def fit(**free):
        return vl.fit(GRAPH, data, free=free, model=Lazy(), seed=1)

    assert_near(fit(p=(0, 1)), 0.4, within=0.2)
    for text, free in {
        "do not determine other": {"other": (1, 2)},
        "at a bound": {"p": (0.7, 1)},
        "cannot tell p and time_scale apart": {"p": (0.05, 1), "time_scale": (0.2, 10)},
    }.items():
        found = fit(**free)
        assert text in " ".join(found.warnings), found
        ends = zip(found.estimates["low"], found.estimates["high"], strict=True)
        assert list(ends) == list(free.values()), found


def check_a_series_as_counts_as_shares_and_with_dates():
    asked = {"q": 1, "noise": 0.2, "runs": 1, "trajectories": True, "engine": "reference"}
    counts = vl.simulate("complete:n=50", times=range(120), seed=1, **asked).trajectories["n_0"]

    def fit(head, row):
        data = saved([head, *(row(day, count) for day, count in enumerate(counts))])
        return vl.fit("complete:n=50", data, free=NOISE, q=1, seed=1)

    import datetime

    first = datetime.date(2024, 2, 1)
    found = fit("t,yes,no", lambda day, n: f"{day},{n},{50 - n}")
    assert_near(found, 0.2, within=0.4)
    dated = fit("date,yes", lambda day, n: f"{first + datetime.timedelta(day)},{2 * n}%")
    assert abs(dated.estimates["estimate"][0] / found.estimates["estimate"][0] - 1) < 1e-6


def check_polls_have_their_sampling_error():
    def width(size):
        data = saved(["t;yes;sample_size", *(f"{t};0,5;{size}" for t in range(5))])
        found = vl.fit("complete:n=50", data, free=NOISE, q=1, time_scale=1e-9, seed=1)
        return found.statistics["high"][-1] - found.statistics["low"][-1]

    # The first poll and the last each add their error to that of the model's 50 nodes.
    assert 0.05 < width("1.000") == width(1000) < 0.15 < 0.4 < width(20)


def check_bad_input():
    head = "t,node,opinion"
    for text, lines in {
        "'999' is not in the graph": [head, "0,1,0", "1,999,1"],
        "at least two times": [head, "0,1,0", "0,2,1"],
        "a second opinion": [head, "0,1,0", "1,1,1", "1,1,0"],
        "add up to 1.3": ["t,a,b", "0,0.5,0.5", "1,0.7,0.6"],
    }.items():
        raises(vl.InputError, text, vl.fit, GRAPH, saved(lines), free=BOTH)
    raises(vl.InputError, "'nosie', which is no", vl.fit, GRAPH, "x", free={"nosie": (0, 1)})
    raises(vl.InputError, "a lowest and a highest", vl.fit, GRAPH, "x", free={"q": (2, 1)})


run_checks(globals())
